"""What each paragraph says, as claims that can be tried on one binding at a time."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, fields, is_dataclass
from itertools import count
from typing import Any

from formulas.bridge import namesake, python_name
from formulas.namesakes import parameters, role
from formulas.paper import Paper, Scope
from formulas.planning import is_pattern
from formulas.syntax import Node, PaperError, Paragraph, name, node, walk
from formulas.terms import (
    Term,
    Text,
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

_NOTHING = Text({}, ())
_TRUE = predicate(r"\land")
_ACTUAL = "ShapeLabel"
"""The set at which a generic definition is tried."""


@dataclass(frozen=True)
class Claim:
    """`goal` is true of every binding that meets `text`. `same` makes it an agreement.

    `aims` are other texts to draw bindings from, which reach what chance would miss. A schema is
    also tried on bindings that miss one of its own goals and, less often, one that it inherits.
    """

    label: str
    text: Text
    goal: Term
    aims: tuple[Text, ...] = ()
    near_misses: tuple[Text, ...] = ()
    inherited_misses: tuple[Text, ...] = ()

    @property
    def takes_any_binding(self) -> bool:
        return bool(self.near_misses or self.inherited_misses)

    @property
    def is_agreement(self) -> bool:
        return self.goal.op == "agree"


def claims(paper: Paper, paragraph: Paragraph) -> Iterator[Claim]:
    """Raises `PaperError` if the paragraph has no Python or is of no form that can be tried."""
    for defined in paragraph.names:
        if namesake(defined) is None:
            raise PaperError(f"spec/ has no {defined}")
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
            yield from _split(paper, _NOTHING, formula, f"predicate {next(numbers)}")
            if function := axiom_function(paragraph):
                yield _axiom(paper, function, item, formula)
            elif not paragraph.names:
                raise PaperError("spec/ has no function for this axiom")


def axiom_function(paragraph: Paragraph) -> Any:
    """An axiom is named after the last set or schema in it that has one, or else a function."""
    trees = list(walk(paragraph.items))
    functions = [tree.args[0] for tree in trees if tree.op == "apply"]
    mentioned = sorted((t for t in trees[::-1] if t.op == "name"), key=functions.__contains__)
    names = paragraph.names or [tree.args[0] for tree in mentioned]
    found = filter(None, (namesake(f"{each}_axiom") for each in names))
    return None if paragraph.schema else next(found, None)


def title(paragraph: Paragraph) -> str:
    function = None if paragraph.names else axiom_function(paragraph)
    return function.__name__ if function else ", ".join(paragraph.names) or "an axiom"


def _generic(paper: Paper, formals: tuple[str, ...]) -> Scope:
    return {formal: paper.term(name(_ACTUAL), {}) for formal in formals}


def _member(x: Term, a_set: Term) -> Term:
    return predicate(r"\in", x, a_set)


def _joined(outer: Text, inner: Text) -> Text:
    return Text({**outer.variables, **inner.variables}, outer.goals + inner.goals)


def _schema(paper: Paper, schema: str) -> Claim:
    cls = namesake(schema)
    variables = {python_name(v) for v in paper.variables(schema)}
    if not is_dataclass(cls) or {f.name for f in fields(cls)} != variables:
        raise PaperError(f"the fields of {schema} are not its variables")
    reference = node("name", schema, *(name(_ACTUAL) for _ in paper.formals(schema)))
    text, scope = paper.text([reference], {})
    holds = predicate("call", cls, binding_of(scope))
    goal = predicate("agree", predicate(r"\land", *text.goals), holds)
    conditions = [g.args[0] for g in text.goals if g.op == r"\implies"]
    aims = tuple(text.plus(*conjuncts(condition)) for condition in conditions)
    included = [item for item in paper.schemas[schema].items if item.op == "name"]
    inherited = {
        g.form[0] for g in paper.text(included, _generic(paper, paper.formals(schema)))[0].goals
    }
    own = [_missing(text, g) for g in _missable(text) if g.form[0] not in inherited]
    others = [_missing(text, g) for g in _missable(text) if g.form[0] in inherited]
    return Claim("holds", text, goal, aims, tuple(own), tuple(others))


def _missable(text: Text) -> list[Term]:
    """The Python may take for granted that a member of a free type is well formed."""
    return [g for g in text.goals if g.op != r"\in" or g.args[1].op != "carrier"]


def _missing(text: Text, missed: Term) -> Text:
    """The bindings that meet every goal but one."""
    opposite: tuple[Term, ...] = (predicate(r"\lnot", missed),)
    if missed.op == r"\implies":
        opposite = (*conjuncts(missed.args[0]), predicate(r"\lnot", missed.args[1]))
    return Text(text.variables, tuple(g for g in text.goals if g is not missed) + opposite)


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
        if member_of(meaning.type)[0] == "given" or is_dataclass(namesake(defined)):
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


def _members(paper: Paper, a_set: Term) -> tuple[Text, Term]:
    if a_set.op == "global" and role(paper, a_set.args[0]) == "function":
        text, x = any_member(paper.source(a_set.args[0]) or a_set)
        return text.plus(predicate("defined", applied(a_set, x))), tuple_of(x, applied(a_set, x))
    return any_member(a_set)


def _within(paper: Paper, smaller: Term, larger: Term, label: str) -> Claim:
    text, x = _members(paper, smaller)
    return Claim(label, text, _member(x, larger), _aims(text, x))


def _split(paper: Paper, text: Text, formula: Term, label: str) -> Iterator[Claim]:
    """Hypotheses go into the text, so that a binding that misses them is not counted."""
    op, args = formula.op, formula.args
    about_sets = not formula.free and any(_is_global_set(paper, a) for a in formula.parts())
    if op == r"\forall":
        yield from _split(paper, _joined(text, args[0]), args[1], label)
    elif op == r"\land":
        assumed = {goal.form for goal in text.goals}
        for part in args:
            if part.form not in assumed:  # a schema repeats those that it includes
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
        yield Claim(label, text, formula, _aims(text, formula))


def _aims(text: Text, goal: Term) -> tuple[Text, ...]:
    """A constructor is also tried on the parts of what the universe has built with it."""
    variables = frozenset(text.variables)
    patterns = {
        (term.args[0], term.free): term
        for whole in (*text.goals, goal)
        for term in whole.walk()
        if term.op == "construct" and term.free and term.free <= variables
        if is_pattern(term, variables)
    }
    widest = sorted(patterns.values(), key=lambda term: -len(term.free))[:1]
    return tuple(text.plus(predicate("stocked", term, _TRUE)) for term in widest)


def _axiom(paper: Paper, function: Any, tree: Node, formula: Term) -> Claim:
    """The function gives the axiom's body or, if the axiom defines a global, the defining side."""
    if formula.op != r"\forall":
        defining = next(a for a in formula.args[::-1] if not _is_global_set(paper, a))
        text, x = any_member(Term("anything", (), defining.type))
        goal = predicate("agree", _member(x, defining), predicate("call", function, x))
        return Claim(function.__name__, text.plus(_member(x, defining)), goal, (), (text,))
    text, body = _NOTHING, formula
    while body.op == r"\forall":
        text, body = _joined(text, body.args[0]), body.args[1]
    scope = {spelling(v): Term("variable", (v,), of) for v, of in text.variables.items()}
    aims = _aims(text, body)
    if body.op == "=":  # its last parameter stands for the left side, which may be any value
        left, x = any_member(Term("anything", (), set_of(body.args[0].type)))
        scope[list(parameters(function))[-1]] = x
        text, body = _joined(text, left), predicate("=", x, body.args[1])
        aims = (text.plus(body),)
    arguments = [_argument(paper, scope, *each) for each in parameters(function).items()]
    call = predicate("call", function, *arguments)
    goal = predicate("agree", body.args[1] if body.op == r"\iff" else body, call)
    return Claim(function.__name__, text, goal, aims)


def _argument(paper: Paper, scope: Scope, spelled: str, hint: Any) -> Term:
    schema = getattr(hint, "__name__", "")
    return paper.term(node(r"\theta", schema) if schema in paper.schemas else name(spelled), scope)
