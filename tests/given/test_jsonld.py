import json
import random

import pytest

from shacl_oracle import InputError
from shacl_oracle.core import limits
from shacl_oracle.core.errors import InputWarning
from shacl_oracle.core.model import EXAMPLE
from shacl_oracle.formats.parsing.graphs import parse_graph
from shacl_oracle.formats.parsing.text import Source


def parsed(text):
    return parse_graph(Source(text, "g")).triples


def shuffled(value, chance):
    if isinstance(value, dict):
        return {key: shuffled(value[key], chance) for key in chance.sample([*value], len(value))}
    return [shuffled(member, chance) for member in value] if isinstance(value, list) else value


def orders(context, body):
    document = {"@context": {"@vocab": EXAMPLE, **context}, "@id": "a", **body}
    return [json.dumps(shuffled(document, random.Random(seed))) for seed in range(12)]


SCOPED = {"@context": {"v": EXAMPLE + "w"}}


@pytest.mark.parametrize(
    ("context", "body", "turtle"),
    [
        (
            {"T": SCOPED, "is": "@type"},
            {"is": "T", "v": {"@id": "b", "v": 1}},
            ":a a :T; :w :b. :b :v 1",
        ),
        (
            {"m": {"@container": "@type"}, "T": SCOPED},
            {"m": {"T": {"@id": "b", "@type": "K", "v": 1}, "U": {"@id": "c", "v": 2}}},
            ":a :m :b, :c. :b a :T, :K; :w 1. :c a :U; :v 2",
        ),
        (
            {"m": {"@container": "@type"}, "T": SCOPED},
            {"@type": "T", "v": 1, "m": {"U": {"@id": "b", "v": 2}}},
            ":a a :T; :w 1; :m :b. :b a :U; :v 2",
        ),
        ({"n": "@nest"}, {"n": {"@type": "T", "p": True}, "q": None}, ":a a :T; :p true"),
        ({}, {"@graph": {"@id": "b", "@type": "T"}}, ":b a :T"),
        ({}, {"@reverse": {"p": {"@id": "b[1]"}}}, "<b[1]> :p :a"),
        ({"@direction": "rtl", "@language": "AR"}, {"p": "x"}, ':a :p "x"@ar'),
        ({}, {"p": {"@value": "x", "@direction": "ltr"}}, ':a :p "x"'),
        ({}, {"p": {"@value": "x", "@language": "zh-classical"}}, ':a :p "x"@zh-classical'),
        ({}, {"p": [5.0, 0.25, 1e21, 10**19 + 1]}, f":a :p 5, 2.5E-1, 1.0E21, {10**19 + 1}"),
        (
            {},
            {"p": {"@value": {"b": 1, "a": 2}, "@type": "@json"}},
            """:a :p '{"a":2,"b":1}'^^rdf:JSON""",
        ),
        (
            {"en": {"@language": "de"}, "de": {"@language": "en"}, "x": "y://a/", "y": "x://a/"},
            {"en": "s"},
            ':a :en "s"@de',
        ),
        ({}, {"p": {"@id": "_:not turtle"}}, ":a :p []"),
    ],
)
def test_keys_in_any_order(context, body, turtle):
    assert set(map(parsed, orders(context, body))) == {parsed(turtle + " .")}


OTHER = {"@context": {"u": EXAMPLE + "z"}}
VOCABULARY = {"@context": {"@vocab": "x:"}}
NODE = {"@id": "b", "v": 1}


@pytest.mark.parametrize(
    ("context", "body", "turtle"),
    [
        (
            {"T": SCOPED, "m": {"@container": "@index"}},
            {"@type": "T", "m": {"k": NODE}},
            ":a a :T; :m :b. :b :w 1",
        ),
        ({"T": SCOPED, "U": OTHER}, {"@type": ["T", "U"], "v": 1}, ":a a :T, :U; :w 1"),
        ({"T": SCOPED}, {"@type": "T", "@nest": {"v": 1}}, ":a a :T; :w 1"),
        ({"T": SCOPED}, {"@type": "T", "@reverse": {"v": {"@id": "b"}}}, ":a a :T. :b :v :a"),
        (
            {"T": OTHER, "p": SCOPED},
            {"@type": "T", "p": {"@id": "c", "q": NODE}},
            ":a a :T; :p :c. :c :q :b. :b :w 1",
        ),
        (
            {"T": VOCABULARY},
            {"@type": "T", "p": {"@id": "b", "@type": "U"}},
            ":a a :T; <x:p> :b. :b a :U",
        ),
        (
            {"U": VOCABULARY, "m": {"@container": "@type"}},
            {"m": {"T": {"@id": "b", "@type": "U"}}},
            ":a :m :b. :b a :T, :U",
        ),
        (
            {"T": {"@context": {"@base": "x:/"}}, "m": {"@container": "@id"}},
            {"m": {"b": {"@type": "T"}}},
            ":a :m :b. :b a :T",
        ),
        (
            {"p": {"@context": {"v": EXAMPLE + "w", "@propagate": False}}},
            {"p": {"@id": "b", "@nest": {"v": 1}}},
            ":a :p :b. :b :w 1",
        ),
        ({"g": {"@container": "@graph"}}, {"g": "text"}, ":a :g []"),
        ({"g": {"@container": ["@graph", "@id"]}}, {"g": {"b": {"@list": [1]}}}, ":a :g :b"),
        ({"g": {"@container": "@graph"}}, {"g": {"@list": []}}, ":a :g []"),
        ({"g": {"@container": ["@graph", "@set"]}}, {"g": {"@set": []}, "v": 1}, ":a :v 1"),
    ],
)
def test_scoped_contexts(context, body, turtle):
    """Each graph is derived from the expansion algorithm. pyoxigraph 0.5 alone gives another."""
    assert set(map(parsed, orders(context, body))) == {parsed(turtle + " .")}


