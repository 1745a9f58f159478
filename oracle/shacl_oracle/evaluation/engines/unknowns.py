"""Answers that met an external shape, or a pattern that cannot be run.

An engine gives up when it has to put such a test to a node. The question is then asked twice more,
supposing that every node fails those tests and that every node passes them. If the verdicts differ,
the answer needs the test. If they agree, that proves nothing until the worst and the best case do.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, cast

from shacl_oracle.core.digraphs import closure
from shacl_oracle.core.expressions import constraints_of, included_properties
from shacl_oracle.core.model import Answer, Question, diverge
from shacl_oracle.core.origins import Origins
from shacl_oracle.formats.output.printer import Printer
from shacl_oracle.given import term_tests as t
from shacl_spec import constraints as c
from shacl_spec import syntax as s
from shacl_spec.rdf import TERM
from shacl_spec.readings import PROFILES, Interpretation

if TYPE_CHECKING:
    from shacl_oracle.formats.shex.reading import ShexSchema

Pair = tuple[TERM, str]
Ask = Callable[[Question, Sequence[Pair], Interpretation], list[Answer]]


def declared_in(question: Question) -> bool:
    """Whether the question's schema is in ShEx, and has a test that cannot be run."""
    schema = question.origins.schema if question.origins else None
    return bool(schema and schema.shex and cast("ShexSchema", schema).unknowns)


def settle(
    question: Question, undecided: dict[int, Pair], reading: Interpretation, ask: Ask
) -> dict[int, Answer]:
    """A verdict where the two suppositions prove one, and a refusal where they disagree."""
    if not (question.origins and declared_in(question)):
        return {}
    schema = cast("ShexSchema", question.origins.schema)
    found = [x for rule in question.schema for test in _tests(rule) for x in _unknowns(test)]
    if not (unknowns := [*dict.fromkeys(test for test, _ in found)]):
        return {}

    def supposing(count: int, pairs: Sequence[Pair]) -> list[Answer]:
        passed = set(unknowns[:count])
        return ask(_supposing(question, lambda test, _: test in passed), pairs, reading)

    def refusal(pair: Pair, first: Answer) -> Answer:
        """Bisects for a test that changes the verdict."""
        low, high = 0, len(unknowns)
        while high - low > 1:
            middle = (low + high) // 2
            same = supposing(middle, [pair])[0].verdict == first.verdict
            low, high = (middle, high) if same else (low, middle)
        node, what = Printer(question.prefixes).term(pair[0]), unknowns[low].arguments[0][0]
        cause = f"the verdict on {node} needs {what}, which cannot be evaluated here"
        return Answer("undecided", first.engine, cause, schema.unknowns[unknowns[low]].error(cause))

    pairs = list(undecided.values())
    worst, best = supposing(0, pairs), supposing(len(unknowns), pairs)
    answers = {
        i: refusal(undecided[i], none)
        for i, none, every in zip(undecided, worst, best, strict=True)
        if diverge(none.verdict, every.verdict)
    }
    if not _only_helps(question.origins, reading):
        return answers
    if any(negated for _, negated in found):
        worst = ask(_supposing(question, lambda _, negated: negated), pairs, reading)
        best = ask(_supposing(question, lambda _, negated: not negated), pairs, reading)
    bounds = zip(undecided, worst, best, strict=True)
    agreed = {i: low for i, low, high in bounds if low.verdict == high.verdict}
    return agreed | answers


def _only_helps(origins: Origins, reading: Interpretation) -> bool:
    """Whether it can never hurt that a node meets a node constraint with an unknown test in it."""
    if reading not in PROFILES.values():
        return False
    referring = defaultdict(list)
    for T, d, _ in origins.rules:
        for C in _constraints(d):
            for U in C.Ts if isinstance(C, c.ShapeConstr) else ():
                referring[U].append(T)
    own = {rule[0]: [x for test in _tests(rule) for x in _unknowns(test)] for rule in origins.rules}
    affected = set(closure(filter(own.get, own), referring.__getitem__))
    for T, d, _ in origins.rules:
        written = Counter(tc.dp for tc in origins.labels[T].constraints.values())
        included = included_properties(d)
        for dtc in constraints_of(d) if T in affected else ():
            if isinstance(dtc.C, c.ShapeConstr):
                matters, harms = (
                    not affected.isdisjoint(dtc.C.Ts),
                    isinstance(dtc.C, c.nor | c.nand),
                )
            else:
                matters = any(_unknowns(test) for test in _value_tests([dtc.C]))
                harms = reading.value_priority != "none" and written[dtc.dp] > 1
            if matters and (harms or dtc.dp.p in included):
                return False
    return True


def _constraints(d: s.ShapeDefinition) -> list[c.Constraint]:
    return [dtc.C for dtc in constraints_of(d)]


def _value_tests(constraints: list[c.Constraint]) -> Iterator[t.Test]:
    return (C.vs for C in constraints if isinstance(C, c.valueSet) and isinstance(C.vs, t.Test))


def _tests(rule: s.Rule) -> list[t.Test]:
    return [*_value_tests(_constraints(rule[1])), *(t.of_condition(text) for _, text in rule[2])]


def _unknowns(test: t.Test, negated: bool = False) -> list[tuple[t.Atom, bool]]:
    """Each with whether it is under an odd number of NOTs."""
    match test:
        case t.Atom("unknown"):
            return [(test, negated)]
        case t.Not(inner):
            return _unknowns(inner, not negated)
        case t.And(tests) | t.Or(tests):
            return [found for inner in tests for found in _unknowns(inner, negated)]
    return []


def _supposing(question: Question, passes: Callable[[t.Atom, bool], bool]) -> Question:
    """The question in which each unknown test has one outcome at every node.

    `passes` is given the test, and whether it is under an odd number of NOTs.
    """

    def known(test: t.Test, negated: bool = False) -> t.Test:
        match test:
            case t.Atom("unknown"):
                return t.ANYTHING if passes(test, negated) else t.NOTHING
            case t.Not(inner):
                return t.Not(known(inner, not negated))
            case t.And(tests) | t.Or(tests):
                return type(test)(tuple(known(inner, negated) for inner in tests))
        return test

    def expression(x: s.ShapeExpr) -> s.ShapeExpr:
        match x:
            case s.triple(c.DirectedTripleConstraint(dp, c.valueSet(t.Test() as test)), card):
                return s.triple(c.DirectedTripleConstraint(dp, c.valueSet(known(test))), card)
            case s.repetition(inner, card):
                return s.repetition(expression(inner), card)
            case s.group(xs) | s.someOf(xs):
                return type(x)(tuple(map(expression, xs)))
        return x

    rules = tuple(
        (
            T,
            s.close(expression(d.x)) if isinstance(d, s.close) else s.open(d.o, expression(d.x)),
            tuple(t.condition(known(t.of_condition(text))) for _, text in conditions),
        )
        for T, d, conditions in question.schema
    )
    return replace(question, schema=rules)
