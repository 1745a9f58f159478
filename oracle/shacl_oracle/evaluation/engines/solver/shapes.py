"""Rules, arranged by property, so that a triple finds its class with one look-up."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

from shacl_oracle.core.expressions import included_properties
from shacl_oracle.evaluation.engines.solver.choices import ChoiceAnalysis
from shacl_oracle.evaluation.engines.solver.expressions import (
    Bag,
    Bits,
    Branch,
    CompiledExpr,
    compile_expression,
    with_spares,
)
from shacl_spec import constraints as c
from shacl_spec.context import Given
from shacl_spec.rdf import TERM, Blank, Iri, Lit
from shacl_spec.syntax import ExtensionCondition, Rule, close

_KINDS = {c.iri: (Iri,), c.blank: (Blank,), c.literal: (Lit,), c.nonliteral: (Iri, Blank)}
_COUNT_BITS = 32
_MOST_TALLIES = 10_000
"""How many a shape remembers from one graph to the next."""

Tally: TypeAlias = int
"""A bag as one number, with a digit for each class, so that it is quick to add to and look up."""


class Digits(dict[int, Tally]):
    """What one triple of a class adds to a tally. A class gets its digit when it is first met."""

    def __init__(self, classes: list[int]) -> None:
        self._classes = classes

    def __missing__(self, bits: int) -> Tally:
        self[bits] = 1 << _COUNT_BITS * len(self._classes)
        self._classes.append(bits)
        return self[bits]


class Reference(NamedTuple):
    """A shape constraint. With no shapes it is a constant."""

    bits: int
    shapes: list[CompiledShape]
    negated: bool
    every: bool
    """Whether each of the shapes must have the verdict, and not just one."""


@dataclass(eq=False, slots=True)
class PropertyConstraints:
    """The triple constraints of one rule on one property, in one direction."""

    position: int
    tolerant: bool
    """Whether a triple that no constraint can take is left out, and not a failure."""
    digits: Digits
    values: list[tuple[int, Callable[[TERM], bool]]] = field(default_factory=list)
    values_first: bool = True
    references: list[Reference] = field(default_factory=list)
    referring_bits: int = 0
    assumed_bits: int = 0
    read: list[Reference] = field(default_factory=list)
    """The references that the fixed point looks into. It assumes the others."""

    def referring(self, u: TERM) -> int | None:
        """The shape constraints that hold at u in the fixed point. None if that is not known."""
        found = self.assumed_bits
        for bits, shapes, negated, every in self.read:
            holds = every
            for shape in shapes:
                verdict = shape.verdicts.get(u)
                if verdict is None:
                    return None
                if (verdict != negated) != every:
                    holds = not every
            if holds:
                found |= bits
        return found


@dataclass(eq=False, slots=True)
class CompiledShape:
    """A rule, and what is known about it so far."""

    label: str
    rank: int
    """Above that of the shapes it refers to, except those that lead back to it, which share it."""
    presumed: bool
    """The verdict that the fixed point starts from."""
    cost: int
    """The steps that reading a triple takes."""
    reduced: Callable[[Branch], Callable[[TERM], bool]]
    """Whether a node conforms to the schema without a branch."""
    closed: bool = False
    expr: CompiledExpr = field(init=False)
    extensions: tuple[ExtensionCondition, ...] = ()
    forward: dict[TERM, PropertyConstraints] = field(default_factory=dict)
    inverse: dict[TERM, PropertyConstraints] = field(default_factory=dict)
    classes: list[int] = field(default_factory=list)
    verdicts: dict[TERM, bool] = field(default_factory=dict)
    """Those of the fixed point."""
    abandoned: dict[TERM, str] = field(default_factory=dict)
    """The nodes at which the budget ran out, and on what."""
    matched: dict[Tally, list[Callable[[TERM], bool]] | bool | str] = field(default_factory=dict)
    """For a tally met before: whether it matches, the bars on its first match, or on what the
    budget ran out."""
    may_match: dict[Tally, bool] = field(default_factory=dict)
    easy: dict[Tally, tuple[bool, int] | tuple[()]] = field(default_factory=dict)
    """Whether a tally matches, with the steps that it takes to tell. Empty if those are many."""

    def forget_the_graph(self) -> None:
        self.verdicts.clear()
        self.abandoned.clear()
        self.matched.clear()
        if len(self.easy) + len(self.may_match) > _MOST_TALLIES:
            self.easy, self.may_match = {}, {}

    def bag(self, tally: Tally) -> Bag:
        counts = []
        while tally:
            digit = (tally.bit_length() - 1) // _COUNT_BITS
            count, tally = divmod(tally, 1 << _COUNT_BITS * digit)
            counts.append((self.classes[digit], count))
        return tuple(sorted(counts))


def compile_rule(
    rule: Rule, shapes: Mapping[str, CompiledShape], analysis: ChoiceAnalysis, given: Given
) -> None:
    """Fill in the rule's shape. The shapes that it refers to must exist."""
    (T, d, extensions), reading = rule, analysis.labels.reading
    shape, tolerated = shapes[T], included_properties(d)
    bits: Bits = {}
    expr = compile_expression(d.x, reading, bits)
    spares: dict[TERM, int] = {}
    for X, bit in bits.items():
        p, C, forward = X.dp.p, X.C, isinstance(X.dp, c.nop)
        properties = shape.forward if forward else shape.inverse
        if p not in properties:
            tolerant = p in tolerated if forward else reading.unmatched_incoming == "ignored"
            properties[p] = PropertyConstraints(bit, tolerant, Digits(shape.classes))
            if tolerant:
                properties[p].digits[0] = 0
            if tolerant and not forward:
                spares[p] = 1 << len(bits) + len(spares)
        on = properties[p]
        if isinstance(C, c.ValueConstr):
            on.values.append((bit, _test(C, given)))
        else:
            _refer(
                on,
                _reference(bit | (0 if forward else spares.get(p, 0)), C, shapes, analysis),
                analysis,
            )
        if on.values and on.references:
            on.values_first = reading.value_priority == "values-first"
    shape.closed, shape.extensions = isinstance(d, close), extensions
    shape.expr = with_spares(expr, spares.values())


