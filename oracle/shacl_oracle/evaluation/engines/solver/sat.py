"""Models of a circuit, found by MiniCard through python-sat."""

from collections.abc import Iterable, Mapping, Sequence
from typing import TypeAlias

from shacl_oracle.evaluation.engines.solver.circuit import FALSE, TRUE, Circuit, Proposition
from shacl_spec.toolkit import OutOfBudget

Model: TypeAlias = dict[int, bool]
"""Values for some variables and for all that those depend on."""

_STEPS_PER_CALL = 20
_STEPS_PER_CONFLICT = 10
_PROPAGATIONS_PER_STEP = 4
_KEPT_MODELS = 8


def value(model: Model, f: Proposition) -> bool:
    """The truth of a proposition in a model that covers it."""
    return model[abs(f)] is (f > 0)


class SatInstance:
    """A SAT solver that holds only what it has been asked about, with some values given."""

    def __init__(self, circuit: Circuit, given: Mapping[int, bool]) -> None:
        from pysat.solvers import Minicard

        self._circuit = circuit
        self._given = given
        self._solver = Minicard()
        self._solver.add_clause([TRUE])
        self._names = {TRUE: TRUE, FALSE: FALSE}
        """The solver's literal for each proposition."""
        self._spent = 0
        self.loaded: list[int] = []

    def __contains__(self, variable: object) -> bool:
        return variable in self._names or variable in self._given

    def load(self, propositions: Iterable[Proposition]) -> None:
        fresh, names = self._circuit.cone(propositions, self), self._names
        for name, v in enumerate(fresh, len(self.loaded) + 2):
            names[v], names[-v] = name, -name
        self.loaded += fresh
        for v in fresh:
            for clause in self._circuit.clauses[v]:
                self._solver.add_clause([names.get(f) or self._name(f) for f in clause])

    def require(self, propositions: Iterable[Proposition]) -> None:
        """Makes propositions, which must be loaded, hold in every later solution."""
        for f in propositions:
            self._solver.add_clause([self._name(f)])

    def _name(self, f: Proposition) -> Proposition:
        return self._names.get(f) or (TRUE if self._given[abs(f)] is (f > 0) else FALSE)

    def solve(self, assumed: Sequence[Proposition], preferred: Sequence[Proposition] = ()) -> bool:
        budget, solver = self._circuit.budget, self._solver
        self.load([*assumed, *preferred])
        budget.spend(_STEPS_PER_CALL + len(assumed), "choices")
        if preferred:
            solver.set_phases(list(map(self._name, preferred)))
        solver.conf_budget(1 + min(budget.left // _STEPS_PER_CONFLICT, 1 << 30))
        solver.prop_budget(1 + min(budget.left * _PROPAGATIONS_PER_STEP, 1 << 60))
        try:
            satisfiable: bool | None = solver.solve_limited(list(map(self._name, assumed)))
        except Exception as failure:
            if "keyboard interrupt" in str(failure):  # the library's own way to report it
                raise KeyboardInterrupt from None
            raise
        done, before = solver.accum_stats(), self._spent
        self._spent = max(
            done["conflicts"] * _STEPS_PER_CONFLICT, done["propagations"] // _PROPAGATIONS_PER_STEP
        )
        budget.spend(self._spent - before, "choices")
        if satisfiable is None:
            raise OutOfBudget("choices")
        return satisfiable

    def model(self, variables: Iterable[int]) -> Model:
        """The values of variables in the solution just found. One that is in no clause is false."""
        true = set(self._solver.get_model())
        self._circuit.budget.spend(len(true) // 8, "choices")
        return {TRUE: True, **{v: self._names[v] in true for v in variables}}


class ModelFinder:
    """Answers many questions on one circuit, most by adding a little to a model found before."""

    def __init__(
        self, circuit: Circuit, always: Sequence[Proposition], only: Model | None = None
    ) -> None:
        """Every model covers `always`, whose clauses may not be satisfiable at all.

        With `only`, no model counts but that one.
        """
        self._circuit = circuit
        self._always = always
        self._kept = [only] if only else []
        self._closed = bool(only)
        self._whole: SatInstance | None = None

    def find(self, goal: Proposition) -> Model | None:
        """A model in which the goal is true."""
        if goal == FALSE:
            return None
        for model in self._kept:
            if extend(self._circuit, model, goal):
                return model
        if self._closed:
            return None
        # If the budget runs out the instance is dropped, so that later goals are not held up.
        whole, self._whole = self._whole, None
        if whole is None:
            whole = SatInstance(self._circuit, {})
            whole.load(self._always)
        found = None
        if whole.solve([goal]):
            found = whole.model(self._circuit.cone([goal, *self._always]))
            self._kept[_KEPT_MODELS - 1 :] = [found]
        self._whole = whole
        return found


def extend(circuit: Circuit, model: Model, goal: Proposition) -> bool:
    """Give the goal a value in the model, true if that can be, and say which it has."""
    if abs(goal) not in model:
        small = SatInstance(circuit, model)
        if not (small.solve([goal]) or small.solve([])):
            raise AssertionError("a model can always be extended")
        model.update(small.model(small.loaded))
    return value(model, goal)
