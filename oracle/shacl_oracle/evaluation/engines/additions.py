"""Keeps what the translation from ShEx added from deciding a verdict.

The profiles agree on those additions, but some single readings do not. Under `inc-neigh=swapped`,
say, no probe works. A verdict under such a reading stands only if it is shown not to rest on the
addition, and is otherwise `undecided`. docs/shex.md lists the readings.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from enum import Enum
from functools import lru_cache, reduce
from typing import NamedTuple

from shacl_oracle.core.batches import OF_THE_SCHEMA
from shacl_oracle.core.expressions import children, constraints_of, included_properties, parts
from shacl_oracle.core.interpretations import files_of
from shacl_oracle.core.model import Answer, Question
from shacl_oracle.core.origins import Origin, Origins
from shacl_oracle.evaluation.engines.unknowns import Ask, Pair
from shacl_oracle.formats.shex.probes import far_ends
from shacl_oracle.given import term_tests as t
from shacl_spec import constraints as c
from shacl_spec import syntax as s
from shacl_spec.rdf import TERM, Blank, Iri, nodes, predicates
from shacl_spec.readings import PROFILES, Interpretation
from shacl_spec.toolkit import OutOfBudget


class Addition(Enum):
    PROBE = "the probe that stands for an AND, OR or NOT"
    RULE = "the rule that stands for a node constraint"
    REFERENCE = "the reference that stands for a node constraint"
    CONDITION = "the extension condition that stands for a node constraint"
    VALUES = "the value constraint that stands for a node constraint"
    PARENTS = "the group that stands for EXTENDS"
    GROUP = "the group that stands for one triple constraint"
    CHOICE = "the choice that stands for one triple constraint"
    CHOICE_AT_ROOT = "the some-of that stands for one triple constraint"
    REPETITION = "the repetition that stands for one triple constraint"
    COUNT = "the repetition that counts the triples of one triple constraint"
    REST = "the triple constraint that stands for EXTRA"
    EXTRA_REFERENCE = "the label that stands for a node constraint on an EXTRA property"
    EXTRA_PROBE = "the probe that stands for an AND, OR or NOT on an EXTRA property"


class _Disturbance(NamedTuple):
    """A reading under which some additions do not mean what they stand for."""

    point: str
    reading: str
    additions: tuple[Addition, ...]
    mended: dict[str, str]
    """The readings under which they do."""
    one_way: bool = True
    """Whether it also moves the user's own parts, all in one direction. The verdict without the
    additions then lies between the mended one and ours, unless something is negated."""


_DECIDED = {
    "negation": "local",
    "in-triple-constr": "included",
    "negshapes": "reachable",
    "reachability": "reflexive",
}
"""Under these, a typing cannot withhold a label from a value to make it count as extra."""

_A = Addition
_DISTURBANCES = (
    _Disturbance("inc-neigh", "swapped", (_A.PROBE, _A.RULE), {"inc-neigh": "subject-first"}),
    _Disturbance(
        "typing-satisfies", "vacuous", (_A.PROBE, _A.REFERENCE), {"typing-satisfies": "bound"}
    ),
    _Disturbance(
        "witness-scope", "neighbourhood", (_A.PROBE, _A.RULE), {"witness-scope": "matching"}
    ),
    _Disturbance(
        "incl-absent", "unspecified", (_A.PROBE, _A.RULE), {"incl-absent": "empty"}, False
    ),
    _Disturbance(
        "group-disjoint", "all-pairs", (_A.GROUP, _A.REST), {"group-disjoint": "distinct-pairs"}
    ),
    _Disturbance(
        "repeat-disjoint", "all-pairs", (_A.REPETITION,), {"repeat-disjoint": "distinct-pairs"}
    ),
    _Disturbance("proof-trees", "every", (_A.CHOICE, _A.GROUP, _A.REST), {"proof-trees": "some"}),
    _Disturbance(
        "extension-true", "violated", (_A.CONDITION,), {"extension-true": "satisfied"}, False
    ),
    _Disturbance(
        "under-one-of",
        "top-some-of",
        (_A.CHOICE_AT_ROOT,),
        {"under-one-of": "nested-one-of"},
        False,
    ),
    _Disturbance("negation", "flip", (_A.EXTRA_REFERENCE,), _DECIDED, False),
    *(
        _Disturbance(point, reading, (_A.EXTRA_REFERENCE, _A.EXTRA_PROBE), _DECIDED, False)
        for point, reading in (
            ("in-triple-constr", "card-one"),
            ("in-triple-constr", "never"),
            ("negshapes", "direct"),
            ("reachability", "strict"),
        )
    ),
    # No reading lets the iterations of a repetition count one triple twice.
    _Disturbance("out-triples", "repeatable", (_A.COUNT,), {}),
)


_PARTS = {_A.GROUP, _A.CHOICE, _A.REPETITION, _A.COUNT, _A.PARENTS}
"""The additions that only spell out how the user's triple constraints take their triples."""
_COUNTING = {
    *("constraints", "inference", "prooftrees", "witness", "ProofWitness_axiom"),
    *("OutgoingTriples", "OutgoingTriples_axiom", "IncomingTriples", "IncomingTriples_axiom"),
}
"""The modules and definitions of the transcription that give those their meaning."""
_OF_EXPRESSIONS = {
    *("emptyshape", "triple", "someOf", "oneOf", "group", "repetition", "xs"),
    *("tripleConstraints", "predDTC", "dp"),
}
"""The names by which a reading file can tell how an expression is built."""
_OF_VALUES = {"allowed", "literalsOfDatatype", "literalsOfFacet", "termsOfKind"}
_OF_VALUE_CONSTRAINTS = {"valueSet", "datatype", "kind"}


