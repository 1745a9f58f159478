"""The command line. docs/transcription.md has the method."""

from __future__ import annotations

import gc
import os
from collections import Counter
from pathlib import Path

import click

from formulas import changes, report
from formulas.checking import ILL_TYPED, Checker
from formulas.editions import DEFECTS, MISPRINTS, OTHER_READINGS, TREE_AT
from formulas.page import page
from formulas.paper import Paper
from formulas.syntax import PaperError, paragraphs
from formulas.trials import SampleSize, UniversePool
from shacl_oracle.core.parallel import progress

ROOT = Path(__file__).resolve().parents[2]
SHARED = Path(os.environ.get("SHARED") or ROOT.parent / "shared").resolve()
PAPER = SHARED / "paper" / "z-core-shacl-semantics.tex"


def checker_of(latex: str, size: SampleSize) -> Checker:
    printed = paragraphs(latex)
    if not printed:
        raise PaperError("it has no Z paragraphs")
    try:
        pool = UniversePool(Paper(printed), size)
        pool.universe(0)
    except ILL_TYPED:
        raise PaperError("its types are not those of spec/") from None
    return Checker(pool, printed)


@click.command()
@click.option("--paper", type=Path, default=PAPER, help="The LaTeX of arXiv:1511.00384.")
@click.option("--out", type=Path, default=ROOT / "build", help="Where to write the two files.")
@click.option("--seed", default=0, show_default=True)
@click.option("--universes", type=click.IntRange(1), default=100, show_default=True)
@click.option("--instances", type=click.IntRange(1), default=60, show_default=True)
@click.option(
    "--changes",
    "count",
    type=click.IntRange(0),
    default=0,
    metavar="N",
    help="Instead, measure the check: change N operators, one at a time, and see if it fails.",
)
@click.option(
    "--changes-in",
    "targets",
    type=click.Choice(["spec", "paper"]),
    multiple=True,
    default=["spec", "paper"],
    help="Where to make those changes. By default, N in each.",
)
def main(
    paper: Path,
    out: Path,
    seed: int,
    universes: int,
    instances: int,
    count: int,
    targets: list[str],
) -> None:
    """Hold spec/ against the formulas in the paper's LaTeX.

    Exits 1 if a formula is false or not covered, or if a fault that must show does not.
    """
    gc.set_threshold(1_000_000)  # nearly all that is allocated is kept
    try:
        out.mkdir(parents=True, exist_ok=True)
        latex = paper.read_text("utf-8", errors="replace")
        checker = checker_of(latex, SampleSize(universes, instances, seed))
        if count:
            _measure(checker, count, targets)
            return
        findings = check_everything(checker)
        amended = findings.by_edition()[checker.amended]
        (out / "formulas.txt").write_text(report.instances(findings.results) + "\n", "utf-8")
        (out / "formulas.html").write_text(page(amended, checker.printed), "utf-8")
    except OSError as error:
        raise click.UsageError(f"{error.filename}: {error.strerror}") from None
    except PaperError as error:
        raise click.UsageError(f"{paper}: {error}") from None
    click.echo("\n".join(report.summary(findings)))
    click.echo(f"Each claim's instances: {out / 'formulas.txt'}")
    click.echo(f"Each paragraph beside its Python: {out / 'formulas.html'}")
    _exit_on_errors(findings)


def _exit_on_errors(findings: report.Findings) -> None:
    if errors := list(report.errors(findings)):
        click.echo("\n".join(errors), err=True)
        raise SystemExit(1)


def check_everything(checker: Checker) -> report.Findings:
    left_out = checker.left_out()
    agenda, results = list(checker.agenda()), []
    for edition, paragraph in progress(agenda, len(agenda), "Checking"):
        if results and edition is not results[-1].edition:
            checker.pool.forget()  # to save memory
        results.append(checker.check(edition, paragraph))
    amendments = [*DEFECTS, TREE_AT, *MISPRINTS, *OTHER_READINGS]
    needless = {amendment.name: list(checker.needless(amendment)) for amendment in amendments}
    return report.Findings(results, needless, left_out)


def _measure(checker: Checker, count: int, targets: list[str]) -> None:
    """A change is noticed if a check fails, so none may fail before it is made."""
    results = [checker.check(checker.amended, p) for p in checker.amended.paper.paragraphs]
    _exit_on_errors(report.Findings(results, {}, {}))
    for target in targets:
        sampled = changes.of_spec if target == "spec" else changes.of_paper
        possible, tried = sampled(checker, count)
        click.echo(f"\nChanges to the {target}, drawn from {possible}")
        outcomes = Counter[str]()
        for change in tried:
            outcomes[change.outcome] += 1
            click.echo(f"  {change.outcome}: {change.what}")
        noticed = outcomes.total() - outcomes[changes.UNNOTICED]
        click.echo(f"Noticed {noticed} of {outcomes.total()}:")
        click.echo("\n".join(f"{number:5} {what}" for what, number in outcomes.most_common()))
