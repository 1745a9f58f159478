"""Tries one claim under one interpretation, on bindings drawn from many universes."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cache
from itertools import cycle, islice
from math import ceil
from random import Random
from typing import Any, TypeAlias

from formulas import sample_values
from formulas.claims import Claim
from formulas.conversion import Converter
from formulas.evaluation import Evaluator
from formulas.paper import Paper
from formulas.running import Undecided
from formulas.search import BindingSearch, Variables
from formulas.terms import SchemaText, Term, predicate, spelling
from formulas.transcription import Transcription, TranscriptionError
from formulas.universe import Universe
from formulas.values import NoValue, Truth, show
from shacl_spec.readings import Interpretation

Substitution: TypeAlias = Callable[[Converter, Universe], Mapping[str, Callable[..., Any]]]
"""Gives, for a universe, functions to call in place of some definitions of spec/."""

THOROUGH = 10
"""With fewer instances than this, the many ways to violate an inherited goal are left untried."""

EACH_OUTCOME = 5
"""How often an axiom should be seen true, and how often false."""

REVISITS = 8
"""Where few universes have a binding, they are gone through this many more times."""


@dataclass(frozen=True)
class SampleSize:
    """A claim is tried in one universe after another, until it has had `instances`.

    A claim with many variables costs more, and gets fewer.
    """

    universes: int
    instances: int
    seed: int = 0


@dataclass(frozen=True)
class Failure:
    variables: Variables
    what: str

    def __str__(self) -> str:
        values = (f"\n    {spelling(v)} = {show(x)}" for v, x in self.variables.items())
        return self.what + "".join(values)


@dataclass
class Tally:
    """The instances of one claim that were tried."""

    tried: int = 0
    undecided: int = 0
    non_vacuous: dict[tuple[Any, ...], bool] = field(default_factory=dict)
    """The outcome of each distinct binding that met the hypotheses, and had a defined one."""
    failure: Failure | None = None

    def outcomes(self) -> Counter[bool]:
        return Counter(self.non_vacuous.values())


class UniversePool:
    """Keeps the universes, and whatever the Python has answered in them."""

    def __init__(self, paper: Paper, size: SampleSize) -> None:
        self.size, self._paper, self._converter = size, paper, Converter(paper)
        self.universe = cache(self._universe)
        self.python = cache(self._python)
        self.evaluator = cache(self._evaluator)

    def forget(self) -> None:
        """Drops the answers, which are wrong once the Python has been changed."""
        self.python.cache_clear()
        self.evaluator.cache_clear()

    def with_no_answers(self) -> UniversePool:
        """A pool of the same universes, for a Python that has been changed."""
        other = UniversePool(self._paper, self.size)
        other.universe, other._converter = self.universe, self._converter
        return other

    def _universe(self, number: int) -> Universe:
        return sample_values.universe(self._paper, self._converter, f"{self.size.seed} {number}")

    def _python(
        self, number: int, reading: Interpretation, substitution: Substitution | None
    ) -> Transcription:
        universe = self.universe(number)
        substitutes = substitution(self._converter, universe) if substitution else {}
        return Transcription(self._paper, self._converter, universe, reading, substitutes)

    def _evaluator(self, paper: Paper, *where: Any) -> Evaluator:
        return Evaluator(paper, self.python(*where))


@dataclass(frozen=True)
class Trial:
    """One claim of a paper, to be tried under one interpretation."""

    pool: UniversePool
    paper: Paper
    claim: Claim
    reading: Interpretation
    substitution: Substitution | None = None

    def run(self, persistence: int = 1) -> Tally:
        """Tries the claim until it has had its instances, or until it fails."""
        tally, claim, size = Tally(), self.claim, self.pool.size
        instances = persistence * ceil(size.instances / (1 + len(claim.text.variables) // 6))
        productive: list[int] = []
        for text in (claim.text, *claim.targeted_texts):
            found = self._sample(tally, text, range(size.universes), instances)
            self._sample(tally, text, found * REVISITS, instances - len(found))
            productive += found
        misses = [(text, instances // 3 + 1) for text in claim.near_misses]
        if size.instances >= THOROUGH:
            misses += [(text, instances // 20 + 1) for text in claim.inherited_misses]
        turns = cycle(productive or range(size.universes))
        for text, wanted in misses:
            self._sample(tally, text, islice(turns, 3 * wanted if productive else 2), wanted)
        return tally

    def seek(self, tally: Tally, outcomes: Iterable[bool]) -> None:
        """Adds instances of an agreement on which the paper has an outcome that was seldom seen."""
        side, universes = self.claim.goal.args[0], range(self.pool.size.universes)
        for outcome in outcomes:
            text = self.claim.text.plus(side if outcome else predicate(r"\lnot", side))
            self._sample(tally, text, universes, EACH_OUTCOME - tally.outcomes()[outcome])

    def _evaluator(self, number: int) -> Evaluator:
        return self.pool.evaluator(self.paper, number, self.reading, self.substitution)

    def _sample(
        self, tally: Tally, text: SchemaText, universes: Iterable[int], wanted: int
    ) -> list[int]:
        """Tries a binding of the text in each universe. Returns those that had one."""
        productive: list[int] = []
        random = Random(f"{self.pool.size.seed} {tally.tried}")
        for number in universes:
            if tally.failure or len(productive) >= wanted:
                break
            z = self._evaluator(number)
            tally.tried += 1
            try:
                for extra, variables in enumerate(self._bindings(z, text, random)):
                    tally.tried += extra > 0
                    productive += [number] * (extra == 0)
                    outcome = judge(z, self.claim.goal, variables)
                    if isinstance(outcome, str):
                        tally.failure = Failure(variables, outcome)
                        break
                    if outcome is not None:
                        tally.non_vacuous[tuple(variables[v] for v in text.variables)] = outcome
            except Undecided:
                tally.undecided += 1
            except TranscriptionError as error:
                tally.failure = Failure({}, str(error))
        return productive

    def _bindings(self, z: Evaluator, text: SchemaText, random: Random) -> Iterator[Variables]:
        """A binding of the text. For a schema, also that binding with one variable changed."""
        any_binding = self.claim.takes_any_binding
        for variables, sure in BindingSearch(z, text, random).solutions({}):
            if variables is not None and (sure or any_binding):
                yield variables
                if any_binding and text is self.claim.text:
                    changed, of = random.choice(list(text.variables.items()))
                    yield {**variables, changed: next(z.universe.draws(of, random))}
                return


_WORDS = {True: "true", False: "false", None: "undefined"}


def judge(z: Evaluator, goal: Term, variables: Variables) -> Truth | str:
    """A message if the goal fails at this binding. Otherwise the outcome, or None if unknown."""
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
