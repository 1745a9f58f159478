"""Turns what constraints ask of one node into a test on its term and shapes to have or lack."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple, TypeAlias

from shacl_oracle.given import term_tests as t
from shacl_oracle.studies.generator.building.outline import Outline
from shacl_oracle.studies.generator.building.values import as_test
from shacl_spec import constraints as c

Option: TypeAlias = c.Constraint | str

_MOST_STEPS = 5000


class Demand(NamedTuple):
    """That a node meet one of some constraints or labels, or else that it meet none."""

    options: tuple[Option, ...]
    met: bool = True


class Role(NamedTuple):
    """One way to meet some demands. Nodes with the same role can stand in for each other."""

    test: t.Test = t.ANYTHING
    has: tuple[str, ...] = ()
    lacks: tuple[str, ...] = ()


def roles(
    outline: Outline,
    demands: Sequence[Demand],
    towards: str | None = None,
    first: Callable[[Sequence[Demand]], Demand] | None = None,
) -> Iterator[Role]:
    """The ways to meet the demands, the cheapest first unless `first` chooses.

    They lead to the label `towards` if they can, and give it even where it is negated, so that a
    change to its rule can show.
    """

    def on_the_way(option: Option) -> bool:
        if towards is None or isinstance(option, c.ValueConstr):
            return False
        return towards in outline.at_the_node((option,) if isinstance(option, str) else option.Ts)

    def either(ways: list[Demand]) -> list[tuple[Demand, ...]]:
        if len(ways) == 1:
            return [(ways[0],)]
        ways.sort(key=lambda way: outline.cost(way.options[0]) if way.met else 0)
        if chosen := next((way for way in ways if on_the_way(way.options[0])), None):
            # In `NOT A OR B`, B matters only at a node that has A.
            guards = (Demand(way.options, False) for way in ways if _negates(outline, way))
            return [(chosen, *(guard for guard in guards if guard.options != chosen.options))]
        if first:
            ways.insert(0, ways.pop(ways.index(first(ways))))
        return [(way,) for way in ways]

    stack = [(Role(), tuple(demands))]
    for _ in range(_MOST_STEPS):
        if not stack:
            return
        role, waiting = stack.pop()
        if not waiting:
            yield role
            continue
        (options, met), rest = waiting[0], waiting[1:]
        option = options[0]
        if len(options) > 1:
            each = [Demand((option,), met) for option in options]
            ways = either(each) if met else [tuple(each)]
        elif isinstance(option, c.ShapeConstr):
            has = isinstance(option, c.or_ | c.and_) == met
            each = [Demand((label,), has) for label in option.Ts]
            ways = [tuple(each)] if isinstance(option, c.and_ | c.nor) == met else either(each)
        elif isinstance(option, str) and (combination := outline.combination(option)):
            ways = [(Demand((combination,), met),)]
        else:
            role = _with(outline, role, option, met or on_the_way(option))
            possible = role.test != t.NOTHING and set(role.has).isdisjoint(role.lacks)
            ways = [()] * possible
        stack += [(role, (*way, *rest)) for way in reversed(ways)]


def _negates(outline: Outline, demand: Demand) -> bool:
    (option,) = demand.options
    inner = outline.combination(option) if isinstance(option, str) else option
    return demand.met and isinstance(inner, c.nor | c.nand)


def _with(outline: Outline, role: Role, option: c.ValueConstr | str, met: bool) -> Role:
    if not isinstance(option, str):
        test = as_test(option)
    else:
        shape = outline.shape(option)
        test = shape.test
        if not met and (not shape.is_test or test == t.ANYTHING):
            return role if option in role.lacks else role._replace(lacks=(*role.lacks, option))
        if met and option not in role.has:
            role = role._replace(has=(*role.has, option))
    return role._replace(test=t.all_of([role.test, test if met else t.negated(test)]))
