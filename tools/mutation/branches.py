"""Tells which mutants change the code that one interpretation runs."""

import ast
import copy
from collections.abc import Iterable, Iterator

from mutation.mutants import SPEC, Mutant
from shacl_spec.readings import Interpretation


def runs_under(reading: Interpretation, mutants: Iterable[Mutant]) -> Iterator[Mutant]:
    """Those that still differ from the original once the branches of other readings are cut."""
    originals: dict[str, ast.Module] = {}
    for mutant in mutants:
        if mutant.file not in originals:
            originals[mutant.file] = ast.parse((SPEC / mutant.file).read_text("utf-8"))
        original = copy.deepcopy(mutant.definition(originals[mutant.file]))
        changed = mutant.applied(copy.deepcopy(original))
        cut = _OneReading(reading)
        if ast.dump(cut.visit(original)) != ast.dump(cut.visit(changed)):
            yield mutant


class _OneReading(ast.NodeTransformer):
    """Puts each reading in place of `ctx.reading.point`, and drops what can then never run."""

    def __init__(self, reading: Interpretation) -> None:
        self.reading = reading

    def visit_Attribute(self, node: ast.Attribute) -> ast.AST:
        if ast.unparse(node.value) == "ctx.reading":
            return ast.Constant(getattr(self.reading, node.attr))
        return self.generic_visit(node)

    def generic_visit(self, node: ast.AST) -> ast.AST:
        match node := super().generic_visit(node):
            case ast.Compare(ast.Constant(a), [ast.Eq() | ast.NotEq() as op], [ast.Constant(b)]):
                return ast.Constant((a == b) == isinstance(op, ast.Eq))
            case ast.UnaryOp(ast.Not(), ast.Constant(a)):
                return ast.Constant(not a)
            case ast.BoolOp(op, values):
                decisive = isinstance(op, ast.Or)
                if any(isinstance(v, ast.Constant) and bool(v.value) == decisive for v in values):
                    return ast.Constant(decisive)
                rest = [v for v in values if not isinstance(v, ast.Constant)]
                if len(rest) > 1:
                    return ast.BoolOp(op, rest)
                return rest[0] if rest else ast.Constant(not decisive)
            case ast.IfExp(ast.Constant(test), body, orelse):
                return body if test else orelse
            case ast.If(ast.Constant(test), body, orelse):
                return ast.If(ast.Constant(True), body if test else orelse, [])
            case ast.Subscript(ast.Dict(keys, values), ast.Constant(key)):
                return values[[ast.literal_eval(each) for each in keys].index(key)]
            case ast.Match(ast.Constant(subject), cases):
                taken = (c for c in cases if ast.unparse(c.pattern) in (repr(subject), "_"))
                return ast.If(ast.Constant(True), next(taken).body, [])
        return node
