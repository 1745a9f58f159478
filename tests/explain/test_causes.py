import json

import pytest

from explaining import each_engine, each_share, explained
from running import corpus, invoke
from shacl_oracle import check, compare
from shacl_oracle.studies.reports.names import sections


def causes(schema, graph, interpretation="repaired", engine="auto"):
    result = check(schema, graph, ":a", "S", interpretation, engine=engine, explain=True)
    assert result.verdict == "fails"
    return result.explanation["causes"]


def located(found):
    return [(c["node"], c["property"], c["condition"]) for c in found]


@each_share
@each_engine
def test_every_failure_has_a_root_cause_and_names_each_cause_once(engine, step):
    failures = explained(engine, "fails", step)
    assert len(failures) > 300 / step
    for _, reading, explanation in failures:
        found = explanation["causes"]
        circular = found and reading.recursion in ("least", "cautious")
        assert any(cause["root"] for cause in found) or circular or "alone" in explanation
        assert len({json.dumps(cause) for cause in found}) == len(found)
        assert {cause["condition"] for cause in found} <= set(sections())


@pytest.mark.slow
@pytest.mark.parametrize("verdict", ["ill-formed", "ill-defined", "undefined"])
def test_every_other_verdict_has_its_detail(verdict):
    key = {"ill-formed": "labels", "ill-defined": "cycles", "undefined": "function"}[verdict]
    found = explained("literal", verdict, 1)
    assert found
    assert [explanation for _, _, explanation in found if not explanation[key]] == []


@each_engine
def test_all_causes_at_a_node(engine):
    found = causes("S = close :p::iri, :q::iri[0;1]", ":a :q :a, :b ; :r :b .", engine=engine)
    assert located(found) == [
        (":a", ":r", "ClosedShapes"),
        (":a", ":p", "RuleTripleConstraint"),
        (":a", ":q", "RuleTripleConstraint"),
    ]


@each_engine
def test_a_reference_is_followed_to_the_root(engine):
    schema = "S = open :p::T[0;*]\nT = open :q::xsd:integer(maxInclusive=5)[0;1]"
    first, root = causes(schema, ":a :p :b . :b :q 7 .", engine=engine)
    assert (first["root"], first["needs"]) == (False, [{"node": ":b", "shape": "T"}])
    assert (root["root"], root["node"], root["property"]) == (True, ":b", ":q")
    assert "7 breaks maxInclusive=5" in root["message"]


@each_engine
def test_a_failure_on_a_cycle_has_a_root(engine):
    found = causes("S = open :p::S", ":a :p :b . :b :p :a, :b .", engine=engine)
    (root,) = (cause for cause in found if cause["root"])
    assert (root["node"], "has 2 :p" in root["message"]) == (":b", True)


def test_each_branch_of_a_choice_has_its_reason():
    (cause,) = causes("S = open :p::iri | :q::iri", ":a :r :b .")
    assert [[c["property"] for c in b["causes"]] for b in cause["branches"]] == [[":p"], [":q"]]


@pytest.mark.parametrize(
    ("interpretation", "words"),
    [("repaired", "branch 1 (:p::iri) and branch 2"), ("z", "in which S is oneOf(:p::nonliteral)")],
)
def test_one_of(interpretation, words):
    cause, *_ = causes("S = close :p::iri @ :p::nonliteral", ":a :p :b .", interpretation)
    assert (cause["condition"], words in cause["message"]) == ("OneOfNodes", True)


@pytest.mark.slow
def test_a_long_chain_is_explained_briefly_and_to_its_end():
    chain = "".join(f":n{i} :p :n{i + 1} . " for i in range(2000))
    result = check(
        "S = close :p::S[0;1]", f"{chain} :n2000 :bad 1 .", ":n0", "S", "repaired", explain=True
    )
    assert located(result.explanation["causes"])[-1] == (":n2000", ":bad", "ClosedShapes")
    assert len(json.dumps(result.explanation)) < 10_000
    assert result.explanation["omitted"]["failing nodes"] > 1900


@pytest.mark.slow
def test_a_large_neighbourhood_is_explained_briefly():
    graph = f":a :p {', '.join(map(str, range(5000)))} ."
    for schema, verdict in (
        ("S = open (:p::literal)[0;*]", "conforms"),
        ("S = open :p::iri", "fails"),
    ):
        result = check(schema, graph, ":a", "S", "repaired", explain=True)
        assert result.verdict == verdict
        assert len(json.dumps(result.explanation)) < 40_000


def test_ill_defined_gives_the_cycle_and_the_clause():
    schema = "S = open :p::!T\nT = open :q::U[0;*]\nU = open :q::T[0;*]"
    (cycle,) = check(schema, ":a :p 1 .", ":a", "S", "repaired", explain=True).explanation["cycles"]
    assert (cycle["label"], cycle["clause"], cycle["cycle"]) == ("T", "inNeg", ["T", "U", "T"])


def test_undefined_gives_the_function_and_its_argument():
    interpretation = "z+witness-scope=neighbourhood"
    shown = check("S = open emptyshape", ":a :p 1 .", ":a", "S", interpretation, explain=True)
    assert (shown.explanation["function"], shown.explanation["argument"]) == ("wm", "out(:a :p 1)")


def test_undecided_says_what_ran_out_and_how_to_raise_it():
    options = ["--engine", "literal", "--budget", 5, "--explain"]
    output = invoke("run", "--case", "recursion-with-star", *options).stdout
    assert "while enumerating" in output
    assert "Try --budget" in output


@pytest.mark.parametrize(
    ("case_id", "a", "b", "points", "definition"),
    [
        ("negation-justifies-itself", "z", "repaired", ["negation"], "AssertShape"),
        ("optional-group-absent", "z", "repaired", ["repeat-zero"], "satisfies"),
        ("three-branches-hold", "z", "repaired", ["one-of"], "OneOfNodes"),
        ("simplest-valid-node", "z", "z-printed", ["conditions"], "MatchingOpenRest"),
        (
            "label-below-a-negated-one",
            "z+negation=local+reachability=reflexive",
            "repaired",
            ["negshapes"],
            "negshapes",
        ),
        (
            "included-property-hides-a-value",
            "z",
            "repaired",
            ["in-triple-constr", "negation"],
            "inTripleConstr",
        ),
    ],
)
def test_difference(case_id, a, b, points, definition):
    cases = [case for case in corpus() if case.id == case_id]
    difference = compare(cases, [a, b], explain=True)[1].difference
    assert [entry["point"] for entry in difference["points"]] == points
    assert (difference["smallest"], difference["first_definition"]["name"]) == (True, definition)
