"""A question that was asked in ShEx, as plain ShExJ for another validator."""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from shacl_oracle.core.model import Json, Question
from shacl_oracle.core.origins import Origins
from shacl_oracle.formats.output.cases import shex_labels
from shacl_oracle.formats.shex import pruning
from shacl_oracle.formats.shex.json_values import Numeral
from shacl_oracle.formats.shex.model import START
from shacl_oracle.formats.shex.node_constraints import unescaped_pattern
from shacl_oracle.formats.shex.reading import ShexSchema
from shacl_oracle.formats.shex.writing import CONTEXT, shape_iri
from shacl_oracle.formats.shex.writing.values import json_number

_OPTIONAL = ("abstract", "restricts", "closed", "extra", "extends", "inverse", "flags")


class Original(NamedTuple):
    shexj: Json
    shapes: Sequence[str]
    """The IRI of the shape for each pair of the question."""


def original(question: Question) -> Original | None:
    """The shapes that the question needs, as the user wrote them, or None if that was not in ShEx.

    There are no imports, which a validator might fetch, and no semantic actions, which the oracle
    skips. Raises Unsupported.
    """
    labels = shex_labels(question)
    return _original(question.origins, tuple(labels)) if labels else None


@lru_cache(maxsize=8)  # the cases of a suite share their schema
def _original(origins: Origins, labels: tuple[str, ...]) -> Original:
    assert isinstance(origins.schema, ShexSchema)
    shapes = pruning.shapes_of(origins.schema.whole.shexj)
    owners = (origins.labels[label].origin.owner for label, _, _ in origins.rules)
    needed = pruning.Dependencies(shapes).reached([*labels, *owners])
    kept = {label: x for label, x in shapes.items() if label in needed and label != START}
    iris = {label: label for label in labels}
    # A shape map for another program cannot be relied on to name the start or a blank node.
    for label in [label for label in iris if label == START or label.startswith("_:")]:
        x = shapes[START]["shapeExpr"] if label == START else label
        if isinstance(x, str) and not x.startswith("_:"):
            iris[label] = x
            continue
        iri = shape_iri(label.removeprefix("_:"))
        while iri in kept:
            iri += "_"
        iris[label], kept[iri] = iri, {"type": "ShapeDecl", "id": iri, "shapeExpr": x}
    shexj = {"@context": CONTEXT, "type": "Schema", "shapes": _plain([*kept.values()])}
    return Original(shexj, [str(iris[label]) for label in labels])


def _plain(value: Any) -> Any:
    """Ordinary JSON, without the keys that ShExJ leaves out when they are empty or false."""
    if isinstance(value, list):
        return [*map(_plain, value)]
    if isinstance(value, Numeral):
        return json_number(value.text)
    if not isinstance(value, dict):
        return str(value) if isinstance(value, str) else value
    return {
        key: unescaped_pattern(x) if key == "pattern" else _plain(x)
        for key, x in value.items()
        if key != "semActs" and (x or key not in _OPTIONAL)
    }
