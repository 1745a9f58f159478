"""JSON-LD 1.1 through pyoxigraph, whose two modes each get a part of it wrong.

The strict mode refuses some type maps, and silently drops what Turtle allows, such as the tag
zh-classical. The lenient mode keeps everything, even what lies under a key that has no meaning.
Both misread scoped contexts, so a document that has them is first expanded by `jsonld_expansion`.
"""

import json
import re
from functools import partial
from typing import Any

import pyoxigraph as ox

from shacl_oracle.core import limits
from shacl_oracle.core.errors import InputError, excerpt, warn
from shacl_oracle.core.model import EXAMPLE, RDF, Prefixes
from shacl_oracle.core.names import SCHEME, iri_fault
from shacl_oracle.core.stack import deep_stack
from shacl_oracle.core.terms import LANGUAGE_TAG
from shacl_oracle.formats.parsing.jsonld_context import REMOTE
from shacl_oracle.formats.parsing.jsonld_expansion import expand, needs_expansion
from shacl_oracle.formats.parsing.text import Source
from shacl_oracle.formats.parsing.turtle import syntax_cause
from shacl_spec.rdf import TERM, Blank, Iri, Lit

Quad = tuple[TERM, TERM, TERM, TERM | None]
_VALUE_KEYWORDS = ("@value", "@list", "@set")
_ALIAS = re.compile(r'"([^"]*+)"\s*:\s*(?:\{\s*"@id"\s*:\s*)?"@(?:value|list|set)"')


def read(source: Source) -> tuple[list[Quad], Prefixes, str]:
    try:
        return _read(source)
    except json.JSONDecodeError as failure:
        cause = failure.msg.removesuffix(" at").removesuffix(" starting").lower()
        raise source.error(f"the graph is not valid JSON: {cause}", failure.lineno) from None
    except SyntaxError as failure:
        cause = syntax_cause(failure)
        if "remote context" in cause.lower() or "LoadDocumentCallback" in cause:
            cause = REMOTE
        raise source.error(f"the graph is not valid JSON-LD: {cause}") from None
    except InputError as failure:
        raise source.error(failure.cause) from None


def _read(source: Source) -> tuple[list[Quad], Prefixes, str]:
    tree = _checked(source.text)
    document = json.dumps(tree)
    is_misread = needs_expansion(tree, document)
    if is_misread:  # the first reading then only finds what is invalid, which expansion does not
        document = _without_graph_containers(document)
    parser = ox.parse(document, ox.RdfFormat.JSON_LD, base_iri=EXAMPLE, lenient=True)
    parsed = list(parser)
    lost = []
    if is_misread:
        with deep_stack():
            nodes, keys_without_iri = expand(tree)
            document = json.dumps(nodes)
        parsed = list(ox.parse(document, ox.RdfFormat.JSON_LD, lenient=True))
        lost = list(map(_key_fault, keys_without_iri))
    quads = list(map(_quad, parsed))
    faults = list(map(_fault, quads))
    if lost := lost + [fault for fault in faults if fault]:
        cause = f"{lost[0]}, so JSON-LD leaves it out of the graph"
        warn(source.error(cause))
    kept = [quad for quad, fault in zip(quads, faults, strict=True) if not fault]
    for quad in quads:
        if _has_no_iri(quad[1]) and not isinstance(quad[2], Lit):
            kept = _strictly(document, kept, quad[1][0])
            break
    return kept, parser.prefixes, parser.base_iri or EXAMPLE


def _without_graph_containers(document: str) -> str:
    """Make each a plain set or map, since a list or a set in one aborts pyoxigraph's process."""

    def plain(found: re.Match[str]) -> str:
        if '"@graph"' not in found[0]:
            return found[0]
        is_map = '"@id"' in found[0] or '"@index"' in found[0]
        return '"@container": "@index"' if is_map else '"@container": "@set"'

    keyword = '"@(?:graph|id|index|set)"'
    return re.sub(rf'"@container": (?:{keyword}|\[{keyword}(?:, {keyword})*\])', plain, document)


def _strictly(document: str, lenient: list[Quad], key: str) -> list[Quad]:
    """Read again in the strict mode, which drops the nodes under a key that has no IRI.

    The document is refused if that mode would also drop a term that the lenient one kept.
    """
    try:
        for term in {term for quad in lenient for term in quad}:
            if isinstance(term, Iri):
                ox.NamedNode(term.text)
            elif isinstance(term, Lit) and term.language:
                ox.Literal("", language=term.language)
            elif isinstance(term, Lit):
                ox.NamedNode(term.datatype)
        return list(map(_quad, ox.parse(document, ox.RdfFormat.JSON_LD, base_iri=EXAMPLE)))
    except (ValueError, SyntaxError):
        raise InputError(
            f"the key {excerpt(key)} holds nodes but has no meaning; "
            "give it an IRI in the @context, or null to leave them out"
        ) from None


