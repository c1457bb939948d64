# make wheel        the Python package, in DIST_DIR
# make lint-python  ruff and mypy

PYTHON ?= python3
DIST_DIR ?= dist
PYTHON_LIBRARY = $(TARGET_DIR)/python/libsimrng_python.so
PYTHON_LINT := $(TARGET_DIR)/python/lint

.PHONY: wheel lint-python

# The package's own copy of libsimrng. It has another name and binds to itself, so that no other
# version in the process is ever given one of its handles.
$(PYTHON_LIBRARY): bindings/python/bitgen.c include/simrng.h $(STAGE)/lib/libsimrng.a
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(WARNINGS) $(LDFLAGS) -shared -fPIC -Iinclude -Wl,-Bsymbolic,-z,nodelete,-z,defs $< \
		-Wl,--whole-archive $(STAGE)/lib/libsimrng.a -Wl,--no-whole-archive -lpthread -ldl -lm -o $@

wheel: $(STAGE)/lib/libsimrng.a
	$(PYTHON) -m pip wheel $(PIP_FLAGS) --no-deps --wheel-dir "$(DIST_DIR)" .

$(PYTHON_LINT)/ready: bindings/python/requirements-lint.txt
	$(PYTHON) -m venv --clear $(@D)
	$(@D)/bin/python -m pip install --quiet --requirement $<
	@touch $@

lint-python: $(PYTHON_LINT)/ready
	$(PYTHON_LINT)/bin/ruff check --no-cache .
	$(PYTHON_LINT)/bin/ruff format --no-cache --check .
	$(PYTHON_LINT)/bin/mypy --strict --cache-dir $(PYTHON_LINT)/cache
