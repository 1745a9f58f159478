"""The parts and the size of a question."""

from collections.abc import Iterator

from shacl_oracle.model import Question
from shacl_spec.syntax import ShapeExpr, emptyshape, repetition, triple


def size(question: Question) -> int:
    """Triples, rules, extension conditions and sub-expressions, counted together."""
    rules = (1 + len(conditions) + len(list(parts(d.x))) for _, d, conditions in question.schema)
    return len(question.graph) + sum(rules)


def parts(x: ShapeExpr) -> Iterator[ShapeExpr]:
    """The expression and all within it, inner ones first."""
    if not isinstance(x, emptyshape | triple):
        for part in (x.x,) if isinstance(x, repetition) else x.xs:
            yield from parts(part)
    yield x
