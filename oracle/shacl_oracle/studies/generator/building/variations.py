"""The ways to vary a conforming graph in one place, and the routes to those places."""

from collections import deque
from collections.abc import Callable, Iterator
from itertools import combinations, islice
from typing import Literal, NamedTuple, TypeAlias

from shacl_oracle.given import term_tests as t
from shacl_oracle.studies.generator.building import values
from shacl_oracle.studies.generator.building.builder import MOST_TIMES, Neighbour, Variation
from shacl_oracle.studies.generator.building.demands import Demand
from shacl_oracle.studies.generator.building.outline import Compound, Outline, Shape, Site, most
from shacl_spec import constraints as c
from shacl_spec import syntax as s

Route: TypeAlias = tuple[tuple[Site, str], ...]
"""The triple constraints from the focus to a shape, each with the label that it reaches."""

Aspect: TypeAlias = Literal["count", "value", "choice", "closed", "node"]

_MISSES = 4
_VALUE_SETS = 40
"""The most graphs that are spent on the members of one value set."""
_AT_ONCE = 20
_ALTERNATIVES = 16


class Idea(NamedTuple):
    """A variation, with a short name and with words in which {} stands for its terms."""

    name: str
    words: str
    variation: Variation
    breaks: Aspect | None = None
    """What it is meant to violate. Without one, it is meant to conform."""


def routes(
    outline: Outline, label: str, stop: Callable[[str], bool] = lambda _: False
) -> dict[str, list[Route]]:
    """For each shape that a label reaches, the nearest first, a route by each reference to it.

    The first route is one along which a failure is passed up to the focus, if there is one. The
    many alternatives of one reference, such as the descendants of a shape, count as far away.
    """
    found: dict[str, list[Route]] = {T: [()] for T in outline.at_the_node((label,))}
    waiting, postponed = deque(found), deque[tuple[str, Route]]()

    def arrive(T: str, route: Route) -> None:
        if T not in found:
            waiting.append(T)
        found.setdefault(T, []).append(route)

    while waiting or postponed:
        if not waiting:
            arrive(*postponed.popleft())
            continue
        shape = outline.shape(waiting.popleft())
        for site in shape.sites:
            shapes = outline.referred_to(site)
            for T in (T for T in shapes if not stop(T)):
                route = (*found[shape.label][0], (site, T))
                if _passes_failure_up(shape, site) and (
                    len(shapes) <= _ALTERNATIVES or shapes[0] == T
                ):
                    arrive(T, route)
                else:
                    postponed.append((T, route))
    return found


def _passes_failure_up(shape: Shape, site: Site) -> bool:
    negated = any(isinstance(C, c.nor | c.nand) for C in site.options)
    lenient = shape.tolerates(site.dp) or isinstance(site.dp, c.inv)
    return not (negated or most(site.card) == 0 or (lenient and not site.card[0]))


def along(outline: Outline, route: Route, variation: Variation) -> Variation:
    """The variation at the focus that makes this one at the end of the route."""
    for site, _ in reversed(route):
        # A neighbour that is merely tolerated matters only if it would be one too many.
        spare = outline.shape(site.label).tolerates(site.dp) and not site.card[0]
        count = limit + 1 if spare and (limit := most(site.card)) is not None else None
        variation = Variation(site.label, site, count, ends=(variation,))
    return variation


def ideas(outline: Outline, shape: Shape) -> Iterator[Idea]:
    """The variations at a node with this shape."""
    label = shape.label
    if shape.test != t.ANYTHING:
        for u in values.telling(shape.test)[:_VALUE_SETS]:
            yield Idea("node", "the node is {}", Variation(label, term=u))
        for u in values.near_misses(shape.test)[:_MISSES]:
            yield Idea("wrong-node", "the node is {}", Variation(label, term=u), "node")
    if not shape.is_test:
        words = "a triple on a property that is not mentioned"
        breaks: Aspect | None = "closed" if shape.closed else None
        yield Idea("other-property", words, Variation(label, stray=True), breaks)
    for x in shape.parts:
        if isinstance(x, Site):
            yield from _counts(x, "triple")
            yield from _ends(outline, shape, x)
        elif x.form is s.repetition:
            yield from _counts(x, "iteration")
        elif x.is_choice:
            yield from _branches(x)


