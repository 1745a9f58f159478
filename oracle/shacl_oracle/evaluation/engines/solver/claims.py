"""Whether a typing asserts or negates a claim, as a formula over the choices that it has."""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple, TypeAlias

from shacl_oracle.evaluation.engines.solver import fixpoint
from shacl_oracle.evaluation.engines.solver.choices import ChoiceAnalysis, Plan
from shacl_oracle.evaluation.engines.solver.circuit import FALSE, TRUE, Circuit, Formula, constant
from shacl_oracle.evaluation.engines.solver.conditions import Conditions, Link, link_order
from shacl_oracle.evaluation.engines.solver.encoding import Cliques, Encoder, Unsure
from shacl_oracle.evaluation.engines.solver.shapes import Reference, Shape, Tally
from shacl_spec.rdf import TERM
from shacl_spec.toolkit import OutOfBudget

Claim: TypeAlias = tuple[Shape, TERM]


class _Waiting(NamedTuple):
    claim: Claim
    tally: Tally
    links: list[Link]
    unexplored: Iterator[Claim]
    left: int
    """The steps that there were when it began."""


class Claims:
    def __init__(self, conditions: Conditions, analysis: ChoiceAnalysis, plan: Plan) -> None:
        self.circuit = Circuit(conditions.budget)
        self._conditions = conditions
        self._analysis = analysis
        self._plan = plan
        self._asserted: dict[Claim, Formula] = {}
        self._doubled: dict[Claim, Formula] = {}
        self._cliques: Cliques = {}

    def asserted(self, shape: Shape, node: TERM) -> Formula:
        if shape.label not in self._plan.searched:
            return constant(fixpoint.has(self._conditions, shape, node))
        if (shape, node) not in self._asserted:
            self._explore((shape, node))
        return self._asserted[shape, node] or self._assume((shape, node))

    def negated(self, shape: Shape, node: TERM) -> Formula:
        """For a label of `negshapes`."""
        asserted = self.asserted(shape, node)
        if asserted == FALSE or not self._analysis.doubles:
            return -asserted
        if (shape, node) not in self._doubled:
            negated = self.circuit.variable()
            self.circuit.restrict(negated, [negated, asserted])
            self._doubled[shape, node] = negated
        return self._doubled[shape, node]

    def wishes(self, shape: Shape, node: TERM) -> list[Formula]:
        """The separate things that a claim asks of its neighbours, the most pressing first."""
        read = self._conditions.read(shape, node, strict=False)
        assert read is not None
        links = sorted(read[1], key=link_order)
        tally, unsure = self._sorted_out(read[0], links)
        return [
            *self._encoder(shape, node).conjuncts(shape.pattern, shape.bag(tally), unsure),
            *(self.circuit.any([meets for _, meets in t.tests]) for t in unsure),
            *(meets for t in unsure for _, meets in t.tests),
        ]

    def _explore(self, root: Claim) -> None:
        """Give formulas to the claim and those it rests on, the furthest first.

        A claim that is waiting has 0 for a formula, until a cycle leads back to it.
        """
        sizes = len(self._asserted), len(self._doubled)
        waiting: list[_Waiting] = []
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
            for made, size in zip((self._asserted, self._doubled), sizes, strict=True):
                while len(made) > size:
                    made.popitem()
            if isinstance(failure, OutOfBudget):
                for (shape, node), *_, left in waiting:
                    if self._conditions.had_most_of_budget(left):
                        shape.abandoned[node] = str(failure)
            raise

    def _begin(self, claim: Claim, waiting: list[_Waiting]) -> None:
        conditions, (shape, node) = self._conditions, claim
        left, read = conditions.budget.left, conditions.read(shape, node)
        if read and conditions.worth_following(shape, *read):
            self._asserted[claim] = 0
            waiting.append(_Waiting(claim, *read, self._unexplored(read[1]), left))
        else:
            self._asserted[claim] = FALSE

    def _unexplored(self, links: list[Link]) -> Iterator[Claim]:
        searched = self._plan.searched
        for far, on, _ in links:
            for reference in on.references:
                for shape in reference.shapes:
                    if shape.label in searched and (shape, far) not in self._asserted:
                        yield shape, far

    def _assume(self, claim: Claim) -> Formula:
        self._asserted[claim] = self.circuit.variable()
        return self._asserted[claim]

    def _finish(self, claim: Claim, tally: Tally, links: list[Link]) -> None:
        (shape, node), circuit = claim, self.circuit
        tally, unsure = self._sorted_out(tally, links)
        if not unsure:
            holds = constant(self._conditions.hold(shape, node, tally))
        else:
            holds = self._encoder(shape, node).formula(shape.pattern, shape.bag(tally), unsure)
            if holds != FALSE and not self._conditions.extensions_pass(shape, node):
                holds = FALSE
        forced = self._analysis.forced(shape.label)
        free = holds != FALSE and not forced and shape.label in self._plan.chosen
        if not (free or self._asserted[claim]):
            self._asserted[claim] = holds
            return
        asserted = self._asserted[claim] or self._assume(claim)
        circuit.restrict(asserted, [-asserted, holds], *[[asserted, -holds]] * forced)

    def _sorted_out(self, tally: Tally, links: list[Link]) -> tuple[Tally, list[Unsure]]:
        """The tally with the triples whose class is settled, and the other triples."""
        unsure = []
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
            unsure.append(Unsure(present, bits, tuple(tests), bits | possible))
        return tally, unsure

    def _meets(self, reference: Reference, node: TERM) -> Formula:
        verdict = self._negated_at_will if reference.negated else self.asserted
        if len(reference.shapes) == 1:
            return verdict(reference.shapes[0], node)
        verdicts = [verdict(shape, node) for shape in reference.shapes]
        return self.circuit.all(verdicts) if reference.every else self.circuit.any(verdicts)

    def _negated_at_will(self, shape: Shape, node: TERM) -> Formula:
        if self._analysis.negates_freely and shape.label not in self._plan.chosen:
            return TRUE  # no rule that the question reaches could lose by it
        return self.negated(shape, node)

    def _encoder(self, shape: Shape, node: TERM) -> Encoder:
        accept = partial(self._conditions.accept, shape, node)
        sufficient = not self._analysis.forced(shape.label)
        return Encoder(
            self.circuit, accept, lambda b: shape.reduced(b)(node), self._cliques, sufficient
        )
