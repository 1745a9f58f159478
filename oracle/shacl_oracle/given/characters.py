"""Sets of characters, as sorted ranges of code points, and the ones that XSD names."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterable
from functools import cache

Characters = tuple[tuple[int, int], ...]
"""Inclusive ranges that neither overlap nor touch."""

_LAST = 0x10FFFF


def of(ranges: Iterable[tuple[int, int]]) -> Characters:
    merged: list[tuple[int, int]] = []
    for low, high in sorted(ranges):
        if merged and low <= merged[-1][1] + 1:
            merged[-1] = (merged[-1][0], max(high, merged[-1][1]))
        else:
            merged.append((low, high))
    return tuple(merged)


def listed(text: str) -> Characters:
    return of((ord(char), ord(char)) for char in text)


def complement(chars: Characters) -> Characters:
    lows = [0, *(high + 1 for _, high in chars)]
    highs = [*(low - 1 for low, _ in chars), _LAST]
    return tuple((low, high) for low, high in zip(lows, highs, strict=True) if low <= high)


def without(chars: Characters, removed: Characters) -> Characters:
    return complement(of(complement(chars) + removed))


def in_any_case(chars: Characters) -> Characters:
    """The characters, and all that share a lower or an upper case with one, as XPath has it."""
    cased, variants = _case_variants()
    inside = (
        point
        for low, high in chars
        for point in cased[bisect_left(cased, low) : bisect_right(cased, high)]
    )
    return of([*chars, *((other, other) for point in inside for other in variants[point])])


@cache
def _case_variants() -> tuple[list[int], dict[int, set[int]]]:
    variants: dict[int, set[int]] = defaultdict(set)
    # No later plane has a cased letter.
    cased = [char for char in map(chr, range(0x20000)) if char.lower() != char.upper()]
    for change in (str.lower, str.upper):
        alike: dict[str, set[int]] = defaultdict(set)
        for char in cased:
            alike[change(char)].add(ord(char))
        for char in cased:
            variants[ord(char)] |= alike[change(char)]
    return sorted(variants), variants


NAME_START = of(
    [
        *listed(":_"),
        *((0x41, 0x5A), (0x61, 0x7A), (0xC0, 0xD6), (0xD8, 0xF6), (0xF8, 0x2FF), (0x370, 0x37D)),
        *((0x37F, 0x1FFF), (0x200C, 0x200D), (0x2070, 0x218F), (0x2C00, 0x2FEF)),
        *((0x3001, 0xD7FF), (0xF900, 0xFDCF), (0xFDF0, 0xFFFD), (0x10000, 0xEFFFF)),
    ]
)
NAME = of([*NAME_START, *listed("-.\xb7\u203f\u2040"), (0x30, 0x39), (0x300, 0x36F)])


@cache
def unicode(name: str) -> Characters | None:
    """A category such as `Lu` or a block such as `IsGreek`, if there is one of that name."""
    from elementpath.regex import RegexError, unicode_subset

    try:
        points = unicode_subset(name).codepoints
    except (KeyError, RegexError):
        return None
    return of((p, p) if isinstance(p, int) else (p[0], p[1] - 1) for p in points)


@cache
def escaped(letter: str) -> Characters:
    """What one of `\\s`, `\\i`, `\\c`, `\\d` and `\\w`, or its capital, stands for."""
    if letter.isupper():
        return complement(escaped(letter.lower()))
    if letter == "d":
        return unicode("Nd") or ()
    if letter == "w":
        return complement(of(span for name in "PZC" for span in unicode(name) or ()))
    return {"s": listed(" \t\n\r"), "i": NAME_START, "c": NAME}[letter]
