"""Random ShExC, held against ShEx's own definition of satisfaction, which is spelled out here."""

import random
from dataclasses import dataclass
from functools import cache
from itertools import combinations, product

import pytest

from shacl_oracle import InputError, check, check_map

SUBJECTS = [":a", ":ab", "_:c", "_:cd"]
NODES = [*SUBJECTS, "1", "22"]
ASKED = [*NODES, ":absent"]
LABELS = [":S", ":T", ":U"]
NODE_CONSTRAINTS = {
    "IRI": {":a", ":ab", ":absent"},
    "BNODE": {"_:c", "_:cd"},
    "xsd:integer": {"1", "22"},
    "[:a 1]": {":a", "1"},
    "[:a~ - :ab]": {":a", ":absent"},
    "LENGTH 2": {"_:cd", "22"},
    "MININCLUSIVE 2": {"22"},
    ".": set(ASKED),
}
CARDINALITIES = {"": (1, 1), "?": (0, 1), "*": (0, 9), "+": (1, 9), "{0}": (0, 0), "{0,2}": (0, 2)}


@dataclass(frozen=True, eq=False)
class Shape:
    closed: bool
    extra: bool
    body: tuple


class Drawn:
    """A schema and a graph. A plain one has nothing on which the profiles are meant to differ."""

    def __init__(self, seed, plain=False):
        self.rng, self.plain, self.shapes = random.Random(seed), plain, []
        self.graph = self.rng.sample(list(product(SUBJECTS, [":p", ":q", ":r"], NODES)), 9)
        self.declared = {}
        for label in reversed(LABELS):
            self.declared[label] = self.expression(2, list(self.declared))
        self.schema = "".join(f"{label} {text(x)}\n" for label, x in self.declared.items())
        self.turtle = "".join(f"{s} {p} {o} .\n" for s, p, o in self.graph)

    def expression(self, depth, labels, shapes=True):
        forms = ["node", *["@"] * (shapes and bool(labels))]
        form = self.rng.choice(forms + ["AND", "OR", "NOT", *["shape"] * 4 * shapes] * (depth > 0))
        if form == "node":
            return form, self.rng.choice(list(NODE_CONSTRAINTS))
        if form == "@":
            return form, self.rng.choice(labels)
        if form == "NOT":
            return form, self.expression(depth - 1, labels, shapes and not self.plain)
        if form != "shape":
            return form, *(self.expression(depth - 1, labels, shapes) for _ in "xy")
        closed, extra = self.rng.random() < 0.2, self.rng.random() < 0.3
        self.shapes.append(shape := Shape(closed, extra, self.triples(depth, 2, extra)))
        return form, shape

    def triples(self, depth, height, extra):
        card = self.rng.choice(list(CARDINALITIES))
        if self.rng.random() < height / 3:
            parts = [self.triples(depth, height - 1, extra) for _ in "xy"]
            repeated = self.rng.random() < 0.3 and not (self.plain and card != "+")
            return self.rng.choice(";;|"), card * repeated, *parts
        # No property is used in both directions, where the draft and ShEx are known to differ.
        p = self.rng.choice([":p", ":p", ":q", "^:r"])
        labels = list(self.declared) if self.plain else LABELS
        return p, card, self.expression(depth - 1, labels, not (self.plain and extra and p == ":p"))

    def atoms(self, x, negated=False):
        """The shapes of a shape expression, and whether each is under an odd number of NOTs."""
        form, *parts = x
        if form == "shape":
            yield parts[0], negated
        elif form != "node":
            for part in [self.declared[parts[0]]] if form == "@" else parts:
                yield from self.atoms(part, negated != (form == "NOT"))

    def references(self, shape):
        for p, _, x in constraints(shape.body):
            yield from ((y, odd or (shape.extra and p == ":p")) for y, odd in self.atoms(x))

    def reached(self, shape):
        found = [shape]
        for x in found:
            found += {y for y, _ in self.references(x)}.difference(found)
        return set(found)

    def verdicts(self):
        """The greatest typing of each stratum in turn, from the lowest."""
        reach = {x: self.reached(x) for x in self.shapes}
        if any(negated and x in reach[y] for x in reach for y, negated in self.references(x)):
            return dict.fromkeys(ASKED, "ill-defined")
        self.typing = set(product(ASKED, self.shapes))
        for shape in sorted(reach, key=lambda x: len(reach[x])):
            while wrong := {
                (n, x) for n, x in self.typing if reach[x] == reach[shape] and not self.has(n, x)
            }:
                self.typing -= wrong
        return {n: "conforms" if self.satisfies(n, ("@", ":S")) else "fails" for n in ASKED}

    def satisfies(self, n, x):
        form, *parts = x
        if form in ("node", "shape"):
            return n in NODE_CONSTRAINTS[x[1]] if form == "node" else (n, x[1]) in self.typing
        each = [self.satisfies(n, y) for y in ([self.declared[x[1]]] if form == "@" else parts)]
        return all(each) if form == "AND" else any(each) != (form == "NOT")

    def has(self, n, shape):
        def takes(constraint, arc):
            return constraint[0] == arc[0] and self.satisfies(arc[1], constraint[2])

        @cache
        def matches(arcs, x, least, most):
            """Whether the arcs are between `least` and `most` rounds of a triple expression."""
            if len(x) == 3:
                return least <= len(arcs) <= most and all(takes(x, arc) for arc in arcs)
            if not arcs:
                return least == 0 or once(arcs, x)
            return most > 0 and any(
                some and once(some, x) and matches(arcs - some, x, 0, most - 1)
                for some in subsets(arcs)
            )

        def whole(arcs, x):
            return matches(arcs, x, *CARDINALITIES[x[1]])

        def once(arcs, x):
            if x[0] == "|":
                return whole(arcs, x[2]) or whole(arcs, x[3])
            return any(whole(some, x[2]) and whole(arcs - some, x[3]) for some in subsets(arcs))

        own, matched = list(constraints(shape.body)), set()
        for arc in ((p, o) for s, p, o in self.graph if s == n):
            mentioned = any(p == arc[0] for p, *_ in own)
            if any(takes(x, arc) for x in own):
                matched.add(arc)
            elif not (shape.extra and arc[0] == ":p" if mentioned else not shape.closed):
                return False
        incoming = {(f"^{p}", s) for s, p, o in self.graph if o == n}
        return any(whole(some | matched, shape.body) for some in subsets(incoming))


