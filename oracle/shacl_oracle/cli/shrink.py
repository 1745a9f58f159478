from pathlib import Path
from typing import Any

import click

from shacl_oracle.cli import asking, options
from shacl_oracle.studies.generator.own_divergence import show_shrunk, shrunk
from shacl_oracle.studies.generator.saving import append_cases, check_appendable


@click.command("shrink")
@asking.parameters
@options.interpretations
@click.option("--save", type=click.Path(path_type=Path), help="Add the case to this YAML file.")
@click.option(
    "--format", type=click.Choice(["table", "json"]), default="table", help="How to print."
)
@options.budget
def command(
    names: list[str], save: Path | None, format: str, budget: int | None, **asked: Any
) -> None:
    """Cut your own divergence down to a few shapes and triples.

    It is asked as in `check`. Of several pairs that are not asked together, one that diverges is
    taken. A ShEx schema is printed and saved in ShExC. An interrupt prints and saves the smallest
    case so far. The exit status is 0, or 1 if the two interpretations do not differ.

    \b
    Example:
      shacl-oracle shrink my.shapes my.ttl --node :a --shape S -i z -i repaired --save case.yaml
    """
    if len(names) != 2:
        raise click.UsageError("give two different interpretations, as in -i z -i repaired")
    if save:
        check_appendable(save)
    found = shrunk(asking.request(names, **asked).batch(), names, budget, progress=True)
    click.echo(show_shrunk(found, format), nl=False)
    if found.case and save:
        append_cases(save, [found.case])
    if found.interrupted:
        raise KeyboardInterrupt
    raise SystemExit(0 if found.case else 1)
