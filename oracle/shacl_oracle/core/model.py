"""What flows from the readers through the engines to the tables."""

import warnings
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, ClassVar, NamedTuple

from shacl_oracle.core.errors import InputError
from shacl_oracle.core.origins import Origins
from shacl_spec.outcomes import Verdict
from shacl_spec.rdf import TERM, Graph
from shacl_spec.syntax import Schema
from shacl_spec.toolkit import Undefined

XSD = "http://www.w3.org/2001/XMLSchema#"
RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
EXAMPLE = "http://example.org/"

Json = dict[str, Any]
Prefixes = Mapping[str, str]
PREDECLARED: Prefixes = {"": EXAMPLE, "xsd": XSD, "rdf": RDF}


@dataclass(frozen=True)
class Question:
    """Does this node of this graph have this shape? The prefixes serve only for display.

    `also` lists further nodes with labels, which the same typing must assert. `origins` leads back
    to the schema that the user wrote, and is dropped from a copy with other rules.
    """

    schema: Schema
    graph: Graph
    node: TERM
    shape: str
    prefixes: Prefixes = field(default_factory=lambda: PREDECLARED, compare=False, repr=False)
    also: tuple[tuple[TERM, str], ...] = ()
    origins: Origins | None = field(default=None, compare=False, repr=False)

    printer: ClassVar[Callable[["Question"], str]] = repr
    """`formats.output` puts its own here, since this layer cannot import it."""

    def __post_init__(self) -> None:
        if self.origins and self.origins.rules is not self.schema:
            object.__setattr__(self, "origins", None)

    def __str__(self) -> str:
        return Question.printer(self)

    def _repr_pretty_(self, out: Any, cycle: bool) -> None:
        """How Hypothesis reports a failing example."""
        with out.indent(4):
            for line in str(self).rstrip("\n").split("\n"):
                out.break_()
                out.text(line)
        out.break_()

    @property
    def pairs(self) -> tuple[tuple[TERM, str], ...]:
        """Every node and label that is asked about."""
        return ((self.node, self.shape), *self.also)

    @property
    def own_graph(self) -> Graph:
        """The graph without the triples that a translation from ShEx added."""
        return self.origins.without_probes(self.graph) if self.origins else self.graph


@dataclass(frozen=True)
class Answer:
    """An engine's verdict. `undefined` and `undecided` come with a reason."""

    verdict: Verdict
    engine: str
    reason: str | None = None
    refusal: InputError | None = field(default=None, compare=False)
    """For an `undecided` that is shown to depend on something that cannot be evaluated."""
    cause: Undefined | str | None = field(default=None, compare=False)
    """The missing value, or what ran out. It is None where an engine declined to try."""
    needs_more_budget: bool = False
    """For an `undecided` that a larger budget may settle."""


class Pair(NamedTuple):
    """A node and a shape, as a user spells them."""

    node: str
    shape: str


@dataclass(frozen=True, kw_only=True)
class Case:
    """A question as a case file states it, with what is expected of it."""

    id: str
    schema: str
    graph: str
    node: str
    shape: str
    also: tuple[Pair, ...] = ()
    expect: Mapping[str, Verdict] = field(default_factory=dict, hash=False)
    why: str | None = None
    cites: tuple[str, ...] = ()
    source: str | None = None
    reported: str | None = None
    file: str | None = field(default=None, compare=False)
    line: int | None = field(default=None, compare=False)
    question: Question = field(repr=False, compare=False)


@dataclass(frozen=True, kw_only=True)
class Result:
    """The verdict on one question under one interpretation, spelled as the user gave it."""

    case: str | None = None
    graph: str | None = None
    node: str
    shape: str
    also: tuple[Pair, ...] = ()
    interpretation: str
    verdict: Verdict
    engine: str
    expected: str | None = None
    reason: str | None = None
    explanation: Json | None = field(default=None, hash=False, repr=False)
    difference: Json | None = field(default=None, hash=False, repr=False)

    @property
    def conforms(self) -> bool:
        return self.verdict == "conforms"

    def __bool__(self) -> bool:
        warnings.warn(
            f"a Result is true whatever its verdict, and this one's is {self.verdict!r}; "
            "test result.conforms or result.verdict",
            stacklevel=2,
        )
        return True

    @property
    def mismatch(self) -> bool:
        """Whether a verdict was expected, and this is not it."""
        return self.expected is not None and self.expected != self.verdict

    def to_json(self) -> dict[str, Any]:
        """The object that `--format json` prints, without the fields that have no value."""
        values = vars(self) | {"also": [pair._asdict() for pair in self.also] or None}
        values["interpretation"] = str(self.interpretation)  # without the files that it may carry
        return {key: value for key, value in values.items() if value is not None}


def diverge(*verdicts: str) -> bool:
    """Whether verdicts differ. `undecided` says nothing, so it differs from nothing."""
    return len(set(verdicts) - {"undecided"}) > 1
