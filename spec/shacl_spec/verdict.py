"""The question that the draft asks of the paper's definitions, and its six answers."""

from dataclasses import dataclass
from typing import Literal, TypeAlias, get_args

from shacl_spec.constraints import ShapeLabel
from shacl_spec.context import Context
from shacl_spec.rdf import TERM, Graph, PointedGraph
from shacl_spec.syntax import Schema
from shacl_spec.toolkit import OutOfBudget, Undefined
from shacl_spec.validity import conforms
from shacl_spec.welldefined import SchemaWD
from shacl_spec.wellformed import SchemaWF

Verdict: TypeAlias = Literal[
    "conforms", "fails", "ill-formed", "ill-defined", "undefined", "undecided"
]
VERDICTS: tuple[Verdict, ...] = get_args(Verdict)


@dataclass(frozen=True)
class Outcome:
    """A verdict, with the missing value if `undefined` and what ran out if `undecided`."""

    verdict: Verdict
    cause: Undefined | str | None = None


def decide(ctx: Context, S: Schema, G: Graph, n: TERM, T: ShapeLabel) -> Outcome:
    """Does node n of G have shape T of S? Running out of steps or stack is never `fails`."""
    try:
        return _decide(ctx, S, G, n, T)
    except OutOfBudget as spent:
        return Outcome("undecided", str(spent))
    except RecursionError:
        return Outcome("undecided", "stack")


def _decide(ctx: Context, S: Schema, G: Graph, n: TERM, T: ShapeLabel) -> Outcome:
    if not SchemaWF(S):
        return Outcome("ill-formed")
    well_defined = SchemaWD(ctx, S)
    if isinstance(well_defined, Undefined):
        return Outcome("undefined", well_defined)
    if not well_defined:
        return Outcome("ill-defined")
    if not PointedGraph(G, n):
        return Outcome("undefined", Undefined("t", (n,)))
    answer = conforms(ctx, G, S, n, T)
    if isinstance(answer, Undefined):
        return Outcome("undefined", answer)
    return Outcome("conforms" if answer else "fails")
