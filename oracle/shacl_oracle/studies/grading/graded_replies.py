"""A validator's replies, held against the oracle's verdicts."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace

from shacl_oracle.core.expressions import size
from shacl_oracle.core.model import Answer, Json, Question
from shacl_oracle.core.parallel import progress
from shacl_oracle.evaluation import engines
from shacl_oracle.formats.output.cases import case_of, texts_of
from shacl_oracle.studies.generator.shrinking import shrink
from shacl_oracle.studies.grading.differences import language_differences, readings_that_give
from shacl_oracle.studies.grading.protocol import FAULTS, Reply
from shacl_oracle.studies.grading.validators import Validator
from shacl_spec.readings import Interpretation

OUTCOMES = ("passed", "failed", "unsupported", "crashed", "undecided")
_FAULTS_WHILE_SHRINKING = 12
"""Shrinking stops after this many crashes, since each costs a restart or a time-out."""


@dataclass(frozen=True)
class GradedReply:
    case: str
    question: Question
    answer: Answer
    reply: Reply
    readings: tuple[str, ...] = ()
    """For a ShEx validator's failure, those of its own readings that make it pass."""
    differences: tuple[str, ...] = ()
    """If no reading makes it pass, the differences between the languages that may explain it."""

    @property
    def expected(self) -> str:
        return self.answer.verdict

    @property
    def is_wrong(self) -> bool:
        return self.outcome in ("failed", "crashed")

    @property
    def outcome(self) -> str:
        if self.reply.verdict in FAULTS:
            return "crashed"
        if self.reply.verdict == "unsupported":
            return "unsupported"
        if self.expected == "undecided":
            return "undecided"
        return "passed" if self.reply.verdict == self.expected else "failed"

    @property
    def kind(self) -> tuple[tuple[str, ...], str, str]:
        """What disagreements must share for one example to stand for them all."""
        return self.readings + self.differences, self.expected, self.reply.verdict

    def to_json(self) -> Json:
        return {
            "case": self.case,
            "outcome": self.outcome,
            "expected": self.expected,
            "reply": self.reply.verdict,
            "message": self.reply.message,
            "language_differences": list(self.differences),
            "readings": list(self.readings),
        }


@dataclass(frozen=True)
class Grader:
    """Asks a validator, and grades its replies under one interpretation."""

    validator: Validator
    reading: Interpretation
    budget: int | None
    explain: bool
    validators_reading: Interpretation | None = None
    """A ShEx validator's own reading, once its replies have shown it."""

    def grade(self, case: str, question: Question) -> GradedReply:
        answer = engines.answer(question, self.reading, self.budget)
        return self.with_causes(GradedReply(case, question, answer, self.validator.ask(question)))

    def with_causes(self, graded: GradedReply) -> GradedReply:
        """Add what may account for the failure of a ShEx validator, other than a bug."""
        if self.validators_reading is None or graded.outcome != "failed":
            return graded
        reply, question = graded.reply.verdict, graded.question
        if readings := readings_that_give(reply, question, self.reading, self.validators_reading):
            return replace(graded, readings=tuple(map(str, readings)))
        return replace(
            graded,
            differences=tuple(language_differences(reply, question, self.validators_reading)),
        )

    def to_json(self, graded: GradedReply) -> Json:
        if not (self.explain and graded.is_wrong):
            return graded.to_json()
        from shacl_oracle.evaluation.explain import Explainer

        explainer = Explainer(graded.question, self.reading, self.budget)
        return graded.to_json() | {
            "explanation": explainer.explain(graded.question.node, graded.answer)
        }

    def shrunk(self, replies: Sequence[GradedReply]) -> list[Json]:
        """A small example of each kind of disagreement, with how many are of that kind."""
        wrong = [graded for graded in replies if graded.is_wrong]
        counts = Counter(graded.kind for graded in wrong)
        smallest = {m.kind: m for m in sorted(wrong, key=lambda m: -size(m.question))}
        kinds = progress(sorted(counts), len(counts), "Shrinking the disagreements")
        return [
            self.to_json(graded)
            | {"count": counts[graded.kind], "question": texts_of(case_of("", graded.question))}
            for graded in (self._shrunk(smallest[kind]) for kind in kinds)
        ]

    def _shrunk(self, graded: GradedReply) -> GradedReply:
        seen, faults = {graded.question: graded}, 0

        def same_kind(question: Question) -> bool:
            nonlocal faults
            if faults >= _FAULTS_WHILE_SHRINKING:
                return False
            seen[question] = self.grade(graded.case, question)
            faults += seen[question].outcome == "crashed"
            return seen[question].kind == graded.kind

        return seen[shrink(graded.question, same_kind)]


def totals(replies: Sequence[GradedReply]) -> dict[str, int]:
    counts = Counter(graded.outcome for graded in replies)
    return {outcome: counts[outcome] for outcome in OUTCOMES}
