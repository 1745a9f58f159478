"""Reports on a user's own cases."""

import json
import re
import shlex
from dataclasses import replace

import pytest

from running import ROOT, corpus, invoke
from shacl_oracle import load_cases, report
from shacl_oracle.studies.reports.issues import own
from shacl_oracle.studies.reports.issues.prose import prose

JOINT = """
id: both
schema: |
  Talk = open :speaker::!Member
  Member = open :memberOf::{:club}
graph: ":talk :speaker :club . :panel :speaker :club . :club :memberOf :club ."
node: ":talk"
shape: Talk
also: [{node: ":panel", shape: Talk}]
"""


@pytest.fixture(autouse=True)
def small_corpus(monkeypatch):
    few = [case for case in corpus() if case.id in ("negation-justifies-itself", "self-loop")]
    monkeypatch.setattr(own, "load_cases", lambda paths: few)


def reported(tmp_path, text, a, b):
    (tmp_path / "c.yaml").write_text(text)
    options = ["-i", a, "-i", b, "--examples", 3, "--jobs", 1, "--out", tmp_path / "out"]
    assert invoke("report", tmp_path / "c.yaml", *options).exit_code == 0
    markdown, plain = sorted((tmp_path / "out/issues").iterdir())
    return markdown.read_text(), " ".join(plain.read_text().split())


def test_the_form(tmp_path):
    text = (ROOT / "examples/cases.yaml").read_text().replace("id: reviewer", "id: ../<b>reviewer")
    markdown, plain = reported(tmp_path, text, "z", "z+negation=local")
    assert markdown.startswith("# ../&lt;b&gt;reviewer-is-an-author: conforms under z, fails")
    marks = [
        "Got, under z",
        "## Where",
        "ff9edb9c",
        "## Replacement",
        "## What",
        "## To",
        "Typing:",
    ]
    assert sorted(marks, key=markdown.index) == marks
    assert prose()["negation"].places["draft"].text in plain
    assert "1 of 2 corpus cases" in plain
    assert "First definition" not in plain


def test_a_joint_case(tmp_path):
    _, plain = reported(tmp_path, JOINT, "draft-2015-11", "repaired")
    assert ":talk as Talk and :panel as Talk together conforms fails" in plain


def test_no_replacement_is_offered_for_the_opposite_reading(tmp_path):
    _, plain = reported(tmp_path, JOINT, "repaired", "draft-2015-11")
    assert "Read it as `flip` instead" in plain
    assert prose()["negation"].places["draft"].text not in plain


def test_a_case_saved_by_shrink(tmp_path):
    (tmp_path / "s.shapes").write_text("Paper = open :reviewer::!Author\nAuthor = open :wrote::iri")
    (tmp_path / "g.ttl").write_text(":paper :reviewer :ada . :ada :wrote :paper . :bob :age 3 .")
    asked = ["--node", ":paper", "--shape", "Paper", "-i", "z", "-i", "repaired"]
    saved = tmp_path / "saved.yaml"
    invoke("shrink", tmp_path / "s.shapes", tmp_path / "g.ttl", *asked, "--save", saved)
    _, plain = reported(tmp_path, saved.read_text(), "z", "repaired")
    assert ":paper as Paper conforms fails" in plain
    assert "due to the reading of `negation`" in plain


def test_a_case_from_no_file_comes_with_one_to_reproduce_it(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "c.yaml").write_text(JOINT)
    (case,) = load_cases(tmp_path / "c.yaml")
    names = "draft-2015-11", "repaired"
    files = report("out", [replace(case, file=None)], names, examples=3)
    markdown = next(file for file in files if file.suffix == ".md").read_text()
    text, command = (re.search(f"(?s)```{x}\n(.*?)```", markdown)[1] for x in ("yaml", "sh"))
    (tmp_path / "case.yaml").write_text(text)
    found = json.loads(invoke(*shlex.split(command)[1:], "--format=json").stdout)
    assert [result["verdict"] for result in found] == ["conforms", "fails"]


def test_a_shex_case_is_reported_in_shexc(tmp_path):
    author = {"type": "TripleConstraint", "predicate": "wrote"}
    reviewer = {"predicate": "reviewer", "valueExpr": {"type": "ShapeNot", "shapeExpr": "Author"}}
    parts = [
        {"type": "Shape", "expression": author | reviewer},
        {"type": "Shape", "expression": author | {"min": 0}},
    ]
    shapes = [
        {"id": "Paper", "type": "ShapeAnd", "shapeExprs": parts},
        {"id": "Author", "type": "Shape", "expression": author},
    ]
    case = {
        "id": "c",
        "graph": ":p :reviewer :ada . :ada :wrote :p .",
        "node": ":p",
        "shape": "Paper",
    }
    case["schema"] = json.dumps({"type": "Schema", "shapes": shapes}, indent=1)
    markdown, _ = reported(tmp_path, json.dumps(case), "z", "shex-2")
    assert "<Paper> { <reviewer> NOT @<Author> } AND { <wrote> . ? }\n" in markdown
    assert [word for word in ("probe", "Paper-", "::") if word in markdown] == []


@pytest.mark.parametrize(
    ("names", "cause"),
    [(["z"], "exactly two"), (["z", "z+matches=value"], "nothing to report")],
)
def test_a_report_needs_two_interpretations_that_diverge(tmp_path, names, cause):
    options = [word for name in names for word in ("-i", name)]
    options += ["--examples", 3, "--jobs", 1]
    done = invoke("report", ROOT / "examples", "--out", tmp_path / "out", *options)
    assert (done.exit_code, cause in done.stderr, list(tmp_path.iterdir())) == (2, True, [])
