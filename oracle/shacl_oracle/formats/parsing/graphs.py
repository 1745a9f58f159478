"""One RDF graph, from text in any of the formats or from rdflib."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain
from os import PathLike
from typing import TYPE_CHECKING

from shacl_oracle.core import limits
from shacl_oracle.core.errors import InputError, excerpt, unknown
from shacl_oracle.core.gc_pause import bulk
from shacl_oracle.core.model import EXAMPLE, PREDECLARED, RDF, XSD, Prefixes
from shacl_oracle.core.names import BLANK_LABEL, name_fault
from shacl_oracle.core.terms import COMMENT, STRING, read_term
from shacl_oracle.formats.parsing import text, turtle
from shacl_oracle.formats.parsing.text import Source
from shacl_oracle.formats.parsing.turtle import Dataset, Document
from shacl_spec.rdf import TERM, Blank, Graph, Iri, Lit, Statement, Triple

if TYPE_CHECKING:
    import rdflib

FORMATS = (*turtle.SYNTAXES, "rdfxml", "jsonld")
_SUFFIXES = {
    "ttl": ("turtle", "trig"),
    "trig": ("trig",),
    "nt": ("ntriples", "nquads"),
    "nq": ("nquads",),
    "jsonld": ("jsonld",),
}
_NOTATION = r"^[ \t]*\w+\s*=\s*(open|close)\b"
_SHEXC = (
    r"^[ \t]*(?i:start\s*=|import\s*<)|@(<|[\w-]*:)|\s(IRI|LITERAL|NONLITERAL|BNODE|CLOSED|EXTRA)\b"
    r"|\{\s*[^\s\"{}]+\s+(xsd:\w+|\.|\[[^\]\n]*\])\s*[;}*+?]"
)
_SWAPPED = "this looks like a schema, so the schema and the graph seem swapped"


@dataclass(frozen=True)
class ParsedGraph:
    triples: Graph
    prefixes: Prefixes
    """The prefixes that the text declares."""
    base: str = EXAMPLE
    """The last base that the text declares, against which a relative node is resolved."""

    @cached_property
    def terms(self) -> frozenset[TERM]:
        """The subjects, predicates and objects."""
        return frozenset(chain.from_iterable(self.triples))


def read_graph(
    path: str | PathLike[str], format: str | None = None, graph_name: str | None = None
) -> ParsedGraph:
    return parse_graph(text.read(path, limits.GRAPH_BYTES), format, graph_name)


def parse_graph(
    source: Source, format: str | None = None, graph_name: str | None = None
) -> ParsedGraph:
    """Parse a graph, in the format that its suffix or its text shows unless one is named.

    `graph_name` picks from a dataset: `default`, `union` or the name of a graph.
    """
    if format and format not in FORMATS:
        raise source.error(unknown("graph format", format, FORMATS))
    with bulk():
        formats = (format,) if format else _formats(source)
        dataset, prefixes, base = _first_that_fits(source, formats)
    try:
        triples = _chosen_graph(dataset, graph_name, prefixes, base)
    except InputError as failure:
        raise source.error(failure.cause) from None
    declared = {p: iri for p, iri in prefixes.items() if PREDECLARED.get(p) != iri}
    return ParsedGraph(triples, declared, base)


def _formats(source: Source) -> tuple[str, ...]:
    if known := _SUFFIXES.get(_suffix(source)):
        return known
    if re.match(r"\s*(<\?xml|<!--|<!DOCTYPE|<\??[\w.:-]+\s)", source.text):
        return ("rdfxml",)
    if re.match(r"""\s*(\{\s*(["'}]|$)|\[\s*\{|\[\s*\]\s*$)""", source.text):
        return ("jsonld",)
    return "turtle", "trig", "nquads"


def _suffix(source: Source) -> str:
    return source.file.lower().removesuffix(".gz").rpartition(".")[2]


def _first_that_fits(source: Source, formats: tuple[str, ...]) -> Document:
    if _is_shexj(source.text):
        raise source.error(_SWAPPED)
    failures = []
    for format in formats:
        try:
            return _parse(source, format)
        except InputError as failure:
            if failure.line is None:  # not a fault of syntax, so the format was right
                raise
            failures.append(failure)
    if formats[0] in turtle.SYNTAXES and not source.case and _is_schema(source):
        raise source.error(_SWAPPED)
    raise max(failures, key=lambda failure: failure.line or 0)


def _is_shexj(text: str) -> bool:
    """With a context of its own it would be a graph, as it is to any JSON-LD processor."""
    return bool(
        len(text) <= limits.SCHEMA_BYTES
        and re.match(r"\s*\{", text)
        and re.search(r'"type"\s*:\s*"Schema"', text)
        and not re.search(r'"@context"\s*:\s*(\[\s*)?\{', text)
    )


def _is_schema(source: Source) -> bool:
    """Whether text that did not parse as a graph looks like a schema."""
    bare = re.sub(f"{STRING}|(?<=<)[^<>\\s]*|{COMMENT}", "", source.text[:10_000])
    marked = re.search(f"{_NOTATION}|{_SHEXC}", bare, re.MULTILINE)
    return bool(marked) or _suffix(source) in ("shapes", "shex")


def _parse(source: Source, format: str) -> Document:
    names = _BlankNames(source.text)
    if format == "rdfxml":
        from shacl_oracle.formats.parsing import rdfxml

        triples, base = rdfxml.read(source)
        return Document(names.dataset([(*triple, None) for triple in triples]), {}, base)
    if format == "jsonld":
        from shacl_oracle.formats.parsing import jsonld

        quads, prefixes, base = jsonld.read(source)
        return Document(names.dataset(quads), prefixes, base)
    return turtle.read(source, format, names.rename)


class _BlankNames:
    """Gives anonymous blank nodes, and those that Turtle cannot spell, the same names every run."""

    def __init__(self, text: str) -> None:
        self._text = text
        self._given: dict[Blank, Blank] = {}
        self._count = 0
        self._parsed: set[str] = set()

    @cached_property
    def _written(self) -> set[str]:
        return set(re.findall(r"(?:_:|nodeID\s*=\s*[\"'])([\w-]+)", self._text))

    def rename(self, node: Blank) -> Blank:
        if re.fullmatch("[0-9a-f]{16,32}", node.label):  # as pyoxigraph labels an anonymous node
            if node.label in self._written:
                return node
        elif re.fullmatch(BLANK_LABEL, name := f"_:{node.label}") and not name_fault(name):
            return node
        while node not in self._given:
            self._count += 1
            label = f"anon{self._count}"
            if label not in self._written and label not in self._parsed:
                self._given[node] = Blank(label)
        return self._given[node]

    def dataset(self, quads: Sequence[tuple[TERM, TERM, TERM, TERM | None]]) -> Dataset:
        # An XML entity, a JSON escape or a JSON-LD prefix can spell a label that the text lacks.
        self._parsed = {t.label for quad in quads for t in quad if isinstance(t, Blank)}
        shared: dict[TERM, TERM] = {}

        def term(t: TERM) -> TERM:
            if t not in shared:
                shared[t] = self.rename(t) if isinstance(t, Blank) else t
            return shared[t]

        graphs: dict[TERM | None, list[Statement]] = defaultdict(list)
        for s, p, o, name in quads:
            graphs[name].append((term(s), term(p), term(o)))
        return {name and term(name): frozenset(graph) for name, graph in graphs.items()}


def _chosen_graph(dataset: Dataset, graph_name: str | None, prefixes: Prefixes, base: str) -> Graph:
    graphs = {name: graph for name, graph in dataset.items() if graph}
    if graph_name == "default" and (None in graphs or not graphs):
        return graphs.get(None, frozenset())
    if graph_name in (None, "union") and len(graphs) == 1:
        return next(iter(graphs.values()))
    if graph_name == "union" or (graph_name is None and not graphs):
        return frozenset().union(*graphs.values())
    if graph_name is None:
        cause = f"it holds {len(graphs)} graphs"
    elif graph_name == "default":
        cause = "its default graph is empty"
    elif named := [name for name in _graph_names(graph_name, prefixes, base) if name in graphs]:
        return graphs[named[0]]
    else:
        cause = f"it has no triples in a graph named {excerpt(graph_name)}"
    names = sorted(f"<{n[0]}>" if isinstance(n, Iri) else f"_:{n[0]}" for n in graphs if n)
    choices = ["union", *["default"] * (None in graphs), *names[:5], *["..."] * (len(names) > 5)]
    raise InputError(
        f"{cause}; set --graph-name (in Python, graph_name) to one of {', '.join(choices)}"
    )


def _graph_names(text: str, prefixes: Prefixes, base: str) -> list[TERM]:
    """What the name of a graph may stand for: a term in Turtle, or an IRI without its brackets."""
    try:
        return [read_term(text, {**PREDECLARED, **prefixes}, iri) for iri in (base, EXAMPLE)]
    except InputError:
        return [Iri(text)]


def from_rdflib(graph: rdflib.Graph, graph_name: str | None = None) -> ParsedGraph:
    """A dataset that rdflib already presents as its union is that union, unless one is named."""
    from rdflib.graph import DATASET_DEFAULT_GRAPH_ID

    dataset: Dataset = {}
    if getattr(graph, "context_aware", False) and (graph_name or not graph.default_union):
        for part in graph.store.contexts():
            is_default = part.identifier == DATASET_DEFAULT_GRAPH_ID
            dataset[None if is_default else term_from_rdflib(part.identifier)] = _triples(part)
    else:
        dataset[None] = _triples(graph)
    prefixes = {prefix: str(iri) for prefix, iri in graph.namespaces()}
    base = str(getattr(graph, "base", None) or EXAMPLE)
    try:
        triples = _chosen_graph(dataset, graph_name and str(graph_name), prefixes, base)
        return ParsedGraph(triples, prefixes, base)
    except InputError as failure:
        raise InputError(failure.cause, "<graph>") from None


def _triples(graph: rdflib.Graph) -> Graph:
    triples = frozenset(
        (term_from_rdflib(s), term_from_rdflib(p), term_from_rdflib(o))
        for s, p, o in graph.triples((None, None, None))
    )
    if not all(Triple(*t) for t in triples):
        raise InputError("the graph has a literal as a subject, or a predicate that is no IRI")
    return triples


def term_from_rdflib(term: object) -> TERM:
    import rdflib

    if isinstance(term, rdflib.URIRef):
        return Iri(str(term))
    if isinstance(term, rdflib.BNode):
        return Blank(str(term))
    if not isinstance(term, rdflib.Literal):
        raise InputError(f"{term!r} is not an IRI, a blank node or a literal")
    if term.language:
        return Lit(str(term), RDF + "langString", term.language.lower())
    return Lit(str(term), str(term.datatype or XSD + "string"))
