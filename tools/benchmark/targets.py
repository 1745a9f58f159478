"""The measurements that have a target. Most are the ratio of two times in the same run."""

import sys
from collections.abc import Iterator
from dataclasses import dataclass, replace
from importlib.util import find_spec
from pathlib import Path

import workloads
from checked import check_all, succeeded, timed, written
from measuring import measure
from workloads import Workload

NOISE = 1.2
"""Equal work can differ by this much, so a target of parity or proportion allows it."""

_BARE_PARSE = """import sys, time, pyoxigraph
started = time.perf_counter()
for _ in pyoxigraph.parse(path=sys.argv[1], format=pyoxigraph.RdfFormat.TURTLE): pass
print(time.perf_counter() - started)"""


@dataclass(frozen=True)
class Target:
    what: str
    measured: str
    most: str
    met: bool


def ratio(what: str, value: float, against: float, most: float, unit: str = "s") -> Target:
    measured = f"{value / against:.2f}x ({value:.2f} {unit} / {against:.2f} {unit})"
    return Target(what, measured, f"{most:.3g}x", value <= most * against)


def amount(what: str, value: float, most: float, unit: str) -> Target:
    return Target(what, f"{value:.2f} {unit}", f"{most:g} {unit}", value <= most)


def _timed(
    name: str, workload: Workload, folder: Path, *options: str, right: str | None = None
) -> tuple[float, float]:
    if isinstance(found := timed(name, workload, folder, *options, right=right), str):
        sys.exit(f"{name} {' '.join(options)} on {workload.name}: {found}")
    return found


def best(workload: Workload, *options: str, right: str | None = None) -> float:
    """The shorter of two times that the engines take, without reading or printing."""
    with written(workload) as folder:
        return min(_timed("engines", workload, folder, *options, right=right)[0] for _ in range(2))


def papers(count: int = 50_000) -> Iterator[Target]:
    for contested in (False, True):
        small, large = (workloads.papers(n, contested) for n in (count // 10, count))
        runs = (large, "z"), (large, "repaired"), (small, "z")
        alone = [best(workload, name) for workload, name in runs]
        whole = []
        for workload, name in runs:
            with written(workload) as folder:
                whole.append(check_all(workload, folder, name).seconds)
        for part, (z, repaired, tenth) in (("check --all", whole), ("validation", alone)):
            yield ratio(f"{large.name}, {part}: z / repaired", z, repaired, 3)
            yield ratio(f"{large.name}, {part} under z: all / a tenth", z, tenth, 12)


def choices() -> Iterator[Target]:
    many = workloads.values(1000)
    yield amount(f"{many.name}, validation under z", best(many, "z"), 1, "s")
    formulas = [workloads.random_formula(50, 215, seed) for seed in range(6)]
    satisfiable = sum(formula.conforming for formula in formulas)
    what = f"{formulas[0].name}, validation under z: the slowest of 6 ({satisfiable} satisfiable)"
    yield amount(what, max(best(formula, "z") for formula in formulas), 1, "s")


def shex_2(count: int = 50_000) -> Iterator[Target]:
    for workload in (workloads.persons(count, ring=True), workloads.papers(count)):
        times = (best(workload, name) for name in ("shex-2", "repaired"))
        yield ratio(
            f"{workload.name}, validation: shex-2 / repaired", next(times), next(times), NOISE
        )


def budget(steps: int = 500_000) -> Iterator[Target]:
    """Questions that use up the larger budget too."""
    broken = workloads.persons(100, ring=True, broken=True)
    for engine, workload, name in (
        ("literal", replace(broken, focus=broken.focus[:1]), "repaired"),
        ("literal", workloads.pairs(41), "z"),
        ("solver", workloads.pigeons(12), "z"),
    ):
        times = (
            best(workload, name, engine, str(n), right="undecided") for n in (4 * steps, steps)
        )
        what = f"{workload.name}, {engine}: {4 * steps:,} / {steps:,} steps"
        yield ratio(what, next(times), next(times), 4 * NOISE)


def million(count: int = 1_000_000) -> Iterator[Target]:
    with written(workload := workloads.persons(count)) as folder:
        parse = sys.executable, "-c", _BARE_PARSE, folder / "graph.ttl"
        before = float(succeeded(measure(*parse)).output)
        run = check_all(workload, folder, "repaired")
        bare = (before + float(succeeded(measure(*parse)).output)) / 2
    yield ratio(f"{workload.name}: check --all / pyoxigraph's parse", run.seconds, bare, 12)
    yield amount(f"{workload.name}: memory of check --all", run.megabytes / 1000, 1.5, "GB")


def pyrudof() -> Iterator[Target]:
    """The runs alternate, so that a slow minute of the machine falls on both."""
    workload = workloads.persons(10_000)
    what = f"{workload.name}, whole process"
    if not find_spec("pyrudof"):
        yield Target(what, "pyrudof is not installed", "0.5x", False)
        return
    command, library, theirs = [], [], []
    with written(workload) as folder:
        for _ in range(9):
            command.append(check_all(workload, folder, "repaired").seconds)
            library.append(_timed("shacl_oracle", workload, folder)[1])
            theirs.append(_timed("pyrudof", workload, folder)[1])
    yield ratio(f"{what}: check --all / pyrudof", min(command), min(theirs), 0.5)
    yield ratio(f"{what}: a program that calls check_map / pyrudof", min(library), min(theirs), 0.5)
