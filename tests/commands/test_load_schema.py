"""A loaded schema stands for its text in every function."""

import gc
import pickle
from concurrent.futures import ThreadPoolExecutor

import pytest

import shacl_oracle as oracle

NOTATION = "S = open :p::T[1;*]\nT = open :q::iri[0;1]"
SHEXC = "start = @:S  :S @:T AND { :p @:T + }  :T { :q IRI ? }"
GRAPHS = {":a :p :b . :b :q :c .": "conforms", ":a :p :b . :b :q 1 .": "fails"}


@pytest.mark.parametrize("text", [NOTATION, SHEXC])
def test_it_gives_the_results_of_its_text_on_one_graph_after_another(text):
    loaded = oracle.load_schema(text)
    assert oracle.load_schema(loaded) is loaded
    for graph, verdict in [*GRAPHS.items()] * 2:
        assert oracle.check(loaded, graph, ":a", "S", "shex-2").verdict == verdict
        for call in (
            lambda s, g: oracle.check(s, g, ":a", "S", "shex-2", explain=True),
            lambda s, g: oracle.check_all(s, g, "T", "shex-2"),
            lambda s, g: oracle.check_map(s, g, ":absent@S, :a@S, :b@T", "shex-2"),
            lambda s, g: oracle.evaluate("negshapes", s, g),
            lambda s, g: oracle.as_case(s, g, ":a", "S"),
        ):
            assert call(loaded, graph) == call(text, graph)


def test_the_file_is_not_read_again(tmp_path):
    (path := tmp_path / "s.shex").write_text(SHEXC)
    loaded = oracle.load_schema(path)
    path.unlink()
    assert oracle.check(loaded, next(iter(GRAPHS)), ":a", "START", "shex-2").conforms


def test_a_bad_schema_is_refused_when_it_is_loaded():
    with pytest.raises(oracle.InputError, match="syntax error"):
        oracle.load_schema(":S { :p ")


@pytest.mark.parametrize("text", [NOTATION, SHEXC])
def test_threads_can_share_it_and_it_can_be_pickled(text):
    loaded = pickle.loads(pickle.dumps(oracle.load_schema(text)))

    def verdict(graph):
        return oracle.check(loaded, graph, ":a", "S", "shex-2", engine="solver").verdict

    with ThreadPoolExecutor(4) as threads:
        assert list(threads.map(verdict, [*GRAPHS] * 100)) == [*GRAPHS.values()] * 100


def test_it_is_pickled_with_the_imports_as_they_were_read(tmp_path):
    (root := tmp_path / "s.shex").write_text("IMPORT <t> IMPORT <./t.shex>  :S { :p @:T }")
    sent = []
    for value in (1, 2):
        (tmp_path / "t.shex").write_text(f"IMPORT <s>  :T [{value}]")
        sent.append(pickle.dumps(oracle.load_schema(root)))
    (tmp_path / "t.shex").unlink()
    results = [oracle.check(pickle.loads(s), ":a :p 1 .", ":a", "S", "shex-2") for s in sent]
    assert [result.verdict for result in results] == ["conforms", "fails"]


def test_the_collector_stays_on_when_another_thread_resumes_it(monkeypatch):
    def paused_until_now():
        gc.enable()
        return False

    with monkeypatch.context() as patch:
        patch.setattr(gc, "isenabled", paused_until_now)
        oracle.load_schema(NOTATION)
    enabled = gc.isenabled()
    gc.enable()
    assert enabled
