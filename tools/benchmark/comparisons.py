"""Measurements that have no target: other validators, larger graphs, everyday commands."""

import sys
import tempfile
import time
from importlib.metadata import version
from importlib.util import find_spec
from statistics import median

from checked import ORACLE, ROOT, check_all, succeeded, timed, written
from measuring import measure
from validators import VALIDATORS
from workloads import pairs, persons

from shacl_oracle.formats.output.tables import table

HUNTS = (
    ("z", "z+negation=local"),
    ("z", "z+one-of=exactly-one"),
    ("z", "z+repeat-zero=allowed"),
    ("z", "z+inc-triples=repeatable"),
    ("repaired", "repaired+reachability=strict"),
    ("draft-2015-06", "draft-2015-11"),
)


def peers() -> str:
    names = [name for name in VALIDATORS if find_spec(name)]
    size, rows = 10_000, []
    people = [persons(size), persons(size, ring=True), persons(size, ring=True, broken=True)]
    for workload in (*people, pairs(200), pairs(201)):
        seconds = 30 if workload in people else 10
        with written(workload) as folder:
            found = [timed(name, workload, folder, seconds=seconds) for name in names]
        if isinstance(own := found[0], str):
            sys.exit(f"the oracle on {workload.name}: {own}")
        cells = [x if isinstance(x, str) else f"{x[1]:.2f} s ({x[1] / own[1]:.1f}x)" for x in found]
        rows.append([workload.name, *cells])
    headers = ["whole process", *(f"{name} {version(name)}" for name in names)]
    missing = ", ".join(name for name in VALIDATORS if name not in names)
    return table(headers, rows, "markdown") + f"\nNot installed: {missing}\n" * bool(missing)


def scaling() -> str:
    rows = []
    for ring in (False, True):
        runs = []
        for workload in (persons(10_000, ring), persons(100_000, ring)):
            with written(workload) as folder:
                run = check_all(workload, folder, "repaired")
            runs.append(run)
            slower, larger = run.seconds / runs[0].seconds, run.megabytes / runs[0].megabytes
            cells = (
                f"{run.seconds:.2f} s ({slower:.1f}x)",
                f"{run.megabytes:.0f} MB ({larger:.1f}x)",
            )
            rows.append([workload.name, *cells])
    return table(["check --all", "time", "memory"], rows, "markdown")


def commands() -> str:
    from shacl_oracle import compare, load_cases

    files = ROOT / "examples/user.shapes", ROOT / "examples/people.ttl"
    small = ORACLE, "check", *files, "--node", ":ada", "--shape", "User"
    seconds = median(succeeded(measure(*small)).seconds for _ in range(9))
    rows = [["A small check, median of 9", f"{seconds:.2f} s"]]
    cases, started = load_cases(), time.perf_counter()
    rate = len(compare(cases, engine="literal")) / (time.perf_counter() - started)
    rows.append(["The literal engine on the corpus", f"{rate:.0f} verdicts a second"])
    hunts = [succeeded(measure(ORACLE, "hunt", "-i", a, "-i", b)).seconds for a, b in HUNTS]
    rows.append(["The slowest of six hunts", f"{max(hunts):.1f} s"])
    return table(["command", "measured"], rows, "markdown")


def report() -> str:
    with tempfile.TemporaryDirectory() as folder:
        run = succeeded(measure(ORACLE, "report", "--out", folder, seconds=3600))
    row = ["report, on all cores", f"{run.seconds:.0f} s"]
    return table(["command", "measured"], [row], "markdown")
