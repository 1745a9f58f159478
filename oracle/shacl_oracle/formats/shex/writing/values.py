"""Value constraints, and tests on terms, as ShExJ's shape expressions."""

import re
from decimal import Decimal
from typing import TypeVar

from shacl_oracle.core.model import XSD, Json
from shacl_oracle.core.terms import LANGUAGE_TAG
from shacl_oracle.formats.shex import Unsupported
from shacl_oracle.formats.shex.patterns import to_xpath
from shacl_oracle.formats.shex.values import check_comparable
from shacl_oracle.given import term_tests as t
from shacl_spec import constraints as c
from shacl_spec.rdf import Iri, Lit

X = TypeVar("X")

_STEMS: dict[t.Test, str] = {t.Atom("iri"): "IriStem", t.Atom("literal"): "LiteralStem"}
_ABSOLUTE = re.compile(r'[A-Za-z][A-Za-z0-9+.-]*:[^\x00-\x20<>"{}|^`\\]*')
_LANGUAGE_TAG = re.compile(LANGUAGE_TAG)


def value_constraint(C: c.ValueConstr) -> Json:
    match C:
        case c.kind(kind):
            return term_test(t.Atom(kind.value))
        case c.datatype(dt, optional):
            facets = {name: value for facet in optional for name, value in facet}
            check_comparable(dt, facets)
            written = {
                name.lower(): to_xpath(value.lexical)
                if name == "pattern"
                else json_number(value.lexical)
                for name, value in facets.items()
            }
            return _node(datatype=dt.text, **written)
    if isinstance(C.vs, frozenset):
        return term_test(t.among(C.vs))
    assert isinstance(C.vs, t.Test)
    if t.of_blank_nodes(C.vs) is False:
        return term_test(C.vs)
    return term_test(t.all_of([t.Not(t.Atom("blank")), C.vs]))  # a value set has no blank nodes


def term_test(test: t.Test) -> Json:
    """A shape expression that holds of the terms that pass the test."""
    match test:
        case t.Not(t.NOTHING):
            return {"type": "Shape"}
        case t.NOTHING:  # ShExJ has no empty list of values
            return term_test(t.Not(t.ANYTHING))
        case t.Among(terms):
            return _node(values=[*map(_value, terms)])
        case t.Not(inner):
            return {"type": "ShapeNot", "shapeExpr": term_test(inner)}
        case t.Or(tests):
            return joined("ShapeOr", [*map(term_test, tests)])
        case t.And((kind, t.Atom("startsWith", (stem,)), *rest)) if _is_stem(kind, stem[0]):
            first = _node(values=[{"type": _STEMS[kind], "stem": stem[0]}])
            return joined("ShapeAnd", [first, *map(term_test, rest)])
        case t.And(tests):
            return joined("ShapeAnd", [*map(term_test, tests)])
    assert isinstance(test, t.Atom)
    return _atom(test.name, *(argument[0] for argument in test.arguments))


def joined(form: str, parts: list[X]) -> X | Json:
    """A ShapeAnd or a ShapeOr, which ShExJ does not allow around a single part."""
    return parts[0] if len(parts) == 1 else {"type": form, "shapeExprs": parts}


def _is_stem(kind: t.Test, text: str) -> bool:
    """Whether a test of the kind, with one on how the text starts, can be written as a stem."""
    return kind == t.Atom("literal") or (kind in _STEMS and bool(_ABSOLUTE.fullmatch(text)))


def _atom(name: str, text: str = "", flags: str = "") -> Json:
    match name:
        case "iri" | "blank" | "literal" | "nonliteral":
            return _node(nodeKind="bnode" if name == "blank" else name)
        case "datatype":
            return _node(datatype=text)
        case "language" if _LANGUAGE_TAG.fullmatch(text):
            return _node(values=[{"type": "Language", "languageTag": text.lower()}])
        case "languageStem" if _LANGUAGE_TAG.fullmatch(text) or not text:
            return _node(values=[{"type": "LanguageStem", "stem": text.lower()}])
        case "language" | "languageStem":
            raise Unsupported("a language tag that is not one")
        case "text" | "startsWith":
            escaped = re.sub(r"[\\|.?*+(){}$\[\]^]", r"\\\g<0>", text)
            return _node(pattern=f"^{escaped}{'$' * (name == 'text')}")
        case "pattern" if set(flags) <= set("smix"):
            return _node(pattern=text or "^", **({"flags": flags} if flags else {}))
        case "pattern":
            raise Unsupported("a pattern flag that ShEx lacks")
        case "unknown":
            raise Unsupported("a test that cannot be run")
    return _node(**{name.lower(): json_number(text)})


def _node(**fields: object) -> Json:
    return {"type": "NodeConstraint", **fields}


def _value(u: Iri | Lit) -> Json | str:
    if isinstance(u, Iri):
        return u.text
    if u.language:
        return {"value": u.lexical, "language": u.language}
    return {"value": u.lexical} | ({} if u.datatype == XSD + "string" else {"type": u.datatype})


def json_number(lexical: str) -> int | float:
    """Raises Unsupported where JSON would round the number."""
    exact = Decimal(lexical)
    if not exact.is_finite() or Decimal(repr(float(exact))) != exact:
        raise Unsupported("a bound that a JSON number cannot hold")
    return int(exact) if exact == int(exact) else float(exact)
