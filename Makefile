PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
INSTALL ?= $(BIN)/python -m pip install --quiet --no-deps --no-compile
# Quicker than pip, which compiles on one core and includes each package's own tests.
COMPILE := $(BIN)/python -m compileall -qq -j 0 -x 'site-packages/.*/tests/' $(VENV)/lib
# sqlfluff makes millions of objects, and would spend much of its time looking for garbage among them.
SQLFLUFF := $(BIN)/python -c 'import gc, sqlfluff.cli.commands as c; gc.set_threshold(500_000, 20, 100); c.cli()'

.PHONY: build test test-quick docs lint benchmark spark databases superset

# Settings go in VARS, as in: make build VARS='{impaired_days: 60}'
build: $(VENV)/.runtime
	@out="$${LIENHOUSE_OUT:-warehouse}"; \
	DBT_TARGET_PATH="$$out/.work/target" DBT_LOG_PATH="$$out/.work/logs" \
	$(BIN)/dbt build --exclude-resource-type unit_test $${VARS:+--vars "$$VARS"}

test: $(VENV)/.dev $(VENV)/.databases
	OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1 $(BIN)/pytest -n 2 --dist worksteal

# Leaves out the tests that run dbt or a server, read the real files, or simulate at length.
test-quick: $(VENV)/.dev $(VENV)/.databases
	OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1 $(BIN)/pytest -n 2 --dist worksteal -m 'not slow'

docs: $(VENV)/.dev
	$(BIN)/python tests/python/support/settings_page.py
	$(BIN)/python tests/python/support/table_pages.py

lint: $(VENV)/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	LIENHOUSE_OUT=target/lint $(SQLFLUFF) lint models analysis tests

benchmark: $(VENV)/.dev
	$(BIN)/python benchmarks/scale.py

spark: $(VENV)/.spark

databases: $(VENV)/.databases

# Superset's pins clash with dbt's, so it has an environment of its own.
superset: $(VENV)/.dev
	test -d $(VENV)-superset || $(BIN)/uv venv --quiet --python $(BIN)/python $(VENV)-superset
	$(BIN)/uv pip install --quiet --python $(VENV)-superset/bin/python -r requirements-superset.txt
	$(BIN)/python tests/python/superset/check_dashboard.py $(VENV)-superset/bin/superset

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(not (3, 11) <= sys.version_info < (3, 14) and "Lienhouse needs Python 3.11, 3.12 or 3.13: set PYTHON.")'
	$(PYTHON) -m venv $(VENV)

$(VENV)/.runtime: requirements.txt pyproject.toml | $(BIN)/python
	$(INSTALL) -r requirements.txt
	$(INSTALL) --editable .
	-@$(COMPILE)
	@touch $@

$(VENV)/.dev $(VENV)/.spark $(VENV)/.databases: $(VENV)/.%: requirements-%.txt $(VENV)/.runtime
	$(INSTALL) -r $<
	-@$(COMPILE)
	@touch $@
