"""From a user's own schema and graph to a small case on which two interpretations differ."""

import warnings
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from shacl_oracle.core.batches import (
    OF_THE_SCHEMA,
    QuestionBatch,
    VerdictMatrix,
    VerdictRow,
    ranked,
)
from shacl_oracle.core.errors import InputError, InputWarning
from shacl_oracle.core.interpretations import files_of, parse_interpretation
from shacl_oracle.core.model import Case, Prefixes, Question, diverge
from shacl_oracle.core.parallel import Activity, activity
from shacl_oracle.evaluation import engines, results
from shacl_oracle.evaluation.explain.cycles import offending_cycles
from shacl_oracle.formats.output import terminal
from shacl_oracle.formats.output.cases import case_id, case_of, shex_labels, texts_of
from shacl_oracle.formats.output.files import file_stems
from shacl_oracle.formats.output.printer import Printer
from shacl_oracle.formats.output.tables import counted, table, to_json, visible
from shacl_oracle.formats.parsing.text import Source
from shacl_oracle.formats.shex import pruning
from shacl_oracle.formats.shex.model import START, local_name
from shacl_oracle.formats.shex.reading import ShexSchema
from shacl_oracle.formats.shex.writing.compact import to_shexc
from shacl_oracle.studies.generator import cutting, cutting_shex
from shacl_oracle.studies.generator.cutting_shex import ShexQuestion
from shacl_oracle.studies.generator.witnesses import RECORDED, recorded, show_asked
from shacl_spec.rdf import TERM, Graph
from shacl_spec.readings import Interpretation


@dataclass(frozen=True)
class Shrunk:
    matrix: VerdictMatrix
    """The verdicts on all that the user asked."""
    case: Case | None = None
    sizes: tuple[str, ...] = ()
    """What the question had before and after, in words."""
    interrupted: bool = False
    """Whether the case is only the smallest that was found before an interrupt."""


def shrunk(
    batch: QuestionBatch, names: Sequence[str], budget: int | None, progress: bool = False
) -> Shrunk:
    """Shrink the first of the rows that have the most telling pattern of verdicts."""
    matrix = results.answered(batch, names, results.Settings(budget, progress=progress))
    patterns = matrix.patterns()
    pattern = next((p for p in ranked(patterns) if diverge(*p)), None)
    if pattern is None:
        return Shrunk(matrix)
    whole = _question(batch, patterns.index(pattern))
    divergence = _Divergence([*map(parse_interpretation, names)], pattern, budget)
    why = f"Cut down from a question on which {' and '.join(names)} differ."
    interrupted, expect = False, {}
    with (
        activity(progress) as shown,
        warnings.catch_warnings(action="ignore", category=InputWarning),
    ):
        shown.doing = "Shrinking"
        shrinker = (_ShexShrinker if shex_labels(whole) else _Shrinker)(whole, divergence, shown)
        try:
            shrinker.run()
            small = shrinker.smallest()
            expect = dict(recorded("", small, (), why, (), "auto").expect)
        except KeyboardInterrupt:
            interrupted, small = True, shrinker.smallest()
    own = dict(zip(names, pattern, strict=True))
    stem = file_stems([local_name((shex_labels(small) or [small.shape])[0]) or "case"])[0].lower()
    id = case_id(stem, small, *names)
    case = case_of(id, small, why=f"{why} {RECORDED}", expect=own | expect | own)
    return Shrunk(matrix, case, shrinker.sizes(), interrupted)


def _question(batch: QuestionBatch, row: int) -> Question:
    group = next(group for group in batch.groups if row in group.rows)
    return replace(group.question, node=group.nodes[group.rows.index(row)])


class _Divergence(NamedTuple):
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
        """The solver goes first: it is the quicker on small questions too."""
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


class _Shrinker:
    """Shrinks a question in the notation, and holds the smallest so far in case of an interrupt."""

    def __init__(self, whole: Question, divergence: _Divergence, shown: Activity) -> None:
        self._whole = self._smallest = whole
        self._divergence, self._shown = divergence, shown

    def run(self) -> None:
        cutting.cut_down(self._whole, self._passes, self._divergence.cycle(self._whole))

    def _passes(self, q: Question) -> bool:
        if passed := self._divergence.holds(q):
            self._smallest = q
            self._shown.doing = f"Shrinking, now at {self._size(q)}"
        return passed

    def smallest(self) -> Question:
        return self._smallest

    def sizes(self) -> tuple[str, str]:
        return self._size(self._whole), self._size(self._smallest)

    @staticmethod
    def _size(q: Question) -> str:
        return f"{counted(len(q.schema), 'rule')} and {counted(len(q.graph), 'triple')}"


