"""Whether a label's verdicts depend only on the rules that it reaches.

In the draft they need not: any rule can put a label in `negshapes`, or leave no typing at all.
Where they do, the shapes of a large map can share one schema and one solution.
"""

from shacl_oracle.core.model import Question
from shacl_oracle.evaluation.engines.solver import reuse
from shacl_oracle.evaluation.engines.solver.choices import ChoiceAnalysis
from shacl_oracle.evaluation.engines.solver.rules import LabelUse, RuleFacts
from shacl_oracle.evaluation.engines.solver.scope import unknown_reading
from shacl_spec.readings import Interpretation


def labels_are_independent(question: Question, reading: Interpretation, budget: int | None) -> bool:
    """If so, the fixed point gives every verdict, in this schema and in any closed part of it."""
    if unknown_reading(reading):
        return False
    if not (solution := reuse.solution_for(question.schema, question.graph, reading, budget)):
        return False
    analysis = solution.variant.analysis
    reuse.keep(solution, budget)
    return (
        analysis.labels.well_defined is True
        and not analysis.tangled
        and all(
            not facts.one_ofs and all(_settled(use, facts, analysis) for use in facts.uses)
            for facts in analysis.labels.facts.values()
        )
    )


def _settled(use: LabelUse, facts: RuleFacts, analysis: ChoiceAnalysis) -> bool:
    """Whether a reference leaves a typing no choice that matters, whatever the other rules are."""
    if use.monotone and not use.negated:
        return True
    reading = analysis.labels.reading
    selected = facts.selects.get(use.label) is True
    with_all_below = reading.negshapes == "reachable" and reading.reachability == "reflexive"
    if reading.recursion in ("greatest", "least"):
        return not use.negated or (selected and (with_all_below or reading.negshapes == "direct"))
    forced = selected and with_all_below and reading.negation == "local"
    return forced and use.label not in analysis.labels.recursive
