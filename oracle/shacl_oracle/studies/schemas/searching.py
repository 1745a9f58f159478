"""What the hunts on a schema share: the graphs to try, and the shrinking of a find."""

import warnings
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import combinations, cycle, islice, product
from typing import NamedTuple

from shacl_oracle.core.errors import InputWarning
from shacl_oracle.core.model import Case, diverge
from shacl_oracle.studies.generator.building.proposals import Interest, proposals
from shacl_oracle.studies.generator.minimising import smallest_graph
from shacl_oracle.studies.schemas.targets import Effort, Judge, Target
from shacl_spec.rdf import TERM, Graph, Lit, nodes
from shacl_spec.verdict import Verdict

GRAPHS = 2000

_PAIRS_UP_TO = 10
_REPEATS = 4
"""A small schema has few graphs, so a search ends after this many draws for each one wanted."""


class Candidate(NamedTuple):
    """A graph, with the nodes and shape names that one typing must give."""

    graph: Graph
    pairs: tuple[tuple[TERM, str], ...]


class Side(NamedTuple):
    """One of the two things compared: a schema under an interpretation."""

    target: Target
    judge: Judge

    def verdict(self, asked: Candidate, again: bool = False) -> Verdict:
        question = self.target.question(asked.graph, asked.pairs[0][0], asked.pairs[1:])
        return (self.judge.checked_again if again else self.judge.verdict)(question)


@dataclass
class Finding:
    """What a search tried, and the cases that it found."""

    tried: int = 0
    undecided: int = 0
    cases: list[Case] = field(default_factory=list)
    reason: str | None = None
    """Why there is nothing to find, if that is known."""


def graphs(
    sources: Sequence[tuple[Target, Interest]],
    effort: Effort,
    wanted: Callable[[int], bool],
    joint: bool = True,
) -> Iterator[tuple[int, Candidate]]:
    """Different graphs for each target in turn, while it is wanted. The last few are joint."""
    total = max(effort.graphs or 0, len(sources))
    singles = total - joint * total // 10
    streams = [proposals(t.outline, t.label, t.routes, x, effort.seed) for t, x in sources]
    seen: dict[Candidate, int] = {}
    turns = (i for i in islice(cycle(range(len(sources))), _REPEATS * total) if wanted(i))
    for i in turns:
        proposal = next(streams[i])
        asked = Candidate(proposal.graph, ((proposal.focus, sources[i][0].name),))
        if asked not in seen:
            seen[asked] = i
            yield i, asked
        if len(seen) == singles:
            break
    names = sorted({target.name for target, _ in sources})[:3]
    together = (
        (i, more) for asked, i in seen.items() if wanted(i) for more in _joint(asked, names)
    )
    yield from islice(together, joint * (total - len(seen)))


def _joint(asked: Candidate, names: Sequence[str]) -> Iterator[Candidate]:
    """Valid typings are not closed under union, so nodes that each conform can fail together."""
    if len(present := sorted(n for n in nodes(asked.graph) if not isinstance(n, Lit))) <= 4:
        pairs = (pair for pair in product(present, names) if pair not in asked.pairs)
        yield from (Candidate(asked.graph, (*asked.pairs, pair)) for pair in pairs)


def shrunk(
    asked: Candidate, sides: tuple[Side, Side], verdicts: tuple[Verdict, Verdict]
) -> Candidate | None:
    """The candidate with the fewest triples that keep both verdicts, if `check` confirms them."""
    focus = {node for node, _ in asked.pairs}
    present = focus & nodes(asked.graph)

    def still(graph: Graph) -> bool:
        smaller = asked._replace(graph=graph)
        pairs = zip(sides, verdicts, strict=True)
        return present <= nodes(graph) and all(side.verdict(smaller) == v for side, v in pairs)

    graph = smallest_graph(asked.graph, still, focus)
    # The triples of a group, or a triple and its neighbour's, can often go only together.
    while len(graph) <= _PAIRS_UP_TO:
        fewer = (graph - set(two) for two in combinations(sorted(graph), 2))
        if (smaller := next(filter(still, fewer), None)) is None:
            break
        graph = smallest_graph(smaller, still, focus)
    small = asked._replace(graph=graph)
    again = tuple(side.verdict(small, again=True) for side in sides)
    if any(map(diverge, verdicts, again)):
        cause = "the two engines disagree on a graph, which is left out; please report this schema"
        warnings.warn(cause, InputWarning, stacklevel=2)
    return small if again == verdicts else None
