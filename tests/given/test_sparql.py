"""Expected values are derived from SPARQL 1.1 and XPath's functions."""

import random

import pyoxigraph as ox
import pytest

from shacl_oracle import check
from shacl_oracle.core import limits
from shacl_oracle.core.errors import InputWarning
from shacl_oracle.core.model import EXAMPLE, PREDECLARED
from shacl_oracle.core.terms import read_term
from shacl_oracle.formats.parsing.graphs import parse_graph
from shacl_oracle.formats.parsing.text import Source
from shacl_oracle.given.sparql import ask, fault, triples, with_prefixes
from shacl_spec.rdf import Iri
from shacl_spec.toolkit import OutOfBudget


def asked(query, graph=":a :p 1 .", node=":a"):
    try:
        return ask(parse_graph(Source(graph, "g")).triples, read_term(node, PREDECLARED), query)
    except OutOfBudget:
        return "undecided"


def outcome(expression):
    replies = asked(f"ASK {{ FILTER({expression}) }}"), asked(f"ASK {{ FILTER(!({expression})) }}")
    return {("false", "false"): "type error", ("error", "error"): "fault"}.get(replies, replies[0])


def lines(text):
    return [line.strip() for line in text.strip().splitlines()]


NOON = '"2015-11-02T12:00:00Z"^^xsd:dateTime'


def timed(text):
    return f'"{text}"^^xsd:' + (
        "duration" if "P" in text else "dateTime" if "T" in text else "date"
    )


