"""What each paragraph says, as claims that can be tried on one binding at a time."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, fields, is_dataclass
from itertools import count
from typing import Any

from formulas.conversion import python_definition, python_name
from formulas.paper import Paper, Scope
from formulas.planning import is_pattern
from formulas.syntax import Node, PaperError, Paragraph, name, node, walk
from formulas.terms import (
    SchemaText,
    Term,
    any_member,
    applied,
    binding_of,
    conjuncts,
    member_of,
    predicate,
    set_of,
    spelling,
    tuple_of,
)
from formulas.transcription import parameters, role

SUPPOSES_VALIDITY = "ValidTypingNodeLabel"
"""The schema that says `t ∈ validTypings(G,S)`. Each axiom on that set includes it."""

_NOTHING = SchemaText({}, ())
_TRUE = predicate(r"\land")
_ACTUAL = "ShapeLabel"
"""The set at which a generic definition is tried."""


@dataclass(frozen=True)
class Claim:
    """`goal` is true of every binding that meets `text`.

    In an agreement the goal says that a predicate has the same truth in the paper and in Python.
    Bindings are also drawn from `targeted_texts`, which reach what chance would miss. A schema is
    also tried on bindings that violate one of its own goals and, less often, an inherited one.
    """

    label: str
    text: SchemaText
    goal: Term
    targeted_texts: tuple[SchemaText, ...] = ()
    near_misses: tuple[SchemaText, ...] = ()
    inherited_misses: tuple[SchemaText, ...] = ()

    @property
    def takes_any_binding(self) -> bool:
        return bool(self.near_misses or self.inherited_misses)

    @property
    def is_agreement(self) -> bool:
        return self.goal.op == "agree"


def claims(paper: Paper, paragraph: Paragraph) -> Iterator[Claim]:
    """Raises `PaperError` if the paragraph has no Python or is of no form that can be tried."""
    for defined in paragraph.names:
        if python_definition(defined) is None:
            raise PaperError(f"spec/ has no {defined}")
    if paragraph.added:
        return  # it is an axiom on `validTypings`, and has no function of its own
    if paragraph.schema:
        yield _schema(paper, paragraph.schema)
        return
    scope = _generic(paper, paragraph.formals)
    numbers = count(1)
    for item in paragraph.items:
        if item.op == "::=":
            yield from _free_type(paper, item)
        elif item.op == "==":
            yield from _abbreviation(paper, item)
        elif item.op == "declare":
            yield from _declaration(paper, item, scope)
        elif item.op != "given":
            formula = paper.claim(item, scope)
            if not is_validity_axiom(paper, paragraph):
                yield from _split(paper, _NOTHING, formula, f"predicate {next(numbers)}")
            if function := axiom_function(paragraph):
                yield _axiom(paper, function, item, formula)
            elif not paragraph.names:
                raise PaperError("spec/ has no function for this axiom")


def is_validity_axiom(paper: Paper, paragraph: Paragraph) -> bool:
    """Whether it is an axiom on `validTypings`. composition.py tries those all together."""
    return not paragraph.names and SUPPOSES_VALIDITY in paper.mentions(paragraph)


def axiom_function(paragraph: Paragraph) -> Any:
    """The function of spec/ for an axiom, or None.

    It is `NAME_axiom` for the last set or schema in the axiom that has one, or else for a function.
    """
    trees = list(walk(paragraph.items))
    functions = [tree.args[0] for tree in trees if tree.op == "apply"]
    mentioned = sorted((t for t in trees[::-1] if t.op == "name"), key=functions.__contains__)
    names = paragraph.names or [tree.args[0] for tree in mentioned]
    found = filter(None, (python_definition(f"{each}_axiom") for each in names))
    return None if paragraph.schema or paragraph.added else next(found, None)


def title(paragraph: Paragraph) -> str:
    """What it defines or, for an axiom, the name of its function in spec/."""
    if paragraph.added:
        return f"the axiom of {paragraph.amended_by[-1]}"
    function = None if paragraph.names else axiom_function(paragraph)
    return function.__name__ if function else ", ".join(paragraph.names) or "an axiom"


def _generic(paper: Paper, formals: tuple[str, ...]) -> Scope:
    return {formal: paper.term(name(_ACTUAL), {}) for formal in formals}


def _member(x: Term, a_set: Term) -> Term:
    return predicate(r"\in", x, a_set)


def _joined(outer: SchemaText, inner: SchemaText) -> SchemaText:
    return SchemaText({**outer.variables, **inner.variables}, outer.goals + inner.goals)


def _schema(paper: Paper, schema: str) -> Claim:
    cls = python_definition(schema)
    variables = {python_name(v) for v in paper.variables(schema)}
    if not is_dataclass(cls) or {f.name for f in fields(cls)} != variables:
        raise PaperError(f"the fields of {schema} are not its variables")
    reference = node("name", schema, *(name(_ACTUAL) for _ in paper.formals(schema)))
    text, scope = paper.text([reference], {})
    holds = predicate("call", cls, binding_of(scope))
    goal = predicate("agree", predicate(r"\land", *text.goals), holds)
    conditions = [g.args[0] for g in text.goals if g.op == r"\implies"]
    targeted_texts = tuple(text.plus(*conjuncts(condition)) for condition in conditions)
    included = [item for item in paper.schemas[schema].items if item.op == "name"]
    inherited = {
        g.canonical[0]
        for g in paper.text(included, _generic(paper, paper.formals(schema)))[0].goals
    }
    own = [_violating(text, g) for g in _violable_goals(text) if g.canonical[0] not in inherited]
    others = [_violating(text, g) for g in _violable_goals(text) if g.canonical[0] in inherited]
    return Claim("holds", text, goal, targeted_texts, tuple(own), tuple(others))


def _violable_goals(text: SchemaText) -> list[Term]:
    """All but membership of a free type, whose values the Python may take to be well formed."""
    return [g for g in text.goals if g.op != r"\in" or g.args[1].op != "carrier"]


def _violating(text: SchemaText, missed: Term) -> SchemaText:
    """The text whose bindings violate this goal and meet all the others."""
    opposite: tuple[Term, ...] = (predicate(r"\lnot", missed),)
    if missed.op == r"\implies":
        opposite = (*conjuncts(missed.args[0]), predicate(r"\lnot", missed.args[1]))
    return SchemaText(text.variables, tuple(g for g in text.goals if g is not missed) + opposite)


def _free_type(paper: Paper, item: Node) -> Iterator[Claim]:
    defined, branches = item.args
    for constructor, source in branches:
        made = name(constructor)
        built = node(r"\ran", made) if source else node("display", made)
        yield _within(paper, paper.term(built, {}), predicate("annotation", defined), constructor)


def _abbreviation(paper: Paper, item: Node) -> Iterator[Claim]:
    defined, formals, tree = item.args
    meaning = paper.term(tree, _generic(paper, formals))
    python = Term("global", (defined,), meaning.type)
    if tree.op == r"\lambda":
        text, pair = meaning.args
        yield Claim(defined, text, predicate("=", applied(python, pair.args[0]), pair.args[1]))
    elif role(paper, defined) != "type":
        yield from _split(paper, _NOTHING, predicate("=", python, meaning), defined)
    else:
        python = Term("annotation", (defined,), meaning.type)
        yield _within(paper, meaning, python, f"{defined}, paper within Python")
        # No annotation can say that a sequence is not empty, or that a number is not negative.
        if member_of(meaning.type)[0] == "given" or is_dataclass(python_definition(defined)):
            yield _within(paper, python, meaning, f"{defined}, Python within paper")


def _declaration(paper: Paper, item: Node, scope: Scope) -> Iterator[Claim]:
    defined, declared = item.args[0], paper.term(item.args[1], scope)
    python = Term("global", (defined,), member_of(declared.type))
    label = f"the declaration of {defined}"
    if declared.op in (r"\fun", r"\pfun"):
        text, x = any_member(declared.args[0])
        result = applied(python, x)
        if declared.op == r"\pfun":
            text = text.plus(predicate("defined", result))
        total = predicate("in domain", result)
        yield Claim(label, text, predicate(r"\land", total, _member(result, declared.args[1])))
    elif declared.op == r"\rel":
        yield _within(paper, python, Term(r"\cross", declared.args), label)
    elif declared.op in (r"\power", r"\finset"):
        yield _within(paper, python, declared.args[0], label)
    else:
        yield Claim(label, _NOTHING, _member(python, declared))


def _is_global_set(paper: Paper, term: Term) -> bool:
    if term.op == r"\dom":
        return _is_global_set(paper, term.args[0])
    return term.op == "global" and role(paper, term.args[0]) != "constant"


def _members(paper: Paper, a_set: Term) -> tuple[SchemaText, Term]:
    if a_set.op == "global" and role(paper, a_set.args[0]) == "function":
        text, x = any_member(paper.source(a_set.args[0]) or a_set)
        return text.plus(predicate("defined", applied(a_set, x))), tuple_of(x, applied(a_set, x))
    return any_member(a_set)


def _within(paper: Paper, smaller: Term, larger: Term, label: str) -> Claim:
    text, x = _members(paper, smaller)
    return Claim(label, text, _member(x, larger), _targeted_texts(text, x))


def _split(paper: Paper, text: SchemaText, formula: Term, label: str) -> Iterator[Claim]:
    """A formula as claims. Hypotheses go into the text, so that no vacuous binding is counted."""
    op, args = formula.op, formula.args
    about_sets = not formula.free and any(_is_global_set(paper, a) for a in formula.parts())
    if op == r"\forall":
        yield from _split(paper, _joined(text, args[0]), args[1], label)
    elif op == r"\land":
        assumed = {goal.canonical for goal in text.goals}
        for part in args:
            if part.canonical not in assumed:  # a schema repeats those that it includes
                yield from _split(paper, text, part, label)
    elif op == r"\implies":
        yield from _split(paper, text.plus(*conjuncts(args[0])), args[1], label)
    elif op == r"\iff":
        for a, b in (args, args[::-1]):
            yield from _split(paper, text, predicate(r"\implies", a, b), label)
    elif op == "=" and about_sets:
        yield _within(paper, args[0], args[1], f"{label}, left within right")
        yield _within(paper, args[1], args[0], f"{label}, right within left")
    elif op in (r"\subseteq", r"\subset") and about_sets:
        yield _within(paper, args[0], args[1], label)
        if op == r"\subset":
            more, x = _members(paper, args[1])
            yield Claim(f"{label}, strictly", more.plus(predicate(r"\notin", x, args[0])), _TRUE)
    elif not text.variables and (
        op in (r"\exists", r"\exists_1") or (about_sets and op == r"\neq")
    ):
        raise PaperError("a formula that asks only for one example cannot be tried by sampling")
    else:
        yield Claim(label, text, formula, _targeted_texts(text, formula))


def _targeted_texts(text: SchemaText, goal: Term) -> tuple[SchemaText, ...]:
    """A text that takes a constructor's arguments from the sample values built with it."""
    variables = frozenset(text.variables)
    patterns = {
        (term.args[0], term.free): term
        for whole in (*text.goals, goal)
        for term in whole.walk()
        if term.op == "construct" and term.free and term.free <= variables
        if is_pattern(term, variables)
    }
    widest = sorted(patterns.values(), key=lambda term: -len(term.free))[:1]
    return tuple(text.plus(predicate("sampled", term, _TRUE)) for term in widest)


