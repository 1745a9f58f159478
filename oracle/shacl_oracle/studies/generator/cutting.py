"""Shrinks a user's question in the notation by removal alone, so that what is left is theirs."""

from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import replace

from shacl_oracle.core.digraphs import closure
from shacl_oracle.core.expressions import triple_constraints
from shacl_oracle.core.model import Question
from shacl_oracle.studies.generator.minimising import fewer_triples, fewest, neighbourhoods
from shacl_oracle.studies.generator.removals import simpler_rules, with_rule
from shacl_oracle.studies.generator.rewriting import asking, in_every_rule
from shacl_spec import constraints as c
from shacl_spec import syntax as s
from shacl_spec.rdf import TERM
from shacl_spec.wellformed import defs, refsRule

Test = Callable[[Question], bool]


def cut_down(q: Question, passes: Test, cycle: Sequence[str] = ()) -> Question:
    """Remove parts of the question for as long as what is left still satisfies `passes`.

    `cycle` has the labels that make the schema ill defined, if any do.
    """
    q = next(filter(passes, _guesses(q, cycle)), q)
    inverse = {X.dp.p for X in triple_constraints(q.schema) if isinstance(X.dp, c.inv)}
    near = neighbourhoods(q.graph, (node for node, _ in q.pairs), inverse)
    q = next(filter(passes, (replace(q, graph=graph) for graph in near)), q)
    while True:
        before = q
        # Triples go before constraints, so that those which stay are the ones at fault.
        for cut in (_fewer_pairs, _fewer_triples, _fewer_rules, _fewer_properties, _simpler_rules):
            q = cut(q, passes)
        if q == before:
            return q


def _guesses(q: Question, cycle: Sequence[str]) -> Iterator[Question]:
    """The rules that the cycle names, and then all that those and the asked labels refer to."""
    named = [*(label for _, label in q.pairs), *cycle]
    references = {rule[0]: refsRule(rule) for rule in q.schema}
    for labels in (named, closure(named, lambda label: references.get(label, ()))):
        if not references.keys() <= set(labels):
            yield _with_rules(q, [rule for rule in q.schema if rule[0] in labels])


def _fewer_pairs(q: Question, passes: Test) -> Question:
    return asking(q, fewest(q.pairs, lambda pairs: bool(pairs) and passes(asking(q, pairs))))


def _fewer_triples(q: Question, passes: Test) -> Question:
    return replace(q, graph=fewer_triples(q.graph, lambda graph: passes(replace(q, graph=graph))))


def _fewer_rules(q: Question, passes: Test) -> Question:
    def enough(rules: list[s.Rule]) -> bool:
        return {label for _, label in q.pairs} <= defs(tuple(rules)) and passes(
            _with_rules(q, rules)
        )

    return _with_rules(q, fewest(q.schema, enough))


def _with_rules(q: Question, rules: list[s.Rule]) -> Question:
    """The question with only these of its rules, and with no reference to the others."""
    if len(rules) == len(q.schema):
        return q
    gone = defs(q.schema) - defs(tuple(rules))

    def kept(x: s.triple) -> s.ShapeExpr:
        if not isinstance(C := x.dtc.C, c.ShapeConstr):
            return x
        Ts = tuple(T for T in C.Ts if T not in gone)
        return replace(x, dtc=replace(x.dtc, C=replace(C, Ts=Ts))) if Ts else s.emptyshape()

    return _rewritten(replace(q, schema=tuple(rules)), kept)


def _fewer_properties(q: Question, passes: Test) -> Question:
    """Remove a property's constraints and triples together, as a closed shape requires."""
    properties: set[TERM] = {X.dp.p for X in triple_constraints(q.schema)}

    def keeping(kept: Collection[TERM]) -> Question:
        if not (gone := properties.difference(kept)):
            return q
        graph = frozenset(triple for triple in q.graph if triple[1] not in gone)
        return _rewritten(
            replace(q, graph=graph), lambda x: s.emptyshape() if x.dtc.dp.p in gone else x
        )

    return keeping(fewest(sorted(properties), lambda kept: passes(keeping(kept))))


def _rewritten(q: Question, rewrite: Callable[[s.triple], s.ShapeExpr]) -> Question:
    """Rewrite each triple constraint, and drop the empty shapes that this leaves in groups."""

    def pruned(x: s.ShapeExpr) -> s.ShapeExpr:
        match x:
            case s.triple():
                return rewrite(x)
            case s.repetition(s.emptyshape()):
                return s.emptyshape()
            case s.group(xs) | s.someOf(xs) | s.oneOf(xs) if s.emptyshape() in xs:
                xs = tuple(part for part in xs if part != s.emptyshape())
                return replace(x, xs=xs) if len(xs) > 1 else xs[0] if xs else s.emptyshape()
        return x

    return in_every_rule(pruned, q)


def _simpler_rules(q: Question, passes: Test) -> Question:
    def simpler(q: Question, i: int) -> Iterator[Question]:
        rules = simpler_rules(q.schema[i])
        return (replace(q, schema=with_rule(q.schema, i, rule)) for rule in rules)

    for i in range(len(q.schema)):
        while found := next(filter(passes, simpler(q, i)), None):
            q = found
    return q
