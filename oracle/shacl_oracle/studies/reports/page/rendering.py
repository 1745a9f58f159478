"""A report's blocks as HTML, by way of their Markdown."""

import html
import re
from collections.abc import Sequence

from markdown_it import MarkdownIt

from shacl_oracle.formats.output.tables import markdown
from shacl_oracle.studies.reports.document import (
    Block,
    Drawing,
    Heading,
    Note,
    Table,
    Unintended,
    as_markdown,
)
from shacl_spec.verdict import VERDICTS

_MARKDOWN = MarkdownIt("commonmark", {"html": False}).enable("table")


def as_html(blocks: Sequence[Block]) -> str:
    linked = re.sub(r'href="([\w-]+)\.md"', r'href="#finding/\1"', "".join(map(_html, blocks)))
    return linked.replace('href="../', 'href="')  # the page lies one folder above the reports


def _html(block: Block) -> str:
    match block:
        case Heading(text, level):
            return f"<h{level + 1}>{html.escape(text)}</h{level + 1}>\n"
        case Drawing(cases):
            return f'<figure data-cases="{html.escape(" ".join(c.id for c in cases))}"></figure>\n'
        case Table(headers, rows):
            head = "".join(f"<th>{_inline(header)}</th>" for header in headers)
            table = f"<thead><tr>{head}</tr></thead><tbody>{''.join(map(_row, rows))}</tbody>"
            return f'<div class="scroll"><table>{table}</table></div>\n'
        case Note():
            return f'<div class="note">{_via_markdown(block)}</div>\n'
        case _:
            return _via_markdown(block)


def _via_markdown(block: Block) -> str:
    return str(_MARKDOWN.render(as_markdown([block])))


def _row(cells: Sequence[object]) -> str:
    """A table row. Colour shows whether a verdict is intended: `conforms` may be the fault."""
    differs = ' class="differs"' * any(isinstance(cell, Unintended) for cell in cells)
    return f"<tr{differs}>{''.join(map(_cell, cells))}</tr>"


def _cell(cell: object) -> str:
    if isinstance(cell, Unintended):
        return f'<td class="verdict unintended" title="not the intended verdict">{cell}</td>'
    return f'<td class="verdict">{cell}</td>' if cell in VERDICTS else f"<td>{_inline(cell)}</td>"


def _inline(cell: object) -> str:
    return str(_MARKDOWN.renderInline(markdown(cell)))