def _axiom(paper: Paper, function: Any, tree: Node, formula: Term) -> Claim:
    """The claim that the function gives the axiom's body, or the side that defines a global."""
    if formula.op != r"\forall":
        defining = next(a for a in formula.args[::-1] if not _is_global_set(paper, a))
        text, x = any_member(Term("anything", (), defining.type))
        goal = predicate("agree", _member(x, defining), predicate("call", function, x))
        return Claim(function.__name__, text.plus(_member(x, defining)), goal, (), (text,))
    text, body = _NOTHING, formula
    while body.op == r"\forall":
        text, body = _joined(text, body.args[0]), body.args[1]
    scope = {spelling(v): Term("variable", (v,), of) for v, of in text.variables.items()}
    targeted_texts = _targeted_texts(text, body)
    if body.op == "=":  # its last parameter stands for the left side, which may be any value
        left, x = any_member(Term("anything", (), set_of(body.args[0].type)))
        scope[list(parameters(function))[-1]] = x
        text, body = _joined(text, left), predicate("=", x, body.args[1])
        targeted_texts = (text.plus(body),)
    arguments = [_argument(paper, scope, *each) for each in parameters(function).items()]
    call = predicate("call", function, *arguments)
    goal = predicate("agree", body.args[1] if body.op == r"\iff" else body, call)
    return Claim(function.__name__, text, goal, targeted_texts)


def _argument(paper: Paper, scope: Scope, spelled: str, hint: Any) -> Term:
    schema = getattr(hint, "__name__", "")
    return paper.term(node(r"\theta", schema) if schema in paper.schemas else name(spelled), scope)
