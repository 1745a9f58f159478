"""Questions on which a typing has a choice. Each verdict is derived in its comment."""

import os
import subprocess
import sys
from itertools import combinations

import pytest

from running import SHARED, needs
from shacl_oracle import as_case, check, check_all
from shacl_oracle.core.interpretations import parse_interpretation
from shacl_oracle.evaluation import engines
from shacl_oracle.evaluation.engines import solver
from shacl_spec.rdf import Iri

ANYTHING = "".join(f"\n{label} = open emptyshape" for label in "TUVW")
FORMULA = """
S = open :clause::C[0;*]
C = open {:pos, :neg} (:pos::V[1;*], :neg::!V[0;*]) | (:pos::V[0;*], :neg::!V[1;*])
V = open emptyshape
"""
CONFERENCE = SHARED / "conference"


def verdict(schema, graph, name="z", **options):
    return check(schema, graph, ":a", "S", name, engine="solver", **options).verdict


def values(count):
    return f":a :p {', '.join(f':v{i}' for i in range(count))} ."


def pigeons(count, holes):
    """The formula that puts each pigeon in a hole of its own."""
    clauses = [" ; ".join(f":pos :x{p}_{h}" for h in range(holes)) for p in range(count)]
    for h in range(holes):
        clauses += [f":neg :x{p}_{h}, :x{q}_{h}" for p, q in combinations(range(count), 2)]
    return "\n".join(f":a :clause :c{i} . :c{i} {clause} ." for i, clause in enumerate(clauses))


def conforming(results):
    assert all(result.verdict in ("conforms", "fails") for result in results)
    return {result.node for result in results if result.verdict == "conforms"}


@pytest.mark.parametrize(
    ("expression", "count", "under_z"),
    [
        (":p::T[2;2]", 300, "conforms"),
        (":p::T[2;2]", 1, "fails"),
        ("(:p::T)[2;*], :p::!T", 300, "conforms"),
        (":p::T, :p::U, :p::V, :p::W", 10, "conforms"),
        (":p::T, :p::U, :p::V, :p::W", 3, "fails"),
    ],
)
def test_a_typing_may_withhold_a_shape(expression, count, under_z):
    # Under `repaired` every value has every shape, so the count is wrong or no value has !T.
    schema = f"S = open {{:p}} {expression}{ANYTHING}"
    assert verdict(schema, values(count)) == under_z
    assert verdict(schema, values(count), "repaired") == "fails"


@pytest.mark.parametrize(
    "expression",
    [
        ":p::T, :p::U[0;*], :p::V[0;1]",
        ":p::T[0;1], :p::U[0;1], :p::V[0;1], :p::W[1;*]",
        "(:p::T[0;*], :p::U[0;1])[1;*]",
        "((:p::T)[0;*] | :p::U)[0;*]",
    ],
)
def test_competing_constraints_on_many_values(expression):
    # A typing can give one value the shape that must occur, if there is one, and the rest none.
    schema = f"S = open {{:p}} {expression}{ANYTHING}"
    assert verdict(schema, values(100), budget=400_000) == "conforms"


@pytest.mark.parametrize("count", [2, 3, 6])
def test_a_barred_branch_leaves_no_empty_iterations(count):
    # The shape is closed, so the first branch is never barred. From three values on it is enough,
    # which bars the second. With fewer, empty iterations of the second make up the number.
    schema = f"S = close (:p::T @ :q::iri[0;1])[3;*], :r::!T[0;*]{ANYTHING}"
    assert verdict(schema, values(count)) == "conforms"


def test_a_choice_cannot_hide_a_rival():
    # The branches are alike, so whatever is asserted both hold or neither does.
    branch = "(:p::T[0;1], :p::U[0;1])"
    schema = f"S = open {{:p}} {branch} @ {branch}{ANYTHING}"
    assert verdict(schema, values(2), "z+one-of=exactly-one") == "fails"


@pytest.mark.parametrize(("holes", "expected"), [(5, "conforms"), (4, "fails")])
def test_a_formula_conforms_if_it_is_satisfiable(holes, expected):
    assert verdict(FORMULA, pigeons(5, holes)) == expected


def test_conflicts_count_towards_the_budget():
    graph = pigeons(11, 10)
    results = check_all(FORMULA, f"{graph} :b :clause :c0 .", "S", budget=150_000, engine="solver")
    found = {result.node: result for result in results}
    assert (found[":a"].verdict, found[":b"].verdict) == ("undecided", "conforms")
    assert "choices" in found[":a"].reason