def could_decide(question: Question, reading: Interpretation) -> bool:
    """Whether the answers to a question have to go through `withheld`."""
    origins = question.origins
    if _under_a_file(question, reading):
        return True
    if not (origins and origins.schema.shex) or reading.conditions == "separate":
        return False  # under conditions=separate no label can be asserted, however it is defined
    return _has_absent_nodes(origins, reading) or any(_active(question, origins, reading))


def withheld(
    question: Question,
    pairs: Iterable[Pair],
    answers: Sequence[Answer],
    reading: Interpretation,
    ask: Ask,
) -> dict[int, Answer]:
    """An `undecided` for each of the answers that may rest on what the translation added."""
    origins = question.origins
    if reason := _under_a_file(question, reading):
        return {i: Answer("undecided", found.engine, reason) for i, found in enumerate(answers)}
    if not (origins and could_decide(question, reading)):
        return {}
    found = _at_absent_nodes(question, pairs, answers, reading, ask)
    active = [*_active(question, origins, reading)]
    if not active:
        return found
    # No rule is consulted at a node that the typing does not cover.
    covered = nodes(question.graph) if reading.focus == "in-graph" else None
    rows = {
        i: (n, T)
        for i, (n, T) in enumerate(pairs)
        if answers[i].verdict != "undecided"
        if answers[i].verdict != "undefined" or covered is None or n in covered
    }
    if _can_only_be_withheld(reading, [d for d, _ in active]):
        # The typings that withhold none are some of the valid ones, so `fails` stands.
        rows = {i: x for i, x in rows.items() if answers[i].verdict in ("conforms", "undefined")}
        pinned = replace(question, also=(*question.also, *_passed_on_extra(question, origins)))
        for i, second in zip(rows, ask(pinned, [*rows.values()], reading), strict=True):
            if second.verdict != answers[i].verdict:
                found.setdefault(i, Answer("undecided", answers[i].engine, active[0][1]))
        return found
    together = {point: name for d, _ in active for point, name in d.mended.items()}
    trials = [
        *active,
        *[(active[0][0]._replace(mended=together), active[0][1])] * (len(active) > 1),
    ]
    for disturbance, reason in trials:
        mended = reduce(lambda r, change: r.but(*change), disturbance.mended.items(), reading)
        others = ask(question, list(rows.values()), mended) if disturbance.mended else None
        doubtful = disturbance.one_way and _negates(origins, disturbance.point == "inc-neigh")
        for k, i in enumerate(rows):
            verdict = answers[i].verdict
            agrees = verdict == others[k].verdict if others else verdict != "fails"
            if not agrees or (doubtful and verdict not in OF_THE_SCHEMA):
                found.setdefault(i, Answer("undecided", answers[i].engine, reason))
    return found


def _can_only_be_withheld(reading: Interpretation, active: Sequence[_Disturbance]) -> bool:
    """Whether the one danger is a typing that denies an EXTRA value a node constraint's label."""
    points = reading.negation, reading.recursion, reading.both_verdicts
    return points == ("flip", "brave", "excluded") and all(d.mended is _DECIDED for d in active)


