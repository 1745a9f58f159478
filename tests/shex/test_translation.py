import json

import pytest

from running import invoke
from shacl_oracle import InputError, check, check_all, check_map
from shacl_oracle.core.errors import InputWarning
from shacl_oracle.formats.inputs.arguments import question_of
from shacl_spec.readings import PROFILES

SHAPES = "\n:Q { :q . } :R { :r . }"
LOOP = " :Loop { :p @:Loop * }"
WORKING = [name for name in PROFILES if name != "z-printed"]


def verdict(shape, graph, profile="shex-2", node=":a"):
    return check(f":S {shape}{SHAPES}", f"{graph} .", node, "S", profile, engine="solver").verdict


@pytest.mark.parametrize(
    ("shape", "good", "bad"),
    [
        ("{ :p . ; :q . }", ":p 1 ; :q 1", ":p 1"),
        ("{ :p . | :q . }", ":p 1", ":p 1 ; :q 1"),
        ("{ :p . * ; :q . }", ":q 1", ":p 1"),
        ("{ :p . ? }", ":q 1", ":p 1, :b"),
        ("{ :p . {0,2} }", ":q 1", ":p 1, :b, []"),
        ("{ :p . {2,} }", ":p 1, :b, []", ":p 1"),
        ("{ :p . {0} }", ":q 1", ":p []"),
        ("{ (:p . {2})+ }", ":p 1, 2, 3, 4", ":p 1, 2, 3"),
        ("{ :p . ; :p [:b] }", ":p :b, :c", ":p :c, :d"),
        ("{ :p . ; :p @:Q }", ":p :b, :c . :b :q 1", ":p :b, :c"),
        ("EXTRA :p { :p IRI }", ":p :b, 1", ":p :b, :c"),
        ("EXTRA :p { :p . }", ":p 1", ":p 1, 2"),
        ("EXTRA :p { :p /^x/ ; :p /^y/ }", ':p "x", "y", 1, _:z', ':p "x", "xx", "y"'),
        ("EXTRA :p { :p LENGTH 2 ? }", ":p _:ab, _:c", ":p _:ab, _:cd"),
        ("{ :p NOT . * }", ":q 1", ":p 1"),
        ('{ :p . // :note "5%}" }', ":p 1", ":q 1"),
        ("CLOSED { :p . }", ":p 1", ":p 1 ; :q 1"),
        ("CLOSED EXTRA :p { :p [1] }", ":p 1, 2, []", ":p 1 ; :q 1"),
        ("CLOSED EXTRA :p { :p IRI }", ":p :b, 2", ":p :b, :c"),
        ("CLOSED EXTRA :q { :p . }", ":p 1", ":p 1 ; :q 1"),
        ("{ ^:p . }", ":q 1 . :b :p :a", ":p :b"),
        ("{ ^:p IRI }", ":q 1 . :b :p :a", ":q 1 . [] :p :a"),
        ("{ :p { :q . } }", ":p [ :q 1 ]", ":p [ :r 1 ]"),
        ("{ :p @:Q AND @:R }", ":p [ :q 1 ; :r 1 ]", ":p [ :q 1 ]"),
        ("{ :p @:Q OR @:R }", ":p [ :r 1 ]", ":p [ :s 1 ]"),
        ("{ :p BNODE @:Q }", ":p [ :q 1 ]", ":p :b . :b :q 1"),
        ("{ :p [1] OR @:Q * }", ":q 1", ":p 1, 2"),
        ("{ :p [1] OR @:Q {2} }", ":p 1, [ :q 1 ]", ":p 1, []"),
        ("{ :p [1] ; :p [1 2] OR @:Q }", ":p 1, 2", ":p 1, 3"),
        ("{ :p (@:Q OR @:R) AND { :s . } }", ":p [ :r 1 ; :s 1 ]", ":p [ :s 1 ]"),
        ("{ :p IRI AND NOT @:Q }", ":p :b", ":p []"),
        ("{ :p NOT IRI }", ":p []", ":p :b"),
        ("{ :p NOT [1] AND NOT (IRI OR BNODE) }", ":p 2", ":p 1"),
        ("{ :p xsd:integer MININCLUSIVE 2 }", ":p 02", ":p 1"),
        ("{ :p MININCLUSIVE 2 }", ":p 2e0", ':p "2"'),
        (
            "{ :p xsd:float MININCLUSIVE 1.6777217E7 }",
            ':p "2e7"^^xsd:float',
            ':p "16777216"^^xsd:float',
        ),
        ("{ :p xsd:double /1/ }", ":p 1e0", ":p 2e0"),
        ("{ :p xsd:double }", ':p "INF"^^xsd:double', ':p "+INF"^^xsd:double'),
        ("{ :p xsd:hexBinary LENGTH 2 }", ':p "0F"^^xsd:hexBinary', ':p "0F0F"^^xsd:hexBinary'),
        ("{ :p xsd:NMTOKENS LENGTH 3 }", ':p "a b"^^xsd:NMTOKENS', ':p "a b c"^^xsd:NMTOKENS'),
        ("{ :p xsd:decimal }", ":p 1.0", ':p "1E0"^^xsd:decimal'),
        ("{ :p [0] }", ":p 0", ":p 00"),
        ("{ :p xsd:string /b/ }", ':p "abc"', ':p "ac"'),
        (r"{ :p xsd:string /(^a|\/)\u0062+?$/i }", ':p "x/B"', ':p "xab"'),
        ("{ :p LENGTH 2 + }", ':p _:ab, "cd"', ":p _:abc"),
        ("{ :p [:b~ - :bc - :bd~] + }", ":p :b, :bcd", ":p :bde"),
        ('{ :p ["1"~ - "12"] + }', ':p 1, "123"@en', ":p 12"),
        ("{ :p [@en~ - @en-gb @fr] + }", ':p "x"@en-US, "x"@FR', ':p "x"@en-GB'),
        ("{ :p [@~] }", ':p "x"@en', ':p "x"'),
        ("{ :p [. - :b] + }", ":p :c, 1, []", ":p :b"),
        ("IRI { :p . }", ":p 1", ":q 1"),
        ("@:Q AND @:R", ":q 1 ; :r 1", ":q 1"),
        ("@:Q OR CLOSED { :p . }", ":p 1", ":p 1 ; :r 1"),
        ("{ $:e (:p . ; :q .) ; :r { &:e } }", ":p 1 ; :q 1 ; :r :a", ":p 1 ; :q 1 ; :r :b"),
    ],
)
def test_the_profiles_agree_where_the_draft_and_shex_do(shape, good, bad):
    for profile in WORKING:
        assert [verdict(shape, f":a {g}", profile) for g in (good, bad)] == ["conforms", "fails"]


