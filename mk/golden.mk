# The pinned streams under other compilers, optimisation levels and CPUs.
BUILDS := gcc-O0 gcc-O3 clang-O0 clang-O3 arm64-O2
COMPILER_gcc := gcc
COMPILER_clang := clang
COMPILER_arm64 := aarch64-linux-gnu-gcc
RUNNER_arm64 := qemu-aarch64 -L /usr/aarch64-linux-gnu
build_part = $(word $(1),$(subst -, ,$*))

$(BUILD)/self-test: tests/golden/self_test.c $(BUILD)/libvariate.a
	$(COMPILE) $^ -lm -o $@

test-builds: $(BUILDS:%=test-build-%) ## Check the pinned streams under gcc, clang and arm64

test-build-%:
	@$(MAKE) -s BUILD=$(BUILD)/$* CC=$(COMPILER_$(call build_part,1)) \
	    CFLAGS=-$(call build_part,2) $(BUILD)/$*/self-test
	$(RUNNER_$(call build_part,1)) $(BUILD)/$*/self-test

pin: all ## Pin the streams of new laws and methods, and rewrite their reference
	VARIATE_BUILD=$(BUILD) PYTHONPATH=tests $(PYTHON) -m golden.pinned
	VARIATE_BUILD=$(BUILD) $(PYTHON) tools/reference.py > docs/distributions.md

$(BUILD)/words: tests/bench/words.c $(BUILD)/libvariate.a
	$(COMPILE) -Ilib $^ -lm -o $@

dieharder: $(BUILD)/words ## Run dieharder on the default engine; ORDERS and TESTS pick some
	@tools/need dieharder
	tests/bench/dieharder $<

.PHONY: test-builds pin dieharder
