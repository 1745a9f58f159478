import json

import pytest

from running import SHARED, invoke, needs
from shacl_oracle import compare, load_cases

BASE = "https://example.org/shexTest/"


def imported(checkout, out):
    done = invoke("import-shextest", checkout, "--out", out, "--format", "json")
    assert done.exit_code == 0
    return json.loads(done.stdout), load_cases(out)


@pytest.mark.slow
@needs("shexTest")
def test_every_covered_test_gets_the_suites_verdict(tmp_path):
    counts, cases = imported(SHARED / "shexTest", tmp_path / "shex.yaml")
    assert len(cases) == counts["covered"] == 723
    assert len(cases) + sum(map(len, counts["excluded"].values())) == counts["total"]
    for profile in ("repaired", "shex-2"):
        found = {result.case: result.verdict for result in compare(cases, [profile])}
        assert found == {case.id: case.reported for case in cases}


def test_a_small_checkout(tmp_path):
    def entry(name, schema="s", **more):
        action = {"schema": f"../schemas/{schema}.shex", "shape": f"{BASE}schemas/S"}
        action |= {"data": "d.ttl", "focus": "a"} | more
        return {"name": name, "@type": "sht:ValidationTest", "action": action}

    optional = {"type": "TripleConstraint", "predicate": "../validation/p", "min": 0, "max": 1}
    declared = {"id": "S", "type": "Shape", "expression": optional}
    entries = [entry("007"), entry("outside", focus="z"), entry("map", map="m"), entry("x", "no")]
    context = [{"@base": f"{BASE}validation/manifest"}]
    files = {
        "validation/manifest.jsonld": json.dumps(
            {"@context": context, "@graph": [{"entries": entries}]}
        ),
        "validation/d.ttl": "<a> <p> 1, 2 .",
        "schemas/s.json": json.dumps({"type": "Schema", "shapes": [declared]}),
    }
    for name, text in files.items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(text)
    counts, cases = imported(tmp_path, tmp_path / "out.yaml")
    assert counts["excluded"] == {"a schema with no ShExJ file": ["x"], "a shape map": ["map"]}
    verdicts = {result.case: result.verdict for result in compare(cases, ["repaired"])}
    assert verdicts == {"007": "fails", "outside": "conforms"}
    assert "one incoming triple" in cases[1].why


def test_another_folder_is_refused(tmp_path):
    done = invoke("import-shextest", tmp_path, "--out", tmp_path / "out.yaml")
    assert (done.exit_code, "not a shexTest checkout" in done.stderr) == (2, True)
