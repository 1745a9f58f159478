"""Joins a schema, a graph, a node and a label into a question."""

import re
from collections.abc import Sequence

from shacl_oracle.core.errors import InputError, excerpt
from shacl_oracle.core.model import PREDECLARED, Prefixes, Question
from shacl_oracle.core.names import NOT_IN_IRI, SCHEME
from shacl_oracle.core.terms import prefix_of, read_term
from shacl_oracle.formats.inputs.schemas import AnySchema
from shacl_oracle.formats.parsing.graphs import ParsedGraph
from shacl_spec.rdf import TERM, Iri

_is_absolute_iri = re.compile(f"<{SCHEME}[^{NOT_IN_IRI}]*>").fullmatch


def pose(schema: AnySchema, graph: ParsedGraph, asked: Sequence[tuple[TERM, str]]) -> Question:
    """Whether one typing asserts all the pairs.

    A shape is named by its label, or as in a shape map: `:S`, `<iri>` or `START`.

    A ShEx schema gives just the rules that these shapes reach. Shapes that are not asked about
    together should be posed apart, or one that is ill-defined makes the others so.
    """
    posed = schema.pose(graph.triples, asked)
    pairs = zip((node for node, _ in asked), posed.labels, strict=True)
    return posed.question(pairs, prefixes_of(schema, graph))


def ask(schema: AnySchema, graph: ParsedGraph, node: TERM, shape: str) -> Question:
    return pose(schema, graph, [(node, shape)])


def prefixes_of(schema: AnySchema, graph: ParsedGraph) -> Prefixes:
    """The graph's declarations win, since a node belongs to the graph."""
    return {**PREDECLARED, **schema.prefixes, **graph.prefixes}


def shape_in_schema(name: str, schema: AnySchema, graph: ParsedGraph) -> str:
    """A shape's name as the schema can read it: a prefix that only the graph has is expanded."""
    prefix = prefix_of(name := name.strip())
    if prefix in graph.prefixes and prefix not in schema.prefixes and prefix not in PREDECLARED:
        return f"<{read_term(name, graph.prefixes)[0]}>"
    return name


def read_node(text: str, schema: AnySchema, graph: ParsedGraph) -> TERM:
    if _is_absolute_iri(text):  # the usual node of a long shape map
        return Iri(text[1:-1])
    text = text.strip()
    prefixes = prefixes_of(schema, graph)
    prefix = prefix_of(text)
    if re.match(r"[A-Za-z][\w+.-]*://", text) or (
        prefix in ("urn", "mailto") and prefix not in prefixes
    ):
        return read_term(f"<{text}>", prefixes)
    if prefix is None and not re.match(r"[<\"'\d+.-]|_:|(true|false)$", text):
        raise InputError(
            f"the node {excerpt(text)} is not an RDF term; write it as in Turtle, such as "
            """:a, <http://example.org/a>, _:b, 1 or '"text"' (with the inner quotes)"""
        )
    node = read_term(text, prefixes, graph.base)
    redeclared = any(prefix == p and prefixes[p] != iri for p, iri in PREDECLARED.items())
    if redeclared and prefix not in graph.prefixes:
        # The schema redeclares a prefix that the graph may be using as predeclared.
        predeclared = read_term(text, PREDECLARED)
        if predeclared in graph.terms:
            return predeclared
    return node
