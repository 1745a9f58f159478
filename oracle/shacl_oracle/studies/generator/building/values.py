"""Makes terms that meet a value constraint, and terms that just miss it.

Candidates are made from what the constraint mentions, and the constraint itself then sorts them.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal, InvalidOperation
from functools import lru_cache
from itertools import count, islice

import pyoxigraph

from shacl_oracle.core.model import EXAMPLE, RDF, XSD
from shacl_oracle.given import term_tests as t
from shacl_oracle.given.datatypes import INTEGERS, NUMBERS, in_datatype, xsd_name
from shacl_oracle.given.facets import DIGITS, LENGTHS, RANGES, meets_facets
from shacl_oracle.studies.generator.building.pattern_texts import LONGEST, matching_text
from shacl_spec import constraints as c
from shacl_spec.rdf import TERM, Blank, Iri, Lit
from shacl_spec.toolkit import OutOfBudget

STRING, INTEGER, TAGGED = XSD + "string", XSD + "integer", RDF + "langString"

_DRY_ROUNDS = 12
"""After so many rounds of candidates with no new term that passes, there are taken to be none."""
_LAYOUTS = {
    "dateTime": "{year}-01-01T00:00:00Z",
    "dateTimeStamp": "{year}-01-01T00:00:00Z",
    "date": "{year}-01-01",
    "time": "12:{minute:02}:00",
    "gYear": "{year}",
    "gYearMonth": "{year}-01",
    "gMonth": "--{month:02}",
    "gMonthDay": "--{month:02}-01",
    "gDay": "---{month:02}",
    "duration": "P{n}D",
    "dayTimeDuration": "P{n}D",
    "yearMonthDuration": "P{n}M",
    "hexBinary": "{n:04X}",
    "base64Binary": "{n:04}",
    "anyURI": EXAMPLE + "{n}",
}
_CHECKED_BY_SHEX = {*NUMBERS, "boolean", "dateTime"}
"""Only these get an ill-typed literal, since ShEx does not look at the others' lexical forms."""


@dataclass(frozen=True)
class _Facet(t.Test):
    """A facet of the draft's `datatype`. It follows XSD, where an `Atom` follows ShEx."""

    name: str
    arguments: tuple[Lit]
    datatype: str

    def passes(self, u: TERM) -> bool:
        typed = isinstance(u, Lit) and in_datatype(self.datatype, u)
        return typed and meets_facets(((self.name, *self.arguments),), u)  # type: ignore[arg-type]


def as_test(C: c.ValueConstr) -> t.Test:
    match C:
        case c.valueSet(t.Test() as test):
            return t.all_of([test, t.Not(t.Atom("blank"))])
        case c.valueSet(terms):
            assert isinstance(terms, frozenset)
            return t.among(terms)
        case c.datatype(dt, optional):
            facets = (_Facet(name, (value,), dt.text) for f in optional for name, value in f)
            return t.all_of([t.Atom("datatype", (dt,)), *facets])
    assert isinstance(C, c.kind)
    return t.Atom(C.k.value)


def passes(test: t.Test, u: TERM) -> bool:
    try:
        return test.passes(u)
    except OutOfBudget:
        return False


def atoms(test: t.Test) -> list[t.Test]:
    """The tests that AND, OR and NOT combine."""
    if isinstance(test, t.Not):
        return atoms(test.test)
    if isinstance(test, t.And | t.Or):
        return list(dict.fromkeys(atom for part in test.tests for atom in atoms(part)))
    return [test]


def passing(test: t.Test) -> Iterator[TERM]:
    """Different terms that pass, the plainest first."""
    seen: set[TERM] = set()
    dry = 0
    for round in count():
        new = [u for u in _passing_in(test, round) if u not in seen]
        seen.update(new)
        yield from new
        dry = 0 if new else dry + 1
        if dry == _DRY_ROUNDS or isinstance(test, t.Among):
            return


@lru_cache(maxsize=4096)
def _passing_in(test: t.Test, round: int) -> list[TERM]:
    return [u for u in _candidates(test, round) if passes(test, u)]


@lru_cache(maxsize=1024)
def telling(test: t.Test) -> list[TERM]:
    """Terms that pass: all that are listed, those at a bound, and one of each other sort."""
    edges = [u for u in dict.fromkeys(_Mentions(test).edges()) if passes(test, u)]
    sorts = {_sort(test, u): u for u in edges}
    for u in (*_passing_in(test, 0), *islice(passing(test), 1)):
        sorts.setdefault(_sort(test, u), u)
    return list(dict.fromkeys([*edges, *sorts.values()]))