def subsets(items):
    return (frozenset(x) for size in range(len(items) + 1) for x in combinations(items, size))


def constraints(x):
    return [x] if len(x) == 3 else [*constraints(x[2]), *constraints(x[3])]


def text(x):
    match x:
        case "node", constraint:
            return constraint
        case "@", label:
            return f"@{label}"
        case "NOT", y:
            return f"(NOT {text(y)})"
        case "AND" | "OR" as form, y, z:
            return f"({text(y)} {form} {text(z)})"
        case "shape", shape:
            return f"{'CLOSED ' * shape.closed}{'EXTRA :p ' * shape.extra}{{ {text(shape.body)} }}"
        case p, card, value:
            return f"{p} {text(value)} {card}"
    form, card, y, z = x
    return f"({text(y)} {form} {text(z)}){card}"


def answers(drawn, interpretation):
    pairs = ", ".join(f"{n} @:S" for n in ASKED)
    return {r.node: r.verdict for r in check_map(drawn.schema, drawn.turtle, pairs, interpretation)}


SEEDS = pytest.mark.parametrize(
    "seeds", [range(100), pytest.param(range(100, 1000), marks=pytest.mark.slow)]
)


@SEEDS
def test_shex_2_gives_shexs_verdict(seeds):
    seen = set()
    for drawn in map(Drawn, seeds):
        expected = drawn.verdicts()
        assert answers(drawn, "shex-2") == expected, (drawn.schema, drawn.turtle)
        seen.update(expected.values())
    assert seen == {"conforms", "fails", "ill-defined"}


@SEEDS
def test_the_translation_adds_no_divergence_of_its_own(seeds):
    profiles = ["z", "draft-2015-06", "draft-2015-11", "repaired"]
    for seed in seeds:
        drawn = Drawn(seed, plain=True)
        name = f"{profiles[seed % 4]}+focus=any+unmatched-incoming=ignored+value-priority=none"
        assert answers(drawn, name) == drawn.verdicts(), (name, drawn.schema, drawn.turtle)


@pytest.mark.slow
def test_a_verdict_is_the_same_whatever_the_external_shape_is():
    seen = set()
    named = [node for node in NODES if not node.startswith("_:")]
    meanings = [f"[{' '.join(some)}]" for size in (0, 1, 2) for some in combinations(named, size)]
    for seed in range(120):
        drawn, profile = Drawn(seed), ["shex-2", "shex-2", "repaired", "z"][seed % 4]
        schema = drawn.schema.replace("[:a 1]", "@:X").replace("MININCLUSIVE 2", "@:X")
        if "@:X" not in schema:
            continue
        node = drawn.graph[0][0]
        try:
            found = check(schema + ":X EXTERNAL", drawn.turtle, node, "S", profile).verdict
        except InputError:
            found = "refused"
        seen.add(found)
        for meaning in random.Random(seed).sample(meanings, 3) * (found in ("conforms", "fails")):
            for X in (meaning, f"{meaning} OR BNODE"):
                other = check(f"{schema}:X {X}", drawn.turtle, node, "S", profile).verdict
                assert other == found, (seed, X)
    assert seen >= {"conforms", "fails", "refused"}
