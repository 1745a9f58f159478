"""The solver's verdicts, in the same order of precedence as the transcription's."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice, repeat

from shacl_oracle.core.model import Answer, Question
from shacl_oracle.core.stack import deep_stack
from shacl_oracle.evaluation.engines.outcomes import answer_of
from shacl_oracle.evaluation.engines.solver import reuse
from shacl_oracle.evaluation.engines.solver.scope import declines, unknown_reading
from shacl_oracle.evaluation.engines.solver.solution import Pair, Solution
from shacl_spec.outcomes import Outcome, Verdict
from shacl_spec.rdf import TERM
from shacl_spec.readings import Interpretation
from shacl_spec.toolkit import OutOfBudget, Undefined

Progress = Callable[[int], object]
"""Is told how many more answers there are."""

_BETWEEN_REPORTS = 200


def _answer(verdict: Verdict, cause: Undefined | str | None = None) -> Answer:
    return answer_of(Outcome(verdict, cause), "solver")


_CONFORMS, _FAILS = _answer("conforms"), _answer("fails")
_ABSENT = _answer("undefined", Undefined("t", ()))
_NO_TYPING = _answer("undefined", Undefined("completeTypings", ()))
_TOO_DEEP = _answer("undecided", "stack")


def answer_all(
    question: Question, focus: Sequence[TERM], reading: Interpretation, budget: int | None = None
) -> list[Answer]:
    """The answers to the question at each of the nodes."""
    return answer_pairs(question, zip(focus, repeat(question.shape)), reading, budget)


def answer_pairs(
    question: Question,
    pairs: Iterable[Pair],
    reading: Interpretation,
    budget: int | None = None,
    progress: Progress | None = None,
    in_graph: bool = False,
) -> list[Answer]:
    """The answers to the question with each pair in place of its own, from one solution."""
    answers: list[Answer] = []
    with deep_stack():
        source = _answers(question, pairs, reading, budget, in_graph)
        while some := list(islice(source, _BETWEEN_REPORTS)):
            answers += some
            if progress:
                progress(len(some))
    return answers


def _answers(
    question: Question,
    pairs: Iterable[Pair],
    reading: Interpretation,
    budget: int | None,
    in_graph: bool,
) -> Iterator[Answer]:
    solution = None
    try:
        if why := unknown_reading(reading):
            common: Answer | None = Answer("undecided", "solver", why)
        elif solution := reuse.solution_for(question.schema, question.graph, reading, budget):
            common = _of_the_schema(solution, question)
        else:
            common = _answer("ill-formed")
    except RecursionError:  # over a deeply nested expression, never over the data
        common = _TOO_DEEP
    if common:
        yield from (common for _ in pairs)
    elif solution:
        yield from _each(solution, question, pairs, in_graph)
    if solution:
        reuse.keep(solution, budget)


def _of_the_schema(solution: Solution, question: Question) -> Answer | None:
    """The answer, if it can be given without reading a triple."""
    well_defined = solution.variant.labels.well_defined
    if isinstance(well_defined, Undefined):
        return _answer("undefined", well_defined)
    if not well_defined:
        return _answer("ill-defined")
    if not all(solution.types(node) for node, _ in question.also):
        return _ABSENT
    return None


def _each(
    solution: Solution, question: Question, pairs: Iterable[Pair], in_graph: bool
) -> Iterator[Answer]:
    common, also = _common(solution, question), question.also
    subjects = solution.conditions.outgoing
    at_leaves: dict[str, Answer] = {}  # most nodes of a large graph are no triple's subject
    for node, label in pairs:
        leaf = node not in subjects
        if leaf and not in_graph and not solution.types(node):
            yield _ABSENT
        elif common:
            yield common
        elif leaf and label in at_leaves:
            yield at_leaves[label]
        else:
            try:
                holds = (
                    solution.together([(node, label), *also]) if also else solution.has(node, label)
                )
                found = _CONFORMS if holds else _FAILS
                if leaf and not also and solution.ignores_leaves(label):
                    at_leaves[label] = found
            except OutOfBudget as spent:
                found = _answer("undecided", str(spent))
            except RecursionError:
                found = _TOO_DEEP
            yield found


def _common(solution: Solution, question: Question) -> Answer | None:
    """The answer, if it is the same whichever nodes and labels are asked about."""
    analysis = solution.variant.analysis
    if why := declines(
        question.graph, analysis, question.origins.name if question.origins else str
    ):
        return Answer("undecided", "solver", why)
    try:
        if analysis.recursion != "brave" and not solution.some_typing_counts():
            return _NO_TYPING
    except OutOfBudget as spent:
        return _answer("undecided", str(spent))
    except RecursionError:
        return _TOO_DEEP
    return None
