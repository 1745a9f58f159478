"""What a rule says about other labels, and the rule that a reduction leaves."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

from shacl_oracle.core.expressions import included_properties
from shacl_oracle.evaluation.engines.solver.expressions import Branch, exclusivity_of
from shacl_spec.constraints import DirectedTripleConstraint, ShapeConstr, nand, nop, nor, unbound
from shacl_spec.context import Context
from shacl_spec.negshapes import inNegExpr, inTripleConstrExpr, underOneOfExpr
from shacl_spec.readings import Interpretation
from shacl_spec.shapes import inclShapeDefinition
from shacl_spec.syntax import (
    Schema,
    ShapeDefinition,
    ShapeExpr,
    close,
    emptyshape,
    group,
    oneOf,
    repetition,
    triple,
)
from shacl_spec.toolkit import Truth
from shacl_spec.vague import member, possible


class LabelUse(NamedTuple):
    """A label in a shape constraint."""

    label: str
    negated: bool
    monotone: bool
    """Whether the rule's conditions survive one more triple's meeting the constraint."""
    constraint: DirectedTripleConstraint


@dataclass(frozen=True)
class RuleFacts:
    """What the analysis of a schema needs to know about one rule."""

    uses: tuple[LabelUse, ...]
    refers: tuple[str, ...]
    selects: Mapping[str, Truth]
    """What the rule contributes to `inNeg`, `underOneOf` and `inTripleConstr`."""
    one_ofs: tuple[tuple[oneOf, bool], ...]
    """Each with whether it is below a repetition."""
    lacks_included: bool
    """Whether it is open, and has no set of included properties."""


def well_formed(schema: Schema) -> bool:
    """`SchemaWF`, in one pass."""
    labels = {rule[0] for rule in schema}
    return 0 < len(schema) == len(labels) and all(
        labels.issuperset(x.dtc.C.Ts)
        for _, d, _ in schema
        for x, _ in parts(d.x)
        if isinstance(x, triple) and isinstance(x.dtc.C, ShapeConstr)
    )


def facts_of(ctx: Context, d: ShapeDefinition) -> RuleFacts:
    found = list(parts(d.x))
    one_ofs = tuple([(x, repeated) for x, repeated in found if isinstance(x, oneOf)])
    lacks_included = not (isinstance(d, close) or d.o)
    leaves = [x for x, _ in found if isinstance(x, triple) and isinstance(x.dtc.C, ShapeConstr)]
    uses = tuple(_uses(d, leaves, one_ofs, ctx.reading)) if leaves else ()
    if not uses:
        return RuleFacts((), (), {}, one_ofs, lacks_included)
    third = inTripleConstrExpr(ctx, d.x, inclShapeDefinition(ctx, d))
    selected = inNegExpr(d.x) | underOneOfExpr(ctx, d.x) | third
    refers = tuple(sorted({use.label for use in uses}))
    return RuleFacts(
        uses, refers, {T: member(T, selected) for T in possible(selected)}, one_ofs, lacks_included
    )


def _uses(
    d: ShapeDefinition,
    leaves: Iterable[triple],
    one_ofs: Iterable[tuple[oneOf, bool]],
    reading: Interpretation,
) -> Iterator[LabelUse]:
    rivalled = {
        leaf.dtc
        for x, repeated in one_ofs
        if exclusivity_of(x, repeated, reading) == "rivals"
        for leaf, _ in parts(x)
        if isinstance(leaf, triple)
    }
    tolerated = included_properties(d)
    unlimited = set(_unlimited(d.x, reading)) if tolerated else set()
    for X in dict.fromkeys(x.dtc for x in leaves):
        assert isinstance(X.C, ShapeConstr)
        joins = isinstance(X.dp, nop) and X.dp.p in tolerated  # the triple was not in Matching
        monotone = X not in rivalled and (not joins or X in unlimited)
        yield from (LabelUse(U, isinstance(X.C, nor | nand), monotone, X) for U in X.C.Ts)


def _unlimited(x: ShapeExpr, reading: Interpretation) -> Iterator[DirectedTripleConstraint]:
    """The constraints that can take one more triple in every proof tree."""
    if isinstance(x, triple) and isinstance(x.c[1], unbound):
        yield x.dtc
    elif isinstance(x, group) and reading.group_disjoint != "all-pairs":
        for part in x.xs:
            yield from _unlimited(part, reading)


def parts(root: ShapeExpr) -> Iterator[tuple[ShapeExpr, bool]]:
    """Every subexpression, and whether it is below a repetition."""
    stack = [(root, False)]
    while stack:
        x, repeated = stack.pop()
        yield x, repeated
        if isinstance(x, repetition):
            stack.append((x.x, True))
        elif not isinstance(x, emptyshape | triple):
            stack += [(part, repeated) for part in reversed(x.xs)]


def reduced(x: ShapeExpr, branch: Branch) -> ShapeExpr:
    """`reduceExpr`, which depends only on where in the expression the branch stands."""
    i, below = branch[0], branch[1:]
    if isinstance(x, repetition):
        return replace(x, x=reduced(x.x, below))
    assert not isinstance(x, emptyshape | triple)
    kept = (reduced(x.xs[i], below),) if below else ()
    return replace(x, xs=(*x.xs[:i], *kept, *x.xs[i + 1 :]))
