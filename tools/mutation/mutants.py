"""Small changes to the functions of a module.

mutmut skips decorated functions, and most of the transcription's are cached.
"""

import ast
import copy
from collections.abc import Iterator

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


def mutants(source: str) -> Iterator[tuple[int, str, str]]:
    """For each mutant: its line, what changed, and the whole module."""
    tree = ast.parse(source)
    for node in list(_mutable(tree, inside=False)):
        for other in _variants(node):
            original = copy.copy(node)
            node.__class__, node.__dict__ = type(other), vars(other)
            mutated = ast.unparse(tree)
            node.__class__, node.__dict__ = type(original), vars(original)
            yield node.lineno, f"{ast.unparse(node)} -> {ast.unparse(other)}", mutated


def _mutable(node: ast.AST, inside: bool) -> Iterator[ast.expr]:
    """Not annotations or assertions, nor the steps that are charged to the budget."""
    if isinstance(node, ast.Assert | ast.arguments | ast.pattern) or _spends(node):
        return
    if inside and isinstance(node, ast.expr):
        yield node
    for name, value in ast.iter_fields(node):
        for child in value if isinstance(value, list) else [value]:
            if isinstance(child, ast.AST) and name not in ("annotation", "returns"):
                yield from _mutable(child, inside or isinstance(node, ast.FunctionDef))


def _spends(node: ast.AST) -> bool:
    return isinstance(node, ast.Call) and getattr(node.func, "attr", "") == "spend"


def _but(node: ast.expr, **fields: object) -> ast.expr:
    other = copy.copy(node)
    vars(other).update(fields)
    return other


def _without_one(items: list[ast.expr]) -> Iterator[list[ast.expr]]:
    return (items[:i] + items[i + 1 :] for i in range(len(items)))


def _variants(node: ast.expr) -> Iterator[ast.expr]:
    match node:
        case ast.Compare(_, ops):
            for i, op in enumerate(ops):
                yield _but(node, ops=[*ops[:i], _OPERATORS[type(op)](), *ops[i + 1 :]])
        case ast.BoolOp(op, values):
            yield _but(node, op=_OPERATORS[type(op)]())
            yield from (_but(node, values=rest) for rest in _without_one(values))
        case ast.BinOp(left, op, right) if type(op) in _OPERATORS:
            yield from (_but(node, op=_OPERATORS[type(op)]()), left, right)
        case ast.UnaryOp(ast.Not(), operand) | ast.Call(ast.Name("not_"), [operand]):
            yield operand
        case ast.IfExp(_, body, orelse):
            yield from (body, orelse)
        case ast.Constant(bool(value)):
            yield ast.Constant(not value)
        case ast.Constant(int(value)):
            yield from (ast.Constant(value + 1), ast.Constant(value - 1))
        case ast.Name(name, ast.Load()) if name in _NAMES:
            yield _but(node, id=_NAMES[name])
        case ast.Call(ast.Name("conj"), conjuncts):
            yield from (_but(node, args=rest) for rest in _without_one(conjuncts))
        case ast.Call(ast.Name("forall"), [ast.Tuple(conjuncts) as all_of_them]):
            for rest in _without_one(conjuncts):
                yield _but(node, args=[_but(all_of_them, elts=rest)])
        case ast.GeneratorExp() | ast.ListComp() | ast.SetComp() if node.generators[-1].ifs:
            last = copy.copy(node.generators[-1])
            last.ifs = []
            yield _but(node, generators=[*node.generators[:-1], last])
