"""The value that `load_schema` gives. It imports no parser, so that the package loads quickly."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from shacl_oracle.formats.inputs.schemas import AnySchema


@dataclass(frozen=True, eq=False)
class LoadedSchema:
    """A schema that has been read, to be used for many questions. Its attributes are private."""

    parsed: AnySchema = field(repr=False)
