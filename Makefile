PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin

# The tests start hundreds of processes, and each would compile all that it imports.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: demo test lint ruff packaging compatibility verified dist wheel test-long bench exhaustion constants planted mutation
.PHONY: audited dist/outercheck.pyz dist/outercheck-verified dist/outercheck.html

demo: $(VENV)/.installed
	mkdir -p build
	$(BIN)/outerpaths solve docs/examples/abilene.json --prove -o build/plan.json
	$(BIN)/outercheck build/plan.json --instance docs/examples/abilene.json --require optimal

# mypy runs beside pytest and reports after it. Either can fail the target.
test: ruff
	mkdir -p build
	$(BIN)/mypy --strict > build/mypy.log 2>&1 & \
	$(BIN)/pytest -q -n 2 --dist worksteal --ignore tests/test_wheel.py; tested=$$?; \
	wait $$!; typed=$$?; cat build/mypy.log; [ $$tested = 0 ] && [ $$typed = 0 ]

lint: ruff
	$(BIN)/mypy --strict

ruff: $(VENV)/.installed-test
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .

packaging: $(VENV)/.installed-test
	$(BIN)/pytest -q tests/test_wheel.py

# Needs the git history: see docs/compatibility.md.
compatibility: $(VENV)/.installed-test
	$(BIN)/python -m tests.compatibility --jobs 2 $(PARTS)

# Builds both verified checkers, and fails if a proof rests on an axiom.
audited:
	$(MAKE) -j2 -C proofs/coq

# Needs Coq, OCaml, node and Chromium: see docs/verified.md.
verified: audited $(VENV)/.installed-test $(VENV)/.installed-browser
	$(BIN)/python -m proofs.samples > build/coq/SubtreeSamples.v
	coqc -q -noglob -Q build/coq Outerpaths build/coq/SubtreeSamples.v
	$(BIN)/pytest -q tests/verified/*.py

dist: wheel dist/outercheck.pyz dist/outercheck-verified dist/outercheck.html

wheel: | $(BIN)/python
	rm -f dist/outerpaths-*.whl
	$(BIN)/python -m pip wheel --quiet --no-deps --wheel-dir dist .

# Needs nothing but Python. zipapp's own entry point would drop the exit code, which is the verdict.
dist/outercheck.pyz:
	rm -rf build/pyz
	mkdir -p build/pyz/outercheck dist
	cp checker/outercheck/*.py build/pyz/outercheck
	printf '%s\n' 'import sys' \
		'if sys.version_info < (3, 11):' \
		'    sys.stderr.write("outercheck needs Python 3.11 or later\n")' \
		'    sys.exit(4)' \
		'from outercheck.__main__ import main' \
		'sys.exit(main())' > build/pyz/__main__.py
	$(PYTHON) -m zipapp build/pyz --python '/usr/bin/env python3' --output $@

# Needs Coq and OCaml to build, and nothing to run.
dist/outercheck-verified: audited
	mkdir -p dist
	cp build/outercheck-verified $@

# Needs js_of_ocaml too to build, and a browser to run.
dist/outercheck.html: audited
	mkdir -p dist
	$(PYTHON) proofs/coq/page/assemble.py build/outercheck-verified.js $@

# Long runs, outside CI: see docs/figures.md.

test-long: $(VENV)/.installed-test
	HYPOTHESIS_PROFILE=long $(BIN)/pytest -q -n auto --dist worksteal

bench: $(VENV)/.installed-test
	$(BIN)/python -m benchmarks $(PARTS)

exhaustion constants: $(VENV)/.installed-test
	$(BIN)/python -m proofs.$@

planted: $(VENV)/.installed-test
	$(BIN)/python -m benchmarks.planted $(PARTS)

mutation: $(VENV)/.installed-test $(VENV)/.installed-mutation
	$(BIN)/python -m benchmarks.mutation

$(BIN)/python:
	$(PYTHON) -m venv $(VENV)

$(VENV)/.installed: pyproject.toml | $(BIN)/python
	$(call install,.)

# The tests import a small part of their libraries, which Python compiles as it goes.
$(VENV)/.installed-%: pyproject.toml | $(BIN)/python
	$(call install,.[$*],--no-compile)

# pip does not compile an editable install, and commands start slowly without that.
define install
	$(BIN)/python -m pip install --quiet $(2) --editable "$(1)"
	$(BIN)/python -m compileall -q reference checker
	touch $@ $(VENV)/.installed
endef
