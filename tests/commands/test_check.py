import csv
import io
import json
from pathlib import Path

import pytest

from running import invoke
from shacl_oracle import check_all
from shacl_oracle.formats.output.results import show_check

FILES = {
    "apart.shapes": "S = open :p::!T[0;*], :q::T[0;*]\nT = open emptyshape",
    "apart.ttl": ":a :p :c . :b :q :c .",
    "papers.shapes": """
        Paper = open :title::xsd:string, :reviewer::!Author, :cites::Paper[0;*]
        Author = open :wrote::iri[1;*]""",
    "papers.ttl": """
        :fair :title "Fair" ; :reviewer :ann .
        :unfair :title "Unfair" ; :reviewer :bob ; :cites :fair .
        :bob :wrote :fair .""",
    "book.shex": """PREFIX s: <http://schema.org/> start = @<Book>
        <Book> @<Work> AND { (s:author . ; s:editor .)? }  <Work> { s:name . }""",
    "book.ttl": ':b <http://schema.org/name> "B" .',
    "shex.json": '{"type": "Schema", "shapes": [{"type": "Shape", "id": "http://example.org/S"}]}',
}
APART = "check", "apart.shapes", "apart.ttl"
PAPERS = "papers.shapes", "papers.ttl", "--shape", "Paper"
TWO = "-i", "z", "-i", "repaired"


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("COLUMNS", raising=False)
    for name, text in FILES.items():
        Path(name).write_text(text)


def check(schema, graph, *options):
    Path("s.shapes").write_text(schema, "utf-8")
    Path("g.ttl").write_text(graph, "utf-8")
    return invoke("check", "s.shapes", "g.ttl", "--shape", "S", *(options or ["--all"]))


@pytest.mark.parametrize(
    "asked",
    [
        ["--all", "--shape", "S"],
        ["--node", ":a", "--node", ":b", "--shape", "S"],
        ["--map", "{FOCUS :p _}@S, :b@S"],
    ],
)
def test_pairs_that_conform_apart_fail_together(asked):
    assert invoke(*APART, *asked).exit_code == 0
    done = invoke(*APART, *asked, "--together", "--format", "json")
    (result,) = json.loads(done.stdout)
    assert (done.exit_code, result["node"], result["verdict"]) == (1, ":a", "fails")
    assert result["also"][0] == {"node": ":b", "shape": "S"}


def test_csv_of_a_joint_question_lists_every_pair_after_the_usual_columns():
    done = invoke(*APART, "--map", ":a@S :b@S :c@S :a@T :b@T", "--together", "--format", "csv")
    head, row = csv.reader(io.StringIO(done.stdout))
    assert (head[-2:], row[-1]) == (["reason", "also"], ":b@S, :c@S, :a@T, :b@T")


def test_a_map_from_a_file_or_standard_input():
    Path("me@home.smap").write_text(":b@T")
    for done in (
        invoke(*APART, "--map", "me@home.smap"),
        invoke(*APART, "--map", "-", input=":b@T"),
    ):
        assert done.stdout.splitlines()[2].split()[:4] == [":b", "T", "z", "conforms"]
    assert "missing.smap: cannot read it" in invoke(*APART, "--map", "missing.smap").stderr


def test_divergent_shows_the_pairs_that_differ_and_counts_every_pattern():
    done = invoke("check", *PAPERS, "--all", *TWO, "--divergent")
    rows, counts, totals, causes = (
        [line.split() for line in part.splitlines()] for part in done.stdout.split("\n\n")
    )
    assert rows[2:] == [[":unfair", "conforms", "fails"]]
    assert counts[2:] == [
        ["1", "conforms", "fails"],
        ["1", *["conforms"] * 2],
        ["4", *["fails"] * 2],
    ]
    assert " ".join(totals[0]) == "1 of 6 pairs diverge; 0 verdicts undecided"
    assert causes[2][:3] == ["negation", "1", ":unfair@Paper:"]
    assert done.exit_code == 1


