"""A small finite universe: for each type, the values that a quantifier ranges over."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import product
from random import Random

from formulas.paper import Paper
from formulas.terms import NUMBER, Type, member_of
from formulas.values import ZValue, ordered, sequence, tagged

NUMBERS = range(5)
RANDOM_VALUES = 6
"""How many sets or bindings of a type are put together at random, beside the samples."""
DRAWS = 60


class Universe:
    """Holds its samples, every part of them, and a few sets and bindings made of those parts."""

    def __init__(self, paper: Paper, seed: str, samples: Iterable[tuple[Type, ZValue]]) -> None:
        self.seed = seed
        self._samples: dict[Type, set[ZValue]] = defaultdict(set, {NUMBER: set(NUMBERS)})
        for of, value in samples:
            self._add(paper, of, value)
        self._ordered_samples = {of: ordered(values) for of, values in self._samples.items()}
        self._every: dict[Type, list[ZValue]] = {}

    def _add(self, paper: Paper, of: Type, value: ZValue) -> None:
        if value in self._samples[of]:
            return
        self._samples[of].add(value)
        parts: Iterable[tuple[Type, ZValue]] = ()
        if of[0] == "set":
            parts = ((of[1], x) for x in value)
        elif of[0] == "tuple":
            parts = zip(of[1:], value, strict=True)
        elif of[0] == "schema":
            parts = zip((each for _, each in of[1:]), value.content, strict=True)
        elif of != NUMBER and _is_free_type(paper, of) and (source := paper.source(value.tag)):
            parts = [(member_of(source.type), value.content)]
        for part in parts:
            self._add(paper, *part)

    def has_sample(self, of: Type, value: ZValue) -> bool:
        return value in self._samples[of]

    def samples(self, of: Type) -> list[ZValue]:
        return self._ordered_samples[of]

    def every(self, of: Type) -> list[ZValue]:
        if of not in self._every:
            if of[0] == "tuple":
                self._every[of] = list(product(*map(self.every, of[1:])))
            else:
                random = Random(f"{self.seed} {of}")
                invented = [] if of[0] == "given" else self._invented(of, random)
                self._every[of] = list(
                    dict.fromkeys([*self._ordered_samples.get(of, ()), *invented])
                )
        return self._every[of]

    def _invented(self, of: Type, random: Random) -> Iterator[ZValue]:
        for turn in range(RANDOM_VALUES):
            if of[0] == "schema":
                names, types = zip(*of[1:], strict=True)
                yield tagged(names, tuple(self._one(each, random) for each in types))
                continue
            is_sequence = of[1][:2] == ("tuple", NUMBER)
            member = of[1][2] if is_sequence else of[1]
            members = self._ordered_samples.get(member) or self.every(member)
            chosen = random.choices(members, k=(turn + 1) // 2) if members else []
            yield sequence(chosen) if is_sequence else frozenset(chosen)

    def _one(self, of: Type, random: Random) -> ZValue:
        samples = self._ordered_samples.get(of)
        if samples and random.random() < (0.5 if of[0] == "tuple" else 0.8):
            return random.choice(samples)
        if of[0] == "tuple":
            return tuple(self._one(each, random) for each in of[1:])
        return random.choice(self.every(of))

    def draws(self, of: Type, random: Random) -> Iterator[ZValue]:
        """Values in random order. The samples tend to come first, as their parts fit together."""
        if of[0] == "tuple":
            yield from (self._one(of, random) for _ in range(DRAWS))
            return
        values = self.every(of)
        cut = len(self._ordered_samples.get(of, ())) if random.random() < 0.8 else 0
        for some in (values[:cut], values[cut:]):
            random.shuffle(some)
            yield from some


def _is_free_type(paper: Paper, of: Type) -> bool:
    return paper.items[of[1]].op == "::="
