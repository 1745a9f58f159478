"""What the build holds each report to. A report that claims too much is not written."""

import re
from collections.abc import Iterator
from dataclasses import replace

from shacl_oracle.core.interpretations import differing_points, parse_interpretation
from shacl_oracle.core.model import diverge
from shacl_oracle.studies.generator.laws import LAWS
from shacl_oracle.studies.reports.issues.prose import Kind, Prose, prose
from shacl_oracle.studies.reports.issues.sources import FIXED, SOUND, SOURCES, STATUSES
from shacl_oracle.studies.reports.measure import Measurement
from shacl_oracle.studies.reports.names import sections
from shacl_spec.readings import PROFILES

_QUOTING_SECTION = "5.13"
"""There the paper follows the draft clause by clause, so a fault in one may be in the other."""

_AS_IT_STANDS = (Kind.wrong, Kind.disagree, Kind.surprise, Kind.harmless)


class FalseClaim(Exception):
    """The prose of a report says something that the texts or the verdicts do not bear out."""


def check(text: Prose, m: Measurement) -> None:
    shown = [text, *(replace(text, examples=variant.examples) for variant in text.variants)]
    faults = [*_wording(text), *_places(text), *_accused(text)]
    faults = faults or [fault for each in shown for fault in _verdicts(each, m)]
    if faults:
        raise FalseClaim(f"{text.name}: {'; '.join(faults)}")


def _wording(text: Prose) -> Iterator[str]:
    written = " ".join((text.title, text.problem, text.known, text.cause, text.effect))
    if len(re.findall(r"[.?](?: |$)", text.problem)) != 2:
        yield "the problem is not two sentences"
    if re.search(r"\d+ (of \d|cases|questions|verdicts)", written):
        yield "a count is written, not computed"
    if any(f"`{law}`" in written for law in LAWS):
        yield "a claim about a law is written, not computed"
    for name in set(re.findall(r"\]\(([\w-]+)\.md\)", written)) - set(prose()):
        yield f"there is no report {name} to link to"


def _places(text: Prose) -> Iterator[str]:
    for name in set(text.definitions) - set(sections()):
        yield f"the paper does not define {name}"
    quoted = _QUOTING_SECTION in map(sections().get, text.definitions)
    if quoted and text.about == "paper" and "draft" not in text.places:
        yield "it does not say whether the draft has the same fault"
    for source, place in text.places.items():
        if source != "paper" and place.status not in STATUSES:
            yield f"the history of the place in the {source} is not given"
        if "{lines}" in SOURCES[source].link and not re.fullmatch(r"\d+(-\d+)?", place.lines):
            yield f"the link to the {source} goes to no line"
        if place.status not in (SOUND, FIXED) and not (place.text or place.formula):
            yield f"there is no replacement for the {source}"
        if place.status == SOUND and not place.says:
            yield "it clears the draft without saying what the draft has instead"


def _accused(text: Prose) -> Iterator[str]:
    """The example is run under each accused text, with nothing changed but the point at issue."""
    if text.kind is Kind.defect:
        return
    shown = {name.split("+")[0] for name in text.got}
    for source, place in text.places.items():
        if place.status != SOUND and not shown & set(SOURCES[source].profiles):
            yield f"the example has no verdict under the {source}"
    profile = text.start.split("+")[0]
    if profile not in SOURCES[text.about].profiles:
        yield f"its reach is measured from {profile}, which is not the {text.about}"
    moved = differing_points(PROFILES[profile], parse_interpretation(text.start))
    allowed = () if text.kind in _AS_IT_STANDS else text.changes
    if text.kind is not Kind.live and not set(moved) <= set(allowed):
        yield f"{text.start} is not a reading of the {text.about}"


def _verdicts(text: Prose, m: Measurement) -> Iterator[str]:
    if text.kind is Kind.defect:
        return
    ids = [*text.examples, *filter(None, [text.rewritten])]
    if not ids or not set(ids) <= set(m.by_id):
        yield "the corpus lacks its example"
        return
    cases, intended = [m.by_id[id] for id in text.examples], list(text.examples.values())

    def under(name: str) -> list[str]:
        return [m.verdict(case, parse_interpretation(name)) for case in cases]

    if len({(case.schema, case.graph) for case in cases}) > 1:
        yield "its cases do not share one schema and graph"
    if any("undecided" in under(name) for name in text.interpretations):
        yield "the example is undecided"
    for a, b in text.contrasts:
        if under(a) == under(b):
            yield f"the example does not tell {a} from {b}"
    start, fixed = parse_interpretation(text.start), parse_interpretation(text.fixed)
    effect = m.effect(start, fixed)
    if text.kind is Kind.harmless:
        if effect.differing or effect.undecided:
            yield "it is called harmless, and its replacement may change verdicts"
        return
    for name in text.got if text.changes else [text.start]:
        if under(name) == intended:
            yield f"the example gets its intended verdict under {name}"
    if text.changes and under(text.fixed) != intended:
        yield "the replacement does not give the intended verdict"
    if text.rewritten and [m.verdict(m.by_id[text.rewritten], start)] != intended:
        yield "the rewritten schema does not get the intended verdict"
    if text.kind is Kind.disagree:
        drafts = [PROFILES[name] for name in SOURCES["draft"].profiles]
        for case in effect.differing:
            if not diverge(*(m.verdict(case, reading) for reading in (start, *drafts))):
                yield f"it counts {case.id}, on which the paper and the draft agree"
