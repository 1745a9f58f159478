"""Shrinking a question that was asked in ShEx."""

import json
import os
import signal
import subprocess
from pathlib import Path

import pytest

from running import ROOT, SHARED, invoke, needs
from shacl_oracle import InputWarning, as_case, check, load_cases, show, shrink
from shacl_oracle.core.parallel import Activity
from shacl_oracle.studies.generator.shrinkers import KeptVerdicts, shrinker_for
from shacl_spec.readings import PROFILES

PREFIX = "PREFIX ex: <http://shop.example/>\n"
SHOP = f"""{PREFIX}start = @ex:Order
ex:Order CLOSED EXTRA a {{
  a [ex:Order] ;
  ex:id LITERAL /^O-/ ;
  ex:customer IRI AND @ex:Named AND NOT @ex:Banned ;
  ex:note . *
}}
ex:Named {{ ex:name LITERAL }} AND ({{ ex:email IRI }} OR {{ ex:phone . }})
ex:Banned {{ ex:banned [true] }}
ex:Unused {{ ex:size . }}
"""
ORDERS = f"""{PREFIX}ex:o a ex:Order ; ex:id "O-1" ; ex:customer ex:bob ; ex:note 1, 2 .
ex:bob ex:name "Bob" ; ex:phone "1" ; ex:banned true . ex:far ex:size 1 ."""
INHERITING = f"""{PREFIX}ABSTRACT ex:Paid {{ ex:id . ; ( ex:coupon . ; ex:discount . ) ? }}
ex:Order EXTENDS @ex:Paid CLOSED {{ ex:note . * }}
ex:Refund EXTENDS @ex:Paid CLOSED {{ ex:reason . }}
ex:Basket {{ ex:holds @ex:Paid + ; ex:owner IRI }}
"""
BASKET = f"{PREFIX}ex:b ex:holds ex:o ; ex:owner ex:ann . ex:o ex:id 1 ; ex:note 2 ."
INCLUDING = f"""{PREFIX}ex:A {{ $ex:pair ( ex:a . ; ex:b . ) ? ; ex:c . }}
ex:B {{ &ex:pair ; ex:d . }}
"""
QUESTIONS = {
    "negation": (SHOP, ORDERS, "ex:o", "START", "z", "shex-2"),
    "inheritance": (INHERITING, BASKET, "ex:b", "Basket", "z", "shex-2"),
    "inclusion": (INCLUDING, f"{PREFIX}ex:n ex:d 1 .", "ex:n", "B", "z", "shex-2"),
}


def test_what_is_left_is_the_users_own_shexc():
    # Under z a typing may deny that bob is banned, whatever that shape asks of him.
    case = shrink(*QUESTIONS["negation"])
    assert case.schema == PREFIX + "ex:Order { ex:customer NOT @ex:Banned }\nex:Banned { }\n"
    assert case.graph == PREFIX + "ex:o ex:customer ex:bob .\n"
    assert (case.node, case.shape) == ("ex:o", "Order")


@pytest.mark.parametrize("author", [":ada", ":bob", ":eve"])
def test_the_value_that_stays_is_the_one_at_fault(author):
    schema = ":Paper { :reviewer NOT @:Author + } :Author { :wrote IRI + }"
    graph = f":p :reviewer :ada, :bob, :eve . {author} :wrote :p ."
    case = shrink(schema, graph, ":p", "Paper", "z", "shex-2")
    assert case.graph.endswith(f">\n:p :reviewer {author} .\n")


def test_an_inherited_constraint_stays_with_its_ancestor():
    # Under z a repetition runs at least once, so the optional group is required.
    case = shrink(*QUESTIONS["inheritance"])
    assert "ex:Paid { ( ex:coupon . ; ex:discount . ) ? }" in case.schema
    assert "Refund" not in case.schema


@pytest.mark.parametrize("name", QUESTIONS)
def test_the_saved_case_gets_the_verdicts_of_the_whole(name, tmp_path):
    *question, a, b = QUESTIONS[name]
    (tmp_path / "case.yaml").write_text(show(shrink(*question, a, b)))
    (case,) = load_cases(tmp_path / "case.yaml")
    wanted = {side: check(*question, side).verdict for side in (a, b)}
    assert {side: check(case, side).verdict for side in (a, b)} == wanted
    assert wanted.items() <= case.expect.items()
    assert "probe" not in show(case)


def test_pairs_that_differ_only_together_are_both_kept():
    schema = ":S { :p NOT @:T * ; :q @:T * } :T { }"
    sides = "z", "z+both-verdicts=allowed"
    also = [(":b", "S"), (":d", "T")]
    case = shrink(schema, ":a :p :c . :b :q :c . :d :r :c .", ":a", "S", *sides, also=also)
    assert (case.node, case.also) == (":a", ((":b", "S"),))


def test_as_case_keeps_the_users_text_and_adds_no_triple():
    case = as_case(SHOP, ORDERS, "ex:bob", "ex:Named")
    assert (case.schema, case.shape, case.graph.count(" .\n")) == (SHOP, "Named", 9)
    assert as_case(case) == case
    assert "probe" not in str(case.question)


def test_a_schema_with_imports_is_saved_whole(tmp_path):
    (tmp_path / "a.shex").write_text("IMPORT <b> :S @:T AND { :p . }")
    (tmp_path / "b.shex").write_text(":T { :q . }")
    case = as_case(tmp_path / "a.shex", ":n :p 1 ; :q 2 .", ":n", "S")
    assert case.schema == "PREFIX : <http://example.org/>\n:S @:T AND { :p . }\n:T { :q . }\n"


