"""§5.5. The expression that is left when a one-of loses the branch that a proof tree took."""

from collections.abc import Callable, Iterator
from typing import Literal, TypeAlias, TypeVar

from shacl_spec.context import Context, wrappable
from shacl_spec.inference import RuleGroup, RuleOneOf, RuleRepeat, RuleSomeOf
from shacl_spec.prooftrees import (
    Leaf,
    ProofTree,
    RuleTree,
    ruleGroup,
    ruleOneOf,
    ruleRepeat,
    ruleSomeOf,
)
from shacl_spec.syntax import ShapeExpr, group, oneOf, repetition, someOf
from shacl_spec.toolkit import (
    Conjuncts,
    Truth,
    Undefined,
    at,
    defines,
    dom,
    domain,
    schema,
    seq1,
    solve,
    the,
    theta,
    where,
)

B = TypeVar("B")

Path: TypeAlias = tuple[int, ...]
Components: TypeAlias = tuple[ShapeExpr, ...]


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
    """§5.5. Child number ci."""
    domain(1 <= ci <= maxChild(tree))
    assert not isinstance(tree, Leaf)
    return tree.tree if isinstance(tree, ruleSomeOf | ruleOneOf) else at(tree.trees, ci)


@wrappable
def rulePaths(ctx: Context, tree: RuleTree) -> frozenset[Path]:
    """§5.5. The addresses of the tree's nodes."""
    if maxChild(tree) == 0:
        return frozenset({()})
    below = frozenset(
        (ci, *path)
        for ci in range(1, maxChild(tree) + 1)
        for path in rulePaths(ctx, childAt(tree, ci))
    )
    return below if ctx.reading.rule_paths == "leaves" else below | {()}


def treeAt(ctx: Context, tree: RuleTree, path: Path) -> RuleTree:
    """§5.5. The subtree at an address."""
    # Departure: under rule-paths=leaves the axioms disagree at the empty path, and the domain wins.
    domain(path in rulePaths(ctx, tree))
    return treeAt(ctx, childAt(tree, path[0]), path[1:]) if path else tree


@schema
class ElimExpr:
    """§5.5. Expr_ is the one-of Expr without its component i."""

    Expr: ShapeExpr
    Expr_: ShapeExpr
    Exprs: Components
    ExprsL: Components
    ExprsR: Components
    i: int

    @where
    def holds(self, ctx: Context) -> Conjuncts:
        Exprs, ExprsL, ExprsR, i = self.Exprs, self.ExprsL, self.ExprsR, self.i
        yield seq1(ExprsL, ExprsR) or ctx.reading.elim_expr == "any-branch"  # declared
        yield self.Expr == oneOf(Exprs)
        yield len(Exprs) > 1
        yield i in dom(Exprs)
        yield Exprs == (*ExprsL, at(Exprs, i), *ExprsR)
        yield defines(self.Expr_, oneOf((*ExprsL, *ExprsR)))


def elimExpr(ctx: Context, Expr: ShapeExpr, i: int) -> ShapeExpr | Undefined:
    """§5.5. `ElimExpr` as a partial function."""
    if isinstance(Expr, oneOf):
        b = solve(ctx, ElimExpr, Expr=Expr, Exprs=Expr.xs, i=i, **_around(Expr.xs, i))
        if isinstance(b, ElimExpr):
            return b.Expr_
    return Undefined("elimExpr", (Expr, i))


def _around(Exprs: Components, i: int) -> dict[str, Components]:
    # Departure: ExprsL and ExprsR split at the index, or equal components would give two results.
    return {"ExprsL": Exprs[: i - 1], "ExprsR": Exprs[i:]}


@schema
class RuleOneOfApplication:
    """§5.5. The address, in a proof tree, of a one-of whose exclusivity must be checked."""

    tree: RuleTree
    path: Path
    r: RuleTree
    rChild: RuleTree
    R: RuleOneOf

    @where
    def holds(self, ctx: Context) -> Conjuncts:
        tree, path, r, rChild, R = self.tree, self.path, self.r, self.rChild, self.R
        yield all(ProofTree(ctx, x) for x in (tree, r, rChild)) and R.holds(ctx)  # declared
        yield path in rulePaths(ctx, tree)
        yield r == treeAt(ctx, tree, path) == ruleOneOf(R, rChild)
        yield len(R.Exprs) > 1 or ctx.reading.one_of_singleton == "reduced"


def applicationAt(ctx: Context, tree: RuleTree, path: Path) -> RuleOneOfApplication | None:
    """The binding of `RuleOneOfApplication` that has this tree and path, if there is one."""
    if path in rulePaths(ctx, tree) and isinstance(r := treeAt(ctx, tree, path), ruleOneOf):
        a = RuleOneOfApplication(tree, path, r, r.tree, r.rule)
        return a if a.holds(ctx) else None
    return None


def applications(ctx: Context, tree: RuleTree) -> Iterator[RuleOneOfApplication]:
    """The range of a quantifier over `RuleOneOfApplication`, in one tree."""
    return filter(None, (applicationAt(ctx, tree, path) for path in sorted(rulePaths(ctx, tree))))


