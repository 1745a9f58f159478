"""Gives a label to a combination of shapes, which the draft allows only at the end of a triple.

A probe is a fresh blank node with one triple, which points at a node. With

    F = open ^probe::P[1;*]
    P = open probe::C[1;*]

a probed node has shape F just when it meets the constraint C. No other rule mentions the property,
and every shape tolerates an incoming triple on a property that it does not mention. Cardinality
[1;1] would do as well, except that `z` would put the labels in `negshapes`.
"""

from collections.abc import Iterable, Set

from shacl_spec import constraints as c
from shacl_spec import syntax as s
from shacl_spec.rdf import TERM, Blank, Graph, Iri, nodes, predicates

PROBE_IRI = Iri("urn:shacl-oracle:probe")


def fresh_property(graph: Graph) -> Iri:
    taken, name = predicates(graph), PROBE_IRI.text
    while Iri(name) in taken:
        name += "_"
    return Iri(name)


def inner_label(label: str) -> str:
    """The label of the rule that holds at the probe."""
    return f"{label}-probe"


def step(dp: c.DirectedPredicate, C: c.ShapeConstr) -> s.ShapeDefinition:
    """The definition of the rule at the node, or of the one at its probe."""
    return s.open(frozenset(), s.triple(c.DirectedTripleConstraint(dp, C), (1, c.unbound())))


def far_ends(asking: Set[c.DirectedPredicate], graph: Graph) -> set[TERM]:
    forward = {dp.p for dp in asking if isinstance(dp, c.nop)}
    inverse = {dp.p for dp in asking if isinstance(dp, c.inv)}
    return {o for _, p, o in graph if p in forward} | {n for n, p, _ in graph if p in inverse}


def with_probes(graph: Graph, p: Iri, targets: Iterable[TERM]) -> Graph:
    labels = [n.label for n in nodes(graph) if isinstance(n, Blank)]
    stem = "probe-"
    while any(label.startswith(stem) for label in labels):
        stem += "-"
    return graph | {(Blank(f"{stem}{i}"), p, n) for i, n in enumerate(sorted(targets), 1)}
