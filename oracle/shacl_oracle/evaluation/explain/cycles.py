"""The cycles of references that make a schema ill defined."""

from collections.abc import Iterator
from typing import NamedTuple

from shacl_oracle.given import context
from shacl_spec.context import Context
from shacl_spec.negshapes import inNegExpr, inTripleConstrExpr, underOneOfExpr
from shacl_spec.readings import Interpretation
from shacl_spec.shapes import inclShapeDefinition
from shacl_spec.syntax import Schema, shapeExpr, shapeLabel
from shacl_spec.wellformed import refsRule


class OffendingCycle(NamedTuple):
    """A rule puts a label in `negshapes`, and that label leads to a cycle."""

    label: str
    rule: str
    clause: str
    because: str
    """The clause of `negshapes`, in words."""
    walk: list[str]
    """Labels that each refer to the next. The last is the first to recur."""


def offending_cycles(schema: Schema, reading: Interpretation) -> Iterator[OffendingCycle]:
    successors = {shapeLabel(r): sorted(refsRule(r)) for r in schema}
    stratified = reading.well_definedness == "stratified"
    for T, rule, clause, because in _selected(context(reading), schema):
        if walk := _way_back(rule, T, successors) if stratified else _lasso(T, successors):
            yield OffendingCycle(T, rule, clause, because, walk)


def _selected(ctx: Context, schema: Schema) -> Iterator[tuple[str, str, str, str]]:
    """Each label that a clause of `negshapes` selects, with the rule, the clause and its words."""
    under = "a one-of" if ctx.reading.under_one_of == "nested-one-of" else "a some-of at its root"
    reference = {
        "card-one": "in a constraint with cardinality [1;1]",
        "included": "in a constraint on an included property",
    }.get(ctx.reading.in_triple_constr, "in a constraint")
    for rule, d, _ in schema:
        x = shapeExpr(d)
        third = inTripleConstrExpr(ctx, x, inclShapeDefinition(ctx, d))
        for clause, labels, because in (
            ("inNeg", inNegExpr(x), "in a negated shape constraint"),
            ("underOneOf", underOneOfExpr(ctx, x), f"under {under}"),
            ("inTripleConstr", third, reference),
        ):
            yield from ((T, rule, clause, because) for T in sorted(labels))


def _way_back(rule: str, T: str, successors: dict[str, list[str]]) -> list[str] | None:
    """A shortest cycle that goes from the rule to T."""
    before, queue = {T: rule}, [T]
    for U in queue:
        fresh = [V for V in successors[U] if V not in before]
        before |= dict.fromkeys(fresh, U)
        queue += fresh
    if rule not in before:
        return None
    walk = [rule]
    while walk[-1] != T:
        walk.append(before[walk[-1]])
    return [rule, *reversed(walk)]


def _lasso(start: str, successors: dict[str, list[str]]) -> list[str] | None:
    """A walk from `start` whose last label is the first to recur."""
    walk, choices, finished = [start], [iter(successors.get(start, ()))], set()
    while walk:
        step = next((T for T in choices[-1] if T not in finished), None)
        if step is None:
            finished.add(walk.pop())
            choices.pop()
        elif step in walk:
            return [*walk, step]
        else:
            walk.append(step)
            choices.append(iter(successors.get(step, ())))
    return None
