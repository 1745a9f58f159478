"""The arguments by which `check` and `shrink` are told a schema, a graph and pairs."""

import gc
import os
import re
import warnings
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any, TypeVar

import click

from shacl_oracle.cli import options
from shacl_oracle.core.batches import QuestionBatch
from shacl_oracle.core.errors import InputError, InputWarning
from shacl_oracle.core.gc_pause import bulk
from shacl_oracle.core.interpretations import parse_interpretation
from shacl_oracle.core.parallel import activity
from shacl_oracle.formats.inputs import schemas, selections
from shacl_oracle.formats.inputs.arguments import read_inputs

F = TypeVar("F", bound=Callable[..., Any])


def _not_cases(ctx: click.Context, param: click.Parameter, schema: Path) -> Path:
    if schema.suffix.lower() in (".yaml", ".yml"):
        with suppress(InputError):  # a schema can have any name
            schemas.read_schema(schema)
            return schema
        raise InputError("this command takes a schema and a graph; for cases, use run or compare")
    return schema


def _last(ctx: click.Context, param: click.Parameter, values: tuple[str, ...]) -> str | None:
    """Click would drop the others in silence, and their pairs would seem to have passed."""
    if len(set(values)) > 1:
        cause = f"only the last {param.opts[0]} counts; put several pairs in one --map"
        warnings.warn(cause, InputWarning, stacklevel=1)
    return values[-1] if values else None


_PARAMETERS = (
    click.argument("schema", type=click.Path(path_type=Path), callback=_not_cases),
    click.argument("graph", type=click.Path(path_type=Path)),
    click.option(
        "--node", "nodes", multiple=True, help="The focus, as in Turtle. Can be repeated."
    ),
    click.option("--all", "every", is_flag=True, help="Ask the question of every node."),
    click.option("--shape", multiple=True, callback=_last, help="The label to check."),
    click.option(
        "--map",
        "shape_map",
        metavar="MAP",
        multiple=True,
        callback=_last,
        help="A ShEx shape map, as text or a file, in place of --node and --shape.",
    ),
    click.option("--together", is_flag=True, help="Ask whether one typing asserts all the pairs."),
    options.graph_format,
    options.graph_name,
)


def parameters(command: F) -> F:
    """The command passes them on to `batch`."""
    for parameter in reversed(_PARAMETERS):
        command = parameter(command)
    return command


def batch(
    names: Sequence[str],
    schema: Path,
    graph: Path,
    nodes: tuple[str, ...],
    every: bool,
    shape: str | None,
    shape_map: str | None,
    together: bool,
    graph_format: str | None,
    graph_name: str | None,
) -> QuestionBatch:
    if [every, bool(nodes), shape_map is not None].count(True) != 1:
        raise click.UsageError("give either --node or --all, with --shape; or give --map")
    if shape is None and shape_map is None:
        raise click.UsageError("give --shape, which can be START for a ShEx schema")
    if shape is not None and shape_map is not None:
        raise click.UsageError("a map names its own shapes, so it takes no --shape")
    options.one_standard_input(schema, graph, shape_map)
    with activity() as shown, bulk():
        shown.doing = "Reading the graph"
        inputs = read_inputs(schema, graph, graph_format, graph_name)
        gc.freeze()  # the graph lives as long as the command, so the collector need not scan it
        shown.doing = "Listing the nodes"
        if shape_map is not None:
            asked = selections.mapped(*inputs, _text_or_file(shape_map))
        elif every:
            asked = selections.every_node(*inputs, shape)
        else:
            asked = selections.some_pairs(*inputs, [(node, shape) for node in nodes])
        if any(parse_interpretation(name).of("focus") == "any" for name in names):
            asked.warn_of_absent_nodes()  # the other reading says so in its verdict
        return asked.together() if together else asked.apart()


def _text_or_file(shape_map: str) -> str | Path:
    """What could be neither the compact form nor JSON is meant as a file's name."""
    exists = os.path.exists(shape_map)  # noqa: PTH110, since Path.exists fails on a long text
    text = re.search(r"@|^\s*($|[\[{<])|^\s*[\w-]*:(?![/\\])", shape_map)
    return shape_map if text and not exists else Path(shape_map)
