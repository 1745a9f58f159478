"""Typed terms: what is left of Z when names are resolved and schemas are written out."""

from __future__ import annotations

import sys
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from itertools import count
from typing import Any, TypeAlias

Type: TypeAlias = Any
"""("given", name), ("set", type), ("tuple", *types) or ("schema", *(variable, type)).

None is the type of a predicate, and of whatever an empty set or a generic leaves open.
"""

NUMBER: Type = ("given", "ℤ")  # noqa: RUF001


def set_of(member: Type) -> Type:
    return ("set", member)


def member_of(a_set: Type) -> Type:
    return a_set and a_set[1]


def part_of(a_tuple: Type, position: int) -> Type:
    return a_tuple and a_tuple[1 + position]


@dataclass(frozen=True, eq=False)
class SchemaText:
    """Variables, and the goals that constrain them. A declaration is a goal like any other."""

    variables: Mapping[str, Type]
    goals: tuple[Term, ...]

    def plus(self, *goals: Term) -> SchemaText:
        return SchemaText(self.variables, self.goals + goals)


@dataclass(frozen=True, eq=False)
class Term:
    """An expression or a predicate."""

    op: str
    args: tuple[Any, ...]
    type: Type = None
    free: frozenset[str] = field(init=False)

    def __post_init__(self) -> None:
        free = {self.args[0]} if self.op == "variable" else set()
        free.update(*(part.free for part in self.parts()))
        if self.args and isinstance(self.args[0], SchemaText):
            free -= self.args[0].variables.keys()
        object.__setattr__(self, "free", frozenset(free))

    def parts(self) -> Iterator[Term]:
        for arg in self.args:
            if isinstance(arg, SchemaText):
                yield from arg.goals
            elif isinstance(arg, Term):
                yield arg

    @cached_property
    def canonical(self) -> tuple[str, tuple[str, ...]]:
        """Its text with the variables numbered, and its free variables in that order."""
        seen = list(dict.fromkeys(t.args[0] for t in self.walk() if t.op == "variable"))

        def written(arg: Any) -> str:
            if isinstance(arg, SchemaText):
                bound = [(v in seen and seen.index(v), of) for v, of in arg.variables.items()]
                return f"{bound}|{';'.join(map(written, arg.goals))}"
            if not isinstance(arg, Term):
                return str(arg)
            if arg.op == "variable":
                return str(seen.index(arg.args[0]))
            return f"{arg.op}({','.join(map(written, arg.args))})"

        return sys.intern(written(self)), tuple(v for v in seen if v in self.free)

    def walk(self) -> Iterator[Term]:
        yield self
        for part in self.parts():
            yield from part.walk()


_serial = count()


def variable(spelled: str, of: Type) -> Term:
    """A variable unlike any other, so that nothing is ever shadowed or captured."""
    return Term("variable", (f"{spelled}#{next(_serial)}",), of)


def spelling(unique: str) -> str:
    return unique.partition("#")[0]


def predicate(op: str, *args: Any) -> Term:
    return Term(op, args)


def tuple_of(*parts: Term) -> Term:
    return Term("tuple", parts, ("tuple", *(part.type for part in parts)))


def applied(function: Term, argument: Term) -> Term:
    return Term("apply", (function, argument), part_of(member_of(function.type), 1))


def binding_of(variables: Mapping[str, Term]) -> Term:
    names = tuple(sorted(variables))
    of = ("schema", *((name, variables[name].type) for name in names))
    return Term("binding", (names, *(variables[name] for name in names)), of)


def conjuncts(term: Term) -> tuple[Term, ...]:
    if term.op == r"\land":
        return tuple(goal for part in term.args for goal in conjuncts(part))
    return (term,)


def any_member(a_set: Term) -> tuple[SchemaText, Term]:
    """A text, and a term that ranges over the set as the text's variables do."""
    if a_set.op == "comprehension":
        return a_set.args[0], a_set.args[1]
    x = variable("x", member_of(a_set.type))
    return SchemaText({x.args[0]: x.type}, (predicate(r"\in", x, a_set),)), x