@pytest.mark.parametrize(
    ("shape", "graph", "z", "shex"),
    [
        ("{ :p NOT @:Q }", ":a :p [ :q 1 ]", "conforms", "fails"),
        ("NOT @:Q", ":a :q 1", "conforms", "fails"),
        ("{ (:p . ; :q .)* }", ":a :r 1", "fails", "conforms"),
        ("{ :p IRI ; :p @:Q }", ":a :p :b, :c . :b :q 1", "fails", "conforms"),
        ("{ ^:p . }", ":b :p :a . :c :p :a", "fails", "conforms"),
        ("{ :p @:S }", ":a :p :a", "ill-defined", "conforms"),
        ("{ :p @:Q AND NOT @:S * }", ":a :p :a", "ill-defined", "ill-defined"),
    ],
)
def test_the_drafts_own_differences_show(shape, graph, z, shex):
    assert [verdict(shape, graph, profile) for profile in ("z", "shex-2")] == [z, shex]


@pytest.mark.parametrize(
    ("unreached", "expected"),
    [
        (":L { :p NOT @:L }", "ill-defined"),
        (":L EXTRA :p { &:e } :M { $:e :p @:L }", "ill-defined"),
        (":L EXTRA :p { ^:p @:L * }", "ill-defined"),
        (":L CLOSED EXTRA :p { ^:p @:L * }", "ill-defined"),
        (":L NOT { :p NOT @:L }", "conforms"),
        (":L EXTRA :q { :p @:L ; :q NOT @:Loop ; :r @:Missing }", "conforms"),
    ],
)
def test_a_negative_cycle_counts_wherever_it_is(unreached, expected):
    assert verdict("{ :p . } " + unreached + LOOP, ":a :p 1") == expected


@pytest.mark.parametrize("beside", ["@:X", "@:Missing"])
def test_a_negative_cycle_counts_beside_what_cannot_be_translated(beside):
    unreached = f":L {{ :p NOT @:L ; :q {beside} }} :X EXTERNAL"
    assert verdict("{ :p . } " + unreached, ":a :p 1") == "ill-defined"


def test_semantic_actions_in_other_languages_are_skipped_with_one_warning():
    with pytest.warns(InputWarning, match="skipped.*/js>, <.*/py>") as caught:
        found = check("%:js{ x %} :S { :p . %:js{ y %} } %:py{ z %}", ":a :p 1 .", ":a", "S")
    assert (found.verdict, len(caught)) == ("conforms", 1)


@pytest.mark.parametrize(
    "shape", ["@:Loop AND { :p . }", "{ :p [1] OR @:S * }", "{ :p [1] OR @:S + }"]
)
def test_the_translation_puts_no_recursive_shape_in_negshapes(shape):
    assert verdict(shape + LOOP, ":a :p :a", "z") == "conforms"


@pytest.mark.parametrize(
    ("shape", "shex"),
    [
        ("{ :p . ? } AND { (:q . | :r . *) }", "conforms"),
        ("NOT @:Q", "conforms"),
        ("@:Q OR @:R", "fails"),
        ("@:Q OR [:absent]", "conforms"),
        ("@:Q OR [:other]", "fails"),
    ],
)
def test_a_probe_does_not_put_a_node_in_the_graph(shape, shex):
    found = [verdict(shape, ":a :p 1", profile, ":absent") for profile in ("repaired", "shex-2")]
    assert found == ["undefined", shex]


