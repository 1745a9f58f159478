"""The transcription with the replacements of some reading files in force."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import lru_cache
from traceback import extract_tb
from types import SimpleNamespace
from typing import Any

from shacl_oracle.core.errors import InputError
from shacl_oracle.core.interpretations import ReadingFile, files_of
from shacl_oracle.replacing import checks, quantifiers
from shacl_oracle.replacing.names import mentioned, replaceable
from shacl_oracle.replacing.private_copy import NOTATION, PrivateCopy
from shacl_spec.context import wrappable
from shacl_spec.readings import Interpretation
from shacl_spec.toolkit import OutOfBudget, OutsideDomain, forall, where

_WRAPPABLE = wrappable(len).__code__


class Transcription(PrivateCopy):
    """Each file is applied to what the files before it have left."""

    def __init__(self, files: Sequence[ReadingFile]) -> None:
        super().__init__()
        self.replaced: dict[str, tuple[ReadingFile, int | None]] = {}
        """Each name that is replaced, with the file and line that do so."""
        self.mentioned: frozenset[str] = frozenset()
        """Every name that the files use."""
        copied = [name for name in self.spec if name not in NOTATION]
        self._scopes = [vars(self.spec[name]) for name in copied]
        # A file starts with every name that a module has, so a copied definition runs as it is.
        self._predeclared = self.builtins | {
            name: value
            for module in (*map(self.spec.get, NOTATION), *map(self.spec.get, copied))
            for name, value in vars(module).items()
            if not name.startswith("__")
        }
        self._scopes.append(self._predeclared)
        for file in files:
            self._apply(file)
        quantifiers.adapt(self.spec, self.replaced, self._rebind)

    def definition(self, name: str) -> Any:
        """The definition in force."""
        return getattr(self.spec[replaceable()[name].module], name)

    def _apply(self, file: ReadingFile) -> None:
        tree = checks.parsed(file)
        before = {name: self.definition(name) for name in replaceable()}
        originals = {name: _original(definition) for name, definition in before.items()}
        scope: dict[str, Any] = {
            "__builtins__": self._predeclared,
            "__name__": __name__,  # a dataclass needs the name of a module that is loaded
            "__file__": file.path,
            "original": SimpleNamespace(**originals),
        }
        with _blaming([file], OutOfBudget, RecursionError):
            exec(compile(tree, file.path, "exec", dont_inherit=True), scope)
        lines = checks.replacements(file, tree, scope, before)
        for name, line in lines.items():
            own, definition = scope[name], before[name]
            # What the file imported under another name goes on meaning the original.
            aliases = [alias for alias, value in scope.items() if value is definition]
            scope.update(dict.fromkeys(aliases, originals[name]))
            if isinstance(definition, type):
                _replace_predicate(definition, own, checks.conjuncts(file, line, own, definition))
            else:
                checked = checks.function(file, line, name, own, definition)
                engine_wraps = definition.__code__ is _WRAPPABLE
                self._rebind(definition, wrappable(checked) if engine_wraps else checked)
            scope[name] = self.definition(name)
            self.replaced[name] = file, line
        self._scopes.append(scope)
        self.mentioned |= mentioned(tree)

    def _rebind(self, old: Any, new: Any) -> None:
        for scope in self._scopes:
            scope.update({name: new for name, value in scope.items() if value is old})


def _original(definition: Any) -> Any:
    """What `original.NAME` gives. Of a schema, that is the conjuncts that it adds."""
    if not isinstance(definition, type):
        return definition
    holds = vars(definition)["holds"]
    conjuncts = getattr(holds, "__wrapped__", None)
    return SimpleNamespace(
        holds=(lambda self, ctx: forall(conjuncts(self, ctx))) if conjuncts else holds,
        candidates=getattr(definition, "candidates", None),
    )


def _replace_predicate(schema: Any, own: type, conjuncts: Callable[..., Any]) -> None:
    """The class is changed in place, so that the schemas which include it follow."""
    includes_others = hasattr(schema.holds, "__wrapped__")
    for name, member in vars(own).items():
        if not name.startswith("__") and name != "_hash":
            setattr(schema, name, member)
    schema.holds = where(conjuncts) if includes_others else lambda r, ctx: forall(conjuncts(r, ctx))


@lru_cache(maxsize=64)
def transcription_of(files: tuple[ReadingFile, ...]) -> Transcription:
    return Transcription(files)


@contextmanager
def blaming_the_files(reading: Interpretation) -> Iterator[None]:
    """Under a user's reading, an exception becomes an input error at the line that led to it."""
    if files := files_of(reading):
        with _blaming(files):
            yield
    else:
        yield


@contextmanager
def _blaming(files: Sequence[ReadingFile], *even: type[Exception]) -> Iterator[None]:
    try:
        yield
    except (Exception, SystemExit) as failure:
        ours = isinstance(failure, InputError | MemoryError | OutOfBudget | RecursionError)
        if ours and not isinstance(failure, even):
            raise
        raise _blamed(files, failure) from failure


def _blamed(files: Sequence[ReadingFile], failure: BaseException) -> InputError:
    if isinstance(failure.__cause__, StopIteration):  # Python replaces it on leaving a generator
        failure = failure.__cause__
    frames = extract_tb(failure.__traceback__)
    paths = [file.path for file in files]
    inside = [f.name for f in frames if f.name in replaceable()]
    what = ": ".join(filter(None, (type(failure).__name__, str(failure))))
    if isinstance(failure, OutsideDomain):
        what = f"{str(failure) or 'a partial function'} has no value where one is needed"
    if own := [frame for frame in frames if frame.filename in paths]:
        within = f", within {inside[-1]}" if inside and inside[-1] != own[-1].name else ""
        return InputError(what + within, own[-1].filename, own[-1].lineno)
    place = inside[-1] if inside else frames[-1].name
    cause = f"{place} cannot go on with what this reading gives it: {what}"
    return InputError(cause, ", ".join(paths))
