"""Explanations speak of the ShEx that the user wrote, and quote it with its line."""

import json

import pytest

from explaining import each_engine
from running import SHARED, invoke, needs
from shacl_oracle import check
from shacl_oracle.formats.output.quotations import one_line


def causes(schema, graph, name="shex-2", engine="auto", node=":a"):
    result = check(schema, graph, node, "S", name, engine=engine, explain=True)
    assert result.verdict == "fails"
    return result.explanation["causes"]


def quoted(found):
    return [(c["node"], c["shape"], c["line"], c["source"]) for c in found]


@needs("shop")
def test_the_order_whose_customer_cannot_be_reached():
    files = [SHARED / "shop" / name for name in ("schema.shex", "data.ttl")]
    asked = "check", *files, "--node=ex:nocontact", "--shape=Order", "-i", "shex-2", "--explain"
    (result,) = json.loads(invoke(*asked, "--format=json").stdout)
    order, customer = result["explanation"]["causes"]
    assert (order["line"], order["needs"]) == (8, [{"node": "ex:cy", "shape": "Customer"}])
    assert quoted([customer]) == [
        ("ex:cy", "Customer", 13, "{ ex:email IRI } OR { ex:phone LITERAL }")
    ]
    branches = [cause for branch in customer["branches"] for cause in branch["causes"]]
    assert [(c["line"], c["source"]) for c in branches] == [
        (13, "ex:email IRI"),
        (13, "ex:phone LITERAL"),
    ]
    assert len(invoke(*asked).stdout.splitlines()) <= 12


@each_engine
def test_a_wildcard_is_one_constraint(engine):
    (cause,) = causes(":S { :name . }\n AND { :email . }", ':a :name "A" .', engine=engine)
    assert quoted([cause]) == [(":a", "S", 2, ":email .")]
    assert (cause["condition"], cause["branches"]) == ("RuleTripleConstraint", [])


@pytest.mark.parametrize("card", ["", "?", "+", "{2}", "{2,5}"])
@pytest.mark.parametrize("form", ["{ %s }", "CLOSED { %s }", "{ %s | :q . }", "{ (%s ; :r .)+ }"])
def test_one_bad_value_is_one_cause(form, card):
    constraint = f":p xsd:integer {card}".strip()
    graph = ':a :p "x" .' + ":a :p 1 ." * ("2" in card) + ":a :r 1 ." * (":r" in form)
    (cause,) = causes(f":S {form % constraint}", graph)
    assert (cause["source"], cause["root"]) == (constraint, True)
    assert ("EXTRA" in cause["message"]) == (card not in ("", "+"))  # else it would mend nothing


@pytest.mark.parametrize(
    ("shape", "must"),
    [
        ("{ :p @:T }", True),
        ("{ :p NOT @:U }", True),
        ("EXTRA :p { :p @:T }", False),
        ("{ :p @:T ; :p NOT @:U }", False),
        ("{ ^:p @:T }", False),
    ],
)
def test_a_value_must_conform_only_if_nothing_else_would_do(shape, must):
    first, *_ = causes(f":S {shape} :T {{ :q . }} :U {{ }}", ":a :p :b . :b :p :a .")
    assert "conform to :" in first["message"]
    assert ("must conform" in first["message"].replace("NOT ", "")) == must


def test_a_missing_member_of_an_optional_group_says_why_it_is_wanted():
    (cause,) = causes(":S { ( :r . ? ; ( :p . ; :q . )? )? }", ":a :p 1 .")
    assert cause["source"] == ":q ."
    assert cause["message"].count("optional, but is begun by :p") == 1


def test_a_count_within_a_repeated_group_is_for_one_repetition():
    found = causes(":S { ( :p . ; :q . ){2} }", ":a :r 1 .")
    assert ["for one repetition" in cause["message"] for cause in found] == [True, True]


