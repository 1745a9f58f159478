"""Cases laid out as the ShEx test suite is, so that its runners can take them."""

from collections.abc import Sequence

from shacl_oracle.core.model import Case, Json
from shacl_oracle.formats.output.manifest import NAMESPACES, TEST_TYPES, turtle_manifest
from shacl_oracle.formats.output.printer import Printer, quote, show_graph
from shacl_oracle.formats.output.tables import to_json
from shacl_oracle.formats.shex import Unsupported
from shacl_oracle.formats.shex.writing import shape_iri, to_shexj
from shacl_oracle.formats.shex.writing.compact import to_shexc
from shacl_spec.rdf import TERM, Blank, Iri, Lit

_LINKS = {
    "mf": ("action", "result"),
    "sht": ("schema", "shape", "data", "focus", "map"),
}
_CONTEXT = {
    **NAMESPACES,
    **{key: {"@id": f"{p}:{key}", "@type": "@id"} for p, keys in _LINKS.items() for key in keys},
    "entries": {"@id": "mf:entries", "@container": "@list"},
    "name": "mf:name",
    "comment": "rdfs:comment",
    "status": {"@id": "mf:status", "@type": "@vocab"},
    "trait": {"@id": "sht:trait", "@type": "@vocab"},
    "ToldBNode": "sht:ToldBNode",
    "ShapeMap": "sht:ShapeMap",
}


class ShexManifest:
    def __init__(self, interpretation: str) -> None:
        self._interpretation = interpretation
        self._entries: list[Json] = []
        self._in_turtle: dict[str, list[str]] = {}
        self._files: dict[str, str] = {}

    def add(self, stem: str, case: Case, verdict: str, singly: Sequence[str]) -> None:
        """`singly` has the verdict on each pair of a joint question alone. Raises Unsupported."""
        q = case.question
        if verdict not in TEST_TYPES:
            raise Unsupported("a verdict other than conforms and fails")
        shexj = to_shexj(q.schema)
        # A stem has no dot, so these names are neither the manifest's nor another case's.
        action: Json = {"schema": f"../schemas/{stem}.shex", "data": f"{stem}.data.ttl"}
        entry: Json = {
            "@id": f"#{stem}",
            "@type": TEST_TYPES[verdict],
            "name": case.id,
            "comment": case.why or "",
            "status": "mf:Proposed",
            "trait": ["ToldBNode"] * any(isinstance(node, Blank) for node, _ in q.pairs),
            "extensionResults": [],
            "action": action,
        }
        if q.also:
            results = _result_map(q.pairs, verdict, singly)
            asked = [{"node": _json_ld(node), "shape": shape_iri(T)} for node, T in q.pairs]
            action["map"], entry["result"] = f"{stem}.map.json", f"{stem}.results.json"
            entry["trait"] = [*entry["trait"], "ShapeMap"]
            self._files[f"validation/{stem}.map.json"] = to_json(asked)
            self._files[f"validation/{stem}.results.json"] = to_json(results)
        else:
            action |= {"shape": shape_iri(q.shape), "focus": _json_ld(q.node)}
        self._entries.append(entry)
        self._in_turtle[stem] = _turtle(entry, q.node)
        self._files |= {
            f"schemas/{stem}.json": to_json(shexj),
            f"schemas/{stem}.shex": to_shexc(shexj),
            f"validation/{stem}.data.ttl": show_graph(q.graph, q.prefixes, standalone=True),
        }

    def files(self) -> dict[str, str]:
        manifest = {
            "@id": "",
            "@type": "mf:Manifest",
            "rdfs:comment": f"The verdicts of shacl-oracle under {self._interpretation}",
            "entries": self._entries,
        }
        return self._files | {
            "validation/manifest.jsonld": to_json({"@context": [_CONTEXT], "@graph": [manifest]}),
            "validation/manifest.ttl": turtle_manifest(self._in_turtle, self._interpretation),
        }


def _result_map(pairs: Sequence[tuple[TERM, str]], verdict: str, singly: Sequence[str]) -> Json:
    if set(singly) - set(TEST_TYPES) or (verdict == "fails") != ("fails" in singly):
        raise Unsupported("a joint verdict that the pairs' own do not give")
    results: Json = {}
    for (node, T), alone in zip(pairs, singly, strict=True):
        if isinstance(node, Lit):
            raise Unsupported("a literal in a shape map")
        result = {"shape": shape_iri(T), "result": alone == "conforms"}
        results.setdefault(str(_json_ld(node)), []).append(result)
    return results


def _json_ld(node: TERM) -> Json | str:
    if isinstance(node, Lit):
        tag = {"@language": node.language} if node.language else {"@type": node.datatype}
        return {"@value": node.lexical, **tag}
    return node.text if isinstance(node, Iri) else f"_:{node.label}"


def _turtle(entry: Json, focus: TERM) -> list[str]:
    action = [
        f"sht:{key} " + (Printer({}).term(focus) if key == "focus" else f"<{value}>")
        for key, value in entry["action"].items()
    ]
    return [
        f"a {entry['@type']}",
        f"mf:name {quote(entry['name'])}",
        f"rdfs:comment {quote(entry['comment'])}",
        f"mf:status {entry['status']}",
        *(f"sht:trait sht:{trait}" for trait in entry["trait"]),
        f"mf:action [ {' ; '.join(action)} ]",
        *([f"mf:result <{entry['result']}>"] if "result" in entry else []),
    ]
