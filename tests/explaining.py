"""Explanations of the corpus and of a generated sample, for the tests that examine them all."""

import json
from dataclasses import replace
from functools import cache

import pytest

from running import corpus
from shacl_oracle import strategies
from shacl_oracle.core.interpretations import parse_interpretation
from shacl_oracle.evaluation import engines
from shacl_oracle.evaluation.explain import Explainer
from shacl_oracle.studies.generator.drawing import sample
from shacl_spec.readings import PROFILES

QUICK = 12
each_engine = pytest.mark.parametrize("engine", ["literal", "solver"])
each_share = pytest.mark.parametrize("step", [QUICK, pytest.param(1, marks=pytest.mark.slow)])


def _as_rules(question):
    """These tests read the rules back from the JSON, so a ShEx case is given as its translation."""
    shex = question.origins and question.origins.schema.shex
    return replace(question, origins=None) if shex else question


@cache
def _answers(engine, step):
    tasks = [
        (_as_rules(c.question), parse_interpretation(name))
        for c in corpus()[::step]
        for name in c.expect
    ]
    if step == 1:
        tasks += [(q, p) for q in sample(strategies.questions(), 4, 150) for p in PROFILES.values()]
    return [(q, reading, engines.answer(q, reading, 200_000, engine)) for q, reading in tasks]


@cache
def explained(engine, verdict, step):
    """Every `step`th case. The whole corpus comes with the sample."""
    return [
        (q, reading, json.loads(json.dumps(Explainer(q, reading, None).explain(q.node, answer))))
        for q, reading, answer in _answers(engine, step)
        if answer.verdict == verdict
    ]
