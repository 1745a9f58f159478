"""A name or an IRI is the same in every syntax. Each IRI is derived from Turtle and RFC 3986."""

import json
import random

import pytest

from shacl_oracle import InputError, check, check_map
from shacl_oracle.core.model import RDF
from shacl_oracle.core.terms import read_term
from shacl_oracle.formats.parsing.graphs import parse_graph
from shacl_oracle.formats.parsing.text import Source
from shacl_oracle.given.sparql import ask
from shacl_spec.rdf import Iri

pytestmark = pytest.mark.filterwarnings("ignore::shacl_oracle.InputWarning")

BASE = "http://h/a/./b/../c/d?q"
PREFIXES = {"": "x:", "e": "y:", "e-1.é": "z:", "true": "t:", "base": "b:"}
DECLARED = "".join(f"PREFIX {prefix}: <{iri}>\n" for prefix, iri in PREFIXES.items())
PROLOGUE = f"BASE <{BASE}>\n{DECLARED}"

NAMES = {
    ":": "x:",
    "e:my-name-": "y:my-name-",
    "e:1.2": "y:1.2",
    "e:a:b": "y:a:b",
    "e-1.é:ü·‿": "z:ü·‿",
    r"e:\-a\,b\.": "y:-a,b.",
    "e:a%20b": "y:a%20b",
    "true:false": "t:false",
    "base:a": "b:a",
    "e:😀": "y:😀",
    r"<x:\u00e9\U0001F600>": "x:é😀",
    "<http://h/a/../b>": "http://h/a/../b",
}
WITH_DOUBLE_COLONS = {":std::vector": "x:std::vector", "e::": "y::"}
REFERENCES = {
    "": BASE,
    "#f": BASE + "#f",
    "e": "http://h/a/c/e",
    ".": "http://h/a/c/",
    "../e/./f/..": "http://h/a/e/",
    "../../../e": "http://h/e",
    "/e/../f?../g": "http://h/f?../g",
    "//k/e/../f": "http://k/f",
    "./e:f": "http://h/a/c/e:f",
}
RIGHT = NAMES | WITH_DOUBLE_COLONS | {f"<{text}>": iri for text, iri in REFERENCES.items()}
WRONG = [
    *("e:a”", "e:a×b", "e:·a", "e:-a", "e:a%2", "f:a", "E:a"),
    *(r"e:a\ b", r"e:caf\u00e9", r"e:a\b", "<a b>", r"<a\u0020b>", r"<a\nb>", r"<\uD800>"),
]


def only_object(text, file="g.ttl"):
    ((_, _, term),) = parse_graph(Source(text, file)).triples
    return term


def graph_with(iri):
    return f"{PROLOGUE} <x:n> <x:p> <{iri}> . <{iri}> <x:q> 1 ."


def conforms(*arguments):
    return check(*arguments, "shex-2").verdict == "conforms"


def in_turtle(name, iri):
    return only_object(f"{PROLOGUE} <x:n> <x:p> {name} .") == Iri(iri)


def in_shexc(name, iri):
    return conforms(f"{PROLOGUE} <x:S> {{ <x:p> [ {name} ] }}", graph_with(iri), "<x:n>", "<x:S>")


def in_the_notation(name, iri):
    return conforms(f"{DECLARED} S = open <x:p>::{{ {name} }}", graph_with(iri), "<x:n>", "S")


def in_sparql(name, iri):
    triples = parse_graph(Source(graph_with(iri), "g")).triples
    reply = ask(triples, Iri("x:n"), f"{PROLOGUE} ASK {{ $this <x:p> {name} }}")
    if reply == "error":
        raise InputError("the query does not parse")
    return reply == "true"


def as_a_node(name, iri):
    return conforms("<x:S> { <x:q> . }", graph_with(iri), name, "<x:S>")


def as_a_shape(name, iri):
    return conforms(f"{PROLOGUE} <{iri}> {{ }} <x:T> NOT {{ }}", graph_with(iri), "<x:n>", name)


