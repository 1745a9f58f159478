"""The grammar of the notation, and advice on its usual mistakes."""

import re

from shacl_oracle.core.names import IRIREF, LOCAL_CHAR, NAME_CHAR, PREFIX
from shacl_oracle.core.terms import COMMENT, NUMBER, STRING
from shacl_oracle.formats.parsing.lalr import Grammar

KEYWORDS = frozenset(
    "open close emptyshape group someOf oneOf iri blank literal nonliteral "  # noqa: SIM905
    "or and unbound true false".split()
)
IDENTIFIER = rf"[^\W\d]{NAME_CHAR}*"
# Unlike in Turtle, `::` ends a name, since it separates a property from its constraint.
_NAME = rf"{PREFIX}(?:{LOCAL_CHAR}(?:(?:\.+|:)?{LOCAL_CHAR})*)?"
_LITERAL = (
    rf"(?:{STRING})(?:@[A-Za-z][A-Za-z0-9-]*|\^\^(?:{IRIREF}|{_NAME}))?|{NUMBER}|true\b|false\b"
)

# It accepts a little too much, so that the builder can say what is wrong.
_GRAMMAR = rf"""
start: (prefix | rule)*
prefix: _PREFIX (NAME | IRIREF) IRIREF "."?
rule: WORD "=" (OPEN [included] | CLOSE) expr extension*
included: "{{" (_iri ","?)* "}}"
extension: "%" WORD LITERAL | "%" "[" test "]" -> focus_test

?expr: sequence (CHOICE sequence)*
?sequence: unit ("," unit)*
?unit: [NOT] [INVERSE] _iri _OF constraint [cardinality] -> triple
     | "(" expr ")" [cardinality] -> bracket
     | (GROUP | SOMEOF | ONEOF) "(" expr ")" -> single
     | "emptyshape" -> empty
cardinality: "[" COUNT ";" (COUNT | STAR | UNBOUND) "]"

?constraint: (IRI | BLANK | LITERAL_KIND | NONLITERAL) -> kind
     | values
     | "[" test "]" -> tested
     | _iri ("(" facet ("," facet)* ")")? -> datatype
     | [NOT] labels -> shapes
     | [NOT] "(" labels ")" -> bracketed_shapes
     | [NOT] AND "(" WORD ")" -> single_and
labels: WORD ((OR | AND) WORD)*
facet: WORD "=" LITERAL
values: "{{" (_term ","?)* "}}"
_term: _iri | LITERAL
_iri: NAME | IRIREF

?test: conjunction (OR conjunction)*
?conjunction: factor (AND factor)*
?factor: NOT operand | operand
?operand: values | "(" test ")" | WORD ("(" _term ("," _term)* ")")? -> atom

OPEN: "open"
CLOSE: "close"
GROUP: "group"
SOMEOF: "someOf"
ONEOF: "oneOf"
IRI: "iri"
BLANK: "blank"
LITERAL_KIND: "literal"
NONLITERAL: "nonliteral"
OR: "or"
AND: "and"
UNBOUND: "unbound"
_OF.3: "::"
NOT: "!"
INVERSE: "^"
STAR: "*"
CHOICE: "|" | "@" | "•"
COUNT: /[0-9]+/
_PREFIX.3: /@?(?i:prefix)(?=\s+[^\s=]*:)/
NAME.2: /{_NAME}/
LITERAL.1: /{_LITERAL}/
IRIREF: /{IRIREF}/
WORD: /{IDENTIFIER}/
%ignore /\s+|{COMMENT}/
"""

_DESCRIPTIONS = {
    "NAME": "an IRI",
    "IRIREF": "an IRI",
    "WORD": "a name",
    "LITERAL": "a literal",
    "COUNT": "a number",
    "CHOICE": "'|' or '@'",
    "_PREFIX": "PREFIX",
}


def _advice(before: str, after: str, expected: set[str]) -> str | None:
    before = before[-200:]
    if after.startswith("```"):
        return "remove the Markdown fence"
    if re.search(r"(?i)=\s*closed\b(\s*\S*)?$", before + re.split(r"\s", after)[0]):
        return "a closed shape is written with 'close', as in S = close :p::iri"
    if "'['" in expected or before.rstrip().endswith(")"):
        short = {"*": "[0;*]", "+": "[1;*]", "?": "[0;1]"}.get(after[:1])
        if counts := re.match(r"\{\s*(\d+)\s*(,?)\s*(\d*)\*?\s*\}", after):
            short = f"[{counts[1]};{counts[3] or ('*' if counts[2] else counts[1])}]"
        if short and not before.rstrip().endswith("::"):
            return f"a cardinality is written [min;max], so this one is {short}"
    if re.search(r"\[\s*(\d+\s*;?\s*)?$", before) and expected & {"a number", "';'"}:
        return "a cardinality is written [min;max], such as [0;1] or [0;*]"
    return None


NOTATION = Grammar(_GRAMMAR, __file__, _DESCRIPTIONS, _advice)
