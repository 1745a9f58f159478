"""§5.1-5.3. When a set of triples satisfies an expression, shape constraints aside.

Each rule is a schema: its fields are the declarations and `holds` is the predicate.
`candidates` enumerates the variables that a conclusion leaves open. Indices start at 1, as in Z.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import Self, TypeAlias

from shacl_spec.constraints import (
    Cardinality,
    Constraint,
    DirectedTripleConstraint,
    InverseTripleConstraint,
    TripleConstraint,
    ValueConstr,
    constrDTC,
    inBounds,
    inv,
    maxCard,
    nop,
    predDTC,
)
from shacl_spec.context import Context, cached
from shacl_spec.rdf import IRI, Statement, object, predicate
from shacl_spec.syntax import ShapeExpr, emptyshape, group, oneOf, repetition, someOf, triple
from shacl_spec.toolkit import partition, partitions, value
from shacl_spec.welldefined import allowed


@value
class out:
    """§5.1. A triple seen from its subject."""

    t: Statement


@value
class inc:
    """§5.1. A triple seen from its object."""

    t: Statement


LabelledTriple: TypeAlias = out | inc
"""§5.1. A triple with the end from which it is seen."""

Triples: TypeAlias = frozenset[LabelledTriple]


def matches(ctx: Context, t: LabelledTriple, X: DirectedTripleConstraint) -> bool:
    """§5.2. Whether an inference rule may count t towards X."""
    return matches_out(ctx, t, X) or matches_inc(t, X)


def matches_out(ctx: Context, t: LabelledTriple, X: DirectedTripleConstraint) -> bool:
    """§5.2. The outgoing half of `matches`."""
    if not (isinstance(t, out) and TripleConstraint(X) and predicate(t.t) == predDTC(X)):
        return False
    C = constrDTC(X)
    if ctx.reading.matches == "value" and isinstance(C, ValueConstr):
        return allowed(ctx, C, object(t.t))
    return True


def matches_inc(t: LabelledTriple, X: DirectedTripleConstraint) -> bool:
    """§5.2. The incoming half of `matches`."""
    return isinstance(t, inc) and InverseTripleConstraint(X) and predicate(t.t) == predDTC(X)


@cached
def satisfies(ctx: Context, Neigh: Triples, Expr: ShapeExpr) -> bool:
    """§5.3. The union of the seven rules."""
    return (
        rule_empty(ctx, Neigh, Expr)
        or rule_triple_constraint(ctx, Neigh, Expr)
        or rule_inverse_triple_constraint(ctx, Neigh, Expr)
        or rule_some_of(ctx, Neigh, Expr)
        or rule_one_of(ctx, Neigh, Expr)
        or rule_group(ctx, Neigh, Expr)
        or rule_repeat(ctx, Neigh, Expr)
    )


@value
class InfRule:
    """§5.3. The conclusion that every rule has."""

    Neigh: Triples
    Expr: ShapeExpr

    def holds(self, ctx: Context) -> bool:
        return True

    @classmethod
    def candidates(cls, ctx: Context, Neigh: Triples, Expr: ShapeExpr) -> Iterator[Self]:
        yield cls(Neigh, Expr)

    @classmethod
    def bindings(cls, ctx: Context, Neigh: Triples, Expr: ShapeExpr) -> Iterator[Self]:
        """The applications of the rule that have this conclusion."""
        return (r for r in cls.candidates(ctx, Neigh, Expr) if r.holds(ctx))


@value
class RuleEmpty(InfRule):
    """§5.3. The empty shape takes no triples."""

    def holds(self, ctx: Context) -> bool:
        return (
            self.Expr == emptyshape()
            and self.Neigh == frozenset()
        )  # fmt: skip


def rule_empty(ctx: Context, Neigh: Triples, Expr: ShapeExpr) -> bool:
    """§5.3. The conclusions of `RuleEmpty`."""
    return any(RuleEmpty.bindings(ctx, Neigh, Expr))


@value
class _Counting(InfRule):
    """The declarations that the two triple rules share."""

    k: int
    p: IRI
    C: Constraint
    c: Cardinality

    def counts(self, reading: str) -> bool:
        if reading == "repeatable" and self.Neigh:
            return self.k >= len(self.Neigh)
        return self.k == len(self.Neigh)

    @classmethod
    def counted(cls, Neigh: Triples, Expr: triple) -> Iterator[Self]:
        # If any k of at least #Neigh is in bounds, the least one is.
        k = max(len(Neigh), Expr.c[0])
        yield cls(Neigh, Expr, k, predDTC(Expr.dtc), constrDTC(Expr.dtc), Expr.c)


@value
class RuleTripleConstraint(_Counting):
    """§5.3. `p::C` takes the right number of outgoing triples on p."""

    def holds(self, ctx: Context) -> bool:
        X = DirectedTripleConstraint(nop(self.p), self.C)
        return (
            self.Expr == triple(X, self.c)
            and self.counts(ctx.reading.out_triples)
            and inBounds(self.k, self.c)
            and all(matches(ctx, t, X) for t in self.Neigh)
        )

    @classmethod
    def candidates(cls, ctx: Context, Neigh: Triples, Expr: ShapeExpr) -> Iterator[Self]:
        if isinstance(Expr, triple) and TripleConstraint(Expr.dtc):
            yield from cls.counted(Neigh, Expr)


def rule_triple_constraint(ctx: Context, Neigh: Triples, Expr: ShapeExpr) -> bool:
    """§5.3. The conclusions of `RuleTripleConstraint`."""
    return any(RuleTripleConstraint.bindings(ctx, Neigh, Expr))


@value
class RuleInverseTripleConstraint(_Counting):
    """§5.3. `^p::C` takes the right number of incoming triples on p."""

    def holds(self, ctx: Context) -> bool:
        X = DirectedTripleConstraint(inv(self.p), self.C)
        return (
            self.Expr == triple(X, self.c)
            and self.counts(ctx.reading.inc_triples)
            and inBounds(self.k, self.c)
            and all(matches(ctx, t, X) for t in self.Neigh)
        )

    @classmethod
    def candidates(cls, ctx: Context, Neigh: Triples, Expr: ShapeExpr) -> Iterator[Self]:
        if isinstance(Expr, triple) and InverseTripleConstraint(Expr.dtc):
            yield from cls.counted(Neigh, Expr)


def rule_inverse_triple_constraint(ctx: Context, Neigh: Triples, Expr: ShapeExpr) -> bool:
    """§5.3. The conclusions of the inverse rule. The printed axiom names the forward one."""
    return any(RuleInverseTripleConstraint.bindings(ctx, Neigh, Expr))


@value
class RuleSomeOf(InfRule):
    """§5.3. Component i takes all the triples."""

    Exprs: tuple[ShapeExpr, ...]
    i: int

    def holds(self, ctx: Context) -> bool:
        return (
            self.Expr == someOf(self.Exprs)
            and 1 <= self.i <= len(self.Exprs)
            and satisfies(ctx, self.Neigh, self.Exprs[self.i - 1])
        )

    @classmethod
    def candidates(cls, ctx: Context, Neigh: Triples, Expr: ShapeExpr) -> Iterator[Self]:
        if isinstance(Expr, someOf):
            ctx.budget.spend(len(Expr.xs), "branches")
            yield from (cls(Neigh, Expr, Expr.xs, i) for i, _ in enumerate(Expr.xs, 1))


def rule_some_of(ctx: Context, Neigh: Triples, Expr: ShapeExpr) -> bool:
    """§5.3. The conclusions of `RuleSomeOf`."""
    return any(RuleSomeOf.bindings(ctx, Neigh, Expr))


@value
class RuleOneOf(InfRule):
    """§5.3. The same as some-of. Exclusivity waits for `OneOfNodes`."""

    Exprs: tuple[ShapeExpr, ...]
    i: int

    def holds(self, ctx: Context) -> bool:
        return (
            self.Expr == oneOf(self.Exprs)
            and 1 <= self.i <= len(self.Exprs)
            and satisfies(ctx, self.Neigh, self.Exprs[self.i - 1])
        )

    @classmethod
    def candidates(cls, ctx: Context, Neigh: Triples, Expr: ShapeExpr) -> Iterator[Self]:
        if isinstance(Expr, oneOf):
            ctx.budget.spend(len(Expr.xs), "branches")
            yield from (cls(Neigh, Expr, Expr.xs, i) for i, _ in enumerate(Expr.xs, 1))


def rule_one_of(ctx: Context, Neigh: Triples, Expr: ShapeExpr) -> bool:
    """§5.3. The conclusions of `RuleOneOf`."""
    return any(RuleOneOf.bindings(ctx, Neigh, Expr))


def _shared_out(Neighs: tuple[Triples, ...], Neigh: Triples, reading: str) -> bool:
    """`Neighs partition Neigh`. A part that is disjoint from itself is empty."""
    return partition(Neighs, Neigh) and not (reading == "all-pairs" and any(Neighs))


@value
class RuleGroup(InfRule):
    """§5.3. Each component takes one part of the triples."""

    Neighs: tuple[Triples, ...]
    Exprs: tuple[ShapeExpr, ...]

    def holds(self, ctx: Context) -> bool:
        return (
            self.Expr == group(self.Exprs)
            and _shared_out(self.Neighs, self.Neigh, ctx.reading.group_disjoint)
            and len(self.Neighs) == len(self.Exprs)
            and all(satisfies(ctx, N, x) for N, x in zip(self.Neighs, self.Exprs, strict=True))
        )

    @classmethod
    def candidates(cls, ctx: Context, Neigh: Triples, Expr: ShapeExpr) -> Iterator[Self]:
        if isinstance(Expr, group):
            for Neighs in partitions(ctx.budget, Neigh, len(Expr.xs)):
                yield cls(Neigh, Expr, Neighs, Expr.xs)


def rule_group(ctx: Context, Neigh: Triples, Expr: ShapeExpr) -> bool:
    """§5.3. The conclusions of `RuleGroup`."""
    return any(RuleGroup.bindings(ctx, Neigh, Expr))


@value
class RuleRepeat(InfRule):
    """§5.3. Each of k iterations takes one part of the triples."""

    Expr1: ShapeExpr
    Neighs: tuple[Triples, ...]
    k: int
    c: Cardinality

    def holds(self, ctx: Context) -> bool:
        return (
            (len(self.Neighs) > 0 or ctx.reading.repeat_zero == "allowed")
            and self.Expr == repetition(self.Expr1, self.c)
            and self.k == len(self.Neighs)
            and inBounds(self.k, self.c)
            and _shared_out(self.Neighs, self.Neigh, ctx.reading.repeat_disjoint)
            and all(satisfies(ctx, N, self.Expr1) for N in self.Neighs)
        )

    @classmethod
    def candidates(cls, ctx: Context, Neigh: Triples, Expr: ShapeExpr) -> Iterator[Self]:
        if isinstance(Expr, repetition):
            for k in _iterations(ctx, Neigh, Expr.c):
                for Neighs in partitions(ctx.budget, Neigh, k):
                    yield cls(Neigh, Expr, Expr.x, Neighs, k, Expr.c)


def _iterations(ctx: Context, Neigh: Triples, c: Cardinality) -> range:
    """The values of k that matter, out of infinitely many.

    Further iterations would be empty. They cannot help one tree to meet a condition, and one
    empty iteration is enough to show that not every tree meets it.
    """
    least, most = c
    spare = 1 if ctx.reading.proof_trees == "every" else 0
    last = max(least, len(Neigh) + spare, 1)
    return range(least, (min(last, most.m) if isinstance(most, maxCard) else last) + 1)


def rule_repeat(ctx: Context, Neigh: Triples, Expr: ShapeExpr) -> bool:
    """§5.3. The conclusions of `RuleRepeat`."""
    return any(RuleRepeat.bindings(ctx, Neigh, Expr))
