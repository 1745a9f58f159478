"""Each certificate is read back from its JSON, and checked with the definitions alone."""

from dataclasses import replace
from functools import partial

import pytest

from explaining import QUICK, each_engine, each_share, explained
from shacl_oracle.core.interpretations import parse_interpretation
from shacl_oracle.evaluation.engines.literal import context
from shacl_oracle.evaluation.explain.checking import Checker
from shacl_oracle.evaluation.explain.solver_evidence import SolverEvidence
from shacl_oracle.evaluation.explain.words import Words
from shacl_oracle.formats.inputs.arguments import question_of
from shacl_oracle.formats.output.printer import Printer
from shacl_spec import conditions as c
from shacl_spec import validity
from shacl_spec.beyond.focus import admitting
from shacl_spec.beyond.recursion import keptTypings
from shacl_spec.inference import inc, out
from shacl_spec.rdf import nodes
from shacl_spec.reduction import childAt, maxChild
from shacl_spec.toolkit import Function, adds, theta
from shacl_spec.typings import typedNodes
from shacl_spec.welldefined import assert_, negate

SETS = {"MatchingNeigh": "matching", "OpenProp": "open_prop", "Rest": "rest"}


def is_a_certificate(q, reading, shown):
    ctx, G, S, show = context(reading, 10**8), q.graph, q.schema, Printer(q.prefixes)
    labelled = {show.labelled(x): x for t in G for x in (out(t), inc(t))}

    def triples(texts):
        return frozenset(labelled[text] for text in texts)

    def verdicts(texts):
        return frozenset(negate(T[1:]) if T[0] == "!" else assert_(T) for T in texts)

    def same(tree, node):
        children = [childAt(tree, i + 1) for i in range(maxChild(tree))]
        return (
            (type(tree.rule).__name__, getattr(tree.rule, "i", None), len(children))
            == (node["rule"], node.get("branch"), len(node["children"]))
            and tree.rule.Neigh == triples(node["triples"])
            and show.expr(tree.rule.Expr).startswith(node["expression"].removesuffix("..."))
            and all(map(same, children, node["children"]))
        )

    ctx = admitting(ctx, {n for n, _ in q.pairs} - nodes(G))
    t = Function({n: verdicts(shown["typing"][show.term(n)]) for n in typedNodes(ctx, G)})

    def proves(n, T, part):
        less = replace(ctx, left_out=frozenset(x.t for x in triples(part.get("left_out", ()))))
        sets = {name: triples(part[key]) for name, key in SETS.items()}
        m = theta(c.MatchingOpenRest, c.labelAt(less, G, S, t, n, T), **sets)
        w = next((w for w in c.proofWitnesses(less, m) if same(w.tree, part["proof_tree"])), None)
        return w is not None and all(
            truth is True
            for truth in (
                not less.left_out or reading.unmatched_incoming == "ignored",
                adds(less, c.AssertedShapeLabel, m),
                adds(less, c.PartitionNeigh, m),
                validity.onTheSets(less, m),
                validity.onTheProof(less, w),
                {show.labelled(x): show.triple_constraint(X) for x, X in w.wm.items()}
                == {pair["triple"]: pair["constraint"] for pair in part["witness"]},
            )
        )

    parts = zip(dict.fromkeys(q.pairs), [shown, *shown.get("also", ())], strict=True)
    return (
        validity.validTypings(ctx, G, S, t) is True
        and (reading.recursion == "brave" or t in keptTypings(ctx, G, S))
        and all(proves(*pair, part) for pair, part in parts)
    )


@each_share
@each_engine
def test_every_certificate_holds(engine, step):
    certificates = explained(engine, "conforms", step)
    assert len(certificates) > 300 / step
    assert [found for found in certificates if not is_a_certificate(*found)] == []
    checks = [shown["checked"] for _, _, shown in certificates if engine == "solver"]
    assert [check for check in checks if check["refuted"] or check["unchecked"]] == []


def test_a_forged_certificate_does_not():
    q, reading, shown = next(x for x in explained("literal", "conforms", QUICK) if x[2]["witness"])
    for forgery in (
        {"typing": dict.fromkeys(shown["typing"], ())},
        {"rest": shown["matching"]},
        {"witness": []},
        {"proof_tree": shown["proof_tree"] | {"triples": []}},
    ):
        assert not is_a_certificate(q, reading, shown | forgery)


CHAIN = "S = open :p::T, :q::!U[0;1]\nT = close :r::iri @ :s::iri\nU = open :r::iri"


def checked(graph, name):
    """The check of the solver's typing, with the claims that it rests on judged in this graph."""
    q, _ = question_of(CHAIN, ":a :p :b ; :q :c . :b :r :a .", [":a"], "S")
    evidence = SolverEvidence(q, parse_interpretation(name), 10**6)
    support = evidence.support(q.pairs, Words(q.prefixes))
    forged, _ = question_of(CHAIN, graph, [":a"], "S")
    other = SolverEvidence(forged, parse_interpretation(name), 10**6)
    examine = partial(other._examine, support.typed)
    reads = partial(other._near.verdicts_read, support.typed)
    return Checker(q.schema).check(support.locals, examine, reads, Words(q.prefixes))


@pytest.mark.parametrize(
    ("more", "name", "refuted"),
    [
        ("", "repaired", []),
        (":b :z :a .", "repaired", [":b T"]),
        (":c :r :a .", "repaired", [":c !U"]),
        (":c :r :a .", "z", []),  # where a negation needs no test
    ],
)
def test_the_transcription_refutes_a_typing_of_another_graph(more, name, refuted):
    found = checked(f":a :p :b ; :q :c . :b :r :a . {more}", name)
    assert [f"{claim['node']} {claim['verdict']}" for claim in found["refuted"]] == refuted
    assert (found["passed"], found["unchecked"]) == (3 - len(refuted), 0)
