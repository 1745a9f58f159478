"""Extension languages, which are plugins in the entry-point group `shacl_oracle.extensions`.

A plugin is a function of the graph, the node and the condition's text. It returns "true",
"false", "error" or "undefined". Raising an exception counts as "error".
"""

from collections.abc import Callable
from functools import cache

from shacl_oracle.core.errors import InputError
from shacl_oracle.given import term_tests
from shacl_spec.extensions import ReturnCode
from shacl_spec.rdf import TERM, Graph
from shacl_spec.toolkit import OutOfBudget

Plugin = Callable[[Graph, TERM, str], str]


def const(graph: Graph, node: TERM, text: str) -> str:
    """The language `const`, in which the text of a condition, such as "true", is its result."""
    return text


@cache
def _plugin(language: str) -> Plugin | None:
    from importlib.metadata import entry_points

    for entry in entry_points(group="shacl_oracle.extensions", name=language):
        try:
            plugin: Plugin = entry.load()
        except Exception as failure:
            raise InputError(f"the plugin for %{language} cannot be loaded: {failure}") from None
        return plugin
    return None


def run_extension(language: str, graph: Graph, node: TERM, text: str) -> ReturnCode:
    if language == term_tests.LANGUAGE:
        passes = term_tests.of_condition(text).passes(node)
        return ReturnCode.trueRC if passes else ReturnCode.falseRC
    plugin = _plugin(language)
    if plugin is None:
        return ReturnCode.undefinedRC
    try:
        return ReturnCode(plugin(graph, node, text))
    except (OutOfBudget, RecursionError, MemoryError):
        raise  # running out of resources says nothing about the node
    except Exception:
        return ReturnCode.errorRC
