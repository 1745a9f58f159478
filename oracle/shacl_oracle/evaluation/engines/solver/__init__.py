"""A second evaluator, for real graphs. It is exact or it declines. See docs/solver.md."""

from shacl_oracle.evaluation.engines.solver.answers import Progress, answer_all, answer_pairs
from shacl_oracle.evaluation.engines.solver.independence import labels_are_independent
from shacl_oracle.evaluation.engines.solver.solution import Pair, Solution
from shacl_oracle.evaluation.engines.solver.typings import SolutionWithTypings, Typed

__all__ = [
    "Pair",
    "Progress",
    "Solution",
    "SolutionWithTypings",
    "Typed",
    "answer_all",
    "answer_pairs",
    "labels_are_independent",
]
