"""The arguments by which `check` and `shrink` are told a schema, a graph and pairs."""

import gc
import os
import re
import warnings
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

import click

from shacl_oracle.api import LoadedSchema, load_schema
from shacl_oracle.api.graph_files import read_merged
from shacl_oracle.cli import options
from shacl_oracle.core.batches import QuestionBatch
from shacl_oracle.core.errors import InputError, InputWarning
from shacl_oracle.core.gc_pause import bulk
from shacl_oracle.core.interpretations import parse_interpretation
from shacl_oracle.core.parallel import activity
from shacl_oracle.formats.inputs import schemas
from shacl_oracle.formats.inputs.selections import Selection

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
    click.argument("graphs", nargs=-1, required=True, type=click.Path(), metavar="GRAPH..."),
    click.option("--merge", is_flag=True, help="Make the graph files one graph."),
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
    """The command passes them on to `request`."""
    for parameter in reversed(_PARAMETERS):
        command = parameter(command)
    return command


class Request(NamedTuple):
    schema: LoadedSchema
    selection: Selection
    graphs: Sequence[str]
    merge: bool
    graph_format: str | None
    graph_name: str | None

    @property
    def has_one_graph(self) -> bool:
        return self.merge or len(self.graphs) == 1

    def batch(self) -> QuestionBatch:
        if not self.has_one_graph:
            raise click.UsageError("give one graph, or --merge to make the files one graph")
        with activity() as shown, bulk():
            shown.doing = "Reading the graph"
            graph = read_merged(self.graphs, self.graph_format, self.graph_name)
            gc.freeze()  # the graph lives as long as the command, so the collector need not scan it
            shown.doing = "Listing the nodes"
            return self.selection.batch(self.schema.parsed, graph)


def request(
    names: Sequence[str],
    schema: Path,
    graphs: tuple[str, ...],
    merge: bool,
    nodes: tuple[str, ...],
    every: bool,
    shape: str | None,
    shape_map: str | None,
    together: bool,
    graph_format: str | None,
    graph_name: str | None,
) -> Request:
    if [every, bool(nodes), shape_map is not None].count(True) != 1:
        raise click.UsageError("give either --node or --all, with --shape; or give --map")
    if shape is None and shape_map is None:
        raise click.UsageError("give --shape, which can be START for a ShEx schema")
    if shape is not None and shape_map is not None:
        raise click.UsageError("a map names its own shapes, so it takes no --shape")
    options.one_standard_input(schema, *graphs, shape_map)
    with activity() as shown, bulk():
        shown.doing = "Reading the schema"
        loaded = load_schema(schema)
        gc.freeze()
    # Under the other reading of `focus`, the verdict says that a node is absent.
    any_focus = any(parse_interpretation(name).of("focus") == "any" for name in names)
    how: dict[str, Any] = {"together": together, "warn_of_absent_nodes": any_focus}
    if shape_map is not None:
        selection = Selection.of_map(_text_or_file(shape_map), **how)
    elif every:
        selection = Selection.of_every_node(shape, **how)
    else:
        selection = Selection(pairs=[(node, shape) for node in nodes], **how)
    return Request(loaded, selection, graphs, merge, graph_format, graph_name)


def _text_or_file(shape_map: str) -> str | Path:
    """What could be neither the compact form nor JSON is meant as a file's name."""
    exists = os.path.exists(shape_map)  # noqa: PTH110, since Path.exists fails on a long text
    text = re.search(r"@|^\s*($|[\[{<])|^\s*[\w-]*:(?![/\\])", shape_map)
    return shape_map if text and not exists else Path(shape_map)
