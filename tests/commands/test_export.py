import json
from pathlib import Path

import pyoxigraph as ox
import pytest

from running import ROOT, corpus, invoke
from shacl_oracle import check, load_cases

PREFIXES = """
    PREFIX mf: <http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#>
    PREFIX rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#>
    PREFIX sht: <http://www.w3.org/ns/shacl/test-suite#>
    PREFIX so: <urn:shacl-oracle:>"""

CASES = r"""
- {id: manifest, schema: "S = open :p::xsd:string(pattern='\\\\d/')", graph: "_:b :p '1/' .",
   node: "_:b", shape: S}
- {id: one-of, schema: "S = open :p::iri @ :q::iri", graph: ":a :p :b .", node: ":a", shape: S}
- {id: cycle, schema: "S = open :p::!S", graph: ":a :p :b .", node: ":a", shape: S}
- id: joint
  schema: |
    S = open :p::!T[0;*], :q::T[0;*]
    T = open emptyshape
  graph: ":a :p :c . :b :q :c ."
  node: ":a"
  shape: S
  also: [{node: ":b", shape: S}]
"""


def entries(manifest, pattern=""):
    """Read as a program without this package would: by following the manifest."""
    store = ox.Store()
    store.load(path=manifest, base_iri=manifest.as_uri())
    query = f"""{PREFIXES} SELECT * {{ [] mf:entries/rdf:rest*/rdf:first ?test .
        ?test a ?type ; mf:name ?name ; mf:action ?action .
        ?action sht:schema ?schema ; sht:data ?data . {pattern} }}"""
    found = store.query(query)
    return [{v.value: row[v] and row[v].value for v in found.variables} for row in found]


def path(iri):
    return Path(iri.removeprefix("file://"))


def exported(folder, interpretation):
    (folder / "cases.yaml").write_text(CASES)
    return invoke("export", folder / "cases.yaml", "-i", interpretation, "--out", folder)


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore::shacl_oracle.core.errors.InputWarning")
def test_the_exported_files_ask_the_same_questions(tmp_path):
    assert invoke("export", "-i", "repaired", "--out", tmp_path).exit_code == 0
    found = entries(tmp_path / "manifest.ttl", "?test mf:result ?result")
    results = {entry["name"]: entry["result"] for entry in found}
    assert results == {case.id: case.expect["repaired"] for case in corpus()}
    single = entries(tmp_path / "manifest.ttl", "?action so:focusText ?focus ; sht:shape ?shape")
    assert len(single) == sum(not case.also for case in corpus())
    for e in single:
        result = check(path(e["schema"]), path(e["data"]), e["focus"], e["shape"], "repaired")
        assert result.verdict == results[e["name"]], e["name"]


def test_a_joint_test_has_pairs_and_no_focus(tmp_path):
    exported(tmp_path, "z")
    pattern = """?test mf:result ?result . OPTIONAL { ?action sht:focus ?focus }
        ?action so:pairs/rdf:rest*/rdf:first [ so:focusText ?node ; sht:shape "S" ]"""
    found = entries(tmp_path / "manifest.ttl", pattern)
    assert sorted((e["type"], e["focus"], e["node"], e["result"]) for e in found) == [
        ("urn:shacl-oracle:JointTest", None, f"<http://example.org/{name}>", "fails")
        for name in "ab"
    ]


def test_what_shex_cannot_say_is_counted(tmp_path):
    said = exported(tmp_path, "z").stdout
    assert "has 1 of them" in said
    for feature in ("a one-of", "a verdict other than", "a joint verdict that"):
        assert f"1 not, for {feature}" in said


def test_a_joint_test_becomes_a_shape_map(tmp_path):
    exported(tmp_path, "shex-2")
    pattern = "?test mf:result ?results . ?action sht:map ?map"
    (entry,) = entries(tmp_path / "shex/validation/manifest.ttl", pattern)
    asked, results = (json.loads(path(entry[key]).read_text()) for key in ("map", "results"))
    # :c has the empty shape, so :a lacks S.
    assert [results[pair["node"]] for pair in asked] == [
        [{"shape": "http://example.org/shapes/S", "result": result}] for result in (False, True)
    ]
    assert entry["type"].endswith("ValidationFailure")


def test_the_two_shex_manifests_agree(tmp_path):
    exported(tmp_path, "shex-2")
    pattern = "?test sht:trait ?trait OPTIONAL { ?action sht:shape ?shape }"
    keys = ("name", "type", "schema", "data", "shape", "trait")
    turtle, json_ld = (
        {tuple(map(e.get, keys)) for e in entries(tmp_path / "shex/validation" / name, pattern)}
        for name in ("manifest.ttl", "manifest.jsonld")
    )
    assert (turtle, len(turtle)) == (json_ld, 2)


def test_a_runner_of_the_shex_suite_takes_the_export(tmp_path):
    exported(tmp_path, "shex-2")
    invoke("import-shextest", tmp_path / "shex", "--out", tmp_path / "back.yaml")
    assert "manifest" in [case.id for case in load_cases(tmp_path / "back.yaml")]
    assert invoke("run", tmp_path / "back.yaml", "--reported", "-i", "shex-2").exit_code == 0


def test_an_undecided_case_is_named_and_left_out(tmp_path):
    done = invoke("export", ROOT / "examples", "--out", tmp_path, "--budget", 0)
    assert "Left out optional-address-absent" in done.stdout
    assert entries(tmp_path / "manifest.ttl") == []


def test_a_shex_case_is_exported_as_it_was_written(tmp_path):
    schema = r"start = @:A OR @:B :A { :p /a\/b/ MAXLENGTH 3 } :B { :q MININCLUSIVE 1.5 } :C { }"
    case = {"id": "c", "schema": schema, "graph": ":n :p 'a/b' .", "node": ":n", "shape": "START"}
    (tmp_path / "c.yaml").write_text(json.dumps(case))
    invoke("export", tmp_path / "c.yaml", "-i", "shex-2", "--out", tmp_path)
    pattern = "?action sht:shape ?shape"
    (e,) = entries(tmp_path / "shex/validation/manifest.ttl", pattern)
    assert not any("probe" in file.read_text() for file in (tmp_path / "shex").glob("*/*"))
    shexj = path(e["schema"]).with_suffix(".json")
    assert '"pattern": "a/b"' in shexj.read_text()
    assert [x["id"][-1] for x in json.loads(shexj.read_text())["shapes"][:2]] == ["A", "B"]
    for file in (path(e["schema"]), shexj):
        assert check(file, path(e["data"]), ":n", f"<{e['shape']}>", "shex-2").conforms


def test_tests_share_the_files_of_a_large_schema(tmp_path):
    schema = "#" * 70_000 + "\n:S { :p . }"
    cases = [
        {"id": n, "schema": schema, "graph": ":a :p 1 .", "node": f":{n}", "shape": "S"}
        for n in "ab"
    ]
    (tmp_path / "c.yaml").write_text(json.dumps(cases))
    invoke("export", tmp_path / "c.yaml", "-i", "shex-2", "--out", tmp_path)
    for manifest in ("manifest.ttl", "shex/validation/manifest.ttl"):
        first, second = (path(e["schema"]) for e in entries(tmp_path / manifest))
        assert first == second
        assert first.is_file()