def in_a_shape_map(name, iri):
    schema, pairs = f"{PROLOGUE} <{iri}> {{ <x:q> . }}", f"{name}@{name}"
    (result,) = check_map(schema, graph_with(iri), pairs, "shex-2")
    return result.verdict == "conforms"


READERS = [in_turtle, in_shexc, in_sparql, as_a_node, as_a_shape, in_a_shape_map]


@pytest.mark.parametrize("means", READERS)
def test_each_syntax_reads_the_same_iri(means):
    assert [name for name, iri in RIGHT.items() if not means(name, iri)] == []


def test_so_does_the_notation_which_has_no_base_and_ends_a_name_at_two_colons():
    assert [name for name, iri in NAMES.items() if not in_the_notation(name, iri)] == []


def refuses(means, name):
    try:
        means(name, "y:a")
    except InputError:
        return True
    return False


@pytest.mark.parametrize("means", [*READERS, in_the_notation])
def test_each_syntax_refuses_what_is_outside_the_grammar(means):
    # SPARQL alone replaces a numeric escape anywhere, before it parses.
    allowed = [r"e:caf\u00e9"] if means is in_sparql else []
    assert [name for name in WRONG if not refuses(means, name)] == allowed


def test_a_pasted_quotation_mark_is_named():
    with pytest.raises(InputError, match="RIGHT DOUBLE QUOTATION MARK"):
        in_shexc("e:a”", "y:a")


@pytest.mark.parametrize(("reference", "iri"), REFERENCES.items())
def test_rdf_xml_resolves_alike(reference, iri):
    xml = (
        f'<r:RDF xmlns:r="{RDF}" xml:base="{BASE}"><r:Description>'
        f'<r:value r:resource="{reference}"/></r:Description></r:RDF>'
    )
    assert only_object(xml, "g.rdf") == Iri(iri)


@pytest.mark.parametrize(("reference", "iri"), REFERENCES.items())
def test_json_ld_resolves_alike(reference, iri):
    document = {"@context": {"@base": BASE}, "x:p": {"@id": reference}}
    assert only_object(json.dumps(document), "g.jsonld") == Iri(iri)


def test_the_graph_parser_and_the_term_reader_agree_on_random_names():
    """Graphs are read by pyoxigraph, and every other syntax by `read_term`."""

    def outcome(read, *arguments):
        try:
            return read(*arguments)
        except InputError:
            return None

    chance, accepted = random.Random(0), 0
    pieces = [*"a1-_.:%/?é·×”\u0301", "..", "%41", "\\", r"\-", r"\.", r"\u002e"]
    for _ in range(3000):
        name = chance.choice(["e:%s", "<%s>", "_:%s", "%s:a"])
        name %= "".join(chance.choices(pieces, k=chance.randrange(6)))
        if r"\%" in name:  # pyoxigraph refuses the IRI unless two hexadecimal digits follow
            continue
        term = outcome(read_term, name, PREFIXES, BASE)
        assert outcome(only_object, f"{PROLOGUE} <x:n> <x:p> {name} .") == term, name
        accepted += term is not None
    assert 500 < accepted < 2500


def test_a_comment_ends_at_a_lone_carriage_return():
    graph, long_string = ":n :p 1 .", '"""x"""'  # with one, line ends are left as they are
    assert not conforms(f":S {{ # c\r :p [{long_string}]\n }}", graph, ":n", "S")
    assert not conforms(f"# c\rS = open :p::iri # c\r, :q::{{{long_string}}}\n", graph, ":n", "S")
    assert len(check_map(":S { }", graph, f"# c\r:n@:S\n{long_string}@:S", "shex-2")) == 2


def test_a_fragment_after_a_prefixed_name_is_not_dropped_as_a_comment():
    assert read_term("e:a #b", PREFIXES) == Iri("y:a")
    with pytest.raises(InputError, match="'#b' follows 'e:a'"):
        read_term("e:a#b", PREFIXES)
