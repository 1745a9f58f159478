"""Looks for a graph on which two interpretations, or two versions of a schema, differ."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial
from itertools import combinations, cycle, islice, product
from typing import NamedTuple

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
from shacl_oracle.core.model import EXAMPLE, Case, diverge
from shacl_oracle.core.parallel import activity
from shacl_oracle.formats.inputs.schemas import AnySchema
from shacl_oracle.studies.generator.building.outline import Compound, Part, Shape, Site
from shacl_oracle.studies.generator.building.proposals import Interest, proposals
from shacl_oracle.studies.generator.minimising import smallest_graph
from shacl_oracle.studies.generator.witnesses import RECORDED
from shacl_oracle.studies.schemas.sameness import reason_for_sameness
from shacl_oracle.studies.schemas.targets import Effort, Judge, Target, versions_of
from shacl_spec import constraints as c
from shacl_spec import syntax as s
from shacl_spec.rdf import TERM, Graph, Iri, Lit, nodes
from shacl_spec.readings import MISPRINT, POINTS, PROFILES, Interpretation
from shacl_spec.verdict import Verdict

GRAPHS = 2000
GRAPHS_FOR_EACH_READING = 400

_PAIRS_UP_TO = 10
_REPEATS = 4
"""A small schema has few graphs, so a search ends after this many draws for each one wanted."""


class Asked(NamedTuple):
    """A graph, with the nodes and shape names that one typing must give."""

    graph: Graph
    pairs: tuple[tuple[TERM, str], ...]


class Side(NamedTuple):
    """One of the two things compared: a schema under an interpretation."""

    target: Target
    judge: Judge

    def verdict(self, asked: Asked, again: bool = False) -> Verdict:
        question = self.target.question(asked.graph, asked.pairs[0][0], asked.pairs[1:])
        return (self.judge.checked_again if again else self.judge.verdict)(question)


@dataclass
class Finding:
    """What a search tried, and the cases that it found."""

    tried: int = 0
    undecided: int = 0
    cases: list[Case] = field(default_factory=list)
    reason: str | None = None
    """Why there is nothing to find, if that is known."""


def hunt_between(targets: Sequence[Target], a: str, b: str, effort: Effort) -> Finding:
    """A small graph on which two interpretations give one of the shapes different verdicts."""
    if parse_interpretation(a) == parse_interpretation(b):
        raise InputError(f"{a} and {b} are the same interpretation")
    return _hunt(targets, a, [b], effort._replace(graphs=effort.graphs or GRAPHS))[b]


def hunt_each_reading(targets: Sequence[Target], a: str, effort: Effort) -> list[ReadingOutcome]:
    """The same for each change of one reading, first those on which real profiles differ."""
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
        b: [_reason(target, judges[a].reading, judges[b].reading) for target in targets]
        for b in others
    }
    for b in others:
        if all(reasons[b]):
            findings[b].reason = _one_reason(targets, [str(reason) for reason in reasons[b]])

    def ask(i: int, asked: Asked, among: Sequence[str]) -> None:
        first, verdict = Side(targets[i], judges[a]), None
        for b in (b for b in among if not (findings[b].cases or reasons[b][i])):
            second, found = Side(targets[i], judges[b]), findings[b]
            verdicts = (verdict := verdict or first.verdict(asked)), second.verdict(asked)
            found.tried += 1
            found.undecided += "undecided" in verdicts
            if diverge(*verdicts) and (small := _shrunk(asked, (first, second), verdicts)):
                why = f"A shrunk graph on which {a} and {b} differ for this schema. {RECORDED}"
                expect = dict(zip((a, b), verdicts, strict=True))
                found.cases += filter(None, [targets[i].case("hunt", why, *small, expect)])

    def wanted(i: int) -> bool:
        return any(not (findings[b].cases or reasons[b][i]) for b in others)

    # A node in no triple tells the readings of `focus` apart whatever the schema, so it comes last.
    lone = [Asked(frozenset(), ((Iri(EXAMPLE + "a"), target.name),)) for target in targets]
    for i, target in enumerate(targets):
        ask(i, lone[i], [b for b in others if _only_focus(target, judges[a], judges[b])])
    with activity(effort.progress, effort.graphs or 0) as shown:
        shown.doing = "Trying graphs"
        for i, asked in _graphs([(target, _unusual) for target in targets], effort, wanted):
            ask(i, asked, others)
            shown.advance(1)
    for i in range(len(targets)):
        ask(i, lone[i], [b for b in others if judges[a].reading.focus != judges[b].reading.focus])
    return findings


def _reason(target: Target, a: Interpretation, b: Interpretation) -> str | None:
    """Interpretations agree if each step of one point from the one to the other changes nothing."""
    reasons = []
    for point in differing_points(a, b) if files_of(a) == files_of(b) else ():
        step = a.but(point, b.of(point))
        if (reason := reason_for_sameness(target, a, step)) is None:
            return None
        reasons.append(reason)
        a = step
    return "; ".join(dict.fromkeys(reasons)) or None


def _only_focus(target: Target, a: Judge, b: Judge) -> bool:
    rest = a.reading.but("focus", b.reading.focus)
    return rest != a.reading and (rest == b.reading or bool(_reason(target, rest, b.reading)))


def _one_reason(targets: Sequence[Target], reasons: list[str]) -> str:
    if len(targets) > 1:
        pairs = zip(targets, reasons, strict=True)
        reasons = [reason.replace(f" that {target.name} reaches", "") for target, reason in pairs]
    return "; ".join(dict.fromkeys(reasons))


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


def _graphs(
    sources: Sequence[tuple[Target, Interest]],
    effort: Effort,
    wanted: Callable[[int], bool],
    joint: bool = True,
) -> Iterator[tuple[int, Asked]]:
    """Different graphs for each target in turn, while it is wanted. The last few are joint."""
    total = max(effort.graphs or 0, len(sources))
    singles = total - joint * total // 10
    streams = [proposals(t.outline, t.label, t.routes, x, effort.seed) for t, x in sources]
    seen: dict[Asked, int] = {}
    turns = (i for i in islice(cycle(range(len(sources))), _REPEATS * total) if wanted(i))
    for i in turns:
        proposal = next(streams[i])
        if (asked := Asked(proposal.graph, ((proposal.focus, sources[i][0].name),))) not in seen:
            seen[asked] = i
            yield i, asked
        if len(seen) == singles:
            break
    names = sorted({target.name for target, _ in sources})[:3]
    together = (
        (i, more) for asked, i in seen.items() if wanted(i) for more in _joint(asked, names)
    )
    yield from islice(together, joint * (total - len(seen)))


def _joint(asked: Asked, names: Sequence[str]) -> Iterator[Asked]:
    """Valid typings are not closed under union, so nodes that each conform can fail together."""
    if len(present := sorted(n for n in nodes(asked.graph) if not isinstance(n, Lit))) <= 4:
        pairs = (pair for pair in product(present, names) if pair not in asked.pairs)
        yield from (Asked(asked.graph, (*asked.pairs, pair)) for pair in pairs)


def _shrunk(
    asked: Asked, sides: tuple[Side, Side], verdicts: tuple[Verdict, Verdict]
) -> Asked | None:
    """With the same two verdicts on as few triples as will do, if `check` then gives them too."""
    focus = {node for node, _ in asked.pairs}
    present = focus & nodes(asked.graph)

    def still(graph: Graph, again: bool = False) -> bool:
        smaller = asked._replace(graph=graph)
        pairs = zip(sides, verdicts, strict=True)
        return present <= nodes(graph) and all(
            side.verdict(smaller, again) == v for side, v in pairs
        )

    graph = smallest_graph(asked.graph, still, focus)
    # The triples of a group, or a triple and its neighbour's, can often go only together.
    while len(graph) <= _PAIRS_UP_TO:
        fewer = (graph - set(two) for two in combinations(sorted(graph), 2))
        if (smaller := next(filter(still, fewer), None)) is None:
            break
        graph = smallest_graph(smaller, still, focus)
    return asked._replace(graph=graph) if still(graph, again=True) else None


def hunt_versions(
    old_schema: AnySchema, new_schema: AnySchema, shape: str | None, a: str, effort: Effort
) -> list[Finding]:
    """A graph that only the old version accepts, and one that only the new one does.

    Each finding has two cases with the one graph: on the old schema, and on the new.
    """
    pairs = versions_of(old_schema, new_schema, shape)
    judge = Judge(parse_interpretation(a), effort.budget)
    findings = [Finding(), Finding()]
    sources = [(x, _unlike(y)) for old, new in pairs for x, y in ((old, new), (new, old))]
    effort = effort._replace(graphs=effort.graphs or GRAPHS)
    with activity(effort.progress, effort.graphs or 0) as shown:
        shown.doing = "Trying graphs"
        for i, asked in _graphs(
            sources, effort, lambda _: not all(f.cases for f in findings), False
        ):
            old, new = (Side(target, judge) for target in pairs[i // 2])
            verdicts = old.verdict(asked), new.verdict(asked)
            for found, (yes, no) in zip(findings, (verdicts, verdicts[::-1]), strict=True):
                found.tried += 1
                found.undecided += "undecided" in verdicts
                telling = yes == "conforms" and diverge(yes, no) and not found.cases
                if telling and (small := _shrunk(asked, (old, new), verdicts)):
                    found.cases = _versions(small, pairs[i // 2], a, verdicts)
            shown.advance(1)
    return findings


def _versions(
    asked: Asked, targets: tuple[Target, Target], a: str, verdicts: tuple[Verdict, Verdict]
) -> list[Case]:
    only = "old" if verdicts[0] == "conforms" else "new"
    cases = [
        target.case(
            f"only-{only}-accepts-{which}-schema",
            f"A shrunk graph that only the {only} schema accepts. This is the {which}. {RECORDED}",
            asked.graph,
            [(asked.pairs[0][0], target.name)],
            {a: verdict},
        )
        for which, target, verdict in zip(("old", "new"), targets, verdicts, strict=True)
    ]
    return [*filter(None, cases)] if all(cases) else []


def _unlike(other: Target) -> Interest:
    """The parts that the other version does not have."""

    def form(x: Part | None, shape: Shape) -> object:
        if isinstance(x, Compound):
            return shape.label, x.form, x.card, len(x.parts)
        if isinstance(x, Site):
            return shape.label, x.dp, x.options, x.card, shape.tolerates(x.dp)
        return shape.label, shape.closed, shape.test

    known = {form(x, shape) for shape in other.outline.shapes for x in (None, *shape.parts)}
    return lambda shape, x: form(x, shape) not in known