class _ShexShrinker:
    """The same for a question in ShEx. It works on the user's schema, never on the translation."""

    def __init__(self, whole: Question, divergence: _Divergence, shown: Activity) -> None:
        assert whole.origins
        assert isinstance(whole.origins.schema, ShexSchema)
        self._question, self._origins = whole, whole.origins
        self._document = whole.origins.schema.whole
        pairs = zip((node for node, _ in whole.pairs), shex_labels(whole), strict=True)
        shapes = pruning.shapes_of(self._document.shexj)
        self._whole = self._smallest = ShexQuestion(shapes, whole.own_graph, tuple(pairs))
        self._divergence, self._shown = divergence, shown
        self._latest = shapes, whole.origins.schema
        """Candidates that differ only in their graphs share one translation."""

    def run(self) -> None:
        labels = self._divergence.cycle(self._question)
        owners = [self._origins.labels[label].origin.owner for label in labels]
        cutting_shex.cut_down(self._whole, self._passes, owners)

    def _passes(self, q: ShexQuestion) -> bool:
        try:
            if q.shapes != self._latest[0]:
                self._latest = q.shapes, ShexSchema.of_shexj(pruning.shexj_of(q.shapes), {})
            question = ask_shex(self._latest[1], q.graph, q.pairs, {})
        except InputError:  # such as an inclusion whose triple expression has been removed
            return False
        if passed := self._divergence.holds(question):
            self._smallest = q
            self._shown.doing = f"Shrinking, now at {self._size(q)}"
        return passed

    def smallest(self) -> Question:
        """Read back from its ShExC, so that the case's question is that of the case's text."""
        if self._smallest is self._whole:
            return self._question
        q = self._smallest
        text = to_shexc(pruning.shexj_of(q.shapes), self._document.prefixes, self._document.base)
        return ask_shex(text, q.graph, q.pairs, self._question.prefixes)

    def sizes(self) -> tuple[str, str]:
        return self._size(self._whole), self._size(self._smallest)

    @staticmethod
    def _size(q: ShexQuestion) -> str:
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


def show_shrunk(found: Shrunk, format: str) -> str:
    names, case = found.matrix.names, found.case
    if case is None:
        return _no_divergence(found.matrix, format)
    verdicts = {name: case.expect[name] for name in names}
    if format == "json":
        shown = {"found": True, "question": texts_of(case), "values": verdicts}
        return to_json(shown | ({"interrupted": True} if found.interrupted else {}))
    rows = table(["interpretation", "verdict"], verdicts.items(), "table")
    closing = f"Cut down from {' to '.join(found.sizes)}."
    closing += " This is the smallest case before the interrupt." * found.interrupted
    return "\n".join([show_asked(case) + _shape_map(case.question), rows, terminal.folded(closing)])


def _shape_map(q: Question) -> str:
    """The question for another ShEx validator, in a form that depends on no prefix."""
    if not (labels := shex_labels(q)):
        return ""
    shapes = (T if T == START or T.startswith("_:") else f"<{T}>" for T in labels)
    pairs = map("{}@{}".format, (Printer({}).term(node) for node, _ in q.pairs), shapes)
    return f"As a shape map: {', '.join(pairs)}\n"


def _no_divergence(matrix: VerdictMatrix, format: str) -> str:
    undecided = [a for column in matrix.columns for a in column if a.verdict == "undecided"]
    if format == "json":
        return to_json({"found": False, "undecided": len(undecided)})
    both = " and ".join(matrix.names)
    if undecided:
        count, reason = counted(len(undecided), "verdict"), visible(undecided[0].reason)
        return f"{both} are not seen to differ; {count} undecided: {reason}\n"
    verdicts = " or ".join(sorted(matrix.verdicts()))
    return f"{both} do not differ here: both say {verdicts}.\n"
