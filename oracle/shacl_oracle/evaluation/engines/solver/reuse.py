"""Keeps what the solver has worked out about a schema, for the next graph.

Analysing and compiling a large schema takes far longer than checking a small graph. Nothing that
depends on a graph is kept, and no step of the budget is saved, so a verdict never depends on the
graphs that came before.
"""

import threading
from typing import TypeAlias

from shacl_oracle.evaluation.engines.solver.rules import well_formed
from shacl_oracle.evaluation.engines.solver.solution import Solution
from shacl_spec.rdf import Graph
from shacl_spec.readings import Interpretation
from shacl_spec.syntax import Schema

_MOST_SOLUTIONS = 64
_MOST_RULES = 40_000

_Key: TypeAlias = tuple[int, Interpretation, int | None]
"""The identity of the rules, since comparing them is slow; the interpretation; and the budget."""

_idle: dict[_Key, Solution] = {}
"""The oldest first. A solution leaves while it is in use, so no two threads share one."""
_lock = threading.Lock()


def solution_for(
    schema: Schema, graph: Graph, reading: Interpretation, budget: int | None
) -> Solution | None:
    """One that was kept for these rules, or else a new one. None if they are ill formed."""
    if _can_be_kept(reading):
        with _lock:
            kept = _idle.pop((id(schema), reading, budget), None)
        if kept:
            kept.conditions.turn_to(graph)
            return kept
    return Solution(schema, graph, reading, budget) if well_formed(schema) else None


def keep(solution: Solution, budget: int | None) -> None:
    """Give up a solution that is no longer in use. It lets go of its graph."""
    solution.forget_the_graph()
    if not _can_be_kept(reading := solution.conditions.ctx.reading):
        return
    with _lock:
        _idle[id(solution.schema), reading, budget] = solution
        if len(_idle) > _MOST_SOLUTIONS:
            del _idle[next(iter(_idle))]
        if len(solution.schema) * _MOST_SOLUTIONS > _MOST_RULES:  # small ones cannot add up to it
            rules = sum(len(kept.schema) for kept in _idle.values())
            while rules > _MOST_RULES and len(_idle) > 1:
                rules -= len(_idle.pop(next(iter(_idle))).schema)


def _can_be_kept(reading: Interpretation) -> bool:
    """A stand-in that notes which points are consulted must see every consultation."""
    return type(reading) is Interpretation
