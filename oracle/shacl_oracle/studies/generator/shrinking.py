"""Makes a generated question as small as it can be while it keeps some property.

Hypothesis shrinks the choices behind a value. Here a graph is built from its schema, so a smaller
schema changes what the later choices mean. Working on the question itself gets further.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import permutations, product

from shacl_oracle.core.expressions import parts, size
from shacl_oracle.core.model import Question
from shacl_oracle.formats.output.printer import show_question
from shacl_oracle.studies.generator import vocabulary as v
from shacl_oracle.studies.generator.removals import (
    each_left_out,
    simpler_rules,
    with_one_part_less,
    with_rule,
)
from shacl_oracle.studies.generator.rewriting import renamed, with_fewer_pairs
from shacl_spec import constraints as c
from shacl_spec import syntax as s
from shacl_spec.rdf import Iri, PointedGraph, nodes
from shacl_spec.wellformed import SchemaWF, defs


def shrink(question: Question, passes: Callable[[Question], bool]) -> Question:
    """A question that passes, and that no longer does after any one more simplification."""
    rejected: set[Question] = set()

    def cheapest_passing(candidates: Iterator[Question]) -> Question | None:
        current = _cost(question)
        costs = {q: _cost(q) for q in candidates if q not in rejected}
        for candidate in sorted((q for q in costs if costs[q] < current), key=costs.__getitem__):
            if passes(candidate):
                return candidate
            rejected.add(candidate)
        return None

    while simpler := cheapest_passing(_one_change(question)) or cheapest_passing(
        _two_changes(question)
    ):
        question = simpler
    return question


def _cost(q: Question) -> tuple[bool, int, int, int, int, list[str]]:
    """Orders questions from the easiest to read.

    One whose focus is in its graph comes first, then the smaller, then the one with commoner
    constructs. The printed text breaks ties, so that the result does not depend on hashing.
    """
    texts = show_question(q)
    complexity = sum(_complexity(x) for _, d, _ in q.schema for x in parts(d.x))
    complexity += sum(1 if isinstance(u, Iri) else 2 for u in nodes(q.graph))
    complexity += sum(isinstance(d, s.close) for _, d, _ in q.schema)
    order = [*(texts[key] for key in ("shape", "node", "schema", "graph")), repr(q.also)]
    outside = not all(PointedGraph(q.graph, node) for node, _ in q.pairs)
    return outside, len(q.also), size(q), len(q.graph), complexity, order


def _complexity(x: s.ShapeExpr) -> int:
    """How far a part's cardinality and constraint are down the vocabulary's lists."""
    if not isinstance(x, s.triple | s.repetition):
        return 0
    complexity = v.CARDINALITIES.index(x.c) if x.c in v.CARDINALITIES else len(v.CARDINALITIES)
    if isinstance(x, s.repetition):
        return complexity
    C = x.dtc.C
    if isinstance(C, c.ShapeConstr):
        return (
            complexity + 4 + len(C.Ts) + v.CONNECTIVES.index(type(C)) + isinstance(x.dtc.dp, c.inv)
        )
    return complexity + (1 + v.KINDS.index(C) if isinstance(C, c.kind) else 6 + len(repr(C)) // 50)


def _one_change(q: Question) -> Iterator[Question]:
    yield from with_fewer_pairs(q)
    yield from _in_the_graph(q)
    yield from _in_the_schema(q)
    labels = [T for T, _, _ in q.schema]
    for T in labels:
        yield from (replace(q, node=n, shape=T) for n in nodes(q.graph))
        yield from (_sorted_by_label(renamed(q, {T: U, U: T})) for U in v.LABELS)
    for T, U in permutations(labels, 2):
        if kept := tuple(rule for rule in q.schema if rule[0] != T):
            yield renamed(replace(q, schema=kept), {T: U})
    for old, new in permutations(v.PREDICATES, 2):
        yield renamed(q, {old: new})
        yield renamed(q, {old: new, new: old})
    for node, iri in product(nodes(q.graph), v.IRIS):
        if isinstance(node, Iri):
            yield renamed(q, {node: iri, iri: node})


def _two_changes(q: Question) -> Iterator[Question]:
    """Candidates with two changes, since a constraint and its triple often must change together."""
    return (second for first in _in_the_schema(q) for second in _in_the_graph(first))


def _in_the_graph(q: Question) -> Iterator[Question]:
    for t in q.graph:
        yield replace(q, graph=q.graph - {t})
        for other in ((t[0], v.P, t[2]), (t[0], t[1], t[0])):
            yield replace(q, graph=q.graph - {t} | {other})
    yield from (renamed(q, {old: new}) for old in nodes(q.graph) for new in v.IRIS[:3])


def _in_the_schema(q: Question) -> Iterator[Question]:
    well_formed = SchemaWF(q.schema)
    for schema in _schemas(q.schema):
        if {T for _, T in q.pairs} <= defs(schema) and (SchemaWF(schema) or not well_formed):
            yield replace(q, schema=schema)


def _sorted_by_label(q: Question) -> Question:
    return replace(q, schema=tuple(sorted(q.schema, key=s.shapeLabel)))


def _schemas(schema: s.Schema) -> Iterator[s.Schema]:
    yield from each_left_out(schema)
    for i, (label, definition, conditions) in enumerate(schema):
        opened = label, s.open(frozenset(), definition.x), conditions
        for rule in (opened, *simpler_rules(schema[i], _replacements)):
            yield with_rule(schema, i, rule)


def _replacements(x: s.ShapeExpr) -> Iterator[s.ShapeExpr]:
    """Smaller or plainer expressions that could take the place of this one."""
    yield from with_one_part_less(x)
    yield s.emptyshape()
    yield from (part for part in parts(x) if part is not x)
    if isinstance(x, s.triple | s.repetition):
        yield from (replace(x, c=card) for card in v.CARDINALITIES[:5])
    if isinstance(x, s.triple):
        yield from (replace(x, dtc=dtc) for dtc in _simpler_constraints(x.dtc))


def _simpler_constraints(X: c.DirectedTripleConstraint) -> Iterator[c.DirectedTripleConstraint]:
    forward = c.nop(X.dp.p)
    yield from (c.DirectedTripleConstraint(forward, C) for C in (X.C, *v.KINDS))
    yield replace(X, dp=replace(X.dp, p=v.P))
    if isinstance(X.C, c.ShapeConstr):
        yield from (replace(X, C=form((T,))) for form in (c.or_, c.nor) for T in X.C.Ts)
    elif isinstance(X.C, c.valueSet) and isinstance(X.C.vs, frozenset):
        yield from (replace(X, C=c.valueSet(X.C.vs - {u})) for u in X.C.vs)
