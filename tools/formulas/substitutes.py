"""Other sets to put in the place of one that spec/ defines."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache
from typing import Any

from formulas.conversion import Converter
from formulas.sample_values import member_type
from formulas.trials import Substitution
from formulas.universe import Universe
from shacl_spec import validity
from shacl_spec.context import Context
from shacl_spec.rdf import Graph
from shacl_spec.syntax import Schema
from shacl_spec.typings import Typing, TypingMap


def some_typings(converter: Converter, universe: Universe) -> dict[str, Callable[..., Any]]:
    """An arbitrary set of typings for `validTypings`, on both sides of a claim that only uses it.

    The true set meets the axioms, so with it few of them would ever be seen to be false.
    """

    def validTypings(ctx: Context, G: Graph, S: Schema, t: Typing) -> bool:
        typing, schema = converter.to_z(t, Typing), converter.to_z(S, Schema)
        chosen = (
            universe.has_sample(member_type(converter.paper, "Typing"), typing)
            and hash((schema, typing)) % 3 > 0
        )
        return chosen and TypingMap(G, S, t).holds(ctx) is True

    return {"validTypings": validTypings}


def bare_validity(converter: Converter, universe: Universe) -> dict[str, Callable[..., Any]]:
    """`validTypings` as it is written. The literal engine's shortcuts would hide a fault in it."""
    return {"validTypings": cache(validity.validTypings.__wrapped__)}


def emptied(a_set: str) -> Substitution:
    """The empty set, in place of the named one."""
    return lambda *_: {a_set: lambda *_: False}
