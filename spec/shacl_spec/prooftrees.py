"""§5.4. Proof trees, which remember the choices that `satisfies` forgets."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import product
from typing import TypeAlias

from shacl_spec.context import Context, cached
from shacl_spec.inference import (
    InfRule,
    RuleEmpty,
    RuleGroup,
    RuleInverseTripleConstraint,
    RuleOneOf,
    RuleRepeat,
    RuleSomeOf,
    RuleTripleConstraint,
    Triples,
)
from shacl_spec.syntax import ShapeExpr
from shacl_spec.toolkit import Enumeration, value


@value
class ruleEmpty:
    """§5.4. A leaf for the empty shape."""

    rule: RuleEmpty


@value
class ruleTripleConstraint:
    """§5.4. A leaf for `p::C`."""

    rule: RuleTripleConstraint


@value
class ruleInverseTripleConstraint:
    """§5.4. A leaf for `^p::C`."""

    rule: RuleInverseTripleConstraint


@value
class ruleSomeOf:
    """§5.4. A some-of, above the tree for its chosen branch."""

    rule: RuleSomeOf
    tree: RuleTree


@value
class ruleOneOf:
    """§5.4. A one-of, above the tree for its chosen branch."""

    rule: RuleOneOf
    tree: RuleTree


@value
class ruleGroup:
    """§5.4. A group, above a tree for each component."""

    rule: RuleGroup
    trees: tuple[RuleTree, ...]


@value
class ruleRepeat:
    """§5.4. A repetition, above a tree for each iteration."""

    rule: RuleRepeat
    trees: tuple[RuleTree, ...]


Leaf: TypeAlias = ruleEmpty | ruleTripleConstraint | ruleInverseTripleConstraint

RuleTree: TypeAlias = Leaf | ruleSomeOf | ruleOneOf | ruleGroup | ruleRepeat
"""§5.4. A tree of rule applications, whether or not they fit together."""


def baseRule(tree: RuleTree) -> InfRule:
    """§5.4. The conclusion at the root."""
    return InfRule(tree.rule.Neigh, tree.rule.Expr)


def baseNeigh(tree: RuleTree) -> Triples:
    """§5.4. The triples of that conclusion."""
    return baseRule(tree).Neigh


def baseExpr(tree: RuleTree) -> ShapeExpr:
    """§5.4. The expression of that conclusion."""
    return baseRule(tree).Expr


@cached
def ProofTree(ctx: Context, tree: RuleTree) -> bool:
    """§5.4. Whether each child proves its parent's premise: the section's seven axioms."""

    def proves(child: RuleTree, Neigh: Triples, Expr: ShapeExpr) -> bool:
        return baseNeigh(child) == Neigh and baseExpr(child) == Expr and ProofTree(ctx, child)

    if not tree.rule.holds(ctx):  # then it is not even a RuleTree
        return False
    match tree:
        case ruleSomeOf(r, child) | ruleOneOf(r, child):
            return proves(child, r.Neigh, r.Exprs[r.i - 1])
        case ruleGroup(g, trees):
            return len(g.Exprs) == len(trees) and all(map(proves, trees, g.Neighs, g.Exprs))
        case ruleRepeat(rep, trees):
            return len(rep.Neighs) == len(trees) and all(
                proves(child, N, rep.Expr1) for child, N in zip(trees, rep.Neighs, strict=True)
            )
        case _:
            return True


@cached
def proofTrees(ctx: Context, Neigh: Triples, Expr: ShapeExpr) -> Iterable[RuleTree]:
    """The range of a quantifier over the proof trees that have this conclusion."""
    return Enumeration(_trees(ctx, Neigh, Expr))


def _trees(ctx: Context, Neigh: Triples, Expr: ShapeExpr) -> Iterator[RuleTree]:
    conclusion = (ctx, Neigh, Expr)
    yield from map(ruleEmpty, RuleEmpty.bindings(*conclusion))
    yield from map(ruleTripleConstraint, RuleTripleConstraint.bindings(*conclusion))
    yield from map(ruleInverseTripleConstraint, RuleInverseTripleConstraint.bindings(*conclusion))
    for s in RuleSomeOf.bindings(*conclusion):
        for (tree,) in _children(ctx, [Neigh], [s.Exprs[s.i - 1]]):
            yield ruleSomeOf(s, tree)
    for o in RuleOneOf.bindings(*conclusion):
        for (tree,) in _children(ctx, [Neigh], [o.Exprs[o.i - 1]]):
            yield ruleOneOf(o, tree)
    for g in RuleGroup.bindings(*conclusion):
        for trees in _children(ctx, g.Neighs, g.Exprs):
            yield ruleGroup(g, trees)
    for r in RuleRepeat.bindings(*conclusion):
        for trees in _children(ctx, r.Neighs, [r.Expr1] * r.k):
            yield ruleRepeat(r, trees)


def _children(
    ctx: Context, Neighs: Iterable[Triples], Exprs: Iterable[ShapeExpr]
) -> Iterator[tuple[RuleTree, ...]]:
    """Every way to prove each premise."""
    for trees in product(*(proofTrees(ctx, N, x) for N, x in zip(Neighs, Exprs, strict=True))):
        ctx.budget.spend(TREE_STEPS * len(trees), "proof trees")
        yield trees


TREE_STEPS = 10
"""A tree is kept once it is built, so it costs more steps than a partition, which is not."""
