from pathlib import Path

import pyoxigraph as ox

from running import ROOT, corpus, invoke
from shacl_oracle import check


def entries(folder):
    """Read as a program without this package would: by following the manifest."""
    store = ox.Store()
    store.load(path=folder / "manifest.ttl", base_iri=(folder / "manifest.ttl").as_uri())
    query = """
        PREFIX mf: <http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#>
        PREFIX rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#>
        PREFIX sht: <http://www.w3.org/ns/shacl/test-suite#>
        SELECT * { [] mf:entries/rdf:rest*/rdf:first ?test .
          ?test mf:name ?name ; mf:result ?result ; mf:action ?action .
          ?action sht:schema ?schema ; sht:data ?data ; sht:shape ?shape .
          ?action <urn:shacl-oracle:focusText> ?focus }"""
    return list(store.query(query))


def test_the_exported_files_ask_the_same_questions(tmp_path):
    assert invoke("export", "-i", "repaired", "--out", tmp_path).exit_code == 0
    found = entries(tmp_path)
    results = {entry["name"].value: entry["result"].value for entry in found}
    assert results == {case.id: case.expect["repaired"] for case in corpus()}
    for entry in found:
        schema, data = (Path(entry[k].value.removeprefix("file://")) for k in ("schema", "data"))
        verdict = check(
            schema, data, entry["focus"].value, entry["shape"].value, "repaired"
        ).verdict
        assert verdict == entry["result"].value, entry["name"]


def test_an_undecided_case_is_named_and_left_out(tmp_path):
    done = invoke("export", ROOT / "examples", "--out", tmp_path, "--budget", 0)
    assert "Left out optional-address-absent" in done.stdout
    assert entries(tmp_path) == []
