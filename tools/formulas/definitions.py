"""Where the definitions of spec/ stand, and which paragraph each one belongs to."""

from __future__ import annotations

import ast
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

from formulas.claims import axiom_function
from formulas.conversion import SPEC, python_name
from formulas.syntax import Paragraph


@dataclass(frozen=True)
class Definition:
    file: str
    line: int
    source: str
    uses: frozenset[str]


@cache
def definitions() -> dict[str, Definition]:
    """The top-level definitions of the modules that transcribe the paper, by name."""
    found = {}
    for file in sorted(SPEC.glob("*.py")):
        text = file.read_text("utf-8")
        body = ast.parse(text).body
        for statement, after in zip(body, [*body[1:], None], strict=True):
            decorated = [statement, *getattr(statement, "decorator_list", [])]
            first = min(node.lineno for node in decorated)
            last = (after if isinstance(after, ast.Expr) else statement).end_lineno  # its docstring
            source = "\n".join(text.splitlines()[first - 1 : last])
            if name := _defined(statement):
                found[name] = Definition(file.name, first, source, _used(statement))
    return found


def _defined(statement: ast.stmt) -> str | None:
    match statement:
        case ast.FunctionDef(name) | ast.ClassDef(name) | ast.AnnAssign(ast.Name(name)):
            return name
    return None


def _used(statement: ast.stmt) -> frozenset[str]:
    nodes = list(ast.walk(statement))
    names = {node.id for node in nodes if isinstance(node, ast.Name)}
    return frozenset(names | {node.attr for node in nodes if isinstance(node, ast.Attribute)})


def python_of(paragraph: Paragraph) -> list[str]:
    """The names of the paragraph's definitions in spec/: constructors first, an axiom last."""
    constructors = [c for item in paragraph.items if item.op == "::=" for c, _ in item.args[1]]
    axioms = [function.__name__] if (function := axiom_function(paragraph)) else []
    names = map(python_name, [*constructors, *paragraph.names, *axioms])
    return [name for name in names if name in definitions()]


def owners(paragraphs: Sequence[Paragraph]) -> dict[str, list[int]]:
    """For each definition in spec/, the positions of the paragraphs that it belongs to.

    A helper belongs to the paragraph of every definition that comes to call it.
    """
    named = {name: position for position, p in enumerate(paragraphs) for name in python_of(p)}
    owned = {name: [position] for name, position in named.items()}
    for name, position in named.items():
        waiting = [name]
        while waiting:
            for helper in definitions()[waiting.pop()].uses & definitions().keys() - named.keys():
                if position not in owned.setdefault(helper, []):
                    owned[helper].append(position)
                    waiting.append(helper)
    return owned
