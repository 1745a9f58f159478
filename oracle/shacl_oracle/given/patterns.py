"""XSD patterns, matched by RE2 in linear time so that none can backtrack."""

import re
from functools import lru_cache
from typing import Any

import re2
from elementpath.regex import RegexError, translate_pattern

from shacl_oracle import limits
from shacl_oracle.errors import InputError, excerpt


@lru_cache(maxsize=256)
def compile_pattern(pattern: str) -> Any:
    """A program whose `fullmatch` has the pattern's XSD meaning."""
    if len(pattern) > limits.PATTERN_CHARACTERS:
        raise InputError(f"a pattern is over the limit of {limits.PATTERN_CHARACTERS:,} characters")
    options = re2.Options()
    options.log_errors = False
    options.never_capture = True
    options.max_mem = limits.PATTERN_PROGRAM_BYTES
    try:
        return re2.compile(_translate(pattern), options)
    except (RegexError, RecursionError) as failure:
        cause = f"is not an XSD regular expression: {str(failure)[:200]}"
    except re2.error as failure:
        detail = failure.args[0].decode(errors="replace").split(":")[0]
        cause = f"cannot be used: {detail}"
        if "repetition size" in detail:
            cause += " (counts, multiplied where they nest, are limited to 1000)"
    raise InputError(f"the pattern {excerpt(pattern)} {cause}")


def _translate(pattern: str) -> str:
    python = translate_pattern(
        _bracket_escapes(pattern),
        xsd_version="1.1",
        back_references=False,
        lazy_quantifiers=False,
        anchors=False,
    )
    body = python.removeprefix("^").removesuffix(r"$(?!\n\Z)")
    # Classes can span the surrogates, which have no UTF-8 form.
    return re.sub(r"[^ -~]", lambda c: f"\\x{{{ord(c[0]):x}}}", body)


def _bracket_escapes(pattern: str) -> str:
    """The library gives `\\w` and its like their XSD meaning only inside brackets."""
    depth = 0
    pieces = []
    for piece in re.findall(r"\\.|.", pattern, re.DOTALL):
        depth += (piece == "[") - (piece == "]")
        if piece[0] == "\\" and piece[1:].isalnum() and piece[1] not in "nrtdDsSwWiIcCpP":
            raise RegexError(f"{piece} is not an XSD escape")
        bare = depth == 0 and len(piece) == 2 and piece[1] in "dDsSwW"
        pieces.append(f"[{piece}]" if bare else piece)
    return "".join(pieces)
