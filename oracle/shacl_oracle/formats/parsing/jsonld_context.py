"""JSON-LD's active context: sections 4.1, 4.2 and 5.2 of its 1.1 processing algorithms.

The contexts are taken to be valid, since pyoxigraph has read the document first.
"""

import re
from dataclasses import dataclass, field, replace
from typing import Any

from shacl_oracle.core.errors import InputError
from shacl_oracle.core.model import EXAMPLE, Json
from shacl_oracle.core.names import SCHEME, resolve

REMOTE = "a remote @context is never fetched; put the context in the file"
_is_keyword = re.compile("@[A-Za-z]+").fullmatch
_has_scheme = re.compile(SCHEME).match


def listed(value: Any) -> list[Any]:
    return value if isinstance(value, list) else [] if value is None else [value]


@dataclass(frozen=True)
class Term:
    """What a context says of a key, with the definition as it was written."""

    iri: str | None = None
    type: str | None = None
    is_prefix: bool = False
    written: Json = field(default_factory=dict)

    @property
    def containers(self) -> list[str]:
        return listed(self.written.get("@container"))


_NO_TERM = Term()


@dataclass
class Context:
    terms: dict[str, Term] = field(default_factory=dict)
    base: str | None = EXAMPLE
    vocabulary: str | None = None
    language: str | None = None
    previous: "Context | None" = None
    """The context that inner nodes go back to, if this one does not propagate."""
    _pending: Json = field(default_factory=dict, init=False)
    _scoped: dict[tuple[int, bool], "Context"] = field(default_factory=dict, init=False)

    def term(self, key: str | None) -> Term:
        return _NO_TERM if key is None else self.terms.get(key, _NO_TERM)

    def within(self, holder: Json, propagate: bool = True) -> "Context":
        """This context updated by the @context of a node or a term's definition, if it has one."""
        if "@context" not in holder:
            return self
        key = id(holder), propagate
        if key not in self._scoped:
            self._scoped[key] = self._updated(holder["@context"], propagate)
        return self._scoped[key]

    def iri(self, text: str, vocabulary: bool = True, relative: bool = False) -> str | None:
        """The IRI or keyword that the text stands for. A term can be defined as None."""
        if _is_keyword(text):
            return text
        term = self._defined(text)
        if term and (vocabulary or _is_keyword(term.iri or "")):
            return term.iri
        prefix, colon, suffix = text.partition(":")
        if prefix and colon:
            if prefix == "_" or suffix.startswith("//"):
                return text
            if (term := self._defined(prefix)) and term.iri and term.is_prefix:
                return term.iri + suffix
            if _has_scheme(text):
                return text
        if vocabulary and self.vocabulary is not None:
            return self.vocabulary + text
        return resolve(self.base, text) if relative and self.base else text

    def _updated(self, local: Any, propagate: bool) -> "Context":
        if isinstance(local, dict):
            propagate = local.get("@propagate", propagate)
        previous = self.previous or (None if propagate else self)
        result = replace(self, terms=dict(self.terms), previous=previous)
        for each in local if isinstance(local, list) else [local]:
            if each is None:
                result = Context(previous=None if propagate else previous)
            elif isinstance(each, dict) and "@import" not in each:
                result._take_in(each)
            else:
                raise InputError(REMOTE)
        return result

    def _take_in(self, local: Json) -> None:
        if "@base" in local:
            base = local["@base"]
            self.base = resolve(self.base, base) if self.base and base is not None else base
        if "@vocab" in local:
            text = local["@vocab"]
            self.vocabulary = None if text is None else self.iri(text, relative=True)
        self.language = local.get("@language", self.language)
        self._pending = {name: value for name, value in local.items() if not _is_keyword(name)}
        for name in local:
            self._defined(name)

    def _defined(self, name: str) -> Term | None:
        """Look a term up. One context's terms can use each other, so each is defined on demand."""
        if name in self._pending:
            self.terms.pop(name, None)
            self.terms[name] = self._definition(name, self._pending.pop(name))
        return self.terms.get(name)

    def _definition(self, name: str, value: Any) -> Term:
        written = value if isinstance(value, dict) else {"@id": value}
        target = written.get("@reverse", written.get("@id", name))
        prefix, colon, suffix = name.partition(":")
        if target == name and colon and (term := self._defined(prefix)) and term.iri:
            iri: str | None = name if suffix.startswith("//") else term.iri + suffix
        else:
            iri = None if target is None else self.iri(target)
        is_prefix = isinstance(value, str) and target != name and not re.search("[:/]", name)
        is_prefix = is_prefix and bool(re.search(r"^_:|[:/?#\[\]@]\Z", iri or ""))
        default = "@id" if "@type" in listed(written.get("@container")) else None
        type = self.iri(written["@type"]) if "@type" in written else default
        return Term(iri, type, written.get("@prefix", is_prefix), written)
