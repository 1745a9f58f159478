"""Warnings about a schema that has a meaning, but probably not the intended one."""

from shacl_oracle.core.errors import nearest, warn
from shacl_oracle.core.model import XSD
from shacl_oracle.formats.parsing.text import Source
from shacl_oracle.given.datatypes import NAMES, xsd_name


def warn_at(cause: str, source: Source, line: int | None) -> None:
    warn(source.error(cause, line))


def warn_of_datatype(iri: str, source: Source, line: int | None) -> None:
    if iri.startswith(XSD) and (name := xsd_name(iri)) not in NAMES:
        hint = f"; did you mean xsd:{near}?" if (near := nearest(name, NAMES)) else ""
        warn_at(f"xsd:{name} is not an XSD datatype{hint}", source, line)