EXPRESSIONS = {
    "true": rf"""
        1.50 IN (1.5, 2.5) && "5"^^xsd:int IN (5e0) && 2 IN (1/0, 2) && 1 NOT IN ()
        10 - 3 - 2 = 5 && 10-3-2 = 5 && 12 / 3 / 2 = 2 && 2 -3 * 2 = -4 && -(1) = -1
        9223372036854775807 + 1 = 9223372036854775808 && 0.1 + 0.2 = 0.3
        1.000000000000000000000000000000001 * 3 > 3 && 1 / 2 = 0.5 && 1e0 / 0 > 1e308
        0.1 = 0.1e0 && "0.1"^^xsd:float = 0.1 && "0.1"^^xsd:float != 0.1e0
        DATATYPE(4 / 2) = xsd:decimal && DATATYPE("1"^^xsd:int + 1) = xsd:integer
        STR(01) = "01" && STR(-1.50) = "-1.50" && !sameTerm(01, 1) && STR(01 + 1) = "2"
        DATATYPE(STRDT("1", xsd:int)) = xsd:int && STRLANG("a", "EN") = "a"@en
        xsd:integer(1.0) = 1 && xsd:integer(-1.9e0) = -1 && xsd:integer(" 01 ") = 1
        xsd:integer(true) = 1 && xsd:boolean("1") && !xsd:boolean(0.0) && xsd:double("1e1") = 10
        xsd:decimal(0.5e0) = 0.5 && xsd:float(0.1e0) = "0.1"^^xsd:float && xsd:byte(1.5) = 1
        xsd:string(01) = "1" && xsd:string(1.50) = "1.5" && xsd:string(1e2) = "100"
        xsd:string(:a) = "{EXAMPLE}a" && xsd:string("1"^^xsd:boolean) = "true"
        {NOON} = "2015-11-02T13:00:00+01:00"^^xsd:dateTime && {NOON} < NOW()
        {NOON} IN (xsd:dateTime("2015-11-02T12:00:00.0Z"))
        xsd:date({NOON}) = "2015-11-02Z"^^xsd:date
        {NOON} < "2015-11-04T00:00:00"^^xsd:dateTime
        "0999-01-01"^^xsd:date < "12000-01-01"^^xsd:date
        YEAR({NOON}) = 2015 && HOURS({NOON}) = 12 && SECONDS({NOON}) = 0 && TZ({NOON}) = "Z"
        STR(TIMEZONE("2015-11-02T12:00:00-05:30"^^xsd:dateTime)) = "-PT5H30M"
        "P1Y"^^xsd:yearMonthDuration = "P12M"^^xsd:duration && false < true && "B" < "a"
        1 != "1" && "a"@en != "a" && :a != "a" && "x"^^:t = "x"^^:t && TRUE
        "NaN"^^xsd:double != "NaN"^^xsd:double && !("NaN"^^xsd:double <= 1)
        (1/0 || true) && !(1/0 && false) && (RAND() > 0 || true) && COALESCE(?x, 1/0, 2) = 2
        IF("", 1/0, "a"@en) && !"x"^^xsd:integer && !BOUND(?x) && BOUND($this)
        REGEX("abc", "^\\w{{1,20}}$") && !REGEX("_", "\\w") && REGEX("+", "\\w")
        REGEX("b"@en, "^[a-c-[a]]$") && !REGEX("a\n", "a$") && REGEX("A\nb", "^a$", "im")
        REPLACE("banana"@en, "a.*?", "é") = "bénéné"@en && CONCAT("a"@en, "b") = "ab"
        SUBSTR("abcd", 0, 3) = "ab" && SUBSTR("a😀c", 2) = "😀c" && STRLEN("😀\u00e9") = 2
        STRBEFORE("ab"@en, "") = ""@en && STRAFTER("ab"@en, "x") = "" && UCASE("ß") = "SS"
        ROUND(-2.5) = -2 && ROUND(2.5e0) = 3 && CEIL(-1.5) = -1 && FLOOR(-1.5) = -2 && ABS(-1) = 1
        LANGMATCHES("en-gb", "EN") && !LANGMATCHES("eng", "en") && !LANGMATCHES("", "*")
        ENCODE_FOR_URI("a/é~") = "a%2F%C3%A9~" && STRSTARTS(MD5("abc"), "900150983c")
        isNumeric("1"^^xsd:byte) && !isNumeric("300"^^xsd:byte) && IRI("{EXAMPLE}a") = $this
        COALESCE(?a<2&&?b>2, true) && 1<2&&3>2 && STRLEN("a")<=1&&3>=2 && IF(1<2,3>2,false)
        REPLACE("darted", "^(.*?)d(.*)$", "$1c$2") = "carted" && REPLACE(".", ".", "$", "q") = "$"
        REPLACE("abcd", "(ab)|(a)", "[$1][$2]") = "[ab][]cd" && REPLACE("aa", "^a", "b") = "ba"
        REPLACE("é😀x", "(😀)(?:x)", "$0\\$\\\\$2$10") = "é😀x$\\😀0"
        {NOON} - {timed("2014-11-01T12:00:00.5-01:00")} = {timed("P365DT22H59M59.5S")}
        {timed("2000-10-15")} - {timed("2000-10-30")} = {timed("-P15D")}
        {timed("P1M")} + {timed("2000-01-31")} = {timed("2000-02-29")}
        {timed("2000-10-30Z")} - {timed("P3DT1H")} = {timed("2000-10-26Z")}
        {NOON} - {timed("-P1M29DT12H0.25S")} = {timed("2016-01-01T00:00:00.25Z")}
        {timed("0001-01-01")} - {timed("P1Y1D")} = {timed("-0001-12-31")}
        {timed("P1M")} != {timed("P30D")} && xsd:gYear({NOON}) = "2015Z"^^xsd:gYear
        xsd:dateTime({timed("2015-11-03+12:00")}) = {NOON}
    """,
    "false": """
        1.50 NOT IN (1.5)
        1 IN ()
        "1" IN (1)
    """,
    "type error": f"""
        "5" >= 18
        1 / 0
        3 IN (1/0, 2)
        "x"^^:t = "y"^^:t
        "300"^^xsd:byte = 300
        :a < :b
        {NOON} < "2016-01-01"^^xsd:date
        xsd:integer("1.0")
        xsd:decimal("1e0")
        xsd:integer("INF"^^xsd:double)
        xsd:byte(300)
        xsd:boolean("yes")
        xsd:boolean(:a)
        xsd:dateTime(1) = {NOON}
        REGEX(1, "1")
        REGEX("a", "(")
        REPLACE("a", "b*", "c")
        REPLACE("a", "b", "$")
        {"(" * 40} ?unbound {"IN (1, 2, 3))" * 40}
        CONTAINS("a", "a"@en)
        ?unbound || false
    """,
    "undecided": rf"""
        {NOON} < "2015-11-02T13:00:00"^^xsd:dateTime
        {NOON} - {timed("2015-01-01T00:00:00")} > {timed("P1D")}
        xsd:dayTimeDuration({timed("P1Y1D")}) = {timed("P1D")}
        STR(1.5 + 0.5) = "2.0"
        xsd:decimal(0.1e0) = 0.1
        "a"@en < "b"@en
        RAND() < 2 || 1/0
        :function(1)
        REGEX("aa", "(a)\\1")
        REPLACE("ab", "(a|b)+", "$1") = "b"
    """,
}


