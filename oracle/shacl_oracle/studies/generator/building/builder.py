"""Builds a graph by following a schema from a focus node.

Left alone, the builder makes the smallest graph that it can: the least counts, the cheapest
branches, and one node for each role, which also closes the cycles. A `Variation` makes it depart
from that in one place. `chance.py` makes it depart at random.
"""

from __future__ import annotations

from collections import defaultdict, deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import count, islice
from typing import NamedTuple

from shacl_oracle.core.model import EXAMPLE
from shacl_oracle.given import term_tests as t
from shacl_oracle.studies.generator.building import values
from shacl_oracle.studies.generator.building.demands import Demand, Role, roles
from shacl_oracle.studies.generator.building.outline import (
    Compound,
    Outline,
    Part,
    Shape,
    Site,
    most,
)
from shacl_spec import constraints as c
from shacl_spec.rdf import TERM, Blank, Graph, Iri, Lit, Statement

MOST_TRIPLES = 2000
MOST_TIMES = 256
"""A part that is needed more often than this is left out, and the graph then fails."""

_ROLES_TRIED = 20
_UNSHARED_DEPTH = 3
"""Up to this depth, a neighbour that would count the triple which leads to it is not shared."""


@dataclass(frozen=True)
class Neighbour:
    """A far end that is asked for something other than its site's constraint."""

    demands: tuple[Demand, ...]

    @staticmethod
    def missing(site: Site) -> Neighbour:
        return Neighbour((Demand(site.options, met=False),))


@dataclass(frozen=True)
class Variation:
    """What is done differently at one node that is given a label."""

    label: str
    part: Part | None = None
    """The part of the label's rule to vary. The branches and repetitions above it are taken."""
    count: int | None = None
    branches: tuple[int, ...] | None = None
    ends: tuple[TERM | Neighbour | Variation, ...] = ()
    """For a site's first triples: the far end, what to ask of it, or a variation to make there."""
    stray: bool = False
    """Whether to add a triple on a property that the schema does not mention."""
    term: TERM | None = None
    """What the node itself is."""


class Proposal(NamedTuple):
    graph: Graph
    focus: TERM
    varied: TERM
    """The node at which the variation was made, or else the focus."""
    as_asked: bool = True
    """False if the variation could not be made, as with two values from a set of one."""


@dataclass
class _Visit:
    """One rule, being followed at one node."""

    node: TERM
    shape: Shape
    variation: Variation | None
    depth: int
    taken: set[Statement] = field(default_factory=set)


def statement(node: TERM, dp: c.DirectedPredicate, end: TERM) -> Statement:
    return (node, dp.p, end) if isinstance(dp, c.nop) else (end, dp.p, node)


def stray_property(outline: Outline) -> Iri:
    names = (Iri(EXAMPLE + "r" + "r" * n) for n in count())
    return next(p for p in names if p not in outline.sites_on)


