"""The grammar of a SPARQL 1.1 ASK or SELECT query."""

import re
from contextlib import suppress
from functools import cache, cached_property, lru_cache
from itertools import accumulate
from typing import Any, cast

from lark import Lark, Token, Tree, UnexpectedInput, UnexpectedToken

from shacl_oracle.core.errors import InputError, excerpt
from shacl_oracle.core.model import Prefixes
from shacl_oracle.core.names import BLANK_LABEL, NAME_CHAR, PREFIXED_NAME
from shacl_oracle.core.terms import COMMENT, LANGUAGE_TAG, STRING, UNSIGNED_NUMBER

THIS = "this"
_RETRIES = 20


class Node(Tree[Any]):
    children: list[Any]  # the grammar says what each is

    @cached_property
    def variables(self) -> set[str]:
        """The variables in this tree. NOW() counts as `$this`: it too varies with the question."""
        is_now = self.data == "call" and self.children == ["NOW"]
        return {THIS} if is_now else _variables(self.children)


def _variables(part: Any) -> set[str]:
    if type(part) in (list, tuple):
        return set().union(*map(_variables, part))
    return part.variables if isinstance(part, Node) else {part} if is_variable(part) else set()


def is_variable(part: Any) -> bool:
    """Whether this is a variable, which is a plain str. An operator or keyword is a Token."""
    return type(part) is str


_GRAMMAR = r"""
start: (prefix | base)* (ask | select)
prefix: "PREFIX"i PNAME IRIREF
base: "BASE"i IRIREF
ask: "ASK"i dataset* _body
dataset: "FROM"i "NAMED"i? _iri
select: "SELECT"i [DISTINCT | REDUCED] columns _body
columns: "*" | (VAR | "(" bind ")")+
_body: "WHERE"i? group keys having order slice [values]
keys: ("GROUP"i "BY"i (VAR | _call | "(" (_expr | bind) ")")+)?
having: ("HAVING"i _constraint+)?
order: ("ORDER"i "BY"i (VAR | _constraint | "ASC"i _bracket | descending)+)?
descending: "DESC"i _bracket
slice: (limit offset? | offset limit?)?
limit: "LIMIT"i NUMBER
offset: "OFFSET"i NUMBER
bind: _expr "AS"i VAR

group: "{" (select | triples? (_element "."? triples?)*) "}"
_element: union | optional | minus | graph | service | filter | values | "BIND"i "(" bind ")"
union: group ("UNION"i group)*
optional: "OPTIONAL"i group
minus: "MINUS"i group
graph: "GRAPH"i (VAR | _iri) group
service: "SERVICE"i "SILENT"i? (VAR | _iri) group
filter: "FILTER"i _constraint
values: "VALUES"i (VAR "{" cell* "}" | "(" VAR* ")" "{" row* "}")
cell: _datum
row: "(" _datum* ")"
_datum: _iri | _literal | UNDEF

triples: about ("." about)* "."?
about: _term _arcs | (blank | collection) _arcs?
_arcs: arc (";" arc?)*
arc: (VAR | path) _object ("," _object)*
_object: _term | blank | collection
_term: VAR | _iri | _literal | LABEL | anonymous | nil
anonymous: "[" "]"
nil: "(" ")"
blank: "[" _arcs "]"
collection: "(" _object+ ")"
?path: sequence ("|" sequence)*
?sequence: step ("/" step)*
?step: repeat | "^" repeat -> inverse
?repeat: _link _repeat?
_link: _iri | A | "(" path ")" | negated
negated: "!" (_excluded | "(" (_excluded ("|" _excluded)*)? ")")
_excluded: _iri | A | excluded_inverse
excluded_inverse: "^" (_iri | A) -> inverse

_expr: any
?any: all ("||" all)*
?all: comparison ("&&" comparison)*
?comparison: sum (COMPARE sum)? | sum [NOT] "IN"i _arguments -> member
?sum: product (_add product | signed)*
signed: SIGNED (_multiply unary)*
?product: unary (_multiply unary)*
?unary: atom | _add atom | "!" atom -> negation
?atom: VAR | _iri | _literal | _bracket | _call
_bracket: "(" _expr ")"
_constraint: _bracket | _call
_call: call | cast | exists | aggregate
call: NAME _arguments
cast: _iri "(" DISTINCT? (_expr ("," _expr)*)? ")"
_arguments: "(" (_expr ("," _expr)*)? ")"
exists: [NOT] "EXISTS"i group
aggregate: AGGREGATE "(" [DISTINCT] (STAR | _expr) (";" "SEPARATOR"i "=" literal)? ")"

_iri: IRIREF | PNAME
_literal: literal | NUMBER | SIGNED | TRUE | FALSE
literal: STRING (TAG | "^^" _iri)?
!_add: "+" | "-"
!_multiply: "*" | "/"
!_repeat: "*" | "+" | "?"

A: "a"
STAR: "*"
NOT: "NOT"i
TRUE: "true"i
FALSE: "false"i
UNDEF: "UNDEF"i
DISTINCT: "DISTINCT"i
REDUCED: "REDUCED"i
AGGREGATE.1: /(COUNT|SUM|MIN|MAX|AVG|SAMPLE|GROUP_CONCAT)\b/i
NAME: /[a-z]\w*/i
COMPARE: /[<>!]=|[<>=]/
SIGNED: /[+-]/ NUMBER
IRIREF: /<[^<>"{}|^`\x00-\x20]*>/
"""
_SHARED_TERMINALS = rf"""
VAR: /[?$](?:(?!-){NAME_CHAR})+/
LABEL.2: /{BLANK_LABEL}/
PNAME.2: /{PREFIXED_NAME}/
NUMBER: /{UNSIGNED_NUMBER}/
TAG: /@{LANGUAGE_TAG}/
STRING: /{STRING}/
%ignore /[ \t\r\n]+|{COMMENT}/
"""


