"""`shrink` on divergences in FHIR documents, beside a plain `check` of the same document."""

import json
import sys
from collections.abc import Iterator

from checked import FHIR, FHIR_MAP, ORACLE
from measuring import measure
from targets import Target, ratio

from shacl_oracle import check

_DIVERGENCES = (
    ("nutritionorder-example-diabeticsupplement", "z", "ill-defined", "conforms"),
    ("codesystem-concept-property-type", "draft-2015-11", "conforms", "fails"),
    ("distance.profile", "draft-2015-06", "ill-defined", "conforms"),
)
"""A document, an interpretation and its verdict, and that of `shex-2`. The last is the largest."""
_MOST_TRIPLES = 10


def shrinking() -> Iterator[Target]:
    if not (FHIR / "fhir.shex").exists():
        yield Target("shrink", f"needs {FHIR}", "", False)
        return
    for document, name, verdict, today in _DIVERGENCES:
        asked = FHIR / "fhir.shex", FHIR / "examples" / f"{document}.ttl", "--map", FHIR_MAP
        options = "-i", "shex-2", "--format", "json"
        plain = measure(ORACLE, "check", *asked, *options, one_core=True)
        run = measure(ORACLE, "shrink", *asked, "-i", name, *options, one_core=True)
        if run.status or not _is_right(run.output, {name: verdict, "shex-2": today}):
            sys.exit(f"shrink is wrong on {document} under {name}")
        what = f"{document}, {verdict} under {name}: shrink / check"
        yield ratio(what, run.processor, plain.processor, 5)


def _is_right(output: str, verdicts: dict[str, str]) -> bool:
    """Whether the case is small, and gets the verdicts when it is read back."""
    q = json.loads(output)["question"]
    asked = q["schema"], q["graph"], q["node"], q["shape"]
    small = q["graph"].count(" .\n") <= _MOST_TRIPLES
    return small and all(check(*asked, name).verdict == v for name, v in verdicts.items())
