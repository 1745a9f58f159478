"""What the literal engine puts around the definitions. None of it may change a value."""

from collections.abc import Hashable
from typing import Any

from shacl_oracle.core.expressions import children, parts
from shacl_oracle.evaluation.engines.literal import claims, ranges
from shacl_oracle.evaluation.engines.literal.memory import (
    BudgetedContext,
    Wrapper,
    bare,
    charged,
    remembered,
)
from shacl_oracle.evaluation.engines.literal.shortcuts import Shortcut
from shacl_spec import conditions, validity
from shacl_spec.beyond import incoming, recursion, rivals
from shacl_spec.beyond.stratification import stratified
from shacl_spec.conditions import ValidTypingNodeLabel
from shacl_spec.dependencies import dep_graph, dep_subgraph
from shacl_spec.extensions import f
from shacl_spec.inference import satisfies, shares
from shacl_spec.negshapes import negshapes
from shacl_spec.prooftrees import ProofTree, RuleTree, proofTrees
from shacl_spec.rdf import TERM, Graph
from shacl_spec.reduction import Path, rulePaths
from shacl_spec.syntax import Schema
from shacl_spec.toolkit import Function, Truth, adds, forall, partitions, theta
from shacl_spec.typings import (
    Matching,
    Typing,
    TypingMap,
    Verdicts,
    typedNodes,
    typings,
    verdictSets,
)
from shacl_spec.welldefined import DAG, SchemaWD, allowed, replaceShape
from shacl_spec.wellformed import SchemaWF
from shacl_spec.witness import incNeigh, outNeigh

_bare_adds = bare(adds)


def _adds(ctx: BudgetedContext, schema: type, b: Any) -> Truth:
    if schema is TypingMap:
        maps: _TypingMaps = _typing_maps(ctx, b.G, b.S)
        return maps.has(ctx, b)
    if schema is DAG:
        ctx.budget.spend(len(b.nodes) * len(b.edges), "dependencies")
    truth: Truth = _bare_adds(ctx, schema, b)
    return truth


class _TypingMaps:
    """`TypingMap` judges each t(n) alone, so each value is tested once, as if every node had it."""

    def __init__(self, ctx: BudgetedContext, G: Graph, S: Schema) -> None:
        self._nodes = typedNodes(ctx, G)
        self._passed: set[Verdicts] = set()
        self._judged: dict[Verdicts, Truth] = {}

    def has(self, ctx: BudgetedContext, b: TypingMap) -> Truth:
        t = b.t
        if not t or t.keys() != self._nodes:
            truth: Truth = _bare_adds(ctx, TypingMap, b)
            return truth
        return self._passed.issuperset(t.values()) or forall(
            self._everywhere(ctx, b, value) for value in t.values()
        )

    def _everywhere(self, ctx: BudgetedContext, b: TypingMap, value: Verdicts) -> Truth:
        if value not in self._judged:
            constant = TypingMap(b.G, b.S, Function(dict.fromkeys(b.t, value)))
            self._judged[value] = _bare_adds(ctx, TypingMap, constant)
            if self._judged[value] is True:
                self._passed.add(value)
        return self._judged[value]


_typing_maps = remembered(_TypingMaps)
_any_label = remembered(bare(conditions.labelAt), lambda ctx, G, S, t, n, T: (G, S, T))


def _labelAt(
    ctx: BudgetedContext, G: Graph, S: Schema, t: Typing, n: TERM, T: str
) -> ValidTypingNodeLabel:
    return theta(ValidTypingNodeLabel, _any_label(ctx, G, S, t, n, T), t=t, n=n)


def _rulePaths(ctx: BudgetedContext, tree: RuleTree) -> frozenset[Path]:
    paths: frozenset[Path] = bare(rulePaths)(ctx, tree)
    ctx.budget.spend(len(paths) - 1, "rule paths")
    return paths


def _with_left_out(ctx: BudgetedContext, *arguments: Hashable) -> Hashable:
    return ctx.left_out, arguments


def _neighbourhood(ctx: BudgetedContext, b: ValidTypingNodeLabel) -> Hashable:
    return b.G, b.n, ctx.left_out


def _squared(ctx: BudgetedContext, S: Schema) -> int:
    return len(S) ** 2


def _edges(ctx: BudgetedContext, S: Schema) -> int:
    return len(dep_graph(ctx, S).edges)


