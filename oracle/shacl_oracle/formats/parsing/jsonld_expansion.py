"""JSON-LD's expansion algorithm, for the documents that pyoxigraph would expand wrongly.

pyoxigraph ends a scoped context in the wrong place when it meets a map, a second type or a
property's context. It also misreads some containers and keeps some dot segments. An expanded
document has none of these. The steps cited are those of section 5.1.2 of the 1.1 processing
algorithms, less the checks of validity and what RDF does not keep.
"""

import re
from collections.abc import Iterator
from typing import Any

from shacl_oracle.core.errors import InputError
from shacl_oracle.core.model import Json
from shacl_oracle.formats.parsing.jsonld_context import Context, listed

_DOT_SEGMENT = r'"(?:@base": "[^"/]*)?//[^"\s?#]*/\.\.?[/"?#]'
_MAPS = ("@index", "@id", "@type")


def needs_expansion(document: Any, text: str) -> bool:
    """Whether a document, also given as `json.dumps` writes it, has anything that is misread."""
    pending = [(document, False)]
    while pending:
        item, in_context = pending.pop()
        if isinstance(item, list):
            pending += ((member, in_context) for member in item)
        elif isinstance(item, dict):
            if in_context and (
                item.keys() & {"@context", "@propagate"}
                or any(x in ("@graph", "@type") for x in listed(item.get("@container")))
            ):
                return True
            pending += ((value, in_context or key == "@context") for key, value in item.items())
    return bool(re.search(_DOT_SEGMENT, text))


def expand(document: Any) -> tuple[list[Json], list[str]]:
    """The nodes of a document in expanded form, and the keys left out because they have no IRI.

    Processors depart from the text of step 13.8.3, on the context in an id map or a type map.
    A document whose meaning depends on that is refused.
    """
    found = _Expansion(document, to_the_letter=True)
    if found.has_disputed_map and found.nodes != _Expansion(document, to_the_letter=False).nodes:
        raise InputError(
            "a scoped @context changes the keys or the nodes of an id map or a type map, where "
            "JSON-LD processors differ from the standard; expand the document with the processor "
            "that you use, or convert it to Turtle"
        )
    return found.nodes, found.keys_without_iri


