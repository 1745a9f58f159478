"""Why a term fails a ShEx node constraint, in the words of ShExC."""

from shacl_oracle.evaluation.explain.values import KINDS, datatype_fault
from shacl_oracle.evaluation.explain.words import Words, few, shortened
from shacl_oracle.formats.shex.values import NOT_PLUS_INF
from shacl_oracle.given import term_tests as t
from shacl_spec.constraints import NodeKind
from shacl_spec.rdf import TERM
from shacl_spec.toolkit import OutOfBudget


def passes(u: TERM, test: t.Test) -> bool | None:
    """None for an external shape, or a pattern that cannot be run."""
    try:
        return test.passes(u)
    except OutOfBudget:
        return None


def broken_parts(u: TERM, test: t.Test, words: Words) -> list[str]:
    """Each goes on from the term as subject. A wrong kind of term hides the facets."""
    parts = test.tests if isinstance(test, t.And) else (test,)
    broken = [part for part in parts if passes(u, part) is False]
    if isinstance(first := broken[0], t.Atom) and first.name in (*t.KINDS, "datatype"):
        broken = [first]
    return list(dict.fromkeys(_broken(u, part, words) for part in broken))


def _broken(u: TERM, test: t.Test, words: Words) -> str:
    match test:
        case t.Atom(name) if name in t.KINDS:
            return f"is not {KINDS[NodeKind(name)]}"
        case t.Atom("datatype", (datatype,)):
            return str(datatype_fault(u, datatype, words))
        case t.Atom("pattern", (pattern, *flags)):
            return f"does not match /{shortened(pattern[0])}/{''.join(x[0] for x in flags)}"
        case t.Atom("startsWith", (stem,)):
            return f"does not start with {words.term(stem)}"
        case t.Atom("language" | "languageStem" as name, (tag,)):
            return f"does not have the language tag @{tag[0]}{'~' * (name != 'language')}"
        case t.Atom(name, (bound,)):
            return f"breaks {name.upper()} {bound[0]}"
        case t.Among(terms):
            return f"is not in [{few([*map(words.term, terms)], ' ')}]"
        case t.Not():
            return (
                "is not a number of XSD 1.0" if test == NOT_PLUS_INF else "is excluded from the set"
            )
    return "is not in the value set"
