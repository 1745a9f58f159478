import sys
from contextlib import nullcontext
from types import SimpleNamespace

import pytest
import rdflib
from hypothesis import given, settings

import shacl_oracle
from running import ROOT
from shacl_oracle import (
    InputError,
    InputWarning,
    as_case,
    check,
    check_all,
    check_map,
    compare,
    grade,
    hunt,
    load_cases,
    run,
    show,
    shrink,
    strategies,
)

EX = rdflib.Namespace("http://example.org/")


def test_the_public_names():
    assert set(shacl_oracle.__all__) == {
        *("check", "check_all", "run", "compare", "readings", "report", "load_cases"),
        *("Case", "Result", "InputError", "__version__"),
        *("check_map", "as_case", "show", "hunt", "shrink", "grade", "Question", "InputWarning"),
        *("evaluate", "load_schema", "LoadedSchema", "translate"),
        *("examples", "Suite", "hunt_schema", "hunt_readings", "hunt_versions", "ReadingOutcome"),
    }


def test_an_rdflib_graph_and_its_terms():
    graph, node = rdflib.Graph(), rdflib.BNode()
    graph.add((node, EX.p, rdflib.Literal("x")))
    graph.add((node, EX.p, rdflib.Literal("x", datatype=rdflib.XSD.string)))
    assert check('S = close :p::{"x"}', graph, node, "S").verdict == "conforms"


def test_paths():
    examples = ROOT / "examples"
    results = check_all(examples / "user.shapes", examples / "people.ttl", "User")
    assert [result.node for result in results if result.verdict == "conforms"] == [":ada"]


def test_run_and_compare():
    cases = ROOT / "examples/cases.yaml"
    assert [result.mismatch for result in run(cases)] == [False] * 4
    assert [result.verdict for result in compare(cases, ["z"])] == ["fails", "conforms"]


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"engine": "solvr"}, "did you mean 'solver'"),
        ({"budget": -1}, "negative"),
        ({"budget": float("nan")}, "not nan"),
        ({"budget": "9"}, "not '9'"),
        ({"interpretation": "all"}, "name one of z, "),
        ({"interpretation": ["z"]}, "not list"),
        ({"also": (":a", "S")}, "list of .node, shape. pairs"),
        ({"graph_name": ":g"}, "no triples in"),
    ],
)
def test_bad_options(options, cause):
    with pytest.raises(InputError, match=cause):
        check("S = open emptyshape", ":a :p 1 .", ":a", "S", **options)


APART = "S = open :p::!T[0;*], :q::T[0;*]\nT = open emptyshape", ":a :p :c . :b :q :c ."
REVIEW = (
    "Paper = open :title::literal, :reviewer::!Author\nAuthor = open :wrote::iri[1;*]",
    ':paper :title "T" ; :reviewer :bob . :bob :wrote :paper, :other .',
    ":paper",
    "Paper",
)


def test_pairs_that_conform_apart_can_fail_together():
    assert [r.conforms for r in check_map(*APART, ":a@S, :b@S")] == [True, True]
    (joint,) = check_map(*APART, ":a@S, :b@S", together=True)
    assert (joint.verdict, joint.also) == ("fails", ((":b", "S"),))
    assert check(*APART, ":a", "S", also=[(EX.b, "S")]) == joint
    assert [r.verdict for r in run(as_case(*APART, ":a", "S", also=joint.also))] == ["fails"]


def test_a_result_is_true_whatever_its_verdict_and_says_so():
    result = check("S = close emptyshape", ":a :p 1 .", ":a", "S")
    with pytest.warns(UserWarning, match="'fails'; test result.conforms") as caught:
        assert result
    assert (result.conforms, caught[0].filename) == (False, __file__)


def test_all_stands_for_every_profile():
    case = as_case(*REVIEW)
    assert [r.interpretation for r in compare(case, "all")][4:] == ["repaired", "shex-2"]
    assert len(compare(case)) == 5


