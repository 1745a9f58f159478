"""§5.10-5.12. Typings, and the triples that match a constraint under one."""

from collections.abc import Iterator
from itertools import product
from typing import TypeAlias

from shacl_spec.constraints import (
    Constraint,
    DirectedTripleConstraint,
    ShapeConstr,
    ShapeLabel,
    ValueConstr,
    and_,
    constrDTC,
    inv,
    nand,
    nop,
    nor,
    or_,
    predDTC,
)
from shacl_spec.context import Context, wrappable
from shacl_spec.inference import Triples, inc, out
from shacl_spec.negshapes import negshapes
from shacl_spec.rdf import TERM, Graph, Iri, nodes
from shacl_spec.shapes import shapes
from shacl_spec.syntax import Schema
from shacl_spec.toolkit import (
    Conjuncts,
    Function,
    Truth,
    defines,
    domain,
    exists,
    forall,
    mu,
    ordered,
    schema,
    seq1,
    where,
)
from shacl_spec.vague import forall_in, member
from shacl_spec.welldefined import SchemaWD, ShapeVerdict, allowed, assert_, negate

Verdicts: TypeAlias = frozenset[ShapeVerdict]

Typing: TypeAlias = Function[TERM, Verdicts]
"""§5.10. Says which shapes some nodes have and lack."""


@wrappable
def typedNodes(ctx: Context, G: Graph) -> frozenset[TERM]:
    """What the paper writes as `nodes(G)` from here on. `focus=any` adds to it."""
    return nodes(G) | ctx.strangers


@schema
class TypingMap:
    """§5.10. t has the form of a typing of G by S."""

    G: Graph
    S: Schema
    t: Typing

    @where
    def holds(self, ctx: Context) -> Conjuncts:
        G, S, t = self.G, self.S, self.t
        yield SchemaWD(ctx, S)  # declared
        yield t.keys() == typedNodes(ctx, G)
        yield all(v.T in shapes(S) for n in t for v in t[n] if isinstance(v, assert_))
        yield forall(
            member(v.T, negshapes(ctx, S))
            for n in t
            for v in ordered(t[n])
            if isinstance(v, negate)
        )
        yield forall_in(
            negshapes(ctx, S), lambda T: all(assert_(T) in t[n] or negate(T) in t[n] for n in t)
        )
        yield (
            all(assert_(T) not in t[n] or negate(T) not in t[n] for n in t for T in shapes(S))
            or ctx.reading.both_verdicts == "allowed"
        )


@wrappable
def typings(ctx: Context, G: Graph, S: Schema) -> Iterator[Typing]:
    """§5.10. Every t that meets `TypingMap`, or for which that is undefined."""
    ns = ordered(typedNodes(ctx, G))
    for values in product(verdictSets(ctx, S), repeat=len(ns)):
        t = Function(zip(ns, values, strict=True))
        if TypingMap(G, S, t).holds(ctx) is not False:
            yield t


@wrappable
def verdictSets(ctx: Context, S: Schema) -> list[Verdicts]:
    """The values to try for t(n): every set of verdicts on the labels of S."""
    # Departure: no other label is tried, since `TypingMap` refuses a verdict on one.
    ways: list[list[set[ShapeVerdict]]] = [
        [{assert_(T)}, {negate(T)}, set(), {assert_(T), negate(T)}] for T in ordered(shapes(S))
    ]
    return [frozenset().union(*choice) for choice in product(*ways)]


@schema
class TypingSatisfies(TypingMap):
    """§5.11. The verdicts at u meet C, if Ts are its labels."""

    u: TERM
    C: ShapeConstr
    Ts: tuple[ShapeLabel, ...]

    @where
    def holds(self, ctx: Context) -> Conjuncts:
        G, t, u, C, Ts = self.G, self.t, self.u, self.C, self.Ts
        yield seq1(C.Ts, Ts)  # declared
        yield u in typedNodes(ctx, G)
        if and_(Ts) == C:
            yield all(assert_(T) in t[u] for T in Ts)
        if or_(Ts) == C:
            yield any(assert_(T) in t[u] for T in Ts)
        if nand(Ts) == C:
            yield any(negate(T) in t[u] for T in Ts)
        if nor(Ts) == C:
            yield all(negate(T) in t[u] for T in Ts)


def typingSatisfies(ctx: Context, t: Typing, u: TERM, C: ShapeConstr, G: Graph, S: Schema) -> Truth:
    """§5.11. `TypingSatisfies` as a relation."""
    # Departure: of all graphs and schemas, only the caller's are tried, which t is a typing of.
    if ctx.reading.typing_satisfies == "bound":
        return TypingSatisfies(G, S, t, u, C, C.Ts).holds(ctx)
    # Departure: every Ts other than the labels of C behaves alike, so one stands for them all.
    return exists(TypingSatisfies(G, S, t, u, C, Ts).holds(ctx) for Ts in (C.Ts, C.Ts + C.Ts))


@schema
class MatchingTriples(TypingMap):
    """§5.12. The triples of n whose far end meets C, if X is `p::C` or `^p::C`."""

    n: TERM
    p: TERM
    X: DirectedTripleConstraint
    C: Constraint
    triples: Triples

    @where
    def holds(self, ctx: Context) -> Conjuncts:
        G, S, t, n, p, X, C = self.G, self.S, self.t, self.n, self.p, self.X, self.C
        if not isinstance(p, Iri):
            return  # X is then neither form, so the three implications hold
        # `typingSatisfies` is undefined only along with `TypingMap`, which is included here.
        if isinstance(C, ValueConstr) and (X.dp, X.C) == (nop(p), C):
            found: Triples = frozenset(
                out((n, p, u)) for s, q, u in G if (s, q) == (n, p) and allowed(ctx, C, u)
            )
            yield defines(self.triples, found)
        if isinstance(C, ShapeConstr) and (X.dp, X.C) == (nop(p), C):
            found = frozenset(
                out((n, p, u))
                for s, q, u in G
                if (s, q) == (n, p) and typingSatisfies(ctx, t, u, C, G, S) is not False
            )
            yield defines(self.triples, found)
        if isinstance(C, ShapeConstr) and (X.dp, X.C) == (inv(p), C):
            # `left_out` is empty, but under unmatched-incoming=ignored.
            found = frozenset(
                inc((u, p, n))
                for u, q, o in G - ctx.left_out
                if (q, o) == (p, n) and typingSatisfies(ctx, t, u, C, G, S) is not False
            )
            yield defines(self.triples, found)


@wrappable
def Matching(
    ctx: Context, G: Graph, n: TERM, t: Typing, X: DirectedTripleConstraint, S: Schema
) -> Triples:
    """§5.12. `MatchingTriples` as a function, where t is a typing of G by S."""
    # Departure: of all schemas only the caller's is tried, and without a typing there is no value.
    domain(TypingMap(G, S, t).holds(ctx) is not False)
    # Departure: p and C are taken from X. As printed they are loose, and this is no function.
    return mu(ctx, MatchingTriples, G=G, S=S, t=t, n=n, X=X, p=predDTC(X), C=constrDTC(X)).triples
