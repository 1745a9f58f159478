"""The grammar of ShExC 2.1, with the later ABSTRACT, EXTENDS and RESTRICTS."""

from shacl_oracle.core.names import BLANK_LABEL, IRIREF, PREFIXED_NAME
from shacl_oracle.core.terms import COMMENT, LANGUAGE_TAG, NUMBER, STRING
from shacl_oracle.formats.parsing.lalr import Grammar

_TAG = f"@{LANGUAGE_TAG}"
_COUNT = "[+-]?[0-9]+"
_KEYWORDS = "BASE PREFIX IMPORT START ABSTRACT EXTERNAL EXTENDS RESTRICTS CLOSED EXTRA AND OR NOT"
_CLASSES = {
    "NONLITERAL_KIND": "IRI|BNODE|NONLITERAL",
    "LITERAL_KIND": "LITERAL",
    "LENGTH": "(?:MIN|MAX)?LENGTH",
    "NUMERIC": "(?:MIN|MAX)(?:IN|EX)CLUSIVE|(?:TOTAL|FRACTION)DIGITS",
}
_WORDS = {**{word: word for word in _KEYWORDS.split()}, **_CLASSES}


def _shape_expression(name: str, notes: str) -> str:
    """Inside a triple constraint, the notes that follow belong to the triple constraint."""
    return f"""
?{name}: {name}_and (OR {name}_and)+ -> junction | {name}_and
?{name}_and: {name}_not (AND {name}_not)+ -> junction | {name}_not
?{name}_not: NOT {name}_atom -> negation | {name}_atom
?{name}_atom: {name}_node | {name}_shape | {name}_literal
    | {name}_node {name}_shape -> beside
    | {name}_shape {name}_node -> beside
    | "(" shape_expression ")"
    | "." -> anything
?{name}_node: nonliteral {notes}
?{name}_literal: literal_constraint {notes}
?{name}_shape: shape {notes} | reference
"""


_RULES = rf"""
start: (base | prefix | import | start_shape | declaration | action)*
base: BASE IRIREF
prefix: PREFIX NAME IRIREF
import: IMPORT _iri
start_shape: START "=" inline
declaration: [ABSTRACT] _label restriction* (shape_expression | EXTERNAL)
restriction: RESTRICTS reference
{_shape_expression("shape_expression", "notes -> noted")}
{_shape_expression("inline", "")}
reference: AT_NAME | "@" _label
notes: annotation* action*
annotation: "//" _predicate (_iri | literal)
// With _iri here, CODE would be tried at every brace after an IRI, and read to the end of the text.
action: "%" (IRIREF | NAME) (CODE | "%")

nonliteral: NONLITERAL_KIND _string_facet* -> node | _string_facet+ -> node
literal_constraint: (LITERAL_KIND | _iri | values) (_string_facet | numeric_facet)* -> node
    | numeric_facet+ -> node
_string_facet: length | REGEXP
length: LENGTH NUMBER -> facet
numeric_facet: NUMERIC NUMBER -> facet
values: "[" (_value | stem | wildcard)* "]"
_value: _iri | literal | TAG
stem: (_value | AT) "~" exclusion*
wildcard: "." exclusion+
exclusion: "-" _value [TILDE]
literal: STRING ["^^" _iri] | NUMBER | BOOLEAN

shape: (CLOSED | extra | extension)* "{{" [one_of] "}}"
extra: EXTRA _predicate+
extension: EXTENDS reference
?one_of: each_of ("|" each_of)*
?each_of: unary (";" unary)* ";"?
?unary: triple | bracket | "$" _label (triple | bracket) -> labelled | "&" _label -> inclusion
bracket: "(" one_of ")" [CARDINALITY] notes
triple: [INVERSE] _predicate inline [CARDINALITY] notes
_predicate: _iri | A
_label: _iri | BLANK
_iri: IRIREF | NAME

AT: "@"
TILDE: "~"
INVERSE: "^"
A.2: /a\b/
BOOLEAN.2: /(?:true|false)\b/
NAME.3: /{PREFIXED_NAME}/
AT_NAME.3: /@{PREFIXED_NAME}/
TAG.2: /{_TAG}/
BLANK: /{BLANK_LABEL}/
IRIREF: /{IRIREF}/
STRING: /(?:{STRING})(?:{_TAG})?/
NUMBER.2: /{NUMBER}/
CARDINALITY.2: /[*+?]|\{{\s*{_COUNT}\s*(?:,\s*(?:{_COUNT}|\*)?\s*)?\}}/
REGEXP: /\/(?!\*)(?:[^\/\\\n\r]|\\.)+\/[smixq]*/
CODE: /\{{(?:[^%\\]|\\[\s\S])*%\}}/
%ignore /\s+|{COMMENT}|\/\*[\s\S]*?\*\//
""" + "".join(f"{name}.2: /(?i:{words})\\b/\n" for name, words in _WORDS.items())

_DESCRIPTIONS = {
    **{word: repr(word) for word in _KEYWORDS.split()},
    **dict.fromkeys(("NAME", "IRIREF", "A"), "an IRI"),
    **dict.fromkeys(("NONLITERAL_KIND", "LITERAL_KIND"), "a node kind"),
    **dict.fromkeys(("LENGTH", "NUMERIC", "REGEXP"), "a facet"),
    **dict.fromkeys(("STRING", "BOOLEAN"), "a literal"),
    "AT_NAME": "'@'",
    "TAG": "a language tag",
    "BLANK": "a blank node",
    "NUMBER": "a number",
    "CARDINALITY": "a cardinality",
    "CODE": "code in '{' and '%}'",
}


def _advice(before: str, after: str, expected: set[str]) -> str | None:
    from shacl_oracle.formats.shex.shexc_advice import advice

    return advice(before, after)


SHEXC = Grammar(_RULES, __file__, _DESCRIPTIONS, _advice)
