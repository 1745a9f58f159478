"""Schemas written as ShEx, and read back."""

import json

import pytest

from running import corpus
from shacl_oracle import as_case, check, grade
from shacl_oracle.formats.shex import Unsupported
from shacl_oracle.formats.shex.writing import shape_iri, to_shexj
from shacl_oracle.formats.shex.writing.compact import to_shexc
from shacl_oracle.studies.grading.differences import language_differences
from shacl_spec.readings import PROFILES

FORMS = pytest.mark.parametrize("write", [json.dumps, to_shexc], ids=["ShExJ", "ShExC"])


def verdict_through(write, case):
    schema = write(to_shexj(case.question.schema))
    return check(schema, case.graph, case.node, f"<{shape_iri(case.shape)}>", "shex-2").verdict


@FORMS
def test_tests_on_terms_keep_their_meaning(write, cases_with_tests):
    found = {case.id: verdict_through(write, case) for case in cases_with_tests}
    assert found == {case.id: case.expect["shex-2"] for case in cases_with_tests}


@FORMS
@pytest.mark.slow
@pytest.mark.filterwarnings("ignore::shacl_oracle.core.errors.InputWarning")
def test_the_corpus_keeps_its_verdicts(write):
    found, wanted = {}, {}
    for case in corpus():
        differences = language_differences("fails", case.question, PROFILES["shex-2"])
        if case.also or "lexical forms" in differences:
            continue
        try:
            found[case.id] = verdict_through(write, case)
        except Unsupported:
            continue
        wanted[case.id] = check(case.schema, case.graph, case.node, case.shape, "shex-2").verdict
    assert found == wanted
    assert len(found) > 250


def test_version_1_is_never_sent_a_test_on_terms(cases_with_tests):
    sent = []
    grade(sent.append, cases_with_tests, closest=False)
    assert [request["schema"] for request in sent] == ["S = open :p::{}\n"]


def test_a_shex_case_is_sent_both_translated_and_as_written():
    case = as_case(":S { :p . } AND { :q . }", ":a :p :b .", ":a", "S")
    sent = []
    grade(sent.append, [case], "shex-2", closest=False)
    (request,) = sent
    original = request["original"]
    assert original["graph"] == " ".join(f"<http://example.org/{x}>" for x in "apb") + " .\n"
    assert original["shexj"]["shapes"][0]["shapeExpr"]["type"] == "ShapeAnd"
    asked = json.dumps(original["shexj"]), original["graph"], original["node"]
    assert check(*asked, f"<{original['shexj_shape']}>", "shex-2").verdict == "fails"
    translated = (request[key] for key in ("schema", "graph", "node", "shape"))
    assert check(*translated, "shex-2").verdict == "fails"
