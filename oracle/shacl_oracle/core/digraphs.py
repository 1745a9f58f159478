"""Searches of a directed graph. None recurses, since a schema may be one long chain."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Mapping
from typing import TypeVar

V = TypeVar("V", bound=Hashable)


def closure(start: Iterable[V], step: Callable[[V], Iterable[V]]) -> list[V]:
    """The start vertices and all that can be reached from them, breadth first."""
    found = list(dict.fromkeys(start))
    seen = set(found)
    for v in found:
        for w in step(v):
            if w not in seen:
                seen.add(w)
                found.append(w)
    return found


def components(successors: Mapping[V, Iterable[V]]) -> list[list[V]]:
    """The strongly connected components (Kosaraju), each after those that it leads to."""
    predecessors = defaultdict(list)
    for v, ws in successors.items():
        for w in ws:
            predecessors[w].append(v)
    finished: list[V] = []
    seen: set[V] = set()
    stack = [(v, False) for v in successors]
    while stack:
        v, done = stack.pop()
        if done:
            finished.append(v)
        elif v not in seen:
            seen.add(v)
            stack += [(v, True), *((w, False) for w in predecessors[v])]
    found = []
    for v in reversed(finished):
        if v in seen:
            found.append(closure([v], lambda w: (x for x in successors[w] if x in seen)))
            seen.difference_update(found[-1])
    return found
