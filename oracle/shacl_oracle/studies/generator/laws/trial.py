"""A law, put to the test on one question under one interpretation."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Literal

from shacl_oracle.core.model import Question
from shacl_oracle.evaluation.engines.literal import context
from shacl_oracle.evaluation.engines.literal.memory import BudgetedContext
from shacl_oracle.evaluation.engines.reading_cache import ReadingCache, verdicts_of
from shacl_spec.readings import Interpretation
from shacl_spec.toolkit import OutOfBudget, Truth, Undefined
from shacl_spec.welldefined import SchemaWD
from shacl_spec.wellformed import SchemaWF

STEPS = 50_000

Outcome = Literal["holds", "refuted", "undecided", "inapplicable"]


class _Inapplicable(Exception):
    pass


def assume(premise: object) -> None:
    """The law says nothing of a question that does not meet its premise."""
    if not premise:
        raise _Inapplicable


def definite(truth: Truth) -> bool:
    assume(not isinstance(truth, Undefined))
    return truth is True


@lru_cache(maxsize=256)
def _cache_for(question: Question) -> ReadingCache:
    """One cache for each question, since laws and profiles ask many of the same."""
    return ReadingCache(question, STEPS)


_either_engine = lru_cache(maxsize=256)(verdicts_of)


@dataclass
class Trial:
    """Answers a law's questions, and keeps them, since they are the counterexample."""

    reading: Interpretation
    solver: bool = False
    """Whether a verdict may come from the solver."""
    asked: list[tuple[Question, Interpretation, str]] = field(default_factory=list)
    remark: str | None = None

    def verdict(self, question: Question, reading: Interpretation | None = None) -> str:
        under = reading or self.reading
        verdict = (
            _either_engine(question)(under)
            if self.solver
            else _cache_for(question).answer(under).verdict
        )
        if verdict == "undecided":
            raise OutOfBudget
        self.asked.append((question, under, verdict))
        return verdict

    def conforms(self, question: Question) -> bool:
        """Whether the node conforms. The law is inapplicable unless it conforms or fails."""
        verdict = self.verdict(question)
        assume(verdict in ("conforms", "fails"))
        return verdict == "conforms"

    def alike(self, question: Question, other: Question) -> bool:
        assume(question != other)
        return self.verdict(question) == self.verdict(other)

    def context(self, question: Question) -> BudgetedContext:
        """A context to evaluate definitions in. The law applies only to a well-defined schema."""
        ctx = context(self.reading, STEPS)
        assume(definite(SchemaWD(ctx, question.schema)))
        return ctx

    def refute(self, question: Question, remark: str) -> Literal[False]:
        self.remark = remark
        self.asked = [(question, self.reading, _cache_for(question).answer(self.reading).verdict)]
        return False


@dataclass(frozen=True)
class Law:
    name: str
    statement: str
    check: Callable[[Question, Trial], bool]
    also: tuple[str, ...] = ()
    """Interpretations to try besides the profiles."""

    def tried(
        self, question: Question, reading: Interpretation, solver: bool = False
    ) -> tuple[Outcome, Trial]:
        trial = Trial(reading, solver)
        try:
            assume(SchemaWF(question.schema))
            return "holds" if self.check(question, trial) else "refuted", trial
        except _Inapplicable:
            return "inapplicable", trial
        except (OutOfBudget, RecursionError):
            return "undecided", trial


def law(*also: str) -> Callable[[Callable[[Question, Trial], bool]], Law]:
    """Makes a law of a function, whose docstring is the statement."""

    def make(check: Callable[[Question, Trial], bool]) -> Law:
        statement = " ".join((check.__doc__ or "").split())
        return Law(check.__name__.replace("_", "-"), statement, check, also)

    return make
