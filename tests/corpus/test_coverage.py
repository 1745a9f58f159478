import json
import subprocess
import sys

from running import ROOT

TESTS = [f"tests/transcription/test_{name}.py" for name in ("guards", "budget", "theorem")]
QUICK = "not hash_seed and not sweep and not roots"


def test_the_corpus_and_the_guard_tests_reach_every_branch_of_the_transcription(tmp_path):
    def coverage(command, *arguments):
        line = [sys.executable, "-m", "coverage", command, f"--data-file={tmp_path / 'data'}"]
        subprocess.run([*line, *arguments], cwd=ROOT, check=True, capture_output=True)

    measured = "--append", "--branch", "--source=spec", "-m"
    coverage("run", *measured, "shacl_oracle", "run", "--engine", "literal")
    coverage("run", *measured, "pytest", *TESTS, "-k", QUICK)
    coverage("json", "-o", tmp_path / "report.json")
    files = json.loads((tmp_path / "report.json").read_text())["files"]
    missed = {name: f["missing_lines"] + f["missing_branches"] for name, f in files.items()}
    assert len(missed) == len(list(ROOT.glob("spec/*/*.py")))
    assert {name: places for name, places in missed.items() if places} == {}
