"""Tries every law under every profile, and shrinks a counterexample where there is one."""

from collections import Counter
from collections.abc import Sequence

from shacl_oracle.core.expressions import size
from shacl_oracle.core.interpretations import differing_points, parse_interpretation, spell
from shacl_oracle.core.model import Json, Question
from shacl_oracle.core.parallel import spread
from shacl_oracle.formats.output.printer import show_question
from shacl_oracle.studies.generator.exhaustive import SMALLEST
from shacl_oracle.studies.generator.laws import LAWS, algebra, facts
from shacl_oracle.studies.generator.laws.trial import Law, Outcome
from shacl_oracle.studies.generator.shrinking import shrink
from shacl_spec.readings import PROFILES, Interpretation

_CELLS = [(law.name, name) for law in LAWS.values() for name in (*PROFILES, *law.also)]
_REPAIRED = PROFILES["repaired"]
_OUTCOMES = ("holds", "refuted", "undecided", "inapplicable")


def check_laws(questions: Sequence[Question], jobs: int = 1, progress: bool = False) -> list[Json]:
    """A row for each law and interpretation, with the count of each outcome."""
    outcomes = spread(_outcomes, questions, jobs, "Trying laws" if progress else None)
    rows: list[Json] = []
    refuted = []
    for (law, name), column in zip(_CELLS, zip(*outcomes, strict=True), strict=True):
        counts = Counter(column)
        rows.append({"law": law, "interpretation": name} | {key: counts[key] for key in _OUTCOMES})
        against = [q for q, found in zip(questions, column, strict=True) if found == "refuted"]
        if against:
            refuted.append((rows[-1], _confirmed(LAWS[law], name, against)))
    shrunk = spread(_counterexample, refuted, jobs, "Shrinking" if progress else None)
    for (row, _), example in zip(refuted, shrunk, strict=True):
        row["counterexample"] = example
    return rows


def _confirmed(law: Law, name: str, against: Sequence[Question]) -> Question:
    """The smallest of the counterexamples on which the transcription refutes the law too."""
    for question in sorted(against, key=size):
        if law.tried(question, parse_interpretation(name))[0] == "refuted":
            return question
    raise AssertionError(f"only the solver refutes {law.name} under {name}")


def _outcomes(question: Question) -> list[Outcome]:
    beyond_exhaustive = size(question) > SMALLEST

    def outcome(law: Law, reading: Interpretation) -> Outcome:
        return law.tried(question, reading, beyond_exhaustive and _solvable(law, reading))[0]

    return [outcome(LAWS[law], parse_interpretation(name)) for law, name in _CELLS]


def _solvable(law: Law, reading: Interpretation) -> bool:
    """Whether the law only compares verdicts, and is not one that the solver is built on."""
    if law is facts.negation_can_be_assumed:
        return (reading.negation, reading.conditions) != ("flip", "joint")
    return law in algebra.LAWS or law is facts.one_of_is_parity


def _counterexample(task: tuple[Json, Question]) -> Json:
    row, question = task
    law, reading = LAWS[row["law"]], parse_interpretation(row["interpretation"])
    smallest = shrink(question, lambda q: law.tried(q, reading)[0] == "refuted")
    _, trial = law.tried(smallest, reading)
    profile = row["interpretation"].split("+")[0]
    return {
        "from": show_question(smallest),
        "questions": [
            show_question(q) | {"interpretation": spell(under, profile), "verdict": verdict}
            for q, under, verdict in dict.fromkeys(trial.asked)
        ],
        "remark": trial.remark,
        "mended_by": [
            point
            for point in differing_points(reading, _REPAIRED)
            if law.tried(smallest, reading.but(point, _REPAIRED.of(point)))[0] == "holds"
        ],
    }
