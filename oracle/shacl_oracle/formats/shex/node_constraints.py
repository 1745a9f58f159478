"""ShExJ's node constraints, as tests."""

import math
import re
from collections.abc import Callable, Iterator
from decimal import Decimal
from typing import Any

from shacl_oracle.core.errors import InputError, excerpt, unknown
from shacl_oracle.core.model import RDF, XSD, Json
from shacl_oracle.formats.shex.json_values import Numeral, check_keys, members, string, typed
from shacl_oracle.formats.shex.values import FACET_NAMES, KINDS, NOT_PLUS_INF
from shacl_oracle.given import term_tests as t
from shacl_oracle.given.datatypes import number, xsd_name
from shacl_oracle.given.facets import RANGES
from shacl_spec.rdf import Iri, Lit

IriReader = Callable[[Any], Iri]

_STEMS = ("IriStem", "LiteralStem", "LanguageStem")
_VALUES = ("Language", *_STEMS, *(f"{stem}Range" for stem in _STEMS))


def node_test(
    node: Json, iri: IriReader, datatype: IriReader, unknown_test: Callable[[str], t.Test]
) -> t.Test:
    tests: list[t.Test] = []
    if "nodeKind" in node:
        if (kind := string(node["nodeKind"], "nodeKind")) not in KINDS:
            raise InputError(unknown("node kind", kind, KINDS))
        tests.append(t.atom(KINDS[kind].value))
    if "datatype" in node:
        tests.append(t.atom("datatype", dt := datatype(node["datatype"])))
        if xsd_name(dt.text) in ("float", "double"):
            tests.append(NOT_PLUS_INF)
    if "values" in node:
        values = [_value(value, iri, datatype) for value in members(node, "values")]
        terms = t.among(u for u in values if not isinstance(u, t.Test))
        tests.append(t.any_of([terms, *(x for x in values if isinstance(x, t.Test))]))
    return t.all_of([*tests, *_facets(node, unknown_test)])


def _facets(node: Json, unknown_test: Callable[[str], t.Test]) -> Iterator[t.Test]:
    for key, name in FACET_NAMES.items():
        if key in node and key != "pattern":
            value = node[key]
            if type(value) is not int and not isinstance(value, Numeral):
                raise InputError(f"{key} must be a number")
            text = value.text if isinstance(value, Numeral) else str(value)
            yield t.atom(name, _bound(text) if name in RANGES else Lit(text, _type_of(text)))
    if "pattern" in node:
        flags = string(node.get("flags", ""), "flags")
        pattern = unescaped_pattern(node["pattern"])
        try:
            yield t.atom("pattern", pattern, *filter(None, [flags]))
        except t.Unmatchable as failure:
            yield unknown_test(f"{failure.pattern}, {excerpt(pattern)}")
    elif "flags" in node:
        raise InputError("flags need a pattern")


def _type_of(numeral: str) -> str:
    return XSD + (
        "double" if "e" in numeral.lower() else "decimal" if "." in numeral else "integer"
    )


def _bound(text: str) -> Lit:
    """One spelling for each bound, since ShExJ writes ShExC's `05.50` and `5.5E0` as `5.5`."""
    if "e" not in text.lower():
        exact = Decimal(text)
    elif math.isfinite(double := float(text)) and number("float", repr(double)) == double:
        exact = Decimal(double)
    else:
        return Lit(text, XSD + "double")
    text = format(exact, "f")
    text = text.rstrip("0").rstrip(".") if "." in text else text
    return Lit(text, _type_of(text))


def unescaped_pattern(pattern: Any) -> str:
    """ShEx adds numeric escapes and `\\/` to XPath, and undoes them first."""

    def plain(escape: re.Match[str]) -> str:
        if len(escape[1]) == 1:
            return "/" if escape[1] == "/" else escape[0]
        if int(escape[1][1:], 16) > 0x10FFFF:
            raise InputError(f"{escape[0]} is no character")
        return chr(int(escape[1][1:], 16))

    escapes = r"(?s)\\(u[0-9A-Fa-f]{4}|U[0-9A-Fa-f]{8}|.)"
    return string(re.sub(escapes, plain, string(pattern, "a pattern")), "a pattern")


def term(value: Any, iri: IriReader, datatype: IriReader) -> Iri | Lit:
    if not isinstance(value, dict):
        return iri(value)
    check_keys(value, "a literal", "value language? type?")
    lexical = string(value["value"], "the value of a literal")
    if "language" not in value:
        return Lit(lexical, datatype(value.get("type", XSD + "string")).text)
    if "type" in value and iri(value["type"]).text != RDF + "langString":
        raise InputError("a literal cannot have both a language and a type")
    return Lit(lexical, RDF + "langString", _tag(value["language"]))


def _tag(value: Any) -> str:
    if not re.fullmatch("[A-Za-z]+(-[A-Za-z0-9]+)*", tag := string(value, "a language tag")):
        raise InputError(f"{excerpt(tag)} is not a language tag")
    return tag.lower()


def _value(value: Any, iri: IriReader, datatype: IriReader) -> Iri | Lit | t.Test:
    if not isinstance(value, dict) or "value" in value:
        return term(value, iri, datatype)
    form = typed(value, "a value", _VALUES)
    if form == "Language":
        check_keys(value, form, "type languageTag")
        return t.atom("language", _tag(value["languageTag"]))
    if form in _STEMS:
        check_keys(value, form, "type stem")
        return _stem(form, value["stem"], iri)
    check_keys(value, form, "type stem exclusions")
    form = form.removesuffix("Range")
    excluded = t.any_of(_exclusion(form, x, iri) for x in members(value, "exclusions"))
    wildcard = value["stem"] == {"type": "Wildcard"}
    return t.all_of(
        [t.ANYTHING if wildcard else _stem(form, value["stem"], iri), t.negated(excluded)]
    )


def _stem(form: str, stem: Any, iri: IriReader) -> t.Test:
    if form == "IriStem":
        return t.all_of([t.atom("iri"), t.atom("startsWith", iri(stem).text)])
    if form == "LiteralStem":
        return t.all_of([t.atom("literal"), t.atom("startsWith", string(stem, "a stem"))])
    return t.atom("languageStem", "" if stem == "" else _tag(stem))


def _exclusion(form: str, value: Any, iri: IriReader) -> t.Test:
    if isinstance(value, dict):
        check_keys(value, typed(value, "an exclusion", [form]), "type stem")
        return _stem(form, value["stem"], iri)
    if form == "IriStem":
        return t.among([iri(value)])
    if form == "LiteralStem":
        return t.all_of([t.atom("literal"), t.atom("text", string(value, "an exclusion"))])
    return t.atom("language", _tag(value))
