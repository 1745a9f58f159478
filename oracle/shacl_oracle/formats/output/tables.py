"""Tables for a terminal, Markdown and CSV, in which users' text stays text."""

import json
import re
from collections.abc import Iterable, Sequence

from shacl_oracle.formats.output import terminal

FORMATS = ("table", "markdown", "csv", "json")


class Markup(str):
    """Markdown that this program wrote, so it is not escaped."""


def table(
    headers: Sequence[str], rows: Iterable[Sequence[object]], format: str, width: int | None = None
) -> str:
    """The table in any format, ending in a newline. In JSON a row is an object.

    As plain text it is fitted to the width, by default the terminal's.
    """
    if format == "json":
        return to_json([dict(zip(headers, row, strict=True)) for row in rows])
    if format == "csv":
        return "".join([",".join(map(csv_cell, row)) + "\n" for row in (headers, *rows)])
    cell = markdown if format == "markdown" else visible
    head, *body = ([cell(value) for value in row] for row in (headers, *rows))
    if format == "markdown":
        return terminal.between_bars(head, body)
    return terminal.laid_out(head, body, width or terminal.available_width())


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"


def to_json(value: object) -> str:
    return json.dumps(value, indent=2, ensure_ascii=False) + "\n"


def visible(value: object) -> str:
    """One line, with control characters spelled out so that they cannot drive a terminal."""
    text = "" if value is None else str(value)
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() else c.encode("unicode_escape").decode() for c in text)


def markdown(value: object) -> str:
    if isinstance(value, Markup):
        return value
    text = visible(value).replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
    # An underscore inside a word is not emphasis.
    return re.sub(r"[\\`*\[\]|~$]|(?<![^\W_])_|_(?![^\W_])", r"\\\g<0>", text)


def fenced(text: str, language: str = "") -> str:
    """A code block that the text cannot close."""
    fence = "`" * max([3, *(len(run) + 1 for run in re.findall("`+", text))])
    return f"{fence}{language}\n{text.rstrip()}\n{fence}\n"


def csv_cell(value: object) -> str:
    """A value as a CSV cell, escaped where a spreadsheet would run it as a formula."""
    text = "" if value is None else str(value)
    formula = text.lstrip().startswith(("=", "+", "-", "@")) or text.startswith(("\t", "\r"))
    if formula and not re.fullmatch(r"[+-][0-9.]+", text):
        text = f"'{text}"
    return '"' + text.replace('"', '""') + '"' if re.search('[,"\r\n]', text) else text
