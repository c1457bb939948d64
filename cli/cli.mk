# The simrng tool, with its manual page and shell completions. The root Makefile includes this.

CLI = $(TARGET_DIR)/release/simrng
CLI_ROOT = $(DESTDIR)$(PREFIX)
CLI_MAN = share/man/man1/simrng.1
CLI_BASH = share/bash-completion/completions/simrng
CLI_ZSH = share/zsh/site-functions/_simrng
CLI_FISH = share/fish/vendor_completions.d/simrng.fish
CLI_TEXTS = $(CLI_MAN) $(CLI_BASH) $(CLI_ZSH) $(CLI_FISH)

INSTALLED += bin/simrng $(CLI_TEXTS)

.PHONY: build-cli install-cli

build-cli:
	$(CARGO) build --release --locked -p simrng-cli

install-cli: build-cli
	install -d $(foreach folder,bin $(dir $(CLI_TEXTS)),"$(CLI_ROOT)/$(folder)")
	install -m 755 "$(CLI)" "$(CLI_ROOT)/bin/simrng"
	"$(CLI)" man > "$(CLI_ROOT)/$(CLI_MAN)"
	"$(CLI)" completions bash > "$(CLI_ROOT)/$(CLI_BASH)"
	"$(CLI)" completions zsh > "$(CLI_ROOT)/$(CLI_ZSH)"
	"$(CLI)" completions fish > "$(CLI_ROOT)/$(CLI_FISH)"
	chmod 644 $(foreach text,$(CLI_TEXTS),"$(CLI_ROOT)/$(text)")
