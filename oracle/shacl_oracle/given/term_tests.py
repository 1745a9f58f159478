"""Tests on one term, as ShEx's node constraints make them.

The paper lets a value set be infinite, and an extension condition be anything. A test can stand
for either: as a value set it holds the IRIs and literals that pass, and as a condition it is
applied to the focus node.
"""

from __future__ import annotations

import json
import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

from shacl_oracle.core.errors import BeyondLimits, InputError, unknown
from shacl_oracle.core.model import XSD
from shacl_oracle.given import datatypes
from shacl_oracle.given.datatypes import DECIMALS, NUMBERS, in_datatype, xsd_name
from shacl_oracle.given.facets import DIGITS, LENGTHS, RANGES, meets_facets, validate_facet
from shacl_spec.constraints import NodeKind, termsOfKind
from shacl_spec.rdf import TERM, Blank, Iri, Lit
from shacl_spec.syntax import ExtensionCondition
from shacl_spec.toolkit import OutOfBudget

LANGUAGE = "urn:shacl-oracle:test"
"""The extension language of tests. It is no name in the notation, so no plugin can have it."""


class Test:
    """A test on one term. As a value set, it contains the IRIs and literals that pass."""

    __test__ = False  # for pytest

    def passes(self, u: TERM) -> bool:
        raise NotImplementedError

    def __contains__(self, u: Any) -> bool:
        return not isinstance(u, Blank) and self.passes(u)


@dataclass(frozen=True)
class Among(Test):
    """Passes the terms that it lists."""

    terms: tuple[Iri | Lit, ...]
    """Sorted, as `among` gives them."""

    @cached_property
    def _set(self) -> frozenset[Iri | Lit]:
        return frozenset(self.terms)

    def passes(self, u: TERM) -> bool:
        return u in self._set


@dataclass(frozen=True)
class Atom(Test):
    """A named test from `ATOMS`, such as minLength(3). Make it with `atom`, which checks it."""

    name: str
    arguments: tuple[Iri | Lit, ...] = ()

    def passes(self, u: TERM) -> bool:
        return ATOMS[self.name](u, *self.arguments)


@dataclass(frozen=True)
class Not(Test):
    test: Test

    def passes(self, u: TERM) -> bool:
        return not self.test.passes(u)


@dataclass(frozen=True)
class And(Test):
    tests: tuple[Test, ...]

    def passes(self, u: TERM) -> bool:
        return not _some_gives(False, self.tests, u)


@dataclass(frozen=True)
class Or(Test):
    tests: tuple[Test, ...]

    def passes(self, u: TERM) -> bool:
        return _some_gives(True, self.tests, u)


def _some_gives(outcome: bool, tests: tuple[Test, ...], u: TERM) -> bool:
    """A test that cannot be run matters only if no other gives the outcome, in whatever order."""
    gave_up = None
    for test in tests:
        try:
            if test.passes(u) == outcome:
                return True
        except OutOfBudget as failure:
            gave_up = gave_up or failure
    if gave_up:
        raise gave_up
    return False


NOTHING = Among(())
ANYTHING = Not(NOTHING)


def among(terms: Iterable[Iri | Lit]) -> Among:
    return Among(tuple(sorted(set(terms))))


def negated(test: Test) -> Test:
    return test.test if isinstance(test, Not) else Not(test)


def all_of(tests: Iterable[Test]) -> Test:
    return _joined(And, tests, ANYTHING, NOTHING)


def any_of(tests: Iterable[Test]) -> Test:
    return _joined(Or, tests, NOTHING, ANYTHING)


def _joined(form: type[And | Or], tests: Iterable[Test], neutral: Test, decisive: Test) -> Test:
    flat = (part for t in tests for part in (t.tests if isinstance(t, form) else (t,)))
    parts = tuple(dict.fromkeys(part for part in flat if part != neutral))
    if decisive in parts:
        return decisive
    return form(parts) if len(parts) > 1 else parts[0] if parts else neutral


def of_blank_nodes(test: Test) -> bool | None:
    """Whether blank nodes pass, or None if that may depend on their labels."""
    match test:
        case Atom(name) if name in _ON_TEXT:
            return None
        case Not(inner):
            found = of_blank_nodes(inner)
            return None if found is None else not found
        case And(tests) | Or(tests):
            decisive, each = isinstance(test, Or), set(map(of_blank_nodes, tests))
            return decisive if decisive in each else None if None in each else not decisive
    return test.passes(Blank(""))


def _kind(kind: NodeKind) -> Callable[[TERM], bool]:
    return lambda u: termsOfKind(kind, u)


def _length(name: str) -> Callable[[TERM, Lit], bool]:
    return lambda u, n: LENGTHS[name](len(u[0]), int(n.lexical))


def _numeric(u: TERM, types: set[str]) -> bool:
    return isinstance(u, Lit) and xsd_name(u.datatype) in types and in_datatype(u.datatype, u)


def _range(name: str) -> Callable[[Lit, Lit], bool]:
    def compare(u: Lit, bound: Lit) -> bool:
        if not _numeric(u, NUMBERS):
            return False
        # XPath promotes both numbers to the wider of their types.
        own, other = xsd_name(u.datatype), xsd_name(bound.datatype)
        wider = next((t for t in ("double", "float") if t in (own, other)), "decimal")
        left, right = (
            datatypes.number("float" if t == "float" else wider, x.lexical)
            for t, x in ((own, u), (other, bound))
        )
        return RANGES[name](left, right)

    return compare


