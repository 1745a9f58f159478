"""A literal transcription of Ryman's Z specification of the Core SHACL Semantics draft.

Each Z name keeps its spelling and lives in the module for its section of the paper
(arXiv:1511.00384). An infinite set is a membership test, and a quantifier is an enumeration.
Start from `verdict.py`, which asks the question that the other modules answer.
"""
