"""The validators that `grade --validator` knows. Each module is a program of its own."""

import json
import os
import sys
from collections.abc import Callable
from importlib.util import find_spec
from typing import Any

from shacl_oracle.core.errors import InputError, excerpt

NAMES = ("pyshex", "pyrudof")


def command_for(name: str) -> list[str]:
    if name.lower() not in NAMES:
        bundled = " and ".join(NAMES)
        cause = f"the bundled ones are {bundled}, and any other is given as a command"
        raise InputError(f"unknown validator {excerpt(name)}; {cause}")
    name = name.lower()
    if find_spec(name) is None:
        raise InputError(f"{name} is not installed; install shacl-oracle[{name}]")
    return [sys.executable, "-m", f"{__name__}.for_{name}"]


def pairs(request: dict[str, Any]) -> list[tuple[str, str]]:
    """The request as a shape map."""
    return [(pair["node"], pair["shexj_shape"]) for pair in (request, *request.get("also", ()))]


def serve(verdict: Callable[[dict[str, Any]], str]) -> None:
    """Answer requests with a ShEx validator."""
    replies = os.fdopen(os.dup(1), "w")
    os.dup2(2, 1)  # what the validator prints must not pass for a reply
    for line in sys.stdin:
        request = json.loads(line)
        request |= request.get("original", {})  # the user's own ShEx, rather than its translation
        reply = {"verdict": "unsupported", "message": "ShExJ cannot express the schema"}
        if request["shexj"] is not None:
            try:
                reply = {"verdict": verdict(request)}
            except Exception as failure:
                reply = {"verdict": "error", "message": f"{type(failure).__name__}: {failure}"}
        print(json.dumps({"id": request["id"], **reply}), file=replies, flush=True)
