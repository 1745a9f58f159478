"""§3.2-3.11, §3.23-3.24 and §3.33-3.39. Schemas, rules and shape expressions."""

from __future__ import annotations

from typing import TypeAlias

from shacl_spec.constraints import (
    OPTIONAL,
    Cardinality,
    DirectedTripleConstraint,
    InverseTripleConstraint,
    ShapeLabel,
    TripleConstraint,
    none,
)
from shacl_spec.rdf import IRI, fst, snd, trd
from shacl_spec.toolkit import value


@value
class close:
    """§3.5. A shape that admits no other outgoing triples."""

    x: ShapeExpr


@value
class open:
    """§3.5. A shape that admits other properties, and extra values of the included ones."""

    o: OPTIONAL[InclPropSet]
    x: ShapeExpr


ShapeDefinition: TypeAlias = close | open
"""§3.5. The right-hand side of a rule."""


def shapeExpr(d: ShapeDefinition) -> ShapeExpr:
    """§3.5. The expression of a definition of either form."""
    return d.x


ClosedShape: TypeAlias = close
"""§3.6. The closed definitions."""

OpenShape: TypeAlias = open
"""§3.7. The open definitions."""

PropertiesSet: TypeAlias = frozenset[IRI]
"""§3.9. Some properties."""

InclPropSet: TypeAlias = PropertiesSet
"""§3.8. The properties whose unmatched values an open shape tolerates."""


@value
class emptyshape:
    """§3.10. Takes no triples."""


@value
class triple:
    """§3.10. Takes a number of triples on one property."""

    dtc: DirectedTripleConstraint
    c: Cardinality


@value
class someOf:
    """§3.10. A choice."""

    xs: tuple[ShapeExpr, ...]


@value
class oneOf:
    """§3.10. A choice that is meant to be exclusive."""

    xs: tuple[ShapeExpr, ...]


@value
class group:
    """§3.10. Shares the triples among its components."""

    xs: tuple[ShapeExpr, ...]


@value
class repetition:
    """§3.10. Shares the triples among copies of one expression."""

    x: ShapeExpr
    c: Cardinality


ShapeExpr: TypeAlias = emptyshape | triple | someOf | oneOf | group | repetition
"""§3.10. A description of a set of triples around a node."""

EmptyShape: TypeAlias = emptyshape
"""§3.11. The one empty expression."""


def NegatedTripleConstraint(x: ShapeExpr) -> bool:
    """§3.23. Whether x is what `!p::C` abbreviates."""
    return isinstance(x, triple) and TripleConstraint(x.dtc) and x.c == none


def NegatedInverseTripleConstraint(x: ShapeExpr) -> bool:
    """§3.24. Whether x is what `!^p::C` abbreviates."""
    return isinstance(x, triple) and InverseTripleConstraint(x.dtc) and x.c == none


SomeOfShape: TypeAlias = someOf
"""§3.33. `E | E`."""

OneOfShape: TypeAlias = oneOf
"""§3.34. `E @ E`."""

GroupShape: TypeAlias = group
"""§3.35. `E, E`."""

RepetitionShape: TypeAlias = repetition
"""§3.36. `(E)[m;M]`."""

ExtLangName: TypeAlias = str
"""§3.38. The name of an extension language."""

ExtDefinition: TypeAlias = str
"""§3.39. A program in such a language."""

ExtensionCondition: TypeAlias = tuple[ExtLangName, ExtDefinition]
"""§3.37. A test that lies outside the core language."""

Rule: TypeAlias = tuple[ShapeLabel, ShapeDefinition, tuple[ExtensionCondition, ...]]
"""§3.3. Gives a label its meaning."""

Schema: TypeAlias = tuple[Rule, ...]
"""§3.2. One or more rules, in order."""


def shapeLabel(r: Rule) -> ShapeLabel:
    """§3.3. The label that a rule defines."""
    return fst(r)


def shapeDef(r: Rule) -> ShapeDefinition:
    """§3.3. What it defines the label as."""
    return snd(r)


def extConds(r: Rule) -> tuple[ExtensionCondition, ...]:
    """§3.3. The extension conditions that it adds."""
    return trd(r)
