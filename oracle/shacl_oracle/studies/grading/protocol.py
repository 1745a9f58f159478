"""The lines of JSON that a validator is sent, and those that it may send back."""

import json
from collections.abc import Sequence
from contextlib import suppress
from copy import deepcopy
from dataclasses import dataclass
from typing import Any

from shacl_oracle.core.errors import excerpt
from shacl_oracle.core.expressions import triple_constraints
from shacl_oracle.core.model import Json, Question
from shacl_oracle.formats.output.printer import Printer, quote, show_schema
from shacl_oracle.formats.output.syntax_tree import syntax_tree
from shacl_oracle.formats.shex import Unsupported
from shacl_oracle.formats.shex.writing import shape_iri, to_shexj
from shacl_oracle.formats.shex.writing.original import original
from shacl_oracle.given.term_tests import LANGUAGE, Test
from shacl_spec.constraints import valueSet
from shacl_spec.rdf import TERM, Graph, Lit
from shacl_spec.verdict import VERDICTS

VERSIONS = (1, 2)
FAULTS = ("error", "crash", "hang", "garbled")
MESSAGE_CHARACTERS = 500


@dataclass(frozen=True)
class Reply:
    verdict: str
    """A verdict, `unsupported`, or one of the faults."""
    message: str | None = None


def beyond_version_1(question: Question) -> str | None:
    """What in the question a version 1 adapter would misread, or silently ignore."""
    if question.also:
        return "a joint question"
    Cs = (X.C for X in triple_constraints(question.schema))
    if any(isinstance(C, valueSet) and isinstance(C.vs, Test) for C in Cs):
        return "a test on values"
    if any(language == LANGUAGE for _, _, ecs in question.schema for language, _ in ecs):
        return "a test on the focus"
    return None


def request(number: int, question: Question, version: int = 1) -> Json:
    """What a validator is sent. It has no case id, since that might give the verdict away."""
    shexj = None
    with suppress(Unsupported):
        shexj = to_shexj(question.schema)
    pairs = [
        {"node": _n_triples(node), "shape": T, "shexj_shape": shexj and shape_iri(T)}
        for node, T in question.pairs
    ]
    return {
        "version": version,
        "id": number,
        "schema": show_schema(question.schema, question.prefixes),
        "syntax_tree": syntax_tree(question.schema),
        "shexj": shexj,
        **_graph_and_pairs(question.graph, pairs, version),
        **_as_written(question, version),
    }


def _as_written(question: Question, version: int) -> Json:
    """The field `original`, for a question that was asked in ShEx."""
    with suppress(Unsupported):
        if found := original(question):
            asked = zip(question.pairs, found.shapes, strict=True)
            pairs = [{"node": _n_triples(node), "shexj_shape": iri} for (node, _), iri in asked]
            fields = _graph_and_pairs(question.own_graph, pairs, version)
            # A copy, since a validator that is a function may change what it is given.
            return {"original": {"shexj": deepcopy(found.shexj), **fields}}
    return {}


def _graph_and_pairs(graph: Graph, pairs: Sequence[Json], version: int) -> Json:
    triples = "".join(sorted(" ".join(map(_n_triples, t)) + " .\n" for t in graph))
    return {"graph": triples, **pairs[0], **({"also": list(pairs[1:])} if version > 1 else {})}


def _n_triples(term: TERM) -> str:
    text = Printer({}).term(term)
    if isinstance(term, Lit) and not text.startswith('"'):
        return f"{quote(term.lexical)}^^<{term.datatype}>"
    return text


def parse_reply(number: int, line: bytes) -> Reply:
    try:
        fields = json.loads(line)
    except (ValueError, RecursionError):
        fields = None
    shown = excerpt(line.decode(errors="replace").strip())
    if not isinstance(fields, dict):
        return Reply("garbled", f"not a JSON object: {shown}")
    if fields.get("id") != number:
        return Reply("garbled", f"the reply does not have the request's id {number}: {shown}")
    return reply_of(fields.get("verdict"), fields.get("message"), shown)


def reply_of(verdict: Any, message: object, shown: str) -> Reply:
    if verdict not in (*VERDICTS, "unsupported", "error"):
        return Reply("garbled", f"the reply has no known verdict: {shown}")
    text = None if message is None else str(message)[:MESSAGE_CHARACTERS]
    return Reply("unsupported" if verdict == "undecided" else verdict, text)
