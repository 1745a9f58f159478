"""One run of a validator over some questions, as the JSON that every format is made from."""

from collections.abc import Iterable, Mapping
from contextlib import closing
from dataclasses import replace

from shacl_oracle.core.errors import InputError, check_count, check_types
from shacl_oracle.core.interpretations import parse_interpretation, spell
from shacl_oracle.core.model import Case, Json, Question
from shacl_oracle.core.parallel import progress
from shacl_oracle.studies.grading.closest import Search
from shacl_oracle.studies.grading.graded_replies import Examiner, Mark, totals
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
    """`grading` can be shown once `ask` returns or is interrupted. Later steps only add to it."""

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
        self._examiner = Examiner(validator, parse_interpretation(interpretation), budget, explain)
        self._search = Search([])
        self.marks: list[Mark] = []
        self.grading: Json = {
            "version": validator.version,
            "validator": validator.name,
            "interpretation": interpretation,
        }

    def ask(self, questions: Mapping[str, Question], known: KnownFailures | None = None) -> None:
        try:
            with closing(self._validator):
                for asked in progress(questions.items(), len(questions), "Asking the validator"):
                    self.marks.append(self._examiner.mark(*asked))
            self._search = Search(self._answers())
            if self._shex and self._answers():
                own = self._search.nearest_to_shex()
                self._examiner = replace(self._examiner, own=own)
                self.marks = [*map(self._examiner.excused, self.marks)]
                self.grading["shex_reading"] = spell(own, "shex-2")
            self._record(known)
        except KeyboardInterrupt:
            self._examiner = replace(self._examiner, explain=False)
            self._record(known)
            self.grading |= {"ok": False, "not_asked": len(questions) - len(self.marks)}
            raise

    def _answers(self) -> list[tuple[Question, str]]:
        return [(m.question, m.reply.verdict) for m in self.marks if m.reply.verdict in VERDICTS]

    def _record(self, known: KnownFailures | None) -> None:
        answers = self._answers()
        news = any(mark.bad for mark in self.marks)
        if known:
            changes = known.changes({mark.case: mark.outcome for mark in self.marks})
            self.grading["known_failures"] = changes
            news = bool(changes["new"] or changes["gone"])
        self.grading |= {
            "ok": bool(answers) and not news,
            "start_error": self._validator.start_error,
            "answered": len(answers),
            "totals": totals(self.marks),
            "closest": None,
            "results": [*map(self._examiner.to_json, self.marks)],
        }

    def shrink(self) -> None:
        with closing(self._validator):
            marks = [] if self._validator.start_error else self.marks
            self.grading["examples"] = self._examiner.shrunk(marks)

    def find_closest(self) -> None:
        self.grading["closest"] = self._search.closest()
