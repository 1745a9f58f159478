"""Small inputs that were once answered wrongly or refused, each with its right outcomes."""

import json

import pytest
import yaml

from running import SHARED, invoke

FOLDERS = (SHARED / "inputs", SHARED / "more-inputs")
if not all(folder.exists() for folder in FOLDERS):
    pytest.skip(f"{SHARED} lacks inputs or more-inputs", allow_module_level=True)

ENTRIES = [
    pytest.param(
        folder / entry["name"],
        entry["arguments"],
        entry["right"],
        id=entry["name"],
        marks=[pytest.mark.slow] * ("slow" in entry["name"]),
    )
    for folder in FOLDERS
    for entry in yaml.safe_load((folder / "index.yaml").read_text("utf-8"))
]


@pytest.mark.parametrize(("folder", "arguments", "right"), ENTRIES)
def test_the_outcome_is_a_right_one(folder, arguments, right, monkeypatch):
    monkeypatch.chdir(folder)
    shrinking = arguments[0] == "shrink"
    done = invoke(*arguments, *([] if shrinking else ["--format", "json"]))
    if done.exit_code == 2:
        # A refusal must be about the input, and not about the command line.
        assert done.stderr.splitlines()[-1].startswith(("error: schema.", "error: data."))
        outcomes = {"refusal"}
    elif shrinking:
        outcomes = {"shrinks"} if done.exit_code == 0 else set()
    else:
        outcomes = {result["verdict"] for result in json.loads(done.stdout)}
    assert outcomes and outcomes <= set(right), done.output
