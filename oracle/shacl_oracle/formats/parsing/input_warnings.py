"""Warnings about a schema that has a meaning, but probably not the intended one."""

import warnings

from shacl_oracle.core.errors import InputWarning, unknown
from shacl_oracle.core.model import XSD
from shacl_oracle.formats.parsing.text import Source
from shacl_oracle.given.datatypes import NAMES, xsd_name


def warn_at(cause: str, source: Source, line: int | None) -> None:
    warnings.warn(str(source.error(cause, line)), InputWarning, stacklevel=2)


def warn_of_datatype(iri: str, source: Source, line: int | None) -> None:
    if iri.startswith(XSD) and (name := xsd_name(iri)) not in NAMES:
        _, _, nearest = unknown("datatype", name, NAMES).partition("; did you mean '")
        hint = f"; did you mean xsd:{nearest[:-2]}?" if nearest else ""
        warn_at(f"xsd:{name} is not an XSD datatype{hint}", source, line)