@pytest.mark.parametrize(
    ("name", "bounds", "budget"), [("repaired", "[0;*]", 250), ("z", "[2;2]", 10_000)]
)
def test_a_question_that_runs_out_leaves_its_parts_their_own_budget(name, bounds, budget):
    # A hub takes under half the budget, and :a rests on ten of them.
    schema = f"S = open :hub::H[0;*]\nH = open {{:p}} :p::T{bounds}{ANYTHING}"
    graph = "".join(f":a :hub :h{i} . :h{i} :p :v{i}_{j} ." for i in range(10) for j in range(50))
    question = as_case(schema, graph, ":a", "S").question
    pairs = [(question.node, "S"), *((Iri(f"http://example.org/h{i}"), "H") for i in range(10))]
    answers = solver.answer_pairs(question, pairs, parse_interpretation(name), budget)
    assert [answer.verdict for answer in answers] == ["undecided"] + ["conforms"] * 10


def test_a_value_that_cannot_be_tested_does_not_hide_one_that_fails():
    # A year of so many digits cannot be compared, but an IRI is no date at all.
    year = f'"{"1" * 5000}-01-01"^^xsd:date'
    graph = "".join(f":n{i} :p {year}, :v{i} ." for i in range(20)) + f":a :p {year} ."
    schema = 'S = open :p::xsd:date(minInclusive="2000-01-01"^^xsd:date)[0;*]'
    results = check_all(schema, graph, "S", engine="solver")
    found = {result.node: result.verdict for result in results}
    assert (found[":a"], {found[f":n{i}"] for i in range(20)}) == ("undecided", {"fails"})


def test_the_steps_do_not_depend_on_the_hash_seed():
    program = f"""
from shacl_oracle import as_case
from shacl_oracle.evaluation.engines.solver import Solution
from shacl_spec.readings import PROFILES
q = as_case({FORMULA!r}, {pigeons(6, 5)!r}, ":a", "S").question
solution = Solution(q.schema, q.graph, PROFILES["z"], 10**6)
print(solution.has(q.node, "S"), solution.conditions.budget.left)
"""
    outputs = {
        subprocess.check_output(
            [sys.executable, "-c", program], env=os.environ | {"PYTHONHASHSEED": s}
        )
        for s in "12"
    }
    assert len(outputs) == 1 and outputs.pop().startswith(b"False")


def test_nodes_that_conform_apart_and_not_together():
    # Each odd node needs T where the even node before it needs !T.
    schema = f"S = open :p::!T[0;*], :q::T[0;*], :ok::iri{ANYTHING}"
    graph = "".join(f":n{i} :{'pq'[i % 2]} :c{i // 2} ; :ok :yes ." for i in range(60))
    assert conforming(check_all(schema, graph, "S")) == {f":n{i}" for i in range(60)}
    question = as_case(schema, graph, ":n0", "S").question
    solved = solver.SolutionWithTypings(question.schema, question.graph, parse_interpretation("z"))
    pairs = [(Iri(f"http://example.org/n{i}"), "S") for i in (*range(0, 60, 2), 41)]
    assert solved.together(pairs[:-1]) and not solved.together(pairs)
    assert solved.conflict(pairs) == [pairs[20], pairs[-1]]


@pytest.mark.parametrize(("branches", "expected"), [(4, "fails"), (5, "conforms")])
def test_interchangeable_branches_hold_by_parity(branches, expected):
    assert verdict("S = open " + " @ ".join([":p::iri[1;*]"] * branches), values(20)) == expected


def test_a_reduced_schema_is_asked_only_about_the_branch_taken():
    # Asking about every branch would take 2^40 schemas.
    schema = "S = open " + " @ ".join(f"(:id::iri, :p{i}::iri)" for i in range(40))
    assert verdict(schema, ":a :id :b ; :p7 :c .", budget=5000) == "conforms"


def test_a_reduction_can_take_a_label_out_of_negshapes():
    # The first branch puts T in negshapes, so :b has T and only that branch holds. Without it a
    # typing can withhold T, which leaves the triple out of Matching, and the second branch holds.
    schema = "S = open {:p} (:p::T[1;*] @ emptyshape), :p::T[0;0]\nT = open emptyshape"
    name = "z+negation=local"
    for engine in ("literal", "solver"):
        assert check(schema, ":a :p :b .", ":a", "S", name, engine=engine).verdict == "fails"
        assert (
            check(schema, ":a :p :b .", ":a", "S", "repaired", engine=engine).verdict == "conforms"
        )


RING = "".join(f":n{i} :p :n{(i + 1) % 50} ." for i in range(50)) + ":a :p :n0 ."


