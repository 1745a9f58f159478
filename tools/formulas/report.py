"""What a run found, as text."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from tabulate import tabulate

from formulas.checking import NEVER_FALSE, Checked, Result
from formulas.claims import title
from formulas.composition import IMPLIED, LABEL
from formulas.editions import Edition
from shacl_oracle.core.interpretations import spell

GIVEN = "a given set, of which the paper states nothing"


@dataclass(frozen=True)
class Findings:
    results: Sequence[Result]
    needless: Mapping[str, Sequence[str]]
    """For each amendment, the ways in which it was not seen to matter."""
    left_out: Mapping[str, bool]
    """For an axiom of `validTypings`, whether the check fails without it."""

    def by_edition(self) -> dict[Edition, list[Result]]:
        found: dict[Edition, list[Result]] = {}
        for result in self.results:
            found.setdefault(result.edition, []).append(result)
        return found


def kind(result: Result) -> str:
    paragraph = result.paragraph
    if paragraph.schema:
        return "schemas"
    if not paragraph.names:
        return "axioms"
    if all(item.op == "given" for item in paragraph.items):
        return "given sets"
    return "other paragraphs that state something"


def _where(result: Result) -> str:
    return f"line {result.paragraph.line}, {title(result.paragraph)}"


def _claim_row(result: Result, checked: Checked) -> list[object]:
    tally = checked.tally
    return [
        *(result.edition.name, result.paragraph.line, title(result.paragraph), checked.label),
        *(tally.tried, len(tally.non_vacuous)),
        tally.outcomes()[False] if checked.is_agreement else "",
        tally.undecided or "",
    ]


def instances(results: Sequence[Result]) -> str:
    headers = ["Edition", "Line", "Paragraph", "Claim", "Tried", "Counted", "False", "Undecided"]
    rows = [_claim_row(result, checked) for result in results for checked in result.checked]
    return (
        "Counted: the instances that were distinct and not vacuous. False: those on which the\n"
        "paper and the Python agreed that a predicate is false.\n\n" + tabulate(rows, headers)
    )


def _edition_row(edition: Edition, results: Sequence[Result]) -> list[object]:
    tallies = [checked.tally for result in results for checked in result.checked]
    return [
        *(edition.name, spell(edition.reading), len(results)),
        sum(bool(tally.non_vacuous) for tally in tallies),
        sum(len(tally.non_vacuous) for tally in tallies),
        sum(tally.undecided for tally in tallies),
        sum(bool(result.false) for result in results),
    ]


def summary(findings: Findings) -> Iterator[str]:
    editions = findings.by_edition()
    headers = ["The paper", "Under", "Paragraphs", "Claims", "Instances", "Undecided", "False"]
    yield tabulate([_edition_row(*each) for each in editions.items()], headers)
    yield "Only distinct instances that are not vacuous are counted, and only claims that have one."
    yield "\nVacuous, and so not counted"
    for result in findings.results:
        if labels := [c.label for c in result.checked if not c.tally.non_vacuous]:
            yield f"  {result.edition.name}, {_where(result)}: {'; '.join(dict.fromkeys(labels))}"
    amended = next(iter(editions.values()))
    yield "\nThe amended paper"
    printed = [result for result in amended if not result.paragraph.added]
    covered = Counter(kind(r) for r in printed if r.checked and not r.gaps)
    for each, total in Counter(map(kind, printed)).items():
        if each == "given sets":
            yield f"  Not covered: {total} {each}, of which the paper states nothing"
        else:
            yield f"  Covered: {covered[each]} of {total} {each}"
    yield f"  Axioms that cannot be false: {', '.join(NEVER_FALSE)}"
    for tally in (c.tally for result in amended for c in result.checked if c.label == LABEL):
        yield (
            f"  {LABEL}: on {tally.outcomes()[True]} valid typings and "
            f"{tally.outcomes()[False]} invalid ones, with {tally.undecided} undecided"
        )
    yield "\nLeaving one axiom out of validTypings"
    for axiom, noticed in findings.left_out.items():
        yield f"  {axiom}: {'fails' if noticed else 'NOT NOTICED'}"
    yield from (f"  {axiom}: changes nothing, since {why}" for axiom, why in IMPLIED.items())
    needed = [name for name, complaints in findings.needless.items() if not complaints]
    yield f"\nAmendments seen to be needed: {len(needed)} of {len(findings.needless)}"


def errors(findings: Findings) -> Iterator[str]:
    for result in findings.results:
        where = f"{result.edition.name}, under {spell(result.edition.reading)}, {_where(result)}"
        yield from (f"FALSE: {where}: {failure}" for failure in result.false)
        yield from (f"NOT COVERED: {where}: {gap}" for gap in result.gaps)
    for name, complaints in findings.needless.items():
        yield from (f"NOT NEEDED: the amendment {name}: {complaint}" for complaint in complaints)
    for axiom, noticed in findings.left_out.items():
        if not noticed:
            yield f"NOT NOTICED: validTypings without {axiom}"
