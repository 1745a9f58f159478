"""Sets whose membership may be undefined. Only `incl-absent=unspecified` gives rise to one."""

from collections.abc import Callable, Mapping
from collections.abc import Set as AbstractSet
from typing import Any, Self, TypeVar

from shacl_spec.toolkit import Truth, Undefined, exists, forall, not_, ordered

X = TypeVar("X")


class Vague(frozenset[Any]):
    """The certain members, with `doubts` for those of which the text does not say."""

    doubts: Mapping[Any, Undefined]

    def __new__(cls, certain: AbstractSet[Any], doubts: Mapping[Any, Undefined]) -> Self:
        made = super().__new__(cls, certain)
        made.doubts = {x: gap for x, gap in doubts.items() if x not in certain}
        return made

    def __or__(self, other: AbstractSet[Any]) -> "Vague":
        return Vague(self.union(other), {**_doubts(other), **self.doubts})

    __ror__ = __or__  # type: ignore[assignment]


def _doubts(s: AbstractSet[X]) -> Mapping[X, Undefined]:
    return s.doubts if isinstance(s, Vague) else {}


def provided(condition: Truth, s: frozenset[X]) -> frozenset[X]:
    """Z's `if condition then s else ∅`."""
    if isinstance(condition, Undefined):
        return Vague(frozenset(), dict.fromkeys(s, condition))
    return s if condition else frozenset()


def member(x: X, s: frozenset[X] | Undefined) -> Truth:
    return s if isinstance(s, Undefined) else x in s or _doubts(s).get(x, False)


def possible(s: frozenset[X]) -> list[X]:
    """The members, and whatever may be one, in order."""
    return ordered([*s, *_doubts(s)])


def forall_in(s: frozenset[X], predicate: Callable[[X], Truth]) -> Truth:
    """Z's `∀ x: s • predicate`: whatever may be a member either is none or meets the predicate."""
    return forall(exists((not_(member(x, s)), predicate(x))) for x in possible(s))
