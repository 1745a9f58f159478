"""The Python behind each global name of the paper, called with Z's values."""

from __future__ import annotations

import inspect
from collections.abc import Callable, Iterator, Mapping
from functools import cache
from itertools import product
from typing import Any, TypeAlias

from formulas.conversion import (
    Converter,
    NotConvertible,
    annotation_of_constant,
    choices,
    hints,
    python_definition,
)
from formulas.paper import Paper
from formulas.running import SpecRunner, Undecided
from formulas.syntax import name
from formulas.terms import Type
from formulas.universe import Universe
from formulas.values import NoValue, Truth, ZValue, some
from shacl_spec import toolkit
from shacl_spec.context import Context
from shacl_spec.readings import Interpretation


class TranscriptionError(Exception):
    """The Python could not answer a question that the paper lets one ask."""


class OutsideDomain(NoValue):
    """The Python says that the argument is not in the domain, not just that no value is given."""


@cache
def parameters(function: Any) -> dict[str, Any]:
    """The annotations of the parameters that need an argument, other than the context."""
    return {
        spelled: hints(inspect.unwrap(function))[spelled]
        for spelled, parameter in inspect.signature(function).parameters.items()
        if spelled != "ctx" and parameter.default is parameter.empty
    }


@cache
def _takes_context(function: Any) -> bool:
    return "ctx" in inspect.signature(function).parameters


@cache
def _returned(function: Any) -> Any:
    return hints(inspect.unwrap(function))["return"]


def gives_truth(function: Any) -> bool:
    return _returned(function) == toolkit.Conjuncts or choices(_returned(function)) == [bool]


@cache
def role(paper: Paper, defined: str) -> str:
    """How spec/ gives a global name: as a `type`, a `constant`, a `function`, a `test` or `family`.

    A test is a set, as a membership test. A family is a function whose values are such sets.
    """
    python = python_definition(defined)
    if not inspect.isfunction(python):
        return "type" if annotation_of_constant(defined) in (None, TypeAlias) else "constant"
    if paper.source(defined) is None:
        return "test"
    return "family" if gives_truth(python) else "function"


class Transcription:
    """Answers for the paper's global names, in one universe and under one interpretation."""

    def __init__(
        self,
        paper: Paper,
        converter: Converter,
        universe: Universe,
        reading: Interpretation,
        substitutes: Mapping[str, Callable[..., bool]],
    ) -> None:
        self.paper, self.converter, self.universe = paper, converter, universe
        self._substitutes = {
            python_definition(defined): substitute for defined, substitute in substitutes.items()
        }
        self._runner = SpecRunner(reading, self._substitutes)
        self._known: dict[tuple[str, tuple[ZValue, ...]], Any] = {}

    def constant(self, defined: str) -> ZValue:
        return self.converter.to_z(python_definition(defined), annotation_of_constant(defined))

    def admits(self, defined: str, x: ZValue) -> bool:
        try:
            self.converter.to_python(x, python_definition(defined))
        except NotConvertible:
            return False
        return True

    def contains(self, defined: str, values: tuple[ZValue, ...]) -> Truth:
        try:
            return some(map(_truth, self._results(defined, values)))
        except NotConvertible:
            return False

    def apply(self, defined: str, argument: ZValue) -> ZValue:
        missing: NoValue = OutsideDomain(defined)
        try:
            for result in self._results(defined, (argument,)):
                if not isinstance(result, NoValue):
                    return result
                missing = missing if isinstance(result, OutsideDomain) else result
        except NotConvertible:
            raise TranscriptionError(f"the annotations of {defined} exclude an argument") from None
        raise type(missing)(missing.function)

    def _results(self, defined: str, values: tuple[ZValue, ...]) -> list[Any]:
        """A result for each choice of the variables that the paper hides and Python takes."""
        if (defined, values) not in self._known:
            function = python_definition(defined)
            wanted = list(parameters(function).items())
            given = self.converter.spread(values, [hint for _, hint in wanted])
            hidden = product(*(self._choices(*each) for each in wanted[len(given) :]))
            self._known[defined, values] = [self._run(function, *given, *more) for more in hidden]
        results: list[Any] = self._known[defined, values]
        return results

    def _choices(self, spelled: str, hint: Any) -> Iterator[Any]:
        declared = _declaration(self.paper, spelled)
        return (self.converter.to_python(x, hint) for x in self.universe.every(declared))

    def call(self, function: Any, values: tuple[ZValue, ...]) -> ZValue:
        """Calls an axiom's function or, given a schema, its `holds`."""
        if isinstance(function, type):
            try:
                arguments = [self.converter.to_python(values[0], function)]
            except NotConvertible:
                return False
            function = _holds
        else:
            arguments = self.converter.spread(values, list(parameters(function).values()))
        result = self._run(function, *arguments)
        if isinstance(result, NoValue):
            raise result
        return result

    def _run(self, function: Any, *arguments: Any) -> Any:
        """The result as a Z value, or why there is none."""
        if _takes_context(function):
            arguments = (self._runner.ctx, *arguments)
        python = self._substitutes.get(function, function)
        try:
            return self._runner.call(
                lambda: self.converter.to_z(python(*arguments), _returned(function))
            )
        except NoValue as missing:
            return NoValue(missing.function)
        except toolkit.OutsideDomain:
            return OutsideDomain(function.__name__)
        except Undecided:
            raise
        except Exception as error:
            raise TranscriptionError(f"{function.__name__} raised {error!r}") from error


def _holds(ctx: Context, binding: Any) -> toolkit.Truth:
    truth: toolkit.Truth = binding.holds(ctx)
    return truth


def _truth(result: Any) -> Truth:
    return None if isinstance(result, NoValue) else result


@cache
def _declaration(paper: Paper, spelled: str) -> Type:
    """The type of the first schema variable of this name."""
    for schema in paper.schemas:
        if spelled in paper.variables(schema) and not paper.formals(schema):
            return paper.text([name(schema)], {})[1][spelled].type
    raise TranscriptionError(f"the parameter {spelled} is no variable of the paper")