@pytest.mark.parametrize("form", ["%s", "{ :p %s }"])
def test_a_negated_and_has_no_alternatives(form):
    (cause,) = causes(f":S {form % 'NOT (@:T AND IRI)'} :T {{ }}", ":a :p :b .")
    assert "all parts of the AND" in cause["message"]


def test_a_star_sets_no_bound():
    (cause,) = causes(":S { ( :p . ; :q . )* }", ":a :p 1, 2 ; :q 1 .")
    assert "at least" not in cause["message"]


def test_a_not_is_quoted_with_what_it_negates():
    (cause,) = causes(":S NOT { :p . }", ":a :p 1 .")
    assert cause["source"] == "NOT { :p . }"


def test_a_quotation_loses_its_comments_and_nothing_else():
    kept = '"a  # b" <x#y> /c #d/ :e\\#f // :note 1'
    assert one_line(f"( # the user's\n {kept} /* or\n else */ )") == f"( {kept} )"


def test_a_bad_value_does_not_hide_a_missing_one():
    found = causes(":S { :p xsd:integer {2} ; :q . }", ':a :p "x" .')
    assert [c["property"] for c in found] == [":p", ":p", ":q"]


@pytest.mark.parametrize("closed", ["", "CLOSED"])
def test_a_value_that_extra_tolerates_does_not_count(closed):
    first, root = causes(f":S {closed} EXTRA :p {{ :p @:T }}\n:T {{ :q . }}", ":a :p :b .")
    assert (first["condition"], first["root"]) == ("RuleTripleConstraint", False)
    assert quoted([root]) == [(":b", "T", 2, ":q .")]


@pytest.mark.parametrize("value", ["@:External", "@:Within", "/(?=b)/"])
@pytest.mark.parametrize("extra", ["", "EXTRA :p"])
def test_a_value_that_cannot_be_judged_is_not_blamed(extra, value):
    schema = f":S {extra} {{ :p {value} ; :q . }} :External EXTERNAL :Within {{ :p @:External }}"
    assert [cause["source"] for cause in causes(schema, ":a :p :a .")] == [":q ."]


def test_an_inline_shape_is_named_by_its_place():
    _, inner, innermost = causes(":S {\n :p {\n :q { :r . } ; :s { } ? } }", ":a :p [ :q :c ] .")
    assert (inner["shape"], inner["via"]) == ("the shape at line 2", ":p")
    assert (innermost["shape"], innermost["via"]) == ("the shape at line 3, column 5", ":p/:q")


def test_a_not_is_blamed_only_under_a_reading_in_which_it_fails():
    schema, graph = ":S { :p @:A AND NOT @:B }\n:A { :q . }\n:B { }", ":a :p :b ."
    assert [causes(schema, graph, name)[0]["root"] for name in ("z", "shex-2")] == [False, True]


def test_shexj_is_quoted_with_its_lines():
    constraint = {"type": "TripleConstraint", "predicate": "http://example.org/p"}
    shape = {"id": "http://example.org/S", "type": "Shape", "expression": constraint}
    schema = json.dumps({"type": "Schema", "shapes": [shape]}, indent=1)
    (cause,) = causes(schema, ":a :q 1 .")
    assert json.loads(cause["source"]) == constraint
    assert '"expression"' in schema.splitlines()[cause["line"] - 1]


def test_the_notation_is_quoted_with_its_lines():
    found = causes("S = open :p::T,\n  :q::iri [2;*]\nT = close emptyshape", ":a :p :a .", "z")
    assert quoted(found)[:2] == [(":a", "S", 1, ":p::T"), (":a", "S", 2, ":q::iri [2;*]")]


def test_an_imported_constraint_has_its_file(tmp_path):
    (tmp_path / "main.shex").write_text("IMPORT <part>\n:S { :p @:T }")
    (tmp_path / "part.shex").write_text("\n\n:T { :q IRI }")
    own, imported = causes(tmp_path / "main.shex", ":a :p :b .")
    assert "file" not in own
    assert (imported["file"], imported["line"]) == (str(tmp_path / "part.shex"), 3)


