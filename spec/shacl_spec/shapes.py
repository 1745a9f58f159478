"""§4.1-4.5. The parts of a well-formed schema."""

from shacl_spec.constraints import (
    DirectedTripleConstraint,
    InverseTripleConstraint,
    ShapeLabel,
    TripleConstraint,
    predDTC,
)
from shacl_spec.context import Context
from shacl_spec.syntax import (
    InclPropSet,
    PropertiesSet,
    Schema,
    ShapeDefinition,
    ShapeExpr,
    close,
    emptyshape,
    repetition,
    shapeDef,
    shapeExpr,
    triple,
)
from shacl_spec.toolkit import Undefined, union
from shacl_spec.wellformed import defs, rule


def shapes(S: Schema) -> frozenset[ShapeLabel]:
    """§4.1. The labels of a well-formed schema."""
    return defs(S)


def expr(T: ShapeLabel, S: Schema) -> ShapeExpr:
    """§4.2. The expression that defines T."""
    return shapeExpr(shapeDef(rule(T, S)))


def incl(ctx: Context, T: ShapeLabel, S: Schema) -> InclPropSet | Undefined:
    """§4.3. The included properties of T."""
    return inclShapeDefinition(ctx, shapeDef(rule(T, S)))


def inclShapeDefinition(ctx: Context, d: ShapeDefinition) -> InclPropSet | Undefined:
    """§4.3. The included properties of a definition."""
    if isinstance(d, close):
        return frozenset()
    if d.o:
        (ips,) = d.o
        return ips
    if ctx.reading.incl_absent == "unspecified":
        return Undefined("inclShapeDefinition", (d,))
    return frozenset()


def properties(x: ShapeExpr) -> PropertiesSet:
    """§4.4. The properties that x constrains on outgoing triples."""
    match x:
        case emptyshape():
            return frozenset()
        case triple(dtc):
            return propertiesTripleConstraint(dtc) if TripleConstraint(dtc) else frozenset()
        case repetition(x1):
            return properties(x1)
        case _:
            return union(map(properties, x.xs))


def propertiesTripleConstraint(tc: DirectedTripleConstraint) -> PropertiesSet:
    """§4.4. The one property of `p::C`."""
    return frozenset({predDTC(tc)})


def invproperties(x: ShapeExpr) -> PropertiesSet:
    """§4.5. The properties that x constrains on incoming triples."""
    match x:
        case triple(dtc) if InverseTripleConstraint(dtc):
            return invpropertiesInverseTripleConstraint(dtc)
        case emptyshape() | triple():
            return frozenset()
        case repetition(x1):
            return invproperties(x1)
        case _:
            return union(map(invproperties, x.xs))


def invpropertiesInverseTripleConstraint(itc: DirectedTripleConstraint) -> PropertiesSet:
    """§4.5. The one property of `^p::C`."""
    return frozenset({predDTC(itc)})
