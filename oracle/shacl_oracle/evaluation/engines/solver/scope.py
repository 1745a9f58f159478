"""The readings that the solver knows. It declines all others. docs/solver.md says why."""

from collections.abc import Callable, Iterator

from shacl_oracle.core.interpretations import files_of
from shacl_oracle.evaluation.engines.solver.choices import ChoiceAnalysis
from shacl_oracle.evaluation.engines.solver.expressions import exclusivity_of
from shacl_oracle.evaluation.engines.solver.labels import LabelGraph
from shacl_spec.rdf import Graph
from shacl_spec.readings import POINTS, Interpretation

_KNOWN = {
    "reachability": "strict reflexive",
    "in-triple-constr": "card-one any included never",
    "matches": "predicate value",
    "out-triples": "distinct repeatable",
    "inc-triples": "distinct repeatable",
    "group-disjoint": "distinct-pairs all-pairs",
    "repeat-disjoint": "distinct-pairs all-pairs",
    "one-of-singleton": "exempt",
    "one-of-in-repeat": "all-iterations own-triples",
    "negshapes": "direct reachable",
    "repeat-zero": "excluded allowed",
    "under-one-of": "nested-one-of top-some-of",
    "inc-neigh": "subject-first",
    "rule-paths": "all-nodes leaves",
    "elim-expr": "any-branch",
    "reduce-siblings": "left-right",
    "witness-scope": "matching",
    "typing-satisfies": "bound vacuous",
    "proof-trees": "some",
    "conditions": "joint separate",
    "incl-absent": "empty unspecified",
    "negation": "flip local",
    "one-of": "reduced-schema exactly-one",
    "extension-true": "satisfied violated",
    "extension-undefined": "passes fails",
    "both-verdicts": "excluded allowed",
    "well-definedness": "acyclic stratified unchecked",
    "recursion": "brave cautious greatest least",
    "focus": "in-graph any",
    "unmatched-incoming": "fatal ignored",
    "value-priority": "values-first none",
}
"""The readings that the solver implements. `declines` has the few questions that it leaves."""

_KNOWN_OF_SCHEMAS = {
    "inc-neigh": "swapped",
    "witness-scope": "neighbourhood",
    "proof-trees": "every",
}
"""Readings of which it knows that they leave `SchemaWD` alone, and little else."""

_KNOWN_WITHOUT_REDUCTION = {
    "one-of-singleton": "reduced",
    "elim-expr": "middle-only",
    "reduce-siblings": "left-left",
}
"""Readings of which it knows that they matter only to a one-of that has a reduced schema."""

_UNKNOWN = [
    (point, name)
    for point in POINTS
    for name in POINTS[point].readings
    for lists in [(_KNOWN, _KNOWN_OF_SCHEMAS, _KNOWN_WITHOUT_REDUCTION)]
    if not any(name in known.get(point, "").split() for known in lists)
]


def unknown_reading(reading: Interpretation) -> str | None:
    """Why the solver can say nothing at all under an interpretation, if so."""
    unknown = [
        *(f"a reading of your own ({file.name})" for file in files_of(reading)),
        *(f"{point}={name}" for point, name in _UNKNOWN if reading.of(point) == name),
    ]
    return f"the solver does not cover {unknown[0]}" if unknown else None


def declines(graph: Graph, analysis: ChoiceAnalysis, name: Callable[[str], str]) -> str | None:
    """Why the solver cannot tell `conforms` from `fails` under a well-defined schema, if so.

    `name` gives what the user calls a label.
    """
    reading = analysis.labels.reading
    if graph and reading.conditions == "separate" and analysis.recursion == "brave":
        return None
    obstacle = next(_obstacles(analysis.labels, name), None) or next(
        _flips(graph, analysis, name), None
    )
    return obstacle and f"the solver does not cover {obstacle}"


def _obstacles(labels: LabelGraph, name: Callable[[str], str]) -> Iterator[str]:
    """A value that is undefined anywhere can reach the verdict, so every rule counts."""
    reading = labels.reading
    yield from _in_force(_KNOWN_OF_SCHEMAS, reading)
    for T, facts in labels.facts.items():
        if facts.lacks_included and reading.incl_absent == "unspecified":
            what = f"an open shape with no included set (in {name(T)})"
            yield f"{what} under incl-absent=unspecified"
        for x, repeated in facts.one_ofs:
            if exclusivity_of(x, repeated, reading) == "reduction":
                yield from (
                    f"a one-of (in {name(T)}) under {c}"
                    for c in _in_force(_KNOWN_WITHOUT_REDUCTION, reading)
                )


def _in_force(changes: dict[str, str], reading: Interpretation) -> Iterator[str]:
    return (f"{point}={name}" for point, name in changes.items() if reading.of(point) == name)


def _flips(graph: Graph, analysis: ChoiceAnalysis, name: Callable[[str], str]) -> Iterator[str]:
    """Where a flip of a complete typing can be valid and not complete."""
    labels = analysis.labels
    if analysis.recursion == "brave" or not labels.negshapes or labels.reading.negation != "flip":
        return
    if analysis.recursion == "greatest" and not analysis.tangled:
        return  # no sound typing asserts more than the greatest fixed point
    under = f"under negation=flip and recursion={analysis.recursion}"
    for T, uses in labels.uses.items():
        if analysis.allows_both_verdicts and any(use.negated and not use.monotone for use in uses):
            what = f"a negation in a one-of or on an included property (in {name(T)})"
            yield f"{what} {under}, with both-verdicts=allowed"
        own = {use.constraint.dp.p for use in uses if use.label == T and T in labels.negshapes}
        if own and any(s == o and p in own for s, p, o in graph):
            what = f"a self-loop through which {name(T)}, a label of negshapes, refers to itself"
            yield f"{what} {under}"