@settings(max_examples=25)
@given(strategies.questions())
def test_what_is_drawn_can_be_checked_shown_and_kept(tmp_path_factory, q):
    options = {"engine": "solver", "budget": 20_000}
    result = check(q, "repaired", **options)
    assert result == check(as_case(q), interpretation="repaired", **options)
    assert result.verdict == compare([q], ["repaired"], **options)[0].verdict
    if len(set(q.pairs)) == len(q.pairs):
        parts = q.node, q.shape, "repaired"
        assert result == check(q.schema, q.graph, *parts, also=q.also, **options)
        assert result == check(show(q.schema), show(q.graph), *parts, also=q.also, **options)
    (file := tmp_path_factory.getbasetemp() / "drawn.yaml").write_text(show(q), "utf-8")
    assert load_cases(file)[0].question == q


def test_a_case_from_text_has_a_graph_that_any_parser_reads():
    case = as_case(*REVIEW, id="mine", expect={"repaired": "fails"})
    assert len(rdflib.Graph().parse(data=case.graph, format="turtle")) == 4
    assert [(r.case, r.expected, r.mismatch) for r in run(case)] == [("mine", "fails", False)]


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: check(*APART), "give a schema, a graph, a node and a shape"),
        (lambda: check(as_case(*REVIEW), "z", ":a"), "has its own graph"),
        (lambda: check([], *REVIEW[1:]), "a schema is text, .* not list"),
        (lambda: check(REVIEW[0], {1}, ":a", "Paper"), "a graph is text, .* not set"),
        (lambda: check(*REVIEW[:3], 1), "a shape is named by text"),
        (lambda: check_map(*APART, "pairs.smap"), "pass Path"),
        (lambda: as_case(*REVIEW, expect={"z": "fail"}), "did you mean 'fails'"),
        (lambda: show(1), "not int"),
        (lambda: run([1]), "is a path, not int"),
        (lambda: shrink(*REVIEW), "two interpretations"),
        (lambda: hunt("z", "repaired", examples=0), "examples is a whole number"),
        (lambda: hunt("z", "repaired", jobs=0), "jobs is a number"),
        (lambda: grade(bool, as_case(*REVIEW), generate=1), "either cases or generate"),
    ],
)
def test_bad_arguments(call, cause):
    with pytest.raises(InputError, match=cause):
        call()


def test_shrink():
    case = shrink(*REVIEW, "z", "repaired")
    assert (case.expect, ":title" in show(case)) == ({"z": "conforms", "repaired": "fails"}, False)
    assert shrink(case.question, "z", "repaired") == case
    assert shrink(*REVIEW, "repaired", "shex-2") is None
    with pytest.warns(InputWarning, match="undecided"):
        assert shrink(*REVIEW, "z", "repaired", budget=0) is None


def test_hunt():
    case = hunt("z", "z-printed", exhaustive=3)
    assert check(case).verdict != check(case, "z-printed").verdict
    assert hunt("z", "z+reachability=reflexive", exhaustive=3) is None
    with pytest.warns(InputWarning, match="were undecided"):
        assert hunt("z", "z-printed", exhaustive=3, budget=0) is None


def test_grade():
    grading = grade(lambda request: True, as_case(*REVIEW).question, "repaired", closest=False)
    assert (grading["ok"], grading["totals"]["failed"]) == (False, 1)


@pytest.mark.slow
@pytest.mark.parametrize(("profile", "passes"), [("repaired", True), ("z-printed", False)])
def test_the_manuals_differential_test_tells_validators_apart(profile, passes, monkeypatch):
    def validate(*texts):
        return check(*texts, profile, budget=None if passes else 1000).conforms

    monkeypatch.setitem(sys.modules, "my_validator", SimpleNamespace(validate=validate))
    manual = (ROOT / "docs/reference.md").read_text("utf-8")
    exec(manual.partition("# test_differential.py")[2].partition("```")[0], names := {})
    with nullcontext() if passes else pytest.raises(AssertionError, match="- id: question"):
        names["test_against_the_oracle"]()