def test_a_shape_is_shown_so_that_it_can_be_asked_about():
    schema = """PREFIX x: <http://x.example/> PREFIX y: <http://y.example/>
        x:my-shape { :p @x:S ; :q @y:S }  x:S { :r . }  y:S { :s . }"""
    graph = ":a :p :b ; :q :b ."
    result = check(schema, graph, ":a", "x:my-shape", "shex-2", explain=True)
    names = [cause["shape"] for cause in result.explanation["causes"]]
    assert (result.shape, names) == ("my-shape", ["my-shape", "my-shape", "x:S", "y:S"])
    assert [check(schema, graph, ":b", name, "shex-2").shape for name in names] == names


def test_a_reason_names_an_inline_shape_by_its_place():
    schema, name = ":S CLOSED {\n :p { :q . } * }", "z+incl-absent=unspecified"
    assert (
        "the shape at line 2" in check(schema, ":a :p 1 .", ":a", "S", name, engine="solver").reason
    )


def test_a_certificate_joins_the_shapes_of_an_and():
    schema, graph = (
        ":S @:A AND { :q . } AND NOT { :z . }\n:A { :p IRI }",
        ":a :p :b ; :q 1 ; :r 2 .",
    )
    why = check(schema, graph, ":a", "S", "shex-2", explain=True).explanation
    assert [(w["triple"], w["line"], w["source"]) for w in why["witness"]] == [
        ("out(:a :p :b)", 2, ":p IRI"),
        ("out(:a :q 1)", 1, ":q ."),
    ]
    assert (why["rest"], why["checked"]["refuted"]) == (["out(:a :r 2)"], [])


FAMILY = """
ABSTRACT :Thing { :id IRI }
:Person EXTENDS @:Thing { a [:Person] ; :name . }
:Pupil EXTENDS @:Person { :school . }
""" + "".join(f":Kind{i} EXTENDS @:Thing {{ a [:Kind{i}] ; :size . }}\n" for i in range(60))


def test_an_inherited_constraint_names_its_ancestor():
    (cause,) = causes(FAMILY + ":S EXTENDS @:Pupil {}", ":a a :Person ; :name 1 ; :school 2 .")
    assert (cause["line"], cause["source"], cause["inherited_from"]) == (2, ":id IRI", "Thing")


def test_a_reference_to_a_parent_is_followed_to_the_nearest_descendants():
    first, root = causes(FAMILY + ":S { :p @:Thing }", ":a :p :b . :b a :Kind41 ; :id :x .")
    assert first["needs"] == [{"node": ":b", "shape": "Kind41"}]
    assert (root["source"], "inherited_from" in root) == (":size .", False)


def test_a_long_or_is_followed_to_the_nearest_alternatives():
    schema = FAMILY + ":S " + " OR ".join(f"@:Kind{i}" for i in range(60))
    choice, root = causes(schema, ":a a :Kind7 ; :id :x .")
    assert [branch["expression"] for branch in choice["branches"]] == ["@:Kind7"]
    assert root["property"] == ":size"


@pytest.mark.parametrize("names", [("z", "shex-2"), ("shex-2", "z")])
def test_a_difference_names_the_constraints_that_its_points_touch(tmp_path, names):
    (tmp_path / "s.shex").write_text(":S { :title . ;\n :reviewer NOT @:A }\n:A { :wrote . }")
    (tmp_path / "g.ttl").write_text(":a :title 1 ; :reviewer :b . :b :wrote :a .")
    asked = "check", tmp_path / "s.shex", tmp_path / "g.ttl", "--node=:a", "--shape=S", "--explain"
    asked += "-i", names[0], "-i", names[1]
    difference = json.loads(invoke(*asked, "--format=json").stdout)[1]["difference"]
    assert difference["constraints"] == [{"shape": "S", "line": 2, "source": ":reviewer NOT @:A"}]
    assert "typing {" not in invoke(*asked).stdout
