"""When an `undecided` advises a larger budget, and the bounds that the solver clamps."""

import pytest

import shacl_oracle as oracle
from running import invoke
from shacl_oracle.evaluation.engines.solver.expressions import MANY
from shacl_spec import constraints as c
from shacl_spec import syntax as s
from shacl_spec.rdf import Iri

CHAIN = "".join(f":n{i} :p :n{i + 1} ." for i in range(30))


def advises(*question, **options):
    result = oracle.check(*question, explain=True, **options)
    assert result.verdict == "undecided"
    assert ("--budget" in result.reason) == ("Try --budget" in result.explanation["summary"])
    return "--budget" in result.reason


@pytest.mark.parametrize("engine", ["auto", "literal", "solver"])
def test_it_is_given_where_following_it_gives_a_verdict(engine):
    question = "S = close :p::iri", ":a :p :b .", ":a", "S"
    assert advises(*question, engine=engine, budget=0)
    assert oracle.check(*question, engine=engine).conforms


def test_not_for_too_many_typings_or_iterations():
    assert not advises("S = close :q::iri", CHAIN, ":n0", "S", engine="literal", budget=200_000)
    huge = f"S = close (:p::iri[0;1])[{10**15};*]"
    assert not advises(huge, ":a :p :b .", ":a", "S", engine="literal")


def test_not_for_what_no_budget_evaluates(tmp_path):
    schema = r'S = close emptyshape %sparql """ASK { FILTER regex("aa", "(a)\\\\1") }"""'
    assert not advises(schema, ":b :p :a .", ":a", "S")
    (tmp_path / "s.shapes").write_text(schema)
    (tmp_path / "g.ttl").write_text(":b :p :a .")
    done = invoke("eval", "f", tmp_path / "s.shapes", tmp_path / "g.ttl")
    assert (done.exit_code, "--budget" in done.stdout) == (1, False)


@pytest.mark.parametrize(("most", "verdict"), [(MANY + 1, "fails"), (MANY + 2, "conforms")])
def test_an_empty_range_stays_empty_beyond_the_clamp(most, verdict):
    """Empty iterations make up any number, so only an empty range can fail."""
    x = s.repetition(s.emptyshape(), (MANY + 2, c.maxCard(most)))
    a = Iri("http://example.org/a")
    question = oracle.Question((("S", s.open(frozenset(), x), ()),), frozenset({(a, a, a)}), a, "S")
    assert oracle.check(question, engine="solver").verdict == verdict
