"""Each slip in ShExC gets its remedy, and the schema that follows the remedy is read."""

import pytest

from shacl_oracle import InputError, check
from shacl_oracle.core.errors import InputWarning
from shacl_oracle.formats.parsing.text import Source
from shacl_oracle.formats.shex.shexc_grammar import SHEXC

# The slip, words of its remedy, and the mended text.
IN_A_SHAPE = r"""
:p ex:~                        ¦ a stem stands in a value set ¦ :p [ex:~]
:p <http://a.example/>~ ; :q . ¦ a stem stands in a value set ¦ :p [<http://a.example/>~] ; :q .
:p @en~                        ¦ a stem stands in a value set ¦ :p [@en~]
:p "a"~                        ¦ a stem stands in a value set ¦ :p ["a"~]
:p xsd:string ["a" "b"]        ¦ need AND or OR               ¦ :p xsd:string AND ["a" "b"]
:p ["a"] xsd:string ; :q .     ¦ need AND or OR               ¦ :p ["a"] AND xsd:string ; :q .
:p IRI [ex:~]                  ¦ need AND or OR               ¦ :p IRI AND [ex:~]
:p @:A @:B                     ¦ need AND or OR               ¦ :p @:A AND @:B
:p LITERAL xsd:string ?        ¦ need AND or OR               ¦ :p LITERAL AND xsd:string ?
:p . ; // :note "a"            ¦ before the ';'               ¦ :p . // :note "a" ;
:p . ; %:js{ f() %}            ¦ before the ';'               ¦ :p . %:js{ f() %} ;
:p . ; // the name             ¦ a comment starts with #      ¦ :p . ; # the name
:p . // the name               ¦ a comment starts with #      ¦ :p . # the name
:p "a"                         ¦ written as a set             ¦ :p ["a"]
:p true                        ¦ written as a set             ¦ :p [true]
:p IRI OR 1                    ¦ written as a set             ¦ :p IRI OR [1]
:p ("a" "b")                   ¦ written in [ and ]           ¦ :p ["a" "b"]
:p (:a :b)                     ¦ written in [ and ]           ¦ :p [:a :b]
:p [:a, :b]                    ¦ separated by spaces          ¦ :p [:a :b]
:p [red green]                 ¦ a string in quotes           ¦ :p ["red" "green"]
:p [:a @:S]                    ¦ with OR                      ¦ :p [:a] OR @:S
:p [:a - :b]                   ¦ follows a stem               ¦ :p [:a~ - :b]
:p [:a ; :q .                  ¦ '[' on line 2 is not closed  ¦ :p [:a] ; :q .
:p [“a”]                       ¦ straight quotes              ¦ :p ["a"]
:p ["a]                        ¦ string is not closed         ¦ :p ["a"]
<p .                           ¦ no closing '>'               ¦ <p> .
:p . /* why                    ¦ no closing */                ¦ :p . /* why */
http://a.example/p .           ¦ between < and >              ¦ <http://a.example/p> .
:p [http://a.example/]         ¦ between < and >              ¦ :p [<http://a.example/>]
:p @Person                     ¦ @:S or @<S>                  ¦ :p @<Person>
:p @en                         ¦ [@en]                        ¦ :p [@en]
:p ; :q .                      ¦ needs a value                ¦ :p . ; :q .
:p *                           ¦ needs a value                ¦ :p . *
:p + IRI                       ¦ before any cardinality       ¦ :p IRI +
:p . {1..3}                    ¦ {1,3}                        ¦ :p . {1,3}
:p IRI {,3}                    ¦ {1,3}                        ¦ :p IRI {0,3}
:p IRI [0;1]                   ¦ {1,3}                        ¦ :p IRI ?
:p xsd:string [0..*]           ¦ {1,3}                        ¦ :p xsd:string *
:p IRI minCount 1              ¦ {1,3}                        ¦ :p IRI +
:p IRI +?                      ¦ only one cardinality         ¦ :p IRI *
:p xsd:string ? MINLENGTH 1    ¦ cardinality comes last       ¦ :p xsd:string MINLENGTH 1 ?
:p @:A * OR @:B                ¦ cardinality comes last       ¦ :p @:A OR @:B *
:p xsd:string MINLENGTH=1      ¦ a bare number                ¦ :p xsd:string MINLENGTH 1
:p MININCLUSIVE "1"            ¦ a bare number                ¦ :p MININCLUSIVE 1
:p . MININCLUSIVE 1            ¦ a facet follows              ¦ :p MININCLUSIVE 1
:p LITERAL PATTERN "a"         ¦ between slashes              ¦ :p LITERAL /a/
:p ^([A-Z]+)$                  ¦ between slashes              ¦ :p /^([A-Z]+)$/
:p/:q IRI                      ¦ no property paths            ¦ :p { :q IRI }
:p IRI | LITERAL               ¦ joined by OR                 ¦ :p IRI OR LITERAL
:p xsd:int | xsd:long ; :q .   ¦ joined by OR                 ¦ :p xsd:int OR xsd:long ; :q .
:p @:A || @:B                  ¦ joined by AND or OR          ¦ :p @:A OR @:B
:p @:A, @:B                    ¦ join several with OR         ¦ :p @:A OR @:B
:p IRI OR :q IRI               ¦ joined by ';' or '|'         ¦ :p IRI | :q IRI
:p . , :q .                    ¦ separated by ';'             ¦ :p . ; :q .
:p IRI :q IRI                  ¦ a ';' or a '}' is missing    ¦ :p IRI ; :q IRI
:p IRI ? ^:q .                 ¦ a ';' or a '}' is missing    ¦ :p IRI ? ; ^:q .
:p @:A .                       ¦ not a full stop              ¦ :p @:A ;
:p . ;; :q .                   ¦ remove this ';'              ¦ :p . ; :q .
:p. :T ;                       ¦ already stands for any value ¦ :p :T ;
!:p .                          ¦ :p . {0}                     ¦ :p . {0}
:p !@:A                        ¦ written NOT                  ¦ :p NOT @:A
(:p . | :q .                   ¦ '(' on line 2 is not closed  ¦ (:p . | :q .)
name LITERAL                   ¦ a property is an IRI         ¦ :name LITERAL
:p string                      ¦ such as xsd:string           ¦ :p xsd:string
:p IRI → :q .                  ¦ U+2192 RIGHTWARDS ARROW      ¦ :p IRI ; :q .
"""
AT_THE_TOP = r"""
@prefix ex: <a> .              ¦ with no @ before             ¦ PREFIX ex: <a>
PREFIX ex <a>                  ¦ needs a name and an IRI      ¦ PREFIX ex: <a>
PREFIX ex: http://a.example/   ¦ between < and >              ¦ PREFIX ex: <http://a.example/>
:S { } .                       ¦ no full stop                 ¦ :S { }
:S { } ; :T { }                ¦ nothing but white space      ¦ :S { } :T { }
start @:S                      ¦ start = @:S                  ¦ start = @:S
:S = { }                       ¦ with no '='                  ¦ :S { }
Person { }                     ¦ label is an IRI              ¦ <Person> { }
:S { :p . } CLOSED             ¦ stand before the '{'         ¦ :S CLOSED { :p . }
:S { EXTRA :p :p . }           ¦ stand before the '{'         ¦ :S EXTRA :p { :p . }
:S EXTRA :p, :q { }            ¦ separated by spaces          ¦ :S EXTRA :p :q { }
:S EXTENDS :A { }              ¦ EXTENDS @:S                  ¦ :S EXTENDS @:A { }
:S EXTENDS @:A, @:B { }        ¦ its own EXTENDS              ¦ :S EXTENDS @:A EXTENDS @:B { }
VIRTUAL :A { }                 ¦ ABSTRACT                     ¦ ABSTRACT :A { }
:S { @:A ; :p . }              ¦ @:S AND {                    ¦ :S @:A AND { :p . }
:S xsd:string ["a"]            ¦ need AND or OR               ¦ :S xsd:string AND ["a"]
:S ["a"] xsd:string            ¦ AND is missing               ¦ :S ["a"] AND xsd:string
:S { :p . }}                   ¦ closes no bracket            ¦ :S { :p . }
:S { :p { :q . }               ¦ '{' on line 1 is not closed  ¦ :S { :p { :q . } }
:S { :p IRI :T { :q . }        ¦ open '{' is on line 1        ¦ :S { :p IRI } :T { :q . }
shapes for the mayors          ¦ a comment starts with #      ¦ # shapes for the mayors
```shex                        ¦ Markdown fence               ¦
"""