def reduceExpr(ctx: Context, tree: RuleTree, path: Path) -> ShapeExpr | Undefined:
    """§5.5. The tree's expression without the branch taken at the path."""
    a = applicationAt(ctx, tree, path)
    if a is None:
        return Undefined("reduceExpr", (path,))
    if path == ():
        return elimExpr(ctx, a.R.Expr, a.R.i)
    ci, tail = path[0], path[1:]
    known: dict[str, object]
    match tree:
        case ruleSomeOf(r, child):
            known = {"child": child, "tail": tail, **_around(r.Exprs, r.i)}
            return _by(ctx, ReduceSomeOf_axiom, solve(ctx, ReduceSomeOf, a, r, **known))
        case ruleOneOf(r, child):
            known = {"child": child, "tail": tail, **_around(r.Exprs, r.i)}
            return _by(ctx, ReduceOneOf_axiom, solve(ctx, ReduceOneOf, a, r, **known))
        case ruleGroup(r, children):
            known = {"children": children, "ci": ci, "tail": tail, **_around(r.Exprs, ci)}
            return _by(ctx, ReduceGroup_axiom, solve(ctx, ReduceGroup, a, r, **known))
        case _:
            assert isinstance(tree, ruleRepeat)
            known = {"children": tree.trees, "ci": ci, "tail": tail}
            return _by(ctx, ReduceRepeat_axiom, solve(ctx, ReduceRepeat, a, tree.rule, **known))


def _by(
    ctx: Context, axiom: Callable[[Context, B, ShapeExpr], Truth], b: B | Literal[False] | Undefined
) -> ShapeExpr | Undefined:
    """The value that an axiom gives `reduceExpr`. It is undefined if the reduction below is."""
    assert b is not False
    return b if isinstance(b, Undefined) else the(lambda reduced: axiom(ctx, b, reduced))


@schema
class ReduceSomeOf(RuleOneOfApplication, RuleSomeOf):
    """§5.5. Reduce inside the chosen branch of a some-of."""

    child: RuleTree
    tail: Path
    ExprsL: Components
    ExprsR: Components
    Expr_: ShapeExpr

    @where
    def holds(self, ctx: Context) -> Conjuncts:
        yield self.tree == ruleSomeOf(theta(RuleSomeOf, self), self.child)
        yield self.path == (1, *self.tail)
        yield self.Exprs == (*self.ExprsL, at(self.Exprs, self.i), *self.ExprsR)
        x = reduceExpr(ctx, self.child, self.tail)
        yield x if isinstance(x, Undefined) else defines(self.Expr_, someOf(_among(ctx, self, x)))


def ReduceSomeOf_axiom(ctx: Context, b: ReduceSomeOf, reduced: ShapeExpr) -> Truth:
    """§5.5. `reduced`, which stands for `reduceExpr(tree, path)`, is Expr_ below a some-of."""
    return defines(reduced, b.Expr_)


@schema
class ReduceOneOf(RuleOneOfApplication, RuleOneOf):
    """§5.5. Reduce inside the chosen branch of an outer one-of."""

    child: RuleTree
    tail: Path
    ExprsL: Components
    ExprsR: Components
    Expr_: ShapeExpr

    @where
    def holds(self, ctx: Context) -> Conjuncts:
        yield self.tree == ruleOneOf(theta(RuleOneOf, self), self.child)
        yield self.path == (1, *self.tail)
        yield self.Exprs == (*self.ExprsL, at(self.Exprs, self.i), *self.ExprsR)
        x = reduceExpr(ctx, self.child, self.tail)
        yield x if isinstance(x, Undefined) else defines(self.Expr_, oneOf(_among(ctx, self, x)))


def ReduceOneOf_axiom(ctx: Context, b: ReduceOneOf, reduced: ShapeExpr) -> Truth:
    """§5.5. `reduced`, which stands for `reduceExpr(tree, path)`, is Expr_ below a one-of."""
    return defines(reduced, b.Expr_)


@schema
class ReduceGroup(RuleOneOfApplication, RuleGroup):
    """§5.5. Reduce inside one component of a group."""

    children: tuple[RuleTree, ...]
    ci: int
    tail: Path
    ExprsL: Components
    ExprsR: Components
    Expr_: ShapeExpr

    @where
    def holds(self, ctx: Context) -> Conjuncts:
        yield self.tree == ruleGroup(theta(RuleGroup, self), self.children)
        yield self.path == (self.ci, *self.tail)
        yield self.Exprs == (*self.ExprsL, at(self.Exprs, self.ci), *self.ExprsR)
        x = reduceExpr(ctx, at(self.children, self.ci), self.tail)
        yield x if isinstance(x, Undefined) else defines(self.Expr_, group(_among(ctx, self, x)))


def ReduceGroup_axiom(ctx: Context, b: ReduceGroup, reduced: ShapeExpr) -> Truth:
    """§5.5. `reduced`, which stands for `reduceExpr(tree, path)`, is Expr_ below a group."""
    return defines(reduced, b.Expr_)


@schema
class ReduceRepeat(RuleOneOfApplication, RuleRepeat):
    """§5.5. Reduce inside one iteration, which changes the expression of them all."""

    children: tuple[RuleTree, ...]
    ci: int
    tail: Path
    Expr_: ShapeExpr

    @where
    def holds(self, ctx: Context) -> Conjuncts:
        yield self.tree == ruleRepeat(theta(RuleRepeat, self), self.children)
        yield self.path == (self.ci, *self.tail)
        x = reduceExpr(ctx, at(self.children, self.ci), self.tail)
        yield x if isinstance(x, Undefined) else defines(self.Expr_, repetition(x, self.c))


def ReduceRepeat_axiom(ctx: Context, b: ReduceRepeat, reduced: ShapeExpr) -> Truth:
    """§5.5. `reduced`, which stands for `reduceExpr(tree, path)`, is Expr_ below a repetition."""
    return defines(reduced, b.Expr_)


def _among(ctx: Context, b: ReduceSomeOf | ReduceOneOf | ReduceGroup, x: ShapeExpr) -> Components:
    """The reduced component between its siblings."""
    if ctx.reading.reduce_siblings == "left-left":
        return (*b.ExprsL, x, *b.ExprsL)
    return (*b.ExprsL, x, *b.ExprsR)
