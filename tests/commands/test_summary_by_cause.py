"""`check --divergent` sets blanket verdicts aside, and ends with the points that matter."""

import json

import pytest

from running import SHARED, invoke, needs

SCHEMA = """
S = open :r::!T[0;*], (:from::literal, :to::literal)[0;1], :next::S[0;*]
T = open :t::literal
"""
GRAPH = """
:plain :from 1 ; :to 2 .
:no-range :next :plain .
:bad1 :from 1 ; :to 2 ; :r :t .
:bad2 :from 1 ; :to 2 ; :r :t .
:both :r :t .
:t :t 1 ; :from 1 .
"""
NODES = [f"--node=:{node}" for node in ("plain", "no-range", "bad1", "bad2", "both")]


@pytest.fixture
def asked(tmp_path):
    (tmp_path / "s.shapes").write_text(SCHEMA)
    (tmp_path / "g.ttl").write_text(GRAPH)
    return "check", tmp_path / "s.shapes", tmp_path / "g.ttl", *NODES, "--shape=S", "--divergent"


def causes(shown):
    lines = shown.split("\n\n")[-1].splitlines()[2:]
    return {line.split()[0]: int(line.split()[1]) for line in lines if not line.startswith(" ")}


def test_each_point_is_counted_with_the_pairs_that_it_changes(asked):
    # :both fails under z for its absent range, and under repaired for its negation.
    done = invoke(*asked, "-i", "all")
    assert causes(done.stdout) == {"negation": 3, "repeat-zero": 2}
    assert (":plain" in done.stdout, done.stdout.count("ill-defined")) == (False, 1)
    assert "4 of 5 pairs diverge" in done.stdout
    assert done.exit_code == 3


def test_json_keeps_every_row_that_any_interpretation_differs_on(asked):
    done = invoke(*asked, "-i", "all", "--format", "json")
    assert (len(json.loads(done.stdout)), done.exit_code) == (5 * 6, 3)


@pytest.mark.parametrize("first", ["z", "draft-2015-06"])
def test_blanket_verdicts_can_leave_nothing_to_compare(asked, first):
    shown = invoke(*asked, "-i", first, "-i", "z-printed").stdout
    assert ("conditions=separate" in shown, "diverge" in shown) == (True, False)


@needs("conference")
def test_the_conference_fits_in_40_lines():
    files = [SHARED / "conference" / name for name in ("schema.shapes", "data.ttl")]
    shown = invoke("check", *files, "--all", "--shape=Paper", "-i", "all", "--divergent").stdout
    assert len(shown.splitlines()) <= 40
    assert causes(shown) == {"negation": 2, "repeat-zero": 1}
