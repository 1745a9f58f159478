import json
import os
import shutil

import pytest

from running import ROOT
from shacl_oracle import report
from shacl_oracle.studies.reports.issues.prose import prose

BROWSER = next(
    filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None
)
PAGE = ROOT / "reports/index.html"
ROWS = "#verdicts tbody tr:not([hidden])"

pytestmark = pytest.mark.slow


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
    page.on("request", lambda request: "index.html" in request.url or faults.append(request))
    yield page
    page.context.close()
    assert faults == []


def test_it_opens_with_a_few_findings_each_drawn(page):
    page.goto(PAGE.as_uri())
    assert page.locator(".headline").count() == page.locator(".headline figure svg").count() == 5
    assert page.locator(".headline").first.locator("td").all_inner_texts()[1:] == [
        "conforms",
        "fails",
    ]


def test_only_a_verdict_that_is_not_intended_is_marked(page):
    page.goto(f"{PAGE.as_uri()}#finding/one-of")
    example = page.locator(".view:visible table").first
    assert example.locator("tbody tr").count() == 2
    (row,) = example.locator("tr.differs").all()
    assert row.locator(".unintended").all_inner_texts() == ["conforms"]


def test_the_heat_map_sets_apart_a_pairing_that_no_text_has(page):
    page.goto(PAGE.as_uri())
    mixed = [link.get_attribute("href") for link in page.locator("#heat .mixed a").all()]
    assert "#point/negshapes/z" in mixed
    assert "#point/negation/z" not in mixed
    assert page.locator("#heat .kind").count() == 5
    assert page.locator("#heat thead th").all_inner_texts()[-1] == "z-printed"


def test_a_finding_is_prose_at_an_address_of_its_own(page):
    page.goto(f"{PAGE.as_uri()}#finding/required-shapes")
    assert page.title() == prose()["required-shapes"].title
    assert "⊆" in page.locator(".view:visible blockquote").inner_text()
    page.locator(".view:visible").get_by_role("link", name="negated shape").first.click()
    page.locator("[id='finding/negation']").wait_for()
    assert page.locator(".view:visible").count() == 1


@pytest.mark.parametrize("address", ["case/no-such-case", "point/constructor/z", "finding/", "%"])
def test_an_unknown_address_shows_the_start(page, address):
    page.goto(f"{PAGE.as_uri()}#{address}")
    assert page.locator("#start").is_visible()


def test_filters(page):
    cases = json.loads((ROOT / "reports/cases.json").read_text("utf-8"))
    page.goto(PAGE.as_uri())
    assert page.locator(ROWS).count() == len(cases)
    page.get_by_label("Divergent only").check()
    others = [{v for name, v in c["verdicts"].items() if name != "z-printed"} for c in cases]
    assert page.locator(ROWS).count() == sum(len(verdicts) > 1 for verdicts in others)
    page.get_by_label("Count z-printed").check()
    assert page.locator(ROWS).count() == sum(case["diverges"] for case in cases)
    page.select_option("[name=verdict]", "ill-defined")
    page.select_option("[name=profile]", label="z")
    wanted = [c["case"] for c in cases if c["diverges"] and c["verdicts"]["z"] == "ill-defined"]
    assert page.locator(f"{ROWS} th").all_inner_texts() == wanted
    page.get_by_label("Search").fill("recursion-with-cardinality-one")
    assert page.locator(ROWS).count() == 1


def test_a_cell_of_the_heat_map_shows_which_verdicts_change_and_how(page):
    changes = json.loads((ROOT / "reports/points.json").read_text("utf-8"))["changes"]
    (row,) = (r for r in changes if (r["baseline"], r["point"]) == ("z", "negation"))
    page.goto(PAGE.as_uri())
    page.locator("[href='#point/negation/z']").click()
    move = page.locator("#point details", has_text=row["smallest"]["case"])
    assert "conforms → fails" in move.locator("summary").inner_text()
    assert page.locator("#point li").count() == row["changed"]
    page.go_back()
    page.locator("#start").wait_for()
    assert page.locator("[href='#point/negation/z']").bounding_box()["y"] < 720


def test_a_case_has_an_address_that_shows_the_graph_and_the_proof(page):
    page.goto(f"{PAGE.as_uri()}#case/swapped-witnesses/z")
    assert page.inner_text("#question").startswith("S = open :p::{1}, :p::{2}")
    assert page.locator("#drawing g text").all_text_contents() == [":a", "1", "2"]
    assert page.locator("#tree b").all_text_contents() == [
        "RuleGroup: ",
        *["RuleTripleConstraint: "] * 2,
    ]


def test_nothing_overflows_a_phone(page):
    page.set_viewport_size({"width": 360, "height": 700})
    page.goto(PAGE.as_uri())
    page.evaluate("document.querySelectorAll('.view').forEach((view) => view.hidden = false)")
    assert page.evaluate("document.documentElement.scrollWidth") <= 360


def test_users_text_stays_text(page, tmp_path):
    text = "</script><!--<img src=x onerror=alert(1)>"
    case = {"id": text, "why": text, "node": ":a", "shape": "S"}
    case |= {"schema": f"S = open :p::{{'{text}'}}", "graph": f":a :p '{text}' ."}
    (tmp_path / "c.yaml").write_text(json.dumps(case))
    report(tmp_path, tmp_path / "c.yaml")
    page.goto((tmp_path / "index.html").as_uri())
    page.locator("#verdicts td a").first.click()
    page.locator("#case").wait_for()
    assert page.locator("img").count() == 0
    for place in ("#verdicts tbody th", "#title", "#why", "#question", "#tree", "#drawing"):
        assert text in page.text_content(place)
