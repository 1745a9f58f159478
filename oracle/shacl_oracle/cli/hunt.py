from pathlib import Path

import click

from shacl_oracle.api.searching import run_hunt
from shacl_oracle.cli import options
from shacl_oracle.core.model import Case
from shacl_oracle.formats.inputs.schemas import read_schema
from shacl_oracle.formats.output.tables import FORMATS
from shacl_oracle.studies.generator import exhaustive, hunting
from shacl_oracle.studies.generator.drawing import SEED
from shacl_oracle.studies.generator.saving import append_cases, check_appendable
from shacl_oracle.studies.generator.witnesses import show_hunt
from shacl_oracle.studies.schemas import hunts, searching, showing, versions
from shacl_oracle.studies.schemas.targets import Effort, targets_of


@click.command("hunt")
@click.argument(
    "schemas", nargs=-1, type=click.Path(path_type=Path, allow_dash=True), metavar="[SCHEMA [NEW]]"
)
@click.option("--shape", help="With a schema. By default its start, or else every shape.")
@options.interpretations
@click.option(
    "--on", metavar="DEFINITION", help="Compare this, such as negshapes, not the verdict."
)
@click.option("--seed", type=int, default=SEED, show_default=True, help="The random seed.")
@click.option(
    "--examples",
    type=options.COUNT,
    help=f"How many to try: by default {hunting.EXAMPLES:,} random questions, {searching.GRAPHS:,} "
    f"graphs for a schema, or {hunts.GRAPHS_FOR_EACH_READING} for each change of a reading.",
)
@click.option(
    "--exhaustive",
    "largest",
    type=click.IntRange(exhaustive.SMALLEST, exhaustive.LARGEST),
    metavar="SIZE",
    help="Instead, try every question up to this size.",
)
@click.option(
    "--together", is_flag=True, help="Look for pairs that differ together, though none does alone."
)
@click.option("--save", type=click.Path(path_type=Path), help="Add the case to this YAML file.")
@click.option(
    "--format",
    type=click.Choice(FORMATS),
    default="table",
    help="How to print. markdown and csv are for a schema under one interpretation.",
)
@options.budget
@options.jobs(-1)
def command(
    schemas: tuple[Path, ...],
    shape: str | None,
    names: list[str],
    on: str | None,
    seed: int,
    examples: int | None,
    largest: int | None,
    together: bool,
    save: Path | None,
    format: str,
    budget: int | None,
    jobs: int,
) -> None:
    """Find and shrink a question on which two interpretations differ.

    With a schema, only the graph is sought. With a schema and one interpretation, each change of
    one reading is tried. With two versions of a schema, it seeks a graph that only one accepts.

    The exit status is 0 if something is found, and 1 if not.

    \b
    Examples:
      shacl-oracle hunt my.shex -i z -i shex-2 --save found.yaml
      shacl-oracle hunt my.shex --shape Person -i shex-2
      shacl-oracle hunt old.shex new.shex -i shex-2
      shacl-oracle hunt -i z -i z+negation=local --save found.yaml
      shacl-oracle hunt -i z -i z+reachability=reflexive --exhaustive 4
    """
    if format not in ("table", "json") and (len(schemas) != 1 or len(names) > 1):
        raise click.UsageError(f"--format {format} is for one schema under one interpretation")
    if save:
        check_appendable(save)
    if schemas:
        for option, given in (("--on", on), ("--exhaustive", largest), ("--together", together)):
            if given:
                raise click.UsageError(f"{option} is for a hunt without a schema")
        effort = Effort(seed, examples, budget, progress=True)
        output, cases = _on_schemas(schemas, shape, names, effort, format)
        click.echo(output, nl=False)
        if save:
            append_cases(save, cases)
        raise SystemExit(0 if cases else 1)
    if shape is not None:
        raise click.UsageError("--shape needs a schema")
    if len(names) != 2:
        raise click.UsageError("give two different interpretations, as in -i z -i repaired")
    comparison, outcome, case = run_hunt(
        names,
        on=on,
        together=together,
        seed=seed,
        examples=examples,
        exhaustive=largest,
        budget=budget,
        jobs=jobs,
        progress=True,
    )
    click.echo(show_hunt(outcome, comparison, names, seed, largest, format), nl=False)
    if case and save:
        append_cases(save, [case])
    raise SystemExit(0 if case else 1)


def _on_schemas(
    paths: tuple[Path, ...], shape: str | None, names: list[str], effort: Effort, format: str
) -> tuple[str, list[Case]]:
    """What to print, and the cases that were found."""
    if len(paths) > 2:
        raise click.UsageError("give one schema, or an old version and a new one")
    if len(names) > 3 - len(paths):
        wanted = "one or two interpretations" if len(paths) == 1 else "one interpretation"
        raise click.UsageError(f"give {wanted} with {'two schemas' if paths[1:] else 'a schema'}")
    options.one_standard_input(*paths)
    schema, *new = map(read_schema, paths)
    a = names[0] if names else "z"
    if new:
        findings = versions.hunt_versions(schema, new[0], shape, a, effort)
        cases = [case for finding in findings for case in finding.cases]
        return showing.show_versions(findings, effort.seed, format), cases
    if len(names) == 2:
        found = hunts.hunt_between(targets_of(schema, shape), a, names[1], effort)
        return showing.show_between(found, names, effort.seed, format), found.cases
    rows = hunts.hunt_each_reading(targets_of(schema, shape), a, effort)
    cases = [row.case for row in rows if row.case]
    return showing.show_outcomes(rows, a, effort.seed, format), cases
