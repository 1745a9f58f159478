"""§4.11-4.12 and §5.9-5.13, on the typings and schemas that an evaluation never proposes."""

import pytest

import shacl_oracle as oracle
from shacl_oracle.studies.generator.vocabulary import ONE, A, B, P
from shacl_spec import constraints as c
from shacl_spec.conditions import MatchingOpenRest, labelAt, proofWitnesses
from shacl_spec.dependencies import dep_subgraph
from shacl_spec.inference import inc, out
from shacl_spec.reduction import applicationAt
from shacl_spec.shapes import expr
from shacl_spec.toolkit import Function, OutsideDomain, Undefined, theta
from shacl_spec.typings import Matching, MatchingTriples, TypingMap, typingSatisfies
from shacl_spec.validity import onTheOneOf, validTypings, whenAsserted
from shacl_spec.verdict import decide
from shacl_spec.welldefined import SchemaWD, assert_, negate, replaceShape
from shacl_spec.wellformed import SchemaRD, SchemaUL, SchemaWF, rule
from shacl_spec.witness import incNeigh
from transcribing import everywhere, setting

HAS_T, LACKS_T = assert_("T"), negate("T")
T = " T = open emptyshape"
SWAPPED = "z+inc-neigh=swapped"


@pytest.mark.parametrize(
    ("verdicts", "expected"),
    [
        ([HAS_T], True),
        ([LACKS_T, assert_("S")], True),
        ([], False),
        ([HAS_T, LACKS_T], False),
        ([HAS_T, negate("S")], False),
        ([HAS_T, assert_("Unknown")], False),
    ],
)
def test_a_typing_decides_negshapes_and_negates_nothing_else(verdicts, expected):
    ctx, G, S = setting("S = open :p::!T" + T)
    assert TypingMap(G, S, everywhere(G, *verdicts)).holds(ctx) is expected


def test_a_typing_covers_every_node():
    ctx, G, S = setting("S = open emptyshape")
    partial = Function({A: frozenset({assert_("S")})})
    assert TypingMap(G, S, partial).holds(ctx) is False
    assert validTypings(ctx, G, S, partial) is False
    assert typingSatisfies(ctx, partial, A, c.or_(("S",)), G, S) is False
    with pytest.raises(OutsideDomain):
        Matching(ctx, G, A, partial, c.DirectedTripleConstraint(c.nop(P), c.kind(c.iri)), S)


def test_an_ill_defined_schema_has_no_typing():
    ctx, G, S = setting("S = open :p::!S")
    assert TypingMap(G, S, everywhere(G, assert_("S"))).holds(ctx) is False


def test_matching_triples_are_free_unless_p_and_C_are_those_of_X():
    ctx, G, S = setting("S = open :p::iri")
    X = c.DirectedTripleConstraint(c.nop(P), c.kind(c.iri))
    found = [
        MatchingTriples(G, S, everywhere(G), A, p, X, C, frozenset()).holds(ctx)
        for p, C in ((P, X.C), (A, X.C), (ONE, X.C), (P, c.kind(c.blank)))
    ]
    assert found == [False, True, True, True]


def test_the_empty_schema_is_no_schema():
    assert [SchemaUL(()), SchemaRD(()), SchemaWF(())] == [False] * 3


def test_a_label_needs_one_rule():
    ctx, _, S = setting("S = open emptyshape")
    for T, schema in (("T", S), ("S", S + S)):
        assert dep_subgraph(ctx, T, schema) == Undefined("dep_subgraph", (T,))
        with pytest.raises(OutsideDomain):
            rule(T, schema)


def test_triples_that_reach_another_node_do_not_count():
    ctx, G, S = setting("S = open emptyshape" + T, ":a :p :b . :b :p :a .", SWAPPED)
    X = c.DirectedTripleConstraint(c.inv(P), c.or_(("T",)))
    assert Matching(ctx, G, A, everywhere(G, HAS_T), X, S) == {inc((B, P, A))}
    assert incNeigh(ctx, G, A) == {inc((A, P, B))}


@pytest.mark.parametrize(
    ("name", "expected"),
    [(SWAPPED, Undefined("incNeigh", (ONE,))), (SWAPPED + "+conditions=separate", False)],
)
def test_only_a_false_condition_outweighs_an_undefined_neighbourhood(name, expected):
    ctx, G, S = setting("S = open ^:p::T" + T, ":a :p 1 .", name)
    assert whenAsserted(ctx, labelAt(ctx, G, S, everywhere(G, HAS_T), ONE, "S")) == expected


@pytest.mark.parametrize(("name", "expected"), [("z", True), ("z+conditions=separate", False)])
def test_separate_conditions_fail_even_where_the_empty_choice_meets_them(name, expected):
    ctx, G, S = setting("S = open {:p} :p::blank[0;1]", name=name)
    assert whenAsserted(ctx, labelAt(ctx, G, S, everywhere(G), A, "S")) is expected


def test_with_no_triples_the_one_choice_meets_separate_conditions():
    ctx, G, S = setting("S = open emptyshape", "", "z+conditions=separate+focus=any")
    assert decide(ctx, S, G, A, "S").verdict == "conforms"


def test_a_replacement_is_between_well_defined_schemas():
    ctx, _, good = setting("S = open :p::iri")
    _, _, bad = setting("S = open :p::!S")
    assert replaceShape(ctx, good, "S", expr("S", good)) == good
    for S, Expr in ((good, expr("S", bad)), (bad, expr("S", good))):
        assert replaceShape(ctx, S, "S", Expr) == Undefined("replaceShape", ("S", Expr))


def test_a_one_of_is_undefined_where_its_replacement_is():
    ctx, G, S = setting("S = open :p::iri @ :q::!S")
    b = labelAt(ctx, G, S, everywhere(G), A, "S")
    (w,) = proofWitnesses(
        ctx, theta(MatchingOpenRest, b, MatchingNeigh=frozenset({out((A, P, B))}))
    )
    assert onTheOneOf(ctx, w, applicationAt(ctx, w.tree, ())).function == "replaceShape"


def test_a_well_defined_schema_is_well_formed():
    ctx, _, S = setting("S = open emptyshape")
    assert [SchemaWD(ctx, S), SchemaWD(ctx, S + S)] == [True, False]


@pytest.mark.parametrize(("reading", "verdict"), [("fatal", "fails"), ("ignored", "conforms")])
def test_an_incoming_triple_that_matches_can_be_left_out(reading, verdict):
    name = f"z+unmatched-incoming={reading}"
    ctx, G, S = setting("S = open ^:p::S[0;0]", ":a :p :a .", name)
    assert decide(ctx, S, G, A, "S").verdict == verdict


def test_an_undefined_completeness_leaves_the_verdict_undefined():
    name = "z+recursion=greatest+incl-absent=unspecified"
    ctx, G, S = setting("S = open :p::literal[0;1]", ":a :p :a .", name)
    assert decide(ctx, S, G, A, "S").cause.function == "inclShapeDefinition"


def test_every_rule_contributes_to_negshapes():
    schema = "A = close emptyshape\nB = close emptyshape\nC = close :p::A"
    assert oracle.evaluate("negshapes", schema, interpretations="z")[0].value == ["A"]
