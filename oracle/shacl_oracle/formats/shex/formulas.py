"""Shape expressions with their references followed, and NOT moved in as far as it goes."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from difflib import get_close_matches
from typing import TypeAlias, TypeVar

from shacl_oracle.core import limits
from shacl_oracle.core.errors import InputError, excerpt
from shacl_oracle.core.origins import Origin
from shacl_oracle.formats.shex import Unsupported
from shacl_oracle.formats.shex import model as m
from shacl_oracle.given import term_tests as t
from shacl_spec.constraints import inBounds

X = TypeVar("X")

_MOST_PARTS = 500_000
# In the notation, a level may need two pairs of parentheses.
_DEEPEST = limits.NESTING // 2 - 2


@dataclass(frozen=True)
class Has:
    shape: m.Shape
    negated: bool


@dataclass(frozen=True)
class Join:
    """AND or OR over several parts. Only the first can be a test, and none is the same Join."""

    every: bool
    parts: tuple[Formula, ...]


Formula: TypeAlias = t.Test | Has | Join


class Expansion:
    """Follows references, so only what a shape reaches can be refused."""

    def __init__(self, declared: m.Declarations) -> None:
        self.labels: dict[Formula, str] = {}
        """The label under which each formula was first met."""
        self.origins: dict[Formula, Origin] = {}
        """Where each AND, OR and NOT was first met."""
        self._declared = declared
        self._parts = 0

    def formula(
        self, x: m.ShapeExpression, negated: bool = False, within: tuple[object, ...] = ()
    ) -> Formula:
        self._count(x, len(within) // 2)
        match x:
            case m.Reference(label, place):
                if label in self._declared.extended:
                    raise Unsupported(m.EXTENDS, place)
                if label in within:
                    cause = f"{excerpt(label)} refers to itself with no triple constraint between"
                    raise place.error(cause)
                declared = self._follow(x, self._declared.shapes)
                formula = self.formula(declared, negated, (*within, label))
                if not negated:
                    self.labels.setdefault(formula, label)
                return formula
            case m.Shape():
                return Has(x, negated)
            case m.Negation(part):
                formula = self.formula(part, not negated, within)
                self.origins.setdefault(formula, x.origin)
                return formula
            case m.Junction(every, parts):
                operands = [self.formula(part, negated, (*within, x)) for part in parts]
                formula = _joined(every != negated, operands)
                self.origins.setdefault(formula, x.origin)
                if isinstance(formula, Join) and isinstance(formula.parts[0], t.Test):
                    self.origins.setdefault(formula.parts[0], x.origin)
                return formula
        assert isinstance(x, t.Test)
        return t.negated(x) if negated else x

    def included(self, x: m.TripleExpression, depth: int = 0) -> m.TripleConstraint | m.Composite:
        self._count(x, depth)
        if isinstance(x, m.Reference):
            return self.included(self._follow(x, self._declared.triple_expressions), depth)
        assert not isinstance(x, m.Refused)
        return x

    def constraints(
        self, x: m.TripleExpression | None, within: tuple[m.Composite, ...] = ()
    ) -> Iterator[m.TripleConstraint]:
        found = x and self.included(x, len(within))
        if isinstance(found, m.Composite):
            if isinstance(x, m.Reference) and found in within:
                raise x.place.error(f"the triple expression {excerpt(x.label)} includes itself")
            for part in found.parts:
                yield from self.constraints(part, (*within, found))
        elif isinstance(found, m.TripleConstraint):
            yield found

    def without_triples(self, formula: Formula) -> t.Test:
        """What a formula asks of a node that is in no triple."""
        match formula:
            case Has(shape, negated):
                holds = shape.expression is None or self._takes_nothing(shape.expression)
                return t.ANYTHING if holds != negated else t.NOTHING
            case Join(every, parts):
                return (t.all_of if every else t.any_of)(map(self.without_triples, parts))
        return formula

    def _takes_nothing(self, x: m.TripleExpression) -> bool:
        x = self.included(x)
        if isinstance(x, m.TripleConstraint) or inBounds(0, x.card):
            return inBounds(0, x.card)
        each = map(self._takes_nothing, x.parts)
        return inBounds(x.card[0], x.card) and (all if x.every else any)(each)

    def _count(self, x: object, depth: int) -> None:
        if isinstance(x, m.Refused):
            raise Unsupported(*x)
        self._parts += 1
        if self._parts > _MOST_PARTS:
            raise InputError(f"the shape expands to more than {_MOST_PARTS:,} parts")
        if depth > _DEEPEST:
            raise InputError("the shape is nested too deeply")

    def _follow(self, reference: m.Reference, table: Mapping[str, X]) -> X:
        label, place = reference
        if label in table:
            return table[label]
        if label in self._declared.shapes:
            raise place.error(f"<{label}> is a shape, but & includes a triple expression")
        if label in self._declared.triple_expressions:
            raise place.error(f"<{label}> is a triple expression, but @ refers to a shape")
        if unread := self._declared.unread:
            detail = f"{label} may be in <{unread[0]}>, which is not a local file"
            raise Unsupported("an import", place, detail)
        by_name = {m.local_name(known).casefold(): known for known in table}
        near = get_close_matches(m.local_name(label)[:200].casefold(), by_name, n=1)
        hint = f"; did you mean <{by_name[near[0]]}>?" if near else ""
        raise place.error(f"nothing is declared as <{label}>{hint}")


def _joined(every: bool, operands: Iterable[Formula]) -> Formula:
    parts = [
        part
        for x in operands
        for part in (x.parts if isinstance(x, Join) and x.every == every else (x,))
    ]
    test = (t.all_of if every else t.any_of)(x for x in parts if isinstance(x, t.Test))
    others: tuple[Formula, ...] = tuple(
        dict.fromkeys(x for x in parts if not isinstance(x, t.Test))
    )
    if test != (t.ANYTHING if every else t.NOTHING) or not others:
        others = (test, *others)
    return Join(every, others) if len(others) > 1 else others[0]
