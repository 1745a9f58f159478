"""Walks over shape expressions, and the size of a question."""

from collections.abc import Iterator

from shacl_oracle.core.model import Question
from shacl_spec.constraints import DirectedTripleConstraint, one
from shacl_spec.rdf import Iri
from shacl_spec.syntax import (
    Schema,
    ShapeDefinition,
    ShapeExpr,
    close,
    emptyshape,
    repetition,
    triple,
)
from shacl_spec.toolkit import union

SIZE_IN_WORDS = (
    "triples, rules, sub-expressions, included sets, extension conditions, and cardinalities "
    "other than [1;1] on triple constraints"
)


def size(question: Question) -> int:
    rules = (1 + _definition_size(d) + len(conditions) for _, d, conditions in question.schema)
    return len(question.graph) + sum(rules)


def _definition_size(d: ShapeDefinition) -> int:
    included = 0 if isinstance(d, close) else len(d.o)
    return included + sum(1 + (isinstance(x, triple) and x.c != one) for x in parts(d.x))


def children(x: ShapeExpr) -> tuple[ShapeExpr, ...]:
    if isinstance(x, emptyshape | triple):
        return ()
    return (x.x,) if isinstance(x, repetition) else x.xs


def parts(x: ShapeExpr) -> Iterator[ShapeExpr]:
    """The expression and all its subexpressions, inner ones first."""
    for part in children(x):
        yield from parts(part)
    yield x


def constraints_of(d: ShapeDefinition) -> list[DirectedTripleConstraint]:
    """The triple constraints of one shape, in the order written."""
    return [x.dtc for x in parts(d.x) if isinstance(x, triple)]


def triple_constraints(schema: Schema) -> list[DirectedTripleConstraint]:
    return [dtc for _, d, _ in schema for dtc in constraints_of(d)]


def included_properties(d: ShapeDefinition) -> frozenset[Iri]:
    """What ShEx calls EXTRA: the properties whose unmatched triples an open shape tolerates."""
    return frozenset() if isinstance(d, close) else union(d.o)