@pytest.mark.parametrize(
    ("context", "body"),
    [
        ({"T": SCOPED, "m": {"@container": "@id"}}, {"@type": "T", "m": {"b": {"v": 1}}}),
        ({"m": {"@container": "@type", **VOCABULARY}}, {"m": {"T": {"@id": "b"}}}),
    ],
)
def test_a_map_that_processors_read_otherwise_than_the_standard_is_refused(context, body):
    with pytest.raises(InputError, match="processors differ from the standard"):
        parsed(orders(context, body)[0])


def test_a_credential():
    def scope(name, **terms):
        aliases = {"@protected": True, "id": "@id", "type": "@type"}
        return {"@id": f"ex:{name}", "@context": aliases | terms}

    context = {
        "@protected": True,
        "ex": EXAMPLE,
        "id": "@id",
        "type": "@type",
        "name": "ex:name",
        "Credential": scope(
            "Credential",
            issuer={"@id": "ex:issuer", "@type": "@id"},
            about=scope("about", grade={"@id": "ex:grade", "@type": "ex:Grade"}),
        ),
        "Degree": scope("Degree", courses={"@id": "ex:courses", "@container": "@list"}),
    }
    document = {
        "@context": [context, {"note": {"@id": "ex:note", "@container": "@language"}}],
        "id": "c",
        "type": ["Degree", "Credential"],
        "issuer": "ex:u",
        "courses": ["logic"],
        "about": {"id": "ada", "grade": "A", "note": {"en": "good"}, "issuer": "out of scope"},
    }
    with pytest.warns(InputWarning, match="the key 'issuer' has no IRI"):
        assert parsed(json.dumps(document)) == parsed(
            """:c a :Degree, :Credential; :issuer :u; :courses ("logic"); :about :ada.
            :ada :grade "A"^^:Grade; :note "good"@en ."""
        )


def test_dot_segments():
    values = [{"@id": "//k/d/../e"}, "//k/."]
    text = json.dumps({"@context": {"@base": "x://h/a/../b/"}, "@id": "c", "x:p": values})
    assert parsed(text) == parsed('<x://h/b/c> <x:p> <x://k/e>, "//k/." .')


def test_a_graph_about_a_schema_is_no_schema():
    text = '{"@context": [{"@vocab": "x:", "type": "@type"}], "@id": "a", "type": "Schema"}'
    assert parsed(text) == parsed(":a a <x:Schema> .")


@pytest.mark.parametrize("key", ["@value", "v", "@list", "@set"])
def test_a_property_beside_a_value_is_refused_in_any_order(key):
    for text in orders({"v": "@value"}, {"p": {key: 1, "q": 2}}):
        with pytest.raises(InputError, match="not valid JSON-LD"):
            parsed(text)


@pytest.mark.parametrize(
    ("member", "cause"),
    [
        ('"name": "x"', "the key 'name' has no IRI"),
        ('"knows": {"@id": "b", "x:p": 2}', "the key 'knows' has no IRI"),
        ('"x:q": {"@id": "b c"}', "cannot contain ' '"),
        ('"x:q": {"@value": "x", "@language": "en GB"}', "not a language tag"),
        ('"x:q": {"@value": "x", "@language": ""}', "not a language tag"),
        ('"_:q": 2', "not an absolute IRI"),
    ],
)
def test_what_json_ld_leaves_out_is_pointed_out(member, cause):
    with pytest.warns(InputWarning, match=cause):
        assert parsed(f'{{"@id": "a", "x:p": 1, {member}}}') == parsed(":a <x:p> 1 .")


@pytest.mark.filterwarnings("ignore:.*leaves it out")
@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('{"x:p": 1,\n"x:q": ', "g:2: the graph is not valid JSON"),
        ('{"x:p": 1, "x:p": 2}', "given twice"),
        ('{"x:p": 1e20}', "too large"),
        ('{"x:p": NaN}', "not valid JSON"),
        ('{"k": {"x:p": 1}, "x:p": {"@id": "b[1]"}}', "the key 'k' holds nodes"),
        ('{"x:p":' * 501 + "1" + "}" * 501, "deeper than the limit of 500"),
        ('{"x:p":' * 50_000, "deeper than the limit of 500"),
    ],
    ids=range(7),
)
def test_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        parsed(text)


def test_a_bare_value_is_no_document():
    with pytest.raises(InputError, match="neither an object nor an array"):
        parse_graph(Source('"a"', "g.jsonld"))


@pytest.mark.parametrize("context", ["{}", '{"x:p": {"@context": {}}}'])
def test_nesting_up_to_the_limit(context):
    depth = limits.JSON_LD_NESTING
    text = f'{{"@context": {context}, "x:p":' + '{"x:p":' * (depth - 1) + "1" + "}" * depth
    assert len(parsed(text)) == depth


def test_a_chain_of_definitions_is_limited():
    def chain(length):
        context = {f"t{i}": f"t{i + 1}:a/" for i in range(length - 1)} | {f"t{length - 1}": "x:"}
        return json.dumps({"@context": context, "@id": "a", "t0": 1})

    assert parsed(chain(10)) == parsed(f":a <x:{'a/' * 9}> 1 .")
    with pytest.raises(InputError, match="longer than the limit of 10"):
        parsed(chain(11))


def test_no_context_is_fetched(tmp_path):
    (tmp_path / "c").write_text('{"@context": {}}')
    uri = (tmp_path / "c").as_uri()
    for context in (uri, [{}, uri], {"@import": uri}, {"p": {"@id": "x:p", "@context": uri}}):
        with pytest.raises(InputError, match="never fetched"):
            parsed(json.dumps({"@context": context, "p": {"x:q": 1}}))
