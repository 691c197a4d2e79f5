# make run: the demo.  make test: the tests, live against R where it can be had.
PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
# The kernels work on small matrices, where BLAS threads only get in the way of parallel tests.
export OPENBLAS_NUM_THREADS := 1
# Many tests start Python, and each would compile the package anew.
unexport PYTHONDONTWRITEBYTECODE

CONDA ?= micromamba
CURRENT_R := $(abspath $(VENV)-current-r)
CONDA_PACKAGES := python=3.12 pip rpy2 r-base r-arm r-mass r-e1071 r-randomforest r-gbm r-nlme r-bit64 r-survival

.PHONY: run docs reference test current-r current-r-install lint lowest r parity record benchmarks properties formulas screening visits cohorts audits faults study

run: $(VENV)/installed
	$(BIN)/pyfdagg demo

test: r
	$(BIN)/python -m pytest -n 2 --dist loadfile --durations 20

# The manual as a site. A broken link, or any other warning, fails it.
docs: $(VENV)/installed-dev
	$(BIN)/python -m sphinx --quiet --fail-on-warning --fresh-env --conf-dir docs/tools --doctree-dir build/doctrees . site

reference: $(VENV)/installed
	$(BIN)/python docs/tools/reference.py
	$(BIN)/python -m pyfdagg.bridge.ported.manual docs/r-names.md

# The tests that depend on R's release, on conda-forge's current R and its rpy2.
current-r: $(CURRENT_R)/installed
	$(CONDA) run --prefix $(CURRENT_R) python -m pytest -n 2 --dist loadfile tests/rlang tests/bridge tests/testing \
		--ignore tests/bridge/test_remedies.py --ignore tests/bridge/test_exit.py --ignore tests/testing/test_plugin.py

current-r-install: $(CURRENT_R)/installed

lint: $(VENV)/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache

# The tests, in an environment of their own with the lowest version of everything that we declare.
lowest:
	$(PYTHON) -m venv $(VENV)-lowest
	$(PYTHON) tests/lowest_versions.py > $(VENV)-lowest/pins.txt
	$(VENV)-lowest/bin/python -m pip install --quiet --constraint $(VENV)-lowest/pins.txt --editable ".[dev]"
	$(MAKE) test VENV=$(VENV)-lowest --assume-old=$(VENV)-lowest/installed-dev

r: $(VENV)/installed-dev
	sh r_reference/setup.sh $(BIN)/python

parity: r
	$(BIN)/pyfdagg parity --source live --out parity_reports

record: r
	$(BIN)/pyfdagg record
	$(BIN)/python -c "from pyfdagg.cli.demo import check_a_port; check_a_port('live')"
	rm -rf build/example && $(BIN)/pyfdagg example analysis --out build/example
	cd build/example && $(abspath $(BIN))/pyfdagg verify analysis.R analysis.py --source live
	cp build/example/parity_report/analysis.calls r_reference/example/

benchmarks: r
	$(BIN)/python -m pip install --quiet fdars || echo "fdars did not install; its row will say so."
	$(BIN)/python benchmarks/run.py

properties: r
	$(BIN)/python -m benchmarks.long_properties

formulas: r
	$(BIN)/python -m benchmarks.long_formulas

screening: r
	$(BIN)/python -m benchmarks.screening

visits: r
	$(BIN)/python -m benchmarks.visits

cohorts: $(VENV)/installed
	$(BIN)/python -m benchmarks.cohorts

audits: r
	$(BIN)/python -m benchmarks.audits

faults: r
	$(BIN)/python -m benchmarks.seeded_faults

study: $(VENV)/installed
	$(BIN)/pyfdagg study --out study_results/control --new-times fdapace --resamples 1 --draws 0 \
		--classifiers logit,lda,qda,naive_bayes,rf,gbm
	$(BIN)/pyfdagg study --out study_results/full --control study_results/control --report parity_reports

$(BIN)/python:
	$(PYTHON) -m venv $(VENV)

$(VENV)/installed: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable .
	touch $@

$(CURRENT_R)/installed: pyproject.toml
	$(CONDA) create --quiet --yes --prefix $(CURRENT_R) --override-channels --channel conda-forge $(CONDA_PACKAGES)
	$(CURRENT_R)/bin/python -m pip install --quiet --disable-pip-version-check --editable ".[parquet,test]" polars
	touch $@

$(VENV)/installed-dev: pyproject.toml | $(BIN)/python
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable ".[dev]"
	touch $@ $(VENV)/installed
