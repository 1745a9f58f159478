"""A stretch of a user's schema, fitted on one line."""

import re

from shacl_oracle.core.names import IRIREF
from shacl_oracle.core.terms import COMMENT, STRING

_PATTERN = r"/(?![*/])(?:[^/\\\n\r]|\\.)+/"
_TOKEN = re.compile(
    rf"{STRING}|{IRIREF}|//|{_PATTERN}|\\.|(?P<gap>(?:\s|{COMMENT}|/\*[\s\S]*?\*/)+)"
)


def one_line(source: str) -> str:
    """Schema text on one line. Comments are dropped, and strings keep their spaces."""
    text = _TOKEN.sub(lambda token: " " if token["gap"] else token[0], source)
    return " ".join(text.strip().splitlines())
