"""A rule's expression, cut into the parts that the user wrote."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from shacl_oracle.core.expressions import children
from shacl_oracle.core.origins import Origin, Origins, Path
from shacl_oracle.formats.shex import model as m
from shacl_spec.conditions import tripleConstraints
from shacl_spec.constraints import Cardinality, DirectedPredicate, DirectedTripleConstraint
from shacl_spec.syntax import ShapeExpr, triple


@dataclass(frozen=True, eq=False)
class Part:
    """The expression at one place in the rule for a label."""

    x: ShapeExpr
    label: str
    origins: Origins | None
    path: Path = ()

    @cached_property
    def origin(self) -> Origin | None:
        return self.origins.at(self.label, self.path) if self.origins else None

    @cached_property
    def parts(self) -> tuple[Part, ...]:
        return tuple(
            Part(x, self.label, self.origins, (*self.path, i))
            for i, x in enumerate(children(self.x))
        )

    @cached_property
    def written(self) -> m.TripleConstraint | None:
        """The ShEx triple constraint that this part translates, if it is just one."""
        return self.origins.labels[self.label].constraints.get(self.path) if self.origins else None

    @property
    def is_constraint(self) -> bool:
        """Whether the user wrote it as one triple constraint, as `p .` is in ShEx."""
        return isinstance(self.x, triple) or self.written is not None

    @property
    def for_extra(self) -> bool:
        """Whether the translation added it, to take the triples that EXTRA tolerates."""
        return bool(self.origin and self.origin.for_extra)

    @cached_property
    def Xs(self) -> frozenset[DirectedTripleConstraint]:
        return tripleConstraints(self.x)

    @cached_property
    def dp(self) -> DirectedPredicate:
        """Of a triple constraint."""
        return next(iter(self.Xs)).dp

    @property
    def card(self) -> Cardinality:
        """Of a triple constraint."""
        if self.written:
            return self.written.card
        assert isinstance(self.x, triple)
        return self.x.c

    @cached_property
    def constraints(self) -> tuple[Part, ...]:
        """The user's triple constraints within it, in order."""
        if self.is_constraint:
            return () if self.for_extra else (self,)
        return tuple(found for part in self.parts for found in part.constraints)

    def within(self) -> Iterator[Part]:
        yield self
        for part in self.parts:
            yield from part.within()

    def holding(self, X: DirectedTripleConstraint) -> Part:
        """The first of the user's triple constraints that X translates, or is there for."""
        return next(part for part in self.within() if part.is_constraint and X in part.Xs)
