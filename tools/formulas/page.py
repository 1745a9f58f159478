"""Each paragraph beside its Python. The page has the paper's formulas, so it stays local."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined

from formulas import report
from formulas.checking import Result
from formulas.claims import title
from formulas.definitions import definitions, python_of
from formulas.syntax import Paragraph
from formulas.typesetting import typeset


def page(results: Sequence[Result], printed: Sequence[Paragraph]) -> str:
    """`results` are those of the amended paper. A rewritten paragraph is also shown as printed."""
    original = {title(paragraph): paragraph.source for paragraph in printed}
    entries = []
    for result in results:
        paragraph = result.paragraph
        sources = dict.fromkeys(
            [original.get(title(paragraph), paragraph.source), paragraph.source]
        )
        entries.append(
            {
                "result": result,
                "title": title(paragraph),
                "versions": [*map(typeset, sources)],
                "python": [definitions()[name] for name in python_of(paragraph)],
                "tallies": [checked.tally for checked in result.checked],
            }
        )
    loader = FileSystemLoader(Path(__file__).parent)
    jinja = Environment(loader=loader, autoescape=True, undefined=StrictUndefined, trim_blocks=True)
    return jinja.get_template("page.html").render(entries=entries, given=report.GIVEN)
