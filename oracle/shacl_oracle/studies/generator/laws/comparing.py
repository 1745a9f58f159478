"""Which laws a change of interpretation mends or breaks. Either side may be a user's reading."""

from collections import Counter
from collections.abc import Sequence
from functools import partial
from typing import get_args

from shacl_oracle.core.expressions import size
from shacl_oracle.core.interpretations import parse_interpretation
from shacl_oracle.core.model import Json, Question
from shacl_oracle.core.parallel import spread
from shacl_oracle.evaluation.engines import literal
from shacl_oracle.formats.output.printer import show_question
from shacl_oracle.replacing.transcription import blaming_the_files
from shacl_oracle.studies.generator.laws import algebra, trial, typings
from shacl_oracle.studies.generator.laws.trial import Law, Outcome, Trial
from shacl_oracle.studies.generator.shrinking import shrink
from shacl_spec.readings import Interpretation

_LAWS = (*algebra.LAWS, *typings.LAWS)
"""What one would wish of any reading. Those in `facts` only describe particular ones."""


def compare_laws(
    questions: Sequence[Question], names: Sequence[str], jobs: int, progress: bool
) -> list[Json]:
    """A row for each law: the outcomes under the two interpretations, and the effect."""
    readings = [parse_interpretation(name) for name in names]
    label = "Trying laws" if progress else None
    outcomes = spread(partial(_outcomes, readings), questions, jobs, label)
    rows = []
    for i, law in enumerate(_LAWS):
        before, after = ([row[side][i] for row in outcomes] for side in (0, 1))
        row = {"law": law.name, "statement": law.statement, "effect": _effect(before, after)}
        example: Json = {}
        if row["effect"] in ("mended", "broken"):
            side = int(row["effect"] == "broken")
            against = (
                q for q, o in zip(questions, outcomes, strict=True) if o[side][i] == "refuted"
            )
            example = {"counterexample": _counterexample(i, min(against, key=size), readings[side])}
        rows.append({**row, "from": _counts(before), "to": _counts(after), **example})
    return rows


def _effect(before: Sequence[Outcome], after: Sequence[Outcome]) -> str:
    if ("refuted" in before) == ("refuted" in after):
        return "none"
    refuting, other = (before, after) if "refuted" in before else (after, before)
    there = {y for x, y in zip(refuting, other, strict=True) if x == "refuted"}
    if "undecided" in there:
        return "undecided"
    if refuting is after:
        return "broken"
    return "mended" if "holds" in after else "never applies"


def _counts(outcomes: Sequence[Outcome]) -> Json:
    counts = Counter(outcomes)
    return {outcome: counts[outcome] for outcome in get_args(Outcome)}


def _laws_under(reading: Interpretation) -> list[Law]:
    """The laws in the order of `_LAWS`, calling the user's definitions if the reading has any."""
    modules = (literal.under(reading, trial, module) for module in (algebra, typings))
    return [law for module in modules for law in module.LAWS]


def _tried(law: Law, question: Question, reading: Interpretation) -> tuple[Outcome, Trial]:
    with blaming_the_files(reading):
        return law.tried(question, reading)


def _outcomes(readings: Sequence[Interpretation], question: Question) -> list[list[Outcome]]:
    return [[_tried(law, question, r)[0] for law in _laws_under(r)] for r in readings]


def _counterexample(index: int, question: Question, reading: Interpretation) -> Json:
    law = _laws_under(reading)[index]
    smallest = shrink(question, lambda q: _tried(law, q, reading)[0] == "refuted")
    _, done = _tried(law, smallest, reading)
    asked = [show_question(q) | {"verdict": verdict} for q, _, verdict in dict.fromkeys(done.asked)]
    return {"questions": asked, "remark": done.remark}
