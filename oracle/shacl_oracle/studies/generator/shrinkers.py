"""Runs the search for a smaller question, in the notation or in ShEx, against the engines."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from typing import Any, Generic, NamedTuple, TypeVar

from shacl_oracle.core.batches import (
    OF_THE_SCHEMA,
    VerdictRow,
)
from shacl_oracle.core.errors import InputError
from shacl_oracle.core.interpretations import files_of
from shacl_oracle.core.model import Prefixes, Question
from shacl_oracle.core.parallel import Activity
from shacl_oracle.evaluation import engines
from shacl_oracle.evaluation.explain.cycles import offending_cycles
from shacl_oracle.formats.output.cases import shex_labels
from shacl_oracle.formats.output.tables import counted
from shacl_oracle.formats.parsing.text import Source
from shacl_oracle.formats.shex import pruning
from shacl_oracle.formats.shex.model import START
from shacl_oracle.formats.shex.reading import ShexSchema
from shacl_oracle.formats.shex.writing.compact import to_shexc
from shacl_oracle.studies.generator import cutting, cutting_shex
from shacl_oracle.studies.generator.cutting_shex import ShexQuestion
from shacl_spec.rdf import TERM, Graph
from shacl_spec.readings import Interpretation

Q = TypeVar("Q")


class KeptVerdicts(NamedTuple):
    """The verdicts that a smaller question must keep."""

    readings: Sequence[Interpretation]
    verdicts: VerdictRow
    budget: int | None

    def holds(self, q: Question) -> bool:
        # A verdict on the schema alone is the cheapest to refute.
        wanted = zip(self.readings, self.verdicts, strict=True)
        ordered = sorted(wanted, key=lambda pair: pair[1] not in OF_THE_SCHEMA)
        return all(self._verdict(q, reading) == verdict for reading, verdict in ordered)

    def _verdict(self, q: Question, reading: Interpretation) -> str:
        """The solver's verdict, which is the quicker to get, or else that of any engine."""
        verdict = engines.answer(q, reading, self.budget, "solver").verdict
        return (
            engines.answer(q, reading, self.budget).verdict if verdict == "undecided" else verdict
        )

    def cycle(self, q: Question) -> list[str]:
        """The labels by which one of the interpretations finds the schema ill defined."""
        for reading, verdict in zip(self.readings, self.verdicts, strict=True):
            if verdict == "ill-defined" and not files_of(reading):
                for found in offending_cycles(q.schema, reading):
                    return [found.rule, *found.walk]
        return []


class Shrinker(ABC, Generic[Q]):
    """Holds the smallest question so far, so that an interrupt of `run` does not lose it."""

    def __init__(self, whole: Q, kept: KeptVerdicts, shown: Activity) -> None:
        self._whole = self._smallest = whole
        self._kept, self._shown = kept, shown

    @abstractmethod
    def run(self) -> None: ...

    @abstractmethod
    def smallest(self) -> Question: ...

    def sizes(self) -> tuple[str, str]:
        """What the question had at first and what it has now, in words."""
        return self._size(self._whole), self._size(self._smallest)

    def _passes(self, q: Q) -> bool:
        """Test a candidate, and keep it if it passes: the last one to pass is the smallest."""
        if passed := self._keeps_the_verdicts(q):
            self._smallest = q
            self._shown.doing = f"Shrinking, now at {self._size(q)}"
        return passed

    @abstractmethod
    def _keeps_the_verdicts(self, q: Q) -> bool: ...

    @abstractmethod
    def _size(self, q: Q) -> str: ...


def shrinker_for(question: Question, kept: KeptVerdicts, shown: Activity) -> Shrinker[Any]:
    return (_InShex if shex_labels(question) else _InTheNotation)(question, kept, shown)


class _InTheNotation(Shrinker[Question]):
    def run(self) -> None:
        cutting.cut_down(self._whole, self._passes, self._kept.cycle(self._whole))

    def smallest(self) -> Question:
        return self._smallest

    def _keeps_the_verdicts(self, q: Question) -> bool:
        return self._kept.holds(q)

    def _size(self, q: Question) -> str:
        return f"{counted(len(q.schema), 'rule')} and {counted(len(q.graph), 'triple')}"


class _InShex(Shrinker[ShexQuestion]):
    """Works on the user's own schema and graph, and translates each candidate to test it."""

    def __init__(self, whole: Question, kept: KeptVerdicts, shown: Activity) -> None:
        assert whole.origins
        schema = whole.origins.schema
        assert isinstance(schema, ShexSchema)
        shapes = pruning.shapes_of(schema.whole.shexj)
        pairs = zip((node for node, _ in whole.pairs), shex_labels(whole), strict=True)
        super().__init__(ShexQuestion(shapes, whole.own_graph, tuple(pairs)), kept, shown)
        self._question, self._origins, self._document = whole, whole.origins, schema.whole
        self._latest = shapes, schema
        """Candidates that differ only in their graphs share one translation."""

    def run(self) -> None:
        labels = self._kept.cycle(self._question)
        owners = [self._origins.labels[label].origin.owner for label in labels]
        cutting_shex.cut_down(self._whole, self._passes, owners)
        # The search tested ShExJ, and the verdicts that are printed must be those of the text.
        if not self._kept.holds(self.smallest()):
            self._smallest = self._whole

    def smallest(self) -> Question:
        """The smallest question, read back from its ShExC so that it agrees with that text."""
        if (q := self._smallest) is self._whole:
            return self._question
        text = to_shexc(pruning.shexj_of(q.shapes), self._document.prefixes, self._document.base)
        return ask_shex(text, q.graph, q.pairs, self._question.prefixes)

    def _keeps_the_verdicts(self, q: ShexQuestion) -> bool:
        try:
            if q.shapes != self._latest[0]:
                self._latest = q.shapes, ShexSchema.of_shexj(pruning.shexj_of(q.shapes), {})
            question = ask_shex(self._latest[1], q.graph, q.pairs, {})
        except InputError:  # such as an inclusion whose triple expression has been removed
            return False
        return self._kept.holds(question)

    def _size(self, q: ShexQuestion) -> str:
        alias = START in q.shapes and isinstance(q.shapes[START]["shapeExpr"], str)
        shapes = counted(len(q.shapes) - alias, "shape")
        constraints = counted(len([*pruning.triple_constraints(q.shapes)]), "triple constraint")
        return f"{shapes}, {constraints} and {counted(len(q.graph), 'triple')}"


def ask_shex(
    schema: ShexSchema | str, graph: Graph, pairs: Iterable[tuple[TERM, str]], prefixes: Prefixes
) -> Question:
    """The question about these nodes and ShEx labels, of a schema or its text."""
    shex = ShexSchema(Source(schema, "<schema>")) if isinstance(schema, str) else schema
    asked = [(node, shex.spelled(label)) for node, label in pairs]
    posed = shex.pose(graph, asked)
    return posed.question(zip((node for node, _ in asked), posed.labels, strict=True), prefixes)
