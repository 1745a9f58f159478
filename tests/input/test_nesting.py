"""Input that is nested as deeply as the manual allows gets its verdict, in every format."""

import json

import pytest

from running import invoke
from shacl_oracle import InputError, check
from shacl_oracle.core import limits
from shacl_oracle.core.model import EXAMPLE

GRAPH = ":n :p :n ."
SPARQL = 'S = open emptyshape %%sparql "ASK { %s }"'
# A frame, and what is repeated before and after the core. :n conforms at every even depth.
SCHEMAS = {
    "choices": ("S = open %s", "(:r::iri | :q::iri[0;1], ", ":p::iri", ")[1;*]"),
    "tests": ("S = open :p::[%s]", "!(blank or ", "iri", ")"),
    "pattern": ('S = open :p::[pattern("%s")]', "(", "n", ")+"),
    "junctions": (":S %s", "({ :q . } OR IRI AND ", "{ :p . }", ")"),
    "values": (":S { :p %s }", "(LITERAL OR IRI AND NOT ", "IRI", ")"),
    "shapes": (":S %s", "{ :q . ? ; :p LITERAL OR IRI AND ", ".", "}"),
    "groups": (":S { %s }", "(:r . | :q . ? ; ", ":p .", ")+"),
    "shapes and groups": (":S %s", "{ (:q . ? ; :p ", ".", ")+ }"),
}
QUERIES = {
    "optional": ("%s", "?s :p ?o OPTIONAL {", "$this :p ?x", "}"),
    "exists": ("%s", "FILTER EXISTS {", "$this :p ?x", "}"),
    "subqueries": ("%s", "SELECT * {", "$this :p ?x", "}"),
    "expressions": ("FILTER %s", "(false || true && true = ", "true", ")"),
    "paths": ("$this %s ?x", "(:q | :p/^", ":p", ")*"),
}


def nested(parts, depth):
    frame, before, core, after = parts
    return frame % (before * depth + core + after * depth)


@pytest.mark.parametrize("name", SCHEMAS)
def test_a_schema(name):
    assert check(nested(SCHEMAS[name], limits.NESTING), GRAPH, ":n", "S", "shex-2").verdict == (
        "conforms"
    )
    with pytest.raises(InputError, match=f"limit of {limits.NESTING}"):
        check(nested(SCHEMAS[name], limits.NESTING + 1), GRAPH, ":n", "S", "shex-2")


@pytest.mark.parametrize("name", QUERIES)
def test_a_query(name):
    schemas = (SPARQL % nested(QUERIES[name], limits.NESTING - inside) for inside in (1, 0))
    verdicts = [check(schema, GRAPH, ":n", "S", "repaired").verdict for schema in schemas]
    assert verdicts == ["conforms", "undecided"]  # ASK's own braces are one level


def test_shexj():
    def schema(objects):
        """That many deep: the schema, a declaration, negations and an empty shape."""
        negation = ("%s", '{"type": "ShapeNot", "shapeExpr": ', '{"type": "Shape"}', "}")
        declaration = {"type": "ShapeDecl", "id": EXAMPLE + "S", "shapeExpr": 0}
        text = json.dumps({"type": "Schema", "shapes": [declaration]})
        return text.replace("0", nested(negation, objects - 3))

    assert check(schema(limits.SHEXJ_NESTING), GRAPH, ":n", "S", "shex-2").verdict == "fails"
    with pytest.raises(InputError, match=f"limit of {limits.SHEXJ_NESTING}"):
        check(schema(limits.SHEXJ_NESTING + 1), GRAPH, ":n", "S", "shex-2")


@pytest.mark.slow
@pytest.mark.parametrize("name", SCHEMAS)
def test_the_deepest_schema_is_explained(name, tmp_path):
    (tmp_path / "s").write_text(nested(SCHEMAS[name], limits.NESTING))
    (tmp_path / "g.ttl").write_text(GRAPH + " :m :p 1 ; :q 2, 3 .")
    files = tmp_path / "s", tmp_path / "g.ttl"
    asked = "--node", ":m", "--shape", "S", "-i", "shex-2", "--engine", "solver"
    done = invoke("check", *files, *asked, "--explain", "--format", "json")
    (result,) = json.loads(done.stdout)
    assert result["verdict"] in ("conforms", "fails")
    assert result["explanation"]
