from pathlib import Path

import click

from shacl_oracle.api import evaluate, load_schema
from shacl_oracle.cli import options
from shacl_oracle.evaluation.definitions import asking, named, needs_more_budget
from shacl_oracle.formats.output.tables import table, to_json

_TRANSLATED = (
    "These values are those of the schema's translation into the draft's rules, which has labels "
    "and triples of its own. `shacl-oracle translate` prints it."
)
_OUT_OF_BUDGET = "The budget ran out. Raise --budget, or give --node and --shape."
_BEYOND_LIMITS = "A value is beyond the oracle's limits, whatever the budget."


@click.command("eval")
@click.argument("name", required=False)
@click.argument("schema", type=click.Path(path_type=Path), required=False)
@click.argument("graph", type=click.Path(path_type=Path), required=False)
@click.option("--node", help="Only at this node, written as in Turtle.")
@click.option("--shape", help="Only for this label.")
@options.interpretations
@options.format
@options.budget
@options.graph_format
@options.graph_name
def command(
    name: str | None,
    schema: Path | None,
    graph: Path | None,
    node: str | None,
    shape: str | None,
    names: list[str],
    format: str,
    budget: int | None,
    graph_format: str | None,
    graph_name: str | None,
) -> None:
    """Give the value of one Z definition under each interpretation.

    Without a name, list the definitions. The exit status is 0, or 1 if a value is undecided.

    \b
    Example:
      shacl-oracle eval negshapes my.shapes -i z -i draft-2015-11
    """
    if name is None:
        listed = asking.listing()
        click.echo(table(list(listed[0]), [[*row.values()] for row in listed], format), nl=False)
        return
    definition = named(name)
    if schema is None:
        raise click.UsageError(f"{name} needs {definition.needs}")
    options.one_standard_input(schema, graph)
    names = names or ["z"]
    loaded = load_schema(schema)
    values = evaluate(
        name,
        loaded,
        graph,
        node,
        shape,
        names,
        budget=budget,
        graph_format=graph_format,
        graph_name=graph_name,
    )
    if format == "json":
        click.echo(to_json([value.to_json() for value in values]), nl=False)
    else:
        rows = [values[i : i + len(names)] for i in range(0, len(values), len(names))]
        cells = [[row[0].argument, *map(str, row)] for row in rows]
        click.echo(table([f"{name} at", *names], cells, format), nl=False)
    if loaded.parsed.shex:
        options.summarise(_TRANSLATED, format)
    if not values:
        options.summarise(
            f"{name} has no {'member' if definition.is_set else 'argument'} here.", format
        )
    if any(value.undecided for value in values):
        options.summarise(_OUT_OF_BUDGET if needs_more_budget(values) else _BEYOND_LIMITS, format)
        raise SystemExit(1)
