"""The issue report on each finding. Every verdict and count in one is computed here."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from shacl_oracle.core.interpretations import parse_interpretation
from shacl_oracle.core.model import Json
from shacl_oracle.formats.output.tables import Markup
from shacl_oracle.studies.generator.laws import LAWS
from shacl_oracle.studies.reports.document import (
    Block,
    Bullets,
    Code,
    Heading,
    Note,
    Table,
    code,
    listed,
)
from shacl_oracle.studies.reports.issues import sections
from shacl_oracle.studies.reports.issues.checks import FalseClaim, check
from shacl_oracle.studies.reports.issues.defects import DEMONSTRATIONS
from shacl_oracle.studies.reports.issues.demonstration import Demonstration
from shacl_oracle.studies.reports.issues.hardness import reduction
from shacl_oracle.studies.reports.issues.prose import Kind, Prose, cited, prose, with_titles
from shacl_oracle.studies.reports.issues.reach import TESTS, from_survey
from shacl_oracle.studies.reports.issues.sections import Reach
from shacl_oracle.studies.reports.measure import Measurement

_FURTHER = {"complexity": reduction}
"""Demonstrations that put the schema of a report's example to more graphs."""


@dataclass(frozen=True)
class Finding:
    text: Prose
    cases: int | None
    """How many cases of the corpus it touches, if that can be counted."""
    opening: list[Block]
    """The problem and the example."""
    rest: list[Block]

    @property
    def blocks(self) -> list[Block]:
        return [Heading(self.text.title, 1), *self.opening, *self.rest]


@dataclass(frozen=True)
class Evidence:
    corpus: Measurement
    tested: Json
    """The corpus's tally for the reports that have a test of reach."""
    survey: Json

    def between(self, a: str, b: str) -> Reach:
        x, y, m = parse_interpretation(a), parse_interpretation(b), self.corpus
        return Reach.of([(m.verdict(case, x), m.verdict(case, y)) for case in m.cases])

    def reach(self, text: Prose) -> Reach | None:
        """How many cases the problem affects, as both its report and the index state it."""
        if text.name in TESTS:
            return _tallied(self.tested, text.name)
        return self.between(text.start, text.fixed) if text.fix else None

    def drawn(self, text: Prose) -> Reach:
        if row := from_survey(self.survey["points"]).get(text.name):
            return Reach(row["differ"], row["total"], row["undecided"])
        return _tallied(self.survey, text.name)

    def verdicts(self, ids: list[str], name: str) -> list[str]:
        m = self.corpus
        return [m.verdict(m.by_id[id], parse_interpretation(name)) for id in ids]


def _tallied(tally: Json, name: str) -> Reach:
    counts = tally["reach"]
    return Reach(counts[name], counts["total"], tally["reach_undecided"].get(name, 0))


def findings(evidence: Evidence) -> list[Finding]:
    """A finding for each report: the gravest kind first, then those that affect the most cases."""
    found = [finding(text, evidence) for text in prose().values()]
    return sorted(found, key=lambda f: (list(Kind).index(f.text.kind), -(f.cases or 0)))


def finding(text: Prose, evidence: Evidence) -> Finding:
    check(text, evidence.corpus)
    reach = evidence.reach(text)
    names = text.interpretations if text.examples else [text.start]
    rest = [
        *([with_titles(text.cause)] if text.cause else []),
        *_variants(text, evidence),
        *_further(text, evidence),
        Heading("Where"),
        Bullets(sections.where(text)),
        Heading("Replacement"),
        *sections.replacement(text),
        Heading("What that changes"),
        *_effect(text, reach, evidence),
        *_reproduce(text, evidence),
        sections.background(names, evidence.survey["seed"], evidence.survey["hypothesis"]),
    ]
    opening = [*map(Markup, filter(None, (text.problem, text.known))), *_example(text, evidence)]
    return Finding(text, reach.count if reach else None, opening, rest)


def _example(text: Prose, evidence: Evidence) -> list[Block]:
    if text.kind is Kind.defect:
        return _demonstration(text, DEMONSTRATIONS[text.name]())
    ids = list(text.examples)
    verdicts = {caption: evidence.verdicts(ids, name) for name, caption in text.got.items()}
    cases = [evidence.corpus.by_id[id] for id in ids]
    return sections.example(cases, verdicts | {"Intended": list(text.examples.values())})


