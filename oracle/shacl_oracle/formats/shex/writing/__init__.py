"""Writes ShEx. This module turns rules of the draft into ShExJ, construct for construct.

`folding` and `original` prepare a schema that was in ShEx to begin with, and `compact` writes
either kind as ShExC.
"""

from shacl_oracle.core.expressions import parts
from shacl_oracle.core.model import EXAMPLE, Json
from shacl_oracle.formats.shex import Unsupported
from shacl_oracle.formats.shex.writing.values import joined, term_test, value_constraint
from shacl_oracle.given import term_tests
from shacl_spec import constraints as c
from shacl_spec import syntax as s
from shacl_spec.toolkit import closure_image, union
from shacl_spec.wellformed import SchemaWF, refsRule, refsShapeExpr

CONTEXT = "http://www.w3.org/ns/shex.jsonld"


def shape_iri(label: str) -> str:
    """The IRI that stands for a label of the draft, since ShEx has no bare names."""
    return f"{EXAMPLE}shapes/{label}"


def to_shexj(schema: s.Schema) -> Json:
    """The rules as ShExJ. Raises Unsupported, with the construct, if ShEx cannot say them."""
    if not SchemaWF(schema):
        raise Unsupported("an ill-formed schema")
    if any(_one_of_on_a_cycle(rule, schema) for rule in schema):
        raise Unsupported("a one-of")
    shapes = [{"type": "ShapeDecl", "id": shape_iri(r[0]), "shapeExpr": _shape(r)} for r in schema]
    return {"@context": CONTEXT, "type": "Schema", "shapes": shapes}


def _one_of_on_a_cycle(rule: s.Rule, schema: s.Schema) -> bool:
    """A one-of with one component is that component, except that it makes a cycle ill defined."""
    T, d, _ = rule
    under = union(refsShapeExpr(x) for x in parts(d.x) if isinstance(x, s.oneOf))
    edges = [(r[0], U) for r in schema for U in refsRule(r)] if under else []
    return any(T in closure_image(edges, U) for U in under)


def _shape(rule: s.Rule) -> Json:
    _, d, conditions = rule
    if any(language != term_tests.LANGUAGE for language, _ in conditions):
        raise Unsupported("an extension condition")
    shape: Json = {"type": "Shape"}
    if isinstance(d, s.close):
        shape["closed"] = True
    elif extra := sorted(p.text for p in union(d.o)):
        shape["extra"] = extra
    if (expression := _expression(d.x)) is not None:
        shape["expression"] = expression
    on_focus = [term_test(term_tests.of_condition(text)) for _, text in conditions]
    return {"type": "ShapeAnd", "shapeExprs": [*on_focus, shape]} if on_focus else shape


def _expression(x: s.ShapeExpr) -> Json | None:
    """None stands for the empty shape, which ShExJ cannot nest."""
    match x:
        case s.emptyshape():
            return None
        case s.triple(X, card):
            inverse = {"inverse": True} if c.InverseTripleConstraint(X) else {}
            leaf = {"type": "TripleConstraint", **inverse, "predicate": X.dp.p.text}
            return _repeated(leaf | {"valueExpr": _constraint(X.C)}, card)
        case s.repetition(inner, card):
            return _repeated(_expression(inner), card)
        case s.oneOf(xs) if len(xs) > 1:
            raise Unsupported("a one-of")
    kept = [part for part in map(_expression, x.xs) if part is not None]
    form = "EachOf" if isinstance(x, s.group) else "OneOf"
    whole = {"type": form, "expressions": kept} if len(kept) > 1 else next(iter(kept), None)
    optional = form == "OneOf" and len(kept) < len(x.xs)
    return _repeated(whole, (0, c.maxCard(1))) if optional else whole


def _repeated(x: Json | None, card: c.Cardinality) -> Json | None:
    if not c.inBounds(card[0], card):
        raise Unsupported("an empty cardinality")
    if x is None or card == c.one:
        return x
    if "min" in x:
        raise Unsupported("a cardinality directly on another")
    return x | {"min": card[0], "max": card[1].m if isinstance(card[1], c.maxCard) else -1}


def _constraint(C: c.Constraint) -> Json | str:
    if isinstance(C, c.ValueConstr):
        return value_constraint(C)
    form = "ShapeOr" if isinstance(C, c.or_ | c.nor) else "ShapeAnd"
    inner = joined(form, [*map(shape_iri, C.Ts)])
    return {"type": "ShapeNot", "shapeExpr": inner} if isinstance(C, c.nor | c.nand) else inner
