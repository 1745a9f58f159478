"""Questions about a recursive shape on a ring of nodes.

The readings of `recursion` differ only where a cycle of the schema meets one of the graph, which
seldom happens when the two are drawn apart.
"""

from hypothesis import strategies as st

from shacl_oracle.core.model import Question
from shacl_oracle.studies.generator import vocabulary as v
from shacl_oracle.studies.generator.drawing import one_in, pick
from shacl_spec import constraints as c
from shacl_spec import syntax as s
from shacl_spec.rdf import Graph, Iri

S, T = v.LABELS[:2]


def about_a_cycle(draw: st.DrawFn) -> Question:
    """A question about a recursive shape, or about one that refers to it, mostly by a negation."""
    match pick(draw, ("alone", "above", "mutual"), (3, 4, 1)):
        case "alone":
            expressions = [_step(draw, S)]
        case "above":
            expressions = [_above(draw, T), _step(draw, T)]
        case _:
            expressions = [_step(draw, T), _step(draw, S)]
    rules = zip(v.LABELS, expressions, strict=False)
    schema = tuple((label, s.open(frozenset(), x), ()) for label, x in rules)
    return Question(schema, _ring(draw), v.A, S)


def _reference(p: Iri, C: c.ShapeConstr, card: c.Cardinality, inverse: bool = False) -> s.ShapeExpr:
    return s.triple(c.DirectedTripleConstraint(c.inv(p) if inverse else c.nop(p), C), card)


def _step(draw: st.DrawFn, label: str) -> s.ShapeExpr:
    """The next node along :p has the label. Sometimes there is a base case."""
    C = c.nor((label,)) if one_in(draw, 10) else c.or_((label,))
    x = _reference(v.P, C, pick(draw, (v.PLUS, v.STAR, c.one), (4, 2, 1)), one_in(draw, 6))
    if one_in(draw, 4):
        return s.someOf((x, s.triple(c.DirectedTripleConstraint(c.nop(v.Q), v.KINDS[0]), c.one)))
    return x


def _above(draw: st.DrawFn, label: str) -> s.ShapeExpr:
    def reference(p: Iri, card: c.Cardinality) -> s.ShapeExpr:
        return _reference(p, c.or_((label,)) if one_in(draw, 3) else c.nor((label,)), card)

    first = reference(v.P, v.PLUS)
    if one_in(draw, 3):
        return pick(draw, v.COMBINATORS)((first, reference(pick(draw, (v.Q, v.P)), v.STAR)))
    return first


def _ring(draw: st.DrawFn) -> Graph:
    """A ring through :a, perhaps with a second one beside it, and with stray triples."""
    everyone = v.IRIS[:3]
    ring = everyone[: pick(draw, (1, 2, 3), (3, 4, 1))]
    triples = {(n, v.P, after) for n, after in zip(ring, (*ring[1:], v.A), strict=True)}
    if one_in(draw, 3):
        triples.add((v.C, v.P, v.C))
    for _ in range(pick(draw, (0, 1, 2), (4, 3, 1))):
        triples.add((pick(draw, ring), pick(draw, (v.Q, v.P)), pick(draw, everyone)))
    return frozenset(triples)
