"""One run of a validator over some questions, as the JSON that every format is made from."""

from collections.abc import Iterable, Mapping
from contextlib import closing
from dataclasses import replace

from shacl_oracle.core.errors import InputError, check_count, check_types
from shacl_oracle.core.interpretations import parse_interpretation, spell
from shacl_oracle.core.model import Case, Json, Question
from shacl_oracle.core.parallel import progress
from shacl_oracle.studies.grading.closest import InterpretationFitter
from shacl_oracle.studies.grading.graded_replies import GradedReply, Grader, totals
from shacl_oracle.studies.grading.known import KnownFailures
from shacl_oracle.studies.grading.validators import Validator
from shacl_spec.verdict import VERDICTS


def questions_of(cases: Iterable[Case]) -> dict[str, Question]:
    questions: dict[str, Question] = {}
    for case in cases:
        if questions.setdefault(case.id, case.question) != case.question:
            raise InputError("another case has this id", case.file, case.line, case.id)
    return questions


def generated(count: int, seed: int | None) -> dict[str, Question]:
    from shacl_oracle.studies.generator.drawing import SEED
    from shacl_oracle.studies.generator.survey import drawn_questions

    check_count("generate", count)
    check_types(int, seed=seed)
    drawn = drawn_questions(SEED if seed is None else seed, count)
    return {f"generated-{number}": question for number, question in enumerate(drawn, 1)}


class Session:
    """One run of a validator. `grading` has the results once `ask` returns or is interrupted.

    `shrink` and `find_closest` add to it, so that it can be shown before they are called.
    """

    def __init__(
        self,
        validator: Validator,
        interpretation: str,
        budget: int | None,
        shex: bool,
        explain: bool,
    ) -> None:
        self._validator = validator
        self._shex = shex or validator.built_in
        self._grader = Grader(validator, parse_interpretation(interpretation), budget, explain)
        self._fitter = InterpretationFitter([])
        self.replies: list[GradedReply] = []
        self.grading: Json = {
            "version": validator.version,
            "validator": validator.name,
            "interpretation": interpretation,
        }

    def run(
        self,
        cases: Iterable[Case],
        generate: int | None,
        seed: int | None,
        known: KnownFailures | None,
        shrink: bool = True,
    ) -> None:
        """Ask the cases, or else `generate` drawn questions, whose disagreements are shrunk."""
        self.ask(questions_of(cases) if generate is None else generated(generate, seed), known)
        if generate and shrink:
            self.shrink()

    def ask(self, questions: Mapping[str, Question], known: KnownFailures | None = None) -> None:
        try:
            with closing(self._validator):
                for asked in progress(questions.items(), len(questions), "Asking the validator"):
                    self.replies.append(self._grader.grade(*asked))
            self._fitter = InterpretationFitter(self._answers())
            if self._shex and self._answers():
                own = self._fitter.nearest_to_shex()
                self._grader = replace(self._grader, validators_reading=own)
                self.replies = [*map(self._grader.with_causes, self.replies)]
                self.grading["shex_reading"] = spell(own, "shex-2")
            self._record(known)
        except KeyboardInterrupt:
            self._grader = replace(self._grader, explain=False)
            self._record(known)
            self.grading |= {"ok": False, "not_asked": len(questions) - len(self.replies)}
            raise

    def _answers(self) -> list[tuple[Question, str]]:
        return [(m.question, m.reply.verdict) for m in self.replies if m.reply.verdict in VERDICTS]

    def _record(self, known: KnownFailures | None) -> None:
        answers = self._answers()
        failing = any(graded.is_wrong for graded in self.replies)
        if known:
            changes = known.changes({graded.case: graded.outcome for graded in self.replies})
            self.grading["known_failures"] = changes
            failing = bool(changes["new"] or changes["gone"])
        self.grading |= {
            "ok": bool(answers) and not failing,
            "start_error": self._validator.start_error,
            "answered": len(answers),
            "totals": totals(self.replies),
            "closest": None,
            "results": [*map(self._grader.to_json, self.replies)],
        }

    def shrink(self) -> None:
        with closing(self._validator):
            replies = [] if self._validator.start_error else self.replies
            self.grading["examples"] = self._grader.shrunk(replies)

    def find_closest(self) -> None:
        self.grading["closest"] = self._fitter.closest()
