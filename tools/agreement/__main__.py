"""Holds the solver against answers that are known another way. docs/solver.md has the results."""

import argparse
import hashlib
import sys
from collections import Counter
from collections.abc import Callable
from typing import NamedTuple

import trials

from shacl_oracle.core.interpretations import spell
from shacl_oracle.core.parallel import stream
from shacl_oracle.formats.output.printer import show_question
from shacl_oracle.formats.output.tables import table
from shacl_spec.readings import PROFILES

SOURCES = {
    "drawn": (trials.from_strategies, 60),
    "dense in references": (trials.dense_in_references, 200),
    "disjoint unions": (trials.disjoint_unions, 4),
    "covers": (trials.covering_graphs, 6),
    "formulas": (trials.sat_formulas, 2),
}
"""The sources of questions, each with the number of graphs that it gives to a round."""

ROWS = (*PROFILES, trials.RECURSION, trials.CHANGED)
OUTCOMES = ("conforms", "fails", "another verdict", "disagree", "declined", "out of budget")


class Comparison(NamedTuple):
    source: str
    row: str
    joint: bool
    outcome: str


def outcome(trial: trials.Trial) -> str:
    if trial.found.verdict == "undecided" and trial.found.cause is None:
        return "declined"
    if "undecided" in (trial.found.verdict, trial.expected):
        return "out of budget"
    if trial.found.verdict != trial.expected:
        q, verdicts = trial.question, f"{trial.found.verdict}, not {trial.expected}"
        print(spell(trial.reading), verdicts, show_question(q), q.also, file=sys.stderr)
        return "disagree"
    return trial.expected if trial.expected in OUTCOMES else "another verdict"


def one_round(seed: str) -> dict[bytes, Comparison]:
    """Compares some questions from each source. A digest is the key, so a repeat counts once."""
    found, texts = {}, {}
    for source, (draw, size) in SOURCES.items():
        for trial in draw(seed, size):
            q = trial.question
            if (q.schema, q.graph) not in texts:
                shown = show_question(q)
                texts[q.schema, q.graph] = shown["schema"], shown["graph"]
            key = repr((texts[q.schema, q.graph], q.pairs, trial.reading)).encode()
            found[hashlib.sha256(key).digest()] = Comparison(
                source, trial.row, bool(q.also), outcome(trial)
            )
    return found


def tabulated(
    counts: Counter[Comparison], title: str, rows: dict[str, Callable[[Comparison], bool]]
) -> str:
    cells = [
        [
            name,
            *(
                f"{sum(n for f, n in counts.items() if has(f) and f.outcome == o):,}"
                for o in OUTCOMES
            ),
        ]
        for name, has in rows.items()
    ]
    return table([title, *OUTCOMES], cells, "markdown")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=200, help="each has about 1,000 questions")
    parser.add_argument("--seed", type=int, default=5)
    parser.add_argument("--jobs", type=int, default=-1, help="processes; by default one a core")
    options = parser.parse_args()
    if options.rounds < 1 or options.jobs == 0:
        parser.error("there must be at least one round and one process")
    counts, seen = Counter[Comparison](), set[bytes]()
    seeds = [f"{options.seed}/{number}" for number in range(options.rounds)]
    for found in stream(one_round, seeds, options.jobs, "Comparing"):
        counts.update(f for key, f in found.items() if key not in seen or f.outcome == "disagree")
        seen.update(found)
    by_row = {row: lambda f, row=row: f.row == row for row in ROWS}
    by_source = {source: lambda f, source=source: f.source == source for source in SOURCES}
    by_source["joint, of all these"] = lambda f: f.joint
    print(tabulated(counts, "interpretation", by_row))
    print(tabulated(counts, "questions", by_source))
    compared = sum(n for f, n in counts.items() if f.outcome in OUTCOMES[:4])
    print(f"{compared:,} of {counts.total():,} different questions were compared.")
    sys.exit(any(f.outcome == "disagree" for f in counts))


if __name__ == "__main__":
    main()