@pytest.mark.parametrize("format", ["csv", "json"])
def test_divergent_keeps_the_counts_out_of_what_a_program_reads(format):
    asked = "check", *PAPERS, *TWO, "--format", format
    done = invoke(*asked, "--all", "--divergent")
    assert done.stdout == invoke(*asked, "--node", ":unfair").stdout
    assert "1 of 6 pairs diverge" in done.stderr


def test_divergent_hides_no_undecided_row():
    done = invoke("check", *PAPERS, "--node", ":fair", *TWO, "--divergent", "--budget", 0)
    assert done.stdout.splitlines()[2].split() == [":fair", "undecided", "undecided"]
    assert "0 of 1 pair diverge; 2 verdicts undecided" in done.stdout
    assert done.exit_code == 3


def test_divergent_explains_the_schema_once_and_only_the_nodes_that_differ():
    names = *TWO, "-i", "draft-2015-06", "-i", "z+negation=flip"
    shown = invoke("check", *PAPERS, "--all", *names, "--divergent", "--explain").stdout
    assert [line for line in shown.splitlines() if " as Paper under " in line] == [
        ":unfair as Paper under z, z+negation=flip: conforms",
        ":unfair as Paper under repaired: fails",
    ]
    assert ("due to: negation" in shown, "Proof tree" in shown) == (True, False)
    assert shown.count("ill-defined") == 1


def test_the_quick_csv_is_that_of_the_results():
    graph = """:a :p "x,y", 'q"', -1, -1e0, +.5, "=1"@en, <a,b>, _:b, true, "é\\n" ."""
    schema, names = "S = open :p::literal[0;*], :q::S[0;*]", ("z", "draft-2015-06")
    done = check(schema, graph, "--all", "-i", names[0], "-i", names[1], "--format", "csv")
    rows = zip(*(check_all(schema, graph, "S", name) for name in names), strict=True)
    assert done.stdout == show_check([result for row in rows for result in row], "csv")


@pytest.mark.parametrize(
    ("schema", "verdict", "reason"),
    [
        ("S = open :p::IRI", "ill-formed", "IRI, which has no rule; did you mean 'iri'?"),
        ("S = open :p::string", "ill-formed", "did you mean 'xsd:string'?"),
        ("S = open :p::Persn\nPerson = open emptyshape", "ill-formed", "did you mean 'Person'?"),
        ("S = open emptyshape\nS = close emptyshape", "ill-formed", "S has 2 rules"),
        ("S = open :p::!S", "ill-defined", "the cycle S -> S"),
    ],
)
def test_a_verdict_on_the_schema_has_its_reason(schema, verdict, reason):
    shown = check(schema, ":a :p :b .", "--node", ":a").stdout
    assert (verdict in shown, reason in shown) == (True, True)


X, Y = "PREFIX ex: <http://x.example/>\n", "PREFIX ex: <http://y.example/>\n"


@pytest.mark.parametrize(
    ("schema", "graph", "warning"),
    [
        (X + "S = open ex:p::iri", Y + ":a ex:p :b .", "prefix ex: is <http://x.example/> in the"),
        (X + "S = open :p::{ex:b}", Y + ":a :p ex:b .", "but <http://y.example/> in the graph"),
        ("S = open :p::iri", "PREFIX : <urn:y:> :a :p :b .", "prefix : is <http://example.org/>"),
        (X + "S = open ex:p::iri", "<a> <urn:y:p> <b> .", "<urn:y:p> where the schema has <http"),
        (X + "S = open ex:p::iri, rdf:type::iri", ":a :P :b ; a :T .", "same local names"),
        (X + "S = open :p::iri", Y + ":a :p ex:b .", None),
        (X + "S = open ex:p::iri", X + ":a ex:p :b ; :p :b .", None),
        (X + "S = open ex:p::iri", ":a :q :b .", None),
        ("PREFIX : <urn:y:>\nS = open :p::iri", "<a> <urn:y:p> <b> .", None),
        ("PREFIX : <urn:y:>\nS = open :p::iri", ":a :p :b .", "prefix : is <urn:y:> in the schema"),
        ("<S> { <p> . }", "PREFIX : <urn:y:> :a :q :b .", None),
    ],
)
def test_a_schema_and_a_graph_that_talk_past_each_other(schema, graph, warning):
    done = check(schema, graph, "--all", *TWO)
    assert done.exit_code in (0, 1)
    lines = [(line[:9], warning in line) for line in done.stderr.splitlines()]
    assert lines == ([("warning: ", True)] if warning else [])


