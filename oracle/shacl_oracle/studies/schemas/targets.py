"""One shape of a user's schema, ready to be asked about many small graphs."""

from __future__ import annotations

import hashlib
import warnings
from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

from shacl_oracle.core.errors import InputError, InputWarning, check_types
from shacl_oracle.core.interpretations import files_of
from shacl_oracle.core.limits import SEARCH_BUDGET
from shacl_oracle.core.model import EXAMPLE, PREDECLARED, Case, Pair, Prefixes, Question
from shacl_oracle.evaluation import engines
from shacl_oracle.formats.inputs.schemas import AnySchema
from shacl_oracle.formats.output.printer import Printer, show_schema
from shacl_oracle.formats.parsing.graphs import parse_graph
from shacl_oracle.formats.parsing.notation import ParsedSchema
from shacl_oracle.formats.parsing.text import Source
from shacl_oracle.formats.shex.model import START
from shacl_oracle.formats.shex.reading import ShexSchema
from shacl_oracle.studies.generator.building.outline import Outline
from shacl_oracle.studies.generator.building.variations import Route, routes
from shacl_spec.rdf import TERM, Graph, Iri, nodes
from shacl_spec.readings import Interpretation
from shacl_spec.verdict import Verdict

_SOME_NODE = Iri(EXAMPLE + "a")
_SOME_GRAPH: Graph = frozenset({(_SOME_NODE, _SOME_NODE, _SOME_NODE)})

_TYPINGS_A_GRAPH = 16
_SHARE = 8
_ALWAYS_TRIED = 16
_LITERAL_STEPS = 5_000
_STEPS_A_TYPING = 20
_STEPS_A_TYPING_WITH_A_FILE = 600
"""Under a user's reading the literal engine can take none of its shortcuts."""


class Effort(NamedTuple):
    seed: int
    graphs: int | None = None
    """How many a hunt tries, if not its default."""
    budget: int | None = None
    progress: bool = False


class Target:
    """`name` is the shape as a case spells it, and `label` is its label among the rules."""

    def __init__(self, schema: AnySchema, name: str, sibling: Target | None = None) -> None:
        self.schema, self.name = schema, name
        posed = schema.pose(_SOME_GRAPH, [(_SOME_NODE, name)])
        self.label = posed.labels[0]
        outline = sibling.outline.for_other_rules if sibling else Outline
        self.outline: Outline = outline(posed.rules, posed.origins)
        self.declared = posed.origins.asked.get(self.label, self.label) if posed.origins else name
        """The label in the user's schema."""
        self._on_the_schema: dict[Interpretation, Verdict] = {}
        self.beside: frozenset[str] = frozenset()
        """The other shapes that are asked about, whose rules are left to their own targets."""

    @cached_property
    def routes(self) -> dict[str, list[Route]]:
        def asked_itself(label: str) -> bool:
            origin = self.outline.origin(label)
            return (origin.owner if origin else label) in self.beside

        return routes(self.outline, self.label, asked_itself)

    @cached_property
    def prefixes(self) -> Prefixes:
        """With one for the builder's own nodes, if the schema has taken the empty prefix."""
        known = {**PREDECLARED, **self.schema.prefixes}
        return known if EXAMPLE in known.values() else {"ex": EXAMPLE, **known}

    def question(
        self, graph: Graph, focus: TERM, also: Sequence[tuple[TERM, str]] = ()
    ) -> Question:
        pairs = [(focus, self.name), *also]
        posed = self.schema.pose(graph, pairs)
        return posed.question(zip((n for n, _ in pairs), posed.labels, strict=True), self.prefixes)

    def verdict_on_the_schema(self, reading: Interpretation) -> Verdict:
        """`ill-formed` or `ill-defined` if that is the verdict on every graph."""
        if reading not in self._on_the_schema:
            question = self.question(_SOME_GRAPH, _SOME_NODE)
            self._on_the_schema[reading] = engines.answer(question, reading, None, "solver").verdict
        return self._on_the_schema[reading]

    @cached_property
    def text(self) -> str:
        """The schema as the user wrote it, with any imports folded in."""
        origin = self.outline.origin(self.outline.rules[0][0])
        if isinstance(self.schema, ParsedSchema) and origin and origin.span:
            return origin.span.text
        if isinstance(self.schema, ShexSchema):
            return self.schema.text
        return show_schema(self.outline.rules, self.prefixes)

    @cached_property
    def _digest(self) -> str:
        return hashlib.sha256(self.text.encode()).hexdigest()

    def case(
        self,
        stem: str,
        why: str,
        graph: Graph,
        pairs: Sequence[tuple[TERM, str]],
        expect: Mapping[str, Verdict],
    ) -> Case | None:
        """None if the graph cannot be written in Turtle, as with some IRIs that ShExC allows."""
        printer = Printer(self.prefixes)
        triples = printer.graph(graph)
        first, *also = (Pair(printer.term(node), name) for node, name in pairs)
        turtle = printer.declarations(everything=True) + triples
        try:
            with warnings.catch_warnings(action="ignore", category=InputWarning):
                if parse_graph(Source(turtle, "<graph>"), "turtle").triples != graph:
                    return None
        except InputError:
            return None
        identity = repr((self._digest, turtle, first, also, [*map(str, expect)]))
        return Case(
            id=f"{stem}-{hashlib.sha256(identity.encode()).hexdigest()[:8]}",
            schema=self.text,
            graph=turtle,
            node=first.node,
            shape=first.shape,
            also=tuple(also),
            expect=expect,
            why=why,
            question=self.question(graph, pairs[0][0], pairs[1:]),
        )


