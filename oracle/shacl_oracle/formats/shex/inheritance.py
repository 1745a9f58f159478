"""Who extends whom, for ShEx's EXTENDS and ABSTRACT. docs/shex.md has the definition.

A label that is extended is declared as a main shape, perhaps AND some restrictions.
"""

from collections import defaultdict
from collections.abc import Iterator

from shacl_oracle.core import limits
from shacl_oracle.core.digraphs import closure
from shacl_oracle.core.errors import InputError, excerpt
from shacl_oracle.core.origins import Origin
from shacl_oracle.formats.shex import Unsupported
from shacl_oracle.formats.shex import model as m
from shacl_oracle.given.term_tests import ANYTHING

_ASTRAY = "an EXTENDS that is under an OR, or is the second in an AND"
_NO_SHAPE = "an EXTENDS of something that is not declared as a shape"


class Hierarchy:
    def __init__(self, declared: m.Declarations) -> None:
        self._declared = declared
        self._children: dict[str, list[str]] = defaultdict(list)
        self._astray: dict[str, m.Place] = {}
        """Parents of a shape that is not the main one of its label. The sources differ on these."""
        self._ancestors: dict[m.Shape, list[str]] = {}
        self._mains: dict[str, m.ShapeExpression | None] = {}
        self._listed = 0
        for label, x in declared.shapes.items() if declared.inherits else ():
            for shape in _operands(x) if label != m.START else ():
                for parent in shape.parents:
                    if shape is self.main_shape(label):
                        self._children[parent.label].append(label)
                    else:
                        self._astray.setdefault(*parent)

    def main_shape(self, label: str) -> m.Shape | None:
        """None stands also for an empty one beside a restriction."""
        main = self._main(label)
        return main if isinstance(main, m.Shape) else None

    def origin_of(self, label: str) -> Origin:
        """Where a shape is declared, with its restrictions."""
        return self._declared.origins[label]

    def restrictions(self, label: str) -> list[m.ShapeExpression]:
        main = self._main(label)
        return [x for x in _conjuncts(self._declared.shapes[label]) if x is not main]

    def parents(self, label: str) -> tuple[str, ...]:
        main = self.main_shape(label)
        return tuple(parent.label for parent in main.parents) if main else ()

    def children(self, label: str) -> list[str]:
        if label in self._astray:
            raise Unsupported(_ASTRAY, self._astray[label])
        return self._children.get(label, [])

    def ancestors(self, shape: m.Shape) -> list[str]:
        """Each one once, the furthest first."""
        if shape.parents and shape not in self._ancestors:
            if self._listed > limits.SHEX_COPIES:
                raise too_many_copies()
            found = closure(self._checked(shape), self._checked_parents)
            self._listed += len(found)
            if any(self.main_shape(label) is shape for label in found):
                raise shape.parents[0].place.error(f"{excerpt(shape.owner)} extends itself")
            self._ancestors[shape] = found[::-1]
        return self._ancestors.get(shape, [])

    def expressions(self, shape: m.Shape) -> list[tuple[str | None, m.TripleExpression]]:
        """Those among which a node's triples are shared, each with the ancestor it comes from."""
        shapes = [*((T, self.main_shape(T)) for T in self.ancestors(shape)), (None, shape)]
        return [(T, x.expression) for T, x in shapes if x and x.expression]

    def inherited_restrictions(self, shape: m.Shape) -> list[tuple[str, m.ShapeExpression]]:
        return [(T, x) for T in self.ancestors(shape) for x in self.restrictions(T)]

    def _main(self, label: str) -> m.ShapeExpression | None:
        if label in self._mains:
            return self._mains[label]
        conjuncts = _conjuncts(self._declared.shapes[label])
        # The reader turns an empty shape in an AND into ANYTHING.
        shapes = [x for x in conjuncts if isinstance(x, m.Shape) or x is ANYTHING]
        extending = [x for x in shapes if isinstance(x, m.Shape) and x.parents]
        main = self._mains[label] = next(iter(extending or shapes), None)
        return main

    def _checked_parents(self, label: str) -> Iterator[str]:
        if main := self.main_shape(label):
            yield from self._checked(main)

    def _checked(self, shape: m.Shape) -> Iterator[str]:
        for parent in shape.parents:
            if parent.label not in self._declared.shapes:
                raise m.Undeclared(parent)
            if self._main(parent.label) is None:
                raise Unsupported(_NO_SHAPE, parent.place, excerpt(parent.label))
            yield parent.label


def too_many_copies() -> InputError:
    return InputError(
        f"the schema is over the limit of {limits.SHEX_COPIES:,} parts that have to be copied for "
        "&, for EXTENDS, or to combine node constraints"
    )


def _conjuncts(x: m.ShapeExpression) -> Iterator[m.ShapeExpression]:
    if isinstance(x, m.Junction) and x.every:
        for part in x.parts:
            yield from _conjuncts(part)
    else:
        yield x


def _operands(x: m.ShapeExpression) -> Iterator[m.Shape]:
    if isinstance(x, m.Junction):
        for part in x.parts:
            yield from _operands(part)
    elif isinstance(x, m.Shape):
        yield x
