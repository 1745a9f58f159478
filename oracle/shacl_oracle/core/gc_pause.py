"""Keeps the cycle collector out of the way of large graphs."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager


def collect_seldom() -> None:
    """Run the cycle collector less often. Call it only in a process that this package started."""
    gc.set_threshold(100_000)


@contextmanager
def bulk() -> Iterator[None]:
    """Pause the cycle collector, which would keep scanning the many objects being built."""
    if collecting := gc.isenabled():  # if not, another thread may be about to enable it
        gc.disable()
    try:
        yield
    finally:
        if collecting:
            gc.enable()
