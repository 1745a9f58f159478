"""Lifts one constraint from a question, to see whether it alone decides the verdict."""

from collections.abc import Callable, Mapping, Set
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
from shacl_spec.rdf import TERM, Iri, predicates

_ANYTHING = "any node"
"""A label that no schema can have."""
_NOTHING = s.emptyshape()
_EMPTY = s.open(frozenset(), _NOTHING)
_NEVER = s.triple(c.DirectedTripleConstraint(c.nop(Iri("no property")), c.kind(c.iri)), c.one)


def relaxed(rules: Mapping[str, s.Rule], question: Question, idea: Idea) -> Question:
    """The question without the aspect of a constraint that the idea is meant to violate.

    Only what the graph's properties can reach is kept, since a large schema is slow to prepare.
    """
    present = predicates(question.graph)
    kept: dict[str, s.Rule] = {_ANYTHING: (_ANYTHING, _EMPTY, ())}

    def references(label: str) -> list[str]:
        if label not in kept:
            rule = rules[label]
            _, d, conditions = _relaxed_rule(rule, idea) if label == idea.variation.label else rule
            kept[label] = label, replace(d, x=_pruned(d.x, present)), conditions
        constraints = (X.C for X in triple_constraints((kept[label],)))
        return [T for C in constraints if isinstance(C, c.ShapeConstr) for T in C.Ts]

    schema = tuple(kept[label] for label in closure([question.shape], references))
    return replace(question, schema=schema)


def _pruned(x: s.ShapeExpr, present: Set[TERM]) -> s.ShapeExpr:
    """A constraint on a property that the graph lacks holds just if it can do without triples."""
    match x:
        case s.triple(X, card) if X.dp.p not in present:
            return _NOTHING if c.inBounds(0, card) else _NEVER
        case s.repetition(inner):
            return replace(x, x=_pruned(inner, present))
        case s.group(xs) | s.someOf(xs) | s.oneOf(xs):
            parts = [_pruned(part, present) for part in xs]
            if isinstance(x, s.oneOf):
                return s.oneOf(tuple(parts))
            idle = _NOTHING if isinstance(x, s.group) else _NEVER
            useful = [part for part in parts if part is not idle]
            return replace(x, xs=tuple(useful)) if useful else parts[0]
    return x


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
