import json
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest
import rdflib

from running import ROOT, corpus, invoke
from shacl_oracle import InputError, grade, load_cases
from shacl_oracle.studies.grading import session
from shacl_oracle.studies.grading.protocol import request

VALIDATOR = ["--", sys.executable, Path(__file__).with_name("validator.py")]
TWO = ROOT / "examples/cases.yaml"
"""Under z the first case fails and the second conforms."""


def graded(mode, *options):
    done = invoke("grade", *options, "--format", "json", "--no-closest", *VALIDATOR, mode)
    grading = json.loads(done.stdout)
    bad = grading["totals"]["failed"] + grading["totals"]["crashed"]
    assert done.exit_code == (not grading["ok"]) == bool(bad or mode == "unsupported")
    assert sum(grading["totals"].values()) == len(grading["results"])
    return grading


def column(grading, key):
    return [result[key] for result in grading["results"]]


@pytest.mark.parametrize(
    ("mode", "outcomes"),
    [
        ("conforms", ["failed", "passed"]),
        ("fails", ["passed", "failed"]),
        ("unsupported", ["unsupported"] * 2),
    ],
)
def test_outcomes(mode, outcomes):
    assert column(graded(mode, TWO), "outcome") == outcomes


@pytest.mark.parametrize(
    ("mode", "reply", "message"),
    [
        ("crash", "crash", "out of cheese"),
        pytest.param("hang", "hang", "no reply within 3 s", marks=pytest.mark.slow),
        ("garble", "garbled", "Loading..."),
        ("misnumber", "garbled", "the request's id"),
    ],
)
def test_a_fault_costs_one_case(mode, reply, message):
    grading = graded(mode, TWO, "--timeout", 3)
    assert column(grading, "outcome") == ["crashed", "passed"]
    assert column(grading, "reply")[0] == reply
    assert message in column(grading, "message")[0]


def test_a_case_that_the_oracle_cannot_decide_is_no_failure():
    assert column(graded("fails", TWO, "--budget", 0), "outcome") == ["undecided"] * 2


def test_a_request_gives_nothing_away():
    case = load_cases(TWO)[0]
    line = json.dumps(request(1, case.question))
    assert [word for word in (case.id, "conforms", "fails", "expect") if word in line] == []
    assert json.loads(line)["shexj"]["type"] == "Schema"


def test_earl():
    text = invoke("grade", TWO, "--format", "earl", *VALIDATOR, "conforms").stdout
    graph, earl = rdflib.Graph().parse(data=text), rdflib.Namespace("http://www.w3.org/ns/earl#")
    outcomes = graph.subject_objects(~earl.test / earl.result / earl.outcome)
    assert [outcome for _, outcome in sorted(outcomes)] == [earl.failed, earl.passed]


def test_junit():
    done = invoke("grade", TWO, "--format", "junit", *VALIDATOR, "crash")
    suite = ElementTree.fromstring(done.stdout_bytes)
    assert [suite.get(key) for key in ("tests", "failures", "errors")] == ["2", "0", "1"]
    assert [[child.tag for child in case] for case in suite] == [["error"], []]


def test_a_program_that_does_not_exist(tmp_path):
    done = invoke("grade", TWO, "--", tmp_path / "missing")
    assert (done.exit_code, "cannot run it" in done.stderr) == (2, True)


@pytest.mark.parametrize(
    ("program", "cause"),
    [
        ("import absent_package", "No module named 'absent_package'"),
        # As Node and Java do: the cause first, and then a long trace.
        (r"exit('Error: no such jar' + '\n    at frame' * 50 + '\nRuntime v20')", "no such jar"),
        ("print('usage: validate FILE'); exit(64)", "usage: validate FILE"),
    ],
)
def test_an_adapter_that_cannot_start_shows_why(program, cause):
    done = invoke("grade", TWO, "--format", "json", "--", sys.executable, "-c", program)
    assert (done.exit_code, done.stderr.count(cause)) == (1, 1)
    assert [cause in message for message in column(json.loads(done.stdout), "message")] == [
        True
    ] * 2


@pytest.mark.parametrize("seconds", ["nan", "inf", "0", "-1", "1e9"])
def test_a_timeout_that_is_no_duration(seconds):
    done = invoke("grade", TWO, "--timeout", seconds, *VALIDATOR, "fails")
    assert (done.exit_code, "a number of seconds" in done.stderr) == (2, True)


@pytest.mark.parametrize("format", ["table", "json"])
def test_an_interrupted_search_loses_no_results(monkeypatch, format):
    def interrupt(_):
        raise KeyboardInterrupt

    monkeypatch.setattr(session.InterpretationFitter, "closest", interrupt)
    done = invoke("grade", TWO, "--format", format, *VALIDATOR, "conforms")
    assert (done.exit_code, "optional-address-absent" in done.stdout) == (130, True)


@pytest.mark.parametrize(
    ("option", "searches"),
    [("--format=markdown", 1), ("--no-closest", 0), ("--format=csv", 0), ("--format=junit", 0)],
)
def test_the_search_runs_only_if_it_is_shown(monkeypatch, option, searches):
    calls = []
    monkeypatch.setattr(session.Session, "find_closest", lambda s: sys.exit(calls.append(s)))
    invoke("grade", TWO, option, *VALIDATOR, "conforms")
    assert len(calls) == searches


@pytest.mark.parametrize("format", ["table", "markdown", "csv", "json", "junit", "earl"])
def test_a_failure_is_explained_on_request(format):
    options = ["grade", TWO, "--format", format, "--no-closest"]
    plain, explained = (
        invoke(*options, *more, *VALIDATOR, "conforms").stdout for more in ([], ["--explain"])
    )
    assert [":ada" in text for text in (plain, explained)] == [False, True]


def test_a_function_as_the_validator():
    def picky(request):
        return "Paper" in request["schema"] or request["missing"]

    grading = grade(picky, load_cases(TWO), closest=False)
    assert (grading["validator"], grading["ok"]) == ("picky", False)
    assert column(grading, "outcome") == ["crashed", "passed"]
    assert column(grading, "message")[0] == "KeyError: 'missing'"
    assert column(grade(lambda _: None, load_cases(TWO)), "reply") == ["garbled"] * 2


@pytest.mark.parametrize(
    "arguments",
    [{"validator": []}, {"validator": 7}, {"protocol": 3}, {"generate": 0}, {"timeout": "1"}],
)
def test_bad_arguments(arguments):
    with pytest.raises(InputError):
        grade(**{"validator": bool, **arguments})


def test_only_version_2_is_asked_a_joint_question():
    joint, seen = [next(case for case in corpus() if case.also)], []
    grading = grade(seen.append, joint, closest=False)
    assert (column(grading, "outcome"), seen) == (["unsupported"], [])
    grade(seen.append, joint, protocol=2, closest=False)
    assert seen[0]["version"] == 2
    assert [pair["shape"] for pair in seen[0]["also"]] == [pair.shape for pair in joint[0].also]
