"""Converts between Z's values and Python's, guided only by the annotations of spec/."""

from __future__ import annotations

import keyword
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import fields, is_dataclass
from enum import Enum
from functools import cache
from importlib import import_module
from pathlib import Path
from types import ModuleType, UnionType
from typing import Any, TypeVar, Union, get_args, get_origin, get_type_hints

import shacl_spec
from formulas.paper import Paper
from formulas.values import (
    NoValue,
    Tagged,
    ZValue,
    binding,
    components,
    is_sequence,
    items_of,
    sequence,
    tagged,
)
from shacl_spec.toolkit import Function, Membership, Undefined

SPEC = Path(shacl_spec.__file__).parent


class NotConvertible(Exception):
    """No Python value of the annotated type corresponds to the Z value."""


@cache
def modules() -> list[ModuleType]:
    """The modules of spec/ that transcribe the paper, which leaves out `beyond/`."""
    return [import_module(f"shacl_spec.{file.stem}") for file in sorted(SPEC.glob("[!_]*.py"))]


def python_name(z_name: str) -> str:
    return z_name + "_" if keyword.iskeyword(z_name) else z_name.replace("'", "_")


@cache
def _globals() -> dict[str, Any]:
    return {name: x for module in modules() for name, x in vars(module).items()}


def python_definition(z_name: str) -> Any:
    """What spec/ defines under this name of the paper, or None."""
    return _globals().get(python_name(z_name))


@cache
def hints(annotated: Any) -> dict[str, Any]:
    return get_type_hints(annotated, localns=_globals())


def annotation_of_constant(z_name: str) -> Any:
    """The annotation of a constant in spec/, or None if the name is not that of one."""
    name = python_name(z_name)
    declared = (hints(m)[name] for m in modules() if name in getattr(m, "__annotations__", {}))
    return next(declared, None)


def choices(hint: Any) -> list[Any]:
    """The members of a union, but for `Undefined`, which is no value."""
    union = get_origin(hint) in (Union, UnionType)
    return [each for each in (get_args(hint) if union else [hint]) if each is not Undefined]


def _field_hints(cls: Any) -> dict[str, Any]:
    names = [f.name for f in fields(cls)] if is_dataclass(cls) else cls._fields
    return {name: hints(cls)[name] for name in names}


def _item_hints(hint: Any, count: int) -> Sequence[Any]:
    return get_args(hint)[:1] * count if ... in get_args(hint) else get_args(hint)


