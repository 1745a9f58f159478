"""What the public functions accept."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from os import PathLike
from typing import TYPE_CHECKING, Any, TypeAlias

from shacl_oracle.core.batches import QuestionBatch
from shacl_oracle.core.errors import InputError
from shacl_oracle.core.interpretations import ReadingFile, bind, check_used, expand
from shacl_oracle.core.model import Case, Question
from shacl_spec.rdf import TERM

if TYPE_CHECKING:
    import rdflib

    from shacl_oracle.formats.inputs.loaded import LoadedSchema
    from shacl_spec.rdf import Graph
    from shacl_spec.syntax import Schema

SchemaInput: TypeAlias = "str | PathLike[str] | LoadedSchema | Schema"
"""Text in the notation, ShExC or ShExJ, the `Path` of a file, or a schema loaded or drawn."""

GraphInput: TypeAlias = "str | PathLike[str] | rdflib.Graph | Graph"
"""RDF text, the `Path` of a file, an rdflib graph, or a graph that a strategy drew."""

NodeInput: TypeAlias = "str | rdflib.term.Node | TERM"
"""A term in Turtle, an rdflib term, or one that a strategy drew."""

Pairs: TypeAlias = "Iterable[tuple[NodeInput, str]]"

ReadingInput: TypeAlias = str | PathLike[str] | Iterable[str | PathLike[str]] | None
"""The path of a Python file with a reading of your own, or several. Each is run."""

CaseInput: TypeAlias = Case | Question | str | PathLike[str]
CasesInput: TypeAlias = CaseInput | Iterable[CaseInput] | None
"""Cases, questions, or the files and folders that hold cases. None is the bundled corpus."""


def batch_of(
    parts: Sequence[Any], also: Pairs = (), format: str | None = None, name: str | None = None
) -> QuestionBatch:
    """The one row of a question or a case, or else of a schema, a graph, a node and a shape."""
    from shacl_oracle.formats.inputs import arguments, selections
    from shacl_oracle.formats.output.printer import Printer

    whole, *rest = parts
    further = [_pair(pair) for pair in _listed(also, "also is a list of (node, shape) pairs")]
    if not isinstance(whole, Case | Question):
        if len(rest) != 3 or any(part is None for part in rest):
            raise InputError("give a schema, a graph, a node and a shape, or else one question")
        graph, node, shape = rest
        inputs = arguments.read_inputs(whole, graph, format, name)
        return selections.Selection(pairs=[(node, shape), *further], together=True).batch(*inputs)
    if further or any(part is not None for part in (*rest, format, name)):
        raise InputError("a question or a case has its own graph, nodes and shapes")
    if isinstance(whole, Case):
        return QuestionBatch.of_case(whole)
    _check_question(whole)
    printer = Printer(whole.prefixes)
    return QuestionBatch.of(whole, [(printer.term(node), label) for node, label in whole.pairs])


def _check_question(q: Question) -> None:
    from shacl_oracle.formats.inputs.arguments import is_graph, is_schema

    if not (is_schema(q.schema) and is_graph(q.graph) and isinstance(q.node, TERM)):
        raise InputError("a Question holds what a strategy drew; for text, use as_case")


def _pair(pair: Any) -> tuple[Any, Any]:
    if isinstance(pair, dict) and pair.keys() == {"node", "shape"}:
        return pair["node"], pair["shape"]
    if not (isinstance(pair, tuple | list) and len(pair) == 2):
        raise InputError("also is a list of (node, shape) pairs, such as [(':b', 'S')]")
    return pair[0], pair[1]


def names_of(interpretations: str | Sequence[str]) -> list[str]:
    if isinstance(interpretations, str):
        return expand([interpretations])
    return expand(_listed(interpretations, "interpretations are a list of names"))


def reading_files(reading: ReadingInput) -> tuple[ReadingFile, ...]:
    if reading is None:
        return ()
    from shacl_oracle.formats.inputs.arguments import path_of
    from shacl_oracle.replacing.files import load_readings

    one = isinstance(reading, str | PathLike)
    paths = [reading] if one else _listed(reading, "reading is a path or a list of paths")
    return load_readings(path_of(path, "reading") for path in paths)


def with_reading(names: Sequence[str], reading: ReadingInput) -> list[str]:
    """The interpretations as spelled, where `+mine` now means the file mine.py."""
    files = reading_files(reading)
    bound = [bind(name, files) for name in names]
    check_used(files, bound)
    return bound


def cases_of(cases: CasesInput) -> list[Case]:
    from shacl_oracle.formats.inputs.cases import load_cases

    if cases is None:
        return load_cases(())
    one = isinstance(cases, Case | Question | str | PathLike)
    items: list[Any] = (
        [cases] if one else _listed(cases, "cases are Case values, questions or paths")
    )
    paths = [item for item in items if not isinstance(item, Case | Question)]
    given = [_case(item, i) for i, item in enumerate(items, 1) if isinstance(item, Case | Question)]
    return given + (load_cases(paths) if paths else [])


def _case(item: Case | Question, number: int) -> Case:
    from shacl_oracle.formats.output.cases import case_of

    if isinstance(item, Case):
        return item
    _check_question(item)
    return case_of(f"question-{number}", item)


def _listed(values: Any, cause: str) -> list[Any]:
    if not isinstance(values, Iterable):
        raise InputError(f"{cause}, not {type(values).__name__}")
    return list(values)
