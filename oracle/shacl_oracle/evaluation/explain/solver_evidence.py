"""The typings that an explanation of the solver's verdict is read from."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cached_property, partial
from itertools import islice

from shacl_oracle.core.model import Json, Question
from shacl_oracle.evaluation.engines import solver
from shacl_oracle.evaluation.engines.literal.memory import BudgetedContext
from shacl_oracle.evaluation.engines.solver import proofs
from shacl_oracle.evaluation.explain.cause import Cause, Pair
from shacl_oracle.evaluation.explain.checking import Checker
from shacl_oracle.evaluation.explain.diagnosis import diagnose
from shacl_oracle.evaluation.explain.evidence import Evidence, Support
from shacl_oracle.evaluation.explain.local import Local
from shacl_oracle.evaluation.explain.neighbourhood import Neighbourhoods, guided_by
from shacl_oracle.evaluation.explain.values import ValueFaults
from shacl_oracle.evaluation.explain.words import LIST_LIMIT, Words
from shacl_spec.conditions import ProofWitness
from shacl_spec.inference import Triples, inc
from shacl_spec.prooftrees import RuleTree, baseNeigh
from shacl_spec.rdf import TERM, Statement
from shacl_spec.readings import Interpretation
from shacl_spec.shapes import shapes
from shacl_spec.syntax import ShapeExpr, group, oneOf, repetition, someOf
from shacl_spec.toolkit import Function, OutOfBudget, ordered, union
from shacl_spec.typings import Typing, Verdicts
from shacl_spec.welldefined import ShapeVerdict, assert_

_NO_TYPING = (
    "the graph has no valid typing at all: somewhere a label of negshapes depends on itself in "
    "such a way that it can be neither asserted nor negated"
)
_CLAIMS = 2000
"""The most verdicts that are worked out only to be shown in a typing."""


class SolverEvidence(Evidence):
    """Reads one of the solver's typings, a neighbourhood at a time."""

    def __init__(self, question: Question, reading: Interpretation, steps: int) -> None:
        super().__init__(question, reading, steps)
        self._solved = solver.SolutionWithTypings(self.schema, self.graph, reading, steps)
        self._near = Neighbourhoods(question, reading, steps, self._solved.conforms)
        self._question = question
        self._checker = Checker(question.schema)

    def release(self) -> None:
        self._solved.release()

    def has(self, n: TERM, T: str) -> bool:
        return self._solved.has(n, T)

    def triples_at(self, n: TERM) -> Sequence[Statement]:
        return self._near.around.get(n, ())

    def support(self, pairs: Sequence[Pair], words: Words) -> Support:
        shown = self._nearest([n for n, _ in pairs])
        if len(shown) * len(self.schema) <= _CLAIMS:
            typed, labels = self._solved.support(pairs, shown), sorted(shapes(self.schema))
            t = Function({u: union(typed(u, T) for T in labels) for u in shown})
        else:
            typed = self._solved.support(pairs)
            t = self._rested_on(pairs, typed)
            words.omitted["verdicts"] += len(t) * len(self.schema) - sum(map(len, t.values()))
        if hidden := len(self._near.around.keys() - t.keys() - self.probe_nodes):
            words.omitted["nodes"] += hidden

        def examine(n: TERM, T: str) -> Local:
            return self._examine(typed, n, assert_(T))

        return Support(t, [examine(*pair) for pair in pairs], typed, examine)

    def _rested_on(self, pairs: Sequence[Pair], typed: solver.Typed) -> Typing:
        """The pairs, and the verdicts that their conditions read, nearest first."""
        claims: list[tuple[TERM, ShapeVerdict]] = [(n, assert_(T)) for n, T in pairs]
        seen = set(claims)
        t: dict[TERM, Verdicts] = {}
        for n, said in islice(claims, _CLAIMS):
            if n not in self.probe_nodes and (n in t or len(t) < LIST_LIMIT):
                t[n] = t.get(n, frozenset()) | {said}
            if isinstance(said, assert_) and len(claims) < _CLAIMS:
                read = self._near.verdicts_read(typed, n, said.T)
                fresh = [
                    (u, v) for u in ordered(read) for v in ordered(read[u]) if (u, v) not in seen
                ]
                seen.update(fresh)
                claims += fresh
        return Function(t)

    def checked(self, support: Support, words: Words) -> Json:
        examine = partial(self._examine, support.typed)
        reads = partial(self._near.verdicts_read, support.typed)
        return {"checked": self._checker.check(support.locals, examine, reads, words)}

    def causes(
        self, n: TERM, T: str, faults: ValueFaults, words: Words, regardless: bool
    ) -> list[Cause]:
        if not self._solved.some_typing_counts():
            return [Cause("validTypings", _NO_TYPING, words.quoted(None))]
        nearest, brave = self._solved.nearest(n, T), self.reading.recursion == "brave"

        def supposing(u: TERM, label: str) -> frozenset[ShapeVerdict]:
            asked = brave and (u, label) == (n, T)  # which matters on a loop
            return frozenset({assert_(T)}) if asked else nearest(u, label)

        try:
            return diagnose(self._local(supposing, n, T), faults, words, regardless)
        except OutOfBudget:
            # The verdict may not need the value that cannot be judged, so the causes may not.
            local = self._local(supposing, n, T, self._lenient)
            local.lenient = True
            if words.shex and (causes := diagnose(local, faults, words, regardless)):
                return causes
            raise

    @cached_property
    def _lenient(self) -> Neighbourhoods:
        return Neighbourhoods(self._question, self.reading, self.steps, self._solved.conforms, True)

    def conflict(self, pairs: Sequence[Pair]) -> list[Pair]:
        return self._solved.conflict(pairs)

    def _local(
        self, typed: solver.Typed, n: TERM, T: str, near: Neighbourhoods | None = None
    ) -> "SolverLocal":
        ctx, v = (near or self._near).bind(typed, n, T)
        local = SolverLocal(ctx, v, self.whole(v))
        local.solved = self._solved
        return local

    def _examine(self, typed: solver.Typed, n: TERM, said: ShapeVerdict) -> Local:
        local = self._local(typed, n, said.T)
        if isinstance(said, assert_) and self.reading.unmatched_incoming == "ignored":
            return local.sparing()
        return local

    def _nearest(self, start: list[TERM]) -> list[TERM]:
        around = self._near.around
        found = list(dict.fromkeys(start))[:LIST_LIMIT]
        for u in found:
            around.get(u, []).sort()  # at once, after the first time
            ends = {end for t in islice(around.get(u, ()), LIST_LIMIT) for end in (t[0], t[2])}
            found += ordered(ends.difference(found))[: LIST_LIMIT - len(found)]
        if len(around) <= LIST_LIMIT:
            found += ordered(around.keys() - found)
        return found


