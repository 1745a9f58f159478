"""Runs on a workload, each held against the workload's right answer."""

import csv
import json
import os
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from measuring import SECONDS, Run, measure
from workloads import EX, Workload

ROOT = Path(__file__).resolve().parents[2]
ORACLE = Path(sys.executable).with_name("shacl-oracle")
FHIR = Path(os.environ.get("SHARED") or ROOT.parent / "shared").resolve() / "fhir"
FHIR_MAP = "{FOCUS fhir:nodeRole fhir:treeRoot}@START"


@contextmanager
def written(workload: Workload) -> Iterator[Path]:
    with tempfile.TemporaryDirectory() as folder:
        workload.write(Path(folder))
        yield Path(folder)


def succeeded(run: Run) -> Run:
    if run.status:
        sys.exit(f"a command ended with status {run.status}")
    return run


def timed(
    name: str,
    workload: Workload,
    folder: Path,
    *options: str,
    right: str | None = None,
    seconds: float = SECONDS,
) -> tuple[float, float] | str:
    """Seconds for validation alone and for the process, or what went wrong."""
    if name == "pyshacl" and "shapes.ttl" not in workload.files:
        return "cannot express it"
    run = measure(
        sys.executable,
        Path(__file__).with_name("validators.py"),
        name,
        folder,
        *options,
        seconds=seconds,
    )
    if run.status:
        return f"over {seconds} s" if run.seconds >= seconds else "crashes"
    alone, conforming = json.loads(run.output.splitlines()[-1])
    return (alone, run.seconds) if conforming == (right or workload.conforming) else "wrong"


def check_all(workload: Workload, folder: Path, interpretation: str) -> Run:
    """`check --all` to CSV. Just the workload's foci may conform, and all other nodes must fail."""
    files = folder / "schema.shapes", folder / "graph.ttl"
    options = "--all", "--shape", "S", "-i", interpretation, "--format", "csv"
    run = measure(ORACLE, "check", *files, *options, seconds=10 * SECONDS)
    rows = csv.reader(run.output.splitlines()[1:])
    unfailing = sorted((row[0], row[3]) for row in rows if row[3] != "fails")
    foci = workload.focus if workload.conforming else []
    if run.status != 1 or unfailing != sorted((n.replace(EX, ":"), "conforms") for n in foci):
        sys.exit(f"check --all is wrong on {workload.name} under {interpretation}")
    return run
