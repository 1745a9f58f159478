"""Other sets to put in the place of a namesake."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from formulas.bridge import Bridge
from formulas.sample_values import member_type
from formulas.trials import StandIn
from formulas.universe import Universe
from shacl_spec.context import Context
from shacl_spec.rdf import Graph
from shacl_spec.syntax import Schema
from shacl_spec.typings import Typing, TypingMap


def some_typings(bridge: Bridge, universe: Universe) -> dict[str, Callable[..., Any]]:
    """An arbitrary set of typings for `validTypings`, on both sides of an agreement.

    The true set meets every axiom, and as printed it asserts nothing. So with it no axiom would be
    seen to be false, and most schemas of §5.13 would never be true.
    """

    def validTypings(ctx: Context, G: Graph, S: Schema, t: Typing) -> bool:
        typing, schema = bridge.to_z(t, Typing), bridge.to_z(S, Schema)
        chosen = (
            universe.stocks(member_type(bridge.paper, "Typing"), typing)
            and hash((schema, typing)) % 3 > 0
        )
        return chosen and TypingMap(G, S, t).holds(ctx) is True

    return {"validTypings": validTypings}


def emptied(a_set: str) -> StandIn:
    return lambda *_: {a_set: lambda *_: False}
