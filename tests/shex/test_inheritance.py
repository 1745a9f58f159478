"""EXTENDS and ABSTRACT. The expected verdicts follow from the definition in docs/shex.md."""

import csv
import json
import random
import subprocess
from collections import Counter

import pytest

from running import SHARED, needs
from shacl_oracle import InputError, check, check_map, load_schema
from shacl_oracle.formats.inputs.arguments import question_of, schema_of


def verdict(schema, graph, profile="shex-2"):
    return check(schema, f":a {graph} .", ":a", "S", profile).verdict


@pytest.mark.parametrize(
    ("schema", "good", "bad"),
    [
        (":S EXTENDS @:P { :q . } :P { :p . }", ":p 1 ; :q 1", ":q 1"),
        (":S EXTENDS @:P { :p [2] } :P { :p [1] }", ":p 1, 2", ":p 1, 2, 3"),
        (":S EXTENDS @:P CLOSED { } :P { :p . }", ":p 1", ":p 1 ; :q 1"),
        # An ancestor's CLOSED and EXTRA count for nothing.
        (":S EXTENDS @:P { } :P CLOSED EXTRA :p { :p [1] }", ":p 1 ; :q 1", ":p 1, 2"),
        (":S EXTENDS @:P EXTRA :p { } :P { :p [1] }", ":p 1, 2", ":p 2"),
        # The top of a diamond counts once.
        (
            ":S EXTENDS @:L EXTENDS @:R {} :L EXTENDS @:P {} :R EXTENDS @:P {} :P { :p . }",
            ":p 1",
            ":p 1, 2",
        ),
        (":S CLOSED { :p . } :C EXTENDS @:S CLOSED { :q . }", ":p 1 ; :q 1", ":p 1 ; :r 1"),
        ("ABSTRACT :S { :p . } :C EXTENDS @:S { :q . }", ":p 1 ; :q 1", ":p 1"),
        (":S NOT @:P ABSTRACT :P { :p . } :C EXTENDS @:P { :q . }", ":p 1", ":p 1 ; :q 1"),
        (":S { :r EXTENDS @:P { :q . } } :P { :p . }", ":r [ :p 1 ; :q 1 ]", ":r [ :q 1 ]"),
        (":S EXTENDS @:P { :q . } :P { :p . } AND { :p [1] }", ":p 1 ; :q 1", ":p 2 ; :q 1"),
        (":S { :r @:C } :C EXTENDS @:P { } :P IRI { }", ":r :b", ":r []"),
        # Its own restriction sees all the triples.
        (":S EXTENDS @:P { :p . } AND { :p IRI + } :P { :p . }", ":p :b, :c", ":p :b, 1"),
    ],
)
def test_a_shape_shares_its_triples_with_its_ancestors(schema, good, bad):
    for profile in ("shex-2", "repaired"):
        assert [verdict(schema, g, profile) for g in (good, bad)] == ["conforms", "fails"]


def test_nothing_has_an_abstract_shape_without_descendants():
    assert verdict("ABSTRACT :S { }", ":p 1") == "fails"


def test_a_node_in_no_triple_is_held_against_the_ancestors():
    schema = "ABSTRACT :S { } :P { :p . } :C EXTENDS @:S EXTENDS @:P { } :D EXTENDS @:C { }"
    assert check(schema, ":a :p 1 .", ":b", "S", "shex-2").verdict == "fails"


@pytest.mark.parametrize(
    ("schema", "cause"),
    [
        (":S EXTENDS @:P { :p . } :P { :p . } AND { :p [1] }", "restriction on a part"),
        (":S EXTENDS @:P EXTRA :p { } :P { :p [1] } AND { :p . }", "restriction on a part"),
        (":S EXTENDS @:P { } :P { } AND { :p . }", "restriction on a part"),
        (":S EXTENDS @:P { } :P { ^:p . } AND { ^:p . }", "restriction on a part"),
        (":S EXTENDS @:P { } :P { :p . } AND CLOSED { :p . }", "is CLOSED"),
        (":S EXTENDS @:P { } :P { :p . } OR { :q . }", "not declared as a shape"),
        (":S { } :C EXTENDS @:S { } OR { :q . }", "under an OR"),
        (":S EXTENDS @:P { } :P EXTENDS @:S { }", "extends itself"),
        (":S EXTENDS @:Missing { }", "nothing is declared"),
        (":S { } :C EXTENDS @:S { } AND @:S", "refers to itself"),
    ],
)
def test_what_cannot_be_said_is_refused_where_it_is_reached(schema, cause):
    schema += " :Other { :p . }"
    with pytest.raises(InputError, match=cause):
        verdict(schema, ":p 1")
    assert check(schema, ":a :p 1 .", ":a", "Other").conforms


def test_a_constraint_knows_its_ancestor():
    schema = ":S EXTENDS @:P { :q IRI }\n:P { :p IRI }"
    origins = question_of(schema, ":a :p 1 .", [":a"], "S")[0].origins
    found = [(x.source, x.line, x.ancestor) for x in (origins.at("S", (i,)) for i in (0, 1))]
    assert found == [(":p IRI", 2, "http://example.org/P"), (":q IRI", 1, None)]
    assert origins.labels["S"].parents == ("http://example.org/P",)


