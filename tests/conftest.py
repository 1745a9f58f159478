import os

import hypothesis
import pytest

from running import ROOT

hypothesis.settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=[hypothesis.HealthCheck.too_slow],
)
hypothesis.settings.load_profile("seeded")


@pytest.fixture(autouse=True, scope="session")
def no_terminal_width():
    """Tables are fitted to COLUMNS, which a shell or a parallel run may have set."""
    with pytest.MonkeyPatch.context() as patch:
        patch.delenv("COLUMNS", raising=False)
        yield


@pytest.fixture
def shexjs():
    folder = ROOT / "adapters/shexjs"
    if not (folder / "node_modules").is_dir():
        outcome = pytest.fail if os.environ.get("REQUIRE_SHEXJS") else pytest.skip
        outcome("shex.js is not installed; run npm install --prefix adapters/shexjs")
    return ["node", folder / "adapter.js"]
