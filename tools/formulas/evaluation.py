"""The meaning of terms in a finite universe, with each global name bound to its Python.

An infinite set is never built. It is asked whether it has a value, and where its members are
needed they are those of the universe.
"""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterator
from functools import cache, reduce
from itertools import combinations, islice, product
from typing import Any

from formulas.paper import Paper
from formulas.planning import Step, plan
from formulas.ranges import with_full_ranges
from formulas.search import BindingSearch, Solution, Variables
from formulas.syntax import PaperError
from formulas.terms import SchemaText, Term, conjuncts, member_of, predicate
from formulas.transcription import OutsideDomain, Transcription, role
from formulas.values import (
    NoValue,
    Truth,
    ZValue,
    components,
    every,
    is_sequence,
    items_of,
    negation,
    sequence,
    some,
    tagged,
)


def _closure(pairs: frozenset[ZValue]) -> frozenset[ZValue]:
    longer = pairs | {(a, d) for a, b in pairs for c, d in pairs if b == c}
    return pairs if longer == pairs else _closure(longer)


def _domain(pairs: frozenset[ZValue]) -> frozenset[ZValue]:
    return frozenset(a for a, _ in pairs)


def _intersection(sets: frozenset[ZValue]) -> ZValue:
    if not sets:
        raise NoValue
    return reduce(operator.and_, sets)


def _disjoint(family: frozenset[ZValue]) -> bool:
    return not any(a & b for (_, a), (_, b) in combinations(family, 2))


_FUNCTIONS: dict[str, Callable[..., ZValue]] = {
    "tuple": lambda *parts: parts,
    "display": lambda *members: frozenset(members),
    "sequence": lambda *items: sequence(items),
    "+": operator.add,
    "-": operator.sub,
    r"\#": len,
    r"\emptyset": frozenset,
    r"\upto": lambda first, last: frozenset(range(first, last + 1)),
    r"\cup": operator.or_,
    r"\cap": operator.and_,
    r"\setminus": operator.sub,
    r"\cross": lambda *sets: frozenset(product(*sets)),
    r"\bigcup": lambda sets: frozenset().union(*sets),
    r"\bigcap": _intersection,
    r"\dom": _domain,
    r"\ran": lambda pairs: frozenset(b for _, b in pairs),
    r"\cat": lambda a, b: sequence(items_of(a) + items_of(b)),
    r"\oplus": lambda f, g: g | {pair for pair in f if pair[0] not in _domain(g)},
    r"\plus": _closure,
}
_RELATIONS: dict[str, Callable[..., bool]] = {
    "<": operator.lt,
    ">": operator.gt,
    r"\leq": operator.le,
    r"\geq": operator.ge,
    r"\disjoint": _disjoint,
    r"\partition": lambda family, whole: (
        _disjoint(family) and whole == frozenset().union(*(part for _, part in family))
    ),
}
_OPPOSITES = {r"\notin": r"\in", r"\neq": "="}
_SET_OPERATORS = (r"\cup", r"\cap", r"\setminus", r"\cross", r"\dom")
_MEMBER = "the member"
_PLANS: dict[SchemaText, tuple[tuple[Term, ...], list[Step]]] = {}


@cache
def _with_member(comprehension: Term) -> SchemaText:
    text: SchemaText = comprehension.args[0]
    member = Term("variable", (_MEMBER,))
    return SchemaText(text.variables, (predicate("=", comprehension.args[1], member), *text.goals))


@cache
def _with_body(quantified: Term) -> SchemaText:
    text: SchemaText = quantified.args[0]
    return text.plus(*conjuncts(quantified.args[1]))


