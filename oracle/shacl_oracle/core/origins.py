"""Where each rule and each part of a rule stands in the schema that the user wrote."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple, Protocol

from shacl_spec.constraints import ShapeConstr
from shacl_spec.rdf import Graph, Iri
from shacl_spec.syntax import Schema

Path = tuple[int, ...]
"""A place in a rule's expression: the index at each step down through `expressions.children`."""

Form = Literal["shape", "node constraint", "and", "or", "not", "descendants", "probe"]
"""What a label stands for. `descendants` is a reference to a shape that others extend."""


class Span(NamedTuple):
    """A stretch of a schema's text. Its line and its words are worked out only when shown."""

    text: str
    start: int
    end: int
    first_line: int = 1
    """The line of the file on which the text starts: a case file holds several schemas."""
    keeps_lines: bool = True
    file: str | None = None
    """Set only for an imported file."""

    def __repr__(self) -> str:
        return f"Span({self.start}, {self.end})"


class Origin(NamedTuple):
    """Something that the user wrote: a declaration, a shape expression or a triple expression."""

    owner: str
    """The label of the declaration in which it stands. For ShEx: an IRI, `_:name` or START."""
    span: Span | None = None
    item: dict[str, Any] | None = None
    """The object in the ShExJ document, for a ShEx schema in either syntax."""
    is_constraint: bool = False
    """Whether it is one triple constraint, however many the translation needed for it."""
    ancestor: str | None = None
    """The label of the shape from which it was inherited."""
    for_extra: bool = False
    """Marks the constraint that was added to take the triples which EXTRA tolerates."""

    @property
    def line(self) -> int | None:
        if not (span := self.span):
            return None
        return span.first_line + (span.text.count("\n", 0, span.start) if span.keeps_lines else 0)

    @property
    def source(self) -> str | None:
        """The user's own text, with its line breaks."""
        return self.span.text[self.span.start : self.span.end] if self.span else None

    @property
    def file(self) -> str | None:
        return self.span.file if self.span else None


class RuleOrigin(NamedTuple):
    """What a label stands for.

    A node constraint that is not declared has the origin of the expression or the triple
    constraint that holds it.
    """

    form: Form
    origin: Origin
    declared: bool
    """Whether the label stands for all of `origin.owner`, and so may be called by that name."""
    places: Mapping[Path, Origin] = {}
    """The triple constraints and groups that the user wrote."""
    combination: ShapeConstr | None = None
    """For `and`, `or`, `not` and `descendants`: what the label asks of the node itself."""
    parents: tuple[str, ...] = ()
    """The labels that the shape extends directly."""
    shape: Any = None
    """For a rule that matches triples: the `Shape` of the ShEx model."""
    constraints: Mapping[Path, Any] = {}
    """The `TripleConstraint` of the ShEx model at each place that has one."""
    in_place_of: str | None = None
    """For a rule that serves nodes which are in no triple: the label that needs a probe."""


class NamedShapes(Protocol):
    """The user's schema: a `ShexSchema` if `shex` is true, and otherwise a `ParsedSchema`."""

    @property
    def shex(self) -> bool: ...

    @property
    def text(self) -> str:
        """For ShEx: the schema in one text that imports no local file."""

    def spelled(self, label: str, /) -> str:
        """A label as the schema would write it, such as `ex:Customer`."""

    def shown(self, label: str, /) -> str:
        """The shortest name by which a user can ask about a label."""


@dataclass(frozen=True, eq=False)
class Origins:
    """The way back from some rules to the schema that they were read or translated from."""

    schema: NamedShapes
    rules: Schema = field(repr=False)
    labels: Mapping[str, RuleOrigin] = field(repr=False)
    asked: Mapping[str, str] = field(default_factory=dict)
    """For ShEx: the user's label for each label that was asked about."""
    probe: Iri | None = None
    """The property of the triples that the translation adds to the graph, if it adds any."""

    @property
    def added(self) -> frozenset[str]:
        """The labels that the user did not declare."""
        return frozenset(T for T, rule in self.labels.items() if not rule.declared)

    def name(self, label: str) -> str:
        """What to call a label: by the user's name, or else by its place."""
        form, origin, declared, *_ = self.labels[label]
        owner = self.schema.spelled(origin.owner)
        if declared:
            return owner
        what = {"shape": "shape", "node constraint": form, "not": "NOT", "and": "AND", "or": "OR"}
        place = f"in {owner}" if origin.line is None else f"at line {origin.line}"
        return f"the {what.get(form, 'shape')} {place}" + f" of {origin.file}" * bool(origin.file)

    def at(self, label: str, path: Path = ()) -> Origin:
        """The smallest thing that the user wrote which covers a place in a label's expression."""
        rule = self.labels[label]
        paths = (path[:length] for length in range(len(path), -1, -1))
        return next((rule.places[p] for p in paths if p in rule.places), rule.origin)

    def combination(self, label: str) -> ShapeConstr | None:
        """What a label asks of the node itself, if it does so through a probe."""
        rule = self.labels.get(label)
        return rule.combination if rule else None

    def without_probes(self, graph: Graph) -> Graph:
        """The user's own graph."""
        if self.probe is None:
            return graph
        return frozenset(triple for triple in graph if triple[1] != self.probe)
