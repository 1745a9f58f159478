"""A ShEx schema, whichever syntax it came in. A node constraint is a `Test`."""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

from shacl_oracle.core.errors import InputError
from shacl_oracle.core.model import Json, Prefixes
from shacl_oracle.core.origins import Origin
from shacl_oracle.formats.parsing.text import Source
from shacl_oracle.given.term_tests import Test
from shacl_spec.constraints import Cardinality, DirectedPredicate
from shacl_spec.rdf import Iri

START = "START"


def local_name(label: str) -> str:
    return re.split("[/#:]", label)[-1]


class Document(NamedTuple):
    """One file of a schema as ShExJ. What came from ShExC has absolute IRIs, except in imports."""

    shexj: Json
    base: str
    prefixes: Prefixes
    source: Source
    from_shexc: bool


class Place(NamedTuple):
    source: Source
    line: int | None

    def error(self, cause: str) -> InputError:
        return self.source.error(cause, self.line)


class Reference(NamedTuple):
    label: str
    place: Place


class Undeclared(Exception):
    """Its argument is a `Reference` to a label that is not declared as what it needs."""


class Refused(NamedTuple):
    """Stands for a part that the draft cannot express."""

    feature: str
    place: Place


@dataclass(frozen=True, eq=False)
class Shape:
    owner: str
    """The label of the declaration that it stands in."""
    closed: bool
    extra: frozenset[Iri]
    expression: TripleExpression | None
    origin: Origin
    parents: tuple[Reference, ...] = ()


@dataclass(frozen=True, eq=False)
class Junction:
    every: bool
    """AND, or else OR."""
    parts: tuple[ShapeExpression, ...]
    origin: Origin


@dataclass(frozen=True, eq=False)
class Negation:
    part: ShapeExpression
    origin: Origin


@dataclass(frozen=True, eq=False)
class TripleConstraint:
    dp: DirectedPredicate
    value: ShapeExpression
    card: Cardinality
    origin: Origin


@dataclass(frozen=True, eq=False)
class Composite:
    every: bool
    """EachOf, or else OneOf."""
    parts: tuple[TripleExpression, ...]
    card: Cardinality
    origin: Origin


ShapeExpression: TypeAlias = Test | Shape | Junction | Negation | Reference | Refused
TripleExpression: TypeAlias = TripleConstraint | Composite | Reference | Refused


@dataclass
class Declarations:
    """What a schema and its imports declare."""

    shapes: dict[str, ShapeExpression] = field(default_factory=dict)
    triple_expressions: dict[str, TripleExpression] = field(default_factory=dict)
    origins: dict[str, Origin] = field(default_factory=dict)
    """Where each of the shapes is declared."""
    places: dict[str, Place] = field(default_factory=dict)
    abstract: set[str] = field(default_factory=set)
    inherits: bool = False
    """Whether any shape extends another."""
    unknowns: dict[Test, Place] = field(default_factory=dict)
    """What stands for each external shape, and for each pattern that cannot be run."""
    skipped_actions: dict[str, Place] = field(default_factory=dict)
    """The first semantic action in each language that is skipped."""
    start_action: Refused | None = None
    unread: list[str] = field(default_factory=list)
    """The imports that are no local files."""
