"""Streams of graphs for a shape: varied one place at a time, and at random."""

from collections.abc import Callable, Iterator
from itertools import count, islice

from shacl_oracle.core.model import EXAMPLE
from shacl_oracle.studies.generator.building.builder import (
    Builder,
    Proposal,
    Variation,
    anchored,
    statement,
)
from shacl_oracle.studies.generator.building.chance import ChanceBuilder, Room, seeded
from shacl_oracle.studies.generator.building.outline import Compound, Outline, Part, Shape, Site
from shacl_oracle.studies.generator.building.variations import Route, along, ideas
from shacl_spec import constraints as c
from shacl_spec import syntax as s
from shacl_spec.rdf import Iri, Lit

Interest = Callable[[Shape, Part | None], bool]
"""Whether to vary a part of a shape, or the shape as a whole, before the others."""

_ELSEWHERE = Iri(EXAMPLE + "other")
_HEAD_START = 20
"""A systematic graph is easier to read than a random one, so some come before any of those."""


def proposals(
    outline: Outline, label: str, routes: dict[str, list[Route]], interest: Interest, seed: int
) -> Iterator[Proposal]:
    """Without end: two systematic graphs to each random one, for as long as there are any."""
    systematic = _systematic(outline, label, routes, interest)
    yield from (anchored(outline, proposal) for proposal in islice(systematic, _HEAD_START))
    for by_chance in _at_random(outline, label, routes, interest, seed):
        for proposal in (*islice(systematic, 2), by_chance):
            yield anchored(outline, proposal)


def _systematic(
    outline: Outline, label: str, routes: dict[str, list[Route]], interest: Interest
) -> Iterator[Proposal]:
    repeats = any(x.form is s.repetition for x in _compounds(outline))
    styles = [False, True] if repeats else [False]
    yield from (Builder(outline, repeats=style).build(label) for style in styles)
    yield Builder(outline, full=1).build(label)

    def varied(
        route: Route, shape: Shape, parts: Callable[[Part | None], bool]
    ) -> Iterator[Proposal]:
        for idea in ideas(outline, shape):
            if parts(idea.variation.part):
                variation = along(outline, route, idea.variation)
                for style in styles:
                    yield Builder(outline, repeats=style).build(label, variation)
        for site in filter(parts, shape.sites):
            variation = along(outline, route, Variation(shape.label, site))
            built = Builder(outline, repeats=repeats).build(label, variation)
            yield from _rewired(anchored(outline, built), shape, site)

    def leads_on(route: Route) -> bool:
        return any(interest(outline.shape(site.label), site) for site, _ in route[-1:])

    shapes = [(outline.shape(T), ways) for T, ways in routes.items()]
    for shape, ways in shapes:
        yield from varied(ways[0], shape, lambda x: interest(shape, x))  # noqa: B023
    for first in (True, False):
        for shape, ways in shapes:
            for route in (route for route in ways if leads_on(route) == first):
                yield from varied(route, shape, lambda _: True)


def _compounds(outline: Outline) -> Iterator[Compound]:
    return (x for shape in outline.shapes for x in shape.parts if not isinstance(x, Site))


def _rewired(built: Proposal, shape: Shape, site: Site) -> Iterator[Proposal]:
    """A loop, a second incoming triple, and a neighbour that two triples share."""
    graph, node = built.graph, built.varied
    near, far = (0, 2) if isinstance(site.dp, c.nop) else (2, 0)
    own = sorted(t for t in graph if t[near] == node and t[1] == site.dp.p)
    loop = (node, site.dp.p, node)
    graphs = [graph | {loop}, graph | {(_ELSEWHERE, site.dp.p, node)}]
    for triple in own[:1]:
        graphs += [graph - {triple} | {loop}, graph | {(_ELSEWHERE, site.dp.p, triple[2])}]
        for other in shape.sites[:8]:
            if other.dp != site.dp and other.references and site.references:
                rest = {t for t in graph if t[1] != other.dp.p or node not in t}
                graphs.append(frozenset(rest) | {triple, statement(node, other.dp, triple[far])})
    for changed in graphs:
        if not any(isinstance(t[0], Lit) for t in changed):
            yield built._replace(graph=changed)


def _at_random(
    outline: Outline, label: str, routes: dict[str, list[Route]], interest: Interest, seed: int
) -> Iterator[Proposal]:
    """Each is aimed at a shape, or at none, and is from tiny to a little over the smallest."""
    shapes = [*map(outline.shape, routes)]
    aims = [shape for shape in shapes if any(interest(shape, x) for x in shape.parts)] or shapes
    sizes: dict[Variation | None, int] = {}
    for i in count():
        dice, variation = seeded((seed, i)), None
        if i % 3 == 2:
            aim = aims[i // 3 % len(aims)].label
            ways = routes[aim]
            variation = along(outline, ways[dice(100) % len(ways)], Variation(aim))
        if variation not in sizes:
            sizes[variation] = len(Builder(outline, repeats=True).build(label, variation).graph)
        least, more = sizes[variation], (1, 2, 3, 5, 9)[dice(5)]
        room = Room(least + 1 + more, least + 2 * more)
        if dice(2 if least < 5 else 10) == 0:
            room = Room(2 + dice(3), 3 + dice(4))
        rarity = max(least, 2) * (1, 2, 4)[dice(3)]
        yield ChanceBuilder(outline, dice, room, rarity).build(label, variation)
