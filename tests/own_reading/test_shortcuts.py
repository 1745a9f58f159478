"""No shortcut of the engines may assume a meaning that a file has replaced."""

from dataclasses import replace

import pytest

import shacl_oracle as oracle
from own_readings import EXAMPLES, interpretation, written
from running import corpus
from shacl_oracle.core.interpretations import files_of
from shacl_oracle.evaluation import engines
from shacl_oracle.evaluation.engines import literal
from shacl_oracle.evaluation.engines.literal import wrappers
from shacl_oracle.evaluation.engines.literal.shortcuts import Shortcut
from shacl_oracle.evaluation.engines.reading_cache import ReadingCache
from shacl_oracle.evaluation.engines.solver import scope
from shacl_oracle.given import context
from shacl_spec.rdf import nodes
from shacl_spec.readings import PROFILES

# For each shortcut: a reading that breaks it, a question, and the verdict derived by hand.
BREAKING = {
    Shortcut.FORM_OF_TYPINGS: (
        # T is in negshapes, but a typing may now be silent on it at :b, so the triple is left over.
        """
        class TypingMap:
            def holds(self, ctx):
                return all(v == assert_(v.T) for n in self.t for v in self.t[n])
        """,
        ("z", "S = open {:p} :p::T[0;0]\nT = open {} emptyshape\nU = close :q::T", ":a :p :b ."),
        "conforms",
    ),
    Shortcut.SHARES_BY_PROPERTY: (
        """
        def matches(ctx, t, X):
            return True

        def OutgoingTriples_axiom(ctx, w):
            return True
        """,
        ("z", "S = close (:p::iri, :q::iri)", ":a :p :b, :c ."),
        "conforms",
    ),
    Shortcut.MATCHING_EQUATION: (
        (EXAMPLES / "permissive_extra.py").read_text("utf-8"),
        ("z", "S = open {:p} :p::iri", ":a :p :b, :c ."),
        "conforms",
    ),
    Shortcut.REST_EQUATION: (
        "def RestDef_axiom(ctx, m): return True",
        ("z", "S = open {} :p::iri", ":a :p :b, 1 ."),
        "conforms",
    ),
    Shortcut.CONDITIONS_BY_FAR_ENDS: (
        # No constraint reads T, and the first typing that is tried asserts it everywhere.
        """
        def OpenShapes_axiom(ctx, m):
            return m.T == "T" or assert_("T") not in m.t[m.n]
        """,
        ("z", "S = open {} emptyshape\nT = open {} emptyshape", ":a :p :a ."),
        "conforms",
    ),
    Shortcut.REFUTED_TYPINGS: (
        """
        def validTypings(ctx, G, S, t):
            return original.validTypings(ctx, G, S, t) or assert_("T") not in t[min(t)]
        """,
        ("z", "S = close emptyshape\nT = open {} emptyshape", ":a :p :a ."),
        "conforms",
    ),
    Shortcut.AXIOMS_BY_WHAT_THEY_READ: (
        'def PartitionNeigh_axiom(ctx, b): return b.T == "S"',
        ("z", "A = open {} emptyshape\nS = open {} emptyshape", ":a :p :a ."),
        "conforms",
    ),
    Shortcut.REST_IS_IDLE: (
        (EXAMPLES / "closed_both_ways.py").read_text("utf-8"),
        ("z+unmatched-incoming=ignored", "S = close emptyshape", ":b :p :a ."),
        "conforms",
    ),
}


@pytest.mark.parametrize("shortcut", Shortcut, ids=lambda s: s.name)
def test_each_shortcut_is_dropped_where_it_would_be_wrong(shortcut, tmp_path):
    source, (base, schema, graph), verdict = BREAKING[shortcut]
    reading = interpretation(base, written(tmp_path, source))
    question = oracle.as_case(schema, graph, ":a", "S").question
    ctx = literal.context(reading, 10**6)
    assert shortcut in ctx.dropped
    assert literal.answer_in(context(reading), question).verdict == verdict
    assert literal.answer_in(ctx, question).verdict == verdict
    kept = ctx.dropped - {shortcut}
    wrongly = replace(
        literal.context(reading, 10**6),
        dropped=kept,
        wrappers=literal.under(reading, wrappers).without(kept),
    )
    assert literal.answer_in(wrongly, question).verdict != verdict


