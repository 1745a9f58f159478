"""The triples and paths of a graph that match one pattern (section 18.4)."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import cached_property, lru_cache
from typing import Any

from shacl_spec.rdf import TERM, Graph, Iri, Statement, nodes


class Index:
    """The triples of a graph, in a table for each combination of terms that is looked up."""

    def __init__(self, graph: Graph) -> None:
        self._graph = graph
        self._tables: dict[tuple[int, ...], dict[tuple[TERM, ...], list[Statement]]] = {}
        self.solved: dict[int, tuple[Any, list[dict[str, TERM]], int]] = {}
        """For the id of a pattern that does not mention `$this`: it, its solutions, their cost."""

    @cached_property
    def nodes(self) -> frozenset[TERM]:
        return nodes(self._graph)

    def find(self, *wanted: TERM | None) -> Sequence[Statement]:
        """The triples with this subject, predicate and object. None stands for any term."""
        places = tuple(i for i, term in enumerate(wanted) if term)
        if places not in self._tables:
            table = defaultdict(list)
            for triple in self._graph:
                table[tuple(triple[i] for i in places)].append(triple)
            self._tables[places] = table
        return self._tables[places].get(tuple(filter(None, wanted)), ())


class PathWalker:
    """Follows property paths through a graph, and pays for each step with `spend`."""

    def __init__(self, index: Index, spend: Callable[[int], None]) -> None:
        self._index, self._spend = index, spend
        self._repeated: dict[tuple[int, TERM, bool], list[TERM]] = {}
        """Where each repetition has led. Without this, nested ones take exponential time."""

    def ends(self, path: Any, start: TERM, forwards: bool) -> list[TERM]:
        """The terms that a path leads to, each as many times as SPARQL counts it."""
        self._repeated.clear()
        return self._walk(path, start, forwards)

    def _arcs(self, start: TERM, p: Iri | None, outwards: bool) -> list[tuple[TERM, TERM]]:
        found = self._index.find(start, p, None) if outwards else self._index.find(None, p, start)
        self._spend(1 + len(found))
        return [(t[1], t[2] if outwards else t[0]) for t in found]

    def _walk(self, path: Any, start: TERM, forwards: bool) -> list[TERM]:
        if isinstance(path, Iri):
            return [end for _, end in self._arcs(start, path, forwards)]
        self._spend(1)
        parts = path.children
        match path.data:
            case "inverse":
                return self._walk(parts[0], start, not forwards)
            case "path":
                return [end for part in parts for end in self._walk(part, start, forwards)]
            case "sequence":
                ends = [start]
                for part in parts if forwards else reversed(parts):
                    ends = [end for mid in ends for end in self._walk(part, mid, forwards)]
                return ends
            case "negated":
                plain = {part for part in parts if isinstance(part, Iri)}
                inverse = {part.children[0] for part in parts if not isinstance(part, Iri)}
                ways = [(plain, forwards)] if plain or not inverse else []
                ways += [(inverse, not forwards)] if inverse else []
                return [
                    end
                    for excluded, outwards in ways
                    for p, end in self._arcs(start, None, outwards)
                    if p not in excluded
                ]
        if (key := (id(path), start, forwards)) in self._repeated:
            self._spend(len(self._repeated[key]))
        else:
            self._repeated[key] = self._repeat(parts[0], parts[1], start, forwards)
        return self._repeated[key]

    def _repeat(self, path: Any, operator: str, start: TERM, forwards: bool) -> list[TERM]:
        reached = set(self._walk(path, start, forwards))
        pending = [] if operator == "?" else list(reached)
        while pending:
            new = set(self._walk(path, pending.pop(), forwards)) - reached
            reached |= new
            pending += new
        return list(reached if operator == "+" else reached | {start})


def index_of(graph: Graph) -> Index:
    """The index of a graph. The last one is kept, since a query runs at many of its nodes."""
    return _index(id(graph), graph)


@lru_cache(maxsize=1)
def _index(identity: int, graph: Graph) -> Index:
    """The key has `identity` so that two equal graphs are not compared, triple by triple."""
    return Index(graph)
