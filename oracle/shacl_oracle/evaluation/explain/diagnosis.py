"""The conditions of §5.13 that break for one rule at one node."""

from collections.abc import Iterator
from dataclasses import replace

from shacl_oracle.evaluation.explain.cause import Cause
from shacl_oracle.evaluation.explain.exclusivity import exclusivity_causes
from shacl_oracle.evaluation.explain.expressions import ExpressionFaults
from shacl_oracle.evaluation.explain.local import Local, directed
from shacl_oracle.evaluation.explain.values import ValueFaults, by_property, refusal
from shacl_oracle.evaluation.explain.words import Words, shortened
from shacl_spec.conditions import ExtensionConditions, ExtensionConditions_axiom, OpenShapes_axiom
from shacl_spec.extensions import f
from shacl_spec.inference import Triples, inc, out
from shacl_spec.rdf import Lit
from shacl_spec.syntax import close, extConds
from shacl_spec.toolkit import theta

NOTHING_CONFORMS = (
    "with conditions=separate, every way to divide a node's triples must be the right one, so "
    "nothing conforms"
)
_KEPT = 8
_BAD_VALUES = 5
"""So many of a property's bad values get a cause each, and the others share one."""


def diagnose(local: Local, faults: ValueFaults, words: Words, regardless: bool) -> list[Cause]:
    """Every cause, each once.

    On a cycle every failure can be put down to another. With `regardless`, what would break even
    without those failures is added.
    """
    causes = _fewest(local, faults, words)
    if not regardless or not causes or any(cause.root for cause in causes):
        return causes
    blamed = {u for cause in causes for c in cause.with_branches() for u, _ in c.needs}
    return causes + [
        replace(cause, message=f"even if those values conformed, {cause.message}")
        for cause in _fewest(local.granting(blamed), faults, words)
        if cause.root
    ]


def _fewest(local: Local, faults: ValueFaults, words: Words) -> list[Cause]:
    if local.ctx.reading.unmatched_incoming == "fatal":
        return _causes(local, faults, words)
    # The conditions break whatever is left out, so leave out what makes for the fewest causes.
    left_out = frozenset(
        t.t for t in local.sets.OpenProp | _turned_round(local) if isinstance(t, inc)
    )
    best = _causes(local.without(left_out) if left_out else local, faults, words)
    for _, triples in by_property(local.incoming & local.sets.MatchingNeigh, words):
        spare, before = sorted(t.t for t in triples), left_out
        for kept in reversed(range(min(len(spare), _KEPT))):
            found = _causes(local.without(more := before.union(spare[kept:])), faults, words)
            if len(found) < len(best):
                best, left_out = found, more
    return best


def _causes(local: Local, faults: ValueFaults, words: Words) -> list[Cause]:
    if local.ctx.reading.conditions == "separate" and local.v.G:
        return [Cause("MatchingDef", NOTHING_CONFORMS, words.quoted(None))]
    bad = _bad_values(local, words)
    unjudged = frozenset(
        t
        for t in (local.sets.OpenProp if local.lenient else ())
        if not refusal(frozenset({t}), local.whole.constraints, local, faults, words).text
    )
    in_the_expression = ExpressionFaults(local, faults, bad | unjudged, words).of(
        local.sets.MatchingNeigh, local.whole
    )
    causes = [
        *_swapped(local, words),
        *_unmentioned(local, words),
        *_unmatched(local, bad - unjudged, faults, words),
        *(in_the_expression or exclusivity_causes(local, words)),
        # In ShEx these are node constraints, which are explained where the user wrote them.
        *(() if words.shex else _extensions(local, words)),
    ]
    if words.shex:
        causes.sort(key=lambda cause: (cause.quote.file or "", cause.quote.line or 0))
    return list(dict.fromkeys(causes))


def _turned_round(local: Local) -> Triples:
    if local.ctx.reading.inc_neigh != "swapped" or isinstance(local.v.n, Lit):
        return frozenset()
    return frozenset(t for t in local.incoming if t.t[0] != local.v.n)


def _swapped(local: Local, words: Words) -> Iterator[Cause]:
    for predicate, triples in by_property(_turned_round(local), words):
        message = (
            f"under inc-neigh=swapped, incNeigh turns {words.listing(triples)} round, and the "
            "result can belong to none of Matching, OpenProp and Rest"
        )
        yield Cause("PartitionNeigh", message, words.quoted_rule(local.v.T), predicate)


def _unmentioned(local: Local, words: Words) -> Iterator[Cause]:
    if isinstance(local.v.defT, close):
        outgoing = frozenset(t for t in local.sets.Rest if isinstance(t, out))
        for predicate, triples in by_property(outgoing, words):
            message = (
                f"the shape is {'CLOSED' if words.shex else 'closed'} and does not mention "
                f"{predicate}, yet there is {words.listing(triples)}"
            )
            yield Cause("ClosedShapes", message, words.quoted_rule(local.v.T), predicate)


def _bad_values(local: Local, words: Words) -> Triples:
    """The triples on a mentioned property that match nothing, and that are not tolerated."""
    sets, closed = local.sets, isinstance(local.v.defT, close)
    return frozenset(
        t
        for _, triples in by_property(sets.OpenProp - _turned_round(local), words)
        if closed or OpenShapes_axiom(local.ctx, replace(sets, OpenProp=triples)) is False
        for t in triples
    )


def _unmatched(local: Local, bad: Triples, faults: ValueFaults, words: Words) -> Iterator[Cause]:
    closed = isinstance(local.v.defT, close)
    for predicate, triples in by_property(bad, words):
        ts = sorted(triples, key=repr)
        constraints = [part for part in local.whole.constraints if part.dp == directed(ts[0])]
        if isinstance(ts[0], inc):
            rule = "an incoming triple on a mentioned property must match"
        elif words.shex:
            # Where the property lacks a good value too, EXTRA would mend nothing.
            lacking = all(part.card[0] for part in constraints) and not any(
                directed(t) == directed(ts[0]) for t in local.sets.MatchingNeigh
            )
            rule = "" if lacking else f"{predicate} is not EXTRA"
        else:
            rule = "the shape is closed" if closed else f"{predicate} is not an included property"
        for some in filter(None, [*([t] for t in ts[:_BAD_VALUES]), ts[_BAD_VALUES:]]):
            why = refusal(frozenset(some), constraints, local, faults, words, must_match=True)
            condition = "ClosedShapes" if closed else "OpenShapes"
            message = f"{why.text} ({rule})" if why.root and rule else why.text
            yield why.cause(condition, message, words.quote(constraints[0]), predicate)


def _extensions(local: Local, words: Words) -> Iterator[Cause]:
    ctx, v = local.ctx, local.v
    for lang, cond in extConds(v.ruleT):
        e = theta(ExtensionConditions, local.sets, lang=lang, cond=cond)
        if not ExtensionConditions_axiom(ctx, e):
            shown, code = shortened(words.condition((lang, cond))), f(ctx, lang, v.G, v.n, cond)
            message = f"{shown} returns {code.value}, which does not pass"
            yield Cause("ExtensionConditions", message, words.quoted_rule(v.T))
