"""Candidates for a proof tree, built from the constructors of the free type `RuleTree`.

Nothing here calls spec/, so a tree that the transcription's own enumeration omits is still tried.
The candidates are only proposals: the paper's formulas say which of them are proof trees.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import cache
from itertools import combinations, islice
from typing import TypeAlias

from formulas.values import Tagged, ZValue, binding, items_of, ordered, sequence, tagged

Triples: TypeAlias = frozenset[Tagged]

MAX_TREES = 200
"""A list that is longer than this has been cut short."""


@cache
def candidate_trees(Neigh: Triples, Expr: Tagged) -> list[Tagged]:
    """The trees that follow the expression, and share out the triples among their leaves."""
    return _limited(_trees(Neigh, Expr))


def _limited(values: Iterable[ZValue]) -> list[ZValue]:
    return list(islice(values, MAX_TREES + 1))


def _trees(Neigh: Triples, Expr: Tagged) -> Iterator[Tagged]:
    def rule(**variables: ZValue) -> Tagged:
        return binding({"Neigh": Neigh, "Expr": Expr, **variables})

    match Expr.tag, Expr.content:
        case "emptyshape", _ if not Neigh:
            yield tagged("ruleEmpty", rule())
        case "triple", ((direction, C), c):
            label, constructor = _LEAVES[direction.tag]
            p, k = direction.content, len(Neigh)
            if all(t.tag == label and t.content[1] == p for t in Neigh) and _within(k, c):
                yield tagged(constructor, rule(k=k, p=p, C=C, c=c))
        case "someOf" | "oneOf", Exprs:
            constructor = "ruleSomeOf" if Expr.tag == "someOf" else "ruleOneOf"
            for i, branch in enumerate(items_of(Exprs), 1):
                for child in candidate_trees(Neigh, branch):
                    yield tagged(constructor, (rule(Exprs=Exprs, i=i), child))
        case "group", Exprs:
            for Neighs, children in _children(Neigh, tuple(items_of(Exprs))):
                root = rule(Neighs=sequence(Neighs), Exprs=Exprs)
                yield tagged("ruleGroup", (root, sequence(children)))
        case "repetition", (Expr1, c):
            # From none, up to one more than is needed, which is then an empty iteration.
            for k in range(max(c[0], len(Neigh)) + 2):
                for Neighs, children in _children(Neigh, (Expr1,) * k) if _within(k, c) else ():
                    root = rule(Expr1=Expr1, Neighs=sequence(Neighs), k=k, c=c)
                    yield tagged("ruleRepeat", (root, sequence(children)))


_LEAVES = {"nop": ("out", "ruleTripleConstraint"), "inv": ("inc", "ruleInverseTripleConstraint")}


def _within(k: int, cardinality: ZValue) -> bool:
    least, most = cardinality
    return bool(least <= k and (most.tag == "unbound" or k <= most.content))


@cache
def _children(Neigh: Triples, Exprs: tuple[Tagged, ...]) -> list[tuple[ZValue, ZValue]]:
    """The ways to give each expression a part of the triples, and a tree for that part."""
    if not Exprs:
        return [] if Neigh else [((), ())]
    subsets = (some for k in range(len(Neigh) + 1) for some in combinations(ordered(Neigh), k))
    return _limited(
        ((part, *parts), (tree, *trees))
        for part in map(frozenset, subsets)
        for tree in candidate_trees(part, Exprs[0])
        for parts, trees in _children(Neigh - part, Exprs[1:])
    )
