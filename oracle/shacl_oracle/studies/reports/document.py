"""A document as blocks, written out as Markdown or as plain text for a mailing list."""

import re
import textwrap
from collections.abc import Sequence
from dataclasses import dataclass

from shacl_oracle.core.model import Case
from shacl_oracle.formats.output.tables import Markup, fenced, markdown, table, visible

_WIDTH = 72
_CODE_OR_LINK = re.compile(r"(`+).+?\1(?!`)|\[([^]]*)\]\(([^) ]+)\)")


@dataclass(frozen=True)
class Heading:
    text: str
    level: int = 2


@dataclass(frozen=True)
class Bullets:
    items: Sequence[Markup]


@dataclass(frozen=True)
class Code:
    text: str
    language: str = "text"


@dataclass(frozen=True)
class Table:
    headers: Sequence[str]
    rows: Sequence[Sequence[object]]


@dataclass(frozen=True)
class Quote:
    """Plain text to be pasted elsewhere. A blank line starts a paragraph."""

    text: str


@dataclass(frozen=True)
class Drawing:
    """The graph that some cases share. Only the page can draw it."""

    cases: Sequence[Case]


class Note(Markup):
    """A paragraph that the page sets in small print."""


class Unintended(str):
    """A verdict in a table that is not the intended one. The page marks it and its row."""


Block = Heading | Bullets | Code | Table | Quote | Drawing | str
"""A string is a paragraph. It is escaped unless it is `Markup`."""


def code(value: object) -> Markup:
    """Inline code that the text cannot close. In a table, leave users' text plain instead."""
    text = visible(value)
    fence = "`" * (1 + max(map(len, re.findall("`+", text)), default=0))
    pad = " " * ("`" in text)
    return Markup(f"{fence}{pad}{text}{pad}{fence}")


def listed(items: Sequence[str]) -> str:
    return " and ".join(filter(None, (", ".join(items[:-1]), *items[-1:])))


def as_markdown(blocks: Sequence[Block]) -> str:
    return "\n".join(filter(None, map(_markdown, blocks)))


def for_pasting(blocks: Sequence[Block]) -> list[Block]:
    """The blocks with only the words of each relative link, which would be dead elsewhere."""

    def words(found: re.Match[str]) -> str:
        return found[2] if found[3] and "://" not in found[3] else found[0]

    return [
        type(block)(_CODE_OR_LINK.sub(words, block)) if isinstance(block, Markup) else block
        for block in blocks
    ]


def _markdown(block: Block) -> str:
    match block:
        case Heading(text, level):
            return f"{'#' * level} {markdown(text)}\n"
        case Bullets(items):
            return "".join(f"- {item}\n" for item in items)
        case Code(text, language):
            return fenced("\n".join(map(_visible_line, text.split("\n"))), language)
        case Table(headers, rows):
            return table(headers, rows, "markdown")
        case Quote(text):
            return ">\n".join(f"> {markdown(part)}\n" for part in text.splitlines() if part)
        case Drawing():
            return ""
        case Markup():
            return f"{block}\n"
        case _:
            # At the start of a line, these would begin a heading or a list.
            return re.sub(r"^(\d*)([#+=.)-])", r"\1\\\2", markdown(" ".join(block.split()))) + "\n"


def as_text(blocks: Sequence[Block]) -> str:
    return "\n".join(filter(None, map(_text, blocks)))


def _text(block: Block) -> str:
    match block:
        case Heading(text, level):
            title = _wrapped(text)
            return f"{title}{'=-'[level > 1] * max(map(len, title.splitlines()))}\n"
        case Bullets(items):
            return "".join(_wrapped(_unlinked(item), "* ", "  ") for item in items)
        case Code(text):
            return "".join(f"    {_visible_line(line)}\n" for line in text.rstrip().split("\n"))
        case Table(headers, rows):
            return textwrap.indent(table(headers, rows, "table"), "    ")
        case Quote(text):
            return "\n".join(_wrapped(part, "    ", "    ") for part in text.splitlines() if part)
        case Drawing():
            return ""
        case _:
            return _wrapped(_unlinked(block) if isinstance(block, Markup) else block)


def _unlinked(text: str) -> str:
    """Each link as its words and its address."""

    def plain(found: re.Match[str]) -> str:
        _, words, address = found.groups()
        return found[0] if address is None else f"{words} <{address}>"

    return _CODE_OR_LINK.sub(plain, text)


def _wrapped(text: str, first: str = "", rest: str = "") -> str:
    lines = textwrap.wrap(
        visible(" ".join(text.split())),
        _WIDTH,
        initial_indent=first,
        subsequent_indent=rest,
        break_long_words=False,
        break_on_hyphens=False,
    )
    return "".join(f"{line}\n" for line in lines)


def _visible_line(line: str) -> str:
    return visible(line.expandtabs(2))
