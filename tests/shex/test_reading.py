import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from shacl_oracle import InputError, check
from shacl_oracle.core.errors import InputWarning
from shacl_oracle.formats.inputs.schemas import parse_schema
from shacl_oracle.formats.output.printer import show_schema
from shacl_oracle.formats.parsing.text import Source
from shacl_spec.rdf import Iri

SAMPLE = r"""
BASE <http://example.org/v/> # a comment
prefix a: <a#>
start = @a:S
/* another
   comment */
a:S EXTRA a closed {
  a [ a:T a:U~ - a:Ux "x"@en @fr~ 01 true "y" ^^ a:t ] + // a:note "n" ;
  $<e> ( a:p\-q.r LITERAL /^a\/#/i MinLength 1 {1,*} | ^<\u0070> NOT @_:b ? ; )
}
_:b IRI { &<e> } OR xsd:decimal MAXINCLUSIVE 05.50E0
"""


def translated(text, shape="START"):
    schema = parse_schema(Source(text, "s"))
    rules, *_ = schema.pose(frozenset(), [(Iri("x:n"), shape)])
    return show_schema(rules, schema.prefixes), rules


def shexj(value=None, context=None, predicate="p", **more):
    tc = {"type": "TripleConstraint", "predicate": predicate} | more
    tc |= {"valueExpr": {"type": "NodeConstraint", **value}} if value else {}
    shape = {"type": "Shape", "expression": tc}
    return json.dumps({"@context": context or [], "type": "Schema", "start": shape})


def test_the_forms_of_shexc():
    text, rules = translated(SAMPLE)
    assert parse_schema(Source(text, "s")).rules == rules
    for part in (
        '{"x"@en, "y"^^a:t, 01, a:T, true} or iri and startsWith("http://example.org/v/a#U")',
        '<http://example.org/v/a#p-q.r>::[literal and minLength(1) and pattern("^a/#", "i")][1;*]',
        "^<http://example.org/v/p>::",
        "maxInclusive(5.5)",
    ):
        assert part in text


@pytest.mark.parametrize(
    "name", ["S", "a:S", "@a:S", "<a#S>", "@START", "http://example.org/v/a#S"]
)
def test_a_shape_is_named_as_in_a_shape_map(name):
    assert translated(SAMPLE, name) == translated(SAMPLE)


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        (":S {\n :p . ,\n :q . }", 2, "separated by ';'"),
        (":S {\n :p IRI\n :q . }", 3, "a ';' or a '}' is missing"),
        (":S {\n :p .\n\n", 2, "the end of the schema"),
        (":S {\n :p IRl }", 2, "found 'IRl'"),
        ("@prefix a: <a> .\n:S { }", 1, "with no @ before"),
        ("PREFIX foaf: <f>\n:S {\n faof:p . }", 3, "did you mean 'foaf:'"),
        (":S { }\nPREFIX\nstart = @:S", 3, "the PREFIX before it needs a name"),
        (":S { }\n:S { }", 2, "declared twice"),
        (":S {\n :p /a)(b/ }", 2, "not an XPath regular expression"),
        (":S {\n :p LENGTH 1.5 }", 2, "natural number"),
        (":S {\n :p LENGTH 1 LENGTH 2 }", 2, "given twice"),
        (':S {\n :p [ :a~ - "b" ] }', 2, "not of the same kind"),
        (":S {\n <a b> . }", 2, "cannot contain ' '"),
        (":S { :p . {%s} }" % ("9" * 5000), 1, "more digits"),
        (":S " + "{ :p " * 2000 + "." + "}" * 2000, 1, "braces are nested deeper"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_fault_in_shexc(text, line, cause):
    with pytest.raises(InputError, match=cause) as raised:
        translated(text, "S")
    assert (raised.value.file, raised.value.line) == ("s", line)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (shexj(mn=0), "did you mean 'min'"),
        (shexj(max="*"), "-1 for no maximum"),
        (shexj(inverse="yes"), "true or false"),
        (shexj(predicate=None), "an IRI must be a string"),
        (shexj(predicate="\ud800"), "surrogate"),
        (shexj({"nodeKind": "Literal"}), "did you mean 'literal'"),
        (shexj({"values": [{"value": "1", "datatype": "t"}]}), "literal key 'datatype'"),
        (shexj({"values": [{"type": "IriStem"}]}), "needs the key 'stem'"),
        (shexj({"pattern": "a)(b"}), "not an XPath"),
        (shexj({"length": "1"}), "must be a number"),
        (shexj({"id": "e"}, id="e"), "declared twice"),
        (shexj(context="http://example.org/mine.jsonld"), "is not fetched"),
        (shexj(context={"@vocab": "http://example.org/"}), "but not '@vocab'"),
        ('{"type": "Schema", "startacts": []}', "did you mean 'startActs'"),
        ('{"type": "Schema", "shapes": {"S": {"type": "Shape"}}}', "before ShEx 2.0"),
        ('{"type": "Schema", "shapes": [{"type": "Shape"}]}', 'with an "id"'),
        ('{"type": "schema"}', "not ShExJ"),
    ],
)
def test_a_fault_in_shexj(text, cause):
    with pytest.raises(InputError, match=cause):
        translated(text)


