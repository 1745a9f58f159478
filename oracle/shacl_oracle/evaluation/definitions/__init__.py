"""The values of the paper's definitions on a question: for `eval`, `hunt --on` and explanations."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from shacl_oracle.core.errors import BeyondLimits, InputError, unknown
from shacl_oracle.core.interpretations import files_of, parse_interpretation
from shacl_oracle.core.limits import DEFAULT_BUDGET
from shacl_oracle.evaluation.definitions import arguments, table
from shacl_oracle.evaluation.definitions.arguments import EvalInputs, NotWellDefined
from shacl_oracle.evaluation.definitions.showing import plain, written
from shacl_oracle.evaluation.definitions.table import DEFINITIONS, Definition
from shacl_oracle.evaluation.engines import literal
from shacl_oracle.evaluation.engines.literal.memory import BudgetedContext
from shacl_oracle.replacing.transcription import blaming_the_files
from shacl_spec import wellformed
from shacl_spec.readings import Interpretation
from shacl_spec.toolkit import OutOfBudget

Rows = dict[Hashable, tuple[str, Any]]
"""For each argument, its words and the value there."""


@dataclass(frozen=True)
class Value:
    """A definition's value at one argument, under one interpretation.

    A set is a sorted list of texts, and a record is a dictionary. The value is `None` where the
    interpretation has no such argument. Where it has no values at all, a word says why:
    "ill-formed", "ill-defined", "undefined" or "undecided".
    """

    definition: str
    argument: str
    interpretation: str
    value: Any = field(hash=False)

    @property
    def undecided(self) -> bool:
        return bool(self.value == "undecided")

    def __str__(self) -> str:
        return "-" if self.value is None else written(self.value)

    def to_json(self) -> dict[str, Any]:
        return dict(vars(self))


def needs_more_budget(values: Sequence[Value]) -> bool:
    """Whether a larger budget may settle one of the values that are undecided."""
    return any(v.undecided and not isinstance(v.value, BeyondLimits) for v in values)


def named(name: str) -> Definition:
    """The definition of this name. An unknown name is an input error."""
    if name not in DEFINITIONS:
        raise InputError(unknown("definition", name, DEFINITIONS))
    return DEFINITIONS[name]


def rows(
    definition: Definition, scope: EvalInputs, reading: Interpretation, budget: int | None
) -> Rows | str:
    """The definition at each of its arguments, or the word for why it has no values."""
    definition = literal.under(reading, arguments, table).DEFINITIONS[definition.name]
    scope = literal.under(reading, arguments).EvalInputs(**vars(scope))
    with literal.deep_stack(), blaming_the_files(reading):
        try:
            if definition.well_formed and not literal.under(reading, wellformed).SchemaWF(scope.S):
                return "ill-formed"
            ctx = scope.context(reading, DEFAULT_BUDGET if budget is None else budget)
            return dict(_values(definition, scope, ctx))
        except NotWellDefined as verdict:
            return str(verdict)
        except OutOfBudget as spent:
            beyond = isinstance(str(spent), BeyondLimits)
            return BeyondLimits("undecided") if beyond else "undecided"
        except RecursionError:
            return BeyondLimits("undecided")


def _values(
    definition: Definition, scope: EvalInputs, ctx: BudgetedContext
) -> Iterator[tuple[Hashable, tuple[str, Any]]]:
    for words, argument in definition.arguments(scope, ctx):
        value = plain(definition.at(ctx, argument), scope.printer)
        if not (definition.is_set and value is False):
            yield argument, (words, value)


def side_by_side(
    definition: Definition, scope: EvalInputs, names: Sequence[str], budget: int | None = None
) -> list[Value]:
    """Argument by argument, the value under each interpretation."""
    readings = [parse_interpretation(name) for name in names]
    scope = replace(scope, every_typing=any(map(files_of, readings)))
    columns = [rows(definition, scope, reading, budget) for reading in readings]
    words = {key: row[0] for c in columns if not isinstance(c, str) for key, row in c.items()}
    if not words and any(isinstance(column, str) for column in columns):
        words = {None: "any"}
    absent = (None, False if definition.is_set else None)
    return [
        Value(definition.name, shown, name, c if isinstance(c, str) else c.get(key, absent)[1])
        for key, shown in words.items()
        for name, c in zip(names, columns, strict=True)
    ]
