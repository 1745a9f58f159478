"""For each change from a baseline: what masks it, or else where it would start to matter."""

from collections.abc import Sequence
from functools import cache, partial

from shacl_oracle.core.interpretations import BASELINES, Change, changes
from shacl_oracle.core.model import Case, Question, diverge
from shacl_oracle.core.parallel import spread
from shacl_oracle.evaluation.engines.reading_cache import verdicts_of
from shacl_oracle.evaluation.explain.difference import differing_definitions
from shacl_oracle.studies.reports.measure import Measurement
from shacl_spec.rdf import nodes
from shacl_spec.readings import PROFILES, Interpretation

Key = tuple[str, Change]
Pair = tuple[Interpretation, Interpretation]

_FIRST_WITNESSES = 12
_SHARES = 4

PROBED_PAIRS = 5
"""Comparing a definition enumerates 2 ** (nodes * labels) typings, and small cases show as much."""
PROBED_ANYWAY = 50


def witnesses(m: Measurement) -> dict[Key, list[Case]]:
    return {
        (name, change): m.effect(PROFILES[name], PROFILES[name].but(*change)).differing
        for name in BASELINES
        for change in changes(PROFILES[name])
    }


def switches(m: Measurement) -> dict[Key, list[Change]]:
    """For each change of a reading, the other changes that make it start or stop mattering.

    One case that tells a pair apart settles it. So each pair is first put to a few cases that the
    change alone moves, and only those that remain are put to all.
    """
    moved = witnesses(m)
    pairs = {key: _pairs(*key) for key in moved}
    label = "Looking for masks" if m.progress else None

    def indistinguishable(tasks: list[tuple[list[Pair], Sequence[Case]]]) -> list[list[Pair]]:
        work = [(some, [case.question for case in cases]) for some, cases in tasks]
        return spread(_indistinguishable, work, m.jobs, label)

    first = indistinguishable([([*pairs[k].values()], moved[k][:_FIRST_WITNESSES]) for k in moved])
    left = list(dict.fromkeys(pair for some in first for pair in some))
    shares = indistinguishable([(left, m.smallest_first[i::_SHARES]) for i in range(_SHARES)])
    idle = set(left).intersection(*shares)
    return {
        key: [other for other, pair in pairs[key].items() if (pair in idle) == bool(moved[key])]
        for key in moved
    }


def _pairs(name: str, change: Change) -> dict[Change, Pair]:
    base = PROFILES[name]
    starts = {other: base.but(*other) for other in changes(base) if other.point != change.point}
    return {other: (start, start.but(*change)) for other, start in starts.items()}


def _indistinguishable(task: tuple[list[Pair], list[Question]]) -> list[Pair]:
    pairs, questions = task
    for question in questions:
        verdict = cache(verdicts_of(question))
        pairs = [
            (a, b)
            for a, b in pairs
            if verdict(a) == "undecided" or not diverge(verdict(a), verdict(b))
        ]
    return pairs


def intermediates(m: Measurement) -> dict[Key, dict[str, Case]]:
    """For each change that moves no verdict: the definitions it moves, with a smallest case."""
    idle = [key for key, cases in witnesses(m).items() if not cases]
    cases = [
        case
        for rank, case in enumerate(m.smallest_first)
        if rank < PROBED_ANYWAY
        or len(nodes(case.question.graph)) * len(case.question.schema) <= PROBED_PAIRS
    ]
    questions = [case.question for case in cases]
    label = "Comparing definitions" if m.progress else None
    rows = spread(partial(_moved, idle), questions, m.jobs, label)
    found: dict[Key, dict[str, Case]] = {key: {} for key in idle}
    for case, row in zip(cases, rows, strict=True):
        for key, names in zip(idle, row, strict=True):
            for name in names:
                found[key].setdefault(name, case)
    return found


def _moved(idle: list[Key], question: Question) -> list[list[str]]:
    pairs = [(PROFILES[name], PROFILES[name].but(*change)) for name, change in idle]
    return [[d["name"] for d in differing_definitions(question, a, b)] for a, b in pairs]
