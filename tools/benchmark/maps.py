"""Shape maps at two sizes, to show that their cost grows in proportion."""

import csv
import sys
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

from checked import ORACLE
from measuring import Run, measure
from targets import Target, ratio

Files = tuple[str, str, list[str]]
"""A schema, a graph, and the entries of a map. Each selects one node, which conforms."""

_PREFIX = "PREFIX : <http://example.org/>\n"


def _pairs(count: int) -> Files:
    graph = [f':n{i} :name "x{i}" ; :p :n{(i + 1) % count} .' for i in range(count)]
    return ":S { :name LITERAL ; :p @:S }", "\n".join(graph), [f":n{i}@:S" for i in range(count)]


def _ring_of_shapes(count: int) -> Files:
    shapes = [f":S{i} {{ :name LITERAL ? ; :p @:S{(i + 1) % count} ? }}" for i in range(count)]
    return "\n".join(shapes), ":n :p :m .", [f":n@:S{i}" for i in range(count)]


def _shapes_by_class(count: int) -> Files:
    """A chain of shapes with AND, NOT and EXTRA, each of which has a pattern and a node."""
    shapes = [
        f":S{i} @:Named AND NOT @:Retired AND EXTRA a {{ a [:C{i}] ; :p @:S{i + 1} ? }}"
        for i in range(count)
    ]
    shapes += [f":S{count} {{ }}", ":Named { :name LITERAL }", ":Retired { :retired . }"]
    graph = [f':n{i} a :C{i}, :Thing ; :name "x" .' for i in range(count)]
    return "\n".join(shapes), "\n".join(graph), [f"{{FOCUS a :C{i}}}@S{i}" for i in range(count)]


def _checked(files: Files) -> Run:
    schema, graph, entries = files
    texts = {"s.shex": _PREFIX + schema, "g.ttl": _PREFIX + graph, "m.sm": ",\n".join(entries)}
    with tempfile.TemporaryDirectory() as folder:
        for name, text in texts.items():
            Path(folder, name).write_text(text, "utf-8")
        s, g, m = (Path(folder, name) for name in texts)
        run = measure(ORACLE, "check", s, g, "--map", m, "-i", "shex-2", "--format", "csv")
    verdicts = [row["verdict"] for row in csv.DictReader(run.output.splitlines())]
    if verdicts != ["conforms"] * len(entries):
        sys.exit(f"check --map is wrong on a map that starts with {entries[0]}")
    return run


def maps() -> Iterator[Target]:
    workloads: list[tuple[str, Callable[[int], Files], int]] = [
        ("pairs", _pairs, 10_000),
        ("shapes in a ring", _ring_of_shapes, 1000),
        ("shapes with a pattern each", _shapes_by_class, 500),
    ]
    for name, make, count in workloads:
        small, large = _checked(make(count)), _checked(make(10 * count))
        what = f"{10 * count:,} / {count:,} {name}"
        yield ratio(f"{what}: time", large.processor, small.processor, 12)
        yield ratio(f"{what}: memory", large.megabytes, small.megabytes, 12, "MB")
