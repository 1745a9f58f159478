"""Looks for a graph on which interpretations differ for a given schema."""

from collections.abc import Sequence
from functools import partial

from shacl_oracle.core.errors import InputError
from shacl_oracle.core.findings import ReadingOutcome
from shacl_oracle.core.interpretations import (
    Change,
    bind,
    changes,
    differing_points,
    files_of,
    parse_interpretation,
)
from shacl_oracle.core.model import EXAMPLE, diverge
from shacl_oracle.core.parallel import activity
from shacl_oracle.studies.generator.building.outline import Part, Shape, Site
from shacl_oracle.studies.generator.witnesses import RECORDED
from shacl_oracle.studies.schemas.sameness import reason_for_sameness
from shacl_oracle.studies.schemas.searching import GRAPHS, Candidate, Finding, Side, graphs, shrunk
from shacl_oracle.studies.schemas.targets import Effort, Judge, Target
from shacl_spec import constraints as c
from shacl_spec import syntax as s
from shacl_spec.rdf import Iri
from shacl_spec.readings import MISPRINT, POINTS, PROFILES, Interpretation

GRAPHS_FOR_EACH_READING = 400


def hunt_between(targets: Sequence[Target], a: str, b: str, effort: Effort) -> Finding:
    """A small graph on which two interpretations give one of the shapes different verdicts."""
    if parse_interpretation(a) == parse_interpretation(b):
        raise InputError(f"{a} and {b} are the same interpretation")
    return _hunt(targets, a, [b], effort._replace(graphs=effort.graphs or GRAPHS))[b]


def hunt_each_reading(targets: Sequence[Target], a: str, effort: Effort) -> list[ReadingOutcome]:
    """Hunt for each change of one reading, first for those on which real profiles differ."""
    names = {change: _changed(a, change) for change in changes(parse_interpretation(a))}
    effort = effort._replace(graphs=effort.graphs or GRAPHS_FOR_EACH_READING)
    findings = _hunt(targets, a, [*names.values()], effort)
    rows = []
    for change in sorted(names, key=_rank):
        found = findings[names[change]]
        row = partial(ReadingOutcome, point=change.point, reading=change.reading)
        if found.cases:
            rows.append(row(outcome="differs", case=found.cases[0]))
        elif found.reason:
            rows.append(row(outcome="same", reason=found.reason))
        else:
            rows.append(row(outcome="not-found", tried=found.tried, undecided=found.undecided))
    return rows


def _changed(name: str, change: Change) -> str:
    kept = (part for part in name.split("+") if part.partition("=")[0].strip() != change.point)
    return bind("+".join([*kept, str(change)]), files_of(parse_interpretation(name)))


def _rank(change: Change) -> tuple[bool, bool, bool]:
    real = {reading.of(change.point) for name, reading in PROFILES.items() if name != "z-printed"}
    return POINTS[change.point].kind == MISPRINT, len(real) == 1, change.reading not in real


def _hunt(
    targets: Sequence[Target], a: str, others: Sequence[str], effort: Effort
) -> dict[str, Finding]:
    """The other interpretations share the graphs, and the first one's verdicts on them."""
    findings = {b: Finding() for b in others}
    judges = {
        name: Judge(parse_interpretation(name), effort.budget, effort.graphs or GRAPHS)
        for name in (a, *others)
    }
    reasons = {
        b: [_reason([target], judges[a].reading, judges[b].reading) for target in targets]
        for b in others
    }
    for b in others:
        if all(reasons[b]):
            findings[b].reason = _reason(targets, judges[a].reading, judges[b].reading)

    def ask(i: int, asked: Candidate, among: Sequence[str]) -> None:
        first, verdict = Side(targets[i], judges[a]), None
        for b in (b for b in among if not (findings[b].cases or reasons[b][i])):
            second, found = Side(targets[i], judges[b]), findings[b]
            verdicts = (verdict := verdict or first.verdict(asked)), second.verdict(asked)
            found.tried += 1
            found.undecided += "undecided" in verdicts
            if diverge(*verdicts) and (small := shrunk(asked, (first, second), verdicts)):
                why = f"A shrunk graph on which {a} and {b} differ for this schema. {RECORDED}"
                expect = dict(zip((a, b), verdicts, strict=True))
                found.cases += filter(None, [targets[i].case("hunt", why, *small, expect)])

    def wanted(i: int) -> bool:
        return any(not (findings[b].cases or reasons[b][i]) for b in others)

    # A node in no triple tells the readings of `focus` apart whatever the schema, so it comes last.
    lone = [Candidate(frozenset(), ((Iri(EXAMPLE + "a"), target.name),)) for target in targets]
    for i, target in enumerate(targets):
        ask(i, lone[i], [b for b in others if _only_focus(target, judges[a], judges[b])])
    with activity(effort.progress, effort.graphs or 0) as shown:
        shown.doing = "Trying graphs"
        for i, asked in graphs([(target, _unusual) for target in targets], effort, wanted):
            ask(i, asked, others)
            shown.advance(1)
    for i in range(len(targets)):
        ask(i, lone[i], [b for b in others if judges[a].reading.focus != judges[b].reading.focus])
    return findings


def _reason(targets: Sequence[Target], a: Interpretation, b: Interpretation) -> str | None:
    """Interpretations agree if each step of one point from the one to the other changes nothing."""
    reasons = []
    for point in differing_points(a, b) if files_of(a) == files_of(b) else ():
        step = a.but(point, b.of(point))
        if (reason := reason_for_sameness(targets, a, step)) is None:
            return None
        reasons.append(reason)
        a = step
    return "; ".join(dict.fromkeys(reasons)) or None


def _only_focus(target: Target, a: Judge, b: Judge) -> bool:
    rest = a.reading.but("focus", b.reading.focus)
    return rest != a.reading and (rest == b.reading or bool(_reason([target], rest, b.reading)))


def _unusual(shape: Shape, x: Part | None) -> bool:
    """The parts about which interpretations tend to differ."""
    if not isinstance(x, Site):
        return x is not None and x.form is not s.group
    return (
        len(shape.on[x.dp]) > 1
        or isinstance(x.dp, c.inv)
        or x.card[0] > 1
        or any(isinstance(C, c.nor | c.nand) for C in x.references)
        or (shape.tolerates(x.dp) and bool(x.references))
    )
