"""Puts questions and cases to the engines, and collects the results."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from numbers import Real
from operator import attrgetter
from typing import TYPE_CHECKING, Any

from shacl_oracle.core.batches import OF_THE_SCHEMA, QuestionBatch, QuestionGroup, VerdictMatrix
from shacl_oracle.core.errors import InputError
from shacl_oracle.core.gc_pause import bulk
from shacl_oracle.core.interpretations import (
    ReadingFile,
    bind,
    check_used,
    files_named,
    parse_interpretation,
)
from shacl_oracle.core.model import Answer, Case, Question, Result, diverge
from shacl_oracle.core.parallel import Activity, activity, progress, spread
from shacl_oracle.evaluation import engines
from shacl_oracle.evaluation.engines import additions
from shacl_spec.rdf import TERM
from shacl_spec.readings import Interpretation

if TYPE_CHECKING:
    from shacl_oracle.evaluation.explain import Explainer

Expectations = Sequence[tuple[str, str | None]]
"""Interpretations as spelled, each with its expected verdict if it has one."""


@dataclass(frozen=True)
class Settings:
    budget: int | None = None
    engine: str = "auto"
    explain: bool = False
    jobs: int = 1
    progress: bool = False
    certificates: bool = True
    """Whether an explanation of `conforms` has its proof."""

    def __post_init__(self) -> None:
        if self.budget is not None and not (isinstance(self.budget, Real) and self.budget >= 0):
            raise InputError(f"the budget is a number that is not negative, not {self.budget!r}")
        if not isinstance(self.jobs, int) or self.jobs == 0:
            raise InputError(f"jobs is a number of processes, or -1, not {self.jobs!r}")


def answered(batch: QuestionBatch, names: Sequence[str], settings: Settings) -> VerdictMatrix:
    columns = []
    with activity(settings.progress, len(batch.nodes) * len(names)) as shown:
        for name in names:
            shown.doing = f"Checking under {name}"
            columns.append(_column(batch, parse_interpretation(name), settings, shown))
    return VerdictMatrix(batch, names, columns)


def _column(
    batch: QuestionBatch, reading: Interpretation, settings: Settings, shown: Activity
) -> list[Answer]:
    shared = batch.shared if settings.engine in ("auto", "solver") else None
    if shared and (answers := engines.answer_apart(shared, reading, settings.budget, batch.shex)):
        shown.advance(len(answers))
        return answers
    if shared and (common := _ill_defined_for_all(batch, shared, reading, settings)):
        shown.advance(len(batch.nodes))
        return [common] * len(batch.nodes)
    groups = batch.groups_with(range(len(batch.nodes)))
    if len(groups) == 1:
        return _answers(groups[0], reading, settings, shown)
    by_row: dict[int, Answer] = {}
    for group in groups:
        by_row.update(zip(group.rows, _answers(group, reading, settings, shown), strict=True))
    return [by_row[row] for row in range(len(by_row))]


def _ill_defined_for_all(
    batch: QuestionBatch, shared: Question, reading: Interpretation, settings: Settings
) -> Answer | None:
    """Whichever shape is asked about, its rules are well defined just if the whole schema is."""
    if additions.could_decide(shared, reading):
        return None
    first = batch.groups_with([0])[0]
    first = replace(first, rows=first.rows[:1], nodes=first.nodes[:1])
    (answer,) = _answers(first, reading, settings, Activity())
    return answer if answer.verdict == "ill-defined" else None


def _answers(
    group: QuestionGroup, reading: Interpretation, settings: Settings, shown: Activity
) -> list[Answer]:
    question, budget, engine = group.question, settings.budget, settings.engine
    answers = engines.answer_all(
        question, group.nodes, reading, budget, engine, shown.advance, group.in_graph
    )
    if refusal := next(filter(None, map(attrgetter("refusal"), answers)), None):
        raise refusal
    if answers[0].verdict not in OF_THE_SCHEMA or answers[0].reason:
        return answers
    from shacl_oracle.evaluation.reasons import of_the_schema

    return [replace(answers[0], reason=of_the_schema(question, reading, answers[0]))] * len(answers)


def results_of(
    matrix: VerdictMatrix, rows: Sequence[int], settings: Settings
) -> list[list[Result]]:
    """The results in these rows, explained if the settings ask for it."""
    if not settings.explain:
        with bulk():
            return [matrix.results(row) for row in rows]
    if matrix.explained:
        return [matrix.explained[row] for row in rows]
    each = _explained_by_group(matrix, set(rows), settings)
    explained = dict(progress(each, len(rows), "Explaining") if settings.progress else each)
    return [explained[row] for row in rows]


def _explained_by_group(
    matrix: VerdictMatrix, rows: set[int], settings: Settings
) -> Iterator[tuple[int, list[Result]]]:
    """One group at a time, so that the next can use the schema that it compiled."""
    for group in matrix.batch.groups_with(rows):
        explanations = _Explanations(matrix, group, settings)
        for row, node in zip(group.rows, group.nodes, strict=True):
            if row in rows:
                yield row, explanations.at(node, row)
        explanations.release()


class _Explanations:
    """Explains the rows of a group. What holds of the schema is worked out once."""

    def __init__(self, matrix: VerdictMatrix, group: QuestionGroup, settings: Settings) -> None:
        self._matrix, self._question, self._settings = matrix, group.question, settings
        self._explainers: dict[Interpretation, Explainer] = {}
        self._known: dict[tuple[int, str], dict[str, Any]] = {}

    def _explainer(self, reading: Interpretation) -> "Explainer":
        from shacl_oracle.evaluation.explain import Explainer

        if reading not in self._explainers:
            self._explainers[reading] = Explainer(self._question, reading, self._settings.budget)
        return self._explainers[reading]

    def release(self) -> None:
        for explainer in self._explainers.values():
            explainer.release()

    def at(self, node: TERM, row: int) -> list[Result]:
        results = self._matrix.results(row)
        explained = []
        for i, result in enumerate(results):
            key = i, results[0].verdict
            why = self._known.get(key) or self._why(node, row, i, results)
            if result.verdict in OF_THE_SCHEMA:
                self._known[key] = why
            explained.append(replace(result, **why))
        return explained

    def _why(self, node: TERM, row: int, i: int, results: list[Result]) -> dict[str, Any]:
        from shacl_oracle.evaluation.explain.difference import difference

        explainer = self._explainer(parse_interpretation(self._matrix.names[i]))
        answer, budget = self._matrix.columns[i][row], self._settings.budget
        why = {"explanation": explainer.explain(node, answer, self._settings.certificates)}
        if diverge(results[0].verdict, results[i].verdict):
            question = replace(self._question, node=node)
            why["difference"] = difference(
                question, results[0], results[i], budget, self._explainer
            )
        return why


def of_batch(batch: QuestionBatch, names: Sequence[str], settings: Settings) -> list[Result]:
    """Each row under each interpretation."""
    rows = results_of(answered(batch, names, settings), range(len(batch.nodes)), settings)
    return [result for row in rows for result in row]


def compare(cases: Iterable[Case], names: Sequence[str], settings: Settings) -> list[Result]:
    return _of_cases([(case, [(name, None) for name in names]) for case in cases], names, settings)


def run(
    cases: Iterable[Case],
    names: Sequence[str],
    settings: Settings,
    reported: bool = False,
    files: Sequence[ReadingFile] = (),
) -> list[Result]:
    """`files` are the user's readings that an `expect` may name. A case never loads one."""
    tasks = [(case, _expectations(case, names, reported, files)) for case in cases]
    check_used(files, {name for _, expectations in tasks for name, _ in expectations})
    return _of_cases(tasks, names, settings)


