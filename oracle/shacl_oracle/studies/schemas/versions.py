"""Looks for a graph that one version of a schema accepts and the other does not."""

from shacl_oracle.core.interpretations import (
    parse_interpretation,
)
from shacl_oracle.core.model import Case, diverge
from shacl_oracle.core.parallel import activity
from shacl_oracle.formats.inputs.schemas import AnySchema
from shacl_oracle.studies.generator.building.outline import Compound, Part, Shape, Site
from shacl_oracle.studies.generator.building.proposals import Interest
from shacl_oracle.studies.generator.witnesses import RECORDED
from shacl_oracle.studies.schemas.searching import GRAPHS, Candidate, Finding, Side, graphs, shrunk
from shacl_oracle.studies.schemas.targets import Effort, Judge, Target, versions_of
from shacl_spec.verdict import Verdict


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
        for i, asked in graphs(
            sources, effort, lambda _: not all(f.cases for f in findings), False
        ):
            old, new = (Side(target, judge) for target in pairs[i // 2])
            verdicts = old.verdict(asked), new.verdict(asked)
            for found, (yes, no) in zip(findings, (verdicts, verdicts[::-1]), strict=True):
                found.tried += 1
                found.undecided += "undecided" in verdicts
                telling = yes == "conforms" and diverge(yes, no) and not found.cases
                if telling and (small := shrunk(asked, (old, new), verdicts)):
                    found.cases = _versions(small, pairs[i // 2], a, verdicts)
            shown.advance(1)
    return findings


def _versions(
    asked: Candidate, targets: tuple[Target, Target], a: str, verdicts: tuple[Verdict, Verdict]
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
