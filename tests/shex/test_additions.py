"""What the translation adds decides no verdict, under any change of one reading.

Each test has another way to ask the same thing, in which the translation adds nothing.
"""

import random
from collections import Counter

import pytest

from shacl_oracle import check, evaluate
from shacl_oracle.core.interpretations import changes
from shacl_spec.readings import PROFILES

NAMES = [
    name
    for profile in ("z", "repaired", "shex-2")
    for name in (profile, *(f"{profile}+{change}" for change in changes(PROFILES[profile])))
    # Under it nothing conforms, whatever the rules are.
    if not name.endswith("conditions=separate")
]
BOTH = ":A { :p LITERAL } :B { :q LITERAL } :C @:A AND @:B"


def result(schema, graph, name, shape="S", node=":a"):
    return check(schema, graph, node, shape, name, budget=30_000)


def test_a_probe_does_not_make_a_conjunction_fail():
    found = [check(BOTH, ":a :p 1 ; :q 2 .", ":a", T, "z+inc-neigh=swapped") for T in "ABC"]
    assert [r.verdict for r in found] == ["conforms", "conforms", "undecided"]
    assert "the probe that stands for an AND, OR or NOT (in :C at line 1)" in found[2].reason


def test_a_verdict_that_the_addition_cannot_have_decided_stands():
    assert result(BOTH, ":a :p 1 ; :q 2 .", "z+typing-satisfies=vacuous", "C").conforms
    assert result(BOTH, ":a :p 1 .", "z+typing-satisfies=vacuous", "C").verdict == "undecided"


def test_the_users_own_group_still_shows_a_reading():
    found = result(":S { :p LITERAL ; :q . * }", ":a :p 1 .", "z+group-disjoint=all-pairs")
    assert found.verdict == "fails"


def test_a_wildcard_cannot_be_withheld_from_an_extra_value():
    schema = ":S EXTRA :p { :p . ; :p { } ? }"
    found = [result(schema, ":a :p 1, 2, 3 .", name).verdict for name in ("z", "repaired")]
    assert found == ["undecided", "fails"]
    assert (
        result(schema, ":a :p 1 .", "z+typing-satisfies=vacuous", node=":b").verdict == "undefined"
    )


@pytest.mark.parametrize(
    ("schema", "graph", "expected"),
    [
        # No typing gives 1 the shape, since it is no IRI, so its triple is extra.
        (":S IRI EXTRA :p { :p @:S * }", ":a :p :b . :b :p 1 .", "conforms"),
        # :b meets the user's own :T, which `z` lets a typing deny.
        (":S EXTRA :p { :p IRI @:T ? } :T { :q . ? }", ":a :p :b, :c .", "conforms"),
        (":S EXTRA :p { :p IRI @:S * ; :q . }", ":a :p :b .", "fails"),
        (":S EXTRA :p { :p IRI @:S }", ":a :p :b .", "ill-defined"),
    ],
)
def test_a_verdict_that_needs_no_added_label_withheld_stands(schema, graph, expected):
    assert result(schema, graph, "z").verdict == expected


def test_a_conjunction_at_an_absent_node_does_not_escape_the_reading():
    schema = ":A { (:p . ; :q .)* } :S @:A AND { :r . ? }"
    found = [result(schema, ":a :p 1 .", "z+focus=any", T, ":b").verdict for T in "AS"]
    assert found == ["fails", "undecided"]


@pytest.mark.parametrize(
    "unreached",
    [
        ":R { :n @:R }",
        ":R { :n @:R * }",
        ":R { :n @:R * } :T { :m @:R }",
        ":R { :n @:R * } :T { :m NOT @:R * }",
        ":R { :n @:R * } :T EXTRA :m { :m @:R * }",
        ":R { :n @:R * } :T { :m @:R * | :k IRI }",
        ":R { :n @:R * } :T EXTRA :m { :m @:T * } :U { :m @:R }",
        ":R { :n @:T * } :T { :m NOT @:R * }",
    ],
)
def test_well_definedness_is_that_of_the_whole_schema(unreached):
    schema = f":S {{ :p LITERAL }} {unreached}"
    for name, value in zip(NAMES, evaluate("SchemaWD", schema, interpretations=NAMES), strict=True):
        found = check(schema, ":a :p 1 .", ":a", "S", name, engine="solver")
        assert (found.verdict == "ill-defined") == (value.value is False), name


def twins(rng):
    """Two questions that mean the same, of which the second needs no addition."""
    card = rng.choice(["", "?", "*", "+", "{2}", "{0,2}"])
    extra = rng.choice(["", "", "EXTRA :p"])
    literals = f":a :p {', '.join(rng.sample(['1', '2'], rng.randint(1, 2)))} ."
    iris = rng.choice([":a :p :b . :b :q 1 .", ":a :p :b .", ":a :p :b, :c . :b :q 1 ."])
    Q = ":Q { :q LITERAL }"
    return rng.choice(
        [
            (f":S {extra} {{ :p . {card} }}", f":S {extra} {{ :p LITERAL {card} }}", literals),
            (f":S {{ :p IRI OR [1] {card} }}", f":S {{ :p [1] {card} }}", literals),
            (f":S {extra} {{ :p /1/ {card} }}", f":S {extra} {{ :p [1] {card} }}", literals),
            (f":S {{ :p [1] OR @:Q {card} }} {Q}", f":S {{ :p @:Q {card} }} {Q}", iris),
            (f":S {{ :p IRI @:Q {card} }} {Q}", f":S {{ :p @:Q {card} }} {Q}", iris),
            (f":S IRI {{ :p LITERAL {card} }}", f":S {{ :p LITERAL {card} }}", literals),
            (f":S BNODE OR {{ :p IRI {card} }}", f":S {{ :p IRI {card} }}", iris),
            (f":S {{ :p IRI {card} }} AND {{ :p IRI {card} }}", f":S {{ :p IRI {card} }}", iris),
            (f":S {{ :p [1] {card} }} OR {{ :p [] }}", f":S {{ :p [1] {card} }}", literals),
            (":S { :p [1] OR @:S ? }", ":S { :p @:S ? }", ":a :p :a ."),
            (
                f":S {extra} {{ :p ({{ :q [1] }} AND @:Q) OR {{ :q [] }} {card} }} {Q}",
                f":S {extra} {{ :p @:Q {card} }} {Q}",
                iris,
            ),
        ]
    )


@pytest.mark.parametrize("seeds", [range(4), pytest.param(range(4, 36), marks=pytest.mark.slow)])
def test_an_addition_gives_the_verdict_of_what_it_stands_for_or_none(seeds):
    outcomes = Counter()
    for seed in seeds:
        added, plain, graph = twins(rng := random.Random(seed))
        for name in rng.sample(NAMES, len(NAMES) // 3):
            found, expected = (result(schema, graph, name).verdict for schema in (added, plain))
            assert "undecided" in (found, expected) or found == expected, (added, graph, name)
            outcomes[found] += 1
    assert outcomes["undecided"] < outcomes.total() / 10
    assert min(outcomes["conforms"], outcomes["fails"]) > outcomes.total() / 10
