"""Why a ShEx validator may disagree with the oracle, and yet have no bug."""

from dataclasses import replace

from shacl_oracle.core.expressions import constraints_of, triple_constraints
from shacl_oracle.core.interpretations import Change, differing_points
from shacl_oracle.core.model import Question
from shacl_oracle.core.point_search import moved, pruned
from shacl_oracle.evaluation.engines.reading_cache import verdicts_of
from shacl_oracle.given.datatypes import NUMBERS, in_datatype, xsd_name
from shacl_spec import constraints as c
from shacl_spec import syntax as s
from shacl_spec.rdf import TERM, Lit, objects
from shacl_spec.readings import Interpretation

_CHECKED_BY_SHEX = {*NUMBERS, "string", "boolean", "dateTime", ""}
"""The XSD types whose lexical forms ShEx checks. The empty name stands for a type outside XSD."""


def readings_that_give(
    reply: str, question: Question, graded: Interpretation, own: Interpretation
) -> list[Change]:
    """Of the changes that lead to the validator's own reading, those that its reply needs.

    There are none if that reading does not give the reply. Some other reading would explain
    almost any reply, but the validator's other replies would belie it.
    """
    verdict = verdicts_of(question)
    if verdict(own) != reply:
        return []
    points = pruned(
        differing_points(graded, own), lambda some: verdict(moved(graded, own, some)) == reply
    )
    return [Change(point, own.of(point)) for point in points]


def language_differences(reply: str, question: Question, own: Interpretation) -> list[str]:
    """The differences of ShEx from the draft that no point covers and that could matter here."""
    if reply not in ("conforms", "fails"):
        return []
    Xs = triple_constraints(question.schema)
    inverted = {X.dp.p for X in Xs if c.InverseTripleConstraint(X)}
    found = {
        "lexical forms": any(
            map(_lexical_form_is_disputed, {question.node, *objects(question.graph)})
        ),
        "self-loop": any(n == u and p in inverted for n, p, u in question.graph),
        "inverted property": bool(inverted) and _due_to_inverted_property(reply, question, own),
    }
    return [name for name, applies in found.items() if applies]


def _lexical_form_is_disputed(u: TERM) -> bool:
    if not isinstance(u, Lit):
        return False
    unchecked = xsd_name(u.datatype) not in _CHECKED_BY_SHEX
    return u.lexical == "+INF" or (unchecked and not in_datatype(u.datatype, u))


def _due_to_inverted_property(reply: str, question: Question, own: Interpretation) -> bool:
    """In ShEx's text, a constraint on ^p bans unmatched outgoing triples on p too."""
    rules = tuple((T, _mentioning_both_ways(d), ecs) for T, d, ecs in question.schema)
    banned = replace(question, schema=rules)
    return verdicts_of(question)(own) != reply == verdicts_of(banned)(own)


def _mentioning_both_ways(d: s.ShapeDefinition) -> s.ShapeDefinition:
    nothing = c.valueSet(frozenset())
    inverted = sorted({X.dp.p for X in constraints_of(d) if c.InverseTripleConstraint(X)})
    mentions = (s.triple(c.DirectedTripleConstraint(c.nop(p), nothing), c.none) for p in inverted)
    return replace(d, x=s.group((d.x, *mentions)))
