"""Runs the transcription, with a budget and a memory wrapped around its definitions."""

from functools import lru_cache
from types import ModuleType
from typing import Any, NoReturn

from shacl_oracle.core.expressions import parts
from shacl_oracle.core.interpretations import ReadingFile, files_of
from shacl_oracle.core.limits import DEFAULT_BUDGET, SEARCH_BUDGET
from shacl_oracle.core.model import Answer, Question
from shacl_oracle.core.stack import deep_stack as deep_stack
from shacl_oracle.evaluation.engines.literal import claims, ranges, shortcuts, wrappers
from shacl_oracle.evaluation.engines.literal.memory import BudgetedContext
from shacl_oracle.evaluation.engines.outcomes import answer_of
from shacl_oracle.given import GIVEN
from shacl_oracle.replacing.transcription import blaming_the_files, transcription_of
from shacl_spec import verdict
from shacl_spec.context import Context
from shacl_spec.outcomes import Outcome
from shacl_spec.rdf import nodes
from shacl_spec.readings import Interpretation
from shacl_spec.syntax import oneOf
from shacl_spec.toolkit import Budget

_MOST_PAIRS = 22
"""Of a node and a label. There are 2^pairs typings or more, and past this they take too long."""
_MOST_STEPS = 10**9


def context(reading: Interpretation, budget: int) -> BudgetedContext:
    """A fresh context, in which the definitions of `shacl_spec` run wrapped."""
    if files := files_of(reading):
        own, dropped = _own_wrappers(files)
        return BudgetedContext(reading, GIVEN, wrappers=own, dropped=dropped, budget=Budget(budget))
    return BudgetedContext(reading, GIVEN, wrappers=wrappers.WRAPPERS, budget=Budget(budget))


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
    if (whole := as_the_reading_sees_it(question, reading)) is None:
        cause = "a reading of your own may look at any shape, and one has no direct translation"
        return Answer("undecided", "literal", cause)
    return answer_in(context(reading, budget), whole)


def as_the_reading_sees_it(question: Question, reading: Interpretation) -> Question | None:
    """Under a user's reading, a ShEx schema has all its rules. None if one cannot be made."""
    if not (files_of(reading) and question.origins and question.origins.schema.shex):
        return question
    from shacl_oracle.formats.shex.unpruning import with_every_rule

    return with_every_rule(question)


def answer_in(ctx: Context, question: Question) -> Answer:
    q, budget = question, getattr(ctx, "budget", Budget(0))  # a bare context has none
    steps = budget.left
    with deep_stack(), blaming_the_files(ctx.reading):
        outcome = under(ctx.reading, verdict).decide(
            ctx, q.schema, q.graph, q.node, q.shape, q.also
        )
    if budget.left < 0 and outcome.verdict != "undecided":  # a user's code caught the exception
        outcome = Outcome("undecided", "the values that a reading file asked for")
    hopeless = _hopeless(q, ctx.reading, steps, budget.left) if budget.left < 0 else None
    return answer_of(outcome, "literal", hopeless)


def _hopeless(q: Question, reading: Interpretation, steps: int, left: int) -> str | None:
    """Why no budget that one could wait for would do, now that these steps have not."""
    if -left > _MOST_STEPS:
        return "there are too many for any budget"
    if steps < SEARCH_BUDGET:  # one of the first few typings may yet settle the question
        return None
    if (count := len(nodes(q.graph))) * len(q.schema) > _MOST_PAIRS:
        return f"{count:,} nodes and {len(q.schema):,} labels have too many typings to try"
    one_ofs = (x for _, d, _ in q.schema for x in parts(d.x) if isinstance(x, oneOf))
    if any(one_ofs) and (reading.reduce_siblings, reading.one_of) == (
        "left-left",
        "reduced-schema",
    ):
        return "under reduce-siblings=left-left, reduction need not end"
    return None
