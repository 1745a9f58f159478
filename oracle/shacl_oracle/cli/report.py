from pathlib import Path

import click

from shacl_oracle import api
from shacl_oracle.cli import options


@click.command("report")
@options.paths
@click.option(
    "--out",
    type=click.Path(path_type=Path),
    default="reports",
    show_default=True,
    help="The folder to write to.",
)
@options.interpretations
@options.case_ids
@click.option("--seed", type=int, help="The seed of the generated questions.")
@click.option("--examples", type=options.COUNT, help="How many questions to generate.")
@options.jobs(-1)
def command(
    paths: tuple[Path, ...],
    out: Path,
    names: list[str],
    ids: tuple[str, ...],
    seed: int | None,
    examples: int | None,
    jobs: int,
) -> None:
    """Write the divergence tables, the issue reports and an HTML page.

    With a PATH or --case, write the tables and the page for those cases alone. With two
    interpretations, write an issue report for each case on which they diverge: the first is the
    one reported on, and the second gives the intended verdict. If one of them has a reading
    of your own, write one report on what that changes.

    \b
    Examples:
      shacl-oracle report --out reports
      shacl-oracle report my-case.yaml -i z -i repaired --out mail
      shacl-oracle report --reading mine.py -i z -i z+mine --out mail
    """
    cases = options.selected_cases(paths, ids) if paths or ids else None
    written = api.report(out, cases, names, seed=seed, examples=examples, jobs=jobs, progress=True)
    click.echo("\n".join(map(str, written)) if names else f"Wrote {len(written)} files to {out}.")