def _expectations(
    case: Case, names: Sequence[str], reported: bool, files: Sequence[ReadingFile]
) -> Expectations:
    """A case with nothing to be held against is still run, so that it shows in the totals."""
    if reported:
        verdict = None if case.reported == "disputed" else case.reported
        return [(name, verdict) for name in names or ["z"]]
    expect: dict[str, str] = {}
    for key, verdict in case.expect.items():
        missing = [name for name in files_named(key) if all(name != f.name for f in files)]
        if not missing:
            expect[bind(key, files)] = verdict
        elif not names:
            cause = f"it expects a verdict under {key}; give --reading {missing[0]}.py, or use -i"
            raise InputError(cause, case.file, case.line, case.id)
    if not names:
        return list(expect.items()) or [("z", None)]
    return [(name, verdict) for name in names for verdict in _expected(expect, name)]


def _expected(expect: Mapping[str, str], name: str) -> Sequence[str | None]:
    """What the case expects under an interpretation, however either spells it."""
    wanted = parse_interpretation(name)
    verdicts = {v for key, v in expect.items() if parse_interpretation(key) == wanted}
    return sorted(verdicts) if verdicts else [None]


def _of_cases(
    tasks: list[tuple[Case, Expectations]], names: Sequence[str], settings: Settings
) -> list[Result]:
    for name in names:
        parse_interpretation(name)  # a misspelling should not wait for the workers to start
    label = "Evaluating cases" if settings.progress else None
    rows = spread(partial(_of_case, replace(settings, progress=False)), tasks, settings.jobs, label)
    return [result for row in rows for result in row]


def _of_case(settings: Settings, task: tuple[Case, Expectations]) -> list[Result]:
    case, expectations = task
    names = [name for name, _ in expectations]
    results = of_batch(QuestionBatch.of_case(case), names, settings)
    return [
        replace(result, case=case.id, expected=expected)
        for result, (_, expected) in zip(results, expectations, strict=True)
    ]