def shape_names(schema: AnySchema) -> list[str]:
    """The schema's start, or else every shape."""
    if isinstance(schema, ShexSchema):
        return [START] if START in schema.labels else [*map(schema.spelled, schema.labels)]
    assert isinstance(schema, ParsedSchema)
    return list(dict.fromkeys(label for label, _, _ in schema.rules))


def targets_of(schema: AnySchema, shape: str | None) -> list[Target]:
    """Of several shapes, one that is refused is passed over with a warning."""
    check_types(str, shape=shape)
    found: list[Target] = []
    refusals = []
    for name in shape_names(schema) if shape is None else [shape]:
        try:
            found.append(Target(schema, name, found[0] if found else None))
        except InputError as refusal:
            refusals.append((name, refusal))
    if not found:
        raise refusals[0][1] if refusals else InputError("the schema declares no shapes")
    for name, cause in refusals:
        warnings.warn(f"{name} is left out: {cause}", InputWarning, stacklevel=2)
    everyone = frozenset(target.declared for target in found)
    for target in found:
        target.beside = everyone - {target.declared}
    return found


def versions_of(old: AnySchema, new: AnySchema, shape: str | None) -> list[tuple[Target, Target]]:
    """Each shape in both versions of a schema. One that the new version lacks gets a warning."""
    pairs: list[tuple[Target, Target]] = []
    refusals = []
    for target in targets_of(old, shape):
        try:
            pairs.append((target, Target(new, target.name, pairs[0][1] if pairs else None)))
        except InputError as refusal:
            refusals.append((target.name, refusal))
    if not pairs:
        name, cause = refusals[0]
        raise InputError(f"{name} of the old schema cannot be asked of the new one: {cause}")
    for name, cause in refusals:
        warnings.warn(f"{name} is left out: in the new schema, {cause}", InputWarning, stacklevel=2)
    for before, after in pairs:
        before.beside = frozenset(other.declared for other, _ in pairs) - {before.declared}
        after.beside = frozenset(other.declared for _, other in pairs) - {after.declared}
    return pairs


class Judge:
    """Gives the verdicts of one interpretation on the many graphs of a search.

    The solver comes first, since it is the faster. What it declines goes to the literal engine,
    which tries two to the power of nodes times labels typings. So unless the user sets a budget,
    that engine has an allowance of typings for the search, and no question may take much of it.
    """

    def __init__(self, reading: Interpretation, budget: int | None = None, graphs: int = 1000):
        self.reading, self._budget = reading, budget
        self._typings = graphs * _TYPINGS_A_GRAPH
        self._steps = _STEPS_A_TYPING_WITH_A_FILE if files_of(reading) else _STEPS_A_TYPING

    def verdict(self, question: Question) -> Verdict:
        verdict = engines.answer(question, self.reading, self._budget, "solver").verdict
        if verdict != "undecided":
            return verdict
        if self._budget is not None:
            return engines.answer(question, self.reading, self._budget, "literal").verdict
        typings = 2 ** min(len(nodes(question.graph)) * len(question.schema), 64)
        if typings > max(self._typings // _SHARE, _ALWAYS_TRIED):
            return verdict
        steps = min(_LITERAL_STEPS + self._steps * typings, SEARCH_BUDGET)
        verdict = engines.answer(question, self.reading, steps, "literal").verdict
        self._typings -= typings + (verdict == "undecided") * (
            self._steps + _LITERAL_STEPS // _STEPS_A_TYPING
        )
        return verdict

    def checked_again(self, question: Question) -> Verdict:
        """As `check` and `run` would answer, which on a small question is by the other engine."""
        return engines.answer(question, self.reading, self._budget).verdict
