"""FHIR's schema and its example documents, beside shex.js and pyrudof. Each has one core."""

import csv
import shutil
import sys
from collections.abc import Iterator, Sequence
from importlib.metadata import version
from importlib.util import find_spec
from pathlib import Path

from checked import FHIR, FHIR_MAP, ORACLE, ROOT
from measuring import Run, measure
from targets import Target, ratio

from shacl_oracle.formats.output.tables import table

_HERE = Path(__file__).parent
_MODULES = ROOT / "adapters" / "shexjs" / "node_modules"
_SCHEMA = FHIR / "fhir.shex"
_PYRUDOF_SECONDS = 120


def fhir() -> Iterator[Target]:
    if not (_SCHEMA.exists() and shutil.which("node") and (_MODULES / "@shexjs/parser").exists()):
        yield Target("FHIR", f"needs Node, shex.js and {FHIR}", "", False)
        return
    files, small = _documents()
    own, theirs = zip(*((_oracle(small), _shex_js(small)) for _ in range(2)), strict=True)
    what = "The smallest document, whole process"
    yield ratio(f"{what}: check / shex.js", min(own), min(theirs), 1)
    what = f"{len(files)} documents, whole process"
    yield ratio(f"{what}: check / shex.js", _oracle(files), _shex_js(files), 1 / 3)


def _documents() -> tuple[list[Path], list[Path]]:
    """All of them, and just the smallest."""
    files = sorted(FHIR.glob("examples/*.ttl"))
    return files, [min(files, key=lambda file: file.stat().st_size)]


def _published() -> dict[str, dict[str, str]]:
    with (FHIR / "verdicts.tsv").open(encoding="utf-8") as lines:
        return {row["file"]: row for row in csv.DictReader(lines, delimiter="\t")}


def _wrong(verdicts: dict[str, str], by_shex_js: bool = False) -> list[str]:
    """The disputed documents conform, and shex.js is expected to fail them."""
    expected = {
        name: "conforms" if row["note"] == "disputed" and not by_shex_js else row["shex.js"]
        for name, row in _published().items()
    }
    return [name for name, verdict in verdicts.items() if verdict != expected[name]]


def _printed(run: Run) -> dict[str, str]:
    lines = (line.split("\t") for line in run.output.splitlines())
    return {Path(file).name: verdict for file, verdict in lines}


def _checked(name: str, run: Run, verdicts: dict[str, str], files: Sequence[Path]) -> float:
    if (wrong := _wrong(verdicts, name == "shex.js")) or len(verdicts) != len(files):
        sys.exit(f"{name} has {len(verdicts)} verdicts on FHIR, wrong on {wrong}")
    return run.processor


def _oracle(files: Sequence[Path]) -> float:
    options = "--map", FHIR_MAP, "-i", "shex-2", "--format", "csv"
    run = measure(ORACLE, "check", _SCHEMA, *files, *options, seconds=600, one_core=True)
    verdicts: dict[str, str] = {}
    for row in csv.DictReader(run.output.splitlines()):
        if verdicts.get(name := Path(row.get("graph", files[0])).name, "conforms") == "conforms":
            verdicts[name] = row["verdict"]
    return _checked("check", run, verdicts, files)


def _shex_js(files: Sequence[Path]) -> float:
    node = "env", f"NODE_PATH={_MODULES}", "node", _HERE / "shexjs_check.js"
    run = measure(*node, _SCHEMA, *files, seconds=600, one_core=True)
    return _checked("shex.js", run, _printed(run), files)


def pyrudof() -> str:
    """A table of its times on the same work, for which there is no target."""
    if not (_SCHEMA.exists() and find_spec("pyrudof")):
        return table(["pyrudof"], [[f"needs pyrudof and {FHIR}"]], "markdown")
    files, small = _documents()
    rows = []
    for what, some in (("The smallest document", small), (f"{len(files)} documents", files)):
        program = sys.executable, _HERE / "pyrudof_check.py"
        run = measure(*program, _SCHEMA, *some, seconds=_PYRUDOF_SECONDS, one_core=True)
        verdicts, measured = _printed(run), f"{run.processor:.2f} s"
        if run.status:
            end = "stopped" if run.seconds >= _PYRUDOF_SECONDS else "crashed"
            measured = f"{end} after {measured}, with {len(verdicts)} done"
        rows.append([what, measured, f"{run.megabytes:.0f} MB", len(_wrong(verdicts))])
    headers = [f"pyrudof {version('pyrudof')}", "whole process", "memory", "other verdicts"]
    return table(headers, rows, "markdown")
