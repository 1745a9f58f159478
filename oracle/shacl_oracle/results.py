"""Puts questions and cases to the engines, and collects the results."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import partial

from shacl_oracle import engines
from shacl_oracle.inputs.interpretations import parse_interpretation
from shacl_oracle.model import Answer, Case, Question, Result
from shacl_oracle.work import spread
from shacl_spec.rdf import TERM

Expectations = Sequence[tuple[str, str | None]]
"""Interpretations as spelled, each with its expected verdict if it has one."""


@dataclass(frozen=True)
class Settings:
    budget: int | None = None
    engine: str = "auto"
    explain: bool = False
    jobs: int = 1
    progress: bool = False


def of_nodes(
    question: Question, nodes: dict[str, TERM], names: Sequence[str], settings: Settings
) -> list[Result]:
    """The question at each node, by its spelling, under each interpretation."""
    columns = [
        engines.answer_all(question, list(nodes.values()), r, settings.budget, settings.engine)
        for r in [parse_interpretation(name) for name in names]
    ]
    results = []
    for spelled, answers in zip(nodes, zip(*columns, strict=True), strict=True):
        row = [_result(spelled, question.shape, *pair) for pair in zip(names, answers, strict=True)]
        results += row
    return results


def _result(node: str, shape: str, interpretation: str, answer: Answer) -> Result:
    return Result(
        node=node,
        shape=shape,
        interpretation=interpretation,
        verdict=answer.verdict,
        engine=answer.engine,
        reason=answer.reason,
    )


def compare(cases: Iterable[Case], names: Sequence[str], settings: Settings) -> list[Result]:
    return _of_cases([(case, [(name, None) for name in names]) for case in cases], names, settings)


def run(
    cases: Iterable[Case], names: Sequence[str], settings: Settings, reported: bool = False
) -> list[Result]:
    return _of_cases([(c, _expectations(c, names, reported)) for c in cases], names, settings)


def _expectations(case: Case, names: Sequence[str], reported: bool) -> Expectations:
    """A case with nothing to be held against is still run, so that it shows in the totals."""
    if reported:
        verdict = None if case.reported == "disputed" else case.reported
        return [(name, verdict) for name in names or ["z"]]
    if not names:
        return list(case.expect.items()) or [("z", None)]
    return [(name, verdict) for name in names for verdict in _expected(case, name)]


def _expected(case: Case, name: str) -> Sequence[str | None]:
    """What the case expects under an interpretation, however either spells it."""
    wanted = parse_interpretation(name)
    verdicts = {v for key, v in case.expect.items() if parse_interpretation(key) == wanted}
    return sorted(verdicts) if verdicts else [None]


def _of_cases(
    tasks: list[tuple[Case, Expectations]], names: Sequence[str], settings: Settings
) -> list[Result]:
    for name in names:
        parse_interpretation(name)  # a misspelling should not wait for the workers to start
    label = "Evaluating cases" if settings.progress else None
    rows = spread(partial(_of_case, settings), tasks, settings.jobs, label)
    return [result for row in rows for result in row]


def _of_case(settings: Settings, task: tuple[Case, Expectations]) -> list[Result]:
    case, expectations = task
    names = [name for name, _ in expectations]
    results = of_nodes(case.question, {case.node: case.question.node}, names, settings)
    return [
        replace(result, case=case.id, expected=expected)
        for result, (_, expected) in zip(results, expectations, strict=True)
    ]
