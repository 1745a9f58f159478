import json

import pytest

from shacl_oracle import InputError, InputWarning, check_map
from shacl_oracle.core import limits

EX = "http://example.org/"
SCHEMA = "S = open :title::literal\nT = open emptyshape"
GRAPH = """
@prefix x: <urn:x:> .
:b a :Book ; :title "chat"@en, "chat" . :a a :Book ; :title 1 ; :by x:ann, _:n . :c a :Film .
"""
FILMS = {
    "type": "Extension",
    "language": "http://www.w3.org/ns/shex#Extensions-sparql",
    "lexical": "SELECT ?f { ?f a :Film }",
}


def pairs(shape_map):
    text = shape_map if isinstance(shape_map, str) else json.dumps(shape_map)
    results = check_map(SCHEMA, GRAPH, text, "repaired")
    assert {result.verdict for result in results} <= {"conforms", "fails"}
    return " ".join(f"{r.node}{'+' if r.conforms else '-'}{r.shape}" for r in results)


@pytest.mark.parametrize(
    ("shape_map", "selected"),
    [
        (":b@S, :a@:T, :a@S,:b@S", ":b-S :a+:T :a+S"),
        (f"<{EX}a> @ <{EX}S>  # a comment\n_:n@S,", f"<{EX}a>+<{EX}S> _:n-S"),
        ("{FOCUS a :Book}@S", ":a+S :b-S"),
        ("{focus rdf:type _}@T", ":a+T :b+T :c+T"),
        ("{:a :by FOCUS}@T", "_:n+T x:ann+T"),
        ("{_ :title FOCUS}@T", '"chat"+T "chat"@en+T 1+T'),
        ('{FOCUS :title "chat"@en}@T {FOCUS :by _:n}@T', ":b+T :a+T"),
        ('"chat"@en@T, "chat"@T, "chat"@:S, 1@T', '"chat"@en+T "chat"+T "chat"-:S 1+T'),
        ('"1"^^xsd:integer@T', '"1"^^xsd:integer+T'),
        ([{"node": f"{EX}a", "shape": f"{EX}S", "status": "conformant"}], f"<{EX}a>+<{EX}S>"),
        ("SPARQL '''SELECT ?b { ?b :title ?t FILTER(?t > 0) }'''@S", ":a+S"),
        (
            'sparql "SELECT ?o ?s { ?s :by ?o }"@T, SPARQL "SELECT * { ?s :by x:ann }"@S',
            "_:n+T x:ann+T :a+S",
        ),
        ('SPARQL "SELECT ?this { ?this a :Book } ORDER BY DESC(?this) LIMIT 1"@S', ":b-S"),
        ('SPARQL "SELECT (?s AS ?n) { ?s :title ?t } GROUP BY ?s HAVING(COUNT(*) > 1)"@T', ":b+T"),
        ([{"node": FILMS, "shape": "T"}], ":c+T"),
        ([{"nodeSelector": "_:n", "shapeLabel": "T"}], "_:n+T"),
        ([{"node": {"@value": "chat", "@language": "en"}, "shape": "T"}], '"chat"@en+T'),
        ({"node": {"value": "1", "type": "xsd:integer"}, "shape": "T"}, '"1"^^xsd:integer+T'),
        (
            [{"node": {"subject": {"term": "FOCUS"}, "predicate": f"{EX}title"}, "shape": "S"}],
            ":a+S :b-S",
        ),
    ],
)
def test_what_a_map_selects(shape_map, selected):
    assert pairs(shape_map) == selected


@pytest.mark.parametrize(
    "shape_map", [":a@START", ":a@start", '[{"node": ":a", "shape": {"term": "START"}}]']
)
def test_start(shape_map):
    shex = '{"type": "Schema", "start": {"type": "Shape", "closed": true}}'
    (result,) = check_map(shex, GRAPH, shape_map, "repaired")
    assert (result.shape, result.verdict) == ("START", "fails")


