"""Joins a schema, a graph, a node and a label into a question."""

import re

from shacl_oracle.errors import InputError, excerpt, unknown
from shacl_oracle.inputs.graphs import ParsedGraph
from shacl_oracle.inputs.notation import ParsedSchema
from shacl_oracle.inputs.terms import prefix_of, read_term
from shacl_oracle.model import PREDECLARED, Prefixes, Question
from shacl_spec.rdf import TERM, PointedGraph
from shacl_spec.wellformed import defs, refs


def ask(schema: ParsedSchema, graph: ParsedGraph, node: TERM, shape: str) -> Question:
    return Question(
        schema.rules, graph.triples, node, read_label(shape, schema), prefixes_of(schema, graph)
    )


def prefixes_of(schema: ParsedSchema, graph: ParsedGraph) -> Prefixes:
    """The graph's declarations win, since a node belongs to the graph."""
    return {**PREDECLARED, **schema.prefixes, **graph.prefixes}


def read_label(shape: str, schema: ParsedSchema) -> str:
    """A label that is only referred to passes, so that the verdict can be `ill-formed`."""
    shape = shape.strip()
    if shape not in defs(schema.rules) | refs(schema.rules):
        raise InputError(unknown("shape label", shape, defs(schema.rules)))
    return shape


def read_node(text: str, schema: ParsedSchema, graph: ParsedGraph) -> TERM:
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
    node = read_term(text, prefixes)
    if prefix in PREDECLARED and prefix in schema.prefixes and prefix not in graph.prefixes:
        # The schema redeclares a prefix that the graph may be using as predeclared.
        predeclared = read_term(text, PREDECLARED)
        if PointedGraph(graph.triples, predeclared):
            return predeclared
    return node
