import pytest
from hypothesis import strategies as st

from shacl_oracle import check, strategies
from shacl_oracle.formats.inputs.arguments import schema_of
from shacl_oracle.studies.generator.building import values
from shacl_oracle.studies.generator.building.builder import Builder
from shacl_oracle.studies.generator.drawing import sample
from shacl_oracle.studies.schemas.targets import Target

PREFIXES = "PREFIX : <http://example.org/> PREFIX xsd: <http://www.w3.org/2001/XMLSchema#> "
TYPES = "byte negativeInteger decimal float double boolean dateTime date time gYear gYearMonth "
TYPES += "gMonth gMonthDay gDay duration yearMonthDuration hexBinary base64Binary anyURI NCName"


def smallest(schema):
    target = Target(schema_of(schema), "S")
    built = Builder(target.outline).build(target.label)
    return target.question(built.graph, built.focus)


@pytest.mark.parametrize(
    "value",
    [
        *(f"xsd:{name}" for name in TYPES.split()),
        "xsd:decimal MINEXCLUSIVE 1 MAXEXCLUSIVE 2",
        "xsd:integer MININCLUSIVE 500 TOTALDIGITS 3",
        "MAXEXCLUSIVE -7",
        "xsd:string LENGTH 5",
        r"xsd:string /^[A-Z]{2}\\d+$/ MINLENGTH 7".replace("\\\\", "\\"),
        r"IRI /^https:\/\/doi.org\/10\.[0-9]+/",
        "IRI /Q[0-9]+$/",
        "LITERAL /^(ab|c)+$/i",
        "[<http://x.example/v>~ - <http://x.example/va>]",
        '["ab"~]',
        "[@fr]",
        "[@en~ - @en]",
        "[. - :a - :b]",
        "BNODE",
        "NOT IRI",
        "<http://www.w3.org/1999/02/22-rdf-syntax-ns#langString>",
        ":ownType",
        "BNODE { :q . }",
        "[:x :y :z] AND { :q [1] }",
        "@:T AND { :q MININCLUSIVE 5 }",
        "NOT @:T",
        "NOT { :q IRI * }",
    ],
)
def test_three_different_values_are_made(value):
    question = smallest(f"{PREFIXES} :S {{ :p {value} {{3}} }} :T {{ :q xsd:integer }}")
    assert check(question, "shex-2").conforms, question


@pytest.mark.parametrize(
    "value",
    [
        'xsd:date(minExclusive="2020-05-01", maxInclusive="2030-01-01")',
        'xsd:string(pattern="[a-c]{2}-\\\\p{Lu}")',
        "xsd:hexBinary(length=2)",
    ],
)
def test_the_facets_of_the_notation(value):
    assert check(smallest(f"S = open :p::{value}[2;2]")).conforms


@pytest.mark.parametrize(
    ("schema", "triples"),
    [
        (":S { :p @:S }", 1),
        (":S { :p @:T ; :q @:T } :T { :p @:S }", 3),
        (":S { :p @:S {2} }", 4),
        (":S { ^:p @:T } :T { :p @:S ; :q . }", 2),
        (":S { :p @:S ; :q . | :r . }", 1),
    ],
)
def test_cycles_are_closed_and_the_cheapest_branch_is_taken(schema, triples):
    question = smallest(PREFIXES + schema)
    assert check(question, "shex-2").conforms
    assert len(question.own_graph) == triples


def test_the_values_at_a_bound_and_just_past_it():
    schema = schema_of("S = open :p::xsd:integer(minInclusive=3, maxExclusive=10)")
    test = Target(schema, "S").outline.shape("S").sites[0].test
    assert {"3", "9"} <= {u.lexical for u in values.telling(test)}
    assert {u.lexical for u in values.near_misses(test)[:2]} == {"2", "10"}


def test_the_strategies_fit_a_realistic_schema():
    schema = schema_of(
        """Paper = open :title::xsd:string, :by::Person[1;*], :year::xsd:gYear, :doi::iri
        Person = close :name::xsd:string, :country::{:FR, :US}, :at::Org
        Org = open :name::xsd:string"""
    )
    questions = sample(strategies.questions(st.just(schema.rules), together=False), 1, 40)
    conforming = sum(check(q, "repaired", engine="solver").conforms for q in questions)
    assert 5 <= conforming <= 35
