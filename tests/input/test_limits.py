"""Each runs under a cap on memory. The time-out only keeps a hang from stalling the suite."""

import pytest

from running import spawn

resource = pytest.importorskip("resource")


def capped(*arguments):
    def cap():
        resource.setrlimit(resource.RLIMIT_AS, (1 << 30, 1 << 30))

    done = spawn(*arguments, preexec_fn=cap, timeout=120)
    assert "Traceback" not in done.stderr
    return done


def checked(tmp_path, schema, graph, *options):
    (tmp_path / "s").write_text(schema)
    (tmp_path / "g.ttl").write_text(graph)
    return capped(
        "check", tmp_path / "s", tmp_path / "g.ttl", "--node", ":a", "--shape", "S", *options
    )


def test_nested_parentheses(tmp_path):
    done = checked(tmp_path, f"S = open {'(' * 50_000}:p::iri{')' * 50_000}", ":a :p :b .")
    assert (done.returncode, "nested deeper than the limit" in done.stderr) == (2, True)


def test_a_graph_of_nested_blank_nodes(tmp_path):
    done = checked(tmp_path, "S = open :p::blank", f":a {':p [' * 50_000}{']' * 50_000} .")
    assert done.returncode == 0


@pytest.mark.parametrize(
    "text",
    [
        "a0: &a0 [x, x]\n" + "".join(f"a{i + 1}: &a{i + 1} [*a{i}, *a{i}]\n" for i in range(40)),
        "[" * 50_000 + "]" * 50_000,
    ],
    ids=["aliases", "nesting"],
)
def test_yaml(tmp_path, text):
    (tmp_path / "c.yaml").write_text(text)
    done = capped("run", tmp_path / "c.yaml")
    assert (done.returncode, "the limit of" in done.stderr) == (2, True)


@pytest.mark.parametrize(("engine", "verdict"), [("auto", "conforms"), ("literal", "undecided")])
def test_a_huge_cardinality(tmp_path, engine, verdict):
    schema = "S = open (:p::literal[0;1])[1000000000;*]"
    done = checked(tmp_path, schema, ":a :p 1 .", "--engine", engine, "--explain")
    assert verdict in done.stdout


def test_a_pattern_that_would_backtrack(tmp_path):
    done = checked(tmp_path, 'S = open :p::xsd:string(pattern="(a+)+b")', f':a :p "{"a" * 5000}" .')
    assert (done.returncode, "fails" in done.stdout) == (1, True)


def test_a_schema_that_is_too_large(tmp_path):
    done = checked(tmp_path, "#" * (17 << 20), ":a :p 1 .")
    assert (done.returncode, "larger than the limit of 16 MiB" in done.stderr) == (2, True)
