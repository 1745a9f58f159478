"""The remedy for each common slip in ShExC, to give in place of a list of expected tokens.

The text around a syntax error is reduced to an outline: its tokens, separated by spaces, with
each IRI written `iri`, each literal `literal` and so on, and with `‸` at the error. The outline
starts with the innermost open bracket, or `top`, and a colon. So `:S { :p ex:~ }` is
`{: iri { iri iri ‸ ~ } end`. A slip is a regular expression that is searched for in the outline.
"""

import re
from collections.abc import Iterator
from itertools import islice

from shacl_oracle.core.names import BLANK_LABEL, IRIREF, PREFIXED_NAME, describe_character
from shacl_oracle.core.terms import COMMENT, LANGUAGE_TAG, NUMBER, STRING

_TOKENS = {
    "skipped": rf"\s+|{COMMENT}|/\*[\s\S]*?\*/",
    "url": r"@?https?://[^\s;]*",
    "action": rf"%\s*(?:{IRIREF}|{PREFIXED_NAME})\s*(?:%|\{{(?:[^%\\]|\\[\s\S])*+%\}})",
    "reference": rf"@\s*(?:{IRIREF}|{BLANK_LABEL}|{PREFIXED_NAME})",
    "iri": rf"{IRIREF}|{BLANK_LABEL}|{PREFIXED_NAME}|a\b",
    "literal": rf"(?:{STRING})(?:@{LANGUAGE_TAG})?|{NUMBER}|(?:true|false)\b",
    "tag": r"@[\w-]+",
    "cardinality": r"[*+?]|\{\s*\d+\s*(?:,\s*(?:\d+|\*)?\s*)?\}",
    "kind": r"(?i:IRI|BNODE|(?:NON)?LITERAL)\b",
    "facet": r"(?i:(?:MIN|MAX)?LENGTH|(?:MIN|MAX)(?:IN|EX)CLUSIVE|(?:TOTAL|FRACTION)DIGITS)\b",
    "pattern": r"/(?!\*)(?:[^/\\\n\r]|\\.)++/[smixq]*",
    "other": r"\w+|//|/\*|\^\^|.",
}
_KEYWORD = "BASE|PREFIX|IMPORT|START|ABSTRACT|EXTERNAL|EXTENDS|RESTRICTS|CLOSED|EXTRA|AND|OR|NOT"
_WORD = rf"(?!(?:{_KEYWORD}) )[A-Z]\w*"
_PROPERTY = r"[{;|(] (?:\^ )?iri"
_VALUE_END = r"(?:iri|kind|reference|pattern|facet literal|[]}.)])"
_NEXT = r"(?:[;|})]|cardinality|end)"
_BEFORE_VALUE = rf"(?:{_PROPERTY}|AND|OR|NOT)"
_CARDINALITY = "a cardinality is written ?, *, +, {2}, {1,3} or {1,}"