def _passed_on_extra(question: Question, origins: Origins) -> list[Pair]:
    """Each value of an EXTRA property, with the labels of the node constraints that it meets.

    A typing that asserts all these pairs withholds none of those labels.
    """
    tests: dict[c.DirectedPredicate, dict[str, t.Test]] = defaultdict(dict)
    conditions = {T: found for T, _, found in origins.rules}
    for _, d, _ in origins.rules:
        included = included_properties(d)
        for dtc in constraints_of(d):
            if isinstance(dtc.C, c.ShapeConstr) and dtc.dp.p in included:
                for T in (T for T in dtc.C.Ts if origins.labels[T].form == "node constraint"):
                    tests[dtc.dp][T] = t.all_of(t.of_condition(x) for _, x in conditions[T])
    found = set()
    for dp, on_it in tests.items():
        for n in far_ends({dp}, question.graph):
            found |= {(n, T) for T, test in on_it.items() if _may_pass(test, n)}
    return sorted(found)


def _may_pass(test: t.Test, n: TERM) -> bool:
    try:
        return test.passes(n)
    except OutOfBudget:
        return True  # the engine will give up on the pair too


def _under_a_file(question: Question, reading: Interpretation) -> str | None:
    """A user's reading may change what an addition means. This names one such, if there is any."""
    origins = question.origins
    if not (files_of(reading) and origins and origins.schema.shex):
        return None
    from shacl_oracle.formats.shex.unpruning import origins_of_every_rule
    from shacl_oracle.replacing.names import replaceable
    from shacl_oracle.replacing.transcription import transcription_of

    own = transcription_of(files_of(reading))
    replaced = {*own.replaced, *(replaceable()[name].module for name in own.replaced)}
    harmless: set[Addition] = set()
    if own.mentioned & _OF_EXPRESSIONS:  # it may then look into a rule that is not reached
        origins = origins_of_every_rule(question) or origins
    elif not replaced & _COUNTING:
        harmless |= _PARTS
    if not (replaced & _OF_VALUES or own.mentioned & _OF_VALUE_CONSTRAINTS):
        harmless.add(Addition.VALUES)
    found = [
        (addition.value, origin)
        for addition, places in _additions(origins).items()
        for p, origin in places
        if (addition is not Addition.PROBE or p) and addition not in harmless
    ]
    found += [(Addition.PROBE.value, r.origin) for r in origins.labels.values() if r.in_place_of]
    if not found:
        return None
    what, origin = found[0]
    return (
        f"under a reading of your own, the translation could decide the verdict, by {what} "
        f"({_place(origin, origins)}); write the schema in the draft's notation, which "
        "`translate` prints"
    )


def _place(origin: Origin, origins: Origins) -> str:
    owner = origins.schema.spelled(origin.owner)
    return f"in {owner}" + f" at line {origin.line}" * bool(origin.line)


def _active(
    question: Question, origins: Origins, reading: Interpretation
) -> Iterator[tuple[_Disturbance, str]]:
    """The disturbances that are in force and have something to act on, each with a reason."""
    used = None
    for disturbance in (d for d in _DISTURBANCES if reading.of(d.point) == d.reading):
        for addition in disturbance.additions:
            # Under a flip, the user's own labels can be withheld just as a probe can.
            if addition is Addition.EXTRA_PROBE and reading.negation == "flip":
                continue
            if not (places := _additions(origins).get(addition)):
                continue
            used = predicates(question.graph) if used is None else used
            if origin := next((x for p, x in places if p is None or p in used), None):
                reason = (
                    f"under {disturbance.point}={disturbance.reading}, the translation could "
                    f"decide the verdict, by {addition.value} ({_place(origin, origins)})"
                )
                yield disturbance, reason
                break


@lru_cache(maxsize=16)
def _additions(origins: Origins) -> dict[Addition, list[tuple[Iri | None, Origin]]]:
    """Where each kind stands, with the property without which it does nothing."""
    found: dict[Addition, list[tuple[Iri | None, Origin]]] = defaultdict(list)
    for T, d, conditions in origins.rules:
        rule = origins.labels[T]
        kinds = {
            Addition.RULE: rule.form == "node constraint",
            Addition.CONDITION: bool(conditions),
            Addition.PARENTS: any(place.ancestor for place in rule.places.values()),
        }
        for kind in filter(kinds.get, kinds):
            found[kind].append((None, rule.origin))
        if rule.combination:
            found[Addition.PROBE].append((origins.probe, rule.origin))
        for path, written in rule.constraints.items():
            x = reduce(lambda outer, i: children(outer)[i], path, d.x)
            included = written.dp.p in included_properties(d)
            origin = rule.places[path]
            for kind in _of_constraint(x, origin, included, not path, origins):
                anywhere = kind is Addition.CHOICE_AT_ROOT
                found[kind].append((None if anywhere else written.dp.p, origin))
    return found


