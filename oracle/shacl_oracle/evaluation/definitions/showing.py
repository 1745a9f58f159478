"""The value of any definition, as data for JSON and as text."""

from typing import Any

from shacl_oracle.formats.output.printer import Printer
from shacl_spec.constraints import Constraint, DirectedTripleConstraint
from shacl_spec.dependencies import DiGraph
from shacl_spec.extensions import ReturnCode
from shacl_spec.inference import LabelledTriple
from shacl_spec.rdf import TERM
from shacl_spec.syntax import ShapeDefinition, ShapeExpr
from shacl_spec.toolkit import Function, Undefined
from shacl_spec.typings import Typing
from shacl_spec.vague import member, possible
from shacl_spec.welldefined import negate


def plain(value: Any, printer: Printer) -> Any:
    """A value as JSON data: a set as a sorted list, a record as a dictionary, most else as text."""
    match value:
        case bool() | int() | str():
            return value
        case Undefined():
            return "undefined"
        case frozenset():
            members = [(text(x, printer), member(x, value) is True) for x in possible(value)]
            return sorted(x if sure else f"perhaps {x}" for x, sure in members)
        case Function():
            return sorted(f"{text(x, printer)} -> {text(y, printer)}" for x, y in value.items())
        case DiGraph():
            return {"nodes": sorted(value.nodes), "edges": sorted(map(" -> ".join, value.edges))}
        case dict():
            return {name: plain(part, printer) for name, part in value.items()}
        case _:
            return _word(value, printer)


def _word(value: Any, printer: Printer) -> str:
    if isinstance(value, TERM):
        return printer.term(value)
    if isinstance(value, ShapeExpr):
        return printer.expr(value)
    if isinstance(value, ShapeDefinition):
        return printer.rule_body(value)
    if isinstance(value, DirectedTripleConstraint):
        return printer.triple_constraint(value)
    if isinstance(value, Constraint):
        return printer.constraint(value)
    if isinstance(value, LabelledTriple):
        return printer.labelled(value)
    if isinstance(value, ReturnCode):
        return value.name
    match value:
        case (str(T), d, ecs) if isinstance(d, ShapeDefinition):
            return f"{T} = {printer.rule_body(d, ecs)}"
        case (str(language), str(program)):
            return printer.condition((language, program))
        case _:
            return "<" + ",".join(text(x, printer) for x in value) + ">"


def text(value: Any, printer: Printer) -> str:
    """A definition's value on one line."""
    return written(plain(value, printer))


def written(data: Any) -> str:
    """A value that `plain` has turned into data, on one line."""
    match data:
        case bool():
            return str(data).lower()
        case list():
            return "{" + ", ".join(data) + "}"
        case dict():
            return ", ".join(f"{name} {written(part)}" for name, part in data.items())
        case _:
            return str(data)


def typing(t: Typing, printer: Printer) -> str:
    """A typing on one line, such as `{:a S T; :b !T}`."""
    said = {printer.term(n): sorted((v.T, isinstance(v, negate)) for v in t[n]) for n in t if t[n]}
    entries = (" ".join([n, *("!" * no + T for T, no in said[n])]) for n in sorted(said))
    return "{" + "; ".join(entries) + "}"