@pytest.mark.parametrize(
    ("shape_map", "cause"),
    [
        (":a@!S", "not supported .* negated"),
        (":a@S!", "not supported .* negated"),
        (":a@?S", "not supported .* unknown status"),
        (':a@S / "because"', "not supported .* a reason"),
        (":a@S $ {}", "not supported .* application data"),
        ('SPARQL "ASK {}"@S', "must be a SELECT query"),
        ('\nSPARQL "SELECT ?x {"@S', "<map>:2: .* does not parse"),
        ('SPARQL "SELECT * { ?s :by ?o }"@S', "which variable"),
        ('SPARQL "SELECT ?s { ?s a :Book } LIMIT 1"@S', "cannot tell which nodes"),
        ('SPARQL "SELECT ?s { SERVICE <urn:x> { ?s a ?o } }"@S', "outside the graph"),
        ('SPARQL "SELECT ?s FROM <urn:x> { ?s a ?o }"@S', "outside the graph"),
        ("SPARQL SELECT@S", "needs a query in quotes"),
        ([{"node": {"type": "Extension", "lexical": ""}, "shape": "S"}], "needs the 'language'"),
        ('[{"node": ":a", "shape": "S", "shape": "T"}]', "duplicate key 'shape'"),
        ([{"node": ":a", "nodeSelector": ":b", "shape": "S"}], "both 'node' and 'nodeSelector'"),
        ([{"node": {"value": "a", "@value": "b"}, "shape": "S"}], "both 'value' and '@value'"),
        ("{FOCUS :by/:title _}@S", "not supported .* property path"),
        ("http://example.org/a@S", "stands between < and >"),
        (":a@http://example.org/S", "stands between < and >"),
        ("{FOCUS ^:by _}@S", "not supported .* inverse path"),
        ("PREFIX e: <urn:e:> e:a@S", "not supported .* declaration"),
        ("{FOCUS :by FOCUS}@S", "FOCUS as its subject or its object"),
        ("{_ :by _}@S", "FOCUS as its subject or its object"),
        ("{FOCUS _ _}@S", "needs a property"),
        (":a@S,\n:b@s", "<map>:2: .* did you mean 'S'"),
        (":a@S,\n\nxs:b@S", "<map>:3: .* did you mean 'xsd:'"),
        (":a S", "needs '@' and a shape, but has 'S'"),
        (":a@", "needs a shape, but has the end"),
        ("", "selects no node"),
        ("[", "not valid JSON"),
        ("[" * 100_000, "nested too deeply"),
        ([1], "entry 1 .* must be an object"),
        ([{"node": ":a"}], "needs a 'node', and a 'shape'"),
        ([{"node": ":a", "shap": "S"}], "did you mean 'shape'"),
        ([{"node": 1, "shape": "S"}], "a node is text"),
        ([{"node": {"value": 1}, "shape": "S"}], "parts are strings"),
        ([{"node": ":a", "shape": "S", "status": "nonconformant"}], "status .* not supported"),
        ([{"node": ":a", "shape": "S", "reason": "x"}], "'reason', .* not supported"),
        ([{"node": "\ud800", "shape": "S"}], "not valid Unicode"),
    ],
    ids=lambda value: str(value)[:30].encode("ascii", "replace").decode(),
)
def test_refusal(shape_map, cause):
    with pytest.raises(InputError, match=cause):
        pairs(shape_map)


def test_a_pattern_that_selects_nothing_is_not_passed_over():
    with pytest.warns(InputWarning, match="{FOCUS a :Bok} selects no node"):
        assert pairs("{FOCUS a :Bok}@S, :a@S") == ":a+S"


def verdicts(schema, graph, shape_map):
    return [(r.shape, r.verdict) for r in check_map(schema, graph, shape_map, "shex-2")]


def test_a_shape_named_start_is_not_the_start_shape():
    schema = "start = @:Other  :Other { :p . }  :Start { :q . }"
    assert verdicts(schema, ":n :p 1 .", ":n@Start, :n@START") == [
        ("Start", "fails"),
        ("START", "conforms"),
    ]


@pytest.mark.parametrize(
    "shape_map",
    [
        "<b1>@:S",
        "{FOCUS <title> _}@:S",
        'SPARQL "SELECT ?b { ?b <title> ?t }"@:S',
        '[{"node": "b1", "shape": "S"}]',
    ],
)
def test_a_relative_node_resolves_against_the_graphs_base(shape_map):
    graph = '@base <http://data.example/books/> . <b1> <title> "Tides" .'
    (found,) = verdicts(":S { <http://data.example/books/title> LITERAL }", graph, shape_map)
    assert found[1] == "conforms"


def test_a_shape_can_have_a_prefix_of_the_graph():
    schema, graph = "<urn:a:S> { <urn:a:p> . }", "PREFIX ex: <urn:a:> ex:n ex:p 1 ."
    assert verdicts(schema, graph, "ex:n@ex:S") == [("ex:S", "conforms")]


@pytest.mark.filterwarnings("ignore:the prefix")
@pytest.mark.parametrize("nodes", [":n", "{FOCUS :name _}", 'SPARQL "SELECT ?n { ?n :name ?o }"'])
def test_the_graphs_empty_prefix_is_not_hidden_by_the_schemas(nodes):
    schema = f"PREFIX : <urn:shapes:> :S {{ <{EX}name> . }}"
    assert verdicts(schema, ':n :name "N" .', f"{nodes}@:S") == [(":S", "conforms")]


def test_a_query_past_the_step_limit_says_so(monkeypatch):
    monkeypatch.setattr(limits, "SPARQL_STEPS", 0)
    monkeypatch.setattr(limits, "SPARQL_STEPS_PER_TRIPLE", 0)
    with pytest.raises(InputError, match="more steps than the limit"):
        check_map(":S {}", ":a :p :b .", "SPARQL 'SELECT ?s { ?s ?p ?o }'@:S")
