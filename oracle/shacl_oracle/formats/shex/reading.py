"""A ShEx schema with its imports. A shape is translated only when it is asked about."""

import os
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cached_property
from pathlib import Path
from urllib.parse import unquote

from shacl_oracle.core import limits
from shacl_oracle.core.errors import InputError, excerpt, unknown
from shacl_oracle.core.model import EXAMPLE, PREDECLARED, Prefixes
from shacl_oracle.core.names import expand, read_iriref, resolve
from shacl_oracle.formats.parsing import text
from shacl_oracle.formats.parsing.input_warnings import warn_at
from shacl_oracle.formats.parsing.text import Source
from shacl_oracle.formats.shex import Unsupported
from shacl_oracle.formats.shex.json_values import parse_json
from shacl_oracle.formats.shex.model import START, Declarations, Place, Reference, Shape, local_name
from shacl_oracle.formats.shex.negation import on_negative_cycle
from shacl_oracle.formats.shex.shexj import Reader
from shacl_oracle.formats.shex.translation import Translation
from shacl_spec.rdf import TERM, Graph
from shacl_spec.syntax import Schema

Posing = tuple[Schema, Graph, list[str]]

# Unlike Path.is_file, it takes any name that a schema may hold, however long.
_is_file = os.path.isfile


class ShexSchema:
    shex = True

    def __init__(self, source: Source, base: str = EXAMPLE) -> None:
        self._source = source
        self._declared = Declarations()
        self._files = {os.path.realpath(source.file)}
        with self._placed():
            reader = self._read(source, base)
        if reader.start is not None:
            self._declared.shapes[START] = reader.start
        self.base = reader.base
        self.prefixes: Prefixes = reader.prefixes

    @property
    def labels(self) -> list[str]:
        """In the order of their declarations, with the imported ones and then START last."""
        return list(self._declared.shapes)

    def _read(self, source: Source, base: str) -> Reader:
        compact = not source.text.lstrip().startswith(("{", "["))
        reader = Reader(source, base, self._declared, compact)
        if compact:
            from shacl_oracle.formats.shex.shexc import Converter

            converter = Converter(source, base)
            document = converter.document()
            reader.base, reader.prefixes = converter.base, converter.prefixes
        else:
            document = parse_json(source)
            if not isinstance(document, dict) or document.get("type") != "Schema":
                raise source.error('this is JSON, but not ShExJ, which has "type": "Schema"')
        reader.read(document)
        for reference in reader.imports:
            if (path := _local_file(reference, source, reader.base)) is None:
                self._declared.unread.append(reference)
            elif (real := os.path.realpath(path)) not in self._files:
                self._files.add(real)
                self._read(text.read(path, limits.SCHEMA_BYTES), resolve(reader.base, reference))
        return reader

    def select(self, name: str) -> None:
        self.pose(frozenset(), [], name)

    def pose(self, graph: Graph, asked: Sequence[tuple[TERM, str]], *unasked: str) -> Posing:
        try:
            return self.translate(graph, asked, *unasked)
        except Unsupported as refusal:
            feature, place, *detail = refusal.args
            names = " and ".join(dict.fromkeys([*(name.strip() for _, name in asked), *unasked]))
            cause = f"the draft cannot express {names}, which needs {feature}"
            raise place.error(": ".join([cause, *detail])) from None

    def translate(self, graph: Graph, asked: Sequence[tuple[TERM, str]], *unasked: str) -> Posing:
        """As `pose`, but a feature that the draft lacks raises Unsupported."""
        names = dict.fromkeys(name for _, name in asked) | dict.fromkeys(unasked)
        shapes = {name: Reference(self._label(name), Place(self._source, None)) for name in names}
        with self._placed():
            translation = Translation(self._declared, graph)
            labels = {name: translation.add(shape) for name, shape in shapes.items()}
            if self._negative_cycle:
                translation.add(self._negative_cycle)
            return translation.pose(asked, [labels[name] for _, name in asked])

    @cached_property
    def _negative_cycle(self) -> Shape | None:
        """A shape for which ShEx rejects the schema, and which so belongs to every question."""
        if shape := on_negative_cycle(self._declared):
            try:
                Translation(self._declared, frozenset()).add(shape)
            except (Unsupported, InputError):
                cause = f"{excerpt(shape.owner)} depends on itself through NOT or EXTRA"
                warn_at(f"ShEx rejects this schema, since {cause}", self._source, None)
                return None
        return shape

    def _label(self, name: str) -> str:
        """A shape is named as in a shape map, or by its local name."""
        shapes = self._declared.shapes
        name = name.strip().removeprefix("@")
        prefix, colon, _ = name.partition(":")
        prefixes = {**PREDECLARED, **self.prefixes}
        if name.startswith("<") and name.endswith(">"):
            whole: str | None = read_iriref(name, self.base)
            name = name[1:-1]
        else:
            whole = expand(name, prefixes) if colon and prefix in prefixes else None
        for label in (whole, name):
            if label in shapes:
                return label
        short = name if "" in self.prefixes else name.removeprefix(":")
        labels = [label for label in shapes if local_name(label) == short]
        if len(labels) > 1:
            raise InputError(f"{excerpt(name)} could be {' or '.join(labels)}; give the whole IRI")
        if labels or (whole and self._declared.unread):
            return labels[0] if labels else str(whole)
        if not shapes:
            raise self._source.error("the schema declares no shapes")
        if name == START:
            raise InputError("the schema has no start, so name one of its shapes")
        known = shapes if "/" in name else map(local_name, shapes)
        raise InputError(unknown("shape label", name, known))

    @contextmanager
    def _placed(self) -> Iterator[None]:
        try:
            yield
        except RecursionError:
            raise self._source.error("the schema is nested too deeply") from None
        except InputError as failure:
            if failure.file:
                raise
            raise self._source.error(failure.cause) from None


def _local_file(reference: str, importer: Source, base: str) -> Path | None:
    """The file that an import names, with or without its suffix. Nothing is fetched."""
    if importer.case is not None or not _is_file(importer.file):
        return None
    relative = reference.removeprefix(resolve(base, "."))
    if resolve("file:///", relative).partition(":")[0] != "file":
        return None
    own = Path(importer.file)
    stem = os.path.normpath(own.parent / unquote(relative.removeprefix("file://")))
    names = (stem + suffix for suffix in ("", own.suffix, ".shex", ".json"))
    return next((Path(name) for name in names if _is_file(name)), None)
