"""Remembers a label's conditions at a node under the parts of the typing that they read.

They read it only through `Matching`: the verdicts, at the far ends of the node's triples, on the
labels that the constraints on those triples name. A typing that agrees there with one in which the
conditions were false cannot assert the label, and is turned down without a second evaluation.
"""

from collections.abc import Hashable

from shacl_oracle.core.expressions import parts
from shacl_oracle.evaluation.engines.literal.memory import BudgetedContext, bare, remembered
from shacl_spec import validity
from shacl_spec.beyond import recursion
from shacl_spec.conditions import ValidTypingNodeLabel
from shacl_spec.constraints import ShapeConstr, and_, nop, or_
from shacl_spec.rdf import TERM, Graph
from shacl_spec.syntax import Schema
from shacl_spec.toolkit import Truth
from shacl_spec.typings import Typing, Verdicts
from shacl_spec.welldefined import assert_, negate

_NONE: Verdicts = frozenset()


class _Claim:
    """One label at one node, with the truth of its conditions under the typings tried so far."""

    def __init__(self, b: ValidTypingNodeLabel) -> None:
        self.n, self.assertion, self.negation = b.n, assert_(b.T), negate(b.T)
        reads: dict[TERM, Verdicts] = {}
        for X in b.Xs:
            if isinstance(X.C, ShapeConstr):
                verdicts: Verdicts = frozenset(
                    map(assert_ if isinstance(X.C, or_ | and_) else negate, X.C.Ts)
                )
                for s, p, o in b.G:
                    near, far = (s, o) if isinstance(X.dp, nop) else (o, s)
                    if near == b.n and p == X.dp.p:
                        reads[far] = reads.get(far, _NONE) | verdicts
        self.reads = list(reads.items())
        self.known: dict[Hashable, Truth] = {}
        self.steps = (len(b.G) * len(b.Xs) + sum(1 for _ in parts(b.Expr))) // 2 + 1

    def view(self, t: Typing) -> Hashable:
        """The verdicts of a typing that the label's conditions can read."""
        return tuple([t.get(u, _NONE) & verdicts for u, verdicts in self.reads])


def _no_claims(ctx: BudgetedContext, G: Graph, S: Schema) -> dict[tuple[TERM, str], _Claim]:
    return {}


_claims = remembered(_no_claims)


def whenAsserted(ctx: BudgetedContext, b: ValidTypingNodeLabel) -> Truth:
    claims = _claims(ctx, b.G, b.S)
    claim = claims.get((b.n, b.T)) or claims.setdefault((b.n, b.T), _Claim(b))
    view = claim.view(b.t)
    truth: Truth | None = claim.known.get(view)
    ctx.budget.spend(claim.steps if truth is None else 1, "typings")
    if truth is None:
        truth = claim.known[view] = bare(validity.whenAsserted)(ctx, b)
    return truth


_validTypings = remembered(bare(validity.validTypings))


def validTypings(ctx: BudgetedContext, G: Graph, S: Schema, t: Typing) -> Truth:
    for claim in _claims(ctx, G, S).values():
        has, truth = t.get(claim.n, _NONE), claim.known.get(claim.view(t))
        if truth is False and claim.assertion in has:
            return False
        if truth is True and claim.negation in has and ctx.reading.negation == "local":
            return False
    valid: Truth = _validTypings(ctx, G, S, t)
    return valid


def complete(ctx: BudgetedContext, G: Graph, S: Schema, t: Typing) -> Truth:
    for claim in _claims(ctx, G, S).values():
        if claim.assertion not in t.get(claim.n, _NONE) and claim.known.get(claim.view(t)) is True:
            return False
    truth: Truth = bare(recursion.complete)(ctx, G, S, t)
    return truth
