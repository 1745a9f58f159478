"""How many questions each report touches, under the text that it is about."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache, partial
from typing import Any

from shacl_oracle.core.expressions import parts, triple_constraints
from shacl_oracle.core.interpretations import parse_interpretation
from shacl_oracle.core.model import Question, diverge
from shacl_oracle.core.parallel import spread
from shacl_oracle.evaluation.engines.reading_cache import verdicts_of
from shacl_oracle.studies.generator.rewriting import one_by_one
from shacl_oracle.studies.reports.issues.prose import prose
from shacl_spec import constraints as c
from shacl_spec import syntax as s
from shacl_spec.rdf import Iri
from shacl_spec.readings import PROFILES

Judge = Callable[..., str]
"""A question's verdict under the report's text, or under an interpretation named after it."""
Rewrite = Callable[[s.ShapeDefinition], s.ShapeDefinition]


def _parts(q: Question) -> list[s.ShapeExpr]:
    return [x for _, d, _ in q.schema for x in parts(d.x)]


def _mended(q: Question, verdict: Judge, rewrite: Rewrite) -> bool:
    """Whether the node fails, and would conform if its own shape were rewritten so."""
    schema = tuple((T, rewrite(d) if q.shape == T else d, ecs) for T, d, ecs in q.schema)
    return (
        schema != q.schema
        and verdict(q) == "fails"
        and verdict(replace(q, schema=schema)) == "conforms"
    )


def _branches_alone(form: type[s.someOf | s.oneOf], q: Question, verdict: Judge) -> int:
    roots = [d.x for T, d, _ in q.schema if q.shape == T and isinstance(d.x, form)]
    return sum(_mended(q, verdict, partial(replace, x=x)) for root in roots for x in root.xs)


def _negated_included(d: s.ShapeDefinition) -> s.ShapeDefinition:
    negated = [x for x in parts(d.x) if isinstance(x, s.triple) and s.NegatedTripleConstraint(x)]
    if isinstance(d, s.close) or not negated:
        return d
    return replace(d, o=frozenset({frozenset(c.predDTC(x.dtc) for x in negated).union(*d.o)}))


def _only_apart(q: Question, verdict: Judge) -> bool:
    alone = one_by_one(q)
    return bool(q.also) and verdict(q) == "fails" and all(verdict(x) == "conforms" for x in alone)


@dataclass(frozen=True)
class Test:
    description: str
    """Completes "those in which"."""
    applies: Callable[[Question, Judge], bool]


TESTS: Mapping[str, Test] = {
    "inverse-rule": Test(
        "the schema has an inverse triple constraint",
        lambda q, _: any(map(c.InverseTripleConstraint, triple_constraints(q.schema))),
    ),
    "matching-function": Test(
        "the schema has a triple constraint", lambda q, _: bool(triple_constraints(q.schema))
    ),
    "allowed-range": Test(
        "the schema uses the kind blank or nonliteral",
        lambda q, _: any(
            X.C in (c.kind(c.blank), c.kind(c.nonliteral)) for X in triple_constraints(q.schema)
        ),
    ),
    "split-at-index": Test(
        "a repeated component of the schema is a branch of a one-of, or contains a one-of",
        lambda q, _: any(
            x.xs.count(y) > 1 and any(isinstance(z, s.oneOf) for z in (x, *parts(y)))
            for x in _parts(q)
            if isinstance(x, s.oneOf | s.someOf | s.group)
            for y in x.xs
        ),
    ),
    "valid-typings": Test("the node conforms", lambda q, verdict: verdict(q) == "conforms"),
    "extension-oracle": Test(
        "the schema has an extension condition", lambda q, _: any(map(s.extConds, q.schema))
    ),
    "extension-focus": Test(
        "the shape asked about has an extension condition, and the node is not an IRI",
        lambda q, _: (
            not isinstance(q.node, Iri) and any(ecs for T, _, ecs in q.schema if q.shape == T)
        ),
    ),
    "negated-conjunction": Test(
        "the schema negates a conjunction of two or more labels",
        lambda q, _: any(
            isinstance(X.C, c.nand) and len(X.C.Ts) > 1 for X in triple_constraints(q.schema)
        ),
    ),
    "some-of-rejects-both": Test(
        "the node fails a some-of at the root of its shape, and conforms to one branch alone",
        lambda q, verdict: _branches_alone(s.someOf, q, verdict) > 0,
    ),
    "unused-branch-bans-its-property": Test(
        "the node fails a one-of at the root of its shape, and conforms to just one branch alone",
        lambda q, verdict: _branches_alone(s.oneOf, q, verdict) == 1,
    ),
    "negated-constraint-bans-the-property": Test(
        "the node fails, and conforms once its shape includes the properties that it negates",
        lambda q, verdict: _mended(q, verdict, _negated_included),
    ),
    "shex-extra": Test(
        "the schema is accepted, and with the clause it is refused",
        lambda q, verdict: verdict(q, "shex-2") == "ill-defined" != verdict(q),
    ),
    "required-shapes": Test("several nodes each conform, and fail together", _only_apart),
}
"""For the reports whose reach is not what a change of reading changes."""


def touched(names: Sequence[str], question: Question) -> dict[str, bool | None]:
    """Whether each problem affects the question. None if a verdict that it needs is undecided."""
    caches = cache(verdicts_of)

    def touches(name: str) -> bool | None:
        text, seen = prose()[name], []

        def verdict(q: Question, under: str = text.start) -> str:
            seen.append(caches(q)(parse_interpretation(under)))
            return seen[-1]

        if name in TESTS:
            found = TESTS[name].applies(question, verdict)
        else:
            found = diverge(verdict(question), verdict(question, text.fixed))
        return None if "undecided" in seen else found

    return {name: touches(name) for name in names}


def tally(
    names: Sequence[str], questions: Sequence[Question], jobs: int, progress: bool
) -> dict[str, Any]:
    """The counts by report, as `generator.json` holds them."""
    label = "Measuring reach" if progress else None
    rows = spread(partial(touched, names), questions, jobs, label)
    counts = {name: sum(row[name] is True for row in rows) for name in names}
    counts |= {old: counts[name] for name in names if (old := prose()[name].formerly)}
    undecided = Counter(name for row in rows for name in names if row[name] is None)
    totals = {"total": len(rows), "undecided": sum(None in row.values() for row in rows)}
    return {"reach": totals | counts, "reach_undecided": dict(sorted(undecided.items()))}


def from_survey(points: Sequence[Mapping[str, Any]]) -> dict[str, Mapping[str, Any]]:
    """The survey's row for each report whose reach is a single change that it has counted."""
    rows = {
        frozenset({base := PROFILES[row["baseline"]], base.but(row["point"], row["reading"])}): row
        for row in points
    }
    pairs = {
        name: frozenset(map(parse_interpretation, (text.start, text.fixed)))
        for name, text in prose().items()
        if name not in TESTS
    }
    return {name: rows[pair] for name, pair in pairs.items() if pair in rows}


def measured() -> list[str]:
    """The names of the reports for which the affected questions can be counted."""
    return [name for name, text in prose().items() if text.fix or name in TESTS]
