"""Makes a conformance suite from a schema."""

import re
from collections.abc import Callable, Sequence
from functools import partial
from itertools import islice
from typing import TypeAlias

from shacl_oracle.core.batches import OF_THE_SCHEMA
from shacl_oracle.core.findings import Suite
from shacl_oracle.core.interpretations import parse_interpretation
from shacl_oracle.core.model import Case
from shacl_oracle.core.parallel import activity
from shacl_oracle.formats.output.printer import Printer
from shacl_oracle.given import term_tests as t
from shacl_oracle.studies.generator.building.builder import Builder, Proposal, Variation, anchored
from shacl_oracle.studies.generator.building.chance import ChanceBuilder, Room, seeded
from shacl_oracle.studies.generator.building.outline import Compound, Part, Shape, Site, most
from shacl_oracle.studies.generator.building.proposals import proposals
from shacl_oracle.studies.generator.building.variations import Idea, Route, along, ideas, shape_name
from shacl_oracle.studies.generator.minimising import smallest_graph
from shacl_oracle.studies.schemas.places import Place, cut
from shacl_oracle.studies.schemas.relaxing import relaxed
from shacl_oracle.studies.schemas.targets import Effort, Judge, Target
from shacl_spec import constraints as c
from shacl_spec.rdf import TERM, Blank, Graph, Iri, Lit, nodes
from shacl_spec.verdict import Verdict

CONSTRAINTS = 300
NOT_TRIED = "it is past the limit on constraints, and was not tried"

_SEEDS = 150
"""How many random graphs are tried for a shape whose smallest graph does not conform."""
_SECOND_TRIES = 4
_ROUTES = 3
"""A constraint that decides nothing is tried by other routes, and in some random graphs."""
_ALTERNATIVES = 50
_FULLEST = 500
_SHRUNK_UP_TO = 40
"""Both are numbers of triples."""
_OPPOSITE: dict[Verdict, Verdict] = {"conforms": "fails", "fails": "conforms"}

Build: TypeAlias = "partial[Proposal]"
"""A way of building, which is given a variation or None."""


def suite(
    targets: Sequence[Target], name: str, effort: Effort, constraints: int | None = None
) -> Suite:
    """Cases for each target, and for so many of the constraints that they reach."""
    judge = Judge(parse_interpretation(name), effort.budget)
    makers = [_Maker(target, name, judge, effort.seed) for target in targets]
    cases: dict[str, Case] = {}
    work: dict[object, list[tuple[_Maker, Shape, Part | None]]] = {}
    for maker in makers:
        maker.whole_graphs()
        for shape in map(maker.outline.shape, maker.target.routes):
            for x in (None, *shape.parts):
                work.setdefault(maker.place(shape, x).identity, []).append((maker, shape, x))
    untested, left = [], constraints or CONSTRAINTS
    with activity(effort.progress, len(work)) as shown:
        shown.doing = "Varying the constraints"
        for places in work.values():
            maker, shape, x = places[0]
            if left <= 0:
                cause = NOT_TRIED
            elif any(maker.vary(shape, x) for maker, shape, x in places[:_ROUTES]):
                cause = None
            else:
                cause = maker.obstacle(x)
            place = maker.place(shape, x)
            if cause and _can_be_broken(shape, x) and not place.repeats_a_constraint:
                untested.append(place.untested(cause))
            left -= isinstance(x, Site)
            shown.advance(1)
    for maker in makers:
        if left > 0:
            maker.any_failure()
        cases |= {case.id: case for case in maker.cases.values()}
    return Suite(cases=tuple(cases.values()), untested=tuple(untested))


def _can_be_broken(shape: Shape, x: Part | None) -> bool:
    if x is None:
        return shape.closed or shape.test != t.ANYTHING
    return isinstance(x, Site)