@pytest.mark.parametrize(
    ("recursion", "positive", "negative"),
    [
        ("least", "fails", "conforms"),
        ("greatest", "conforms", "fails"),
        ("brave", "conforms", "conforms"),
        ("cautious", "fails", "fails"),
    ],
)
def test_the_readings_of_recursion_on_a_ring(recursion, positive, negative):
    # A complete typing asserts R all round the ring, or nowhere.
    name = f"shex-2+recursion={recursion}"
    assert verdict("S = open :p::R\nR = open :p::R", RING, name) == positive
    assert verdict("S = open :p::!R\nR = open :p::R", RING, name) == negative


@pytest.mark.parametrize(
    ("recursion", "even", "odd"),
    [
        ("brave", "conforms", "fails"),
        ("cautious", "conforms", "undefined"),
        ("greatest", "undefined", "undefined"),
        ("least", "undefined", "undefined"),
    ],
)
def test_a_part_that_the_question_does_not_reach(recursion, even, odd):
    # L alternates round a ring: in two ways if it is even, neither within the other, or in none.
    schema, name = "S = open emptyshape\nL = open :q::!L", "shex-2+well-definedness=unchecked"
    for size, expected in ((30, even), (31, odd)):
        ring = "".join(f":n{i} :q :n{(i + 1) % size} ." for i in range(size))
        assert verdict(schema, f":a :p :b . {ring}", f"{name}+recursion={recursion}") == expected


@pytest.mark.parametrize(
    ("rule", "change", "reason"),
    [
        ("open :p::iri", "proof-trees=every", "proof-trees=every"),
        ("open :p::iri", "incl-absent=unspecified", "no included set (in S)"),
        ("open :p::iri @ :q::iri", "elim-expr=middle-only", "a one-of (in S)"),
        ("open :p::S", "well-definedness=unchecked+recursion=least", "a self-loop"),
        ("open {:p} :p::!T", "both-verdicts=allowed+recursion=least", "a negation"),
    ],
)
def test_it_declines_with_the_reason(rule, change, reason):
    result = check(
        f"S = {rule}{ANYTHING}", f":a :p :a . {RING}", ":a", "S", f"z+{change}", budget=9999
    )
    assert (result.verdict, reason in result.reason) == ("undecided", True)


LOOPS = "S = open :q::!T[0;*]\nT = open :p::T", ":a :p :a . :b :p :b . :c :p :c ."


def test_the_greatest_typing_has_no_valid_flip_through_a_self_loop():
    results = check_all(LOOPS[0], f"{LOOPS[1]} {RING} :d :q :n0 .", "S", "shex-2+negation=flip")
    assert {result.node for result in results} - conforming(results) == {":d"}


@pytest.mark.parametrize(
    ("schema", "graph", "change"),
    [
        # A typing is valid if it negates T at an even number of loops, and none of those is least.
        (*LOOPS, "recursion=least"),
        # :a has S if :b lacks !T, and :c if :b has it beside T, so no typing is greatest.
        (
            "S = open {:p} :p::!T[0;0], :q::!T[0;*]\nT = open emptyshape",
            ":a :p :b . :c :q :b .",
            "both-verdicts=allowed",
        ),
    ],
)
def test_what_it_declines_under_flip_can_be_undefined(schema, graph, change):
    name = f"shex-2+negation=flip+{change}"
    assert verdict(schema, graph, name) == "undecided"
    assert check(schema, graph, ":a", "S", name, engine="literal").verdict == "undefined"


def test_many_pairs_from_one_solution():
    question = as_case("S = open :p::!R\nR = open :p::R", RING, ":a", "S").question
    pairs = [(Iri(f"http://example.org/n{i}"), label) for i in range(150) for label in "RS"]
    told = []
    answers = engines.answer_pairs(
        question, pairs, parse_interpretation("shex-2"), progress=told.append
    )
    expected = ["conforms", "fails"] * 50 + ["fails"] * 200
    assert [answer.verdict for answer in answers] == expected
    assert sum(told) == 300 and len(told) > 1


@needs("conference")
@pytest.mark.parametrize(
    ("name", "papers"),
    [("z", {0, 1, 4, 5}), ("draft-2015-11", {0, 1, 2, 4, 5}), ("repaired", {0, 1, 2})],
)
def test_the_conference(name, papers):
    # 3 has two identifiers; 2 has no pages, which z's repetition needs; a student reviews 4, which
    # only a local negation sees; 5 cites 4.
    results = check_all(CONFERENCE / "schema.shapes", CONFERENCE / "data.ttl", "Paper", name)
    assert conforming(results) == {f":paper{i}" for i in papers}
