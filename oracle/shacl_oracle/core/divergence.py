"""Where interpretations differ on many pairs, and why: what `check --divergent` shows."""

from collections.abc import Sequence
from dataclasses import dataclass

from shacl_oracle.core.batches import VerdictMatrix
from shacl_oracle.core.model import Result


@dataclass(frozen=True)
class BlanketVerdict:
    """What an interpretation says of every pair, for a reason that lies in none of them."""

    interpretation: str
    verdict: str
    reason: str


@dataclass(frozen=True)
class DivergenceCause:
    """Points that account for a difference on some pairs, with two results that show it."""

    points: tuple[str, ...]
    pairs: int
    example: tuple[Result, Result]


@dataclass(frozen=True)
class Divergence:
    matrix: VerdictMatrix
    """Without the interpretations that have a blanket verdict."""
    rows: Sequence[int]
    """Those whose verdicts differ or are undecided, the most telling first."""
    blankets: Sequence[BlanketVerdict]
    causes: Sequence[DivergenceCause]
