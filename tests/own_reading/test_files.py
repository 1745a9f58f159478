"""What a reading file may say, and what is said of its mistakes."""

import ast
import sys
import warnings
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import shacl_oracle as oracle
from own_readings import EXAMPLES, interpretation, written
from running import corpus, invoke
from shacl_oracle.core.interpretations import files_of
from shacl_oracle.evaluation.engines import literal
from shacl_oracle.replacing.names import BYPASSES, REFUSED_SCHEMAS, replaceable, spec_sources
from shacl_oracle.replacing.transcription import transcription_of
from shacl_oracle.studies.reports.names import axioms, sections
from shacl_spec.readings import PROFILES

LOOP = "S = close :p::S", ":a :p :a .", ":a", "S"
EVERYTHING = "\n\n".join(found.source for found in replaceable().values())


def negshapes(*paths, schema="S = close :p::T\nT = close :q::!U[0;1]\nU = close emptyshape"):
    name = "+".join(["z", *(path.stem for path in paths)])
    return oracle.evaluate("negshapes", schema, interpretations=name, reading=paths)[0].value


def test_the_names_and_signatures_are_public():
    """A user's files rest on these lines. One may be added, but none changed or removed."""
    published = Path(__file__).with_name("signatures.txt").read_text("utf-8").split("\n")[:-1]
    assert [found["signature"] for found in oracle.readings()["definitions"]] == published


def test_they_are_the_papers_names():
    assert set(replaceable()) - {*sections(), *axioms()} == {"f_axiom"}
    assert {*axioms()} <= set(replaceable())
    assert {*REFUSED_SCHEMAS} <= {*sections()}


def test_every_source_runs_as_it_is_and_changes_no_verdict(tmp_path):
    own = interpretation("z", written(tmp_path, EVERYTHING))
    assert set(transcription_of(files_of(own)).replaced) == set(replaceable())
    pairs = [
        [literal.answer(case.question, reading, 50_000).verdict for reading in (own, PROFILES["z"])]
        for case in corpus()[::12]
    ]
    decided = [pair for pair in pairs if "undecided" not in pair]
    assert len(decided) > 30
    assert [pair for pair in decided if pair[0] != pair[1]] == []


def test_a_copied_source_sees_what_its_module_sees(tmp_path):
    copy = transcription_of(files_of(interpretation("z", EXAMPLES / "only_negated.py")))
    for found in replaceable().values():
        module = vars(copy.spec[found.module])
        used = {n.id for n in ast.walk(ast.parse(found.source)) if isinstance(n, ast.Name)}
        differing = {n for n in used & {*module} if copy._predeclared[n] is not module[n]}
        assert differing <= {"X", "Y", "Z", "B"}, found.name  # type variables


def test_a_replacement_holds_inside_other_definitions(tmp_path):
    assert negshapes() == ["T", "U"]
    assert negshapes(written(tmp_path, "def inNegShapeConstr(C): return set()")) == ["T"]
    assert negshapes() == ["T", "U"]


@pytest.mark.parametrize(
    "source",
    [
        "def negshapes(ctx, S): return original.negshapes(ctx, S) - {'T'}",
        "from shacl_spec.negshapes import negshapes as printed\n"
        "def negshapes(ctx, S): return printed(ctx, S) - {'T'}",
        "import shacl_spec.negshapes\n"
        "def negshapes(ctx, S): return shacl_spec.negshapes.inNeg(S)\n",
        "from __future__ import annotations\nfrom dataclasses import dataclass\n"
        "@dataclass\nclass Kept:\n    labels: frozenset\n"
        "def negshapes(ctx: Whatever, schema): return Kept(inNeg(schema)).labels",
    ],
)
def test_ways_to_reach_the_transcription(source, tmp_path):
    assert negshapes(written(tmp_path, source)) == ["U"]


def test_a_later_file_builds_on_an_earlier_one(tmp_path):
    adds = written(tmp_path, "def negshapes(c, S): return original.negshapes(c, S) | {'S'}", "adds")
    drops = written(tmp_path, "def negshapes(ctx, S): return inNeg(S)", "drops")
    inner = written(tmp_path, "def inNeg(S): return {'T'}", "inner")
    assert negshapes(drops, adds) == ["S", "U"]
    assert negshapes(adds, drops) == ["U"]
    assert negshapes(drops, inner) == ["T"]


