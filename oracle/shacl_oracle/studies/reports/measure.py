"""The transcription's verdicts on a set of cases, under the profiles and their neighbours."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache, partial

from shacl_oracle.core.expressions import size
from shacl_oracle.core.interpretations import BASELINES, Change, changes, differing_points
from shacl_oracle.core.limits import SEARCH_BUDGET
from shacl_oracle.core.model import Case, Question, diverge
from shacl_oracle.core.parallel import spread
from shacl_oracle.evaluation import engines
from shacl_oracle.evaluation.engines.reading_cache import ReadingCache
from shacl_spec.readings import PROFILES, Interpretation

MILESTONES = ("draft-2015-06", "draft-2015-11", "repaired", "shex-2")


@dataclass(frozen=True)
class Effect:
    """The cases on which two interpretations differ, and how many are undecided."""

    differing: list[Case]
    """The smallest first."""
    undecided: int


class Measurement:
    """The verdicts on some cases under many interpretations.

    Those are the profiles, each with one point changed, the draft's history, and any `extra`.
    """

    def __init__(
        self,
        cases: Sequence[Case],
        jobs: int = 1,
        progress: bool = False,
        extra: Iterable[Interpretation] = (),
    ) -> None:
        self.cases = list(cases)
        self.by_id = {case.id: case for case in cases}
        self.smallest_first = sorted(cases, key=lambda case: (size(case.question), case.id))
        self.jobs, self.progress = jobs, progress
        self._columns = _columns(more := tuple(dict.fromkeys(extra)))
        questions = [case.question for case in cases]
        label = "Evaluating readings" if progress else None
        rows = spread(partial(_verdicts, more), questions, jobs, label)
        self._rows = {case.id: row for case, row in zip(cases, rows, strict=True)}

    def verdict(self, case: Case, reading: Interpretation) -> str:
        return self._rows[case.id][self._columns[reading]]

    def profiles(self, case: Case) -> dict[str, str]:
        return dict(zip(PROFILES, self._rows[case.id], strict=False))

    def effect(self, a: Interpretation, b: Interpretation) -> Effect:
        i, j = self._columns[a], self._columns[b]
        pairs = [(c, self._rows[c.id][i], self._rows[c.id][j]) for c in self.smallest_first]
        return Effect(
            [case for case, x, y in pairs if x != y and diverge(x, y)],
            sum("undecided" in (x, y) for _, x, y in pairs),
        )


def history() -> Iterator[tuple[Interpretation, Change]]:
    """The steps from the first milestone to the last, each with the interpretation before it."""
    reading = PROFILES[MILESTONES[0]]
    for goal in (PROFILES[name] for name in MILESTONES[1:]):
        for point in differing_points(reading, goal):
            yield reading, (change := Change(point, goal.of(point)))
            reading = reading.but(*change)


@cache
def _columns(extra: tuple[Interpretation, ...]) -> dict[Interpretation, int]:
    """The position of each interpretation in a row of verdicts. The profiles come first."""
    singles = (profile.but(*c) for profile in PROFILES.values() for c in changes(profile))
    steps = (reading.but(*change) for reading, change in history())
    readings = dict.fromkeys((*PROFILES.values(), *singles, *steps, *extra))
    return {reading: i for i, reading in enumerate(readings)}


def _verdicts(extra: tuple[Interpretation, ...], question: Question) -> list[str]:
    readings = ReadingCache(question, SEARCH_BUDGET)
    if all(readings.answer(PROFILES[name]).verdict == "undecided" for name in BASELINES):
        readings = ReadingCache(question, SEARCH_BUDGET, partial(engines.answer, engine="solver"))
    row: list[str] = [readings.answer(reading).verdict for reading in _columns(extra)]
    for i, profile in enumerate(PROFILES.values()):
        if row[i] == "undecided":
            row[i] = engines.answer(question, profile).verdict
    return row
