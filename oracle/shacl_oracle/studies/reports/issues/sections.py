"""The sections of an issue report, whether on a finding or on a user's own case."""

import shlex
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from shacl_oracle.core.expressions import parts
from shacl_oracle.core.model import Case, diverge
from shacl_oracle.core.version import VERSION
from shacl_oracle.formats.output.cases import shex_labels
from shacl_oracle.formats.output.tables import Markup
from shacl_oracle.studies.reports.document import (
    Block,
    Code,
    Drawing,
    Heading,
    Note,
    Quote,
    Table,
    Unintended,
    code,
    listed,
)
from shacl_oracle.studies.reports.issues.prose import Prose
from shacl_oracle.studies.reports.issues.sources import SOURCES, STATUSES
from shacl_oracle.studies.reports.names import sections
from shacl_spec import constraints as c
from shacl_spec import syntax as s
from shacl_spec.readings import FLAGGED, POINTS, PROFILE_MEANINGS

BACKGROUND = (
    "The 2015 draft is the W3C editor's draft Core SHACL Semantics, by Iovka Boneva and Eric "
    "Prud'hommeaux. It is the ancestor of ShEx, and not today's SHACL. The paper is Arthur Ryman's "
    "specification of it in Z. Verdicts are computed by "
    f"shacl-oracle {VERSION}, which runs that Z."
)
_VERDICT_NOTES = {
    "ill-formed": "`ill-formed` means that a label has no rule, or two",
    "ill-defined": "`ill-defined` means that the schema is refused",
    "undefined": "`undefined` means that the text gives no answer",
}


def asked(case: Case) -> str:
    pairs = [f"{node} as {shape}" for node, shape in ((case.node, case.shape), *case.also)]
    return " and ".join(pairs) + " together" * bool(case.also)


def example(cases: Sequence[Case], verdicts: Mapping[str, Sequence[str]]) -> list[Block]:
    """The schema and graph that the cases share, and their verdicts under each caption.

    The last caption is that of the intended verdicts.
    """
    *_, intended = verdicts.values()
    verdicts = {caption: mark_unintended(got, intended) for caption, got in verdicts.items()}
    first = cases[0]
    singly = {case.question.pairs[0] for case in cases if not case.also}
    questions = [
        "together" if case.also and singly.issuperset(case.question.pairs) else asked(case)
        for case in cases
    ]
    rows = [["question", *verdicts], *zip(questions, *verdicts.values(), strict=True)]
    # With many captions the table would be too wide for a mail or a phone.
    head, *body = zip(*rows, strict=True) if len(verdicts) > 3 else rows
    why = " ".join(filter(None, (case.why for case in cases)))
    shown = {verdict for column in verdicts.values() for verdict in column}
    key = [*dict.fromkeys(_symbols(first)), *(n for v, n in _VERDICT_NOTES.items() if v in shown)]
    return [
        Code(f"{first.schema.strip()}\n\n{first.graph.strip()}"),
        Drawing(cases),
        *([why] if why else []),
        Table(head, body),
        Note(f"Here {'; '.join(key)}."),
    ]


def mark_unintended(verdicts: Sequence[str], intended: Sequence[str]) -> list[str]:
    """The verdicts, with those that are not the intended ones marked."""
    pairs = zip(verdicts, intended, strict=True)
    return [got if got == wanted else Unintended(got) for got, wanted in pairs]


def _symbols(case: Case) -> Iterator[str]:
    """A phrase on each piece of notation that the case uses, for a reader who does not know it."""
    if shex_labels(case.question):
        yield "the schema is in ShEx, and is judged by its translation into the 2015 rules"
        return
    yield "`p::C` asks for exactly one `p` whose value is in `C`"
    for _, d, conditions in case.question.schema:
        if isinstance(d, s.open):
            yield "an `open` shape ignores the properties that it does not mention"
        else:
            yield "a `close` shape refuses the properties that it does not mention"
        if isinstance(d, s.open) and any(d.o):
            yield "`open {p}` includes `p`, so values of it that match nothing are tolerated"
        if conditions:
            yield "`%` starts an extension condition"
        for x in parts(d.x):
            if isinstance(x, s.someOf | s.oneOf):
                yield "`|` is some-of" if isinstance(x, s.someOf) else "`@` is one-of (•)"
            if isinstance(x, s.triple) and c.InverseTripleConstraint(x.dtc):
                yield "`^p` is about incoming triples"
            if isinstance(x, s.triple) and isinstance(x.dtc.C, c.nor | c.nand):
                yield "`p::!T` asks for a value that lacks the shape `T`"
            if isinstance(x, s.triple | s.repetition) and x.c not in (c.one, c.none):
                yield "`[m;M]` means from m to M times"


