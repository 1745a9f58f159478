"""Lifts one constraint from a question, to see whether it alone decides the verdict."""

from collections.abc import Callable
from dataclasses import replace

from shacl_oracle.core.digraphs import closure
from shacl_oracle.core.expressions import children, triple_constraints
from shacl_oracle.core.model import Question
from shacl_oracle.core.origins import Path
from shacl_oracle.studies.generator.building.outline import Site
from shacl_oracle.studies.generator.building.variations import Idea
from shacl_oracle.studies.generator.vocabulary import PLUS, STAR
from shacl_spec import constraints as c
from shacl_spec import syntax as s
from shacl_spec.rdf import predicates

_ANYTHING = "any node"
"""A label that no schema can have."""
_EMPTY = s.open(frozenset(), s.emptyshape())


def relaxed(question: Question, idea: Idea) -> Question:
    """The question without the aspect of a constraint that the idea is meant to violate.

    Only the rules that the graph can reach are kept, since a large schema is slow to prepare.
    """
    rules = {rule[0]: rule for rule in question.schema}
    rules[idea.variation.label] = _relaxed_rule(rules[idea.variation.label], idea)
    present = predicates(question.graph)

    def references(label: str, only_present: bool) -> list[str]:
        Xs = triple_constraints((rules[label],))
        own = (X.C for X in Xs if X.dp.p in present or not only_present)
        return [T for C in own if isinstance(C, c.ShapeConstr) for T in C.Ts if T in rules]

    kept = closure([question.shape], lambda label: references(label, True))
    stubs = {T for label in kept for T in references(label, False)} - set(kept)
    schema = (*(rules[T] for T in kept), *((T, _EMPTY, ()) for T in sorted({*stubs, _ANYTHING})))
    return replace(question, schema=schema)


def _relaxed_rule(rule: s.Rule, idea: Idea) -> s.Rule:
    (label, d, conditions), part = rule, idea.variation.part
    if part is None:
        return (
            (label, s.open(frozenset(), d.x), conditions)
            if idea.breaks == "closed"
            else (label, d, ())
        )

    def lifted(x: s.ShapeExpr) -> s.ShapeExpr:
        if isinstance(part, Site) and idea.breaks == "value":
            return s.triple(c.DirectedTripleConstraint(part.dp, c.or_((_ANYTHING,))), part.card)
        if isinstance(part, Site):
            Xs = (c.DirectedTripleConstraint(part.dp, C) for C in part.options)
            return s.group(tuple(s.triple(X, STAR) for X in Xs))
        return s.someOf((s.emptyshape(), s.repetition(s.someOf(children(x)), PLUS)))

    return label, replace(d, x=_at(d.x, part.path, lifted)), conditions


def _at(x: s.ShapeExpr, path: Path, change: Callable[[s.ShapeExpr], s.ShapeExpr]) -> s.ShapeExpr:
    if not path:
        return change(x)
    inner = [*children(x)]
    inner[path[0]] = _at(inner[path[0]], path[1:], change)
    assert not isinstance(x, s.triple | s.emptyshape)
    return replace(x, x=inner[0]) if isinstance(x, s.repetition) else replace(x, xs=tuple(inner))
