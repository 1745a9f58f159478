"""Parsing with a Lark grammar, and its syntax errors in plain words."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from importlib.util import cache_from_source
from pathlib import Path
from typing import Any

from lark import Lark, Tree, UnexpectedCharacters, UnexpectedToken

from shacl_oracle.core.errors import InputError, excerpt, unknown
from shacl_oracle.formats.parsing.lalr_loop import ParseLoop
from shacl_oracle.formats.parsing.text import Source

# Lark types every child as a token or a tree. The grammar says which it is.
Node = Tree[Any]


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
        # Building the tables takes longer than the rest of a small check. They are kept beside the
        # bytecode where that is writable, and Lark rebuilds them if they are stale or damaged.
        tables = Path(cache_from_source(self.module)).with_suffix(".lark")
        return Lark(self.rules, parser="lalr", cache=str(tables))

    @cached_property
    def _loop(self) -> ParseLoop:
        return ParseLoop(self._lark)

    def parse(self, source: Source) -> Node:
        """The tree. A token has its `line`, and a node its `meta.start_pos` and `meta.end_pos`."""
        if tree := self._loop.parse(source):
            return tree
        parser: Any = self._lark.parse_interactive(source.text)
        try:
            parser.feed_eof(*parser.exhaust_lexer()[-1:])
        except (UnexpectedToken, UnexpectedCharacters) as failure:
            raise self._error(source, failure, parser.accepts()) from None
        raise AssertionError("Lark reads a text that its tables did not")

    def _error(
        self, source: Source, failure: UnexpectedToken | UnexpectedCharacters, expected: set[str]
    ) -> InputError:
        ended = isinstance(failure, UnexpectedToken) and failure.token.type == "$END"
        at = len(source.text.rstrip()) if ended else failure.pos_in_stream or 0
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
