"""A ShEx schema with its imports. It is translated once, when it is first asked about."""

import os
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from functools import cached_property
from pathlib import Path
from typing import Self, TypeAlias
from urllib.parse import unquote

from shacl_oracle.core import limits
from shacl_oracle.core.digraphs import closure
from shacl_oracle.core.errors import InputError, excerpt, nearest, unknown
from shacl_oracle.core.gc_pause import bulk
from shacl_oracle.core.model import EXAMPLE, PREDECLARED, Json, Prefixes
from shacl_oracle.core.names import expand, read_iriref, resolve
from shacl_oracle.core.posed import Posed
from shacl_oracle.core.stack import deep_stack
from shacl_oracle.formats.output.printer import Printer
from shacl_oracle.formats.parsing import text
from shacl_oracle.formats.parsing.input_warnings import warn_at
from shacl_oracle.formats.parsing.text import Source
from shacl_oracle.formats.shex import Unsupported, probes
from shacl_oracle.formats.shex.inheritance import Hierarchy
from shacl_oracle.formats.shex.json_values import Extents, parse_json
from shacl_oracle.formats.shex.model import (
    START,
    Declarations,
    Document,
    Place,
    Reference,
    ShapeExpression,
    Undeclared,
    local_name,
)
from shacl_oracle.formats.shex.needed_rules import NeededRules, RuleIndex
from shacl_oracle.formats.shex.shexj import Reader
from shacl_oracle.formats.shex.translation import Translation
from shacl_oracle.given.term_tests import Test
from shacl_spec.rdf import TERM, Graph, Iri

_MOST_REMEMBERED = 64
"""Sets of shapes whose rules are kept, so that the engines can keep their analysis of them."""

Imports: TypeAlias = dict[tuple[str, str], Source | None]
"""For a file and an IRI that it imports, the text that was read. None if it is no local file."""

# Unlike Path.is_file, it takes any name that a schema may hold, however long.
_is_file = os.path.isfile


