"""Pays for the members of the transcription's ranges, and skips those that are sure to fail."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import product
from math import prod
from typing import TypeVar

from shacl_oracle.evaluation.engines.literal.memory import BudgetedContext, Enumeration, bare
from shacl_oracle.evaluation.engines.literal.shortcuts import Shortcut
from shacl_spec import prooftrees, toolkit, validity
from shacl_spec import typings as spec_typings
from shacl_spec.beyond import incoming as beyond_incoming
from shacl_spec.conditions import (
    AssertedShapeLabel,
    MatchingOpenRest,
    PartitionNeigh,
    ValidTypingNodeLabel,
)
from shacl_spec.context import Context
from shacl_spec.inference import Triples, inc
from shacl_spec.negshapes import negshapes
from shacl_spec.rdf import Graph, predicate
from shacl_spec.rdf import object as object_of
from shacl_spec.reduction import maxChild
from shacl_spec.shapes import expr, invproperties, properties, shapes
from shacl_spec.syntax import Schema, ShapeExpr
from shacl_spec.toolkit import Undefined, adds, ordered, theta, union
from shacl_spec.typings import Matching, Typing, Verdicts
from shacl_spec.vague import member
from shacl_spec.welldefined import ShapeVerdict, assert_, negate
from shacl_spec.witness import incNeigh, outNeigh

X = TypeVar("X")

_TREE_STEPS = 10
"""A tree is kept once it is built, so it costs more steps than a partition, which is not."""
_SPLIT_STEPS = 20
"""For trying the conditions on one choice of Matching, OpenProp and Rest."""


def partitions(
    ctx: BudgetedContext, whole: frozenset[X], k: int
) -> Iterator[tuple[frozenset[X], ...]]:
    # The first is paid for in advance, because k comes from the schema and may be huge.
    ctx.budget.spend(k + len(whole), "partitions")
    for number, parts in enumerate(bare(toolkit.partitions)(ctx, whole, k)):
        if number:
            ctx.budget.spend(k + len(whole), "partitions")
        yield parts


def shares(
    ctx: BudgetedContext, Neigh: Triples, Exprs: tuple[ShapeExpr, ...]
) -> Iterator[tuple[Triples, ...]]:
    """The ways to share triples among components, each going to one that mentions its property."""
    ctx.budget.spend(len(Exprs), "partitions")
    mentioned = [(properties(x), invproperties(x)) for x in Exprs]
    triples = ordered(Neigh)
    choices = [
        [j for j, both in enumerate(mentioned) if x.t[1] in both[isinstance(x, inc)]]
        for x in triples
    ]
    for places in product(*choices):
        ctx.budget.spend(len(Exprs) + len(Neigh), "partitions")
        parts: list[Triples] = [frozenset()] * len(Exprs)
        for x, place in zip(triples, places, strict=True):
            parts[place] |= {x}
        yield tuple(parts)


def proofTrees(
    ctx: BudgetedContext, Neigh: Triples, Expr: ShapeExpr
) -> Iterable[prooftrees.RuleTree]:
    def paid() -> Iterator[prooftrees.RuleTree]:
        for tree in bare(prooftrees.proofTrees)(ctx, Neigh, Expr):
            ctx.budget.spend(_TREE_STEPS * maxChild(tree), "proof trees")
            yield tree

    return Enumeration(paid())


def typings(ctx: BudgetedContext, G: Graph, S: Schema) -> Iterator[Typing]:
    for t in bare(spec_typings.typings)(ctx, G, S):
        ctx.budget.spend(len(t), "typings")
        yield t


def verdictSets(ctx: BudgetedContext, S: Schema) -> list[Verdicts]:
    """The sets of verdicts at a node, less those that `TypingMap` refuses."""
    ways = []
    for T in ordered(shapes(S)):
        negatable = member(T, negshapes(ctx, S))
        some: list[list[ShapeVerdict]] = [[assert_(T)]]
        if negatable is not False:
            some.append([negate(T)])
        if negatable is not True:
            some.append([])
        if negatable is not False and ctx.reading.both_verdicts == "allowed":
            some.append([assert_(T), negate(T)])
        ways.append(some)
    ctx.budget.spend(len(S) * prod(map(len, ways)), "typings")
    return [frozenset().union(*choice) for choice in product(*ways)]


def all_verdictSets(ctx: BudgetedContext, S: Schema) -> list[Verdicts]:
    ctx.budget.spend(len(S) * 4 ** len(S), "typings")
    every: list[Verdicts] = bare(spec_typings.verdictSets)(ctx, S)
    return every


def leavingOut(ctx: BudgetedContext, b: ValidTypingNodeLabel) -> Iterator[BudgetedContext]:
    """The ways to leave out incoming triples. Those in `Rest` stay, unless a reading sees them."""
    triples = beyond_incoming.triples(b)
    as_usual = (ctx.reading.inc_neigh, ctx.reading.witness_scope) == ("subject-first", "matching")
    if as_usual and Shortcut.REST_IS_IDLE not in ctx.dropped:
        inverse = invproperties(b.Expr)
        triples = frozenset(t for t in triples if t[1] in inverse)
    for _, some in partitions(ctx, triples, 2):
        ctx.budget.spend(4 * len(b.G) * len(b.Xs) if some else 0, "incoming triples to leave out")
        yield replace(ctx, left_out=some)


def jointChoices(ctx: BudgetedContext, b: AssertedShapeLabel) -> Iterable[MatchingOpenRest]:
    """The partitions of the triples, less those that `RestDef` or `MatchingDef` refuses."""
    incoming = incNeigh(ctx, b.G, b.n)
    if isinstance(incoming, Undefined):
        every: Iterable[MatchingOpenRest] = bare(validity.jointChoices)(ctx, b)
        return every
    m = only_split(ctx, b, incoming)
    return [m] if adds(ctx, PartitionNeigh, m) else []


def possible_splits(ctx: BudgetedContext, b: ValidTypingNodeLabel) -> Iterator[MatchingOpenRest]:
    """`jointChoices` under a user's reading. Only an equation that still stands fixes its set."""
    incoming = incNeigh(ctx, b.G, b.n)
    if isinstance(incoming, Undefined):
        yield from bare(validity.jointChoices)(ctx, b)
        return
    outgoing, fixed = outNeigh(ctx, b.G, b.n), {}
    if Shortcut.MATCHING_EQUATION not in ctx.dropped:
        fixed["MatchingNeigh"] = union(Matching(ctx, b.G, b.n, b.t, X, b.S) for X in b.Xs)
    if Shortcut.REST_EQUATION not in ctx.dropped:
        forward, inverse = properties(Expr := expr(b.T, b.S)), invproperties(Expr)
        fixed["Rest"] = frozenset(x for x in outgoing if predicate(x.t) not in forward) | {
            x for x in incoming if object_of(x.t) == b.n and predicate(x.t) not in inverse
        }
    free = [name for name in ("MatchingNeigh", "OpenProp", "Rest") if name not in fixed]
    for parts in partitions(ctx, (outgoing | incoming) - union(fixed.values()), len(free)):
        ctx.budget.spend(_SPLIT_STEPS, "partitions")
        m = theta(MatchingOpenRest, b, **fixed, **dict(zip(free, parts, strict=True)))
        if adds(ctx, PartitionNeigh, m):
            yield m


def only_split(ctx: Context, b: ValidTypingNodeLabel, incoming: Triples) -> MatchingOpenRest:
    """The three sets as the equations of `RestDef` and `MatchingDef` fix them."""
    outgoing, forward, inverse = outNeigh(ctx, b.G, b.n), properties(b.Expr), invproperties(b.Expr)
    matching = union(Matching(ctx, b.G, b.n, b.t, X, b.S) for X in b.Xs)
    rest = frozenset(x for x in outgoing if x.t[1] not in forward)
    rest |= {x for x in incoming if x.t[2] == b.n and x.t[1] not in inverse}
    others = (outgoing | incoming) - matching - rest
    return theta(MatchingOpenRest, b, MatchingNeigh=matching, OpenProp=others, Rest=rest)