def test_a_schema_can_add_to_the_original_predicate(tmp_path):
    source = """
        class OpenShapes:
            def holds(self, ctx):
                yield original.OpenShapes.holds(self, ctx)
                yield len(self.OpenProp) <= 1
    """
    own = {"interpretation": "z+mine", "reading": written(tmp_path, source)}
    graphs = ":a :p :b, 1 .", ":a :p :b, 1, 2 .", ":a :p :b; :q 1 ."
    found = [oracle.check("S = open {:p} :p::iri, !:q::iri", g, ":a", "S", **own) for g in graphs]
    assert [result.verdict for result in found] == ["conforms", "fails", "fails"]


def test_an_edited_file_is_read_again(tmp_path):
    for label in "ST":
        assert negshapes(written(tmp_path, f"def negshapes(ctx, S): return {{'{label}'}}")) == [
            label
        ]


def test_readings_run_side_by_side_in_threads_and_leave_the_recursion_limit(tmp_path):
    refuses = written(tmp_path, "def SchemaWF(S): return False")
    asked = [("z", None), ("z+only_negated", EXAMPLES / "only_negated.py"), ("z+mine", refuses)]
    limit, interval = sys.getrecursionlimit(), sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    try:
        with ThreadPoolExecutor(4) as pool:
            found = list(pool.map(lambda x: oracle.check(*LOOP, x[0], reading=x[1]), asked * 30))
    finally:
        sys.setswitchinterval(interval)
    assert [result.verdict for result in found] == ["ill-defined", "conforms", "ill-formed"] * 30
    assert sys.getrecursionlimit() == limit


MISTAKES = [
    ("x = 1", "mine.py:1: it replaces nothing"),
    ("\n\ndef negshapes(ctx, S:\n  pass", "mine.py:1: this is not Python"),
    ("x = 1\ndef negShapes(ctx, S): ...", "mine.py:2: negShapes replaces .* mean 'negshapes'"),
    ("def inNeg(S): ...\ndef under_one_of(ctx, S): ...", "mine.py:2: .* mean 'underOneOf'"),
    ("def whenNegated(ctx, b): ...", "mine.py:1: whenNegated is a helper .* copy validTypings too"),
    ("def negshapes(S): ...", r"mine.py:1: .* those of negshapes\(ctx, S\), not \(S\)"),
    ("def negshapes(S, ctx): ...", r"mine.py:1: .* those of negshapes\(ctx, S\)"),
    ("def inNeg(S): ...\ndef inNeg(S): ...", "mine.py:1: inNeg is defined again on line 2"),
    ("def inNeg(S):\n  return inNeg(S) - {1}", "mine.py:2: .* is original.inNeg"),
    (
        "def inNeg(S): ...\none = 0, unbound()",
        "mine.py:2: one is a constant.* inTripleConstrExpr",
    ),
    ("def onTheProof(ctx, w): ...", "mine.py:1: onTheProof is a helper .* copy validTypings too"),
    ("def applications(ctx, tree): ...", "mine.py:1: .* copy validTypings too"),
    ("def inNeg(S):\n  return original.inneg(S)", "mine.py:2: .* did you mean 'inNeg'"),
    ("def inNeg(S):\n  return original.splits", "mine.py:2: splits is never replaced"),
    ("class DAG:\n  def holds(self, ctx): super().holds(ctx)", "mine.py:2: .* original.DAG.holds"),
    ("def inNegExpr(x):\n  return next(iter([]))", "mine.py:2: StopIteration"),
    ("class negshapes: ...", "mine.py:1: negshapes is a function"),
    ("def OpenShapes(ctx, m): ...", "mine.py:1: OpenShapes is a schema"),
    ("class PartitionNeigh: ...", "mine.py:1: PartitionNeigh cannot be replaced: .* outNeigh"),
    ("class oneOf: ...", "mine.py:1: oneOf is a data type"),
    ("class DAG(RestDef):\n  def holds(self, ctx): ...", "mine.py:1: .* it includes DiGraph"),
    ("class DAG:\n  x: int\n  def holds(self, ctx): ...", "mine.py:1: .* no variable x"),
    ("class DAG:\n  def holds(self, ctx): yield self.edges", "mine.py:2: DAG.holds gave frozenset"),
    ("def inNeg(S): ...\nimport nothing_such", "mine.py:2: ModuleNotFoundError"),
    ("def inNeg(S): ...\nraise SystemExit(0)", "mine.py:2: SystemExit"),
    ("def inNeg(S):\n  x = 0\n  return 1 / x", "mine.py:3: ZeroDivisionError: division by zero"),
    ("def inNeg(S):\n  return expr('U', S)", "mine.py:2: .* has no value .* within rule"),
    ("def negshapes(ctx, S): pass", "mine.py:1: negshapes returned None, where a frozenset is"),
    ("def SchemaWD(ctx, S): return 0", "mine.py:1: SchemaWD returned 0, where True or False"),
    ("def SchemaWD(ctx, S): yield False", "mine.py:1: .* put @conjunction above"),
    ("def inNeg(S): return {'U'}\ndef inTripleConstr(c, S): return set()", "mine.py: SchemaWD can"),
]


