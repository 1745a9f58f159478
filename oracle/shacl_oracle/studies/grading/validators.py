"""The three ways to name a validator: a known name, a command, or a Python function."""

import os
from collections.abc import Callable, Sequence
from typing import TypeAlias

from shacl_oracle.core.errors import InputError, excerpt
from shacl_oracle.core.model import Json, Question, Result
from shacl_oracle.studies.grading import adapters
from shacl_oracle.studies.grading.process import Program
from shacl_oracle.studies.grading.protocol import (
    VERSIONS,
    Reply,
    beyond_version_1,
    reply_of,
    request,
)

ValidatorInput: TypeAlias = str | Sequence[str | os.PathLike[str]] | Callable[[Json], str | bool]

LONGEST_TIMEOUT = 86_400
NOT_SENT = "version 1 of the protocol cannot say"


class Validator:
    """Puts questions to a validator, except those that its version of the protocol cannot express.

    A question after `close` starts the validator again.
    """

    def __init__(self, given: ValidatorInput, seconds: float, version: int | None) -> None:
        if not (isinstance(seconds, int | float) and 0 < seconds <= LONGEST_TIMEOUT):
            raise InputError("the timeout is a number of seconds, above 0 and at most a day")
        if version not in (None, *VERSIONS):
            raise InputError(f"the protocol's version is {' or '.join(map(str, VERSIONS))}")
        self.built_in = isinstance(given, str)
        self.version = version or VERSIONS[-1 if self.built_in else 0]
        self._adapter = _Function(given) if callable(given) else Program(_command(given), seconds)
        self.name = given if isinstance(given, str) else self._adapter.name
        self._asked = 0

    def ask(self, question: Question) -> Reply:
        if self.version == 1 and (what := beyond_version_1(question)):
            return Reply("unsupported", f"{NOT_SENT} {what}")
        self._asked += 1
        return self._adapter.ask(request(self._asked, question, self.version))

    @property
    def start_error(self) -> str | None:
        return self._adapter.start_error

    def close(self) -> None:
        self._adapter.close()


def _command(given: str | Sequence[str | os.PathLike[str]]) -> list[str]:
    if isinstance(given, str):
        return adapters.command_for(given)
    words = given if isinstance(given, Sequence) else ()
    if not words or not all(isinstance(word, str | os.PathLike) for word in words):
        raise InputError("a validator is a name, a command as a list of words, or a function")
    return [os.fspath(word) for word in words]


class _Function:
    start_error = None

    def __init__(self, function: Callable[[Json], str | bool]) -> None:
        self._function = function
        self.name: str = getattr(function, "__name__", type(function).__name__)

    def ask(self, request: Json) -> Reply:
        try:
            verdict: object = self._function(request)
        except Exception as failure:
            return reply_of("error", f"{type(failure).__name__}: {failure}", "")
        if isinstance(verdict, Result):
            verdict = verdict.verdict
        if isinstance(verdict, bool):
            return Reply("conforms" if verdict else "fails")
        return reply_of(verdict, None, excerpt(str(verdict)))

    def close(self) -> None:
        pass
