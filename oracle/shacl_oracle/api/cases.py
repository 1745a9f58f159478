"""Cases: loading, making, running and reporting on them."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from os import PathLike
from pathlib import Path
from typing import Any

from shacl_oracle.api.arguments import (
    CasesInput,
    GraphInput,
    NodeInput,
    Pairs,
    ReadingInput,
    SchemaInput,
    batch_of,
    cases_of,
    names_of,
    reading_files,
    with_reading,
)
from shacl_oracle.core.errors import InputError, check_count, check_types, unknown
from shacl_oracle.core.interpretations import bind, files_named
from shacl_oracle.core.model import Case, Question, Result
from shacl_oracle.formats.output import printer
from shacl_spec.outcomes import VERDICTS
from shacl_spec.rdf import TERM
from shacl_spec.readings import PROFILES_2015


def load_cases(*paths: str | PathLike[str]) -> list[Case]:
    """The cases in these files and folders, or with none given, the bundled corpus."""
    from shacl_oracle.formats.inputs import cases

    return cases.load_cases(paths)


def as_case(
    schema: SchemaInput | Question | Case,
    graph: GraphInput | None = None,
    node: NodeInput | None = None,
    shape: str | None = None,
    *,
    also: Pairs = (),
    id: str | None = None,
    expect: Mapping[str, str] | None = None,
    why: str | None = None,
) -> Case:
    """A case from what `check` takes. Its graph is Turtle that any parser can read."""
    from shacl_oracle.formats.output.cases import case_id, case_of

    if not isinstance(expect, Mapping | None):
        raise InputError("expect maps interpretations to verdicts, as in {'z': 'fails'}")
    for name, verdict in (expect or {}).items():
        files_named(name)
        if verdict not in VERDICTS:
            raise InputError(unknown("verdict", str(verdict), VERDICTS))
    check_types(str, id=id, why=why)
    question = batch_of((schema, graph, node, shape), also).groups[0].question
    own = schema if isinstance(schema, Case) else case_of(case_id("question", question), question)
    kept = {key: getattr(own, key) for key in ("cites", "source", "reported")}
    expect = dict(own.expect if expect is None else expect)
    return case_of(id or own.id, question, True, expect=expect, why=why or own.why, **kept)


def show(value: object) -> str:
    """A case or a question as a case file, or what a strategy drew in the notation or Turtle."""
    from shacl_oracle.formats.inputs.arguments import is_graph, is_schema
    from shacl_oracle.formats.output.cases import dump_cases
    from shacl_spec.constraints import Constraint
    from shacl_spec.syntax import ShapeExpr

    if isinstance(value, Question):
        return str(value)
    if isinstance(value, Case):
        return dump_cases([value])
    if isinstance(value, TERM):
        return printer.Printer().term(value)
    if isinstance(value, ShapeExpr):
        return printer.Printer().expr(value)
    if isinstance(value, Constraint):
        return printer.Printer().constraint(value)
    if is_schema(value):
        return printer.show_schema(value)
    if is_graph(value):
        return printer.show_graph(frozenset(value), standalone=True)
    raise InputError(f"show takes a case, a question or a part of one, not {type(value).__name__}")


def run(
    cases: CasesInput = None,
    interpretations: Sequence[str] = (),
    *,
    budget: int | None = None,
    engine: str = "auto",
    explain: bool = False,
    reported: bool = False,
    jobs: int = 1,
    progress: bool = False,
    reading: ReadingInput = None,
) -> list[Result]:
    """Hold cases against their `expect`, all of it unless interpretations are named.

    With `reported`, they are held against the verdict that their source reports instead.
    """
    from shacl_oracle.evaluation import results

    settings = results.Settings(budget, engine, explain, jobs, progress)
    files = reading_files(reading)
    names = [bind(name, files) for name in names_of(interpretations)]
    return results.run(cases_of(cases), names, settings, reported, files)


def compare(
    cases: CasesInput = None,
    interpretations: Sequence[str] = (),
    *,
    budget: int | None = None,
    engine: str = "auto",
    explain: bool = False,
    jobs: int = 1,
    progress: bool = False,
    reading: ReadingInput = None,
) -> list[Result]:
    """Each case under each interpretation, by default under the five profiles of 2015."""
    from shacl_oracle.evaluation import results

    names = with_reading(names_of(interpretations) or list(PROFILES_2015), reading)
    settings = results.Settings(budget, engine, explain, jobs, progress)
    return results.compare(cases_of(cases), names, settings)


def report(
    out: str | PathLike[str] = "reports",
    cases: CasesInput = None,
    interpretations: Sequence[str] = (),
    *,
    seed: int | None = None,
    examples: int | None = None,
    jobs: int = 1,
    progress: bool = False,
    reading: ReadingInput = None,
) -> list[Path]:
    """Write what the `report` command does, and return the files."""
    from shacl_oracle.evaluation import results
    from shacl_oracle.formats.inputs.arguments import path_of
    from shacl_oracle.formats.output.files import check_writable, write_files
    from shacl_oracle.studies.reports.build import build

    if examples is not None:
        check_count("examples", examples)
    check_types(int, seed=seed)
    check_writable(folder := path_of(out, "out"))
    settings = results.Settings(jobs=jobs, progress=progress)
    chosen = None if cases is None else cases_of(cases)
    files = build(
        chosen, with_reading(names_of(interpretations), reading), seed, examples, settings
    )
    write_files(folder, files)
    return [folder / name for name in files]


def readings() -> dict[str, Any]:
    """The points, profiles and replaceable definitions, as `readings --format json` prints them."""
    from shacl_oracle.formats.output.readings import registry

    return registry()
