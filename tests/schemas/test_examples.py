import json
import os

import pytest

from running import ROOT, invoke, spawn
from shacl_oracle import InputError, check, examples, load_cases, run

LIBRARY = ROOT / "examples" / "library.shex"
PREFIXES = "PREFIX : <http://example.org/> PREFIX xsd: <http://www.w3.org/2001/XMLSchema#>\n"
SCHEMA = (
    PREFIXES
    + """:S CLOSED {
  :name xsd:string MAXLENGTH 3 ;
  :state [:on :off] ? ;
  ( :mail IRI | :phone xsd:integer + ) ;
  :boss @:T *
}
:T IRI { :level xsd:integer MININCLUSIVE 2 }
:U { :other . }
"""
)


def verdicts(suite, schema):
    return [check(schema, c.graph, c.node, c.shape, "shex-2").verdict for c in suite]


@pytest.fixture(scope="module")
def suite():
    return examples(SCHEMA, "S", "shex-2")


def test_the_expectations_are_what_check_says_of_the_texts(suite):
    assert verdicts(suite, SCHEMA) == [case.expect["shex-2"] for case in suite]
    assert {case.schema for case in suite} == {SCHEMA}
    assert len(suite.cases[0].question.own_graph) == 2
    assert suite.untested == ()
    assert not any(result.mismatch for result in run(suite))


@pytest.mark.parametrize(
    ("source", "line", "lifted"),
    [
        (":name xsd:string MAXLENGTH 3", 3, ":name . *"),
        (":state [:on :off] ?", 4, ":state . *"),
        (":boss @:T *", 6, ":boss . *"),
        (":level xsd:integer MININCLUSIVE 2", 8, ":level . *"),
        ("CLOSED", 2, ""),
    ],
)
def test_a_graph_that_fails_by_one_constraint_conforms_without_it(suite, source, line, lifted):
    blamed = [c for c in suite if f"Fails only by `{source}`" in c.why and f"line {line}" in c.why]
    assert set(verdicts(blamed, SCHEMA.replace(source, lifted))) == {"conforms"}


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("MAXLENGTH 3", "MAXLENGTH 4"),
        ("MAXLENGTH 3", "MAXLENGTH 2"),
        (":off]", ":out]"),
        ("] ?", "] *"),
        ("] ?", "]"),
        (":mail IRI", ":mail NONLITERAL"),
        ("integer +", "integer"),
        ("integer +", "integer *"),
        ("@:T *", "@:T ?"),
        ("@:T", "@:U"),
        ("IRI | ", "IRI ; "),
        (":T IRI", ":T"),
        ("MININCLUSIVE", "MINEXCLUSIVE"),
        ("CLOSED", "CLOSED EXTRA :state"),
    ],
)
def test_the_suite_notices_an_edit(suite, old, new):
    assert verdicts(suite, SCHEMA.replace(old, new)) != [case.expect["shex-2"] for case in suite]


def test_the_constraints_that_cannot_fail_alone_are_listed():
    found = examples(PREFIXES + ":S {\n:p . * ;\n:q IRI } AND {\n:q IRI }", "S", "shex-2")
    assert [(u.line, u.source) for u in found.untested] == [
        (3, ":p . *"),
        (4, ":q IRI"),
        (5, ":q IRI"),
    ]


@pytest.mark.parametrize(
    "shape",
    ["NOT { :p IRI }", "[1 2]", "IRI OR { :p . }", "{ ^:p @:S }", "NOT (LITERAL OR { :p . })"],
)
def test_shapes_that_are_no_plain_list_of_constraints(shape):
    schema = f"{PREFIXES}:S {shape}"
    assert set(verdicts(examples(schema, "S", "shex-2"), schema)) == {"conforms", "fails"}


def test_a_why_describes_no_variation_that_could_not_be_made():
    found = examples(PREFIXES + ":S { :p [:only] ; ( :q [:only] ) {1,2} ; :s [] ? }", "S", "shex-2")
    assert [case.why for case in found if "2 triples" in case.why or "too many" in case.why] == []
    assert {case.expect["shex-2"] for case in found} == {"conforms", "fails"}