class Evaluator:
    """Gives terms their values, and predicates their truth, in one universe."""

    def __init__(self, paper: Paper, python: Transcription) -> None:
        self.paper, self.python, self.universe = paper, python, python.universe
        self._known: dict[Any, Any] = {}

    def enumerable(self, a_set: Term) -> bool:
        """Whether the set's value can be computed without going through the universe."""
        if a_set.op in _SET_OPERATORS:
            return all(map(self.enumerable, a_set.args))
        if a_set.op == "global":
            return role(self.paper, a_set.args[0]) == "constant"
        if a_set.op == "apply" and a_set.args[0].op == "global":
            return role(self.paper, a_set.args[0].args[0]) != "family"
        return a_set.op in _FUNCTIONS or a_set.op in ("variable", "select", "apply", r"\IF")

    def plan(self, text: SchemaText) -> tuple[tuple[Term, ...], list[Step]]:
        if text not in _PLANS:
            _PLANS[text] = plan(text, self.enumerable)
        return _PLANS[text]

    def solutions(self, text: SchemaText, known: Variables) -> Iterator[Solution]:
        return BindingSearch(self, with_full_ranges(text)).solutions(known)

    def truth(self, claim: Term, known: Variables) -> Truth:
        """Cached by canonical form, since every schema repeats those that it includes."""
        form, free = claim.canonical
        key = (form, *[known[v] for v in free])
        if key not in self._known:
            try:
                self._known[key] = self._truth(claim.op, claim, known)
            except NoValue:
                self._known[key] = None
        truth: Truth = self._known[key]
        return truth

    def _truth(self, op: str, claim: Term, known: Variables) -> Truth:
        args = claim.args
        match op:
            case r"\in":
                return self.has(args[1], self.value(args[0], known), known)
            case "=":
                return self._equal(args[0], args[1], known)
            case r"\land":
                return every(self.truth(arg, known) for arg in args)
            case r"\lor":
                return some(self.truth(arg, known) for arg in args)
            case r"\lnot":
                return negation(self.truth(args[0], known))
            case r"\implies":
                a = self.truth(args[0], known)
                return a is False or some((negation(a), self.truth(args[1], known)))
            case r"\iff":
                a, b = (self.truth(arg, known) for arg in args)
                return None if None in (a, b) else a == b
            case r"\forall":
                return every(
                    None if inner is None else some((negation(sure), self.truth(args[1], inner)))
                    for inner, sure in self.solutions(args[0], known)
                )
            case r"\exists":
                return some(sure for _, sure in self.solutions(_with_body(claim), known))
            case r"\exists_1":
                found = [sure for _, sure in islice(self.solutions(_with_body(claim), known), 2)]
                return None if None in found else len(found) == 1
            case r"\subseteq":
                return self._within(self.value(args[0], known), args[1], known)
            case r"\subset":
                inside = self._truth(r"\subseteq", claim, known)
                return every((inside, negation(self._equal(args[0], args[1], known))))
            case "sampled" | "candidate tree":
                return True
            case "defined":
                return self._defined(args[0].args[0], self.value(args[0].args[1], known), known)
            case "in domain":
                return self._in_domain(args[0], known)
            case "call":
                return bool(self.value(claim, known))
        if op in _OPPOSITES:
            return negation(self._truth(_OPPOSITES[op], claim, known))
        return _RELATIONS[op](*(self.value(arg, known) for arg in args))

    def _equal(self, left: Term, right: Term, known: Variables) -> Truth:
        a, b = self.value(left, known), self.value(right, known)
        if a == b or not isinstance(a, frozenset):
            return bool(a == b)
        # One side may have members that lie outside the universe, which the other would admit.
        return every(self._within(*extra, known) for extra in ((a - b, right), (b - a, left)))

    def _within(self, members: Any, a_set: Term, known: Variables) -> Truth:
        return every(self.has(a_set, x, known) for x in members)

    def value(self, term: Term, known: Variables) -> ZValue:
        op, args = term.op, term.args
        match op:
            case "variable":
                return known[args[0]]
            case "construct":
                return tagged(args[0], self.value(args[1], known))
            case "binding":
                return tagged(args[0], tuple(self.value(arg, known) for arg in args[1:]))
            case "call":
                return self.python.call(args[0], tuple(self.value(arg, known) for arg in args[1:]))
            case "number":
                return args[0]
            case "select":
                return components(self.value(args[0], known))[args[1]]
            case r"\IF":
                condition = self.truth(args[0], known)
                if condition is None:
                    raise NoValue
                return self.value(args[1] if condition else args[2], known)
            case "comprehension":
                return frozenset(self._comprehended(term, known))
        if not self.enumerable(term):
            candidates = self.universe.every(member_of(term.type))
            return frozenset(x for x in candidates if _sure(self.has(term, x, known)))
        if op == "global":
            return self.python.constant(args[0])
        if op == "apply":
            return self._apply(args[0], self.value(args[1], known), known)
        return _FUNCTIONS[op](*[self.value(arg, known) for arg in args])

    def _comprehended(self, term: Term, known: Variables) -> Iterator[ZValue]:
        text, body = term.args
        for inner, sure in self.solutions(text, known):
            if inner is None or not sure:
                raise NoValue
            member = self.value(body, inner)
            if body.op == "construct" and not self.well_formed(member):
                raise NoValue(member.tag)
            yield member

    def _apply(self, function: Term, argument: ZValue, known: Variables) -> ZValue:
        if function.op == "global":
            self._require(function.args[0], argument)
            return self.python.apply(function.args[0], argument)
        images = [y for x, y in self.value(function, known) if x == argument]
        if len(images) != 1:
            raise NoValue
        return images[0]

    def _require(self, function: str, argument: ZValue) -> None:
        """Raises `NoValue` outside the function's declared source, where Python is not asked."""
        source = self.paper.source(function)
        if source is None or not self.has(source, argument, {}):
            raise NoValue(function)

    def well_formed(self, value: ZValue) -> Truth:
        """Whether a constructor was given an argument from its declared set."""
        source = self.paper.source(value.tag) if value.tag in self.paper.constructors else None
        return source is None or self.has(source, value.content, {})

    def has(self, a_set: Term, x: ZValue, known: Variables) -> Truth:
        if a_set.free:
            return self._has(a_set, x, known)
        key = (a_set.canonical[0], x)
        if key not in self._known:
            self._known[key] = self._has(a_set, x, {})
        truth: Truth = self._known[key]
        return truth

    def _has(self, a_set: Term, x: ZValue, known: Variables) -> Truth:
        op, args = a_set.op, a_set.args
        if self.enumerable(a_set):
            return x in self.value(a_set, known)
        match op:
            case "anything":
                return True
            case "carrier":
                return self.paper.items[args[0]].op == "given" or self.well_formed(x)
            case "annotation":
                return self.python.admits(args[0], x)
            case "global":
                return self._global_has(a_set, x, known)
            case "apply":
                argument = self.value(args[1], known)
                self._require(args[0].args[0], argument)
                return self.python.contains(args[0].args[0], (argument, x))
            case "comprehension":
                found = self.solutions(_with_member(a_set), {**known, _MEMBER: x})
                return some(sure for _, sure in found)
            case r"\nat" | r"\nat_1":
                return bool(x >= (op == r"\nat_1"))
            case r"\power" | r"\finset":
                return self._within(x, args[0], known)
            case r"\seq" | r"\seq_1":
                long_enough = bool(x) or op == r"\seq"
                return long_enough and is_sequence(x) and self._within(items_of(x), args[0], known)
            case r"\cross":
                return every(self.has(*pair, known) for pair in zip(args, x, strict=True))
            case r"\cup":
                return some(self.has(arg, x, known) for arg in args)
            case r"\cap":
                return every(self.has(arg, x, known) for arg in args)
            case r"\setminus":
                return every((self.has(args[0], x, known), negation(self.has(args[1], x, known))))
            case r"\dom" if args[0].op == "global":
                return self._defined(args[0], x, known)
            case r"\rel" | r"\pfun" | r"\fun":
                if op != r"\rel" and len(_domain(x)) < len(x):
                    return False
                if op == r"\fun" and not self.value(args[0], known) <= _domain(x):
                    return False
                return every(
                    self.has(*each, known) for p in x for each in zip(args, p, strict=True)
                )
        raise PaperError(f"cannot tell what is in a set made by {op}")

    def _global_has(self, a_set: Term, x: ZValue, known: Variables) -> Truth:
        (defined,) = a_set.args
        kind = role(self.paper, defined)
        if kind == "function":
            inside = self._defined(a_set, x[0], known)
            return inside and self._apply(a_set, x[0], known) == x[1]
        if kind == "test":
            return self.python.contains(defined, (x,))
        # A Python type cannot say all that an abbreviation does, so there the paper is followed.
        if self.paper.items[defined].op == "==":
            return self.has(self.paper.right_side(defined), x, {})
        return self.python.admits(defined, x)

    def _defined(self, function: Term, argument: ZValue, known: Variables) -> Truth:
        """Whether it is in the domain. Unknown if only another function's value is missing."""
        try:
            if role(self.paper, function.args[0]) == "family":
                self._require(function.args[0], argument)
            else:
                self._apply(function, argument, known)
        except NoValue as missing:
            return False if missing.function == function.args[0] else None
        return True

    def _in_domain(self, application: Term, known: Variables) -> bool:
        """Whether a total function has a value, which may be one that is left unspecified."""
        try:
            self.value(application, known)
        except NoValue as missing:
            return not isinstance(missing, OutsideDomain)
        return True


def _sure(truth: Truth) -> bool:
    if truth is None:
        raise NoValue
    return truth
