"""A second instance of the transcription's modules, which can be changed on its own.

The modules are run again, with an `import` that leads to one another's copies. Data types such as
`Iri` and `oneOf` stay shared, so that questions and results pass freely between the two instances.
"""

import builtins
import threading
from collections.abc import Sequence
from dataclasses import fields
from importlib import import_module
from types import ModuleType
from typing import Any

from shacl_oracle.replacing.names import spec_sources
from shacl_spec.dependencies import DiGraph

NOTATION = ("readings", "context", "toolkit", "vague")
"""These modules define no Z name and use none, so they are not copied."""


class PrivateCopy:
    def __init__(self) -> None:
        self._copied = {f"shacl_spec.{name}" for name in spec_sources() if name not in NOTATION}
        self._modules: dict[str, ModuleType] = {}
        self._lock = threading.RLock()
        self.builtins: dict[str, Any] = {**vars(builtins), "__import__": self._import}
        """Code that runs with these imports from the copy."""
        self.spec = {name: self._module(f"shacl_spec.{name}") for name in spec_sources()}

    def modules(self, *originals: ModuleType) -> list[Any]:
        """Copies of modules that call the transcription, so that they call this copy of it."""
        with self._lock:
            self._copied.update(module.__name__ for module in originals)
            return [self._module(module.__name__) for module in originals]

    def _module(self, name: str) -> Any:
        original = import_module(name)
        if name not in self._copied:
            above = any(copied.startswith(f"{name}.") for copied in self._copied)
            return _Package(self, original) if above else original
        if name not in self._modules:
            copy = self._modules[name] = ModuleType(name)
            vars(copy)["__builtins__"] = self.builtins
            loader: Any = original.__loader__
            exec(loader.get_code(name), vars(copy), _SharingTypes(copy, original))  # type: ignore[arg-type]
        return self._modules[name]

    def _import(
        self,
        name: str,
        globals: Any = None,
        locals: Any = None,
        fromlist: Sequence[str] = (),
        level: int = 0,
    ) -> Any:
        if level:
            raise ImportError("a reading file is in no package, so it has no relative imports")
        builtins.__import__(name, fromlist=fromlist)
        with self._lock:
            return self._module(name if fromlist else name.partition(".")[0])


class _Package:
    """A package, with each copied module in place of its original."""

    def __init__(self, copy: PrivateCopy, original: ModuleType) -> None:
        self._copy, self._original = copy, original

    def __getattr__(self, name: str) -> Any:
        found = getattr(self._original, name)
        return self._copy._module(found.__name__) if isinstance(found, ModuleType) else found


class _SharingTypes:
    """The top-level scope of a module being copied. It swaps each data type for the original."""

    def __init__(self, copy: ModuleType, original: ModuleType) -> None:
        self._names, self._original = vars(copy), original

    def __getitem__(self, name: str) -> Any:
        return self._names[name]

    def __setitem__(self, name: str, value: Any) -> None:
        module = self._original.__name__
        if isinstance(value, type) and (value.__module__, value.__name__) == (module, name):
            original = getattr(self._original, name)
            if not module.startswith("shacl_spec."):
                value = original if issubclass(value, Exception) else value
            elif hasattr(value, "holds") and original is not DiGraph:
                _equate_with_other_copies(value)
            else:
                value = original
        self._names[name] = value


def _equate_with_other_copies(schema: Any) -> None:
    """A schema is copied for its predicate. Its bindings stay comparable across readings."""
    within_the_copy = schema.__eq__

    def equal(a: Any, b: Any) -> Any:
        if type(a) is type(b):
            return within_the_copy(a, b)
        return type(a).__name__ == type(b).__name__ and all(
            getattr(a, field.name) == getattr(b, field.name) for field in fields(a)
        )

    schema.__eq__ = equal