def test_recursion_passes_through_a_probe():
    shape, ring = "{ :p @:S } AND ({ :r . } OR NOT @:Q)", ":a :p :b . :b :p :a"
    assert verdict(shape, ring) == "conforms"
    assert verdict(shape, ring, "shex-2+recursion=least") == "fails"
    assert verdict(shape, f"{ring} ; :q 1") == "fails"


def test_probes_stay_out_of_the_results_and_clear_of_the_users_names():
    graph = ":a :q _:probe-1 . _:probe-1 <urn:shacl-oracle:probe> 1 ; :r 1 ."
    results = check_all(f":S @:Q OR @:R{SHAPES}", graph, "S", "shex-2")
    assert {(r.node, r.shape, r.verdict) for r in results} == {
        (":a", "S", "conforms"),
        ("_:probe-1", "S", "conforms"),
        ("1", "S", "fails"),
    }


def test_shapes_with_one_local_name_are_kept_apart():
    schema, graph = "<x/S> { :p . } <y/S> NOT @<x/S>", ":a :p 1 ."
    results = check_map(schema, graph, ":a@<x/S>, 1@<y/S>", "shex-2", together=True)
    assert [result.verdict for result in results] == ["conforms"]


@pytest.mark.parametrize(
    ("shape", "cause"),
    [
        ("{ :p . %<http://shex.io/extensions/Test/>{ fail(s) %} }", "needs a semantic action"),
        ("RESTRICTS @:Q { }", "needs RESTRICTS"),
        ("{ :p @:Missing }", "nothing is declared as <http://example.org/Missing>"),
        ("{ :p @<#Q> }", "did you mean <http://example.org/Q>"),
        ("{ &:Q }", "is a shape, but & includes"),
        ("{ $:e :p . ; :q @:e }", "is a triple expression, but @"),
        ("@:Q AND NOT @:S", "refers to itself"),
        ("{ $:e (:p . ; &:e) }", "includes itself"),
    ],
)
def test_a_refusal_names_the_feature_and_spares_other_shapes(shape, cause):
    schema = f"\n:S {shape}{SHAPES}"
    with pytest.raises(InputError, match=cause) as raised:
        check(schema, ":a :r 1 .", ":a", "S")
    assert raised.value.line == 2
    assert check(schema, ":a :r 1 .", ":a", "R").verdict == "conforms"


@pytest.mark.parametrize(
    "doubling",
    [
        "".join(f":S{i} {{ $:e{i} (&:e{i + 1} ; &:e{i + 1}) }}" for i in range(40))
        + ":S40 { $:e40 :p . }",
        "".join(f":S{i} (@:S{i + 1} AND IRI) OR (@:S{i + 1} AND [1])\n" for i in range(40))
        + ":S40 /a/",
    ],
    ids=["inclusions", "node constraints"],
)
def test_what_cannot_be_shared_is_bounded(doubling):
    with pytest.raises(InputError, match="over the limit of 1,000,000 parts"):
        check(doubling, ":a :p 1 .", ":a", "S0")


def wide(n):
    shapes = "".join(f":T{i} {{ :p @:S ? ; :q @:S * }}\n" for i in range(n))
    return ":S " + " OR ".join(f"@:T{i}" for i in range(n)) + "\n" + shapes


def doubled(n):
    step = ":S{0} (@:S{1} AND {{ :p . }}) OR (@:S{1} AND {{ :q . }})\n"
    return ":S @:S0\n" + "".join(step.format(i, i + 1) for i in range(n)) + f":S{n} {{ :p . }}"


def chained(n):
    steps = "".join(f":S{i} @:S{i + 1} OR {{ :p @:S{i + 1} }}\n" for i in range(n))
    return f":S @:S0\n{steps}:S{n} {{ :p . }}"


@pytest.mark.parametrize("family", [wide, doubled, chained])
def test_the_translation_is_linear_in_the_schema(family):
    small, large = (question_of(family(n), ":a :p :b .", [":a"], "S")[0] for n in (100, 400))
    assert len(repr(large.schema)) < 4.5 * len(repr(small.schema))
    assert check(family(100), ":a :p :b .", ":a", "S", "shex-2").verdict == "conforms"


def test_the_command_takes_shexj(tmp_path):
    shape = {
        "id": "S",
        "type": "Shape",
        "expression": {"type": "TripleConstraint", "predicate": "p"},
    }
    (tmp_path / "s.json").write_text(json.dumps({"type": "Schema", "shapes": [shape]}))
    question = ["--node", ":a", "--shape", "<http://example.org/S>"]
    done = invoke("check", tmp_path / "s.json", "-", *question, input=":a :p 1 .")
    assert (done.exit_code, "conforms" in done.stdout) == (0, True)
