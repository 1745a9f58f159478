import ast
import csv
import re
import sys
from importlib import import_module
from typing import Generic

import pytest

from running import ROOT, SHARED
from shacl_oracle.evaluation.engines import literal
from shacl_oracle.formats.inputs.arguments import question_of
from shacl_oracle.studies.reports.names import axioms, departures, places, sections
from shacl_spec.readings import POINTS, PROFILES

SPEC = ROOT / "spec/shacl_spec"


def listed(name):
    if not (file := SHARED / "paper" / name).exists():
        pytest.skip(f"{file} is absent")
    return list(csv.DictReader(file.read_text().splitlines(), delimiter="\t"))


@pytest.mark.parametrize(("ours", "file"), [(sections, "z-names.tsv"), (axioms, "z-axioms.tsv")])
def test_the_list_of_names_is_the_papers(ours, file):
    assert ours() == {row["name"]: row["section"] for row in listed(file)}


def test_each_name_is_defined_with_its_section():
    assert (len(sections()), len(axioms())) == (177, 24)
    where = places()
    for name, section in (sections() | axioms()).items():
        file, line = where[name]
        following = "\n".join((SPEC / file).read_text("utf-8").splitlines()[line - 1 :])
        assert re.search(r'"""§([\d.]*\d)', following)[1] == section, name


def test_each_schema_has_the_papers_inclusions_and_variables():
    where = places()
    for row in listed("z-schemas.tsv"):
        module = import_module(f"shacl_spec.{where[row['name']][0].removesuffix('.py')}")
        schema = getattr(module, row["name"])
        bases = [base.__name__ for base in schema.__bases__ if base not in (object, Generic)]
        assert bases == row["includes"].split()
        variables = row["variables"].replace("'", "_").split()
        assert list(vars(schema).get("__annotations__", ())) == variables
        assert "holds" in vars(schema)


def test_a_verdict_runs_every_axiom():
    schema = """
        S = open (:p::!T @ :q::iri)[1;1] | :s::iri %const "true"
        T = open emptyshape
    """
    called = set()
    questions = [(schema, ":a :p :a .")]
    for outer in ("{} @ :r::iri", "{}, emptyshape, ^:r::S[0;0]"):
        questions.append(("S = open " + outer.format("(:p::iri @ :q::iri)"), ":a :p :a ."))
    asked = [question_of(*texts, [":a"], "S")[0] for texts in questions]
    sys.setprofile(lambda frame, *_: called.add(frame.f_code.co_name))
    try:
        verdicts = [literal.answer(q, PROFILES["z"]).verdict for q in asked]
    finally:
        sys.setprofile(None)
    assert (verdicts, set(axioms()) - called) == (["conforms"] * 3, set())


def test_no_definition_spends_a_budget_or_keeps_a_cache():
    for file in SPEC.rglob("*.py"):
        tree = ast.parse(file.read_text("utf-8"))
        words = {getattr(node, key, "") for node in ast.walk(tree) for key in ("id", "attr")}
        assert file.name == "toolkit.py" or not words & {"budget", "memory", "cache", "lru_cache"}


def test_the_six_repairs_are_among_the_departures():
    repaired = "rule_inverse_triple_constraint Matching allowed _around validTypings f_axiom"
    assert set(repaired.split()) <= {name for _, _, name, _ in departures()}


def test_points_name_real_definitions():
    assert len(POINTS) == 31
    assert len(PROFILES) == 6
    assert {name for p in POINTS.values() for name in p.definitions} <= set(sections())


def test_the_transcription_uses_only_the_standard_library():
    imported = set()
    for file in SPEC.rglob("*.py"):
        for node in ast.walk(ast.parse(file.read_text("utf-8"))):
            if isinstance(node, ast.Import):
                imported |= {alias.name.split(".")[0] for alias in node.names}
            elif isinstance(node, ast.ImportFrom):
                imported.add(node.module.split(".")[0])
    assert imported - sys.stdlib_module_names == {"shacl_spec"}
