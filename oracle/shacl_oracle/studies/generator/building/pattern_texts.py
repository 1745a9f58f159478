"""Makes texts that match a pattern.

Hypothesis's `from_regex` would tie the texts to its version and to whatever else is imported, and
its characters are hard to read. This walks Python's parse of the pattern's RE2 translation.
"""

import random
import re
import string
from functools import lru_cache
from re import _parser
from typing import Any

LONGEST = 2000
"""No longer text is made, for a pattern or for a length facet."""

_READABLE = string.ascii_lowercase + "1234567890" + string.ascii_uppercase + string.punctuation


def matching_text(translation: str, variant: int, length: int = 0) -> str:
    """A text for an RE2 pattern, stretched towards a length. Variant 0 is the plainest."""
    writer = _Writer(variant, spare=0)
    shortest = writer.text(_parsed(translation))
    if len(shortest) >= length:
        return shortest
    return _Writer(variant, spare=length - len(shortest)).text(_parsed(translation))


@lru_cache(maxsize=256)
def _parsed(translation: str) -> Any:
    return _parser.parse(re.sub(r"\\x\{(\w+)\}", lambda m: f"\\U{m[1]:0>8}", translation))


class _Writer:
    def __init__(self, variant: int, spare: int) -> None:
        self._random = random.Random(variant) if variant else None
        self._spare = spare
        self._steps = 10 * LONGEST

    def _below(self, n: int) -> int:
        return int(self._random.random() * n) if self._random else 0

    def text(self, items: Any) -> str:
        self._steps -= 1
        return "".join(self._item(str(kind), argument) for kind, argument in items)

    def _item(self, kind: str, argument: Any) -> str:
        match kind:
            case "LITERAL":
                return chr(argument)
            case "IN":
                return self._character(argument)
            case "BRANCH":
                return self.text(argument[1][self._below(len(argument[1]))])
            case "SUBPATTERN":
                return self.text(argument[3])
            case "MAX_REPEAT" | "MIN_REPEAT":
                return self._repeated(*argument)
        return ""  # an anchor

    def _repeated(self, least: int, most: int, items: Any) -> str:
        wanted, pieces = min(most, least + self._below(3)), list[str]()
        while len(pieces) < most and self._steps > 0 and (len(pieces) < wanted or self._spare > 0):
            pieces.append(self.text(items))
            if len(pieces) > wanted:
                self._spare -= len(pieces[-1]) or 1
        return "".join(pieces)

    def _character(self, members: Any) -> str:
        spans = [(x, x) if isinstance(x, int) else x for _, x in members if x is not None]
        inside = [c for c in _READABLE if any(low <= ord(c) <= high for low, high in spans)]
        plain = [c for c in inside if c.isalnum()] or inside
        others = [chr(n) for span in spans[:20] for n in span if not 0xD800 <= n <= 0xDFFF]
        options = plain or others or [""]
        return options[self._below(len(options))]
