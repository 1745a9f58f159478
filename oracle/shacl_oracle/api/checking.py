"""Verdicts on a schema and a graph."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import nullcontext
from functools import partial
from os import PathLike
from typing import TYPE_CHECKING, Any, overload

from shacl_oracle.api.arguments import (
    GraphInput,
    NodeInput,
    Pairs,
    ReadingInput,
    SchemaInput,
    batch_of,
    with_reading,
)
from shacl_oracle.core.batches import QuestionBatch
from shacl_oracle.core.gc_pause import bulk
from shacl_oracle.core.model import Case, Question, Result
from shacl_oracle.formats.inputs.loaded import LoadedSchema

if TYPE_CHECKING:
    from shacl_oracle.formats.inputs.selections import Selection


def load_schema(schema: SchemaInput) -> LoadedSchema:
    """Read a schema once. Every function takes the result in place of text or a path."""
    from shacl_oracle.formats.inputs.arguments import schema_of

    return schema if isinstance(schema, LoadedSchema) else LoadedSchema(schema_of(schema))


@overload
def check(
    schema: SchemaInput,
    graph: GraphInput,
    node: NodeInput,
    shape: str,
    interpretation: str = "z",
    *,
    also: Pairs = (),
    graph_format: str | None = None,
    graph_name: str | None = None,
    budget: int | None = None,
    engine: str = "auto",
    explain: bool = False,
    reading: ReadingInput = None,
) -> Result: ...


@overload
def check(
    question: Question | Case,
    /,
    interpretation: str = "z",
    *,
    budget: int | None = None,
    engine: str = "auto",
    explain: bool = False,
    reading: ReadingInput = None,
) -> Result: ...


def check(  # type: ignore[misc]
    schema: Any,
    graph: Any = None,
    node: Any = None,
    shape: Any = None,
    interpretation: str = "z",
    *,
    also: Pairs = (),
    graph_format: str | None = None,
    graph_name: str | None = None,
    budget: int | None = None,
    engine: str = "auto",
    explain: bool = False,
    reading: ReadingInput = None,
) -> Result:
    """Does the node have the shape, in a typing that asserts the pairs in `also` too?

    A question or a case can stand for the first four arguments.
    """
    if isinstance(schema, Question | Case) and isinstance(graph, str):
        graph, interpretation = None, graph
    read = partial(batch_of, (schema, graph, node, shape), also, graph_format, graph_name)
    return _results(read, interpretation, reading, budget, engine, explain)[0]


def check_all(
    schema: SchemaInput,
    graph: GraphInput,
    shape: str,
    interpretation: str = "z",
    *,
    graph_format: str | None = None,
    graph_name: str | None = None,
    budget: int | None = None,
    engine: str = "auto",
    explain: bool = False,
    reading: ReadingInput = None,
) -> list[Result]:
    """The question for every node of the graph, literals included, each on its own."""
    from shacl_oracle.formats.inputs.selections import Selection

    read = partial(_batch, Selection.of_every_node(shape), schema, graph, graph_format, graph_name)
    return _results(read, interpretation, reading, budget, engine, explain)


def check_map(
    schema: SchemaInput,
    graph: GraphInput,
    shape_map: str | PathLike[str],
    interpretation: str = "z",
    *,
    together: bool = False,
    graph_format: str | None = None,
    graph_name: str | None = None,
    budget: int | None = None,
    engine: str = "auto",
    explain: bool = False,
    reading: ReadingInput = None,
) -> list[Result]:
    """A result for each pair of a ShEx shape map, or with `together`, one for them all."""
    from shacl_oracle.formats.inputs.selections import Selection

    selection = Selection.of_map(shape_map, together=together)
    read = partial(_batch, selection, schema, graph, graph_format, graph_name)
    return _results(read, interpretation, reading, budget, engine, explain)


def _batch(selection: Selection, *inputs: Any) -> QuestionBatch:
    from shacl_oracle.formats.inputs.arguments import read_inputs

    return selection.batch(*read_inputs(*inputs))


def _results(
    read: Callable[[], QuestionBatch],
    interpretation: str,
    reading: ReadingInput,
    budget: int | None,
    engine: str,
    explain: bool,
) -> list[Result]:
    from shacl_oracle.evaluation import results

    names = with_reading([interpretation], reading)
    settings = results.Settings(budget, engine, explain)
    # The graph is gone before the collector resumes, so it is never scanned. Explanations and the
    # literal engine leave too much garbage to wait for that.
    with nullcontext() if explain or engine == "literal" or reading else bulk():
        return results.of_batch(read(), names, settings)
