"""A user's reading in each command."""

import json

import pytest

import shacl_oracle as oracle
from own_readings import EXAMPLES, written
from running import corpus, invoke, spawn
from shacl_oracle.core.model import XSD

EXTRA = EXAMPLES / "permissive_extra.py"
OWN = "z+permissive_extra"
BOTH = "--reading", EXTRA, "-i", "z", "-i", OWN
# Both triples meet the constraint, which takes one. Only the permissive reading leaves one over.
SCHEMA, GRAPH = "S = open {:p} :p::iri", ":a :p :b, :c ."
CASE = {"id": "two", "schema": SCHEMA, "graph": GRAPH, "node": ":a", "shape": "S"}


@pytest.fixture
def files(tmp_path):
    (schema := tmp_path / "s.shapes").write_text(SCHEMA)
    (graph := tmp_path / "g.ttl").write_text(GRAPH)
    return schema, graph


@pytest.fixture
def cases(tmp_path):
    expect = {"z": "fails", OWN: "conforms"}
    (path := tmp_path / "cases.yaml").write_text(json.dumps([CASE | {"expect": expect}]))
    return path


def printed(*arguments):
    return json.loads(invoke(*arguments, "--format", "json").stdout)


def test_check_explains_the_difference(files):
    before, after = printed("check", *files, "--node", ":a", "--shape", "S", *BOTH, "--explain")
    assert (before["verdict"], after["verdict"]) == ("fails", "conforms")
    assert after["explanation"]["summary"].endswith("is valid, and asserts S at :a.")
    assert after["difference"]["points"] == [{"point": EXTRA.stem, "from": "off", "to": "on"}]
    assert after["difference"]["first_definition"]["name"] == "MatchingDef"


def test_the_summary_by_cause_names_the_file(files):
    shown = invoke("check", *files, "--all", "--shape", "S", *BOTH, "--divergent").stdout
    assert "permissive_extra" in shown.replace(OWN, "")


@pytest.mark.parametrize(
    ("source", "verdict", "summary"),
    [
        ("def SchemaRD(s): return False", "ill-formed", "not in SchemaWF or in SchemaRD"),
        ("def SchemaWD(ctx, S): return False", "ill-defined", "negshapes is {}"),
        ("def OpenShapes_axiom(ctx, m): return False", "fails", "No valid typing asserts S at :a"),
        ("def SchemaWD(ctx, S): return Undefined('mine', ('x',))", "undefined", "mine(x) has no"),
    ],
)
def test_no_explanation_argues_from_a_replaced_meaning(source, verdict, summary, tmp_path):
    own = {"reading": written(tmp_path, source), "explain": True}
    result = oracle.check(SCHEMA, ":a :p :b .", ":a", "S", "z+mine", **own)
    assert result.verdict == verdict
    assert summary in result.explanation["summary"]


def test_workers_run_two_readings_side_by_side(tmp_path):
    loop = CASE | {"id": "loop", "schema": "S = close :p::S", "graph": ":a :p :a ."}
    (path := tmp_path / "cases.yaml").write_text(json.dumps([CASE, loop]))
    other = "--reading", EXAMPLES / "only_negated.py", "-i", "z+only_negated"
    shown = spawn("compare", path, *BOTH, *other, "--jobs", "2", "--format", "json").stdout
    assert [result["verdict"] for result in json.loads(shown)] == [
        *("fails", "conforms", "fails"),
        *("ill-defined", "ill-defined", "conforms"),
    ]


def test_run_holds_a_case_to_what_it_expects_under_the_reading(cases):
    assert [r["expected"] for r in printed("run", cases, "--reading", EXTRA)] == [
        "fails",
        "conforms",
    ]
    assert not any(result.mismatch for result in oracle.run(cases, reading=EXTRA))
    assert [result.expected for result in oracle.run(cases, [OWN], reading=EXTRA)] == ["conforms"]


def test_a_case_file_loads_no_code(cases, tmp_path, monkeypatch):
    written(tmp_path, "import pathlib; pathlib.Path('ran').touch()", EXTRA.stem)
    monkeypatch.chdir(tmp_path)
    oracle.run(cases, reading=EXTRA)  # nor does a file stay loaded from an earlier call
    refused = invoke("run", cases)
    assert (refused.exit_code, "--reading permissive_extra.py" in refused.stderr) == (2, True)
    assert invoke("run", cases, "-i", "z").exit_code == invoke("compare", cases).exit_code == 0
    assert invoke("compare", cases, "-i", OWN).exit_code == 2
    assert not (tmp_path / "ran").exists()


