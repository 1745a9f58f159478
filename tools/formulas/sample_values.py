"""The stock of a universe: a small graph, a schema about it, and their typings and trees.

It is drawn by type. It only proposes values, and a formula's own declarations sift them.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache
from itertools import combinations, islice, product
from random import Random
from typing import Any

from formulas.bridge import Bridge, namesake
from formulas.paper import Paper
from formulas.syntax import parse
from formulas.terms import Type, member_of
from formulas.universe import Universe
from formulas.values import Value, items_of, sequence, tagged
from shacl_oracle.evaluation.engines import literal
from shacl_spec import constraints as c
from shacl_spec import syntax as s
from shacl_spec.extensions import ReturnCode
from shacl_spec.inference import LabelledTriple, inc, out
from shacl_spec.negshapes import negshapes
from shacl_spec.prooftrees import RuleTree, proofTrees
from shacl_spec.rdf import Blank, Iri, Lit, nodes
from shacl_spec.readings import PROFILES
from shacl_spec.toolkit import Function, OutOfBudget, ordered
from shacl_spec.welldefined import assert_, negate

A, B, P, Q = map(Iri, "abpq")
BLANK, ONE, TWO = Blank("_:c"), Lit("1", "p"), Lit("2", "q")
LABELS = ["S", "T", "U"]
FACETS = [(("length", ONE),), (("length", TWO),)]
EXTENSIONS = list(product(["js", "sparql"], ["this", "that"]))
CARDINALITIES = [
    *[(0, c.unbound())] * 5,
    *[c.one, (0, c.maxCard(1)), (1, c.unbound())] * 2,
    *[c.none, (2, c.maxCard(3)), (2, c.maxCard(1)), (3, c.unbound())],
]
TREES = 3
"""How many proof trees are kept for one conclusion."""


class _Draw:
    def __init__(self, seed: str) -> None:
        self.random = Random(seed)
        self.pick = self.random.choice
        self.labels = LABELS[: self.pick([1, 2, 2, 2, 3])]
        self.recursive = self.chance(0.3)
        # Few typings by a random schema are valid, so some schemas are easy to meet.
        self.lenient = self.chance(0.3)

    def chance(self, probability: float) -> bool:
        return self.random.random() < probability

    def some(self, values: Any, probability: float = 0.5) -> frozenset[Any]:
        return frozenset(x for x in values if self.chance(probability))

    def cardinality(self) -> Any:
        return CARDINALITIES[0] if self.lenient else self.pick(CARDINALITIES)

    def graph(self) -> frozenset[Any]:
        ends = [A, *self.random.sample([B, BLANK, ONE], 2)]
        starts = [A, A, *(n for n in ends if n != ONE)]
        count = self.pick([1, 2, 2, 3, 3])
        return frozenset(
            (self.pick(starts), self.pick([P, P, Q]), self.pick(ends + ends[1:]))
            for _ in range(count)
        )

    def value_constraint(self) -> Any:
        return self.pick(
            [
                c.valueSet(self.some([A, B, ONE, TWO], 0.7)),
                c.datatype(self.pick([P, Q]), self.some([self.pick(FACETS)])),
                c.kind(self.pick(list(c.NodeKind))),
                c.kind(c.nonliteral),
            ]
        )

    def shape_constraint(self, labels: list[str]) -> Any:
        form = self.pick([c.or_, c.and_, c.or_, c.and_, c.nor, c.nand])
        return form(tuple(self.random.choices(labels, k=self.pick([1, 2]))))

    def expression(self, labels: list[str], depth: int) -> Any:
        form = self.pick([s.triple, s.someOf, s.oneOf, s.oneOf, s.group, s.repetition])
        if depth > 0 and form is s.repetition:
            return form(self.expression(labels, depth - 1), self.cardinality())
        if depth > 0 and form is not s.triple:
            xs = [self.expression(labels, depth - 1) for _ in range(self.pick([1, 2, 2, 3, 3]))]
            return form(tuple(xs[0] if self.chance(0.35) else x for x in xs))
        if self.chance(0.1):
            return s.emptyshape()
        shaped = bool(labels) and self.chance(0.6)
        direction = c.inv if shaped and self.chance(0.4) else c.nop
        C = self.shape_constraint(labels) if shaped else self.value_constraint()
        dtc = c.DirectedTripleConstraint(direction(self.pick([P, P, P, Q])), C)
        return s.triple(dtc, self.cardinality())

    def rule(self, position: int) -> Any:
        referred = self.labels if self.recursive else self.labels[position + 1 :]
        x = self.expression(referred, self.pick([0, 1, 1] if position else [1, 2, 2, 2, 3]))
        if self.lenient:
            anything = frozenset({frozenset({P, Q})})
            return self.labels[position], s.open(anything, s.emptyshape() if position else x), ()
        included = self.some([self.some([P, Q])], 0.7)
        definition = s.close(x) if self.chance(0.3) else s.open(included, x)
        extensions = self.random.sample(EXTENSIONS, self.pick([0, 0, 0, 1, 2]))
        return self.labels[position], definition, tuple(extensions)

    def typings(self, G: Any, decided: frozenset[str]) -> Iterator[Any]:
        """Each with a neighbour that has one more assertion, and one that may be no typing."""
        for eagerness in (0, 0.2, 0.4, 0.7, 1):
            t = {}
            for n in ordered(nodes(G)):
                asserted = self.some(self.labels, eagerness)
                t[n] = frozenset([*map(assert_, asserted), *map(negate, decided - asserted)])
            yield Function(t)
            n, T = self.pick([A, *t]), self.pick(self.labels)
            yield Function({**t, n: t.get(n, frozenset()) - {negate(T)} | {assert_(T)}})
            n, verdict = self.pick([B, *t]), self.pick([assert_, negate])(self.pick(LABELS))
            yield Function({**t, n: t.get(n, frozenset()) ^ {verdict}})

    def grafted(self, tree: Value, trees: list[Value]) -> Value:
        """The tree with a child replaced, lost or doubled, perhaps far down."""
        if not isinstance(tree.content, tuple):
            return self.pick(trees)
        rule, below = tree.content
        children = items_of(below) if isinstance(below, frozenset) else [below]
        i = self.random.randrange(len(children))
        if isinstance(below, frozenset) and self.chance(0.3):
            children = children[:-1] if children[1:] and self.chance(0.5) else children * 2
        else:
            alike = [t for t in trees if _conclusion(t) & _conclusion(children[i])]
            deeper = self.chance(0.4)
            children[i] = self.grafted(children[i], trees) if deeper else self.pick(alike or trees)
        several = isinstance(below, frozenset)
        return tagged(tree.tag, (rule, sequence(children) if several else children[0]))


def _conclusion(tree: Value) -> set[Value]:
    rule = tree.content[0] if isinstance(tree.content, tuple) else tree.content
    return {rule.content[rule.tag.index(part)] for part in ("Neigh", "Expr")}


def _neighbourhoods(G: Any) -> list[Any]:
    """Every set of labelled triples that lie around one node."""
    around = [
        ordered([*(out(t) for t in G if t[0] == n), *(inc(t) for t in G if t[2] == n)])
        for n in ordered(nodes(G))
    ]
    parts = (part for ts in around for k in range(len(ts) + 1) for part in combinations(ts, k))
    return list(dict.fromkeys(map(frozenset, parts)))


def universe(paper: Paper, bridge: Bridge, seed: str) -> Universe:
    attempt = 0
    while True:
        try:
            return Universe(paper, seed, _stock(paper, bridge, _Draw(f"{seed} {attempt}")))
        except OutOfBudget:  # too many proof trees
            attempt += 1


def _stock(paper: Paper, bridge: Bridge, draw: _Draw) -> Iterator[tuple[Any, Value]]:
    G = draw.graph()
    S = tuple(map(draw.rule, range(len(draw.labels))))
    contexts = [literal.context(PROFILES[name], 20_000) for name in ("z", "z-printed")]
    Neighs = _neighbourhoods(G)
    xs = [*(s.shapeExpr(s.shapeDef(r)) for r in S), s.emptyshape()]
    trees = [
        bridge.to_z(tree, RuleTree)
        for Neigh, x in product(Neighs, xs)
        for tree in islice(proofTrees(contexts[0], Neigh, x), TREES)
    ]
    named: dict[str, list[Any]] = {
        "TERM": [A, B, P, Q, BLANK, ONE, TWO],
        "ShapeLabel": LABELS,
        "XSFacet": FACETS,
        "ExtensionCondition": EXTENSIONS,
        "NodeKind": list(c.NodeKind),
        "ReturnCode": list(ReturnCode),
        "Cardinality": CARDINALITIES,
        "DirectedPredicate": [direction(p) for direction in (c.nop, c.inv) for p in (P, Q)],
        "Constraint": [draw.value_constraint(), *(draw.shape_constraint(LABELS) for _ in "12")],
        "ShapeExpr": [draw.expression(LABELS, 0) for _ in "12"],
        "Graph": [G],
        "Schema": [S],
        "Typing": [t for ctx in contexts for t in draw.typings(G, negshapes(ctx, S))],
    }
    values = {z: [bridge.to_z(x, namesake(z)) for x in xs] for z, xs in named.items()}
    values[r"\finset LabelledTriple"] = [bridge.to_z(N, frozenset[LabelledTriple]) for N in Neighs]
    values[r"\seq \nat"] = [sequence(p) for k in range(3) for p in product([1, 2, 3], repeat=k)]
    values["RuleTree"] = trees + [
        draw.grafted(tree, trees) for tree in trees[:: len(trees) // 8 + 1]
    ]
    for z, members in values.items():
        yield from ((member_type(paper, z), member) for member in members)


@cache
def member_type(paper: Paper, a_set: str) -> Type:
    return member_of(paper.term(parse("zed", a_set)[0], {}).type)
