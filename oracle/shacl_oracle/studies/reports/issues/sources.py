"""The texts that reports are about, and what can be said of a place in one."""

from dataclasses import dataclass

_SHAPES = "https://github.com/w3c/data-shapes"
_DRAFT_COMMIT = "ff9edb9c85375498b49391fb65ef3ff6525ebe08"
_SHEX = "https://github.com/shexSpec/spec"
_SHEX_COMMIT = "ce056ca0b023777fda57ae361a09423f070833f1"


@dataclass(frozen=True)
class Source:
    name: str
    link: str
    """In Markdown, at a fixed version where there is one. `{lines}` stands for the anchor."""
    profiles: tuple[str, ...]
    """Those that stand for it. The first is its last version."""

    def link_to(self, lines: str) -> str:
        """The link, aimed at a line such as `820` or a range such as `817-866`."""
        return self.link.format(lines="#L" + lines.replace("-", "-L"))


SOURCES = {
    "draft": Source(
        "draft",
        f"[The draft]({_SHAPES}/blob/{_DRAFT_COMMIT}/unmaintained/semantics/index.html{{lines}})",
        ("draft-2015-11", "draft-2015-06"),
    ),
    "paper": Source("paper", "[The paper](https://arxiv.org/abs/1511.00384)", ("z",)),
    "shex": Source(
        "ShEx",
        f"[The ShEx editor's draft]({_SHEX}/blob/{_SHEX_COMMIT}/index.html{{lines}})",
        ("shex-2",),
    ),
    "shacl": Source(
        "SHACL 1.2",
        f"Issues [565]({_SHAPES}/issues/565) and [1199]({_SHAPES}/issues/1199) of w3c/data-shapes",
        ("shex-2",),
    ),
}

SOUND, FIXED = "sound", "fixed"

STATUSES = {
    "open": "The last version still has the problem.",
    "deliberate": "The rule is deliberate.",
    "picture": "It was never fixed: the rules are an image, last changed on 18 May 2015 "
    f"([f4bc030]({_SHAPES}/commit/f4bc030437d5ff93f4009dc9dafa2a531ff505b2)).",
    FIXED: f"The editor fixed it there on 10 November 2015 ([58b2b7d]({_SHAPES}/commit/58b2b7d)).",
    SOUND: "The draft does not have this fault.",
    "commented-out": f"Commit [95b1c089]({_SHEX}/commit/95b1c089) commented the clause out, and it "
    "is still out at ce056ca0.",
    "proposed": "It is a proposal, and not part of SHACL.",
}
"""All that a report may say of a place's history. There is no way to say that it is not known."""
