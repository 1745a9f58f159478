"""Shrinks a user's ShEx question by removing shapes, constraints and triples from it.

Every candidate is translated afresh, so the cost of a test grows with the candidate. The first
steps therefore guess at a small part of a large schema, and only then remove parts in turn.
"""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any

from shacl_oracle.core.model import Json
from shacl_oracle.formats.shex import pruning
from shacl_oracle.formats.shex.pruning import Dependencies, Need, Part, Shapes
from shacl_oracle.formats.shex.usage import Usage
from shacl_oracle.studies.generator.minimising import fewer_triples, fewest, neighbourhoods
from shacl_spec.rdf import TERM, Graph, Iri, Statement


@dataclass(frozen=True)
class ShexQuestion:
    """A question in the user's own terms, with no translation."""

    shapes: Shapes
    graph: Graph
    pairs: tuple[tuple[TERM, str], ...]

    @property
    def asked(self) -> list[str]:
        return [label for _, label in self.pairs]


Test = Callable[[ShexQuestion], bool]


def cut_down(q: ShexQuestion, passes: Test, cycle: Sequence[str] = ()) -> ShexQuestion:
    """Remove parts of the question for as long as what is left still satisfies `passes`.

    `cycle` has the declarations, in order, that make the schema ill defined, if any do.
    """
    dependencies = Dependencies(q.shapes)
    ways = [T for start, end in pairwise(cycle) for T in dependencies.between(start, end)]
    blamed = dependencies.ancestors([*cycle, *ways])
    q = next(filter(passes, _guesses(q, blamed)), q)
    q = next(filter(passes, _near_the_focus(q)), q)
    while True:
        before = q
        for cut in (_fewer_pairs, _fewer_parts, _fewer_properties, _fewer_triples):
            q = cut(q, passes)
        if q == before and (q := _other_shape(q, passes)) == before:
            return q


def _keeping(
    q: ShexQuestion, labels: Collection[str], parts: Collection[Part] = ()
) -> ShexQuestion:
    return replace(q, shapes=pruning.without(q.shapes, parts, q.shapes.keys() - set(labels)))


def _guesses(q: ShexQuestion, blamed: list[str]) -> Iterator[ShexQuestion]:
    """Parts of the schema that the graph makes use of, the smallest first."""
    dependencies, usage = Dependencies(q.shapes), Usage(q.shapes, q.graph, q.pairs)
    live = dependencies.ancestors(usage.labels - usage.ruled_out)
    unblamed = {T: q.shapes[T] for T in live if T not in blamed}
    constraints = pruning.triple_constraints(unblamed)
    idle = [(part, x) for part, x in constraints if id(x) not in usage.constraints]
    ruled_out = usage.ruled_out.difference(live, blamed)
    # A schema for many kinds of document lists them in one long AND or OR, and few apply.
    other_kinds = {
        part
        for label in live
        for part, x in pruning.within(q.shapes[label])
        if part.key == "shapeExprs" and not isinstance(x, str)
        if any(isinstance(y, str) and y in ruled_out for _, y in pruning.within(x))
    }
    closed = (q.shapes[T]["shapeExpr"] for T in ruled_out)
    emptied = {part for x in closed for part, _ in pruning.parts_of(x) if part.key != "closed"}
    for dropped in (other_kinds, set()) if other_kinds else (other_kinds,):
        for unused in ({part for part, _ in idle}, {Part(id(x), "valueExpr") for _, x in idle}):
            used = _keeping(q, [*live, *ruled_out, *blamed], dropped | emptied | unused)
            yield _keeping(used, Dependencies(used.shapes).reached([*q.asked, *blamed]))
    yield _keeping(q, dependencies.reached([*q.asked, *blamed]))


def _near_the_focus(q: ShexQuestion) -> Iterator[ShexQuestion]:
    constraints = (x for _, x in pruning.triple_constraints(q.shapes))
    inverse = {Iri(x["predicate"]) for x in constraints if x.get("inverse")}
    near = neighbourhoods(q.graph, (node for node, _ in q.pairs), inverse)
    return (replace(q, graph=graph) for graph in near)


def _fewer_pairs(q: ShexQuestion, passes: Test) -> ShexQuestion:
    kept = fewest(q.pairs, lambda pairs: bool(pairs) and passes(replace(q, pairs=tuple(pairs))))
    return replace(q, pairs=tuple(kept))


def _fewer_triples(q: ShexQuestion, passes: Test) -> ShexQuestion:
    return replace(q, graph=fewer_triples(q.graph, lambda graph: passes(replace(q, graph=graph))))


