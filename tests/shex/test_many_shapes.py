"""A map of many shapes is answered from one solution, with the verdicts of each shape alone."""

import random
from dataclasses import replace

import pytest

from running import invoke
from shacl_oracle import check_map, load_schema
from shacl_oracle.evaluation import engines
from shacl_oracle.formats.inputs import selections
from shacl_spec.readings import POINTS, PROFILES
from shex.test_against_the_definition import ASKED, Drawn

_ON_TYPINGS = (
    "negshapes reachability negation recursion both-verdicts well-definedness in-triple-constr"
)


def without_its_cycle(result):
    """Any cycle of the schema is a reason for `ill-defined`."""
    return (
        replace(result, reason=bool(result.reason)) if result.verdict == "ill-defined" else result
    )


def compare(monkeypatch, schema, graph, shape_map, name):
    """Whether the shortcut was taken. It must give what each shape gives when posed apart."""
    taken, answer_apart = [], engines.answer_apart
    with monkeypatch.context() as patch:
        apart = check_map(schema, graph, shape_map, name, engine="solver")
        patch.setattr(selections, "_FEW_SHAPES", 1)
        patch.setattr(
            engines, "answer_apart", lambda *a: taken.append(answer_apart(*a)) or taken[0]
        )
        at_once = check_map(schema, graph, shape_map, name, engine="solver")
        assert [*map(without_its_cycle, at_once)] == [*map(without_its_cycle, apart)], name
    return bool(taken[0])


@pytest.mark.parametrize("seeds", [range(60), pytest.param(range(60, 250), marks=pytest.mark.slow)])
def test_on_drawn_schemas(seeds, monkeypatch):
    shape_map, taken = ", ".join(f"{n} @:{T}" for n in ASKED for T in "STU"), []
    for seed in seeds:
        chance, drawn = random.Random(seed), Drawn(seed, plain=seed % 2)
        schema = load_schema(drawn.schema)
        for _ in range(6):
            points = chance.sample(_ON_TYPINGS.split(), chance.randrange(3))
            changes = [f"{p}={chance.choice(list(POINTS[p].readings))}" for p in points]
            name = "+".join([chance.choice([*PROFILES, "shex-2"]), *changes])
            taken.append(compare(monkeypatch, schema, drawn.turtle, shape_map, name))
    assert 0.2 < sum(taken) / len(taken) < 0.9


def test_a_shape_that_puts_anothers_label_in_negshapes_is_not_shared(monkeypatch):
    """`!T` needs T in negshapes. Here, only the rule that negates U puts it there."""
    schema = ":S { :p NOT @:T }  :T { :q . }  :V { :r NOT @:U }  :U { :s @:T }"
    graph, shape_map, name = ":a :p :b .", ":a@:S, :a@:V", "z+negshapes=reachable"
    assert check_map(schema, graph, shape_map, name)[0].verdict == "fails"
    assert not compare(monkeypatch, schema, graph, shape_map, name)
    assert compare(monkeypatch, schema, graph, shape_map, "shex-2")


def test_the_notation_always_shares_its_one_schema(monkeypatch):
    schema = "S = open :p::!T\nT = open :q::iri\nV = open (:p::T @ :p::S)"
    assert compare(monkeypatch, schema, ":a :p :b . :b :q :a .", ":a@S :b@T :a@V :c@S", "z")


def test_divergent_poses_apart_only_the_shapes_that_diverge(tmp_path, monkeypatch):
    """Posing each shape of a ring apart would take quadratic time."""
    ring = [f":S{i} {{ :p @:S{(i + 1) % 12} * }}" for i in range(12)]
    (schema := tmp_path / "s.shex").write_text("\n".join(ring))
    (graph := tmp_path / "g.ttl").write_text(":a :p :a .")
    posed, groups = [], selections._groups
    monkeypatch.setattr(selections, "_groups", lambda *a: posed.append(a[2]) or groups(*a))
    shape_map = " ".join([*(f":a@:S{i}" for i in range(12)), ":absent@:S3"])
    names = "-i", "draft-2015-06", "-i", "repaired", "-i", "shex-2"
    done = invoke("check", schema, graph, "--map", shape_map, *names, "--divergent", "--explain")
    assert "1 of 13 pairs diverge" in done.stdout
    assert "ill-defined for every pair under draft-2015-06" in done.stdout
    assert posed == [":S0", ":S3"]  # the first shows that the schema is ill-defined
