"""What `check` prints of many pairs: all of them as CSV, or those whose verdicts differ."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import chain

from shacl_oracle.core.batches import OF_THE_SCHEMA, VerdictMatrix, VerdictRow, about_the_node
from shacl_oracle.core.model import Result, diverge
from shacl_oracle.formats.output import terminal
from shacl_oracle.formats.output.results import CHECK_COLUMNS, explanations, grid, pairs_shown
from shacl_oracle.formats.output.tables import counted, csv_cell, markdown, visible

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


def worth_explaining(rows: Sequence[int], patterns: Sequence[VerdictRow]) -> list[int]:
    """Rows that differ only in a verdict on the schema would all get the same explanation."""
    chosen: list[int] = []
    seen: set[tuple[int, str]] = set()
    for row in rows:
        of_the_schema = {(i, v) for i, v in enumerate(patterns[row]) if v in OF_THE_SCHEMA}
        if about_the_node(patterns[row]) or not of_the_schema <= seen:
            chosen.append(row)
            seen |= of_the_schema
    return chosen


def show_divergent(
    matrix: VerdictMatrix, rows: Sequence[int], explained: list[list[Result]], format: str
) -> str:
    """A line for each pair, the reasons, and any explanations."""
    if not rows:
        return "No verdicts differ.\n"
    results = [matrix.results(row) for row in rows]
    several = len({row[0].shape for row in results}) > 1 or matrix.batch.also
    lines = [
        (pairs_shown(row[0]) if several else row[0].node, [r.verdict for r in row])
        for row in results
    ]
    heading = "asked" if several else f"as {results[0][0].shape}"
    shown = grid(heading, matrix.names, lines, format, terminal.available_width() or 80)
    if not explained:
        return shown + _reasons(results, format)
    brief = [[*map(_without_certificate, row)] for row in explained]
    note = "\nFor the typing and proof behind a `conforms`, leave out --divergent.\n"
    return shown + explanations(list(_merged(brief)), format) + note * (brief != explained)


def _without_certificate(result: Result) -> Result:
    """A certificate takes a screen, and the difference says what matters here."""
    if not (result.explanation and "typing" in result.explanation):
        return result
    return replace(result, explanation={"summary": result.explanation["summary"]})


def _reasons(rows: Sequence[list[Result]], format: str) -> str:
    names: dict[tuple[str, str], dict[str, None]] = {}
    for result in chain.from_iterable(rows):
        if result.reason:
            names.setdefault((result.verdict, result.reason), {})[result.interpretation] = None
    notes = [f"{v} under {', '.join(under)}: {reason}" for (v, reason), under in names.items()]
    if format == "markdown":
        return "".join(f"\n{markdown(note)}\n" for note in notes)
    room = terminal.available_width() or 80
    return "\n" * bool(notes) + "".join(terminal.paragraph(visible(n), room, "  ") for n in notes)


def _merged(rows: Sequence[list[Result]]) -> Iterator[Result]:
    """Interpretations that give one account of a pair share it, and a schema's is given once."""
    told: list[object] = []
    for row in rows:
        accounts: list[Result] = []
        for result in row:
            if result.verdict in OF_THE_SCHEMA:
                if (key := (result.interpretation, result.explanation)) in told:
                    continue
                told.append(key)
            same = (i for i, other in enumerate(accounts) if _account(other) == _account(result))
            if (i := next(same, None)) is None:
                accounts.append(result)
            else:
                names = f"{accounts[i].interpretation}, {result.interpretation}"
                accounts[i] = replace(accounts[i], interpretation=names)
        yield from accounts


def _account(result: Result) -> object:
    return result.verdict, result.explanation, result.difference


def divergence_summary(matrix: VerdictMatrix, counts: Mapping[VerdictRow, int], format: str) -> str:
    """A count for each pattern of verdicts, those on which all agree too, and the totals."""
    lines = [(f"{count:,}", pattern) for pattern, count in counts.items()]
    format = "markdown" if format == "markdown" else "table"
    noun = "question" if matrix.batch.also else "pair"
    shown = grid(f"{noun}s", matrix.names, lines, format, terminal.available_width() or 80)
    differing = {pattern: count for pattern, count in counts.items() if diverge(*pattern)}
    undecided = sum(count * pattern.count("undecided") for pattern, count in counts.items())
    totals = (
        f"{sum(differing.values()):,} of {counted(sum(counts.values()), noun)} diverge; "
        f"{counted(undecided, 'verdict')} undecided"
    )
    if only := sum(count for pattern, count in differing.items() if not about_the_node(pattern)):
        pairs = counted(only, noun)
        totals = f"On {pairs}, all that differs is whether the schema is well defined.\n{totals}"
    return f"{shown}\n{totals}"