def _fewer_values(q: ShexQuestion, passes: Test, constraints: list[Json]) -> ShexQuestion:
    """Remove triples where a node has several for one of these constraints.

    This is done while the value's shape is still whole, so that the value which stays is the one
    at fault. Once that shape is cut down, any value might do.
    """
    ends = {(x["predicate"], 2 if x.get("inverse") else 0) for x in constraints}
    groups: dict[tuple[object, ...], list[Statement]] = defaultdict(list)
    for triple in q.graph:
        for end in (0, 2):
            if (triple[1][0], end) in ends:
                groups[triple[1], end, triple[end]].append(triple)
    several = frozenset(triple for group in groups.values() if group[1:] for triple in group)
    rest = q.graph - several
    kept = fewer_triples(several, lambda kept: passes(replace(q, graph=rest | kept)))
    return replace(q, graph=rest | kept)


def _fewer_properties(q: ShexQuestion, passes: Test) -> ShexQuestion:
    """Remove a property's constraints and triples together, as a CLOSED shape requires."""
    constraints = [(part, x["predicate"]) for part, x in pruning.triple_constraints(q.shapes)]
    properties = {p for _, p in constraints}

    def keeping(kept: list[str]) -> ShexQuestion:
        gone = properties.difference(kept)
        graph = frozenset(triple for triple in q.graph if triple[1][0] not in gone)
        parts = {part for part, p in constraints if p in gone}
        return replace(q, shapes=pruning.without(q.shapes, parts), graph=graph)

    return keeping(fewest(sorted(properties), lambda kept: passes(keeping(kept))))


def _other_shape(q: ShexQuestion, passes: Test) -> ShexQuestion:
    """Ask the node about another shape, where the asked one only leads to it."""
    (node, label), *also = q.pairs
    others = [] if also else [T for T in q.shapes if label != T]
    asking = (_keeping(replace(q, pairs=((node, T),)), others) for T in others)
    return next(filter(passes, asking), q)


def _fewer_parts(q: ShexQuestion, passes: Test) -> ShexQuestion:
    """Remove parts a level at a time, from the asked shapes down through what they refer to."""
    search = _TopDown(q, passes)
    level = search.declarations([Need(T, True) for T in [*q.asked, *search.unreached]])
    while level:
        level = search.below(search.needed(level))
    return search.smallest


Level = list[tuple[Part | str, Any]]
"""Things to try removing, each with its value. A string is the label of a declaration."""


class _TopDown:
    """Hierarchical delta debugging: what is removed at one level is never looked into."""

    def __init__(self, q: ShexQuestion, passes: Test) -> None:
        self.smallest = q
        self._shapes, self._passes = q.shapes, passes
        self._dependencies = Dependencies(q.shapes)
        reached = self._dependencies.reached(q.asked)
        self.unreached = [T for T in q.shapes if T not in reached]
        """Declarations that can matter only by making the schema ill defined."""
        self._removed: set[Part | str] = set()
        self._seen: set[str] = set()

    def declarations(self, needs: list[Need]) -> Level:
        """Those of the needed declarations that no earlier level had."""
        level: Level = []
        for label, with_descendants in needs:
            if label in self._shapes and label not in self._seen:
                self._seen.add(label)
                level.append((label, self._shapes[label]))
            if with_descendants:
                needs += (Need(T, True) for T in self._dependencies.children.pop(label, ()))
        return level

    def below(self, level: Level) -> Level:
        needs: list[Need] = []
        parts: Level = []
        for part, value in level:
            if isinstance(part, Part) and part.key not in pruning.EXPRESSIONS:
                continue
            if isinstance(part, Part) and isinstance(value, str):
                needs.append(self._dependencies.need(part, value))
            else:
                parts += pruning.parts_of(value)
        return [*self.declarations(needs), *parts]

    def needed(self, level: Level) -> Level:
        """Remove what can go from a level, and return the rest."""
        fixed = [item for item in level if item[0] in self.smallest.asked]
        free = [item for item in level if item[0] not in self.smallest.asked]
        everything = {part for part, _ in free}

        def enough(kept: Level) -> bool:
            candidate = self._without(self._removed | everything.difference(x for x, _ in kept))
            if passed := self._passes(candidate):
                self.smallest = candidate
            return passed

        kept = fewest(free, enough)
        if len(kept) < len(free):
            self._removed |= everything.difference(part for part, _ in kept)
            q = self.smallest
            used = replace(q, graph=frozenset(Usage(q.shapes, q.graph, q.pairs).triples))
            self.smallest = used if used.graph != q.graph and self._passes(used) else q
        constraints = [x for _, x in kept if isinstance(x, dict) and "predicate" in x]
        self.smallest = _fewer_values(self.smallest, self._passes, constraints)
        return fixed + kept

    def _without(self, removed: set[Part | str]) -> ShexQuestion:
        labels = {x for x in removed if isinstance(x, str)}
        shapes = pruning.without(self._shapes, {x for x in removed if isinstance(x, Part)}, labels)
        reached = Dependencies(shapes).reached([*self.smallest.asked, *self.unreached])
        return replace(self.smallest, shapes={T: x for T, x in shapes.items() if T in reached})
