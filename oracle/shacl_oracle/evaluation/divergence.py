"""Sorts the differences between interpretations on many pairs by their causes."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from shacl_oracle.core.batches import OF_THE_SCHEMA, VerdictMatrix, unsettled_rows
from shacl_oracle.core.divergence import BlanketVerdict, Divergence, DivergenceCause
from shacl_oracle.core.interpretations import files_of, parse_interpretation
from shacl_oracle.core.model import Answer
from shacl_oracle.core.point_search import Points
from shacl_oracle.evaluation.explain.diagnosis import NOTHING_CONFORMS
from shacl_oracle.evaluation.explain.responsible_points import responsible_points


def divergence(matrix: VerdictMatrix, budget: int | None) -> Divergence:
    found = [_blanket(matrix, *each) for each in zip(matrix.names, matrix.columns, strict=True)]
    kept = [i for i, blanket in enumerate(found) if blanket is None]
    rest = replace(
        matrix, names=[matrix.names[i] for i in kept], columns=[matrix.columns[i] for i in kept]
    )
    rows = unsettled_rows(rest.verdict_rows())
    return Divergence(rest, rows, list(filter(None, found)), _causes(rest, rows, budget))


def _blanket(matrix: VerdictMatrix, name: str, column: Sequence[Answer]) -> BlanketVerdict | None:
    verdicts, first = {answer.verdict for answer in column}, column[0]
    if len(verdicts) == 1 and first.verdict in OF_THE_SCHEMA:
        return BlanketVerdict(name, first.verdict, first.reason or "")
    reading = parse_interpretation(name)
    separate = reading.conditions == "separate" and not files_of(reading)
    if separate and not matrix.batch.has_empty_graph and verdicts <= {"fails", "undefined"}:
        return BlanketVerdict(name, " or ".join(sorted(verdicts)), NOTHING_CONFORMS)
    return None


def _causes(
    matrix: VerdictMatrix, rows: Sequence[int], budget: int | None
) -> list[DivergenceCause]:
    accounted: dict[Points, set[int]] = defaultdict(set)
    examples: dict[Points, tuple[int, int, int]] = {}
    for points, row, i, j in _differences(matrix, set(rows), budget):
        accounted[points].add(row)
        examples.setdefault(points, (row, i, j))
    causes = [
        DivergenceCause(points, len(accounted[points]), (results[i], results[j]))
        for points, (row, i, j) in examples.items()
        for results in [matrix.results(row)]
    ]
    return sorted(causes, key=lambda cause: (-cause.pairs, cause.points))


def _differences(
    matrix: VerdictMatrix, rows: set[int], budget: int | None
) -> Iterator[tuple[Points, int, int, int]]:
    """Each change of verdict along a row: its points, the row, and the two columns."""
    for group in matrix.batch.groups_with(rows):
        alike = defaultdict(list)
        for row, node in zip(group.rows, group.nodes, strict=True):
            if row in rows:
                answers = enumerate(column[row] for column in matrix.columns)
                decided = [(i, answer) for i, answer in answers if answer.verdict != "undecided"]
                for (i, x), (j, y) in pairwise(decided):
                    if x.verdict != y.verdict:
                        engine = "literal" if x.engine == y.engine == "literal" else "solver"
                        alike[i, j, (x.verdict, y.verdict), engine].append((row, node))
        for (i, j, verdicts, engine), places in alike.items():
            readings = parse_interpretation(matrix.names[i]), parse_interpretation(matrix.names[j])
            nodes = [node for _, node in places]
            found = responsible_points(group.question, nodes, readings, verdicts, budget, engine)
            for (row, _), responsible in zip(places, found, strict=True):
                yield responsible.points, row, i, j
