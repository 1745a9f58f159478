import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from shacl_oracle import InputError
from shacl_oracle.given.patterns import compile_pattern, compile_xpath, xpath_matches
from shacl_spec.toolkit import OutOfBudget


@pytest.mark.parametrize(
    ("pattern", "matched", "unmatched"),
    [
        ("^a$", ["^a$"], ["a"]),
        ("a|", ["a", ""], ["aa"]),
        (".", ["é", "\U0001f600", "\u2028"], ["\n", "\r"]),
        (r"\w", ["é", "+", "1"], ["_", " "]),
        (r"\s", [" ", "\t"], ["\u00a0", "\f"]),
        (r"\d", ["١"], ["²"]),
        (r"\i\c*", ["\U00010000-"], ["-a"]),
        (r"[^a\S]", [" "], ["a", "b"]),
        (r"[\D\S]", ["1", " "], [""]),
        (r"[\\d]", ["\\", "d"], ["1"]),
        (r"[\t-\r]", ["\n"], ["-"]),
        ("[a-z-[aeiou-[e]]]", ["b", "e"], ["a"]),
        ("[^a-[b]]", ["c"], ["a", "b"]),
        ("[-a][a-]", ["--", "aa"], ["b-"]),
        ("[a-[a]]?", [""], ["a"]),
        (r"\p{Lu}\P{IsGreek}", ["Ωa"], ["AΩ", "aa"]),
        ("a{1500,2500}", ["a" * 1500, "a" * 2500], ["a" * 1499, "a" * 2501]),
        ("(a{40}){40,}", ["a" * 1600, "a" * 1640], ["a" * 1560, "a" * 1601]),
        ("(a+)+b", ["aab"], ["a" * 10_000]),
    ],
)
def test_meaning(pattern, matched, unmatched):
    program = compile_pattern(pattern)
    assert [text for text in matched + unmatched if program.fullmatch(text)] == matched


@pytest.mark.parametrize(
    "pattern",
    [
        "(",
        ")",
        "[]",
        "[a",
        "[b-a]",
        "a**",
        "a+?",
        "a{2,1}",
        "a{,1}",
        r"\b",
        r"\p{Xx}",
        "(?i)a",
        "\\",
    ],
)
def test_malformed(pattern):
    with pytest.raises(InputError, match="is not an XSD regular expression"):
        compile_pattern(pattern)


@pytest.mark.parametrize("pattern", ["a{999999999999}", "((a{999}){999}){999}", r"\w" * 5000])
def test_too_large(pattern):
    with pytest.raises(InputError, match="too large"):
        compile_pattern(pattern)


shared_with_python = st.recursive(
    st.sampled_from(["a", "b", "[ab]", "[^a]", ""]),
    lambda inner: (
        st.builds("{}{}".format, inner, inner)
        | st.builds("({}|{})".format, inner, inner)
        | st.builds("({}){}".format, inner, st.sampled_from(["?", "*", "{0}", "{2,}", "{1,2}"]))
    ),
    max_leaves=5,
)


@given(shared_with_python, st.text("abc", max_size=5))
def test_agrees_with_python_where_the_syntax_is_shared(pattern, text):
    assert bool(compile_pattern(pattern).fullmatch(text)) == bool(re.fullmatch(pattern, text))


@pytest.mark.parametrize(
    ("pattern", "flags", "matched", "unmatched"),
    [
        ("b", "", ["abc"], ["ac"]),
        (r"^\w{1,20}$", "", ["abc", "é"], ["a_c", "abc\n"]),
        ("(^a|b$)c?", "", ["ax", "xb"], ["xa", "bc"]),
        (r"\$\^[$^]", "", ["$^$"], [""]),
        ("^(?:a+?){2,3}?$", "", ["aa"], ["a"]),
        ("a.b", "", ["a b"], ["a\nb", "a\rb"]),
        ("a.b", "s", ["a\nb"], ["ab"]),
        ("^b$", "m", ["a\nb\nc", "b\n"], ["ab\n"]),
        ("^$", "m", ["", "a\n\n"], ["a\n"]),
        (r"\n^", "m", ["a\nb", "\n\n"], ["a\n", "\n"]),
        (r"a\s$", "m", ["a ", "a\n\n"], ["a\n"]),
        (r"^a$\n(^|b?)", "m", ["a\n"], ["a"]),
        ("a.{2}", "ms", ["ab\n"], ["a\n"]),
        ("^[a-k]é$", "i", ["KÉ", "\u212aé"], ["lé"]),
        ("[^q]", "i", ["r"], ["q", "Q"]),
        ("[A-Z-[IO]]", "i", ["a"], ["i", "O"]),
        (r"\p{Lu}", "i", ["A"], ["a"]),
        (r"a b[ ]\ s", "x", ["ab  "], ["a b  "]),
        (r"^a. [\d]$", "qix", [r"^A. [\d]$"], ["ab1"]),
    ],
)
def test_meaning_in_xpath(pattern, flags, matched, unmatched):
    assert [text for text in matched + unmatched if xpath_matches(text, pattern, flags)] == matched


def test_a_reluctant_quantifier_takes_little():
    assert [compile_xpath(p).search("aaa")[0] for p in ("a+?", "a{2,}?")] == ["a", "aa"]


@pytest.mark.parametrize(
    ("pattern", "flags"), [("a)(b", ""), ("(?i)a", ""), (r"\b", ""), ("a", "g")]
)
def test_what_is_not_xpath_is_refused(pattern, flags):
    with pytest.raises(InputError):
        compile_xpath(pattern, flags)


def test_a_back_reference_is_beyond_us_and_no_fault():
    with pytest.raises(OutOfBudget, match="back-reference"):
        compile_xpath(r"(a)\1")
