"""Suites and hunts for the published schemas of real-shex, and for FHIR."""

import resource
import subprocess
import sys
import tempfile
from collections import Counter
from itertools import pairwise
from pathlib import Path
from statistics import median
from time import process_time

import shacl_oracle as oracle
from shacl_oracle.core.interpretations import differing_points, parse_interpretation, spell
from shacl_oracle.formats.output.tables import table
from shacl_oracle.studies.schemas.hunts import GRAPHS_FOR_EACH_READING, hunt_between
from shacl_oracle.studies.schemas.suites import NOT_TRIED
from shacl_oracle.studies.schemas.targets import Effort, targets_of
from shacl_spec.readings import PROFILES

HISTORY = ("draft-2015-06", "draft-2015-11", "repaired", "shex-2")
OF_VALIDATORS = {
    "in-triple-constr=never": "PyShEx, pyrudof",
    "well-definedness=unchecked": "PyShEx",
    "unmatched-incoming=fatal": "all three",
}
"""Where docs/validators.md finds that a validator departs from `shex-2`."""

LONGEST = 2000

_SUITES = {}


def schemas(options, longest=None):
    """The name and the loaded schema of each that loads and has a shape to ask about.

    One schema is slower than all the others together, and `longest` lines leaves it out.
    """
    folder = options.shared / "real-shex"
    paths = [path for path in sorted(folder.rglob("*.shex")) if options.only in str(path)]
    loaded = left_out = 0
    for path in paths:
        if longest and path.read_bytes().count(b"\n") > longest:
            left_out += 1
            continue
        try:
            schema = oracle.load_schema(path)
            targets_of(schema.parsed, None)
        except oracle.InputError:
            continue
        loaded += 1
        yield str(path.relative_to(folder)), schema
    print(f"{loaded} of {len(paths)} schemas load; {left_out} more left out as too long.")


def suite_of(name, schema, options):
    """The suite and the time that it took. Several measurements in one run share it."""
    if name not in _SUITES:
        started = process_time()
        oracle.load_schema(options.shared / "real-shex" / name)  # since the time includes this
        suite = oracle.examples(schema, None, "shex-2", seed=options.seed)
        _SUITES[name] = suite, process_time() - started
    return _SUITES[name]


def coverage(options):
    times, both, totals, untested = [], 0, Counter(), Counter()
    for name, schema in schemas(options):
        suite, seconds = suite_of(name, schema, options)
        times.append(seconds)
        verdicts = Counter(c.expect["shex-2"] for c in suite if c.question.own_graph)
        both += (covered := len(verdicts) == 2)
        totals += verdicts
        untested.update(constraint.reason for constraint in suite.untested)
        if options.verbose or not covered:
            print(f"{name}: {dict(verdicts)}, {len(suite.untested)} untested, {times[-1]:.1f} s")
        for constraint in suite.untested if options.verbose else ():
            if constraint.reason != NOT_TRIED:
                print(f"    {constraint.line}: {constraint.source}: {constraint.reason}")
    print(f"{both} of {len(times)} get a conforming graph with triples and a failing one.")
    print(f"Median {median(times):.2f} s, longest {max(times):.1f} s. Cases: {dict(totals)}.")
    print(table(["untested because", "constraints"], untested.most_common(), "markdown"))
    return both >= 0.9 * len(times) and median(times) < 3


def _command(*arguments):
    """Its output, and the time that it took."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    command = [sys.executable, "-m", "shacl_oracle", *map(str, arguments)]
    output = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return output, after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def fhir(options):
    """Whole commands: the suite of one resource, and the hunt on the conference schema."""
    with tempfile.TemporaryDirectory() as folder:
        schema, file = options.shared / "fhir" / "fhir.shex", Path(folder) / "suite.yaml"
        output, suite = _command(
            "examples", schema, "--shape", "Patient", "-i", "shex-2", "--save", file
        )
        print(f"FHIR Patient, {suite:.1f} s: {' '.join(output.splitlines()[:2])}")
    output, hunt = _command("hunt", options.shared / "conference" / "schema.shapes", "-i", "z")
    print(f"The conference schema, {hunt:.1f} s: {output.splitlines()[-1]}")
    return suite < 60 and hunt < 10


def _steps():
    """Each step of the history one point at a time, and each validator's reading."""
    for first, last in pairwise(HISTORY):
        at = PROFILES[first]
        for point in differing_points(at, PROFILES[last]):
            step = at.but(point, PROFILES[last].of(point))
            yield f"To `{last}`", f"{point}={step.of(point)}", spell(at, first), spell(step, first)
            at = step
    for change, who in OF_VALIDATORS.items():
        yield f"From `shex-2` to {who}", change, "shex-2", f"shex-2+{change}"


def readings(options):
    counts = {step: Counter() for step in _steps()}
    effort = Effort(options.seed, GRAPHS_FOR_EACH_READING)
    for name, schema in schemas(options, LONGEST):
        targets = targets_of(schema.parsed, None)
        for step, tally in counts.items():
            found = hunt_between(targets, *step[2:], effort)
            verdicts = {verdict for case in found.cases for verdict in case.expect.values()}
            if found.reason:
                first = parse_interpretation(step[2])
                rejects = any(x.verdict_on_the_schema(first) == "ill-defined" for x in targets)
                outcome = "both reject" if rejects else "same"
            elif verdicts:
                outcome = "one rejects" if "ill-defined" in verdicts else "a node's verdict"
            else:
                outcome = "not-found"
            tally[outcome] += 1
            if options.verbose and outcome != "same" and "focus" not in step[1]:
                print(f"{name}: {step[1]}: {outcome}", flush=True)
    outcomes = ("a node's verdict", "one rejects", "both reject", "same", "not-found")
    rows = [[*step[:2], *(tally[x] for x in outcomes)] for step, tally in counts.items()]
    print(table(["step", "change", *outcomes], rows, "table"))
    return True