@cache
def _parser() -> Lark:
    return Lark(_GRAMMAR + _SHARED_TERMINALS, parser="lalr", tree_class=Node)


def _tree(text: str) -> Node:
    """Parse, and try again where a comparison was taken for an IRI, as in 1<2&&3>2."""
    for _ in range(_RETRIES):
        try:
            return cast(Node, _parser().parse(text))
        except UnexpectedToken as failure:
            if failure.token.type != "IRIREF" or "COMPARE" not in failure.accepts:
                raise
            at = failure.token.start_pos + 1 + failure.token.startswith("<=")
            text = f"{text[:at]} {text[at:]}"
    return cast(Node, _parser().parse(text))


@lru_cache(maxsize=256)
def parse(text: str) -> Node:
    try:
        return _tree(text)
    except UnexpectedInput as failure:
        ended = getattr(getattr(failure, "token", None), "type", None) == "$END"
        rest = text[failure.pos_in_stream :]
    # SPARQL 1.1 allows these escapes anywhere, and not just in strings and IRIs.
    with suppress(UnexpectedInput, ValueError):
        escape = r"\\u([0-9A-Fa-f]{4})|\\U(00[0-9A-Fa-f]{6})"
        plain = re.sub(escape, lambda m: chr(int(m[1] or m[2], 16)), text)
        return _tree(plain.encode("utf-16", "surrogatepass").decode("utf-16"))  # joins pairs
    if ended:
        raise InputError("it does not parse: it ends too soon")
    if re.match(r"(?i)(CONSTRUCT|DESCRIBE|INSERT|DELETE)\b", rest):
        raise InputError(f"it must be an ASK query (in a shape map, SELECT), not {excerpt(rest)}")
    if re.match(r"(?i)FROM\b", rest):
        raise InputError("FROM and SERVICE would reach outside the graph")
    raise InputError(f"it does not parse at {excerpt(rest)}")


def bracket_depth(text: str) -> int:
    """How deeply a query's brackets of all three kinds are nested."""
    tokens = re.findall(rf"{STRING}|{COMMENT}|<[^<>\s]*>|\\.|([][(){{}}])", text)
    return max(accumulate(1 if token in "([{" else -1 for token in tokens if token), default=0)


def with_prefixes(text: str, prefixes: Prefixes) -> str:
    """The query, with declarations of those of the prefixes that it uses and does not declare."""
    try:
        tree = parse(text)
    except InputError:
        return text
    tokens = (c for node in tree.iter_subtrees() for c in node.children if isinstance(c, Token))
    used = {token.partition(":")[0] for token in tokens if token.type == "PNAME"}
    used -= {str(node.children[0])[:-1] for node in tree.find_data("prefix")}
    return "".join(f"PREFIX {p}: <{prefixes[p]}> " for p in sorted(used & {*prefixes})) + text
