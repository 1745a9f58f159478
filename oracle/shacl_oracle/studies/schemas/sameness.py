"""The reasons for which a change of one reading changes no verdict on any graph.

Each is a test on the schema's text or on the other readings. tests/schemas/test_sameness.py holds
them against both engines.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, TypeVar

from shacl_oracle.core.batches import OF_THE_SCHEMA
from shacl_oracle.core.digraphs import components
from shacl_oracle.core.expressions import constraints_of, parts
from shacl_oracle.core.interpretations import differing_points, files_of
from shacl_oracle.studies.generator.building.outline import Compound, Outline, Shape, Site, within
from shacl_oracle.studies.schemas.targets import Target
from shacl_spec import constraints as c
from shacl_spec import syntax as s
from shacl_spec.readings import MISPRINT, POINTS, Interpretation

X = TypeVar("X")

_Z = Interpretation()


@dataclass
class Rules:
    """The rules that can bear on a verdict."""

    outline: Outline
    shapes: list[Shape]

    @cached_property
    def sites(self) -> list[Site]:
        return [site for shape in self.shapes for site in shape.sites]

    @cached_property
    def _written(self) -> list[s.Rule]:
        """As the engines see them: a translation from ShEx adds groups and repetitions."""
        labels = {shape.label for shape in self.shapes}
        return [rule for rule in self.outline.rules if rule[0] in labels]

    def expressions(self, form: type[X]) -> Iterator[X]:
        return (x for _, d, _ in self._written for x in parts(d.x) if isinstance(x, form))

    def has(self, form: type) -> bool:
        return next(self.expressions(form), None) is not None

    def has_condition(self) -> bool:
        return any(conditions for _, _, conditions in self._written)

    def has_cycle(self) -> bool:
        refers = {
            shape.label: [T for site in shape.sites for T in self.outline.referred_to(site)]
            for shape in self.shapes
        }
        return any(len(Ts) > 1 or Ts[0] in refers.get(Ts[0], ()) for Ts in components(refers))

    def is_monotone(self) -> bool:
        """Whether a neighbour that gains a shape can never make a node lose one."""
        combinations = [self.outline.combination(T) for T, _, _ in self.outline.rules]
        constraints = [*combinations, *(x.dtc.C for x in self.expressions(s.triple))]
        one_ofs = (x for shape in self.shapes for x in shape.parts if _is(x, s.oneOf))
        return not (
            any(isinstance(C, c.nor | c.nand) for C in constraints)
            or any(isinstance(y, Site) and y.references for x in one_ofs for y in within(x))
            or any(x.references and x.dp.p in T.tolerated for T in self.shapes for x in T.sites)
        )

    def mixes_values_and_references(self) -> bool:
        for _, d, _ in self._written:
            own = [X for X in constraints_of(d) if isinstance(X.dp, c.nop)]
            valued = {X.dp for X in own if isinstance(X.C, c.ValueConstr)}
            if any(X.dp in valued for X in own if isinstance(X.C, c.ShapeConstr)):
                return True
        return False


def _is(x: Site | Compound, form: type) -> bool:
    return isinstance(x, Compound) and x.form is form


class Reason(NamedTuple):
    """`holds` is given the rules and the two interpretations. {rule} is filled in."""

    points: str
    words: str
    holds: Callable[[Rules, Interpretation, Interpretation], bool]


def _counts_to_two(rules: Rules, direction: type) -> bool:
    return any(isinstance(x.dtc.dp, direction) and x.c[0] > 1 for x in rules.expressions(s.triple))


def _may_be_undefined(rules: Rules, reading: Interpretation) -> bool:
    """A one-of cannot lose its last branch. Then it matters where a typing must judge its rule."""
    reduces_all = reading.one_of == "reduced-schema" and reading.one_of_singleton == "reduced"
    return reduces_all and rules.has(s.oneOf)


_REDUCTION = "one-of-singleton one-of-in-repeat elim-expr reduce-siblings"
_NEGSHAPES = "reachability negshapes in-triple-constr under-one-of"

REASONS = (
    Reason(
        f"one-of rule-paths {_REDUCTION}",
        "no {rule} has a one-of",
        lambda rules, *_: not rules.has(s.oneOf),
    ),
    Reason(
        _REDUCTION,
        "under one-of=exactly-one no schema is reduced",
        lambda _, a, b: a.one_of == "exactly-one",
    ),
    Reason(
        "one-of-in-repeat",
        "no {rule} has a one-of within a repetition",
        lambda rules, *_: (
            not any(
                isinstance(y, s.oneOf) for x in rules.expressions(s.repetition) for y in parts(x)
            )
        ),
    ),
    Reason(
        "repeat-disjoint",
        "no {rule} has a repetition",
        lambda rules, *_: not rules.has(s.repetition),
    ),
    Reason(
        "repeat-zero",
        "no {rule} has a repetition with minimum 0",
        lambda rules, *_: all(x.c[0] for x in rules.expressions(s.repetition)),
    ),
    Reason("group-disjoint", "no {rule} has a group", lambda rules, *_: not rules.has(s.group)),
    Reason(
        "out-triples",
        "no {rule} has a triple constraint with a minimum above 1",
        lambda rules, *_: not _counts_to_two(rules, c.nop),
    ),
    Reason(
        "inc-triples",
        "no {rule} has an inverse constraint with a minimum above 1",
        lambda rules, *_: not _counts_to_two(rules, c.inv),
    ),
    Reason(
        "unmatched-incoming",
        "no {rule} has an inverse constraint",
        lambda rules, *_: not any(isinstance(x.dp, c.inv) for x in rules.sites),
    ),
    Reason(
        "value-priority",
        "no {rule} has both a value constraint and a reference on one property",
        lambda rules, *_: not rules.mixes_values_and_references(),
    ),
    Reason(
        "extension-true extension-undefined",
        "no {rule} has a condition on the node itself",
        lambda rules, *_: not rules.has_condition(),
    ),
    Reason(
        "recursion",
        "no {rule} leads back to itself, and negation is local",
        lambda rules, a, b: (
            a.negation == "local"
            and "brave" not in (a.recursion, b.recursion)
            and not rules.has_cycle()
        ),
    ),
    Reason(
        f"negation both-verdicts recursion {_NEGSHAPES}",
        "no {rule} has a reference that is negated, in a one-of or on an included (EXTRA) property",
        lambda rules, a, b: (
            {a.recursion, b.recursion} <= {"brave", "greatest"}
            and rules.is_monotone()
            and not _may_be_undefined(rules, a)
        ),
    ),
    Reason(
        "well-definedness",
        "both readings accept the schema, and the point decides nothing else",
        lambda *_: True,
    ),
    Reason(
        "reachability",
        "under negshapes=direct it only adds a label that is on no cycle",
        lambda _, a, b: a.negshapes == "direct",
    ),
    Reason("matches", "the witness condition checks every value again", lambda *_: True),
)


def reason_for_sameness(
    targets: Sequence[Target], a: Interpretation, b: Interpretation
) -> str | None:
    """Why two interpretations that differ at one point agree on every graph, if that is known.

    The one reason holds for all the targets, which are shapes of one schema.
    """
    if files_of(a) or files_of(b):
        return None  # a user's definition could make any of the reasons false
    (point,) = differing_points(a, b)
    first = targets[0]
    of_a, of_b = (first.verdict_on_the_schema(side) for side in (a, b))
    if of_a in OF_THE_SCHEMA or of_b in OF_THE_SCHEMA:
        return f"the schema is {of_a} under both readings" if of_a == of_b else None
    if any(_misprinted(a, other) for other in POINTS if other != point):
        return None  # the reasons take each other definition to do what its prose says
    shex = first.schema.shex  # its translation has already left out the rules that cannot matter
    reached = not shex and _ignores_other_rules(a) and _ignores_other_rules(b)
    each = [
        Rules(x.outline, x.outline.reached(x.label) if reached else x.outline.shapes)
        for x in targets
    ]
    rule = f"rule that {first.name} reaches" if len(targets) == 1 and (shex or reached) else "rule"
    for reason in REASONS:
        if point in reason.points.split() and all(reason.holds(rules, a, b) for rules in each):
            return reason.words.format(rule=rule)
    return None


def _misprinted(reading: Interpretation, point: str) -> bool:
    return POINTS[point].kind == MISPRINT and reading.of(point) != _Z.of(point)


def _ignores_other_rules(reading: Interpretation) -> bool:
    """Whether a valid typing of the rules that a shape reaches always extends to the others.

    Otherwise a rule that it does not reach can leave no typing at all, or an undefined value.
    """
    return (
        reading.recursion == "brave"
        and reading.well_definedness == "acyclic"
        and reading.one_of_singleton == "exempt"
        and not any(_misprinted(reading, point) for point in POINTS)
    )