@pytest.mark.filterwarnings("ignore:REGEX always gives an error")
@pytest.mark.parametrize(
    ("expression", "expected"),
    [(line, expected) for expected, text in EXPRESSIONS.items() for line in lines(text)],
)
def test_expression(expression, expected):
    assert outcome(expression) == expected


def test_a_pattern_that_is_not_xpaths_is_pointed_out():
    with pytest.warns(InputWarning, match=r"REGEX always gives an error.*\\b is not an escape"):
        assert asked(r"ASK { FILTER REGEX('a', '\\ba') }") == "false"


GRAPH = """:a :p 01, 2.50; :q :b; :from "{ $this service"; :l (1 2) .
           :b :p 3; :q :c . :c :q :b; a :T . _:x :r "1"^^xsd:int ."""
COUNTED = "{ SELECT (COUNT(*) AS ?n) { $this :p ?o } }"
PATTERNS = {
    "true": f"""
        $this :p 01, 2.50; :l (1 ?x); :q [ :p 3 ] .
        ?s :r ?o FILTER (DATATYPE(?o) = xsd:int && isBlank(?s))
        $this :from ?from, "{{ $this service" BIND(2 AS ?service) FILTER(!BOUND(?this2))
        {{ {{ FILTER(?this = :a) }} }} OPTIONAL {{ BIND($this AS ?x) }} FILTER(?x = :a)
        FILTER NOT EXISTS {{ $this a ?t }} FILTER EXISTS {{ {{ FILTER($this = :a) }} }}
        $this :p ?o FILTER EXISTS {{ :b :p ?m {{ FILTER(?o = 1) }} }}
        $this :p ?o {{ FILTER(!BOUND(?o)) }}
        $this :p ?o MINUS {{ ?x :q ?y }}
        _:b :p 3 FILTER EXISTS {{ ?s ?p ?o }} _:b :q :c
        $this {"(" * 90} :q {")*" * 90} :c
        BIND(1/2 AS ?h) MINUS {{ ?x :z ?y }} FILTER EXISTS {{ {{ FILTER(?h > 0) }} }}
        VALUES ?o {{ 3 }} {{ SELECT ?o {{ ?s :p ?o }} ORDER BY ?o OFFSET 2 }}
        $this :q ?s {{ SELECT (COUNT(*) AS ?n) {{ ?s :p ?o }} }} FILTER(?n = 3)
        VALUES (?this ?x) {{ (:b 1) (:a UNDEF) }} FILTER(!BOUND(?x))
        {COUNTED} FILTER(?n = 2)
        {{ SELECT (COUNT(?o) AS ?n) (SUM(?o) AS ?s) {{ $this :z ?o }} }} FILTER(?n + ?s = 0)
        {{ SELECT (MIN(?o) AS ?m) {{ $this :p ?o }} }} FILTER(STR(?m) = "01")
        {{ SELECT (AVG(?o) AS ?v) {{ $this :p ?o }} }} FILTER(?v = 1.75)
        SELECT ?s {{ ?s :p ?o }} GROUP BY ?s HAVING(COUNT(*) = 2 && ?s = $this)
        {{ SELECT ?o {{ ?s :p ?o }} ORDER BY DESC(?o) LIMIT 1 OFFSET 1 }} FILTER(?o = 2.5)
        {{ SELECT (GROUP_CONCAT(?o; SEPARATOR="-") AS ?g) {{ :b :p ?o }} }} FILTER(?g = "3")
        $this :q+/a :T; :q/^:q :c; !(:p|^:q) :b; :z* $this . :outside :q? :outside
    """,
    "false": """
        $this :p 1
        $this :p 2.5
        $this :q :c
        $this :q+ $this
        { $this :p 3 } UNION { $this a :T }
        MINUS { $this :q :b }
        VALUES ?this { :b }
        VALUES ?x { :outside } ?x :q* ?y
        GRAPH ?g { ?s ?p ?o }
        $this :p ?o OPTIONAL { $this :q ?b FILTER(?o > 5) } FILTER BOUND(?b)
        SELECT ?o { $this :p ?o } OFFSET 2
    """,
    "undecided": """
        { SELECT ?o { $this :p ?o } LIMIT 1 } FILTER(?o = 1)
        { SELECT (SAMPLE(?o) AS ?x) { $this :p ?o } } FILTER(?x = 1)
        $this :p ?o MINUS { ?x :q ?y FILTER(?x = $this) }
        BIND(2 + 0.5 AS ?o) $this :p ?o
        $this :q ?b FILTER EXISTS { SELECT ?o { ?b :p ?o } }
        SELECT (COUNT(*) AS ?n) { $this :p ?o } HAVING(?n = 2)
    """,
}


