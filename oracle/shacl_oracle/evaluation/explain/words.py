"""Spec values as the text of an explanation, kept within a bounded length."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from typing import TypeVar

from shacl_oracle.core.model import Prefixes
from shacl_oracle.formats.output.printer import Printer
from shacl_spec.inference import LabelledTriple
from shacl_spec.rdf import TERM
from shacl_spec.readings import Interpretation
from shacl_spec.syntax import ShapeExpr
from shacl_spec.welldefined import ShapeVerdict, negate

X = TypeVar("X")

LIST_LIMIT = 40
_TEXT_LIMIT = 300


class Words(Printer):
    """A printer that shortens what is long, and counts what it leaves out."""

    def __init__(self, prefixes: Prefixes) -> None:
        super().__init__(prefixes)
        self.omitted: Counter[str] = Counter()

    def some(self, items: Iterable[X], what: str, limit: int = LIST_LIMIT) -> list[X]:
        everything = list(items)
        if len(everything) > limit:
            self.omitted[what] += len(everything) - limit
        return everything[:limit]

    def term(self, term: TERM) -> str:
        return shortened(super().term(term))

    def expression(self, x: ShapeExpr) -> str:
        return shortened(self.expr(x))

    def triples(self, triples: Iterable[LabelledTriple]) -> list[str]:
        return self.some(sorted(map(self.labelled, triples)), "triples")

    def listing(self, triples: Iterable[LabelledTriple]) -> str:
        """A few triples for use in a sentence."""
        texts = sorted(self.statement(t.t) for t in triples)
        more = [f"and {len(texts) - 3} more"] if len(texts) > 4 else []
        return "; ".join(texts[:3] + more if more else texts) or "no triples"

    def verdicts(self, verdicts: Iterable[ShapeVerdict]) -> list[str]:
        ordered = sorted(verdicts, key=lambda verdict: (verdict.T, isinstance(verdict, negate)))
        return self.some(("!" * isinstance(v, negate) + v.T for v in ordered), "labels")

    def typing(self, t: Mapping[TERM, Iterable[ShapeVerdict]]) -> dict[str, list[str]]:
        return {self.term(node): self.verdicts(verdicts) for node, verdicts in t.items()}


def headline(
    reading: Interpretation, pairs: Sequence[tuple[TERM, str]], conforms: bool, words: Words
) -> str:
    """Which typings count under the point `recursion`, and whether they assert the pairs."""
    named = [f"{T} at {words.term(n)}" for n, T in pairs[:4]]
    *first, last = named + [f"{len(pairs) - 4:,} more"] * (len(pairs) > 4)
    asked = f"{', '.join(first)} and {last} together" if first else last
    match reading.recursion:
        case "brave":
            return f"{'A' if conforms else 'No'} valid typing asserts {asked}."
        case "cautious" if conforms:
            return f"Every complete typing asserts {asked}, as this one does."
        case "cautious":
            return f"Some complete typing does not assert {asked}."
        case which:
            return f"The {which} complete typing {'asserts' if conforms else 'lacks'} {asked}."


def shortened(text: str) -> str:
    return text if len(text) <= _TEXT_LIMIT else text[: _TEXT_LIMIT - 3] + "..."
