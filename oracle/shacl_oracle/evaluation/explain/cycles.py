"""The cycles of references that make a schema ill defined."""

from collections.abc import Callable, Iterator
from functools import cache
from typing import NamedTuple

from shacl_oracle.given import context
from shacl_spec.context import Context
from shacl_spec.negshapes import inNegExpr, inTripleConstrExpr, underOneOfExpr
from shacl_spec.readings import Interpretation
from shacl_spec.shapes import inclShapeDefinition
from shacl_spec.syntax import Schema, ShapeDefinition, ShapeExpr, shapeExpr, shapeLabel
from shacl_spec.wellformed import refsRule


class OffendingCycle(NamedTuple):
    """A rule puts a label in `negshapes`, and that label leads to a cycle."""

    label: str
    rule: str
    clause: str
    """The Z name of the clause of `negshapes`."""
    walk: list[str]
    """Labels that each refer to the next. The last is the first to recur."""


def offending_cycles(schema: Schema, reading: Interpretation) -> Iterator[OffendingCycle]:
    rules = {shapeLabel(r): r for r in schema}
    successors = cache(lambda T: sorted(refsRule(rules[T])))
    acyclic: set[str] = set()
    ctx = context(reading)
    for rule, d, _ in schema:
        for clause, labels in selected(ctx, d, shapeExpr(d)).items():
            for T in sorted(labels):
                if reading.well_definedness == "stratified":
                    walk = _way_back(rule, T, successors)
                else:
                    walk = _lasso(T, successors, acyclic)
                if walk:
                    yield OffendingCycle(T, rule, clause, walk)


def selected(ctx: Context, d: ShapeDefinition, x: ShapeExpr) -> dict[str, frozenset[str]]:
    """The labels that each clause of `negshapes` selects in a part of a definition."""
    return {
        "inNeg": inNegExpr(x),
        "underOneOf": underOneOfExpr(ctx, x),
        "inTripleConstr": inTripleConstrExpr(ctx, x, inclShapeDefinition(ctx, d)),
    }


def _way_back(rule: str, T: str, successors: Callable[[str], list[str]]) -> list[str] | None:
    """A shortest cycle that goes from the rule to T."""
    before, queue = {T: rule}, [T]
    for U in queue:
        fresh = [V for V in successors(U) if V not in before]
        before |= dict.fromkeys(fresh, U)
        queue += fresh
    if rule not in before:
        return None
    walk = [rule]
    while walk[-1] != T:
        walk.append(before[walk[-1]])
    return [rule, *reversed(walk)]


def _lasso(
    start: str, successors: Callable[[str], list[str]], acyclic: set[str]
) -> list[str] | None:
    """A walk from `start` whose last label is the first to recur. It adds to `acyclic` the
    labels that it finds to lead to no cycle."""
    walk, choices = [start], [iter(successors(start))]
    while walk:
        step = next((T for T in choices[-1] if T not in acyclic), None)
        if step is None:
            acyclic.add(walk.pop())
            choices.pop()
        elif step in walk:
            return [*walk, step]
        else:
            walk.append(step)
            choices.append(iter(successors(step)))
    return None