def rows(table, frame):
    cells = ([cell.strip() for cell in line.split("¦")] for line in table.strip().splitlines())
    return [pytest.param(frame % a, words, frame % b, id=a) for a, words, b in cells]


@pytest.mark.parametrize(
    ("slip", "remedy", "mended"),
    rows(IN_A_SHAPE, ":S { # a comment with { and ;\n %s\n}") + rows(AT_THE_TOP, "%s"),
)
def test_a_slip_gets_its_remedy(slip, remedy, mended):
    with pytest.raises(InputError) as raised:
        SHEXC.parse(Source(slip, "s"))
    assert remedy in raised.value.cause
    assert ", expected " not in raised.value.cause
    SHEXC.parse(Source(mended, "s"))


@pytest.mark.parametrize(
    ("slip", "remedy"), [(":p :T", "write @:T"), ("a :T", r"write \[:T\]"), ("a <C> +", r"\[<C>\]")]
)
def test_a_shape_or_class_that_is_read_as_a_datatype_is_pointed_out(slip, remedy):
    with pytest.warns(InputWarning, match=f":2: .* is read as a datatype here.*{remedy}"):
        result = check(f":T {{ }}\n:S {{ {slip} }}", ":n a :T, :C; :p :m .", ":n", ":S", "shex-2")
    assert result.verdict == "fails"


def test_an_undeclared_prefix_gets_its_declaration():
    with pytest.raises(InputError, match="unknown prefix 'ps:'.* write PREFIX ps: <"):
        check("PREFIX p: <x:> :S { ps:a . }", ":n :p 1 .", ":n", ":S")
