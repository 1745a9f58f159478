"""A constraint in the user's terms: its text, its shape and its line."""

import re

from shacl_oracle.core.findings import Untested
from shacl_oracle.formats.output.printer import Printer, cardinality
from shacl_oracle.given import term_tests as t
from shacl_oracle.studies.generator.building.outline import Compound, Part, Shape
from shacl_oracle.studies.schemas.targets import Target
from shacl_spec import constraints as c

_LONGEST = 120
_COMMENT = re.compile(r"""("(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*')|(?<!\S)#.*""")
"""Or else a string, in which # starts no comment."""


class Place:
    """A part of a shape or, without one, what the shape asks as a whole."""

    def __init__(self, target: Target, shape: Shape, part: Part | None) -> None:
        self._target, self._shape, self._part = target, shape, part
        self._origin = origin = target.outline.origin(shape.label, part)
        self.line, self.file = (origin.line, origin.file) if origin else (None, None)

    @property
    def identity(self) -> object:
        """The same for the copies that inheritance and inclusion make of what was written once."""
        origin, x = self._origin, self._part
        if origin and origin.span and (x is not None or not self._shape.is_test):
            return origin.span[1:3], origin.file, type(x), isinstance(x, Compound) and x.form
        return self._shape.label, x and x.path

    @property
    def repeats_a_constraint(self) -> bool:
        """Whether it is a rule that the translation made for the value of a triple constraint."""
        return self._part is None and bool(self._origin and self._origin.is_constraint)

    @property
    def owner(self) -> str:
        origins, origin = self._target.outline.origins, self._origin
        return origins.schema.spelled(origin.owner) if origins and origin else self._shape.label

    @property
    def source(self) -> str:
        """The part as written, on one line, or in the notation if it was not read from text."""
        shape, x = self._shape, self._part
        # A node constraint has no place of its own, so the expression that holds it is quoted.
        tested = self._target.schema.shex and shape.test != t.ANYTHING
        if (x is not None or tested) and self._origin and self._origin.source:
            bare = _COMMENT.sub(lambda found: found[1] or "", self._origin.source)
            return cut(re.sub(r"\s*\n\s*|[ \t]{2,}|\t", " ", bare).strip())
        printer = Printer(self._target.prefixes)
        if x is None:
            aspects = ["CLOSED" if self._target.schema.shex else "close"] * shape.closed
            aspects += [printer.test(shape.test)] * (shape.test != t.ANYTHING)
            return cut(" and ".join(aspects))
        if isinstance(x, Compound):
            return "a choice" if x.is_choice else f"a repetition {cardinality(x.card)}"
        Xs = (c.DirectedTripleConstraint(x.dp, C) for C in x.options)
        return cut(" | ".join(map(printer.triple_constraint, Xs))) + cardinality(x.card)

    @property
    def stem(self) -> str:
        """A short name for the place, for use in the id of a case."""
        return f"line-{self.line}" if self.line else self._shape.label

    def __str__(self) -> str:
        what = f"`{source}` in {self.owner}" if (source := self.source) else self.owner
        line = f" at line {self.line}" if self.line else ""
        return what + line + (f" of {self.file}" if self.file else "")

    def untested(self, reason: str) -> Untested:
        where = {"shape": self.owner, "source": self.source}
        return Untested(**where, line=self.line, file=self.file, reason=reason)


def cut(text: str) -> str:
    return text if len(text) <= _LONGEST else f"{text[: _LONGEST - 1]}…"
