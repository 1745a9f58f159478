"""Pairs of a node and a shape, put in the draft's terms."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from shacl_oracle.core.model import Prefixes, Question
from shacl_oracle.core.origins import Origins
from shacl_spec.rdf import TERM, Graph
from shacl_spec.syntax import Schema


class Posed(NamedTuple):
    """A user's schema, graph and shape names as the draft's rules, graph and labels."""

    rules: Schema
    graph: Graph
    """The user's graph, with the triples of any probes."""
    labels: Sequence[str]
    """A label for each pair. One shape may give several."""
    origins: Origins | None

    def question(self, pairs: Iterable[tuple[TERM, str]], prefixes: Prefixes) -> Question:
        """The question whether one typing gives all these nodes their labels."""
        (node, label), *also = pairs
        return Question(self.rules, self.graph, node, label, prefixes, tuple(also), self.origins)
