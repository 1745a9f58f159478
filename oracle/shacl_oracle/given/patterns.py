"""XSD and XPath patterns, translated for RE2, which matches in linear time and never backtracks.

elementpath has a translator, but it misreads classes such as `[^a\\S]`, `[\\t-\\r]` and `[\\\\d]`.
"""

import re
from functools import lru_cache
from typing import Any

import re2

from shacl_oracle.core import limits
from shacl_oracle.core.errors import BeyondLimits, InputError, excerpt
from shacl_oracle.given import characters
from shacl_oracle.given.characters import Characters
from shacl_spec.toolkit import OutOfBudget

_RE2_COUNT = 1000
"""RE2's limit on a repetition count, multiplied through nested repetitions."""
_LONGEST_TRANSLATION = 2_000_000
_MARK = "\ud800"
"""Half of a surrogate pair, which no text contains."""
_QUANTIFIER = re.compile(r"[?*+]|\{([0-9]{1,18})(,?)([0-9]{0,18})\}")
_SINGLE = {"n": "\n", "r": "\r", "t": "\t", **{char: char for char in "\\|.?*+(){}-[]^"}}


_OTHER_DIALECTS = {
    **dict.fromkeys("=!", "a look-ahead"),
    **dict.fromkeys(("<=", "<!"), "a look-behind"),
    **dict.fromkeys(("<", "P<"), "a named group"),
}
"""By what follows `(?`."""


class OtherDialect(InputError):
    """A pattern that is not XPath's, but that validators which use their host's patterns run."""

    feature = ""


class _Malformed(Exception):
    def __init__(self, cause: str, feature: str | None = None) -> None:
        super().__init__(cause)
        self.feature = feature


class _TooLarge(Exception):
    pass


class _BackReference(Exception):
    pass


@lru_cache(maxsize=256)
def compile_pattern(pattern: str) -> Any:
    """Compile an XSD pattern for RE2, whose `fullmatch` then has the pattern's meaning."""
    if len(pattern) > limits.PATTERN_CHARACTERS:
        raise InputError(f"a pattern is over the limit of {limits.PATTERN_CHARACTERS:,} characters")
    try:
        return _program(_Translator(pattern))
    except _Malformed as failure:
        cause = f"is not an XSD regular expression: {failure}"
    except (_TooLarge, re2.error):
        cause = "is too large once its counts are multiplied out; use a length facet instead"
    raise InputError(f"the pattern {excerpt(pattern)} {cause}")


@lru_cache(maxsize=256)
def compile_xpath(pattern: str, flags: str = "", capture: bool = False) -> Any:
    """Compile an XPath pattern for RE2's `search`. With the flag m, only `xpath_matches` is exact.

    With `capture` it has groups, which are numbered as XPath's unless one of them is counted.
    An invalid pattern raises InputError, and a valid one that RE2 cannot match OutOfBudget.
    """
    if not set(flags) <= set("smixq"):
        raise InputError(f"the flags of a pattern are s, m, i, x and q, not {excerpt(flags)}")
    try:
        if len(pattern) > limits.PATTERN_CHARACTERS:
            raise _TooLarge
        return _program(_XPathTranslator(pattern, flags, capture))
    except _Malformed as failure:
        cause = f"the pattern {excerpt(pattern)} is not an XPath regular expression: {failure}"
        if failure.feature:
            foreign = OtherDialect(cause)
            foreign.feature = failure.feature
            raise foreign from None
        raise InputError(cause) from None
    except _BackReference:
        raise OutOfBudget(BeyondLimits("a pattern with a back-reference")) from None
    except (_TooLarge, re2.error):
        raise OutOfBudget(BeyondLimits("a pattern that is too large")) from None


def xpath_matches(text: str, pattern: str, flags: str = "") -> bool:
    """XPath's `fn:matches`."""
    program = compile_xpath(pattern, flags)
    if "m" not in flags or not text.endswith("\n"):
        return program.search(text.encode()) is not None
    # RE2 lets ^ and $ match after a final line break, and XPath does not. So a match that stops
    # before that line break and one that takes it in are looked for separately.
    marked = (text + 2 * _MARK).encode(errors="surrogatepass")
    return bool(program.search(text[:-1].encode()) or _to_the_end(pattern, flags).search(marked))


