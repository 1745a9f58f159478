"""A test suite and divergences for a schema that comes without data."""

from __future__ import annotations

from typing import TYPE_CHECKING

from shacl_oracle.api.arguments import ReadingInput, SchemaInput, with_reading
from shacl_oracle.api.searching import warn_if_undecided
from shacl_oracle.core.errors import check_count, check_types
from shacl_oracle.core.findings import ReadingOutcome, Suite
from shacl_oracle.core.model import Case

if TYPE_CHECKING:
    from shacl_oracle.studies.schemas.targets import Effort, Target


def examples(
    schema: SchemaInput,
    shape: str | None = None,
    interpretation: str = "z",
    *,
    seed: int | None = None,
    constraints: int | None = None,
    budget: int | None = None,
    reading: ReadingInput = None,
) -> Suite:
    """Cases that conform to the shape and cases that fail, each by one constraint.

    Without a shape, it takes the schema's start, or else every shape.
    """
    from shacl_oracle.studies.schemas.suites import suite

    (interpretation,) = with_reading([interpretation], reading)
    if constraints is not None:
        check_count("constraints", constraints)
    return suite(_targets(schema, shape), interpretation, _effort(seed, None, budget), constraints)


def hunt_schema(
    schema: SchemaInput,
    a: str,
    b: str,
    *,
    shape: str | None = None,
    seed: int | None = None,
    examples: int | None = None,
    budget: int | None = None,
    reading: ReadingInput = None,
) -> Case | None:
    """A small case of this schema on which two interpretations differ, or None if none is found."""
    from shacl_oracle.studies.schemas.hunts import hunt_between

    a, b = with_reading([a, b], reading)
    found = hunt_between(_targets(schema, shape), a, b, _effort(seed, examples, budget))
    if found.cases:
        return found.cases[0]
    warn_if_undecided(found, "graphs")
    return None


def hunt_readings(
    schema: SchemaInput,
    interpretation: str = "z",
    *,
    shape: str | None = None,
    seed: int | None = None,
    examples: int | None = None,
    budget: int | None = None,
    reading: ReadingInput = None,
) -> list[ReadingOutcome]:
    """For each change of one reading, whether it changes a verdict of this schema."""
    from shacl_oracle.studies.schemas.hunts import hunt_each_reading

    (interpretation,) = with_reading([interpretation], reading)
    effort = _effort(seed, examples, budget)
    return hunt_each_reading(_targets(schema, shape), interpretation, effort)


def hunt_versions(
    old: SchemaInput,
    new: SchemaInput,
    interpretation: str = "z",
    *,
    shape: str | None = None,
    seed: int | None = None,
    examples: int | None = None,
    budget: int | None = None,
    reading: ReadingInput = None,
) -> list[tuple[Case, Case]]:
    """A graph that only the old schema accepts, and one that only the new does, if they are found.

    Each is a pair of cases with that graph: on the old schema, and on the new.
    """
    from shacl_oracle.formats.inputs.arguments import schema_of
    from shacl_oracle.studies.schemas import versions

    (interpretation,) = with_reading([interpretation], reading)
    effort = _effort(seed, examples, budget)
    findings = versions.hunt_versions(schema_of(old), schema_of(new), shape, interpretation, effort)
    if fruitless := [found for found in findings if not found.cases]:
        warn_if_undecided(fruitless[0], "graphs")
    return [(found.cases[0], found.cases[1]) for found in findings if found.cases]


def _targets(schema: SchemaInput, shape: str | None) -> list[Target]:
    from shacl_oracle.formats.inputs.arguments import schema_of
    from shacl_oracle.studies.schemas.targets import targets_of

    return targets_of(schema_of(schema), shape)


def _effort(seed: int | None, examples: int | None, budget: int | None) -> Effort:
    from shacl_oracle.evaluation.results import Settings
    from shacl_oracle.studies.generator.drawing import SEED
    from shacl_oracle.studies.schemas.targets import Effort

    Settings(budget)  # refuses a bad number
    check_types(int, seed=seed)
    if examples is not None:
        check_count("examples", examples)
    return Effort(SEED if seed is None else seed, examples, budget)
