"""Runs one validator on the workload in a folder, and prints its time and its answer.

Each function loads the files and returns the validation, which counts the conforming nodes.
"""

import json
import sys
import time
from collections.abc import Callable
from importlib import import_module
from pathlib import Path

SHAPE = "http://example.org/S"


def oracle(folder: Path, focus: list[str]) -> Callable[[], int | str]:
    """A program that uses the public interface, on the same files and shape map as pyrudof."""
    from shacl_oracle import check_map

    def validate() -> int | str:
        files = folder / "schema.shex", folder / "graph.ttl", _shape_map(folder, focus)
        return _counted([result.verdict for result in check_map(*files, "shex-2")])

    return validate


def _shape_map(folder: Path, focus: list[str]) -> Path:
    (path := folder / "questions.sm").write_text(",\n".join(f"<{n}>@<{SHAPE}>" for n in focus))
    return path


def _counted(verdicts: list[str]) -> int | str:
    """In place of a count, it gives any verdict that is neither `conforms` nor `fails`."""
    return min(set(verdicts) - {"conforms", "fails"}, default=verdicts.count("conforms"))


def engines_alone(
    folder: Path, focus: list[str], name: str = "repaired", engine: str = "auto", budget: str = ""
) -> Callable[[], int | str]:
    """The oracle's engines, on a question that has been read."""
    from shacl_oracle.core.interpretations import parse_interpretation
    from shacl_oracle.evaluation import engines
    from shacl_oracle.formats.inputs.arguments import question_of
    from shacl_spec.rdf import Iri

    import_module("shacl_oracle.evaluation.engines.literal")  # or loading it would be timed
    files = folder / "schema.shapes", folder / "graph.ttl"
    question, _ = question_of(*files, [f"<{focus[0]}>"], "S")
    asked = question, [Iri(node) for node in focus], parse_interpretation(name)

    def validate() -> int | str:
        answers = engines.answer_all(*asked, int(budget) if budget else None, engine)
        return _counted([answer.verdict for answer in answers])

    return validate


def pyshex(folder: Path, focus: list[str]) -> Callable[[], int]:
    import rdflib
    from pyshex import ShExEvaluator

    graph = rdflib.Graph().parse(folder / "graph.ttl")
    evaluator = ShExEvaluator(graph, (folder / "schema.shex").read_text("utf-8"))
    nodes = [*map(rdflib.URIRef, focus)]
    return lambda: sum(found.result for found in evaluator.evaluate(focus=nodes, start=SHAPE))


def pyrudof(folder: Path, focus: list[str]) -> Callable[[], int]:
    import pyrudof

    rudof = pyrudof.Rudof(pyrudof.RudofConfig())
    rudof.read_data(folder / "graph.ttl", pyrudof.RDFFormat.Turtle)
    rudof.read_shex(folder / "schema.shex", pyrudof.ShExFormat.ShExC)
    rudof.read_shapemap(_shape_map(folder, focus))
    return lambda: len(focus) - len(rudof.validate_shex().violations)


def pyshacl(folder: Path, focus: list[str]) -> Callable[[], int]:
    import pyshacl
    import rdflib

    data, shapes = (rdflib.Graph().parse(folder / name) for name in ("graph.ttl", "shapes.ttl"))

    def validate() -> int:
        _, report, _ = pyshacl.validate(data, shacl_graph=shapes, inplace=True)
        failing = report.objects(None, rdflib.SH.result / rdflib.SH.focusNode)
        return len(set(focus) - {*map(str, failing)})

    return validate


VALIDATORS = {"shacl_oracle": oracle, "pyshex": pyshex, "pyrudof": pyrudof, "pyshacl": pyshacl}

if __name__ == "__main__":
    validator, where, *options = sys.argv[1:]
    nodes = json.loads(Path(where, "focus.json").read_text())
    program = engines_alone if validator == "engines" else VALIDATORS[validator]
    validation = program(Path(where), nodes, *options)
    started = time.perf_counter()
    conforming = validation()
    print(json.dumps([time.perf_counter() - started, conforming]))
