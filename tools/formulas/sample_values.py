"""The sample values of a universe: a small graph, a schema about it, and their typings and trees.

They are only proposals. A formula's own declarations decide which of them it ranges over.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache
from itertools import combinations, product
from random import Random
from typing import Any

from formulas.conversion import Converter, python_definition
from formulas.paper import Paper
from formulas.syntax import parse
from formulas.terms import Type, member_of
from formulas.trees import candidate_trees
from formulas.universe import Universe
from formulas.values import ZValue, items_of, sequence, tagged
from shacl_oracle.evaluation.engines import literal
from shacl_spec import constraints as c
from shacl_spec import syntax as s
from shacl_spec.extensions import ReturnCode
from shacl_spec.inference import LabelledTriple, inc, out
from shacl_spec.negshapes import negshapes
from shacl_spec.rdf import Blank, Iri, Lit, nodes
from shacl_spec.readings import PROFILES
from shacl_spec.toolkit import Function, ordered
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


class _RandomValues:
    """Draws the parts of one universe."""

    def __init__(self, seed: str) -> None:
        self.random = Random(seed)
        self.pick = self.random.choice
        self.labels = LABELS[: self.pick([1, 2, 2, 2, 3])]
        self.recursive = self.chance(0.3)
        # Few typings by a random schema are valid, so some schemas are easy to meet.
        self.lenient = self.chance(0.3)
        # A witness condition fails only where constraints compete for a triple, so some schemas
        # have all of theirs on one property, and in one direction.
        self.crowded = self.pick([c.nop, c.inv]) if self.chance(0.3) else None
        if self.crowded:
            self.labels, self.recursive, self.lenient = LABELS[:2], False, False

    def chance(self, probability: float) -> bool:
        return self.random.random() < probability

    def some(self, values: Any, probability: float = 0.5) -> frozenset[Any]:
        return frozenset(x for x in values if self.chance(probability))

    def few(self, trees: list[ZValue]) -> list[ZValue]:
        """A few of the trees, drawn from the start of the list, where the smallest are."""
        return self.random.sample(trees[: 4 * TREES], min(TREES, len(trees)))

    def property(self) -> Iri:
        return P if self.crowded else self.pick([P, P, P, Q])

    def cardinality(self) -> Any:
        return CARDINALITIES[0] if self.lenient else self.pick(CARDINALITIES)

    def graph(self) -> frozenset[Any]:
        ends = [A, *self.random.sample([B, BLANK, ONE], 2)]
        starts = [A, A, *(n for n in ends if n != ONE)]
        count = self.pick([1, 2, 2, 3, 3])
        return frozenset(
            (self.pick(starts), self.property(), self.pick(ends + ends[1:])) for _ in range(count)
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
        dtc = c.DirectedTripleConstraint(direction(self.property()), C)
        return s.triple(dtc, self.cardinality())

    def competing(self) -> Any:
        """Two constraints on one property that different far ends meet."""
        other = c.nor(("T",))
        if self.crowded is c.nop and self.chance(0.5):
            other = self.value_constraint()
        leaves = [
            s.triple(c.DirectedTripleConstraint(self.crowded(P), C), self.pick(CARDINALITIES[4:11]))
            for C in self.random.sample([c.or_(("T",)), other], 2)
        ]
        x = self.pick([s.group, s.group, s.someOf, s.oneOf])(tuple(leaves))
        return s.repetition(x, self.cardinality()) if self.chance(0.15) else x

    def repeated_one_of(self, labels: list[str]) -> Any:
        """The same one-of as two components, so that it matters which of them is reduced."""
        x = s.oneOf((self.expression(labels, 0), self.expression(labels, 0)))
        return self.pick([s.group, s.group, s.someOf, s.oneOf])((x, x))

    def rule(self, position: int) -> Any:
        referred = self.labels if self.recursive else self.labels[position + 1 :]
        x = self.expression(referred, self.pick([0, 1, 1] if position else [1, 2, 2, 2, 3]))
        if self.crowded and not position:
            x = self.competing()
        elif not position and self.chance(0.2):
            x = self.repeated_one_of(referred)
        if self.lenient or (self.crowded and position):
            anything = frozenset({frozenset({P, Q})})
            return self.labels[position], s.open(anything, s.emptyshape() if position else x), ()
        included = self.some([self.some([P, Q])], 0.7)
        definition = s.close(x) if self.chance(0.3) else s.open(included, x)
        extensions = self.random.sample(EXTENSIONS, self.pick([0, 0, 0, 1, 2]))
        return self.labels[position], definition, tuple(extensions)

    def typings(self, G: Any, decided: frozenset[str]) -> Iterator[Any]:
        """Random typings, each also with one more assertion, and with one verdict spoilt."""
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

    def grafted(self, tree: ZValue, trees: list[ZValue]) -> ZValue:
        """The tree with a child replaced, lost or doubled, perhaps far down."""
        if not (isinstance(tree.content, tuple) and tree.content[1]):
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


def _conclusion(tree: ZValue) -> set[ZValue]:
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


def universe(paper: Paper, converter: Converter, seed: str) -> Universe:
    return Universe(paper, seed, _samples(paper, converter, _RandomValues(seed)))


def _samples(
    paper: Paper, converter: Converter, draw: _RandomValues
) -> Iterator[tuple[Any, ZValue]]:
    G = draw.graph()
    S = tuple(map(draw.rule, range(len(draw.labels))))
    contexts = [literal.context(PROFILES[name], 20_000) for name in ("z", "z-printed")]
    Neighs = [converter.to_z(Neigh, frozenset[LabelledTriple]) for Neigh in _neighbourhoods(G)]
    xs = [*(s.shapeExpr(s.shapeDef(r)) for r in S), s.emptyshape()]
    trees = [
        tree
        for Neigh, x in product(Neighs, xs)
        for tree in draw.few(candidate_trees(Neigh, converter.to_z(x, s.ShapeExpr)))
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
    values = {z: [converter.to_z(x, python_definition(z)) for x in xs] for z, xs in named.items()}
    values[r"\finset LabelledTriple"] = Neighs
    values[r"\seq \nat"] = [sequence(p) for k in range(3) for p in product([1, 2, 3], repeat=k)]
    values["RuleTree"] = trees + [
        draw.grafted(tree, trees) for tree in trees[:: len(trees) // 8 + 1]
    ]
    for z, members in values.items():
        yield from ((member_type(paper, z), member) for member in members)


@cache
def member_type(paper: Paper, a_set: str) -> Type:
    return member_of(paper.term(parse("zed", a_set)[0], {}).type)
