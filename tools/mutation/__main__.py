"""Mutation testing of spec/. docs/generator.md has the method."""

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

from mutants import mutants

from shacl_oracle import load_cases
from shacl_oracle.anatomy import size
from shacl_oracle.engines.sweep import Sweep
from shacl_oracle.generator.survey import drawn_questions
from shacl_oracle.interpretations import BASELINES, changes, parse_interpretation
from shacl_oracle.limits import DEFAULT_BUDGET
from shacl_oracle.work import stream
from shacl_spec.readings import PROFILES

ROOT = Path(__file__).resolve().parents[2]
SPEC = ROOT / "spec" / "shacl_spec"
TRIAL = [sys.executable, str(Path(__file__).with_name("trial.py"))]
UNIT_TESTS = [
    sys.executable,
    "-m",
    "pytest",
    "-xq",
    "-p",
    "no:cacheprovider",
    "tests/transcription",
]
GENERATED, STEPS, SECONDS, BYTES = 500, 10_000, 120, 2 << 30


def prepare(folder: Path) -> None:
    """The corpus's expectations, and the unmutated verdicts on many more questions."""
    cases = sorted(load_cases(), key=lambda case: size(case.question))
    expected = [(case.question, DEFAULT_BUDGET, dict(case.expect)) for case in cases]
    (folder / "corpus").write_bytes(pickle.dumps(expected))
    names = [*PROFILES, *(f"{b}+{change}" for b in BASELINES for change in changes(PROFILES[b]))]
    recorded = []
    for question in sorted([c.question for c in cases] + drawn_questions(0, GENERATED), key=size):
        sweep = Sweep(question, STEPS)
        verdicts = {name: sweep.answer(parse_interpretation(name)).verdict for name in names}
        recorded.append(
            (question, DEFAULT_BUDGET, {n: v for n, v in verdicts.items() if v != "undecided"})
        )
    (folder / "sample").write_bytes(pickle.dumps(recorded))


def fate(folder: Path, mutant: tuple[str, int, str, str]) -> tuple[str, str]:
    name, _, _, source = mutant
    stages = {
        "killed by the corpus": [*TRIAL, str(folder / "corpus")],
        "killed by a unit test": UNIT_TESTS,
        "survived, and changes a verdict": [*TRIAL, str(folder / "sample")],
    }
    with tempfile.TemporaryDirectory() as copy:
        (shutil.copytree(SPEC, Path(copy, SPEC.name)) / name).write_text(source, "utf-8")
        for outcome, command in stages.items():
            try:
                done = subprocess.run(
                    command,
                    cwd=ROOT,
                    env=os.environ | {"PYTHONPATH": copy},
                    preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (BYTES, BYTES)),
                    capture_output=True,
                    text=True,
                    timeout=SECONDS,
                )
            except subprocess.TimeoutExpired:
                return outcome, "timed out"
            if done.returncode:
                return outcome, done.stderr.strip().rpartition("\n")[2]
    return "survived, with no verdict changed", ""


def main() -> None:
    files = [SPEC / name for name in sys.argv[1:]] or sorted(SPEC.glob("*.py"))
    every = [(file.name, *mutant) for file in files for mutant in mutants(file.read_text("utf-8"))]
    counts = Counter[str]()
    with tempfile.TemporaryDirectory() as folder:
        prepare(Path(folder))
        judge = partial(fate, Path(folder))
        outcome, detail = judge(("__init__.py", 0, "", (SPEC / "__init__.py").read_text("utf-8")))
        if not outcome.endswith("no verdict changed"):
            sys.exit(f"the unmutated transcription does not pass: {outcome}: {detail}")
        fates = stream(judge, every, -1, "Trying mutants")
        for (name, line, change, _), (outcome, detail) in zip(every, fates, strict=True):
            counts[outcome] += 1
            if outcome.startswith("survived"):
                print(f"{name}:{line}: {outcome}: {change} {detail}", flush=True)
    for outcome, count in sorted(counts.items()):
        print(f"{count:5} {outcome}")
    killed = sum(count for outcome, count in counts.items() if outcome.startswith("killed"))
    rate = killed / (killed + counts["survived, and changes a verdict"])
    print(f"Killed {rate:.1%} of the mutants seen to differ, and {killed / len(every):.1%} of all.")
    sys.exit(rate < 0.95)


if __name__ == "__main__":
    main()