class SolverLocal(Local):
    solved: solver.SolutionWithTypings

    def fits(self, triples: Triples, x: ShapeExpr) -> bool:
        return self.branch_holds(triples, _inclusive(x))

    def branch_holds(self, triples: Triples, x: ShapeExpr) -> bool:
        witnesses = {t: self.witnesses[t] for t in triples}
        return proofs.holds(x, witnesses, self.ctx.reading, self.ctx.budget)

    def suspects(self) -> Iterable[RuleTree]:
        if self._prove():
            return []
        lax = replace(self.ctx.reading, rule_paths="leaves")  # which judges no one-of
        return filter(None, [proofs.prove(self.v.Expr, self.witnesses, lax, self.ctx.budget)])

    def proof(self) -> RuleTree:
        tree = self._prove()
        assert tree is not None
        return tree

    def proving(self, tree: RuleTree) -> tuple[BudgetedContext, ProofWitness]:
        return guided_by(self.ctx, tree), super().proving(tree)[1]

    def sparing(self) -> Local:
        """Without the incoming triples that no proof can take."""
        matching = self.sets.MatchingNeigh
        tree = self._prove(spare) if (spare := matching & self.incoming) else None
        unused = self.sets.OpenProp | matching - (baseNeigh(tree) if tree else matching)
        left_out = frozenset(t.t for t in unused if isinstance(t, inc))
        return self.without(left_out) if left_out else self

    def _prove(self, spare: Triples = frozenset()) -> RuleTree | None:
        ctx, v = self.ctx, self.v
        barred = self.solved.barred(v.n, v.T)
        return proofs.prove(v.Expr, self.witnesses, ctx.reading, ctx.budget, barred, spare)


def _inclusive(x: ShapeExpr) -> ShapeExpr:
    """The expression with some-of in place of every one-of."""
    match x:
        case someOf(xs) | oneOf(xs):
            return someOf(tuple(map(_inclusive, xs)))
        case group(xs):
            return group(tuple(map(_inclusive, xs)))
        case repetition():
            return replace(x, x=_inclusive(x.x))
        case _:
            return x
