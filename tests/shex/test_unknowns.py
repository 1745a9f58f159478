"""An external shape, or a pattern that cannot be run, is refused only if the answer needs it."""

import json

import pytest

from shacl_oracle import InputError, check, examples, grade
from shacl_oracle.evaluation.engines import literal

UNKNOWNS = {
    "EXTERNAL": "an external shape",
    r"/(a)\1/": "a pattern with a back-reference",
    "/a(?=b)/": "a pattern with a look-ahead",
    "/(?<!a)b/": "a pattern with a look-behind",
}


def verdict(shape, unknown, graph, profile="shex-2"):
    return check(f":S {shape}\n:X {unknown}", f":a {graph} .", ":a", "S", profile).verdict


@pytest.mark.parametrize("unknown", UNKNOWNS)
@pytest.mark.parametrize(
    ("shape", "graph", "expected"),
    [
        ("{ :p @:X ? }", ":q 1", "conforms"),
        ("{ :p @:X }", ":q 1", "fails"),
        ("{ :p @:X }", ":p 1, 2", "fails"),
        ("{ :p @:X * ; :q . }", ":p 1, 2", "fails"),
        ("{ :p @:X OR LITERAL }", ":p 1", "conforms"),
        ("{ :p @:X } OR { :p . }", ":p []", "conforms"),
        ("{ :p @:X AND IRI }", ":p 1", "fails"),
        ("{ :p NOT (@:X AND IRI) }", ":p 1", "conforms"),
        ("EXTRA :p { :p @:X AND IRI ? }", ":p 1", "conforms"),
        ("{ :p NOT @:X * ; :q . }", ":p 1, 2, 3, 4, 5, 6, 7", "fails"),
    ],
)
def test_an_answer_that_does_not_need_it_is_given(unknown, shape, graph, expected):
    for profile in ("shex-2", "z"):
        assert verdict(shape, unknown, graph, profile) == expected


@pytest.mark.parametrize(("unknown", "name"), UNKNOWNS.items())
@pytest.mark.parametrize("shape", ["@:X", "{ :p @:X }", "{ :p NOT @:X }", "EXTRA :p { :p @:X }"])
def test_an_answer_that_needs_it_is_refused_by_name(unknown, name, shape):
    with pytest.raises(InputError, match=f"the verdict on :a needs {name}") as raised:
        verdict(shape, unknown, ":p 1")
    assert (raised.value.line, "backslash" in raised.value.cause) == (2, False)


def test_the_refusal_names_the_one_that_matters():
    with pytest.raises(InputError, match="/Y'"):
        verdict("{ :q @:X ? ; :p @:Y ; :r @:Z ? } :Y EXTERNAL :Z EXTERNAL", "EXTERNAL", ":p 1")


def test_two_suppositions_that_agree_prove_nothing_under_extra():
    """It conforms just if exactly one of the two values passes."""
    assert verdict("EXTRA :p { :p @:X }", "EXTERNAL", ":p 1, 2") == "undecided"


def test_two_suppositions_that_agree_prove_nothing_beside_a_negation():
    """This too conforms just if exactly one of the two values passes."""
    assert verdict("{ :p @:X ; :p NOT @:X }", "EXTERNAL", ":p 1, 2") == "undecided"


def test_the_literal_engine_does_not_spend_its_budget_on_it(monkeypatch):
    monkeypatch.delattr(literal, "answer")
    assert verdict("{ :p @:X * ; :r . }", "EXTERNAL", ":p 1, 2, 3 ; :q 1, 2, 3, 4") == "fails"


def test_examples_quote_the_users_own_words():
    schema = ":S { :p @:X ? ; :q /a/ }\n:X EXTERNAL"
    suite = examples(schema, interpretation="shex-2")
    assert [x.source for x in suite.untested] == [":p @:X ?", ":X EXTERNAL"]
    assert not [case.why for case in suite.cases if "pattern(" in case.why]


@pytest.mark.parametrize("unknown", UNKNOWNS)
def test_a_validator_can_be_graded_on_a_case_that_has_one(unknown, tmp_path):
    case = {"id": "c", "schema": f":S {{ :p @:X ; :q . }} :X {unknown}", "graph": ":a :p :b ."}
    (file := tmp_path / "cases.yaml").write_text(json.dumps([case | {"node": ":a", "shape": "S"}]))
    requests = []

    def validator(request):
        requests.append(request)
        return "fails"

    grade(validator, file, "shex-2", protocol=2, closest=False)
    assert [(r["shexj"], bool(r["original"]["shexj"])) for r in requests] == [(None, True)]
