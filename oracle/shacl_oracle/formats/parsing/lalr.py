"""Parsing with a Lark grammar, and its syntax errors in plain words."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from importlib.util import cache_from_source
from pathlib import Path
from typing import TYPE_CHECKING, Any

from shacl_oracle.core.errors import InputError, excerpt, unknown
from shacl_oracle.formats.parsing.lalr_loop import Node, ParseLoop, Token
from shacl_oracle.formats.parsing.lalr_tables import stored
from shacl_oracle.formats.parsing.text import Source

if TYPE_CHECKING:
    from lark import Lark

__all__ = ["Grammar", "Node", "Token", "children"]


def children(node: Node) -> list[Any]:
    return node.children


@dataclass(frozen=True)
class Grammar:
    rules: str
    module: str
    """The file that states the rules."""
    descriptions: Mapping[str, str]
    """Words for the terminals that are not fixed strings."""
    advice: Callable[[str, str, set[str]], str | None]
    """What was probably meant, from the text before and after a fault and what was expected."""

    @cached_property
    def _lark(self) -> Lark:
        from lark import Lark

        return Lark(self.rules, parser="lalr")

    @cached_property
    def _loop(self) -> ParseLoop:
        # Building the tables takes longer than the rest of a small check, so they are kept beside
        # the bytecode.
        file = Path(cache_from_source(self.module)).with_suffix(".tables")
        return ParseLoop(stored(file, self.rules, lambda: self._lark))

    def parse(self, source: Source) -> Node:
        if tree := self._loop.parse(source):
            return tree
        from lark import UnexpectedCharacters, UnexpectedToken

        parser: Any = self._lark.parse_interactive(source.text)
        try:
            parser.feed_eof(*parser.exhaust_lexer()[-1:])
        except (UnexpectedToken, UnexpectedCharacters) as failure:
            ended = isinstance(failure, UnexpectedToken) and failure.token.type == "$END"
            position = None if ended else failure.pos_in_stream or 0
            raise self._error(source, position, parser.accepts()) from None
        raise AssertionError("Lark reads a text that its tables did not")

    def _error(self, source: Source, position: int | None, expected: set[str]) -> InputError:
        """The position is None if the text ended too soon."""
        ended = position is None
        at = len(source.text.rstrip()) if position is None else position
        # The lexer takes a keyword from the start of a longer word.
        while source.text[at : at + 1].isalpha() and source.text[at - 1 : at].isalpha():
            at -= 1
        before, after = source.text[:at], source.text[at:][:1000]
        word = "".join(after[:100].split(maxsplit=1)[:1])
        found = "the end of the schema" if ended else excerpt(word or after[:1])
        names = set(map(self._describe, expected))
        cause = f"syntax error in the schema: found {found}"
        if advice := self.advice(before, after, names):
            return source.error(f"{cause}; {advice}", source.line_at(at))
        cause += f", expected {', '.join(sorted(names))}"
        keywords = [name[1:-1] for name in names if name[0] == "'" and name[1:-1].isalpha()]
        if "did you mean" in (hint := unknown("keyword", word, keywords)):
            cause += hint[hint.rindex(";") :]
        return source.error(cause, source.line_at(at))

    def _describe(self, terminal: str) -> str:
        if terminal == "$END":
            return "the end"
        return self.descriptions.get(terminal) or repr(
            self._lark.get_terminal(terminal).pattern.value
        )
