"""The value of an expression in one solution (section 17)."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from datetime import UTC, datetime
from functools import partial
from typing import Any

from lark import Token

from shacl_oracle.core.model import XSD
from shacl_oracle.given.sparql import functions, values
from shacl_oracle.given.sparql.grammar import Node, is_variable
from shacl_oracle.given.sparql.query import is_star
from shacl_oracle.given.sparql.values import ExpressionError, boolean, truth
from shacl_spec.rdf import TERM, Lit
from shacl_spec.toolkit import Budget, OutOfBudget

Row = dict[str, TERM]
"""A solution: the term to which each variable is bound."""


class Expressions(ABC):
    def __init__(self, steps: int) -> None:
        self._budget = Budget(steps)
        self._now = values.Computed(datetime.now(UTC).isoformat(), XSD + "dateTime")

    @abstractmethod
    def exists(self, pattern: Node, fixed: Row) -> bool:
        """Whether a pattern has a solution when some variables stand for given terms."""

    def spend(self, steps: int) -> None:
        self._budget.spend(steps, "the solutions of a SPARQL query")

    def holds(self, expression: Any, row: Row, members: Sequence[Row] = ()) -> bool:
        with suppress(ExpressionError):
            return truth(self._value(expression, row, members))
        return False

    def value(self, expression: Any, row: Row, members: Sequence[Row] = ()) -> TERM | None:
        """The expression's value, or None on an error. An aggregate ranges over `members`."""
        with suppress(ExpressionError):
            return self._value(expression, row, members)
        return None

    def _value(self, expression: Any, row: Row, members: Sequence[Row]) -> TERM:
        self.spend(2)  # first, so that an error costs as well
        term: TERM | None
        if isinstance(expression, Node):
            term = self._apply(expression, row, members)
        elif (term := row.get(expression) if is_variable(expression) else expression) is None:
            raise ExpressionError
        self.spend(len(term[0]) // 32)
        return term

    def _apply(self, node: Node, row: Row, members: Sequence[Row]) -> TERM:
        value = partial(self._value, row=row, members=members)
        form: list[Any] = [node.data, *node.children]
        match form:
            case "any", *parts:
                return boolean(_some(parts, lambda part: truth(value(part))))
            case "all", *parts:
                return boolean(not _some(parts, lambda part: not truth(value(part))))
            case "negation", part:
                return boolean(not truth(value(part)))
            case "comparison", left, sign, right:
                return boolean(values.compare(sign, value(left), value(right)))
            case "member", left, negated, *parts:
                term = value(left) if parts else left
                found = _some(parts, lambda part: values.equal(term, value(part)))
                return boolean(found != bool(negated))
            case "unary", sign, part:
                unit = Lit(f"{sign}1", XSD + "integer")
                return values.arithmetic("*", value(part), unit)
            case "sum" | "product" | "signed", first, *rest:
                # A signed numeral is added without an operator before it.
                total, sign = value(first), "+"
                for part in rest:
                    if isinstance(part, Token):
                        sign = part
                    else:
                        total, sign = values.arithmetic(sign, total, value(part)), "+"
                return total
            case "exists", negated, group:
                return boolean(self.exists(group, row) != bool(negated))
            case "cast", iri, *parts:
                if any(isinstance(part, Token) for part in parts):
                    raise values.undecided(f"calls the aggregate <{iri[0]}>")
                return values.cast(iri[0], *map(value, parts))
            case "aggregate", name, distinct, part, *separator:
                return self._aggregate(name, bool(distinct), part, separator, members)
            case "call", "BOUND", name:
                return boolean(name in row)
            case "call", "IF", condition, then, otherwise:
                return value(then if truth(value(condition)) else otherwise)
            case "call", "COALESCE", *parts:
                for part in parts:
                    with suppress(ExpressionError):
                        return value(part)
                raise ExpressionError
            case "call", "NOW":
                return self._now
            case _:
                return functions.FUNCTIONS[node.children[0]](*map(value, node.children[1:]))

    def _aggregate(
        self, name: str, distinct: bool, part: Any, separator: list[Any], members: Sequence[Row]
    ) -> TERM:
        self.spend(len(members))
        found: list[Any]
        if is_star(part):
            found = [frozenset(x for x in row.items() if x[0][:2] != "_:") for row in members]
        else:
            found = [self.value(part, row) for row in members]
        between = separator[0] if separator else Lit(" ", XSD + "string")
        self.spend(len(found) * len(between.lexical) // 32)
        return functions.aggregate(name, list(set(found)) if distinct else found, between.lexical)


def _some(parts: Iterable[Any], test: Callable[[Any], bool]) -> bool:
    """Logical or. One true part outweighs errors, and parts that cannot be decided."""
    unsettled: Exception | None = None
    for part in parts:
        try:
            if test(part):
                return True
        except ExpressionError as failure:
            unsettled = unsettled or failure
        except OutOfBudget as failure:
            unsettled = failure
    if unsettled:
        raise unsettled
    return False
