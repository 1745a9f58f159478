"""The validation tests of a shexTest checkout, as cases."""

import os
from collections import defaultdict
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any
from urllib.parse import unquote

from shacl_oracle.core import limits
from shacl_oracle.core.errors import InputError
from shacl_oracle.core.model import EXAMPLE, RDF, XSD, Case, Question
from shacl_oracle.core.names import resolve
from shacl_oracle.formats.inputs.cases import parse_cases
from shacl_oracle.formats.output.cases import case_of, dump_cases
from shacl_oracle.formats.parsing import text
from shacl_oracle.formats.parsing.graphs import parse_graph
from shacl_oracle.formats.shex import Unsupported
from shacl_oracle.formats.shex.json_values import parse_json
from shacl_oracle.formats.shex.model import START
from shacl_oracle.formats.shex.reading import ShexSchema
from shacl_spec.rdf import TERM, Blank, Graph, Iri, Lit, nodes, predicates

_REPORTED = {"sht:ValidationTest": "conforms", "sht:ValidationFailure": "fails"}
_OUTSIDE = "The focus is in no triple of the test, so one incoming triple on {} is added."


@dataclass
class Suite:
    cases: list[Case] = field(default_factory=list)
    excluded: dict[str, list[str]] = field(default_factory=lambda: defaultdict(list))
    """The names of the other tests, under the first feature that excludes each."""


def import_suite(checkout: Path) -> Suite:
    path = checkout / "validation" / "manifest.jsonld"
    if not path.is_file():
        raise InputError(
            "this is not a shexTest checkout: it has no validation/manifest.jsonld", str(checkout)
        )
    manifest = parse_json(text.read(path, limits.CASE_FILE_BYTES))
    try:
        entries = list(manifest["@graph"][0]["entries"])
        names = [str(entry["name"]) for entry in entries]
        contexts = [c for c in manifest.get("@context", ()) if isinstance(c, dict)]
        base = next(
            (str(c["@base"]) for c in contexts if "@base" in c), f"{EXAMPLE}validation/manifest"
        )
    except (KeyError, TypeError, IndexError):
        raise InputError(
            "the manifest has no list of named entries in its @graph", str(path)
        ) from None
    importer, suite, seen = _Importer(checkout, base), Suite(), set()
    for name, entry in zip(names, entries, strict=True):
        unique = name
        while unique in seen:
            unique += "+"
        seen.add(unique)
        try:
            suite.cases.append(importer.case(unique, entry))
        except Unsupported as feature:
            suite.excluded[feature.args[0]].append(unique)
        except InputError as failure:
            suite.excluded["a file that cannot be read"].append(f"{unique} ({failure})")
        except (KeyError, TypeError, AttributeError, ValueError):
            suite.excluded["a malformed manifest entry"].append(unique)
    return suite


class _Importer:
    def __init__(self, checkout: Path, base: str) -> None:
        self._checkout, self._base = checkout, base

    def _file(self, reference: str) -> Path:
        """Nothing is fetched: an address under the suite's own is a file of the checkout."""
        relative = resolve(self._base, reference).removeprefix(resolve(self._base, ".."))
        return Path(os.path.normpath(self._checkout / unquote(relative)))

    def case(self, name: str, entry: dict[str, Any]) -> Case:
        action = entry["action"]
        if "map" in action or "focus" not in action:
            raise Unsupported("a shape map")
        if action.get("semActs") or entry.get("extensionResults"):
            raise Unsupported("a semantic action")
        if action.get("shapeExterns"):
            raise Unsupported("an external shape")
        shexc = self._file(action["schema"])
        path = next((p for p in (shexc.with_suffix(".json"), shexc) if p.is_file()), None)
        if path is None:
            raise Unsupported("a schema with no ShExJ file")
        source = text.read(path, limits.SCHEMA_BYTES)
        schema = ShexSchema(source, resolve(self._base, action["schema"]))
        label = self._term(action["shape"]) if "shape" in action else None
        key = (
            f"_:{label.label}" if isinstance(label, Blank) else f"<{label[0]}>" if label else START
        )
        graph, focus = self._graph(action["data"]), self._term(action["focus"])
        why = [str(entry.get("comment", ""))]
        if focus not in nodes(graph):
            fresh = _fresh(source.text, graph)
            graph |= {(fresh, fresh, focus)}
            why.append(_OUTSIDE.format(f"<{fresh.text}>"))
        rules, graph, (shape,), _ = schema.translate(graph, [(focus, key)])
        case = case_of(
            name,
            Question(rules, graph, focus, shape),
            why=" ".join(filter(None, why)) or None,
            source=resolve(self._base, entry.get("@id", "")),
            reported=_REPORTED[entry["@type"]],
        )
        # One case that cannot be read back would make the whole file unusable.
        parse_cases(text.Source(dump_cases([case]), name))
        return case

    def _graph(self, reference: str) -> Graph:
        source = text.read(self._file(reference), limits.GRAPH_BYTES)
        based = f"BASE <{resolve(self._base, reference)}> {source.text}"
        return parse_graph(replace(source, text=based), "turtle").triples

    def _term(self, value: Any) -> TERM:
        if isinstance(value, str):
            if value.startswith("_:"):
                return Blank(value[2:])
            return Iri(value if ":" in value else resolve(self._base, value))
        if "@language" in value:
            return Lit(value["@value"], RDF + "langString", value["@language"].lower())
        return Lit(value["@value"], value.get("@type", XSD + "string"))


def _fresh(schema: str, graph: Graph) -> Iri:
    name = EXAMPLE + "pointsAtFocus"
    while name.removeprefix(EXAMPLE) in schema or Iri(name) in nodes(graph) | predicates(graph):
        name += "_"
    return Iri(name)
