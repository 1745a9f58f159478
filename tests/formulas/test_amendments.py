"""The reports take their replacement formulas from the amendments, and need no paper for that."""

from shacl_oracle.studies.reports.issues.amendments import amendments
from shacl_oracle.studies.reports.issues.prose import prose


def test_every_replacement_for_the_paper_is_an_amendment_and_the_reverse():
    proposed = {
        name: (text.places["paper"].edit, text.places["paper"].formula)
        for name, text in prose().items()
        if "paper" in text.places
    }
    assert proposed == {name: (a.edit, a.formulas) for name, a in amendments().items()}


def test_an_amendment_with_several_changes_shows_each_formula_in_order():
    assert prose()["witness-scope"].places["paper"].formula.split("\n\n") == [
        r"triple: outNeigh(G,n) \cap \dom wm",
        r"triple: incNeigh(G,n) \cap \dom wm",
    ]
