from pathlib import Path

import click

from shacl_oracle.api import translate


@click.command("translate")
@click.argument("schema", type=click.Path(path_type=Path))
@click.option("--shape", help="Only the rules that `check` uses for this shape.")
def command(schema: Path, shape: str | None) -> None:
    """Print a ShEx schema as the rules of the draft.

    These are the rules that `check` and `eval` work on. A comment says where each came from.

    \b
    Example:
      shacl-oracle translate my.shex --shape Order
    """
    click.echo(translate(schema, shape), nl=False)
