"""Cases with the oracle's verdicts, as test suites for use without Python."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from shacl_oracle.core.interpretations import parse_interpretation
from shacl_oracle.core.model import Case, Result
from shacl_oracle.evaluation import engines, results
from shacl_oracle.formats.output.files import file_stems
from shacl_oracle.formats.output.manifest import NotationManifest
from shacl_oracle.formats.shex import Unsupported
from shacl_oracle.formats.shex.writing.manifest import ShexManifest
from shacl_oracle.studies.generator.rewriting import one_by_one

SHEX_FOLDER = "shex"


@dataclass(frozen=True)
class Export:
    files: dict[str, str]
    tests: int
    undecided: list[Result]
    not_in_shex: Counter[str]
    """How many tests each feature keeps out of the ShEx suite's form."""


def export(cases: Sequence[Case], interpretation: str, budget: int | None) -> Export:
    found = results.compare(cases, [interpretation], results.Settings(budget, progress=True))
    decided = [
        (c, r.verdict) for c, r in zip(cases, found, strict=True) if r.verdict != "undecided"
    ]
    tests = dict(zip(file_stems(case.id for case, _ in decided), decided, strict=True))
    reading, shex = parse_interpretation(interpretation), ShexManifest(interpretation)
    notation = NotationManifest(interpretation)
    refused: Counter[str] = Counter()
    for stem, (case, verdict) in tests.items():
        notation.add(stem, case, verdict)
        q = case.question
        alone = list(one_by_one(q)) if q.also else []
        singly = [engines.answer(single, reading, budget).verdict for single in alone]
        try:
            shex.add(stem, case, verdict, singly)
        except Unsupported as feature:
            refused[feature.args[0]] += 1
    files = notation.files()
    files |= {f"{SHEX_FOLDER}/{name}": text for name, text in shex.files().items()}
    return Export(files, len(tests), [r for r in found if r.verdict == "undecided"], refused)
