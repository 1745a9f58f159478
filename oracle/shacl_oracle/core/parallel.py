"""Long runs: worker processes, and a progress bar on standard error."""

import signal
import sys
import threading
import time
import warnings
from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from contextlib import closing, contextmanager
from dataclasses import dataclass
from typing import TypeVar

from shacl_oracle.core.gc_pause import collect_seldom

X = TypeVar("X")
Y = TypeVar("Y")

_QUIET_SECONDS = 1.0


def spread(
    function: Callable[[X], Y], items: Sequence[X], jobs: int = 1, label: str | None = None
) -> list[Y]:
    """`map` over `jobs` processes (-1 for all cores), in order. With a label, it shows progress."""
    return list(stream(function, items, jobs, label))


def stream(
    function: Callable[[X], Y], items: Sequence[X], jobs: int = 1, label: str | None = None
) -> Iterator[Y]:
    """Like `spread`, but yields the results, so that the caller may stop early."""
    alone = jobs == 1 or len(items) < 2
    results = (function(item) for item in items) if alone else _in_workers(function, items, jobs)
    with closing(results):
        yield from progress(results, len(items), label) if label else results


def _in_workers(
    function: Callable[[X], Y], items: Sequence[X], jobs: int
) -> Generator[Y, None, None]:
    from concurrent.futures import BrokenExecutor

    from joblib import Parallel, cpu_count, delayed

    # One at a time, since costs vary so much that a batch could leave a core idle.
    workers = Parallel(min(jobs, max(2, cpu_count())), batch_size=1, return_as="generator")
    results = None
    try:
        with _interrupts_held():
            results = workers(delayed(_in_a_worker)(function, item) for item in items)
        # Not `yield from`, which would close the results before the warning is silenced.
        for result in results:  # noqa: UP028
            yield result
    except BrokenExecutor:
        cause = "a worker process died, perhaps for lack of memory; try --jobs 1"
        raise ChildProcessError(cause) from None
    finally:
        if results is not None:
            with warnings.catch_warnings(action="ignore"):  # joblib warns of the tasks it cancels
                results.close()


def _in_a_worker(function: Callable[[X], Y], item: X) -> Y:
    collect_seldom()
    return function(item)


@contextmanager
def _interrupts_held() -> Iterator[None]:
    """Processes started within never see Ctrl-C, on which each would print a traceback."""
    if sys.platform == "win32":
        yield
        return
    from multiprocessing import resource_tracker

    resource_tracker.ensure_running()  # starting it later would lift the block
    before = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def progress(items: Iterable[X], total: int, label: str) -> Iterator[X]:
    """Yield the items, and show a progress bar once they have taken long enough to need one."""
    started = time.monotonic()
    remaining = iter(items)
    for done, item in enumerate(remaining, 1):
        yield item
        if sys.stderr.isatty() and time.monotonic() - started > _QUIET_SECONDS:
            from rich.console import Console
            from rich.progress import Progress

            with Progress(console=Console(stderr=True), transient=True) as bar:
                yield from bar.track(remaining, total, completed=done, description=label)


@dataclass
class Activity:
    """What is going on, and how much of it is done if that can be counted."""

    doing: str = ""
    total: int = 0
    done: int = 0

    def advance(self, count: int) -> None:
        self.done += count

    def __str__(self) -> str:
        return f"{self.doing}: {self.done:,} of {self.total:,}" if self.total > 1 else self.doing


@contextmanager
def activity(wanted: bool = True, total: int = 0) -> Iterator[Activity]:
    """A status line with the time so far. Another thread draws it, since a step may take long."""
    current = Activity(total=total)
    if not (wanted and sys.stderr.isatty()):
        yield current
        return
    finished, started = threading.Event(), time.monotonic()

    def show() -> None:
        if finished.wait(_QUIET_SECONDS):
            return
        from rich.console import Console

        with Console(stderr=True).status("") as status:
            while True:
                status.update(f"{current}, {time.monotonic() - started:.0f} s")
                if finished.wait(0.25):
                    return

    (display := threading.Thread(target=show, daemon=True)).start()
    try:
        yield current
    finally:
        finished.set()
        display.join()