def _digits(name: str) -> Callable[[Lit, Lit], bool]:
    return lambda u, n: _numeric(u, DECIMALS) and meets_facets(((name, n),), u)


def _pattern(u: TERM, *pattern_and_flags: Lit) -> bool:
    from shacl_oracle.given.patterns import xpath_matches

    return xpath_matches(u[0], *(x.lexical for x in pattern_and_flags))


def _language(u: TERM, tag: Lit) -> bool:
    return isinstance(u, Lit) and bool(u.language) and u.language == tag.lexical.lower()


def _language_stem(u: TERM, stem: Lit) -> bool:
    start = stem.lexical and stem.lexical.lower() + "-"
    return isinstance(u, Lit) and bool(u.language) and f"{u.language}-".startswith(start)


def _unknown(u: TERM, what: Lit) -> bool:
    raise OutOfBudget(BeyondLimits(what.lexical))


# A term's first field is its text: the IRI, the lexical form or the blank node's label.
_ON_TEXT: dict[str, Callable[..., bool]] = {
    "text": lambda u, text: u[0] == text.lexical,
    "startsWith": lambda u, text: u[0].startswith(text.lexical),
    "pattern": _pattern,
    "unknown": _unknown,
    **{name: _length(name) for name in LENGTHS},
}
KINDS = tuple(kind.value for kind in NodeKind)
ATOMS: dict[str, Callable[..., bool]] = {
    **{kind.value: _kind(kind) for kind in NodeKind},
    "datatype": lambda u, dt: isinstance(u, Lit) and in_datatype(dt.text, u),
    "language": _language,
    "languageStem": _language_stem,
    **_ON_TEXT,
    **{name: _range(name) for name in RANGES},
    **{name: _digits(name) for name in DIGITS},
}


def atom(name: str, *arguments: Iri | Lit | str) -> Atom:
    """Make a named test, or refuse its arguments. A plain `str` stands for a string literal."""
    if name not in ATOMS:
        raise InputError(unknown("test", name, ATOMS))
    terms = tuple(Lit(x, XSD + "string") if isinstance(x, str) else x for x in arguments)
    found = " ".join(map(_argument_kind, terms))
    if name in KINDS:
        form, wanted = "", "no argument"
    elif name == "datatype":
        form, wanted = "iri", "one IRI"
    elif name == "pattern":
        form, wanted = "string( string)?", "a string, and perhaps a string of flags"
    elif name in (*LENGTHS, *RANGES, *DIGITS):
        form, wanted = "number", "one number"
    else:
        form, wanted = "string", "one string"
    if not re.fullmatch(form, found):
        raise InputError(f"{name} takes {wanted}")
    if name == "pattern":
        from shacl_oracle.given.patterns import OtherDialect, compile_xpath

        try:
            compile_xpath(*(x[0] for x in terms))
        except OutOfBudget as beyond:
            raise Unmatchable(str(beyond)) from None
        except OtherDialect as foreign:
            raise Unmatchable(f"a pattern with {foreign.feature}") from None
    elif form == "number":
        validate_facet(XSD + "decimal", name, Lit(terms[0][0], XSD + "decimal"))
    return Atom(name, terms)


def unknown_test(what: str) -> Atom:
    """Stands for a test that cannot be run, such as "an external shape". It gives no answer."""
    return atom("unknown", what)


class Unmatchable(InputError):
    """A pattern that cannot be matched in linear time, or that belongs to another dialect."""

    def __init__(self, pattern: str, *_: object) -> None:
        super().__init__(f"{pattern} cannot be matched")
        self.pattern = pattern


def _argument_kind(u: Iri | Lit) -> str:
    if isinstance(u, Iri):
        return "iri"
    return "number" if _numeric(u, NUMBERS) else "string" if u.datatype == XSD + "string" else "?"


def term_to_json(u: Iri | Lit) -> dict[str, Any]:
    if isinstance(u, Iri):
        return {"iri": u.text}
    return {"lexical": u.lexical, "datatype": u.datatype, "language": u.language or None}


def to_json(test: Test) -> dict[str, Any]:
    match test:
        case Among(terms):
            return {"test": "among", "arguments": [*map(term_to_json, terms)]}
        case Atom(name, arguments):
            return {"test": name, "arguments": [*map(term_to_json, arguments)]}
        case Not(inner):
            return {"test": "not", "tests": [to_json(inner)]}
    assert isinstance(test, And | Or)
    return {"test": type(test).__name__.lower(), "tests": [*map(to_json, test.tests)]}


def _from_json(node: dict[str, Any]) -> Test | Iri | Lit:
    match node:
        case {"iri": text}:
            return Iri(text)
        case {"lexical": lexical, "datatype": datatype, "language": language}:
            return Lit(lexical, datatype, language or "")
        case {"test": "among", "arguments": terms}:
            return Among(tuple(terms))
        case {"test": "not", "tests": [inner]}:
            return Not(inner)
        case {"test": name, "tests": tests}:
            return (And if name == "and" else Or)(tuple(tests))
    return Atom(node["test"], tuple(node["arguments"]))


def condition(test: Test) -> ExtensionCondition:
    """The condition that the focus passes the test."""
    return LANGUAGE, json.dumps(to_json(test))


@lru_cache(maxsize=4096)
def of_condition(text: str) -> Test:
    test: Test = json.loads(text, object_hook=_from_json)
    return test
