"""The way back from rules to the text that the user wrote."""

import json
import pickle
from dataclasses import replace

from shacl_oracle.formats.inputs.arguments import question_of
from shacl_oracle.formats.shex.reading import ShexSchema

SHOP = """PREFIX ex: <http://example.org/>
ex:Order {
  ex:note . ? ;
  ( ex:card LITERAL | ex:iban LITERAL ) + ;
  ex:by @ex:Customer
}
ex:Customer IRI AND ( { ex:email IRI }
  OR { ex:phone [] } )
"""


def asked(schema, shape):
    return question_of(schema, ":o :by :c .", [":o"], shape)[0]


def quoted(origin):
    return origin.line, origin.source


def test_a_place_leads_to_the_constraint_as_it_was_written():
    origins = asked(SHOP, "Order").origins
    assert quoted(origins.at("Order", (0, 1))) == (3, "ex:note . ?")
    assert origins.at("Order", (0, 1)).is_constraint
    assert quoted(origins.at("Order", (1,))) == (4, "( ex:card LITERAL | ex:iban LITERAL ) +")
    assert quoted(origins.at("Order", (1, 0, 1))) == (4, "ex:iban LITERAL")
    assert origins.at("Order", (2,)).item["predicate"] == "http://example.org/by"


def test_only_a_declared_shape_has_the_users_name():
    origins = asked(SHOP, "Customer").origins
    names = {origins.name(T) for T, rule in origins.labels.items() if rule.form != "probe"}
    assert names == {
        "ex:Customer",
        "the node constraint at line 7",
        "the OR at line 7",
        "the shape at line 7",
        "the shape at line 8",
    }
    assert origins.labels.keys() - origins.added == {"Customer"}
    assert origins.asked == {"Customer": "http://example.org/Customer"}


def test_a_node_constraint_keeps_its_place_when_a_reference_is_spelled_out():
    origins = asked(SHOP.replace("@ex:Customer", "@ex:Customer AND @ex:Order"), "Order").origins
    assert origins.name("Iri") == "the node constraint at line 7"


def test_a_question_gives_back_the_users_graph_and_survives_pickling():
    question = pickle.loads(pickle.dumps(asked(SHOP, "Order")))
    assert (len(question.graph), len(question.own_graph)) == (2, 1)
    assert replace(question, shape="Customer").origins is question.origins
    assert replace(question, schema=question.schema[:1]).origins is None


def test_the_notation_has_origins():
    origins = asked("S = open (:p::iri),\n  (:q::S | :r::{1}[0;2])[1;*]", "S").origins
    assert quoted(origins.at("S", (0,))) == (1, ":p::iri")
    assert quoted(origins.at("S", (1, 0, 1))) == (2, ":r::{1}[0;2]")


def test_shexj_has_origins_and_an_import_its_file(tmp_path):
    constraint = {"type": "TripleConstraint", "predicate": "http://example.org/p"}
    shape = {"type": "Shape", "id": "http://example.org/T", "expression": constraint}
    text = json.dumps({"type": "Schema", "shapes": [shape]}, indent=1)
    (tmp_path / "other.json").write_text(text)
    (tmp_path / "s.shex").write_text("IMPORT <other>\n:S { :by @:T }")
    origins = asked(tmp_path / "s.shex", "S").origins
    origin = origins.at("T")
    assert (origin.line, json.loads(origin.source)) == (7, constraint)
    assert (origin.file, origins.at("S").file) == (str(tmp_path / "other.json"), None)
    assert len(origins.schema.documents) == 2


def test_a_schema_can_be_made_from_its_document():
    question = asked(SHOP, "Order")
    (document,) = question.origins.schema.documents
    again = ShexSchema.of_shexj(document.shexj, document.prefixes)
    assert again.pose(question.own_graph, [(question.node, "Order")]).rules == question.schema
