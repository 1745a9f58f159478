"""The slips that a newcomer makes, and what is said of each."""

import json
import shlex
import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import shacl_oracle as oracle
from running import COMMAND, invoke
from shacl_oracle.studies.grading.protocol import Reply
from shacl_oracle.studies.grading.validators import Validator

RULES, DATA = "S = open :p::!T\nT = open emptyshape", ":a :p :b ."
CASE = oracle.as_case(RULES, DATA, ":a", "S", id="mine", expect={"z": "conforms"}, why="Flip.")
CHECK = "check", "s.shapes", "g.ttl"


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("s.shapes").write_text(RULES)
    Path("g.ttl").write_text(DATA)
    Path("c.yaml").write_text(oracle.show(CASE))


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ([*CHECK, "--all", "--shape", "S", "-i", "z,repaired"], "as in -i z -i repaired"),
        ([*CHECK, "--map", "xsd:a"], "<map>:1"),
        (["check", "s.shapes", "https://example.org/g.ttl", "--map", ":a@S"], "nothing is fetched"),
        ([*CHECK, "--node", ":\udcff", "--shape", "S"], "<node>: the text is not valid Unicode"),
        ([*CHECK, "--map", ":a@S", "--graph-name", ":\udcff"], "not valid Unicode"),
        (["hunt", "-i", "z", "-i", "repaired", "--save", "-"], "name a file"),
        (["check", "c.yaml"], "for cases, use run or compare"),
        (["compare", "s.shapes", "g.ttl", "--all", "--shape", "S"], "check s.shapes g.ttl --all"),
        (["compare", "c.yaml", "--all"], "No such option"),
        (["grade", "c.yaml", "python", "adapter.py"], "a command after --"),
        (["grade", "c.yaml", "--", "python adapter.py"], "as separate words"),
        (["grade", "c.yaml", "--validator", "shexjs"], "any other is given as a command"),
    ],
)
def test_a_command_names_the_cause(arguments, cause):
    result = invoke(*arguments)
    assert result.exit_code == 2
    assert cause in result.stderr


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: oracle.check(RULES, DATA, ":a", "S", graph_name=3), "graph_name is text"),
        (lambda: oracle.check(oracle.Question(RULES, DATA, ":a", "S")), "use as_case"),
        (lambda: oracle.compare(oracle.show(CASE) * 9), "not the file's text"),
        (lambda: oracle.evaluate(None, RULES), "unknown definition"),
        (lambda: oracle.as_case(CASE, id=3), "id is text"),
        (lambda: oracle.hunt("z", "z+negation=flip"), "the same interpretation"),
        (lambda: oracle.hunt("z", "repaired", seed="x"), "seed is a whole number"),
        (lambda: oracle.grade(bool, CASE, budget="x"), "the budget is a number"),
        (lambda: oracle.grade(bool, CASE, known_failures=3), "known_failures is a path"),
        (lambda: oracle.report(None), "out is a path"),
    ],
)
def test_a_function_names_the_cause(call, cause):
    with pytest.raises(oracle.InputError, match=cause):
        call()


@pytest.mark.parametrize(
    "asked", [["--map", ":b@S", "--map", ":a@S"], ["--node", ":a", "--shape", "T", "--shape", "S"]]
)
def test_a_repeated_option_is_not_dropped_in_silence(asked):
    result = invoke(*CHECK, *asked)
    assert result.exit_code == 0
    assert f"warning: only the last {asked[2]} counts" in result.stderr


def test_a_misspelt_node_that_gets_a_verdict_is_warned_of():
    result = invoke(*CHECK, "--map", ":a@T, :b@T, :c@T", "-i", "shex-2")
    assert (result.exit_code, result.stderr) == (0, "warning: no triple of the graph has :c\n")
    assert invoke(*CHECK, "--map", ":a@T, :b@T", "-i", "shex-2").stderr == ""


@pytest.mark.slow
@pytest.mark.parametrize(("graph", "status"), [("- <&-", 2), ("g.ttl >&-", 0), ("g.ttl 2>&-", 0)])
def test_a_closed_stream_is_no_fault(graph, status):
    line = f"{shlex.join(COMMAND)} check --map :a@S s.shapes {graph}"
    assert subprocess.run(line, shell=True, capture_output=True).returncode == status


def test_a_version_1_adapter_is_told_what_it_misses():
    Path("j.yaml").write_text(
        oracle.show(oracle.as_case(RULES, DATA, ":a", "S", also=[(":b", "T")]))
    )
    assert "for want of --protocol 2: 1 case." in invoke("grade", "j.yaml", "--", "unused").stdout


def test_a_case_keeps_its_keys_through_as_case():
    changed = oracle.as_case(CASE, why="Another.")
    assert (changed.id, changed.expect, changed.why) == ("mine", {"z": "conforms"}, "Another.")


def test_a_question_prints_as_a_case_file():
    Path("q.yaml").write_text(str(CASE.question))
    assert oracle.load_cases("q.yaml")[0].question == CASE.question


def test_hypothesis_reports_a_question_as_a_case_file():
    @settings(database=None)
    @given(st.just(CASE.question))
    def fails(question):
        raise LookupError

    with pytest.raises(LookupError) as failure:
        fails()
    lines = [line.strip() for line in "\n".join(failure.value.__notes__).split("\n")]
    assert {"S = open :p::!T", ":a :p :b .", "node: :a"} <= set(lines)


@pytest.mark.slow
def test_a_question_is_printable_with_nothing_else_imported():
    program = "from shacl_oracle import Question as Q; print(Q.printer is not repr)"
    assert subprocess.check_output([sys.executable, "-c", program], text=True) == "True\n"


def test_a_validator_may_return_a_result():
    def validator(request):
        return oracle.check(*(request[key] for key in ("schema", "graph", "node", "shape")))

    assert oracle.grade(validator, CASE, closest=False)["ok"]


def test_an_interrupt_keeps_the_replies_so_far(monkeypatch):
    replies = [Reply("conforms")]

    def ask(self, question):
        if not replies:
            raise KeyboardInterrupt
        return replies.pop()

    monkeypatch.setattr(Validator, "ask", ask)
    Path("d.yaml").write_text(oracle.show(oracle.as_case(CASE, id="next")))
    known = "--known-failures", "known.txt", "--update"
    result = invoke("grade", "c.yaml", "d.yaml", *known, "--format", "json", "--", "unused")
    grading = json.loads(result.stdout)
    assert (result.exit_code, grading["ok"], grading["not_asked"]) == (130, False, 1)
    assert [(r["case"], r["outcome"]) for r in grading["results"]] == [("mine", "passed")]
    assert not Path("known.txt").exists()


def test_a_shrunk_disagreement_keeps_its_further_pairs():
    def validator(request):
        if not request.get("also"):
            return "unsupported"
        return "undefined"

    examples = oracle.grade(validator, generate=80, protocol=2, closest=False)["examples"]
    assert examples
    assert all(example["question"]["also"] for example in examples)


def test_shrink_goes_inside_nested_combinations():
    shex = """PREFIX : <http://example.org/>
        :S IRI AND (@:T OR @:U) :T { :p NOT @:V } :U { :u . } :V {}"""
    case = oracle.shrink(shex, DATA, ":a", "S", "z", "shex-2")
    assert (case.shape, case.graph) == ("T", "PREFIX : <http://example.org/>\n:a :p :b .\n")
    assert "probe" not in oracle.show(case)
