"""Whether triples match an expression, as a proposition, when some depend on the typing.

It follows the expression as `Matcher` does. Where parts compete it counts the triples by class, one
after another, in a decision diagram whose ends the matcher judges.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import reduce
from itertools import combinations
from operator import or_
from typing import NamedTuple, TypeAlias

from shacl_oracle.evaluation.engines.solver.circuit import (
    FALSE,
    TRUE,
    Circuit,
    Proposition,
    constant,
)
from shacl_oracle.evaluation.engines.solver.counts import most, threshold
from shacl_oracle.evaluation.engines.solver.expressions import (
    Bag,
    Branch,
    CompiledExpr,
    clusters,
    group_of,
    has_rivals,
    seen_by,
)

_STEPS_PER_MOVE = 3

_CompetingParts: TypeAlias = tuple[int, CompiledExpr, Bag]
"""The bits that some parts of a group compete for, those parts, and their sure triples."""

CompetingPartsCache: TypeAlias = dict[
    tuple[CompiledExpr, Bag, frozenset[int]], list[_CompetingParts]
]


class UncertainTriple(NamedTuple):
    """A triple whose class depends on choices."""

    present: Proposition
    """Whether the expression must take it."""
    bits: int
    """The constraints that it meets for certain."""
    tests: tuple[tuple[int, Proposition], ...]
    """Further constraints, and when it meets each."""
    possible: int
    """The bits of every constraint that it meets or may meet."""


@dataclass(slots=True)
class MatchEncoder:
    """Makes the proposition that the triples of one node match one shape."""

    circuit: Circuit
    accept: Callable[[CompiledExpr, Bag], bool]
    barred: Callable[[Branch], bool]
    competing_parts: CompetingPartsCache
    sufficient: bool
    """Whether a proposition need only imply a match, and be satisfiable where there is one."""

    def proposition(
        self, expr: CompiledExpr, bag: Bag, triples: Sequence[UncertainTriple]
    ) -> Proposition:
        """The proposition that the bag and the uncertain triples match the expression."""
        conjuncts = []
        for conjunct in self.conjuncts(expr, bag, triples):
            if conjunct == FALSE:
                return FALSE
            conjuncts.append(conjunct)
        return self.circuit.all(conjuncts)

    def conjuncts(
        self, expr: CompiledExpr, bag: Bag, triples: Sequence[UncertainTriple]
    ) -> Iterator[Proposition]:
        """Propositions that all hold just when the triples match the expression."""
        circuit, mask = self.circuit, expr.mask
        circuit.budget.spend(1 + len(bag) + len(triples), "clauses")
        counts, uncertain = list(bag), []
        for t in triples:
            if not t.possible & mask:
                yield -t.present
            elif t.present == TRUE and not t.possible & ~t.bits & mask:
                counts.append((t.bits, 1))
            else:
                uncertain.append(t)
        bag = seen_by(mask, counts)
        if bag and bag[0][0] == 0:
            yield FALSE
            bag = bag[1:]
        if not uncertain:
            yield constant(self.accept(expr, bag))
        elif expr.kind == "triple":
            yield from self._counted(expr, bag, uncertain)
        elif expr.kind == "some":
            yield circuit.any(self._branches(expr, bag, uncertain))
        elif expr.kind == "one":
            exact = replace(self, sufficient=False)  # a rival's proposition is also needed false
            yield circuit.exactly_one(
                [exact.proposition(part, bag, uncertain) for part in expr.parts]
            )
        elif expr.kind == "group":
            yield from self._shared(expr, bag, uncertain)
        elif expr.high == 1:
            some = TRUE if bag else circuit.any([t.present for t in uncertain])
            none = constant(some != TRUE and self.accept(expr, ()))
            yield circuit.choice(some, self.proposition(expr.parts[0], bag, uncertain), none)
        else:
            yield self._diagram(expr, bag, uncertain)

    def _counted(
        self, expr: CompiledExpr, bag: Bag, triples: list[UncertainTriple]
    ) -> Iterator[Proposition]:
        """A triple constraint: each triple that is present meets it, and their number is right."""
        mask, count, optional = expr.mask, bag[0][1] if bag else 0, []
        for t in triples:
            if not t.bits & mask:
                yield self.circuit.any([-t.present, *[f for bits, f in t.tests if bits & mask]])
            if t.present == TRUE:
                count += 1
            else:
                optional.append(UncertainTriple(t.present, mask, (), mask))
        if count < expr.low or count + len(optional) > expr.high:
            yield self._diagram(expr, ((mask, count),) if count else (), optional)

    def _branches(
        self, expr: CompiledExpr, bag: Bag, triples: list[UncertainTriple]
    ) -> Iterator[Proposition]:
        for i, part in enumerate(expr.parts):
            f = self.proposition(part, bag, triples)
            if f != FALSE and not (expr.branches and self.barred(expr.branches[i])):
                yield f

    def _shared(
        self, expr: CompiledExpr, bag: Bag, triples: list[UncertainTriple]
    ) -> Iterator[Proposition]:
        """A group, as sets of parts that want none of each other's triples."""
        key = expr, bag, frozenset([t.possible & expr.mask for t in triples])
        if key not in self.competing_parts:
            self.competing_parts[key] = list(self._unsettled(*key))
        for mask, part, share in self.competing_parts[key]:
            own = [t for t in triples if t.possible & mask]
            if not own:
                yield constant(self.accept(part, share))
            elif part in expr.parts:
                yield from self.conjuncts(part, share, own)
            else:
                yield self._diagram(part, share, own)

    def _unsettled(
        self, expr: CompiledExpr, bag: Bag, uncertain: frozenset[int]
    ) -> Iterator[_CompetingParts]:
        """The sets of a group's parts that the classes tie together, less those sure to match."""
        classes, parts = [*sorted(uncertain), *(bits for bits, _ in bag)], expr.parts
        self.circuit.budget.spend(len(parts) * len(classes), "clauses")
        live = reduce(or_, classes)
        for mask, members in clusters([*(part.mask & live for part in parts), *classes]):
            tied = tuple(parts[i] for i in sorted(members) if i < len(parts))
            part = tied[0] if len(tied) == 1 else group_of(expr.source, tied)
            share = tuple([item for item in bag if item[0] & mask])
            varies = part.barrable or any(bits & mask for bits in uncertain)
            if varies or not self.accept(part, share):
                yield mask, part, share

    def _diagram(
        self, expr: CompiledExpr, start: Bag, triples: list[UncertainTriple]
    ) -> Proposition:
        circuit = self.circuit
        singly = self.sufficient and not has_rivals(expr)
        outcomes = [self._outcomes(t, expr.mask, singly) for t in triples]
        added = _BagExtender(expr)
        layers: list[dict[Bag, list[Bag | None]]] = []
        bags = [start]
        for cases in outcomes:
            moves = len(cases) * sum(_STEPS_PER_MOVE + len(bag) for bag in bags)
            circuit.budget.spend(moves, "counts")
            layers.append({bag: [added(bag, bits) for _, bits in cases] for bag in bags})
            after = dict.fromkeys(bag for moved in layers[-1].values() for bag in moved)
            bags = [bag for bag in after if bag is not None]
        values: dict[Bag | None, Proposition] = {b: constant(self.accept(expr, b)) for b in bags}
        for layer, cases in zip(reversed(layers), reversed(outcomes), strict=True):
            later, values = values, {}
            for bag, moved in layer.items():
                f = FALSE
                for (test, _), then in zip(reversed(cases), reversed(moved), strict=True):
                    f = circuit.choice(test, later.get(then, FALSE), f)
                values[bag] = f
        return values[start]

    def _outcomes(
        self, t: UncertainTriple, mask: int, singly: bool
    ) -> list[tuple[Proposition, int | None]]:
        """The triple's class is that of the first true proposition. None stands for its absence.

        With `singly` a new variable picks one of the constraints that the triple meets. That is
        all that a proof tree needs, and it keeps the classes few.
        """
        circuit, sure = self.circuit, t.bits & mask
        tests = [(f, bits & mask) for bits, f in t.tests if bits & mask]
        cases: list[tuple[Proposition, int | None]] = [(-t.present, None)]
        if singly:
            cases += [(circuit.all((f, circuit.variable())), sure | b) for f, b in tests[:-1]]
            cases += [(f, sure | bits) for f, bits in tests[-1:]]
        else:
            circuit.budget.spend(len(tests) << len(tests), "counts")
            for size in range(len(tests), 0, -1):
                for met in combinations(tests, size):
                    bits = reduce(or_, (bits for _, bits in met), sure)
                    cases.append((circuit.all([f for f, _ in met]), bits))
        return [case for case in (*cases, (TRUE, sure)) if case[0] != FALSE]


class _BagExtender:
    """Gives a bag one more triple, as far as the expression can tell. None if it cannot match."""

    def __init__(self, expr: CompiledExpr) -> None:
        self._expr = expr
        self._room = most(expr, expr.mask)
        self._limits: dict[int, tuple[int, int]] = {}

    def __call__(self, bag: Bag, bits: int | None) -> Bag | None:
        if bits is None:
            return bag
        if bits not in self._limits:
            self._limits[bits] = most(self._expr, bits), threshold(self._expr, bits)
        (room, enough), counts = self._limits[bits], dict(bag)
        count = counts.get(bits, 0)
        if count >= room or sum(counts.values()) >= self._room:
            return None
        counts[bits] = min(count + 1, enough)
        return tuple(sorted(counts.items()))
