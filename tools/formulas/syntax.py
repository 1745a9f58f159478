"""From LaTeX to paragraphs of Z, as trees."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cache, reduce
from typing import Any

from lark import Lark, Token, Transformer, UnexpectedInput, v_args
from lark.lark import PostLex


class PaperError(Exception):
    """The text is not Z of the kind that this tool reads."""


@dataclass(frozen=True, eq=False)
class Node:
    """An operator, spelled as in LaTeX where it has a command, and its operands.

    A schema text is a tuple of nodes: `declare`, `name` for an included schema, and predicates.
    """

    op: str
    args: tuple[Any, ...]

    def __repr__(self) -> str:
        return f"{self.op}({', '.join(map(str, self.args))})"


def node(op: str, *args: Any) -> Node:
    return Node(op, args)


def name(text: str) -> Node:
    return node("name", text)


@dataclass(frozen=True, eq=False)
class Paragraph:
    """One environment. `items` are a box's declarations and predicates, or the lines of a `zed`."""

    kind: str
    line: int
    section: str
    schema: str | None
    formals: tuple[str, ...]
    source: str
    items: tuple[Node, ...]
    amended_by: tuple[str, ...] = ()
    withdrawn: bool = False
    """Whether it is an axiom that an amendment has replaced."""
    added: bool = False
    """Whether it is the axiom that replaces those."""

    @property
    def names(self) -> list[str]:
        """The names that it defines, other than constructors."""
        if self.schema:
            return [self.schema]
        defining = ("given", "==", "::=", "declare")
        return [item.args[0] for item in self.items if item.op in defining]

    def rewritten(self, source: str) -> Paragraph:
        return replace(self, source=source, items=parse(self.kind, source, self.line))


def walk(tree: Any) -> Iterator[Node]:
    if isinstance(tree, Node):
        yield tree
        tree = tree.args
    if isinstance(tree, tuple):
        for part in tree:
            yield from walk(part)


def conjunction(members: Iterable[Node]) -> Node:
    return reduce(lambda a, b: node(r"\land", a, b), members)


class _SoftBreaks(PostLex):
    """A line break separates only where a formula could end before it and start after it."""

    ENDS = re.compile(r"[\w']+|[)\]]|\\(\}|rangle|rdata|plus|emptyset|nat|nat_1)")
    STARTS = re.compile(r"[\w']+|[(\[]|\\(\{|langle|theta|LET|IF|lnot|disjoint)")
    always_accept = ("_BREAK",)

    def process(self, stream: Iterator[Token]) -> Iterator[Token]:
        ended, pending = False, None
        for token in stream:
            if token.type == "_BREAK":
                pending = token
                continue
            opens = token.type in ("NAME", "QUANTIFIER", "PREFIX", "CONSTANT")
            if pending and ended and (opens or self.STARTS.fullmatch(token)):
                yield pending
            ended, pending = token.type == "NAME" or bool(self.ENDS.fullmatch(token)), None
            yield token


def _spelled(token: str) -> str:
    return token.replace(r"\_", "_")


