"""A quick seeded run of `make formulas`, and that it can fail."""

import re
from dataclasses import replace
from functools import cache
from unittest.mock import patch

import pytest
from click.testing import CliRunner
from formulas.checking import Checker
from formulas.claims import title
from formulas.command import PAPER, checker_of, main
from formulas.composition import Composition
from formulas.editions import DEFECTS, MISPRINTS, TREE_AT, Z, amended, edition
from formulas.page import page
from formulas.paper import Paper
from formulas.syntax import PaperError
from formulas.trials import SampleSize, UniversePool
from mutation.mutants import mutants

from formulas import changes
from shacl_oracle.studies.reports.issues.amendments import Amendment, Change, amendments
from shacl_spec import conditions
from shacl_spec.prooftrees import ruleSomeOf

needs_paper = pytest.mark.skipif(not PAPER.exists(), reason=f"{PAPER} is absent")


@cache
def quick():
    return checker_of(PAPER.read_text("utf-8"), SampleSize(universes=6, instances=3))


@cache
def closer():
    """For one paragraph at a time."""
    return Checker(UniversePool(Paper(quick().printed), SampleSize(20, 20)), quick().printed)


@cache
def results(which):
    whole = getattr(quick(), which)
    return [quick().check(whole, paragraph) for paragraph in whole.paper.paragraphs]


@needs_paper
@pytest.mark.parametrize(("which", "count"), [("amended", 192), ("as_printed", 190)])
def test_no_formula_is_false(which, count):
    found = results(which)
    assert len(found) == count
    assert [failure for result in found for failure in result.false] == []
    # So few universes may leave a claim vacuous. Any other gap is an error.
    assert [gap for result in found for gap in result.gaps if "every instance" not in gap] == []
    assert sum(bool(result.checked) and not result.gaps for result in found) >= 160


@needs_paper
@pytest.mark.slow
def test_no_formula_is_false_with_one_amendment_more_or_fewer():
    wholes = (quick().amended, quick().as_printed)
    found = [quick().check(*each) for each in quick().agenda() if each[0] not in wholes]
    assert len({result.edition for result in found}) == 13
    assert [failure for result in found for failure in result.false] == []


@needs_paper
def test_each_axiom_finds_the_function_that_is_listed_for_it():
    rows = PAPER.with_name("z-axioms.tsv").read_text("utf-8").splitlines()[1:]
    found = [f"{p.section}\t{p.line}\t{title(p)}" for p in quick().printed if not p.names]
    assert found == rows


@needs_paper
def test_each_formula_that_a_report_prints_is_put_in_the_paper_word_for_word():
    made = amended(quick().printed, amendments().values())
    latex = "".join(paragraph.source for paragraph in made)
    absent = {
        amendment.name
        for amendment in amendments().values()
        for formula in amendment.formulas.split("\n\n")
        if formula not in latex
    }
    assert absent == {"valid-typings"}  # it is a sentence, which composition.py puts into effect


@needs_paper
@pytest.mark.parametrize(
    "name",
    ["allowed-range", "inverse-rule", "matching-total", "inc-neigh", "incl-absent", "negshapes"],
)
def test_an_amendment_is_seen_to_be_needed(name):
    assert list(closer().needless(amendments()[name])) == []


@needs_paper
def test_tree_at_fails_as_printed():
    assert list(closer().needless(TREE_AT)) == []


@needs_paper
def test_an_amendment_to_what_is_already_right_is_needless():
    mended = amended(closer().printed, [amendments()["inverse-rule"]])
    complaints = Checker(closer().pool, mended).needless(amendments()["inverse-rule"])
    assert list(complaints) == ["rule_inverse_triple_constraint does not fail without it"]


@needs_paper
@pytest.mark.parametrize(
    ("name", "place", "message"),
    [("absent", "the end", "it has no absent"), ("nodes", "no such text", "finds 0 places")],
)
def test_an_amendment_that_finds_no_place_is_refused(name, place, message):
    with pytest.raises(PaperError, match=message):
        amended(quick().printed, [Amendment("idle", "", [Change([name], place, "x")])])


@needs_paper
@pytest.mark.parametrize("name", ["incNeigh", "rulePaths", "typingSatisfies"])
def test_a_misprint_is_no_excuse_under_z(name):
    unamended = edition("as printed", closer().printed, DEFECTS, Z)
    assert closer().check(unamended, unamended.paragraph(name)).false


