PYTHON ?= python3
BIN := .venv/bin
READY := .venv/ready
SHEXJS := adapters/shexjs/node_modules

# SHARED=DIR, which make passes on, names the folder with the paper and the outside suites.
# The default is ../shared. docs/sources.md has the layout.

.PHONY: test test-slow report lint format installs floors
.PHONY: formulas witnesses mutation agreement benchmark schemas

test: $(READY)
	$(BIN)/pytest -q -n auto -m "not slow"

test-slow: $(READY) $(SHEXJS)
	$(BIN)/pytest -q -n auto -m slow

report: $(READY)
	$(BIN)/shacl-oracle report --out reports

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-logo

format: $(READY)
	$(BIN)/ruff check --fix-only .
	$(BIN)/ruff format .

installs floors: $(READY)
	$(BIN)/python tools/$@.py

formulas: $(READY)
	$(BIN)/python tools/formulas $(if $(PAPER),--paper "$(PAPER)") $(ARGS)

# The rest are too slow, or too dependent on the machine, to run on every change.
witnesses: $(READY)
	$(BIN)/python tools/$@.py $(ARGS)

benchmark schemas: $(SHEXJS)

agreement mutation benchmark schemas: $(READY)
	$(BIN)/python tools/$@ $(ARGS)

$(READY): pyproject.toml requirements-dev.txt
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --disable-pip-version-check -r requirements-dev.txt
	$(BIN)/pip install --quiet --disable-pip-version-check --no-deps --no-build-isolation -e .
	$(BIN)/python -m compileall -q spec oracle
	touch $@

# Without npm, the tests that need shex.js skip.
$(SHEXJS): adapters/shexjs/package.json
	if command -v npm >/dev/null; then npm install --silent --prefix $(<D) && touch $@; fi
