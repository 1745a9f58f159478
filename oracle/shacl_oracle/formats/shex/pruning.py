"""Removes parts of a ShEx schema, and tidies what is left into a schema again.

A schema is held here as its ShExJ declarations by label, as `writing.folding` makes them, with the
start as one more declaration. Nothing is changed in place.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping
from functools import cached_property
from typing import Any, NamedTuple

from shacl_oracle.core.digraphs import closure
from shacl_oracle.core.model import Json
from shacl_oracle.formats.shex.model import START

Shapes = Mapping[str, Json]

_TRIPLE_EXPRESSIONS = ("expression", "expressions")
EXPRESSIONS = {"shapeExpr", "shapeExprs", "valueExpr", "extends", "restricts", *_TRIPLE_EXPRESSIONS}
"""The keys that hold expressions, where a string refers to a shape or includes triples."""
_ESSENTIAL = ("type", "id", "predicate", "inverse", "max", "flags")
"""The keys that cannot be removed on their own."""


def shapes_of(shexj: Json) -> Shapes:
    start = (
        [{"type": "ShapeDecl", "id": START, "shapeExpr": shexj["start"]}]
        if "start" in shexj
        else []
    )
    return {str(declaration["id"]): declaration for declaration in [*start, *shexj["shapes"]]}


def shexj_of(shapes: Shapes) -> Json:
    start = {"start": shapes[START]["shapeExpr"]} if START in shapes else {}
    return {"type": "Schema", **start, "shapes": [x for T, x in shapes.items() if T != START]}


class Part(NamedTuple):
    """Something that can be removed: the value of a key in an object, or one item of that value."""

    holder: int
    """The `id` of the object, so a part means something only while its schema is alive."""
    key: str
    item: int | None = None


def parts_of(x: Json) -> Iterator[tuple[Part, Any]]:
    """The parts directly within an object, each with its value."""
    for key, value in x.items():
        if key in _ESSENTIAL or value is False or (key == "min" and "predicate" in x):
            continue
        if isinstance(value, list):
            yield from ((Part(id(x), key, i), item) for i, item in enumerate(value))
        else:
            yield Part(id(x), key), value


def within(x: Json) -> Iterator[tuple[Part, Any]]:
    """The expressions and references at any depth within an object."""
    for part, value in parts_of(x):
        if part.key in EXPRESSIONS:
            yield part, value
            if not isinstance(value, str):
                yield from within(value)


def triple_constraints(shapes: Shapes) -> Iterator[tuple[Part, Json]]:
    for declaration in shapes.values():
        yield from (found for found in within(declaration) if _is_constraint(found[1]))


def _is_constraint(x: Json | str) -> bool:
    return not isinstance(x, str) and "predicate" in x


def without(shapes: Shapes, parts: Collection[Part], labels: Collection[str] = ()) -> Shapes:
    """The schema without these parts and declarations, and without the references to the latter.

    A triple constraint that loses its value takes any value, and a declaration that loses its
    whole expression becomes the empty shape.
    """

    def rebuilt(x: Json) -> Json:
        new: Json = {}
        for key, value in x.items():
            if isinstance(value, list):
                items = (child(Part(id(x), key, i), item) for i, item in enumerate(value))
                if (kept := [item for item in items if item is not None]) or not value:
                    new[key] = kept
            elif (value := child(Part(id(x), key), value)) is not None:
                new[key] = value
        return new

    def child(part: Part, value: Any) -> Any:
        if part in parts:
            return None
        if part.key not in EXPRESSIONS:
            return value
        if isinstance(value, str):
            return None if value in labels else value
        return _tidied(rebuilt(value))

    empty = {"shapeExpr": {"type": "Shape"}}
    return {T: empty | rebuilt(x) for T, x in shapes.items() if T not in labels}


def _tidied(x: Json) -> Json | str | None:
    """None for an expression of which nothing is left, and the member of a group of one."""
    for key, partner in (("min", "max"), ("pattern", "flags")):
        if key not in x:
            x.pop(partner, None)
    match x["type"]:
        case "ShapeAnd" | "ShapeOr":
            operands = x.get("shapeExprs", ())
            return x if len(operands) > 1 else next(iter(operands), None)
        case "EachOf" | "OneOf":
            members = x.get("expressions", ())
            if len(members) != 1:
                return x if members else None
            own = {key: value for key, value in x.items() if key not in ("type", "expressions")}
            only: Json | str = members[0]
            if not own:
                return only
            # ShExC reads `(:p .)?` as `:p . ?`, so the group stays only where that is impossible.
            return x if isinstance(only, str) or own.keys() & only.keys() else only | own
        case "ShapeNot":
            return x if "shapeExpr" in x else None
        case "NodeConstraint":
            return x if x.keys() - {"type", "annotations", "semActs"} else None
    return x


class Need(NamedTuple):
    """A use of a declaration. A reference to a shape also admits the shapes that extend it."""

    label: str
    with_descendants: bool


class Dependencies:
    """Which declarations of a schema need which others."""

    def __init__(self, shapes: Shapes) -> None:
        self._shapes = shapes
        self.children: dict[str, list[str]] = defaultdict(list)
        """The declarations that extend each one directly."""
        for label, declaration in shapes.items():
            for parent in _parents(declaration["shapeExpr"]):
                self.children[parent].append(label)

    @cached_property
    def triple_expressions(self) -> dict[str, tuple[str, Json]]:
        """Each labelled triple expression, with the label of the declaration that holds it."""
        return {
            x["id"]: (label, x)
            for label, declaration in self._shapes.items()
            for _, x in within(declaration)
            if not isinstance(x, str) and "id" in x
        }

    def need(self, part: Part, label: str) -> Need:
        """What a reference in this place needs."""
        if part.key in _TRIPLE_EXPRESSIONS:
            return Need(self.triple_expressions.get(label, (label,))[0], False)
        return Need(label, part.key != "extends")

    def _next(self, need: Need) -> Iterator[Need]:
        if need.with_descendants:
            yield Need(need.label, False)
            yield from (Need(child, True) for child in self.children.get(need.label, ()))
        else:
            inside = within(self._shapes.get(need.label, {}))
            yield from (self.need(part, x) for part, x in inside if isinstance(x, str))

    def reached(self, labels: Iterable[str]) -> set[str]:
        """The labels that these need, directly or not, whether they are declared or not."""
        return {need.label for need in closure((Need(T, True) for T in labels), self._next)}

    def between(self, start: str, end: str) -> list[str]:
        """The labels on a shortest way from one declaration to another, if there is a way."""
        ways = {need: [need.label] for need in self._next(Need(start, False))}
        for need in (queue := list(ways)):
            if need == (end, False):
                return ways[need]
            for further in self._next(need):
                if further not in ways:
                    ways[further] = [*ways[need], further.label]
                    queue.append(further)
        return []

    def ancestors(self, labels: Iterable[str]) -> list[str]:
        """The declared labels among these, and all that they extend."""

        def parents(label: str) -> Iterator[str]:
            return (T for T in _parents(self._shapes[label]["shapeExpr"]) if T in self._shapes)

        return closure((T for T in labels if T in self._shapes), parents)


def _parents(x: Json | str) -> Iterator[str]:
    if not isinstance(x, str):
        yield from x.get("extends", ())
        for operand in x["shapeExprs"] if x["type"] == "ShapeAnd" else ():
            yield from _parents(operand)
