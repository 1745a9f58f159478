"""No probe or made-up label reaches a table, a JSON result or an explanation."""

import json
import re
import runpy
from contextlib import suppress
from pathlib import Path

import pytest

from running import SHARED, invoke, needs
from shacl_oracle import InputError, compare
from shacl_oracle.core.expressions import triple_constraints
from shacl_oracle.core.interpretations import changes
from shacl_oracle.formats.inputs.arguments import question_of
from shacl_oracle.formats.inputs.schemas import read_schema
from shacl_oracle.formats.output.results import show_check
from shacl_spec.readings import PROFILES

Drawn = runpy.run_path(str(Path(__file__).with_name("test_against_the_definition.py")))["Drawn"]
CHANGES = [f"shex-2+{change}" for change in changes(PROFILES["shex-2"])]

pytestmark = pytest.mark.filterwarnings("ignore::shacl_oracle.core.errors.InputWarning")


def words(text):
    return set(re.findall(r"[\w-]+", text))


def faults(cause):
    yield cause
    for branch in cause["branches"]:
        for inner in branch["causes"]:
            yield from faults(inner)


def leaks(question, own_text, names, **options):
    """What shows of the translation. It also holds each quotation against the user's text."""
    results = compare([question], names, explain=True, **options)
    shown = show_check(results, "table") + show_check(results, "json")
    for result in results:
        assert "explanation" not in result.explanation.get("omitted", {}), shown
        assert not result.explanation.get("checked", {}).get("refuted"), shown
        for cause in (x for top in result.explanation.get("causes", ()) for x in faults(top)):
            if cause["line"] and "file" not in cause:
                first_line = cause["source"].removesuffix("...").splitlines()[0]
                assert first_line in own_text.split("\n")[cause["line"] - 1], shown
            elif result.interpretation == "shex-2":
                assert "file" in cause, shown
    own_text += "".join(each.source.text for each in question.origins.schema.documents[1:])
    made_up = set(question.origins.labels) - words(own_text) - {"START"}
    marks = re.findall(r"probe|urn:shacl-oracle|::|emptyshape", shown)
    return [*(made_up & words(shown)), *(mark for mark in marks if mark not in own_text)]


@pytest.mark.parametrize("seeds", [range(25), pytest.param(range(25, 300), marks=pytest.mark.slow)])
def test_generated_schemas(seeds):
    for seed in seeds:
        drawn = Drawn(seed)
        node = [":a", "_:c", "1", ":ab", ":absent"][seed % 5]
        question, _ = question_of(drawn.schema, drawn.turtle, [node], ":S")
        names = ["shex-2", [*PROFILES][seed % 5], CHANGES[seed % len(CHANGES)]]
        text = drawn.schema + drawn.turtle
        assert leaks(question, text, names, budget=20_000) == [], (seed, text)


def test_the_check_sees_a_made_up_label():
    question, _ = question_of(":S { :p @:T }\n:T { :q . }", ":a :p :b .", [":a"], ":S")
    assert set(leaks(question, ":_ { :p @:T }\n{ :q . }", ["shex-2"])) == {"S"}


@needs("shop")
def test_the_shop():
    files = [SHARED / "shop" / name for name in ("schema.shex", "data.ttl")]
    text = "".join(file.read_text() for file in files)
    for shape, node in [("Customer", "ex:ann"), ("Customer", "ex:cy")] + [
        ("Order", f"ex:{name}") for name in ("ok", "zip", "ban", "nocontact", "both")
    ]:
        assert leaks(question_of(*files, [node], shape)[0], text, ["all"]) == []
    asked = "--all", "--shape=Order", "-i", "all", "--divergent", "--explain"
    assert "probe" not in invoke("check", *files, *asked).stdout


@needs("shexTest")
@pytest.mark.slow
def test_the_schemas_and_graphs_of_the_shex_suite():
    folder, tried = SHARED / "shexTest" / "validation", 0
    for entry in json.loads((folder / "manifest.jsonld").read_text())["@graph"][0]["entries"]:
        action = entry["action"]
        schema, graph = folder / action["schema"], folder / action["data"]
        if not isinstance(focus := action.get("focus"), str) or not schema.is_file():
            continue
        node, shape = (x if x[:2] == "_:" else f"<{x}>" for x in (focus, action.get("shape", "")))
        try:
            question, _ = question_of(schema, graph, [node], shape.replace("<>", "START"))
        except InputError:
            continue
        own = "".join(path.read_bytes().decode() for path in (schema, graph)) + node
        with suppress(InputError):  # a verdict that needs an external shape
            assert leaks(question, own, ["shex-2", "z"]) == [], entry["name"]
            tried += 1
    assert tried > 600


@needs("real-shex")
@pytest.mark.slow
def test_published_schemas_on_graphs_of_their_own_properties():
    tried = 0
    for path in sorted((SHARED / "real-shex").rglob("*.shex")):
        try:
            labels = read_schema(path).labels
            shape = "START" if "START" in labels else labels[0]
            rules = question_of(path, ":n :p 1 .", [":n"], shape)[0].schema
        except InputError:
            continue
        properties = list(dict.fromkeys(X.dp.p.text for X in triple_constraints(rules)))[:12]
        for value in ('"x"', ":n", ":m"):
            graph = "".join(f":n <{p}> {value} .\n" for p in properties) + ":n :p 1 ."
            question, _ = question_of(path, graph, [":n"], shape)
            assert leaks(question, path.read_text() + graph, ["shex-2", "z"]) == [], path
            tried += 1
    assert tried > 150