def hierarchy(rng):
    """Five shapes, each of which may extend earlier ones, and a graph for them.

    No property is used in both directions, and EXTRA is never beside CLOSED: there shex.js differs
    from ShEx without any inheritance.
    """

    def constraint(i):
        value = rng.choice([".", ".", "[1]", "[1 2]", "IRI", *[f"@:S{rng.randrange(5)}"] * (i > 0)])
        p = ":r" if "@" in value else rng.choice([":p", ":q"])
        return f"{p} {value} {rng.choice(['', '?', '?', '*', '+'])}"

    lines = []
    for i in range(5):
        parents = rng.sample(range(i), min(i, rng.choice([0, 1, 1, 1, 2])))
        words = ["ABSTRACT"] * (i < 2 and rng.random() < 0.3) + [f":S{i}"]
        words += [f"EXTENDS @:S{parent}" for parent in parents]
        words.append(rng.choice(["", "", "CLOSED", "EXTRA :p"]))
        body = rng.choice([" ; ", " ; ", " | "]).join(
            constraint(i) for _ in range(rng.randrange(3))
        )
        restriction = rng.choice([*[""] * 8, "AND IRI", "AND /a$/", "AND { :q [1] * }"])
        lines.append(f"{' '.join(words)} {{ {body} }} {restriction}")
    pool = [(p, o) for p in "pq" for o in ("1", "2", ":a")] + [("r", ":b"), ("r", ":c")]
    triples = [(s, *arc) for s in "abc" for arc in rng.sample(pool, rng.randrange(1, 4))]
    return "\n".join(lines), triples


def request(schema, triples, node, label):
    def term(text):
        if text.isdigit():
            return f'"{text}"^^<http://www.w3.org/2001/XMLSchema#integer>'
        return f"<http://example.org/{text.removeprefix(':')}>"

    def without_empty_lists(item):
        return {key: value for key, value in item.items() if value != []}

    shexj = json.dumps(schema_of(schema).documents[0].shexj)
    return {
        "shexj": json.loads(shexj, object_hook=without_empty_lists),
        "graph": "".join(" ".join(map(term, triple)) + " .\n" for triple in triples),
        "node": term(node),
        "shexj_shape": f"http://example.org/{label}",
    }


def compared(shexjs, seeds):
    """Each question that we translate, with our verdict and the reply of shex.js."""
    questions, requests = [], []
    for seed in seeds:
        text, triples = hierarchy(random.Random(seed))
        schema, turtle = load_schema(text), "".join(f":{s} :{p} {o} . " for s, p, o in triples)
        for label in (f"S{i}" for i in range(5)):
            try:
                results = check_map(
                    schema, turtle, f":a@:{label}, :b@:{label}", "shex-2", engine="solver"
                )
            except InputError:
                continue
            questions += [(text, turtle, r.node, label, r.verdict) for r in results]
            requests += [request(schema, triples, r.node, label) for r in results]
    lines = "".join(json.dumps(each) + "\n" for each in requests)
    done = subprocess.run(shexjs, input=lines, capture_output=True, text=True, check=True)
    return zip(questions, map(json.loads, done.stdout.splitlines()), strict=True)


@pytest.mark.slow
def test_shexjs_agrees_on_generated_hierarchies(shexjs):
    verdicts = Counter()
    for question, reply in compared(shexjs, range(300)):
        assert question[-1] == reply["verdict"], question
        verdicts[question[-1]] += 1
    assert min(verdicts["conforms"], verdicts["fails"]) > 600


@pytest.mark.slow
def test_shexjs_fails_an_or_in_a_descendant(shexjs):
    """The fault that docs/validators.md reports. A node with :C has :S by definition."""
    schema = ":S CLOSED { } :C EXTENDS @:S { :p IRI OR LITERAL }"
    lines = "".join(json.dumps(request(schema, [("a", "p", "1")], "a", T)) + "\n" for T in "CS")
    done = subprocess.run(shexjs, input=lines, capture_output=True, text=True, check=True)
    assert [json.loads(x)["verdict"] for x in done.stdout.splitlines()] == ["conforms", "fails"]
    assert verdict(schema, ":p 1") == "conforms"


@pytest.mark.slow
@needs("fhir/verdicts.tsv")
def test_fhirs_examples_get_the_verdicts_of_shexjs_but_for_its_fault():
    schema = load_schema(SHARED / "fhir" / "fhir.shex")
    with (SHARED / "fhir" / "verdicts.tsv").open() as file:
        rows = list(csv.DictReader(file, delimiter="\t"))
    for row in rows:
        graph = SHARED / "fhir" / "examples" / row["file"]
        results = check_map(schema, graph, "{FOCUS fhir:nodeRole fhir:treeRoot}@START", "shex-2")
        expected = "conforms" if row["note"] == "disputed" else row["shex.js"]
        assert {result.verdict for result in results} == {expected}, row["file"]
    assert len(rows) == 262
