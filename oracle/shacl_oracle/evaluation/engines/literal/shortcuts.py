"""What each shortcut of the literal engine assumes, so that a user's reading can switch it off.

A value that is remembered under all its arguments assumes nothing, and is not listed here.
"""

from collections.abc import Collection
from dataclasses import dataclass
from enum import Enum

from shacl_oracle.replacing.names import replaceable


@dataclass(frozen=True)
class _Assumption:
    rests_on: str
    """The definitions, and the modules of `shacl_spec`, whose meaning it takes for granted."""
    but_not: str = ""
    """Definitions in those modules that cannot touch it."""
    helpers: str = ""
    """It holds only where the transcription itself calls these, so a file must not use them."""

    def touched(self, replaced: Collection[str], mentioned: Collection[str]) -> bool:
        rests_on = self.rests_on.split()
        return any(helper in mentioned for helper in self.helpers.split()) or any(
            name in rests_on or f"{replaceable()[name].module}.py" in rests_on
            for name in replaced
            if name not in self.but_not.split()
        )


_NEGATION = "AssertShape AssertShape_axiom assertShape"
_WHEN_ASSERTED = "whenAsserted whenNegated failsHere"
_CONDITIONS = (
    "conditions.py typings.py prooftrees.py witness RuleEmpty RuleTripleConstraint "
    "RuleInverseTripleConstraint RuleSomeOf RuleOneOf RuleGroup RuleRepeat"
)


class Shortcut(Enum):
    FORM_OF_TYPINGS = _Assumption("TypingMap", helpers="verdictSets")
    """`TypingMap` judges each node's verdicts alone, and wants T or !T for a label of negshapes."""

    SHARES_BY_PROPERTY = _Assumption(
        "inference.py shapes.py constraints.py rdf.py",
        but_not="incl inclShapeDefinition inBounds literalsOfDatatype literalsOfFacet termsOfKind",
        helpers="shares",
    )
    """A component of a group takes no triple on a property that it does not mention."""

    MATCHING_EQUATION = _Assumption("MatchingDef MatchingDef_axiom", helpers="jointChoices")
    """Matching is the set that `MatchingDef` gives."""

    REST_EQUATION = _Assumption("RestDef RestDef_axiom", helpers="jointChoices")
    """Rest is the set that `RestDef` gives."""

    CONDITIONS_BY_FAR_ENDS = _Assumption(_CONDITIONS, f"{_NEGATION} typings", _WHEN_ASSERTED)
    """A label's conditions read only those verdicts of a typing that its constraints ask for."""

    REFUTED_TYPINGS = _Assumption(
        f"{_CONDITIONS} validTypings", f"{_NEGATION} typings", _WHEN_ASSERTED
    )
    """The same, and a typing is invalid if it asserts a label whose conditions are false."""

    AXIOMS_BY_WHAT_THEY_READ = _Assumption(
        "MatchingOpenRest_axiom PartitionNeigh_axiom OneOfNodes_axiom"
    )
    """These three read only the node's triples or the reduced schema, and not the typing."""

    REST_IS_IDLE = _Assumption(
        "conditions.py typings.py prooftrees.py witness.py inference.py extensions.py shapes.py "
        "constraints.py rdf.py",
        _NEGATION,
        f"{_WHEN_ASSERTED} leavingOut left_out",
    )
    """Nothing changes if an incoming triple is left out whose property no constraint inverts."""


def dropped(replaced: Collection[str], mentioned: Collection[str]) -> frozenset[Shortcut]:
    """The shortcuts that files can touch, given the names that they replace and that they use."""
    return frozenset(s for s in Shortcut if s.value.touched(replaced, mentioned))
