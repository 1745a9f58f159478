"""What an explanation costs, in processor time, against the plain verdict on the same question."""

import csv
import json
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from checked import FHIR, FHIR_MAP, ORACLE
from measuring import Run, measure
from targets import Target, ratio

_KINDS, _FIELDS = 150, 60
_TRAIL = 3000


def _check(*arguments: str | Path) -> Run:
    run = measure(ORACLE, "check", *arguments)
    if run.status not in (0, 1, 3):
        sys.exit(f"check ended with status {run.status} on {arguments[1]}")
    return run


def _explained(what: str, verdict: str, plain: Run, *asked: str | Path) -> Target:
    run = _check(*asked, "-i", "shex-2", "--format", "json", "--explain")
    result = json.loads(run.output)[0]
    if result["verdict"] != verdict or not result["explanation"].keys() & {"causes", "witness"}:
        sys.exit(f"{what} is not explained as {verdict}")
    return ratio(f"--explain, {what}", run.processor, plain.processor, 3)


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
            asked = schema, graph, "--node", ":n", "--shape", "S"
            yield _explained(what, verdict, _check(*asked, "-i", "shex-2"), *asked)


def long_trail() -> Iterator[Target]:
    """Each person fails because the next one does, and the last has no name."""
    with tempfile.TemporaryDirectory() as folder:
        schema, graph = Path(folder, "schema.shex"), Path(folder, "graph.ttl")
        schema.write_text(":S { :name LITERAL ; :knows @:S * }\n")
        graph.write_text("".join(f":n{i} :name {i} ; :knows :n{i + 1} .\n" for i in range(_TRAIL)))
        asked = schema, graph, "--node", ":n0", "--shape", "S"
        plain = _check(*asked, "-i", "shex-2")
        yield _explained(f"a trail of {_TRAIL:,} nodes", "fails", plain, *asked)


def fhir() -> Iterator[Target]:
    """The largest document of each verdict."""
    if not FHIR.is_dir():
        print(f"{FHIR} is absent, so its explanations are not timed", file=sys.stderr)
        return
    with (FHIR / "verdicts.tsv").open() as table:
        rows = [row for row in csv.DictReader(table, delimiter="\t") if not row["note"]]
    for verdict in ("conforms", "fails"):
        paths = (FHIR / "examples" / row["file"] for row in rows if row["shex.js"] == verdict)
        path = max(paths, key=lambda path: path.stat().st_size)
        asked = FHIR / "fhir.shex", path, "--map", FHIR_MAP
        plain = _check(*asked, "-i", "shex-2")
        yield _explained(f"{path.name}, {verdict}", verdict, plain, *asked)
        run = _check(*asked, "-i", "all", "--divergent", "--explain")
        yield ratio(f"-i all --divergent --explain, {path.name}", run.processor, plain.processor, 5)


def explanations() -> Iterator[Target]:
    yield from many_kinds()
    yield from long_trail()
    yield from fhir()
