"""Refuses the uses of JSON-LD's scoped contexts and graph containers that pyoxigraph misreads.

A type's own context holds for the node of that type and not for the nodes inside it. pyoxigraph
ends such a context in the wrong place when it meets a map, a second type or a property's context.
No term is expanded here, so a term counts as having a feature if any context gives it that one.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any

from shacl_oracle.core.errors import InputError, excerpt


@dataclass
class _Terms:
    """The terms of a document, by what their definitions say."""

    scoped: dict[str, set[str]] = field(default_factory=dict)
    """Those that have a context of their own, each with the keys of that context."""
    types: set[str] = field(default_factory=lambda: {"@type"})
    maps: set[str] = field(default_factory=lambda: {"@nest", "@reverse"})
    """The keys whose value is an object that is no node."""
    type_maps: set[str] = field(default_factory=set)
    id_maps: set[str] = field(default_factory=set)
    graphs: set[str] = field(default_factory=set)

    def define(self, term: str, definition: Any) -> None:
        fields = definition if isinstance(definition, dict) else {"@id": definition}
        containers = _listed(fields.get("@container"))
        if "@context" in fields:
            keys = self.scoped.setdefault(term, set())
            for context in _listed(fields["@context"]):
                keys.update(context if isinstance(context, dict) else ["@vocab"])
        if "@graph" in containers:
            self.graphs.add(term)
        if fields.get("@id") == "@type":
            self.types.add(term)
        if "@id" in containers:
            self.id_maps.add(term)
        if "@type" in containers:
            self.type_maps.add(term)
        if fields.get("@id") in ("@nest", "@reverse") or any(
            keyword in containers for keyword in ("@index", "@id", "@type")
        ):
            self.maps.add(term)

    def renamed(self, names: Iterable[Any], types: Iterable[str]) -> bool:
        """Whether the context of one of the types could change what one of the names stands for."""
        parts = {x for name in names if isinstance(name, str) for x in (name, name.split(":")[0])}
        return any(self.scoped.get(each, set()) & {"@vocab", "@base", *parts} for each in types)


def refuse_misread_scopes(document: Any) -> None:
    terms = _Terms()
    for item in _objects(document):
        for context in _listed(item.get("@context")):
            for term, definition in context.items() if isinstance(context, dict) else ():
                if term == "@propagate" and definition is False:
                    raise _refusal("a context sets @propagate to false")
                terms.define(term, definition)
    watched = terms.scoped or terms.graphs or terms.type_maps
    for item in _objects(document, outside_contexts=True) if watched else ():
        _check_node(item, _types(item, terms), terms)
        for key in sorted(item.keys() & terms.graphs):
            if key in terms.maps and key in terms.scoped:
                raise _refusal(f"the map of graphs {excerpt(key)} has its own @context")
            for _, member in _members(item[key], is_map=key in terms.maps):
                if not (isinstance(member, dict) and member and "@value" not in member):
                    raise _refusal(f"the graph container {excerpt(key)} holds a bare value")
        for key in sorted(item.keys() & terms.type_maps):
            for name, member in _members(item[key], is_map=True):
                if isinstance(member, dict):
                    _check_in_type_map(member, key, name, terms)
        for key in sorted(item.keys() & terms.id_maps):
            for name, member in _members(item[key], is_map=True):
                if isinstance(member, dict) and terms.renamed([name], _types(member, terms)):
                    raise _refusal(f"a type's @context could rename the map key {excerpt(name)}")


def _members(value: Any, is_map: bool) -> list[tuple[str, Any]]:
    """The members of a container, each with its key if the container is a map."""
    entries = value.items() if is_map and isinstance(value, dict) else [("", value)]
    return [(key, x) for key, members in entries for x in _listed(members) if x is not None]


def _types(node: dict[str, Any], terms: _Terms) -> set[str]:
    values = (x for key in node.keys() & terms.types for x in _listed(node[key]))
    return {name for name in values if isinstance(name, str)}


def _check_in_type_map(node: dict[str, Any], key: str, name: str, terms: _Terms) -> None:
    types = {name, *_types(node, terms)}
    _check_node(node, types, terms)
    if "@context" in node or (name in terms.scoped and key in terms.scoped):
        raise _refusal(
            f"in the type map {excerpt(key)}, a second context applies under {excerpt(name)}"
        )
    if len(types) > 1 and terms.renamed(types, types):
        raise _refusal(f"in the type map {excerpt(key)}, one type's context renames another type")


def _check_node(node: dict[str, Any], types: set[str], terms: _Terms) -> None:
    scoped = sorted(types & terms.scoped.keys())
    if not scoped:
        return
    start = f"a node of the type {excerpt(scoped[0])}, which has its own @context, also has"
    if len(scoped) > 1:
        raise _refusal(f"{start} the type {excerpt(scoped[1])}, which has another")
    for key, value in node.items():
        if key in terms.maps and not _is_plain_map(key, value, scoped, terms):
            raise _refusal(f"{start} a map under the key {excerpt(key)}")
        if key in terms.scoped and any(_objects(value)):
            raise _refusal(f"{start} an object under the key {excerpt(key)}, which has another")
        for inner in _objects(value) if key != "@context" else ():
            names = [x for values in inner.values() for x in _listed(values)]
            bare = len(inner.keys() - terms.types) < 2 and "@value" not in inner
            if bare and _types(inner, terms) and terms.renamed(names, scoped):
                raise _refusal(f"{start}, under {excerpt(key)}, a node with little but a type")


def _is_plain_map(key: str, value: Any, types: list[str], terms: _Terms) -> bool:
    """Whether this is a type map of nodes, whose keys the types cannot rename."""
    members = _members(value, is_map=True)
    return (
        key in terms.type_maps - terms.id_maps - terms.graphs
        and all(isinstance(member, dict) for _, member in members)
        and not terms.renamed([name for name, _ in members], types)
    )


def _refusal(use: str) -> InputError:
    return InputError(
        f"{use}, and the JSON-LD parser gets that wrong; "
        "expand the document with a JSON-LD processor first, or convert it to Turtle"
    )


def _listed(value: Any) -> list[Any]:
    return value if isinstance(value, list) else [value]


def _objects(value: Any, outside_contexts: bool = False) -> Iterator[dict[str, Any]]:
    """Every JSON object in the value, at any depth."""
    pending = [value]
    while pending:
        if isinstance(item := pending.pop(), dict):
            yield item
            pending += (
                x for key, x in item.items() if not (outside_contexts and key == "@context")
            )
        elif isinstance(item, list):
            pending += item
