"""The fast loop over Lark's tables gives what Lark gives, on right texts and on damaged ones."""

import random
import re

import pytest
from lark import Lark, Tree, UnexpectedInput

from running import SHARED, needs
from shacl_oracle import load_cases
from shacl_oracle.formats.parsing.grammar import NOTATION
from shacl_oracle.formats.parsing.lalr_loop import Node, ParseLoop
from shacl_oracle.formats.parsing.lalr_tables import stored, tables_of
from shacl_oracle.formats.parsing.text import Source
from shacl_oracle.formats.shex.shexc_grammar import SHEXC

OWN_SHEXC = '''BASE <urn:b/> PREFIX e: <urn:e:> IMPORT <x> start = @e:S  # a comment
ABSTRACT e:S EXTENDS @<T> CLOSED EXTRA a { /* two
lines */ $e:l (a [e:A~ - e:B @en . - "x"] ; ^e:p (IRI OR NOT @_:b) {1,2} | &e:l)* // a e:c ;
  e:q """a
b"""^^e:d ; e:r /a#b/i MINLENGTH 1 AND { } ? %e:x{ y %} }
_:b EXTERNAL'''.replace('e:q """a\nb"""^^e:d', 'e:q ["""a\nb"""^^e:d 1.5 true]')


def described(node):
    if not isinstance(node, Tree | Node):
        return node and (node.type, str(node), node.line)
    if isinstance(node, Node):
        start, end = node.start, node.end
    else:  # Lark gives no extent to a node without tokens
        start, end = getattr(node.meta, "start_pos", 0), getattr(node.meta, "end_pos", 0)
    return node.data, start < end and (start, end), [*map(described, node.children)]


def hold_against_lark(grammar, texts, damaged):
    lark = Lark(grammar.rules, parser="lalr", propagate_positions=True)
    loop, chance, refused = ParseLoop(tables_of(lark)), random.Random(0), 0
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


@pytest.mark.parametrize("grammar", [NOTATION, SHEXC], ids=["notation", "shexc"])
def test_stored_tables_are_used_unless_they_are_stale_or_damaged(grammar, tmp_path):
    file, built = tmp_path / "grammar.tables", []

    def tables(key=grammar.rules, file=file):
        return stored(file, key, lambda: built.append(key) or grammar._lark)

    first = tables()
    assert (tables(), len(built)) == (first, 1)
    file.write_bytes(file.read_bytes()[:-9])
    assert (tables(), len(built)) == (first, 2)
    assert (tables("another grammar"), len(built)) == (first, 3)
    assert tables(file=tmp_path / "no such folder" / "grammar.tables") == first
    assert list(tmp_path.iterdir()) == [file]


@pytest.mark.slow
@needs("real-shex")
def test_published_shexc():
    files = sorted(SHARED.glob("**/*.shex"))
    hold_against_lark(SHEXC, [f.read_text("utf-8", "replace") or " " for f in files], 5000)