def _counts(x: Site | Compound, unit: str) -> Iterator[Idea]:
    least, limit = x.card[0], most(x.card)
    greatest = max(least + 1, 2) if limit is None else limit
    for k in dict.fromkeys([least - 1, least, max(least, 1), greatest, greatest + 1]):
        if 0 <= k <= MOST_TIMES and (limit is not None or k <= greatest):
            words = f"{k or 'no'} {unit}{'s' * (k != 1)}"
            variation = Variation(x.label, x, count=k)
            if c.inBounds(k, x.card):
                yield Idea(f"count-{k}", words, variation)
            else:
                few = "few" if k < least else "many"
                yield Idea(f"too-{few}", f"{words}, which is too {few}", variation, "count")


def _ends(outline: Outline, shape: Shape, site: Site) -> Iterator[Idea]:
    if (limit := most(site.card)) == 0:
        limit = 1
    good = values.telling(site.test) if site.test != t.NOTHING else []
    step = min(limit or _AT_ONCE, _AT_ONCE)
    for at in range(0, len(good), step)[:_VALUE_SETS]:
        some = tuple(good[at : at + step])
        words = f"the value{'s' * (len(some) > 1)} {{}}"
        yield Idea("value", words, Variation(site.label, site, ends=some))
    shapes = outline.referred_to(site)
    for T in shapes[:_ALTERNATIVES] if len(shapes) + bool(good) > 1 else ():
        words = "a neighbour that has " + shape_name(outline, T).replace("{", "{{").replace(
            "}", "}}"
        )
        yield Idea("neighbour", words, Variation(site.label, site, ends=(Variation(T),)))
    wrong: list[tuple[str, str, Variation]] = []
    if site.references:
        ends = (Neighbour.missing(site),)
        words = "a neighbour that does not meet it"
        wrong.append(("wrong-neighbour", words, Variation(site.label, site, ends=ends)))
    if good or not site.references:
        for u in values.near_misses(site.test)[:_MISSES]:
            wrong.append(("wrong-value", "the value {}", Variation(site.label, site, ends=(u,))))
    yield from (Idea(*idea, "value") for idea in wrong)
    takes_some = most(site.card) != 0
    if wrong and takes_some and (shape.tolerates(site.dp) or isinstance(site.dp, c.inv)):
        _, words, variation = wrong[0]
        beside = Variation(
            site.label, site, (limit or max(site.card[0], 1)) + 1, ends=variation.ends
        )
        yield Idea("extra", f"{words}, beside what it takes", beside, "value")
    for other in shape.on[site.dp][:_ALTERNATIVES]:
        if other is not site and other.options != site.options:
            ends = (Neighbour((Demand(site.options), Demand(other.options))),)
            words = "a value that another constraint on the property could take too"
            yield Idea("contested", words, Variation(site.label, site, ends=ends))


def _branches(x: Compound) -> Iterator[Idea]:
    each = range(len(x.parts))
    for i in each:
        yield Idea(f"branch-{i + 1}", f"branch {i + 1}", Variation(x.label, x, branches=(i,)))
    yield Idea("no-branch", "no branch", Variation(x.label, x, branches=()), "count")
    for size in (2, 3):
        for some in islice(combinations(each, size), 6 // (size - 1)):
            numbers = [str(i + 1) for i in some]
            words = f"branches {', '.join(numbers[:-1])} and {numbers[-1]} at once"
            variation = Variation(x.label, x, branches=some)
            yield Idea(f"branches-{'-'.join(numbers)}", words, variation, "choice")


def shape_name(outline: Outline, label: str) -> str:
    known = outline.origins and label in outline.origins.labels
    return outline.origins.name(label) if outline.origins and known else label
