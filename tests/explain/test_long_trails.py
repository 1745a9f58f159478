"""A trail that is only outlined leads where it would if each node were examined."""

import random

import pytest

from shacl_oracle import check
from shacl_oracle.evaluation.explain import failure_trace
from shacl_oracle.evaluation.explain.solver_evidence import SolverEvidence

SCHEMAS = [
    ":S { :p @:S }",
    ":S { :name LITERAL ; :p @:S * ; :q @:S ? }",
    ":S CLOSED { :name . ; :p @:S + | :name . ; :p . * ; :q @:S }",
    ":S { :p @:S * ; :p @:T ? ; :name [1] } :T { :q @:S + }",
    ":S EXTRA :q { :name . ; :p @:S + ; :q @:T ? } AND { ^:p @:S + } :T { :name [1] }",
    ":S { :name . ; :p @:S * } :T EXTENDS @:S { :p [:n0] ; :q @:S OR LITERAL }",
]


def graph(seed, size=40):
    rng, triples = random.Random(seed), []
    for i in range(size):
        triples += [f":n{i} :name {rng.choice('1112')} ."] * (rng.random() < 0.9 and i != 20)
        triples += [f":n{i} :p :n{(i + 1) % size} ."]
        triples += [f":n{i} :{p} :n{rng.randrange(size)} ." for p in "pq" if rng.random() < 0.25]
    return "\n".join(triples)


def explained(schema, triples):
    result = check(schema, triples, ":n0", "S", "shex-2", engine="solver", explain=True)
    assert result.verdict == "fails"
    return result.explanation


@pytest.mark.parametrize("seed", [1, 2])
@pytest.mark.parametrize("schema", SCHEMAS)
def test_outlines_find_the_same_faults(schema, seed, monkeypatch):
    def found():
        why = explained(schema, graph(seed))
        return sorted(why["causes"], key=lambda cause: (cause["node"], cause["shape"]))

    for limit in ("_NEAREST", "_EXAMINED"):
        monkeypatch.setattr(failure_trace, limit, 1000)
    examined = found()
    monkeypatch.setattr(failure_trace, "_EXAMINED", 0)
    assert found() == examined


def test_alike_nodes_are_examined_once_and_a_fault_among_them_is_found(monkeypatch):
    examined, causes = [], SolverEvidence.causes
    monkeypatch.setattr(SolverEvidence, "causes", lambda *a: examined.append(a) or causes(*a))
    monkeypatch.setattr(failure_trace, "_EXAMINED", 10)
    chain = "".join(f":n{i} :name {i} ; :p :n{i + 1} ." for i in range(300))
    why = explained(SCHEMAS[1], chain + ":n150 :name :x .")
    assert [cause["node"] for cause in why["causes"] if cause["root"]] == [":n150", ":n300"]
    assert len(examined) < 20
