"""Stands in until interpretations can carry a user's reading files."""

from typing import Any

from shacl_oracle.core import interpretations

files_of: Any = getattr(interpretations, "files_of", lambda _: ())
bind: Any = getattr(interpretations, "bind", lambda name, _: name)
