"""Shape expressions with their references followed, and NOT moved in as far as it goes."""

from __future__ import annotations

from collections.abc import Generator, Iterator
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from shacl_oracle.core import limits
from shacl_oracle.core.digraphs import closure
from shacl_oracle.core.errors import InputError, excerpt
from shacl_oracle.core.origins import Origin
from shacl_oracle.formats.shex import Unsupported
from shacl_oracle.formats.shex import model as m
from shacl_oracle.formats.shex.inheritance import Hierarchy, too_many_copies
from shacl_oracle.given import term_tests as t
from shacl_spec import constraints as c

FAULTS = (Unsupported, InputError, m.Undeclared, RecursionError)
"""What stops one shape from being translated, and spares those that do not reach it."""

_WIDEST_COPIED = 32
"""A declared AND or OR of more parts gets a label, so that a reference to it does not copy them."""
# The parser limits ShExC, where one level can make several expressions. This is for ShExJ and `&`.
_DEEPEST = 3 * (limits.NESTING + 1)
_ON_A_PART = "a restriction on a part of the triples"


class HasShape(NamedTuple):
    """The node's triples match a shape together with its ancestors, or if negated do not."""

    shape: m.Shape
    negated: bool


@dataclass(eq=False)
class Combination:
    """AND or OR over several parts, of which only the first can be a test."""

    every: bool
    parts: tuple[NormalForm, ...]
    origin: Origin
    test_origin: Origin
    """The smallest expression that holds all of the test, which a reference may have led to."""
    shared: bool = False
    """Whether it is referred to by its label, and never copied."""
    descendants: bool = False
    """Whether it is the choice among a shape and those that extend it."""


NormalForm: TypeAlias = t.Test | HasShape | Combination
_Steps: TypeAlias = Generator[tuple[m.ShapeExpression, bool], NormalForm, NormalForm]
"""Work that yields each operand whose normal form it needs, since references chain without end."""


