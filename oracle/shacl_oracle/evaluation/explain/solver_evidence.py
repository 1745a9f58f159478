"""The typings that an explanation of the solver's verdict is read from."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import partial
from itertools import islice

from shacl_oracle.core.model import Json, Question
from shacl_oracle.evaluation.engines import solver
from shacl_oracle.evaluation.engines.literal.memory import Metered
from shacl_oracle.evaluation.explain.cause import Cause, Pair
from shacl_oracle.evaluation.explain.checking import Checker
from shacl_oracle.evaluation.explain.diagnosis import diagnose
from shacl_oracle.evaluation.explain.evidence import Evidence, Support
from shacl_oracle.evaluation.explain.local import Local
from shacl_oracle.evaluation.explain.neighbourhood import Neighbourhoods, guided_by
from shacl_oracle.evaluation.explain.words import LIST_LIMIT, Words
from shacl_spec.conditions import ProofWitness
from shacl_spec.inference import Triples, inc
from shacl_spec.prooftrees import RuleTree, baseNeigh
from shacl_spec.rdf import TERM
from shacl_spec.readings import Interpretation
from shacl_spec.shapes import shapes
from shacl_spec.syntax import ShapeExpr, group, oneOf, repetition, someOf
from shacl_spec.toolkit import Function, ordered, union
from shacl_spec.welldefined import ShapeVerdict, assert_

_NO_TYPING = Cause(
    "validTypings",
    "the graph has no valid typing at all: somewhere a label of negshapes depends on itself in "
    "such a way that it can be neither asserted nor negated",
)
_SELF_DEFEATING = Cause(
    "validTypings",
    "the conditions can hold here, but in no valid typing that also asserts the shape: through a "
    "cycle, the assertion breaks the conditions of another verdict",
)


class SolverEvidence(Evidence):
    """Reads one of the solver's typings, a neighbourhood at a time."""

    def __init__(self, question: Question, reading: Interpretation, steps: int) -> None:
        super().__init__(question, reading, steps)
        self._solved = solver.Solved(self.schema, self.graph, reading, steps)
        self._near = Neighbourhoods(question, reading, steps, self._solved.conforms)
        self._checker = Checker()

    def support(self, pairs: Sequence[Pair], words: Words) -> Support:
        shown = self._nearest([n for n, _ in pairs])
        if hidden := len(self._near.around) - sum(u in self._near.around for u in shown):
            words.omitted["nodes"] += hidden
        typed, labels = self._solved.support(pairs, shown), sorted(shapes(self.schema))
        t = Function({u: union(typed(u, T) for T in labels) for u in shown})
        return Support(t, [self._examine(typed, n, assert_(T)) for n, T in pairs])

    def checked(self, support: Support, words: Words) -> Json:
        first = support.locals[0]
        assert isinstance(first, SolverLocal)
        examine = partial(self._examine, first.typed)
        return {"checked": self._checker.check(support.locals, examine, words)}

    def causes(self, n: TERM, T: str, words: Words) -> list[Cause]:
        def fails(u: TERM, label: str) -> bool:
            return not self._solved.has(u, label)

        if not self._solved.some_typing_counts():
            return [_NO_TYPING]
        nearest, brave = self._solved.nearest(n, T), self.reading.recursion == "brave"

        def supposing(u: TERM, label: str) -> frozenset[ShapeVerdict]:
            asked = brave and (u, label) == (n, T)  # which matters on a loop
            return frozenset({assert_(T)}) if asked else nearest(u, label)

        return diagnose(self._local(supposing, n, T), fails, words) or [_SELF_DEFEATING]

    def conflict(self, pairs: Sequence[Pair]) -> list[Pair]:
        return self._solved.conflict(pairs)

    def _local(self, typed: solver.Typed, n: TERM, T: str) -> "SolverLocal":
        local = SolverLocal(*self._near.bind(typed, n, T))
        local.solved, local.typed = self._solved, typed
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
    solved: solver.Solved
    typed: solver.Typed

    def fits(self, triples: Triples, x: ShapeExpr) -> bool:
        return self.branch_holds(triples, _inclusive(x))

    def branch_holds(self, triples: Triples, x: ShapeExpr) -> bool:
        witnesses = {t: self.witnesses[t] for t in triples}
        return solver.holds(x, witnesses, self.ctx.reading, self.ctx.budget)

    def suspects(self) -> Iterable[RuleTree]:
        if self._prove():
            return []
        lax = replace(self.ctx.reading, rule_paths="leaves")  # which judges no one-of
        return filter(None, [solver.prove(self.v.Expr, self.witnesses, lax, self.ctx.budget)])

    def proof(self) -> RuleTree:
        tree = self._prove()
        assert tree is not None
        return tree

    def proving(self, tree: RuleTree) -> tuple[Metered, ProofWitness]:
        return guided_by(self.ctx, tree), super().proving(tree)[1]

    def sparing(self) -> Local:
        """Without the incoming triples that no proof can take."""
        matching = self.sets.MatchingNeigh
        tree = self._prove(matching & self.incoming)
        unused = self.sets.OpenProp | matching - (baseNeigh(tree) if tree else matching)
        return self.without(frozenset(t.t for t in unused if isinstance(t, inc)))

    def _prove(self, spare: Triples = frozenset()) -> RuleTree | None:
        ctx, v = self.ctx, self.v
        barred = self.solved.barred(v.n, v.T)
        return solver.prove(v.Expr, self.witnesses, ctx.reading, ctx.budget, barred, spare)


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
