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
"""Each costs a restart, and perhaps a time-out."""


@dataclass(frozen=True)
class Mark:
    case: str
    question: Question
    answer: Answer
    reply: Reply
    readings: tuple[str, ...] = ()
    """For a ShEx validator's failure, those of its own readings that make it pass."""
    differences: tuple[str, ...] = ()
    """Where there are none, the differences between the languages that may excuse it."""

    @property
    def expected(self) -> str:
        return self.answer.verdict

    @property
    def bad(self) -> bool:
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
class Examiner:
    validator: Validator
    reading: Interpretation
    budget: int | None
    explain: bool
    own: Interpretation | None = None
    """A ShEx validator's own reading, once its replies have shown it."""

    def mark(self, case: str, question: Question) -> Mark:
        answer = engines.answer(question, self.reading, self.budget)
        return self.excused(Mark(case, question, answer, self.validator.ask(question)))

    def excused(self, mark: Mark) -> Mark:
        if self.own is None or mark.outcome != "failed":
            return mark
        reply, question = mark.reply.verdict, mark.question
        if readings := readings_that_give(reply, question, self.reading, self.own):
            return replace(mark, readings=tuple(map(str, readings)))
        return replace(mark, differences=tuple(language_differences(reply, question, self.own)))

    def to_json(self, mark: Mark) -> Json:
        if not (self.explain and mark.bad):
            return mark.to_json()
        from shacl_oracle.evaluation.explain import Explainer

        explainer = Explainer(mark.question, self.reading, self.budget)
        return mark.to_json() | {"explanation": explainer.explain(mark.question.node, mark.answer)}

    def shrunk(self, marks: Sequence[Mark]) -> list[Json]:
        """A small example of each kind of disagreement, with how many are of that kind."""
        bad = [mark for mark in marks if mark.bad]
        counts = Counter(mark.kind for mark in bad)
        smallest = {m.kind: m for m in sorted(bad, key=lambda m: -size(m.question))}
        kinds = progress(sorted(counts), len(counts), "Shrinking the disagreements")
        return [
            self.to_json(mark)
            | {"count": counts[mark.kind], "question": texts_of(case_of("", mark.question))}
            for mark in (self._shrunk(smallest[kind]) for kind in kinds)
        ]

    def _shrunk(self, mark: Mark) -> Mark:
        seen, faults = {mark.question: mark}, 0

        def still(question: Question) -> bool:
            nonlocal faults
            if faults >= _FAULTS_WHILE_SHRINKING:
                return False
            seen[question] = self.mark(mark.case, question)
            faults += seen[question].outcome == "crashed"
            return seen[question].kind == mark.kind

        return seen[shrink(mark.question, still)]


def totals(marks: Sequence[Mark]) -> dict[str, int]:
    counts = Counter(mark.outcome for mark in marks)
    return {outcome: counts[outcome] for outcome in OUTCOMES}
