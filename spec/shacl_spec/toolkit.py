"""The Z toolkit: values, three-valued logic, schemas, sets and sequences, and the step budget."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sized
from dataclasses import dataclass, field, fields
from functools import cache, reduce, wraps
from itertools import product
from operator import or_
from typing import (
    Any,
    Literal,
    NoReturn,
    ParamSpec,
    Protocol,
    TypeAlias,
    TypeVar,
    dataclass_transform,
)

from shacl_spec.context import Context, wrappable

X = TypeVar("X")
Y = TypeVar("Y")
P = ParamSpec("P")

# Values


@dataclass_transform(frozen_default=True, field_specifiers=(field,))
def value(cls: type[X]) -> type[X]:
    """A frozen dataclass that keeps its hash, since sets and functions are made of deep trees."""
    made: Any = dataclass(frozen=True)(cls)
    compute = made.__hash__

    def kept(self: Any) -> int:
        known: int | None = self._hash
        if known is None:
            known = self.__dict__["_hash"] = compute(self)
        return known

    made._hash = None
    made.__hash__ = kept
    # Hashes differ between processes, so a pickle must not carry one.
    made.__reduce__ = lambda self: (cls, tuple(getattr(self, f.name) for f in fields(self)))
    return cls


class Membership(Protocol):
    """A set that may be infinite, so that it can only be asked about a member."""

    def __contains__(self, x: Any, /) -> bool: ...

    def __hash__(self) -> int: ...


class Function(dict[X, Y]):
    """A finite function. It is never changed once built, so it can be hashed."""

    _hash: int | None = None

    def __hash__(self) -> int:  # type: ignore[override]
        if self._hash is None:
            self._hash = hash(frozenset(self.items()))
        return self._hash

    def __reduce__(self) -> tuple[Any, ...]:
        return Function, (dict(self),)


@dataclass(frozen=True)
class Undefined:
    """The value of `function` at an `argument` for which the text gives none."""

    function: str
    argument: tuple[Hashable, ...]

    def __bool__(self) -> NoReturn:
        raise TypeError(f"{self.function} is undefined here, so it is neither true nor false")


class OutsideDomain(ValueError):
    """Raised in place of `Undefined` by the partial functions that no verdict misapplies."""


def domain(condition: bool) -> None:
    """The equation for the domain of such a function."""
    if not condition:
        raise OutsideDomain


def defined(x: X | Undefined) -> X:
    """The value of a partial function at an argument that is known to be in its domain."""
    if isinstance(x, Undefined):
        raise OutsideDomain(x.function)
    return x


# Strong Kleene logic

Truth: TypeAlias = bool | Undefined

Conjuncts: TypeAlias = Iterator[Truth]
"""A predicate that yields its conjuncts. None is evaluated after one that is false."""


def not_(a: Truth) -> Truth:
    return a if isinstance(a, Undefined) else not a


def forall(members: Iterable[Truth]) -> Truth:
    """False at the first false member. Otherwise undefined, if a member is."""
    result: Truth = True
    for member in members:
        if member is False:
            return False
        if result is True:
            result = member
    return result


def exists(members: Iterable[Truth]) -> Truth:
    """True at the first true member. Otherwise undefined, if a member is."""
    result: Truth = False
    for member in members:
        if member is True:
            return True
        if result is False:
            result = member
    return result


def conjunction(conjuncts: Callable[P, Conjuncts]) -> Callable[P, Truth]:
    """Makes a predicate of a function that yields its conjuncts."""

    @wraps(conjuncts)
    def predicate(*arguments: P.args, **keywords: P.kwargs) -> Truth:
        return forall(conjuncts(*arguments, **keywords))

    return predicate


# Schemas


@dataclass_transform(frozen_default=True)
def schema(cls: type[X]) -> type[X]:
    """A schema, whose instances are bindings of its variables. Any binding can be written."""
    return value(cls)


def where(conjuncts: Callable[[X, Context], Conjuncts]) -> Callable[[X, Context], Truth]:
    """Makes `holds` of a schema's own conjuncts, after those of the schemas that it includes."""

    @wraps(conjuncts)
    def holds(self: X, ctx: Context) -> Truth:
        own: type = type(self)
        return forall(adds(ctx, cls, self) for cls in _included(own))

    return holds


@cache
def _included(cls: type) -> list[type]:
    return [base for base in reversed(cls.__mro__) if "holds" in vars(base)]


@wrappable
def adds(ctx: Context, cls: Any, binding: Any) -> Truth:
    """The conjuncts that a schema adds, at a binding that meets the schemas that it includes."""
    conjuncts = getattr(cls.holds, "__wrapped__", None)
    return forall(conjuncts(binding, ctx)) if conjuncts else bool(cls.holds(binding, ctx))


