"""What the solver declines. docs/solver.md says why."""

from collections.abc import Iterator

from shacl_oracle.evaluation.engines.solver.choices import ChoiceAnalysis
from shacl_oracle.evaluation.engines.solver.patterns import judge
from shacl_oracle.evaluation.engines.solver.rules import parts
from shacl_spec.rdf import Graph
from shacl_spec.readings import Interpretation
from shacl_spec.syntax import Schema, close, oneOf

_ALWAYS = {"inc-neigh": "swapped", "witness-scope": "neighbourhood", "proof-trees": "every"}
_IN_A_REDUCTION = {
    "one-of-singleton": "reduced",
    "elim-expr": "middle-only",
    "reduce-siblings": "left-left",
}


def declines(schema: Schema, graph: Graph, analysis: ChoiceAnalysis) -> str | None:
    """Why the solver cannot tell `conforms` from `fails` under a well-defined schema, if so."""
    reading = analysis.labels.reading
    if graph and reading.conditions == "separate" and analysis.recursion == "brave":
        return None
    obstacle = next(_obstacles(schema, reading), None) or next(_flips(graph, analysis), None)
    return obstacle and f"the solver does not cover {obstacle}"


def _obstacles(schema: Schema, reading: Interpretation) -> Iterator[str]:
    """A value that is undefined anywhere can reach the verdict, so every rule counts."""
    yield from _in_force(_ALWAYS, reading)
    for T, d, _ in schema:
        if not isinstance(d, close) and not d.o and reading.incl_absent == "unspecified":
            yield f"an open shape with no included set (in {T}) under incl-absent=unspecified"
        for x, repeated in parts(d.x):
            if isinstance(x, oneOf) and judge(x, repeated, reading) == "reduction":
                yield from (
                    f"a one-of (in {T}) under {c}" for c in _in_force(_IN_A_REDUCTION, reading)
                )


def _in_force(changes: dict[str, str], reading: Interpretation) -> Iterator[str]:
    return (f"{point}={name}" for point, name in changes.items() if reading.of(point) == name)


def _flips(graph: Graph, analysis: ChoiceAnalysis) -> Iterator[str]:
    """Where a flip of a complete typing can be valid and not complete."""
    labels = analysis.labels
    if analysis.recursion == "brave" or not labels.negshapes or labels.reading.negation != "flip":
        return
    if analysis.recursion == "greatest" and not analysis.tangled:
        return  # no sound typing asserts more than the greatest fixed point
    under = f"under negation=flip and recursion={analysis.recursion}"
    for T, uses in labels.uses.items():
        if analysis.doubles and any(use.negated and not use.monotone for use in uses):
            what = f"a negation in a one-of or on an included property (in {T})"
            yield f"{what} {under}, with both-verdicts=allowed"
        own = {use.constraint.dp.p for use in uses if use.label == T and T in labels.negshapes}
        if own and any(s == o and p in own for s, p, o in graph):
            yield f"a self-loop through which {T}, a label of negshapes, refers to itself {under}"
