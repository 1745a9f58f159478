"""Measures the check: does it fail under `z` when one operator is changed, on either side?"""

from __future__ import annotations

import inspect
import re
import signal
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import reduce
from importlib import import_module
from random import Random
from types import CodeType
from typing import Any

from mutation.branches import runs_under
from mutation.mutants import Mutant, modules, mutants

from formulas.checking import Checker
from formulas.claims import is_validity_axiom, title
from formulas.definitions import owners
from formulas.editions import Z
from formulas.paper import Paper

SWAPS = {
    **{"=": r"\neq", r"\in": r"\notin", r"\notin": r"\in", r"\leq": "<", ">": r"\geq"},
    **{r"\subseteq": r"\subset", r"\subset": "=", r"\disjoint": r"\lnot \disjoint"},
    **{r"\land": r"\lor", r"\lor": r"\land", r"\implies": r"\land", r"\iff": r"\lor", r"\lnot": ""},
    **{r"\forall": r"\exists", r"\exists": r"\forall", r"\exists_1": r"\forall"},
    **{r"\cup": r"\cap", r"\cap": r"\cup", r"\setminus": r"\cup", r"\bigcup": r"\bigcap"},
    **{r"\cat": r"\oplus", r"\oplus": r"\cup", r"\plus": "", r"\pfun": r"\fun"},
    **{r"\seq_1": r"\seq", r"\seq": r"\seq_1", r"\nat_1": r"\nat", r"\nat": r"\nat_1"},
}
"""Each keeps the formula well typed."""

_TOKEN = re.compile(r"\\\\|::=|==|[=>]|\\[a-z]+(?:_1)?")
_NOT_THE_PAPERS = ("toolkit.py", "vague.py", "context.py", "readings.py")
_ELSEWHERE = 3
"""How many paragraphs of other sections are checked again after a change."""
_SECONDS = 60

FALSE, GAP = "a formula is false", "a formula is not covered"
ENDLESS, UNNOTICED = "the run does not end", "unnoticed"


@dataclass(frozen=True)
class Change:
    what: str
    outcome: str


def of_paper(checker: Checker, count: int) -> tuple[int, Iterator[Change]]:
    """How many changes the amended paper could have, and the outcomes of a sample of them."""
    paragraphs = checker.amended.paper.paragraphs
    sites = [
        (position, token)
        for position, paragraph in enumerate(paragraphs)
        for token in _TOKEN.finditer(paragraph.source)
        if token[0] in SWAPS and not paragraph.withdrawn
    ]

    def tried(position: int, token: re.Match[str]) -> Change:
        old = paragraphs[position]
        before, after = old.source[: token.start()], old.source[token.end() :]
        new = old.rewritten(f"{before} {SWAPS[token[0]]} {after}")
        checker.pool.evaluator.cache_clear()
        line = old.line + before.count("\n")
        what = f"line {line}, {title(old)}: {token[0]} -> {SWAPS[token[0]] or 'nothing'}"
        changed = Paper([new if p is old else p for p in paragraphs])
        return Change(what, _outcome(checker, changed, [position]))

    return len(sites), (tried(*site) for site in _sample(checker, sites, count))


def of_spec(checker: Checker, count: int) -> tuple[int, Iterator[Change]]:
    """The same for spec/: the branches that `z` runs, in the paper's definitions and their helpers.

    The toolkit and `beyond/` have no formulas.
    """
    owned = owners(checker.amended.paper.paragraphs)
    files = [file for file in modules() if "/" not in file and file not in _NOT_THE_PAPERS]
    every = [
        mutant
        for file in files
        for mutant in runs_under(Z, mutants(file))
        if mutant.function.split(".")[0] in owned
    ]
    sample = _sample(checker, every, count)
    return len(every), (Change(mutant.key, outcome_of(checker, mutant)) for mutant in sample)


def outcome_of(checker: Checker, mutant: Mutant) -> str:
    paper = checker.amended.paper
    for number in range(checker.pool.size.universes):
        checker.pool.universe(number)  # drawn before the change, which could break the drawing
    checker.pool.forget()
    try:
        with in_force(mutant):
            return _outcome(checker, paper, owners(paper.paragraphs)[mutant.function.split(".")[0]])
    finally:
        checker.pool.forget()


def _sample(checker: Checker, population: list[Any], count: int) -> list[Any]:
    """A smaller sample is the start of a larger one."""
    random = Random(f"changes {checker.pool.size.seed}")
    return random.sample(population, len(population))[:count]


@contextmanager
def in_force(mutant: Mutant) -> Iterator[None]:
    """Swaps the function's code in place, so that whatever has imported it sees the change."""
    path = mutant.function.split(".")
    module = import_module(f"shacl_spec.{mutant.file.removesuffix('.py')}")
    function: Any = inspect.unwrap(reduce(getattr, path, module))  # type: ignore[arg-type]
    function = getattr(function, "__func__", function)
    code = compile(mutant.source(), mutant.file, "exec", dont_inherit=True)
    for part in path:
        code = next(c for c in code.co_consts if isinstance(c, CodeType) and c.co_name == part)
    original, function.__code__ = function.__code__, code
    try:
        yield
    finally:
        function.__code__ = original


def _affected(paper: Paper, changed: Sequence[int]) -> list[int]:
    """The changed paragraphs, those of their sections that mention them, and a few elsewhere.

    Checking fewer than all can only lower the number of changes that are noticed.
    """
    paragraphs = paper.paragraphs
    names = {name for position in changed for name in paragraphs[position].names}
    sections = {paragraphs[position].section for position in changed}
    users = [i for i, p in enumerate(paragraphs) if names & paper.mentions(p)]
    near = [i for i in users if paragraphs[i].section in sections and not paragraphs[i].schema]
    far = [i for i in users if paragraphs[i].section not in sections]
    composed = paragraphs.index(paper.home["validTypings"])
    found = [*sorted(changed, key=composed.__eq__), *near, *far[:_ELSEWHERE]]  # the slow one later
    if any(is_validity_axiom(paper, paragraphs[i]) for i in found):
        found.append(composed)
    return list(dict.fromkeys(found))


class _Endless(BaseException):
    pass


def _interrupt(*_: object) -> None:
    raise _Endless


def _outcome(checker: Checker, paper: Paper, changed: Sequence[int]) -> str:
    edition = replace(checker.amended, paper=paper)
    signal.signal(signal.SIGPROF, _interrupt)
    try:
        for position in _affected(checker.amended.paper, changed):
            signal.setitimer(signal.ITIMER_PROF, _SECONDS)
            result = checker.check(edition, paper.paragraphs[position])
            if result.false or result.gaps:
                return FALSE if result.false else GAP
        return UNNOTICED
    except _Endless:
        checker.pool.forget()
        return ENDLESS
    finally:
        signal.setitimer(signal.ITIMER_PROF, 0)
