"""Runs Lark's parse tables in one loop, which is several times as fast as Lark's own.

It gives the tree that Lark would, with each token's line and each node's extent. It cannot say
what is wrong with a text, so the caller asks Lark for that. A test holds the two together.
"""

import re
from collections.abc import Callable
from functools import cache
from typing import Any, NamedTuple

from lark import Lark, Token, Tree
from lark.tree import Meta

from shacl_oracle.core import limits
from shacl_oracle.formats.parsing.text import Source

_END = "$END"
_BRACKETS = {
    "(": ("parentheses", 1),
    ")": ("parentheses", -1),
    "{": ("braces", 1),
    "}": ("braces", -1),
}


class _Reduction(NamedTuple):
    size: int
    symbol: str
    build: Callable[[list[Any]], Any] | None
    """None if the rule only passes its one child on."""


class _Scanner(NamedTuple):
    match: Callable[[str, int], re.Match[str] | None]
    keywords: dict[tuple[str, str], str]
    """The terminal for a fixed string that another terminal's expression has matched."""


class ParseLoop:
    def __init__(self, lark: Lark) -> None:
        tables = lark.parse_interactive("").parser_state.parse_conf
        self._start, self._end = tables.start_state, tables.end_state
        self._terminals = {terminal.name: terminal for terminal in lark.terminals}
        self._ignored = "|".join(
            self._terminals[n].pattern.to_regexp() for n in lark.lexer_conf.ignore
        )
        self._scanner_for = cache(self._scanner)
        self._scanners: dict[int, _Scanner] = {}
        reductions = {rule: _reduction(rule, build) for rule, build in tables.callbacks.items()}
        self._actions: dict[int, dict[str, Any]] = {
            state: {
                str(name): to if type(to) is int else reductions[to]
                for name, (_, to) in row.items()
            }
            for state, row in tables.states.items()
        }

    def parse(self, source: Source) -> Tree[Any] | None:
        """The tree, or None if the text has a syntax error."""
        text, actions, scanners = source.text, self._actions, self._scanners
        state = self._start
        states, starts, values = [state], [0], list[Any]()
        depths = {"parentheses": 0, "braces": 0}
        line, start, end = 1, 0, 0
        while True:
            if state not in scanners:
                scanners[state] = self._scanner_for(frozenset(actions[state]))
            match, keywords = scanners[state]
            if not (found := match(text, end)):
                return None
            kind = found.lastgroup or _END
            previous, start = start, found.start(kind) if found.lastgroup else end
            word = text[start : found.end()]
            if keywords:
                kind = keywords.get((kind, word), kind)
            while type(action := actions[state].get(kind)) is not int:
                if action is None:
                    return None
                size, symbol, build = action
                if build:
                    keep = len(values) - size
                    node, first = build(values[keep:]), starts[keep + 1] if size else start
                    if symbol[0] != "_" and type(node) is Tree and node._meta is None:
                        node._meta = meta = Meta()  # type: ignore[no-untyped-call]
                        meta.start_pos, meta.end_pos = first, end
                    del values[keep:], states[keep + 1 :], starts[keep + 1 :]
                    values.append(node)
                    starts.append(first)
                    states.append(state := actions[states[-1]][symbol])
                else:
                    state = states[-1] = actions[states[-2]][symbol]
                if kind is _END and state == self._end:
                    tree: Tree[Any] = values[-1]
                    return tree
            line += text.count("\n", previous, start)
            token = str.__new__(Token, word)
            token.type, token.value, token.line, token.start_pos = kind, word, line, start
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

    def _scanner(self, expected: frozenset[str]) -> _Scanner:
        """Skips what is ignored, and tries the expected terminals in the order that Lark does."""
        terminals = sorted(
            (self._terminals[name] for name in expected if name in self._terminals),
            key=lambda t: (-t.priority, -t.pattern.max_width, -len(t.pattern.value), t.name),
        )
        keywords = {
            (general.name, fixed.pattern.value): fixed.name
            for general in terminals
            if general.pattern.type == "re"
            for fixed in terminals
            if fixed.pattern.type == "str" and fixed.priority == general.priority
            if re.fullmatch(general.pattern.to_regexp(), fixed.pattern.value)
        }
        choices = "|".join(
            f"(?P<{t.name}>{t.pattern.to_regexp()})"
            for t in terminals
            if t.name not in keywords.values()
        )
        return _Scanner(re.compile(rf"(?:{self._ignored})*+(?:\Z|{choices})").match, keywords)


def _reduction(rule: Any, build: Callable[[list[Any]], Any]) -> _Reduction:
    options, children = rule.options, rule.expansion
    passes_on = (
        options.expand1
        and not (rule.alias or any(options.empty_indices))
        and len(children) == 1
        and not (children[0].is_term or children[0].name.startswith("_"))
    )
    return _Reduction(len(children), str(rule.origin.name), None if passes_on else build)
