"""The value that `load_schema` gives. It imports no parser, so that the package loads quickly."""

from __future__ import annotations

import warnings
from dataclasses import dataclass, field
from functools import lru_cache
from typing import TYPE_CHECKING, Any, cast

from shacl_oracle.core.gc_pause import bulk

if TYPE_CHECKING:
    from shacl_oracle.formats.inputs.schemas import AnySchema
    from shacl_oracle.formats.parsing.text import Source
    from shacl_oracle.formats.shex.reading import ShexSchema


@dataclass(frozen=True, eq=False)
class LoadedSchema:
    """A schema that has been read, to be used for many questions. Its attributes are private."""

    parsed: AnySchema = field(repr=False)

    def __reduce__(self) -> tuple[Any, ...]:
        """A ShEx schema goes to another process as its texts, which that process parses once."""
        if not self.parsed.shex:
            return LoadedSchema, (self.parsed,)
        schema = cast("ShexSchema", self.parsed)
        return _parsed_again, (schema.documents[0].source, tuple(schema.imports.items()))


@lru_cache(maxsize=2)
def _parsed_again(source: Source, imports: tuple[Any, ...]) -> LoadedSchema:
    from shacl_oracle.formats.shex.reading import ShexSchema

    with bulk(), warnings.catch_warnings(action="ignore"):  # they were given the first time
        return LoadedSchema(ShexSchema(source, imports=dict(imports)))
