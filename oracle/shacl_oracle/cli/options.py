"""The options that several commands share."""

import shlex
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, TypeVar

import click

from shacl_oracle.core.errors import MOST_QUESTIONS, InputError, unknown
from shacl_oracle.core.interpretations import (
    ReadingFile,
    bind,
    check_used,
    expand,
    parse_interpretation,
)
from shacl_oracle.core.model import Case
from shacl_oracle.evaluation.engines import ENGINES
from shacl_oracle.formats.output import terminal
from shacl_oracle.formats.output.tables import FORMATS
from shacl_oracle.formats.parsing import graphs

F = TypeVar("F", bound=Callable[..., Any])

_SCHEMAS = (".shapes", ".shex", ".shexc", ".shexj")
_GRAPHS = (".ttl", ".nt", ".nq", ".trig", ".rdf", ".owl", ".xml", ".jsonld", ".gz")
_READING_FILES = "reading files"

COUNT = click.IntRange(1, MOST_QUESTIONS)
"""A number of questions to generate."""


def _spelled_right(ctx: click.Context, param: click.Parameter, names: Sequence[str]) -> list[str]:
    files = reading_files()
    bound = [bind(name, files) for name in dict.fromkeys(expand(names))]
    for name in bound:
        parse_interpretation(name)
    if bound or ctx.command.name != "run":  # there, the cases may name the interpretations
        check_used(files, bound)
    return bound


def _load_readings(ctx: click.Context, param: click.Parameter, paths: Sequence[str]) -> None:
    if paths:
        from shacl_oracle.replacing.files import load_readings

        ctx.meta[_READING_FILES] = load_readings(paths)


def reading_files() -> Sequence[ReadingFile]:
    """Those that the command line names with --reading."""
    files: Sequence[ReadingFile] = click.get_current_context().meta.get(_READING_FILES, ())
    return files


def _jobs(ctx: click.Context, param: click.Parameter, jobs: int) -> int:
    if jobs < 1 and jobs != -1:
        raise click.BadParameter("give a positive number, or -1 for one a core")
    return jobs


paths = click.argument("paths", nargs=-1, type=click.Path(path_type=Path), metavar="[PATH]...")
_interpretations = click.option(
    "-i",
    "--interpretation",
    "names",
    multiple=True,
    metavar="INTERPRETATION",
    callback=_spelled_right,
    help="A profile with any changes, such as z+negation=local, or 'all'. Can be repeated.",
)
reading = click.option(
    "--reading",
    multiple=True,
    metavar="FILE.py",
    is_eager=True,
    expose_value=False,
    callback=_load_readings,
    help="Run this Python file of your own definitions, for -i PROFILE+FILE. Can be repeated.",
)
format = click.option(
    "--format", type=click.Choice(FORMATS), default="table", help="How to print the results."
)
budget = click.option(
    "--budget",
    type=click.IntRange(min=0),
    metavar="STEPS",
    help="The work allowed for a question before its verdict is 'undecided'.",
)
engine = click.option(
    "--engine",
    type=click.Choice(ENGINES),
    default="auto",
    help="The evaluator. 'auto' is literal on small questions and the solver on the rest.",
)
graph_format = click.option(
    "--graph-format",
    type=click.Choice(list(graphs.FORMATS)),
    help="By default, what the file's name or its first characters show.",
)
graph_name = click.option(
    "--graph-name",
    metavar="NAME",
    help="Which graph of a dataset to use: its name, 'default' or 'union'.",
)
explain = click.option("--explain", is_flag=True, help="Say why each verdict is what it is.")
case_ids = click.option(
    "--case", "ids", multiple=True, metavar="ID", help="Only this case. Can be repeated."
)


def interpretations(command: F) -> F:
    """-i, and the reading files that its values can name."""
    return _interpretations(reading(command))


def jobs(default: int) -> Callable[[F], F]:
    return click.option(
        "--jobs",
        type=int,
        default=default,
        show_default=True,
        callback=_jobs,
        help="Worker processes, or -1 for one a core. The results do not depend on it.",
    )


class TakesCases(click.Command):
    """Someone who gives it a schema and a graph will have added the options of `check` too."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        given = list(args)
        try:
            return super().parse_args(ctx, args)
        except click.NoSuchOption as failure:
            if failure.option_name in ("--all", "--node", "--shape", "--map", "--together"):
                _point_to_check([Path(a) for a in given if a.endswith(_SCHEMAS + _GRAPHS)])
            raise


def only_one(names: Sequence[str]) -> str:
    if len(names) > 1:
        raise click.UsageError("give one interpretation")
    return names[0] if names else "z"


def one_standard_input(*paths: str | Path | None) -> None:
    if [*map(str, paths)].count("-") > 1:
        raise click.UsageError("only one of the files can come from standard input")


def selected_cases(paths: Sequence[Path], ids: Sequence[str] = ()) -> list[Case]:
    from shacl_oracle.formats.inputs.cases import load_cases

    try:
        cases = {case.id: case for case in load_cases(paths)}
    except InputError:
        _point_to_check(paths)
        raise
    for wanted in ids:
        if wanted not in cases:
            raise InputError(unknown("case", wanted, cases))
    return [cases[key] for key in dict.fromkeys(ids or cases)]


def _point_to_check(paths: Sequence[Path]) -> None:
    """A schema or a graph was given where case files belong."""
    schemas = [path for path in paths if path.suffix.lower() in _SCHEMAS]
    data = [path for path in paths if path.suffix.lower() in _GRAPHS]
    if len(paths) == 2 and (schemas or data) and not any(map(_is_for_cases, paths)):
        files = paths[::-1] if paths[0] in data or paths[1] in schemas else paths
        command = f"shacl-oracle check {shlex.join(map(str, files))}"
    elif schemas or data:
        command = "shacl-oracle check SCHEMA GRAPH"
    else:
        return
    raise InputError(
        "this command takes case files. For a schema and a graph, use:\n"
        f"  {command} --all --shape SHAPE -i all --divergent"
    ) from None


def _is_for_cases(path: Path) -> bool:
    return path.is_dir() or path.suffix.lower() in (".yaml", ".yml")


def summarise(text: str, format: str) -> None:
    """Totals follow a table, but stay out of output that a program reads."""
    machine = format not in ("table", "markdown")
    if format == "table":
        text = terminal.folded(text).removesuffix("\n")
    click.echo(text if machine else f"\n{text}", err=machine)
