"""`check` on several graph files, each on its own or merged."""

import csv
import json
import os
from pathlib import Path

import pytest

from running import invoke
from shacl_oracle.api import graph_files

FILES = {
    "s.shex": "PREFIX : <http://example.org/>\n:S { :p @:T }\n:T { :q [1] }",
    "good.ttl": ":a :p _:b . _:b :q 1 .",
    "bad.ttl": ":a :p _:b . _:b :q 2 .",
    "link.ttl": ":a :p _:b .",
    "rest.ttl": "_:b :q 1 .",
    "named-link.ttl": ":a :p :b .",
    "named-rest.ttl": ":b :q 1 .",
    "broken.ttl": ":a :p 1 .\n:a :p .",
}
AT_A = "--node", ":a", "--shape", "S", "-i", "shex-2"


@pytest.fixture(autouse=True)
def _files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, text in FILES.items():
        Path(name).write_text(text)


def check(*arguments):
    done = invoke("check", "s.shex", *arguments, "--format", "json")
    rows = json.loads(done.stdout or "[]")
    return done, [(row.get("graph"), row["verdict"]) for row in rows]


def in_full(*files):
    """Workers outlive a test, and stay in the folder in which they started."""
    return [str(Path(file).absolute()) for file in files]


def test_each_graph_is_checked_on_its_own_and_named_as_it_was_given():
    done, rows = check("./good.ttl", "bad.ttl", "good.ttl", *AT_A)
    assert rows == [("./good.ttl", "conforms"), ("bad.ttl", "fails"), ("good.ttl", "conforms")]
    assert done.exit_code == 1


def test_one_graph_has_no_graph_field():
    done, rows = check("good.ttl", *AT_A)
    assert (done.exit_code, rows) == (0, [(None, "conforms")])


def test_a_file_that_cannot_be_checked_does_not_stop_the_others():
    files = "missing.ttl", "good.ttl", "broken.ttl", "rest.ttl", "bad.ttl"
    done, rows = check(*files, "--map", "{FOCUS :p _}@:S", "-i", "shex-2")
    assert (done.exit_code, rows) == (2, [("good.ttl", "conforms"), ("bad.ttl", "fails")])
    errors = [line.split(": ")[1] for line in done.stderr.splitlines() if line.startswith("error")]
    assert errors == ["missing.ttl", "broken.ttl:2", "rest.ttl"]


@pytest.mark.parametrize(
    "asked", [("--all", "--shape", "Nope"), ("--map", ":a@:Nope"), ("--map", "SPARQL 'SELEC'@:S")]
)
def test_a_fault_that_is_in_no_graph_is_one_error(asked):
    done, rows = check("good.ttl", "bad.ttl", *asked, "-i", "shex-2")
    assert (done.exit_code, rows, done.stderr.count("error:")) == (2, [], 1)


def test_a_warning_names_its_graph():
    done, _ = check("good.ttl", "rest.ttl", *AT_A)
    assert done.stderr == "warning: rest.ttl: no triple of the graph has :a\n"


def test_a_warning_that_has_its_file_does_not_get_it_twice():
    Path("lossy.jsonld").write_text('{"@id": "http://example.org/a", "http://e/p": {"@id": "a b"}}')
    done, _ = check("good.ttl", "lossy.jsonld", *AT_A, "--jobs", "2")
    (line,) = (line for line in done.stderr.splitlines() if "JSON-LD leaves it out" in line)
    assert (line.startswith("warning: lossy.jsonld: "), line.count("lossy.jsonld")) == (True, 1)


@pytest.mark.parametrize(
    ("files", "verdict"),
    [
        (["named-link.ttl", "named-rest.ttl"], "conforms"),
        (["link.ttl", "rest.ttl"], "fails"),  # two different blank nodes
        (["good.ttl", "./good.ttl"], "conforms"),  # one file is read once
        (["good.ttl", "link.ttl"], "fails"),  # two values of :p
    ],
)
def test_merge(files, verdict):
    assert check(*files, "--merge", *AT_A)[1] == [(None, verdict)]


def test_a_renamed_blank_node_meets_no_other():
    Path("taken.ttl").write_text("_:b-2 :r 1 .")
    files = "link.ttl", "rest.ttl", "taken.ttl"
    done, _ = check(*files, "--merge", "--all", "--shape", "T", "-i", "shex-2")
    blanks = {r["node"]: r["verdict"] for r in json.loads(done.stdout) if r["node"][0] == "_"}
    assert blanks == {"_:b": "fails", "_:b-2": "fails", "_:b-2-2": "conforms"}


