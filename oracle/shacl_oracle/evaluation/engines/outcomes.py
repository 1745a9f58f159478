"""Turns an outcome into an answer, with words for why it is not definite, whichever the engine."""

from shacl_oracle.core.errors import BeyondLimits
from shacl_oracle.core.model import Answer
from shacl_spec.outcomes import Outcome
from shacl_spec.toolkit import Undefined


def answer_of(outcome: Outcome, engine: str, hopeless: str | None = None) -> Answer:
    """`hopeless` says why a larger budget would be of no use, if the engine knows that."""
    helps = False
    match outcome.cause:
        case None:
            reason = None
        case Undefined("t"):
            reason = "the node is not in the graph"
        case Undefined("completeTypings"):
            reason = "no complete typing is left to answer the question"
        case Undefined(function):
            reason = f"{function} has no value here"
        case BeyondLimits(what):
            reason = f"gave up on {what}"
        case "stack":
            reason = "the recursion went deeper than the stack allows"
        case what:
            helps = hopeless is None
            sequel = hopeless or "raise it with --budget"
            reason = f"the budget ran out while enumerating {what}; {sequel}"
    return Answer(outcome.verdict, engine, reason, cause=outcome.cause, needs_more_budget=helps)
