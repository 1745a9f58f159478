"""The one error that bad input raises, and the one warning that doubtful input does."""

import warnings
from collections.abc import Iterable

MOST_QUESTIONS = 10_000_000


class InputError(ValueError):
    """Input that cannot be used. Its text names the place and the cause."""

    def __init__(
        self,
        cause: str,
        file: str | None = None,
        line: int | None = None,
        case: str | None = None,
    ) -> None:
        super().__init__(cause, file, line, case)
        self.cause = cause
        self.file = file
        self.line = line
        self.case = case

    def __str__(self) -> str:
        place = ":".join(str(part) for part in (self.file, self.line) if part is not None)
        case = f"case {self.case}" if self.case else ""
        return ": ".join(part for part in (place, case, self.cause) if part)


class InputWarning(UserWarning):
    """Input that gets a verdict, but probably does not say what its author meant."""

    file: str | None = None
    """The file that its text names, if any."""


def warn(doubt: InputError) -> None:
    """Warn in the words of an error, with its place."""
    warning = InputWarning(str(doubt))
    warning.file = doubt.file
    warnings.warn(warning, stacklevel=3)


class BeyondLimits(str):
    """What the oracle cannot evaluate with any budget, as the argument of an `OutOfBudget`."""

    def __str__(self) -> str:
        return self  # so that it is still recognised as the text of the exception


def raise_all(errors: list[InputError]) -> None:
    """Raise the errors as one, a line each, so that a user can mend them in one go."""
    if len(errors) == 1:
        raise errors[0]
    if errors:
        raise InputError("\n".join([f"{len(errors)} problems", *map(str, errors)]))


def check_count(name: str, value: object) -> None:
    if not (isinstance(value, int) and 1 <= value <= MOST_QUESTIONS):
        raise InputError(f"{name} is a whole number from 1 to {MOST_QUESTIONS:,}, not {value!r}")


def check_types(kind: type[str] | type[int], **optional: object) -> None:
    for name, value in optional.items():
        if not (value is None or isinstance(value, kind)):
            wanted = "text" if kind is str else "a whole number"
            raise InputError(f"{name} is {wanted}, not {type(value).__name__}")


def unknown(what: str, name: str, known: Iterable[str]) -> str:
    """The cause for a name that is not among the known ones, with the nearest of them."""
    names = sorted(known)
    cause = f"unknown {what} {excerpt(name)}"
    if (near := nearest(name, names)) is not None:
        return f"{cause}; did you mean {near!r}?"
    if not names:
        return cause
    return f"{cause}; choose from {', '.join(names[:12])}{', ...' if len(names) > 12 else ''}"


def nearest(name: str, known: Iterable[str], likeness: float = 0.6) -> str | None:
    """The known name that was most likely meant, whatever its case."""
    from difflib import get_close_matches

    folded = {n.casefold(): n for n in sorted(known)}
    near = get_close_matches(name[:200].casefold(), folded, n=1, cutoff=likeness)
    return folded[near[0]] if near else None


def excerpt(text: str) -> str:
    """Users' text, quoted and short enough for a message."""
    return repr(text if len(text) <= 60 else text[:57] + "...")