def test_the_limit_on_constraints_is_reported():
    found = examples(SCHEMA, "S", "shex-2", constraints=2)
    assert {5, 6, 8} == {u.line for u in found.untested}


def test_without_a_shape_it_takes_the_start_or_else_every_shape():
    assert {case.shape for case in examples(SCHEMA, None, "shex-2")} == {":S", ":T", ":U"}
    assert {case.shape for case in examples(SCHEMA + "start = @:U", None, "shex-2")} == {"START"}


def test_the_interpretation_decides_what_is_smallest():
    schema = "S = open :p::iri, (:q::iri, :s::iri)[0;1]"
    sizes = [len(examples(schema, "S", name).cases[0].question.graph) for name in ("z", "repaired")]
    assert sizes == [3, 1]


def test_a_huge_cardinality_is_not_built():
    found = examples("S = open :p::iri[0;1000000000], :q::T[0;1]\nT = open :p::iri[5000000;*]", "S")
    assert max(len(case.question.graph) for case in found) < 10


def test_the_file_goes_straight_to_run_and_export(tmp_path):
    file = tmp_path / "suite.yaml"
    for name in ("shex-2", "shex-2", "repaired"):
        assert invoke("examples", LIBRARY, "-i", name, "--save", file).exit_code == 0
    cases = load_cases(file)
    assert len(cases) == sum(len(examples(LIBRARY, None, name)) for name in ("shex-2", "repaired"))
    assert {case.schema for case in cases} == {LIBRARY.read_text()}
    assert invoke("run", file, "--engine", "solver").exit_code == 0
    assert invoke("export", file, "-i", "shex-2", "--out", tmp_path / "out").exit_code == 0


def test_an_ill_defined_schema_has_no_examples(tmp_path):
    (schema := tmp_path / "s.shapes").write_text("S = open :p::S")
    done = invoke("examples", schema, "--save", tmp_path / "suite.yaml", "--format", "json")
    assert (done.exit_code, json.loads(done.stdout)["cases"]) == (1, [])
    assert not (tmp_path / "suite.yaml").exists()


def test_an_alias_of_a_large_schema_is_within_the_limits(tmp_path):
    (schema := tmp_path / "s.shapes").write_text(
        "#" * 900_000 + "\nS = open " + ", ".join(f":p{i}::iri" for i in range(20))
    )
    assert invoke("examples", schema, "--save", tmp_path / "suite.yaml").exit_code == 0
    assert len(load_cases(tmp_path / "suite.yaml")) * 900_000 > 64 << 20


@pytest.mark.parametrize(
    "options", [{"shape": "V"}, {"shape": 1}, {"constraints": 0}, {"seed": "1"}]
)
def test_bad_arguments(options):
    with pytest.raises(InputError):
        examples(SCHEMA, **options)


@pytest.mark.parametrize("command", [("examples",), ("hunt", "--examples", 30, "--format", "json")])
def test_a_seed_gives_the_same_bytes_in_any_process(command):
    outputs = {
        spawn(*command, LIBRARY, "-i", "shex-2", env=os.environ | {"PYTHONHASHSEED": seed}).stdout
        for seed in ("1", "2")
    }
    assert len(outputs) == 1 and len(outputs.pop()) > 1000


def test_a_why_does_not_say_that_a_tolerated_neighbour_meets_its_shape():
    # The second value makes the neighbour lose :O, and shex-2 then ignores its incoming triple.
    suite = examples(PREFIXES + ":S { ^:owns @:O ? } :O { :owns . }", "S", "shex-2")
    whys = [case.why for case in suite if "`:owns .`" in case.why]
    assert whys
    assert all(why.startswith("Conforms, in a test of") for why in whys)


def test_a_tolerated_value_is_not_blamed_for_a_forbidden_one():
    suite = examples("S = open {:p} !:p::{1}", "S", "z")
    failing = [case.why for case in suite if case.expect["z"] == "fails"]
    assert failing == [
        "Fails only by `!:p::{1}` in S at line 1: at :a, 1 triple, which is too many."
    ]
