"""The bindings that meet a schema text: all of them, or one at random."""

from __future__ import annotations

from collections.abc import Generator, Iterable, Iterator
from contextlib import suppress
from itertools import product
from random import Random
from typing import Protocol, TypeAlias

from formulas.planning import Step
from formulas.terms import SchemaText, Term
from formulas.trees import MAX_TREES, candidate_trees
from formulas.universe import Universe
from formulas.values import NoValue, Truth, ZValue, is_sequence, items_of, ordered, sequence

Variables: TypeAlias = dict[str, ZValue]
Solution: TypeAlias = tuple[Variables | None, Truth]
"""A binding, and whether it surely meets the text. None stands for bindings that cannot be named,
because the term that would give them has no value."""

MAX_PARTS = 3
"""A partition has up to this many parts, or one for each member if that is more."""

MAX_CANDIDATES = 300
"""How many candidates a random search looks at."""


class Semantics(Protocol):
    """What a search needs of the evaluator, which in turn searches for each quantifier."""

    universe: Universe

    def plan(self, text: SchemaText) -> tuple[tuple[Term, ...], list[Step]]: ...

    def truth(self, claim: Term, known: Variables) -> Truth: ...

    def value(self, term: Term, known: Variables) -> ZValue: ...


class BindingSearch:
    """A search for bindings, which backtracks to the latest step that had a part in a failure."""

    def __init__(self, z: Semantics, text: SchemaText, random: Random | None = None) -> None:
        self.z, self.random = z, random
        self.first, self.steps = z.plan(text)
        self.tried = 0

    def solutions(self, known: Variables) -> Iterator[Solution]:
        truth, _ = self._try(self.first, known, True)
        if truth is not False:
            yield from self._from(0, known, truth)

    def _try(self, tests: Iterable[Term], known: Variables, truth: Truth) -> tuple[Truth, set[str]]:
        for test in tests:
            outcome = self.z.truth(test, known)
            if outcome is False:
                return False, set(test.free)
            truth = truth and outcome
        return truth, set()

    def _from(
        self, position: int, known: Variables, truth: Truth
    ) -> Generator[Solution, None, set[str]]:
        """Returns the variables on which the lack of further solutions depends."""
        if position == len(self.steps):
            yield known, truth
            return set(known)
        step = self.steps[position]
        blamed = set(step.pattern.free).union(*(source.free for source in step.sources))
        try:
            for candidate in self._candidates(step, known):
                self.tried += 1
                if self.random and self.tried > MAX_CANDIDATES:
                    return set()
                for extended in self._matches(step.pattern, candidate, known):
                    outcome, culprits = self._try(step.tests, extended, truth)
                    if outcome is not False:
                        culprits = yield from self._from(position + 1, extended, outcome)
                        if not culprits & step.binds:
                            return culprits
                    blamed |= culprits
        except NoValue:
            yield None, None
        return blamed - step.binds

    def _candidates(self, step: Step, known: Variables) -> Iterator[ZValue]:
        universe, of = self.z.universe, step.pattern.type
        if step.how == "universe":
            proposed: list[ZValue] = []
            for source in step.sources:
                with suppress(NoValue):
                    proposed += ordered(self.z.value(source, known))
            yield from dict.fromkeys(proposed)
            rest = universe.draws(of, self.random) if self.random else universe.every(of)
            yield from (x for x in rest if x not in proposed)
        elif step.how == "sampled":
            yield from self._shuffled(list(universe.every(of)))
        elif step.how == "=":
            yield self.z.value(step.sources[0], known)
        elif step.how == "candidate tree":
            yield from (trees := candidate_trees(*self.z.value(step.sources[0], known)))
            if len(trees) > MAX_TREES:
                raise NoValue  # the others were not built, so the search has no sure end
        else:
            members = ordered(self.z.value(step.sources[0], known))
            if step.how == r"\partition":
                members = _partitions(members, step.pattern)
            yield from self._shuffled(members)

    def _shuffled(self, values: list[ZValue]) -> list[ZValue]:
        if self.random:
            self.random.shuffle(values)
        return values

    def _matches(self, pattern: Term, value: ZValue, known: Variables) -> Iterator[Variables]:
        op, args = pattern.op, pattern.args
        if pattern.free <= known.keys():
            if self.z.value(pattern, known) == value:
                yield known
        elif op == "variable":
            yield {**known, args[0]: value}
        elif op == "tuple":
            yield from self._each(args, value, known)
        elif op == "construct" and value.tag == args[0]:
            yield from self._matches(args[1], value.content, known)
        elif op == "binding":
            yield from self._each(args[1:], value.content, known)
        elif op == "display" and len(value) == 1:
            yield from self._each(args, tuple(value), known)
        elif op == "sequence" and len(value) == len(args) and is_sequence(value):
            yield from self._each(args, tuple(items_of(value)), known)
        elif op == r"\cat" and is_sequence(value):
            items = items_of(value)
            for cut in self._shuffled(list(range(len(items) + 1))):
                yield from self._each(args, (sequence(items[:cut]), sequence(items[cut:])), known)

    def _each(
        self, patterns: tuple[Term, ...], values: tuple[ZValue, ...], known: Variables
    ) -> Iterator[Variables]:
        if not patterns:
            yield known
            return
        for extended in self._matches(patterns[0], values[0], known):
            yield from self._each(patterns[1:], values[1:], extended)


def _partitions(members: list[ZValue], pattern: Term) -> list[ZValue]:
    lengths = range(max(MAX_PARTS, len(members)) + 1)
    return [
        sequence(
            frozenset(x for x, place in zip(members, places, strict=True) if place == part)
            for part in range(length)
        )
        for length in ([len(pattern.args)] if pattern.op == "sequence" else lengths)
        for places in product(range(length), repeat=len(members))
    ]
