"""How much input and work is accepted. docs/input.md explains each limit."""

DEFAULT_BUDGET = 2_000_000
SEARCH_BUDGET = 200_000
"""For each of many evaluations, some under readings that make the recursion endless."""

SCHEMA_BYTES = 16 << 20
CASE_FILE_BYTES = 32 << 20
GRAPH_BYTES = 256 << 20

NESTING = 100
SHEXJ_NESTING = 500
JSON_LD_NESTING = 500
JSON_LD_CHAIN = 10
NESTED_ENTITIES = 1000
SHEX_COPIES = 1_000_000
CARDINALITY_DIGITS = 18
YAML_NODES = 2_000_000
EXPANDED_CHARACTERS = 64 << 20

PATTERN_CHARACTERS = 10_000
PATTERN_PROGRAM_BYTES = 64 << 20
SPARQL_STEPS = 2_000_000
SPARQL_STEPS_PER_TRIPLE = 20

LARGE_SCHEMA = 100
"""With more rules than this, an explanation leaves out what grows faster than the schema."""
