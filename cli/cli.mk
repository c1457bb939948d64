# The simrng tool, with its manual page and shell completions. The root Makefile includes this.

CLI = $(TARGET_DIR)/release/simrng
CLI_MAN = share/man/man1/simrng.1
CLI_BASH = share/bash-completion/completions/simrng
CLI_ZSH = share/zsh/site-functions/_simrng
CLI_FISH = share/fish/vendor_completions.d/simrng.fish
CLI_TEXTS = $(CLI_MAN) $(CLI_BASH) $(CLI_ZSH) $(CLI_FISH)

INSTALLED += bin/simrng $(CLI_TEXTS)

.PHONY: build-cli install-cli

build-cli: $(CLI)

# A rule for the file, so that `sudo make install` after `make` has no need of cargo.
$(CLI): Cargo.toml Cargo.lock build.rs cli/Cargo.toml $(shell find src cli/src -name '*.rs')
	$(CARGO) build --release --locked -p simrng-cli --target-dir $(TARGET_DIR)
	@touch $@

install-cli: build-cli
	install -d $(foreach folder,bin $(dir $(CLI_TEXTS)),"$(ROOT)/$(folder)")
	install -m 755 "$(CLI)" "$(ROOT)/bin/simrng"
	"$(CLI)" man > "$(ROOT)/$(CLI_MAN)"
	"$(CLI)" completions bash > "$(ROOT)/$(CLI_BASH)"
	"$(CLI)" completions zsh > "$(ROOT)/$(CLI_ZSH)"
	"$(CLI)" completions fish > "$(ROOT)/$(CLI_FISH)"
	chmod 644 $(foreach text,$(CLI_TEXTS),"$(ROOT)/$(text)")
