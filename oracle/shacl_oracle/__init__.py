"""An executable specification and test oracle for the 2015 Core SHACL Semantics draft.

The names in `__all__` and the module `shacl_oracle.strategies` are the public Python interface.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from shacl_oracle.core.version import VERSION

if TYPE_CHECKING:
    from shacl_oracle.api import (
        Case,
        InputError,
        InputWarning,
        LoadedSchema,
        Question,
        ReadingOutcome,
        Result,
        Suite,
        as_case,
        check,
        check_all,
        check_map,
        compare,
        evaluate,
        examples,
        grade,
        hunt,
        hunt_readings,
        hunt_schema,
        hunt_versions,
        load_cases,
        load_schema,
        readings,
        report,
        run,
        show,
        shrink,
        translate,
    )

__version__ = VERSION

__all__ = [
    "Case",
    "InputError",
    "InputWarning",
    "LoadedSchema",
    "Question",
    "ReadingOutcome",
    "Result",
    "Suite",
    "__version__",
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


if not TYPE_CHECKING:
    # On first use, so that the command line can catch an interrupt from its first moments.

    def __getattr__(name):
        if name == "strategies":
            return import_module("shacl_oracle.strategies")
        if name not in __all__:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module("shacl_oracle.api"), name)

    def __dir__():
        return sorted({*globals(), *__all__})
