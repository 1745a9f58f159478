"""The pairs of a node and a shape that a shape map selects in one graph."""

import warnings
from collections import defaultdict
from collections.abc import Collection
from functools import cache, cached_property

from shacl_oracle.core.errors import InputError, InputWarning, excerpt
from shacl_oracle.core.model import PREDECLARED, RDF, Prefixes
from shacl_oracle.formats.inputs.questions import prefixes_of, read_node, shape_in_schema
from shacl_oracle.formats.inputs.schemas import AnySchema
from shacl_oracle.formats.inputs.shape_maps import (
    ANY,
    FOCUS,
    Association,
    Query,
    Selector,
    ShapeMap,
    TriplePattern,
)
from shacl_oracle.formats.output.spelling import speller
from shacl_oracle.formats.parsing.graphs import ParsedGraph
from shacl_oracle.formats.shex.model import START, local_name
from shacl_spec.rdf import TERM, Iri, Statement


def selected_pairs(
    shape_map: ShapeMap, schema: AnySchema, graph: ParsedGraph
) -> dict[tuple[TERM, str], str]:
    """Each node with a shape's name, once and in the map's order, and the node's spelling."""
    pairs: dict[tuple[TERM, str], str] = {}
    shapes, selected = shape_names(shape_map, schema, graph), cache(_Nodes(schema, graph).selected)
    for association in shape_map.associations:
        try:
            for text, node in selected(association.selector):
                pairs.setdefault((node, shapes[association.shape]), text)
        except InputError as failure:
            raise _placed(failure, shape_map, association) from None
    if not pairs:
        raise shape_map.source.error("the shape map selects no node, so there is nothing to check")
    return pairs


def shape_names(shape_map: ShapeMap, schema: AnySchema, graph: ParsedGraph) -> dict[str, str]:
    """The name to ask for in place of each that the map has. An unknown one is refused."""
    names: dict[str, str] = {}
    for association in shape_map.associations:
        if (name := association.shape) not in names:
            names[name] = START if _means_start(name, schema) else name
            try:
                schema.label(shape_in_schema(names[name], schema, graph))
            except InputError as failure:
                raise _placed(failure, shape_map, association) from None
    return names


def check_queries(shape_map: ShapeMap) -> None:
    """Refuse a query that does not parse."""
    for association in shape_map.associations:
        if isinstance(association.selector, Query):
            from shacl_oracle.given.sparql import check_syntax

            try:
                check_syntax(association.selector.text)
            except InputError as failure:
                raise _placed(failure, shape_map, association) from None


def _means_start(name: str, schema: AnySchema) -> bool:
    """The keyword can be written in any case, but a shape of that very name comes first."""
    if name == START or name.upper() != START or not schema.shex:
        return False
    return name not in map(local_name, getattr(schema, "labels", ()))


def _placed(failure: InputError, shape_map: ShapeMap, association: Association) -> InputError:
    return failure if failure.file else shape_map.source.error(failure.cause, association.line)


class _Nodes:
    """Runs selectors. The triples are indexed, since a map may have thousands of patterns."""

    def __init__(self, schema: AnySchema, graph: ParsedGraph) -> None:
        self._schema, self._graph = schema, graph
        self._spell = speller(prefixes_of(schema, graph))
        self._ends: dict[tuple[TERM, int], dict[TERM, set[TERM]]] = {}

    def selected(self, selector: Selector) -> list[tuple[str, TERM]]:
        """The nodes with their spellings, in the order of those."""
        if isinstance(selector, str):
            return [(selector, self._node(selector))]
        if isinstance(selector, TriplePattern):
            nodes, what = self._matching(selector), f"the pattern {selector}"
        else:
            from shacl_oracle.given.sparql import select

            nodes = select(self._graph.triples, selector.text, self._prefixes, self._graph.base)
            what = f"the query {excerpt(selector.text)}"
        if not nodes:
            warnings.warn(f"{what} selects no node", InputWarning, stacklevel=2)
        return sorted(zip(map(self._spell, nodes), nodes, strict=True))

    def _node(self, text: str) -> TERM:
        return read_node(text, self._schema, self._graph)

    def _matching(self, pattern: TriplePattern) -> Collection[TERM]:
        p = Iri(RDF + "type") if pattern.predicate == "a" else self._node(pattern.predicate)
        focus = 0 if pattern.subject == FOCUS else 2
        triples = self._by_predicate.get(p, ())
        if (other := pattern[2 - focus]) == ANY:
            return {triple[focus] for triple in triples}
        if (p, focus) not in self._ends:
            ends = self._ends[p, focus] = defaultdict(set)
            for triple in triples:
                ends[triple[2 - focus]].add(triple[focus])
        return self._ends[p, focus].get(self._node(other), ())

    @cached_property
    def _by_predicate(self) -> dict[TERM, list[Statement]]:
        index = defaultdict(list)
        for triple in self._graph.triples:
            index[triple[1]].append(triple)
        return index

    @cached_property
    def _prefixes(self) -> Prefixes:
        """For a query. As in `read_node`, a predeclared prefix that the graph uses comes first."""
        used = {
            prefix: namespace
            for prefix, namespace in PREDECLARED.items()
            if self._schema.prefixes.get(prefix, namespace) != namespace
            and any(isinstance(t, Iri) and t.text.startswith(namespace) for t in self._graph.terms)
        }
        return {**PREDECLARED, **self._schema.prefixes, **used, **self._graph.prefixes}
