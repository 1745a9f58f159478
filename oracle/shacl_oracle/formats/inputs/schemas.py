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
from shacl_oracle.core.terms import COMMENT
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
_DRAFT_IN_RDF = (
    "this looks like a schema in the RDF vocabulary of the 2015 draft (sh:predicate and so on), "
    "which is not read; write it in the draft's notation, as in S = open :p::xsd:string[0;1], "
    "or in ShExC"
)
_COMMENTED_SHEXJ = "this is ShExJ after a comment, and JSON has no comments; remove the comment"
_SHEXR = "this looks like ShEx written as RDF (ShExR), which is not read; give it as ShExC or ShExJ"
_GRAPH = "this is an RDF graph, not a schema; the schema comes first, and then the graph"
_SHACL = "http://www.w3.org/ns/shacl#"
_OF_THE_DRAFT = ("predicate", "choice", "propertyGroup")
_ONLY_TODAY = ("path", "NodeShape", "targetClass", "rule")
_GRAPH_NAME = r"(?i).*\.(ttl|nt|nq|trig|rdf|owl|jsonld)(\.gz)?"

_PREAMBLE = rf"(?:\s|{COMMENT}|@?(?i:prefix)\s+[^\s=]*:\s*<[^<>\n]*>(?:\s*\.)?)*+"
_COMMENTS_THEN_JSON = r'(?:\s|(?:#|//)[^\n\r]*|/\*[\s\S]*?\*/)*+\{\s*"'
_RULE = r"(?!(?i:start)\b)[^\s=:<#]+\s*=|[^\s<]+\s*=\s*(?:open|close)\b"
_SHEXC = r"[<%]|/\*|[^\s:=]*:|(?i:base|import|abstract|start)\b"


class AnySchema(Protocol):
    @property
    def prefixes(self) -> Prefixes: ...

    @property
    def base(self) -> str: ...

    @property
    def shex(self) -> bool: ...

    def label(self, name: str, /) -> str:
        """The label that a name stands for. An unknown name is refused."""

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
    if not is_json and re.match(_COMMENTS_THEN_JSON, source.text) and _has_schema_type(source):
        raise source.error(_COMMENTED_SHEXJ, 1)
    is_shexc = not is_json and _is_shexc(source)
    if is_shexc:
        _refuse_a_graph(source)  # `:a :p :b .` is valid ShExC
    try:
        if not (is_json or is_shexc):
            return parse_notation(source)
        from shacl_oracle.formats.shex.reading import ShexSchema

        return ShexSchema(source)
    except InputError:
        if not _has_schema_type(source):
            _refuse_a_graph(source)
        if re.search(r"\bsh:(NodeShape|targetClass)\b", source.text) and "{" not in source.text:
            raise source.error(_MODERN_SHACL) from None
        raise


def _has_schema_type(source: Source) -> bool:
    return bool(re.search(r'"type"\s*:\s*"Schema"', source.text))


def _is_shexc(source: Source) -> bool:
    """Tell ShExC from the notation by its first statement, or failing that by the file's name."""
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
    used = {o[0] if p[0] == RDF + "type" else p[0] for _, p, o in triples}
    if shacl := {iri.removeprefix(_SHACL) for iri in used if iri.startswith(_SHACL)}:
        is_draft = shacl.intersection(_OF_THE_DRAFT) and shacl.isdisjoint(_ONLY_TODAY)
        raise source.error(_DRAFT_IN_RDF if is_draft else _MODERN_SHACL) from None
    if triples:
        is_shexr = any(iri.startswith("http://www.w3.org/ns/shex#") for iri in used)
        raise source.error(_SHEXR if is_shexr else _GRAPH) from None
