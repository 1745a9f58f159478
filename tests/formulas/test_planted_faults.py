"""Faults in the branches that `z` runs, of kinds that the mutation operators do not make."""

from dataclasses import dataclass
from functools import cache

import pytest
from formulas.command import PAPER, checker_of
from formulas.trials import SampleSize
from mutation.mutants import SPEC, Mutant

from formulas import changes

pytestmark = [
    pytest.mark.slow,
    pytest.mark.skipif(not PAPER.exists(), reason=f"{PAPER} is absent"),
]

SATISFIES = "TypingSatisfies(G, S, t, u, C, C.Ts).holds(ctx)"
FAULTS = {
    "typings.py typingSatisfies": (f"return {SATISFIES}", f"return {SATISFIES} is False"),
    "typings.py verdictSets": ("set(), ", ""),
    "negshapes.py underOneOfExpr": ("return underOneOfExpr(ctx, x1)", "return frozenset()"),
    "witness.py incNeigh": ("if o == n]", "if o == n != s]"),
    "reduction.py rulePaths": ("below | {()}", "frozenset({()})"),
    "reduction.py ElimExpr.holds": ('ctx.reading.elim_expr == "any-branch"', "bool(ExprsL)"),
    "reduction.py _among": ("(*b.ExprsL, x, *b.ExprsR)", "(*b.ExprsR, x, *b.ExprsL)"),
    "conditions.py OutgoingTriples.holds": ("self.wm if isinstance(x, out)", "()"),
    "conditions.py IncomingTriples.holds": ("self.wm if isinstance(x, inc)", "()"),
    "prooftrees.py proofTrees": (
        "yield ruleOneOf(o, tree)",
        "yield from [ruleOneOf(o, tree)][o.i - 1 :]",
    ),
    "validity.py validTypings": (
        "for T in ordered(shapes(S))]",
        "for T in ordered(shapes(S))[1:]]",
    ),
    "validity.py onTheLabel": ("in jointChoices(ctx, b))", "in list(jointChoices(ctx, b))[:1])"),
    "validity.py onTheSets": ("in extConds(m.ruleT)", "in extConds(m.ruleT)[:1]"),
    "validity.py onTheProofs": (
        "exists(onTheProof(ctx, w) for w in c.proofWitnesses(ctx, m))",
        "onTheProof(ctx, next(c.proofWitnesses(ctx, m)))",
    ),
    "validity.py onTheProof": (
        "in applications(ctx, w.tree)",
        "in applications(ctx, w.tree) if not a.path",
    ),
}
MISSED = {
    "conditions.py OneOfNodes_axiom": ("in typings(ctx, o.G, o.S_ri)", "in typings(ctx, o.G, o.S)"),
    "negshapes.py inTripleConstr": ("in ordered(shapes(S))", "in ordered(shapes(S))[:2]"),
    "typings.py MatchingTriples.holds": ("if (q, o) == (p, n)", "if (q, o) == (p, n) and u != n"),
}
"""Faults that the samples do not show. One that is noticed belongs in `FAULTS`."""


@dataclass(frozen=True)
class Planted(Mutant):
    def source(self):
        old, new = (FAULTS | MISSED)[f"{self.file} {self.function}"]
        text = (SPEC / self.file).read_text("utf-8")
        assert text.count(old) == 1
        return text.replace(old, new)


@cache
def checker():
    return checker_of(PAPER.read_text("utf-8"), SampleSize(universes=100, instances=60))


@pytest.mark.parametrize("where", FAULTS)
def test_a_formula_is_false_with_the_fault(where):
    file, function = where.split()
    assert changes.outcome_of(checker(), Planted(file, 0, function, "", 0)) == changes.FALSE


@pytest.mark.parametrize("where", MISSED)
def test_the_known_misses_are_still_missed(where):
    file, function = where.split()
    assert changes.outcome_of(checker(), Planted(file, 0, function, "", 0)) == changes.UNNOTICED


def test_the_same_universes_show_nothing_false_without_a_fault():
    whole = checker().amended
    result = checker().check(whole, whole.paragraph("validTypings"))
    assert (result.false, result.gaps) == ([], [])
