from pathlib import Path

import click

from shacl_oracle.cli import options
from shacl_oracle.core.model import Json
from shacl_oracle.formats.output.files import check_writable
from shacl_oracle.formats.output.tables import FORMATS, visible
from shacl_oracle.studies.generator.drawing import SEED
from shacl_oracle.studies.grading import adapters
from shacl_oracle.studies.grading.formats import show_closest, show_grading, summary
from shacl_oracle.studies.grading.known import KnownFailures
from shacl_oracle.studies.grading.protocol import VERSIONS
from shacl_oracle.studies.grading.session import Session
from shacl_oracle.studies.grading.validators import Validator


class _WithCommand(click.Command):
    """Click would run what follows `--` together with the paths."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        at = args.index("--") if "--" in args else len(args)
        rest = super().parse_args(ctx, args[:at])
        ctx.params["program"] = args[at + 1 :]
        return rest

    def collect_usage_pieces(self, ctx: click.Context) -> list[str]:
        return [*super().collect_usage_pieces(ctx), "[-- COMMAND...]"]


@click.command("grade", cls=_WithCommand)
@options.paths
@click.option("--validator", metavar="NAME", help=f"One of: {', '.join(adapters.NAMES)}.")
@options.interpretations
@options.case_ids
@click.option(
    "--generate",
    type=options.COUNT,
    metavar="N",
    help="Ask N generated questions in place of cases, and shrink the disagreements.",
)
@click.option("--seed", type=int, default=SEED, show_default=True, help="The seed for --generate.")
@click.option(
    "--timeout",
    type=float,
    default=10,
    show_default=True,
    help="Seconds allowed for a reply, start-up included.",
)
@click.option(
    "--protocol",
    type=click.Choice(VERSIONS),
    help="The version that COMMAND speaks, by default 1. Version 2 has joint questions.",
)
@click.option(
    "--shex", is_flag=True, help="COMMAND validates ShEx: name the readings behind its failures."
)
@click.option(
    "--known-failures",
    type=click.Path(path_type=Path),
    metavar="FILE",
    help="Cases that are known to fail, an id a line. Then only a change exits with 1.",
)
@click.option("--update", is_flag=True, help="Write this run's changes to --known-failures.")
@click.option(
    "--closest/--no-closest",
    default=True,
    help="Search for the closest interpretation. Only table, markdown and json show it.",
)
@options.explain
@click.option(
    "--format",
    type=click.Choice([*FORMATS, "earl", "junit"]),
    default="table",
    help="How to print.",
)
@options.budget
def command(
    paths: tuple[Path, ...],
    program: list[str],
    validator: str | None,
    names: list[str],
    ids: tuple[str, ...],
    generate: int | None,
    seed: int,
    timeout: float,
    protocol: int | None,
    shex: bool,
    known_failures: Path | None,
    update: bool,
    closest: bool,
    explain: bool,
    format: str,
    budget: int | None,
) -> None:
    """Run another validator over cases, and find the interpretation that it is closest to.

    The exit status is 1 if any case fails or crashes, or if none is answered.

    \b
    Examples:
      shacl-oracle grade --validator pyshex -i shex-2
      shacl-oracle grade my-cases/ --format junit -- python my_adapter.py
    """
    if bool(validator) == bool(program):
        raise click.UsageError(
            "give either --validator NAME, or a command after --, as in: -- python adapter.py"
        )
    if generate and (paths or ids):
        raise click.UsageError("give either cases or --generate")
    if update and not known_failures:
        raise click.UsageError("--update needs --known-failures FILE")
    if update and known_failures:
        check_writable(known_failures.parent)
    known = KnownFailures(known_failures, may_be_new=update) if known_failures else None
    peer = Validator(validator or program, timeout, protocol)
    session = Session(peer, options.only_one(names), budget, shex, explain)
    cases = () if generate else options.selected_cases(paths, ids)
    grading = session.grading
    try:  # an interrupt loses none of the results so far
        session.run(cases, generate, seed, known, shrink=format in ("table", "markdown", "json"))
        if closest and format == "json":
            session.find_closest()
    finally:
        if "results" in grading:
            _print(grading, format)
    if known and update and grading["answered"]:
        known.update(grading["known_failures"])
        click.echo(visible(f"Updated {known_failures}."), err=True)
    if closest and format in ("table", "markdown") and grading["answered"]:
        session.find_closest()
        click.echo(f"\n{show_closest(grading['closest'], format)}", nl=False)
    raise SystemExit(0 if grading["ok"] or (update and grading["answered"]) else 1)


def _print(grading: Json, format: str) -> None:
    click.echo(show_grading(grading, format), nl=False)
    options.summarise(summary(grading), format)
    if grading["start_error"]:
        lines = [f"  {visible(line.expandtabs(4))}" for line in grading["start_error"].split("\n")]
        click.echo("\n".join(["error: the validator did not start:", *lines]), err=True)
