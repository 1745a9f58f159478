"""JSON as ShExJ needs it, and checks on its values. A misspelt key must not weaken a shape."""

import json
import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from functools import cache
from typing import Any, Self

from shacl_oracle.core import limits
from shacl_oracle.core.errors import InputError, excerpt, unknown
from shacl_oracle.core.model import Json
from shacl_oracle.formats.parsing.text import Source


@dataclass(frozen=True)
class Numeral:
    """A number as it was written, since its digits and its exponent count."""

    text: str


class Located(str):
    """A string from ShExC, which knows its line."""

    __slots__ = ("line",)  # a large schema has a million of them
    line: int

    def at(self, line: int) -> Self:
        self.line = line
        return self


Extents = dict[int, tuple[int, int, Json]]
"""Where objects start and end in their text, by `id`. Holding the object keeps its id in use."""


def parse_json(source: Source, extents: Extents | None = None) -> Any:
    """A repeated key is refused, since one value would be lost."""
    braces = _brace_pairs(source)

    def mapping(pairs: list[tuple[str, Any]]) -> Json:
        seen: Json = {}
        for key, value in pairs:
            if key in seen and seen[key] != value:
                raise source.error(f"duplicate key {excerpt(key)}")
            seen[key] = value
        if extents is not None:
            extents[id(seen)] = (*next(braces), seen)
        return seen

    try:
        return json.loads(source.text, parse_float=Numeral, object_pairs_hook=mapping)
    except json.JSONDecodeError as failure:
        raise source.error(f"not valid JSON: {failure.msg}", failure.lineno) from None
    except RecursionError:
        raise source.error("the JSON is nested too deeply") from None
    except InputError:
        raise
    except ValueError:
        raise source.error("the JSON has a number that is too large") from None


def _brace_pairs(source: Source) -> Iterator[tuple[int, int]]:
    """The extent of each object, in the order in which they close, as the JSON parser has it."""
    opened = []
    for found in re.finditer(r'"(?:[^"\\]|\\.)*+"|[{}]', source.text):
        if found[0] == "{":
            opened.append(found.start())
            if len(opened) > limits.SHEXJ_NESTING:
                cause = f"objects are nested deeper than the limit of {limits.SHEXJ_NESTING}"
                raise source.error(cause, source.line_at(found.start()))
        elif found[0] == "}":
            yield opened.pop(), found.end()


def string(value: Any, what: str) -> str:
    if not isinstance(value, str):
        raise InputError(f"{what} must be a string")
    if not value.isascii() and re.search("[\ud800-\udfff]", value):
        raise InputError(f"{what} holds half of a surrogate pair")
    return str(value)


def flag(item: Json, key: str) -> bool:
    if not isinstance(value := item.get(key, False), bool):
        raise InputError(f"{key} must be true or false")
    return value


def members(item: Json, key: str) -> list[Any]:
    if not isinstance(value := item.get(key, []), list):
        raise InputError(f"{key} must be a list")
    return value


def check_keys(item: Json, what: str, keys: str) -> None:
    """The keys are separated by spaces, and one that ends in `?` may be missing."""
    known, needed = _known_and_needed(keys)
    for key in item:
        if key not in known:
            raise InputError(unknown(f"{what.removeprefix('a ')} key", key, known))
    for key in needed:
        if key not in item:
            raise InputError(f"{what} needs the key {key!r}")


@cache
def _known_and_needed(keys: str) -> tuple[set[str], list[str]]:
    words = keys.split()
    return {key.removesuffix("?") for key in words}, [key for key in words if key[-1] != "?"]


def typed(item: Any, what: str, types: Collection[str]) -> str:
    """The type of an object that must have one of these."""
    if not isinstance(item, dict) or "type" not in item:
        raise InputError(f'{what} must be an object with a "type"')
    if (found := string(item["type"], "a type")) not in types:
        raise InputError(unknown(f"type of {what}", found, types))
    return found
