"""The adapters, against the real packages."""

import json

import pytest

from running import invoke

CASES = [
    ("S = open :p::xsd:integer[2;2]", ":a :p 1, 01 .", ":a", "conforms"),
    ("S = open :p::xsd:integer[2;2]", ":a :p 1 .", ":a", "fails"),
    ("S = close :p::T\nT = open :q::{'x'@en}", "_:b :p [ :q 'x'@en ] .", "_:b", "conforms"),
    ("S = close :p::T\nT = open :q::{'x'@en}", "_:b :p [ :q 'x' ] .", "_:b", "fails"),
    ("S = open :p::!T\nT = open :q::iri", ":a :p :b . :b :q :a .", ":a", "fails"),
    ("S = open :p::iri @ :q::iri", ":a :p :b .", ":a", "unsupported"),
]


@pytest.mark.parametrize("validator", ["pyshex", "pyrudof"])
def test_an_adapter_carries_the_question_and_the_verdict(tmp_path, validator):
    cases = [
        {"id": f"c{i}", "schema": schema, "graph": graph, "node": node, "shape": "S"}
        for i, (schema, graph, node, _) in enumerate(CASES)
    ]
    (tmp_path / "c.yaml").write_text(json.dumps(cases))
    options = ["--validator", validator, "-i", "repaired", "--format", "json", "--timeout", 60]
    done = invoke("grade", tmp_path / "c.yaml", *options)
    replies = [result["reply"] for result in json.loads(done.stdout)["results"]]
    assert (replies, done.exit_code) == ([case[-1] for case in CASES], 0)
