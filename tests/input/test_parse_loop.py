"""The fast loop over Lark's tables gives what Lark gives, on right texts and on damaged ones."""

import io
import random
import re

import pytest
from lark import Lark, Tree, UnexpectedInput

from running import SHARED
from shacl_oracle import load_cases
from shacl_oracle.formats.parsing.grammar import NOTATION
from shacl_oracle.formats.parsing.lalr_loop import ParseLoop
from shacl_oracle.formats.parsing.text import Source
from shacl_oracle.formats.shex.shexc_grammar import SHEXC

OWN_SHEXC = '''BASE <urn:b/> PREFIX e: <urn:e:> IMPORT <x> start = @e:S  # a comment
ABSTRACT e:S EXTENDS @<T> CLOSED EXTRA a { /* two
lines */ $e:l (a [e:A~ - e:B @en . - "x"] ; ^e:p (IRI OR NOT @_:b) {1,2} | &e:l)* // a e:c ;
  e:q """a
b"""^^e:d ; e:r /a#b/i MINLENGTH 1 AND { } ? %e:x{ y %} }
_:b EXTERNAL'''.replace('e:q """a\nb"""^^e:d', 'e:q ["""a\nb"""^^e:d 1.5 true]')


def described(node):
    if not isinstance(node, Tree):
        return node and (node.type, str(node), node.line, node.start_pos)
    children = [*map(described, node.children)]
    # Lark gives no extent to a node without tokens.
    has_text = getattr(node.meta, "start_pos", 0) < getattr(node.meta, "end_pos", 0)
    return node.data, has_text and (node.meta.start_pos, node.meta.end_pos), children


def hold_against_lark(grammar, texts, damaged):
    lark = Lark(grammar.rules, parser="lalr", propagate_positions=True)
    Lark(grammar.rules, parser="lalr").save(saved := io.BytesIO())  # as the cache holds it
    loop, chance, refused = ParseLoop(Lark.load(io.BytesIO(saved.getvalue()))), random.Random(0), 0
    variants = []
    for _ in range(damaged):
        pieces = re.findall(r"\w+|\W", chance.choice(texts)[:2000])
        pieces[chance.randrange(len(pieces))] = chance.choice(["", *pieces])
        variants.append("".join(pieces))
    for text in ["", *texts, *variants]:
        try:
            expected = described(lark.parse(text))
        except UnexpectedInput:
            expected, refused = None, refused + 1
        assert described(loop.parse(Source(text, "<schema>"))) == expected, text
    assert damaged // 10 < refused < damaged * 0.9


def test_the_notation():
    hold_against_lark(NOTATION, sorted({case.schema for case in load_cases()}), 500)


def test_shexc():
    assert SHEXC.parse(Source(OWN_SHEXC, "<schema>"))
    hold_against_lark(SHEXC, [OWN_SHEXC], 500)


@pytest.mark.slow
@pytest.mark.skipif(not SHARED.exists(), reason="../shared is absent")
def test_published_shexc():
    files = sorted(SHARED.glob("**/*.shex"))
    hold_against_lark(SHEXC, [f.read_text("utf-8", "replace") or " " for f in files], 5000)