def _checked(text: str) -> Any:
    """The document's JSON, reordered for pyoxigraph, unless it is ambiguous or would be misread."""
    too_deep = InputError(f"it is nested deeper than the limit of {limits.JSON_LD_NESTING}")
    hook = partial(_object, {*_VALUE_KEYWORDS, *_ALIAS.findall(text)})
    try:
        document = json.loads(text, object_pairs_hook=hook, parse_int=_number, parse_float=_number)
    except RecursionError:
        raise too_deep from None
    if type(document) not in (dict, list):
        raise InputError("the graph is not valid JSON-LD: it is neither an object nor an array")
    level = [document]
    for _ in range(limits.JSON_LD_NESTING + 1):
        groups = (x.values() if type(x) is dict else x for x in level if type(x) in (dict, list))
        if not (level := [member for group in groups for member in group]):
            return document
    raise too_deep


def _object(value_keys: set[str], pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    members: dict[str, Any] = {}
    for key, value in pairs:
        if key in members:
            raise InputError(f"the key {excerpt(key)} is given twice in one object")
        members[key] = value
    contexts = members.get("@context")
    for context in contexts if isinstance(contexts, list) else [contexts]:
        if isinstance(context, dict):
            _limit_chains(context)
    # pyoxigraph notices a property beside @value and the like only if the property comes later.
    return dict.fromkeys(key for key in members if key in value_keys) | members


def _limit_chains(context: dict[str, Any]) -> None:
    """Refuse a long chain of terms, each defined by the next, which would crash pyoxigraph."""

    def needs(term: str) -> set[str]:
        definition = context[term]
        fields = definition if isinstance(definition, dict) else {"@id": definition}
        texts = [fields.get(key) for key in ("@id", "@type", "@reverse", "@index")]
        names = {text for text in (term, *texts) if isinstance(text, str)}
        names |= {name.partition(":")[0] for name in names if not re.match(f"{SCHEME}//", name)}
        return {name for name in names if name in context and name != term and name[:1] != "@"}

    level = set(context)
    for _ in range(limits.JSON_LD_CHAIN):
        if not (level := set().union(*map(needs, level))):
            return
    raise InputError(
        f"the @context defines terms by {excerpt(min(level))} in a circle, "
        f"or in a chain longer than the limit of {limits.JSON_LD_CHAIN}"
    )


def _number(text: str) -> float:
    value = float(text)
    # These are integers in JSON-LD, but pyoxigraph makes doubles of them.
    if 1e20 <= abs(value) < 1e21 or value - value:
        raise InputError(f"the number {excerpt(text)} is too large; write it as a typed string")
    return int(text) if abs(value) < 1e20 and text.lstrip("-").isdigit() else value


def _quad(quad: ox.Quad) -> Quad:
    name = None if isinstance(quad.graph_name, ox.DefaultGraph) else _term(quad.graph_name)
    return _term(quad.subject), _term(quad.predicate), _term(quad.object), name


def _term(term: Any) -> TERM:
    """Convert a term. A base direction is dropped, as the conversion to RDF does by default."""
    if isinstance(term, ox.Literal):
        if term.language is None:
            return Lit(term.value, term.datatype.value)
        return Lit(term.value, RDF + "langString", term.language.lower())
    return Iri(term.value) if isinstance(term, ox.NamedNode) else Blank(term.value)


def _has_no_iri(predicate: TERM) -> bool:
    return ":" not in predicate[0]


def _key_fault(key: str) -> str:
    return f"the key {excerpt(key)} has no IRI in the @context"


def _fault(quad: Quad) -> str | None:
    if _has_no_iri(quad[1]):
        return _key_fault(quad[1][0])
    for term in quad:
        if isinstance(term, Lit) and term.datatype == RDF + "langString":
            if not re.fullmatch(LANGUAGE_TAG, term.language):
                return f"{excerpt(term.language)} is not a language tag"
        elif isinstance(term, Iri | Lit):
            iri = term.text if isinstance(term, Iri) else term.datatype
            if not re.match(SCHEME, iri):
                return f"{excerpt(iri)} is not an absolute IRI"
            if fault := iri_fault(iri):
                return fault
    return None
