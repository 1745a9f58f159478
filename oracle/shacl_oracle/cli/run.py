from pathlib import Path

import click

from shacl_oracle import api
from shacl_oracle.cli import options
from shacl_oracle.formats.output.results import run_summary, show_run


@click.command("run", cls=options.TakesCases)
@options.paths
@options.interpretations
@options.case_ids
@click.option("--reported", is_flag=True, help="Hold cases against 'reported', not 'expect'.")
@options.format
@options.budget
@options.engine
@options.explain
@options.jobs(1)
def command(
    paths: tuple[Path, ...],
    names: list[str],
    ids: tuple[str, ...],
    reported: bool,
    format: str,
    budget: int | None,
    engine: str,
    explain: bool,
    jobs: int,
) -> None:
    """Hold cases against their expected verdicts.

    Each PATH is a case file or a folder of them; without one, the bundled corpus is used. The
    exit status is 1 on any mismatch.

    \b
    Example:
      shacl-oracle run my-cases/ -i repaired
    """
    found = api.run(
        options.selected_cases(paths, ids),
        names,
        budget=budget,
        engine=engine,
        explain=explain,
        reported=reported,
        jobs=jobs,
        progress=True,
        reading=[file.path for file in options.reading_files()],
    )
    click.echo(show_run(found, format), nl=False)
    options.summarise(run_summary(found), format)
    raise SystemExit(int(any(result.mismatch for result in found)))