def _variants(text: Prose, evidence: Evidence) -> Iterator[Block]:
    for variant in text.variants:
        ids = listed([*map(code, variant.examples)])
        yield Markup(f"{variant.says} The corpus has this as {ids}.")
        blocks = _example(replace(text, examples=variant.examples), evidence)
        yield from (block for block in blocks if not isinstance(block, Note))


def _further(text: Prose, evidence: Evidence) -> list[Block]:
    if text.name not in _FURTHER:
        return []
    schema = evidence.corpus.by_id[next(iter(text.examples))].schema
    return _demonstration(text, _FURTHER[text.name](schema))


def _demonstration(text: Prose, shown: Demonstration) -> list[Block]:
    if not shown.shows_defect:
        raise FalseClaim(f"{text.name}: the demonstration does not show it")
    return [shown.setting, Table(shown.headers, shown.rows)]


def _effect(text: Prose, reach: Reach | None, evidence: Evidence) -> Iterator[Block]:
    yield from _effect_on_the_example(text, evidence)
    if reach is not None:
        drawn = evidence.drawn(text)
        if text.name in TESTS:
            yield Markup(
                f"Under {code(text.start)} the problem touches {sections.both(reach, drawn)}: "
                f"those in which {TESTS[text.name].description}."
            )
        else:
            yield sections.changed(text.start, text.fixed, reach, drawn)
    if text.effect:
        yield with_titles(text.effect)
    for a, b in text.contrasts:
        differ = evidence.between(a, b).among("corpus cases")
        yield Markup(f"{code(a)} and {code(b)} differ on {differ}, the example among them.")
    if laws := mended(text, evidence.survey):
        yield Markup(
            f"These laws are refuted under {code(text.start)}. The replacement removes the "
            "counterexample shown for each in the [table of laws that `shacl-oracle report` "
            "writes](../laws.md), and under `repaired`, which includes it, none was found:"
        )
        yield Bullets([Markup(f"{code(law)}: {LAWS[law].statement}") for law in laws])


def _effect_on_the_example(text: Prose, evidence: Evidence) -> Iterator[Block]:
    which = "each" if text.variants else "the"
    gets = f"{which} example gets the intended verdict{'s' * (len(text.examples) > 1)}."
    if text.kind is Kind.defect:
        yield "No verdict of the oracle changes, since it already reads the text as repaired here."
    elif text.rewritten:
        case = evidence.corpus.by_id[text.rewritten]
        yield f"No verdict changes, since the new words only describe. Rewritten so, {gets[:-1]}:"
        yield Code(case.schema)
    elif text.needs:
        others = listed([*map(cited, text.needs)])
        yield Markup(f"With the replacement in {others} ({code(text.fixed)}), {gets}")
    elif text.fix and text.kind is not Kind.harmless:
        yield f"With the replacement, {gets}"


def mended(text: Prose, survey: Json) -> list[str]:
    """The laws that a report's replacement restores.

    One counterexample gone proves little, so the law must also hold wherever it was tried.
    """
    # The survey tries one point at a time, and whole laws only under profiles. From anywhere but
    # the draft's last version, what holds under `repaired` may be owed to many other changes.
    if list(text.changes) != [text.name] or text.start != "draft-2015-11":
        return []
    cells = {(row["law"], row["interpretation"]): row for row in survey["laws"]}
    return [
        law
        for (law, name), row in cells.items()
        if name == text.start
        and text.name in row.get("counterexample", {}).get("mended_by", ())
        and cells[law, "repaired"]["holds"]
        and not cells[law, "repaired"]["refuted"]
    ]


def _reproduce(text: Prose, evidence: Evidence) -> list[Block]:
    if text.kind is Kind.defect:
        return sections.reproduce(f"shacl-oracle readings --defect {text.name}")
    ids = [*text.examples, *filter(None, [text.rewritten])]
    cases = [evidence.corpus.by_id[id] for id in ids]
    # A rewritten schema is meant to get the verdict of the report's one example.
    intended = [*text.examples.values()] * (1 + bool(text.rewritten))
    rows = [
        [name, *sections.mark_unintended(evidence.verdicts(ids, name), intended)]
        for name in text.interpretations
    ]
    return [
        *sections.reproduce(sections.compare_command(cases, text.interpretations)),
        Table(["interpretation", *ids], rows),
    ]
