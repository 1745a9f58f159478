"""Schemas and inputs that were not written for these tests."""

import pytest
import yaml

from running import SHARED, invoke, needs
from shacl_oracle import InputError, check
from shacl_oracle.formats.inputs.schemas import read_schema
from shacl_spec.rdf import Iri

pytestmark = pytest.mark.filterwarnings("ignore::shacl_oracle.core.errors.InputWarning")


def translations(path):
    schema, n = read_schema(path), Iri("x:n")
    found = {}
    for label in schema.labels:
        try:
            found[label] = schema.pose(frozenset({(n, n, n)}), [(n, label)])[:3]
        except InputError as refusal:
            found[label] = refusal.cause
    return found


@needs("shexTest")
def test_shexc_and_its_twin_in_shexj_translate_alike():
    paths = sorted((SHARED / "shexTest").glob("*/*.shex"))
    twins = [path for path in paths if path.with_suffix(".json").is_file()]
    for path in twins:
        assert translations(path) == translations(path.with_suffix(".json")), path.name
    assert len(twins) == 313


@pytest.mark.slow
@needs("real-shex")
def test_real_schemas_answer_or_have_their_fault_placed():
    verdicts, refusals = [], []
    for path in sorted((SHARED / "real-shex").rglob("*.shex")):
        try:
            labels = read_schema(path).labels
            shape = "START" if "START" in labels else labels[0]
            verdicts.append(check(path, ":n :p 1 .", ":n", shape, "shex-2").verdict)
        except InputError as refusal:
            refusals.append(refusal)
    assert set(verdicts) == {"conforms", "fails"}
    assert (len(verdicts), len(refusals)) == (59, 32)
    assert all(refusal.line for refusal in refusals)


@needs("inputs")
def test_the_shex_inputs_that_were_once_answered_wrongly(monkeypatch):
    entries = yaml.safe_load((SHARED / "inputs" / "index.yaml").read_text())
    entries = [entry for entry in entries if entry["arguments"][1] != "schema.shapes"]
    wrong = {}
    for entry in entries:
        monkeypatch.chdir(SHARED / "inputs" / entry["name"])
        done = invoke(*entry["arguments"])
        if {0: "conforms", 1: "fails", 2: "refusal"}.get(done.exit_code) not in entry["right"]:
            wrong[entry["name"]] = done.output
    assert (len(entries), wrong) == (36, {})