class Normaliser:
    """Works out each expression once, however often it is referred to."""

    def __init__(self, declared: m.Declarations, hierarchy: Hierarchy) -> None:
        self.names: dict[HasShape | Combination, str] = {}
        """The user's label for each form that is declared."""
        self._declared, self._hierarchy = declared, hierarchy
        self._known: dict[tuple[object, bool], NormalForm | Exception] = {}
        self._sizes: dict[int, tuple[int, object]] = {}
        self._copies = 0
        self._absent: dict[Combination, t.Test] = {}

    def normal(self, x: m.ShapeExpression) -> NormalForm:
        pending: dict[tuple[object, bool], _Steps] = {}
        try:
            found = self._start(x, False, pending)
            while pending:
                key = next(reversed(pending))
                try:
                    operand = pending[key].send(found) if found else next(pending[key])
                except StopIteration as done:
                    found = self._known[key] = done.value
                    pending.popitem()
                else:
                    found = self._start(*operand, pending)
        except FAULTS as fault:
            self._known.update(dict.fromkeys(pending, fault))
            raise
        assert found
        return found

    def _start(
        self, x: m.ShapeExpression, negated: bool, pending: dict[tuple[object, bool], _Steps]
    ) -> NormalForm | None:
        """The normal form if it needs no work, and otherwise None, with the work added."""
        if isinstance(x, t.Test):
            return t.negated(x) if negated else x
        if isinstance(x, m.Refused):
            raise Unsupported(*x)
        if isinstance(x, m.Shape) and not x.parents:
            return HasShape(x, negated)
        key = (x.label if isinstance(x, m.Reference) else x), negated
        if isinstance(known := self._known.get(key), Exception):
            raise known.with_traceback(None)
        if key in pending:
            labels = [label for label, _ in pending if isinstance(label, str)]
            label = x.label if isinstance(x, m.Reference) else labels[-1]
            cause = f"{excerpt(label)} refers to itself with no triple constraint between"
            raise (x.place if isinstance(x, m.Reference) else self._declared.places[label]).error(
                cause
            )
        if known is None:
            pending[key] = self._steps(x, negated)
        return known

    def _steps(self, x: m.Reference | m.Shape | m.Junction | m.Negation, negated: bool) -> _Steps:
        if isinstance(x, m.Reference):
            return (yield from self._referred(x, negated))
        if isinstance(x, m.Negation):
            return (yield x.part, not negated)
        operands: list[NormalForm] = []
        if isinstance(x, m.Junction):
            for part in x.parts:
                operands.append((yield part, negated))
            return self._combined(x.every != negated, operands, x.origin)
        for ancestor, restriction in self._hierarchy.inherited_restrictions(x):
            operands.append((yield restriction, negated))
            self._check_restriction(x, ancestor, operands[-1])
        return self._combined(not negated, [*operands, HasShape(x, negated)], x.origin)

    def _referred(self, x: m.Reference, negated: bool) -> _Steps:
        """A reference holds if the shape does, or one that extends it, unless that is abstract."""
        label = x.label
        if label not in self._declared.shapes:
            raise m.Undeclared(x)
        children, operands = self._hierarchy.children(label), []
        if main := self._hierarchy.main_shape(label):
            self._hierarchy.ancestors(main)  # refuses a cycle
        if label not in self._declared.abstract:
            operands.append((yield self._declared.shapes[label], negated))
            self._name(operands[0], label, negated)
            if not children:
                return operands[0]
        for child in children:
            operands.append((yield m.Reference(child, x.place), negated))
        form = self._combined(negated, operands, self._declared.origins[label])
        if isinstance(form, Combination) and form not in operands:
            form.descendants = not negated
        self._name(form, label, negated)
        return form

    def _name(self, form: NormalForm, label: str, negated: bool) -> None:
        if isinstance(form, Combination):
            form.shared = len(form.parts) > _WIDEST_COPIED
        if not negated and not isinstance(form, t.Test):
            self.names.setdefault(form, label)

    def _combined(self, every: bool, operands: list[NormalForm], origin: Origin) -> NormalForm:
        if len(operands) == 1:
            return operands[0]
        parts: list[NormalForm] = []
        for x in operands:
            alike = isinstance(x, Combination) and x.every == every and not x.shared
            parts += x.parts if alike and isinstance(x, Combination) else (x,)
        tests = [x for x in parts if isinstance(x, t.Test)]
        self._charge(sum(self._size(test) - 1 for test in tests))
        test = (t.all_of if every else t.any_of)(tests)
        others: list[NormalForm] = [*dict.fromkeys(x for x in parts if not isinstance(x, t.Test))]
        if test != (t.ANYTHING if every else t.NOTHING) or not others:
            others.insert(0, test)
        tested = [x for x in operands if isinstance(x, t.Test) or _has_test(x, every)]
        holder = (
            tested[0].test_origin
            if len(tested) == 1 and isinstance(tested[0], Combination)
            else origin
        )
        return Combination(every, tuple(others), origin, holder) if others[1:] else others[0]

    def _check_restriction(self, shape: m.Shape, ancestor: str, restriction: NormalForm) -> None:
        """Refuses an inherited restriction unless it gives the same on all the node's triples.

        ShEx puts it to just the triples that the ancestor and its own ancestors take.
        """
        forms = closure([restriction], lambda x: x.parts if isinstance(x, Combination) else ())
        shapes = [x.shape for x in forms if isinstance(x, HasShape)]
        if not shapes:
            return
        main = self._hierarchy.main_shape(ancestor)
        above = {ancestor, *(self._hierarchy.ancestors(main) if main else ())}
        inside: set[c.DirectedPredicate] = set()
        outside: set[c.DirectedPredicate] = {c.nop(p) for p in shape.extra}
        for owner, tc in self.constraints(shape):
            (inside if owner in above and isinstance(tc.dp, c.nop) else outside).add(tc.dp)
        place, which = shape.parents[0].place, f"the one that {excerpt(ancestor)} has after AND"
        for x in shapes:
            if x.closed:
                raise Unsupported(_ON_A_PART, place, f"{which} is CLOSED")
            for _, tc in self.constraints(x):
                if tc.dp in outside or tc.dp not in inside:
                    detail = f"{which} would see only some of the triples on <{tc.dp.p.text}>"
                    raise Unsupported(_ON_A_PART, place, detail)

    def constraints(self, shape: m.Shape) -> Iterator[tuple[str | None, m.TripleConstraint]]:
        """The triple constraints of a shape, each with the ancestor that it comes from."""
        for ancestor, x in self._hierarchy.expressions(shape):
            self._charge(self._size(x) * bool(ancestor))
            stack = [(x, bool(ancestor))]
            while stack:
                part, paid = stack.pop()
                if isinstance(part, m.Reference) and not paid:
                    self._charge(self._size(part))
                    paid = True
                if isinstance(found := self.included(part), m.Composite):
                    stack += [(inner, paid) for inner in reversed(found.parts)]
                else:
                    yield ancestor, found

    def included(self, x: m.TripleExpression) -> m.TripleConstraint | m.Composite:
        if isinstance(x, m.Reference):
            if x.label not in self._declared.triple_expressions:
                raise m.Undeclared(x)
            x = self._declared.triple_expressions[x.label]
        if isinstance(x, m.Refused):
            raise Unsupported(*x)
        assert not isinstance(x, m.Reference)
        return x

    def _size(self, x: t.Test | m.TripleExpression, within: tuple[object, ...] = ()) -> int:
        """How many parts it has once every inclusion is copied in."""
        found = x if isinstance(x, t.Test) else self.included(x)
        if isinstance(x, m.Reference) and found in within:
            raise x.place.error(f"the triple expression {excerpt(x.label)} includes itself")
        if len(within) > _DEEPEST:
            raise InputError("the shape is nested too deeply")
        if id(found) not in self._sizes:
            size = 1
            for part in _parts(found):
                size += self._size(part, (*within, found))
            self._sizes[id(found)] = size, found  # holding it keeps its id in use
        return self._sizes[id(found)][0]

    def _charge(self, copies: int) -> None:
        if self._copies + copies > limits.SHEX_COPIES:
            raise too_many_copies()
        self._copies += copies

    def without_triples(self, form: NormalForm) -> t.Test:
        """What a form asks of a node that is in no triple."""
        if isinstance(form, HasShape):
            holds = all(self._takes_nothing(x) for _, x in self._hierarchy.expressions(form.shape))
            return t.ANYTHING if holds != form.negated else t.NOTHING
        if not isinstance(form, Combination):
            return form
        if form not in self._absent:
            tests = [*map(self.without_triples, form.parts)]
            self._charge(sum(self._size(test) - 1 for test in tests))
            self._absent[form] = (t.all_of if form.every else t.any_of)(tests)
        return self._absent[form]

    def _takes_nothing(self, x: m.TripleExpression) -> bool:
        x = self.included(x)
        if isinstance(x, m.TripleConstraint) or c.inBounds(0, x.card):
            return c.inBounds(0, x.card)
        each = map(self._takes_nothing, x.parts)
        return c.inBounds(x.card[0], x.card) and (all if x.every else any)(each)


def _has_test(x: NormalForm, every: bool) -> bool:
    """Whether it is an AND, or else an OR, whose test a like one around it takes over."""
    alike = isinstance(x, Combination) and x.every == every and not x.shared
    return alike and isinstance(x, Combination) and isinstance(x.parts[0], t.Test)


def _parts(x: t.Test | m.TripleExpression) -> tuple[t.Test | m.TripleExpression, ...]:
    if isinstance(x, t.And | t.Or):
        return x.tests
    return (x.test,) if isinstance(x, t.Not) else x.parts if isinstance(x, m.Composite) else ()
