"""The solver gives the transcription's verdict, or none."""

import subprocess
import sys
from pathlib import Path

import pytest

from running import corpus
from shacl_oracle.core.interpretations import parse_interpretation
from shacl_oracle.evaluation import engines
from shacl_spec.readings import PROFILES

AGREEMENT = Path(__file__).parents[2] / "tools" / "agreement"


def test_on_the_corpus():
    decided = set()
    for case in corpus():
        for name, expected in case.expect.items():
            found = engines.answer(case.question, parse_interpretation(name), engine="solver")
            if found.verdict == "undecided":
                declined = found.cause is None and not found.needs_more_budget
                assert declined and name not in PROFILES, (case.id, name)
            else:
                assert found.verdict == expected, (case.id, name)
                decided.add(name)
    assert decided > set(PROFILES)


@pytest.mark.parametrize("rounds", [1, pytest.param(10, marks=pytest.mark.slow)])
def test_on_a_seeded_sample(rounds):
    options = ["--rounds", str(rounds), "--seed", str(rounds), "--jobs", "1"]
    done = subprocess.run([sys.executable, AGREEMENT, *options], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    rows = [line.strip("| ").split("|") for line in done.stdout.splitlines() if line[:2] == "| "]
    counts = {name.strip(): [cell.strip() for cell in cells] for name, *cells in rows}
    for name in PROFILES:
        conforms, fails, _, disagree, declined, _ = counts[name]
        assert (disagree, declined) == ("0", "0")
        assert fails != "0" and (conforms == "0") == (name == "z-printed")
