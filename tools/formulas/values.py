"""Z's values. Numbers, tuples and finite sets are Python's; a sequence is a set of pairs."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from typing import Any, TypeAlias
from zlib import crc32

ZValue: TypeAlias = Any
Truth: TypeAlias = bool | None
"""None is the truth of a predicate about a term that has no value."""


class NoValue(Exception):
    """A term has no value. `function` is the one that was applied outside its domain."""

    def __init__(self, function: str = "") -> None:
        self.function = function


@dataclass(frozen=True, eq=False, slots=True)
class Tagged:
    """A member of a free type or a given set, or a binding, whose tag is its sorted variables.

    Made only by `tagged`, so equal means identical. The hash is the same in every process.
    """

    tag: str | tuple[str, ...]
    content: ZValue
    digest: int

    def __hash__(self) -> int:
        return self.digest


@cache
def tagged(tag: str | tuple[str, ...], content: ZValue, /) -> Tagged:
    return Tagged(tag, content, hash((crc32(str(tag).encode()), content)))


def binding(variables: dict[str, ZValue]) -> Tagged:
    names = tuple(sorted(variables))
    return tagged(names, tuple(variables[name] for name in names))


def components(value: Tagged) -> dict[str, ZValue]:
    return dict(zip(value.tag, value.content, strict=True))


def sequence(items: Iterable[ZValue]) -> frozenset[ZValue]:
    return frozenset(enumerate(items, 1))


def is_sequence(pairs: frozenset[ZValue]) -> bool:
    return {i for i, _ in pairs} == set(range(1, len(pairs) + 1))


def items_of(pairs: frozenset[ZValue]) -> list[ZValue]:
    if not is_sequence(pairs):
        raise NoValue
    return [x for _, x in sorted(pairs)]


def ordered(values: Iterable[ZValue]) -> list[ZValue]:
    return sorted(values, key=hash)


def negation(a: Truth) -> Truth:
    return None if a is None else not a


def every(truths: Iterable[Truth]) -> Truth:
    """Strong Kleene conjunction. It is written again here so as to be independent of spec/."""
    result: Truth = True
    for truth in truths:
        if truth is False:
            return False
        if truth is None:
            result = None
    return result


def some(truths: Iterable[Truth]) -> Truth:
    return negation(every(map(negation, truths)))


def show(value: ZValue) -> str:
    match value:
        case Tagged(tuple()):
            return "⦉" + ", ".join(f"{k} = {show(v)}" for k, v in components(value).items()) + "⦊"
        case Tagged(tag, ()):
            return str(tag)
        case Tagged(str(tag), (Tagged(str(text), ()), *_)) if tag[0].isupper():  # a term
            return text
        case Tagged(tag, tuple(content)):
            return f"{tag}{show(content)}"
        case Tagged(tag, content):
            return f"{tag}({show(content)})"
        case tuple():
            return "(" + ", ".join(map(show, value)) + ")"
        case frozenset():
            pairs = all(type(x) is tuple and len(x) == 2 for x in value)
            if value and pairs and is_sequence(value):
                return "⟨" + ", ".join(map(show, items_of(value))) + "⟩"
            return "{" + ", ".join(sorted(map(show, value))) + "}"
    return str(value)
