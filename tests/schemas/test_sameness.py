"""A reason for `same` is a claim about every graph, so each is held against both engines."""

import random
from collections import Counter
from itertools import islice

import pytest

from running import corpus
from shacl_oracle import hunt_readings, strategies
from shacl_oracle.core.interpretations import changes
from shacl_oracle.core.model import diverge
from shacl_oracle.evaluation import engines
from shacl_oracle.evaluation.engines.reading_cache import ReadingCache
from shacl_oracle.formats.inputs.arguments import schema_of
from shacl_oracle.studies.generator.building.proposals import proposals
from shacl_oracle.studies.generator.drawing import sample
from shacl_oracle.studies.schemas import sameness
from shacl_oracle.studies.schemas.targets import Target
from shacl_spec.rdf import Iri
from shacl_spec.readings import MISPRINT, POINTS, PROFILES

pytestmark = pytest.mark.filterwarnings("ignore::shacl_oracle.core.errors.InputWarning")

SHEX = (
    "<S> @<A> OR @<B>  <A> { <p> @<S> * }  <B> { <q> . ? }",
    "<S> NOT @<A>  <A> { <p> . + }",
    "<S> { <p> @<A> AND (@<B> OR IRI) {2} }  <A> { }  <B> CLOSED { ^<p> @<S> ? }",
    "<S> CLOSED EXTRA <p> { <p> @<A> ? ; <q> [1] OR @<A> * }  <A> IRI { <q> . }",
    "<S> { <p> . ; <p> @<S> ? | (<q> IRI ; <p> LITERAL) * }",
    "<S> { <p> . ? }  <T> EXTENDS @<S> { <q> @<S> }",
)


def some_interpretation(chance):
    """A profile, half the time with other readings of a few points that are no misprints."""
    reading = PROFILES[chance.choice([name for name in PROFILES if name != "z-printed"])]
    for change in chance.sample(changes(reading), chance.choice((0, 0, 0, 2, 4, 8))):
        if POINTS[change.point].kind != MISPRINT:
            reading = reading.but(*change)
    return reading


def refutations(asked, seed, literally=True):
    """The claims that an engine contradicts, and how often each reason was put to each engine."""
    chance, wrong, tried = random.Random(seed), [], Counter()
    for target, questions in asked:
        a = some_interpretation(chance)
        others = [(change, a.but(*change)) for change in changes(a)]
        claims = [
            (x, b, why) for x, b in others if (why := sameness.reason_for_sameness([target], a, b))
        ]
        for question in questions:
            by = {"solver": lambda reading, q=question: engines.answer(q, reading, None, "solver")}
            if literally and question is questions[0]:
                by["literal"] = ReadingCache(question, 3_000).answer
            for engine, answer in by.items():
                before = answer(a).verdict
                for change, b, why in claims if before != "undecided" else ():
                    after = answer(b).verdict
                    words = why.replace(f"rule that {target.name} reaches", "rule")
                    tried[words, engine] += after != "undecided"
                    if diverge(before, after):
                        wrong.append(f"{why}: {engine}, {change} of {a}\n{question}")
    return wrong, tried


def built_for(target, count):
    stream = proposals(target.outline, target.label, target.routes, lambda *_: True, 1)
    graphs = dict.fromkeys((p.graph, p.focus) for p in islice(stream, count))
    return [target.question(*graph) for graph in graphs]


def generated(seed, count, graphs):
    for question in sample(strategies.questions(together=False), seed, count):
        target = Target(schema_of(question.schema), question.shape)
        yield target, [question, *built_for(target, graphs)]


def test_no_engine_contradicts_a_reason_on_generated_questions():
    wrong, _ = refutations(generated(1, 25, 3), 1)
    assert wrong == []


@pytest.mark.slow
def test_every_reason_is_held_against_both_engines():
    wrong, tried = refutations(generated(2, 250, 6), 2)
    assert wrong == []
    for reason in sameness.REASONS:
        for engine in ("solver", "literal"):
            assert tried[reason.words.format(rule="rule"), engine] >= 5, (reason.words, engine)


@pytest.mark.slow
def test_no_case_of_the_corpus_contradicts_a_reason():
    cases = [case for case in corpus() if not case.also and len(case.question.graph) < 30]
    asked = [(Target(schema_of(case.schema), case.shape), [case.question]) for case in cases]
    assert refutations(asked, 3, literally=False)[0] == []


@pytest.mark.parametrize("text", SHEX)
def test_the_reasons_see_through_the_translation_from_shex(text):
    target = Target(schema_of(text), "S")
    questions = [*built_for(target, 10), target.question(frozenset(), Iri("x:lone"))]
    assert refutations([(target, questions)] * 4, text, literally=False)[0] == []


def test_a_false_reason_would_be_caught(monkeypatch):
    false = sameness.Reason("group-disjoint typing-satisfies", "it never matters", lambda *_: True)
    monkeypatch.setattr(sameness, "REASONS", (false,))
    assert refutations(generated(1, 25, 3), 1, literally=False)[0]


def outcome(schema, name, change, **options):
    rows = hunt_readings(schema, name, shape="S", examples=20, **options)
    return next(row for row in rows if f"{row.point}={row.reading}" == change)


def test_a_rule_that_the_shape_does_not_reach_counts_only_where_it_can_matter():
    schema = "S = open :p::iri\nT = open oneOf(:p::iri)\nU = open :q::!T"
    assert "S reaches" in outcome(schema, "z", "one-of=exactly-one").reason
    # A complete typing must judge T too, and its reduced schema has no value.
    assert outcome(schema, "z+recursion=cautious", "one-of-singleton=reduced").outcome == "differs"


@pytest.mark.parametrize("change", ["recursion=greatest", "in-triple-constr=any"])
def test_a_one_of_with_no_value_makes_it_matter_which_rules_must_be_judged(change):
    schema = "S = open :p::iri, :q::T[0;1]\nT = open oneOf(:p::iri)"
    assert outcome(schema, "z", change).outcome == "same"
    assert outcome(schema, "z+one-of-singleton=reduced", change).outcome == "differs"


def test_the_reason_for_several_shapes_is_true_of_them_all():
    rows = hunt_readings("S = open :p::iri\nT = open :p::iri @ :q::!S", "z", examples=5)
    reasons = {row.point: row.reason for row in rows}
    assert reasons["one-of-in-repeat"] == "no rule has a one-of within a repetition"
    assert "no rule has" not in reasons["reachability"]


def test_nothing_is_the_same_under_a_users_reading(tmp_path):
    file = tmp_path / "mine.py"
    file.write_text("def properties(x):\n    return frozenset()\n")
    rows = hunt_readings("S = open :p::iri", "z+mine", examples=5, reading=file)
    assert {row.outcome for row in rows} == {"differs", "not-found"}
    assert all(len(row.case.expect) == 2 for row in rows if row.case)