def test_eval_shows_each_choice_that_the_reading_allows(files):
    values = printed("eval", "MatchingDef", *files, "--node", ":a", "--reading", EXTRA, "-i", OWN)
    assert {len(value["value"]["MatchingNeigh"]) for value in values} == {0, 1, 2}


def test_hunt_saves_a_case_that_runs(tmp_path):
    found = tmp_path / "found.yaml"
    reading, own = ("--reading", EXAMPLES / "only_negated.py"), "z+only_negated"
    search = "--examples", 40, "--budget", 5000, "--jobs", 1
    assert invoke("hunt", *reading, "-i", "z", "-i", own, *search, "--save", found).exit_code == 0
    verdicts = {r["interpretation"]: r for r in printed("run", found, *reading)}
    assert verdicts["z"]["verdict"] != verdicts[own]["verdict"] == verdicts[own]["expected"]


def test_hunt_finds_no_difference_from_a_copy(tmp_path):
    path = written(tmp_path, invoke("readings", "--source", "MatchingDef").stdout)
    for on in ("MatchingDef", "ProofWitness"):
        assert oracle.hunt("z", "z+mine", on=on, examples=15, budget=20_000, reading=path) is None


@pytest.mark.parametrize(
    ("schema", "shape"),
    [
        ("S = open {:p} :p::iri, :q::T[0;1]\nT = close emptyshape", "S"),
        ("PREFIX : <http://example.org/> :S EXTRA :p { :p IRI; :q @:T? } :T {}", ":S"),
    ],
)
def test_shrink(schema, shape):
    case = oracle.shrink(schema, ":a :p :b, :c, :d .", ":a", shape, "z", OWN, reading=EXTRA)
    assert len(case.question.graph) <= 2
    assert [r.verdict for r in oracle.run(case, ["z", OWN], reading=EXTRA)] == ["fails", "conforms"]
    assert f"{OWN}: conforms" in oracle.show(case)


@pytest.mark.parametrize("shex", [False, True])
def test_grade(cases, shex):
    def lenient(question):
        return "conforms"

    totals = [
        oracle.grade(lenient, cases, name, reading=reading, shex=shex)["totals"]["passed"]
        for name, reading in (("z", None), (OWN, EXTRA))
    ]
    assert totals == [0, 1]


def test_a_shex_schema_is_not_cut_down_to_the_shapes_that_are_reached(tmp_path):
    path = written(tmp_path, "def SchemaWD(ctx, S): return len(S) == 1")

    def verdict(rest):
        schema = f"PREFIX : <http://example.org/> :S {{}} {rest}"
        return oracle.check(schema, ":a :p :a .", ":a", ":S", "z+mine", reading=path).verdict

    assert [verdict(""), verdict(":T {}"), verdict(":T { :p @:Absent }")] == [
        *("conforms", "ill-defined", "undecided")
    ]


def test_what_the_translation_adds_decides_no_verdict():
    """The probe for the NOT points at :a, and this reading would refuse that incoming triple."""
    own = "shex-2+closed_both_ways", EXAMPLES / "closed_both_ways.py"
    prefix = "PREFIX : <http://example.org/> :T CLOSED { :p . } "
    found = [
        oracle.check(prefix + rest, ":a :p :b .", ":a", shape, own[0], reading=own[1]).verdict
        for rest, shape in [("", ":T"), (":S NOT @:T", ":S"), (":S { :p @:T AND NOT @:T }", ":T")]
    ]
    assert found == ["conforms", "undecided", "undecided"]


def test_a_wildcard_is_a_choice_so_it_is_withheld_if_choices_change(tmp_path):
    path = written(tmp_path, "def rule_some_of(ctx, Neigh, Expr): return False")
    schema = "PREFIX : <http://example.org/> :S { :p . ; :q IRI ? }"
    result = oracle.check(schema, ":a :p :b .", ":a", ":S", "shex-2+mine", reading=path)
    assert (result.verdict, "by the choice" in result.reason) == ("undecided", True)


