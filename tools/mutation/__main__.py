"""Mutation testing of spec/. docs/transcription.md has the method."""

import argparse
import os
import pickle
import resource
import shutil
import subprocess
import sys
import tempfile
from collections import Counter
from functools import partial
from pathlib import Path
from random import Random

import yaml
from mutants import SPEC, Mutant, modules, mutants

from shacl_oracle import load_cases
from shacl_oracle.core.interpretations import parse_interpretation
from shacl_oracle.core.limits import DEFAULT_BUDGET
from shacl_oracle.core.parallel import stream
from shacl_oracle.evaluation.engines import literal

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
UNIT_TESTS = [
    *(sys.executable, "-m", "pytest", "-xq", "-p", "no:cacheprovider", "-m", "not slow"),
    "tests/transcription",
]
SECONDS, BYTES = 120, 2 << 30


def save_expectations(file: Path) -> None:
    """Saves the corpus's expected verdicts, the cheapest first, so that most mutants die early."""
    costs = []
    for case in load_cases():
        for name, verdict in case.expect.items():
            ctx = literal.context(parse_interpretation(name), DEFAULT_BUDGET)
            literal.answer_in(ctx, case.question)
            costs.append((DEFAULT_BUDGET - ctx.budget.left, case.question, name, verdict))
    file.write_bytes(pickle.dumps([row[1:] for row in sorted(costs, key=lambda row: row[0])]))


def outcome_of(corpus: Path, mutant: Mutant | None) -> str:
    """Runs the corpus and then the unit tests on a copy of spec/ that has the change."""
    stages = {
        "killed by the corpus": [sys.executable, str(HERE / "trial.py"), str(corpus)],
        "killed by a unit test": UNIT_TESTS,
    }
    with tempfile.TemporaryDirectory() as copy:
        package = shutil.copytree(SPEC, Path(copy, SPEC.name))
        if mutant:
            (package / mutant.file).write_text(mutant.source(), "utf-8")
        for outcome, command in stages.items():
            try:
                done = subprocess.run(
                    command,
                    cwd=ROOT,
                    env=os.environ | {"PYTHONPATH": copy, "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"},
                    preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (BYTES, BYTES)),
                    capture_output=True,
                    timeout=SECONDS,
                )
            except subprocess.TimeoutExpired:
                return "killed by the time limit"
            if done.returncode:
                return outcome
    return "survived"


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser("mutation", description=__doc__)
    parser.add_argument("modules", nargs="*", help="files of spec/shacl_spec; by default all")
    parser.add_argument("--sample", type=int, metavar="N", help="try only N, drawn at random")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--jobs", type=int, default=-1, help="processes; by default one a core")
    chosen = parser.parse_args()
    for unknown in sorted({*chosen.modules} - {*modules()}):
        parser.error(f"spec/shacl_spec has no {unknown}")
    if chosen.sample is not None and chosen.sample < 1:
        parser.error("--sample takes a positive number")
    return chosen


def main() -> None:
    chosen = arguments()
    every = [mutant for file in chosen.modules or modules() for mutant in mutants(file)]
    tried = every
    if chosen.sample:
        tried = Random(chosen.seed).sample(every, min(chosen.sample, len(every)))
    if not tried:
        sys.exit("there is nothing to change in those modules")
    equivalent = yaml.safe_load((HERE / "equivalent.yaml").read_text("utf-8"))
    counts = Counter[str]()
    with tempfile.TemporaryDirectory() as folder:
        save_expectations(corpus := Path(folder, "corpus"))
        judge = partial(outcome_of, corpus)
        if judge(None) != "survived":
            sys.exit("the unmutated transcription does not pass")
        outcomes = stream(judge, tried, chosen.jobs, "Trying mutants")
        for mutant, outcome in zip(tried, outcomes, strict=True):
            if outcome == "survived" and any(mutant.key in keys for keys in equivalent.values()):
                outcome = "equivalent"
            counts[outcome] += 1
            print(f"{outcome}: {mutant.key}", flush=True)
    print(f"Of {len(every)} mutants, {len(tried)} were tried.")
    for outcome, count in sorted(counts.items()):
        print(f"{count:5} {outcome}")
    killed = sum(count for outcome, count in counts.items() if outcome.startswith("killed"))
    rate = killed / (killed + counts["survived"]) if killed or counts["survived"] else 1
    print(f"Killed {rate:.1%} without the equivalent ones, {killed / len(tried):.1%} of all.")
    sys.exit(rate < 0.95)


if __name__ == "__main__":
    main()
