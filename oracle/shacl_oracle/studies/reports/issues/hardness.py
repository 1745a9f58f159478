"""The reduction from satisfiability, held against truth tables."""

from itertools import combinations, product

from shacl_oracle.evaluation import engines
from shacl_oracle.formats.inputs.arguments import question_of
from shacl_oracle.studies.reports.issues.demonstration import Demonstration
from shacl_spec.readings import PROFILES

Literal = tuple[str, bool]
Cnf = tuple[tuple[Literal, ...], ...]

_VARIABLES = "xy"
_PROFILES = ("z", "draft-2015-06", "draft-2015-11", "repaired")
_CLAUSES = [
    tuple(zip(names, signs, strict=True))
    for size in (1, 2)
    for names in combinations(_VARIABLES, size)
    for signs in product((True, False), repeat=size)
]


def _true_under(formula: Cnf, values: tuple[bool, ...]) -> bool:
    true = set(zip(_VARIABLES, values, strict=True))
    return all(true.intersection(clause) for clause in formula)


def _graph(formula: Cnf) -> str:
    return "".join(
        f":formula :clause :c{i} . :c{i} :{'pos' if sign else 'neg'} :{name} .\n"
        for i, clause in enumerate(formula)
        for name, sign in clause
    )


def reduction(schema: str) -> Demonstration:
    formulas = [f for size in (1, 2, 3, 4) for f in combinations(_CLAUSES, size)]
    assignments = list(product((True, False), repeat=len(_VARIABLES)))
    satisfiable = [any(_true_under(f, values) for values in assignments) for f in formulas]
    questions = [question_of(schema, _graph(f), [":formula"], "Formula")[0] for f in formulas]
    rows, shown = [], True
    for name in _PROFILES:
        verdicts = [engines.answer(q, PROFILES[name], engine="solver").verdict for q in questions]
        # Repaired, every variable has the shape, so only that one assignment is tried.
        wanted = [_true_under(f, assignments[0]) for f in formulas]
        wanted = wanted if name == "repaired" else satisfiable
        shown &= verdicts == ["conforms" if truth else "fails" for truth in wanted]
        accepted = [s for s, v in zip(satisfiable, verdicts, strict=True) if v == "conforms"]
        rows.append([name, str(accepted.count(True)), str(accepted.count(False))])
    return Demonstration(
        f"Here are all {len(formulas)} formulas of one to four different clauses over two "
        f"variables, with no variable twice in a clause. By their truth tables {sum(satisfiable)} "
        "are satisfiable. The oracle finds that the paper and both versions of the draft accept "
        "exactly those, and that the repaired draft accepts those that hold with every variable "
        "true.",
        ["interpretation", "satisfiable, accepted", "unsatisfiable, accepted"],
        rows,
        shown,
    )