@pytest.mark.parametrize(
    ("replaced", "value", "verdict"),
    [
        ("termsOfKind(k, u)", "LITERAL", "fails"),
        ("termsOfKind(k, u)", "LITERAL /a/", "undecided"),
        ("termsOfKind(k, u)", "LITERAL AND xsd:string", "undecided"),
        ("literalsOfDatatype(ctx, dt, u)", "xsd:string", "fails"),
        ("literalsOfDatatype(ctx, dt, u)", "xsd:string /A/i", "undecided"),
        ("literalsOfFacet(ctx, d, f, u)", "xsd:string MINLENGTH 1", "fails"),
        ("literalsOfFacet(ctx, d, f, u)", "LITERAL MINLENGTH 1", "undecided"),
        ("allowed(ctx, V, u)", '["a"]', "fails"),
        ("allowed(ctx, V, u)", ".", "undecided"),
        ("OpenShapes_axiom(ctx, m)", "LITERAL /a/", "fails"),
    ],
)
def test_no_node_constraint_escapes_the_reading(replaced, value, verdict, tmp_path):
    """One that the draft has no form for becomes a value set, which asks none of these."""
    path = written(tmp_path, f"def {replaced}: return False")
    schema = f"PREFIX : <http://example.org/> PREFIX xsd: <{XSD}> :S {{ :p {value} }}"
    assert (
        oracle.check(schema, ':a :p "a" .', ":a", ":S", "z+mine", reading=path).verdict == verdict
    )


@pytest.mark.parametrize(
    ("shapes", "verdict"),
    [
        (":S { :p IRI }", "conforms"),
        (":S { :p IRI; :p LITERAL ? }", "ill-defined"),
        (":S { :p . }", "undecided"),
        (":S { :p IRI } :T { :q . }", "undecided"),
        (":S EXTENDS @:T { :p IRI } ABSTRACT :T { :q IRI ? }", "undecided"),
    ],
)
def test_a_reading_that_looks_into_rules_sees_no_addition(shapes, verdict, tmp_path):
    source = """
        def SchemaWD(ctx, S):
            each = [[*map(predDTC, tripleConstraints(expr(T, S)))] for T in shapes(S)]
            return all(len(ps) == len(set(ps)) for ps in each)
    """
    schema, own = f"PREFIX : <http://example.org/> {shapes}", written(tmp_path, source)
    assert oracle.check(schema, ":a :p :b .", ":a", ":S", "z+mine", reading=own).verdict == verdict


def test_the_permissive_extra_decides_the_cases_that_its_report_offers():
    """Any :sameAs triple may be left over, so each record conforms whatever the other does."""
    own = "shex-2+in-triple-constr=never+permissive_extra"
    cases = [case for case in corpus() if "EXTRA :sameAs" in case.schema]
    assert [r.verdict for r in oracle.compare(cases, [own], reading=EXTRA)] == ["conforms"] * 9


def test_readings_lists_and_describes():
    assert "negshapes(ctx, S)" in invoke("readings", "--definitions").stdout
    (row,) = printed("readings", "--reading", EXTRA)
    assert (row["replaces"], row["meaning"][:10]) == ("MatchingDef", "Any triple")


@pytest.mark.slow
def test_the_report_finds_the_built_in_reading_and_the_law_that_it_mends(tmp_path, monkeypatch):
    some = [c for c in corpus() if any("negation" in name for name in c.expect)][:10] + corpus()[
        ::25
    ]
    monkeypatch.setattr("shacl_oracle.studies.reports.proposal.load_cases", lambda _: some)
    base = "draft-2015-11"
    source = (
        '"""Local negation."""\ndef AssertShape_axiom(ctx, b): return not_(whenAsserted(ctx, b))'
    )
    own = {"reading": written(tmp_path, source), "examples": 10}
    markdown, _, data = oracle.report(tmp_path, None, [base, f"{base}+mine"], **own)
    found = json.loads(data.read_text())
    assert [row["interpretation"] for row in found["built_in"]["same_verdicts"]] == [
        f"{base}+negation=local"
    ]
    assert {row["law"]: row["effect"] for row in found["laws"]}["excluded-middle"] == "mended"
    switched = oracle.compare(some, [base, f"{base}+negation=local"])
    pairs = zip(switched[::2], switched[1::2], strict=True)
    assert [row["case"] for row in found["changed"]] == [
        x.case for x, y in pairs if x.verdict != y.verdict
    ]
    assert "Local negation." in markdown.read_text()
