"""The committed reports are what the code and the corpus give today."""

import json
import re
import shlex

import pytest

from running import ROOT, invoke
from shacl_oracle import __version__
from shacl_oracle.evaluation.results import Settings
from shacl_oracle.studies.reports.build import on_the_corpus
from shacl_oracle.studies.reports.issues.defects import DEMONSTRATIONS
from shacl_oracle.studies.reports.issues.prose import Kind, prose
from shacl_spec.readings import POINTS

REPORTS = ROOT / "reports"


@pytest.mark.slow
def test_reports_are_not_stale():
    # The sampled figures are taken as they stand: a new Hypothesis may draw other questions.
    drawn = json.loads((REPORTS / "generator.json").read_text("utf-8"))
    fresh = on_the_corpus(drawn, Settings(jobs=2))
    files = (file for file in REPORTS.rglob("*") if file.is_file())
    committed = {f.relative_to(REPORTS).as_posix(): f.read_bytes().decode() for f in files}
    stale = sorted(name for name in fresh | committed if fresh.get(name) != committed.get(name))
    assert not stale, "run `make report`, and remove any file that it no longer writes"


def test_every_point_and_defect_has_a_report():
    assert set(POINTS) <= set(prose())
    assert {name for name, text in prose().items() if text.kind is Kind.defect} == {*DEMONSTRATIONS}


@pytest.mark.parametrize("name", prose())
def test_a_report_can_be_pasted_elsewhere(name):
    for suffix in ("md", "txt"):
        text = (REPORTS / f"issues/{name}.{suffix}").read_text("utf-8")
        assert f"shacl-oracle {__version__}" in " ".join(text.split())
        assert not re.search(r"\]\((?!https://)|[\w-]\.txt|index\.html(?!#L\d)", text)


def test_the_readme_has_the_findings_that_the_index_starts_with():
    first = re.findall(
        r"^- .*\(([\w-]+\.md)\)", (REPORTS / "issues/index.md").read_text("utf-8"), re.M
    )
    listed = re.findall(
        r"^\d\. .*\(reports/issues/([\w-]+\.md)\)", (ROOT / "README.md").read_text("utf-8"), re.M
    )
    assert (listed, len(first)) == (first, 5)


@pytest.mark.slow
@pytest.mark.parametrize("name", prose())
def test_the_command_in_a_report_gives_its_table(name):
    text = (REPORTS / f"issues/{name}.txt").read_text("utf-8")
    (command,) = re.findall(r"^    shacl-oracle (.*)", text, re.M)
    done = invoke(*shlex.split(command))
    assert done.exit_code == 0
    if "--defect" in command:
        table = done.stdout.split("\n\n")[0]
        assert " ".join(table.split()) in " ".join(text.split())
        return
    (_, *ids), _, *rows = map(str.split, text.split(command)[1].split("\n\n")[1].splitlines())
    shown = {
        (id, row[0], verdict) for row in rows for id, verdict in zip(ids, row[1:], strict=True)
    }
    assert shown == set(re.findall(r"^(\S+): .* under (\S+): (\S+)$", done.stdout, re.M))


@pytest.mark.parametrize("name", [name for name in prose() if name in POINTS and prose()[name].fix])
def test_a_report_and_the_index_give_one_count(name):
    index = (REPORTS / "issues/index.md").read_text("utf-8")
    (ranked,) = re.findall(rf"\| (\d+) +\| \[text\]\({name}\.txt\)", index)
    text = (REPORTS / f"issues/{name}.md").read_text("utf-8")
    assert re.findall(r"the verdicts of (\d+) of", text) == [ranked]
