import json
import os
import shutil

import pytest

from running import ROOT
from shacl_oracle import report

BROWSER = next(
    filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None
)
PAGE = ROOT / "reports/index.html"
ROWS = "#verdicts tbody tr:visible"


@pytest.fixture(scope="module")
def browser():
    if BROWSER is None:
        if os.environ.get("REQUIRE_BROWSER"):
            pytest.fail("there is no Chromium on the PATH")
        pytest.skip("there is no Chromium on the PATH")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=BROWSER)


@pytest.fixture
def page(browser):
    """Fails the test on a script error, or on a request for anything but the page."""
    faults = []
    page = browser.new_context(offline=True).new_page()
    page.on("pageerror", faults.append)
    page.on("console", lambda message: message.type == "error" and faults.append(message.text))
    page.on("request", lambda request: request.url.endswith("index.html") or faults.append(request))
    yield page
    page.context.close()
    assert faults == []


def test_findings_come_first(page):
    page.goto(PAGE.as_uri())
    assert page.locator("main h2").all_inner_texts() == ["Findings", "Points and profiles", "Cases"]
    page.locator(".finding summary").first.click()
    assert "Proposed change" in page.locator(".finding pre").first.inner_text()


def test_filters(page):
    cases = json.loads((ROOT / "reports/cases.json").read_text("utf-8"))
    page.goto(PAGE.as_uri())
    assert page.locator(ROWS).count() == len(cases)
    page.get_by_label("Divergent only").check()
    assert page.locator(ROWS).count() == sum(case["diverges"] for case in cases)
    page.select_option("[name=verdict]", "ill-defined")
    page.select_option("[name=profile]", label="z")
    wanted = [c["case"] for c in cases if c["diverges"] and c["verdicts"]["z"] == "ill-defined"]
    assert page.locator(f"{ROWS} th").all_inner_texts() == wanted
    page.get_by_label("Search").fill("recursion-with-cardinality-one")
    assert page.locator(ROWS).count() == 1


def test_a_cell_of_the_heat_map_lists_its_cases(page):
    changes = json.loads((ROOT / "reports/points.json").read_text("utf-8"))["changes"]
    (row,) = (r for r in changes if (r["baseline"], r["point"]) == ("z", "negation"))
    page.goto(PAGE.as_uri())
    page.locator("[data-label='negation under z']").click()
    assert page.locator(ROWS).count() == row["changed"]


def test_a_verdict_opens_the_schema_the_graph_and_the_proof(page):
    page.goto(PAGE.as_uri())
    page.locator("#verdicts tr", has_text="swapped-witnesses").locator("button").first.click()
    assert page.inner_text("#schema").strip() == "S = open :p::{1}, :p::{2}"
    assert page.locator("#drawing g text").all_text_contents() == [":a", "1", "2"]
    assert page.locator("#tree b").all_text_contents() == [
        "RuleGroup: ",
        *["RuleTripleConstraint: "] * 2,
    ]


def test_nothing_overflows_a_phone(page):
    page.set_viewport_size({"width": 360, "height": 700})
    page.goto(PAGE.as_uri())
    page.locator(".finding summary").first.click()
    assert page.evaluate("document.documentElement.scrollWidth") <= 360


def test_users_text_stays_text(page, tmp_path):
    text = "</script><!--<img src=x onerror=alert(1)>"
    case = {"id": text, "why": text, "node": ":a", "shape": "S"}
    case |= {"schema": f"S = open :p::{{'{text}'}}", "graph": f":a :p '{text}' ."}
    (tmp_path / "c.yaml").write_text(json.dumps(case))
    report(tmp_path, tmp_path / "c.yaml")
    page.goto((tmp_path / "index.html").as_uri())
    page.locator("#verdicts button").first.click()
    assert page.locator("img").count() == 0
    for place in ("#verdicts tbody th", "#title", "#why", "#schema", "#graph", "#tree", "#drawing"):
        assert text in page.text_content(place)