def test_a_warning_on_a_case_names_it():
    case = {"id": "c", "schema": X + "S = open ex:p::iri", "graph": Y + ":a ex:p :b ."}
    Path("c.yaml").write_text(json.dumps(case | {"node": ":a", "shape": "S"}))
    assert invoke("run", "c.yaml").stderr.startswith("warning: case c: the prefix ex:")


def test_a_shex_schema_under_the_default_gets_one_line():
    asked = "check", "shex.json", "apart.ttl", "--all", "--shape", "S"
    (line,) = invoke(*asked).stderr.splitlines()
    assert "-i shex-2" in line
    assert invoke(*asked, "-i", "z").stderr == invoke(*APART, "--map", ":a@S").stderr == ""


def test_a_graph_of_a_dataset():
    Path("d.trig").write_text(":g { :a :p :c } :h { :b :q :c }")
    asked = "check", "apart.shapes", "d.trig", "--all", "--shape", "S", "--together"
    names = [[], ["--graph-name", ":g"], ["--graph-name", "union"]]
    assert [invoke(*asked, *name).exit_code for name in names] == [2, 0, 1]


@pytest.mark.parametrize("asked", [["--node", ":unfair"], ["--all"]])
def test_shrink_saves_a_case_in_the_users_names(asked):
    for _ in range(2):
        done = invoke("shrink", *PAPERS, *asked, *TWO, "--save", "case.yaml", "--format", "json")
    found = json.loads(done.stdout)
    assert (done.exit_code, found["values"]) == (0, {"z": "conforms", "repaired": "fails"})
    assert found["question"]["schema"].startswith("Paper = open :reviewer::!Author\n")
    assert found["question"]["graph"] == ":unfair :reviewer :bob .\n"
    assert "1 case, 2 verdicts: 2 as expected" in invoke("run", "case.yaml").stdout


@pytest.mark.slow
def test_report_accepts_what_shrink_saves():
    invoke("shrink", *PAPERS, "--all", *TWO, "--save", "case.yaml")
    pages = invoke("report", "case.yaml", *TWO, "--out", "mail", "--jobs", 1).stdout.split()
    assert any(":unfair :reviewer :bob" in Path(page).read_text("utf-8") for page in pages)


@pytest.mark.parametrize(
    ("options", "said"), [([], "both say conforms"), (["--budget", 0], "2 verdicts undecided")]
)
def test_shrink_without_a_divergence_saves_nothing(options, said):
    done = invoke("shrink", *PAPERS, "--node", ":fair", *TWO, "--save", "case.yaml", *options)
    assert (done.exit_code, said in done.stdout, Path("case.yaml").exists()) == (1, True, False)


def test_what_the_translation_from_shex_adds_stays_out_of_sight():
    book = "book.shex", "book.ttl", "--shape", "START"
    for node in (":b", ":absent"):
        assert (
            f"\n{node},Book,z," in invoke("check", *book, "--node", node, "--format", "csv").stdout
        )
    done = invoke("shrink", *book, "--all", "-i", "z", "-i", "shex-2")
    assert (done.exit_code, "probe" in done.stdout) == (0, False)
    Path("book.ttl").write_text(':b <https://schema.org/name> "B" .')
    assert "same local names" in invoke("check", *book, "--all").stderr
