import csv
import io
from collections import Counter

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from tabulate import tabulate

from running import ROOT, invoke
from shacl_oracle.core.model import PREDECLARED, RDF, XSD
from shacl_oracle.formats.output import terminal
from shacl_oracle.formats.output.printer import Printer
from shacl_oracle.formats.output.spelling import speller
from shacl_oracle.formats.output.tables import table
from shacl_spec.rdf import Blank, Iri, Lit
from shacl_spec.readings import PROFILES


@pytest.mark.parametrize(
    "rows", [[], [["a", "007"], ["a long cell", ""]], [["日本語", "x"], ["Zoe\u0308", "y"]]]
)
def test_a_table_is_laid_out_as_tabulate_would(rows, monkeypatch):
    monkeypatch.delenv("COLUMNS", raising=False)
    headers = ["node", "verdict"]
    assert table(headers, rows, "table") == tabulate(rows, headers, disable_numparse=True) + "\n"
    markdown = tabulate(rows, headers, "github", disable_numparse=True)
    assert table(headers, rows, "markdown") == markdown + "\n"


USER = "check examples/user.shapes examples/people.ttl --all --shape User -i all"


@pytest.mark.parametrize(
    "line",
    [
        "readings",
        "compare examples/cases.yaml -i all --explain",
        "run examples/cases.yaml -i all",
        USER,
        f"{USER} --divergent",
        f"{USER} --together",
    ],
)
def test_six_profiles_fit_in_80_columns(line, monkeypatch):
    monkeypatch.chdir(ROOT)
    shown = invoke(*line.split(), env={"COLUMNS": "80"}).stdout
    assert max(map(len, shown.splitlines())) <= 80
    assert [name for name in PROFILES if name.removeprefix("draft-")[-7:] not in shown] == []


@settings(max_examples=50)
@given(st.lists(st.lists(st.text("abc +/", max_size=90), min_size=3, max_size=3), max_size=1))
def test_fitting_loses_no_character(rows):
    head = ["first", "second+heading", "third"]
    shown = terminal.laid_out(head, rows, 50)
    assert max(map(len, shown.splitlines())) <= 50
    wanted = Counter("".join(cell for row in (head[:2], *rows) for cell in row).replace(" ", ""))
    assert wanted <= Counter(shown)


def test_csv_is_read_back():
    row = ["a,b", 'say "x"', "two\nlines", "cr\r", "", " a "]
    assert list(csv.reader(io.StringIO(table(row, [], "csv"), newline=""))) == [row]


def test_terms_in_bulk_are_spelled_as_one_at_a_time():
    prefixes = {**PREDECLARED, "ex": PREDECLARED[""], "q": "http://example.org/Q", "u": "urn:a.b:"}
    ends = ["", "a", "Q", "Q1", "Q-1", "-a", "a-", "1", "a.b", "a/b", "é", "Qé", "×", "a\n"]
    starts = [*prefixes.values(), "urn:axb:", "mailto:"]
    texts = ["", "a b", 'a"', "a\\", "\n", "\x7f", "é", "\u200b", "1", "true"]
    terms = [
        *(Iri(start + end) for start in starts for end in ends),
        *(Lit(text, XSD + type) for text in texts for type in ("string", "integer", "boolean")),
        Lit("a", RDF + "langString", "en"),
        Blank("b"),
    ]
    assert [*map(speller(prefixes), terms)] == [*map(Printer(prefixes).term, terms)]


def test_a_long_first_cell_stays_whole_above_its_rows():
    name = "a-name-that-someone-will-want-to-copy"
    body = [[name, "z", "conforms"], [name, "repaired", "fails"]]
    lines = terminal.laid_out(["case", "under", "verdict"], body, 40).splitlines()
    assert lines[3:] == [name, "  z         conforms", "  repaired  fails"]


def test_too_many_columns_give_a_line_to_each_cell():
    head, row = ["at", *"abcdefg"], ["S", *["{Paper, Person, Student}"] * 7]
    lines = terminal.laid_out(head, [row], 80).splitlines()
    assert lines == ["at: S", *(f"  {name}: {{Paper, Person, Student}}" for name in "abcdefg")]


def test_a_long_value_in_the_last_column_keeps_its_heading():
    row = ["S", *["{Author, Organisation, Paper, Person, Student}"] * 3]
    assert "shex-2" in terminal.laid_out(["at", "z", "repaired", "shex-2"], [row], 80)
