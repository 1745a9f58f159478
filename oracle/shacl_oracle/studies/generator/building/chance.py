"""A builder that makes its choices at random, and now and then a wrong one."""

import random
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple, Protocol, TypeVar

from shacl_oracle.given import term_tests as t
from shacl_oracle.studies.generator.building import values
from shacl_oracle.studies.generator.building.builder import Builder, Variation, stray_property
from shacl_oracle.studies.generator.building.demands import Role
from shacl_oracle.studies.generator.building.outline import (
    Compound,
    Outline,
    Part,
    Shape,
    Site,
    most,
)
from shacl_spec import constraints as c
from shacl_spec.rdf import TERM, Lit

X = TypeVar("X")


class Dice(Protocol):
    def __call__(self, sides: int, /) -> int:
        """A number below `sides`, which is from 2 to 100. Zero makes the plainest choice."""


def seeded(seed: object) -> Dice:
    """Only `random()` is promised to give the same numbers in every version of Python."""
    generator = random.Random(str(seed))
    return lambda sides: int(generator.random() * sides)


class Room(NamedTuple):
    """How large a graph may grow."""

    nodes: int
    triples: int


class ChanceBuilder(Builder):
    """`rarity` is the number of choices to one mistake."""

    def __init__(self, outline: Outline, dice: Dice, room: Room, rarity: int) -> None:
        super().__init__(outline)
        self._dice, self._room, self._rarity = dice, room, max(2, min(rarity, 100))
        self.most_triples = room.triples
        self.first_way = self._pick

    def _pick(self, options: Sequence[X]) -> X:
        return options[self._dice(min(len(options), 100))] if len(options) > 1 else options[0]

    def _one_in(self, n: int) -> bool:
        return n < 2 or self._dice(min(n, 100)) == min(n, 100) - 1

    def _rotated(self, options: Sequence[X]) -> list[X]:
        at = self._pick(range(len(options))) if options else 0
        return [*options[at:], *options[:at]]

    def how_many(self, x: Part, shape: Shape, depth: int) -> int:
        least, limit = x.card[0], most(x.card)
        wrong = [k for k in (least - 1, -1 if limit is None else limit + 1) if k >= 0]
        right = [k for k in (least, least + 1, least + 2) if c.inBounds(k, x.card)]
        if not right or (wrong and self._one_in(self._rarity)):
            return self._pick(wrong)
        # Otherwise the first few of many optional parts would fill the graph.
        return self._pick(right) if self._one_in(len(shape.sites) // 4) else least

    def which_branches(self, x: Compound, depth: int) -> Sequence[int]:
        several = len(x.parts) > 1 and self._one_in(self._rarity // 2 + 2)
        return self._rotated(range(len(x.parts)))[: self._pick((2, 3)) if several else 1]

    def may_add_node(self) -> bool:
        return len(self.nodes) < self._room.nodes

    def possible_ends(self, role: Role, site: Site, depth: int) -> Iterable[TERM]:
        mistaken = self._one_in(4 * self._rarity)
        ends = self._ends_at_random(role, site, depth)
        return (u for u in ends if mistaken or values.passes(role.test, u))

    def _ends_at_random(self, role: Role, site: Site, depth: int) -> Iterator[TERM]:
        subject = any(self.outline.cost(T) for T in role.has) and not self._one_in(self._rarity)
        present = [u for u in self.nodes if not (subject and isinstance(u, Lit))]
        if not self.may_add_node():
            yield from self._rotated(list(super().possible_ends(role, site, depth)))
        if not self.may_add_node() or self._one_in(self._rarity // 2 + 1):
            yield from self._rotated(present)
        if self._one_in(2):
            yield from super().possible_ends(role, site, depth)
        if self.may_add_node() and (not role.has or self._one_in(3)):
            terms = self._rotated([*self._mentioned(site), *values.telling(role.test)[:20]])
            yield from (u for u in terms if not (subject and isinstance(u, Lit)))

    def _mentioned(self, site: Site) -> list[TERM]:
        """Terms that another constraint on the property may take too, or may just miss."""
        test = self._pick(self.outline.sites_on[site.dp.p]).test
        if test == t.NOTHING:
            return [self.new_node(), self.new_node(blank=True)]
        return [*values.telling(test)[:5], *values.near_misses(test)[:3]]

    def denial(self, node: TERM, shape: Shape) -> Variation | None:
        """A negated label is often given, or negation would seldom be put to the test."""
        if self._one_in(self._rarity // 2):
            return Variation(shape.label)
        if self.outline.cost(shape.label) and not self._one_in(3):
            return None
        return self._pick([*islice(self.faults(node, shape), 20)] or [None])

    def afterwards(self, focus: TERM) -> None:
        match self._pick(("keep",) * 5 + ("add", "add", "drop")):
            case "add" if len(self.triples) < self.most_triples:
                self._add_anywhere()
            case "drop" if self.triples:
                del self.triples[self._pick(list(self.triples))]

    def _add_anywhere(self) -> None:
        node, ends = self._pick(list(self.nodes)), list(self.nodes)
        sites = [site for T in self.nodes[node] for site in self.outline.shape(T).sites]
        if not sites or self._one_in(3):
            sites = [on[0] for on in self.outline.sites_on.values()]
        site = None if not sites or self._one_in(4) else self._pick(sites)
        if self.may_add_node():
            ends += [self.new_node(), *(self._mentioned(site) if site else ())]
        p = site.dp.p if site else stray_property(self.outline)
        inverse = self._one_in(2 if site and isinstance(site.dp, c.inv) else 5)
        self.add(node, c.inv(p) if inverse else c.nop(p), self._pick(ends))