def theta(cls: type[X], *bindings: Any, **variables: Any) -> X:
    """Z's θ: the binding of a schema's variables to the values that they have in scope.

    A variable that is not in scope is `None`.
    """
    for binding in bindings:
        variables = vars(binding) | variables
    made = object.__new__(cls)
    vars(made).update({name: variables.get(name) for name in vars(cls)["__match_args__"]})
    return made


def solve(
    ctx: Context, cls: type[X], *bindings: Any, **known: Any
) -> X | Literal[False] | Undefined:
    """The binding that extends what is known and meets the schema's own conjuncts, if one does.

    A variable that is not known takes its value from the first equation that `defines` it, which
    is Z's one-point rule. So a function runs the very schema that defines it.
    """
    binding = theta(cls, *bindings, **known)
    variables = vars(binding)
    variables.update(
        {name: _Unknown(variables, name) for name, x in variables.items() if x is None}
    )
    truth = adds(ctx, cls, binding)
    return binding if truth is True else truth


def mu(ctx: Context, cls: type[X], *bindings: Any, **known: Any) -> X:
    """Z's μ: `solve`, where there is known to be a solution."""
    binding = solve(ctx, cls, *bindings, **known)
    if not isinstance(binding, cls):
        raise OutsideDomain(cls.__name__)
    return binding


def the(equation: Callable[[Any], Truth]) -> Any:
    """The value that an equation `defines` for its argument. It may be `Undefined`."""
    found: dict[str, Any] = {}
    truth = equation(_Unknown(found, "the value"))
    if isinstance(truth, Undefined):
        return truth
    domain(truth and bool(found))
    return found["the value"]


def defines(variable: Any, x: object) -> Truth:
    """The equation `variable = x`, which is undefined if x is.

    If the variable has no value yet, it takes x and the equation holds. Nothing else in a
    predicate gives a variable a value: `==` only compares.
    """
    if isinstance(x, Undefined):
        return x
    if isinstance(variable, _Unknown):
        variable.variables[variable.name] = x
        return True
    return bool(variable == x)


@dataclass(frozen=True, eq=False)
class _Unknown:
    """Stands in `variables` for one that is still waiting for its equation."""

    variables: dict[str, Any]
    name: str

    def __eq__(self, other: object) -> NoReturn:
        raise TypeError(f"{self.name} has no value yet: give it one with defines({self.name}, …)")


# Sets, relations and sequences


def union(sets: Iterable[frozenset[X]]) -> frozenset[X]:
    return reduce(or_, sets, frozenset())


def ordered(s: Iterable[X]) -> list[X]:
    """A fixed order, so that a quantifier stops at the same member whatever the hash seed."""
    return sorted(s, key=repr)


def apply(name: str, function: Mapping[X, Y], x: X) -> Y | Undefined:
    return function[x] if x in function else Undefined(name, (x,))


def closure_image(edges: Iterable[tuple[X, X]], x: X) -> frozenset[X]:
    """What the transitive closure of `edges` relates to x."""
    successors: dict[X, set[X]] = {}
    for a, b in edges:
        successors.setdefault(a, set()).add(b)
    image: frozenset[X] = frozenset()
    frontier = frozenset({x})
    while frontier:
        frontier = frozenset(b for a in frontier for b in successors.get(a, ())) - image
        image |= frontier
    return image


def seq1(*sequences: Sized) -> bool:
    """Whether each is in seq₁, that is, not empty."""
    return all(sequences)


def dom(s: Sized) -> range:
    """The indices of a sequence, which start at 1."""
    return range(1, len(s) + 1)


def at(s: tuple[X, ...], i: int) -> X:
    """Z's s(i), for i in dom(s)."""
    return s[i - 1]


def disjoint(parts: tuple[frozenset[X], ...]) -> bool:
    return sum(map(len, parts)) == len(frozenset().union(*parts))


def partition(parts: tuple[frozenset[X], ...], whole: frozenset[X]) -> bool:
    """As in Z, a part may be empty."""
    return disjoint(parts) and whole == frozenset().union(*parts)


@wrappable
def partitions(ctx: Context, whole: frozenset[X], k: int) -> Iterator[tuple[frozenset[X], ...]]:
    """Every sequence of k parts that partitions `whole`."""
    singletons = [frozenset({x}) for x in ordered(whole)]
    for places in product(range(k), repeat=len(whole)):
        parts: list[frozenset[X]] = [frozenset()] * k
        for singleton, place in zip(singletons, places, strict=True):
            parts[place] |= singleton
        yield tuple(parts)


# The budget. No definition spends it: an engine does, from outside.


class OutOfBudget(Exception):
    """Evaluation was abandoned. The argument says what was being enumerated."""


class Budget:
    """Counts steps, not seconds, so that a result is the same on every machine."""

    def __init__(self, steps: int) -> None:
        self.left = steps

    def spend(self, steps: int, on: str) -> None:
        self.left -= steps
        if self.left < 0:
            raise OutOfBudget(on)
