"""Adds cases to a user's case file, and never loses what is in it."""

from collections.abc import Sequence
from pathlib import Path

from shacl_oracle.core import limits
from shacl_oracle.core.errors import InputError
from shacl_oracle.core.model import Case
from shacl_oracle.formats.inputs.cases import load_cases, parse_cases
from shacl_oracle.formats.output.files import check_writable, write_file
from shacl_oracle.formats.output.suites import dump_suite
from shacl_oracle.formats.parsing import text


def check_appendable(path: Path) -> None:
    """Refuse a path that cases cannot be added to, before a long search is spent on them."""
    check_writable(path.parent)
    if path.is_dir() or str(path) == "-":
        what = "a folder" if path.is_dir() else "no file"
        raise InputError(f"this is {what}; name a file to save the case in", str(path))
    if path.is_file() and path.stat().st_size:
        try:
            load_cases([path])
        except InputError as failure:
            raise InputError(f"cannot add a case to it: {failure}") from None


def append_cases(path: Path, cases: Sequence[Case]) -> None:
    """Add cases to a case file, except those whose ids it has already."""
    before = text.read(path, limits.CASE_FILE_BYTES).text if path.is_file() else ""
    known = dict.fromkeys(old.id for old in (load_cases([path]) if before.strip() else ()))
    new = list({case.id: case for case in cases if case.id not in known}.values())
    if not new:
        return
    after = f"{before.rstrip()}\n\n".lstrip("\n") + dump_suite(new)
    if len(after.encode()) > limits.CASE_FILE_BYTES:
        limit = f"the limit of {limits.CASE_FILE_BYTES >> 20} MiB"
        raise InputError(f"with these cases the file would be over {limit}", str(path))
    if known and _ids(text.Source(after, str(path))) != [*known, *(case.id for case in new)]:
        raise InputError("cannot add a case, since this is not a plain list of cases", str(path))
    write_file(path, after)


def _ids(source: text.Source) -> list[str] | None:
    try:
        return [case.id for case in parse_cases(source)]
    except InputError:
        return None
