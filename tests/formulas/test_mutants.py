import ast

import yaml
from mutation.branches import runs_under
from mutation.mutants import SPEC, mutants

from running import ROOT
from shacl_spec.readings import PROFILES


def test_a_mutant_changes_one_line_of_its_function():
    original = ast.unparse(ast.parse((SPEC / "rdf.py").read_text("utf-8"))).splitlines()
    found = mutants("rdf.py")
    assert len({mutant.key for mutant in found}) == len(found) > 5
    for mutant in found:
        lines = zip(original, mutant.source().splitlines(), strict=True)
        [(before, after)] = [pair for pair in lines if pair[0] != pair[1]]
        old, new = mutant.change.split(" -> ")
        assert old in before
        assert new in after


def test_each_mutant_listed_as_equivalent_exists():
    listed = yaml.safe_load((ROOT / "tools/mutation/equivalent.yaml").read_text("utf-8"))
    keys = {key for group in listed.values() for key in group}
    files = {key.partition(",")[0] for key in keys}
    assert keys - {mutant.key for file in files for mutant in mutants(file)} == set()


def test_a_mutant_in_the_branch_of_another_reading_does_not_run():
    def changes(profile):
        found = (m for m in mutants("validity.py") if m.function == "onTheProofs")
        return {mutant.change for mutant in runs_under(PROFILES[profile], found)}

    assert changes("z") & {"exists -> forall", "forall -> exists"} == {"exists -> forall"}
    assert changes("z-printed") & {"exists -> forall", "forall -> exists"} == {"forall -> exists"}
