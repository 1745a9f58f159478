"""Turtle, TriG, N-Triples and N-Quads through pyoxigraph. Large graphs come this way."""

import json
import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from itertools import chain, islice, repeat
from sys import intern
from typing import Any, NamedTuple, Self

import pyoxigraph as ox

from shacl_oracle.core.errors import InputError, excerpt
from shacl_oracle.core.model import EXAMPLE, PREDECLARED, RDF, XSD, Prefixes
from shacl_oracle.core.names import unknown_prefix
from shacl_oracle.core.terms import RDF_12
from shacl_oracle.formats.parsing.text import Source
from shacl_oracle.formats.parsing.turtle_text import lexical_fault, with_iris_resolved
from shacl_spec.rdf import TERM, Blank, Graph, Iri, Lit, Statement

SYNTAXES = {
    "turtle": ox.RdfFormat.TURTLE,
    "trig": ox.RdfFormat.TRIG,
    "ntriples": ox.RdfFormat.N_TRIPLES,
    "nquads": ox.RdfFormat.N_QUADS,
}
# On one line with the user's first, so that line numbers stay right.
_PREAMBLE = "".join(f"PREFIX {prefix}: <{iri}> " for prefix, iri in PREDECLARED.items())
_BATCH = 500
_STRING, _TAGGED = XSD + "string", RDF + "langString"
_new = tuple.__new__

Rename = Callable[[Blank], Blank]
Dataset = dict[TERM | None, Graph]
"""The default graph has the name None."""


class Document(NamedTuple):
    """The graphs of a file, with the prefixes and the base that are in force at its end."""

    dataset: Dataset
    prefixes: Prefixes
    base: str


class _InOrder(frozenset[Statement]):
    """A graph that iterates in the order of reading, which is also the order in memory.

    A set's own order jumps about, and makes a pass over millions of triples several times slower.
    """

    _order: list[Statement]

    def __new__(cls, triples: Iterable[Statement]) -> Self:
        order = list(triples)
        graph = super().__new__(cls, order)
        graph._order = order if len(order) == len(graph) else list(dict.fromkeys(order))
        return graph

    def __iter__(self) -> Iterator[Statement]:
        return iter(self._order)

    def __repr__(self) -> str:
        return repr(frozenset(self))


def read(source: Source, format: str, rename: Rename) -> Document:
    syntax, by_line = SYNTAXES[format], format in ("ntriples", "nquads")
    fault = lexical_fault(source.text, absolute=by_line)
    text = source.text if by_line or fault else with_iris_resolved(source.text)
    text = text if by_line else _PREAMBLE + text
    parser = ox.parse(text, syntax, base_iri=EXAMPLE, lenient=True)
    line, cause = (source.line_at(fault[0]), fault[1]) if fault else (0, "")
    try:
        if not fault:
            if syntax.supports_datasets:
                dataset = _graphs(parser, rename)
            else:
                dataset = {None: _InOrder(chain.from_iterable(_batches(parser, rename)))}
            return Document(dataset, parser.prefixes, parser.base_iri or EXAMPLE)
        for _ in parser:  # in case another fault comes first
            pass
    except SyntaxError as failure:
        at = min(failure.lineno or 1, source.line_at(len(source.text.rstrip())))
        if not fault or at < line:
            line, cause = at, syntax_cause(failure)
        if missing := re.search(r"prefix (\S*): has not been declared", cause):
            cause = unknown_prefix(missing[1], parser.prefixes)
    except InputError as failure:
        raise source.error(failure.cause) from None
    raise source.error(f"the graph is not valid {syntax.name}: {cause}", line)


def syntax_cause(failure: SyntaxError) -> str:
    """The message of an error from pyoxigraph, without its own account of the position."""
    cause = re.sub(r"^Parser error [^:]*: ", "", failure.msg)[:300]
    return "".join(char if char.isprintable() else repr(char)[1:-1] for char in cause)


def _batches(parser: ox.QuadParser, rename: Rename) -> Iterator[Iterator[Statement]]:
    """The triples in batches, by way of N-Triples text, which is faster than Python objects."""
    while batch := ox.serialize(islice(parser, _BATCH), format=ox.RdfFormat.N_QUADS):
        yield _statements(batch.decode().split(" .\n")[:-1], rename)


def _statements(lines: Iterable[str], rename: Rename) -> Iterator[Statement]:
    """Equal terms are shared within a batch. Across batches that costs more than it saves."""
    texts = list(chain.from_iterable(map(str.split, lines, repeat(" "), repeat(2))))
    # Most terms are IRIs, so these are made without a call.
    known: dict[str, Any] = {
        text: _new(Iri, (text[1:-1], "iri"))
        if text[0] == "<" != text[1]
        else rename(Blank(text[2:]))
        if text[0] == "_"
        else _literal(text)
        for text in dict.fromkeys(texts)
    }
    found = map(known.__getitem__, texts)
    return zip(found, found, found, strict=False)


def _literal(text: str) -> Lit:
    """Read a literal as pyoxigraph writes it. This runs for each one of a graph, hence `_new`."""
    if text[0] == '"':
        lexical, _, suffix = text[1:].rpartition('"')
        if "\\" in lexical:
            lexical = json.loads(f'"{lexical}"', strict=False)
        if not suffix:
            return _new(Lit, (lexical, _STRING, ""))
        if suffix[0] == "^":
            return _new(Lit, (lexical, intern(suffix[3:-1]), ""))
        if "--" not in suffix:
            return _new(Lit, (lexical, _TAGGED, intern(suffix[1:].lower())))
    raise InputError(f"{excerpt(text)} is {RDF_12}")


def _graphs(parser: ox.QuadParser, rename: Rename) -> Dataset:
    graphs: dict[Any, list[Statement]] = defaultdict(list)
    while quads := list(islice(parser, _BATCH)):
        triples = _statements((str(quad.triple) for quad in quads), rename)
        for quad, triple in zip(quads, triples, strict=True):
            graphs[quad.graph_name].append(triple)

    def name(key: Any) -> TERM | None:
        if isinstance(key, ox.DefaultGraph):
            return None
        return Iri(key.value) if isinstance(key, ox.NamedNode) else rename(Blank(key.value))

    return {name(key): _InOrder(graph) for key, graph in graphs.items()}
