"""The adapters, against the real packages."""

import json
import re
import subprocess
import sys

import pytest

from running import ROOT
from shacl_oracle import grade, load_cases

pytestmark = pytest.mark.slow

REFERRING = "S = close :p::T\nT = open :q::{'x'@en}"
CASES = [
    ("S = open :p::xsd:integer[2;2]", ":a :p 1, 01 .", [":a"], "conforms"),
    ("S = open :p::xsd:integer[2;2]", ":a :p 1 .", [":a"], "fails"),
    (REFERRING, "_:b :p [ :q 'x'@en ] .", ["_:b"], "conforms"),
    (REFERRING, "_:b :p [ :q 'x' ] .", ["_:b"], "fails"),
    ("S = open :p::!T\nT = open :q::iri", ":a :p :b . :b :q :a .", [":a"], "fails"),
    ("S = open :p::iri", ":a :p :b . :b :p :c .", [":a", ":b"], "conforms"),
    ("S = open :p::iri", ":a :p :b . :b :p :c .", [":a", ":c"], "fails"),
    ("S = open :p::iri @ :q::iri", ":a :p :b .", [":a"], "unsupported"),
]


def cases_of(folder, rows):
    cases = [
        {"id": f"c{i}", "schema": schema, "graph": graph, "node": first, "shape": "S"}
        | ({"also": [{"node": node, "shape": "S"} for node in rest]} if rest else {})
        for i, (schema, graph, (first, *rest), _) in enumerate(rows)
    ]
    (folder / "c.yaml").write_text(json.dumps(cases))
    return load_cases(folder / "c.yaml")


def graded(validator, cases):
    return grade(validator, cases, "shex-2", protocol=2, shex=True, timeout=60, closest=False)


@pytest.mark.parametrize("validator", ["pyshex", "pyrudof", "shexjs"])
def test_an_adapter_carries_the_question_and_the_verdict(tmp_path, request, validator):
    if validator == "shexjs":
        validator = request.getfixturevalue("shexjs")
    grading = graded(validator, cases_of(tmp_path, CASES))
    assert [result["reply"] for result in grading["results"]] == [case[-1] for case in CASES]
    assert grading["ok"]


def test_shexjs_refuses_a_cycle_through_a_negation(tmp_path, shexjs):
    cases = cases_of(tmp_path, [("S = open :p::!S", ":a :p :b .", [":a"], None)])
    assert graded(shexjs, cases)["results"][0]["reply"] == "ill-defined"


def test_shexjs_reads_tests_on_terms_as_they_are_meant(shexjs, cases_with_tests):
    replies = {r["case"]: r["reply"] for r in graded(shexjs, cases_with_tests)["results"]}
    assert replies == {case.id: case.expect["shex-2"] for case in cases_with_tests}


def test_every_difference_between_shexjs_and_shex_2_is_accounted_for(shexjs):
    tool = [sys.executable, ROOT / "tools/shex_peers.py", "--only", "shex.js", "--examples", "250"]
    done = subprocess.run(tool, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    assert done.stdout.count("shex.js reads ShEx as shex-2") == 2
    assert re.search(r"unmatched-incoming +\| fatal", done.stdout)


@pytest.mark.parametrize("validator", ["pyshex", "pyrudof", "shexjs"])
def test_an_adapter_answers_a_shex_case_as_it_was_written(tmp_path, request, validator):
    if validator == "shexjs":
        validator = request.getfixturevalue("shexjs")
    schema = ":S @:T :T { :p MININCLUSIVE 1.5 } AND NOT { :q . }"
    graphs = {":a :p 2 .": "conforms", ":a :p 1 .": "fails", ":a :p 2 ; :q 1 .": "fails"}
    cases = cases_of(tmp_path, [(schema, graph, [":a"], None) for graph in graphs])
    assert [result["reply"] for result in graded(validator, cases)["results"]] == [*graphs.values()]
