"""The part of each report that is written in advance, in texts/*.yaml."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum
from functools import cache
from pathlib import Path
from typing import Any

import yaml

from shacl_oracle.core.interpretations import parse_interpretation, spell
from shacl_oracle.formats.output.tables import Markup, markdown
from shacl_oracle.studies.reports.issues.amendments import amendments
from shacl_oracle.studies.reports.issues.sources import SOURCES
from shacl_spec.readings import POINTS, Interpretation


class Kind(Enum):
    """The kinds of problem that a report can be about, the gravest first."""

    wrong = "The draft's last version works against its own intent"
    live = "The question is open in today's ShEx or SHACL"
    disagree = "The paper gives other verdicts than the draft"
    surprise = "The draft gives a verdict that a schema's author would not expect"
    letter = "Verdicts change if a slip is taken to the letter, or a choice made otherwise"
    defect = "A formula or a rule cannot be used as printed"
    harmless = "No verdict changes by this alone"


@dataclass(frozen=True)
class Place:
    """Where a text deals with the matter and, if the text is at fault, what to write there."""

    at: str = ""
    """A place in the paper is given by the report's definitions instead."""
    lines: str = ""
    """Where that is in the linked file: a line, or a range such as `817-866`."""
    status: str = ""
    says: str = ""
    edit: str = ""
    text: str = ""
    formula: str = ""


@dataclass(frozen=True)
class Variant:
    """The same problem in another schema, which the replacement must cover too."""

    says: str
    examples: Mapping[str, str]


@dataclass(frozen=True, kw_only=True)
class Prose:
    name: str
    kind: Kind
    title: str
    problem: str
    places: Mapping[str, Place]
    """By source. The first is the text that the report is about."""
    definitions: Sequence[str] = ()
    section: str = ""
    """Of the paper, where no definition is concerned."""
    examples: Mapping[str, str] = field(default_factory=dict)
    """Cases on one schema and graph, each with its intended verdict."""
    variants: Sequence[Variant] = ()
    got: Mapping[str, str] = field(default_factory=dict)
    """The interpretations that stand for the accused texts, each with a caption."""
    fix: str = ""
    """The changes of reading that the replacement amounts to."""
    needs: Sequence[str] = ()
    """Reports whose replacements give the intended verdicts, in place of a fix of its own."""
    rewritten: str = ""
    """A case whose schema gets the intended verdict from the text as it stands."""
    contrasts: Sequence[Sequence[str]] = ()
    """Further pairs of interpretations that the example tells apart."""
    known: str = ""
    """What the people concerned already know of it. It comes straight after the problem."""
    cause: str = ""
    effect: str = ""
    headline: int = 0
    formerly: str = ""
    """An earlier name, under which it is published too."""

    @property
    def about(self) -> str:
        return next(iter(self.places))

    @property
    def start(self) -> str:
        """The interpretation that shows the problem, and from which its effect is measured."""
        return next(iter(self.got), SOURCES[self.about].profiles[0])

    @property
    def changes(self) -> dict[str, str]:
        fixes = filter(None, (self.fix, *(prose()[name].fix for name in self.needs)))
        return dict(change.split("=") for fix in fixes for change in fix.split("+"))

    @property
    def fixed(self) -> str:
        """The interpretation that `start` becomes once the proposed replacement is made."""
        reading = parse_interpretation(self.start)
        for change in self.changes.items():
            reading = reading.but(*change)
        return min(spell(reading, self.start.split("+")[0]), spell(reading), key=_changes_in)

    @property
    def interpretations(self) -> list[str]:
        """The interpretations under which the report shows verdicts."""
        contrasted = (name for pair in self.contrasts for name in pair)
        texts = (name for source in self.places for name in SOURCES[source].profiles)
        others = ["z"] * (self.about == "draft")
        return list(dict.fromkeys([*self.got, self.fixed, *contrasted, *texts, *others]))


def _changes_in(name: str) -> int:
    return name.count("+")


@cache
def prose() -> dict[str, Prose]:
    """The written part of each report, by name. The report on a point has the point's name."""
    files = sorted(Path(__file__).with_name("texts").glob("*.yaml"))
    loaded = (yaml.load(file.read_text("utf-8"), yaml.BaseLoader) for file in files)
    return {name: _entry(name, entry) for entries in loaded for name, entry in entries.items()}


def cited(name: str) -> str:
    """A link to another report, in words that still identify it once the link is taken off."""
    return f"[our report “{markdown(prose()[name].title)}”]({name}.md)"


def with_titles(written: str) -> Markup:
    """The text with each `[name](name.md)` spelled out as a citation."""
    return Markup(re.sub(r"\[[\w-]+\]\(([\w-]+)\.md\)", lambda link: cited(link[1]), written))


def _entry(name: str, entry: dict[str, Any]) -> Prose:
    if entry.get("paper") == "amended":
        amendment = amendments()[name]
        entry["paper"] = {"edit": amendment.edit, "formula": amendment.formulas}
    places = {key: Place(**entry.pop(key)) for key in list(entry) if key in SOURCES}
    if name in POINTS:
        entry.setdefault("definitions", POINTS[name].definitions)
    entry |= {"kind": Kind[entry["kind"]], "headline": int(entry.get("headline", 0))}
    entry["variants"] = [Variant(**variant) for variant in entry.get("variants", ())]
    return Prose(name=name, places=places, **entry)


def readings_shown() -> Iterator[Interpretation]:
    """The interpretations that a `Measurement` must cover for the reports to be written."""
    for text in prose().values():
        yield from map(parse_interpretation, text.interpretations)
