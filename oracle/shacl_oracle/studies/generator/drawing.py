"""Choices for the strategies, and seeded samples from them.

Every choice is an integer below 100. Hypothesis mixes constants from local source into its draws,
but not ones this small, so a seed gives the same sample whatever else has been imported.
"""

import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import cache
from typing import TypeVar

import hypothesis
from hypothesis import configuration
from hypothesis import strategies as st

X = TypeVar("X")

SEED = 2015
BATCH = 250


@cache
def _below(n: int) -> st.SearchStrategy[int]:
    assert n <= 100
    return st.integers(0, n - 1)


def pick(draw: st.DrawFn, options: Sequence[X], weights: Sequence[int] | None = None) -> X:
    """One of the options. It shrinks towards the first."""
    if weights is not None:
        options = [x for x, weight in zip(options, weights, strict=True) for _ in range(weight)]
    return options[draw(_below(len(options)))] if len(options) > 1 else options[0]


def one_in(draw: st.DrawFn, n: int) -> bool:
    """True once in n times. It shrinks to false."""
    return draw(_below(n)) == n - 1


def batches(seed: int, examples: int, size: int = BATCH) -> list[tuple[str, int]]:
    """A sample cut into pieces, each with its own seed, that any process can draw."""
    return [(f"{seed}/{at}", min(size, examples - at)) for at in range(0, examples, size)]


def sample(strategy: st.SearchStrategy[X], seed: int | str, examples: int) -> list[X]:
    """`examples` different values, or all that Hypothesis finds in four times as many draws."""
    drawn: dict[X, None] = {}

    @hypothesis.seed(seed)
    @hypothesis.settings(
        hypothesis.settings.get_profile("default"),
        max_examples=4 * examples,
        database=None,
        deadline=None,
        derandomize=False,
        phases=[hypothesis.Phase.generate],
        suppress_health_check=list(hypothesis.HealthCheck),
        verbosity=hypothesis.Verbosity.quiet,
    )
    @hypothesis.given(strategy)
    def collect(value: X) -> None:
        drawn[value] = None
        if len(drawn) == examples:
            raise _Enough

    with _no_litter(), suppress(_Enough):
        collect()
    return list(drawn)


class _Enough(BaseException):
    """Not an `Exception`, which Hypothesis would take for a failure to replay."""


@contextmanager
def _no_litter() -> Iterator[None]:
    """Keep Hypothesis's cache out of the working directory, where it goes even with no database."""
    previous = configuration.storage_directory(intent_to_write=False).home_directory
    with tempfile.TemporaryDirectory(prefix="shacl-oracle-") as folder:
        configuration.set_hypothesis_home_dir(folder)
        try:
            yield
        finally:
            configuration.set_hypothesis_home_dir(previous)
