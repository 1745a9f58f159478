"""The `sparql` extension language: an ASK query over the graph, with `$this` bound.

rdflib runs it, because pyoxigraph's store merges literals that RDF keeps apart (01 and 1).
"""

import signal
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache
from typing import Any

import rdflib
from rdflib.plugins.sparql.algebra import translateQuery, traverse
from rdflib.plugins.sparql.parser import parseQuery
from rdflib.plugins.sparql.parserutils import CompValue
from rdflib.plugins.sparql.sparql import Query

from shacl_oracle import limits
from shacl_oracle.model import EXAMPLE, PREDECLARED, XSD
from shacl_spec.rdf import TERM, Blank, Graph, Iri
from shacl_spec.toolkit import OutOfBudget


def ask(graph: Graph, node: TERM, text: str) -> str:
    data = _data(graph)
    with _deadline():
        result = data.query(_query(text), initBindings={"this": to_rdflib(node)})
        return "true" if result.askAnswer else "false"


def to_rdflib(term: TERM) -> rdflib.term.Identifier:
    if isinstance(term, Iri):
        return rdflib.URIRef(term.text)
    if isinstance(term, Blank):
        return rdflib.BNode(term.label)
    if term.language or term.datatype == XSD + "string":
        return rdflib.Literal(term.lexical, lang=term.language or None)
    return rdflib.Literal(term.lexical, datatype=term.datatype, normalize=False)


@lru_cache(maxsize=1)
def _data(graph: Graph) -> rdflib.Graph:
    data = rdflib.Graph(bind_namespaces="none")
    for s, p, o in graph:
        data.add((to_rdflib(s), to_rdflib(p), to_rdflib(o)))
    return data


@lru_cache(maxsize=256)
def _query(text: str) -> Query:
    normalise, rdflib.NORMALIZE_LITERALS = rdflib.NORMALIZE_LITERALS, False
    try:
        parsed = parseQuery(text)
        if parsed[1].name != "AskQuery":
            raise ValueError("the query is not an ASK")
        traverse(parsed[1], visitPre=_stay_local)
        query = translateQuery(parsed, EXAMPLE, PREDECLARED)
    finally:
        rdflib.NORMALIZE_LITERALS = normalise
    query.algebra = traverse(query.algebra, visitPost=_plain_string)
    return query


def _stay_local(node: Any) -> None:
    if isinstance(node, CompValue) and node.name in ("ServiceGraphPattern", "DatasetClause"):
        raise ValueError("SERVICE and FROM would reach outside the graph")


def _plain_string(node: Any) -> Any:
    """RDF does not tell "a"^^xsd:string from "a", though rdflib does."""
    if isinstance(node, rdflib.Literal) and node.datatype == rdflib.XSD.string:
        return rdflib.Literal(str(node))
    return None


class _Overtime(BaseException):
    """Not an Exception, which rdflib would catch and take for a false filter."""


@contextmanager
def _deadline() -> Iterator[None]:
    """A query takes no counted steps, so a clock ends it where the platform has one to lend."""
    if (
        not hasattr(signal, "SIGVTALRM")
        or threading.current_thread() is not threading.main_thread()
    ):
        yield
        return

    def expire(number: int, frame: object) -> None:
        raise _Overtime

    previous = signal.signal(signal.SIGVTALRM, expire)
    started = time.process_time()
    signal.setitimer(signal.ITIMER_VIRTUAL, limits.SPARQL_SECONDS, 0.1)
    try:
        yield
    except _Overtime:
        started = -float("inf")
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, previous)
    # Checked by the clock too, since a bare `except` in the library can swallow the signal.
    if time.process_time() - started >= limits.SPARQL_SECONDS:
        raise OutOfBudget(f"a SPARQL query that ran for over {limits.SPARQL_SECONDS} seconds")