class _Expansion:
    def __init__(self, document: Any, to_the_letter: bool) -> None:
        self._to_the_letter = to_the_letter
        self.has_disputed_map = False
        self.keys_without_iri: list[str] = []
        self.nodes = _nodes(self._expand(Context(), None, document))
        if isinstance(document, dict) and [list(node) for node in self.nodes] == [["@graph"]]:
            self.nodes = self.nodes[0]["@graph"]

    def _expand(
        self, context: Context, key: str | None, element: Any, in_map: bool = False
    ) -> list[Json]:
        """The node, value and list objects that the element under a key stands for."""
        term = context.term(key)
        if isinstance(element, list):
            items: list[Json] = []
            for member in element:
                expanded = self._expand(context, key, member, in_map)
                is_list = isinstance(member, list) and "@list" in term.containers
                items += [{"@list": expanded}] if is_list else expanded
            return items
        if not isinstance(element, dict):
            return [] if element is None else [_value(context.within(term.written), key, element)]
        if context.previous and not in_map:  # step 7
            meanings = [context.iri(name) for name in element]
            if "@value" not in meanings and meanings != ["@id"]:
                context = context.previous
        context = untyped = context.within(term.written).within(element)
        for name in sorted(name for name in element if untyped.iri(name) == "@type"):
            for type in sorted(_strings(element[name])):
                context = context.within(untyped.term(type).written, propagate=False)
        result: Json = {}
        self._add_members(result, context, untyped, key, element)
        if "@value" in result and result.get("@type") != ["@json"] and result["@value"] is None:
            return []
        if "@value" in result and len(result.get("@type", ())) == 1:
            (result["@type"],) = result["@type"]
        return [] if list(result) == ["@language"] else result.get("@set", [result])

    def _add_members(
        self, result: Json, context: Context, untyped: Context, key: str | None, element: Json
    ) -> None:
        """Steps 13 and 14. Types are read in the `untyped` context, which lacks their own."""
        for name, value in element.items():
            match meaning := context.iri(name):
                case "@id" if isinstance(value, str):
                    result["@id"] = context.iri(value, vocabulary=False, relative=True) or value
                case "@type":
                    types = (untyped.iri(type, relative=True) for type in _strings(value))
                    result.setdefault("@type", []).extend(filter(None, types))
                case "@id" | "@value" | "@language":
                    result[meaning] = value
                case "@graph" | "@included":
                    nodes = _nodes(self._expand(context, None, value))
                    result.setdefault(meaning, []).extend(nodes)
                case "@list" | "@set":
                    result[meaning] = self._expand(context, key, value)
                case "@reverse":
                    for properties in self._expand(context, None, value):
                        for iri, items in properties.pop("@reverse", {}).items():
                            result.setdefault(iri, []).extend(items)
                        for iri, items in properties.items():
                            result.setdefault("@reverse", {}).setdefault(iri, []).extend(items)
                case "@nest":
                    inner = context.within(context.term(name).written)
                    for nested in listed(value):
                        if isinstance(nested, dict):
                            self._add_members(result, inner, untyped, name, nested)
                case str() if ":" in meaning:
                    if (items := self._property(context, name, value)) is not None:
                        is_reverse = "@reverse" in context.term(name).written
                        holder = result.setdefault("@reverse", {}) if is_reverse else result
                        holder.setdefault(meaning, []).extend(items)
                case str() if not meaning.startswith("@") and listed(value):
                    self.keys_without_iri.append(name)

    def _property(self, context: Context, key: str, value: Any) -> list[Json] | None:
        """Steps 13.5 to 13.12: the values of a property, taken out of its container."""
        term = context.term(key)
        containers = term.containers
        is_map = any(kind in containers for kind in _MAPS)
        if term.type == "@json":
            items = [{"@value": value, "@type": "@json"}]
        elif isinstance(value, dict) and "@language" in containers:
            items = [
                {"@value": text} | ({} if context.iri(tag) == "@none" else {"@language": tag})
                for tag, texts in value.items()
                for text in _strings(texts)
            ]
        elif isinstance(value, dict) and is_map:
            items = [x for entry in value.items() for x in self._map_entry(context, key, *entry)]
        elif not (items := self._expand(context, key, value)) and not _is_collection(
            context, value
        ):
            return None
        is_list = not isinstance(value, list) and len(items) == 1 and "@list" in items[0]
        if "@list" in containers and not is_list:
            return [{"@list": items}]
        if "@graph" in containers and not is_map:
            return [{"@graph": _nodes([item])} for item in items]
        return items

    def _map_entry(self, context: Context, key: str, index: str, value: Any) -> Iterator[Json]:
        """Step 13.8.3: the values under one index of a map, each with what the index says of it."""
        term = context.term(key)
        containers = term.containers
        inner = context
        if "@index" not in containers:
            self.has_disputed_map = True
            if self._to_the_letter:
                inner = context.previous or context
            else:
                inner = context.within(term.written)
                context = inner = (inner.previous or inner) if "@type" in containers else inner
        if "@type" in containers:
            inner = inner.within(inner.term(index).written, propagate=False)
        meaning = context.iri(index)
        for item in self._expand(inner, key, listed(value), in_map=True):
            if "@graph" in containers and not (
                "@graph" in item and item.keys() <= {"@graph", "@id"}
            ):
                item = {"@graph": _nodes([item])}
            if meaning == "@none":
                pass
            elif "@index" in containers and (by := term.written.get("@index")):
                item.setdefault(context.iri(by) or by, []).append(_value(context, by, index))
            elif "@id" in containers:
                item.setdefault("@id", context.iri(index, vocabulary=False, relative=True))
            elif "@type" in containers and meaning:
                item["@type"] = [meaning, *listed(item.get("@type"))]
            yield item


def _value(context: Context, key: str | None, value: Any) -> Json:
    """Section 5.3: the object that a string, a number or a boolean under a key stands for."""
    term = context.term(key)
    if isinstance(value, str) and term.type in ("@id", "@vocab"):
        return {"@id": context.iri(value, term.type == "@vocab", relative=True) or value}
    if term.type not in (None, "@id", "@vocab", "@none"):
        return {"@value": value, "@type": term.type}
    language = term.written.get("@language", context.language)
    is_tagged = isinstance(value, str) and language is not None
    return {"@value": value, "@language": language} if is_tagged else {"@value": value}


def _is_collection(context: Context, value: Any) -> bool:
    """Whether a value that expands to nothing is an empty array or set, as opposed to null."""
    return isinstance(value, list) or (
        isinstance(value, dict) and "@set" in map(context.iri, value)
    )


def _nodes(items: list[Json]) -> list[Json]:
    """Leave out values and lists, which say nothing where they stand alone in a graph."""
    return [item for item in items if not item.keys() & {"@value", "@list"}]


def _strings(value: Any) -> list[str]:
    return [member for member in listed(value) if isinstance(member, str)]