@v_args(inline=True)
class _Trees(Transformer[Token, Any]):
    def zed(self, *items: Any) -> tuple[Node, ...]:
        return tuple(x for item in items for x in (item if isinstance(item, tuple) else [item]))

    declarations = zed

    def predicates(self, *items: Node) -> tuple[Node, ...]:
        """A schema's name is wrapped, or it would be taken to declare its variables afresh."""
        return tuple(node(r"\land", item) if item.op == "name" else item for item in items)

    def box(self, declarations: Any, predicates: Any) -> Any:
        return declarations + (predicates or ())

    def given(self, *names: str) -> tuple[Node, ...]:
        return tuple(node("given", _spelled(text)) for text in names)

    def abbreviation(self, left: Node, right: Node) -> Node:
        if any(part.op != "name" for part in walk(left)):
            raise PaperError("only a name can stand before ==")
        return node("==", left.args[0], tuple(formal.args[0] for formal in left.args[1:]), right)

    def free_type(self, text: str, *branches: Any) -> Node:
        return node("::=", _spelled(text), branches)

    def branch(self, text: str, source: Node | None) -> tuple[str, Node | None]:
        return _spelled(text), source

    def declaration(self, *parts: Any) -> tuple[Node, ...]:
        *left, of = parts
        if of is None:
            return tuple(left)
        if any(part.op != "name" for part in left):
            raise PaperError("only names can be declared")
        return tuple(node("declare", part.args[0], of) for part in left)

    def text(self, *parts: Any) -> tuple[Node, ...]:
        *declarations, condition = parts
        return self.zed(*declarations) + (self.predicates(condition) if condition else ())

    def definition(self, text: str, value: Node) -> Node:
        return node("define", _spelled(text), value)

    def binder(self, op: str, text: Any, body: Node) -> Node:
        return node(str(op), text, body)

    def let(self, *parts: Node) -> Node:
        return node(r"\LET", parts[:-1], parts[-1])

    def infix(self, left: Node, op: str, right: Node) -> Node:
        if op.startswith(r"\inrel"):
            return node(r"\in", node("tuple", left, right), name(_spelled(op[7:-1])))
        return node(str(op), left, right)

    def prefix(self, op: str, operand: Node) -> Node:
        return node(str(op), operand)

    def chain(self, *parts: Any) -> Node:
        return conjunction(self.infix(*parts[i : i + 3]) for i in range(0, len(parts) - 1, 2))

    def conditional(self, *parts: Node) -> Node:
        return node(r"\IF", *parts)

    def product(self, *parts: Node) -> Node:
        return node(r"\cross", *parts)

    def pair(self, *parts: Node) -> Node:
        return node("tuple", *parts)

    def apply(self, *parts: Node) -> Node:
        return node("apply", *parts)

    def sequence(self, *parts: Node) -> Node:
        return node("sequence", *parts)

    def closure(self, relation: Node) -> Node:
        return node(r"\plus", relation)

    def select(self, binding: Node, field: str) -> Node:
        return node("select", binding, _spelled(field))

    def name(self, text: str, *actuals: Node | None) -> Node:
        return node("name", _spelled(text), *filter(None, actuals))

    def constant(self, op: str) -> Node:
        return node(str(op))

    def number(self, digits: str) -> Node:
        return node("number", int(digits))

    def theta(self, text: str) -> Node:
        return node(r"\theta", _spelled(text))

    def braces(self, text: Any, body: Node | None) -> Node:
        declared = [name(part.args[0]) for part in text or () if part.op == "declare"]
        if body is None and not declared:
            return node("display", *text or ())
        if body is None:
            body = node("tuple", *declared) if len(declared) > 1 else declared[0]
        return node("comprehension", text, body)


@cache
def parser() -> Lark:
    return Lark.open(
        "z.lark",
        rel_to=__file__,
        parser="lalr",
        lexer="basic",
        start=["zed", "box"],
        postlex=_SoftBreaks(),
        transformer=_Trees(),
    )


def parse(kind: str, source: str, line: int = 1) -> tuple[Node, ...]:
    try:
        items: Any = parser().parse(source, "zed" if kind == "zed" else "box")
    except UnexpectedInput as error:
        found = source[error.pos_in_stream or 0 :].split()[:1] or ["the end"]
        where = line + max(error.line, 1) - 1
        raise PaperError(f"line {where}: cannot read the Z at {found[0]}") from None
    except PaperError as error:
        raise PaperError(f"line {line}: {error}") from None
    return tuple(items)


_PARTS = re.compile(
    r"\\(?P<heading>section|subsection)\{"
    r"|\\begin\{(?P<kind>zed|axdef|gendef|schema)\}(\{(?P<schema>[^}]*)\})?"
    r"(\[(?P<formals>[\w, ]*)\])?(?P<source>.*?)\\end\{(?P=kind)\}",
    re.DOTALL,
)


def paragraphs(latex: str) -> list[Paragraph]:
    found, section, subsection = [], 0, 0
    for part in _PARTS.finditer(latex):
        if part["heading"] == "section":
            section, subsection = section + 1, 0
        elif part["heading"]:
            subsection += 1
        else:
            kind, source, formals = part["kind"], part["source"], part["formals"]
            if kind == "zed" and formals:  # a given set, straight after the opening
                source, formals = f"[{formals}]{source}", None
            line = latex.count("\n", 0, part.start()) + 1
            found.append(
                Paragraph(
                    kind,
                    line,
                    f"{section}.{subsection}",
                    part["schema"] and _spelled(part["schema"]),
                    tuple(re.findall(r"\w+", formals or "")),
                    source,
                    parse(kind, source, line),
                )
            )
    return found
