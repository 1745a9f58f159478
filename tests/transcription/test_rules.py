"""The schemas' predicates, on bindings that an evaluation never proposes.

Each starts from a binding that holds, and breaks one conjunct at a time.
"""

from dataclasses import replace

import pytest

from shacl_oracle.studies.generator.vocabulary import ONE, PLUS, A, B, P, Q
from shacl_spec import constraints as c
from shacl_spec import inference as r
from shacl_spec import prooftrees as t
from shacl_spec import syntax as s
from transcribing import under

IRI, SHAPE = c.kind(c.iri), c.or_(("S",))
FORWARD = c.DirectedTripleConstraint(c.nop(P), IRI)
INVERSE = c.DirectedTripleConstraint(c.inv(P), SHAPE)
HAS_P, HAS_Q = (s.triple(c.DirectedTripleConstraint(c.nop(p), IRI), c.one) for p in (P, Q))
EMPTY = s.emptyshape()

NONE = frozenset()
P1, P2, Q1 = (frozenset({r.out(x)}) for x in ((A, P, B), (A, P, ONE), (A, Q, B)))
IN_P, IN_Q = (frozenset({r.inc((B, p, A))}) for p in (P, Q))

TRIPLE = r.RuleTripleConstraint(P1, HAS_P, 1, P, IRI, c.one)
BACKWARD = r.RuleInverseTripleConstraint(IN_P, s.triple(INVERSE, c.one), 1, P, SHAPE, c.one)
SOME_OF = r.RuleSomeOf(P1, s.someOf((HAS_Q, HAS_P)), (HAS_Q, HAS_P), 2)
ONE_OF = r.RuleOneOf(P1, s.oneOf((HAS_Q, HAS_P)), (HAS_Q, HAS_P), 2)
GROUP = r.RuleGroup(P1 | Q1, s.group((HAS_P, HAS_Q)), (P1, Q1), (HAS_P, HAS_Q))
REPEAT = r.RuleRepeat(P1 | P2, s.repetition(HAS_P, PLUS), HAS_P, (P1, P2), 2, PLUS)


def test_matches_needs_the_direction_and_the_property():
    triples = [x for part in (P1, Q1, IN_P, IN_Q) for x in part]
    assert [r.matches(under(), x, FORWARD) for x in triples] == [True, False, False, False]
    assert [r.matches(under(), x, INVERSE) for x in triples] == [False, False, True, False]


@pytest.mark.parametrize(
    ("rule", "change"),
    [
        *((rule, {"Expr": EMPTY}) for rule in (TRIPLE, BACKWARD, SOME_OF, ONE_OF, GROUP, REPEAT)),
        (TRIPLE, {"Neigh": Q1}),
        (TRIPLE, {"Neigh": P1 | P2}),
        (TRIPLE, {"Neigh": P1 | P2, "k": 2}),
        (BACKWARD, {"Neigh": IN_Q}),
        (BACKWARD, {"Neigh": NONE}),
        (BACKWARD, {"Neigh": NONE, "k": 0}),
        *((rule, {"i": i}) for rule in (SOME_OF, ONE_OF) for i in (0, 1, 3)),
        (GROUP, {"Neigh": P1}),
        (GROUP, {"Neighs": (Q1, P1)}),
        (GROUP, {"Neighs": (P1, Q1, NONE)}),
        (REPEAT, {"k": 1}),
        (REPEAT, {"Neigh": P1}),
        (REPEAT, {"Neighs": (P1 | P2, NONE)}),
        (REPEAT, {"Expr": s.repetition(HAS_P, c.one), "c": c.one}),
    ],
)
def test_a_rule_needs_each_conjunct(rule, change):
    assert rule.holds(under())
    assert not replace(rule, **change).holds(under())


def test_repeatable_triples_are_still_all_counted():
    ctx = under("z+out-triples=repeatable")
    two = r.RuleTripleConstraint(P1 | P2, s.triple(FORWARD, PLUS), 2, P, IRI, PLUS)
    assert [replace(two, k=k).holds(ctx) for k in (1, 2, 3)] == [False, True, True]


def tree_of(Neigh, Expr):
    return next(iter(t.proofTrees(under(), Neigh, Expr)))


def wrong_children(Neigh):
    """Trees that fail to prove `Neigh` against HAS_P, each in one way."""
    good = tree_of(Neigh, HAS_P)
    return [
        tree_of(frozenset({r.out((B, P, B))}), HAS_P),
        tree_of(Neigh, s.triple(FORWARD, PLUS)),
        replace(good, rule=replace(good.rule, k=2)),
    ]


@pytest.mark.parametrize("rule", [SOME_OF, ONE_OF])
def test_a_choice_needs_a_proof_of_its_branch(rule):
    tree = tree_of(rule.Neigh, rule.Expr)
    assert t.ProofTree(under(), tree)
    assert not any(t.ProofTree(under(), replace(tree, tree=x)) for x in wrong_children(P1))


@pytest.mark.parametrize("rule", [GROUP, REPEAT])
def test_every_part_needs_a_proof(rule):
    tree = tree_of(rule.Neigh, rule.Expr)
    first, second = tree.trees
    wrong = [(x, second) for x in wrong_children(t.baseNeigh(first))]
    assert t.ProofTree(under(), tree)
    for trees in [*wrong, (first,), (first, second, second)]:
        assert not t.ProofTree(under(), replace(tree, trees=trees))


@pytest.mark.parametrize(
    ("axiom", "leaf", "rule"),
    [
        (t.ruleTripleConstraint_axiom, t.ruleTripleConstraint, TRIPLE),
        (t.ruleInverseTripleConstraint_axiom, t.ruleInverseTripleConstraint, BACKWARD),
    ],
)
def test_a_leaf_is_a_proof_tree_only_if_its_rule_holds(axiom, leaf, rule):
    assert axiom(under(), leaf(rule))
    assert not axiom(under(), leaf(replace(rule, Neigh=NONE)))
