"""Turtle and its relatives, datasets, and what all graph formats share."""

import gzip
import pickle

import pyoxigraph as ox
import pytest
import rdflib
from hypothesis import given
from hypothesis import strategies as st

from shacl_oracle import InputError
from shacl_oracle.core import limits
from shacl_oracle.core.model import EXAMPLE, RDF, XSD
from shacl_oracle.core.names import resolve
from shacl_oracle.core.terms import read_term
from shacl_oracle.formats.parsing import turtle
from shacl_oracle.formats.parsing.graphs import from_rdflib, parse_graph, read_graph
from shacl_oracle.formats.parsing.text import Source
from shacl_spec.rdf import Blank, Iri, Lit, objects


def parsed(text, file="g", **options):
    return parse_graph(Source(text, file), **options).triples


def values(triples):
    return "".join(sorted(o.lexical for o in objects(triples)))


@pytest.mark.parametrize(
    ("text", "term"),
    [
        ('"x"@zh-Classical', Lit("x", RDF + "langString", "zh-classical")),
        ('"x"@a', Lit("x", RDF + "langString", "a")),
        ('"x"^^rdf:langString', Lit("x", RDF + "langString")),
        ("<http://e/a[1]>", Iri("http://e/a[1]")),
        ("<a%zz#b#c>", Iri(EXAMPLE + "a%zz#b#c")),
        ("<http://e:port/\\u00e9>", Iri("http://e:port/é")),
        (":it\\'s\\#", Iri(EXAMPLE + "it's#")),
        ('"1"^^<t[]>', Lit("1", EXAMPLE + "t[]")),
        ('"""a "<b c>" .\n#\'"""', Lit('a "<b c>" .\n#\'', XSD + "string")),
        ("'\"@en--ltr'", Lit('"@en--ltr', XSD + "string")),
    ],
)
def test_a_term_that_the_grammar_allows(text, term):
    assert objects(parsed(f"# it's <a b\n:a :p {text} .")) == {term}
    assert objects(parsed(f":g {{ :a :p {text} }}")) == {term}
    assert read_term(text, {"": EXAMPLE, "rdf": RDF}) == term


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("<a b>", "cannot contain ' '"),
        ("<a\\u0020b>", "cannot contain"),
        ("<a{b}>", "cannot contain '{'"),
        ("<a .\n<b> <c> <d>", "cannot contain ' '"),
        ('"x .\n:b :p "', "not closed on its line"),
        ("<<( :a :b :c )>>", "RDF 1.2"),
        ('"x"@1', "language"),
        ("ex:b .\n<a b> :p 1", "unknown prefix 'ex:'"),
    ],
)
def test_a_term_that_it_does_not(text, cause):
    with pytest.raises(InputError, match=f"g:2: .*{cause}"):
        parsed(f":a :p 1 .\n:a :p {text} .")


@pytest.mark.parametrize("text", [':a :p "x"@en--ltr .', ":a :p 1 {| :q 2 |} ."])
@pytest.mark.parametrize("file", ["g", "g.trig"])
def test_rdf_12_is_refused(text, file):
    with pytest.raises(InputError, match="RDF 1.2"):
        parsed(text, file)


def test_n_triples_has_no_relative_iris():
    with pytest.raises(InputError, match="<b> is relative"):
        parsed("<x:a> <x:p> <b> .", "g.nt")


@given(st.text(st.characters(codec="utf-8") | st.sampled_from(' .\n"\\\x00\x7f\uffff')))
def test_any_text_survives(text):
    assert objects(parsed(f":a :p {ox.Literal(text)} .")) == {Lit(text, XSD + "string")}


def test_a_graph_is_a_set_that_iterates_in_the_order_of_reading():
    graph = parsed(":a :p 3, 1, 3, 2 .")
    for copy in (graph, pickle.loads(pickle.dumps(graph))):
        assert [o.lexical for _, _, o in copy] == ["3", "1", "2"]
        assert {copy} == {frozenset(parsed(":a :p 1, 2, 3 ."))}


def test_blank_nodes_keep_their_names_across_batches(monkeypatch):
    monkeypatch.setattr(turtle, "_BATCH", 2)
    triples = parsed("[ :p 1, 2, 3 ] . _:anon1 :p 4 . _:0123456789abcdef :p 5 .")
    names = {o.lexical: s for s, _, o in triples}
    assert names == dict(
        zip("12345", map(Blank, ["anon2"] * 3 + ["anon1", "0123456789abcdef"]), strict=True)
    )


@pytest.mark.parametrize(
    ("reference", "iri"),
    [
        ("", "http://h/a/b;c?q"),
        ("#", "http://h/a/b;c?q#"),
        ("?", "http://h/a/b;c?"),
        ("x//y/.", "http://h/a/x//y/"),
        ("../../../x?../y", "http://h/x?../y"),
        ("..", "http://h/"),
        ("/./x", "http://h/x"),
        ("//k", "http://k"),
        ("urn:a/../b", "urn:a/../b"),
    ],
)
def test_resolving(reference, iri):
    assert resolve("http://h/a/b;c?q#f", reference) == iri


DATASETS = {
    "trig": ":a :p 0 . :g { :a :p 1 } GRAPH _:h { :a :p 2 } :empty { }",
    "nq": "".join(
        f'<x:a> <x:p> "{i}" {name} .\n' for i, name in enumerate(["", f"<{EXAMPLE}g>", "_:h"])
    ),
    "jsonld": '[{"x:p": 0}, {"@graph": {"x:p": 1}, "@id": "g"},'
    '{"@id": "_:h", "@graph": {"x:p": 2}}]',
}
PICKS = {"default": "0", "union": "012", ":g": "1", f"{EXAMPLE}g": "1", "<g>": "1", "_:h": "2"}


