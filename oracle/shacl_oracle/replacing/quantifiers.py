"""Adapts the transcription's bounds on quantifiers, where they rest on a replaced definition."""

from collections.abc import Callable, Collection, Iterator, Mapping
from dataclasses import replace
from itertools import chain
from typing import Any

from shacl_oracle.replacing.names import TREE_DEFINITIONS
from shacl_spec.constraints import Cardinality
from shacl_spec.context import Context, wrappable

_COUNTS_TRIED = 100
"""How far above the number of triples, and above the minimum, a count in bounds is looked for."""


def adapt(
    spec: Mapping[str, Any], replaced: Collection[str], rebind: Callable[[Any, Any], None]
) -> None:
    inference, prooftrees = spec["inference"], spec["prooftrees"]

    def counts(least: int, c: Cardinality) -> list[int]:
        """That count, and the first from there on that is in bounds."""
        tried = chain(*(range(k, k + _COUNTS_TRIED) for k in (least, max(least, c[0]))))
        return sorted({least, next((k for k in tried if inference.inBounds(k, c)), least)})

    def iterations(ctx: Context, Neigh: Collection[Any], c: Cardinality) -> list[int]:
        enough = max(len(Neigh) + (ctx.reading.proof_trees == "every"), 1)
        every = [*range(enough), *counts(enough, c)]
        return every if "RuleRepeat" in replaced else [k for k in every if inference.inBounds(k, c)]

    def with_more_counts(candidates: Callable[..., Iterator[Any]]) -> Any:
        return staticmethod(
            lambda ctx, Neigh, Expr: dict.fromkeys(
                replace(r, k=k)
                for r in candidates(ctx, Neigh, Expr)
                for k in (r.k, *counts(len(Neigh), r.c))
            )
        )

    if "inBounds" in replaced or "RuleRepeat" in replaced:
        rebind(inference._iterations, iterations)
    for rule in (inference.RuleTripleConstraint, inference.RuleInverseTripleConstraint):
        if "inBounds" in replaced or rule.__name__ in replaced:
            rule.candidates = with_more_counts(rule.candidates)
    if any(name in replaced for name in TREE_DEFINITIONS):
        built = prooftrees.proofTrees.__wrapped__

        def proofTrees(ctx: Context, Neigh: Any, Expr: Any) -> Iterator[Any]:
            for tree in built(ctx, Neigh, Expr):
                base = prooftrees.baseNeigh(tree), prooftrees.baseExpr(tree)
                if base == (Neigh, Expr) and prooftrees.ProofTree(ctx, tree):
                    yield tree

        rebind(prooftrees.proofTrees, wrappable(proofTrees))
