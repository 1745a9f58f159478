"""Holds the paragraphs of each edition against the Python, under that edition's interpretation."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from formulas import composition
from formulas.claims import Claim, claims, title
from formulas.composition import Composition
from formulas.definitions import definitions, owners
from formulas.editions import (
    DEFECTS,
    MISPRINTS,
    OTHER_READINGS,
    PRINTED,
    TREE_AT,
    Edition,
    Z,
    edition,
    readings_of,
    toggled,
)
from formulas.substitutes import emptied, some_typings
from formulas.syntax import PaperError, Paragraph
from formulas.trials import Substitution, Tally, Trial, UniversePool
from shacl_oracle.studies.reports.issues.amendments import Amendment

ILL_TYPED = (AttributeError, LookupError, RecursionError, TypeError, ValueError)
"""The paper's types are trusted, not checked. These are raised where that trust is misplaced."""

NEVER_FALSE = ("MatchingOpenRest_axiom", "PartitionNeigh_axiom")
"""These axioms are theorems. Every other must be seen both true and false."""

_FALSE_UNDER = {"f_axiom": ("extension-true", "violated")}
"""`z` derives `violatedBy` from `f` so as to meet their axiom, which only this reading breaks."""

_TOO_WEAK_FOR = {"valid-typings": "validTypings", "extension-oracle": "violatedBy"}
"""No formula is false without these amendments. The fault is that this set could be empty."""

_PERSISTENCE = 20
"""An expected failure is looked for this many times as long."""


@dataclass(frozen=True)
class Checked:
    """A claim and its instances. In an agreement, an instance may be false on both sides."""

    label: str
    is_agreement: bool
    tally: Tally


@dataclass
class Result:
    """A paragraph. It is `false` if a claim fails, and has `gaps` where nothing was shown."""

    edition: Edition
    paragraph: Paragraph
    checked: list[Checked] = field(default_factory=list)
    false: list[str] = field(default_factory=list)
    gaps: list[str] = field(default_factory=list)


