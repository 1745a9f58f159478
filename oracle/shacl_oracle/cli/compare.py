from functools import partial
from pathlib import Path

import click

from shacl_oracle import api
from shacl_oracle.cli import options
from shacl_oracle.core.batches import unsettled
from shacl_oracle.formats.output.results import by_case, compare_summary, show_compare
from shacl_spec.readings import PROFILES_2015


@click.command("compare", cls=options.TakesCases)
@options.paths
@options.interpretations
@options.case_ids
@click.option("--divergent", is_flag=True, help="Only the cases that diverge or are undecided.")
@options.format
@options.budget
@options.engine
@options.explain
@options.jobs(1)
def command(
    paths: tuple[Path, ...],
    names: list[str],
    ids: tuple[str, ...],
    divergent: bool,
    format: str,
    budget: int | None,
    engine: str,
    explain: bool,
    jobs: int,
) -> None:
    """Show verdicts side by side, by default under the five profiles of 2015.

    Each PATH is a case file or a folder of them; without one, the bundled corpus is used.

    \b
    Example:
      shacl-oracle compare -i z -i z+negation=local --divergent
    """
    names = names or list(PROFILES_2015)
    cases = options.selected_cases(paths, ids)
    compare = partial(api.compare, budget=budget, engine=engine, jobs=jobs, progress=True)
    found = shown = compare(cases, names, explain=explain and not divergent)
    if divergent:
        rows = zip(cases, by_case(found), strict=True)
        kept = [(case, row) for case, row in rows if unsettled([r.verdict for r in row])]
        shown = [result for _, row in kept for result in row]
        if explain:
            shown = compare([case for case, _ in kept], names, explain=True)
    click.echo(show_compare(shown, names, format), nl=False)
    options.summarise(compare_summary(found), format)
