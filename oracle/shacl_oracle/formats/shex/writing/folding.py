"""A schema and its imports as one ShExJ document, in the form that the ShExC writer needs."""

import re
from collections.abc import Sequence
from typing import Any

from shacl_oracle.core.model import RDF, XSD, Json
from shacl_oracle.core.names import BLANK_LABEL, name_fault, resolve
from shacl_oracle.formats.shex.model import Document
from shacl_oracle.formats.shex.shexj import OWN_PREFIXES
from shacl_oracle.formats.shex.writing.compact import to_shexc


def folded(documents: Sequence[Document], unread: Sequence[str] = ()) -> Document:
    """One document with absolute IRIs, in which each shape label is on a ShapeDecl of its own.

    The documents have passed the reader's checks, and the first is the importer, whose start,
    base and prefixes are kept. `unread` names the imports that were not local files.
    """
    root = documents[0]
    whole: Json = {"type": "Schema", "startActs": [], "shapes": []}
    whole["imports"] = list(dict.fromkeys(resolve(root.base, iri) for iri in unread))
    prefixes = {"xsd": XSD, "rdf": RDF}
    for document in documents:
        shexj = document.shexj
        if not document.from_shexc:
            shexj = _Normaliser(document, len(whole["shapes"])).schema()
        whole["startActs"] += shexj.get("startActs", ())
        whole["shapes"] += shexj.get("shapes", ())
        if document is root and "start" in shexj:
            whole["start"] = shexj["start"]
    for document in reversed(documents):
        taken = set(document.prefixes.values())
        prefixes = {p: iri for p, iri in prefixes.items() if iri not in taken}
        prefixes |= document.prefixes
    return root._replace(shexj=whole, prefixes=prefixes, from_shexc=True)


class _Normaliser:
    """Gives a ShExJ file the form that a ShExC file has once it is parsed."""

    def __init__(self, document: Document, earlier: int) -> None:
        self._document = document
        self._prefixes = {**OWN_PREFIXES, **document.prefixes}
        self._earlier = earlier
        self._nested: list[Json] = []

    def schema(self) -> Json:
        shexj = self._document.shexj
        schema: Json = {"startActs": [*map(self._action, shexj.get("startActs", ()))]}
        if "start" in shexj:
            schema["start"] = self._shape_expression(shexj["start"])
        shapes = [self._declaration(x, self._label(x["id"])) for x in shexj.get("shapes", ())]
        return schema | {"shapes": shapes + self._nested}

    def _iri(self, text: str) -> str:
        prefix, colon, local = text.partition(":")
        if colon and prefix in self._prefixes and not local.startswith("//"):
            text = self._prefixes[prefix] + local
        return resolve(self._document.base, text)

    def _label(self, text: str) -> str:
        if not text.startswith("_:"):
            return self._iri(text)
        legal = re.fullmatch(BLANK_LABEL, text) and not name_fault(text)
        return text if legal else f"_:x{text[2:].encode().hex()}"

    def _declaration(self, x: Json, label: str) -> Json:
        if x["type"] != "ShapeDecl":
            return {"type": "ShapeDecl", "id": label, "shapeExpr": self._body(x)}
        body = x["shapeExpr"]
        external = body == {"type": "ShapeExternal"}
        return x | {
            "id": label,
            "restricts": [*map(self._reference, x.get("restricts", ()))],
            "shapeExpr": body if external else self._shape_expression(body),
        }

    def _shape_expression(self, x: Json | str) -> Json | str:
        if isinstance(x, str) or "id" in x or x["type"] in ("ShapeDecl", "ShapeExternal"):
            return self._reference(x)
        return self._body(x)

    def _reference(self, x: Json | str) -> str:
        """Declares a nested expression, where ShExC allows only a reference to it."""
        if isinstance(x, str):
            return self._label(x)
        self._nested.append(declaration := {})
        label = x.get("id", f"_:nested-{self._earlier}-{len(self._nested)}")
        declaration.update(self._declaration(x, self._label(label)))
        return self._label(label)

    def _body(self, x: Json) -> Json:
        return {key: value for key, value in self._fields(x).items() if key != "id"}

    def _triple_expression(self, x: Json | str) -> Json | str:
        if isinstance(x, str):
            return self._label(x)
        bounds = {"min": 1, "max": 1} if "min" in x or "max" in x else {}
        return bounds | self._fields(x)

    def _fields(self, x: Json) -> Json:
        def converted(key: str, value: Any) -> Any:
            if key not in readers:
                return value
            return [*map(readers[key], value)] if isinstance(value, list) else readers[key](value)

        readers: dict[str, Any] = {
            **dict.fromkeys(("predicate", "datatype", "extra"), self._iri),
            **dict.fromkeys(("shapeExpr", "shapeExprs", "valueExpr"), self._shape_expression),
            **dict.fromkeys(("expression", "expressions"), self._triple_expression),
            **dict.fromkeys(("values", "object"), self._value),
            "id": self._label,
            "extends": self._reference,
            "annotations": self._fields,
            "semActs": self._action,
        }
        return {key: converted(key, value) for key, value in x.items()}

    def _action(self, action: Json) -> Json:
        return action | {"name": self._iri(action["name"])}

    def _value(self, value: Json | str) -> Json | str:
        if isinstance(value, str):
            return self._iri(value)
        if "value" in value:
            return value | ({"type": self._iri(value["type"])} if "type" in value else {})
        if not value["type"].startswith("IriStem"):
            return value
        stem = {"stem": self._value(value["stem"])}
        if "exclusions" not in value:
            return value | stem
        return value | stem | {"exclusions": [*map(self._value, value["exclusions"])]}


def schema_text(schema: Document) -> str:
    """A folded document as ShExC."""
    return to_shexc(schema.shexj, schema.prefixes, schema.base)
