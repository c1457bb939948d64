# make uninstall  removes what `make install` put under PREFIX and DESTDIR
# make dist       a binary tarball, in DIST_DIR

DIST_DIR ?= dist
DIST_NAME = simrng-$(VERSION)-linux-$(firstword $(subst -, ,$(shell $(CC) -dumpmachine)))
DIST_TREE = $(TARGET_DIR)/dist/$(DIST_NAME)
POINTER_BYTES = $(shell echo __SIZEOF_POINTER__ | $(CC) $(CFLAGS) -E -P -)

STAGED += lib/cmake/simrng/simrngConfig.cmake lib/cmake/simrng/simrngConfigVersion.cmake

.PHONY: uninstall dist

$(STAGE)/lib/cmake/simrng/%.cmake: packaging/%.cmake.in Cargo.toml
	@mkdir -p $(@D) && sed 's/@VERSION@/$(VERSION)/; s/@POINTER_BYTES@/$(POINTER_BYTES)/' $< > $@

# Of the folders, only simrng's own go, and only if nothing else has been put in them.
uninstall:
	@for file in $(INSTALLED); do rm -f "$(ROOT)/$$file" || exit; done
	@for folder in $(filter %/simrng/,$(sort $(dir $(INSTALLED)))); do \
		[ ! -d "$(ROOT)/$$folder" ] || rmdir --ignore-fail-on-non-empty "$(ROOT)/$$folder" || exit; done
	@echo "Removed simrng from $(ROOT)"

# Owners and modes are fixed, so that unpacking as root does not hand the files to the builder's uid.
dist: all
	rm -rf "$(DIST_TREE)"
	$(MAKE) install DESTDIR= PREFIX="$(DIST_TREE)"
	mkdir -p "$(DIST_TREE)/share/doc/simrng" "$(DIST_DIR)"
	cp -R README.md LICENSE-* docs examples "$(DIST_TREE)/share/doc/simrng"
	CARGO="$(CARGO)" packaging/notices simrng-cli > "$(DIST_TREE)/share/doc/simrng/THIRD-PARTY"
	tar -C "$(dir $(DIST_TREE))" --sort=name --owner=0 --group=0 --numeric-owner --mode=u+rw,go=rX \
		--exclude=__pycache__ -czf "$(DIST_DIR)/$(DIST_NAME).tar.gz" $(DIST_NAME)
