"""Small changes to the functions of spec/.

mutmut skips decorated functions, and many of the transcription's are decorated.
"""

import ast
import copy
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

import shacl_spec

SPEC = Path(shacl_spec.__file__).parent

_SWAPS: list[tuple[type[ast.AST], type[ast.AST]]] = [
    (ast.Eq, ast.NotEq),
    (ast.Lt, ast.LtE),
    (ast.Gt, ast.GtE),
    (ast.In, ast.NotIn),
    (ast.Is, ast.IsNot),
    (ast.And, ast.Or),
    (ast.Add, ast.Sub),
    (ast.BitOr, ast.BitAnd),
]
_OPERATORS = {a: b for pair in _SWAPS for a, b in (pair, pair[::-1])}
_PAIRS = "any all, forall exists, min max, subject object, out inc, assert_ negate, nop inv"
_NAMES = {a: b for p in _PAIRS.split(", ") for a, b in (p.split(), p.split()[::-1])}


@dataclass(frozen=True)
class Mutant:
    """One change to one function of spec/.

    `function` is qualified by its class. `repeat` counts the identical changes earlier in it.
    """

    file: str
    line: int
    function: str
    change: str
    repeat: int

    @property
    def key(self) -> str:
        """A name that survives edits elsewhere in the file."""
        again = f" ({self.repeat + 1})" if self.repeat else ""
        return f"{self.file}, {self.function}: {self.change}{again}"

    def source(self) -> str:
        """The whole module, with the change made."""
        tree = _parsed(self.file)
        self.applied(self.definition(tree))
        return ast.unparse(tree)

    def definition(self, module: ast.Module) -> ast.FunctionDef:
        """The function that it changes, in the tree of its module."""
        return dict(_functions(module))[self.function]

    def applied(self, definition: ast.FunctionDef) -> ast.FunctionDef:
        """Makes the change in the tree of that function, in place."""
        changes = _changes(self.file, [(self.function, definition)])
        node, other = next((n, o) for mutant, n, o in changes if mutant == self)
        node.__class__, node.__dict__ = type(other), vars(other)
        return definition


def modules() -> list[str]:
    return sorted(file.relative_to(SPEC).as_posix() for file in SPEC.rglob("*.py"))


def mutants(file: str) -> list[Mutant]:
    return [mutant for mutant, _, _ in _changes(file, _functions(_parsed(file)))]


def _parsed(file: str) -> ast.Module:
    return ast.parse((SPEC / file).read_text("utf-8"))


def _changes(
    file: str, functions: Iterable[tuple[str, ast.FunctionDef]]
) -> Iterator[tuple[Mutant, ast.expr, ast.expr]]:
    seen = Counter[tuple[str, str]]()
    for function, definition in functions:
        conjuncts = getattr(definition.returns, "id", "") == "Conjuncts"
        for node in (node for statement in definition.body for node in _mutable(statement)):
            for other in _variants(node, conjuncts):
                change = f"{ast.unparse(node)} -> {ast.unparse(other)}"
                yield (
                    Mutant(file, node.lineno, function, change, seen[function, change]),
                    node,
                    other,
                )
                seen[function, change] += 1


def _functions(scope: ast.Module | ast.ClassDef) -> Iterator[tuple[str, ast.FunctionDef]]:
    for node in scope.body:
        if isinstance(node, ast.FunctionDef):
            yield node.name, node
        elif isinstance(node, ast.ClassDef):
            yield from ((f"{node.name}.{name}", method) for name, method in _functions(node))


def _mutable(node: ast.AST) -> Iterator[ast.expr]:
    """The expressions under a node, other than those in annotations, assertions and patterns."""
    if isinstance(node, ast.Assert | ast.arguments | ast.pattern):
        return
    if isinstance(node, ast.expr):
        yield node
    for name, value in ast.iter_fields(node):
        for child in value if isinstance(value, list) else [value]:
            if isinstance(child, ast.AST) and name not in ("annotation", "returns"):
                yield from _mutable(child)


def _replaced(node: ast.expr, **fields: object) -> ast.expr:
    other = copy.copy(node)
    vars(other).update(fields)
    return other


def _without_one(items: list[ast.expr]) -> Iterator[list[ast.expr]]:
    return (items[:i] + items[i + 1 :] for i in range(len(items)))


def _variants(node: ast.expr, conjuncts: bool) -> Iterator[ast.expr]:
    match node:
        case ast.Compare(_, ops):
            for i, op in enumerate(ops):
                yield _replaced(node, ops=[*ops[:i], _OPERATORS[type(op)](), *ops[i + 1 :]])
        case ast.BoolOp(op, values):
            yield _replaced(node, op=_OPERATORS[type(op)]())
            yield from (_replaced(node, values=rest) for rest in _without_one(values))
        case ast.BinOp(left, op, right) if type(op) in _OPERATORS:
            yield from (_replaced(node, op=_OPERATORS[type(op)]()), left, right)
        case ast.UnaryOp(ast.Not(), operand) | ast.Call(ast.Name("not_"), [operand]):
            yield operand
        case ast.IfExp(_, body, orelse):
            yield from (body, orelse)
        case ast.Constant(bool(value)):
            yield ast.Constant(not value)
        case ast.Constant(int(value)):
            yield from (ast.Constant(value + 1), ast.Constant(value - 1))
        case ast.Name(name, ast.Load()) if name in _NAMES:
            yield _replaced(node, id=_NAMES[name])
        case ast.Yield() if conjuncts:
            yield _replaced(node, value=ast.Constant(True))
        case ast.GeneratorExp() | ast.ListComp() | ast.SetComp() if node.generators[-1].ifs:
            last = copy.copy(node.generators[-1])
            last.ifs = []
            yield _replaced(node, generators=[*node.generators[:-1], last])