def where(text: Prose) -> list[Markup]:
    found = {}
    for source, place in text.places.items():
        link = SOURCES[source].link_to(place.lines)
        words = (f"{link}: {place.at}.", STATUSES.get(place.status), place.says)
        found[source] = Markup(" ".join(filter(None, words)))
    if text.definitions or text.section:
        found["paper"] = _in_the_paper(text)
    return list(found.values())


def _in_the_paper(text: Prose) -> Markup:
    numbers: dict[str, list[str]] = {}
    for name in text.definitions:
        numbers.setdefault(sections()[name], []).append(code(name))
    places = [f"{listed(names)} in section {number}" for number, names in numbers.items()]
    point = POINTS.get(text.name)
    flag = f" It raises this in section {point.section}." if point and point.kind == FLAGGED else ""
    at = "; ".join(places) or f"section {text.section}"
    return Markup(f"{SOURCES['paper'].link}: {at}.{flag}")


def replacement(text: Prose) -> Iterator[Block]:
    for source, place in text.places.items():
        if place.edit:
            yield Markup(f"{place.edit}:")
            language = "latex" if source == "paper" else "text"
            yield Quote(place.text) if place.text else Code(place.formula, language)


@dataclass(frozen=True)
class Reach:
    """How many questions of a sample a reported problem affects."""

    count: int
    total: int
    undecided: int
    moves: Mapping[tuple[str, str], int] = field(default_factory=dict)

    @classmethod
    def of(cls, pairs: Sequence[tuple[str, str]]) -> "Reach":
        """Count the changes, given each question's verdict before and after the replacement."""
        moves = Counter(pair for pair in pairs if diverge(*pair))
        undecided = sum("undecided" in pair for pair in pairs)
        return cls(moves.total(), len(pairs), undecided, dict(moves.most_common()))

    def among(self, what: str) -> str:
        undecided = f" ({self.undecided:,} undecided)" if self.undecided else ""
        return f"{self.count:,} of {self.total:,} {what}{undecided}"


def both(corpus: Reach, drawn: Reach) -> str:
    return f"{corpus.among('corpus cases')} and {drawn.among('generated questions')}"


def changed(a: str, b: str, corpus: Reach, drawn: Reach) -> Markup:
    moves = [f"{count} from {code(x)} to {code(y)}" for (x, y), count in corpus.moves.items()]
    detail = f" In the corpus it takes {listed(moves)}." if moves else ""
    return Markup(
        f"Going from {code(a)} to {code(b)} changes the verdicts of {both(corpus, drawn)}.{detail}"
    )


def compare_command(cases: Sequence[Case], names: Sequence[str], *paths: str) -> str:
    ids = [word for case in cases for word in ("--case", case.id)]
    choices = [word for name in names for word in ("-i", name)]
    return shlex.join(["shacl-oracle", "compare", *paths, *ids, *choices, "--explain"])


def reproduce(command: str) -> list[Block]:
    return [Heading("To reproduce"), Code(command, "sh")]


def background(names: Iterable[str], seed: int, version: str) -> Note:
    profiles = dict.fromkeys(name.split("+")[0].strip() for name in names)
    meanings = [f"{code(name)}: {PROFILE_MEANINGS[name]}" for name in profiles]
    return Note(
        f"{BACKGROUND} {' '.join(meanings)} `+point=reading` changes one reading. The corpus and "
        f"the generated questions (seed {seed}, Hypothesis {version}) favour awkward cases, so "
        "their counts do not estimate real use. Some verdicts come from a solver that is tested "
        "against the Z."
    )
