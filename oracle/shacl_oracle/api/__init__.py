"""The public functions. Each imports what it needs on first use, so the package loads quickly."""

from shacl_oracle.api.cases import as_case, compare, load_cases, readings, report, run, show
from shacl_oracle.api.checking import check, check_all, check_map, load_schema
from shacl_oracle.api.evaluating import evaluate, translate
from shacl_oracle.api.schemas import examples, hunt_readings, hunt_schema, hunt_versions
from shacl_oracle.api.searching import grade, hunt, shrink
from shacl_oracle.core.errors import InputError, InputWarning
from shacl_oracle.core.findings import ReadingOutcome, Suite
from shacl_oracle.core.model import Case, Question, Result
from shacl_oracle.formats.inputs.loaded import LoadedSchema

__all__ = [
    "Case",
    "InputError",
    "InputWarning",
    "LoadedSchema",
    "Question",
    "ReadingOutcome",
    "Result",
    "Suite",
    "as_case",
    "check",
    "check_all",
    "check_map",
    "compare",
    "evaluate",
    "examples",
    "grade",
    "hunt",
    "hunt_readings",
    "hunt_schema",
    "hunt_versions",
    "load_cases",
    "load_schema",
    "readings",
    "report",
    "run",
    "show",
    "shrink",
    "translate",
]
