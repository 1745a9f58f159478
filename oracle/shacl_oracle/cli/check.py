import warnings
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import click

from shacl_oracle.api.graph_files import GraphCheck
from shacl_oracle.cli import asking, options
from shacl_oracle.core.batches import VerdictMatrix, unsettled_rows
from shacl_oracle.core.errors import InputError, InputWarning
from shacl_oracle.evaluation import results
from shacl_oracle.formats.output import matrices
from shacl_oracle.formats.output.results import show_check
from shacl_oracle.formats.output.tables import visible

_SHEX_UNDER_Z = "this ShEx schema is checked under z, the 2015 text; for ShEx 2, add -i shex-2"


@click.command("check")
@asking.parameters
@options.interpretations
@click.option(
    "--divergent", is_flag=True, help="Only the pairs whose verdicts differ or are undecided."
)
@options.format
@options.budget
@options.engine
@options.explain
@options.jobs(1)
def command(
    names: list[str],
    divergent: bool,
    format: str,
    budget: int | None,
    engine: str,
    explain: bool,
    jobs: int,
    **asked: Any,
) -> None:
    """Ask whether a node has a shape.

    SCHEMA is in the notation, ShExC or ShExJ. GRAPH is Turtle or another RDF syntax. One of
    them can be - for standard input. The exit status is 0 if all conform, 1 if some fail, and 3
    if there is any other verdict.

    Several graph files are each checked on their own, unless --merge is given. A file that cannot
    be checked is reported, the others are still checked, and the exit status is 2.

    \b
    Examples:
      shacl-oracle check user.shapes people.ttl --node :ada --shape User --explain
      shacl-oracle check user.shapes people.ttl --all --shape User -i all --divergent
      shacl-oracle check book.shex books/*.ttl --map '{FOCUS a :Book}@:Book' -i shex-2
    """
    request = asking.request(names, **asked)
    batch = request.batch() if request.has_one_graph else None
    if request.schema.parsed.shex and not names:
        click.echo(f"note: {_SHEX_UNDER_Z}", err=True)
    if divergent and len(names) < 2:
        cause = "one interpretation cannot diverge; give two with -i, or -i all"
        warnings.warn(cause, InputWarning, stacklevel=1)
    settings = results.Settings(budget, engine, explain, jobs, progress=True)
    errors: list[InputError] = []
    matrix: VerdictMatrix | None
    if batch:
        matrix = results.answered(batch, names or ["z"], settings)
    else:
        matrix, errors = GraphCheck(
            request.schema,
            request.selection,
            names or ["z"],
            settings,
            request.graph_format,
            request.graph_name,
            divergent,
            asks_more=divergent and format not in ("csv", "json"),  # to find the causes
        ).run(request.graphs)
    if matrix:
        (_print_divergent if divergent else _print)(matrix, format, settings)
    for error in errors:  # after the results, where they will be seen
        click.echo(f"error: {visible(error)}", err=True)
    if errors or not matrix:
        raise SystemExit(2)
    verdicts = matrix.verdicts()
    raise SystemExit(3 if verdicts - {"conforms", "fails"} else int("fails" in verdicts))


def _print(matrix: VerdictMatrix, format: str, settings: results.Settings) -> None:
    if format == "csv" and not settings.explain and not (matrix.batch.also or matrix.batch.graphs):
        for chunk in matrices.csv_chunks(matrix):
            click.echo(chunk, nl=False)
    else:
        _print_rows(matrix, range(len(matrix.batch.nodes)), format, settings)


def _print_rows(
    matrix: VerdictMatrix, rows: Sequence[int], format: str, settings: results.Settings
) -> None:
    found = [result for row in results.results_of(matrix, rows, settings) for result in row]
    click.echo(show_check(found, format, bool(matrix.batch.graphs)), nl=False)


def _print_divergent(matrix: VerdictMatrix, format: str, settings: results.Settings) -> None:
    if format in ("csv", "json"):
        _print_rows(matrix, unsettled_rows(matrix.verdict_rows()), format, settings)
        options.summarise(matrices.verdict_counts(matrix, "table"), format)
        return
    from shacl_oracle.evaluation.divergence import divergence

    found = divergence(matrix, settings.budget)
    brief = replace(settings, certificates=False)  # a proof takes a screen
    explained = results.results_of(found.matrix, found.rows, brief) if settings.explain else []
    click.echo(matrices.show_divergence(found, explained, format), nl=False)
