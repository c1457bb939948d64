# The packages, each written to DIST_DIR.
#
# make dist       a binary tarball, for this system or for TARGET
# make wheel      the Python package, for any Linux with glibc 2.17
# make r-package  the R package, with the library's sources in it

DIST_DIR ?= dist
DIST_NAME = simrng-$(VERSION)-$(FLAVOUR)-$(ARCH)
DIST_TREE = $(TARGET_DIR)/dist/$(DIST_NAME)
# Owners and modes are fixed, so that unpacking as root does not hand the files to the builder's uid.
TAR_FLAGS = $(if $(findstring GNU,$(shell tar --version)),--sort=name --owner=0 --group=0,--uid 0 --gid 0) --numeric-owner
PYTHON ?= python3
R_TREE := $(TARGET_DIR)/r/simrng

.PHONY: dist wheel r-package

dist: all
	rm -rf "$(DIST_TREE)"
	$(MAKE) install DESTDIR= PREFIX="$(DIST_TREE)"
	mkdir -p "$(DIST_TREE)/share/doc/simrng" "$(DIST_DIR)"
	cp -R README.md LICENSE-* docs examples "$(DIST_TREE)/share/doc/simrng"
	CARGO="$(CARGO)" packaging/notices simrng-cli $(TRIPLE) > "$(DIST_TREE)/share/doc/simrng/THIRD-PARTY"
	chmod -R u+rw,go=rX "$(DIST_TREE)"
	tar -C "$(dir $(DIST_TREE))" $(TAR_FLAGS) --exclude=__pycache__ -czf "$(DIST_DIR)/$(DIST_NAME).tar.gz" $(DIST_NAME)

wheel: $(STAGE)/lib/libsimrng.a
	SIMRNG_ARCHIVE="$(abspath $<)" SIMRNG_MANYLINUX=1 $(PYTHON) -m pip wheel $(PIP_FLAGS) --no-deps --wheel-dir "$(DIST_DIR)" .

# Cargo reads the whole workspace, though it builds only the library.
r-package:
	rm -rf "$(R_TREE)" && mkdir -p "$(R_TREE)/tools" "$(DIST_DIR)"
	cp -R bindings/r/. "$(R_TREE)"
	tar -czf "$(R_TREE)/tools/library.tar.gz" Cargo.toml Cargo.lock build.rs LICENSE-* src include benches/*.rs cli/Cargo.toml cli/src
	cd "$(DIST_DIR)" && R CMD build "$(abspath $(R_TREE))"
