"""The values of the paper's definitions, and the rules on which they work."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from shacl_oracle.api.arguments import (
    GraphInput,
    NodeInput,
    ReadingInput,
    SchemaInput,
    names_of,
    with_reading,
)
from shacl_oracle.core.errors import InputError, check_types

if TYPE_CHECKING:
    from shacl_oracle.evaluation.definitions import Value


def evaluate(
    name: str,
    schema: SchemaInput,
    graph: GraphInput | None = None,
    node: NodeInput | None = None,
    shape: str | None = None,
    interpretations: str | Sequence[str] = "z",
    *,
    graph_format: str | None = None,
    graph_name: str | None = None,
    budget: int | None = None,
    reading: ReadingInput = None,
) -> list[Value]:
    """The Z definition of this name, at each of its arguments and under each interpretation.

    Each entry has the `definition`, an `argument` in words, the `interpretation` and the `value`.
    """
    from shacl_oracle.evaluation.definitions import asking
    from shacl_oracle.evaluation.results import Settings

    check_types(str, name=name)
    Settings(budget)  # refuses a bad number
    names = with_reading(names_of(interpretations), reading)
    return asking.evaluate(
        name or "", schema, graph, node, shape, names, budget, graph_format, graph_name
    )


def translate(schema: SchemaInput, shape: str | None = None) -> str:
    """A ShEx schema in the draft's notation: the rules that `check` and `evaluate` work on."""
    from shacl_oracle.formats.inputs.arguments import schema_of
    from shacl_oracle.formats.shex.listing import listing
    from shacl_oracle.formats.shex.reading import ShexSchema

    check_types(str, shape=shape)
    if not isinstance(parsed := schema_of(schema), ShexSchema):
        raise InputError("this schema is in the draft's notation already; only ShEx is translated")
    return listing(parsed, shape)