@pytest.mark.parametrize(
    ("context", "written", "meant"),
    [
        ({"my": "http://my.example/"}, "my:p", "<http://my.example/p>"),
        ({"@base": "http://my.example/a/b"}, "../p?", "<http://my.example/p?>"),
        ({}, "x//p#", "<x//p#>"),
        ({}, "rdf:value", "rdf:value"),
        ({}, "http://www.w3.org/ns/shacl#name", "<http://www.w3.org/ns/shacl#name>"),
    ],
)
def test_an_iri_in_shexj(context, written, meant):
    schema = shexj(context=["http://www.w3.org/ns/shex.jsonld", context], predicate=written)
    assert check(schema, f":a {meant} 1 .", ":a", "START").verdict == "conforms"


def test_imports_are_local_files(tmp_path):
    (tmp_path / "sub").mkdir()
    (tmp_path / "a.shex").write_text(
        "BASE <http://a.example/> IMPORT <sub/b> IMPORT <http://b.example/c>\n"
        "start = { :p @:B } :A [1] :Far { :p @:C }"
    )
    (tmp_path / "sub/b.shex").write_text("IMPORT <../a.shex> start = @:B :B { :q @:A }")
    found = [check(tmp_path / "a.shex", f":a :p [ :q {u} ] .", ":a", "START") for u in (1, 2)]
    assert [result.verdict for result in found] == ["conforms", "fails"]
    with pytest.raises(InputError, match="b.example/c>, which is not a local file"):
        check(tmp_path / "a.shex", ":a :p 1 .", ":a", "Far")


SH = "@prefix sh: <http://www.w3.org/ns/shacl#> ."


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (":a :p :b .", "an RDF graph, not a schema"),
        ('@prefix e: <http://e.example/> .\ne:a e:p "x" .', "an RDF graph, not a schema"),
        ('{"@id": "http://e.example/a", "http://e.example/p": 1}', "an RDF graph, not a schema"),
        ("[] a <http://www.w3.org/ns/shex#Schema> .", "ShExR"),
        (f"{SH} :S a sh:Shape; sh:property [ sh:predicate :p ] .", "vocabulary of the 2015 draft"),
        (f"{SH} :S a sh:NodeShape; sh:rule [ sh:predicate :p ] .", "today's SHACL"),
        ('# GET /s\n# 200\n{ "type": "Schema" }', "ShExJ after a comment"),
        ('/* a */ // b\n{"shapes": [], "type": "Schema"}', "ShExJ after a comment"),
        ("PREFIX sh: <http://www.w3.org/ns/shacl#>\n:S { sh:name , }", "syntax error"),
        (":S = open :p::iri", "expected PREFIX, a name"),
    ],
)
def test_what_is_no_schema_is_named(text, cause):
    with pytest.raises(InputError, match=cause):
        translated(text)


def test_the_notation_may_have_a_rule_named_start_in_a_file_named_shex():
    assert not parse_schema(Source("PREFIX a: <a>\nstart = open :p::iri", "s.shex")).shex


@pytest.mark.parametrize(
    "text",
    [
        "\n:S { :p xsd:String }",
        "\nS = open :p::xsd:String",
        '\nS = open :p::{"x"^^xsd:String}',
        "\nS = open :p::[datatype(xsd:String)]",
    ],
)
def test_a_name_that_is_no_datatype_is_doubted(text):
    with pytest.warns(InputWarning, match="s:2: xsd:String .* did you mean xsd:string"):
        translated(text, "S")


def gives_a_schema_or_our_own_error(text):
    try:
        printed, rules = translated(text)
    except InputError as failure:
        assert "Error" not in str(failure)
    else:
        assert parse_schema(Source(printed, "s")).rules == rules


@pytest.mark.filterwarnings("ignore::shacl_oracle.core.errors.InputWarning")
@settings(max_examples=150)
@given(st.integers(0, len(SAMPLE)), st.integers(0, 4), st.sampled_from([*SAMPLE.split(), "", "\\"]))
def test_damaged_shexc(at, length, piece):
    gives_a_schema_or_our_own_error(SAMPLE[:at] + piece + SAMPLE[at + length :])


def test_damaged_shexj():
    stem = {"type": "IriStemRange", "stem": "a", "exclusions": [{"type": "IriStem", "stem": "b"}]}
    values = [stem, {"value": "x", "language": "en"}, {"type": "Language", "languageTag": "fr"}]
    node = {"datatype": "t", "values": values, "pattern": "a", "flags": "i", "mininclusive": 1}
    note = {"type": "Annotation", "predicate": "p", "object": "o"}
    whole = json.loads(shexj(node, [{"@base": "b/"}], min=1, id="e", annotations=[note]))

    def damaged(x):
        yield from (None, 1, 1e300, True, "", "_:b", [], [[]], {}, {"type": []})
        if isinstance(x, dict):
            yield from ({k: v for k, v in x.items() if k != key} for key in x)
            yield from (x | {key: y} for key in x for y in damaged(x[key]))
        elif isinstance(x, list):
            yield from ([y] for member in x for y in damaged(member))

    for document in damaged(whole):
        gives_a_schema_or_our_own_error(json.dumps(document))
