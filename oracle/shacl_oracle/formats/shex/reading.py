"""A ShEx schema with its imports. A shape is translated only when it is asked about."""

import os
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cached_property
from pathlib import Path
from typing import Self
from urllib.parse import unquote

from shacl_oracle.core import limits
from shacl_oracle.core.errors import InputError, excerpt, unknown
from shacl_oracle.core.model import EXAMPLE, PREDECLARED, Json, Prefixes
from shacl_oracle.core.names import expand, read_iriref, resolve
from shacl_oracle.core.posed import Posed
from shacl_oracle.formats.output.printer import Printer
from shacl_oracle.formats.parsing import text
from shacl_oracle.formats.parsing.input_warnings import warn_at
from shacl_oracle.formats.parsing.text import Source
from shacl_oracle.formats.shex import Unsupported, probes
from shacl_oracle.formats.shex.json_values import Extents, parse_json
from shacl_oracle.formats.shex.model import (
    START,
    Declarations,
    Document,
    Place,
    Reference,
    Shape,
    local_name,
)
from shacl_oracle.formats.shex.negation import on_negative_cycle
from shacl_oracle.formats.shex.shexj import Reader
from shacl_oracle.formats.shex.translation import Translated, Translation
from shacl_spec.rdf import TERM, Graph, Iri

# Unlike Path.is_file, it takes any name that a schema may hold, however long.
_is_file = os.path.isfile


class ShexSchema:
    shex = True

    def __init__(self, source: Source | Document, base: str = EXAMPLE) -> None:
        self._source = source if isinstance(source, Source) else source.source
        self._declared = Declarations()
        self._files = {os.path.realpath(self._source.file)}
        self._translations: dict[tuple[Iri, tuple[str, ...]], Translated] = {}
        self.documents: list[Document] = []
        """The schema's own file, and then those that it imports."""
        with self._placed():
            parsed = _parse(source, base) if isinstance(source, Source) else (source, {})
            reader = self._read(*parsed)
        if reader.start is not None:
            self._declared.shapes[START] = reader.start
        self.base = reader.base
        self.prefixes: Prefixes = reader.prefixes

    @classmethod
    def of_shexj(cls, shexj: Json, prefixes: Prefixes, base: str = EXAMPLE) -> Self:
        """A schema from a ShExJ document whose IRIs are absolute. It has no text and no lines."""
        return cls(Document(shexj, base, prefixes, Source("", "<schema>"), from_shexc=True))

    @property
    def labels(self) -> list[str]:
        """In the order of their declarations, with the imported ones and then START last."""
        return list(self._declared.shapes)

    def spelled(self, label: str) -> str:
        """A label as the schema would write it."""
        if label == START or label.startswith("_:"):
            return label
        if (spelled := Printer(self.prefixes).term(Iri(label))).startswith("<"):
            relative = label.removeprefix(resolve(self.base, "."))
            return f"<{relative}>" if resolve(self.base, relative) == label else spelled
        return spelled

    def _read(self, document: Document, extents: Extents) -> Reader:
        reader = Reader(document, extents, self._declared, imported=bool(self.documents))
        reader.read()
        self.documents.append(document._replace(base=reader.base, prefixes=reader.prefixes))
        for reference in reader.imports:
            if (path := _local_file(reference, document.source, reader.base)) is None:
                self._declared.unread.append(reference)
            elif (real := os.path.realpath(path)) not in self._files:
                self._files.add(real)
                source = text.read(path, limits.SCHEMA_BYTES)
                self._read(*_parse(source, resolve(reader.base, reference)))
        return reader

    def select(self, name: str) -> None:
        self.pose(frozenset(), [], name)

    def pose(self, graph: Graph, asked: Sequence[tuple[TERM, str]], *unasked: str) -> Posed:
        try:
            return self.translate(graph, asked, *unasked)
        except Unsupported as refusal:
            feature, place, *detail = refusal.args
            names = " and ".join(dict.fromkeys([*(name.strip() for _, name in asked), *unasked]))
            cause = f"the draft cannot express {names}, which needs {feature}"
            raise place.error(": ".join([cause, *detail])) from None

    def translate(self, graph: Graph, asked: Sequence[tuple[TERM, str]], *unasked: str) -> Posed:
        """As `pose`, but a feature that the draft lacks raises Unsupported."""
        names = dict.fromkeys(name for _, name in asked) | dict.fromkeys(unasked)
        own = {name: self._label(name) for name in names}
        translated = self._translated(tuple(own.values()), probes.PROBE_IRI)
        if translated.probed:
            translated = self._translated(tuple(own.values()), probes.fresh_property(graph))
        labels = {name: translated.labels[label] for name, label in own.items()}
        return translated.pose(graph, asked, [labels[name] for _, name in asked])

    def _translated(self, labels: tuple[str, ...], probe: Iri) -> Translated:
        if (probe, labels) not in self._translations:
            with self._placed():
                translation = Translation(self._declared, probe)
                for label in labels:
                    translation.add(Reference(label, Place(self._source, None)))
                if self._negative_cycle:
                    translation.add(self._negative_cycle)
                self._translations[probe, labels] = translation.result(self)
        return self._translations[probe, labels]

    @cached_property
    def _negative_cycle(self) -> Shape | None:
        """A shape for which ShEx rejects the schema, and which so belongs to every question."""
        if shape := on_negative_cycle(self._declared):
            try:
                Translation(self._declared, probes.PROBE_IRI).add(shape)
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


def _parse(source: Source, base: str) -> tuple[Document, Extents]:
    if not source.text.lstrip().startswith(("{", "[")):
        from shacl_oracle.formats.shex.shexc import Converter

        converter = Converter(source, base)
        shexj = converter.document()
        return Document(shexj, converter.base, converter.prefixes, source, True), converter.extents
    extents: Extents = {}
    shexj = parse_json(source, extents)
    if not isinstance(shexj, dict) or shexj.get("type") != "Schema":
        raise source.error('this is JSON, but not ShExJ, which has "type": "Schema"')
    return Document(shexj, base, {}, source, False), extents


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
