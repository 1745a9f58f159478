"""A definition on the way to a verdict, as one value that can be compared across readings."""

from typing import TypeAlias

from shacl_oracle.core.model import Question
from shacl_oracle.evaluation import definitions
from shacl_oracle.evaluation.definitions.arguments import EvalInputs
from shacl_oracle.evaluation.definitions.showing import written
from shacl_oracle.formats.output.printer import Printer
from shacl_spec.readings import Interpretation
from shacl_spec.wellformed import defs

Comparable: TypeAlias = str | frozenset[tuple[str, str]]
"""The word for why there are no values, or each argument with the value there."""

_SHOWN = 8


def check_definition(name: str) -> None:
    definitions.named(name)


def value_of(
    name: str,
    question: Question,
    reading: Interpretation,
    budget: int | None = None,
    every_typing: bool = False,
) -> Comparable | None:
    """What a definition gives at the question's node and label, or None if that is undecided."""
    q = question
    labels = list({q.shape} & defs(q.schema))
    scope = EvalInputs(q.schema, q.graph, [q.node], labels, Printer(), every_typing=every_typing)
    found = definitions.rows(definitions.named(name), scope, reading, budget)
    if isinstance(found, str):
        return None if found == "undecided" else found
    return frozenset((words, written(value)) for words, value in found.values())


def show(name: str, value: Comparable | None, printer: Printer) -> str:
    """One line. A `?` follows a member whose membership is undefined, and a long set is cut."""
    if value is None or isinstance(value, str):
        return value or "undecided"
    if definitions.named(name).is_set:
        entries = [words + "?" * (truth != "true") for words, truth in sorted(value)]
    elif len(value) == 1:
        return next(iter(value))[1]
    else:
        entries = [f"{words}: {shown}" for words, shown in sorted(value)]
    if len(entries) > _SHOWN:
        entries[_SHOWN:] = [f"and {len(entries) - _SHOWN} more"]
    return "{" + "; ".join(entries) + "}"
