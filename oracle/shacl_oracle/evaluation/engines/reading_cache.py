"""One question under many interpretations."""

from collections.abc import Callable, Sequence
from functools import cache
from typing import TypeVar, cast

from shacl_oracle.core.interpretations import files_of
from shacl_oracle.core.limits import DEFAULT_BUDGET, SEARCH_BUDGET
from shacl_oracle.core.model import Answer, Question
from shacl_oracle.evaluation.engines import literal, solver
from shacl_oracle.evaluation.engines.additions import withheld
from shacl_oracle.evaluation.engines.solver import Pair
from shacl_spec.rdf import nodes
from shacl_spec.readings import Interpretation

X = TypeVar("X")

_LITERAL_PAIRS = 14


def verdicts_of(
    question: Question, literal_budget: int = SEARCH_BUDGET
) -> Callable[[Interpretation], str]:
    """The verdict as a function of the interpretation, from whichever engine can give it."""
    caches = [ReadingCache(question, SEARCH_BUDGET, _by_solver)]
    if len(nodes(question.graph)) * len(question.schema) <= _LITERAL_PAIRS:
        caches.append(ReadingCache(question, literal_budget))

    def answer(reading: Interpretation) -> Answer:
        decided = (a for cached in caches if (a := cached.answer(reading)).verdict != "undecided")
        return next(decided, None) or caches[0].answer(reading)

    def ask(other: Question, pairs: Sequence[Pair], reading: Interpretation) -> list[Answer]:
        if other is question:
            return [answer(reading) for _ in pairs]
        return solver.answer_pairs(other, pairs, reading, SEARCH_BUDGET)

    def verdict(reading: Interpretation) -> str:
        found = answer(reading)
        return withheld(question, question.pairs[:1], [found], reading, ask).get(0, found).verdict

    return verdict


def _by_solver(question: Question, reading: Interpretation, budget: int) -> Answer:
    return solver.answer_all(question, [question.node], reading, budget)[0]


class ReadingCache:
    """An evaluation is repeated only if it consulted a point on which the readings differ."""

    def __init__(
        self,
        question: Question,
        budget: int = DEFAULT_BUDGET,
        engine: Callable[[Question, Interpretation, int], Answer] = literal.answer,
    ) -> None:
        self.answer = by_consulted_points(lambda reading: engine(question, reading, budget))


def by_consulted_points(evaluate: Callable[[Interpretation], X]) -> Callable[[Interpretation], X]:
    """The function, remembering each value under just the points that it consulted."""
    known: list[tuple[dict[str, str], X]] = []
    whole = cache(evaluate)

    def remembering(reading: Interpretation) -> X:
        if files_of(reading):  # a user's code may look at the interpretation in any way
            return whole(reading)
        readings = vars(reading).items()
        for consulted, value in known:
            if consulted.items() <= readings:
                return value
        watched = _Watched(reading)
        found = evaluate(cast("Interpretation", watched))
        known.append((vars(watched), found))
        return found

    return remembering


class _Watched:
    """Stands in for an interpretation. Its `__dict__` collects the points that are read."""

    __slots__ = ("__dict__", "_reading")

    def __init__(self, reading: Interpretation) -> None:
        self._reading = reading

    def __getattr__(self, point: str) -> str:
        reading: str = getattr(self._reading, point)
        setattr(self, point, reading)
        return reading

    def of(self, point: str) -> str:
        reading: str = getattr(self, point.replace("-", "_"))
        return reading
