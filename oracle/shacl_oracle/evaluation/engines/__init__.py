"""Chooses the evaluator for a question."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import repeat

from shacl_oracle.core.batches import OF_THE_SCHEMA
from shacl_oracle.core.errors import BeyondLimits, InputError, unknown
from shacl_oracle.core.interpretations import files_of
from shacl_oracle.core.limits import DEFAULT_BUDGET
from shacl_oracle.core.model import Answer, Question
from shacl_oracle.evaluation.engines import additions, solver, unknowns
from shacl_oracle.evaluation.engines.solver import Pair, Progress
from shacl_spec import rdf
from shacl_spec.rdf import TERM
from shacl_spec.readings import Interpretation

ENGINES = ("auto", "literal", "solver")

# The literal engine tries 2^(nodes * labels) typings, and 3^triples splits at a node.
_SMALL_PAIRS = 10
_SMALL_TRIPLES = 6
_HOPELESS_PAIRS = 20
_HOPELESS_TRIPLES = 1000
_LONG_SHOT_STEPS = DEFAULT_BUDGET // 10
"""Past `_HOPELESS_PAIRS`, only a typing among the first few can still settle a question."""


def answer(
    question: Question, reading: Interpretation, budget: int | None = None, engine: str = "auto"
) -> Answer:
    return answer_all(question, [question.node], reading, budget, engine)[0]


def answer_all(
    question: Question,
    nodes: Sequence[TERM],
    reading: Interpretation,
    budget: int | None = None,
    engine: str = "auto",
    progress: Progress | None = None,
    in_graph: bool = False,
) -> list[Answer]:
    """The answers to the question with each of the nodes as its focus."""
    pairs = _AtEach(nodes, question.shape)
    return answer_pairs(question, pairs, reading, budget, engine, progress, in_graph)


def answer_pairs(
    question: Question,
    pairs: Iterable[Pair],
    reading: Interpretation,
    budget: int | None = None,
    engine: str = "auto",
    progress: Progress | None = None,
    in_graph: bool = False,
) -> list[Answer]:
    """The answers to the question with each pair in place of its own node and shape.

    `pairs` may be gone through several times. `progress` is told how many more answers there are.
    With `in_graph` the caller vouches that their nodes are in the graph, which saves an index.
    """
    if engine not in ENGINES:
        raise InputError(unknown("engine", engine, ENGINES))
    if budget is not None and budget < 0:
        raise InputError("the budget is a number of steps, so it cannot be negative")
    answers = _by_engines(question, pairs, reading, budget, engine, progress, in_graph)
    if not (question.origins and question.origins.schema.shex):
        return answers

    def ask(other: Question, some: Sequence[Pair], under: Interpretation) -> list[Answer]:
        return _by_engines(other, some, under, budget, engine) if some else []

    if undecided := _undecided(pairs, answers):
        for i, settled in unknowns.settle(question, undecided, reading, ask).items():
            answers[i] = settled
    for i, withheld in additions.withheld(question, pairs, answers, reading, ask).items():
        answers[i] = withheld
    return answers


def _by_engines(
    question: Question,
    pairs: Iterable[Pair],
    reading: Interpretation,
    budget: int | None,
    engine: str,
    progress: Progress | None = None,
    in_graph: bool = False,
) -> list[Answer]:
    small = len(question.graph) <= _SMALL_TRIPLES and _pairs_in_a_typing(question) <= _SMALL_PAIRS
    if engine == "literal" or (engine == "auto" and small):
        answers = []
        for pair in pairs:
            answers.append(_literal(question, pair, reading, budget))
            if progress:
                progress(1)
        if engine == "auto":
            _retry_by_solver(question, pairs, answers, reading, budget)
        return answers
    answers = solver.answer_pairs(question, pairs, reading, budget, progress, in_graph)
    if engine == "auto":
        _retry_literally(question, pairs, answers, reading, budget)
    return answers


def answer_apart(
    shared: Question, reading: Interpretation, budget: int | None, only_reached: bool
) -> list[Answer] | None:
    """The answer to each of the question's pairs on its own, all from one solution.

    With `only_reached`, each is meant for just the rules that its label reaches. The result is
    None if that could change an answer, or if the solver leaves one to be looked into.
    """
    if additions.could_decide(shared, reading):
        return None
    if only_reached and not solver.labels_are_independent(shared, reading, budget):
        return None
    answers = solver.answer_pairs(replace(shared, also=()), shared.pairs, reading, budget)
    doubtful = {*OF_THE_SCHEMA, "undecided"}
    return answers if doubtful.isdisjoint(found.verdict for found in answers) else None


class _AtEach:
    """One label at many nodes, without a tuple in memory for each."""

    def __init__(self, nodes: Sequence[TERM], label: str) -> None:
        self._nodes = nodes
        self._label = label

    def __iter__(self) -> Iterator[Pair]:
        return zip(self._nodes, repeat(self._label))


def _literal(question: Question, pair: Pair, reading: Interpretation, budget: int | None) -> Answer:
    # Imported here, since the whole transcription takes as long to load as a large check to run.
    from shacl_oracle.evaluation.engines import literal

    steps = DEFAULT_BUDGET if budget is None else budget
    return literal.answer(replace(question, node=pair[0], shape=pair[1]), reading, steps)


def _retry_by_solver(
    question: Question,
    pairs: Iterable[Pair],
    answers: list[Answer],
    reading: Interpretation,
    budget: int | None,
) -> None:
    if left := _undecided(pairs, answers):
        second = solver.answer_pairs(question, left.values(), reading, budget)
        for i, found in zip(left, second, strict=True):
            answers[i] = _better(answers[i], found)


def _retry_literally(
    question: Question,
    pairs: Iterable[Pair],
    answers: list[Answer],
    reading: Interpretation,
    budget: int | None,
) -> None:
    only_engine = bool(files_of(reading))  # the solver cannot even tell if the schema is at fault
    if len(question.graph) > _HOPELESS_TRIPLES and not only_engine:
        return
    long_shot = _pairs_in_a_typing(question) > _HOPELESS_PAIRS
    for i, pair in _undecided(pairs, answers).items():
        if isinstance(answers[i].cause, BeyondLimits) and unknowns.declared_in(question):
            continue  # `unknowns.settle` is quick, where this would use up its budget
        steps = _LONG_SHOT_STEPS if long_shot and budget is None and not only_engine else budget
        second = _literal(question, pair, reading, steps)
        if second.verdict in OF_THE_SCHEMA:
            answers[:] = [second] * len(answers)
            return
        if second.verdict == "undecided" and long_shot:
            if only_engine:
                answers[i:] = [_better(answers[i], second)] * (len(answers) - i)
            return  # or each node would use up a whole budget to no end
        answers[i] = _better(answers[i], second)
        long_shot = long_shot or second.verdict == "undecided"


def _undecided(pairs: Iterable[Pair], answers: list[Answer]) -> dict[int, Pair]:
    places = {i for i, found in enumerate(answers) if found.verdict == "undecided"}
    return {i: pair for i, pair in enumerate(pairs) if i in places} if places else {}


def _better(first: Answer, second: Answer) -> Answer:
    """The second engine's answer if it has one, or else both engines' reasons."""
    if second.verdict != "undecided":
        return second
    both = first, second
    if beyond := [answer for answer in both if isinstance(answer.cause, BeyondLimits)]:
        return beyond[0]  # with more steps, the other engine would come to it too
    if first.cause == second.cause is not None or all(a.needs_more_budget for a in both):
        return next((answer for answer in both if answer.needs_more_budget), first)
    by = {answer.engine: answer.reason for answer in both}
    reason = f"{by['solver']}; literal engine: {by['literal']}"
    return replace(first, reason=reason, needs_more_budget=any(a.needs_more_budget for a in both))


def _pairs_in_a_typing(question: Question) -> int:
    return len(rdf.nodes(question.graph)) * len(question.schema)
