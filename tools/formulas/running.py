"""The context in which spec/ is run: arbitrary givens, a budget, and a memory of plain calls."""

from __future__ import annotations

import inspect
from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from functools import cache, partial
from typing import Any, TypeVar
from zlib import crc32

from formulas.conversion import modules
from shacl_oracle.evaluation.engines import literal
from shacl_spec.context import Context
from shacl_spec.extensions import ReturnCode
from shacl_spec.rdf import Graph, nodes
from shacl_spec.readings import Interpretation
from shacl_spec.syntax import Schema
from shacl_spec.toolkit import OutOfBudget, adds
from shacl_spec.typings import typings
from shacl_spec.validity import validTypings

X = TypeVar("X")

STEPS = 10_000
"""The budget of one call into spec/. A call that needs more leaves its instance undecided."""

_MAX_PAIRS = 4
"""With more pairs of node and label than this, `typings` is too slow as it is written."""


class Undecided(Exception):
    """The Python ran out of steps."""


def _digest(*facts: object) -> int:
    return crc32(repr(facts).encode()) >> 8


class _ArbitraryGivens:
    """What the paper takes as given, made up. Its formulas must hold whatever these are."""

    def literalsOfDatatype(self, dt: Any, u: Any) -> bool:
        return _digest(dt, u) % 3 > 0

    def literalsOfFacet(self, dt: Any, facet: Any, u: Any) -> bool:
        return _digest(dt, facet, u) % 2 > 0

    def f(self, lang: str, G: Any, n: Any, cond: str) -> ReturnCode:
        return list(ReturnCode)[_digest(lang, len(G), n, cond) % len(ReturnCode)]


@cache
def _wrappable() -> set[Any]:
    code = adds.__code__
    found = (x for module in modules() for x in vars(module).values())
    return {x for x in found if inspect.isfunction(x) and x.__code__ is code}


class SpecRunner:
    """Calls spec/ under one interpretation, with `substitutes` in place of some definitions."""

    def __init__(self, reading: Interpretation, substitutes: Mapping[Any, Any]) -> None:
        self._engine = replace(literal.context(reading, STEPS), given=_ArbitraryGivens())
        self._known: dict[Any, Any] = {}
        # `adds` fills in its binding as it goes, so it cannot be remembered.
        wrappers = {f: partial(self._remembered, f.__wrapped__) for f in _wrappable() - {adds}}
        # These two are slow, so they run in the literal engine. composition.py runs the first bare.
        wrappers[validTypings] = lambda _, *arguments: validTypings(self._engine, *arguments)
        wrappers[typings] = partial(self._remembered, self._all_typings)
        self.ctx = Context(reading, _ArbitraryGivens(), wrappers={**wrappers, **substitutes})

    def call(self, function: Callable[..., X], *arguments: Any) -> X:
        self._engine.budget.left = STEPS
        try:
            return function(*arguments)
        except (OutOfBudget, RecursionError):
            self._engine.memory.clear()  # it has enumerations that were cut short
            raise Undecided from None

    def _remembered(self, definition: Callable[..., Any], ctx: Context, *arguments: Any) -> Any:
        self._engine.budget.spend(1, "calls")
        key = (definition, arguments)
        if key not in self._known:
            result = definition(ctx, *arguments)
            if isinstance(result, Iterator):
                return self._metered(result)
            self._known[key] = result
        return self._known[key]

    def _metered(self, members: Iterator[X]) -> Iterator[X]:
        for member in members:
            self._engine.budget.spend(1, "members")
            yield member

    def _all_typings(self, ctx: Context, G: Graph, S: Schema) -> list[Any]:
        if len(nodes(G)) * len(S) > _MAX_PAIRS:
            return list(typings(self._engine, G, S))
        return list(typings.__wrapped__(ctx, G, S))
