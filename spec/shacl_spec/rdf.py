"""§2. Terms, triples and graphs."""

from typing import NamedTuple, TypeAlias, TypeVar

X = TypeVar("X")
Y = TypeVar("Y")
Z = TypeVar("Z")


class Iri(NamedTuple):
    """§2.2. An IRI. Terms are tuples of text, and `tag` keeps the three kinds apart."""

    text: str
    tag: str = "iri"


class Blank(NamedTuple):
    """§2.2. A blank node."""

    label: str
    tag: str = "blank"


class Lit(NamedTuple):
    """§2.2. A literal. Two are the same term when all three texts agree."""

    lexical: str
    datatype: str
    language: str = ""


TERM: TypeAlias = Iri | Blank | Lit
"""§2.1. Any RDF term."""

IRI: TypeAlias = Iri
"""§2.3. The abstract syntax's spelling of `Iri`."""

Statement: TypeAlias = tuple[TERM, TERM, TERM]
"""The type of the members of `Triple`."""


def Triple(s: TERM, p: TERM, o: TERM) -> bool:
    """§2.4. Whether three terms make a triple."""
    return not isinstance(s, Lit) and isinstance(p, Iri)


def fst(xyz: tuple[X, Y, Z]) -> X:
    """§2.5. The first of three."""
    return xyz[0]


def snd(xyz: tuple[X, Y, Z]) -> Y:
    """§2.5. The second of three."""
    return xyz[1]


def trd(xyz: tuple[X, Y, Z]) -> Z:
    """§2.5. The third of three."""
    return xyz[2]


def subject(t: Statement) -> TERM:
    """§2.5. Where a triple starts."""
    return fst(t)


def predicate(t: Statement) -> TERM:
    """§2.5. The property of a triple."""
    return snd(t)


def object(t: Statement) -> TERM:
    """§2.5. Where a triple ends."""
    return trd(t)


Graph: TypeAlias = frozenset[Statement]
"""§2.6. Finitely many triples."""


def subjects(g: Graph) -> frozenset[TERM]:
    """§2.7. The terms in first place."""
    return frozenset(subject(t) for t in g)


def predicates(g: Graph) -> frozenset[TERM]:
    """§2.7. The terms in second place."""
    return frozenset(predicate(t) for t in g)


def objects(g: Graph) -> frozenset[TERM]:
    """§2.7. The terms in third place."""
    return frozenset(object(t) for t in g)


def nodes(g: Graph) -> frozenset[TERM]:
    """§2.8. What a typing covers. Literals are nodes; a mere predicate is not."""
    return subjects(g) | objects(g)


def PointedGraph(g: Graph, n: TERM) -> bool:
    """§2.9. Whether n can be the focus of g."""
    return n in nodes(g)