@pytest.mark.parametrize(
    ("pattern", "expected"),
    [(line, expected) for expected, text in PATTERNS.items() for line in lines(text)],
)
def test_pattern(pattern, expected):
    assert asked(f"ASK {{ {pattern} }}", GRAPH) == expected


@pytest.mark.parametrize("value", ["?o + 0", "xsd:decimal(?o)", "xsd:double(?o)", "xsd:float(?o)"])
def test_equal_results_are_not_distinct(value):
    query = f"ASK {{ $this :p ?o }} HAVING(COUNT(DISTINCT ?o) = 2 && COUNT(DISTINCT {value}) = 1)"
    assert asked(query, ":a :p 1.5, 1.50 .") == "true"


def test_the_focus_can_be_any_term():
    query = f"ASK {{ {COUNTED} FILTER(?n = 1) }}"
    assert [asked(query, "_:x :p 1 . _:y :p 1, 2 .", node) for node in ("_:x", "_:y")] == [
        "true",
        "false",
    ]
    assert asked("ASK { :a :p $this FILTER(STR($this) = '01') }", ":a :p 01 .", "01") == "true"


def test_the_prologue_and_the_modifiers():
    assert (
        asked("base <d/> prefix select: <../> \\u0041SK where { <../a> select:p 1 } # }") == "true"
    )
    assert asked("ASK { ?s :p ?o } HAVING(COUNT(*) > 1)") == "false"
    assert asked("ASK { ?s :p ?o } VALUES ?o { 2 }") == "false"
    assert asked("ASK { } LIMIT 0") == "false"


@pytest.mark.parametrize(
    ("query", "cause"),
    [
        ("ASK { $this", "ends too soon"),
        ("ASK { $this :p }", "does not parse at '}'"),
        ("ASK { $this :p '\\q' }", "not an RDF term"),
        ("SELECT * { ?s ?p ?o }", "must be an ASK"),
        ("DELETE WHERE { ?s ?p ?o }", "must be an ASK"),
        ("ASK { $this foaf:name ?o }", "unknown prefix 'foaf:'"),
        ("ASK { FILTER STRLENG('a') }", "did you mean 'STRLEN'"),
        ("ASK { FILTER STRLEN('a', 1) }", "wrong number"),
        ("ASK { BIND(1 AS ?this) }", "bound already"),
        ("ASK { ?s :p ?o BIND(1 AS ?o) }", "bound already"),
        ("ASK { FILTER(COUNT(*) > 0) }", "an aggregate"),
        ("ASK { SELECT ?o (COUNT(*) AS ?n) { ?s :p ?o } }", "not grouped"),
        ("ASK { _:b :p 1 { _:b :p 1 } }", "two basic graph patterns"),
        ("ASK { _:b :p 1 OPTIONAL { } _:b :p 1 }", "two basic graph patterns"),
        ("ASK { _:b :p 1 BIND(1 AS ?x) _:b :p 1 }", "two basic graph patterns"),
        ("ASK { VALUES (?x ?y) { (1) } }", "one value for each"),
        ("ASK FROM <x:g> { }", "outside the graph"),
        ("ASK { FILTER EXISTS { \\u0053ervice SILENT <x:s> { } } }", "outside the graph"),
    ],
)
def test_a_faulty_query_says_why(query, cause):
    assert cause in fault(query)
    assert asked(query) == "error"


def test_only_the_prefixes_that_a_query_lacks_are_added():
    prefixes = {"": "x:", "e": "y:", "f": "z:", "g": "w:"}
    query = "PREFIX f: <own:> ASK { :a f:p 'g:x', '1'^^e:t }"
    assert with_prefixes(query, prefixes) == f"PREFIX : <x:> PREFIX e: <y:> {query}"
    assert with_prefixes(with_prefixes(query, prefixes), prefixes) == with_prefixes(query, prefixes)


