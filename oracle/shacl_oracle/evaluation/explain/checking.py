"""Holds a certificate that the solver made against the transcription's own conditions."""

from collections.abc import Callable
from dataclasses import replace

from shacl_oracle.core.limits import LARGE_SCHEMA
from shacl_oracle.core.model import Json
from shacl_oracle.evaluation.explain.local import Local
from shacl_oracle.evaluation.explain.words import Words
from shacl_spec import conditions as c
from shacl_spec import validity
from shacl_spec.negshapes import negshapes
from shacl_spec.rdf import TERM
from shacl_spec.syntax import Schema, extConds
from shacl_spec.toolkit import (
    Budget,
    Conjuncts,
    OutOfBudget,
    Truth,
    adds,
    conjunction,
    ordered,
    theta,
)
from shacl_spec.typings import Typing
from shacl_spec.welldefined import ShapeVerdict, assert_

_STEPS = 50_000
"""For one claim. To refute a rival branch or a negated label, every proof tree must be tried."""
_ALLOWANCE = 8000
_FRESH = 20
"""The nodes of a run share the allowance. A visit costs 1, and a new claim costs this."""
_NARROW = 4
"""A claim on a rule with more triple constraints than this costs more in proportion."""


class Checker:
    def __init__(self, schema: Schema) -> None:
        self._schema = schema
        self._negshapes: frozenset[str] | None = None
        self._known: dict[object, Truth | None] = {}
        self._large = len(schema) > LARGE_SCHEMA
        self._left = _ALLOWANCE // 4 if self._large else _ALLOWANCE

    def check(
        self,
        roots: list[Local],
        examine: Callable[[TERM, ShapeVerdict], Local],
        reads: Callable[[TERM, str], Typing],
        words: Words,
    ) -> Json:
        """The assertions asked about, and every verdict that they rest on, nearest first."""
        claims: list[tuple[TERM, ShapeVerdict]] = [(x.v.n, assert_(x.v.T)) for x in roots]
        seen, passed, refuted = set(claims), 0, []
        for done, (n, said) in enumerate(claims):
            if self._left <= 0 and done >= len(roots):
                break
            asserted = isinstance(said, assert_)
            # In a large schema, `negshapes` takes too long, and the translation's own claims
            # would crowd out the user's.
            if not self._large or (asserted and words.is_named(said.T)):
                truth = self._judge(roots[done] if done < len(roots) else examine(n, said), said)
                passed += truth is True
                if truth is False:
                    refuted.append({"node": words.term(n), "verdict": words.verdict(said)})
            if asserted or (roots[0].ctx.reading.negation == "local" and not self._large):
                self._left -= self._large
                t = reads(n, said.T)
                fresh = [(u, v) for u in ordered(t) for v in ordered(t[u]) if (u, v) not in seen]
                seen.update(fresh)
                claims += fresh
        unchecked = len(claims) - passed - len(refuted)
        return {"passed": passed, "unchecked": unchecked, "refuted": words.some(refuted, "claims")}

    def _judge(self, local: Local, said: ShapeVerdict) -> Truth | None:
        self._left -= 1
        key = local.v.n, said, local.v.t
        if key not in self._known:
            self._left -= _FRESH * max(1, len(local.v.Xs) // _NARROW)
            try:
                self._known[key] = (
                    _asserted(local) if isinstance(said, assert_) else self._negated(local)
                )
            except (OutOfBudget, RecursionError):
                self._known[key] = None
        return self._known[key]

    def _negated(self, local: Local) -> Truth | None:
        if self._negshapes is None:
            self._negshapes = negshapes(local.ctx, self._schema)
        if local.v.T not in self._negshapes:
            return False
        # Under `flip`, a typing whose assertions all hold is valid or has a valid flip.
        if local.ctx.reading.negation == "flip":
            return True
        return validity.whenNegated(replace(local.ctx, budget=Budget(_STEPS)), local.v)


@conjunction
def _asserted(local: Local) -> Conjuncts:
    """The axioms of §5.13, with the certificate's three sets and tree for their existentials."""
    ctx, w = local.proving(local.proof())
    ctx = replace(ctx, budget=Budget(_STEPS + 20 * len(w.G)))
    yield not ctx.left_out or ctx.reading.unmatched_incoming == "ignored"
    yield adds(ctx, c.MatchingOpenRest, w)
    yield adds(ctx, c.PartitionNeigh, w)
    yield c.RestDef_axiom(ctx, w)
    yield c.MatchingDef_axiom(ctx, w)
    yield c.ClosedShapes_axiom(ctx, c.halves(w))
    yield c.OpenShapes_axiom(ctx, w)
    yield adds(ctx, c.ProofWitness, w)
    yield validity.onTheProof(ctx, w)
    for lang, cond in extConds(w.ruleT):
        yield c.ExtensionConditions_axiom(
            ctx, theta(c.ExtensionConditions, w, lang=lang, cond=cond)
        )