# The first that is found wins.
_SLIPS = {
    # Characters and tokens
    r"‸ ` ` `": "remove the Markdown fence",
    r"‸ [“”‘’„«»]": 'write a string in straight quotes, as in "text"',  # noqa: RUF001
    r"‸ [\"']": "the string is not closed on its line",
    r"‸ <": "the IRI has no closing '>' on its line",
    r"‸ /\*": "the comment has no closing */",
    r"url (\S+ )?‸|‸ url": "a whole IRI is written between < and >",
    # Directives
    r"‸ @(PREFIX|BASE)": "ShExC writes PREFIX and BASE with no @ before and no full stop after",
    r"PREFIX (iri )?‸": (
        "the PREFIX before it needs a name and an IRI, as in PREFIX ex: <http://a.example/>"
    ),
    r"^top: .*‸ \.": "ShExC has no full stop after a declaration",
    r"START ‸|START = ‸ (?!tag)": "the start shape is declared as in start = @:S",
    # Value sets
    r"^\[: .*‸ [,|]": "the values of a set are separated by spaces",
    r"‸ [\[{] literal (\. |; )|\[ literal (\. )?‸ (\.|; (literal|cardinality) \])": _CARDINALITY,
    r"^\[: .*‸ (reference|kind)": "a value set lists only terms; join it to this with OR",
    r"^\[: .*‸ -": "an exclusion follows a stem or '.', as in [ex:~ - ex:a]",
    r"^\[: .*‸ ([;})]|end)": "the '[' on line LINE is not closed",
    rf"^\[: .*‸ {_WORD}": "a value in a set is an IRI, a number or a string in quotes",
    r"‸ (PATTERN|~ literal)": "since ShEx 2.0, a pattern is written between slashes",
    r"‸ (tag |literal )?~": "a stem stands in a value set, as in [ex:~]",
    r"\( ‸ literal|\( iri ‸ (iri )+\)": "since ShEx 2.0, a value set is written in [ and ]",
    r"\{ ‸ (literal|,)": _CARDINALITY,
    rf"{_BEFORE_VALUE} ‸ (= )?literal": 'a single value is written as a set, as in ["text"] or [1]',
    r"‸ tag": "a shape is referred to as @:S or @<S>, and a language is written [@en]",
    # Annotations and actions
    r"; ‸ // iri (iri|literal)": "an annotation stands before the ';' of its triple constraint",
    r"; ‸ action": "a semantic action stands before the ';' of its triple constraint",
    r"‸ //|// (iri )?‸": "a comment starts with #, and // starts an annotation such as // :p :o",
    # Facets
    r"facet ‸": "a facet is followed by a bare number, as in MINLENGTH 3",
    r"cardinality ‸ (facet|pattern|AND|OR)": "the cardinality comes last, after the whole value",
    r"cardinality ‸ cardinality": "a triple constraint has only one cardinality",
    r"‸ (MIN|MAX)COUNT": _CARDINALITY,
    r"‸ facet": "a facet follows a datatype or a node kind that it suits, or else AND",
    rf"{_PROPERTY} ‸ \^ (?!iri)": "a pattern is written between slashes, as in /^[A-Z]+$/",
    rf"{_PROPERTY} ‸ (/ iri|pattern iri)": "ShEx has no property paths; nest a shape: :p { :q . }",
    # Shapes
    r"^top: .*iri ‸ =": "a shape's label is followed by its definition, with no '='",
    r"(\{|;|\}) ‸ (CLOSED|EXTRA|EXTENDS)|^top: .*\} (CLOSED|EXTRA( iri)+|EXTENDS reference) ‸": (
        "CLOSED, EXTRA and EXTENDS stand before the '{' of their shape"
    ),
    r"EXTRA (iri )+‸ ,": "the properties after EXTRA are separated by spaces",
    r"EXTENDS reference ‸ (, )?reference": "each parent has its own EXTENDS",
    r"(EXTENDS|RESTRICTS) ‸ iri": "a parent is a reference, as in EXTENDS @:S",
    r"^top: .*‸ (VIRTUAL|&)": "inheritance is now written with ABSTRACT and EXTENDS @:S",
    rf"^top: .*‸ {_WORD} (\{{|CLOSED|EXTRA)": "a shape's label is an IRI, such as :S or <S>",
    r"^top: .*‸ [;,]": "nothing but white space separates one declaration from the next",
    r"^top: .*‸ [])}]": "it closes no bracket",
    r"^top: (.* )?iri (iri )+‸ end|^top: (.* )?\] iri ‸ end": (
        "the last label has no definition, or AND is missing before it"
    ),
    # Triple constraints
    r"‸ , (reference|kind|\[)": "a triple constraint has one value; join several with OR or AND",
    r"‸ ,": "since ShEx 2.0, triple constraints are separated by ';'",
    r"[{;] ‸ ;": "remove this ';', which follows no triple constraint",
    r"[{;|] ‸ (!|NOT) (\^ )?iri": "to forbid a property, write :p . {0}",
    r"‸ !": "negation is written NOT",
    rf"\| (‸ (reference|kind|\[)|iri ‸ {_NEXT})": "values are joined by OR, and not by '|'",
    rf"{_PROPERTY} ‸ {_NEXT}": "a property needs a value before any cardinality; '.' is any value",
    r"(AND|OR) iri ‸ (\.|kind|reference|\[|iri)|; ‸ (AND|OR)": (
        "triple constraints are joined by ';' or '|', and AND and OR join values"
    ),
    r"‸ & &|‸ \| \||\| ‸ \|": "values are joined by AND or OR",
    r"[{;] ‸ reference": "to require another shape of the same node, write @:S AND { … }",
    r"\. ‸ (kind|reference|\[|iri [;}])": "'.' already stands for any value, so remove it or this",
    rf"(?:{_VALUE_END}|cardinality) ‸ \.": "a triple constraint ends with ';', not a full stop",
    rf"{_VALUE_END} ‸ (\[|reference|kind|iri ([;|}})]|cardinality))": (
        "two constraints on one value need AND or OR between them"
    ),
    r"^\{: .*‸ iri (CLOSED |EXTRA (iri )+)*\{": (
        "a ';' or a '}' is missing before it; the last open '{' is on line LINE"
    ),
    rf"^[{{(]: .*(?:{_VALUE_END}|cardinality|literal|action) ‸ (\^ )?iri": (
        "a ';' or a '}' is missing before it"
    ),
    r"^\{: .*‸ (end|START|PREFIX|ABSTRACT|\))": "the '{' on line LINE is not closed",
    r"^\(: .*‸ (end|\})": "the '(' on line LINE is not closed",
    rf"[{{;|] ‸ {_WORD}": "a property is an IRI, such as :name or <name>, or the keyword a",
    rf"{_BEFORE_VALUE} ‸ {_WORD}": (
        "a value is '.', IRI, BNODE, LITERAL, NONLITERAL, a datatype such as xsd:string, "
        "a set in [ and ], or a shape such as @:S"
    ),
    rf"^top: .*‸ {_WORD} {_WORD} {_WORD}": "a comment starts with #",
}


