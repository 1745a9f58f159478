"""Ways to remove one thing from a schema in the notation, which both shrinkers use.

`cutting` shrinks a user's question by these alone. `shrinking` works on a generated question, so
it also replaces and renames things.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import TypeVar

from shacl_oracle.core.expressions import children
from shacl_spec import constraints as c
from shacl_spec import syntax as s

X = TypeVar("X")

Move = Callable[[s.ShapeExpr], Iterator[s.ShapeExpr]]
"""Gives the expressions that could take the place of one, without looking further into it."""


def each_left_out(items: tuple[X, ...]) -> Iterator[tuple[X, ...]]:
    return (items[:i] + items[i + 1 :] for i in range(len(items)))


def with_one_part_less(x: s.ShapeExpr) -> Iterator[s.ShapeExpr]:
    """The expression without one of its labels or components, or without its repetition."""
    match x:
        case s.triple(X) if isinstance(X.C, c.ShapeConstr) and len(X.C.Ts) > 1:
            fewer = (replace(X.C, Ts=Ts) for Ts in each_left_out(X.C.Ts))
            yield from (replace(x, dtc=replace(X, C=C)) for C in fewer)
        case s.repetition(inner):
            yield inner
        case s.group(xs) | s.someOf(xs) | s.oneOf(xs):
            yield from xs if len(xs) <= 2 else ()
            yield from (replace(x, xs=rest) for rest in each_left_out(xs) if rest)


def at_each_place(x: s.ShapeExpr, move: Move) -> Iterator[s.ShapeExpr]:
    """The expression with the move made at one place, the outer places first."""
    yield from move(x)
    for i, part in enumerate(children(x)):
        for new in at_each_place(part, move):
            if isinstance(x, s.group | s.someOf | s.oneOf):
                yield replace(x, xs=(*x.xs[:i], new, *x.xs[i + 1 :]))
            elif isinstance(x, s.repetition):
                yield replace(x, x=new)


def simpler_rules(rule: s.Rule, move: Move = with_one_part_less) -> Iterator[s.Rule]:
    """The rule without one condition or included property, or with its expression simplified."""
    label, definition, conditions = rule
    yield from ((label, definition, rest) for rest in each_left_out(conditions))
    if definition.x != s.emptyshape():
        yield label, replace(definition, x=s.emptyshape()), conditions
    for included in definition.o if isinstance(definition, s.open) else ():
        for o in ((), *((included - {p},) for p in sorted(included))):
            yield label, s.open(frozenset(o), definition.x), conditions
    for x in at_each_place(definition.x, move):
        yield label, replace(definition, x=x), conditions


def with_rule(schema: s.Schema, i: int, rule: s.Rule) -> s.Schema:
    return (*schema[:i], rule, *schema[i + 1 :])
