"""Chooses the evaluator for a question."""

from collections.abc import Sequence
from dataclasses import replace

from shacl_oracle.engines import literal
from shacl_oracle.errors import InputError, unknown
from shacl_oracle.limits import DEFAULT_BUDGET
from shacl_oracle.model import Answer, Question
from shacl_spec.rdf import TERM
from shacl_spec.readings import Interpretation

ENGINES = ("auto", "literal")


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
) -> list[Answer]:
    """The answers to the question with each of the nodes as its focus."""
    if engine not in ENGINES:
        raise InputError(unknown("engine", engine, ENGINES))
    if budget is not None and budget < 0:
        raise InputError("the budget is a number of steps, so it cannot be negative")
    steps = DEFAULT_BUDGET if budget is None else budget
    return [literal.answer(replace(question, node=node), reading, steps) for node in nodes]