def advice(before: str, after: str) -> str | None:
    """The remedy for a syntax error that lies between these two parts of a schema, if one fits."""
    text, error = before + after, len(before)
    opened: list[re.Match[str]] = []
    earlier: list[str] = []
    later: list[str] = []
    tokens = _tokens(text)
    for token in tokens:
        if token.end() > error:
            later = [*map(_outlined, [token, *islice(tokens, 8)])]
            break
        earlier.append(_outlined(token))
        if token[0] in ("{", "[", "("):
            opened.append(token)
        elif token[0] in ("}", "]", ")"):
            del opened[-1:]
    inside = opened[-1][0] if opened else "top"
    outline = " ".join([f"{inside}:", *earlier[-8:], "‸", *later, "end"])
    for slip, remedy in _SLIPS.items():
        if re.search(slip, outline):
            line = text.count("\n", 0, opened[-1].start()) + 1 if opened else 0
            return remedy.replace("LINE", str(line))
    if not after[:1].isascii():
        return f"ShExC has no use for {describe_character(after[0])}"
    return None


def _tokens(text: str) -> Iterator[re.Match[str]]:
    pattern = "|".join(f"(?P<{kind}>{form})" for kind, form in _TOKENS.items())
    return (token for token in re.finditer(pattern, text) if token.lastgroup != "skipped")


def _outlined(token: re.Match[str]) -> str:
    """A word is put in capitals, which tells it from the name of a kind of token."""
    if token.lastgroup == "other" or token[0].lower() in ("@prefix", "@base"):
        return token[0].upper()
    return str(token.lastgroup)
