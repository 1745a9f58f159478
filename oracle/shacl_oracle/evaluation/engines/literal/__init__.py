"""Runs the transcription, with a budget and a memory wrapped around its definitions."""

from functools import lru_cache
from types import ModuleType
from typing import Any, NoReturn

from shacl_oracle.core.interpretations import ReadingFile, files_of
from shacl_oracle.core.limits import DEFAULT_BUDGET
from shacl_oracle.core.model import Answer, Question
from shacl_oracle.core.stack import deep_stack as deep_stack
from shacl_oracle.evaluation.engines.literal import claims, ranges, shortcuts, wrappers
from shacl_oracle.evaluation.engines.literal.memory import Metered
from shacl_oracle.evaluation.engines.outcomes import reason as reason
from shacl_oracle.given import GIVEN
from shacl_oracle.replacing.transcription import blaming_the_files, transcription_of
from shacl_spec import verdict
from shacl_spec.context import Context
from shacl_spec.readings import Interpretation
from shacl_spec.toolkit import Budget


def context(reading: Interpretation, budget: int) -> Metered:
    """A fresh context, in which the definitions of `shacl_spec` run wrapped."""
    if files := files_of(reading):
        own, dropped = _own_wrappers(files)
        return Metered(reading, GIVEN, wrappers=own, dropped=dropped, budget=Budget(budget))
    return Metered(reading, GIVEN, wrappers=wrappers.WRAPPERS, budget=Budget(budget))


def under(reading: Interpretation, *modules: ModuleType) -> Any:
    """The last of the modules, or under a user's reading, a copy that calls its definitions.

    The others are the modules of the oracle through which it reaches the transcription.
    """
    if files := files_of(reading):
        return transcription_of(files).modules(ranges, *modules)[-1]
    return modules[-1]


@lru_cache(maxsize=64)
def _own_wrappers(
    files: tuple[ReadingFile, ...],
) -> tuple[dict[Any, Any], frozenset[shortcuts.Shortcut]]:
    transcription = transcription_of(files)
    dropped = shortcuts.dropped(transcription.replaced, transcription.mentioned)
    own = transcription.modules(ranges, claims, wrappers)[-1].without(dropped)
    return dict.fromkeys(wrappers.WRAPPERS, _ignores_the_files) | own, dropped


def _ignores_the_files(*arguments: Any) -> NoReturn:
    raise RuntimeError("code outside the reading file called shacl_spec, which ignores the reading")


def answer(question: Question, reading: Interpretation, budget: int = DEFAULT_BUDGET) -> Answer:
    return answer_in(context(reading, budget), question)


def answer_in(ctx: Context, question: Question) -> Answer:
    q = question
    with deep_stack(), blaming_the_files(ctx.reading):
        outcome = under(ctx.reading, verdict).decide(
            ctx, q.schema, q.graph, q.node, q.shape, q.also
        )
    return Answer(outcome.verdict, "literal", reason(outcome))
