from pathlib import Path

import click

from shacl_oracle.cli import options
from shacl_oracle.formats.inputs.schemas import read_schema
from shacl_oracle.formats.output.suites import dump_suite
from shacl_oracle.studies.generator.drawing import SEED
from shacl_oracle.studies.generator.saving import append_cases, check_appendable
from shacl_oracle.studies.schemas import showing, suites
from shacl_oracle.studies.schemas.targets import Effort, targets_of


@click.command("examples")
@click.argument("schema", type=click.Path(path_type=Path, allow_dash=True))
@click.option("--shape", help="By default the schema's start, or else every shape.")
@options.interpretations
@click.option("--save", type=click.Path(path_type=Path), help="Add the cases to this YAML file.")
@click.option(
    "--format", type=click.Choice(["yaml", "json"]), default="yaml", help="How to print the cases."
)
@click.option(
    "--constraints",
    type=options.COUNT,
    default=suites.CONSTRAINTS,
    show_default=True,
    help="How many triple constraints to test, the nearest to the shape first.",
)
@click.option("--seed", type=int, default=SEED, show_default=True, help="The random seed.")
@options.budget
def command(
    schema: Path,
    shape: str | None,
    names: list[str],
    save: Path | None,
    format: str,
    constraints: int,
    seed: int,
    budget: int | None,
) -> None:
    """Write a conformance suite for a schema.

    It has graphs that conform, and for each constraint graphs that fail by that alone. Without
    --save the cases are printed. The exit status is 0, or 1 if there is no case.

    \b
    Example:
      shacl-oracle examples my.shex --shape Person -i shex-2 --save suite.yaml
    """
    name = options.only_one(names)
    if save:
        check_appendable(save)
    targets = targets_of(read_schema(schema), shape)
    suite = suites.suite(targets, name, Effort(seed, None, budget, progress=True), constraints)
    if save:
        append_cases(save, suite.cases)
    if format == "json":
        click.echo(showing.suite_to_json(suite), nl=False)
    elif not save:
        click.echo(dump_suite(suite.cases), nl=False)
    summary = showing.summary_of_suite(suite, name)
    click.echo(summary, nl=False, err=format == "json" or not save)
    raise SystemExit(0 if suite.cases else 1)
