"""What accounts for two interpretations' different verdicts on one question."""

from collections.abc import Callable, Iterator, Sequence
from functools import cache, reduce
from itertools import combinations, islice

from shacl_oracle.core.interpretations import differing_points, parse_interpretation
from shacl_oracle.core.limits import DEFAULT_BUDGET
from shacl_oracle.core.model import Json, Question, Result
from shacl_oracle.evaluation import engines
from shacl_oracle.evaluation.definitions.arguments import NotWellDefined, Scope
from shacl_oracle.evaluation.definitions.showing import text
from shacl_oracle.evaluation.definitions.table import DEFINITIONS
from shacl_oracle.evaluation.engines.reading_cache import ReadingCache
from shacl_oracle.evaluation.explain import Explainer
from shacl_oracle.evaluation.explain.words import LIST_LIMIT, shortened
from shacl_spec.rdf import nodes
from shacl_spec.readings import Interpretation
from shacl_spec.toolkit import OutOfBudget, OutsideDomain
from shacl_spec.typings import Typing
from shacl_spec.wellformed import SchemaWF

_TRIALS = 3000
_UNDECIDED_TRIALS = 3
_PROBE_STEPS = 200_000


def difference(question: Question, first: Result, second: Result, budget: int | None) -> Json:
    """The fewest points that turn the first verdict into the second, and where they first show."""
    a, b = (parse_interpretation(result.interpretation) for result in (first, second))
    if first.engine == second.engine == "literal":
        sweep = ReadingCache(question, budget or DEFAULT_BUDGET)
    else:
        sweep = ReadingCache(
            question, engine=lambda q, reading, _: engines.answer(q, reading, budget, "solver")
        )

    def moved(points: Sequence[str]) -> Interpretation:
        return reduce(lambda reading, point: reading.but(point, b.of(point)), points, a)

    @cache
    def verdict(points: tuple[str, ...]) -> str:
        return sweep.answer(moved(points)).verdict

    def candidate(points: tuple[str, ...]) -> str:
        return "" if _hybrid(moved(points)) and not any(map(_hybrid, (a, b))) else verdict(points)

    every = tuple(differing_points(a, b))
    points, smallest = _fewest(every, candidate, second.verdict)
    if smallest:
        # A set can reach the second verdict by accident. One that also undoes it is the cause.
        rivals = islice(combinations(every, len(points)), _TRIALS)
        causes = (
            s
            for s in rivals
            if candidate(s) == second.verdict
            and verdict(tuple(p for p in every if p not in s)) == first.verdict
        )
        points = next(causes, points)
    changed = _changed(question, a, moved(points), _certified(question, first, second, budget))
    return {
        "against": first.interpretation,
        "points": [{"point": p, "from": a.of(p), "to": b.of(p)} for p in points],
        "smallest": smallest,
        "first_definition": changed[0] if changed else None,
        "later_definitions": [entry["name"] for entry in changed[1:]],
    }


def _hybrid(reading: Interpretation) -> bool:
    """The draft's `negshapes` on the paper's subgraphs loses labels, which neither text does."""
    return (reading.negshapes, reading.reachability) == ("reachable", "strict")


def _fewest(
    points: tuple[str, ...], verdict: Callable[[tuple[str, ...]], str], wanted: str
) -> tuple[tuple[str, ...], bool]:
    """A set of points that gives the verdict, and whether every smaller one is known not to."""
    undecided: list[int] = []
    subsets = (s for size in range(1, len(points)) for s in combinations(points, size))
    for trial, subset in enumerate(subsets):
        if verdict(subset) == wanted:
            return subset, all(size >= len(subset) for size in undecided)
        if verdict(subset) == "undecided":
            undecided.append(len(subset))
        if trial >= _TRIALS or len(undecided) > _UNDECIDED_TRIALS:
            break
    else:
        return points, not undecided
    for point in points:
        rest = tuple(p for p in points if p != point)
        if rest and verdict(rest) == wanted:
            points = rest
    return points, len(points) == 1


def _certified(
    question: Question, first: Result, second: Result, budget: int | None
) -> Typing | None:
    """The typing of the certificate, if one side has one and it covers the whole graph."""
    for result in (first, second):
        if result.verdict == "conforms" and len(nodes(question.graph)) <= LIST_LIMIT:
            explainer = Explainer(question, parse_interpretation(result.interpretation), budget)
            return explainer.certified(result.engine)
    return None


def _changed(
    question: Question, a: Interpretation, b: Interpretation, t: Typing | None
) -> list[Json]:
    """On the certificate's typing, and only if nothing differs there on another."""
    if t is None:
        return list(differing_definitions(question, a, b))
    return list(differing_definitions(question, a, b, t)) or [
        entry | {"argument": entry["argument"].replace("the typing", "another typing,")}
        for entry in differing_definitions(question, a, b)
    ]


def differing_definitions(
    question: Question, a: Interpretation, b: Interpretation, t: Typing | None = None
) -> Iterator[Json]:
    """In order, the definitions seen to differ on the question, each with a first argument."""
    points = set(differing_points(a, b) if SchemaWF(question.schema) else ())
    scope = Scope.around(question, t)
    for definition in DEFINITIONS.values():
        if not points.intersection(definition.points):
            continue
        contexts = [scope.context(reading, _PROBE_STEPS) for reading in (a, b)]
        try:
            for words, arguments in definition.arguments(scope, contexts[0]):
                x, y = (text(definition.at(ctx, arguments), scope.printer) for ctx in contexts)
                if x != y:
                    values = [shortened(x), shortened(y)]
                    yield {"name": definition.name, "argument": shortened(words), "values": values}
                    break
        except (NotWellDefined, OutOfBudget, OutsideDomain, RecursionError):
            continue
