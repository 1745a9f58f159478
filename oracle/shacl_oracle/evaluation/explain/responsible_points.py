"""The fewest points that turn one interpretation's verdict into another's."""

from collections.abc import Sequence
from functools import cache
from itertools import islice
from typing import NamedTuple

from shacl_oracle.core.interpretations import files_of
from shacl_oracle.core.limits import LARGE_SCHEMA
from shacl_oracle.core.model import Answer, Question
from shacl_oracle.core.point_search import Points, differences, moved, pruned, smallest_first
from shacl_oracle.evaluation import engines
from shacl_oracle.evaluation.engines.reading_cache import by_consulted_points
from shacl_spec.rdf import TERM
from shacl_spec.readings import Interpretation

_TRIALS = 3000
_UNDECIDED_TRIALS = 3


class Responsible(NamedTuple):
    points: Points
    smallest: bool
    """Whether every smaller set is known not to give the second verdict."""


def responsible_points(
    question: Question,
    nodes: Sequence[TERM],
    readings: tuple[Interpretation, Interpretation],
    verdicts: tuple[str, str],
    budget: int | None,
    engine: str,
) -> list[Responsible]:
    """For each node, given that the two readings give it these two verdicts.

    An interpretation in between is evaluated once, for all the nodes.
    """
    (a, b), (before, after) = readings, verdicts
    every = differences(a, b)
    if files_of(a) or files_of(b):
        engine = "auto"  # the solver declines a user's reading, and may be needed without it
    large = len(question.schema) > LARGE_SCHEMA

    def evaluated(reading: Interpretation) -> list[Answer]:
        return engines.answer_all(question, nodes, reading, budget, engine)

    # Watching the points would keep the solver from using a large schema's compiled form again.
    answers = evaluated if large else by_consulted_points(evaluated)

    @cache
    def column(points: Points) -> list[str]:
        if len(points) in (0, len(every)):
            return [after if points else before] * len(nodes)
        return [answer.verdict for answer in answers(moved(a, b, points))]

    @cache
    def allowed(points: Points) -> bool:
        return not _hybrid(moved(a, b, points)) or _hybrid(a) or _hybrid(b)

    candidates = list(islice(smallest_first(every), _TRIALS))

    def at(i: int) -> Responsible:
        def enough(points: Points) -> bool:
            return allowed(points) and column(points)[i] == after

        def undoes(points: Points) -> bool:
            return column(tuple(p for p in every if p not in points))[i] == before

        undecided: list[int] = []
        for points in filter(allowed, candidates):
            if enough(points):
                smallest = all(size >= len(points) for size in undecided)
                if large or not smallest:
                    return Responsible(points, smallest)
                # A set can reach the second verdict by accident. One that also undoes it is the
                # cause.
                rivals = (s for s in candidates if len(s) == len(points) and enough(s))
                return Responsible(next(filter(undoes, rivals), points), True)
            undecided += [len(points)] * (column(points)[i] == "undecided")
            if len(undecided) > _UNDECIDED_TRIALS:
                break
        points = pruned(every, enough)
        return Responsible(points, len(points) <= 1)

    return [at(i) for i in range(len(nodes))]


def _hybrid(reading: Interpretation) -> bool:
    """The draft's `negshapes` on the paper's subgraphs loses labels, which neither text does."""
    return (reading.negshapes, reading.reachability) == ("reachable", "strict")
