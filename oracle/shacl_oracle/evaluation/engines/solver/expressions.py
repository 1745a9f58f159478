"""Shape expressions, compiled for counting.

Each triple constraint has a bit. A triple is known only by its *class*, the bits of the
constraints that it can witness, and a neighbourhood only by how many triples each class has.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal, TypeAlias

from shacl_spec.constraints import Cardinality, DirectedTripleConstraint, maxCard, nop
from shacl_spec.readings import Interpretation
from shacl_spec.syntax import ShapeExpr, emptyshape, group, oneOf, repetition, triple

MANY = 1 << 62
"""More triples than any graph has, and so as good as no bound."""

Bag: TypeAlias = tuple[tuple[int, int], ...]
"""Classes in order, each with a count above zero."""

Bits: TypeAlias = dict[DirectedTripleConstraint, int]

Branch: TypeAlias = tuple[int, ...]
"""A branch of a one-of, as the way down to it from the root of its rule. Parts count from 0."""


@dataclass(frozen=True, eq=False, slots=True)
class CompiledExpr:
    """A shape expression with its bounds worked out, and a bit for each triple constraint."""

    source: ShapeExpr
    kind: Literal["triple", "group", "some", "one", "repeat"]
    parts: tuple[CompiledExpr, ...]
    nullable: bool
    """Whether it matches when there are no triples."""
    mask: int = 0
    """The constraints through which it can take a triple."""
    low: int = 0
    high: int = 0
    """The bounds on the triples of a "triple", or on the non-empty iterations of a "repeat"."""
    fewest: int = 0
    """How many iterations a "repeat" needs, empty ones included."""
    branches: tuple[Branch, ...] = ()
    """For a "some" whose parts a reduced schema can bar, their addresses."""
    barrable: bool = False
    """Whether it has such a part at any depth."""


_NEVER = CompiledExpr(emptyshape(), "triple", (), nullable=False)


def exclusivity_of(
    x: oneOf, repeated: bool, reading: Interpretation
) -> Literal["nothing", "rivals", "reduction"]:
    """How a one-of is kept exclusive: not at all, by its other branches, or by a reduced schema.

    `repeated` is whether a repetition is above it.
    """
    if reading.rule_paths == "leaves" or (len(x.xs) == 1 and reading.one_of_singleton == "exempt"):
        return "nothing"
    if reading.one_of == "exactly-one" or (repeated and reading.one_of_in_repeat == "own-triples"):
        return "rivals" if len(x.xs) > 1 else "nothing"
    return "reduction"


def compile_expression(
    root: ShapeExpr, reading: Interpretation, bits: Bits, *, by_rivals: bool = False
) -> CompiledExpr:
    """The expression for an expression. Constraints that have no bit yet are given one.

    With `by_rivals`, no one-of answers to a reduced schema.
    """

    def compiled(x: ShapeExpr, path: Branch, repeated: bool) -> CompiledExpr:
        match x:
            case emptyshape():
                return CompiledExpr(x, "group", (), nullable=True)
            case triple():
                return _triple(x, reading, bits.setdefault(x.dtc, 1 << len(bits)))
            case repetition():
                low, high = _bounds(x.c)
                fewest = max(low, reading.repeat_zero == "excluded")
                body = compiled(x.x, (*path, 0), True)
                if fewest > high:
                    return CompiledExpr(x, "triple", (), nullable=False)
                return _repeat(x, body, fewest, high * (reading.repeat_disjoint != "all-pairs"))
        paths = tuple([(*path, i) for i in range(len(x.xs))])
        parts = tuple([compiled(part, at, repeated) for part, at in zip(x.xs, paths, strict=True)])
        if isinstance(x, group):
            return group_of(x, parts, empty=reading.group_disjoint == "all-pairs")
        judged = exclusivity_of(x, repeated, reading) if isinstance(x, oneOf) else "nothing"
        if judged == "nothing":
            return _some(x, parts, ())
        return _one(x, parts) if judged == "rivals" or by_rivals else _some(x, parts, paths)

    return compiled(root, (), False)


def _triple(x: triple, reading: Interpretation, bit: int) -> CompiledExpr:
    low, high = _bounds(x.c)
    if low > high or high == 0:
        return CompiledExpr(x, "triple", (), nullable=low == 0)
    if (reading.out_triples if isinstance(x.dtc.dp, nop) else reading.inc_triples) == "repeatable":
        low = min(low, 1)
    return CompiledExpr(x, "triple", (), low == 0, bit, low, high)


def _repeat(x: ShapeExpr, body: CompiledExpr, fewest: int, high: int) -> CompiledExpr:
    low = 0 if body.nullable else fewest  # empty iterations make up the number
    mask = body.mask if high else 0
    return CompiledExpr(
        x, "repeat", (body,), low == 0, mask, low, high, fewest, barrable=body.barrable
    )


def group_of(x: ShapeExpr, parts: tuple[CompiledExpr, ...], *, empty: bool = False) -> CompiledExpr:
    """A group of compiled parts. With `empty`, no part may take a triple."""
    nullable = all(part.nullable for part in parts)
    barrable = any(part.barrable for part in parts)
    return CompiledExpr(
        x, "group", parts, nullable, 0 if empty else mask_of(parts), barrable=barrable
    )


def _some(
    x: ShapeExpr, parts: tuple[CompiledExpr, ...], branches: tuple[Branch, ...]
) -> CompiledExpr:
    nullable = any(part.nullable for part in parts)
    barrable = bool(branches) or any(part.barrable for part in parts)
    return CompiledExpr(
        x, "some", parts, nullable, mask_of(parts), branches=branches, barrable=barrable
    )


def _one(x: ShapeExpr, parts: tuple[CompiledExpr, ...]) -> CompiledExpr:
    return CompiledExpr(x, "one", parts, sum(part.nullable for part in parts) == 1, mask_of(parts))


def without(expr: CompiledExpr, barred: Branch) -> CompiledExpr:
    """The expression in which nothing matches that branch."""
    if not expr.barrable:
        return expr
    x, parts = expr.source, [without(part, barred) for part in expr.parts]
    if expr.kind == "repeat":
        return _repeat(x, parts[0], expr.fewest, expr.high)
    if expr.kind == "group":
        return group_of(x, tuple(parts), empty=not expr.mask)
    if barred in expr.branches:
        parts[barred[-1]] = _NEVER
    return _some(x, tuple(parts), expr.branches)


def with_spares(expr: CompiledExpr, bits: Iterable[int]) -> CompiledExpr:
    """The expression that may also leave out any triples whose class has one of these bits."""
    spares = [CompiledExpr(emptyshape(), "triple", (), True, bit, 0, MANY) for bit in bits]
    if not spares:
        return expr
    parts = expr.parts if expr.kind == "group" and expr.mask else (expr,)
    return group_of(expr.source, (*parts, *spares))


def has_rivals(expr: CompiledExpr) -> bool:
    """Whether a triple that meets one more constraint can spoil a match."""
    return expr.kind == "one" or any(map(has_rivals, expr.parts))


def could_match(expr: CompiledExpr, bits: int) -> bool:
    """False if the expression needs a triple through some constraint that is not among these."""
    if expr.nullable or expr.kind == "triple":
        return expr.nullable or bool(expr.mask & bits)
    quantifier = all if expr.kind == "group" else any
    return quantifier(could_match(part, bits) for part in expr.parts)


def _bounds(c: Cardinality) -> tuple[int, int]:
    """A cardinality's bounds, clamped to MANY. An empty range stays empty at any size."""
    low, high = c
    if not isinstance(high, maxCard):
        return min(low, MANY), MANY
    return (1, 0) if low > high.m else (min(low, MANY), min(high.m, MANY))