class Builder:
    """Makes one graph.

    With `full`, optional parts are present too, down to that depth. With `repeats`, a repetition
    is taken at least once, as `repeat-zero=excluded` requires.
    """

    most_triples = MOST_TRIPLES

    def __init__(self, outline: Outline, full: int = 0, repeats: bool = False) -> None:
        self.outline = outline
        self.triples: dict[Statement, None] = {}
        self.nodes: dict[TERM, list[str]] = {}
        """Each node, with the labels that it is given."""
        self._full, self._repeats = full, repeats
        self._ends: dict[tuple[TERM, c.DirectedPredicate], list[TERM]] = defaultdict(list)
        self._made_at: dict[Statement, TERM] = {}
        self._players: dict[Role, list[TERM]] = defaultdict(list)
        self._denied: set[tuple[TERM, str]] = set()
        self._waiting: deque[_Visit] = deque()
        self._varied: TERM | None = None
        self._shortfalls = 0
        self._as_asked = True
        self._named = 0
        self._steps = 50 * MOST_TRIPLES

    def build(
        self, label: str, variation: Variation | None = None, focus: TERM | None = None
    ) -> Proposal:
        ways = self._roles([Demand((label,))], variation)
        role, node = next(
            self._casting(ways, variation, lambda _: True), (Role(), self._fresh(Iri))
        )
        node = focus or node
        self._cast(node, role, variation, 0)
        while self._waiting:
            visit = self._waiting.popleft()
            shortfalls, varied = self._shortfalls, visit.variation
            self._follow(visit, visit.shape.body)
            self._as_asked &= not varied or self._shortfalls == shortfalls
            self._finish(visit)
        self.afterwards(node)
        return Proposal(frozenset(self.triples), node, self._varied or node, self._as_asked)

    # The choices, which `chance.py` makes otherwise.

    def how_many(self, x: Part, shape: Shape, depth: int) -> int:
        wanted = max(x.card[0], depth < self._full, self._repeats and isinstance(x, Compound))
        return wanted if c.inBounds(wanted, x.card) else x.card[0]

    def which_branches(self, x: Compound, depth: int) -> Sequence[int]:
        costs = [self.outline.cost(part) for part in x.parts]
        return [costs.index(min(costs))]

    first_way: Callable[[Sequence[Demand]], Demand] | None = None

    def possible_ends(self, role: Role, site: Site, depth: int) -> Iterable[TERM]:
        """Nodes to try as the far end before a new one is made."""
        back = c.inv(site.dp.p) if isinstance(site.dp, c.nop) else c.nop(site.dp.p)
        counts = any(back in self.outline.shape(T).on for T in role.has)
        return () if counts and depth < _UNSHARED_DEPTH else self._players[role]

    def may_add_node(self) -> bool:
        return True

    def denial(self, node: TERM, shape: Shape) -> Variation | None:
        """How to keep a node from having a shape. One that needs triples is not given any."""
        return None if self.outline.cost(shape.label) else next(self.faults(node, shape), None)

    def afterwards(self, focus: TERM) -> None:
        """A last word on the finished graph."""

    def faults(self, node: TERM, shape: Shape) -> Iterator[Variation]:
        """Ways to break a shape, first those that leave the node's other shapes alone."""
        others = [self.outline.shape(T) for T in self.nodes[node]]
        label = shape.label
        if shape.closed and not any(other.closed for other in others):
            yield Variation(label, stray=True)
        for site in sorted(shape.sites, key=lambda x: any(x.dp in other.on for other in others)):
            if not shape.tolerates(site.dp) and site.test != t.ANYTHING:
                yield Variation(label, site, ends=(Neighbour.missing(site),))
            if (limit := most(site.card)) is not None:
                yield Variation(label, site, count=limit + 1)

    # Following a rule.

    def _follow(self, visit: _Visit, x: Part) -> None:
        self._steps -= 1
        variation = visit.variation
        aim = variation.part.path if variation and variation.part else None
        above = aim is not None and aim[: len(x.path)] == x.path
        here = variation if variation and variation.part is x else None
        if here:
            visit.variation = None  # a later iteration is left as it is
        if here and here.count is not None:
            times = here.count
        elif isinstance(x, Site) or x.card != c.one or len(x.parts) == 1:
            times = self.how_many(x, visit.shape, visit.depth)
            times = max(times, above, len(here.ends) if here else 0)
        else:
            times = 1
        self._shortfalls += bool(above) and times > MOST_TIMES
        for i in range(times if times <= MOST_TIMES else 0):
            if self._steps < 0 or len(self.triples) >= self.most_triples:
                self._shortfalls += 1
                return
            if isinstance(x, Site):
                if not self._link(visit, x, here.ends[i] if here and i < len(here.ends) else None):
                    self._shortfalls += 1
                    return
                continue
            chosen: Sequence[int] = range(len(x.parts))
            if here and here.branches is not None and i == 0:
                chosen = here.branches
            elif x.is_choice and aim and above and not here and i == 0:
                chosen = [aim[len(x.path)]]
            elif x.is_choice:
                chosen = self.which_branches(x, visit.depth)
            # A part that is asked for by name would not show if it took no triples.
            full, self._full = self._full, max(self._full, (visit.depth + 1) * bool(here))
            for j in chosen:
                self._follow(visit, x.parts[j])
            self._full = full
            self._steps -= 1

    def _finish(self, visit: _Visit) -> None:
        """The triple by which the node was reached must suit the rule too, if the rule sees it."""
        node, shape = visit.node, visit.shape
        for dp, sites in shape.on.items():
            for end in () if shape.tolerates(dp) else self._ends.get((node, dp), ()):
                triple = statement(node, dp, end)
                if triple not in visit.taken and self._made_at[triple] != node:
                    any(self._adopt(visit, site, end) for site in sites)
        if visit.variation and visit.variation.stray:
            self.add(node, c.nop(stray_property(self.outline)), self._fresh(Iri))

    def _link(self, visit: _Visit, site: Site, wanted: TERM | Neighbour | Variation | None) -> bool:
        """Give the site one more triple, and say whether that could be done."""
        node, dp = visit.node, site.dp
        present = self._ends[node, dp]
        if wanted is None:
            for end in present:
                if statement(node, dp, end) not in visit.taken and self._adopt(visit, site, end):
                    return True
        if isinstance(wanted, Iri | Blank | Lit):
            visit.taken.add(statement(node, dp, wanted))
            return self.add(node, dp, wanted)
        if isinstance(node, Lit) and isinstance(dp, c.nop):
            return False
        variation = wanted if isinstance(wanted, Variation) else None
        own = [*wanted.demands] if isinstance(wanted, Neighbour) else [Demand(site.options)]

        def free(end: TERM) -> bool:
            triple = statement(node, dp, end)
            return triple not in self.triples and not isinstance(triple[0], Lit)

        for demands in self._from_strict_to_lax(visit, site, own):
            ways = self._roles(demands, variation)
            for role, end in self._casting(ways, variation, free, site, visit.depth):
                self._cast(end, role, variation, visit.depth + 1)
                visit.taken.add(statement(node, dp, end))
                return self.add(node, dp, end)
        return False

    def _from_strict_to_lax(
        self, visit: _Visit, site: Site, own: list[Demand]
    ) -> Iterator[list[Demand]]:
        """A value should suit the node's other shapes too, and no other constraint of this one."""
        others = [
            Demand(tuple(C for other in shape.on[site.dp] for C in other.options))
            for shape in map(self.outline.shape, self.nodes[visit.node])
            if shape is not visit.shape and site.dp in shape.on and not shape.tolerates(site.dp)
        ]
        asked = {option for demand in own if demand.met for option in demand.options}
        rivals = tuple(
            C
            for other in visit.shape.on[site.dp]
            for C in other.options
            if isinstance(C, c.ValueConstr) and C not in asked and other is not site
        )
        if rivals and not self.first_way:
            yield [*own, *others, Demand(rivals, met=False)]
        if others:
            yield [*own, *others]
        yield own

    def _adopt(self, visit: _Visit, site: Site, end: TERM) -> bool:
        """Let a site take a triple that is already there, if its far end can be made to suit."""
        triple = statement(visit.node, site.dp, end)
        if not values.passes(site.test, end):
            ways = self._roles([Demand(site.references)], None) if site.references else ()
            fitting = [role for role in ways if values.passes(role.test, end)]
            ready = [role for role in fitting if set(role.has) <= set(self.nodes[end])]
            if not ready and (not fitting or visit.shape.tolerates(site.dp)):
                return False
            self._cast(end, (ready or fitting)[0], None, visit.depth + 1, shared=False)
        visit.taken.add(triple)
        return True

    # Finding a node for a role.

    def _roles(self, demands: list[Demand], variation: Variation | None) -> Iterator[Role]:
        towards = variation.label if variation else None
        return islice(roles(self.outline, demands, towards, self.first_way), _ROLES_TRIED)

    def _casting(
        self,
        ways: Iterable[Role],
        variation: Variation | None,
        free: Callable[[TERM], bool],
        site: Site | None = None,
        depth: int = 0,
    ) -> Iterator[tuple[Role, TERM]]:
        for role in ways:
            if variation and variation.term:
                ends: Iterable[TERM] = [variation.term]
            else:
                ends = self._ends_for(role, variation, site, depth)
            yield from ((role, end) for end in ends if free(end))

    def _ends_for(
        self, role: Role, variation: Variation | None, site: Site | None, depth: int
    ) -> Iterator[TERM]:
        if site and not variation:
            yield from self.possible_ends(role, site, depth)
        if not self.may_add_node():
            return
        if values.passes(role.test, fresh := self._fresh(Iri)):
            yield fresh
        shapes = [self.outline.shape(T) for T in role.has]
        subject = any(
            isinstance(x.dp, c.nop) and (variation or self.outline.cost(shape.label))
            for shape in shapes
            for x in shape.sites[:5]
        )
        if subject and values.passes(role.test, fresh := self._fresh(Blank)):
            yield fresh
        plain = all(shape.is_test for shape in shapes) and not role.lacks
        used, refused = [], 0
        for u in values.passing(role.test):
            if (subject or (site and isinstance(site.dp, c.inv))) and isinstance(u, Lit):
                if (refused := refused + 1) > 50:
                    break
            elif plain or u not in self.nodes:
                yield u
            else:
                used.append(u)
        yield from used

    def _fresh(self, kind: type[Iri] | type[Blank]) -> TERM:
        while True:
            name = values.word(self._named) if self._named < 15 else f"n{self._named + 1}"
            iri, blank = Iri(EXAMPLE + name), Blank(name)
            if not (iri in self.nodes or blank in self.nodes or iri in self.outline.listed):
                return iri if kind is Iri else blank
            self._named += 1

    def _cast(
        self, node: TERM, role: Role, variation: Variation | None, depth: int, shared: bool = True
    ) -> None:
        labels = self.nodes.setdefault(node, [])
        if variation:
            self._varied = node
        elif shared and node not in self._players[role]:
            self._players[role].append(node)
        varied = [variation.label] if variation and variation.label in role.has else []
        for label in (*varied, *role.has):
            if label not in labels:
                labels.append(label)
                own = variation if label in varied else None
                self._waiting.append(_Visit(node, self.outline.shape(label), own, depth))
        for label in role.lacks:
            if (node, label) not in self._denied:
                self._denied.add((node, label))
                shape = self.outline.shape(label)
                if fault := self.denial(node, shape):
                    self._waiting.append(_Visit(node, shape, fault, depth + self._full))

    def add(self, node: TERM, dp: c.DirectedPredicate, end: TERM) -> bool:
        subject, _, object = triple = statement(node, dp, end)
        if isinstance(subject, Lit) or triple in self.triples:
            return False
        self.triples[triple] = None
        self._made_at[triple] = node
        self._ends[subject, c.nop(dp.p)].append(object)
        self._ends[object, c.inv(dp.p)].append(subject)
        self.nodes.setdefault(end, [])
        return True

    def new_node(self, blank: bool = False) -> TERM:
        return self._fresh(Blank if blank else Iri)


def anchored(outline: Outline, proposal: Proposal) -> Proposal:
    """With the focus in some triple. An incoming one on an unmentioned property disturbs least."""
    graph, focus = proposal.graph, proposal.focus
    if any(focus in (triple[0], triple[2]) for triple in graph):
        return proposal
    subject = min((triple[0] for triple in graph), default=None)
    if subject is None or len(graph) > 5:
        subject = Iri(EXAMPLE + ("other" if graph or focus == Iri(EXAMPLE + "b") else "b"))
    return proposal._replace(graph=graph | {(subject, stray_property(outline), focus)})
