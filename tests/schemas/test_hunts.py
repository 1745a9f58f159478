import json

import pytest

from running import ROOT, SHARED, invoke, needs
from shacl_oracle import InputError, check, hunt_readings, hunt_schema, hunt_versions, load_cases

PREFIXES = "PREFIX : <http://example.org/> PREFIX xsd: <http://www.w3.org/2001/XMLSchema#>\n"
NEGATION = "# As written.\nS = open  :p::!T\nT = open :q::iri\n"


@pytest.fixture
def file(tmp_path):
    def written(name, text):
        (tmp_path / name).write_text(text)
        return tmp_path / name

    return written


@pytest.mark.parametrize(
    ("schema", "a", "b", "verdicts", "triples"),
    [
        (NEGATION, "z", "repaired", ["conforms", "fails"], 2),
        (
            "S = open :p::iri[0;1] @ :q::iri[0;1] @ :s::iri[0;1]",
            "z",
            "repaired",
            ["conforms", "fails"],
            1,
        ),
        ("S = open :p::S[1;*]", "shex-2", "shex-2+recursion=least", ["conforms", "fails"], 1),
        (
            "S = open :p::iri[0;*], :p::T[1;*]\nT = close emptyshape",
            "repaired",
            "shex-2",
            ["fails", "conforms"],
            1,
        ),
        (PREFIXES + ":S { ^:p . }", "repaired", "shex-2", ["fails", "conforms"], 2),
        (
            PREFIXES + ":S { :p @:T } :T { :q @:U ? } :U { (:a . ; :b .) ? }",
            "z",
            "z+repeat-zero=allowed",
            ["fails", "conforms"],
            2,
        ),
    ],
)
def test_a_smallest_graph_is_found_for_the_schema_unchanged(schema, a, b, verdicts, triples):
    case = hunt_schema(schema, a, b, shape="S")
    assert case.schema == schema
    assert [check(schema, case.graph, case.node, "S", name).verdict for name in (a, b)] == verdicts
    assert (list(case.expect.values()), len(case.question.own_graph)) == (verdicts, triples)


def test_a_node_in_no_triple_is_the_last_resort():
    assert hunt_schema(NEGATION, "z", "shex-2").question.graph
    assert hunt_schema("S = open :p::iri", "z", "shex-2").expect == {
        "z": "undefined",
        "shex-2": "fails",
    }


def test_a_users_reading_is_hunted_and_saved(file, tmp_path):
    schema = file("s.shex", PREFIXES + ":S EXTRA :p { :p IRI ? }")
    reading = ("--reading", ROOT / "examples" / "readings" / "permissive_extra.py")
    names = ("-i", "shex-2", "-i", "shex-2+permissive_extra")
    assert invoke("hunt", schema, *reading, *names, "--save", tmp_path / "x.yaml").exit_code == 0
    # Two IRIs are one too many, unless EXTRA may leave a matching triple over.
    assert (
        "shex-2: fails\n    shex-2+permissive_extra: conforms" in (tmp_path / "x.yaml").read_text()
    )


def test_the_command_saves_what_it_finds(file, tmp_path):
    arguments = ("hunt", file("s.shapes", NEGATION), "--shape", "S", "-i", "z", "--format", "json")
    done = invoke(*arguments, "-i", "repaired", "--save", tmp_path / "found.yaml")
    assert (done.exit_code, json.loads(done.stdout)["found"]) == (0, True)
    assert [case.schema for case in load_cases(tmp_path / "found.yaml")] == [NEGATION]
    assert invoke("run", tmp_path / "found.yaml").exit_code == 0
    none = invoke(*arguments, "-i", "z+both-verdicts=excluded+one-of=exactly-one")
    assert (none.exit_code, json.loads(none.stdout)["found"]) == (1, False)


def test_each_reading_has_one_of_three_outcomes(file):
    done = invoke("hunt", file("s.shapes", NEGATION), "--examples", 30, "--format", "json")
    rows = json.loads(done.stdout)
    keys = {"differs": {"case"}, "same": {"reason"}, "not-found": {"tried", "undecided"}}
    assert all(set(row) == {"point", "reading", "outcome", *keys[row["outcome"]]} for row in rows)
    assert {row["outcome"] for row in rows} == set(keys)
    outcomes = {row["point"]: row["outcome"] for row in rows}
    assert (outcomes["negation"], outcomes["one-of"]) == ("differs", "same")
    points = list(outcomes)
    assert points.index("negation") < points.index("matches") < points.index("inc-neigh")


@pytest.mark.slow
@needs("conference")
def test_the_conference_schema():
    rows = hunt_readings(SHARED / "conference" / "schema.shapes", "z")
    found = {row.point for row in rows if row.outcome == "differs"}
    assert {"negation", "repeat-zero", "in-triple-constr"} <= found


OLD = PREFIXES + "start = @:S :S { :p @:T * ; :q @:U ? } :T { :v [1 2] } :U { :v [1 2] ; :w . ? }"


@pytest.mark.parametrize(
    ("old", "new", "accepting"),
    [
        (":T { :v [1 2]", ":T { :v [1 3]", ["old", "new"]),
        ("@:T *", "@:T {0,5}", ["old"]),
        (":p @:T", ":p @:U", ["old"]),
        (":w . ?", ":w . *", ["new"]),
        (":S {", ":S CLOSED {", ["old"]),
        (":p @:T * ; :q @:U ?", ":q @:U ? ; :p @:T *", []),
    ],
)
def test_what_an_edit_changes(old, new, accepting):
    edited = OLD.replace(old, new)
    found = hunt_versions(OLD, edited, "shex-2", examples=200)
    assert [(a.schema, b.schema, a.graph == b.graph) for a, b in found] == [
        (OLD, edited, True)
    ] * len(found)
    verdicts = [
        [check(c.schema, c.graph, c.node, c.shape, "shex-2").verdict for c in pair]
        for pair in found
    ]
    wanted = {"old": ["conforms", "fails"], "new": ["fails", "conforms"]}
    assert verdicts == [wanted[side] for side in accepting]


def test_two_versions_on_the_command_line(file, tmp_path):
    old, new = file("old.shex", OLD), file("new.shex", OLD.replace(":w . ?", ":w . *"))
    options = ("-i", "shex-2", "--examples", 100)
    assert invoke("hunt", old, new, *options, "--save", tmp_path / "edit.yaml").exit_code == 0
    assert [c.expect["shex-2"] for c in load_cases(tmp_path / "edit.yaml")] == ["fails", "conforms"]
    same = invoke("hunt", old, old, *options)
    assert same.exit_code == 1 and "no proof" in same.output


@pytest.mark.parametrize(
    "arguments",
    [
        ("S", "S", "S"),
        ("S", "-i", "all"),
        ("S", "S", "-i", "z", "-i", "repaired"),
        ("S", "-i", "z", "-i", "z+negation=flip"),
        ("S", "--exhaustive", 3),
        ("S", "--shape", "V"),
        ("--shape", "S", "-i", "z", "-i", "repaired"),
        ("absent.shex",),
    ],
)
def test_mistakes(file, arguments):
    schema = file("s.shapes", NEGATION)
    given = [schema if word == "S" and arguments[0] == "S" else word for word in arguments]
    assert invoke("hunt", *given).exit_code == 2


def test_versions_with_no_shape_in_common():
    with pytest.raises(InputError):
        hunt_versions("S = open :p::iri", "T = open :p::iri")
