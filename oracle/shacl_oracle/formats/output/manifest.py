"""Cases as a W3C-style test manifest, with the files that it names.

The Turtle is written here because rdflib would rewrite a focus such as `01` as `1`.
"""

from collections.abc import Callable, Hashable, Mapping, Sequence

from shacl_oracle.core.model import Case
from shacl_oracle.formats.output.printer import Printer, quote, show_graph, show_schema
from shacl_oracle.formats.output.syntax_tree import syntax_tree
from shacl_oracle.formats.output.tables import to_json
from shacl_spec.rdf import TERM, Blank

VOCABULARY = "urn:shacl-oracle:"

NAMESPACES = {
    "mf": "http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#",
    "rdfs": "http://www.w3.org/2000/01/rdf-schema#",
    "sht": "http://www.w3.org/ns/shacl/test-suite#",
    "so": VOCABULARY,
}
TEST_TYPES = {"conforms": "sht:ValidationTest", "fails": "sht:ValidationFailure"}
_LARGE_SCHEMA = 1 << 16
"""The tests that have the same schema of more than this many characters share its files."""


class Manifest:
    """Collects tests and their files. A subclass lays them out for one schema language."""

    def __init__(self, interpretation: str) -> None:
        self._interpretation = interpretation
        self._files: dict[str, str] = {}
        self._entries: dict[str, list[str]] = {}
        self._large_schemas: dict[Hashable, str] = {}

    def _add_schema(self, stem: str, case: Case, write: Callable[[], Mapping[str, str]]) -> str:
        """Add a schema's files, which `write` gives by suffix, and return their name's stem."""
        # What is written of a ShEx schema depends on the shapes that are asked about.
        labels = tuple(label for _, label in case.question.pairs)
        key = case.schema, labels, case.shape, case.also
        if key in self._large_schemas:
            return self._large_schemas[key]
        self._files |= {f"schemas/{stem}{suffix}": text for suffix, text in write().items()}
        if len(case.schema) > _LARGE_SCHEMA:
            self._large_schemas[key] = stem
        return stem

    def _add_entry(
        self, stem: str, case: Case, kind: str, action: Sequence[str], *further: str
    ) -> None:
        """The action and the further statements are predicates with their objects, in Turtle."""
        self._entries[stem] = [
            f"a {kind}",
            f"mf:name {quote(case.id)}",
            *([f"rdfs:comment {quote(case.why)}"] if case.why else []),
            "mf:action [\n    " + " ;\n    ".join(action) + "\n  ]",
            *further,
        ]

    def _turtle(self) -> str:
        listed = "".join(f"    <#{stem}>\n" for stem in self._entries)
        blocks = [
            "".join(f"@prefix {prefix}: <{iri}> .\n" for prefix, iri in NAMESPACES.items()),
            f"<> a mf:Manifest ;\n  so:interpretation {quote(self._interpretation)} ;\n"
            f"  mf:entries (\n{listed}  ) .\n",
            *(f"<#{stem}> " + " ;\n  ".join(x) + " .\n" for stem, x in self._entries.items()),
        ]
        return "\n".join(blocks)


class NotationManifest(Manifest):
    """Tests for a validator of the draft. A schema in ShEx is given as its translation."""

    def add(self, stem: str, case: Case, verdict: str) -> None:
        q = case.question

        def texts() -> dict[str, str]:
            tree = to_json(syntax_tree(q.schema))
            return {".shapes": show_schema(q.schema, q.prefixes), ".json": tree}

        schema = self._add_schema(stem, case, texts)
        self._files[f"data/{stem}.ttl"] = show_graph(q.graph, q.prefixes, standalone=True)
        action = [
            f"sht:schema <schemas/{schema}.shapes>",
            f"so:syntaxTree <schemas/{schema}.json>",
            f"sht:data <data/{stem}.ttl>",
        ]
        if q.also:  # with no focus of its own, or a runner might ask about that pair alone
            pairs = "".join(f"      [ {' ; '.join(_pair(*pair))} ]\n" for pair in q.pairs)
            kind, action = "so:JointTest", [*action, f"so:pairs (\n{pairs}    )"]
        else:
            kind = TEST_TYPES.get(verdict, "so:OtherVerdictTest")
            action += _pair(q.node, q.shape)
        self._add_entry(stem, case, kind, action, f"mf:result {quote(verdict)}")

    def files(self) -> dict[str, str]:
        return self._files | {"manifest.ttl": self._turtle()}


def _pair(node: TERM, shape: str) -> list[str]:
    focus = Printer({}).term(node)
    return [
        f"sht:shape {quote(shape)}",
        # The text serves where the term cannot: a blank node, or a literal that a store rewrites.
        *([] if isinstance(node, Blank) else [f"sht:focus {focus}"]),
        f"so:focusText {quote(focus)}",
    ]
