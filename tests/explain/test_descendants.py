"""Explanations of joint questions, and of the points at which the draft's descendants differ."""

import pytest

from explaining import each_engine
from running import corpus, invoke
from shacl_oracle import check, compare
from shacl_oracle.evaluation.explain.difference import differing_definitions
from shacl_oracle.formats.inputs.arguments import question_of
from shacl_spec.readings import PROFILES

EMPTY = "\nT = open emptyshape"
RIVALS = "S = open :p::!T[0;*], :q::T[0;*]" + EMPTY
REACH = "S = open (:is::{1}, :p::iri[0;*]) | (:p::S[1;*], :p::iri[0;*])"
RING = ":a :p :b . :b :p :a ."


def why(schema, graph, name, verdict, engine, node=":a", **more):
    result = check(schema, graph, node, "S", name, engine=engine, explain=True, **more)
    assert result.verdict == verdict
    return result.explanation


@each_engine
def test_pairs_that_fail_only_together(engine):
    also = [(":d", "S"), (":b", "S")]
    found = why(RIVALS, ":a :p :c . :b :q :c . :d :r :c .", "z", "fails", engine, also=also)
    assert [pair["node"] for pair in found["conflict"]] == [":a", ":b"]
    assert [pair["typing"][":c"].count("T") for pair in found["alone"]] == [0, 1]
    assert {"node": ":c", "shape": "T"} in found["disputed"]


@each_engine
def test_a_pair_that_fails_alone_is_named_with_its_causes(engine):
    found = why("S = open :p::iri", ":a :p :b .", "z", "fails", engine, also=[(":b", "S")])
    assert found["conflict"] == [{"node": ":b", "shape": "S"}]
    assert [cause["node"] for cause in found["causes"]] == [":b"]


@each_engine
def test_both_verdicts_let_one_typing_serve_both_pairs(engine):
    name, also = "z+both-verdicts=allowed", [(":b", "S")]
    found = why(RIVALS, ":a :p :c . :b :q :c .", name, "conforms", engine, also=also)
    assert [v for v in found["typing"][":c"] if v.endswith("T")] == ["T", "!T"]
    assert [pair["matching"] for pair in found["also"]] == [["out(:b :q :c)"]]


@each_engine
@pytest.mark.parametrize(
    ("reading", "words"), [("least", "The least complete typing"), ("cautious", "Some complete")]
)
def test_a_cycle_that_may_not_support_itself(engine, reading, words):
    found = why(REACH, RING, f"shex-2+recursion={reading}", "fails", engine)
    assert found["summary"].startswith(words)
    assert {cause["node"] for cause in found["causes"]} == {":a", ":b"}


@each_engine
def test_no_complete_typing(engine):
    name = "shex-2+well-definedness=unchecked"
    found = why("S = open :p::!S", ":a :p :a .", name, "undefined", engine)
    assert found["function"] == "completeTypings"


def test_an_unstratified_schema_shows_the_way_back():
    schema = "S = open :p::!T\nT = open :q::U[0;*]\nU = open :q::U[0;*], :r::S[0;*]"
    (cycle,) = why(schema, RING, "shex-2", "ill-defined", "auto")["cycles"]
    assert (cycle["rule"], cycle["label"], cycle["cycle"]) == ("S", "T", ["S", "T", "U", "S"])


@each_engine
def test_a_node_in_no_triple(engine):
    assert why("S = open emptyshape", RING, "shex-2", "conforms", engine, ":z")["typing"][":z"] == [
        "S"
    ]
    (cause,) = why("S = open :p::iri", RING, "shex-2", "fails", engine, ":z")["causes"]
    assert cause["condition"] == "RuleTripleConstraint"


@each_engine
def test_incoming_triples_that_are_left_out_are_shown_and_not_blamed(engine):
    graph = ":b :p :a . :c :p :a ."
    found = why("S = open ^:p::T" + EMPTY, graph, "shex-2", "conforms", engine)
    assert (len(found["left_out"]), len(found["matching"])) == (1, 1)
    (cause,) = why("S = open ^:p::T, :q::iri" + EMPTY, graph, "shex-2", "fails", engine)["causes"]
    assert cause["property"] == ":q"


@pytest.mark.parametrize(
    ("schema", "graph", "node", "change", "definition"),
    [
        (
            "S = open :p::!T\nT = open :q::T[0;*]",
            RING,
            ":a",
            "well-definedness=stratified",
            "SchemaWD",
        ),
        ("S = open :p::S[1;*]", RING, ":a", "recursion=least", "keptTypings"),
        ("S = open emptyshape", RING, ":z", "focus=any", "TypingMap"),
        (
            "S = open ^:p::T[0;0]" + EMPTY,
            RING,
            ":a",
            "unmatched-incoming=ignored",
            "MatchingOpenRest",
        ),
        (
            "S = open :p::iri[0;1], :p::T[1;*]" + EMPTY,
            RING,
            ":a",
            "value-priority=none",
            "OutgoingTriples",
        ),
        (
            "S = open :p::!T, :q::T" + EMPTY,
            ":a :p :b ; :q :b .",
            ":a",
            "both-verdicts=allowed",
            "TypingMap",
        ),
    ],
)
def test_each_point_shows_in_its_definition(schema, graph, node, change, definition):
    question, _ = question_of(schema, graph, [node], "S")
    difference = compare([question], ["z", f"z+{change}"], explain=True)[1].difference
    assert difference["first_definition"]["name"] == definition


@each_engine
@pytest.mark.parametrize("names", [("z", "z+negation=local"), ("z+negation=local", "z")])
def test_the_first_definition_cites_the_typing_of_the_certificate(engine, names):
    cases = [case for case in corpus() if case.id == "negation-justifies-itself"]
    results = compare(cases, names, engine=engine, explain=True)
    typing = results[names.index("z")].explanation["typing"]
    shown = "; ".join(" ".join([n, *typing[n]]) for n in sorted(typing))
    assert results[1].difference["first_definition"]["argument"].endswith(f"the typing {{{shown}}}")


def test_an_ill_defined_schema_has_no_typings_to_compare():
    question, _ = question_of("S = open :p::S", RING, [":a"], "S")
    z = PROFILES["z"]
    assert list(differing_definitions(question, z, z.but("conditions", "separate"))) == []


def test_a_difference_is_not_put_down_to_a_pairing_that_neither_text_has():
    question, _ = question_of("S = open :p::!T" + EMPTY, ":a :p :b .", [":a"], "S")
    difference = compare([question], ["z", "repaired"], explain=True)[1].difference
    assert [entry["point"] for entry in difference["points"]] == ["negation"]


@each_engine
def test_a_combination_of_shex_shapes_is_explained_without_its_probe(engine):
    schema = "PREFIX : <http://example.org/>\n:Q { :q . } :S @:Q AND { :p IRI }"
    found = why(schema, ":a :p 1 .", "shex-2", "fails", engine)["causes"]
    assert [cause["source"] for cause in found] == ["@:Q", ":p IRI", ":q ."]
    assert {cause["node"] for cause in found} == {":a"}


def test_a_joint_failure_as_text():
    output = invoke("run", "--case", "speaker-and-auditor-together", "-i", "z", "--explain").stdout
    assert "These typings disagree on Member at :ada." in output
