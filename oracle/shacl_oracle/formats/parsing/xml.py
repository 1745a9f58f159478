"""XML through expat, with nothing fetched and with entities kept within the limits."""

import html
import re
from collections import Counter
from collections.abc import Callable
from graphlib import CycleError, TopologicalSorter
from xml.parsers import expat

from shacl_oracle.core import limits
from shacl_oracle.core.errors import InputError
from shacl_oracle.formats.parsing.text import Source
from shacl_oracle.given.characters import NAME_START

_SEPARATOR = "\x01"  # no XML text has it
_REFERENCE = re.compile(
    r"<!--.*?(?:-->|\Z)|<!\[CDATA\[.*?(?:]]>|\Z)|<\?.*?(?:\?>|\Z)|&([^#&;<\s][^&;<\s]*+);",
    re.DOTALL,
)
_IDEOGRAPHS = range(0x4E00, 0x9FA6)
_BUILT_IN = dict.fromkeys(("amp", "lt", "gt", "quot", "apos"), 0)
_IN_TEXT = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;", "\r": "&#xD;"})
_IN_ATTRIBUTE = str.maketrans(
    {"&": "&amp;", "<": "&lt;", '"': "&quot;", "\t": "&#x9;", "\n": "&#xA;", "\r": "&#xD;"}
)


def parse(source: Source, attach: Callable[[expat.XMLParserType], None], language: str) -> None:
    """Run the handlers that `attach` sets. Their errors are given the line."""
    text = source.text.lstrip()
    parser = expat.ParserCreate(namespace_separator=_SEPARATOR)
    parser.namespace_prefixes = parser.buffer_text = True
    attach(parser)
    _Doctype(parser, text)
    try:
        parser.Parse(text, True)
        return
    except InputError as failure:
        cause = failure.cause
    except expat.ExpatError as failure:
        cause = expat.ErrorString(failure.code)
        if cause == expat.errors.XML_ERROR_NO_ELEMENTS:
            cause = "it ends before its root element does, so it may have been cut short"
        elif "amplification" in cause:
            cause = "its entities expand past the limit of 100 times its size"
    line = source.line_at(len(source.text) - len(text)) + parser.CurrentLineNumber - 1
    raise source.error(f"the graph is not valid {language}: {cause}", line)


def substitute_letters(text: str) -> dict[int, int]:
    """A table that swaps each letter that expat may refuse in a name for an unused ideograph.

    expat has the names of XML's fourth edition, and the fifth allows many more letters.
    """
    used = set(map(ord, {*text, *html.unescape(html.unescape(text))}))
    letters = sorted(
        code
        for code in map(ord, set(text))
        if code > 0xFF and code not in _IDEOGRAPHS and any(a <= code <= b for a, b in NAME_START)
    )
    return dict(zip(letters, (code for code in _IDEOGRAPHS if code not in used), strict=False))


def name(tag: str) -> tuple[str, str, str]:
    """The namespace, local name and prefix of an element or attribute."""
    parts = tag.split(_SEPARATOR)
    return ("", tag, "") if len(parts) == 1 else (parts[0], parts[1], "".join(parts[2:]))


class _Doctype:
    """Works out what the declarations would expand to, before the parser expands them."""

    def __init__(self, parser: expat.XMLParserType, text: str) -> None:
        self._parser, self._text = parser, text
        self._values: dict[str, str] = {}
        self._nested = 0
        self._defaults: Counter[str] = Counter()
        parser.SetParamEntityParsing(expat.XML_PARAM_ENTITY_PARSING_ALWAYS)
        parser.EntityDeclHandler = self._entity
        parser.AttlistDeclHandler = self._attribute
        parser.EndDoctypeDeclHandler = self._measure
        # Left unread. `_measure` refuses a document that needs an entity from outside.
        parser.ExternalEntityRefHandler = lambda *_: 1

    def _entity(self, name: str, is_parameter: bool, value: str | None, *_: object) -> None:
        if value is None:
            return
        # expat recurses on nested entities, and can overflow the stack.
        self._nested += bool(re.search(r"[&%][^&%;\s]+;", value))
        if self._nested > limits.NESTED_ENTITIES:
            raise InputError(
                f"more entities refer to others than the limit of {limits.NESTED_ENTITIES:,}"
            )
        if not is_parameter and name not in _BUILT_IN:
            self._values[name] = value

    def _attribute(self, tag: str, key: str, kind: str, default: str | None, _: bool) -> None:
        if default is not None:
            self._defaults[tag] += len(key) + len(default)

    def _measure(self) -> None:
        uses = {name: _references(value) for name, value in self._values.items()}
        body = self._text.encode()[self._parser.CurrentByteIndex :].decode()
        sizes = dict(_BUILT_IN)
        unread: dict[str, str] = {}

        def growth(text: str, references: Counter[str]) -> int:
            tags = re.findall(r"<([^\s<>/]+)", text) if self._defaults else ()
            defaults = sum(self._defaults[tag] for tag in tags)
            return defaults + sum(sizes[name] * count for name, count in references.items())

        used = _references(body)
        try:
            for name in TopologicalSorter({**uses, "": used}).static_order():
                if name in uses:
                    sizes[name] = len(self._values[name]) + growth(self._values[name], uses[name])
                    if lacking := [unread[other] for other in uses[name] if other in unread]:
                        unread[name] = lacking[0]
                elif name not in sizes:
                    sizes[name], unread[name] = 0, name
        except CycleError:
            raise InputError("an entity is defined in terms of itself") from None
        for name in used:
            if name in unread:
                raise InputError(f"&{unread[name]}; is not defined in it, and nothing is fetched")
        if growth(body, used) > limits.EXPANDED_CHARACTERS:
            raise InputError(
                f"its entities expand past the limit of {limits.EXPANDED_CHARACTERS:,} characters"
            )


def _references(text: str) -> Counter[str]:
    return Counter(found[1] for found in _REFERENCE.finditer(text) if found[1])


class Canonical:
    """Writes content as Exclusive XML Canonicalization does, with comments.

    `xml.etree.ElementTree.canonicalize` takes only whole documents, and may change prefixes.
    """

    def __init__(self) -> None:
        self.parts: list[str] = []
        self._scopes: list[dict[str, str]] = [{"": ""}]

    def __str__(self) -> str:
        return "".join(self.parts)

    @property
    def is_open(self) -> bool:
        return len(self._scopes) > 1

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        keys = sorted(attributes, key=name)
        names = [name(tag), *(name(key) for key in keys if _SEPARATOR in key)]
        scope = self._scopes[-1]
        new = {p: space for space, _, p in names if p != "xml" and scope.get(p) != space}
        self._scopes.append(scope | new if new else scope)
        pairs = [(f"xmlns:{prefix}".rstrip(":"), new[prefix]) for prefix in sorted(new)]
        pairs += [(_written(key), attributes[key]) for key in keys]
        written = "".join(f' {key}="{value.translate(_IN_ATTRIBUTE)}"' for key, value in pairs)
        self.parts.append(f"<{_written(tag)}{written}>")

    def end(self, tag: str) -> None:
        self._scopes.pop()
        self.parts.append(f"</{_written(tag)}>")

    def text(self, text: str) -> None:
        self.parts.append(text.translate(_IN_TEXT))


def _written(tag: str) -> str:
    _, local, prefix = name(tag)
    return f"{prefix}:{local}" if prefix else local