@pytest.mark.parametrize("suffix", DATASETS)
@pytest.mark.parametrize("named", [True, False])
def test_one_of_several_graphs_must_be_picked(suffix, named):
    text, file = DATASETS[suffix], f"g.{suffix}" if named else "<stdin>"
    assert {name: values(parsed(text, file, graph_name=name)) for name in PICKS} == PICKS
    with pytest.raises(
        InputError, match=f"3 graphs; set --graph-name .*default, <{EXAMPLE}g>, _:h"
    ):
        parsed(text, file)
    with pytest.raises(InputError, match="no triples in a graph named ':empty'"):
        parsed(text, file, graph_name=":empty")


def test_the_only_graph_needs_no_picking():
    assert values(parsed(":g { :a :p 1 } :h { }")) == values(parsed("{ :a :p 1 }")) == "1"
    with pytest.raises(InputError, match="its default graph is empty"):
        parsed(":g { :a :p 1 }", graph_name="default")


def test_an_error_is_one_line():
    with pytest.raises(InputError) as failure:
        parsed(":a :p :b\\\n.")
    assert str(failure.value).isprintable()


@pytest.mark.filterwarnings("ignore::DeprecationWarning:rdflib")
def test_an_rdflib_dataset_follows_the_same_rule():
    a = rdflib.URIRef(EXAMPLE + "a")
    dataset = rdflib.Dataset()
    dataset.graph(rdflib.URIRef(EXAMPLE + "g")).add((a, a, rdflib.Literal(1)))
    assert values(from_rdflib(dataset).triples) == "1"
    dataset.add((a, a, rdflib.Literal(0)))
    dataset.graph(rdflib.BNode("h")).add((a, a, rdflib.Literal(2)))
    assert {name: values(from_rdflib(dataset, name).triples) for name in PICKS} == PICKS
    with pytest.raises(InputError, match="3 graphs"):
        from_rdflib(dataset)
    assert values(from_rdflib(dataset.graph(rdflib.BNode("h"))).triples) == "2"
    dataset.default_union = True
    assert values(from_rdflib(dataset).triples) == "012"


def test_gzip(tmp_path, monkeypatch):
    path = tmp_path / "g.nq.gz"
    packed = gzip.compress(DATASETS["nq"].encode("utf-16"))
    path.write_bytes(packed)
    assert values(read_graph(path, graph_name="union").triples) == "012"
    path.write_bytes(packed[:-9])
    with pytest.raises(InputError, match="cut short"):
        read_graph(path)
    monkeypatch.setattr(limits, "GRAPH_BYTES", 1 << 20)
    path.write_bytes(gzip.compress(b" " * (2 << 20)))
    with pytest.raises(InputError, match="unpacked, it is larger than the limit of 1 MiB"):
        read_graph(path)


@pytest.mark.parametrize(
    "text",
    [
        "# people\nS = open :p::iri",
        "PREFIX : <x:>\n:S {\n  :p xsd:string ;\n  :q @:S *\n}",
        "<S> { <p> . }",
        "start = @<S>",
        '{"@context": "http://www.w3.org/ns/shex.jsonld", "type": "Schema", "shapes": []}',
        '{"type": "Schema", "shapes": []}',
    ],
)
def test_a_schema_is_recognised(text):
    with pytest.raises(InputError, match="seem swapped"):
        parsed(text)


@pytest.mark.parametrize("text", [':a :p "me@ex:1 IRI" :q', ":g { :a :p }", ":a :p 1 :b"])
def test_a_broken_graph_is_not_taken_for_one(text):
    with pytest.raises(InputError, match="not valid T"):
        parsed(text)


@pytest.mark.parametrize(
    ("text", "value"),
    [
        (':a :p\n"""x\r\ny""" .\n', "x\r\ny"),
        (':a :p """x\r\ny""" .', "x\r\ny"),
        (":a :p '''x\ry''' .\n", "x\ry"),
        (':a :p\r\n"""x\r\ny""" .\r\n', "x\ny"),  # the whole file was converted
        ('# one\r:a :p "x" .\n# two\r:a :p """y""" .', "xy"),
    ],
)
def test_line_ends(tmp_path, text, value):
    (tmp_path / "g.ttl").write_bytes(text.encode())
    assert values(read_graph(tmp_path / "g.ttl").triples) == value


@pytest.mark.parametrize(
    "text",
    [
        "_:anon1 :p [] .",
        '{"@id": "_:\\u0061non1", "x:p": {}}',
        '{"@context": {"b": "_:an"}, "@id": "b:on1", "x:p": {}}',
        f'<r:Description xmlns:r="{RDF}" r:nodeID="&#97;non1"><r:value r:parseType="Resource"/>'
        "</r:Description>",
    ],
)
def test_a_made_up_label_is_none_of_the_users(text):
    ((subject, _, anonymous),) = parsed(text)
    assert (subject, anonymous) == (Blank("anon1"), Blank("anon2"))


@pytest.mark.parametrize("encoding", ["undefined", "hex", "idna", "unicode_escape", "no-such"])
def test_a_declared_encoding_that_gives_no_text_is_refused(tmp_path, encoding):
    text = f'<?xml version="1.0" encoding="{encoding}"?><a>\\ud800\xe9</a>'
    (tmp_path / "g.rdf").write_bytes(text.encode("latin-1"))
    with pytest.raises(InputError, match="encoding"):
        read_graph(tmp_path / "g.rdf")
