"""A schema, a graph and nodes from what a caller passes: text, paths, or objects."""

import os
import re
from collections.abc import Sequence
from os import PathLike
from pathlib import Path
from typing import Any, TypeGuard

from shacl_oracle.core import limits
from shacl_oracle.core.errors import InputError, check_types
from shacl_oracle.core.gc_pause import bulk
from shacl_oracle.core.model import Question
from shacl_oracle.formats.inputs import questions, schemas
from shacl_oracle.formats.inputs.loaded import LoadedSchema
from shacl_oracle.formats.inputs.schemas import AnySchema
from shacl_oracle.formats.output.printer import Printer
from shacl_oracle.formats.parsing import graphs, text
from shacl_oracle.formats.parsing.graphs import ParsedGraph
from shacl_oracle.formats.parsing.notation import ParsedSchema
from shacl_spec.rdf import TERM, Graph, Triple
from shacl_spec.syntax import Schema, ShapeDefinition


def question_of(
    schema: Any, graph: Any, focus: Sequence[Any], shape: str
) -> tuple[Question, dict[str, TERM]]:
    """The question at the first node, and all the nodes by spelling."""
    rules, data = read_inputs(schema, graph)
    terms = dict(node_of(node, rules, data) for node in focus)
    return questions.ask(rules, data, next(iter(terms.values())), shape), terms


def read_inputs(
    schema: Any, graph: Any, graph_format: str | None = None, graph_name: str | None = None
) -> tuple[AnySchema, ParsedGraph]:
    return schema_of(schema), graph_of(graph, graph_format, graph_name)


@bulk()
def schema_of(schema: Any) -> AnySchema:
    if isinstance(schema, LoadedSchema):
        return schema.parsed
    if isinstance(schema, PathLike):
        return schemas.read_schema(schema)
    if isinstance(schema, str):
        return schemas.parse_schema(_source(schema, "<schema>", limits.SCHEMA_BYTES))
    if not is_schema(schema):
        kinds = "text, a Path or a drawn one, or what load_schema gave"
        raise InputError(f"a schema is {kinds}, not {type(schema).__name__}")
    return ParsedSchema(schema, {})


def graph_of(graph: Any, format: str | None = None, name: str | None = None) -> ParsedGraph:
    check_types(str, graph_format=format, graph_name=name)
    text.from_text(name or "", "<graph name>", limits.GRAPH_BYTES)
    if isinstance(graph, PathLike):
        return graphs.read_graph(graph, format, name)
    if isinstance(graph, str):
        return graphs.parse_graph(_source(graph, "<graph>", limits.GRAPH_BYTES), format, name)
    if hasattr(graph, "triples"):
        return graphs.from_rdflib(graph, name)
    if not is_graph(graph):
        raise InputError(
            f"a graph is text, a Path, an rdflib.Graph or a drawn one, not {type(graph).__name__}"
        )
    return ParsedGraph(frozenset(graph), {})


def node_of(node: Any, schema: AnySchema, graph: ParsedGraph) -> tuple[str, TERM]:
    """A node's spelling, and the term."""
    if type(node) is str:  # rdflib's terms are subclasses of str
        text.from_text(node, "<node>", limits.GRAPH_BYTES)  # a shell can pass any bytes
        return node, questions.read_node(node, schema, graph)
    term = node if isinstance(node, TERM) else graphs.term_from_rdflib(node)
    return Printer(questions.prefixes_of(schema, graph)).term(term), term


def map_source(shape_map: Any) -> text.Source:
    if isinstance(shape_map, PathLike):
        return text.read(shape_map, limits.GRAPH_BYTES)
    if not isinstance(shape_map, str):
        raise InputError(f"a shape map is text or a Path, not {type(shape_map).__name__}")
    return _source(shape_map, "<map>", limits.GRAPH_BYTES)


def path_of(value: object, what: str) -> Path:
    if not isinstance(value, str | PathLike):
        raise InputError(f"{what} is a path, not {type(value).__name__}")
    if isinstance(value, str) and "\n" in value and not os.path.exists(value):  # noqa: PTH110
        raise InputError(f"{what} is a path, not the file's text")
    return Path(value)


def is_schema(value: Any) -> TypeGuard[Schema]:
    def is_rule(rule: Any) -> bool:
        return isinstance(rule, tuple) and len(rule) == 3 and isinstance(rule[1], ShapeDefinition)

    return isinstance(value, tuple) and all(map(is_rule, value))


def is_graph(value: Any) -> TypeGuard[Graph]:
    def is_triple(t: Any) -> bool:
        terms = isinstance(t, tuple) and len(t) == 3 and all(isinstance(x, TERM) for x in t)
        return terms and Triple(*t)

    return isinstance(value, frozenset | set) and all(map(is_triple, value))


def _source(value: str, name: str, limit: int) -> text.Source:
    if re.fullmatch(r"[^\s<{#@]{1,500}\.\w{1,8}", value):
        raise InputError(f"a str is the text itself; to name a file, pass Path({value!r})", name)
    return text.from_text(value, name, limit)
