"""How far the triples of a class need be counted, whichever branches turn out to be barred."""

from shacl_oracle.evaluation.engines.solver.expressions import MANY, CompiledExpr


def most(expr: CompiledExpr, bits: int) -> int:
    """The expression takes no more triples than this through these constraints."""
    if not expr.mask & bits:
        return 0
    if expr.kind == "triple":
        return expr.high
    each = [most(part, bits) for part in expr.parts]
    if expr.kind == "repeat":
        return min(expr.high * each[0], MANY)
    return sum(each) if expr.kind == "group" else max(each)


def threshold(expr: CompiledExpr, bits: int) -> int:
    """The expression cannot tell this many triples of the class from more, if it can take any."""
    if not expr.mask & bits:
        return 0
    if expr.kind == "triple":
        return expr.high + 1 if expr.high < MANY else max(expr.low, 1)
    if expr.kind != "repeat":
        each = [threshold(part, bits) for part in expr.parts]
        return sum(each) if expr.kind == "group" else max(each)
    (body,) = expr.parts
    if expr.high == MANY and _singly(body):
        return 1 if _omissible(body) else max(expr.fewest, 1)
    return min(expr.high * threshold(body, bits), MANY)


def _singly(expr: CompiledExpr) -> bool:
    """Whether any triple of a match would match alone."""
    parts = expr.parts
    match expr.kind:
        case "triple":
            alone = expr.low <= 1
        case "group":
            alone = all(map(_omissible, parts))
        case "repeat":
            alone = expr.fewest <= 1 or _omissible(parts[0])
        case kind:
            alone = kind == "some"
    return not expr.mask or (alone and all(map(_singly, parts)))


def _omissible(expr: CompiledExpr) -> bool:
    """Whether it is sure to match no triples. The branch that does may be barred."""
    return expr.nullable and not expr.barrable