def mask_of(exprs: Iterable[CompiledExpr]) -> int:
    """The bits of every constraint through which one of the expressions can take a triple."""
    mask = 0
    for expr in exprs:
        mask |= expr.mask
    return mask


def seen_by(mask: int, counts: Iterable[tuple[int, int]]) -> Bag:
    """The bag in which classes that agree on the mask are one. Class 0 is what cannot be taken."""
    merged: dict[int, int] = {}
    for bits, count in counts:
        if count:
            merged[bits & mask] = merged.get(bits & mask, 0) + count
    return tuple(sorted(merged.items()))


def takes(mask: int, bag: Bag) -> int:
    """The classes that meet the mask, as a bit for each position in the bag."""
    return sum([1 << i for i, (bits, _) in enumerate(bag) if bits & mask])


def positions(bits: int) -> list[int]:
    """The indices of the bits that are set, the lowest first."""
    found = []
    while bits:
        found.append((bits & -bits).bit_length() - 1)
        bits &= bits - 1
    return found


def clusters(masks: Iterable[int]) -> list[tuple[int, list[int]]]:
    """The masks that overlap, directly or through others: each union, with its members' indices."""
    found: list[tuple[int, list[int]]] = []
    seen = 0
    for i, mask in enumerate(masks):
        members = [i]
        if mask & seen:
            touching = [cluster for cluster in found if cluster[0] & mask]
            found = [cluster for cluster in found if not cluster[0] & mask]
            for other, indices in touching:
                mask |= other
                members += indices
        seen |= mask
        found.append((mask, members))
    return found
