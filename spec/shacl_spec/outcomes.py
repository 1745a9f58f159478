"""The six answers to the question that `verdict.py` asks."""

from dataclasses import dataclass
from typing import Literal, TypeAlias, get_args

from shacl_spec.toolkit import Undefined

Verdict: TypeAlias = Literal[
    "conforms", "fails", "ill-formed", "ill-defined", "undefined", "undecided"
]
VERDICTS: tuple[Verdict, ...] = get_args(Verdict)


@dataclass(frozen=True)
class Outcome:
    """A verdict, with the missing value if `undefined` and what ran out if `undecided`."""

    verdict: Verdict
    cause: Undefined | str | None = None
