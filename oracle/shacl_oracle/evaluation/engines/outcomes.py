"""Words for an outcome that is no definite answer, whichever engine met it."""

from shacl_spec.outcomes import Outcome
from shacl_spec.toolkit import Undefined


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
