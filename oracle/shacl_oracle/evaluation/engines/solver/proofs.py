"""The matcher on actual triples, for explanations: a yes or no, or one of the paper's trees."""

from collections import Counter
from collections.abc import Callable, Mapping
from typing import TypeAlias

from shacl_oracle.evaluation.engines.solver.expressions import (
    Bag,
    Bits,
    Branch,
    CompiledExpr,
    compile_expression,
    seen_by,
    with_spares,
)
from shacl_oracle.evaluation.engines.solver.matching import Matcher
from shacl_spec import inference as rules
from shacl_spec import prooftrees as trees
from shacl_spec.constraints import DirectedTripleConstraint, nop
from shacl_spec.inference import LabelledTriple, Triples
from shacl_spec.prooftrees import RuleTree
from shacl_spec.readings import Interpretation
from shacl_spec.syntax import ShapeExpr, emptyshape, group, oneOf, repetition, someOf, triple
from shacl_spec.toolkit import Budget

_TREE_STEPS = 10

Witnesses: TypeAlias = Mapping[LabelledTriple, frozenset[DirectedTripleConstraint]]
_Classed: TypeAlias = list[tuple[LabelledTriple, int]]


def holds(source: ShapeExpr, witnesses: Witnesses, reading: Interpretation, budget: Budget) -> bool:
    """Whether exactly these triples match, when each one-of is judged by its rivals."""
    bits: Bits = {}
    expr = compile_expression(source, reading, bits, by_rivals=True)
    return Matcher(budget).matches(expr, _bag(expr, _classed(witnesses, bits)))


def prove(
    source: ShapeExpr,
    witnesses: Witnesses,
    reading: Interpretation,
    budget: Budget,
    barred: Callable[[Branch], bool] = lambda branch: False,
    spare: Triples = frozenset(),
) -> RuleTree | None:
    """A proof tree with such witnesses, with no rival and no barred branch, if there is one.

    It may leave out any of the `spare` triples.
    """
    bits: Bits = {}
    expr, prover = compile_expression(source, reading, bits), _Prover(budget)
    triples = _classed(witnesses, bits)
    if spare and not prover.matcher.unbarred(expr, _bag(expr, triples), barred):
        bit = 1 << len(bits)
        triples = [(t, known | bit * (t in spare)) for t, known in triples]
        wider = with_spares(expr, [bit])
        if not (found := prover.matcher.unbarred(wider, _bag(wider, triples), barred)):
            return None
        triples = [item for share in prover.shares(found, triples)[:-1] for item in share]
    found = prover.matcher.unbarred(expr, _bag(expr, triples), barred)
    return prover.tree(found, triples) if found else None


def _classed(witnesses: Witnesses, bits: Bits) -> _Classed:
    classed = [(t, sum(bits.get(X, 0) for X in Xs)) for t, Xs in witnesses.items()]
    return sorted(classed, key=lambda item: (item[0].t, item[1]))


def _bag(expr: CompiledExpr, triples: _Classed) -> Bag:
    return seen_by(expr.mask, Counter(bits for _, bits in triples).items())


class _Prover:
    """Turns a match that was found by counting into one of the paper's proof trees."""

    def __init__(self, budget: Budget) -> None:
        self.matcher = Matcher(budget)
        self._budget = budget

    def tree(self, expr: CompiledExpr, triples: _Classed) -> RuleTree:
        self._budget.spend(_TREE_STEPS + len(triples), "proof trees")
        x, Neigh = expr.source, frozenset(t for t, _ in triples)
        match x:
            case emptyshape():
                return trees.ruleEmpty(rules.RuleEmpty(Neigh, x))
            case triple(X, c):
                leaf = (Neigh, x, max(len(Neigh), c[0]), X.dp.p, X.C, c)
                if isinstance(X.dp, nop):
                    return trees.ruleTripleConstraint(rules.RuleTripleConstraint(*leaf))
                return trees.ruleInverseTripleConstraint(rules.RuleInverseTripleConstraint(*leaf))
            case someOf(xs) | oneOf(xs):
                i = self.matcher.branch(expr, _bag(expr, triples))
                branch = self.tree(expr.parts[i], triples)
                if isinstance(x, someOf):
                    return trees.ruleSomeOf(rules.RuleSomeOf(Neigh, x, xs, i + 1), branch)
                return trees.ruleOneOf(rules.RuleOneOf(Neigh, x, xs, i + 1), branch)
            case group(xs):
                below = tuple(map(self.tree, expr.parts, self.shares(expr, triples)))
                Neighs = tuple(child.rule.Neigh for child in below)
                return trees.ruleGroup(rules.RuleGroup(Neigh, x, Neighs, xs), below)
            case repetition(body, c):
                shares = self.shares(expr, triples)
                spare = max(0, expr.fewest - len(shares))
                self._budget.spend(_TREE_STEPS * spare, "proof trees")
                below = tuple(self.tree(expr.parts[0], s) for s in shares + [[]] * spare)
                Neighs = tuple(child.rule.Neigh for child in below)
                rule = rules.RuleRepeat(Neigh, x, body, Neighs, len(below), c)
                return trees.ruleRepeat(rule, below)

    def shares(self, expr: CompiledExpr, triples: _Classed) -> list[_Classed]:
        pools: dict[int, _Classed] = {}
        for item in reversed(triples):
            pools.setdefault(item[1] & expr.mask, []).append(item)
        return [
            [pools[bits].pop() for bits, count in share for _ in range(count)]
            for share in self.matcher.split(expr, _bag(expr, triples))
        ]
