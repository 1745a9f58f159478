"""Keeps the cycle collector out of the way of large graphs."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager


def collect_seldom() -> None:
    """For a process of our own. Most objects are freed without the collector, or live on."""
    gc.set_threshold(100_000)


@contextmanager
def bulk() -> Iterator[None]:
    """For work that builds many objects and keeps them, which the collector would keep scanning."""
    if collecting := gc.isenabled():  # if not, another thread may be about to enable it
        gc.disable()
    try:
        yield
    finally:
        if collecting:
            gc.enable()
