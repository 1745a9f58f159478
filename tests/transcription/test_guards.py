"""What no case can reach: values that the notation cannot write, and exhausted evaluations."""

import pickle

import pytest

from shacl_oracle.evaluation.engines.literal.memory import Enumeration
from shacl_oracle.studies.generator.vocabulary import ONE, A, B, P, Q
from shacl_spec import constraints as c
from shacl_spec import rdf, syntax
from shacl_spec.dependencies import DepGraph, DiGraph
from shacl_spec.inference import InfRule
from shacl_spec.readings import PROFILES
from shacl_spec.toolkit import (
    Budget,
    Function,
    OutOfBudget,
    OutsideDomain,
    Undefined,
    defined,
    defines,
    mu,
    partition,
    the,
)
from transcribing import under

SHAPE = c.or_(("S",))


def test_an_inverse_constraint_takes_no_value_constraint():
    with pytest.raises(ValueError, match="takes a shape constraint"):
        c.DirectedTripleConstraint(c.inv(P), c.kind(c.iri))


@pytest.mark.parametrize("edge", [("S", "T"), ("T", "S")])
def test_edges_stay_within_a_graph(edge):
    assert DiGraph(frozenset({"S"}), frozenset({edge})).holds(under()) is False


def test_only_defines_gives_a_variable_its_value():
    gap = Undefined("f", ())
    assert (the(lambda x: defines(x, 1)), the(lambda x: defines(x, gap))) == (1, gap)
    assert (defines(1, 1), defines(1, 2)) == (True, False)
    for comparison in (lambda x: x == 1, lambda x: (x, 2) == (1, 2)):
        with pytest.raises(TypeError, match="has no value yet: give it one with defines"):
            the(comparison)
    for no_equation in (lambda x: True, lambda x: defines(x, 1) and False):
        with pytest.raises(OutsideDomain):
            the(no_equation)


def test_triples():
    terms = [(A, P, ONE), (ONE, P, A), (A, ONE, A)]
    assert [rdf.Triple(*t) for t in terms] == [True, False, False]
    assert rdf.predicates(frozenset({(A, P, B), (B, Q, A)})) == {P, Q}


@pytest.mark.parametrize("direction", [c.nop, c.inv])
@pytest.mark.parametrize("card", [c.none, c.one])
def test_negated_triple_constraints(direction, card):
    x = syntax.triple(c.DirectedTripleConstraint(direction(P), SHAPE), card)
    found = syntax.NegatedTripleConstraint(x), syntax.NegatedInverseTripleConstraint(x)
    assert found == (card == c.none and direction is c.nop, card == c.none and direction is c.inv)
    assert not syntax.NegatedTripleConstraint(syntax.emptyshape())
    assert not syntax.NegatedInverseTripleConstraint(syntax.emptyshape())


def test_the_base_of_the_rules_has_no_predicate():
    assert InfRule(frozenset(), syntax.emptyshape()).holds(under())


def test_a_partition_is_disjoint_and_complete():
    a, b, ab = map(frozenset, ("a", "b", "ab"))
    assert [partition(parts, ab) for parts in ((a, b), (a, ab), (a,))] == [True, False, False]


def test_an_interpretation_has_only_declared_readings():
    assert PROFILES["z"].but("one-of", "exactly-one").of("one-of") == "exactly-one"
    with pytest.raises(ValueError, match="no reading"):
        PROFILES["z"].but("one-of", "local")


def test_a_value_cannot_change_under_its_remembered_hash():
    with pytest.raises(AttributeError):
        SHAPE.Ts = ("T",)


def test_a_pickle_carries_no_hash():
    for x in (SHAPE, Function({A: SHAPE})):
        hash(x)
        copy = pickle.loads(pickle.dumps(x))
        assert (copy, type(copy), "_hash" in vars(copy)) == (x, type(x), False)


def test_a_value_that_was_counted_on_is_never_made_up():
    with pytest.raises(OutsideDomain):
        defined(Undefined("wm", ()))
    with pytest.raises(OutsideDomain):
        mu(under(), DepGraph, S=())


def test_undefined_is_never_taken_for_a_truth_value():
    with pytest.raises(TypeError, match="neither true nor false"):
        bool(Undefined("wm", ()))


def test_a_budget_can_be_spent_to_the_last_step():
    budget = Budget(2)
    budget.spend(2, "typings")
    with pytest.raises(OutOfBudget, match="typings"):
        budget.spend(1, "typings")


def test_an_abandoned_enumeration_never_passes_for_a_complete_one():
    def source():
        yield 1
        raise OutOfBudget("trees")

    enumeration = Enumeration(source())
    for _ in range(2):
        with pytest.raises(OutOfBudget):
            list(enumeration)
