"""What several folders of tests share."""

import os
import subprocess
import sys
from functools import cache
from pathlib import Path

import pytest
from click.testing import CliRunner

from shacl_oracle import load_cases
from shacl_oracle.cli import cli

ROOT = Path(__file__).resolve().parents[1]
SHARED = Path(os.environ.get("SHARED") or ROOT.parent / "shared").resolve()
COMMAND = [sys.executable, "-m", "shacl_oracle"]

corpus = cache(load_cases)


def needs(name):
    """Skips a test unless this file or folder is in SHARED. docs/sources.md has the layout."""
    return pytest.mark.skipif(not (SHARED / name).exists(), reason=f"{SHARED / name} is absent")


def invoke(*arguments, **options):
    """Runs a command in this process. An exception that would be a traceback is raised."""
    return CliRunner().invoke(cli, [*map(str, arguments)], catch_exceptions=False, **options)


def spawn(*arguments, **options):
    return subprocess.run(
        [*COMMAND, *map(str, arguments)], capture_output=True, text=True, **options
    )
