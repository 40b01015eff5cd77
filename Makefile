# `make` builds and installs nothing else; `make help` lists the other targets.
BUILD ?= build
CFLAGS ?= -O2 -g
PYTHON ?= /usr/bin/python3

all: $(BUILD)/variated $(BUILD)/libvariate.a $(BUILD)/libvariate.so ## Build the daemon and the libraries

include mk/library.mk
include $(filter-out mk/library.mk,$(sort $(wildcard mk/*.mk)))

clean: ## Remove what was built
	rm -rf $(BUILD)

help: ## List the targets
	@grep -hE '^[a-z-]+:.*## ' $(MAKEFILE_LIST) | sed -E 's/:.*## /\t/' | expand -t 18

.PHONY: all clean help
.DELETE_ON_ERROR:
.SECONDARY:
-include $(shell find $(BUILD)/obj -name '*.d' 2>/dev/null)