class Checker:
    """Makes the editions of one printed paper, and checks them in one pool of universes."""

    def __init__(self, pool: UniversePool, printed: Sequence[Paragraph]) -> None:
        self.pool, self.printed = pool, printed
        self.amended = edition("amended", printed, DEFECTS + MISPRINTS, Z)

    @cached_property
    def as_printed(self) -> Edition:
        return edition("as printed", self.printed, [*DEFECTS, TREE_AT], PRINTED)

    def agenda(self) -> Iterator[tuple[Edition, Paragraph]]:
        """Two whole editions, and then what each amendment on a point bears on."""
        for whole in (self.amended, self.as_printed):
            yield from ((whole, paragraph) for paragraph in whole.paper.paragraphs)
        for amendment in OTHER_READINGS + MISPRINTS:
            other = toggled(self.printed, amendment)
            yield from ((other, paragraph) for paragraph in concerned(other, amendment))

    def check(self, edition: Edition, paragraph: Paragraph, persistence: int = 1) -> Result:
        """Tries the paragraph's claims, up to the first that fails."""
        result = Result(edition, paragraph)
        try:
            for checked in self._trials(edition, paragraph, persistence):
                result.checked.append(checked)
                if checked.tally.failure:
                    result.false.append(f"{checked.label}: {checked.tally.failure}")
                    break
                result.gaps += self._gaps(result, checked)
        except PaperError as error:
            result.gaps.append(str(error))
        except ILL_TYPED:
            result.gaps.append("it cannot be evaluated; it may be ill typed or circular")
        return result

    def _trials(
        self, edition: Edition, paragraph: Paragraph, persistence: int
    ) -> Iterator[Checked]:
        if _is_composed(paragraph):
            tally = Composition(self.pool, edition.paper, edition.reading).run()
            yield Checked(composition.LABEL, True, tally)
            if edition.reading not in (Z, PRINTED):
                return  # its other claims are slow, and no point bears on them
        substitution = None if "validTypings" in paragraph.names else some_typings
        for claim in claims(edition.paper, paragraph):
            trial = Trial(self.pool, edition.paper, claim, edition.reading, substitution)
            tally = trial.run(persistence)
            if edition.reading == Z and _is_axiom(paragraph, claim):
                if claim.label in _FALSE_UNDER:
                    trial = replace(trial, reading=Z.but(*_FALSE_UNDER[claim.label]))
                trial.seek(tally, [True] if claim.label in NEVER_FALSE else [True, False])
            yield Checked(claim.label, claim.is_agreement, tally)

    def _gaps(self, result: Result, checked: Checked) -> Iterator[str]:
        if result.edition.reading == PRINTED:
            return  # little can be true there, so a vacuous claim is listed and is not counted
        paragraph, seen = result.paragraph, {*checked.tally.non_vacuous.values()}
        if paragraph.schema:
            needs_both = any(item.op != "declare" for item in paragraph.items)
        else:
            needs_both = result.edition.reading == Z and checked.label not in NEVER_FALSE
        if not seen:
            yield f"{checked.label}: every instance was vacuous"
        elif checked.is_agreement and needs_both and len(seen) == 1:
            yield f"{checked.label}: every instance was {str(*seen).lower()}"

    def needless(self, amendment: Amendment) -> Iterator[str]:
        """Each way in which the amendment was not seen to make the difference that it claims."""
        if amendment is TREE_AT:
            other = edition("as printed", self.printed, DEFECTS, PRINTED)
        else:
            other = toggled(self.printed, amendment)
        if a_set := _TOO_WEAK_FOR.get(amendment.name):
            if self._refutes(other, a_set, emptied(a_set)):
                yield f"the formulas refute an empty {a_set} without it"
            if not self._refutes(self.amended, a_set, emptied(a_set)):
                yield f"it does not refute an empty {a_set}"
        elif amendment is TREE_AT or amendment in DEFECTS:
            for titled in (name for change in amendment.changes for name in change.paragraphs):
                if not self.check(other, other.paragraph(titled), _PERSISTENCE).false:
                    yield f"{titled} does not fail without it"
        else:
            made, unmade = (
                (other, self.amended) if amendment in other.made else (self.amended, other)
            )
            crossed = replace(made, reading=unmade.reading)
            in_force = (p for p in concerned(crossed, amendment) if not p.withdrawn)
            if not any(self.check(crossed, paragraph).false for paragraph in in_force):
                yield "its formulas also hold under the reading that it replaces"

    def _refutes(self, edition: Edition, a_set: str, substitution: Substitution) -> bool:
        paper, where = edition.paper, (edition.reading, substitution)
        paragraphs = [p for p in paper.paragraphs if not p.schema and a_set in paper.mentions(p)]
        formulas = (c for p in paragraphs for c in claims(paper, p) if not c.is_agreement)
        return any(
            Trial(self.pool, paper, claim, *where).run().failure for claim in formulas
        ) or any(
            Composition(self.pool, paper, *where).run().failure
            for paragraph in paragraphs
            if _is_composed(paragraph)
        )

    def left_out(self) -> dict[str, bool]:
        """For each axiom that the others do not imply, whether leaving it out of spec/ fails."""
        whole = Composition(self.pool, self.amended.paper, Z)
        needed = (axiom for axiom in composition.AXIOMS if axiom not in composition.IMPLIED)
        return {axiom: whole.notices_without(axiom) for axiom in needed}


def _is_axiom(paragraph: Paragraph, claim: Claim) -> bool:
    return claim.is_agreement and not paragraph.schema


def _is_composed(paragraph: Paragraph) -> bool:
    return "valid-typings" in paragraph.amended_by


def concerned(edition: Edition, amendment: Amendment) -> list[Paragraph]:
    """The paragraphs that an amendment on a point changes, or whose Python consults that point.

    So are those that use a changed schema or type. A changed function is the Python's wherever
    another paragraph applies it, so it changes both sides of that paragraph alike.
    """
    paper, paragraphs = edition.paper, edition.paper.paragraphs
    changed = {name for change in amendment.changes for name in change.paragraphs}
    types = {name for name, item in paper.items.items() if item.op == "::="}
    written_out = changed & (paper.schemas.keys() | types)
    fields = {f"ctx.reading.{point.replace('-', '_')}" for point in readings_of(amendment)}
    consulting = [
        paragraphs[position]
        for name, positions in owners(paragraphs).items()
        if any(each in definitions()[name].source for each in fields)
        for position in positions
    ]
    return [
        p
        for p in sorted(paragraphs, key=lambda p: (title(p) not in changed, not _is_composed(p)))
        if title(p) in changed
        or p in consulting
        or written_out & paper.mentions(p)
        or (_is_composed(p) and amendment in OTHER_READINGS)
    ]
