"""The paper's global names, and the resolution of its trees into typed terms."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cache
from typing import TypeAlias

from formulas.syntax import Node, PaperError, Paragraph, name, walk
from formulas.terms import (
    NUMBER,
    SchemaText,
    Term,
    Type,
    any_member,
    applied,
    binding_of,
    conjuncts,
    member_of,
    part_of,
    predicate,
    set_of,
    tuple_of,
    variable,
)

Scope: TypeAlias = Mapping[str, Term]


class Paper:
    """A name may be used before the paragraph that defines it, so all is resolved on demand."""

    def __init__(self, paragraphs: Sequence[Paragraph]) -> None:
        self.paragraphs = paragraphs
        self.home = {defined: p for p in paragraphs for defined in p.names}
        self.schemas = {p.schema: p for p in paragraphs if p.schema}
        self.items = {
            item.args[0]: item
            for p in paragraphs
            for item in p.items
            if not p.schema and item.op in ("given", "==", "::=", "declare")
        }
        self.constructors = {
            constructor: (defined, source)
            for defined, item in self.items.items()
            if item.op == "::="
            for constructor, source in item.args[1]
        }
        self.right_side = cache(self._right_side)
        self.source = cache(self._source)

    def formals(self, defined: str) -> tuple[str, ...]:
        item = self.items.get(defined)
        return item.args[1] if item and item.op == "==" else self.home[defined].formals

    def _right_side(self, defined: str) -> Term:
        """What an abbreviation stands for, or the set that a constant is declared in."""
        anything = Term("anything", (), set_of(None))
        return self.term(
            self.items[defined].args[-1], dict.fromkeys(self.formals(defined), anything)
        )

    def _source(self, defined: str) -> Term | None:
        """The set that a constructor or function takes its arguments from. None for the rest."""
        if defined in self.constructors:
            source = self.constructors[defined][1]
            return source and self.term(source, {})
        item = self.items[defined]
        if item.op == "declare" and item.args[1].op in (r"\fun", r"\pfun"):
            declared: Term = self.right_side(defined).args[0]
            return declared
        if item.op == "==" and item.args[2].op == r"\lambda":
            text, pair = self.right_side(defined).args
            return Term("comprehension", (text, pair.args[0]), set_of(pair.args[0].type))
        return None

    def text(
        self, items: Iterable[Node], scope: Scope, unpack: bool = True
    ) -> tuple[SchemaText, Scope]:
        """A schema text, and the scope inside it.

        To `unpack` a variable that ranges over a schema is to give each component its own.
        """
        own: dict[str, Term] = {}

        def bind(spelled: str, of: Type) -> Term:
            return own.setdefault(spelled, variable(spelled, of))

        goals, inside = self._goals(items, scope, bind, unpack)
        return SchemaText({v.args[0]: v.type for v in own.values()}, tuple(goals)), {
            **scope,
            **inside,
        }

    def _goals(
        self, items: Iterable[Node], scope: Scope, bind: Callable[[str, Type], Term], unpack: bool
    ) -> tuple[list[Term], Scope]:
        goals: list[Term] = []
        inside: dict[str, Term] = {}
        for item in items:
            if self._is_schema(item):
                included, variables = self._schema(item, scope, bind)
                goals += included
                inside |= variables
            elif item.op != "declare":
                goals += conjuncts(self.term(item, {**scope, **inside}))
            elif unpack and self._is_schema(item.args[1]):
                whole = item.args[0]
                included, variables = self._schema(
                    item.args[1], scope, lambda part, of, whole=whole: bind(f"{whole}.{part}", of)
                )
                goals += included
                inside[whole] = binding_of(variables)
            else:
                a_set = self.term(item.args[1], scope)
                inside[item.args[0]] = bind(item.args[0], member_of(a_set.type))
                goals.append(predicate(r"\in", inside[item.args[0]], a_set))
        return goals, inside

    def _is_schema(self, tree: Node) -> bool:
        return tree.op == "name" and tree.args[0] in self.schemas

    def _schema(
        self, reference: Node, scope: Scope, bind: Callable[..., Term]
    ) -> tuple[list[Term], Scope]:
        return self._goals(
            self.schemas[reference.args[0]].items, self._actuals(reference, scope), bind, False
        )

    def _actuals(self, reference: Node, scope: Scope) -> Scope:
        defined, *actuals = reference.args
        if len(actuals) != len(self.formals(defined)):
            raise PaperError(f"{defined} has {len(self.formals(defined))} generic parameters")
        return dict(zip(self.formals(defined), (self.term(a, scope) for a in actuals), strict=True))

    def variables(self, schema: str) -> list[str]:
        """The schema's own variables, and those of the schemas that it includes."""
        return [
            spelled
            for item in self.schemas[schema].items
            if item.op == "declare" or self._is_schema(item)
            for spelled in (self.variables(item.args[0]) if item.op == "name" else item.args[:1])
        ]

    def mentions(self, paragraph: Paragraph) -> set[str]:
        """The names in the paragraph and in the schemas that it refers to."""
        names = {tree.args[0] for tree in walk(paragraph.items) if tree.op == "name"}
        return names.union(*(self.mentions(self.schemas[n]) for n in names if n in self.schemas))

    def claim(self, tree: Node, scope: Scope) -> Term:
        """The tree as a predicate, in which a schema's name stands for its predicate."""
        if not self._is_schema(tree):
            return self.term(tree, scope)
        goals, _ = self._schema(tree, scope, lambda spelled, _: self.term(name(spelled), scope))
        return predicate(r"\land", *goals)

    def term(self, tree: Node, scope: Scope) -> Term:
        op, args = tree.op, tree.args
        match op:
            case "name":
                return scope.get(args[0]) or self._global(tree, scope)
            case "number":
                return Term(op, args, NUMBER)
            case r"\theta":
                return binding_of({v: self.term(name(v), scope) for v in self.variables(args[0])})
            case r"\LET":
                defined = {d.args[0]: self.term(d.args[1], scope) for d in args[0]}
                return self.claim(args[1], {**scope, **defined})
            case r"\forall" | r"\exists" | r"\exists_1":
                text, inside = self.text(args[0], scope)
                return predicate(op, text, self.claim(args[1], inside))
            case "comprehension" | r"\lambda":
                text, inside = self.text(args[0], scope)
                body = self.term(args[1], inside)
                if op == r"\lambda":
                    xs = [inside[d.args[0]] for d in args[0] if d.op == "declare"]
                    body = tuple_of(tuple_of(*xs) if len(xs) > 1 else xs[0], body)
                return Term("comprehension", (text, body), set_of(body.type))
            case "select":
                whole = self.term(args[0], scope)
                if whole.op == "binding":
                    part: Term = whole.args[1 + whole.args[0].index(args[1])]
                    return part
                return Term(op, (whole, args[1]), dict(whole.type[1:])[args[1]])
            case r"\land" | r"\lor" | r"\implies" | r"\iff" | r"\lnot":
                return predicate(op, *(self.claim(arg, scope) for arg in args))
        parts = tuple(self.term(arg, scope) for arg in args)
        if op == "apply":
            return self._application(*parts)
        if op == r"\ran" and parts[0].op == "constructor":
            text, x = any_member(self.source(parts[0].args[0]) or parts[0])
            body = self._application(parts[0], x)
            return Term("comprehension", (text, body), set_of(body.type))
        return Term(op, parts, _type(op, [part.type for part in parts]))

    def _application(self, function: Term, argument: Term) -> Term:
        if function.op == "constructor":
            return Term("construct", (function.args[0], argument), function.type)
        return applied(function, argument)

    def _global(self, tree: Node, scope: Scope) -> Term:
        defined = tree.args[0]
        if defined in self.constructors:
            free_type, source = self.constructors[defined]
            if source is None:
                return Term("construct", (defined, tuple_of()), ("given", free_type))
            return Term("constructor", (defined,), ("given", free_type))
        if defined in self.schemas:
            text, inside = self.text([tree], scope)
            body = binding_of({v: inside[v] for v in self.variables(defined)})
            return Term("comprehension", (text, body), set_of(body.type))
        if defined not in self.items:
            raise PaperError(f"{defined} is not defined")
        item = self.items[defined]
        if item.op in ("given", "::="):
            return Term("carrier", (defined,), set_of(("given", defined)))
        if tree.args[1:]:
            return self.term(item.args[-1], self._actuals(tree, scope))
        of = self.right_side(defined).type
        return Term("global", (defined,), of if item.op == "==" else member_of(of))


def _type(op: str, operands: list[Type]) -> Type:
    """The type of a toolkit operator's result. The paper has been type-checked, and is trusted."""
    first = next(filter(None, operands), None)
    match op:
        case "tuple":
            return ("tuple", *operands)
        case "display" | r"\emptyset" | r"\power" | r"\finset":
            return set_of(first)
        case "sequence":
            return set_of(("tuple", NUMBER, first))
        case r"\seq" | r"\seq_1":
            return set_of(set_of(("tuple", NUMBER, member_of(first))))
        case r"\cross":
            return set_of(("tuple", *map(member_of, operands)))
        case r"\rel" | r"\fun" | r"\pfun":
            return set_of(_type(r"\cross", operands))
        case r"\nat" | r"\nat_1" | r"\upto":
            return set_of(NUMBER)
        case r"\#" | "+" | "-":
            return NUMBER
        case r"\dom" | r"\ran":
            return set_of(part_of(member_of(first), op == r"\ran"))
        case r"\bigcup" | r"\bigcap":
            return member_of(first)
        case r"\cup" | r"\cap" | r"\setminus" | r"\cat" | r"\oplus" | r"\plus":
            return first
        case r"\IF":
            return operands[1]
    return None
