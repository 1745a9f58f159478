"""Finds a small part of a list or of a graph that still passes a test, by delta debugging."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from typing import TypeVar

from shacl_spec.rdf import TERM, Graph, Statement

X = TypeVar("X")


def fewest(items: Sequence[X], passes: Callable[[list[X]], bool]) -> list[X]:
    """Drop runs of items while the rest pass, halving the length of a run down to one."""
    kept, length = list(items), len(items)
    while length:
        at = 0
        while at < len(kept):
            fewer = kept[:at] + kept[at + length :]
            if passes(fewer):
                kept = fewer
            else:
                at += length
        length = min(length // 2, len(kept))
    return kept


def smallest_graph(
    graph: Graph, passes: Callable[[Graph], bool], focus: Iterable[TERM] = ()
) -> Graph:
    """A subgraph that passes, and from which no single triple can be removed.

    The whole graph is taken to pass. Naming the focus nodes speeds up the search in a large graph,
    since the triples near them are tried first.
    """
    graph = next(filter(passes, neighbourhoods(graph, focus)), graph)
    while (smaller := fewer_triples(graph, passes)) != graph:
        graph = smaller
    return graph


def fewer_triples(graph: Graph, passes: Callable[[Graph], bool]) -> Graph:
    """One round of removing triples, after which another round may remove more."""
    return frozenset(fewest(sorted(graph), lambda triples: passes(frozenset(triples))))


def neighbourhoods(
    graph: Graph, focus: Iterable[TERM], inverse: Collection[TERM] = ()
) -> Iterator[Graph]:
    """The triples within 1, 2, 4… steps of the focus nodes, until that is the whole graph.

    A step follows a triple forwards, or backwards if its property is one of `inverse` or its
    object is a focus node.
    """
    seen = set(focus)
    around: dict[TERM, list[Statement]] = defaultdict(list)
    for triple in graph:
        around[triple[0]].append(triple)
        if triple[1] in inverse or triple[2] in seen:
            around[triple[2]].append(triple)
    near: set[Statement] = set()
    frontier, steps = set(seen), 0
    while frontier:
        reached = {triple for node in frontier for triple in around[node]}
        near |= reached
        frontier = {node for triple in reached for node in triple[::2]} - seen
        seen |= frontier
        steps += 1
        if len(near) < len(graph) and (steps.bit_count() == 1 or not frontier):
            yield frozenset(near)
