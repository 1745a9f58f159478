"""Case files. `case.schema.json` publishes the same format for editors and other tools."""

import warnings
from collections.abc import Callable, Iterable, Iterator
from os import PathLike
from pathlib import Path
from typing import TypeVar

from shacl_oracle.core import limits
from shacl_oracle.core.errors import InputError, InputWarning, raise_all, unknown
from shacl_oracle.core.interpretations import files_named
from shacl_oracle.core.model import Case, Pair
from shacl_oracle.formats.inputs.arguments import path_of
from shacl_oracle.formats.inputs.mismatch_warnings import warn_of_mismatches
from shacl_oracle.formats.inputs.questions import pose, read_node
from shacl_oracle.formats.inputs.schemas import AnySchema, parse_schema
from shacl_oracle.formats.parsing import text, yaml_tree
from shacl_oracle.formats.parsing.graphs import parse_graph
from shacl_oracle.formats.parsing.text import Source
from shacl_oracle.formats.parsing.yaml_tree import Node
from shacl_spec.verdict import VERDICTS, Verdict

X = TypeVar("X")

REQUIRED = ("id", "schema", "graph", "node", "shape")
KEYS = (*REQUIRED, "also", "expect", "why", "cites", "source", "reported")


def bundled_corpus() -> Path:
    """The checkout's `conformance/` if this is a checkout, or else the wheel's copy."""
    package = Path(__file__).resolve().parents[2]
    return (
        package / "corpus" if (package / "corpus").is_dir() else package.parents[1] / "conformance"
    )


def load_cases(paths: Iterable[str | PathLike[str]]) -> list[Case]:
    """The cases in files and folders. One error lists everything that is wrong with them."""
    places = [path_of(path, "a source of cases") for path in paths]
    if not places:
        with warnings.catch_warnings(action="ignore", category=InputWarning):  # doubtful by design
            return load_cases([bundled_corpus()])
    errors: list[InputError] = []
    cases: list[Case] = []
    for file in _files(places):
        try:
            cases += _cases(text.read(file, limits.CASE_FILE_BYTES), errors)
        except InputError as failure:
            errors.append(failure)
    raise_all(errors + _duplicates(cases))
    if not cases:
        raise InputError("there are no cases here", ", ".join(map(str, places)))
    return cases


def parse_cases(source: Source) -> list[Case]:
    errors: list[InputError] = []
    cases = _cases(source, errors)
    raise_all(errors + _duplicates(cases))
    return cases


def _files(paths: list[Path]) -> Iterator[Path]:
    seen = set()
    for path in paths:
        for file in _yaml_below(path) if path.is_dir() else [path]:
            if file.resolve() not in seen:
                seen.add(file.resolve())
                yield file


def _yaml_below(folder: Path) -> list[Path]:
    """Hidden files and folders are passed over: they are editors' and systems' by-products."""
    return sorted(
        (
            file
            for file in folder.rglob("*")
            if file.suffix.lower() in (".yaml", ".yml")
            and not file.is_dir()
            and not any(part.startswith(".") for part in file.relative_to(folder).parts)
        ),
        key=lambda file: file.parts,
    )


def _duplicates(cases: list[Case]) -> list[InputError]:
    first: dict[str, Case] = {}
    return [
        InputError(f"duplicate id, first used at {other.file}:{other.line}", c.file, c.line, c.id)
        for c in cases
        if (other := first.setdefault(c.id, c)) is not c
    ]


def _cases(source: Source, errors: list[InputError]) -> list[Case]:
    cases = []
    schemas: dict[int, AnySchema | InputError] = {}
    roots = yaml_tree.documents(source, read_once="schema")
    for root in roots:
        for node in () if root.is_blank else root.items if root.is_list else (root,):
            reader = _Reader(source.file, node, schemas)
            if case := reader.case():
                cases.append(case)
            errors += sorted(reader.errors, key=lambda error: error.line or 0)
    return cases


