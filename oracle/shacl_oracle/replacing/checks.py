"""Finds the mistakes in a reading file that would otherwise give a wrong verdict or none."""

import ast
import inspect
from collections.abc import Callable, Iterator, Mapping
from dataclasses import fields
from functools import wraps
from types import UnionType
from typing import Any, Generic, TypeVar, Union, get_args, get_origin, get_type_hints

from shacl_oracle.core.errors import InputError, excerpt, nearest, raise_all, unknown
from shacl_oracle.core.interpretations import ReadingFile
from shacl_oracle.replacing.names import (
    CONSTANTS,
    REFUSED_SCHEMAS,
    is_unchanged,
    mentioned,
    replaceable,
    uses,
)
from shacl_spec.toolkit import Conjuncts, Function, Undefined, where

Definition = ast.FunctionDef | ast.AsyncFunctionDef | ast.ClassDef

_LISTED = "`shacl-oracle readings --definitions` lists what can be replaced"
_WHERE = where(lambda self, ctx: iter(())).__code__
_IN_WORDS = {bool: "True or False", frozenset: "a frozenset"}


def parsed(file: ReadingFile) -> ast.Module:
    try:
        compile(file.source, file.path, "exec", dont_inherit=True)  # finds more than parsing does
        return ast.parse(file.source, file.path)
    except (SyntaxError, ValueError, RecursionError, MemoryError) as failure:
        cause = f"this is not Python: {getattr(failure, 'msg', failure) or 'it nests too deeply'}"
        raise InputError(cause, file.path, getattr(failure, "lineno", None)) from None


def replacements(
    file: ReadingFile, tree: ast.Module, scope: Mapping[str, Any], before: Mapping[str, Any]
) -> dict[str, int | None]:
    """The names that the file, having run, gives a meaning of its own, each with its line."""
    lines = {name: node.lineno for node in tree.body for name in _bound(node)}
    found = {n: lines.get(n) for n in scope if n in before and scope[n] is not before[n]}
    mistakes = [*_unknown_originals(tree)]
    for node in tree.body:
        if not isinstance(node, Definition):
            for name in set(_bound(node)).intersection(CONSTANTS):
                callers = " or ".join(_nearest_callers(name))
                cause = f"{name} is a constant, which cannot be replaced; change it in {callers}"
                mistakes.append((cause, node.lineno))
        elif lines[node.name] != node.lineno and node.name in found:
            cause = f"{node.name} is defined again on line {lines[node.name]}"
            mistakes.append((cause, node.lineno))
        elif node.name in found:
            mistakes += _wrong_calls_of_the_original(node)
        elif why := _misnamed(node, tree, set(found)):
            mistakes.append((why, node.lineno))
    raise_all([InputError(cause, file.path, line) for cause, line in mistakes])
    if not found:
        cause = f"it replaces nothing, since nothing in it has a Z name; {_LISTED}"
        raise InputError(cause, file.path, min(lines.values(), default=1))
    return found


def _bound(statement: ast.stmt) -> list[str]:
    if isinstance(statement, Definition):
        return [statement.name]
    stored = (n for n in ast.walk(statement) if isinstance(n, ast.Name))
    return [name.id for name in stored if isinstance(name.ctx, ast.Store)]


def _misnamed(node: Definition, tree: ast.Module, replacing: set[str]) -> str | None:
    """Why a definition that replaces nothing looks as though it was meant to."""
    name = node.name
    if name in REFUSED_SCHEMAS:
        return f"{name} cannot be replaced: {REFUSED_SCHEMAS[name]}"
    if name in uses() and isinstance(node, ast.ClassDef):
        return f"{name} is a data type, which cannot be replaced; {_LISTED}"
    if any(name in mentioned(other) for other in tree.body if other is not node):
        return None  # a helper of the file's own
    if is_unchanged(node):
        return None  # it came along with a copied module
    if name in uses():
        callers = " or ".join(_nearest_callers(name))
        advice = f"copy {callers} too, and what leads from there to it" if callers else _LISTED
        return f"{name} is a helper and not a Z name, so it replaces nothing on its own; {advice}"
    if (near := nearest(name, replaceable(), likeness=0.8)) and near not in replacing:
        return f"{name} replaces nothing, and nothing calls it; did you mean {near!r}?"
    return None


def _nearest_callers(helper: str) -> list[str]:
    reached = {helper}
    while callers := {name for name, used in uses().items() if used & reached} - reached:
        if named := sorted(callers.intersection(replaceable())):
            return named[:3]
        reached |= callers
    return []


def _unknown_originals(tree: ast.Module) -> Iterator[tuple[str, int]]:
    names = (node for node in ast.walk(tree) if isinstance(node, ast.Name))
    if any(name.id == "original" and isinstance(name.ctx, ast.Store) for name in names):
        return  # the file has a variable of that name
    for node in ast.walk(tree):
        match node:
            case ast.Attribute(ast.Name("original"), name) if name in uses().keys() - replaceable():
                yield f"{name} is never replaced, so call it without `original.`", node.lineno
            case ast.Attribute(ast.Name("original"), name) if name not in replaceable():
                yield unknown("definition", name, replaceable()), node.lineno