class Converter:
    """Takes a class for a constructor or a schema if the paper has its name, or else a product.

    A `NamedTuple` or a string is a member of a given set, which Z cannot look into.
    """

    def __init__(self, paper: Paper) -> None:
        self.paper = paper
        self._z_names = {python_name(name): name for name in [*paper.constructors, *paper.schemas]}
        self._variables = {
            python_name(s): {python_name(v): v for v in paper.variables(s)} for s in paper.schemas
        }
        self.to_python = cache(self._to_python)
        self._objects: dict[tuple[type, Any], ZValue] = {}

    def is_product(self, hint: Any) -> bool:
        if get_origin(hint) is tuple:
            return ... not in get_args(hint)
        return isinstance(hint, type) and is_dataclass(hint) and hint.__name__ not in self._z_names

    def spread(self, values: Sequence[ZValue], parameters: Sequence[Any]) -> list[Any]:
        """Python arguments for Z values. A tuple is spread out, unless a parameter takes it."""
        waiting, arguments = list(values), []
        for hint in parameters:
            while waiting and type(waiting[0]) is tuple and not self.is_product(hint):
                waiting[:1] = waiting[0]
            if waiting:
                arguments.append(self.to_python(waiting.pop(0), hint))
        if waiting:
            raise TypeError("it has fewer parameters than the paper gives it")
        return arguments

    def _to_python(self, value: ZValue, hint: Any) -> Any:
        for choice in choices(hint):
            try:
                return self._as(value, choice)
            except NotConvertible:
                continue
        raise NotConvertible

    def _as(self, value: ZValue, hint: Any) -> Any:
        cls, parameters = get_origin(hint) or hint, get_args(hint)
        if isinstance(hint, TypeVar):
            return value.tag if isinstance(value, Tagged) and value.content == () else value
        if isinstance(value, Tagged):
            return self._object(value, python_definition(str(value.tag)) if hint is Any else cls)
        if cls is Membership:
            parameters = parameters or (Any,)
        if isinstance(value, int) and cls is int:
            return value
        if isinstance(value, tuple) and self.is_product(hint):
            if cls is tuple:
                return tuple(map(self.to_python, value, parameters))
            return self._built(cls, value)
        if not (isinstance(value, frozenset) and parameters):
            raise NotConvertible
        if cls is tuple and is_sequence(value):
            return tuple(self.to_python(x, parameters[0]) for x in items_of(value))
        if issubclass(cls, Mapping) and len(dict(value)) == len(value):
            return Function(self.to_python(pair, tuple[parameters]) for pair in value)  # type: ignore[valid-type]
        if cls is tuple or issubclass(cls, Mapping):
            raise NotConvertible
        return frozenset(self.to_python(x, parameters[0]) for x in value)

    def _object(self, value: Tagged, cls: Any) -> Any:
        if isinstance(value.tag, tuple):
            given = {python_name(name): x for name, x in components(value).items()}
            if not is_dataclass(cls) or given.keys() != _field_hints(cls).keys():
                raise NotConvertible
            return self._built(cls, [given[name] for name in _field_hints(cls)])
        if cls is str:
            return value.tag
        if issubclass(cls, Enum) and value.tag in cls.__members__:
            return cls[value.tag]
        if cls.__name__ != python_name(value.tag):
            raise NotConvertible
        return self._built(cls, [value.content] if len(_field_hints(cls)) == 1 else value.content)

    def _built(self, cls: Any, parts: Sequence[ZValue]) -> Any:
        named = zip(_field_hints(cls).items(), parts, strict=True)
        arguments = {name: self.to_python(part, hint) for (name, hint), part in named}
        try:
            return cls(**arguments)
        except ValueError:
            raise NotConvertible from None

    def to_z(self, x: Any, hint: Any) -> ZValue:
        if isinstance(x, Undefined):
            raise NoValue(x.function)
        if isinstance(x, Tagged | int) or (isinstance(hint, TypeVar) and type(x) is frozenset):
            return x
        if isinstance(x, Enum | str):
            return tagged(x.name if isinstance(x, Enum) else x, ())
        if is_dataclass(x) or hasattr(x, "_fields"):
            if (type(x), x) not in self._objects:
                self._objects[type(x), x] = self._from_object(x)
            return self._objects[type(x), x]
        hint = choices(hint)[0]
        if isinstance(x, tuple):
            items = map(self.to_z, x, _item_hints(hint, len(x)))
            return tuple(items) if self.is_product(hint) else sequence(items)
        if isinstance(x, Mapping):
            return frozenset(tuple(map(self.to_z, pair, get_args(hint))) for pair in x.items())
        if isinstance(x, Iterable):
            return frozenset(self.to_z(member, (*get_args(hint), Any)[0]) for member in x)
        raise TypeError(f"Z has no value like {x!r}")

    def _from_object(self, x: Any) -> ZValue:
        cls = type(x)
        parts = {name: self.to_z(getattr(x, name), h) for name, h in _field_hints(cls).items()}
        if variables := self._variables.get(cls.__name__):
            return binding({variables.get(name, name): part for name, part in parts.items()})
        content = tuple(parts.values())
        if self.is_product(cls):
            return content
        tag = self._z_names.get(cls.__name__, cls.__name__)
        return tagged(tag, content[0] if len(content) == 1 else content)