class _Reader:
    """Reads one case, and goes on after a problem so as to find the others."""

    def __init__(self, file: str, node: Node, schemas: dict[int, AnySchema | InputError]) -> None:
        self.file = file
        self.schemas = schemas
        """What each of the file's schemas was read as, by the identity of its YAML node."""
        self.node = node
        self.errors: list[InputError] = []
        self.id = (
            next((v.text for k, v in node.pairs() if k.text == "id"), None)
            if node.is_mapping
            else None
        )

    def complain(self, cause: str, node: Node) -> None:
        self.errors.append(InputError(cause, self.file, node.line, self.id))

    def attempt(self, node: Node, read: Callable[[], X]) -> X | None:
        try:
            return read()
        except InputError as failure:
            self.errors.append(
                InputError(failure.cause, self.file, failure.line or node.line, self.id)
            )
            return None

    def entries(self, node: Node, what: str) -> dict[str, tuple[Node, Node]]:
        entries: dict[str, tuple[Node, Node]] = {}
        if not node.is_mapping:
            self.complain(f"{what} must be a mapping of keys to values", node)
            return entries
        for key, value in node.pairs():
            if key.text is None:
                self.complain("a key must be text", key)
            elif key.text in entries:
                self.complain(f"duplicate key {key.text!r}", key)
            else:
                entries[key.text] = key, value
        return entries

    def fields(
        self, node: Node, what: str, keys: tuple[str, ...], required: tuple[str, ...]
    ) -> dict[str, Node]:
        """The entries that have a known key and a value of the right form."""
        entries = self.entries(node, what)
        fields = {}
        for name, (key, value) in entries.items():
            if name not in keys:
                self.complain(unknown("key", name, keys), key)
            elif name not in ("also", "expect", "cites") and value.text is None:
                self.complain(f"{name} must be text; quote it, or put it in a | block", value)
            elif name in ("id", "node", "shape") and not (value.text or "").strip():
                self.complain(f"{name} is empty", key)
            elif name in required or not value.is_blank:
                fields[name] = value
        if node.is_mapping and (missing := [key for key in required if key not in entries]):
            self.complain(f"missing key {', '.join(map(repr, missing))}", node)
        return fields

    def source(self, node: Node) -> Source:
        block = node.style in ("|", ">")
        return Source(node.text or "", self.file, node.line + block, node.style == "|", self.id)

    def schema(self, node: Node, source: Source) -> AnySchema:
        """The cases of a suite share their schema through an alias, and it is read once."""
        if id(node) not in self.schemas:
            try:
                self.schemas[id(node)] = parse_schema(source)
            except InputError as failure:
                self.schemas[id(node)] = failure
        if isinstance(found := self.schemas[id(node)], InputError):
            raise found
        return found

    def case(self) -> Case | None:
        fields = self.fields(self.node, "a case", KEYS, REQUIRED)
        texts = {name: node.text for name, node in fields.items() if node.text is not None}
        expect = self.expect(fields["expect"]) if "expect" in fields else {}
        cites = self.cites(fields["cites"]) if "cites" in fields else ()
        if "reported" in fields and texts["reported"] not in (*VERDICTS, "disputed"):
            cause = unknown("verdict", texts["reported"], (*VERDICTS, "disputed"))
            self.complain(cause, fields["reported"])

        asked = [fields, *(self.also(fields["also"]) if "also" in fields else ())]

        def part(fields: dict[str, Node], name: str, read: Callable[[Source], X]) -> X | None:
            if name not in fields:
                return None
            return self.attempt(fields[name], lambda: read(self.source(fields[name])))

        schema = part(fields, "schema", lambda source: self.schema(fields["schema"], source))
        graph = part(fields, "graph", lambda source: parse_graph(source, "turtle"))
        if schema is None:
            return None
        for pair in asked:
            part(pair, "shape", lambda source: schema.select(source.text))
        if graph is None:
            return None
        nodes = [part(pair, "node", lambda s: read_node(s.text, schema, graph)) for pair in asked]
        if self.errors:
            return None
        first, *also = (Pair(*((p[key].text or "").strip() for key in Pair._fields)) for p in asked)
        pairs = zip(filter(None, nodes), (pair.shape for pair in (first, *also)), strict=True)
        question = self.attempt(fields["shape"], lambda: pose(schema, graph, [*pairs]))
        if question is None:
            return None
        shapes = [(first.shape, question.shape)]
        warn_of_mismatches(question, schema, graph, shapes, self.id)
        return Case(
            id=texts["id"],
            schema=texts["schema"],
            graph=texts["graph"],
            node=first.node,
            shape=first.shape,
            also=tuple(also),
            expect=expect,
            why=texts.get("why"),
            cites=cites,
            source=texts.get("source"),
            reported=texts.get("reported"),
            file=self.file,
            line=self.node.line,
            question=question,
        )

    def also(self, node: Node) -> list[dict[str, Node]]:
        if not node.is_list:
            self.complain("also must be a list of pairs, such as [{node: ':b', shape: S}]", node)
            return []
        return [self.fields(x, "a pair in also", Pair._fields, Pair._fields) for x in node.items]

    def expect(self, node: Node) -> dict[str, Verdict]:
        expect: dict[str, Verdict] = {}
        for name, (key, value) in self.entries(node, "expect").items():
            self.attempt(key, lambda: files_named(name))  # noqa: B023
            if value.text in VERDICTS:
                expect[name] = value.text
            else:
                self.complain(unknown("verdict", value.text or "", VERDICTS), value)
        return expect

    def cites(self, node: Node) -> tuple[str, ...]:
        if not node.is_list or any(item.text is None for item in node.items):
            self.complain("cites must be a list of Z names, such as [RuleGroup]", node)
        return tuple(item.text or "" for item in node.items)
