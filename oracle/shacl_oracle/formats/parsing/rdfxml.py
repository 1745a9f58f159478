"""RDF/XML, section 7 of its specification, over the events of a conforming XML parser."""

import re
from dataclasses import dataclass, field, replace
from xml.parsers import expat

from shacl_oracle.core.errors import InputError, excerpt
from shacl_oracle.core.model import EXAMPLE, RDF, XSD
from shacl_oracle.core.names import SCHEME, iri_fault, resolve
from shacl_oracle.core.terms import LANGUAGE_TAG
from shacl_oracle.formats.parsing import xml
from shacl_oracle.formats.parsing.text import Source
from shacl_oracle.given.datatypes import in_datatype
from shacl_spec.rdf import TERM, Blank, Iri, Lit, Statement

_XML = "http://www.w3.org/XML/1998/namespace"
_SYNTAX = ("ID", "about", "nodeID", "resource", "datatype", "parseType")
_RESERVED = {RDF + name for name in (*_SYNTAX, "RDF", "aboutEach", "aboutEachPrefix", "bagID")}
_UNQUALIFIED = ("ID", "about", "resource", "parseType", "type")
_TYPE, _DESCRIPTION, _LI = RDF + "type", RDF + "Description", RDF + "li"


def read(source: Source) -> tuple[list[Statement], str]:
    """The triples, and the base of the root element.

    An anonymous blank node gets a label that no text could give it.
    """
    try:
        return _read(source)
    except InputError as failure:
        if expat.errors.XML_ERROR_INVALID_TOKEN not in failure.cause:
            raise
    substitutes = xml.substitute_letters(source.text)
    back = {new: old for old, new in substitutes.items()}

    def restored(term: TERM) -> TERM:
        return type(term)(*(part.translate(back) for part in term))

    try:
        triples, base = _read(replace(source, text=source.text.translate(substitutes)))
    except InputError as failure:
        cause = failure.cause.translate(back)
        raise InputError(cause, failure.file, failure.line, failure.case) from None
    return [(restored(s), restored(p), restored(o)) for s, p, o in triples], base.translate(back)


def _read(source: Source) -> tuple[list[Statement], str]:
    reader = _Reader()
    xml.parse(source, reader.attach, "RDF/XML")
    return reader.triples, reader.base


@dataclass
class _Element:
    base: str
    language: str
    subject: TERM | None = None
    """The node that this element's children describe, if they are property elements."""
    items: int = 0
    arc: tuple[TERM, Iri] | None = None
    """The subject and predicate, if it is a property element."""
    syntax: dict[str, str] = field(default_factory=dict)
    properties: dict[str, str] = field(default_factory=dict)
    nodes: list[TERM] = field(default_factory=list)
    text: list[str] = field(default_factory=list)


