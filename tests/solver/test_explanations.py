"""Explanations of verdicts that rest on a choice or on a reduced schema, on dozens of nodes."""

import pytest

from shacl_oracle import check

ANYTHING = "\nT = open emptyshape"
VALUES = f":a :p {', '.join(f':v{i}' for i in range(40))} ."
ODD_RING = "".join(f":n{i} :q :n{(i + 1) % 31} ." for i in range(31))


def explained(schema, graph, name="z", **options):
    return check(schema, graph, ":a", "S", name, engine="solver", explain=True, **options)


def test_a_certificate_shows_the_choice():
    found = explained("S = open {:p} :p::T[2;2]" + ANYTHING, VALUES).explanation
    assert len(found["matching"]) == 2 and found["open_prop"]
    assert found["checked"] == {"passed": 3, "unchecked": 0, "refuted": []}


def test_a_joint_certificate_has_one_typing():
    schema, graph = "S = open {:p} :p::T" + ANYTHING, f"{VALUES} :b :p :v39 ."
    found = explained(schema, graph, also=[(":b", "S")]).explanation
    assert found["matching"] == ["out(:a :p :v39)"]
    # [1;1] puts T in negshapes, so each of the 40 values has a verdict, beside the two pairs.
    assert found["checked"] == {"passed": 42, "unchecked": 0, "refuted": []}


def test_a_joint_failure_names_the_pairs_in_conflict():
    schema = "S = open :p::!T[0;*], :q::T[0;*]" + ANYTHING
    also = [(":c", "S"), (":b", "S")]
    found = explained(schema, f"{VALUES} :b :q :v3 . :c :q :d .", also=also).explanation
    assert [pair["node"] for pair in found["conflict"]] == [":a", ":b"]


@pytest.mark.parametrize(
    ("schema", "graph", "name", "words"),
    [
        ("S = open :p::iri[1;*] @ :p::iri[2;*]", VALUES, "z", "reduced schema"),
        ("S = open {:p} :p::T[2;2], :q::iri" + ANYTHING, VALUES, "z", "has no :q"),
        (
            "S = open :q::T[1;2]\nT = open {:r} :r::S[0;0]",
            f"{VALUES} :a :q :b . :b :r :a .",
            "z",
            "through a cycle",
        ),
        (
            "S = open emptyshape\nL = open :q::!L",
            VALUES + ODD_RING,
            "repaired+well-definedness=unchecked",
            "no valid typing at all",
        ),
    ],
)
def test_a_failure_has_only_its_true_cause(schema, graph, name, words):
    result = explained(schema, graph, name)
    assert result.verdict == "fails"
    assert result.explanation["causes"]
    assert all(words in cause["message"] for cause in result.explanation["causes"])
