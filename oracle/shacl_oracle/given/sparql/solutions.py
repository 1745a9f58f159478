"""The solutions of a pattern (section 18.5).

`fixed` holds `$this` and, inside EXISTS, the solution being tested. Every group starts from it,
so those variables are bound everywhere. All solutions are listed, so that neither the answer nor
the steps depend on the order in which a set gives its triples.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cmp_to_key
from typing import Any

from shacl_oracle.core import limits
from shacl_oracle.given.sparql import query
from shacl_oracle.given.sparql.expressions import Expressions, Row
from shacl_oracle.given.sparql.functions import rank
from shacl_oracle.given.sparql.grammar import THIS, Node, is_variable
from shacl_oracle.given.sparql.query import TriplePattern, in_scope
from shacl_oracle.given.sparql.triples import PathWalker, index_of
from shacl_oracle.given.sparql.values import Computed, undecided, with_known_spelling
from shacl_spec.rdf import TERM, Graph

SolutionGroup = tuple[Row, Sequence[Row]]
"""A solution, and those that its aggregates range over."""
_AMBIGUOUS = "uses a variable from outside EXISTS where SPARQL does not say what it means"


class Evaluation(Expressions):
    def __init__(self, graph: Graph) -> None:
        super().__init__(limits.SPARQL_STEPS + limits.SPARQL_STEPS_PER_TRIPLE * len(graph))
        self._index = index_of(graph)

    def exists(self, pattern: Node, fixed: Row) -> bool:
        return bool(self._solutions(pattern, [fixed], fixed))

    def column(self, select: Node, variable: str) -> set[TERM]:
        """The terms that a query's solutions give to a variable."""
        rows = self._solutions(select, [{}], {})
        return {with_known_spelling(row[variable]) for row in rows if variable in row}

    def _solutions(self, pattern: Node, rows: list[Row], fixed: Row) -> list[Row]:
        """The solutions of a group or subquery. Those that join with no row may be left out."""
        solve = self._select if pattern.data == "select" else self._group
        start_rows = self._start_rows(pattern, rows, fixed)
        if start_rows != [fixed] or not pattern.variables.isdisjoint(fixed):
            return solve(pattern, start_rows, fixed)
        # What is remembered costs its steps again, so that no verdict depends on earlier ones.
        if known := self._index.solved.get(id(pattern)):
            self.spend(known[2])
            return known[1]
        left = self._budget.left
        found = solve(pattern, [{}], {})
        self._index.solved[id(pattern)] = pattern, found, left - self._budget.left
        return found

    def _start_rows(self, pattern: Node, rows: list[Row], fixed: Row) -> list[Row]:
        """The rows, cut down to the variables whose values the pattern may start from."""
        names = _always_bound(rows) - fixed.keys()
        names = names and names & query.bound_first(pattern)
        self.spend(len(rows) * len(names))
        return _distinct(fixed | {x: with_known_spelling(row[x]) for x in names} for row in rows)

    def _group(self, group: Node, start_rows: list[Row], fixed: Row) -> list[Row]:
        return self._filter(group, self._unfiltered(group, start_rows, fixed))

    def _filter(self, group: Node, rows: list[Row]) -> list[Row]:
        tests = [part.children[0] for part in group.children if part.data == "filter"]
        condition = tests[0] if len(tests) == 1 else Node("all", tests)
        return [row for row in rows if self.holds(condition, row)] if tests else rows

    def _unfiltered(self, group: Node, rows: list[Row], fixed: Row) -> list[Row]:
        for element in group.children:
            self.spend(1)
            rows = rows and self._extend(element, rows, fixed)
        return rows

    def _extend(self, element: Node, rows: list[Row], fixed: Row) -> list[Row]:
        parts = element.children
        match element.data:
            case "triples":
                return self._triples(parts, rows, fixed)
            case "union":
                found = [new for group in parts for new in self._solutions(group, rows, fixed)]
                return self._join(rows, found)
            case "optional":
                right = self._unfiltered(parts[0], self._start_rows(parts[0], rows, fixed), fixed)
                partners = self._partners(rows, right)
                return [
                    new
                    for row in rows
                    for new in self._filter(parts[0], [row | x for x in partners(row)]) or [row]
                ]
            case "minus":
                return self._minus(parts[0], rows, fixed)
            case "bind":
                return [self._bind(element, row) for row in rows]
            case "values":
                names, table = parts
                bound = [{x: t for x, t in zip(names, row, strict=True) if t} for row in table]
                return self._join(rows, bound)
            case "select":
                return self._join(rows, self._solutions(element, rows, fixed))
            case "graph":
                return []  # a condition is given one graph, which has no name
        return rows

    def _partners(self, left: list[Row], right: list[Row]) -> Callable[[Row], list[Row]]:
        """A function from a row on the left to the rows on the right that it joins with."""
        both = left + right
        shared = [
            x for x in _always_bound(both) if not any(type(row[x]) is Computed for row in both)
        ]
        table = defaultdict(list)
        self.spend(len(right))
        for other in right:
            table[tuple(other[x] for x in shared)].append(other)

        def partners(row: Row) -> list[Row]:
            found = table[tuple(row[x] for x in shared)]
            self.spend(1 + sum(len(row) + len(other) for other in found))
            return [other for other in found if _compatible(row, other)]

        return partners

    def _join(self, left: list[Row], right: list[Row]) -> list[Row]:
        partners = self._partners(left, right)
        return [row | other for row in left for other in partners(row)]

    def _minus(self, group: Node, rows: list[Row], fixed: Row) -> list[Row]:
        partners = self._partners(rows, self._solutions(group, rows, fixed))
        outer = group.variables & fixed.keys()
        shares_focus = bool(outer) and THIS in in_scope(group)
        kept = []
        for row in rows:
            found = partners(row)
            if any((row.keys() & other.keys()) - fixed.keys() for other in found):
                continue
            if found and outer and not shares_focus:
                raise undecided(_AMBIGUOUS)
            if not (found and outer):
                kept.append(row)
        return kept

    def _bind(self, bind: Node, row: Row, members: Sequence[Row] = ()) -> Row:
        expression, name = bind.children
        if name in row:
            raise undecided(_AMBIGUOUS)
        self.spend(len(row))
        term = self.value(expression, row, members)
        return row | {name: term} if term else row

    def _triples(self, patterns: list[TriplePattern], rows: list[Row], fixed: Row) -> list[Row]:
        pending, bound = list(patterns), _always_bound(rows)

        def cost(pattern: TriplePattern) -> tuple[int, int]:
            s, p, o = (is_variable(x) and x not in bound for x in pattern)
            joined = any(is_variable(x) and x in bound for x in pattern)
            return (s and o) + (s or o) + (not joined), p

        while pending and rows:
            self.spend(len(pending))
            pending.remove(pattern := min(pending, key=cost))
            rows = [new for row in rows for new in self._match(pattern, row, fixed)]
            bound |= set(filter(is_variable, pattern))
        return rows

    def _match(self, pattern: TriplePattern, row: Row, fixed: Row) -> Iterator[Row]:
        s, p, o = (
            (with_known_spelling(row[x]) if x in row else None) if is_variable(x) else x
            for x in pattern
        )
        found = (
            self._paths(pattern, s, o, fixed) if isinstance(p, Node) else self._index.find(s, p, o)
        )
        self.spend(1 + len(found) * (len(row) + 2))
        for triple in found:
            new = dict(row)
            pairs = zip(pattern, triple, strict=True)
            if all(new.setdefault(x, term) == term for x, term in pairs if is_variable(x)):
                yield new

    def _paths(self, pattern: TriplePattern, s: Any, o: Any, fixed: Row) -> Sequence[TriplePattern]:
        path, walk = pattern[1], PathWalker(self._index, self.spend).ends
        if o and not s:
            found = [(start, path, o) for start in walk(path, o, False)]
        else:
            starts = [s] if s else self._index.nodes
            ways = ((start, path, end) for start in starts for end in walk(path, start, True))
            found = [way for way in ways if o in (None, way[2])]
        if found and found[0][0] not in self._index.nodes:
            # A path of length zero matches a constant that is outside the graph, but no variable.
            if any(path.find_data("sequence")):
                raise undecided("follows a sequence of paths from a term outside the graph")
            if all(is_variable(x) and x not in fixed for x in pattern[::2]):
                return []
        return found

    def _select(self, select: Node, start_rows: list[Row], fixed: Row) -> list[Row]:
        distinct, columns, body, keys, having, order, cut, table = select.children
        names = in_scope(select)
        if (select.variables & fixed.keys()) - names - {THIS}:
            raise undecided(_AMBIGUOUS)
        rows = self._group(body, start_rows, fixed)
        groups: list[SolutionGroup] = [(row, ()) for row in rows]
        if query.is_grouped(select):
            groups = self._groups(keys.children, rows, fixed)
        groups = [g for g in groups if all(self.holds(test, *g) for test in having.children)]
        if table:
            groups = [(new, g[1]) for g in groups for new in self._extend(table, [g[0]], fixed)]
        for column in columns.children:
            if not is_variable(column):
                groups = [(self._bind(column, *g), g[1]) for g in groups]
        projected = [fixed | {x: row[x] for x in names if x in row} for row, _ in groups]
        if distinct == "REDUCED" and len(_distinct(projected)) < len(projected):
            raise undecided("uses REDUCED, which may or may not drop duplicates")
        if cut.children:
            return self._slice(projected, groups, order.children, bool(distinct), cut)
        return _distinct(projected) if distinct else projected

    def _groups(self, keys: list[Any], rows: list[Row], fixed: Row) -> list[SolutionGroup]:
        if not keys:
            return [(fixed, rows)]
        binds = [
            key.children if isinstance(key, Node) and key.data == "bind" else (key, key)
            for key in keys
        ]
        members: dict[tuple[TERM | None, ...], list[Row]] = defaultdict(list)
        for row in rows:
            found = tuple(self.value(expression, row) for expression, _ in binds)
            named = zip(binds, found, strict=True)
            members[found].append(row | {x: t for (_, x), t in named if t and is_variable(x)})
        names = [name for _, name in binds if is_variable(name)]
        return [(fixed | {x: g[0][x] for x in names if x in g[0]}, g) for g in members.values()]

    def _slice(
        self,
        rows: list[Row],
        groups: list[SolutionGroup],
        order: list[Any],
        distinct: bool,
        cut: Node,
    ) -> list[Row]:
        """LIMIT and OFFSET, provided that ORDER BY settles which rows they keep."""
        bounds = {part.data: int(part.children[0].lexical) for part in cut.children}
        start = bounds.get("offset", 0)
        end = start + bounds.get("limit", len(rows))
        signs = [-1 if getattr(key, "data", "") == "descending" else 1 for key in order]
        keys = [
            key.children[0] if sign < 0 else key for key, sign in zip(order, signs, strict=True)
        ]

        def compare(a: Any, b: Any) -> int:
            ranks = (sign * rank(x, y) for sign, x, y in zip(signs, a[1], b[1], strict=True))
            return next(filter(None, ranks), 0)

        keyed = [
            (row, [self.value(key, *g) for key in keys])
            for row, g in zip(rows, groups, strict=True)
        ]
        keyed.sort(key=repr)
        keyed.sort(key=cmp_to_key(compare))
        if distinct:
            firsts = {frozenset(pair[0].items()): i for i, pair in reversed(list(enumerate(keyed)))}
            keyed = [keyed[i] for i in sorted(firsts.values())]
        for edge in (start, end):
            if start < end and 0 < edge < len(keyed) and compare(keyed[edge - 1], keyed[edge]) == 0:
                tied = (pair[0] for pair in keyed if compare(pair, keyed[edge]) == 0)
                if len(_distinct(tied)) > 1:
                    raise undecided("has a LIMIT or OFFSET that depends on the order of solutions")
        return [row for row, _ in keyed[start:end]]


def _compatible(a: Row, b: Row) -> bool:
    """Whether two rows agree on their shared variables. A computed value agrees with itself."""
    return all(
        a[x] is b[x] or with_known_spelling(a[x]) == with_known_spelling(b[x])
        for x in a.keys() & b.keys()
    )


def _always_bound(rows: list[Row]) -> set[str]:
    return set(rows[0]).intersection(*rows)


def _distinct(rows: Iterable[Row]) -> list[Row]:
    return list({frozenset(row.items()): row for row in rows}.values())
