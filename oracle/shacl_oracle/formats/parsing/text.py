"""The one place where bytes become text."""

import codecs
import re
import sys
from dataclasses import dataclass
from io import BytesIO
from os import PathLike, fspath
from pathlib import Path

from shacl_oracle.core.errors import InputError
from shacl_oracle.core.origins import Span

# UTF-32 comes first because its little-endian mark starts with that of UTF-16.
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "UTF-32LE"),
    (codecs.BOM_UTF32_BE, "UTF-32BE"),
    (codecs.BOM_UTF16_LE, "UTF-16LE"),
    (codecs.BOM_UTF16_BE, "UTF-16BE"),
    (codecs.BOM_UTF8, "UTF-8"),
)
_LONG_STRING = "|".join(
    rf"{q * 3}(?:[^{q}\\]++|\\[\s\S]?|{q}(?!{q * 2}))*+(?:{q * 3}|\Z)" for q in "\"'"
)


@dataclass(frozen=True)
class Source:
    """A text with its file and first line, so that an error can point into the user's file."""

    text: str
    file: str
    first_line: int = 1
    keeps_lines: bool = True
    """False for a YAML scalar whose lines are not those of the file."""
    case: str | None = None

    def error(self, cause: str, line: int | None = None) -> InputError:
        offset = line - 1 if line and self.keeps_lines else 0
        known = line is not None or self.case is not None
        return InputError(cause, self.file, self.first_line + offset if known else None, self.case)

    def span(self, start: int, end: int, imported: bool = False) -> Span:
        file = self.file if imported else None
        return Span(self.text, start, end, self.first_line, self.keeps_lines, file)

    def line_at(self, position: int) -> int:
        return self.text.count("\n", 0, position) + 1


def read(path: str | PathLike[str], limit: int) -> Source:
    """The text of a file, or of standard input for `-`. Either may be compressed with gzip."""
    name = fspath(path)
    try:
        if name == "-":
            name = "<stdin>"
            if sys.stdin is None:
                raise OSError("it is closed")
            data = sys.stdin.buffer.read(limit + 1)
        else:
            with Path(name).open("rb") as file:
                data = file.read(limit + 1)
    except (OSError, ValueError) as failure:
        cause = getattr(failure, "strerror", None) or failure
        if re.match(r"(https?|ftp):/", name):
            cause = "nothing is fetched, so download it first"
        raise InputError(f"cannot read it: {cause}", name) from None
    _check_size(len(data), limit, name)
    if data.startswith(b"\x1f\x8b"):
        data = _gunzip(data, limit, name)
    elif re.match(rb"PK\x03\x04|BZh[1-9]1AY|\xfd7zXZ|\x28\xb5\x2f\xfd", data):
        raise InputError("it is compressed, and not with gzip; unpack it first", name)
    return Source(_normalised(_decode(data, name)), name)


def from_text(text: str, name: str, limit: int) -> Source:
    """Text that a caller passed in, cleaned as a file's would be."""
    _check_size(len(text), limit, name)
    try:
        text.encode()
    except UnicodeEncodeError:
        raise InputError("the text is not valid Unicode", name) from None
    return Source(_normalised(text), name)


def _check_size(size: int, limit: int, name: str) -> None:
    if size > limit:
        raise InputError(f"it is larger than the limit of {limit >> 20} MiB", name)


def _gunzip(data: bytes, limit: int, name: str) -> bytes:
    import gzip
    import zlib

    try:
        with gzip.open(BytesIO(data)) as file:
            data = file.read(limit + 1)
    except (OSError, EOFError, zlib.error):
        raise InputError("its gzip data is damaged or cut short", name) from None
    if len(data) > limit:
        raise InputError(f"unpacked, it is larger than the limit of {limit >> 20} MiB", name)
    return data


def _decode(data: bytes, name: str) -> str:
    encoding = _encoding(data)
    try:
        text = data.decode(encoding)
        if not encoding.startswith("UTF"):
            text.encode()  # some of Python's codecs give half of a surrogate pair
        return text
    except UnicodeDecodeError as failure:
        line = (
            data[: failure.start]
            .decode(encoding if encoding[:3] == "UTF" else "latin-1")
            .count("\n")
        )
        cause = (
            f"byte 0x{data[failure.start]:02x} is not valid {encoding}; "
            "the file's encoding cannot be told, so save it as UTF-8"
        )
        raise InputError(cause, name, line + 1) from None
    except (LookupError, UnicodeError):
        raise InputError(f"it declares the unknown encoding {encoding}", name, 1) from None


def _encoding(data: bytes) -> str:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return encoding
    # No format here starts with NUL, so one beside the first character means unmarked UTF-16.
    if data[:2].count(0) == 1:
        return "UTF-16BE" if data[0] == 0 else "UTF-16LE"
    if declared := re.match(rb"<\?xml[^>]*encoding\s*=\s*[\"']([A-Za-z][\w.-]*)", data):
        # A declaration that can be read as ASCII is not in UTF-16, whatever it says.
        return "UTF-8" if declared[1].upper().startswith(b"UTF") else declared[1].decode()
    return "UTF-8"


def _normalised(text: str) -> str:
    """The text without a byte-order mark, a DOS end-of-file mark or another system's line ends.

    A long string may hold a CR that belongs to its value. Its line ends are therefore changed only
    when the whole file has that one kind of line end, as it does once an editor has converted it.
    """
    text = text.lstrip("\ufeff").removesuffix("\x1a")
    if "\r" not in text:
        return text
    if '"' * 3 not in text and "'" * 3 not in text:
        return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    outside = re.sub(_LONG_STRING, "", text)
    if "\n" not in text:
        return text.replace("\r", "\n") if "\r" in outside else text
    for line_end in ("\r\r\n", "\r\n"):
        if line_end in outside and text.count(line_end) == text.count("\n"):
            return text.replace(line_end, "\n")
    return text
