"""The results of `check`, `run` and `compare`, in each format."""

from collections import Counter
from collections.abc import Sequence
from itertools import groupby

from shacl_oracle.core.model import Result, diverge
from shacl_oracle.formats.output import terminal
from shacl_oracle.formats.output.explanations import show_explained
from shacl_oracle.formats.output.tables import counted, fenced, table, to_json, visible

CHECK_COLUMNS = ("node", "shape", "interpretation", "verdict", "engine")
_PAIRS_SHOWN = 3


def show_check(results: Sequence[Result], format: str, several_graphs: bool = False) -> str:
    if format == "json":
        return to_json([result.to_json() for result in results])
    return _rows(results, ["graph"] * several_graphs + list(CHECK_COLUMNS), format)


def show_run(results: Sequence[Result], format: str) -> str:
    if format == "json":
        return to_json([{**r.to_json(), "expected": r.expected} for r in results])
    return _rows(results, ["case", *CHECK_COLUMNS, "expected"], format)


def run_summary(results: Sequence[Result]) -> str:
    """The mismatches again, where they will be seen, and totals that leave nothing out."""
    mismatches = [r for r in results if r.mismatch]
    unchecked = sum(r.expected is None for r in results)
    lines = [
        visible(f"MISMATCH {r.case} under {r.interpretation}: {r.verdict}, expected {r.expected}")
        for r in mismatches
    ]
    totals = (
        f"{counted(len({r.case for r in results}), 'case')}, {counted(len(results), 'verdict')}: "
        f"{len(results) - len(mismatches) - unchecked:,} as expected, "
        f"{len(mismatches):,} mismatched, {unchecked:,} with no expectation; "
        f"{_undecided(results):,} undecided"
    )
    return "\n".join([*lines, totals])


def by_case(results: Sequence[Result]) -> list[list[Result]]:
    return [list(row) for _, row in groupby(results, key=lambda result: result.case)]


def divergent(row: Sequence[Result]) -> bool:
    return diverge(*(result.verdict for result in row))


def show_compare(results: Sequence[Result], names: Sequence[str], format: str) -> str:
    if format == "json":
        return to_json([result.to_json() for result in results])
    rows = sorted(by_case(results), key=lambda row: not divergent(row))
    if format == "csv" and any(result.explanation for result in results):
        return _rows(results, ["case", "interpretation", "verdict"], format)
    lines = [(str(row[0].case), [result.verdict for result in row]) for row in rows]
    shown = grid("case", names, lines, format, terminal.available_width(), with_diverges=True)
    return shown + explanations([result for row in rows for result in row], format)


def grid(
    heading: str,
    names: Sequence[str],
    lines: Sequence[tuple[str, Sequence[str]]],
    format: str,
    room: int | None,
    with_diverges: bool = False,
) -> str:
    """Verdicts in a column for each interpretation or, where that is too wide, a line for each."""
    head = [heading, *names] + ["diverges"] * with_diverges
    body = [
        [label, *verdicts] + ["yes" if diverge(*verdicts) else "no"] * with_diverges
        for label, verdicts in lines
    ]
    if format == "table" and not terminal.fits(head, body, room):
        head = [head[0], "verdict", "under"]
        body = [
            [label if first else "", verdict, _under(verdict, names, verdicts)]
            for label, verdicts in lines
            for verdict in dict.fromkeys(verdicts)
            for first in [verdict == verdicts[0]]
        ]
    return table(head, body, format, room)


def _under(verdict: str, names: Sequence[str], verdicts: Sequence[str]) -> str:
    chosen = [name for name, its in zip(names, verdicts, strict=True) if its == verdict]
    return "all" if len(chosen) == len(names) else ", ".join(chosen)


def compare_summary(results: Sequence[Result]) -> str:
    counts = Counter(map(divergent, by_case(results)))
    undecided = counted(_undecided(results), "verdict")
    return f"{counts[True]} of {counted(counts.total(), 'case')} diverge; {undecided} undecided"


def _undecided(results: Sequence[Result]) -> int:
    return sum(result.verdict == "undecided" for result in results)


def pairs_shown(result: Result) -> str:
    """The nodes and shapes that a result is about, as a shape map."""
    pairs = _as_map([(result.node, result.shape), *result.also], _PAIRS_SHOWN)
    return pairs if result.graph is None else f"{result.graph}: {pairs}"


def _as_map(pairs: Sequence[tuple[str, str]], most: int | None) -> str:
    shown = ", ".join(f"{node}@{shape}" for node, shape in pairs[:most])
    return (
        shown if most is None or len(pairs) <= most else f"{shown} and {len(pairs) - most:,} more"
    )


def _rows(results: Sequence[Result], columns: list[str], format: str) -> str:
    cells = {column: [getattr(result, column) for result in results] for column in columns}
    joint = any(result.also for result in results)
    also = {"also": [_as_map(r.also, _PAIRS_SHOWN if format != "csv" else None) for r in results]}
    if joint and format != "csv":
        cells |= also
    # CSV always has the reason, and in the same place, because a program reads it.
    if format == "csv" or any(result.reason for result in results):
        cells["reason"] = [result.reason for result in results]
    if format == "csv" and any(result.explanation for result in results):
        cells["explanation"] = [*map(show_explained, results)]
    if joint:
        cells |= also
    shown = table(list(cells), zip(*cells.values(), strict=True), format)
    return shown + explanations(results, format)


def explanations(results: Sequence[Result], format: str) -> str:
    """The explanations of the results, as the text that follows their table."""
    texts = [show_explained(r) for r in results if r.explanation and format != "csv"]
    if format == "markdown":
        return "".join(f"\n{fenced(text)}" for text in texts)
    return "".join(f"\n{terminal.folded(text)}" for text in texts)