WRAPPERS: dict[Any, Wrapper] = {
    **{
        definition: remembered(bare(definition))
        for definition in (allowed, f, SchemaWD, ProofTree, outNeigh, typedNodes)
    },
    adds: _adds,
    partitions: ranges.partitions,
    # §4
    dep_graph: remembered(charged(dep_graph, "dependencies", _squared)),
    dep_subgraph: remembered(
        charged(
            dep_subgraph, "dependencies", lambda ctx, T, S: _edges(ctx, S) if SchemaWF(S) else 0
        )
    ),
    negshapes: remembered(charged(negshapes, "dependencies", _squared)),
    stratified: charged(stratified, "dependencies", lambda ctx, S: _edges(ctx, S) ** 2),
    # Under reduce-siblings=left-left an expression can double at each reduction.
    replaceShape: remembered(
        charged(replaceShape, "reduced schemas", lambda ctx, S, T, x: sum(1 for _ in parts(x)))
    ),
    # §5.3-5.9
    satisfies: remembered(charged(satisfies, "branches", lambda ctx, Neigh, x: len(children(x)))),
    shares: ranges.shares,
    proofTrees: remembered(ranges.proofTrees),
    rulePaths: remembered(_rulePaths),
    incNeigh: remembered(bare(incNeigh), _with_left_out),
    # §5.10-5.12
    typings: ranges.typings,
    verdictSets: remembered(ranges.verdictSets),
    Matching: remembered(bare(Matching), _with_left_out),
    # §5.13
    validity.validTypings: claims.validTypings,
    conditions.labelAt: _labelAt,
    validity.whenAsserted: claims.whenAsserted,
    conditions.MatchingOpenRest_axiom: remembered(
        bare(conditions.MatchingOpenRest_axiom), _neighbourhood
    ),
    conditions.PartitionNeigh_axiom: remembered(
        bare(conditions.PartitionNeigh_axiom), _neighbourhood
    ),
    validity.jointChoices: ranges.jointChoices,
    validity.onTheProof: charged(
        validity.onTheProof, "proof trees", lambda ctx, w: len(rulePaths(ctx, w.tree))
    ),
    conditions.OneOfNodes_axiom: remembered(
        bare(conditions.OneOfNodes_axiom), lambda ctx, o: (o.G, o.S_ri, o.n, o.T)
    ),
    # In neither text
    rivals.branchHolds: remembered(
        bare(rivals.branchHolds),
        lambda ctx, b, Neigh, x: (b.G, b.S, b.t, b.n, b.T, b.Xs, ctx.left_out, Neigh, x),
    ),
    rivals.sound: charged(
        rivals.sound, "proof trees", lambda ctx, b, tree: len(rulePaths(ctx, tree))
    ),
    incoming.leavingOut: ranges.leavingOut,
    recursion.complete: claims.complete,
    recursion.keptTypings: remembered(bare(recursion.keptTypings)),
}


def _adds_paying_for_refusals(ctx: BudgetedContext, schema: type, b: Any) -> Truth:
    """Under a user's reading, any number of candidates may fail to be typings."""
    if schema is TypingMap and Shortcut.FORM_OF_TYPINGS in ctx.dropped:
        ctx.budget.spend(len(b.t) * len(b.S), "typings")
        truth: Truth = _bare_adds(ctx, schema, b)
    elif (truth := _adds(ctx, schema, b)) is False and schema is TypingMap:
        ctx.budget.spend(len(b.t), "typings")
    return truth


def without(dropped: frozenset[Shortcut]) -> dict[Any, Wrapper]:
    """The wrappers for a user's reading. Each that is dropped gives way to one that only pays."""

    def exact(definition: Any) -> Wrapper:
        return charged(definition, "typings", lambda ctx, b: len(b.G) + len(b.Xs))

    unassuming: dict[Shortcut, dict[Any, Wrapper]] = {
        Shortcut.FORM_OF_TYPINGS: {verdictSets: remembered(ranges.all_verdictSets)},
        Shortcut.SHARES_BY_PROPERTY: {shares: bare(shares)},
        Shortcut.CONDITIONS_BY_FAR_ENDS: {validity.whenAsserted: exact(validity.whenAsserted)},
        Shortcut.REFUTED_TYPINGS: {
            validity.validTypings: remembered(
                charged(validity.validTypings, "typings", lambda ctx, G, S, t: 3 * len(t) * len(S))
            ),
            recursion.complete: bare(recursion.complete),
        },
        Shortcut.AXIOMS_BY_WHAT_THEY_READ: {
            axiom: exact(axiom)
            for axiom in (
                conditions.MatchingOpenRest_axiom,
                conditions.PartitionNeigh_axiom,
                conditions.OneOfNodes_axiom,
            )
        },
    }
    wrappers: dict[Any, Wrapper] = {
        **WRAPPERS,
        adds: _adds_paying_for_refusals,
        validity.jointChoices: ranges.possible_splits,
    }
    for shortcut in dropped:
        wrappers |= unassuming.get(shortcut, {})
    return wrappers
