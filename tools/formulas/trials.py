"""Tries one claim under one interpretation, on bindings drawn from many universes."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cache
from itertools import cycle, islice
from math import ceil
from random import Random
from typing import Any, TypeAlias

from formulas import sample_values
from formulas.bridge import Bridge
from formulas.claims import Claim
from formulas.evaluation import Evaluator
from formulas.namesakes import Namesakes, Slip
from formulas.paper import Paper
from formulas.running import Undecided
from formulas.search import Search, Variables
from formulas.terms import Term, Text, spelling
from formulas.universe import Universe
from formulas.values import NoValue, Truth, every, show
from shacl_spec.readings import Interpretation

StandIn: TypeAlias = Callable[[Bridge, Universe], Mapping[str, Callable[..., Any]]]

THOROUGH = 10
"""With fewer instances than this, the many ways to miss an inherited goal are left untried."""

REVISITS = 8
"""Where few universes have a binding, they are gone through this many more times."""


@dataclass(frozen=True)
class Effort:
    """A claim is tried in one universe after another, until it has had `instances`.

    One with many variables costs more, and gets fewer.
    """

    universes: int
    instances: int
    seed: int = 0


@dataclass(frozen=True)
class Failure:
    universe: int
    variables: Variables
    what: str

    def __str__(self) -> str:
        values = (f"\n    {spelling(v)} = {show(x)}" for v, x in self.variables.items())
        return self.what + "".join(values)


@dataclass
class Tally:
    """`telling` has the distinct bindings that met the hypotheses and gave a defined outcome."""

    tried: int = 0
    undecided: int = 0
    telling: dict[tuple[Any, ...], bool] = field(default_factory=dict)
    failure: Failure | None = None

    def outcomes(self) -> Counter[bool]:
        return Counter(self.telling.values())


class Bench:
    """Keeps the universes, and whatever the Python has answered in them."""

    def __init__(self, paper: Paper, effort: Effort) -> None:
        self.effort, self._paper, self._bridge = effort, paper, Bridge(paper)
        self.universe = cache(self._universe)
        self.python = cache(self._python)
        self.evaluator = cache(self._evaluator)

    def forget(self) -> None:
        """For when the Python has changed."""
        self.python.cache_clear()
        self.evaluator.cache_clear()

    def _universe(self, number: int) -> Universe:
        return sample_values.universe(self._paper, self._bridge, f"{self.effort.seed} {number}")

    def _python(self, number: int, reading: Interpretation, stand_in: StandIn | None) -> Namesakes:
        universe = self.universe(number)
        supposed = stand_in(self._bridge, universe) if stand_in else {}
        return Namesakes(self._paper, self._bridge, universe, reading, supposed)

    def _evaluator(self, paper: Paper, *where: Any) -> Evaluator:
        return Evaluator(paper, self.python(*where))


@dataclass(frozen=True)
class Trial:
    bench: Bench
    paper: Paper
    claim: Claim
    reading: Interpretation
    stand_in: StandIn | None = None

    def run(self, persistence: int = 1) -> Tally:
        """Stops at the first failure."""
        tally, claim, effort = Tally(), self.claim, self.bench.effort
        instances = persistence * ceil(effort.instances / (1 + len(claim.text.variables) // 6))
        fertile: list[int] = []
        for text in (claim.text, *claim.aims):
            found = self._sample(tally, text, range(effort.universes), instances)
            self._sample(tally, text, found * REVISITS, instances - len(found))
            fertile += found
        misses = [(text, instances // 3 + 1) for text in claim.near_misses]
        if effort.instances >= THOROUGH:
            misses += [(text, instances // 20 + 1) for text in claim.inherited_misses]
        turns = cycle(fertile or range(effort.universes))
        for text, wanted in misses:
            self._sample(tally, text, islice(turns, 3 * wanted if fertile else 2), wanted)
        return tally

    def still_fails(self, failure: Failure) -> bool:
        """Whether a failure that was found under another interpretation is one here too."""
        z, variables = self._evaluator(failure.universe), failure.variables
        with suppress(Slip):
            meant = every(z.truth(goal, variables) for goal in self.claim.text.goals)
            if meant or self.claim.takes_any_binding:
                return isinstance(_judge(z, self.claim.goal, variables), str)
        return False

    def _evaluator(self, number: int) -> Evaluator:
        return self.bench.evaluator(self.paper, number, self.reading, self.stand_in)

    def _sample(self, tally: Tally, text: Text, universes: Iterable[int], wanted: int) -> list[int]:
        """Returns the universes in which the text had a binding."""
        fertile: list[int] = []
        random = Random(f"{self.bench.effort.seed} {tally.tried}")
        for number in universes:
            if tally.failure or len(fertile) >= wanted:
                break
            z = self._evaluator(number)
            tally.tried += 1
            try:
                for extra, variables in enumerate(self._bindings(z, text, random)):
                    tally.tried += extra > 0
                    fertile += [number] * (extra == 0)
                    outcome = _judge(z, self.claim.goal, variables)
                    if isinstance(outcome, str):
                        tally.failure = Failure(number, variables, outcome)
                        break
                    if outcome is not None:
                        tally.telling[tuple(variables[v] for v in text.variables)] = outcome
            except Undecided:
                tally.undecided += 1
            except Slip as slip:
                tally.failure = Failure(number, {}, str(slip))
        return fertile

    def _bindings(self, z: Evaluator, text: Text, random: Random) -> Iterator[Variables]:
        """One that meets the text. Where false ones count too, also the same with one change."""
        any_binding = self.claim.takes_any_binding
        for variables, sure in Search(z, text, random).solutions({}):
            if variables is not None and (sure or any_binding):
                yield variables
                if any_binding and text is self.claim.text:
                    changed, of = random.choice(list(text.variables.items()))
                    yield {**variables, changed: next(z.universe.draws(of, random))}
                return


_WORDS = {True: "true", False: "false", None: "undefined"}


def _judge(z: Evaluator, goal: Term, variables: Variables) -> Truth | str:
    """What went wrong, or else the outcome."""
    if goal.op == "agree":
        paper, python = (z.truth(side, variables) for side in goal.args)
        if paper is None and goal.args[0].op in (r"\exists", r"\exists_1"):
            return None  # the search cannot name the witnesses that an undefined term would give
        differ = f"the paper is {_WORDS[paper]} and the Python {_WORDS[python]}"
        return paper if paper is python else differ
    truth = z.truth(goal, variables)
    if goal.op == "=" and not truth:
        left, right = (_shown(z, side, variables) for side in goal.args)
        if truth is False or [left, right].count(None) == 1:
            return f"the left side is {left or 'undefined'} and the right {right or 'undefined'}"
    return "it is false" if truth is False else truth


def _shown(z: Evaluator, term: Term, variables: Variables) -> str | None:
    try:
        return show(z.value(term, variables))
    except NoValue:
        return None
