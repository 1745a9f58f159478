"""Cases laid out as the ShEx test suite is, so that its runners can take them."""

from collections.abc import Sequence

from shacl_oracle.core.model import Case, Json
from shacl_oracle.formats.output.manifest import NAMESPACES, TEST_TYPES, Manifest
from shacl_oracle.formats.output.printer import Printer, show_graph
from shacl_oracle.formats.output.tables import to_json
from shacl_oracle.formats.shex import Unsupported
from shacl_oracle.formats.shex.writing import shape_iri, to_shexj
from shacl_oracle.formats.shex.writing.compact import to_shexc
from shacl_oracle.formats.shex.writing.original import original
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


class ShexManifest(Manifest):
    """Tests for a ShEx validator. Only a schema in the notation needs translating."""

    def __init__(self, interpretation: str) -> None:
        super().__init__(interpretation)
        self._json_entries: list[Json] = []

    def add(self, stem: str, case: Case, verdict: str, singly: Sequence[str]) -> None:
        """Add a test, or raise Unsupported with what keeps the case out of the ShEx suite's form.

        For a joint question, `singly` has the verdict on each pair alone.
        """
        q = case.question
        if verdict not in TEST_TYPES:
            raise Unsupported("a verdict other than conforms and fails")
        shexj, shapes = original(q) or (to_shexj(q.schema), [shape_iri(T) for _, T in q.pairs])
        pairs = [(node, shape) for (node, _), shape in zip(q.pairs, shapes, strict=True)]
        results = _result_map(pairs, verdict, singly) if q.also else None
        schema = self._add_schema(
            stem, case, lambda: {".json": to_json(shexj), ".shex": to_shexc(shexj, q.prefixes)}
        )
        # A stem has no dot, so these names are neither the manifest's nor another case's.
        action: Json = {"schema": f"../schemas/{schema}.shex", "data": f"{stem}.data.ttl"}
        self._files[f"validation/{stem}.data.ttl"] = show_graph(q.own_graph, q.prefixes, True)
        traits = ["ToldBNode"] * any(isinstance(node, Blank) for node, _ in pairs)
        entry: Json = {
            "@id": f"#{stem}",
            "@type": TEST_TYPES[verdict],
            "name": case.id,
            "comment": case.why or "",
            "status": "mf:Proposed",
            "trait": traits,
            "extensionResults": [],
            "action": action,
        }
        if results is None:
            action |= {"shape": shapes[0], "focus": _json_ld(q.node)}
        else:
            asked = [{"node": _json_ld(node), "shape": shape} for node, shape in pairs]
            action["map"], entry["result"] = f"{stem}.map.json", f"{stem}.results.json"
            traits.append("ShapeMap")
            self._files[f"validation/{stem}.map.json"] = to_json(asked)
            self._files[f"validation/{stem}.results.json"] = to_json(results)
        self._json_entries.append(entry)
        focus = Printer({}).term(q.node)
        self._add_entry(
            stem,
            case,
            entry["@type"],
            [f"sht:{key} {focus if key == 'focus' else f'<{x}>'}" for key, x in action.items()],
            f"mf:status {entry['status']}",
            *(f"sht:trait sht:{trait}" for trait in traits),
            *([f"mf:result <{entry['result']}>"] if "result" in entry else []),
        )

    def files(self) -> dict[str, str]:
        manifest = {
            "@id": "",
            "@type": "mf:Manifest",
            "rdfs:comment": f"The verdicts of shacl-oracle under {self._interpretation}",
            "entries": self._json_entries,
        }
        return self._files | {
            "validation/manifest.jsonld": to_json({"@context": [_CONTEXT], "@graph": [manifest]}),
            "validation/manifest.ttl": self._turtle(),
        }


def _result_map(pairs: Sequence[tuple[TERM, str]], verdict: str, singly: Sequence[str]) -> Json:
    """The suite expects a result for each pair, and has no verdict on them together."""
    if set(singly) - set(TEST_TYPES) or (verdict == "fails") != ("fails" in singly):
        raise Unsupported("a joint verdict that the pairs' own do not give")
    results: Json = {}
    for (node, shape), alone in zip(pairs, singly, strict=True):
        if isinstance(node, Lit):
            raise Unsupported("a literal in a shape map")
        result = {"shape": shape, "result": alone == "conforms"}
        results.setdefault(str(_json_ld(node)), []).append(result)
    return results


def _json_ld(node: TERM) -> Json | str:
    if isinstance(node, Lit):
        tag = {"@language": node.language} if node.language else {"@type": node.datatype}
        return {"@value": node.lexical, **tag}
    return node.text if isinstance(node, Iri) else f"_:{node.label}"