class ShexSchema:
    shex = True

    def __init__(
        self, source: Source | Document, base: str = EXAMPLE, imports: Imports | None = None
    ) -> None:
        self._source = source if isinstance(source, Source) else source.source
        self._declared = Declarations()
        self._files = {os.path.realpath(self._source.file): self._source}
        self.imports: Imports = dict(imports or {})
        """Given to another instance, these make it the same schema without reading a file."""
        self._indexes: dict[Iri, RuleIndex] = {}
        self._recent: dict[tuple[Iri, tuple[str, ...]], NeededRules] = {}
        self._own_base = base == EXAMPLE
        self.documents: list[Document] = []
        """The schema's own file, and then those that it imports."""
        with self._placed():
            parsed = _parse(source, base) if isinstance(source, Source) else (source, {})
            reader = self._read(*parsed)
        if reader.start is not None:
            self._declared.shapes[START] = reader.start
        self.base = reader.base
        self.prefixes: Prefixes = reader.prefixes
        self.hierarchy = Hierarchy(self._declared)
        if skipped := self._declared.skipped_actions:
            languages = ", ".join(f"<{language}>" for language in skipped)
            cause = f"semantic actions are skipped, since there is no extension for {languages}"
            warn_at(cause, *next(iter(skipped.values())))

    @classmethod
    def of_shexj(cls, shexj: Json, prefixes: Prefixes, base: str = EXAMPLE) -> Self:
        """A schema from a ShExJ document whose IRIs are absolute. It has no text and no lines."""
        return cls(Document(shexj, base, prefixes, Source("", "<schema>"), from_shexc=True))

    @property
    def labels(self) -> list[str]:
        """In the order of their declarations, with the imported ones and then START last."""
        return list(self._declared.shapes)

    @cached_property
    def whole(self) -> Document:
        """One document, with the local imports folded in."""
        from shacl_oracle.formats.shex.writing.folding import folded

        return folded(self.documents, self._declared.unread)

    @cached_property
    def text(self) -> str:
        """The user's own text if it can stand alone, and otherwise `whole` as ShExC."""
        if self._source.text and self._own_base and len(self.documents) == 1:
            return self._source.text
        from shacl_oracle.formats.shex.writing.folding import schema_text

        return schema_text(self.whole)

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
            if (key := (document.source.file, reference)) not in self.imports:
                self.imports[key] = self._text_of(
                    _local_file(reference, document.source, reader.base)
                )
            if (source := self.imports[key]) is None:
                self._declared.unread.append(reference)
            elif all(source.file != known.source.file for known in self.documents):
                self._read(*_parse(source, resolve(reader.base, reference)))
        return reader

    def _text_of(self, path: Path | None) -> Source | None:
        """The same for every path that leads to one file."""
        if path is None:
            return None
        if (real := os.path.realpath(path)) not in self._files:
            self._files[real] = text.read(path, limits.SCHEMA_BYTES)
        return self._files[real]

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
        own = {name: self.label(name) for name in names}
        with self._placed():
            needed = self._needed(tuple(own.values()), probes.PROBE_IRI)
            if needed.probed:
                needed = self._needed(tuple(own.values()), probes.fresh_property(graph))
            labels = {name: needed.labels[label] for name, label in own.items()}
            return needed.pose(graph, asked, [labels[name] for _, name in asked])

    def _needed(self, labels: tuple[str, ...], probe: Iri) -> NeededRules:
        if (probe, labels) in self._recent:
            return self._recent[probe, labels]
        if self._declared.start_action:
            raise Unsupported(*self._declared.start_action)
        for label in labels:
            if label not in self._declared.shapes:
                raise Undeclared(Reference(label, Place(self._source, None)))
        if probe not in self._indexes:
            with bulk():
                translation = Translation(self._declared, self.hierarchy, probe)
                self._indexes[probe] = RuleIndex(translation, self)
        needed = self._indexes[probe].needed(labels)
        if len(self._recent) >= _MOST_REMEMBERED:
            self._recent = {}
        self._recent[probe, labels] = needed
        return needed

    def meaning(self, label: str) -> dict[str, ShapeExpression]:
        """The declarations of which a reference needs one: the label's, then its descendants'.

        A `Shape` in them also needs its `hierarchy.inherited_restrictions`.
        """
        labels = closure([label], self.hierarchy.children)
        return {T: self._declared.shapes[T] for T in labels if T not in self._declared.abstract}

    @property
    def unknowns(self) -> Mapping[Test, Place]:
        """The tests that stand for external shapes and for patterns that cannot be run."""
        return self._declared.unknowns

    def shown(self, label: str) -> str:
        """The shortest name that `label` takes back: the local one, unless that is ambiguous."""
        for name in filter(None, (local_name(label), self.spelled(label))):
            with suppress(InputError):
                if self.label(name) == label:
                    return name
        return f"<{label}>"

    def label(self, name: str) -> str:
        """The label of a shape that is named as in a shape map, or by its local name."""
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
        labels = self._by_local_name.get(short, [])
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

    @cached_property
    def _by_local_name(self) -> dict[str, list[str]]:
        labels = defaultdict(list)
        for label in self._declared.shapes:
            labels[local_name(label)].append(label)
        return labels

    def _undeclared(self, reference: Reference) -> Exception:
        label, place = reference
        if label in self._declared.shapes:
            return place.error(f"<{label}> is a shape, but & includes a triple expression")
        if label in self._declared.triple_expressions:
            return place.error(f"<{label}> is a triple expression, but @ refers to a shape")
        if unread := self._declared.unread:
            detail = f"{label} may be in <{unread[0]}>, which is not a local file"
            return Unsupported("an import", place, detail)
        by_name = {local_name(known).casefold(): known for known in self._declared.places}
        near = nearest(local_name(label), by_name)
        hint = f"; did you mean <{by_name[near]}>?" if near is not None else ""
        return place.error(f"nothing is declared as <{label}>{hint}")

    @contextmanager
    def _placed(self) -> Iterator[None]:
        try:
            with deep_stack():
                yield
        except Undeclared as failure:
            raise self._undeclared(*failure.args) from None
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