def _wrong_calls_of_the_original(node: Definition) -> Iterator[tuple[str, int]]:
    """A schema's use of `super`, or a function's call of itself with the same arguments."""
    if isinstance(node, ast.ClassDef):
        for part in ast.walk(node):
            if isinstance(part, ast.Name) and part.id == "super":
                cause = f"super() does not work here; call original.{node.name}.holds(self, ctx)"
                yield cause, part.lineno
        return
    parameters = [parameter.arg for parameter in node.args.args]
    if any(name in parameters for statement in node.body for name in _bound(statement)):
        return
    for call in ast.walk(node):
        if isinstance(call, ast.Call) and [*map(ast.unparse, call.args)] == parameters:
            *path, called = ast.unparse(call.func).split(".")
            if called == node.name and path != ["original"]:
                cause = f"{called} calls itself for ever; the one it replaces is original.{called}"
                yield cause, call.lineno


def function(
    file: ReadingFile, line: int | None, name: str, own: Any, replaced: Any
) -> Callable[..., Any]:
    """The replacement, held to the original's parameters and to the type of its result."""
    if isinstance(own, type) or not callable(own):
        cause = f"{name} is a function, so replace it with def {replaceable()[name].signature}"
        raise InputError(cause, file.path, line)
    _check_parameters(file, line, name, own)
    annotation = get_type_hints(replaced)["return"]
    types = (bool, Undefined) if annotation == Conjuncts else _types(annotation)

    # `__wrapped__` leads to the original, whose signature and annotations are the public ones.
    @wraps(replaced)
    def checked(*arguments: Any, **keywords: Any) -> Any:
        result = own(*arguments, **keywords)
        if isinstance(result, types) and result is not None:
            return result
        if isinstance(result, set) and frozenset in types:
            return frozenset(result)
        if isinstance(result, dict) and Function in types:
            return Function(result)
        if isinstance(result, list) and Iterator in types:
            return iter(result)
        raise InputError(_wrong_result(f"{name} returned", result, types), file.path, line)

    return checked


def _types(annotation: Any) -> tuple[type, ...]:
    if get_origin(annotation) in (Union, UnionType):
        return tuple(kind for member in get_args(annotation) for kind in _types(member))
    return (object,) if isinstance(annotation, TypeVar) else (get_origin(annotation) or annotation,)


def _wrong_result(what: str, result: Any, types: tuple[type, ...]) -> str:
    wanted = " or ".join(_IN_WORDS.get(t, t.__name__) for t in types if t is not Undefined)
    if inspect.isgenerator(result) and bool in types:
        return f"{what} a generator; put @conjunction above a function that yields its conjuncts"
    found = "None" if result is None else excerpt(repr(result))[1:-1]
    return f"{what} {found}, where {wanted} is needed"


def _check_parameters(file: ReadingFile, line: int | None, name: str, own: Any) -> None:
    wanted = replaceable()[name]
    try:
        signature = inspect.signature(own)
    except ValueError:  # a built-in function may not say
        return
    given = list(signature.parameters)
    moved = any(a != b and a in wanted.parameters for a, b in zip(given, wanted.parameters))  # noqa: B905
    try:
        signature.bind(*wanted.parameters)
    except TypeError:
        moved = True
    if moved:
        cause = f"the parameters must be those of {wanted.signature}, not ({', '.join(given)})"
        raise InputError(cause, file.path, line)


def conjuncts(
    file: ReadingFile, line: int | None, own: Any, schema: type
) -> Callable[[Any, Any], Conjuncts]:
    """The predicate of a class that replaces a schema, with each conjunct held to be a truth."""
    name = schema.__name__
    if not (isinstance(own, type) and callable(holds := vars(own).get("holds"))):
        cause = f"{name} is a schema, so replace it with a class that has a method holds(self, ctx)"
        raise InputError(cause, file.path, line)
    included, wanted = (_included(cls) for cls in (own, schema))
    if included not in ([], [name], wanted):
        cause = f"only the predicate of {name} can change: it includes {', '.join(wanted)}"
        raise InputError(cause, file.path, line)
    if new := set(inspect.get_annotations(own)) - {field.name for field in fields(schema)}:
        cause = f"only the predicate of {name} can change: it has no variable {min(new)}"
        raise InputError(cause, file.path, line)
    _check_parameters(file, line, name, holds)
    predicate = holds.__wrapped__ if getattr(holds, "__code__", None) is _WHERE else holds
    line = getattr(getattr(predicate, "__code__", None), "co_firstlineno", line)

    def checked(self: Any, ctx: Any) -> Conjuncts:
        result = predicate(self, ctx)
        for truth in result if inspect.isgenerator(result) else [result]:
            if not isinstance(truth, bool | Undefined):
                cause = _wrong_result(f"{name}.holds gave", truth, (bool,))
                raise InputError(cause, file.path, line)
            yield truth

    return checked


def _included(schema: type) -> list[str]:
    return [base.__name__ for base in schema.__bases__ if base not in (object, Generic)]
