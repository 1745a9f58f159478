"""The merge of several RDF graphs."""

from collections.abc import Sequence
from itertools import chain

from shacl_oracle.core.model import EXAMPLE
from shacl_oracle.formats.parsing.graphs import ParsedGraph
from shacl_spec.rdf import TERM, Blank, Statement


def merged(graphs: Sequence[ParsedGraph]) -> ParsedGraph:
    """One graph, in which the blank nodes of different graphs stay different.

    A label stays with the first graph that has it. In the third graph, say, `_:b` then becomes
    `_:b-3`. A prefix or a base likewise comes from the first graph that declares one.
    """
    blanks = [
        sorted({t for t in chain.from_iterable(graph.triples) if isinstance(t, Blank)})
        for graph in graphs
    ]
    taken, seen = set(chain.from_iterable(blanks)), set[Blank]()
    triples: list[Statement] = []
    for number, (graph, own) in enumerate(zip(graphs, blanks, strict=True), 1):
        renamed: dict[TERM, TERM] = {}
        for blank in filter(seen.__contains__, own):
            fresh = blank
            while fresh in taken:
                fresh = Blank(f"{fresh.label}-{number}")
            taken.add(fresh)
            renamed[blank] = fresh
        seen.update(own)
        triples += ((renamed.get(s, s), p, renamed.get(o, o)) for s, p, o in graph.triples)
    prefixes = dict(chain.from_iterable(graph.prefixes.items() for graph in reversed(graphs)))
    base = next((graph.base for graph in graphs if graph.base != EXAMPLE), EXAMPLE)
    return ParsedGraph(frozenset(triples), prefixes, base)
