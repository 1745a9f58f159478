"""What one evaluation of the transcription has spent, and what it remembers."""

from collections.abc import Callable, Hashable, Iterator
from dataclasses import dataclass, field
from typing import Any, Generic, TypeVar

from shacl_oracle.core.interpretations import files_of
from shacl_oracle.evaluation.engines.literal.shortcuts import Shortcut
from shacl_spec.context import Context
from shacl_spec.toolkit import Budget

X = TypeVar("X")
Wrapper = Callable[..., Any]


@dataclass(frozen=True, eq=False, kw_only=True)
class BudgetedContext(Context):
    """A context with a budget and a memory, which the contexts derived from it share."""

    budget: Budget
    dropped: frozenset[Shortcut] = frozenset()
    """The shortcuts that a user's reading may have made unsound."""
    memories: dict[Hashable, dict[Hashable, Any]] = field(default_factory=dict, repr=False)
    memory: dict[Hashable, Any] = field(init=False, repr=False)

    def __post_init__(self) -> None:
        # Strangers change every typing, so nothing carries over from other strangers.
        key: Hashable = self.strangers
        if files_of(self.reading):  # a user's definition may read or change any part of a context
            key = self.strangers, self.left_out, self.reading
        object.__setattr__(self, "memory", self.memories.setdefault(key, {}))


def bare(definition: Any) -> Wrapper:
    """A definition without its wrapper. The definitions that it calls are still wrapped."""
    unwrapped: Wrapper = definition.__wrapped__
    return unwrapped


def remembered(compute: Wrapper, key: Callable[..., Hashable] | None = None) -> Wrapper:
    """A wrapper that computes once for the arguments, or for a key made of all that is read."""

    def recall(ctx: BudgetedContext, *arguments: Any) -> Any:
        under = (compute, key(ctx, *arguments) if key else arguments)
        result = ctx.memory.get(under)
        if result is None:
            result = ctx.memory[under] = compute(ctx, *arguments)
        return result

    return recall


def charged(definition: Any, on: str, steps: Callable[..., int]) -> Wrapper:
    """A wrapper that spends steps of the budget before it calls the definition."""
    compute = bare(definition)

    def paying(ctx: BudgetedContext, *arguments: Any) -> Any:
        ctx.budget.spend(steps(ctx, *arguments), on)
        return compute(ctx, *arguments)

    return paying


class Enumeration(Generic[X]):
    """A sequence that is computed as far as it is read, and can be read many times."""

    def __init__(self, source: Iterator[X]) -> None:
        self._source = source
        self._seen: list[X] = []
        self._failure: BaseException | None = None

    def __iter__(self) -> Iterator[X]:
        position = 0
        while position < len(self._seen) or self._advance():
            yield self._seen[position]
            position += 1

    def _advance(self) -> bool:
        # A generator that raised looks finished, and must not pass for a complete sequence.
        if self._failure is not None:
            raise self._failure
        try:
            self._seen.append(next(self._source))
        except StopIteration:
            return False
        except BaseException as failure:
            self._failure = failure
            raise
        return True