class _Reader:
    def __init__(self) -> None:
        self.triples: list[Statement] = []
        self.base = EXAMPLE
        self._open = [_Element(EXAMPLE, "")]
        self._literal: xml.Canonical | None = None
        self._ids: set[Iri] = set()
        self._blanks = 0

    def attach(self, parser: expat.XMLParserType) -> None:
        parser.StartElementHandler = self._start
        parser.EndElementHandler = self._end
        parser.CharacterDataHandler = self._text
        parser.CommentHandler = lambda text: self._comment_or_instruction(f"<!--{text}-->")
        parser.ProcessingInstructionHandler = lambda target, text: self._comment_or_instruction(
            f"<?{target} {text}?>" if text else f"<?{target}?>"
        )

    def _comment_or_instruction(self, markup: str) -> None:
        if self._literal:
            self._literal.parts.append(markup)

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        if self._literal:
            self._literal.start(tag, attributes)
            return
        parent = self._open[-1]
        element = _Element(parent.base, parent.language)
        self._open.append(element)
        _sort_attributes(element, attributes)
        if len(self._open) == 2:
            self.base = element.base
        name = "".join(xml.name(tag)[:2])
        if name == RDF + "RDF" and len(self._open) == 2:
            return
        if name in _RESERVED or name == (_DESCRIPTION if parent.subject else _LI):
            raise InputError(f"rdf:{name[len(RDF) :]} cannot be an element here")
        if parent.subject is None:
            parent.nodes.append(self._node(element, name))
            return
        if name == _LI:
            parent.items += 1
            name = f"{RDF}_{parent.items}"
        element.arc = parent.subject, _iri(name)
        match element.syntax.get("parseType"):
            case "Resource":
                element.subject = self._blank()
                self.triples.append((*element.arc, element.subject))  # so that it is numbered first
            case "Triple":
                raise InputError(
                    'parseType="Triple" is RDF 1.2, which the 2015 draft does not have'
                )
            case kind if kind not in (None, "Collection"):
                self._literal = xml.Canonical()

    def _text(self, text: str) -> None:
        element = self._open[-1]
        if self._literal:
            self._literal.text(text)
        elif element.arc and "parseType" not in element.syntax:
            element.text.append(text)
        else:
            _no_text(text)

    def _end(self, tag: str) -> None:
        if self._literal and self._literal.is_open:
            self._literal.end(tag)
            return
        element = self._open.pop()
        if element.arc is None:
            return
        triple = (*element.arc, self._object(element))
        self.triples.append(triple)
        if "ID" in element.syntax:
            statement = self._identified(element)
            self.triples.append((statement, Iri(_TYPE), Iri(RDF + "Statement")))
            for role, term in zip(("subject", "predicate", "object"), triple, strict=True):
                self.triples.append((statement, Iri(RDF + role), term))

    def _node(self, element: _Element, name: str) -> TERM:
        node = element.subject = self._named(element, "about", "ID", "nodeID")
        if name != _DESCRIPTION:
            self.triples.append((node, Iri(_TYPE), _iri(name)))
        self._describe(node, element)
        return node

    def _object(self, element: _Element) -> TERM:
        syntax, text = element.syntax, "".join(element.text)
        if "parseType" in syntax:
            _allow_only(element, "parseType")
            if self._literal:
                text, self._literal = str(self._literal), None
                return Lit(text, RDF + "XMLLiteral")
            return element.subject or self._collection(element.nodes)
        if element.nodes:
            _no_text(text)
            _allow_only(element)
            if len(element.nodes) > 1:
                raise InputError("a property element holds more than one node element")
            return element.nodes[0]
        if element.properties or "resource" in syntax or "nodeID" in syntax:
            _no_text(text)
            node = self._named(element, "resource", "nodeID")
            self._describe(node, element)
            return node
        _allow_only(element, "datatype")
        if "datatype" in syntax:
            return Lit(text, _iri(resolve(element.base, syntax["datatype"])).text)
        return _string_literal(text, element.language)

    def _named(self, element: _Element, *ways: str) -> TERM:
        """The node that an element names in one of these ways, or a new one."""
        used = [key for key in element.syntax if key in ways or key != "ID"]
        if not used:
            return self._blank()
        if len(used) > 1:
            raise InputError(f"rdf:{used[0]} and rdf:{used[1]} cannot stand on one element")
        if used[0] not in ways:
            raise InputError(f"rdf:{used[0]} is not allowed on this element")
        if used[0] == "ID":
            return self._identified(element)
        if used[0] == "nodeID":
            return Blank(_ncname(element, "nodeID"))
        return _iri(resolve(element.base, element.syntax[used[0]]))

    def _identified(self, element: _Element) -> Iri:
        iri = _iri(resolve(element.base, "#" + _ncname(element, "ID")))
        if iri in self._ids:
            raise InputError(f"the rdf:ID {excerpt(element.syntax['ID'])} is used twice")
        self._ids.add(iri)
        return iri

    def _describe(self, node: TERM, element: _Element) -> None:
        for name, text in element.properties.items():
            if name in _RESERVED or name in (_DESCRIPTION, _LI):
                raise InputError(f"rdf:{name[len(RDF) :]} cannot be an attribute")
            if name == _TYPE:
                self.triples.append((node, Iri(name), _iri(resolve(element.base, text))))
            else:
                self.triples.append((node, _iri(name), _string_literal(text, element.language)))

    def _collection(self, members: list[TERM]) -> TERM:
        cells: list[TERM] = [*(self._blank() for _ in members), Iri(RDF + "nil")]
        for cell, rest, member in zip(cells, cells[1:], members, strict=False):
            self.triples += [(cell, Iri(RDF + "rest"), rest), (cell, Iri(RDF + "first"), member)]
        return cells[0]

    def _blank(self) -> Blank:
        self._blanks += 1
        return Blank(f" {self._blanks}")


def _sort_attributes(element: _Element, attributes: dict[str, str]) -> None:
    for key, value in attributes.items():
        namespace, local, prefix = xml.name(key)
        if not namespace and local in _UNQUALIFIED:
            namespace = RDF
        if (namespace, local) == (_XML, "base"):
            element.base = resolve(element.base, value)
        elif (namespace, local) == (_XML, "lang"):
            element.language = value
        elif namespace == RDF and local in _SYNTAX:
            element.syntax[local] = value
        elif not (prefix or local).lower().startswith("xml"):
            element.properties[namespace + local] = value


def _allow_only(element: _Element, *allowed: str) -> None:
    others = [f"rdf:{key}" for key in element.syntax if key not in ("ID", *allowed)]
    for name in (*others, *element.properties):
        raise InputError(f"the attribute {name} does not go with this element's content")


def _no_text(text: str) -> None:
    if text.strip(" \t\r\n"):
        raise InputError(f"the text {excerpt(text.strip())} is not the value of a property")


def _ncname(element: _Element, key: str) -> str:
    name = element.syntax[key]
    if not in_datatype(XSD + "NCName", Lit(name, XSD + "NCName")):
        raise InputError(f"the rdf:{key} {excerpt(name)} is not an XML name")
    return name


def _iri(text: str) -> Iri:
    if fault := iri_fault(text):
        raise InputError(fault)
    if not re.match(SCHEME, text):
        raise InputError(f"the name {excerpt(text)} needs a namespace that is an absolute IRI")
    return Iri(text)


def _string_literal(text: str, language: str) -> Lit:
    if not language:
        return Lit(text, XSD + "string")
    if not re.fullmatch(LANGUAGE_TAG, language):
        raise InputError(f"{excerpt(language)} is not a language tag")
    return Lit(text, RDF + "langString", language.lower())
