"""A schema as JSON, for programs that would rather not parse the notation."""

from shacl_oracle.core.model import Json
from shacl_oracle.given.term_tests import Test, term_to_json, to_json
from shacl_spec import constraints as c
from shacl_spec import syntax as s


def syntax_tree(schema: s.Schema) -> list[Json]:
    return [
        {
            "label": T,
            "closed": isinstance(d, s.close),
            "included": _included(d),
            "expression": _expression(d.x),
            "extensions": [{"language": language, "text": text} for language, text in conditions],
        }
        for T, d, conditions in schema
    ]


def _included(d: s.ShapeDefinition) -> list[str] | None:
    sets = () if isinstance(d, s.close) else d.o
    return next((sorted(p.text for p in properties) for properties in sets), None)


def _expression(x: s.ShapeExpr) -> Json:
    node: Json = {"type": type(x).__name__}
    match x:
        case s.emptyshape():
            return node
        case s.triple(X, card):
            node |= {"predicate": X.dp.p.text, "inverse": c.InverseTripleConstraint(X)}
            return node | {"constraint": _constraint(X.C)} | _bounds(card)
        case s.repetition(inner, card):
            return node | {"expression": _expression(inner)} | _bounds(card)
    return node | {"expressions": [*map(_expression, x.xs)]}


def _bounds(card: c.Cardinality) -> Json:
    return {"min": card[0], "max": card[1].m if isinstance(card[1], c.maxCard) else None}


def _constraint(C: c.Constraint) -> Json:
    node: Json = {"type": type(C).__name__.rstrip("_")}
    match C:
        case c.kind(kind):
            return node | {"kind": kind.value}
        case c.valueSet(Test() as test):
            return {"type": "test", "test": to_json(test)}
        case c.valueSet(values):
            assert isinstance(values, frozenset)
            return node | {"values": [*map(term_to_json, sorted(values))]}
        case c.datatype(dt, optional):
            facets = {name: value.lexical for facet in optional for name, value in facet}
            return node | {"datatype": dt.text, "facets": facets}
    return node | {"labels": list(C.Ts)}
