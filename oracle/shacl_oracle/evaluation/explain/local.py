"""One label at one node under one typing, as each engine can examine it."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Set
from copy import copy
from dataclasses import replace
from functools import cached_property
from typing import Self

from shacl_oracle.evaluation.engines.literal.memory import BudgetedContext
from shacl_oracle.evaluation.engines.literal.ranges import only_split
from shacl_oracle.evaluation.explain.rule_parts import Part
from shacl_spec import validity
from shacl_spec.beyond import rivals
from shacl_spec.conditions import (
    MatchingOpenRest,
    ProofWitness,
    ValidTypingNodeLabel,
    incomingTriple,
    outgoingTriple,
)
from shacl_spec.constraints import DirectedPredicate, DirectedTripleConstraint, and_, inv, nop, or_
from shacl_spec.inference import LabelledTriple, Triples, inc, out
from shacl_spec.prooftrees import RuleTree, proofTrees
from shacl_spec.rdf import TERM, Graph, Iri
from shacl_spec.syntax import ShapeExpr
from shacl_spec.toolkit import Function, theta
from shacl_spec.typings import Matching
from shacl_spec.welldefined import assert_, negate
from shacl_spec.witness import witness


class Local(ABC):
    lenient = False
    """Whether a triple may be unmatched only because its value cannot be judged."""

    def __init__(self, ctx: BudgetedContext, v: ValidTypingNodeLabel, whole: Part) -> None:
        self.ctx = ctx
        self.v = v
        self.whole = whole

    def without(self, left_out: Graph) -> Self:
        """The same, with just these incoming triples left out."""
        return self._but(replace(self.ctx, left_out=left_out), self.v)

    def granting(self, values: Set[TERM]) -> Self:
        """The same, in a typing that gives these values the shapes that are asked of them."""
        t = dict(self.v.t)
        for triple in self.sets.OpenProp | self.sets.MatchingNeigh | {*map(inc, self.ctx.left_out)}:
            for X in self.v.Xs if (u := far_end(triple)) in values else ():
                if X.dp == directed(triple) and isinstance(X.C, and_ | or_):
                    t[u] = t[u] - {*map(negate, X.C.Ts)} | {*map(assert_, X.C.Ts)}
        return self._but(self.ctx, replace(self.v, t=Function(t)))

    def mending(self, bad: Triples) -> Self:
        """The same for `fits`, as if these triples met every constraint on their property."""
        other = copy(self)
        mended = {t: frozenset(X for X in self.v.Xs if X.dp == directed(t)) for t in bad}
        other.witnesses = self.witnesses | mended
        return other

    def _but(self, ctx: BudgetedContext, v: ValidTypingNodeLabel) -> Self:
        other = copy(self)
        for name in ("incoming", "matching", "sets", "witnesses"):
            vars(other).pop(name, None)
        other.ctx, other.v = ctx, v
        return other

    @cached_property
    def incoming(self) -> Triples:
        """As the graph has them, whatever `incNeigh` makes of them."""
        return frozenset(inc(t) for t in self.v.G - self.ctx.left_out if t[2] == self.v.n)

    @cached_property
    def _present(self) -> frozenset[DirectedTripleConstraint]:
        """The constraints on properties that the node has. A wide shape has few of them."""
        v = self.v
        properties = {p for s, p, o in v.G if v.n in (s, o)}
        return frozenset(X for X in v.Xs if X.dp.p in properties)

    @cached_property
    def matching(self) -> dict[DirectedTripleConstraint, Triples]:
        v, nothing = self.v, frozenset[LabelledTriple]()
        found = {X: Matching(self.ctx, v.G, v.n, v.t, X, v.S) for X in self._present}
        return dict.fromkeys(v.Xs, nothing) | found

    @cached_property
    def sets(self) -> MatchingOpenRest:
        """The only split that `MatchingDef` and `RestDef` leave."""
        split = only_split(self.ctx, replace(self.v, Xs=self._present), self.incoming)
        return replace(split, Xs=self.v.Xs)

    @cached_property
    def witnesses(self) -> dict[LabelledTriple, frozenset[DirectedTripleConstraint]]:
        """The constraints that each matching triple may stand for."""

        def may(t: LabelledTriple, X: DirectedTripleConstraint) -> bool:
            meets = outgoingTriple if isinstance(t, out) else incomingTriple
            return t in self.matching[X] and meets(self.ctx, self.v, Function({t: X}), t) is True

        return {
            t: frozenset(X for X in self._present if may(t, X)) for t in self.sets.MatchingNeigh
        }

    def proving(self, tree: RuleTree) -> tuple[BudgetedContext, ProofWitness]:
        """The binding that has this tree, and a context in which to ask about it."""
        return self.ctx, theta(ProofWitness, self.sets, tree=tree, wm=witness(tree))

    @abstractmethod
    def fits(self, triples: Triples, x: ShapeExpr) -> bool:
        """Whether some proof tree has good witnesses, exclusivity aside."""

    @abstractmethod
    def branch_holds(self, triples: Triples, x: ShapeExpr) -> bool:
        """The same, with each one-of judged by its rivals."""

    @abstractmethod
    def suspects(self) -> Iterable[RuleTree]:
        """Proof trees in which to look for what breaks, given that the matching triples fit."""

    @abstractmethod
    def proof(self) -> RuleTree:
        """A tree that meets every condition, given that there is one."""


class LiteralLocal(Local):
    def fits(self, triples: Triples, x: ShapeExpr) -> bool:
        return any(self._witnessed(triples, x))

    def branch_holds(self, triples: Triples, x: ShapeExpr) -> bool:
        return rivals.branchHolds(self.ctx, self.v, triples, x) is True

    def suspects(self) -> Iterable[RuleTree]:
        if self.ctx.reading.proof_trees == "every":
            return proofTrees(self.ctx, self.sets.MatchingNeigh, self.v.Expr)
        return self._witnessed(self.sets.MatchingNeigh, self.v.Expr)

    def proof(self) -> RuleTree:
        return next(t for t in self.suspects() if validity.onTheProof(*self.proving(t)) is True)

    def _witnessed(self, triples: Triples, x: ShapeExpr) -> Iterator[RuleTree]:
        for tree in proofTrees(self.ctx, triples, x):
            if all(X in self.witnesses[t] for t, X in witness(tree).items()):
                yield tree


def far_end(t: LabelledTriple) -> TERM:
    return t.t[2] if isinstance(t, out) else t.t[0]


def directed(t: LabelledTriple) -> DirectedPredicate:
    p = t.t[1]
    assert isinstance(p, Iri)
    return nop(p) if isinstance(t, out) else inv(p)