@lru_cache(maxsize=1024)
def near_misses(test: t.Test) -> list[TERM]:
    """A term for each way to fail, those that are nearest to passing first."""
    parts = atoms(test)
    mentions = _Mentions(test)
    good = {tuple(passes(part, u) for part in parts) for u in telling(test)[:50]}
    of_a_kind = any(isinstance(part, t.Atom) and part.name in t.KINDS for part in parts)
    ways: dict[tuple[tuple[bool, ...], object], TERM] = {}
    for u in (*mentions.edges(), *mentions.strangers(0), *_candidates(test, 0)):
        if not passes(test, u):
            typed = isinstance(u, Lit) and u.datatype in mentions.datatypes
            ways.setdefault(
                (tuple(passes(part, u) for part in parts), (typed, of_a_kind and type(u))), u
            )

    def distance(way: tuple[tuple[bool, ...], object]) -> int:
        return min((sum(map(bool.__ne__, way[0], other)) for other in good), default=0)

    return [ways[way] for way in sorted(ways, key=distance)]


def _sort(test: t.Test, u: TERM) -> object:
    return type(u), isinstance(u, Lit) and u.datatype, *(passes(x, u) for x in atoms(test))


@lru_cache(maxsize=4096)
def _candidates(test: t.Test, round: int) -> list[TERM]:
    mentions = _Mentions(test)
    found = [
        *(mentions.listed if round == 0 else ()),
        *mentions.typical(round),
        *(mentions.edges() if round == 0 else ()),
        *mentions.strangers(round),
    ]
    return list(dict.fromkeys(found))


