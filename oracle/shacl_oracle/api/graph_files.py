"""One selection of pairs, checked on several graph files or on their merge."""

import os
import warnings
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache, partial
from pathlib import Path

from shacl_oracle.core.batches import QuestionBatch, QuestionGroup, VerdictMatrix, unsettled_rows
from shacl_oracle.core.errors import InputError, InputWarning, raise_all
from shacl_oracle.core.parallel import stream
from shacl_oracle.evaluation import results
from shacl_oracle.formats.inputs.arguments import graph_of
from shacl_oracle.formats.inputs.loaded import LoadedSchema
from shacl_oracle.formats.inputs.selections import Selection
from shacl_oracle.formats.parsing.graphs import ParsedGraph
from shacl_oracle.formats.parsing.merging import merged


def read_merged(files: Sequence[str], format: str | None, name: str | None) -> ParsedGraph:
    """Every file must be readable, since a verdict on a part of the data could be wrong."""
    graphs, errors = [], []
    for path in {os.path.realpath(file): Path(file) for file in files}.values():
        try:
            graphs.append(graph_of(path, format, name))
        except InputError as failure:
            errors.append(failure)
    raise_all(errors)
    return graphs[0] if len(graphs) == 1 else merged(graphs)


@dataclass(frozen=True)
class GraphCheck:
    """What to do with each graph file. It can be sent to a worker process."""

    schema: LoadedSchema
    selection: Selection
    names: Sequence[str]
    settings: results.Settings
    graph_format: str | None = None
    graph_name: str | None = None
    divergent: bool = False
    """Whether only the rows whose verdicts differ need explanations."""
    asks_more: bool = False
    """Whether the caller will ask more of some rows, and explain those itself."""

    def run(self, files: Sequence[str]) -> tuple[VerdictMatrix | None, list[InputError]]:
        """The rows of the files that could be checked, if any could, and the errors of the others.

        An error that is the same for every graph, such as an unknown shape, is raised.
        """
        with warnings.catch_warnings(record=True, action="always") as caught:
            self.selection.check_without_a_graph(self.schema.parsed)
        for message in (of_the_schema := [*map(str, _input_warnings(caught))]):
            warnings.warn(message, InputWarning, stacklevel=2)
        jobs = 1 if any(map(_is_stream, files)) else self.settings.jobs
        keep = self.asks_more and jobs == 1
        label = "Checking graphs" if self.settings.progress else None
        parts, errors = [], []
        outcomes = stream(partial(self._of_file, keep), files, jobs, label)
        for file, (outcome, given) in zip(files, outcomes, strict=True):
            for warning in given:
                if str(warning) not in of_the_schema:
                    place = "" if warning.file == str(Path(file)) else f"{file}: "
                    warnings.warn(f"{place}{warning}", InputWarning, stacklevel=2)
            if isinstance(outcome, InputError):
                errors.append(outcome)
                continue
            if self.asks_more and not keep:
                again = cache(partial(self._groups_again, file, outcome.batch.nodes))
                batch = replace(outcome.batch, deferred=[again] * len(outcome.batch.nodes))
                outcome = replace(outcome, batch=batch)
            parts.append((file, outcome))
        return VerdictMatrix.of_graphs(parts) if parts else None, errors

    def _of_file(
        self, keep: bool, file: str
    ) -> tuple[VerdictMatrix | InputError, list[InputWarning]]:
        """A warning is returned with the outcome, or one from a worker would be lost."""
        outcome: VerdictMatrix | InputError
        with warnings.catch_warnings(record=True, action="always") as caught:
            try:
                outcome = self._matrix(self._batch(file), keep)
            except InputError as failure:
                in_the_file = failure.file == str(Path(file))
                line, cause = (failure.line, failure.cause) if in_the_file else (None, str(failure))
                outcome = InputError(cause, file, line)
        return outcome, _input_warnings(caught)

    def _batch(self, file: str) -> QuestionBatch:
        graph = graph_of(Path(file), self.graph_format, self.graph_name)
        return self.selection.batch(self.schema.parsed, graph)

    def _groups_again(self, file: str, nodes: Sequence[str]) -> Sequence[QuestionGroup]:
        """A worker cannot send its questions back, so a file is read again if they are wanted."""
        with warnings.catch_warnings(action="ignore"):  # they were given the first time
            batch = self._batch(file)
        if list(batch.nodes) != nodes:
            raise InputError("it changed while it was being checked", file)
        return batch.groups_with(range(len(nodes)))

    def _matrix(self, batch: QuestionBatch, keep: bool) -> VerdictMatrix:
        """Unless its questions are to be kept, it lets go of them and of the graph."""
        settings = replace(self.settings, progress=False)
        matrix = results.answered(batch, self.names, settings)
        if keep:
            return matrix
        rows: Sequence[int] = ()
        if settings.explain and not self.asks_more:
            rows = (
                unsettled_rows(matrix.verdict_rows()) if self.divergent else range(len(batch.nodes))
            )
        explained = results.results_of(matrix, rows, settings) if rows else []
        bare = replace(batch, nodes=list(batch.nodes), groups=(), shared=None, deferred=())
        return replace(matrix, batch=bare, explained=dict(zip(rows, explained, strict=True)))


def _is_stream(file: str) -> bool:
    """Standard input, or a pipe such as a shell's `<(command)`: a worker could not read it."""
    is_pipe = os.path.exists(file) and Path(file).is_fifo()  # noqa: PTH110, which takes any name
    return is_pipe or file in ("-", "/dev/stdin") or file.startswith(("/dev/fd/", "/proc/self/"))


def _input_warnings(caught: list[warnings.WarningMessage]) -> list[InputWarning]:
    return [each.message for each in caught if isinstance(each.message, InputWarning)]
