"""Tables as plain text, fitted to the terminal. In a pipe, each row stays on one line."""

import re
import shutil
from collections.abc import Callable, Iterator, Sequence
from itertools import zip_longest
from textwrap import indent
from unicodedata import combining, east_asian_width

Row = Sequence[str]

_GAP = "  "
_NARROWEST = len("ill-defined")
_PROSE = 30
"""The fewest columns in which sentences can be read."""
_SENTENCES = ("reason", "message", "meaning", "example")
"""The columns that can be understood under their row, without a heading."""


def available_width() -> int | None:
    """The width of the terminal on standard output, or what COLUMNS says."""
    return shutil.get_terminal_size((0, 0)).columns or None


def laid_out(head: Row, body: Sequence[Row], limit: int | None) -> str:
    """Columns under underlined headings, wrapped or stacked if they exceed the limit."""
    widths = _roomy(head, body)
    if limit is None or _total(widths) <= limit:
        return "".join([_heading(head, widths), *(_line(row, widths) for row in body)])
    tight = _tight(head, body)
    prose = len(head) > 1 and head[-1] in _SENTENCES
    below = prose and _total([*tight[:-1], min(tight[-1], _PROSE)]) > limit
    end = len(head) - below
    widths = _fitted(head[:end], tight[:end], limit, prose and not below)
    above = widths[0] < tight[0] and end > 2
    if above:
        widths = _fitted(head[1:end], tight[1:end], limit - len(_GAP), prose and not below)
    if _total(widths) + len(_GAP) * above > limit:
        return "".join(_records(head, body, limit))
    return "".join(_stacked(head, body, widths, limit, above, below))


def between_bars(head: Row, body: Sequence[Row]) -> str:
    """A Markdown table whose source is aligned too."""
    body = [[cell.strip() for cell in row] for row in body]
    widths = _roomy(head, body)
    first, *rest = (f"| {' | '.join(_padded(row, widths))} |\n" for row in (head, *body))
    return "".join([first, *(f"|{'-' * (width + 2)}" for width in widths), "|\n", *rest])


def fits(head: Row, body: Sequence[Row], limit: int | None) -> bool:
    """Whether each row can be on one line, if the headings take several."""
    return limit is None or _total(_tight(head, body)) <= limit


def paragraph(text: str, limit: int | None, indent: str = "") -> str:
    """The text in lines of that width, those after the first with an indent."""
    if limit is None or _width(text) <= limit:
        return text + "\n"
    first = _wrap(text, max(limit, _PROSE), " ")[0]
    rest = _wrap(text[len(first) :].lstrip(), max(limit - len(indent), _PROSE), " ")
    return f"\n{indent}".join([first, *filter(None, rest)]) + "\n"


def folded(text: str) -> str:
    """Wrap the lines that are too long for the terminal, and indent their continuations."""
    limit, lines = available_width(), text.removesuffix("\n").split("\n")
    return "".join(paragraph(x, limit, " " * (len(x) - len(x.lstrip()) + 4)) for x in lines)


def _columns(head: Row, body: Sequence[Row]) -> list[tuple[str, int]]:
    return [(name, max((_width(row[i]) for row in body), default=0)) for i, name in enumerate(head)]


def _roomy(head: Row, body: Sequence[Row]) -> list[int]:
    return [max(_width(name) + 2, cells) for name, cells in _columns(head, body)]


def _tight(head: Row, body: Sequence[Row]) -> list[int]:
    return [max([1, cells, *map(_width, _pieces(name))]) for name, cells in _columns(head, body)]


def _fitted(head: Row, tight: list[int], limit: int, prose: bool = False) -> list[int]:
    """Fit the table to the limit by narrowing its widest columns. Spare width goes to headings."""
    widths = list(tight)
    if prose:
        widths[-1] = min(widths[-1], limit - _total([*widths[:-1], 0]))
    widths = [min(width, limit) for width in widths]
    while _total(widths) > limit and max(widths) > _NARROWEST:
        widths[widths.index(max(widths))] -= 1
    for i in sorted(range(len(head)), key=lambda i: _width(head[i]) - widths[i]):
        if 0 < (more := _width(head[i]) - widths[i]) <= limit - _total(widths):
            widths[i] += more
    return widths


def _stacked(
    head: Row, body: Sequence[Row], widths: Sequence[int], limit: int, above: bool, below: bool
) -> Iterator[str]:
    """The first cell can go above its row, so that a name stays whole, and the last below it.

    Neither is printed again while it repeats.
    """
    cells, margin = slice(above, len(head) - below), _GAP * above
    yield paragraph(head[0], limit) * above + indent(_heading(head[cells], widths), margin)
    for before, row in zip([[None], *body], body, strict=False):
        if above and row[0] != before[0]:
            yield paragraph(row[0], limit)
        yield indent(_wrapped(row[cells], widths), margin)
        if below and row[-1] and row[-1] != before[-1]:
            yield indent(paragraph(row[-1], limit - 4), "    ")


def _records(head: Row, body: Sequence[Row], limit: int) -> Iterator[str]:
    """Lay out a table that has too many columns, with a line for each cell."""
    for row in body:
        for i, (name, cell) in enumerate(zip(head, row, strict=True)):
            if cell:
                yield paragraph(f"{_GAP * bool(i)}{name}: {cell}", limit, "      ")


def _heading(head: Row, widths: Sequence[int]) -> str:
    return _wrapped(head, widths, _evenly) + _line(["-" * width for width in widths], widths)


def _wrapped(
    row: Row, widths: Sequence[int], wrap: Callable[[str, int], list[str]] | None = None
) -> str:
    cells = map(wrap or _wrap, row, widths)
    return "".join(_line(line, widths) for line in zip_longest(*cells, fillvalue=""))


def _evenly(text: str, width: int) -> list[str]:
    """Wrap a heading as narrowly as it can be without taking more lines."""
    lines, word = _wrap(text, width), max(_width(piece.rstrip()) for piece in _pieces(text))
    narrower = (_wrap(text, less) for less in range(word, width) if len(lines) > 1)
    return next((other for other in narrower if len(other) == len(lines)), lines)


def _wrap(text: str, width: int, breaks: str = " +/-") -> list[str]:
    """Wrap text at spaces if possible, then at the other `breaks`, and last inside a word."""
    if _width(text) <= width:
        return [text]
    lines = [""]
    for piece in _split(text, width, breaks):
        if lines[-1] and _width(lines[-1] + piece.rstrip()) > width:
            lines.append("")
        lines[-1] += piece
    return [line.rstrip() for line in lines]


def _split(text: str, width: int, breaks: str) -> Iterator[str]:
    if _width(text.rstrip()) <= width:
        yield text
    elif not breaks:
        yield from text
    else:
        for piece in _pieces(text, breaks[0]):
            yield from _split(piece, width, breaks[1:])


def _pieces(text: str, breaks: str = " +-") -> list[str]:
    return re.split(f"(?<=[{re.escape(breaks)}])", text)


def _line(row: Row, widths: Sequence[int]) -> str:
    return _GAP.join(_padded(row, widths)).rstrip() + "\n"


def _padded(row: Row, widths: Sequence[int]) -> Iterator[str]:
    return (text + " " * (width - _width(text)) for text, width in zip(row, widths, strict=True))


def _total(widths: Sequence[int]) -> int:
    return sum(widths) + len(_GAP) * (len(widths) - 1)


def _width(text: str) -> int:
    if text.isascii():
        return len(text)
    return sum(1 + (east_asian_width(c) in "WF") for c in text if not combining(c))
