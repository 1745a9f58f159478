"""What was released keeps working, and what users stored with it still opens."""

import runpy
from pathlib import Path

import pytest

FOLDER = Path(__file__).with_name("released")
PARTS = runpy.run_path(str(FOLDER / "facts.py"))["PARTS"]
RELEASED = {}
for file in sorted(FOLDER.glob("*/facts.txt")):
    for line in file.read_text("utf-8").splitlines():
        part, fact = line.split(": ", 1)
        RELEASED.setdefault((file.parent.name, part), []).append(fact)


def required(facts):
    """The parameters that each function or class must be given."""
    words = [fact.split() for fact in facts]
    return {name: set(rest) for name, verb, *rest in words if verb == "requires"}


def test_each_release_has_its_facts():
    assert {release for release, _ in RELEASED} == {"2e64ffd", "ceb7045"}


@pytest.mark.parametrize(("release", "part"), RELEASED)
def test_every_released_fact_still_holds(release, part, monkeypatch):
    monkeypatch.delenv("COLUMNS", raising=False)
    then, now = RELEASED[release, part], set(PARTS[part](FOLDER / release))
    assert [fact for fact in then if fact not in now and fact.split()[1] != "requires"] == []
    needed = required(now)
    assert [name for name, given in required(then).items() if not needed[name] <= given] == []
