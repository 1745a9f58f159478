"""What `check` prints of many pairs: all of them as CSV, or those whose verdicts differ."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import chain

from shacl_oracle.core.batches import OF_THE_SCHEMA, VerdictMatrix, about_the_node, ranked
from shacl_oracle.core.divergence import BlanketVerdict, Divergence, DivergenceCause
from shacl_oracle.core.model import Result, diverge
from shacl_oracle.formats.output import terminal
from shacl_oracle.formats.output.results import CHECK_COLUMNS, explanations, grid, pairs_shown
from shacl_oracle.formats.output.tables import counted, csv_cell, markdown, table, visible

_CHUNK = 20_000


def csv_chunks(matrix: VerdictMatrix) -> Iterator[str]:
    """What `show_check` gives for every row of single pairs, with no Result for each."""
    yield ",".join([*CHECK_COLUMNS, "reason"]) + "\n"
    batch = matrix.batch
    shapes = {shape: csv_cell(shape) for shape in set(batch.shapes)}
    for start in range(0, len(batch.nodes), _CHUNK):
        part = slice(start, start + _CHUNK)
        nodes, lines = _cells(batch.nodes[part]), []
        for name, column in zip(matrix.names, matrix.columns, strict=True):
            ids = list(map(id, answers := column[part]))  # equal answers are mostly one object
            ends = {
                key: ",".join(map(csv_cell, (name, a.verdict, a.engine, a.reason)))
                for key, a in dict(zip(ids, answers, strict=True)).items()
            }
            rows = zip(nodes, batch.shapes[part], ids, strict=True)
            lines.append([f"{node},{shapes[shape]},{ends[key]}\n" for node, shape, key in rows])
        yield "".join(chain.from_iterable(zip(*lines, strict=True)))


def _cells(nodes: Sequence[str]) -> list[str]:
    return [
        node
        if node[0] in ":<" and "," not in node and '"' not in node and node.isprintable()
        else '"' + node.replace('"', '""') + '"'
        if node[0] == '"'
        else csv_cell(node)
        for node in nodes
    ]


def show_divergence(found: Divergence, explained: list[list[Result]], format: str) -> str:
    """The blanket verdicts, the pairs that differ, any explanations, the counts and the causes."""
    blankets = [(b.interpretation, f"{b.verdict} for every pair", b.reason) for b in found.blankets]
    parts = [_notes(blankets, format)]
    if len(found.matrix.names) > 1 or found.rows or not blankets:
        parts.append(_divergent_pairs(found, explained, format))
        parts.append(verdict_counts(found.matrix, format, found.blankets) + "\n")
    else:
        parts.append("That leaves no two interpretations to compare pair by pair.\n")
    if found.causes:
        rows = [(" and ".join(c.points), f"{c.pairs:,}", _example(c)) for c in found.causes]
        parts.append(table(["cause", "pairs", "example"], rows, format, _width()))
    return "\n".join(filter(None, parts))


def _width() -> int:
    return terminal.available_width() or 80


def _example(cause: DivergenceCause) -> str:
    verdicts = (f"{result.verdict} under {result.interpretation}" for result in cause.example)
    return f"{pairs_shown(cause.example[0])}: {', '.join(verdicts)}"


def _divergent_pairs(found: Divergence, explained: list[list[Result]], format: str) -> str:
    matrix = found.matrix
    if not found.rows:
        return f"No {'other ' * bool(found.blankets)}verdicts differ.\n"
    results = [matrix.results(row) for row in found.rows]
    several = len({row[0].shape for row in results}) > 1 or matrix.batch.also or matrix.batch.graphs
    lines = [
        (pairs_shown(row[0]) if several else row[0].node, [r.verdict for r in row])
        for row in results
    ]
    heading = "asked" if several else f"as {results[0][0].shape}"
    shown = grid(heading, matrix.names, lines, format, _width())
    if not explained:
        reasons = [(r.interpretation, r.verdict, r.reason) for row in results for r in row]
        return "\n".join(filter(None, [shown, _notes(reasons, format)]))
    proved = any(result.conforms for row in explained for result in row)
    note = "\nFor the proof behind a `conforms`, leave out --divergent.\n"
    return shown + explanations(list(_merged(explained)), format) + note * proved


def _notes(reasons: Iterable[tuple[str, str, str | None]], format: str) -> str:
    """Each verdict and its reason once, with the interpretations that give it."""
    names: dict[tuple[str, str], dict[str, None]] = {}
    for name, verdict, reason in reasons:
        if reason is not None:
            names.setdefault((verdict, reason), {})[name] = None
    notes = [f"{v} under {', '.join(under)}: {reason}" for (v, reason), under in names.items()]
    if format == "markdown":
        return "\n".join(f"{markdown(note)}\n" for note in notes)
    return "".join(terminal.paragraph(visible(note), _width(), "  ") for note in notes)


def _merged(rows: Sequence[list[Result]]) -> Iterator[Result]:
    """Merge a pair's results that have the same explanation. A schema's fault is explained once."""
    told: list[object] = []
    for row in rows:
        merged: list[Result] = []
        for result in row:
            if result.verdict in OF_THE_SCHEMA:
                if (key := (result.interpretation, result.explanation)) in told:
                    continue
                told.append(key)
            wanted = _explanation_key(result)
            same = (i for i, other in enumerate(merged) if _explanation_key(other) == wanted)
            if (i := next(same, None)) is None:
                merged.append(result)
            else:
                names = f"{merged[i].interpretation}, {result.interpretation}"
                merged[i] = replace(merged[i], interpretation=names)
        yield from merged


def _explanation_key(result: Result) -> object:
    """Equal for results with the same verdict and causes, whatever their summaries say."""
    why = result.explanation or {}
    return result.verdict, why.get("causes") or why, result.difference


def verdict_counts(matrix: VerdictMatrix, format: str, aside: Sequence[BlanketVerdict] = ()) -> str:
    """A count for each combination of verdicts, those on which all agree too, and the totals."""
    counts = ranked(matrix.verdict_rows())
    lines = [(f"{count:,}", verdicts) for verdicts, count in counts.items()]
    noun = "question" if matrix.batch.also else "pair"
    shown = grid(f"{noun}s", matrix.names, lines, format, _width())
    differing = {verdicts: count for verdicts, count in counts.items() if diverge(*verdicts)}
    undecided = sum(count * verdicts.count("undecided") for verdicts, count in counts.items())
    totals = (
        f"{sum(differing.values()):,} of {counted(sum(counts.values()), noun)} diverge"
        f"{' under these interpretations' * bool(aside)}; "
        f"{counted(undecided, 'verdict')} undecided"
    )
    if only := sum(count for verdicts, count in differing.items() if not about_the_node(verdicts)):
        pairs = counted(only, noun)
        totals = f"On {pairs}, all that differs is whether the schema is well defined.\n{totals}"
    return f"{shown}\n{totals}"