@pytest.mark.parametrize(
    "pattern",
    [
        " . ".join(f"?s{i} :p ?o{i}" for i in range(14)),
        "BIND('x' AS ?v0) "
        + " ".join(f"BIND(CONCAT(?v{i}, ?v{i}) AS ?v{i + 1})" for i in range(60)),
        "BIND(9 AS ?v0) " + " ".join(f"BIND(?v{i} * ?v{i} AS ?v{i + 1})" for i in range(60)),
        "{" * 5000 + "}" * 5000,
    ],
    ids=["solutions", "strings", "numbers", "nesting"],
)
def test_a_runaway_query_is_undecided(pattern, monkeypatch):
    monkeypatch.setattr(limits, "SPARQL_STEPS", 10_000)
    schema = f'S = open emptyshape %sparql "ASK {{ {pattern} }}"'
    result = check(schema, ":a :p 1, 2, 3, 4, 5 .", ":a", "S")
    assert (result.verdict, "SPARQL" in result.reason) == ("undecided", True)


@pytest.mark.parametrize(
    "pattern",
    [
        "$this :q ?k OPTIONAL { ?k :p ?a OPTIONAL { ?k :q ?m } }",
        "$this :q ?k MINUS { ?k :p ?a FILTER(?a < 0) }",
        "$this :q ?k { ?k :p ?a FILTER(?a >= 0) } UNION { ?k :z ?a }",
        "$this :q ?k { SELECT ?k (COUNT(*) AS ?n) { ?k ?p ?o } GROUP BY ?k }",
        "{ SELECT (MIN(?a) AS ?m) { ?s :p ?a } } $this :p ?x FILTER(?x >= ?m)",
        "$this :p ?x FILTER EXISTS { ?s :q ?o }",
    ],
)
def test_a_node_does_not_cost_the_whole_graph(pattern, monkeypatch):
    size, found, find = 50, [], triples.Index.find
    text = "".join(f":n{i} :p {i}; :q :n{(i + 1) % size} ." for i in range(size))
    graph = parse_graph(Source(text, "g")).triples
    monkeypatch.setattr(triples.Index, "find", lambda *a: found.extend(find(*a)) or find(*a))
    replies = {ask(graph, Iri(f"{EXAMPLE}n{i}"), f"ASK {{ {pattern} }}") for i in range(size)}
    assert replies == {"true"}
    assert len(found) <= 3 * size


def drawn_pattern(chance, depth):
    def pick(options):
        return chance.choice(options.split())

    def number(depth):
        if not depth:
            return pick("?x ?y ?z 1 2 3")
        return f"{number(depth - 1)} {pick('+ - - *')} {number(chance.randrange(depth))}"

    path = pick(":p :p :q ?v :p/:q ^:p :p|:q :p+ :q* !:p (:p|^:q)?")
    triple = f"{pick('?x ?y ?z :a')} {path} {pick('?x ?y ?z ?z :b 1')} ."
    if not depth:
        return triple
    a, b = drawn_pattern(chance, depth - 1), drawn_pattern(chance, depth - 1)
    return chance.choice(
        [
            f"{a} {b}",
            f"{a} OPTIONAL {{ {b} }}",
            f"{a} MINUS {{ {b} }}",
            f"{a} {{ {b} }}",
            f"{triple} {{ {a} }} UNION {{ {b} }}",
            f"{a} FILTER {chance.choice(['NOT', ''])} EXISTS {{ {triple} }}",
            f"{a} FILTER({number(2)} {pick('< >= = !=')} {number(1)} || !BOUND(?y))",
            f"{a} {{ SELECT DISTINCT ?x ?z {{ {b} }} }}",
            f"{a} {{ SELECT ?x (COUNT(?y) AS ?z) {{ {b} }} GROUP BY ?x }}",
        ]
    )


def test_solutions_are_counted_as_pyoxigraph_counts_them(examples=150):
    """On literals that its store leaves alone, and without `$this`."""
    graph = ":a :p :b, :c, 1; :q 2, :a . :b :p :c, 3; :q 1 . :c :q :b, 2 ."
    store = ox.Store()
    store.load(f"PREFIX : <{EXAMPLE}> {graph}", ox.RdfFormat.TURTLE)
    for seed in range(examples):
        select = f"SELECT (COUNT(*) AS ?n) {{ {drawn_pattern(random.Random(seed), 2)} }}"
        (row,) = store.query(select, prefixes={"": EXAMPLE})
        query = f"ASK {{ {{ {select} }} FILTER(?n = {row['n'].value}) }}"
        assert asked(query, graph) == "true", query
