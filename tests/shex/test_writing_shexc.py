"""A user's ShEx schema, written as one ShExC file and read back."""

import json

import pytest

from running import SHARED, needs
from shacl_oracle import InputError, check
from shacl_oracle.formats.inputs.arguments import schema_of
from shacl_oracle.formats.shex.writing.folding import folded, schema_text
from shacl_spec.rdf import Iri

pytestmark = pytest.mark.filterwarnings("ignore::shacl_oracle.core.errors.InputWarning")

EVERYTHING = r"""BASE <http://shop.example/>
PREFIX ex: <http://shop.example/terms#>
PREFIX xsd: <http://www.w3.org/2001/XMLSchema#>
start = @<Order> AND NOT (NOT @_:b)
ABSTRACT <Thing> { a [ex:Thing ex:n~ - ex:no - ex:not~] ? }
<Order> EXTENDS @<Thing> CLOSED EXTRA a ex:id {
  ex:id LITERAL MINLENGTH 2 /^O\/[0-9]+\u005Cd$/i ;
  $ex:pay ( ex:card xsd:string | ^ex:iban . {2,} ) + ;
  ( ex:note . {1} ) ? // ex:why "a \"note\""@en %<urn:act>{ 100\% %}
}
_:b (IRI AND { &ex:pay }) OR [01 1.50 "x"^^ex:t "a"~ - "ab" @en @fr~ - @fr-be . - "1"]
ex:Far EXTERNAL
"""


def written(schema):
    return schema_text(folded(schema_of(schema).documents))


def test_every_construct_is_written_as_it_was_read():
    assert written(EVERYTHING) == EVERYTHING


def test_imports_are_folded_in_with_their_own_bases(tmp_path):
    (tmp_path / "a.shex").write_text("PREFIX x: <urn:a:> IMPORT <b> x:S { x:p @<urn:b:T> }")
    imported = {"id": "x:T", "type": "NodeConstraint", "values": ["x:v", "w"]}
    context = {"x": "urn:b:", "@base": "http://b.example/"}
    document = {"@context": context, "type": "Schema", "start": "x:T", "shapes": [imported]}
    (tmp_path / "b.json").write_text(json.dumps(document))
    assert written(tmp_path / "a.shex") == (
        "PREFIX x: <urn:a:>\nx:S { x:p @<urn:b:T> }\n<urn:b:T> [<urn:b:v> <http://b.example/w>]\n"
    )


@pytest.mark.parametrize(
    ("fields", "good", "bad"),
    [
        ({"nodeKind": "iri", "values": ["b", {"value": "b"}]}, ":b", "'b'"),
        ({"minlength": 2, "mininclusive": 5}, "10", "7"),
        ({"pattern": "^a/\\d\n$"}, '"a/1\\n"', '"a/d\\n"'),
        ({"id": "_:a b", "nodeKind": "iri"}, ":b", "1"),
    ],
)
def test_what_only_shexj_can_say_directly_keeps_its_meaning(fields, good, bad):
    value = {"type": "NodeConstraint", **fields}
    constraint = {"type": "TripleConstraint", "predicate": "p", "valueExpr": value, "max": 2}
    shape = {"id": "S", "type": "Shape", "expression": constraint}
    text = written(json.dumps({"type": "Schema", "shapes": [shape]}))
    verdicts = [check(text, f":a :p {u} .", ":a", "S", "shex-2").verdict for u in (good, bad)]
    assert verdicts == ["conforms", "fails"]


def translations(schema):
    n, found = Iri("x:n"), {}
    for label in schema.labels[:3] + schema.labels[-2:]:
        try:
            found[label] = schema.pose(frozenset({(n, n, n)}), [(n, label)])[:3]
        except InputError:
            found[label] = None
    return found


@pytest.mark.parametrize(
    ("pattern", "at_least"),
    [
        pytest.param("shexTest/*/*.shex", 300, marks=needs("shexTest")),
        pytest.param("shexTest/*/*.json", 300, marks=needs("shexTest")),
        pytest.param("real-shex/**/*.shex", 55, marks=[pytest.mark.slow, needs("real-shex")]),
    ],
)
def test_published_schemas_translate_alike_once_written(pattern, at_least):
    compared = 0
    for path in sorted(SHARED.glob(pattern)):
        try:
            schema = schema_of(path)
        except InputError:
            continue
        if schema.shex and schema.labels:
            again = schema_of(text := schema_text(folded(schema.documents)))
            assert written(text) == text, path
            assert set(again.labels) == set(schema.labels), path
            if again.labels == schema.labels:
                assert translations(again) == translations(schema), path
                compared += 1
    assert compared >= at_least
