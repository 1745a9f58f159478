"""Questions made from other questions."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from shacl_oracle.core.model import Question
from shacl_oracle.studies.generator.removals import each_left_out
from shacl_spec import constraints as c
from shacl_spec import syntax as s
from shacl_spec.rdf import TERM, Graph

Rewrite = Callable[[s.ShapeExpr], s.ShapeExpr]


def everywhere(rewrite: Rewrite, x: s.ShapeExpr) -> s.ShapeExpr:
    """The expression with each part rewritten, inner ones first."""
    if isinstance(x, s.repetition):
        x = replace(x, x=everywhere(rewrite, x.x))
    elif isinstance(x, s.group | s.someOf | s.oneOf):
        x = replace(x, xs=tuple(everywhere(rewrite, part) for part in x.xs))
    return rewrite(x)


def in_every_rule(rewrite: Rewrite, q: Question) -> Question:
    rules = ((T, replace(d, x=everywhere(rewrite, d.x)), ecs) for T, d, ecs in q.schema)
    return replace(q, schema=tuple(rules))


def with_definition(q: Question, definition: s.ShapeDefinition) -> Question:
    """The question with another definition of the shape that it asks about."""
    rules = ((T, definition if q.shape == T else d, ecs) for T, d, ecs in q.schema)
    return replace(q, schema=tuple(rules))


def definition_of(q: Question) -> s.ShapeDefinition:
    return next(d for T, d, _ in q.schema if q.shape == T)


def with_expression(q: Question, x: s.ShapeExpr) -> Question:
    return with_definition(q, replace(definition_of(q), x=x))


def renamed_graph(graph: Graph, names: Mapping[Any, TERM]) -> Graph:
    return frozenset((names.get(a, a), names.get(p, p), names.get(b, b)) for a, p, b in graph)


def renamed_schema(schema: s.Schema, names: Mapping[Any, Any]) -> s.Schema:
    """`names` maps labels to labels and terms to terms. Two may be given the same name."""

    def new(old: Any) -> Any:
        return names.get(old, old)

    def leaf(x: s.ShapeExpr) -> s.ShapeExpr:
        if not isinstance(x, s.triple):
            return x
        dp, C = x.dtc.dp, x.dtc.C
        if isinstance(C, c.ShapeConstr):
            C = replace(C, Ts=tuple(map(new, C.Ts)))
        elif isinstance(C, c.valueSet) and isinstance(C.vs, frozenset):
            C = c.valueSet(frozenset(map(new, C.vs)))
        return s.triple(c.DirectedTripleConstraint(replace(dp, p=new(dp.p)), C), x.c)

    def definition(d: s.ShapeDefinition) -> s.ShapeDefinition:
        x = everywhere(leaf, d.x)
        if isinstance(d, s.close):
            return s.close(x)
        return s.open(frozenset(frozenset(map(new, included)) for included in d.o), x)

    return tuple((new(T), definition(d), ecs) for T, d, ecs in schema)


def renamed(q: Question, names: Mapping[Any, Any]) -> Question:
    return replace(
        q,
        schema=renamed_schema(q.schema, names),
        graph=renamed_graph(q.graph, names),
        node=names.get(q.node, q.node),
        shape=names.get(q.shape, q.shape),
        also=tuple((names.get(n, n), names.get(T, T)) for n, T in q.also),
    )


def asking(q: Question, pairs: Sequence[tuple[TERM, str]]) -> Question:
    """The question on the same schema and graph about other pairs. There must be at least one."""
    (node, shape), *also = pairs
    return replace(q, node=node, shape=shape, also=tuple(also))


def with_fewer_pairs(q: Question) -> Iterator[Question]:
    """A joint question without each of its pairs in turn."""
    return (asking(q, pairs) for pairs in each_left_out(q.pairs) if pairs)


def one_by_one(q: Question) -> Iterator[Question]:
    """A question of its own for each pair."""
    return (replace(q, node=node, shape=shape, also=()) for node, shape in q.pairs)
