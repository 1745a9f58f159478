"""Whether a typing asserts or negates a claim, as a proposition over the choices that it has."""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple, TypeAlias

from shacl_oracle.evaluation.engines.solver import fixpoint
from shacl_oracle.evaluation.engines.solver.choices import ChoiceAnalysis, SearchPlan
from shacl_oracle.evaluation.engines.solver.circuit import (
    FALSE,
    TRUE,
    Circuit,
    Proposition,
    constant,
)
from shacl_oracle.evaluation.engines.solver.conditions import Link, LocalConditions, link_order
from shacl_oracle.evaluation.engines.solver.encoding import (
    CompetingPartsCache,
    MatchEncoder,
    UncertainTriple,
)
from shacl_oracle.evaluation.engines.solver.shapes import CompiledShape, Reference, Tally
from shacl_spec.rdf import TERM
from shacl_spec.toolkit import OutOfBudget

Claim: TypeAlias = tuple[CompiledShape, TERM]


class _PendingClaim(NamedTuple):
    """A claim whose proposition waits for those of the claims that it depends on."""

    claim: Claim
    tally: Tally
    links: list[Link]
    unexplored: Iterator[Claim]
    left: int
    """The steps that there were when it began."""


class ClaimEncoder:
    """Gives a proposition to each claim, which is a shape at a node."""

    def __init__(
        self, conditions: LocalConditions, analysis: ChoiceAnalysis, plan: SearchPlan
    ) -> None:
        self.circuit = Circuit(conditions.budget)
        self._conditions = conditions
        self._analysis = analysis
        self._plan = plan
        self._asserted: dict[Claim, Proposition] = {}
        self._negated_too: dict[Claim, Proposition] = {}
        self._competing_parts: CompetingPartsCache = {}

    def asserted(self, shape: CompiledShape, node: TERM) -> Proposition:
        """The proposition that the typing asserts the shape at the node."""
        if shape.label not in self._plan.searched:
            return constant(fixpoint.has(self._conditions, shape, node))
        if (shape, node) not in self._asserted:
            self._explore((shape, node))
        return self._asserted[shape, node] or self._assume((shape, node))

    def negated(self, shape: CompiledShape, node: TERM) -> Proposition:
        """The proposition that the typing negates a label of `negshapes` at the node."""
        asserted = self.asserted(shape, node)
        if asserted == FALSE or not self._analysis.allows_both_verdicts:
            return -asserted
        if (shape, node) not in self._negated_too:
            negated = self.circuit.variable()
            self.circuit.restrict(negated, [negated, asserted])
            self._negated_too[shape, node] = negated
        return self._negated_too[shape, node]

    def demands(self, shape: CompiledShape, node: TERM) -> list[Proposition]:
        """The separate things that a claim asks of its neighbours, the most pressing first."""
        read = self._conditions.read(shape, node, strict=False)
        assert read is not None
        links = sorted(read[1], key=link_order)
        tally, uncertain = self._split_by_certainty(read[0], links)
        return [
            *self._encoder(shape, node).conjuncts(shape.expr, shape.bag(tally), uncertain),
            *(self.circuit.any([meets for _, meets in t.tests]) for t in uncertain),
            *(meets for t in uncertain for _, meets in t.tests),
        ]

    def _explore(self, root: Claim) -> None:
        """Give propositions to the claim and those it rests on, the furthest first.

        A claim that is waiting has 0 for a proposition, until a cycle leads back to it.
        """
        sizes = len(self._asserted), len(self._negated_too)
        waiting: list[_PendingClaim] = []
        claim: Claim | None = root
        try:
            while claim or waiting:
                if claim:
                    self._begin(claim, waiting)
                else:
                    self._finish(*waiting[-1][:3])
                    waiting.pop()
                claim = next(waiting[-1].unexplored, None) if waiting else None
        except BaseException as failure:
            for made, size in zip((self._asserted, self._negated_too), sizes, strict=True):
                while len(made) > size:
                    made.popitem()
            if isinstance(failure, OutOfBudget):
                for (shape, node), *_, left in waiting:
                    if self._conditions.had_most_of_budget(left):
                        shape.abandoned[node] = str(failure)
            raise

    def _begin(self, claim: Claim, waiting: list[_PendingClaim]) -> None:
        conditions, (shape, node) = self._conditions, claim
        left, read = conditions.budget.left, conditions.read(shape, node)
        if read and conditions.worth_following(shape, *read):
            self._asserted[claim] = 0
            waiting.append(_PendingClaim(claim, *read, self._unexplored(read[1]), left))
        else:
            self._asserted[claim] = FALSE

    def _unexplored(self, links: list[Link]) -> Iterator[Claim]:
        searched = self._plan.searched
        for far, on, _ in links:
            for reference in on.references:
                for shape in reference.shapes:
                    if shape.label in searched and (shape, far) not in self._asserted:
                        yield shape, far

    def _assume(self, claim: Claim) -> Proposition:
        self._asserted[claim] = self.circuit.variable()
        return self._asserted[claim]

    def _finish(self, claim: Claim, tally: Tally, links: list[Link]) -> None:
        (shape, node), circuit = claim, self.circuit
        tally, uncertain = self._split_by_certainty(tally, links)
        if not uncertain:
            holds = constant(self._conditions.hold(shape, node, tally))
        else:
            holds = self._encoder(shape, node).proposition(shape.expr, shape.bag(tally), uncertain)
            if holds != FALSE and not self._conditions.extensions_pass(shape, node):
                holds = FALSE
        forced = self._analysis.forced(shape.label)
        free = holds != FALSE and not forced and shape.label in self._plan.chosen
        if not (free or self._asserted[claim]):
            self._asserted[claim] = holds
            return
        asserted = self._asserted[claim] or self._assume(claim)
        circuit.restrict(asserted, [-asserted, holds], *[[asserted, -holds]] * forced)

    def _split_by_certainty(
        self, tally: Tally, links: list[Link]
    ) -> tuple[Tally, list[UncertainTriple]]:
        """The tally with the triples whose class is settled, and the other triples."""
        uncertain = []
        for far, on, bits in links:
            tests, possible = [], 0
            for reference in on.references:
                meets = self._meets(reference, far)
                if meets == TRUE:
                    bits |= reference.bits
                elif meets != FALSE:
                    tests.append((reference.bits, meets))
                    possible |= reference.bits
            if not tests:
                tally += on.digits[bits]
                continue
            optional = on.tolerant and not bits
            present = self.circuit.any([meets for _, meets in tests]) if optional else TRUE
            uncertain.append(UncertainTriple(present, bits, tuple(tests), bits | possible))
        return tally, uncertain

    def _meets(self, reference: Reference, node: TERM) -> Proposition:
        verdict = self._negated_at_will if reference.negated else self.asserted
        if len(reference.shapes) == 1:
            return verdict(reference.shapes[0], node)
        verdicts = [verdict(shape, node) for shape in reference.shapes]
        return self.circuit.all(verdicts) if reference.every else self.circuit.any(verdicts)

    def _negated_at_will(self, shape: CompiledShape, node: TERM) -> Proposition:
        if self._analysis.negates_freely and shape.label not in self._plan.chosen:
            return TRUE  # no rule that the question reaches could lose by it
        return self.negated(shape, node)

    def _encoder(self, shape: CompiledShape, node: TERM) -> MatchEncoder:
        accept = partial(self._conditions.accept, shape, node)
        sufficient = not self._analysis.forced(shape.label)
        return MatchEncoder(
            self.circuit,
            accept,
            lambda b: shape.reduced(b)(node),
            self._competing_parts,
            sufficient,
        )
