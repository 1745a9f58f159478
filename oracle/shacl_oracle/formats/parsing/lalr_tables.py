"""A Lark parser's tables as plain data, which can be stored and used without importing Lark."""

from __future__ import annotations

import marshal
import os
import re
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias

if TYPE_CHECKING:
    from lark import Lark

_LAYOUT = 1
"""Raise it when the tables change their form, so that stored ones are built again."""

Reduction: TypeAlias = tuple[int, str, str | None, tuple[tuple[int, bool] | None, ...] | None, bool]
"""For a rule: its length; its symbol; the name of its node, or None if its children join those of
its parent; its children, each an index and whether it is such a list, or None for an optional
part that is absent; and whether an only child stands for the node. A rule that merely passes on
one node has None for its children."""

Scanner: TypeAlias = tuple[str, dict[tuple[str, str], str]]
"""A regular expression with a group for each terminal, and the terminal for each fixed string that
another terminal's group matches."""


class Tables(NamedTuple):
    start: int
    end: int
    actions: dict[int, dict[str, int | Reduction]]
    """For a state and a symbol: the state to shift to, or the rule to reduce by."""
    scanners: dict[int, Scanner]


def stored(file: Path, grammar: str, parser: Callable[[], Lark]) -> Tables:
    """The tables in the file if they are those of this grammar, and otherwise new ones."""
    with suppress(OSError, EOFError, ValueError, TypeError):
        key, fields = marshal.loads(file.read_bytes())
        if key == (_LAYOUT, grammar):
            return Tables(*fields)
    tables, unfinished = tables_of(parser()), file.with_suffix(f".{os.getpid()}")
    with suppress(OSError):  # the folder need not be writable
        unfinished.write_bytes(marshal.dumps(((_LAYOUT, grammar), tuple(tables))))
        unfinished.replace(file)
    return tables


def tables_of(lark: Lark) -> Tables:
    table = lark.parse_interactive("").parser_state.parse_conf
    reductions = {rule: _reduction(rule) for rule in table.callbacks}
    actions = {
        state: {_plain(x): to if type(to) is int else reductions[to] for x, (_, to) in row.items()}
        for state, row in table.states.items()
    }
    terminals = {_plain(terminal.name): terminal for terminal in lark.terminals}
    ignored = "|".join(terminals[name].pattern.to_regexp() for name in lark.lexer_conf.ignore)
    expected = {state: frozenset(terminals.keys() & row.keys()) for state, row in actions.items()}
    scanners = {
        names: _scanner(ignored, [terminals[name] for name in names])
        for names in set(expected.values())
    }
    by_state = {state: scanners[names] for state, names in expected.items()}
    return Tables(table.start_state, table.end_state, actions, by_state)


def _scanner(ignored: str, terminals: list[Any]) -> Scanner:
    """Skips what is ignored, and tries the terminals in the order that Lark does."""
    terminals.sort(key=lambda t: (-t.priority, -t.pattern.max_width, -len(t.pattern.value), t.name))
    keywords = {
        (_plain(general.name), _plain(fixed.pattern.value)): _plain(fixed.name)
        for general in terminals
        if general.pattern.type == "re"
        for fixed in terminals
        if fixed.pattern.type == "str" and fixed.priority == general.priority
        if re.fullmatch(general.pattern.to_regexp(), fixed.pattern.value)
    }
    choices = "".join(
        f"|(?P<{t.name}>{t.pattern.to_regexp()})"
        for t in terminals
        if t.name not in keywords.values()
    )
    return rf"(?:{ignored})*+(?:\Z{choices})", keywords


def _reduction(rule: Any) -> Reduction:
    """How Lark shapes its tree: see "Tree Construction" in its manual."""
    options, symbols = rule.options, enumerate(rule.expansion)
    children: list[tuple[int, bool] | None] = []
    for absent in options.empty_indices or [False] * len(rule.expansion):
        if absent:
            children.append(None)
            continue
        i, x = next(symbols)
        if options.keep_all_tokens or not (x.is_term and x.filter_out):
            children.append((i, not x.is_term and x.name.startswith("_")))
    symbol, size = _plain(rule.origin.name), len(rule.expansion)
    name = None if symbol.startswith("_") else _plain(rule.alias or symbol)
    transparent = bool(options.expand1 and not rule.alias)
    passes_on = transparent and size == 1 and children == [(0, False)]
    return size, symbol, name, None if passes_on else tuple(children), transparent


def _plain(name: str) -> str:
    """Some of Lark's names are of its own subclass of str, which cannot be stored."""
    return "".join(name)
