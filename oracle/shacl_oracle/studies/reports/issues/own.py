"""An issue report on a user's own case, for a pair of interpretations."""

import warnings
from collections.abc import Iterator, Sequence
from dataclasses import replace

import hypothesis

from shacl_oracle.core.errors import InputError, InputWarning
from shacl_oracle.core.interpretations import parse_interpretation
from shacl_oracle.core.model import Case, diverge
from shacl_oracle.evaluation import results
from shacl_oracle.formats.inputs.cases import bundled_corpus, load_cases
from shacl_oracle.formats.output.cases import dump_cases, shex_labels
from shacl_oracle.formats.output.explanations import show_explained
from shacl_oracle.formats.output.results import by_case
from shacl_oracle.formats.output.tables import Markup
from shacl_oracle.formats.shex.reading import ShexSchema
from shacl_oracle.formats.shex.writing.folding import schema_text
from shacl_oracle.studies.generator.shrinkers import ask_shex
from shacl_oracle.studies.reports.document import Block, Bullets, Code, Heading, code, listed
from shacl_oracle.studies.reports.issues import sections
from shacl_oracle.studies.reports.issues.prose import Kind, prose
from shacl_oracle.studies.reports.issues.sections import Reach
from shacl_spec.readings import POINTS


def own_reports(
    cases: Sequence[Case],
    a: str,
    b: str,
    generated: Sequence[Case],
    seed: int,
    settings: results.Settings,
) -> dict[str, list[Block]]:
    """A report on each of the cases that diverge, by id. The verdict under b is intended."""

    def verdicts(sample: Sequence[Case]) -> list[tuple[str, str]]:
        return [
            (x.verdict, y.verdict) for x, y in by_case(results.compare(sample, [a, b], settings))
        ]

    rows = list(zip(cases, verdicts(cases), strict=True))
    divergent = [case for case, pair in rows if diverge(*pair)]
    if not divergent:
        seen = "; ".join(f"{case.id}: {' and '.join(pair)}" for case, pair in rows[:3])
        raise InputError(f"there is nothing to report: {a} and {b} diverge on no case ({seen})")
    reach = sections.changed(a, b, *(Reach.of(verdicts(x)) for x in (load_cases(()), generated)))
    background = sections.background([a, b], seed, hypothesis.__version__)
    return {case.id: [*_report(_as_shown(case), a, b, reach), background] for case in divergent}


def _as_shown(case: Case) -> Case:
    """A ShEx case in ShExC, read again so that lines count from the top of the report's example."""
    q = case.question
    if not (q.origins and isinstance(schema := q.origins.schema, ShexSchema) and shex_labels(q)):
        return case
    text = case.schema.strip() if schema.documents[0].from_shexc else schema_text(schema.whole)
    with warnings.catch_warnings(action="ignore", category=InputWarning):  # given once already
        pairs = zip((node for node, _ in q.pairs), shex_labels(q), strict=True)
        question = ask_shex(text, q.own_graph, pairs, q.prefixes)
    return replace(case, schema=text, question=question)


def _report(case: Case, a: str, b: str, reach: Markup) -> list[Block]:
    first, second = found = results.compare([case], [a, b], results.Settings(explain=True))
    assert second.difference is not None
    points = [entry["point"] for entry in second.difference["points"]]
    hedge = "" if second.difference["smallest"] else ", though fewer points may do"
    verdicts = {f"Got, under {a}": [first.verdict], f"Intended, as under {b}": [second.verdict]}
    return [
        Heading(f"{case.id}: {first.verdict} under {a}, {second.verdict} under {b}", 1),
        Markup(
            f"The example below gets {code(first.verdict)} under {code(a)}, where "
            f"{code(second.verdict)} is intended. The difference is due to the reading of "
            f"{listed([*map(code, points)])}{hedge}."
        ),
        *sections.example([case], verdicts),
        Heading("Where"),
        Bullets([*dict.fromkeys(place for point in points for place in _where(point))]),
        Heading("Replacement"),
        *(block for point in points for block in _replacement(point, a, b)),
        Heading("What that changes"),
        "With those readings, the example gets the intended verdict.",
        reach,
        *_reproduction(case, [a, b]),
        Code("\n".join(show_explained(replace(result, difference=None)) for result in found)),
    ]


def _reproduction(case: Case, names: Sequence[str]) -> list[Block]:
    """The command that reproduces the case, after a case file if the case came from none."""
    if case.file:
        paths = [] if case.file.startswith(str(bundled_corpus())) else [case.file]
        return sections.reproduce(sections.compare_command([case], names, *paths))
    heading, command = sections.reproduce(sections.compare_command([case], names, "case.yaml"))
    text = Code(dump_cases([case]).rstrip(), "yaml")
    return [heading, Markup("Save this as `case.yaml`:"), text, "Then run:", command]


def _where(point: str) -> list[Markup]:
    text = prose()[point]
    # A live report is about a later text, and the user's case is not.
    if text.kind is Kind.live:
        text = replace(text, places={}, definitions=POINTS[point].definitions)
    return sections.where(text)


def _replacement(point: str, a: str, b: str) -> Iterator[Block]:
    """The proposed wording: the bundled report's if it proposes b's reading, or else b's own."""
    text, meanings = prose()[point], POINTS[point].readings
    old, new = (parse_interpretation(name).of(point) for name in (a, b))
    yield Markup(f"{code(a)} reads {code(point)} as {code(old)}: {meanings[old]}")
    if text.changes.get(point) == new:
        yield from sections.replacement(text)
    else:
        yield Markup(f"Read it as {code(new)} instead: {meanings[new]}")
