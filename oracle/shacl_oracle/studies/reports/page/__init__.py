"""One HTML page that needs no other file and no network."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby
from pathlib import Path

import jinja2

from shacl_oracle.core.interpretations import changes
from shacl_oracle.core.model import Case, Json, Result
from shacl_oracle.core.version import VERSION
from shacl_oracle.evaluation import results
from shacl_oracle.formats.output.explanations import explanation_lines
from shacl_oracle.formats.output.printer import Printer
from shacl_oracle.studies.reports.divergence import divergent_first
from shacl_oracle.studies.reports.issues.findings import Finding
from shacl_oracle.studies.reports.issues.index import accused, headlines
from shacl_oracle.studies.reports.issues.prose import prose
from shacl_oracle.studies.reports.issues.sections import asked
from shacl_oracle.studies.reports.measure import Measurement
from shacl_oracle.studies.reports.page.rendering import as_html
from shacl_spec.readings import POINTS, PROFILE_MEANINGS, PROFILES, Interpretation
from shacl_spec.verdict import VERDICTS

_DRAWN_TRIPLES = 30
_SCHEMA_AND_GRAPH_CHARACTERS = 20_000
_SHADES = {0: "0", 1: "1 to 3", 4: "4 to 15", 16: "16 to 63", 64: "64 or more"}
"""The heat map's legend, by the least count that gets each shade."""
_COLUMNS = sorted(PROFILES, key=lambda name: name == "z-printed")
"""A phone shows two columns, and nothing conforms under `z-printed`, so that comes last."""


def page(m: Measurement, findings: Sequence[Finding], settings: results.Settings) -> str:
    cases = divergent_first(m)
    # One profile at a time, or each difference between two would be traced as well.
    columns = [results.compare(cases, [p], replace(settings, explain=True)) for p in _COLUMNS]
    numbers = {case.id: number for number, case in enumerate(cases)}
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(Path(__file__).parent),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.policies["json.dumps_kwargs"] = {"ensure_ascii": False, "separators": (",", ":")}
    environment.filters |= {"html": as_html, "accused": accused}
    return environment.get_template("page.html").render(
        findings=findings,
        headlines=headlines(findings),
        groups=[(kind.value, [*group]) for kind, group in groupby(findings, lambda f: f.text.kind)],
        version=VERSION,
        profiles={name: PROFILE_MEANINGS[name] for name in _COLUMNS},
        legend=_SHADES.values(),
        kinds={p.kind: [q for q in POINTS if POINTS[q].kind == p.kind] for p in POINTS.values()},
        verdicts=VERDICTS,
        points={point: dict(POINTS[point].readings) for point in POINTS},
        heat={p: {name: _heat(m, p, name, numbers) for name in _COLUMNS} for p in POINTS},
        cases=[_case(case, row) for case, *row in zip(cases, *columns, strict=True)],
    )


def _heat(m: Measurement, point: str, profile: str, numbers: dict[str, int]) -> Json:
    """For each other reading of the point, the cases whose verdict changes, and how."""
    base = PROFILES[profile]
    others: list[Json] = []
    for change in (c for c in changes(base) if c.point == point):
        effect = m.effect(base, after := base.but(*change))
        moves: dict[tuple[str, str], list[int]] = {}
        for case in effect.differing:
            move = m.verdict(case, base), m.verdict(case, after)
            moves.setdefault(move, []).append(numbers[case.id])
        listed = [[*move, cases] for move, cases in moves.items()]
        others.append(
            {
                "reading": change.reading,
                "undecided": effect.undecided,
                "moves": listed,
                "count": len(effect.differing),
                "unpaired": _missing_companions(point, after),
            }
        )
    most = max(other["count"] for other in others)
    mixed = most and not any(other["count"] for other in others if not other["unpaired"])
    shade = "mixed" if mixed else f"heat{sum(most >= least for least in _SHADES) - 1}"
    label = f"({most})" if mixed else str(most)
    return {"reading": base.of(point), "others": others, "label": label, "shade": shade}


def _missing_companions(point: str, reading: Interpretation) -> list[str]:
    """The other readings that a text pairs with this reading of the point, and that are absent."""
    together = prose()[point].changes
    if together.get(point) != reading.of(point):
        return []
    return [
        f"{other}={wanted}" for other, wanted in together.items() if reading.of(other) != wanted
    ]


def _case(case: Case, row: Sequence[Result]) -> Json:
    printer = Printer(case.question.prefixes)
    triples = sorted([printer.term(term) for term in t] for t in case.question.own_graph)
    # Profiles often share an explanation, and the page holds it once.
    reasons = [_reasons(result) for result in row]
    distinct = [entry for i, entry in enumerate(reasons) if entry not in reasons[:i]]
    return {
        "id": case.id,
        "why": case.why or "",
        "schema": _clipped(case.schema),
        "graph": _clipped(case.graph),
        "asked": asked(case),
        "nodes": [printer.term(node) for node, _ in case.question.pairs],
        "triples": triples[:_DRAWN_TRIPLES],
        "undrawn": max(len(triples) - _DRAWN_TRIPLES, 0),
        "verdicts": [result.verdict for result in row],
        "reasons": distinct,
        "reason_of": [distinct.index(entry) for entry in reasons],
    }


def _reasons(result: Result) -> Json:
    explanation = result.explanation or {}
    lines = explanation_lines(explanation, on_page=True)
    return {"text": "\n".join(lines), "tree": explanation.get("proof_tree")}


def _clipped(text: str) -> str:
    cut = len(text) - _SCHEMA_AND_GRAPH_CHARACTERS
    return text if cut <= 0 else f"{text[:-cut]}\n… and {cut:,} more characters"
