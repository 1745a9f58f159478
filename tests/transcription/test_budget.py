import json
import os
from dataclasses import replace
from functools import reduce

import pytest

from running import corpus, spawn
from shacl_oracle.core.interpretations import changes, parse_interpretation
from shacl_oracle.evaluation.engines import literal
from shacl_oracle.evaluation.engines.reading_cache import ReadingCache
from shacl_oracle.formats.inputs.arguments import question_of
from shacl_spec.readings import PROFILES
from shacl_spec.syntax import close, group


def test_a_small_budget_never_changes_a_verdict_except_to_undecided():
    undecided = 0
    for case in corpus()[::11]:
        for budget in (0, 10, 100, 1000):
            verdict = literal.answer(case.question, PROFILES["z"], budget).verdict
            assert verdict in (case.expect["z"], "undecided")
            undecided += verdict == "undecided"
    assert undecided


def test_the_deepest_expression_that_can_be_read_is_decided():
    nested = "S = close " + "group(" * 98 + ":p::iri @ :q::iri" + ")" * 98
    question, _ = question_of(nested, ":a :p :b .", [":a"], "S")
    assert literal.answer(question, PROFILES["z"]).verdict == "conforms"


def test_running_out_of_stack_is_undecided():
    question, _ = question_of("S = close :p::iri", ":a :p :b .", [":a"], "S")
    ((T, d, ecs),) = question.schema
    nested = reduce(lambda x, _: group((x,)), range(5000), d.x)
    answer = literal.answer(replace(question, schema=((T, close(nested), ecs),)), PROFILES["z"])
    assert (answer.verdict, "stack" in answer.reason) == ("undecided", True)


@pytest.mark.slow
def test_steps_do_not_depend_on_the_hash_seed():
    arguments = ["compare", "-i", "z", "--engine", "literal", "--budget", 400, "--format", "json"]
    first, second = (
        json.loads(spawn(*arguments, env={**os.environ, "PYTHONHASHSEED": seed}).stdout)
        for seed in "12"
    )
    assert first == second
    assert {"undecided", "conforms"} <= {result["verdict"] for result in first}


def test_a_sweep_gives_the_answers_of_separate_evaluations():
    z = parse_interpretation("z")
    for case in corpus()[::80]:
        cache = ReadingCache(case.question, 20_000)
        for reading in [*PROFILES.values(), *(z.but(*change) for change in changes(z))]:
            assert cache.answer(reading) == literal.answer(case.question, reading, 20_000)
