"""Each kind of false claim stops the build."""

from dataclasses import replace

import pytest

from running import corpus
from shacl_oracle.core.interpretations import parse_interpretation
from shacl_oracle.studies.reports.issues import findings, reach
from shacl_oracle.studies.reports.issues.checks import FalseClaim, check
from shacl_oracle.studies.reports.issues.hardness import reduction
from shacl_oracle.studies.reports.issues.prose import Kind, Place, Variant, prose
from shacl_oracle.studies.reports.measure import Measurement

CASES = {case.id: case for case in corpus()}
NEGATION, NEGSHAPES, SCOPE = (prose()[name] for name in ("negation", "negshapes", "witness-scope"))
SOME_OF = prose()["some-of-rejects-both"]
ZERO = prose()["repeat-zero"]


@pytest.fixture(scope="module")
def measured():
    texts = (NEGATION, NEGSHAPES, SCOPE, SOME_OF, ZERO)
    ids = [*(id for text in texts for id in text.examples), SOME_OF.rewritten]
    extra = [parse_interpretation(name) for text in texts for name in text.interpretations]
    m = Measurement([CASES[id] for id in ids], extra=extra)
    for text in texts:
        check(text, m)
    return m


@pytest.mark.parametrize(
    ("text", "changes", "fault"),
    [
        (
            NEGSHAPES,
            {"kind": Kind.disagree, "fix": "negshapes=reachable"},
            "on which the paper and the draft agree",
        ),
        (NEGSHAPES, {"fix": "negshapes=reachable"}, "called harmless"),
        (NEGSHAPES, {"got": {"repaired": ""}}, "measured from repaired"),
        (NEGSHAPES, {"got": {"z+negation=local": ""}}, "not a reading of the paper"),
        (NEGSHAPES, {"contrasts": [["z", "draft-2015-11"]]}, "does not tell"),
        (NEGATION, {"got": {"z": ""}}, "no verdict under the draft"),
        (NEGATION, {"examples": {"person-whom-someone-knows": "conforms"}}, "gets its intended"),
        (NEGATION, {"examples": {"no-such-case": "fails"}}, "lacks its example"),
        (NEGATION, {"variants": [Variant("", {"no-such-case": "fails"})]}, "lacks its example"),
        (NEGATION, {"fix": "matches=value"}, "does not give the intended"),
        (NEGATION, {"effect": "It mends `one-of-counts-shapes`."}, "about a law"),
        (NEGATION, {"effect": "It changes 42 cases."}, "a count is written"),
        (NEGATION, {"effect": "See [that](that.md)."}, "no report that"),
        (NEGATION, {"problem": "One. Two. Three."}, "two sentences"),
        (NEGATION, {"definitions": ["AssertShapes"]}, "does not define"),
        (NEGATION, {"places": {"draft": Place(status="Not known.", text="x")}}, "history"),
        (NEGATION, {"places": {"draft": Place(status="open")}}, "no replacement"),
        (NEGATION, {"places": {"draft": Place(status="open", text="x")}}, "goes to no line"),
        (SCOPE, {"places": {"paper": SCOPE.places["paper"]}}, "whether the draft has the same"),
        (SCOPE, {"places": {**SCOPE.places, "draft": Place(status="sound")}}, "clears the draft"),
        (SCOPE, {"got": {SCOPE.start: ""}}, "no verdict under the draft"),
        (SOME_OF, {"rewritten": "contact-with-email-and-phone"}, "rewritten schema"),
        (ZERO, {"examples": {**ZERO.examples, **NEGATION.examples}}, "do not share"),
    ],
)
def test_a_false_claim_is_refused(measured, text, changes, fault):
    with pytest.raises(FalseClaim, match=fault):
        check(replace(text, **changes), measured)


def test_a_law_is_mended_only_if_it_then_holds_everywhere():
    refuted = {"interpretation": "draft-2015-11", "counterexample": {"mended_by": ["one-of"]}}
    laws = [
        row | {"law": law}
        for law, left in (("gone", 0), ("one-of-counts-shapes", 29))
        for row in (refuted, {"interpretation": "repaired", "holds": 167, "refuted": left})
    ]
    assert findings.mended(prose()["one-of"], {"laws": laws}) == ["gone"]
    assert findings.mended(NEGATION, {"laws": laws}) == []
    from_the_paper = replace(prose()["one-of"], got={"z": ""})
    under_z = [row | {"interpretation": "z"} for row in laws if "counterexample" in row]
    assert findings.mended(from_the_paper, {"laws": laws + under_z}) == []
    two_points = replace(prose()["one-of"], fix="one-of=exactly-one+matches=value")
    assert findings.mended(two_points, {"laws": laws}) == []


@pytest.mark.parametrize("name", [name for name in reach.measured() if prose()[name].examples])
def test_reach_counts_a_reports_own_example_and_not_an_ill_formed_case(name):
    text = prose()[name]
    own = any(reach.touched([name], CASES[id].question)[name] for id in text.examples)
    assert own == (text.kind is not Kind.harmless)
    assert reach.touched([name], CASES["undefined-label"].question) == {name: False}


@pytest.mark.slow
def test_the_reduction_fails_on_a_schema_that_ignores_negative_literals():
    schema = CASES["clause-wants-a-variable-false"].schema
    assert reduction(schema).shows_defect
    assert not reduction(schema.replace("!IsTrue[1;*]", "!IsTrue[0;*]")).shows_defect