@pytest.mark.parametrize("shortcut", Shortcut, ids=lambda s: s.name)
def test_the_wrapped_run_gives_the_bare_verdicts(shortcut, tmp_path):
    path = written(tmp_path, BREAKING[shortcut][0])
    questions = [case.question for case in corpus()]
    small = [q for q in questions if len(nodes(q.graph)) * len(q.schema) <= 2 >= len(q.graph)]
    for base, some in (("z", small[::8]), ("shex-2", small[4::8])):
        reading = interpretation(base, path)
        assert len(some) > 10
        for q in some:
            assert literal.answer(q, reading) == literal.answer_in(context(reading), q), q


@pytest.mark.parametrize(
    ("schema", "graph", "verdict"),
    [
        ("S = close :p::iri[3;3]", ":a :p :b .", "conforms"),
        ("S = close (:p::iri)[3;3]", ":a :p :b .", "conforms"),
        ("S = close (:p::iri)[0;1]", ":a :p :b, :c .", "fails"),
    ],
)
def test_counts_below_the_minimum_are_tried_if_inBounds_changes(schema, graph, verdict, tmp_path):
    path = written(tmp_path, "def inBounds(k, c): return original.inBounds(k, (0, c[1]))")
    assert oracle.check(schema, graph, ":a", "S", "z+mine", reading=path).verdict == verdict


def test_a_tree_that_a_replaced_axiom_refuses_is_no_proof(tmp_path):
    path = written(tmp_path, "def ruleSomeOf_axiom(ctx, r, tree): return r.i == 1")
    with pytest.warns(oracle.InputWarning, match="mine.py:1: .* can refuse trees and add none"):
        verdicts = [
            oracle.check(
                "S = close :p::iri | :q::iri", g, ":a", "S", "z+mine", reading=path
            ).verdict
            for g in (":a :p :b .", ":a :q :b .")
        ]
    assert verdicts == ["conforms", "fails"]


def test_a_file_may_ask_under_another_reading(tmp_path):
    source = """
        def negshapes(ctx, S):
            if ctx.reading.in_triple_constr == "never":
                return original.negshapes(ctx, S)
            other = replace(ctx, reading=ctx.reading.but("in-triple-constr", "never"))
            return shapes(S) - negshapes(other, S)
    """
    (value,) = oracle.evaluate(
        "negshapes", "S = close :p::S", interpretations="z+mine", reading=written(tmp_path, source)
    )
    assert value.value == ["S"]


def test_the_cache_of_readings_tells_files_apart():
    question = oracle.as_case("S = open {:p} :p::iri", ":a :p :b, :c .", ":a", "S").question
    own, cached = interpretation("z", EXAMPLES / "permissive_extra.py"), ReadingCache(question)
    readings = [PROFILES["z"], own, own.but("focus", "any"), PROFILES["z"]]
    assert files_of(readings[2]) == files_of(own)
    assert [cached.answer(r).verdict for r in readings] == ["fails", *["conforms"] * 2, "fails"]


def test_the_solver_declines_even_the_schema():
    own = interpretation("z", EXAMPLES / "only_negated.py")
    question = oracle.as_case("S = close :p::S", ":a :p :a .", ":a", "S").question
    answer = engines.answer(question, own, engine="solver")
    assert answer.verdict == "undecided"
    assert "a reading of your own (only_negated)" in answer.reason


def test_the_solver_declines_a_reading_that_is_not_in_its_list(monkeypatch):
    assert scope._UNKNOWN == []
    monkeypatch.setattr(scope, "_UNKNOWN", [("negation", "local")])
    result = oracle.check("S = close :p::S", ":a :p :a .", ":a", "S", "repaired", engine="solver")
    assert (result.verdict, result.reason) == (
        "undecided",
        "the solver does not cover negation=local",
    )


def test_a_large_graph_is_ill_defined_or_undecided_and_soon():
    graph = "".join(f":n{i} :p :n{i + 1} .\n" for i in range(1500))
    own = {"reading": EXAMPLES / "permissive_extra.py", "budget": 50_000}
    for schema, verdict in (("S = close :p::S", "ill-defined"), ("S = close :q::iri", "undecided")):
        results = oracle.check_all(schema, graph, "S", "z+permissive_extra", **own)
        assert {result.verdict for result in results} == {verdict}


@pytest.mark.slow
@pytest.mark.parametrize("path", sorted(EXAMPLES.glob("*.py")), ids=lambda path: path.stem)
def test_each_example_decides_the_corpus(path):
    results = oracle.compare(corpus(), ["z", f"z+{path.stem}"], reading=path)
    before, after = ([result.verdict for result in results[i::2]] for i in (0, 1))
    assert after.count("undecided") <= 0.05 * len(after)
    assert before != after
