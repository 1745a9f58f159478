"""Tells which language a schema is written in, and hands it to that language's reader."""

import re
import warnings
from collections.abc import Sequence
from os import PathLike, fspath
from pathlib import Path
from typing import Protocol

from shacl_oracle.core import limits
from shacl_oracle.core.errors import InputError
from shacl_oracle.core.model import RDF, Prefixes
from shacl_oracle.core.posed import Posed
from shacl_oracle.formats.parsing import text
from shacl_oracle.formats.parsing.graphs import parse_graph
from shacl_oracle.formats.parsing.notation import parse_notation
from shacl_oracle.formats.parsing.text import Source
from shacl_spec.rdf import TERM, Graph

_MODERN_SHACL = (
    "this looks like a shapes graph for today's SHACL (the 2017 Recommendation), which this tool "
    "does not cover. It covers the 2015 draft Core SHACL Semantics, the ancestor of ShEx, and "
    "reads schemas in that draft's notation, ShExC or ShExJ. For today's SHACL, try pySHACL"
)
_SHEXR = "this looks like ShEx written as RDF (ShExR), which is not read; give it as ShExC or ShExJ"
_GRAPH = "this is an RDF graph, not a schema; the schema comes first, and then the graph"
_GRAPH_NAME = r"(?i).*\.(ttl|nt|nq|trig|rdf|owl|jsonld)(\.gz)?"

_PREAMBLE = r"(?:\s|#.*|@?(?i:prefix)\s+[^\s=]*:\s*<[^<>\n]*>(?:\s*\.)?)*+"
_RULE = r"(?!(?i:start)\b)[^\s=:<#]+\s*=|[^\s<]+\s*=\s*(?:open|close)\b"
_SHEXC = r"[<%]|/\*|[^\s:=]*:|(?i:base|import|abstract|start)\b"


class AnySchema(Protocol):
    @property
    def prefixes(self) -> Prefixes: ...

    @property
    def base(self) -> str: ...

    @property
    def shex(self) -> bool: ...

    def select(self, name: str, /) -> object:
        """Refuse a name that is not that of a shape which can be asked about."""

    def pose(self, graph: Graph, asked: Sequence[tuple[TERM, str]]) -> Posed:
        """The rules and the graph by which to judge named shapes at nodes, and a label for each."""


def read_schema(path: str | PathLike[str]) -> AnySchema:
    try:
        source = text.read(path, limits.SCHEMA_BYTES)
    except InputError as failure:
        # A graph is often too large for a schema, or compressed.
        if re.fullmatch(_GRAPH_NAME, fspath(path)) and Path(path).is_file():
            cause = f"{failure.cause}; if this is the graph, note that the schema comes first"
            raise InputError(cause, failure.file, failure.line) from None
        raise
    return parse_schema(source)


def parse_schema(source: Source) -> AnySchema:
    if len(source.text) > limits.SCHEMA_BYTES:
        raise source.error(f"the schema is over the limit of {limits.SCHEMA_BYTES >> 20} MiB")
    is_json = source.text.lstrip().startswith(("{", "["))
    is_shexc = not is_json and _is_shexc(source)
    if is_shexc:
        _refuse_a_graph(source)  # `:a :p :b .` is valid ShExC
    try:
        if not (is_json or is_shexc):
            return parse_notation(source)
        from shacl_oracle.formats.shex.reading import ShexSchema

        return ShexSchema(source)
    except InputError:
        if not re.search(r'"type"\s*:\s*"Schema"', source.text):
            _refuse_a_graph(source)
        if re.search(r"\bsh:(NodeShape|targetClass)\b", source.text) and "{" not in source.text:
            raise source.error(_MODERN_SHACL) from None
        raise


def _is_shexc(source: Source) -> bool:
    """The first statement after the prefixes tells, or failing that the file's name."""
    body = re.sub(f"^{_PREAMBLE}", "", source.text, count=1)
    if re.match(_RULE, body):
        return False
    return bool(re.match(_SHEXC, body)) or source.file.lower().endswith(".shex")


def _refuse_a_graph(source: Source) -> None:
    try:
        with warnings.catch_warnings(action="ignore"):
            triples = parse_graph(source).triples
    except InputError:
        return
    used = {p[0].partition("#")[0] for _, p, _ in triples}
    used |= {o[0].partition("#")[0] for _, p, o in triples if p[0] == RDF + "type"}
    if "http://www.w3.org/ns/shacl" in used:
        raise source.error(_MODERN_SHACL) from None
    if triples:
        raise source.error(_SHEXR if "http://www.w3.org/ns/shex" in used else _GRAPH) from None
