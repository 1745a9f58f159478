"""The ShExJ that `to_shexj` gives, as ShExC, which many runners of the ShEx suite read instead."""

import re

from shacl_oracle.core.model import Json
from shacl_oracle.formats.output.printer import quote

_NOT_FACETS = ("type", "nodeKind", "datatype", "values", "pattern", "flags")


def to_shexc(shexj: Json) -> str:
    return "".join(f"<{d['id']}> {_shape_expression(d['shapeExpr'])}\n" for d in shexj["shapes"])


def _shape_expression(x: Json | str) -> str:
    if isinstance(x, str):
        return f"@<{x}>"
    match x["type"]:
        case "ShapeNot":
            return f"(NOT {_shape_expression(x['shapeExpr'])})"
        case "ShapeAnd" | "ShapeOr":
            word = " AND " if x["type"] == "ShapeAnd" else " OR "
            return f"({word.join(map(_shape_expression, x['shapeExprs']))})"
        case "NodeConstraint":
            return _node_constraint(x)
    head = ["CLOSED"] * x.get("closed", False) + [f"EXTRA <{p}>" for p in x.get("extra", ())]
    return " ".join([*head, "{", *([_triples(x["expression"])] if "expression" in x else []), "}"])


def _triples(x: Json) -> str:
    if x["type"] == "TripleConstraint":
        value = _shape_expression(x["valueExpr"]) if "valueExpr" in x else "."
        text = f"{'^' * x.get('inverse', False)}<{x['predicate']}> {value}"
    else:
        separator = " ; " if x["type"] == "EachOf" else " | "
        text = f"({separator.join(map(_triples, x['expressions']))})"
    return f"{text} {{{x['min']},{'' if x['max'] < 0 else x['max']}}}" if "min" in x else text


def _node_constraint(x: Json) -> str:
    words = [x["nodeKind"].upper()] if "nodeKind" in x else []
    words += [f"<{x['datatype']}>"] if "datatype" in x else []
    words += [f"[{' '.join(map(_value, x['values']))}]"] if "values" in x else []
    words += [f"{key.upper()} {value}" for key, value in x.items() if key not in _NOT_FACETS]
    words += [f"/{_pattern(x['pattern'])}/{x.get('flags', '')}"] if "pattern" in x else []
    return " ".join(words)


def _pattern(pattern: str) -> str:
    """ShExC's grammar has few escapes, so the backslash of any other is written by its code."""

    def escaped(token: re.Match[str]) -> str:
        if token[0][0] != "\\":
            return f"\\u{ord(token[0]):04X}"
        return token[0] if token[0][1] in "nrt\\|.?*+(){}$-[]^" else f"\\u005C{token[0][1]}"

    return re.sub(r"\\.|[/\x00-\x1f]", escaped, pattern)


def _value(v: Json | str) -> str:
    if isinstance(v, str):
        return f"<{v}>"
    if "languageTag" in v:
        return f"@{v['languageTag']}"
    if "stem" in v:
        stems = {"IriStem": f"<{v['stem']}>", "LanguageStem": f"@{v['stem']}"}
        return stems.get(v["type"], quote(v["stem"])) + "~"
    if "language" in v:
        return f"{quote(v['value'])}@{v['language']}"
    return quote(v["value"]) + (f"^^<{v['type']}>" if "type" in v else "")
