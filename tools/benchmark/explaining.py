"""What an explanation costs, against the plain verdict on the same question."""

import csv
import json
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from checked import ORACLE, ROOT
from measuring import measure
from targets import Target, ratio

FHIR = ROOT.parent / "shared" / "fhir"
_ROOTS = "--map", "{FOCUS fhir:nodeRole fhir:treeRoot}@START"
_KINDS, _FIELDS = 150, 60


def _best(*arguments: str | Path) -> tuple[float, str]:
    """The shorter of two times for `check`, and what it printed."""
    runs = [measure(ORACLE, "check", *arguments) for _ in range(2)]
    if any(run.status not in (0, 1, 3) for run in runs):
        sys.exit(f"check ended with status {runs[0].status} on {arguments[1]}")
    return min(run.seconds for run in runs), runs[0].output


def _explained(what: str, verdict: str, *asked: str | Path) -> Target:
    options = "-i", "shex-2", "--format", "json"
    plain, _ = _best(*asked, *options)
    seconds, output = _best(*asked, *options, "--explain")
    result = json.loads(output)[0]
    if result["verdict"] != verdict or not result["explanation"].keys() & {"causes", "witness"}:
        sys.exit(f"{what} is not explained as {verdict}")
    return ratio(f"--explain / verdict, {what}", seconds, plain, 3)


def many_kinds() -> Iterator[Target]:
    """A type selects one of many wide shapes, as in FHIR."""
    fields = " ; ".join(f":f{i} @:Value ?" for i in range(_FIELDS))
    choice = " AND ".join(f"(NOT {{ a [:K{i}] }} OR @:R{i})" for i in range(_KINDS))
    kinds = "".join(f":R{i} CLOSED {{ a [:K{i}] ; {fields} }}\n" for i in range(_KINDS))
    with tempfile.TemporaryDirectory() as folder:
        schema, graph = Path(folder, "schema.shex"), Path(folder, "graph.ttl")
        schema.write_text(f":S {choice}\n{kinds}:Value {{ :value LITERAL }}\n")
        for verdict, value in (("conforms", '"x"'), ("fails", ":x")):
            graph.write_text(f":n a :K0 ; :f0 [ :value {value} ] .\n")
            what = f"{_KINDS} kinds, {verdict}"
            yield _explained(what, verdict, schema, graph, "--node", ":n", "--shape", "S")


def fhir() -> Iterator[Target]:
    """The smallest, the median and the largest document of each verdict."""
    if not FHIR.is_dir():
        print("../shared/fhir is absent, so its explanations are not timed", file=sys.stderr)
        return
    with (FHIR / "verdicts.tsv").open() as table:
        rows = [row for row in csv.DictReader(table, delimiter="\t") if not row["note"]]
    for verdict in ("conforms", "fails"):
        paths = (FHIR / "examples" / row["file"] for row in rows if row["shex.js"] == verdict)
        by_size = sorted(paths, key=lambda path: path.stat().st_size)
        for path in (by_size[0], by_size[len(by_size) // 2], by_size[-1]):
            asked = FHIR / "fhir.shex", path, *_ROOTS
            yield _explained(path.name, verdict, *asked)
            plain, _ = _best(*asked, "-i", "shex-2")
            seconds, _ = _best(*asked, "-i", "all", "--divergent", "--explain")
            yield ratio(f"-i all --divergent --explain / check, {path.name}", seconds, plain, 5)


def explanations() -> Iterator[Target]:
    yield from many_kinds()
    yield from fhir()