@lru_cache(maxsize=256)
def _to_the_end(pattern: str, flags: str) -> Any:
    try:
        return _program(_FinalLineBreakTranslator(pattern, flags, capture=False))
    except (_TooLarge, re2.error):
        raise OutOfBudget(BeyondLimits("a pattern that is too large")) from None


def _program(translator: "_Translator") -> Any:
    options = re2.Options()
    options.log_errors = False
    options.max_mem = limits.PATTERN_PROGRAM_BYTES
    return re2.compile(translator.whole(), options)


class _Translator:
    """Translates an XSD pattern by recursive descent.

    A method returns the RE2 text of its part, and the product of the repetition counts in it.
    """

    def __init__(self, pattern: str) -> None:
        self._text = pattern
        self._at = 0

    def whole(self) -> str:
        translation, _ = self._choice(0)
        if self._peek():
            raise _Malformed("a ) has no (")
        return translation

    def _peek(self, length: int = 1) -> str:
        return self._text[self._at : self._at + length]

    def _take(self, expected: str) -> bool:
        found = self._peek(len(expected)) == expected
        self._at += len(expected) * found
        return found

    def _next(self, awaited: str) -> str:
        if not self._peek():
            raise _Malformed(f"it ends where {awaited} should be")
        self._at += 1
        return self._text[self._at - 1]

    def _choice(self, depth: int) -> tuple[str, int]:
        _check_depth(depth)
        text, weight = "", 1
        while self._peek() not in ("", ")"):
            piece, inner = ("|", 1) if self._take("|") else self._repeated(*self._atom(depth))
            text, weight = text + piece, max(weight, inner)
            if len(text) > _LONGEST_TRANSLATION:
                raise _TooLarge
        return text, weight

    def _group(self, depth: int) -> tuple[str, int]:
        text, weight = self._choice(depth + 1)
        self._next("a )")
        return f"(?:{text})", weight

    def _atom(self, depth: int) -> tuple[str, int]:
        char = self._next("a character")
        if char == "(":
            return self._group(depth)
        if char == "?" and self._text[: self._at].endswith("(?"):
            feature = _OTHER_DIALECTS.get(self._peek(2)) or _OTHER_DIALECTS.get(self._peek())
            raise _Malformed(
                f"the (? at character {self._at - 1} starts {feature or 'a special group'}, "
                "which other dialects have and this one does not",
                feature,
            )
        if char in "?*+{}]":
            raise _Malformed(f"the {char} at character {self._at} needs a backslash")
        if char == "[":
            return self._any_of(self._class(depth + 1)), 1
        if char == ".":
            return self._any_of(characters.complement(characters.listed("\n\r"))), 1
        found = self._escape() if char == "\\" else char
        return self._any_of(self._span(found, found) if isinstance(found, str) else found), 1

    def _any_of(self, chars: Characters) -> str:
        return _bracketed(chars)

    def _span(self, low: str, high: str) -> Characters:
        return ((ord(low), ord(high)),)

    def _reluctance(self) -> str:
        return ""

    def _repeated(self, atom: str, weight: int) -> tuple[str, int]:
        match = _QUANTIFIER.match(self._text, self._at)
        if match is None:
            return atom, weight
        self._at = match.end()
        reluctant = self._reluctance()
        if match[1] is None:
            return atom + match[0] + reluctant, weight
        least = int(match[1])
        most = int(match[3]) if match[3] else least
        if most < least:
            raise _Malformed(f"the bounds of {match[0]} are the wrong way round")
        # A count that RE2 would refuse is written as several smaller ones.
        step = _RE2_COUNT // weight
        if most // step * len(atom) > _LONGEST_TRANSLATION:
            raise _TooLarge
        pieces = [
            f"{atom}{{{min(max(least - done, 0), step)},{min(most - done, step)}}}{reluctant}"
            for done in range(0, most, step)
        ]
        unbounded = f"{atom}*{reluctant}" if match[2] and not match[3] else ""
        return "".join(pieces) + unbounded, weight * min(max(most, 1), step)

    def _escape(self) -> str | Characters:
        letter = self._next("an escape")
        if letter in _SINGLE:
            return _SINGLE[letter]
        if letter in "sSiIcCdDwW":
            return characters.escaped(letter)
        braces = re.compile(r"\{([A-Za-z0-9-]+)\}").match(self._text, self._at)
        if letter not in "pP" or braces is None:
            raise _Malformed(f"\\{letter} is not an escape")
        self._at = braces.end()
        named = characters.unicode(braces[1])
        if named is None:
            raise _Malformed(f"{braces[1]} is no Unicode category or block")
        return named if letter == "p" else characters.complement(named)

    def _class(self, depth: int) -> Characters:
        """Read a character class, from after its [ to after its ]."""
        _check_depth(depth)
        negated = self._take("^")
        members = {self._member()}
        while self._peek() != "]" and self._peek(2) != "-[":
            members.add(self._member())
        chars = characters.of(span for member in members for span in member)
        chars = characters.complement(chars) if negated else chars
        if self._take("-["):
            chars = characters.without(chars, self._class(depth + 1))
        if not self._take("]"):
            raise _Malformed("a ] must follow a subtraction")
        return chars

    def _member(self) -> Characters:
        low = self._class_character()
        if not isinstance(low, str):
            return low
        if self._peek(2) in ("-]", "-[") or self._peek(3) == "--[" or not self._take("-"):
            return self._span(low, low)
        high = self._class_character()
        if not isinstance(high, str) or high < low:
            raise _Malformed(f"the range that ends at character {self._at} does not run upwards")
        return self._span(low, high)

    def _class_character(self) -> str | Characters:
        char = self._next("a ]")
        if char in "[]":
            raise _Malformed(f"the {char} at character {self._at} needs a backslash")
        return self._escape() if char == "\\" else char


