"""Finding where interpretations differ, and where another validator differs from the oracle."""

from __future__ import annotations

import warnings
from collections.abc import Sequence
from os import PathLike
from typing import TYPE_CHECKING, Any

from shacl_oracle.api.arguments import (
    CasesInput,
    GraphInput,
    NodeInput,
    Pairs,
    ReadingInput,
    SchemaInput,
    batch_of,
    cases_of,
    with_reading,
)
from shacl_oracle.core.errors import InputError, InputWarning, check_count, check_types
from shacl_oracle.core.interpretations import parse_interpretation
from shacl_oracle.core.model import Case, Question

if TYPE_CHECKING:
    from shacl_oracle.studies.generator.hunting import Comparison, HuntOutcome
    from shacl_oracle.studies.grading.validators import ValidatorInput
    from shacl_oracle.studies.schemas.searching import Finding


def hunt(
    a: str,
    b: str,
    *,
    on: str | None = None,
    together: bool = False,
    seed: int | None = None,
    examples: int | None = None,
    exhaustive: int | None = None,
    budget: int | None = None,
    jobs: int = 1,
    reading: ReadingInput = None,
) -> Case | None:
    """A small case on which two interpretations differ, or None if the search finds none."""
    names = with_reading([a, b], reading)
    _, outcome, case = run_hunt(
        names,
        on=on,
        together=together,
        seed=seed,
        examples=examples,
        exhaustive=exhaustive,
        budget=budget,
        jobs=jobs,
    )
    if case is None:
        warn_if_undecided(outcome, "questions")
    return case


def warn_if_undecided(search: HuntOutcome | Finding, what: str) -> None:
    """Tell the caller of a hunt that found nothing how much of it had no verdict."""
    if search.undecided:
        cause = f"{search.undecided:,} of the {search.tried:,} {what} tried were undecided"
        warnings.warn(cause, InputWarning, stacklevel=3)


def run_hunt(
    names: Sequence[str],
    *,
    on: str | None,
    together: bool,
    seed: int | None,
    examples: int | None,
    exhaustive: int | None,
    budget: int | None,
    jobs: int,
    progress: bool = False,
) -> tuple[Comparison, HuntOutcome, Case | None]:
    """The work of `hunt`, with what the command prints beside the case."""
    from shacl_oracle.evaluation.results import Settings
    from shacl_oracle.studies.generator import hunting
    from shacl_oracle.studies.generator.drawing import SEED
    from shacl_oracle.studies.generator.witnesses import witness_case

    Settings(budget, jobs=jobs)  # refuses bad numbers
    check_types(int, seed=seed)
    check_types(str, on=on)
    a, b = names
    if parse_interpretation(a) == parse_interpretation(b):
        raise InputError(f"{a} and {b} are the same interpretation")
    for name, count in (("examples", examples), ("exhaustive", exhaustive)):
        if count is not None:
            check_count(name, count)
    comparison = hunting.comparison_of(names, on, budget, together)
    seed = SEED if seed is None else seed
    label = "Trying questions" if progress else None
    found = hunting.hunt(comparison, seed, examples or hunting.EXAMPLES, exhaustive, jobs, label)
    case = witness_case(found.witness, names, on) if found.witness else None
    return comparison, found, case


def shrink(
    schema: SchemaInput | Question | Case,
    graph: GraphInput | None = None,
    node: NodeInput | None = None,
    shape: str | None = None,
    a: str | None = None,
    b: str | None = None,
    *,
    also: Pairs = (),
    graph_format: str | None = None,
    graph_name: str | None = None,
    budget: int | None = None,
    reading: ReadingInput = None,
) -> Case | None:
    """`shrink(schema, graph, node, shape, a, b)`, or `shrink(question, a, b)`.

    A small part of the question on which interpretations a and b give the same two verdicts as
    on the whole, or None if they do not differ. A ShEx schema is given back as ShExC. After an
    interrupt, the KeyboardInterrupt has the smallest case so far as its argument.
    """
    from shacl_oracle.studies.generator.own_divergence import shrunk

    if isinstance(schema, Question | Case) and isinstance(graph, str) and isinstance(node, str):
        graph, node, a, b = None, None, graph, node
    if a is None or b is None:
        raise InputError("give a question as check takes it, and then two interpretations")
    batch = batch_of((schema, graph, node, shape), also, graph_format, graph_name)
    found = shrunk(batch, with_reading([a, b], reading), budget)
    if found.interrupted:
        raise KeyboardInterrupt(found.case)
    if found.case is None and "undecided" in found.matrix.verdicts():
        warnings.warn("a verdict is undecided, so they may yet differ", InputWarning, stacklevel=2)
    return found.case


def grade(
    validator: ValidatorInput,
    cases: CasesInput = None,
    interpretation: str = "z",
    *,
    generate: int | None = None,
    seed: int | None = None,
    timeout: float = 10,
    protocol: int | None = None,
    shex: bool = False,
    budget: int | None = None,
    explain: bool = False,
    known_failures: str | PathLike[str] | None = None,
    closest: bool = True,
    reading: ReadingInput = None,
) -> dict[str, Any]:
    """What `grade --format json` prints, for a validator's name, a command or a function."""
    from shacl_oracle.evaluation.results import Settings
    from shacl_oracle.formats.inputs.arguments import path_of
    from shacl_oracle.studies.grading.known import KnownFailures
    from shacl_oracle.studies.grading.session import Session
    from shacl_oracle.studies.grading.validators import Validator

    if generate is not None and cases is not None:
        raise InputError("give either cases or generate")
    Settings(budget)  # refuses a bad number
    known = None
    if known_failures is not None:
        known = KnownFailures(path_of(known_failures, "known_failures"))
    (interpretation,) = with_reading([interpretation], reading)
    peer = Validator(validator, timeout, protocol)
    session = Session(peer, interpretation, budget, shex, explain)
    session.run(cases_of(cases) if generate is None else (), generate, seed, known)
    if closest:
        session.find_closest()
    return session.grading