def _of_constraint(
    x: s.ShapeExpr, origin: Origin, included: bool, at_root: bool, origins: Origins
) -> Iterator[Addition]:
    """The additions in what one of the user's triple constraints became."""
    within = [*parts(x)]
    constraints = [y.dtc.C for y in within if isinstance(y, s.triple)]
    referred = [
        origins.labels[T] for C in constraints if isinstance(C, c.ShapeConstr) for T in C.Ts
    ]
    tests = any(rule.form == "node constraint" for rule in referred)
    kinds = {
        Addition.VALUES: any(
            isinstance(C, c.ValueConstr) and not _as_written(C, origin) for C in constraints
        ),
        Addition.GROUP: isinstance(x, s.group),
        Addition.CHOICE: any(isinstance(y, s.someOf) for y in within),
        Addition.CHOICE_AT_ROOT: at_root and isinstance(x, s.someOf) and bool(referred),
        Addition.REPETITION: isinstance(x, s.repetition),
        Addition.COUNT: isinstance(x, s.repetition) and x.c[0] > 1,
        Addition.REST: origin.for_extra,
        Addition.REFERENCE: tests,
        Addition.EXTRA_REFERENCE: included and tests,
        Addition.EXTRA_PROBE: included and any(rule.combination for rule in referred),
    }
    return filter(kinds.get, kinds)


def _as_written(C: c.ValueConstr, origin: Origin) -> bool:
    """Whether the user's triple constraint has just this node kind, datatype or list of terms."""
    written = (origin.item or {}).get("valueExpr")
    keys = written.keys() - {"type"} if isinstance(written, dict) else set()
    if isinstance(C, c.datatype):
        facets = {name.lower() for facet in C.facet for name, _ in facet}
        return keys == {"datatype", *facets}
    if isinstance(C, c.valueSet):
        return keys == {"values"} and isinstance(C.vs, frozenset)
    return keys == {"nodeKind"}


@lru_cache(maxsize=16)
def _negates(origins: Origins, or_inverts: bool) -> bool:
    """Whether a label that fails somewhere can make another hold."""
    for T, d, _ in origins.rules:
        included = included_properties(d)
        for dtc in constraints_of(d):
            if isinstance(dtc.C, c.nor | c.nand):
                return True
            if isinstance(dtc.C, c.ShapeConstr) and dtc.dp.p in included:
                return True
            if or_inverts and isinstance(dtc.dp, c.inv) and origins.labels[T].form == "shape":
                return True
    return False


def _has_absent_nodes(origins: Origins, reading: Interpretation) -> bool:
    """The rules for such nodes come last."""
    last = origins.labels[origins.rules[-1][0]]
    return bool(last.in_place_of) and reading.focus == "any" and reading != PROFILES["shex-2"]


def _at_absent_nodes(
    question: Question,
    pairs: Iterable[Pair],
    answers: Sequence[Answer],
    reading: Interpretation,
    ask: Ask,
) -> dict[int, Answer]:
    """At a node in no triple, the translation works out an AND, OR or NOT as ShEx would.

    Where the reading lets a typing cover such a node, a probe there has to give the same.
    """
    origins = question.origins
    assert origins
    if not _has_absent_nodes(origins, reading):
        return {}
    found = {}
    for i, pair in enumerate(pairs):
        asked = [pair, *question.also]
        absent = [n for n, T in asked if origins.labels[T].in_place_of]
        if not absent or answers[i].verdict not in ("conforms", "fails"):
            continue
        assert origins.probe
        taken = nodes(question.graph) | {n for n, _ in asked}
        stem = "probe-" + max((n.label for n in taken if isinstance(n, Blank)), key=len, default="")
        probes = {(Blank(f"{stem}{k}"), origins.probe, n) for k, n in enumerate(absent)}
        first, *also = ((n, origins.labels[T].in_place_of or T) for n, T in asked)
        probed = replace(question, graph=question.graph | probes, also=tuple(also))
        if ask(probed, [first], reading)[0].verdict != answers[i].verdict:
            reason = (
                "the node is in no triple, so the translation works out an AND, OR or NOT for it "
                "as ShEx would, which may not be what this interpretation does"
            )
            found[i] = Answer("undecided", answers[i].engine, reason)
    return found
