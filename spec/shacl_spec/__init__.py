"""A literal transcription of Ryman's Z specification of the Core SHACL Semantics draft.

Each Z name keeps its spelling and lives in the module for its section of the paper
(arXiv:1511.00384). A prime, or a clash with a Python keyword, adds an underscore.

- An infinite set is a membership test, with the member last. A quantifier is an enumeration.
- A schema is a dataclass whose bases are the schemas that it includes. `holds` has a line for each
  conjunct, and lines marked "declared" say what the declarations require.
- `defines(v, x)` is the equation `v = x`, where running the schema may have to find v. `==` only
  compares.
- An implication `P ⇒ Q` is `if P: yield Q`.
- A function's signature is taken for granted, and a partial function tests its domain.
- `ctx` carries the interpretation, and what the paper takes as given. A reading is often
  tested last, behind a guard such as `ts and`, so that it is consulted only where it can matter.
- A comment that starts with "Departure" marks each place where the code cannot follow the paper.

`toolkit.py` has the notation, `verdict.py` asks the question, and `beyond/` has the readings that
are in neither text.
"""
