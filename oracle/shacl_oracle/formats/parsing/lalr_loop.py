"""Runs Lark's parse tables in one loop, which is several times as fast as Lark's own.

It gives the tree that Lark would, with each token's line and each node's extent. It cannot say
what is wrong with a text, so the caller asks Lark for that. A test holds the two together.
"""

import re
from collections.abc import Callable
from typing import Any

from shacl_oracle.core import limits
from shacl_oracle.formats.parsing.lalr_tables import Tables
from shacl_oracle.formats.parsing.text import Source

_END = "$END"
_BRACKETS = {
    "(": ("parentheses", 1),
    ")": ("parentheses", -1),
    "{": ("braces", 1),
    "}": ("braces", -1),
}


class Token(str):
    __slots__ = ("line", "type")
    line: int
    type: str
    """The name of its terminal."""


class Node:
    """A rule of the grammar, with its extent in the text. A child is a node, a token or None."""

    __slots__ = ("children", "data", "end", "start")

    def __init__(self, data: str, children: list[Any], start: int, end: int) -> None:
        self.data, self.children, self.start, self.end = data, children, start, end


class ParseLoop:
    def __init__(self, tables: Tables) -> None:
        self._tables = tables
        self._compiled: dict[int, tuple[Callable[..., Any], dict[tuple[str, str], str]]] = {}

    def parse(self, source: Source) -> Node | None:
        """The tree, or None if the text has a syntax error."""
        text, scanners, state = source.text, self._compiled, self._tables.start
        actions: dict[int, dict[str, Any]] = self._tables.actions
        # Three stacks in step: the states, and the start and the value of the symbol before each.
        states, starts, values = [state], [0], list[Any]([None])
        depths = {"parentheses": 0, "braces": 0}
        line, start, end = 1, 0, 0
        while True:
            if state not in scanners:
                pattern, keywords = self._tables.scanners[state]
                scanners[state] = re.compile(pattern).match, keywords
            match, keywords = scanners[state]
            if not (found := match(text, end)):
                return None
            kind = found.lastgroup or _END
            previous, start = start, end if kind is _END else found.start(kind)
            word = text[start : found.end()]
            if keywords:
                kind = keywords.get((kind, word), kind)
            while type(action := actions[state].get(kind)) is not int:
                if action is None:
                    return None
                size, symbol, name, parts, transparent = action
                if parts is None:
                    state = states[-1] = actions[states[-2]][symbol]
                else:
                    at = len(values) - size
                    first = starts[at] if size else start
                    value: Any = []
                    for part in parts:
                        if part is None:
                            value.append(None)
                        elif not part[1]:
                            value.append(values[at + part[0]])
                        elif value:
                            value += values[at + part[0]]
                        else:  # no copy, or a long repetition would take quadratic time
                            value = values[at + part[0]]
                    if name:
                        alone = transparent and len(value) == 1
                        value = value[0] if alone else Node(name, value, first, end)
                    del values[at:], states[at:], starts[at:]
                    values.append(value)
                    starts.append(first)
                    states.append(state := actions[states[-1]][symbol])
                if kind is _END and state == self._tables.end:
                    tree: Node = values[-1]
                    return tree
            line += text.count("\n", previous, start)
            token = Token(word)
            token.type, token.line = kind, line
            if word in _BRACKETS:
                what, step = _BRACKETS[word]
                depths[what] += step
                if depths[what] > limits.NESTING:
                    cause = f"{what} are nested deeper than the limit of {limits.NESTING}"
                    raise source.error(cause, line)
            state, end = action, found.end()
            states.append(state)
            starts.append(start)
            values.append(token)
