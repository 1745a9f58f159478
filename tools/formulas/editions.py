"""The paper with some of the reports' amendments made, and the interpretation that it then has."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import reduce

from formulas.claims import title
from formulas.paper import Paper
from formulas.syntax import PaperError, Paragraph
from shacl_oracle.studies.reports.issues.amendments import Amendment, Change, amendments
from shacl_oracle.studies.reports.issues.prose import prose
from shacl_spec.readings import PROFILES, Interpretation

Z, PRINTED = PROFILES["z"], PROFILES["z-printed"]

_PLACES = {
    "the declaration": r"(?s)\A.*?(?=\\where)",
    "the predicate": r"(?s)(?<=\\where).+",
    "the end": r"\Z",
}


def readings_of(amendment: Amendment) -> dict[str, str]:
    """The reading of each point that it stands for. One that mends a defect has none."""
    return prose()[amendment.name].changes


def _with(readings: dict[str, str]) -> Interpretation:
    return reduce(lambda reading, change: reading.but(*change), readings.items(), Z)


DEFECTS = [a for a in amendments().values() if not readings_of(a)]
"""Each mends a formula that no interpretation can take as printed."""
MISPRINTS = [a for a in amendments().values() if readings_of(a) and _with(readings_of(a)) == Z]
"""Each turns a reading of `z-printed` into that of `z`."""
OTHER_READINGS = [a for a in amendments().values() if a not in DEFECTS + MISPRINTS]
"""Each turns a reading of `z` into that of the draft."""

TREE_AT = Amendment(
    "treeAt",
    "With rulePaths as printed, treeAt is given a value outside its own domain.",
    [Change(["treeAt"], "(?=@ treeAt)", r"| \langle \rangle \in rulePaths(tree) ")],
)
"""No report proposes this, since the amendment to `rulePaths` makes it needless."""


@dataclass(frozen=True, eq=False)
class Edition:
    """The paper with the amendments in `made`. Its formulas must hold under `reading`."""

    name: str
    made: Sequence[Amendment]
    paper: Paper
    reading: Interpretation

    def paragraph(self, titled: str) -> Paragraph:
        return next(p for p in self.paper.paragraphs if title(p) == titled)


def edition(
    name: str, printed: Sequence[Paragraph], made: Sequence[Amendment], reading: Interpretation
) -> Edition:
    return Edition(name, made, Paper(amended(printed, made)), reading)


def toggled(printed: Sequence[Paragraph], amendment: Amendment) -> Edition:
    """The amended paper with one more amendment, or one fewer, and the reading to match."""
    made, readings = DEFECTS + MISPRINTS, readings_of(amendment)
    if amendment not in made:
        return edition(f"with {amendment.name}", printed, [*made, amendment], _with(readings))
    reading = _with({point: PRINTED.of(point) for point in readings})
    others = [other for other in made if other is not amendment]
    return edition(f"without {amendment.name}", printed, others, reading)


def amended(printed: Sequence[Paragraph], made: Iterable[Amendment]) -> list[Paragraph]:
    """Raises `PaperError` if the place of a change is not in the paper exactly once."""
    paragraphs = {title(p): p for p in printed}
    if len(paragraphs) < len(printed):
        raise PaperError("two of its paragraphs have the same name")
    for amendment in made:
        for change in amendment.changes:
            for titled in change.paragraphs:
                if titled not in paragraphs:
                    raise PaperError(f"it has no {titled}, which {amendment.name} amends")
                paragraphs[titled] = last = _changed(paragraphs[titled], change, amendment.name)
            if change.replaced == "the paragraph" and change.formula:
                new = last.rewritten(change.formula)
                paragraphs[amendment.name] = replace(new, withdrawn=False, added=True)
    # A withdrawn axiom stays in the list, since its function in spec/ must still agree with it.
    kept = (p for p in paragraphs.values() if not (p.withdrawn and p.names))
    return sorted(kept, key=lambda p: p.line)


def _changed(paragraph: Paragraph, change: Change, name: str) -> Paragraph:
    paragraph = replace(paragraph, amended_by=(*paragraph.amended_by, name))
    if change.replaced == "the prose":
        return paragraph
    if change.replaced == "the paragraph":
        return replace(paragraph, withdrawn=True)
    place = _PLACES.get(change.replaced, change.replaced)
    formula = f"\n{change.formula}\n" if change.replaced in _PLACES else change.formula
    source, count = re.subn(place, lambda _: formula, paragraph.source)
    if count != 1:
        raise PaperError(f"{name} finds {count} places to amend in {title(paragraph)}, not one")
    return paragraph.rewritten(source)
