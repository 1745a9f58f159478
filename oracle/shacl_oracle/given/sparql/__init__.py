"""The `sparql` extension language: an ASK query over the graph, with `$this` bound.

A shape map can also select its nodes with a SELECT query.

It is evaluated here because neither library can be trusted with a verdict: pyoxigraph's store
rewrites literals such as 01, and rdflib gets comparisons wrong. Whatever SPARQL leaves to the
implementation or to chance raises `OutOfBudget`, and so is `undecided`.
"""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from decimal import Context, localcontext
from functools import lru_cache

from shacl_oracle.core.errors import BeyondLimits, InputError
from shacl_oracle.core.model import Prefixes
from shacl_oracle.core.stack import RAISED_RECURSION_LIMIT
from shacl_oracle.given.sparql import values
from shacl_oracle.given.sparql.grammar import THIS, parse, with_prefixes
from shacl_oracle.given.sparql.query import read, read_select
from shacl_oracle.given.sparql.solutions import Evaluation
from shacl_spec.rdf import TERM, Graph
from shacl_spec.toolkit import OutOfBudget

__all__ = ["ask", "check_syntax", "fault", "select", "with_prefixes"]

_EXACT = Context(prec=3 * values.LONGEST_NUMERAL)  # so that sums and products are not rounded


def ask(graph: Graph, node: TERM, text: str) -> str:
    if fault(text):
        return "error"
    with localcontext(_EXACT), RAISED_RECURSION_LIMIT:
        return "true" if Evaluation(graph).exists(read(text), {THIS: node}) else "false"


def select(graph: Graph, text: str, prefixes: Prefixes, base: str) -> set[TERM]:
    """The terms in the first column of a SELECT query. Raises InputError if they are unsure."""
    with _as_input_errors():
        query, variable = read_select(with_prefixes(text, prefixes), base)
        with localcontext(_EXACT), RAISED_RECURSION_LIMIT:
            return Evaluation(graph).column(query, variable)


def check_syntax(text: str) -> None:
    """Refuse a query for `select` that no graph's prefixes could mend."""
    with _as_input_errors():
        parse(text)


@contextmanager
def _as_input_errors() -> Iterator[None]:
    try:
        yield
    except InputError as failure:
        raise InputError(f"the SPARQL query cannot be used: {failure.cause}") from None
    except OutOfBudget as unsettled:
        named = unsettled.args and isinstance(unsettled.args[0], BeyondLimits)
        query = unsettled if named else "a SPARQL query that takes more steps than the limit"
        raise InputError(f"cannot tell which nodes are selected by {query}") from None


@lru_cache(maxsize=256)
def fault(text: str) -> str | None:
    """Why the query gives an error at every node, if it does."""
    try:
        with suppress(OutOfBudget):
            read(text)
    except InputError as failure:
        return failure.cause
    return None
