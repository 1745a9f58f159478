"""Many pairs on one schema. They are kept in columns, since there can be millions."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import chain, starmap
from operator import attrgetter
from typing import Any

from shacl_oracle.core.model import Answer, Case, Pair, Question, Result, diverge
from shacl_oracle.core.origins import Origins
from shacl_spec.outcomes import Verdict
from shacl_spec.rdf import TERM

VerdictRow = tuple[Verdict, ...]
"""The verdicts on one pair, one for each interpretation."""

OF_THE_SCHEMA = ("ill-formed", "ill-defined")
"""The verdicts that are the same at every node."""


@dataclass(frozen=True)
class QuestionGroup:
    """The rows that ask one question, each with a node of its own as the focus."""

    question: Question
    rows: Sequence[int]
    nodes: Sequence[TERM]
    in_graph: bool = False
    """Whether the nodes are known to be in the graph."""


@dataclass(frozen=True)
class QuestionBatch:
    """A row for each pair, as spelled. A joint question is one row, with the rest in `also`."""

    nodes: Sequence[str]
    shapes: Sequence[str]
    groups: Sequence[QuestionGroup]
    """Empty if they are `deferred`. `groups_with` serves in both cases."""
    also: Sequence[tuple[Pair, ...]] = ()
    """For each row, the further pairs. It is empty unless some question is joint."""
    shex: bool = False
    graphs: Sequence[str] = ()
    """For each row, the file of its graph. It is empty unless there are several."""
    shared: Question | None = None
    """With many shapes: all the rows posed as one, from which they can often be answered."""
    deferred: Sequence[Callable[[], Sequence[QuestionGroup]]] = ()
    """Where groups cost much to make: for each row, a function that gives its group, and others."""
    has_empty_graph: bool = False

    def groups_with(self, rows: Iterable[int]) -> Sequence[QuestionGroup]:
        """Groups that have at least these rows, in the order of their first rows."""
        if not self.deferred:
            return self.groups
        makers = dict.fromkeys(self.deferred[row] for row in rows)
        return sorted((g for make in makers for g in make()), key=lambda group: group.rows[0])

    @staticmethod
    def of(
        question: Question, pairs: Sequence[tuple[str, str]], shex: bool = False
    ) -> "QuestionBatch":
        """The one row of a question, whose pairs are spelled like this."""
        first, *also = starmap(Pair, pairs)
        group = QuestionGroup(question, [0], [question.node])
        further, empty = [tuple(also)] * bool(also), not question.graph
        return QuestionBatch(
            [first.node], [first.shape], [group], further, shex, has_empty_graph=empty
        )

    @staticmethod
    def of_case(case: Case) -> "QuestionBatch":
        shape = shape_shown(case.shape, case.question.shape, case.question.origins)
        return QuestionBatch.of(case.question, [(case.node, shape), *case.also])


@dataclass(frozen=True)
class VerdictMatrix:
    """A batch, with a column of answers for each interpretation as it was spelled."""

    batch: QuestionBatch
    names: Sequence[str]
    columns: Sequence[Sequence[Answer]] = field(repr=False)
    explained: Mapping[int, list[Result]] = field(default_factory=dict, repr=False)
    """The rows that have been explained already. A worker sends these in place of the groups."""

    @staticmethod
    def of_graphs(parts: Sequence[tuple[str, "VerdictMatrix"]]) -> "VerdictMatrix":
        """The rows of several graphs' matrices, in order, each marked with its graph's file."""
        nodes: list[str] = []
        shapes: list[str] = []
        graphs: list[str] = []
        deferred: list[Callable[[], Sequence[QuestionGroup]]] = []
        also: list[tuple[Pair, ...]] = []
        explained: dict[int, list[Result]] = {}
        for file, matrix in parts:
            batch, start = matrix.batch, len(nodes)
            makers = batch.deferred or [partial(list, batch.groups)] * len(batch.nodes)
            shifted = {make: partial(_shifted, make, start) for make in set(makers)}
            deferred += map(shifted.__getitem__, makers)
            for row, results in matrix.explained.items():
                explained[start + row] = [replace(result, graph=file) for result in results]
            nodes += batch.nodes
            shapes += batch.shapes
            graphs += [file] * len(batch.nodes)
            also += batch.also or [()] * len(batch.nodes)
        each = zip(*(matrix.columns for _, matrix in parts), strict=True)
        columns = [list(chain.from_iterable(pieces)) for pieces in each]
        first = parts[0][1]
        whole = QuestionBatch(nodes, shapes, (), also * any(also), first.batch.shex, graphs)
        empty = any(matrix.batch.has_empty_graph for _, matrix in parts)
        whole = replace(whole, deferred=deferred, has_empty_graph=empty)
        return VerdictMatrix(whole, first.names, columns, explained)

    def results(self, row: int) -> list[Result]:
        batch, results = self.batch, []
        for name, column in zip(self.names, self.columns, strict=True):
            # A frozen dataclass's own constructor would take a third as long as the validation.
            result, answer = object.__new__(Result), column[row]
            vars(result).update(
                _NO_RESULT,
                graph=batch.graphs[row] if batch.graphs else None,
                node=batch.nodes[row],
                shape=batch.shapes[row],
                also=batch.also[row] if batch.also else (),
                interpretation=name,
                verdict=answer.verdict,
                engine=answer.engine,
                reason=answer.reason,
            )
            results.append(result)
        return results

    def verdicts(self) -> set[str]:
        return {v for column in self.columns for v in set(map(_verdict, column))}

    def verdict_rows(self) -> list[VerdictRow]:
        shared: dict[VerdictRow, VerdictRow] = {}
        rows = zip(*(map(_verdict, column) for column in self.columns), strict=True)
        return [shared.setdefault(verdicts, verdicts) for verdicts in rows]


_verdict = attrgetter("verdict")
_NO_RESULT = vars(Result(node="", shape="", interpretation="", verdict="undecided", engine=""))


def _shifted(make: Callable[[], Sequence[QuestionGroup]], start: int) -> list[QuestionGroup]:
    return [replace(group, rows=[start + row for row in group.rows]) for group in make()]


def shape_shown(name: str, label: str, origins: Origins | None) -> str:
    """A shape's shortest name that `--shape` takes back, given the name and the label asked for."""
    if not (origins and origins.schema.shex):
        return label
    schema: Any = origins.schema  # a ShexSchema
    own, rule = schema.label(name), origins.labels[label]
    is_start_of_another = own == "START" and rule.declared
    return str(schema.shown(rule.origin.owner if is_start_of_another else own))


