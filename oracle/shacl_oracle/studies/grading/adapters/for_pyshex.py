"""PyShEx, given parsed objects only, since it fetches a string that looks like a URL."""

import json
from typing import Any

import pyoxigraph as ox
import rdflib
from pyjsg.jsglib import loads
from pyshex.shape_expressions_language.p5_2_validation_definition import isValid
from pyshex.shape_expressions_language.p5_context import Context
from pyshex.shapemap_structure_and_language.p3_shapemap_structure import (
    FixedShapeMap,
    ShapeAssociation,
)
from ShExJSG import ShExJ

from shacl_oracle.core.model import XSD
from shacl_oracle.studies.grading.adapters import pairs, serve


def schema_of(shexj: dict[str, Any]) -> Any:
    """PyShEx predates ShapeDecl, and wants the label on the shape."""
    shapes = []
    for declared in shexj["shapes"]:
        x = declared["shapeExpr"]
        labellable = {"type": "ShapeAnd", "shapeExprs": [x, x]} if isinstance(x, str) else x
        shapes.append(labellable | {"id": declared["id"]})
    return loads(json.dumps(shexj | {"shapes": shapes}), ShExJ)


def _inherits(x: Any) -> bool:
    """PyShEx predates EXTENDS and ABSTRACT too."""
    if isinstance(x, dict):
        return "extends" in x or "abstract" in x or any(map(_inherits, x.values()))
    return isinstance(x, list) and any(map(_inherits, x))


def _triples(text: str) -> list[Any]:
    """rdflib's own parser would rename blank nodes and rewrite literals."""
    quads = ox.parse(text, ox.RdfFormat.N_TRIPLES)
    return [(_term(q.subject), _term(q.predicate), _term(q.object)) for q in quads]


def _term(term: Any) -> rdflib.term.Node:
    if not isinstance(term, ox.Literal):
        return (rdflib.BNode if isinstance(term, ox.BlankNode) else rdflib.URIRef)(term.value)
    plain = term.language or term.datatype.value == XSD + "string"
    datatype = None if plain else term.datatype.value
    return rdflib.Literal(term.value, term.language, datatype, normalize=False)


def verdict(request: dict[str, Any]) -> str:
    if _inherits(request["shexj"]):
        return "unsupported"
    graph = rdflib.Graph()
    for triple in _triples(request["graph"]):
        graph.add(triple)
    asked = FixedShapeMap()
    for node, shape in pairs(request):
        ((_, _, focus),) = _triples(f"<urn:s> <urn:p> {node} .")
        association = ShapeAssociation(focus, ShExJ.IRIREF(shape))
        association.nodeSelector = focus  # the constructor turns a blank node into a file: IRI
        asked.add(association)
    valid, _ = isValid(Context(graph, schema_of(request["shexj"])), asked)
    return "conforms" if valid else "fails"


if __name__ == "__main__":
    serve(verdict)
