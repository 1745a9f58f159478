"""Small questions in which nearly every constraint is a reference.

The public strategies draw every form of the syntax, and seldom one that leaves a typing a choice.
"""

from functools import cache
from random import Random

from shacl_oracle.core.model import EXAMPLE, Question
from shacl_spec import constraints as c
from shacl_spec import syntax as s
from shacl_spec.rdf import Graph, Iri

P, Q = Iri(f"{EXAMPLE}p"), Iri(f"{EXAMPLE}q")
NODES = [Iri(f"{EXAMPLE}{name}") for name in "abc"]
COPIES = 16

_BOUNDS = [(1, 1)] * 4 + [(0, None)] * 4 + [(0, 1), (1, None), (0, 0)] * 2 + [(2, 2), (0, 2)]
_CARDINALITIES = [(low, c.unbound() if high is None else c.maxCard(high)) for low, high in _BOUNDS]
_CONNECTIVES = [c.or_] * 4 + [c.nor] * 2 + [c.and_, c.nand]
_INCLUDED = [[]] * 3 + [[frozenset({P})]] * 2 + [[frozenset({P, Q})]]


def question(random: Random) -> Question:
    rules = schema(random)
    nodes = NODES[: random.choice([2, 3] if len(rules) < 3 else [1, 2, 2])]
    also = [
        (random.choice(nodes), random.choice(rules)[0])
        for _ in range(random.choice([0, 0, 0, 1, 2]))
    ]
    return Question(rules, graph(random, nodes), nodes[0], "S", also=tuple(also))


def graph(random: Random, nodes: list[Iri]) -> Graph:
    size = random.choice([1, 2, 2, 3, 3, 4])
    return frozenset(
        (random.choice(nodes), random.choice([P, P, Q]), random.choice(nodes)) for _ in range(size)
    )


def schema(random: Random) -> s.Schema:
    labels, recursive = "STU"[: random.choice([1, 2, 2, 3])], random.random() < 0.4
    rules = []
    for i, T in enumerate(labels):
        known = labels[random.choice([0, i]) if recursive else i + 1 :]
        x = _expression(random, known, random.choice([1, 1, 2, 2, 3] if i else [1, 2, 2, 3, 4]))
        included = frozenset(random.choice(_INCLUDED))
        rules.append((T, s.close(x) if random.random() < 0.1 else s.open(included, x), ()))
    return tuple(rules)


def _expression(random: Random, labels: str, leaves: int, depth: int = 0) -> s.ShapeExpr:
    if depth < 2 and random.random() < 0.12:
        body = _expression(random, labels, leaves, depth + 1)
        return s.repetition(body, random.choice(_CARDINALITIES))
    if leaves == 1 and random.random() > 0.04:
        return _leaf(random, labels)
    shares = [1] * min(leaves, random.choice([2, 2, 3]))
    for _ in range(leaves - len(shares)):
        shares[random.randrange(len(shares))] += 1
    form = random.choice([s.group, s.someOf, s.oneOf, s.oneOf])
    return form(tuple(_expression(random, labels, share, depth + 1) for share in shares))


def _leaf(random: Random, labels: str) -> s.ShapeExpr:
    if random.random() < 0.15:
        return s.emptyshape()
    p = random.choice([P, P, Q])
    if labels and random.random() < 0.8:
        C = random.choice(_CONNECTIVES)(
            tuple(random.choices(labels, k=random.choice([1, 1, 1, 2])))
        )
        X = c.DirectedTripleConstraint(c.inv(p) if random.random() < 0.2 else c.nop(p), C)
    else:
        C = random.choice([c.kind(c.iri), *(c.valueSet(copies(u)) for u in NODES[:2])])
        X = c.DirectedTripleConstraint(c.nop(p), C)
    return s.triple(X, random.choice(_CARDINALITIES))


def copy(node: Iri, number: int) -> Iri:
    """A node that no schema from here can tell from the original, which is copy 0."""
    return Iri(f"{node.text}{number or ''}")


@cache
def copies(node: Iri) -> frozenset[Iri]:
    return frozenset(copy(node, number) for number in range(COPIES))