def unsettled(verdicts: Sequence[str]) -> bool:
    """Whether verdicts differ, or might: what `--divergent` shows."""
    return len(set(verdicts)) > 1 or "undecided" in verdicts


def about_the_node(verdicts: Sequence[str]) -> bool:
    """Whether verdicts are unsettled among the interpretations that accept the schema."""
    return unsettled([verdict for verdict in verdicts if verdict not in OF_THE_SCHEMA])


def ranked(verdict_rows: Sequence[VerdictRow]) -> Mapping[VerdictRow, int]:
    """A count of each row of verdicts, the most telling first: by kind, and then the rarest."""
    counts = Counter(verdict_rows)

    def rank(verdicts: VerdictRow) -> tuple[object, ...]:
        differs = diverge(*(verdict for verdict in verdicts if verdict not in OF_THE_SCHEMA))
        tests = differs, about_the_node(verdicts), unsettled(verdicts)
        return -sum(tests), counts[verdicts], verdicts

    return {verdicts: counts[verdicts] for verdicts in sorted(counts, key=rank)}


def unsettled_rows(verdict_rows: Sequence[VerdictRow]) -> list[int]:
    """The rows whose verdicts differ or are undecided, the most telling first."""
    rank = {
        verdicts: place
        for place, verdicts in enumerate(ranked(verdict_rows))
        if unsettled(verdicts)
    }
    rows = (row for row, verdicts in enumerate(verdict_rows) if verdicts in rank)
    return sorted(rows, key=lambda row: rank[verdict_rows[row]])
