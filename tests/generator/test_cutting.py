"""Shrinking a user's question in the notation, and shrinking a graph alone."""

import itertools

from shacl_oracle import shrink
from shacl_oracle.studies.generator.minimising import smallest_graph
from shacl_spec.rdf import Iri

SCHEMA = """
Paper = close :title::xsd:string, :reviewer::!Author[1;2], :venue::Venue[0;*]
Author = open :wrote::iri[1;*]
Venue = open :name::literal
Unused = open :size::xsd:integer
"""
GRAPH = """
:paper :title "T" ; :reviewer :bob, :eve ; :venue :hall .
:bob :wrote :one, :two . :hall :name "Hall" . :far :size 1 .
"""


def test_what_is_left_is_the_users_own():
    case = shrink(SCHEMA, GRAPH, ":paper", "Paper", "z", "repaired")
    assert case.graph == ":paper :reviewer :bob .\n"
    assert [label for label, _, _ in case.question.schema] == ["Paper", "Author"]


def test_verdicts_that_agree_leave_nothing_to_cut():
    assert shrink(SCHEMA, GRAPH, ":hall", "Venue", "z", "repaired") is None


def test_a_joint_question_keeps_just_the_pairs_that_it_needs():
    schema = "S = open :p::!T[0;*], :q::T[0;*]\nT = open emptyshape"
    graph, also = ":a :p :c . :b :q :c . :d :r :c .", [(":a", "S"), (":b", "S")]
    case = shrink(schema, graph, ":d", "S", "z", "z+both-verdicts=allowed", also=also)
    assert (case.node, case.also, len(case.question.graph)) == (":a", ((":b", "S"),), 2)


def test_a_cycle_is_found_among_hundreds_of_rules():
    rules = [f"K{i} = open :p{i}::K{i + 1}[0;*], :name::literal[0;1]" for i in range(300)]
    schema = "\n".join([*rules, "K300 = open :again::K300"])
    case = shrink(schema, ":a :name 1 .", ":a", "K0", "z", "shex-2")
    assert case.schema == "K0 = open emptyshape\nK300 = open :again::K300\n"


def test_a_graph_keeps_just_the_triples_that_the_test_needs():
    p, nodes = Iri("x:p"), [Iri(f"x:{i}") for i in range(40)]
    chain = [(a, p, b) for a, b in itertools.pairwise(nodes)]
    needed = {chain[2], chain[30]}
    assert smallest_graph(frozenset(chain), needed.issubset, nodes[:1]) == needed