@pytest.mark.parametrize(("source", "message"), MISTAKES)
def test_a_mistake_is_reported_at_its_line(source, message, tmp_path):
    with pytest.raises(oracle.InputError, match=message):
        oracle.check(*LOOP, "z+mine", reading=written(tmp_path, source))


def test_a_definition_that_no_verdict_uses_gets_a_warning(tmp_path):
    path = written(tmp_path, "def violatedBy(ctx, ec, G, n): return True")
    with pytest.warns(oracle.InputWarning, match="mine.py:1: violatedBy .* no verdict depends on"):
        oracle.check(*LOOP, "z+mine", reading=path)


@pytest.mark.parametrize(
    ("source", "question", "verdicts", "printed"),
    [
        (
            "def negshapes(ctx, S): return set()",
            ("S = close :p::!S", *LOOP[1:]),
            ["ill-defined", "fails"],
            "well-definedness=acyclic",
        ),
        (
            "def AssertShape_axiom(ctx, b): return False",
            ("S = close :p::!T\nT = close :q::iri", *LOOP[1:]),
            ["conforms", "fails"],
            "negation=flip",
        ),
        (
            "def OneOfNodes_axiom(ctx, o): return False",
            ("S = close :p::iri @ :q::iri", *LOOP[1:]),
            ["conforms", "fails"],
            "one-of=reduced-schema",
        ),
    ],
)
def test_a_profile_that_goes_round_a_replacement_gets_a_warning(
    source, question, verdicts, printed, tmp_path
):
    path, base = written(tmp_path, source), "shex-2+recursion=brave"
    with pytest.warns(oracle.InputWarning, match=f"mine.py:1: .* it does under {printed}"):
        ignored = oracle.check(*question, f"{base}+mine", reading=path)
    with warnings.catch_warnings(action="error"):
        heeded = oracle.check(*question, f"{base}+{printed}+mine", reading=path)
    assert [ignored.verdict, heeded.verdict] == verdicts


def test_the_bypassed_names_can_be_replaced():
    assert {name for bypass in BYPASSES for name in bypass.names.split()} <= set(replaceable())


def test_a_changed_helper_gets_a_warning_if_others_still_call_the_old_one(tmp_path):
    source = """
        def AssertShape_axiom(ctx, b): return not_(whenAsserted(ctx, b))
        def whenAsserted(ctx, b): return False
    """
    with pytest.warns(oracle.InputWarning, match="mine.py:2: whenAsserted .* or validTypings"):
        oracle.check(*LOOP, "z+mine", reading=written(tmp_path, source))


@pytest.mark.filterwarnings("error")
def test_a_whole_module_can_be_copied_and_one_of_its_helpers_changed(tmp_path):
    source = spec_sources()["negshapes"].replace('"card-one": c == one', '"card-one": False')
    assert negshapes(written(tmp_path, source)) == ["U"]
    assert negshapes(written(tmp_path, spec_sources()["validity"])) == ["T", "U"]


def test_files_that_cannot_be_used(tmp_path):
    (tmp_path / "other").mkdir()
    (tmp_path / "bytes.py").write_bytes(b"\xff\xfe\x00")
    mine, other = (
        written(folder, f"def inNeg(S): return {{{len(folder.parts)}}}")
        for folder in (tmp_path, tmp_path / "other")
    )
    for arguments, message in [
        ([tmp_path / "absent.py"], "absent.py: cannot read it"),
        ([tmp_path / "bytes.py"], "bytes.py: cannot read it"),
        ([tmp_path], "ends in .py"),
        ([tmp_path / "a+b.py"], "name it with letters"),
        ([tmp_path / "negshapes.py"], "names a point or a profile"),
        ([mine, "--reading", other], "is also named mine"),
        ([mine], "no interpretation uses this reading; name one such as z+mine"),
        ([mine, "-i", "z"], "no interpretation uses this reading"),
        ([mine, "-i", "mine"], "starts with a profile, as in z+mine"),
        ([mine, "-i", "z+mine.py"], "without .py"),
        ([mine, "-i", "z+mien"], "did you mean 'mine'"),
    ]:
        result = invoke("compare", "--reading", *arguments)
        assert (result.exit_code, message in result.stderr) == (2, True), result.stderr
