"""YAML as a tree of text that knows its lines. No scalar is ever turned into another type."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import yaml

from shacl_oracle.core import limits
from shacl_oracle.core.errors import excerpt
from shacl_oracle.formats.parsing.text import Source

_PLAIN_TAGS = {None, "!", *(f"tag:yaml.org,2002:{t}" for t in ("str", "seq", "map"))}


@dataclass(slots=True)
class Node:
    """A scalar, a list, or a mapping as a list of its keys and values in turn."""

    line: int
    text: str | None = None
    style: str | None = None
    items: tuple[Node, ...] = ()
    is_mapping: bool = False
    # With aliases expanded. They are shared here, but whoever walks the tree pays for each use.
    nodes: int = 1
    characters: int = 0
    height: int = 0

    @property
    def is_list(self) -> bool:
        return self.text is None and not self.is_mapping

    @property
    def is_blank(self) -> bool:
        return self.text == "" and not self.style

    def pairs(self) -> Iterator[tuple[Node, Node]]:
        """The entries of a mapping, then those that `<<` merges in and it does not override."""
        own = list(zip(self.items[::2], self.items[1::2], strict=True))
        seen = {key.text for key, _ in own}
        merged: list[Node] = []
        for key, value in own:
            sources = value.items if value.is_list else (value,)
            if key.text == "<<" and all(source.is_mapping for source in sources):
                merged += sources
            else:
                yield key, value
        for mapping in merged:
            for key, value in mapping.pairs():
                if key.text not in seen:
                    seen.add(key.text)
                    yield key, value


def documents(source: Source, read_once: str | None = None) -> list[Node]:
    """The root of each document in the text.

    The caller reads an aliased text under the key `read_once` only once, so it counts only once.
    """
    try:
        # Events, since both of the library's composers recurse without a limit.
        loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
        return _compose(source, yaml.parse(source.text, loader), read_once)
    except yaml.MarkedYAMLError as failure:
        line = failure.problem_mark.line + 1 if failure.problem_mark else 1
        lines = source.text.split("\n")
        cause = " ".join(filter(None, (failure.problem, failure.context)))
        if line <= len(lines) and lines[line - 1].lstrip(" ").startswith("\t"):
            cause += "; YAML is indented with spaces, not tabs"
        elif any(":\xa0" in near for near in lines[max(line - 2, 0) : line]):
            cause += "; a no-break space follows a colon, where YAML needs a plain one"
        elif line <= len(lines) and lines[line - 1].startswith("```"):
            cause += "; remove the Markdown fence"
        elif "mapping values" in cause:
            cause += "; quote text that contains ': ', or put it in a | block"
        elif "maximum nesting" in cause:  # the scanner reads ahead, and met its own limit first
            cause = f"it is nested deeper than the limit of {limits.NESTING}"
        raise source.error(f"not valid YAML: {cause}", line) from None
    except yaml.YAMLError as failure:
        found = yaml.reader.Reader.NON_PRINTABLE.search(source.text)
        cause = f"it contains the control character {found[0]!r}" if found else str(failure)
        line = source.line_at(found.start() if found else 0)
        raise source.error(f"not valid YAML: {cause}", line) from None
    except UnicodeError:
        raise source.error("not valid YAML: an escape stands for no Unicode character", 1) from None


def _compose(source: Source, events: Iterator[Any], read_once: str | None) -> list[Node]:
    anchors: dict[str, Node] = {}
    unfinished: list[tuple[Any, list[Node]]] = [(None, [])]
    nodes = characters = 0
    for event in events:
        line = event.start_mark.line + 1
        if getattr(event, "tag", None) not in _PLAIN_TAGS:
            cause = (
                f"the YAML tag {excerpt(event.tag)} is not allowed; quote text that starts with !"
            )
            raise source.error(cause, line)
        if isinstance(event, yaml.CollectionStartEvent):
            unfinished.append((event, []))
            _limit(source, line, len(unfinished) - 1, nodes, characters)
            continue
        if isinstance(event, yaml.CollectionEndEvent):
            event, items = unfinished.pop()
            node = _collection(event, items)
            nodes += 1
        elif isinstance(event, yaml.ScalarEvent | yaml.AliasEvent):
            if isinstance(event, yaml.ScalarEvent):
                node = Node(line, event.value, event.style, characters=len(event.value))
            elif event.anchor in anchors:
                node = anchors[event.anchor]
            else:
                raise source.error(f"the alias *{event.anchor} has no finished anchor", line)
            nodes += node.nodes
            start, items = unfinished[-1]
            is_value = isinstance(start, yaml.MappingStartEvent) and len(items) % 2
            aliased = isinstance(event, yaml.AliasEvent) and node.text is not None
            if not (aliased and is_value and read_once and items[-1].text == read_once):
                characters += node.characters
        else:
            continue
        _limit(source, line, node.height, nodes, characters)
        if event.anchor:
            anchors[event.anchor] = node
        unfinished[-1][1].append(node)
    return unfinished[0][1]


def _collection(start: Any, items: list[Node]) -> Node:
    return Node(
        start.start_mark.line + 1,
        items=tuple(items),
        is_mapping=isinstance(start, yaml.MappingStartEvent),
        nodes=1 + sum(item.nodes for item in items),
        characters=sum(item.characters for item in items),
        height=1 + max((item.height for item in items), default=0),
    )


def _limit(source: Source, line: int, depth: int, nodes: int, characters: int) -> None:
    if depth > limits.NESTING:
        raise source.error(f"the YAML is nested deeper than the limit of {limits.NESTING}", line)
    if nodes > limits.YAML_NODES or characters > limits.EXPANDED_CHARACTERS:
        raise source.error(
            f"with its aliases expanded, the YAML is over the limit of {limits.YAML_NODES:,} "
            f"nodes or {limits.EXPANDED_CHARACTERS:,} characters",
            line,
        )