class _XPathTranslator(_Translator):
    """XPath adds anchors, reluctant quantifiers, groups that do not capture, and flags."""

    def __init__(self, pattern: str, flags: str, capture: bool) -> None:
        if "q" in flags:
            pattern = re.sub(r"[\\|.?*+(){}\[\]^$]", r"\\\g<0>", pattern)
        elif "x" in flags:
            pattern = _without_spaces(pattern)
        super().__init__(pattern)
        self._flags, self._capture = flags, capture

    def _atom(self, depth: int) -> tuple[str, int]:
        if self._peek() in ("^", "$"):
            return f"(?{'m' * ('m' in self._flags)}:{self._next('an anchor')})", 1
        if "s" in self._flags and self._take("."):
            return self._any_of(characters.complement(())), 1
        if self._take("(?:"):
            return self._group(depth)
        if self._capture and self._take("("):
            text, weight = self._group(depth)
            return f"({text})", weight
        if re.fullmatch(r"\\[1-9]", self._peek(2)):
            raise _BackReference
        return super()._atom(depth)

    def _span(self, low: str, high: str) -> Characters:
        span = super()._span(low, high)
        return characters.in_any_case(span) if "i" in self._flags else span

    def _reluctance(self) -> str:
        return "?" * self._take("?")

    def _escape(self) -> str | Characters:
        return "$" if self._take("$") else super()._escape()


class _FinalLineBreakTranslator(_XPathTranslator):
    """Finds the matches that take in the final line break of a text, which two marks follow.

    The line break is matched together with the first mark, so no anchor can hold after it.
    """

    def whole(self) -> str:
        return rf"(?:{super().whole()}){_bracketed(characters.listed(_MARK))}\z"

    def _any_of(self, chars: Characters) -> str:
        mark = characters.listed(_MARK)
        plain = _bracketed(characters.without(chars, mark))
        if any(low <= ord("\n") <= high for low, high in chars):
            return rf"(?:{plain}|\n{_bracketed(mark)})"
        return plain


def _without_spaces(pattern: str) -> str:
    """The flag x drops white space outside classes, even after a backslash."""
    kept, depth, escaped = [], 0, False
    for char in pattern:
        if depth or char not in " \t\n\r":
            kept.append(char)
            depth += 0 if escaped else (char == "[") - (char == "]")
            escaped = char == "\\" and not escaped
    return "".join(kept)


def _check_depth(depth: int) -> None:
    if depth > limits.NESTING:
        raise _Malformed(f"it nests deeper than the limit of {limits.NESTING}")


def _bracketed(chars: Characters) -> str:
    spans = "".join(f"\\x{{{low:x}}}-\\x{{{high:x}}}" for low, high in chars)
    return f"[{spans}]" if spans else r"[^\x00-\x{10ffff}]"
