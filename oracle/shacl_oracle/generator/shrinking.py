"""Makes a generated question as small as it can be while it keeps some property.

Hypothesis shrinks the choices behind a value. Here a graph is built from its schema, so a smaller
schema changes what the later choices mean. Working on the question itself gets further.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import permutations

from shacl_oracle.anatomy import children, parts, size
from shacl_oracle.generator import vocabulary as v
from shacl_oracle.generator.rewriting import renamed
from shacl_oracle.model import Question
from shacl_oracle.output.printer import show_question
from shacl_spec import constraints as c
from shacl_spec import syntax as s
from shacl_spec.rdf import Iri, nodes
from shacl_spec.wellformed import SchemaWF


def shrink(question: Question, still: Callable[[Question], bool]) -> Question:
    """A question for which `still` holds, and does not after any one more simplification."""
    rejected: set[Question] = set()
    while True:
        bar = _cost(question)
        costs = {q: _cost(q) for q in _simpler(question) if q not in rejected}
        for candidate in sorted((q for q in costs if costs[q] < bar), key=costs.__getitem__):
            if still(candidate):
                question = candidate
                break
            rejected.add(candidate)
        else:
            return question


def _cost(q: Question) -> tuple[int, int, int, list[str]]:
    """The size, then how plain the text is, then its alphabetical order."""
    texts = show_question(q)
    plain = sum(map(len, texts.values())) + 5 * sum(not isinstance(u, Iri) for u in nodes(q.graph))
    order = [texts[key] for key in ("shape", "node", "schema", "graph")]
    return size(q), len(q.graph), plain, order


def _simpler(q: Question) -> Iterator[Question]:
    for t in q.graph:
        yield replace(q, graph=q.graph - {t})
    for schema in _schemas(q.schema):
        if q.shape in map(s.shapeLabel, schema) and SchemaWF(schema) >= SchemaWF(q.schema):
            yield replace(q, schema=schema)
            # A constraint and the triple that it takes often have to go together.
            yield from (replace(q, schema=schema, graph=q.graph - {t}) for t in q.graph)
    labels = [T for T, _, _ in q.schema]
    for T in labels:
        yield from (replace(q, node=n, shape=T) for n in nodes(q.graph))
    for T, U in permutations(labels, 2):
        kept = tuple(rule for rule in q.schema if rule[0] != T)
        if kept:
            yield renamed(replace(q, schema=kept), {T: U})
    for T in labels:
        yield from (_by_label(renamed(q, {T: U, U: T})) for U in v.LABELS)
    for names, olds in ((v.IRIS, nodes(q.graph)), (v.PREDICATES, v.PREDICATES)):
        for old in olds:
            for new in names:
                yield renamed(q, {old: new})
                if isinstance(old, Iri):
                    yield renamed(q, {old: new, new: old})
    for t in q.graph:
        for other in ((t[0], v.P, t[2]), (t[0], t[1], t[0]), (t[0], t[1], v.B)):
            yield replace(q, graph=q.graph - {t} | {other})


def _by_label(q: Question) -> Question:
    return replace(q, schema=tuple(sorted(q.schema, key=s.shapeLabel)))


def _schemas(schema: s.Schema) -> Iterator[s.Schema]:
    for i, (T, d, ecs) in enumerate(schema):
        before, after = schema[:i], schema[i + 1 :]
        yield before + after
        for j in range(len(ecs)):
            yield (*before, (T, d, ecs[:j] + ecs[j + 1 :]), *after)
        for simpler in _definitions(d):
            yield (*before, (T, simpler, ecs), *after)


def _definitions(d: s.ShapeDefinition) -> Iterator[s.ShapeDefinition]:
    yield s.open(frozenset(), d.x)
    if isinstance(d, s.open):
        yield from (s.open(frozenset({ps - {p}}), d.x) for ps in d.o for p in ps)
    yield from (replace(d, x=x) for x in _expressions(d.x))


def _expressions(x: s.ShapeExpr) -> Iterator[s.ShapeExpr]:
    yield s.emptyshape()
    yield from (part for part in parts(x) if part is not x)
    if isinstance(x, s.triple | s.repetition):
        yield from (replace(x, c=card) for card in v.CARDINALITIES[:5])
    if isinstance(x, s.triple):
        yield from (replace(x, dtc=dtc) for dtc in _triple_constraints(x.dtc))
    elif isinstance(x, s.repetition):
        yield from (replace(x, x=inner) for inner in _expressions(x.x))
    elif not isinstance(x, s.emptyshape):
        for i, part in enumerate(children(x)):
            before, after = x.xs[:i], x.xs[i + 1 :]
            if before or after:
                yield replace(x, xs=before + after)
            yield from (replace(x, xs=(*before, inner, *after)) for inner in _expressions(part))


def _triple_constraints(X: c.DirectedTripleConstraint) -> Iterator[c.DirectedTripleConstraint]:
    forward = c.nop(X.dp.p)
    yield from (c.DirectedTripleConstraint(forward, C) for C in (X.C, *v.KINDS))
    yield replace(X, dp=replace(X.dp, p=v.P))
    if isinstance(X.C, c.ShapeConstr):
        yield from (replace(X, C=form((T,))) for form in (c.or_, c.nor) for T in X.C.Ts)
    elif isinstance(X.C, c.valueSet):
        yield from (replace(X, C=c.valueSet(X.C.vs - {u})) for u in X.C.vs)