def with_change(name, old, new):
    whole, paragraph = closer().amended, closer().amended.paragraph(name)
    changed = paragraph.rewritten(paragraph.source.replace(old, new))
    paper = Paper([changed if p is paragraph else p for p in whole.paper.paragraphs])
    return closer().check(replace(whole, paper=paper), changed)


@needs_paper
@pytest.mark.parametrize(
    ("name", "old", "new"),
    [
        ("nodes", r"\cup", r"\cap"),
        ("RuleGroup", r"\forall", r"\exists"),
        ("RuleOneOfApplication", ">", r"\geq"),
    ],
)
def test_a_changed_paper_fails(name, old, new):
    assert with_change(name, old, new).false


@needs_paper
def test_an_ill_typed_paper_is_not_covered():
    assert "ill typed" in with_change("nodes", r"\cup", "+").gaps[0]


@needs_paper
def test_an_axiom_that_is_never_seen_false_is_not_covered():
    with patch("formulas.checking.NEVER_FALSE", ()):
        result = quick().check(quick().amended, quick().amended.paragraph("PartitionNeigh_axiom"))
    assert result.gaps == ["PartitionNeigh_axiom: every instance was true"]


@needs_paper
@pytest.mark.parametrize(
    ("file", "function", "change"),
    [
        ("rdf.py", "nodes", ""),
        ("typings.py", "typingSatisfies", "!= 'bound'"),
        ("validity.py", "onTheSets", "ClosedShapes_axiom"),
    ],
)
def test_a_changed_transcription_fails(file, function, change):
    mutant = next(m for m in mutants(file) if m.function == function and change in m.change)
    assert changes.outcome_of(closer(), mutant) == changes.FALSE


@needs_paper
@pytest.mark.slow
@pytest.mark.parametrize("left_out", ["AssertShape_axiom", "the axiom of conditions"])
def test_the_paper_without_an_axiom_of_valid_typings_fails(left_out):
    kept = [p for p in amended(closer().printed, DEFECTS + MISPRINTS) if title(p) != left_out]
    assert Composition(closer().pool, Paper(kept), Z).run().failure


@needs_paper
@pytest.mark.slow
def test_leaving_out_an_axiom_is_noticed_only_if_that_changes_valid_typings():
    whole = Composition(closer().pool, closer().amended.paper, Z)
    assert whole.notices_without("ClosedShapes_axiom")
    assert not whole.notices_without("ProofWitness_axiom")


@needs_paper
@pytest.mark.slow
def test_a_tree_that_the_transcription_omits_is_missed():
    def first_branch_only(*conclusion, every=conditions.proofTrees):
        return (t for t in every(*conclusion) if not (isinstance(t, ruleSomeOf) and t.rule.i > 1))

    pool = UniversePool(Paper(quick().printed), SampleSize(100, 20))
    with patch.object(conditions, "proofTrees", first_branch_only):
        assert Composition(pool, quick().amended.paper, Z).run().failure


@needs_paper
def test_the_page_has_each_paragraph_with_its_python_and_fetches_nothing():
    html = page(results("amended"), quick().printed)
    titles = [title(result.paragraph) for result in results("amended")]
    sections = dict(zip(titles, html.split("<section")[1:], strict=True))
    assert all("<pre>" in sections[title(paragraph)] for paragraph in quick().printed)
    assert "def RestDef_axiom(" in sections["RestDef_axiom"]
    assert [sections[name].count("<fieldset") for name in ("outNeigh", "incNeigh")] == [1, 2]
    assert not re.search(r'<script|<link|src=|url\(|href="(?!#)', html)
    assert not any("\\" in part for part in re.findall(r"<fieldset.*?</fieldset>", html, re.S))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (None, "No such file"),
        ("Only prose.", "it has no Z paragraphs"),
        ("\n\\begin{zed} a == \\div \\end{zed}", r"line 2: cannot read the Z at \div"),
        (r"\begin{zed} [Item] \end{zed}", "its types are not those of spec/"),
    ],
)
def test_what_is_not_the_paper_is_refused(tmp_path, text, message):
    if text:
        (tmp_path / "other.tex").write_text(text)
    run = CliRunner().invoke(main, [f"--paper={tmp_path / 'other.tex'}", f"--out={tmp_path}"])
    assert run.exit_code == 2
    assert message in run.output