@pytest.fixture
def shop(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("s.shex").write_text(SHOP)
    Path("g.ttl").write_text(ORDERS)
    return "shrink", "s.shex", "g.ttl", "--map", "ex:o@START", "-i", "z", "-i", "shex-2"


def test_the_users_shapes_constraints_and_triples_are_counted(shop):
    sizes = "4 shapes, 9 triple constraints and 9 triples to 2 shapes, 1 triple constraint and 1 "
    assert sizes in " ".join(invoke(*shop).stdout.split())


def test_an_interrupt_keeps_the_smallest_case_so_far(shop, monkeypatch):
    holds, passed = KeptVerdicts.holds, []

    def interrupting(self, question):
        if sum(passed) == 2:
            signal.raise_signal(signal.SIGINT)
        passed.append(holds(self, question))
        return passed[-1]

    monkeypatch.setattr(KeptVerdicts, "holds", interrupting)
    done = invoke(*shop, "--save", "case.yaml", "--format", "json")
    shown = json.loads(done.stdout)
    assert (done.exit_code, shown["interrupted"]) == (130, True)
    assert "Unused" not in shown["question"]["schema"]
    assert "ex:id" in shown["question"]["graph"]
    assert "2 verdicts: 2 as expected" in invoke("run", "case.yaml").stdout
    passed.clear()
    with pytest.raises(KeyboardInterrupt) as interrupt:
        shrink(*QUESTIONS["negation"])
    assert interrupt.value.args[0].schema == shown["question"]["schema"]


def test_the_size_so_far_is_shown_as_progress():
    shown, question = Activity(), as_case(*QUESTIONS["negation"][:4]).question
    kept = KeptVerdicts([PROFILES["z"], PROFILES["shex-2"]], ("conforms", "fails"), None)
    shrinker_for(question, kept, shown).run()
    assert str(shown) == "Shrinking, now at 2 shapes, 1 triple constraint and 1 triple"


def test_a_shape_that_cannot_be_evaluated_is_removed_like_any_other():
    schema = ":S { :p NOT @:T ; :q @:Far ? %<urn:act>{ x %} } :T { :r . } :Far EXTERNAL"
    with pytest.warns(InputWarning, match="semantic actions"):
        case = shrink(schema, ":a :p :b . :b :r 1 .", ":a", "S", "z", "shex-2")
    assert case.schema.endswith(":S { :p NOT @:T }\n:T { }\n")


@needs("fhir")
@pytest.mark.slow
def test_a_divergence_in_a_fhir_document():
    document = SHARED / "fhir/examples/codesystem-concept-property-type.ttl"
    root = "<http://hl7.org/fhir/CodeSystem/concept-property-type>"
    case = shrink(SHARED / "fhir/fhir.shex", document, root, "START", "draft-2015-11", "shex-2")
    # The document fails its own kind's shape, and the draft lets it deny being of that kind.
    assert "<All> NOT {" in case.schema
    assert case.graph.count(" .\n") == 1


@needs("more-inputs")
def test_a_cycle_among_many_shapes_is_found_in_few_steps(monkeypatch):
    holds, tried = KeptVerdicts.holds, []
    monkeypatch.setattr(KeptVerdicts, "holds", lambda self, q: tried.append(q) or holds(self, q))
    folder = SHARED / "more-inputs/shrink-slow-many-kinds"
    case = shrink(folder / "schema.shex", folder / "data.ttl", ":n", "S", "draft-2015-06", "shex-2")
    assert (case.expect["draft-2015-06"], case.expect["shex-2"]) == ("ill-defined", "conforms")
    assert len(case.schema.splitlines()) <= 4
    assert len(tried) < 100


PASTE = """
const { Parser, Store } = require("n3");
const { ctor } = require("@shexjs/neighborhood-rdfjs");
const { ShExValidator } = require("@shexjs/validator");
const [schema, graph, map] = process.argv.slice(1);
const [, node, shape] = map.match(/<(.*)>@<(.*)>/);
const parsed = require("@shexjs/parser").construct("urn:no-base:", {}, {}).parse(schema);
const store = new Store(new Parser().parse(graph));
console.log(new ShExValidator(parsed, ctor(store)).validateShapeMap([{ node, shape }])[0].status);
"""


@pytest.mark.slow
@pytest.mark.parametrize("name", QUESTIONS)
def test_what_is_printed_can_be_pasted_into_shexjs(name, tmp_path):
    folder = ROOT / "adapters/shexjs"
    if not (folder / "node_modules/@shexjs/parser").is_dir():
        outcome = pytest.fail if os.environ.get("REQUIRE_SHEXJS") else pytest.skip
        outcome("shex.js is not installed; run npm install --prefix adapters/shexjs")
    schema, graph, node, shape, a, b = QUESTIONS[name]
    (tmp_path / "s.shex").write_text(schema)
    (tmp_path / "g.ttl").write_text(graph)
    asked = ["--node", node, "--shape", shape, "-i", a, "-i", b]
    printed = invoke("shrink", tmp_path / "s.shex", tmp_path / "g.ttl", *asked).stdout.split("\n\n")
    done = subprocess.run(["node", "-e", PASTE, *printed[:3]], cwd=folder, capture_output=True)
    wanted = check(schema, graph, node, shape, "shex-2").conforms
    assert done.stdout.split() == [b"conformant" if wanted else b"nonconformant"], done.stderr
