"""What a hunt found, for the screen and as a case."""

from collections.abc import Sequence
from importlib.metadata import version
from typing import Any

from shacl_oracle.core.interpretations import differing_points, files_of, parse_interpretation
from shacl_oracle.core.model import Case, Question
from shacl_oracle.evaluation import engines
from shacl_oracle.formats.output.cases import case_id, case_of, texts_of
from shacl_oracle.formats.output.printer import Printer
from shacl_oracle.formats.output.tables import table, to_json
from shacl_oracle.replacing.files import replaced_by
from shacl_oracle.studies.generator import exhaustive
from shacl_oracle.studies.generator.hunting import Comparison, HuntOutcome
from shacl_oracle.studies.generator.intermediates import show
from shacl_spec.readings import POINTS

RECORDED = "The oracle recorded these verdicts; they were not derived beforehand."


def recorded(
    id: str,
    question: Question,
    names: Sequence[str],
    why: str,
    cites: Sequence[str],
    engine: str = "literal",
) -> Case:
    """A case that expects what the engine says today, under z and repaired too."""
    verdicts = {
        name: engines.answer(question, parse_interpretation(name), engine=engine).verdict
        for name in (*names, "z", "repaired")
    }
    expect = {name: verdict for name, verdict in verdicts.items() if verdict != "undecided"}
    cited = tuple(dict.fromkeys(cites))
    return case_of(id, question, why=f"{why} {RECORDED}", cites=cited, expect=expect)


def witness_case(question: Question, names: Sequence[str], on: str | None = None) -> Case:
    a, b = map(parse_interpretation, names)
    why = f"A shrunk question on which {' and '.join(names)} differ in {on or 'the verdict'}."
    cites = [name for point in differing_points(a, b) for name in POINTS[point].definitions]
    for file in (*files_of(a), *files_of(b)):
        if (file in files_of(a)) != (file in files_of(b)):
            cites += [name.removesuffix("_axiom") for name in replaced_by(file)]
    cites = [on] if on else cites
    return recorded(case_id("hunt", question, list(names), on), question, names, why, cites)


def show_asked(case: Case) -> str:
    pairs = (f"{n} have shape {T}" for n, T in ((case.node, case.shape), *case.also))
    asked = f"Does {' and '.join(pairs)}{', in one typing' * bool(case.also)}?\n"
    return "\n".join([case.schema, case.graph, asked])


def show_hunt(
    search: HuntOutcome,
    comparison: Comparison,
    names: Sequence[str],
    seed: int,
    largest: int | None,
    format: str,
) -> str:
    scope: dict[str, Any] = {"seed": seed, "hypothesis": version("hypothesis")}
    among = f"{search.tried:,} random questions (seed {seed})"
    if largest is not None:
        scope = {"size": largest, "vocabulary": exhaustive.SCOPE}
        among = f"{search.tried:,} questions of size up to {largest}"
    totals = {
        "tried": search.tried,
        "undecided": search.undecided,
        "on": comparison.on or "verdict",
    }
    if search.witness is None:
        if format == "json":
            return to_json({"found": False} | totals | scope)
        every = "all " if largest else ""
        vocabulary = f"They cover {exhaustive.SCOPE}.\n" if largest else ""
        return f"No difference among {every}{among}; {search.undecided:,} undecided.\n{vocabulary}"
    case = case_of("hunt", search.witness)
    values = [
        show(comparison.on, value, Printer()) if comparison.on else value
        for value in comparison.values(search.witness)
    ]
    if format == "json":
        found = {"question": texts_of(case), "values": dict(zip(names, values, strict=True))}
        return to_json({"found": True} | totals | scope | found)
    rows = table(["interpretation", str(totals["on"])], zip(names, values, strict=True), "table")
    closing = f"Found among {among}; {search.undecided:,} undecided.\n"
    return "\n".join([show_asked(case), rows, closing])
