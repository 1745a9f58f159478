"""§5.5. The expression that is left when a one-of loses the branch that a proof tree took."""

from typing import TypeAlias

from shacl_spec.context import Context, cached
from shacl_spec.prooftrees import (
    Leaf,
    RuleTree,
    ruleGroup,
    ruleOneOf,
    ruleRepeat,
    ruleSomeOf,
)
from shacl_spec.syntax import ShapeExpr, group, oneOf, repetition, someOf
from shacl_spec.toolkit import Undefined

Path: TypeAlias = tuple[int, ...]
Reduced: TypeAlias = ShapeExpr | Undefined


def maxChild(tree: RuleTree) -> int:
    """§5.5. How many children the root has."""
    match tree:
        case ruleSomeOf() | ruleOneOf():
            return 1
        case ruleGroup(_, trees) | ruleRepeat(_, trees):
            return len(trees)
        case _:
            return 0


def childAt(tree: RuleTree, ci: int) -> RuleTree:
    """§5.5. Child number ci, from 1."""
    assert not isinstance(tree, Leaf) and 1 <= ci <= maxChild(tree)
    return tree.tree if isinstance(tree, ruleSomeOf | ruleOneOf) else tree.trees[ci - 1]


@cached
def rulePaths(ctx: Context, tree: RuleTree) -> frozenset[Path]:
    """§5.5. The addresses of the tree's nodes."""
    if maxChild(tree) == 0:
        return frozenset({()})
    below = frozenset(
        (ci, *path)
        for ci in range(1, maxChild(tree) + 1)
        for path in rulePaths(ctx, childAt(tree, ci))
    )
    ctx.budget.spend(len(below), "rule paths")
    return below if ctx.reading.rule_paths == "leaves" else below | {()}


def treeAt(tree: RuleTree, path: Path) -> RuleTree:
    """§5.5. The subtree at an address."""
    return treeAt(childAt(tree, path[0]), path[1:]) if path else tree


def _around(
    Exprs: tuple[ShapeExpr, ...], i: int
) -> tuple[tuple[ShapeExpr, ...], tuple[ShapeExpr, ...]]:
    """ExprsL and ExprsR. The paper leaves their lengths open; they are split at the index."""
    return Exprs[: i - 1], Exprs[i:]


def ElimExpr(ctx: Context, Expr: ShapeExpr, i: int) -> ShapeExpr | None:
    """§5.5. The one-of without component i, if the schema has a binding for the two."""
    if not (isinstance(Expr, oneOf) and len(Expr.xs) > 1 and 1 <= i <= len(Expr.xs)):
        return None
    ExprsL, ExprsR = _around(Expr.xs, i)
    if ctx.reading.elim_expr == "middle-only" and not (ExprsL and ExprsR):
        return None
    return oneOf(ExprsL + ExprsR)


def elimExpr(ctx: Context, Expr: ShapeExpr, i: int) -> Reduced:
    """§5.5. `ElimExpr` as a partial function."""
    return ElimExpr(ctx, Expr, i) or Undefined("elimExpr", (Expr, i))


def RuleOneOfApplication(ctx: Context, tree: RuleTree, path: Path) -> bool:
    """§5.5. Whether the address is that of a one-of whose exclusivity must be checked."""
    return (
        path in rulePaths(ctx, tree)
        and isinstance(r := treeAt(tree, path), ruleOneOf)
        and (len(r.rule.Exprs) > 1 or ctx.reading.one_of_singleton == "reduced")
    )


def reduceExpr(ctx: Context, tree: RuleTree, path: Path) -> Reduced:
    """§5.5. The tree's expression without the branch taken at a `RuleOneOfApplication`.

    The last four cases are the section's four free-standing axioms.
    """
    match tree:
        case ruleOneOf(R) if not path:
            return elimExpr(ctx, R.Expr, R.i)
        case ruleSomeOf():
            return ReduceSomeOf(ctx, tree, path)
        case ruleOneOf():
            return ReduceOneOf(ctx, tree, path)
        case ruleGroup():
            return ReduceGroup(ctx, tree, path)
        case _:
            assert isinstance(tree, ruleRepeat)
            return ReduceRepeat(ctx, tree, path)


def _rebuilt(
    ctx: Context,
    form: type[someOf | oneOf | group],
    Exprs: tuple[ShapeExpr, ...],
    i: int,
    x: Reduced,
) -> Reduced:
    """The last line of the three schemas below: x among the siblings of component i."""
    if isinstance(x, Undefined):
        return x
    ExprsL, ExprsR = _around(Exprs, i)
    right = ExprsL if ctx.reading.reduce_siblings == "left-left" else ExprsR
    return form((*ExprsL, x, *right))


def ReduceSomeOf(ctx: Context, tree: ruleSomeOf, path: Path) -> Reduced:
    """§5.5. Reduce inside the chosen branch of a some-of."""
    r, tail = tree.rule, path[1:]
    return _rebuilt(ctx, someOf, r.Exprs, r.i, reduceExpr(ctx, tree.tree, tail))


def ReduceOneOf(ctx: Context, tree: ruleOneOf, path: Path) -> Reduced:
    """§5.5. Reduce inside the chosen branch of an outer one-of."""
    r, tail = tree.rule, path[1:]
    return _rebuilt(ctx, oneOf, r.Exprs, r.i, reduceExpr(ctx, tree.tree, tail))


def ReduceGroup(ctx: Context, tree: ruleGroup, path: Path) -> Reduced:
    """§5.5. Reduce inside one component of a group."""
    ci, tail = path[0], path[1:]
    return _rebuilt(ctx, group, tree.rule.Exprs, ci, reduceExpr(ctx, childAt(tree, ci), tail))


def ReduceRepeat(ctx: Context, tree: ruleRepeat, path: Path) -> Reduced:
    """§5.5. Reduce inside one iteration, which changes the expression of them all."""
    ci, tail = path[0], path[1:]
    x = reduceExpr(ctx, childAt(tree, ci), tail)
    return x if isinstance(x, Undefined) else repetition(x, tree.rule.c)
