import pytest

from running import corpus
from shacl_oracle import compare, run


@pytest.mark.parametrize("case", corpus(), ids=lambda case: case.id)
def test_case(case):
    assert {r.interpretation: r.verdict for r in run([case], engine="literal")} == case.expect
    assert "undecided" not in {r.verdict for r in compare([case], engine="literal")}