def _reference(
    bits: int, C: c.ShapeConstr, shapes: Mapping[str, CompiledShape], analysis: ChoiceAnalysis
) -> Reference:
    if analysis.labels.reading.typing_satisfies == "vacuous":
        return Reference(bits, [], False, every=True)
    negated, every = isinstance(C, c.nor | c.nand), isinstance(C, c.and_ | c.nor)
    sayable = [shapes[U] for U in C.Ts if not negated or U in analysis.labels.negshapes]
    if every and len(sayable) < len(C.Ts):
        return Reference(bits, [], False, every=False)
    return Reference(bits, sayable, negated, every)


def _refer(on: PropertyConstraints, reference: Reference, analysis: ChoiceAnalysis) -> None:
    on.references.append(reference)
    on.referring_bits |= reference.bits
    if reference.negated and reference.shapes and analysis.negates_freely:
        on.assumed_bits |= reference.bits
    else:
        on.read.append(reference)


def _test(C: c.ValueConstr, given: Given) -> Callable[[TERM], bool]:
    if isinstance(C, c.valueSet):
        return C.vs.__contains__
    if isinstance(C, c.kind):
        kinds = _KINDS[C.k]
        return lambda u: isinstance(u, kinds)
    dt, typed, restricted = C.dt, given.literalsOfDatatype, given.literalsOfFacet
    if not C.facet:
        return lambda u: isinstance(u, Lit) and typed(dt, u)
    (facet,) = C.facet
    return lambda u: isinstance(u, Lit) and typed(dt, u) and restricted(dt, facet, u)
