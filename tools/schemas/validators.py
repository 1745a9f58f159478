"""Grades the three ShEx validators on the suites of the published schemas."""

import re
from collections import Counter, defaultdict
from dataclasses import replace
from pathlib import Path

from published import LONGEST, schemas, suite_of

import shacl_oracle as oracle
from shacl_oracle.formats.output.tables import table

VALIDATORS = {
    "shex.js": ["node", Path(__file__).parents[2] / "adapters/shexjs/adapter.js"],
    "pyrudof": "pyrudof",
    "PyShEx": "pyshex",
}
MOST_CASES = 25


def _kind(case_id):
    return re.sub(r".*line-\d+-|-\w{8}$", "", case_id)


def _sample(suite):
    """Of a longer suite, one case of each kind in turn, drawn in the order of their hashes."""
    seen, turns = Counter(), {}
    for case in sorted(suite, key=lambda case: case.id[-8:]):
        seen[kind := _kind(case.id)] += 1
        turns[case.id] = seen[kind], case.id[-8:]
    return sorted(suite, key=lambda case: turns[case.id])[:MOST_CASES]


def measure(options):
    cases = {}
    for name, schema in schemas(options, LONGEST):
        suite = suite_of(name, schema, options)[0].cases
        for case in _sample(suite):
            cases[f"{name}#{case.id}"] = replace(case, id=f"{name}#{case.id}")
    totals = {}
    for validator in [options.validator] if options.validator else VALIDATORS:
        graded = oracle.grade(
            VALIDATORS[validator], cases.values(), "shex-2", protocol=2, shex=True, closest=False
        )
        if graded["start_error"]:
            raise SystemExit(f"{validator} did not start:\n{graded['start_error']}")
        totals[validator] = Counter(result["outcome"] for result in graded["results"])
        print(validator, dict(totals[validator]), flush=True)
        kinds = defaultdict(list)
        for result in graded["results"]:
            if result["outcome"] != "passed":
                idea = _kind(result["case"])
                kinds[result["outcome"], idea, result["expected"]].append(result)
        for kind, results in sorted(kinds.items()):
            print(validator, *kind, len(results), results[0]["case"], flush=True)
            for result in results if options.verbose else ():
                case = cases[result["case"]]
                print(
                    "   ", case.id, case.why, result.get("message", ""), result.get("readings", "")
                )
    outcomes = ("passed", "failed", "crashed", "unsupported", "undecided")
    rows = [[outcome, *(tally[outcome] for tally in totals.values())] for outcome in outcomes]
    print(table([f"{len(cases):,} cases", *totals], rows, "markdown"))
    return True
