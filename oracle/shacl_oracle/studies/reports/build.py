"""Each kind of `report`, as a mapping from file names to their text."""

from collections.abc import Sequence
from typing import Any

import hypothesis

from shacl_oracle.core.errors import InputError
from shacl_oracle.core.interpretations import files_of, parse_interpretation
from shacl_oracle.core.model import Case, Json
from shacl_oracle.evaluation.results import Settings
from shacl_oracle.formats.inputs.cases import load_cases
from shacl_oracle.formats.output.cases import case_of
from shacl_oracle.formats.output.files import file_stems
from shacl_oracle.formats.output.tables import to_json
from shacl_oracle.studies.generator.drawing import SEED
from shacl_oracle.studies.generator.survey import EXAMPLES, drawn_questions, survey
from shacl_oracle.studies.reports import divergence, names, sampled
from shacl_oracle.studies.reports.document import Block, as_markdown, as_text, for_pasting
from shacl_oracle.studies.reports.issues import reach
from shacl_oracle.studies.reports.issues.findings import Evidence, Finding, findings
from shacl_oracle.studies.reports.issues.index import index
from shacl_oracle.studies.reports.issues.own import own_reports
from shacl_oracle.studies.reports.issues.prose import readings_shown
from shacl_oracle.studies.reports.measure import Measurement
from shacl_oracle.studies.reports.page import page
from shacl_oracle.studies.reports.proposal import proposal

_PAIR_EXAMPLES = 500


def build(
    cases: Sequence[Case] | None,
    pair: Sequence[str],
    seed: int | None,
    examples: int | None,
    settings: Settings,
) -> dict[str, str]:
    seed = SEED if seed is None else seed
    if examples is not None and examples < 1:
        raise InputError("examples must be at least 1")
    if pair and len(pair) != 2:
        raise InputError("an issue report needs exactly two different interpretations")
    if any(files_of(parse_interpretation(name)) for name in pair):
        return _on_a_reading(cases, pair, seed, examples or _PAIR_EXAMPLES, settings)
    if pair:
        chosen = load_cases(()) if cases is None else cases
        return _on_a_pair(chosen, pair, seed, examples or _PAIR_EXAMPLES, settings)
    if cases is not None:
        return _tables(Measurement(cases, settings.jobs, settings.progress), [], settings)
    return on_the_corpus(_generated(seed, examples or EXAMPLES, settings), settings)


def _generated(seed: int, examples: int, settings: Settings) -> dict[str, Any]:
    """Everything that depends on the random sample, as `generator.json` holds it."""
    questions = drawn_questions(seed, examples, settings.jobs)
    surveyed = survey(questions, settings.jobs, settings.progress)
    counted = reach.from_survey(surveyed["points"])
    others = [name for name in reach.measured() if name not in counted]
    return {
        "seed": seed,
        "examples": len(questions),
        "hypothesis": hypothesis.__version__,
        **surveyed,
        **reach.tally(others, questions, settings.jobs, settings.progress),
    }


def on_the_corpus(drawn: Json, settings: Settings) -> dict[str, str]:
    m = Measurement(load_cases(()), settings.jobs, settings.progress, readings_shown())
    questions = [case.question for case in m.cases]
    tested = reach.tally(list(reach.TESTS), questions, settings.jobs, settings.progress)
    found = findings(Evidence(m, tested, drawn))
    files = _tables(m, found, settings) | sampled.render(drawn)
    for finding in found:
        for name in filter(None, (finding.text.name, finding.text.formerly)):
            files |= _both_forms(f"issues/{name}", finding.blocks)
    return files | {
        "generator.json": to_json(drawn),
        "issues/index.md": as_markdown(index(found, m)),
    }


def _on_a_pair(
    cases: Sequence[Case], pair: Sequence[str], seed: int, examples: int, settings: Settings
) -> dict[str, str]:
    a, b = pair
    written = own_reports(cases, a, b, _drawn_cases(seed, examples, settings), seed, settings)
    files: dict[str, str] = {}
    for stem, blocks in zip(file_stems(written), written.values(), strict=True):
        # The prefix keeps these apart from the bundled reports, which may share the folder.
        files |= _both_forms(f"issues/case-{stem}", blocks)
    return files


def _on_a_reading(
    cases: Sequence[Case] | None, pair: Sequence[str], seed: int, examples: int, settings: Settings
) -> dict[str, str]:
    found, blocks = proposal(cases, pair, _drawn_cases(seed, examples, settings), seed, settings)
    (stem,) = file_stems(["-".join(reading["name"] for reading in found["readings"])])
    return _both_forms(f"reading-{stem}", blocks) | {f"reading-{stem}.json": to_json(found)}


def _drawn_cases(seed: int, examples: int, settings: Settings) -> list[Case]:
    questions = drawn_questions(seed, examples, settings.jobs)
    return [case_of(str(number), question) for number, question in enumerate(questions)]


def _tables(m: Measurement, found: Sequence[Finding], settings: Settings) -> dict[str, str]:
    html = page(m, found, settings)
    return divergence.tables(m) | names.index(m.cases) | {"index.html": html}


def _both_forms(stem: str, blocks: Sequence[Block]) -> dict[str, str]:
    blocks = for_pasting(blocks)
    return {f"{stem}.md": as_markdown(blocks), f"{stem}.txt": as_text(blocks)}
