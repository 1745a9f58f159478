"""Room on the stack for the deepest input that the readers accept."""

import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from shacl_oracle.core.gc_pause import bulk

_MORE_FRAMES = 4000
"""One level of brackets can hold several operators, and each takes a few frames."""


class _SharedLimit:
    """Threads share the recursion limit, so the first in raises it and the last out resets it."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._users = 0
        self._before = 0

    def __enter__(self) -> None:
        with self._lock:
            if not self._users:
                self._before = sys.getrecursionlimit()
                sys.setrecursionlimit(self._before + _MORE_FRAMES)
            self._users += 1

    def __exit__(self, *failure: object) -> None:
        with self._lock:
            self._users -= 1
            if not self._users:
                sys.setrecursionlimit(self._before)


RAISED_RECURSION_LIMIT = _SharedLimit()


@contextmanager
def deep_stack() -> Iterator[None]:
    """Raise the recursion limit for the deepest input accepted, and pause the cycle collector."""
    with RAISED_RECURSION_LIMIT, bulk():
        yield