class _Mentions:
    """What a test mentions, under any combination of AND, OR and NOT."""

    def __init__(self, test: t.Test) -> None:
        self.listed: list[Iri | Lit] = []
        self._named: list[t.Atom | _Facet] = []
        for atom in atoms(test):
            if isinstance(atom, t.Among):
                self.listed += atom.terms
            elif isinstance(atom, t.Atom | _Facet):
                self._named.append(atom)
        self.datatypes = self._arguments("datatype")
        self._lengths = [n for n in map(int, self._arguments(*LENGTHS)) if n < LONGEST]
        self._bounds = self._arguments(*RANGES)

    def _arguments(self, *names: str) -> list[str]:
        return [x.arguments[0][0] for x in self._named if x.name in names]

    def typical(self, round: int) -> Iterator[TERM]:
        """Terms that are likely to pass."""
        least = max(map(int, self._arguments("length", "minLength")), default=0)
        for text in self._texts(round, least if least < LONGEST else 0):
            yield from self._terms(text)
        for dt in self._types():
            if not (xsd_name(dt) in NUMBERS and self._bounds):
                yield from self._literals(_lexical(xsd_name(dt), round), dt)
        if round:
            for text in self._numerals(Decimal(round + 1), Decimal(1) / 2 ** min(round, 20)):
                yield from self._terms(text)

    def edges(self) -> Iterator[TERM]:
        """The listed terms, and those at a bound or next to one."""
        yield from self.listed
        texts = [*self._bounds, *self._numerals(Decimal(0), Decimal("0.1"), Decimal(1))]
        for digits in (int(n) for n in self._arguments(*DIGITS) if int(n) < 100):
            texts += [start + "1" * n for n in (digits, digits + 1) for start in ("", "0.")]
        for length in (n + step for n in self._lengths for step in (0, -1, 1) if n + step >= 0):
            texts += [text.ljust(length, "a")[:length] for text in self._texts(0, length)]
            texts += ["a" * length, "1" * length, "x:".ljust(length, "a")]
            texts += ["0A" * length] * (XSD + "hexBinary" in self.datatypes)
        made = [u for text in texts for u in self._terms(text)]
        # One term of a length is enough, if it is as good as the others.
        first: dict[object, TERM] = {}
        for u in made:
            if not isinstance(u, Lit) or in_datatype(u.datatype, u):
                key = u if self._bounds else (len(u[0]), *(passes(x, u) for x in self._named))
                first.setdefault(key, u)
        yield from first.values()

    def strangers(self, round: int) -> Iterator[TERM]:
        """Terms that are like those mentioned, and then one of each kind."""
        other = word(round + 23)
        for u in self.listed[:2]:
            if isinstance(u, Iri):
                yield from _iris(u.text + other)
            else:
                yield u._replace(lexical=_lexical(xsd_name(u.datatype), round + 6))
        for dt in self.datatypes:
            if xsd_name(dt) in _CHECKED_BY_SHEX:
                yield Lit(other, dt)
        if self._arguments("pattern", "startsWith"):
            texts = self._texts(round, 0)
            near = [y for x in texts for y in (x + x[-1:], x[:-1], f"-{x}-")]
            for text in (*near, other, "", "-"):
                yield from self._terms(text)
        yield from (Lit(other, STRING), Iri(f"{EXAMPLE}{other}"), Lit(str(round + 1), INTEGER))
        yield from (Blank(other), Lit(other, TAGGED, "en"), Lit(other, TAGGED, "zu"))

    def _texts(self, round: int, length: int) -> list[str]:
        from shacl_oracle.given import patterns

        texts = self._arguments("text")
        texts += [(stem + word(round)).ljust(length, "a") for stem in self._arguments("startsWith")]
        for x in self._named:
            if x.name == "pattern":
                compiler = patterns.compile_xpath if isinstance(x, t.Atom) else None
                words = [argument[0] for argument in x.arguments]
                with suppress(OutOfBudget, RecursionError):
                    program = compiler(*words[:2]) if compiler else patterns.compile_pattern(*words)
                    text = matching_text(program.pattern, round, length)
                    texts += [text, *(start + text for start in self._arguments("startsWith"))]
                    if compiler and round:  # XPath's patterns need not match the whole text
                        texts.append(text + word(round))
        if length or self._lengths:
            texts.append(word(round).ljust(length, "a"))
        return texts

    def _numerals(self, *steps: Decimal) -> Iterator[str]:
        """The bounds, moved each way. For a date or a duration, its first number is moved."""
        for bound in self._bounds:
            for step in (signed for size in steps for signed in (size, -size)):
                with suppress(InvalidOperation):
                    if abs((moved := Decimal(bound) + step).adjusted()) < 400:
                        text = format(moved, "f")
                        yield text.rstrip("0").rstrip(".") if "." in text else text
                    continue
                if step == int(step):
                    yield _moved(bound, int(step))

    def _types(self) -> list[str]:
        if self.datatypes:
            return self.datatypes
        if self._arguments(*RANGES, *DIGITS):
            return [INTEGER, XSD + "decimal"]
        tagged = [TAGGED] if self._arguments("language", "languageStem") else []
        return [*tagged, *([] if self.listed else [STRING])]

    def _literals(self, text: str, dt: str) -> list[Lit]:
        if dt != TAGGED:
            return [Lit(text, dt)]
        stems = [stem.lower() or "en" for stem in self._arguments("languageStem")]
        tags = [*map(str.lower, self._arguments("language")), *stems]
        tags += [stem + end for stem in stems for end in ("-aa", "a") if len(stem) < 8]
        return [Lit(text, dt, tag) for tag in tags or ["en"]]

    def _terms(self, text: str) -> Iterator[TERM]:
        for dt in self._types() or [STRING]:
            for u in self._literals(text, dt):
                if in_datatype(dt, u):
                    yield u
        if not self.datatypes and not self._bounds:
            yield from _iris(text) or _iris(EXAMPLE + text)
            if text.isalnum() and text.isascii() and any(x.name == "blank" for x in self._named):
                yield Blank(text)


def _moved(text: str, step: int) -> str:
    start = next((i for i, char in enumerate(text) if char.isdigit()), len(text))
    end = next((i for i in range(start, len(text)) if not text[i].isdigit()), len(text))
    number = max(int(text[start:end] or 0) + step, 0)
    return f"{text[:start]}{number:0{end - start}}{text[end:]}"


def _iris(text: str) -> Sequence[Iri]:
    try:
        pyoxigraph.NamedNode(text)
    except ValueError:
        return ()
    return (Iri(text),)


def word(n: int) -> str:
    """a to z, then aa, and so on."""
    return (word(n // 26 - 1) if n >= 26 else "") + chr(ord("a") + n % 26)


def _lexical(name: str, n: int) -> str:
    """The nth lexical form of an XSD datatype, or of any other if the name is empty."""
    if name in INTEGERS:
        return str(n + 1 if INTEGERS[name][1] > 0 else -n - 1)
    if name in NUMBERS:
        return f"{n + 1}.5" + "E0" * (name == "double")
    if name == "boolean":
        return ("true", "false", "1", "0")[n % 4]
    if name in _LAYOUTS:
        return _LAYOUTS[name].format(n=n + 1, year=2015 + n, month=n % 12 + 1, minute=n % 60)
    return word(n)
