"""Linear constraints on bounded natural numbers, solved by narrowing and halving their ranges.

The libraries for this work in floating point or stop by the clock. A verdict needs exact
arithmetic, and a budget that counts the same steps on every machine.
"""

from collections import Counter, deque
from collections.abc import Callable, Iterable, Sequence
from math import gcd

from shacl_spec.toolkit import Budget

Sum = Iterable[tuple[int, int]]
"""Coefficients, each with its variable."""


class LinearSystem:
    """Variables with ranges, and linear inequalities on them."""

    def __init__(self, budget: Budget) -> None:
        self._budget = budget
        self._highs: list[int] = []
        self._rows: list[tuple[list[tuple[int, int]], int]] = []
        self._rows_of: list[list[int]] = []
        self._contradictory = False

    def variable(self, high: int) -> int:
        self._highs.append(high)
        self._rows_of.append([])
        return len(self._highs) - 1

    def at_most(self, terms: Sum, bound: int) -> None:
        row = _collected(terms)
        self._budget.spend(4 + len(row), "counts")
        for _, v in row:
            self._rows_of[v].append(len(self._rows))
        self._rows.append((row, bound))

    def at_least(self, terms: Sum, bound: int) -> None:
        self.at_most([(-a, v) for a, v in terms], -bound)

    def exactly(self, terms: Sum, total: int) -> None:
        row = _collected(terms)
        # Ranges are blind to parity, so halving would find this out one value at a time.
        if row and total % gcd(*(a for a, _ in row)):
            self._contradictory = True
        self.at_most(row, total)
        self.at_least(row, total)

    def solve(
        self, unknowns: Sequence[int], viable: Callable[[list[int], list[int]], bool]
    ) -> list[int] | None:
        """Values for the unknowns that leave the others viable ranges, indexed by variable."""
        if self._contradictory:
            return None
        everything: Iterable[int] = range(len(self._rows))
        stack = [([0] * len(self._highs), self._highs[:], everything)]
        while stack:
            lows, highs, stale = stack.pop()
            self._budget.spend(1 + len(lows) // 2, "counts")
            if not (self._narrow(lows, highs, stale) and viable(lows, highs)):
                continue
            v = next((v for v in unknowns if lows[v] < highs[v]), None)
            if v is None:
                return lows
            middle = (lows[v] + highs[v]) // 2
            raised, lowered = lows[:], highs[:]
            raised[v], lowered[v] = middle + 1, middle
            stack += [(raised, highs, self._rows_of[v]), (lows, lowered, self._rows_of[v])]
        return None

    def _narrow(self, lows: list[int], highs: list[int], stale: Iterable[int]) -> bool:
        """Drop the values that some row rules out. False if a row cannot be met at all."""
        queue = deque(stale)
        queued = set(queue)
        while queue:
            index = queue.popleft()
            row, bound = self._rows[index]
            self._budget.spend(1 + len(row), "counts")
            slack = bound - sum([a * (lows[v] if a > 0 else highs[v]) for a, v in row])
            if slack < 0:
                return False
            for a, v in row:
                if (width := slack // abs(a)) < highs[v] - lows[v]:
                    if a > 0:
                        highs[v] = lows[v] + width
                    else:
                        lows[v] = highs[v] - width
                    fresh = [other for other in self._rows_of[v] if other not in queued]
                    queue += fresh
                    queued.update(fresh)
            queued.remove(index)
        return True


def _collected(terms: Sum) -> list[tuple[int, int]]:
    coefficients: Counter[int] = Counter()
    for a, v in terms:
        coefficients[v] += a
    return [(a, v) for v, a in coefficients.items() if a]