class _Maker:
    """The cases for one target."""

    def __init__(self, target: Target, name: str, judge: Judge, seed: int) -> None:
        self.target, self.outline = target, target.outline
        self.cases: dict[tuple[Graph, TERM], Case] = {}
        self._name, self._judge, self._seed = name, judge, seed
        self._printer = Printer(target.prefixes)
        self._ideas: dict[Shape, dict[Part | None, list[Idea]]] = {}
        self._verdicts: dict[tuple[Graph, TERM], Verdict] = {}
        self._builds: list[Build] = []
        """Ways of building whose graph conforms when nothing is varied."""
        self._satisfiable = False
        self._refusal: Verdict | None = None

    def whole_graphs(self) -> None:
        """The smallest conforming graph, a full one, and one for each way to have the shape."""
        if (verdict := self.target.verdict_on_the_schema(self._judge.reading)) in OF_THE_SCHEMA:
            self._refusal = verdict
            return
        plain = [
            partial(self._plainly, repeats, full) for full in (0, 1) for repeats in (False, True)
        ]
        randoms = (partial(self._by_chance, i) for i in range(_SEEDS))
        working = (build for build in (*plain, *randoms) if self._conforms(build(None)))
        self._builds = [*islice(working, 1)]
        for build in self._builds:
            first = self._shrunk(build(None), self._conforms)
            self._keep(first, "smallest", f"The smallest graph found that has {self._title}.")
            if not self._conforms(self._anchored(first)):
                continue
            depths = (1,) if self.target.beside else (6, 3, 2, 1)
            full = (self._plainly(True, depth, None) for depth in depths)
            full = (p for p in full if len(p.graph) <= _FULLEST)
            others = (self._by_chance(i, None) for i in range(_SECOND_TRIES * 5))
            largest = next(filter(self._conforms, full), None) or max(
                filter(self._conforms, others), key=lambda p: len(p.graph), default=first
            )
            self._keep(largest, "full", f"A graph with the optional parts of {self._title} too.")
        self._satisfiable = bool(self._builds)
        self._builds = self._builds or [plain[0]]
        label = self.target.label
        for part in self.outline.at_the_node(self.outline.operands(label))[:_ALTERNATIVES]:
            built = self._anchored(self._builds[0](Variation(part)))
            if built.as_asked and (verdict := self._verdict(built)) in _OPPOSITE:
                why = f"A node that is built to have {shape_name(self.outline, part)}."
                self._keep(built, "branch", why, verdict)

    def any_failure(self) -> None:
        """A failing graph, for a shape that no single constraint was seen to make fail."""
        if self._refusal or any(c.expect[self._name] == "fails" for c in self.cases.values()):
            return

        def fails(p: Proposal) -> bool:
            return p.focus in nodes(p.graph) and self._verdict(p) == "fails"

        stream = proposals(
            self.outline, self.target.label, self.target.routes, lambda *_: True, self._seed
        )
        for found in islice(filter(fails, islice(stream, _SEEDS // 3)), 1):
            why = f"A graph in which the node does not have {self._title}."
            self._keep(self._shrunk(found, fails), "fails", why, "fails")

    @property
    def _title(self) -> str:
        return self.target.name if self.target.name != "START" else "the start shape"

    def _plainly(self, repeats: bool, full: int, variation: Variation | None) -> Proposal:
        built = Builder(self.outline, full, repeats).build(self.target.label, variation)
        return built if self._judge.reading.focus == "any" else self._anchored(built)

    def _by_chance(self, i: int, variation: Variation | None) -> Proposal:
        size = len(self._plainly(True, 0, variation).graph) * 2 + 6
        builder = ChanceBuilder(self.outline, seeded((self._seed, i)), Room(size, size), 4 * size)
        return self._anchored(builder.build(self.target.label, variation))

    def _anchored(self, proposal: Proposal) -> Proposal:
        return anchored(self.outline, proposal)

    def vary(self, shape: Shape, x: Part | None) -> bool:
        """Add the cases for a part. True if it decides one of them alone."""
        if self._refusal:
            return False
        if shape not in self._ideas:
            self._ideas[shape] = {}
            for idea in ideas(self.outline, shape):
                self._ideas[shape].setdefault(idea.variation.part, []).append(idea)
        own = self._ideas[shape].get(x, [])
        first, *other_routes = self.target.routes[shape.label][:_ROUTES]
        decisive = [self._try(shape, idea, first, self._builds[0], True) for idea in own]
        breaking = [idea for idea in own if idea.breaks]
        if any(decisive) or not breaking or _is_lenient(x):
            return any(decisive) or (not breaking and isinstance(x, Compound))
        attempts = [(route, self._builds[0]) for route in other_routes]
        if self._satisfiable and len(shape.sites) <= _SHRUNK_UP_TO:
            attempts += [(first, partial(self._by_chance, i)) for i in range(_SECOND_TRIES)]
        return any(
            self._try(shape, idea, *attempt) for attempt in attempts for idea in breaking[:3]
        )

    def _try(
        self, shape: Shape, idea: Idea, route: Route, build: Build, first_try: bool = False
    ) -> bool:
        built = self._anchored(build(along(self.outline, route, idea.variation)))
        if not built.as_asked or (verdict := self._verdict(built)) not in _OPPOSITE:
            return False

        def decided(p: Proposal) -> bool:
            if p.focus not in nodes(p.graph) or self._verdict(p) != verdict:
                return False
            lifted = relaxed(self.outline.by_label, self.target.question(p.graph, p.focus), idea)
            return self._judge.verdict(lifted) == _OPPOSITE[verdict]

        place = self.place(shape, idea.variation.part)
        stem = f"{place.stem}-{idea.name}"
        terms = (idea.variation.term, *idea.variation.ends)
        shown = ", ".join(self._printer.term(u) for u in terms if isinstance(u, Iri | Blank | Lit))
        what = f"at {self._printer.term(built.varied)}, {idea.words.format(cut(shown))}"
        if idea.breaks and decided(built):
            if build.func == self._by_chance:
                built = self._shrunk(built, decided)
            lead = "Fails only by" if verdict == "fails" else "Conforms only by missing"
            self._keep(built, stem, f"{lead} {place}: {what}.", verdict, again=True)
            return True
        if verdict == "conforms" and first_try:
            # The focus conforms, but that need not be because the varied node meets this part.
            self._keep(built, stem, f"Conforms, in a test of {place}: {what}.")
        return False

    def _verdict(self, p: Proposal) -> Verdict:
        if (key := (p.graph, p.focus)) not in self._verdicts:
            self._verdicts[key] = self._judge.verdict(self.target.question(*key))
        return self._verdicts[key]

    def _conforms(self, proposal: Proposal) -> bool:
        return self._verdict(proposal) == "conforms"

    def _shrunk(self, p: Proposal, still: Callable[[Proposal], bool]) -> Proposal:
        if len(p.graph) > _SHRUNK_UP_TO:
            return p
        return p._replace(graph=smallest_graph(p.graph, lambda g: still(p._replace(graph=g))))

    def _keep(
        self, p: Proposal, stem: str, why: str, verdict: Verdict = "conforms", again: bool = False
    ) -> None:
        """With `again`, a graph that is there already is explained by this constraint too."""
        if (known := self.cases.get((p.graph, p.focus))) and again and why not in str(known.why):
            stem, why = known.id.rpartition("-")[0], f"{known.why} {why}"
        elif known:
            return
        else:
            stem = re.sub(r"[^a-z0-9]+", "-", f"{self.target.label}-{stem}".lower()).strip("-")
        pairs = [(p.focus, self.target.name)]
        if case := self.target.case(stem, why, p.graph, pairs, {self._name: verdict}):
            self.cases[p.graph, p.focus] = case

    def place(self, shape: Shape, x: Part | None) -> Place:
        return Place(self.target, shape, x)

    def obstacle(self, x: Part | None) -> str:
        if self._refusal:
            return f"the schema is {self._refusal} under {self._name}"
        if _is_lenient(x):
            return "it allows any number of any value"
        if "conforms" not in self._verdicts.values() and "undecided" in self._verdicts.values():
            return "the graphs that might conform were undecided"
        if not self._satisfiable:
            return "no conforming graph was found to vary"
        return "no graph was found that fails by it alone"


def _is_lenient(x: Part | None) -> bool:
    if not isinstance(x, Site) or x.card[0] or most(x.card) is not None:
        return False
    return {c.kind(c.literal), c.kind(c.nonliteral)} <= set(x.options)
