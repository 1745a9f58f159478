"""The parser and the evaluator, on Z written for these tests."""

from types import SimpleNamespace

import pytest
from formulas.evaluation import Evaluator
from formulas.paper import Paper
from formulas.syntax import PaperError, paragraphs, parse
from formulas.typesetting import typeset
from formulas.universe import Universe

SHOP = r"""
\section{Shops} \subsection{Goods} Prose, with $x \in y$ in it.
\begin{zed}[Item]\end{zed}
\subsection{Tills}
\begin{zed}
    Coin ::= penny | \\
\t1     note \ldata \nat_1 \rdata
\end{zed}
\begin{schema}{Till}
    cash, cash': \nat \\
    queue\_length: \nat_1 \\
\where
    cash' = \\
\t1     cash + 1 \\
    cash < queue\_length
\end{schema}
\begin{schema}{Shelf}[X]
    goods: \seq_1 X
\end{schema}
"""


def tree(formula):
    return repr(parse("zed", formula))


def truth(formula):
    paper = Paper(paragraphs(SHOP))
    z = Evaluator(paper, SimpleNamespace(universe=Universe(paper, "", [])))
    return z.truth(paper.claim(parse("zed", formula)[0], {}), {})


def test_paragraphs_know_their_place_and_names():
    found = [(p.section, p.line, p.names, p.formals) for p in paragraphs(SHOP)]
    assert found == [
        ("1.1", 3, ["Item"], ()),
        ("1.2", 5, ["Coin"], ()),
        ("1.2", 9, ["Till"], ()),
        ("1.2", 17, ["Shelf"], ("X",)),
    ]


def test_a_line_break_separates_only_whole_formulas():
    assert [item.op for item in paragraphs(SHOP)[2].items] == ["declare"] * 3 + ["=", "<"]


@pytest.mark.parametrize(
    ("bare", "bracketed"),
    [
        (r"a \implies b \land c \implies d", r"a \implies ((b \land c) \implies d)"),
        (r"a \iff \lnot b \lor c \land d", r"a \iff ((\lnot b) \lor (c \land d))"),
        (r"a \setminus b \cup c \cap d", r"(a \setminus b) \cup (c \cap d)"),
        (r"a \cross b \fun \power c \rel d", r"(a \cross b) \fun ((\power c) \rel d)"),
        (r"\# a.b < c \leq d", r"((\# (a.b)) < c) \land (c \leq d)"),
        (r"a \inrel{owns} b(c)", r"(a \mapsto (b~c)) \in owns"),
        (r"\forall a: b @ c \lor d", r"\forall a: b @ (c \lor d)"),
        (r"\{ a, b: c | d \}", r"\{ a: c; b: c | d @ (a, b) \}"),
    ],
)
def test_precedence(bare, bracketed):
    assert tree(bare) == tree(bracketed)


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        (r"\{ x: 1 \upto 3 | x \neq 2 @ x + 1 \} = \{ 2, 4 \}", True),
        (r"\{ 1 \mapsto 2, 2 \mapsto 3 \}\plus = \{ (1, 2), (2, 3), (1, 3) \}", True),
        (r"\langle 7, 8 \rangle \oplus \{ 2 \mapsto 9 \} = \langle 7, 9 \rangle", True),
        (r"\langle \{ 1 \}, \emptyset, \{ 2 \} \rangle \partition \{ 1, 2 \}", True),
        (r"\langle \{ 1 \}, \{ 1, 2 \} \rangle \partition \{ 1, 2 \}", False),
        (r"\{ 1 \} \subset \{ 1 \}", False),
        (r"\{ (1, 2), (1, 3) \} \in \nat \pfun \nat", False),
        (r"\langle \rangle \in \seq_1 \nat", False),
        (r"(\IF 1 > 1 \THEN 5 \ELSE 6) = 6", True),
        # Equations find values that the universe, which stops at 4, lacks.
        (r"\exists a, b: \seq \nat @ a \cat \langle 9 \rangle \cat b = \langle 8, 9 \rangle", True),
        (r"\exists_1 a, b: \seq \nat @ a \cat b = \langle 8, 9 \rangle", False),
        (r"\exists ps: \seq (\power \nat) @ ps \partition \{ 8, 9 \} \land \# ps = 3", True),
        (r"\exists y: \nat @ \forall x: \{ 8 \} @ y = x", True),
        (r"note(9) \in \ran note \land penny \notin \ran note", True),
        (r"note(0) \in Coin", False),
        # Schemas, as declarations, predicates and sets.
        (r"\forall Till @ cash' \leq queue\_length", True),
        (r"\forall cash, cash', queue\_length: \nat @ Till", False),
        (r"\forall cash, cash', queue\_length: \nat | Till @ cash < cash'", True),
        (r"\{ t: Till | t.queue\_length = 2 @ t.cash' \} = \{ 1, 2 \}", True),
        (r"\forall Till @ \theta Till \in Till", True),
        (r"\LET goods == \langle 0 \rangle @ Shelf[\nat_1]", False),
        (r"\forall x: \{ 1 \} @ \LET y == x @ \exists x: \{ 2 \} @ x > y", True),
        # A term without a value leaves a predicate open, unless the rest decides it.
        (r"\langle 5 \rangle (2) = 5", None),
        (r"\langle 5 \rangle (2) = 5 \land 1 = 2", False),
        (r"\langle 5 \rangle (2) = 5 \lor 1 = 1", True),
        (r"\{ x: 0 \upto 1 @ note(x) \} = \emptyset", None),
    ],
)
def test_meaning(formula, expected):
    assert truth(formula) is expected


def test_errors_name_the_line_and_the_cause():
    with pytest.raises(PaperError, match=r"line 13: cannot read the Z at \\div"):
        paragraphs(SHOP.replace("cash' = \\\\", r"cash' \div \\"))
    with pytest.raises(PaperError, match="price is not defined"):
        truth("price = 1")


def test_typesetting():
    [[(indent, line)]] = typeset(r"\t2 \forall a': \nat_1 @ a' < b\_c")
    assert (indent, line) == (2, "∀ <i>a′</i> : ℕ₁ • <i>a′</i> &lt; <i>b_c</i>")
