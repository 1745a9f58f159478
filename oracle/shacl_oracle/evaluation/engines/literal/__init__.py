"""Runs the transcription, with a budget and a memory wrapped around its definitions."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager

from shacl_oracle.core.gc_pause import bulk
from shacl_oracle.core.limits import DEFAULT_BUDGET
from shacl_oracle.core.model import Answer, Question
from shacl_oracle.evaluation.engines.literal.memory import Metered
from shacl_oracle.evaluation.engines.literal.wrappers import WRAPPERS
from shacl_oracle.given import GIVEN
from shacl_spec.context import Context
from shacl_spec.readings import Interpretation
from shacl_spec.toolkit import Budget, Undefined
from shacl_spec.verdict import Outcome, decide

_MORE_FRAMES = 1000


def context(reading: Interpretation, budget: int) -> Metered:
    """A fresh context, in which the definitions of `shacl_spec` run wrapped."""
    return Metered(reading, GIVEN, wrappers=WRAPPERS, budget=Budget(budget))


def answer(question: Question, reading: Interpretation, budget: int = DEFAULT_BUDGET) -> Answer:
    return answer_in(context(reading, budget), question)


def answer_in(ctx: Context, question: Question) -> Answer:
    q = question
    with deep_stack():
        outcome = decide(ctx, q.schema, q.graph, q.node, q.shape, q.also)
    return Answer(outcome.verdict, "literal", reason(outcome))


@contextmanager
def deep_stack() -> Iterator[None]:
    """Stack for the deepest expression that the readers accept, and no scans of the memory."""
    limit = sys.getrecursionlimit()
    sys.setrecursionlimit(limit + _MORE_FRAMES)
    try:
        with bulk():
            yield
    finally:
        sys.setrecursionlimit(limit)


def reason(outcome: Outcome) -> str | None:
    """One line on why there is no definite answer."""
    match outcome.cause:
        case None:
            return None
        case Undefined("t"):
            return "the node is not in the graph"
        case Undefined("completeTypings"):
            return "no complete typing is left to answer the question"
        case Undefined(function):
            return f"{function} has no value here"
        case "stack":
            return "the recursion went deeper than the stack allows"
        case what if what.startswith(("a ", "an ")):
            return f"gave up on {what}"
        case what:
            return f"the budget ran out while enumerating {what}; raise it with --budget"
