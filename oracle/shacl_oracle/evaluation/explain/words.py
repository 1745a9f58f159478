"""Spec values in the user's own terms, kept within a bounded length."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, TypeVar, cast

from shacl_oracle.core.model import Json, Prefixes
from shacl_oracle.core.origins import Origin, Origins
from shacl_oracle.evaluation.definitions.showing import text
from shacl_oracle.evaluation.explain.cause import Declared, Failure, Quote, Subject
from shacl_oracle.evaluation.explain.rule_parts import Part
from shacl_oracle.formats.output.printer import Printer
from shacl_oracle.formats.output.quotations import one_line
from shacl_oracle.formats.shex.model import START, Reference
from shacl_spec.inference import LabelledTriple
from shacl_spec.rdf import TERM, Iri, Lit, Statement
from shacl_spec.readings import Interpretation
from shacl_spec.syntax import ShapeExpr
from shacl_spec.welldefined import ShapeVerdict, negate

if TYPE_CHECKING:
    from shacl_oracle.formats.shex.reading import ShexSchema

X = TypeVar("X")

LIST_LIMIT = 40
_TEXT_LIMIT = 300


class Words(Printer):
    """A printer that shortens what is long, and counts what it leaves out.

    Given the origins of a translation from ShEx, it shows nothing that the translation added.
    """

    def __init__(self, prefixes: Prefixes, origins: Origins | None = None) -> None:
        super().__init__(prefixes)
        self.origins = origins
        self.shex = cast("ShexSchema", origins.schema) if origins and origins.schema.shex else None
        """The user's schema, if it is ShEx."""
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

    def is_own(self, t: Statement) -> bool:
        """Whether the triple is in the user's graph, and so is no probe."""
        return not self.origins or t[1] != self.origins.probe

    def triples(self, triples: Iterable[LabelledTriple]) -> list[str]:
        return self.some(sorted(self.labelled(t) for t in triples if self.is_own(t.t)), "triples")

    def listing(self, triples: Iterable[LabelledTriple]) -> str:
        """A few triples for use in a sentence."""
        return few(sorted(self.statement(t.t) for t in triples), "; ") or "no triples"

    def subject(self, label: str) -> Subject:
        """What the user knows a rule's label as."""
        if not (self.origins and self.shex):
            return label
        rule = self.origins.labels[label]
        own = self.origins.asked.get(label)
        if own == START and isinstance(start := self.shex.meaning(START)[START], Reference):
            return Declared(start.label)
        if own or rule.declared or rule.form == "descendants":
            return Declared(own or rule.origin.owner)
        return label

    def name(self, subject: Subject) -> str:
        """A shape as a sentence names it: as the schema writes it, or by its place."""
        if isinstance(subject, str):
            subject = self.subject(subject)
        if not (self.origins and self.shex):
            return str(subject)
        if isinstance(subject, Declared):
            return self.shex.spelled(subject.label)
        if isinstance(subject, str):
            shape = self.origins.labels[subject].shape
            return self.name(shape) if shape else self.origins.name(subject)
        origin = subject.origin
        if not (span := origin.span):
            return f"a shape in {self.shex.spelled(origin.owner)}"
        start, end = span.text.rfind("\n", 0, span.start) + 1, span.text.find("\n", span.start)
        shares_its_line = span.text.count("{", start, end if end >= 0 else None) > 1
        column = f", column {span.start - start + 1}" * (shares_its_line and span.keeps_lines)
        return f"the shape at line {origin.line}{column}" + f" of {span.file}" * bool(span.file)

    def shape(self, subject: Subject) -> str:
        """A shape as a `shape` field names it, so that `--shape` takes it back if it has a name."""
        if isinstance(subject, str):
            subject = self.subject(subject)
        if self.shex and isinstance(subject, Declared):
            return self.shex.shown(subject.label)
        return self.name(subject)

    def pair(self, pair: Failure) -> Json:
        return {"node": self.term(pair[0]), "shape": self.shape(pair[1])}

    def quote(self, part: Part) -> Quote:
        return self.quoted(part.origin) if part.origin else Quote(self.expression(part.x))

    def quoted(self, origin: Origin | None) -> Quote:
        if origin is None:
            return Quote(None)
        ancestor = origin.ancestor and self.shape(Declared(origin.ancestor))
        span = origin.span
        source = span and span.text[span.start : min(span.end, span.start + _TEXT_LIMIT + 1)]
        return Quote(shortened(source) if source else None, origin.line, origin.file, ancestor)

    def quoted_rule(self, label: str) -> Quote:
        return self.quoted(self.origins.labels[label].origin if self.origins else None)

    def source(self, part: Part) -> str:
        """A part of a rule on one line: in ShEx the user's text, and otherwise the notation."""
        if not self.shex:
            return self.expression(part.x)
        if source := self.quote(part).source:
            return one_line(source)
        return ", ".join(dict.fromkeys(self.term(each.dp.p) for each in part.constraints))

    def is_named(self, label: str) -> bool:
        """Whether the label stands for a declaration or for an inline shape of the user's."""
        if not (self.origins and self.shex):
            return True
        is_inline_shape = self.origins.labels[label].form == "shape"
        return is_inline_shape or isinstance(self.subject(label), Declared)

    def is_said(self, verdict: ShapeVerdict) -> bool:
        """Whether it is true of a shape of the user's. A parent's own rule failing says nothing."""
        if self.origins and self.shex and isinstance(verdict, negate):
            rule = self.origins.labels[verdict.T]
            if rule.declared and self.shex.hierarchy.children(rule.origin.owner):
                return rule.form == "descendants"
        return self.is_named(verdict.T)

    def arguments(self, values: Iterable[object]) -> str:
        """Those of a Z function. Of a translation, only the user's nodes and triples are shown."""

        def own(x: object) -> bool:
            if isinstance(x, LabelledTriple):
                return self.is_own(x.t)
            return isinstance(x, Iri | Lit)

        shown = (text(x, self) if own(x) or not self.shex else "..." for x in values)
        return ", ".join(map(shortened, shown))

    def verdict(self, verdict: ShapeVerdict) -> str:
        return "!" * isinstance(verdict, negate) + self.shape(verdict.T)

    def verdicts(self, verdicts: Iterable[ShapeVerdict]) -> list[str]:
        named = (verdict for verdict in verdicts if self.is_said(verdict))
        ordered = sorted(named, key=lambda verdict: (verdict.T, isinstance(verdict, negate)))
        return list(dict.fromkeys(map(self.verdict, self.some(ordered, "labels"))))

    def typing(self, t: Mapping[TERM, Iterable[ShapeVerdict]]) -> dict[str, list[str]]:
        return {self.term(node): self.verdicts(verdicts) for node, verdicts in t.items()}


def located(quote: Quote) -> Json:
    """The fields that say where a constraint stands. `line` and `source` are always there."""
    fields = quote._asdict().items()
    return {"line": quote.line, "source": quote.source} | {k: v for k, v in fields if v}


def headline(
    reading: Interpretation, pairs: Sequence[tuple[TERM, str]], conforms: bool, words: Words
) -> str:
    """Which typings count under the point `recursion`, and whether they assert the pairs."""
    if words.shex and reading.recursion == "greatest" and len(pairs) == 1:
        verb = "conforms" if conforms else "does not conform"
        return f"{words.term(pairs[0][0])} {verb} to {words.name(pairs[0][1])}."
    named = [f"{words.name(T)} at {words.term(n)}" for n, T in pairs[:4]]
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


def few(texts: Sequence[str], separator: str = ", ") -> str:
    """At most four items, the last of which may count the rest."""
    return separator.join([*texts[:3], f"and {len(texts) - 3:,} more"] if texts[4:] else texts)


def shortened(text: str) -> str:
    return text if len(text) <= _TEXT_LIMIT else text[: _TEXT_LIMIT - 3] + "..."
