# The checks, which docs/testing.md describes.
#
# make test            everything quick
# make test-slow       the exhaustive tests, and the packages built from scratch
# make test-accuracy   the distributions against mpmath, and the manual's table against SciPy and R
# make test-platforms  the tarballs of all other systems, and the laws on Windows and musl
# make lint-python     ruff and mypy
# make bench-bindings  the cost of a call from Python, R and Java

.PHONY: test test-slow test-accuracy test-platforms lint-python bench-bindings

# The laws run again on the kernels that this CPU would pass over.
test: lib
	$(CARGO) test --locked --workspace --no-fail-fast
	SIMRNG_SIMD=avx2 $(CARGO) test --locked --workspace --test laws --test known_answers --test variates --test distributions
	SIMRNG_SIMD=scalar $(CARGO) test --locked --workspace --test laws --test known_answers --test variates --test distributions

test-slow: lib
	$(CARGO) test --locked --workspace -- --ignored

test-platforms:
	.ci/platforms --all

ACCURACY := $(TARGET_DIR)/accuracy
# How many random distributions of each family. Each takes about four seconds.
ACCURACY_ROUNDS ?= 3

$(ACCURACY)/ready:
	python3 -m venv --clear $(@D)
	$(@D)/bin/python -m pip install --quiet mpmath scipy
	@touch $@

test-accuracy: lib $(ACCURACY)/ready
	$(ACCURACY)/bin/python -B tests/distributions/accuracy.py $(STAGE)/lib/libsimrng.so $(ACCURACY_ROUNDS)
	$(ACCURACY)/bin/python -B tests/distributions/manual.py $(STAGE)/lib/libsimrng.so

PYTHON_LINT := $(TARGET_DIR)/python/lint

$(PYTHON_LINT)/ready: bindings/python/requirements-lint.txt
	$(PYTHON) -m venv --clear $(@D)
	$(@D)/bin/python -m pip install --quiet --requirement $<
	@touch $@

lint-python: $(PYTHON_LINT)/ready
	$(PYTHON_LINT)/bin/ruff check --no-cache .
	$(PYTHON_LINT)/bin/ruff format --no-cache --check .
	$(PYTHON_LINT)/bin/mypy --strict --cache-dir $(PYTHON_LINT)/cache

JNA ?= /usr/share/java/jna.jar
CALLS := $(abspath $(TARGET_DIR))/bench/bindings

bench-bindings: lib
	@rm -rf "$(CALLS)" && mkdir -p "$(CALLS)" && python3 -m venv "$(CALLS)/venv"
	@$(MAKE) -s wheel r-package PYTHON="$(CALLS)/venv/bin/python" PIP_FLAGS=-q DIST_DIR="$(CALLS)" > /dev/null
	@"$(CALLS)/venv/bin/pip" install -q "$(CALLS)"/*.whl
	@PKG_CONFIG_PATH="$(abspath $(STAGE))/lib/pkgconfig" R CMD INSTALL -l "$(CALLS)" "$(CALLS)"/*.tar.gz > "$(CALLS)/r.log" 2>&1 \
		|| { cat "$(CALLS)/r.log"; exit 1; }
	@javac -cp "$(JNA)" -d "$(CALLS)" bindings/java/Simrng.java benches/bindings/Calls.java
	@"$(CALLS)/venv/bin/python" benches/bindings/calls.py
	@R_LIBS="$(CALLS)" Rscript benches/bindings/calls.R
	@java -cp "$(JNA):$(CALLS)" -Djna.library.path="$(STAGE)/lib" Calls
