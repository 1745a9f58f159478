"""Printing the translation, and naming its shapes so that they can be asked for again."""

import pytest

from running import invoke
from shacl_oracle import InputError, as_case, check, evaluate, run, translate
from shacl_oracle.formats.inputs.arguments import question_of, schema_of

SCHEMA = ":A { :p . }\n:B EXTENDS @:A { :q { } }\n:C @:A AND NOT @:B"


def test_the_listing_reads_back_as_the_rules_that_are_checked():
    text = translate(SCHEMA, "C")
    assert schema_of(text).rules == question_of(SCHEMA, ":a :p 1 .", [":a"], "C")[0].schema
    assert "# :B, line 2\nB = " in text
    assert "# The shape at line 2\nB-2 = " in text


def test_a_shape_that_cannot_be_translated_is_named_and_left_out():
    text = translate(SCHEMA + "\n:D { :p @:Missing }")
    assert "# Left out: :D: <schema>:4: nothing is declared" in text
    assert {"A", "B", "C"} <= {rule[0] for rule in schema_of(text).rules}
    with pytest.raises(InputError, match="nothing is declared"):
        translate(":D { :p @:Missing }")


def test_the_notation_is_not_translated():
    with pytest.raises(InputError, match="only ShEx"):
        translate("S = open :p::iri")


def test_eval_says_that_it_works_on_the_translation(tmp_path):
    (schema := tmp_path / "s.shex").write_text(SCHEMA)
    assert "translation" in invoke("eval", "negshapes", schema).stdout
    assert invoke("translate", schema).stdout == translate(SCHEMA)
    assert not any("without-triples" in str(value) for value in evaluate("shapes", SCHEMA))


NAMES = """PREFIX x: <http://x.example/> PREFIX y: <http://y.example/>
start = @x:my-shape
x:my-shape { :a . }  x:my_shape { :b . }  x:S { :c . }  y:S { :d . }  x:open { :e . }
x:1st.part { :f . }  <http://z.example/> { :g . }  _:b { :h . }  x:START { :i . }
x:P { :j . }  x:Child EXTENDS @x:P { :z . }  x:Alias @x:Child
"""


@pytest.mark.parametrize(
    ("name", "shown", "p"),
    [
        ("x:my-shape", "my-shape", "a"),
        ("START", "my-shape", "a"),
        ("x:my_shape", "my_shape", "b"),
        ("x:S", "x:S", "c"),
        ("<http://y.example/S>", "y:S", "d"),
        ("x:open", "open", "e"),
        ("x:1st.part", "1st.part", "f"),
        ("<http://z.example/>", "<http://z.example/>", "g"),
        ("_:b", "b", "h"),
        ("x:START", "x:START", "i"),
        ("x:P", "P", "j"),
        ("x:Alias", "Alias", "j 1 ; :z"),
    ],
)
def test_a_shape_is_shown_so_that_it_can_be_asked_for(name, shown, p):
    graph = f":n :{p} 1 ."
    for result in (
        check(NAMES, graph, ":n", name),
        check(NAMES, graph, ":n", shown),
        *run([as_case(NAMES, graph, ":n", name)]),
    ):
        assert (result.shape, result.verdict) == (shown, "conforms")
