"""Installs the project from a wheel and from a git URL, and uses it outside the checkout."""

import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]


def call(*command: str | Path, folder: Path) -> str:
    return subprocess.run(command, cwd=folder, check=True, stdout=subprocess.PIPE, text=True).stdout


def try_out(requirement: str, folder: Path, *scope: str) -> Path:
    """Install the package in a new environment, run it, and return the folder of its reports."""
    folder.mkdir()
    call(sys.executable, "-m", "venv", "env", folder=folder)
    programs = folder / "env/bin"
    call(
        programs / "pip", "install", "-q", "--disable-pip-version-check", requirement, folder=folder
    )
    print(call(programs / "shacl-oracle", "--version", folder=folder), end="")
    print(call(programs / "shacl-oracle", "run", folder=folder).splitlines()[-1])
    print(call(programs / "shacl-oracle", "report", *scope, folder=folder), end="")
    return folder / "reports"


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        call(sys.executable, "-m", "build", "--no-isolation", "-o", folder, ROOT, folder=folder)
        (wheel,) = folder.glob("*.whl")
        markers = {"shacl_spec/py.typed", "shacl_oracle/py.typed"}
        if missing := markers - set(zipfile.ZipFile(wheel).namelist()):
            sys.exit(f"the wheel lacks {sorted(missing)}")
        try_out(f"git+{ROOT.as_uri()}", folder / "git", "--case", "self-loop")
        reports = try_out(str(wheel), folder / "wheel", "--examples", "20")
        for table in ("cases.md", "points.md", "names.md", "issues/index.md"):
            if (reports / table).read_bytes() != (ROOT / "reports" / table).read_bytes():
                sys.exit(f"the installed copy writes a different {table}")


if __name__ == "__main__":
    main()
