PYTHON ?= python3
BIN := .venv/bin
READY := .venv/ready

.PHONY: test report lint format installs witnesses mutation agreement benchmark

test: $(READY)
	$(BIN)/pytest -q -n auto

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

installs: $(READY)
	$(BIN)/python tools/installs.py

# The rest are too slow, or too dependent on the machine, to run on every change.
witnesses agreement: $(READY)
	$(BIN)/python tools/$@.py $(ARGS)

mutation benchmark: $(READY)
	$(BIN)/python tools/$@ $(ARGS)

$(READY): pyproject.toml requirements-dev.txt
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --disable-pip-version-check -r requirements-dev.txt
	$(BIN)/pip install --quiet --disable-pip-version-check --no-deps --no-build-isolation -e .
	$(BIN)/python -m compileall -q spec oracle
	touch $@
