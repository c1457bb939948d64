# make            the libraries and the tool      make test   the tests; more in tests/checks.mk
# make install    under PREFIX and DESTDIR        make dist   a tarball; more in packaging/packages.mk
# make uninstall  the reverse                     make demo   the example models
# make headers    include/, from src/ffi          make bench  the race against other libraries
#
# With TARGET=, the libraries and the tool are built for another system: see docs/installing.md.

PREFIX ?= /usr/local
CARGO ?= cargo
CFLAGS ?= -O2
TARGET_DIR ?= $(or $(CARGO_TARGET_DIR),target)

VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
WARNINGS := -Wall -Wextra -Werror

include packaging/systems.mk

# The libraries are put together here, laid out as they will be installed.
STAGE := $(TARGET_DIR)$(TARGET:%=/%)/stage
RUST_OUT := $(TARGET_DIR)/lib$(TRIPLE:%=/%)/release
ROOT = $(DESTDIR)$(PREFIX)

HEADERS := $(wildcard include/*.h include/*.hpp include/simrng/*)
# The small libraries that hold other libraries' names, with their sources in shims/.
SHIMS := rand gfortran classic
LIBRARIES := simrng $(SHIMS:%=simrng_%)
SHARED := $(foreach name,$(LIBRARIES),$(call shared,$(name)))
# Paths under the prefix. Each file of STAGED is copied from $(STAGE), and needs a rule there.
STAGED := $(HEADERS) $(LIBRARIES:%=lib/lib%.a) $(patsubst %,lib/pkgconfig/simrng%.pc,-rngstreams $(SHIMS:%=-%)) lib/pkgconfig/simrng.pc
STAGED += lib/cmake/simrng/simrngConfig.cmake lib/cmake/simrng/simrngConfigVersion.cmake
# Fortran ships as source, since .mod files and default kinds belong to one compiler and its flags.
STAGED += $(addprefix share/simrng/,simrng.f90 simrng_external.f90 rngs_external.f90 Simrng.java)
# librngstreams has a folder of its own, so that it does not clash with the real one.
RNGSTREAMS := lib/simrng/librngstreams$(LINKED) lib/simrng/librngstreams.a
ifeq ($(SYSTEM),windows)
  STAGED += $(LIBRARIES:%=lib/lib%$(LINKED)) $(RNGSTREAMS)
  LINKS :=
else
  LINKS := $(foreach name,$(LIBRARIES),$(call loaded,$(name))) $(LIBRARIES:%=lib/lib%$(LINKED)) $(RNGSTREAMS)
endif

CLI = $(TARGET_DIR)$(TRIPLE:%=/%)/release/simrng$(EXE)
# A build of the tool that runs on this machine, to write the texts.
HOST_CLI ?= $(if $(TARGET),$(TARGET_DIR)/release/simrng,$(CLI))
CLI_MAN = share/man/man1/simrng.1
CLI_BASH = share/bash-completion/completions/simrng
CLI_ZSH = share/zsh/site-functions/_simrng
CLI_FISH = share/fish/vendor_completions.d/simrng.fish
CLI_TEXTS = $(CLI_MAN) $(CLI_BASH) $(CLI_ZSH) $(CLI_FISH)

INSTALLED = $(STAGED) $(SHARED) $(LINKS) bin/simrng$(EXE) $(CLI_TEXTS)

.PHONY: all lib texts build-cli install install-lib install-cli uninstall headers clean
.DELETE_ON_ERROR:

all: lib build-cli

include packaging/packages.mk tests/checks.mk examples/demo.mk benches/bench.mk

lib: $(addprefix $(STAGE)/,$(STAGED) $(SHARED) $(LINKS))

# What needs no Rust: the headers, the sources for other languages and the package files.
texts: $(addprefix $(STAGE)/,$(filter-out %.a,$(STAGED)))

build-cli: $(CLI)

# A rule for the file, so that `sudo make install` after `make` has no need of cargo.
$(CLI): Cargo.toml Cargo.lock build.rs cli/Cargo.toml $(shell find src cli/src -name '*.rs')
	$(CHECK_TOOLS)
	$(BUILDER) build --release --locked $(BUILDER_TARGET) -p simrng-cli --target-dir $(TARGET_DIR)
	@touch $@

# Naming the crate types leaves out the rlib, which would silently turn off link-time optimisation.
$(RUST_OUT)/$(RUST_SHARED): Cargo.toml Cargo.lock build.rs $(shell find src -name '*.rs')
	$(CHECK_TOOLS)
	$(BUILDER) rustc --locked --release $(BUILDER_TARGET) -p simrng --lib --crate-type cdylib,staticlib --target-dir $(TARGET_DIR)/lib $(RUST_LINK)
	@touch $@

$(STAGE)/$(call shared,simrng): $(RUST_OUT)/$(RUST_SHARED)
	@mkdir -p $(@D) && rm -f $@ && cp $< $@

ifneq ($(SEALED),)
# Rust's archive becomes one object in which only the public API is global, so that it cannot clash
# with another Rust library. Those names are weak, so that a program may define its own.
$(STAGE)/lib/libsimrng.a: $(RUST_OUT)/$(RUST_SHARED)
	@mkdir -p $(@D) && rm -f $@
	$(NM) -D --defined-only $< | awk '{ print $$3 }' > $(<D)/public
	$(LD) -r --gc-sections --force-group-allocation $$(sed 's/^/-u /' $(<D)/public) $(<D)/libsimrng.a -o $(<D)/simrng.o
	$(OBJCOPY) --strip-debug -R .llvmbc -R .llvmcmd --keep-global-symbols=$(<D)/public --weaken-symbols=$(<D)/public $(<D)/simrng.o
	$(AR) rcs $@ $(<D)/simrng.o
else
$(STAGE)/lib/libsimrng.a: $(RUST_OUT)/$(RUST_SHARED)
	@mkdir -p $(@D) && cp $(<D)/libsimrng.a $@
endif

# Without contraction, gasdev rounds as a copy built for any x86-64 does.
SHIM_CC = $(CC) $(CFLAGS) $(WARNINGS) $(SHIM_FLAGS) -ffp-contract=off -fno-math-errno

$(RUST_OUT)/shims/%.o: shims/%.c shims/forward.h
	@mkdir -p $(@D)
	$(SHIM_CC) -c $< -o $@

# A sealed archive holds all of simrng too, so that it links alone and in any order.
$(STAGE)/lib/libsimrng_classic.a: $(RUST_OUT)/shims/gasdev.o
$(SHIMS:%=$(STAGE)/lib/libsimrng_%.a): $(STAGE)/lib/libsimrng_%.a: $(STAGE)/lib/libsimrng.a $(RUST_OUT)/shims/%.o
	@rm -f $@ $(if $(SEALED),&& cp $< $@)
	$(AR) rcs $@ $(filter %.o,$^)

$(STAGE)/$(call shared,simrng_classic): shims/gasdev.c
$(foreach shim,$(SHIMS),$(STAGE)/$(call shared,simrng_$(shim))): $(STAGE)/$(call shared,simrng_%): \
		shims/%.c shims/load.c shims/forward.h | $(STAGE)/$(call shared,simrng)
	@mkdir -p $(STAGE)/lib
	$(SHIM_CC) $(LDFLAGS) -shared $(filter-out shims/load.c,$(filter %.c,$^)) $(SHIM_LINK) -o $@

ifeq ($(SYSTEM),windows)
$(STAGE)/lib/libsimrng.dll.a: $(RUST_OUT)/$(RUST_SHARED)
	@mkdir -p $(@D) && cp $(<D)/$(@F) $@

$(SHIMS:%=$(STAGE)/lib/libsimrng_%.dll.a): $(STAGE)/lib/lib%.dll.a: $(STAGE)/bin/%.dll
	@touch -c $@
else
$(foreach name,$(LIBRARIES),$(STAGE)/$(call loaded,$(name))): $(STAGE)/$(call loaded,%): $(STAGE)/$(call shared,%)
	@ln -sf $(<F) $@

$(LIBRARIES:%=$(STAGE)/lib/lib%$(LINKED)): $(STAGE)/lib/lib%$(LINKED): $(STAGE)/$(call loaded,%)
	@ln -sf $(<F) $@
endif

$(RNGSTREAMS:%=$(STAGE)/%): $(STAGE)/lib/simrng/librngstreams.%: $(STAGE)/lib/libsimrng.%
	@mkdir -p $(@D) && $(if $(LINKS),ln -sf ../$(<F),cp $<) $@

$(STAGE)/include/%: include/%
	@mkdir -p $(@D) && cp $< $@

# Each part uses those before it.
FORTRAN_PARTS := $(addprefix bindings/fortran/module/,c_api.f90 arguments.f90 handles.f90 distribution.f90 fills.f90 generator.f90 library.f90)

$(STAGE)/share/simrng/simrng.f90: bindings/fortran/module/expand.awk $(FORTRAN_PARTS)
	@mkdir -p $(@D) && awk -f $^ > $@

$(STAGE)/share/simrng/%_external.f90: bindings/fortran/%_external.f90
	@mkdir -p $(@D) && cp $< $@

$(STAGE)/share/simrng/Simrng.java: bindings/java/Simrng.java
	@mkdir -p $(@D) && cp $< $@

POINTER_BYTES = $(shell echo __SIZEOF_POINTER__ | $(CC) $(CFLAGS) -E -P -x c -)

$(STAGE)/lib/cmake/simrng/%.cmake: packaging/%.cmake.in Cargo.toml
	@mkdir -p $(@D) && sed -e 's/@VERSION@/$(VERSION)/; s/@POINTER_BYTES@/$(POINTER_BYTES)/; s|@LOADED@|$(call loaded,$${library})|' \
		-e "s/@LIBRARIES@/$$(echo $(SYSTEM_LIBRARIES) | tr ' ' ';')/" \
		-e "s/@OPTIONS@/$$(echo $(KEPT_SYMBOLS:%=LINKER:-u,%) | tr ' ' ';')/" $< > $@

$(STAGE)/lib/pkgconfig/%.pc: packaging/%.pc.in Cargo.toml
	@mkdir -p $(@D) && sed 's/@VERSION@/$(VERSION)/; s/@LIBRARIES@/$(strip $(KEPT_SYMBOLS:%=-Wl,-u,%) $(SYSTEM_LIBRARIES:%=-l%))/' $< > $@

REPLACED_rand := rand, random, rand_r and the drand48 family
REPLACED_gfortran := the random number intrinsics of gfortran
REPLACED_classic := ran0 to ran3, gasdev, mt19937ar.c and lcgrand

$(SHIMS:%=$(STAGE)/lib/pkgconfig/simrng-%.pc): $(STAGE)/lib/pkgconfig/simrng-%.pc: packaging/simrng-shim.pc.in Cargo.toml
	@mkdir -p $(@D) && sed 's/@VERSION@/$(VERSION)/; s/@SHIM@/$*/; s/@REPLACED@/$(REPLACED_$*)/' $< > $@

install: install-lib install-cli

# Everything but the tool.
install-lib: lib
	@for folder in $(sort $(dir $(STAGED) $(SHARED) $(LINKS))); do \
		[ -d "$(ROOT)/$$folder" ] || install -d "$(ROOT)/$$folder" || exit; done
	@for file in $(STAGED); do install -m 644 $(STAGE)/$$file "$(ROOT)/$$file" || exit; done
	@for file in $(SHARED); do install -m 755 $(STAGE)/$$file "$(ROOT)/$$file" || exit; done
	@links="$(LINKS)"; for link in $$links; do ln -sf $$(readlink $(STAGE)/$$link) "$(ROOT)/$$link" || exit; done
	@echo "Installed the libraries and headers in $(ROOT)"

install-cli: build-cli
	$(if $(TARGET),$(if $(filter file,$(origin HOST_CLI)),$(MAKE) build-cli TARGET=))
	install -d $(foreach folder,bin $(dir $(CLI_TEXTS)),"$(ROOT)/$(folder)")
	install -m 755 "$(CLI)" "$(ROOT)/bin/simrng$(EXE)"
	"$(HOST_CLI)" man > "$(ROOT)/$(CLI_MAN)"
	"$(HOST_CLI)" completions bash > "$(ROOT)/$(CLI_BASH)"
	"$(HOST_CLI)" completions zsh > "$(ROOT)/$(CLI_ZSH)"
	"$(HOST_CLI)" completions fish > "$(ROOT)/$(CLI_FISH)"
	chmod 644 $(foreach text,$(CLI_TEXTS),"$(ROOT)/$(text)")

# Of the folders, only simrng's own go, and only if nothing else has been put in them.
uninstall:
	@for file in $(INSTALLED); do rm -f "$(ROOT)/$$file" || exit; done
	@for folder in $(filter %/simrng/,$(sort $(dir $(INSTALLED)))); do \
		[ ! -d "$(ROOT)/$$folder" ] || [ -n "$$(ls -A "$(ROOT)/$$folder")" ] || rmdir "$(ROOT)/$$folder" || exit; done
	@echo "Removed simrng from $(ROOT)"

headers:
	SIMRNG_WRITE_HEADERS=1 $(CARGO) test --test headers

clean:
	$(CARGO) clean --target-dir $(TARGET_DIR)
