"""The value that `load_schema` gives. It imports no parser, so that the package loads quickly."""

from __future__ import annotations

import warnings
from dataclasses import dataclass, field
from functools import lru_cache
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from shacl_oracle.formats.inputs.schemas import AnySchema
    from shacl_oracle.formats.parsing.text import Source


@dataclass(frozen=True, eq=False)
class LoadedSchema:
    """A schema that has been read, to be used for many questions. Its attributes are private."""

    parsed: AnySchema = field(repr=False)

    def __reduce__(self) -> tuple[Any, ...]:
        """A ShEx schema goes to another process as its text, which that process reads once."""
        if documents := getattr(self.parsed, "documents", None):
            return _read_again, (documents[0].source,)
        return LoadedSchema, (self.parsed,)


@lru_cache(maxsize=2)
def _read_again(source: Source) -> LoadedSchema:
    from shacl_oracle.formats.inputs.schemas import parse_schema

    with warnings.catch_warnings(action="ignore"):  # they were given the first time
        return LoadedSchema(parse_schema(source))