def test_a_merge_with_an_unreadable_file_has_no_verdict():
    Path("loop.ttl").symlink_to("loop.ttl")
    done, rows = check("good.ttl", "broken.ttl", "missing.ttl", "loop.ttl", "--merge", *AT_A)
    assert (done.exit_code, rows) == (2, [])
    assert all(place in done.stderr for place in ("broken.ttl:2", "missing.ttl", "loop.ttl"))


def test_a_row_is_what_its_graph_alone_gives():
    asked = "--map", "{FOCUS :p _}@:S {_ :p FOCUS}@:T", "-i", "shex-2", "-i", "z", "--explain"
    for more in ((), ("--together",)):
        alone = [
            {"graph": file, **row}
            for file in ("bad.ttl", "good.ttl")
            for row in json.loads(check(file, *asked, *more)[0].stdout)
        ]
        assert json.loads(check("bad.ttl", "good.ttl", *asked, *more)[0].stdout) == alone


def test_the_output_does_not_depend_on_jobs():
    asked = *in_full("good.ttl", "broken.ttl", "rest.ttl", "bad.ttl"), *AT_A, "--explain"
    one, two = (check(*asked, "--jobs", jobs)[0] for jobs in ("1", "2"))
    assert (one.exit_code, one.stdout, one.stderr) == (two.exit_code, two.stdout, two.stderr)


def test_csv_has_the_graph_first():
    done = invoke("check", "s.shex", "good.ttl", "bad.ttl", *AT_A, "--format", "csv")
    assert [row[:2] for row in csv.reader(done.stdout.splitlines())] == [
        ["graph", "node"],
        ["good.ttl", ":a"],
        ["bad.ttl", ":a"],
    ]


@pytest.mark.parametrize("format", ["table", "json"])
def test_divergent_names_just_the_graph_that_diverges(format):
    Path("s.shapes").write_text("S = open (:p::iri, :q::iri)[0;1]")
    Path("both.ttl").write_text(":a :p :b ; :q :c .")
    Path("neither.ttl").write_text(":a :r :b .")
    asked = "--node", ":a", "--shape", "S", "-i", "z", "-i", "repaired", "--divergent", "--explain"
    done = invoke("check", "s.shapes", "both.ttl", "neither.ttl", *asked, "--format", format)
    assert "neither.ttl" in done.stdout and "both.ttl" not in done.stdout
    assert "repeat-zero" in done.stdout


DIVERGENT = "--node", ":a", "--shape", "S", "-i", "z", "-i", "repaired", "--divergent"


def test_divergent_csv_keeps_its_graph_column_when_nothing_diverges():
    done = invoke("check", "s.shex", "good.ttl", "bad.ttl", *DIVERGENT, "--format", "csv")
    assert done.stdout == "graph,node,shape,interpretation,verdict,engine,reason\n"


def test_the_causes_do_not_depend_on_jobs(monkeypatch):
    Path("s.shapes").write_text("S = open (:p::iri, :q::iri)[0;1]")
    Path("both.ttl").write_text(":a :p :b ; :q :c .")
    Path("neither.ttl").write_text(":a :r :b .")
    files = in_full("both.ttl", "neither.ttl", "broken.ttl", "both.ttl", "neither.ttl")
    asked = "check", "s.shapes", *files, *DIVERGENT, "-i", "z-printed", "--explain"
    one = invoke(*asked)
    read_here, graph_of = [], graph_files.graph_of
    monkeypatch.setattr(graph_files, "graph_of", lambda *a: read_here.append(a[0]) or graph_of(*a))
    two = invoke(*asked, "--jobs", "2")
    assert (one.exit_code, one.stdout, one.stderr) == (two.exit_code, two.stdout, two.stderr)
    assert "repeat-zero 2" in " ".join(two.stdout.split())
    assert read_here == [Path(files[1])] * 2


@pytest.mark.skipif(not Path("/dev/fd").is_dir(), reason="the system has no /dev/fd")
def test_jobs_with_a_graph_from_a_shells_process_substitution():
    reader, writer = os.pipe()
    os.write(writer, FILES["bad.ttl"].encode())
    os.close(writer)
    _, rows = check("good.ttl", pipe := f"/dev/fd/{reader}", *AT_A, "--jobs", "2")
    os.close(reader)
    assert rows == [("good.ttl", "conforms"), (pipe, "fails")]
