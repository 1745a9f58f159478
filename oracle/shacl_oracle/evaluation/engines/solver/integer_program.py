"""Expressions that compete for triples, as a problem in integers.

The unknowns say how often each part is used. The parts of a group are used as often as the group,
the uses of a choice are those of its branches added up, and a repetition multiplies them. Once
they are known, each triple constraint has a range of loads, and what is left is a flow.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Literal

from shacl_oracle.evaluation.engines.solver.counts import most, threshold
from shacl_oracle.evaluation.engines.solver.expressions import (
    MANY,
    Bag,
    CompiledExpr,
    clusters,
    mask_of,
    positions,
    seen_by,
    takes,
)
from shacl_oracle.evaluation.engines.solver.flow import share_out
from shacl_oracle.evaluation.engines.solver.integers import LinearSystem
from shacl_spec.toolkit import Budget


@dataclass(slots=True)
class _Term:
    """A part, with the variable for its uses. A leaf has the index of its load."""

    kind: Literal["leaf", "group", "choice", "repeat"]
    uses: int
    parts: list[_Term] = field(default_factory=list)
    leaf: int = -1


class IntegerProgram:
    """Whether a bag can be shared among some expressions, each of which is used once."""

    def __init__(
        self,
        exprs: Sequence[CompiledExpr],
        bag: Bag,
        matches: Callable[[CompiledExpr, Bag], bool],
        budget: Budget,
    ) -> None:
        self._bag = bag
        self._matches = matches
        self._budget = budget
        # Empty iterations are never counted, so no part is used more often than there are triples.
        self._size = sum(count for _, count in bag)
        self._system = LinearSystem(budget)
        self._unknowns: list[int] = []
        self._classes: list[int] = []
        """For each leaf, the positions in the bag that it can take."""
        self._loads: list[tuple[int, int]] = []
        """For each leaf, its load as a multiple of a variable."""
        self._takers: list[list[int]] = [[] for _ in bag]
        self._flow: list[Counter[int]] | None = None
        once = self._unknown()
        self._system.exactly([(1, once)], 1)
        self._terms = [self._add(part, once, rivals) for part, rivals in _with_rivals(exprs, 0)]
        self._add_flow_bounds()
        self._values = self._system.solve(self._unknowns, self._viable)
        self.solved = self._values is not None

    def shares(self) -> list[Bag]:
        """What each expression takes in the solution."""
        return [self._as_bag(self._triples_of_each_use(term)[0]) for term in self._terms]

    def iterations(self) -> list[Bag]:
        """What each iteration takes, when the one expression is a repetition."""
        return [self._as_bag(hand) for hand in self._triples_of_each_use(self._terms[0].parts[0])]

    def _unknown(self) -> int:
        self._unknowns.append(self._system.variable(self._size))
        return self._unknowns[-1]

    def _add(self, expr: CompiledExpr, uses: int, rivals: int) -> _Term:
        """`rivals` has the constraints through which a triple could go somewhere else."""
        self._budget.spend(1 + len(self._bag), "counts")
        classes = takes(expr.mask, self._bag)
        if not classes:
            if not expr.nullable:
                self._system.at_most([(1, uses)], 0)
            return _Term("group", uses)
        parts = _with_rivals(expr.parts, rivals)
        match expr.kind:
            case "triple":
                return self._leaf(classes, uses, expr.low, expr.high)
            case "group":
                return _Term("group", uses, [self._add(p, uses, r) for p, r in parts])
            case "some":
                return self._choice(uses, [self._add(p, self._unknown(), r) for p, r in parts])
            case "one":
                return self._choice(uses, list(self._exclusive(expr, rivals)))
            case "repeat":
                rounds = self._unknown()
                self._between(rounds, uses, expr.low, expr.high)
                rivals |= expr.mask if expr.high > 1 else 0
                return _Term("repeat", uses, [self._add(expr.parts[0], rounds, rivals)])

    def _between(self, v: int, uses: int, low: int, high: int) -> None:
        if low:
            self._system.at_least([(1, v), (-low, uses)], 0)
        self._system.at_most([(1, v), (-min(high, self._size), uses)], 0)

    def _leaf(self, classes: int, uses: int, low: int, high: int) -> _Term:
        load = (low, uses)
        if low < high:
            load = (1, self._system.variable(self._size))
            self._between(load[1], uses, low, high)
        for i in positions(classes):
            self._takers[i].append(len(self._loads))
        self._classes.append(classes)
        self._loads.append(load)
        return _Term("leaf", uses, leaf=len(self._loads) - 1)

    def _choice(self, uses: int, branches: list[_Term]) -> _Term:
        self._system.exactly([(-1, uses), *((1, branch.uses) for branch in branches)], 0)
        return _Term("choice", uses, branches)

    def _exclusive(self, expr: CompiledExpr, rivals: int) -> Iterator[_Term]:
        """A one-of as a plain choice. Only branches that can take the same triple are rivals."""
        if expr.nullable:
            yield _Term("group", self._unknown())
        self._budget.spend(len(expr.parts) * len(self._bag) // 8, "counts")
        for classes, members in clusters(takes(part.mask, self._bag) for part in expr.parts):
            branches = [expr.parts[i] for i in members]
            if len(branches) == 1 and (expr.nullable or not branches[0].nullable):
                yield self._add(branches[0], self._unknown(), rivals)
            elif classes:
                yield from self._tabulated(branches, rivals)

    def _tabulated(self, branches: list[CompiledExpr], rivals: int) -> Iterator[_Term]:
        """A term for each non-empty bag that exactly one of the branches matches."""
        mask = mask_of(branches)
        room = max(most(branch, mask) for branch in branches)
        enough: dict[int, int] = {}
        forced = dict(seen_by(mask, (item for item in self._bag if not item[0] & rivals)))
        bags: list[tuple[Bag, int]] = [((), 0)]
        for bits, count in seen_by(mask, (item for item in self._bag if item[0] & mask)):
            top = enough[bits] = max(threshold(branch, bits) for branch in branches)
            counts = range(min(forced.get(bits, 0), top), min(count, top, room) + 1)
            self._budget.spend(len(bags) * len(counts) * 4, "counts")
            bags = [
                ((*bag, (bits, n)) if n else bag, size + n)
                for bag, size in bags
                for n in counts
                if size + n <= room
            ]
        for bag, size in bags:
            if size and sum(self._matches(branch, bag) for branch in branches) == 1:
                self._budget.spend(len(bag) * len(self._bag), "counts")
                term = _Term("group", self._unknown())
                for bits, n in bag:
                    classes = sum(1 << i for i, (b, _) in enumerate(self._bag) if b & mask == bits)
                    term.parts.append(
                        self._leaf(classes, term.uses, n, n if n < enough[bits] else MANY)
                    )
                yield term

    def _add_flow_bounds(self) -> None:
        """Consequences of the flow that narrow the unknowns before it is tried."""
        bag, loads, system = self._bag, self._loads, self._system
        for classes, leaves in clusters(self._classes):
            system.exactly([loads[leaf] for leaf in leaves], self._count(classes))
        for classes in dict.fromkeys(self._classes):
            self._budget.spend(len(loads) // 4, "counts")
            within = [loads[leaf] for leaf, c in enumerate(self._classes) if not c & ~classes]
            system.at_most(within, self._count(classes))
        sets = [frozenset(takers) for takers in self._takers]
        for takers, allowed in zip(self._takers, sets, strict=True):
            self._budget.spend(len(bag) // 4, "counts")
            confined = sum(n for (_, n), other in zip(bag, sets, strict=True) if other <= allowed)
            system.at_least([loads[leaf] for leaf in takers], confined)

    def _count(self, classes: int) -> int:
        return sum(self._bag[i][1] for i in positions(classes))

    def _viable(self, lows: list[int], highs: list[int]) -> bool:
        self._flow = share_out(
            [count for _, count in self._bag],
            self._takers,
            [a * lows[v] for a, v in self._loads],
            [a * highs[v] for a, v in self._loads],
            self._budget,
        )
        return self._flow is not None

    def _triples_of_each_use(self, term: _Term) -> list[list[int]]:
        """For each use of the term, the positions in the bag of the triples that it takes."""
        assert self._values is not None and self._flow is not None
        uses = self._values[term.uses]
        self._budget.spend(uses, "proof trees")
        dealt = [self._triples_of_each_use(part) for part in term.parts]
        match term.kind:
            case "choice":
                return [hand for hands in dealt for hand in hands]
            case "group":
                return [[i for hands in dealt for i in hands[use]] for use in range(uses)]
            case "repeat":
                items = dealt[0]
            case "leaf":
                items = [[i] for i in self._flow[term.leaf].elements()]
        # An even deal keeps every use within the bounds that the total is within.
        return [[i for item in items[use::uses] for i in item] for use in range(uses)]

    def _as_bag(self, hand: list[int]) -> Bag:
        return tuple(sorted(Counter(self._bag[i][0] for i in hand).items()))


def _with_rivals(parts: Sequence[CompiledExpr], rivals: int) -> list[tuple[CompiledExpr, int]]:
    """Each part, with its siblings' constraints added to the rivals."""
    once = twice = 0
    for part in parts:
        twice |= once & part.mask
        once |= part.mask
    return [(part, rivals | twice | once & ~part.mask) for part in parts]
