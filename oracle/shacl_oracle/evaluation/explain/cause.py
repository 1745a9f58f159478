"""One broken condition, and the place in the user's schema that it concerns."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from shacl_oracle.formats.shex.model import Shape
from shacl_spec.rdf import TERM

Pair = tuple[TERM, str]
"""A node and the label of a rule."""


class Declared(NamedTuple):
    """A ShEx declaration. The translation may have several rules for it, or none."""

    label: str
    alone: bool = False
    """Whether the shapes that extend it do not count for it."""


Subject = str | Declared | Shape
"""What a node can fail: a rule of the notation, a ShEx declaration, or an inline ShEx shape."""

Failure = tuple[TERM, Subject]


class Quote(NamedTuple):
    """A constraint as the user wrote it. A schema that was not read from text has no lines."""

    source: str | None
    line: int | None = None
    file: str | None = None
    inherited_from: str | None = None


@dataclass(frozen=True)
class Cause:
    condition: str
    """Its Z name."""
    message: str
    quote: Quote
    predicate: str | None = None
    needs: tuple[Failure, ...] = ()
    """The failures at other nodes, or of other shapes, that lie behind this one."""
    root: bool = True
    """Whether something is wrong here that no such failure accounts for."""
    withheld: bool = False
    """Whether it arises because the typing withholds a shape that a value could have."""
    branches: tuple[tuple[str, tuple["Cause", ...]], ...] = ()
    """For a choice, each branch with the reasons why it fails."""

    def with_branches(self) -> Iterator["Cause"]:
        """This cause and those of its branches, at any depth."""
        yield self
        for _, causes in self.branches:
            for cause in causes:
                yield from cause.with_branches()
