# The benchmark. The peers are linked into programs of their own, never into the product.
DRAGONBOX := $(addprefix -isystem ,$(wildcard /usr/include/dragonbox-*))
LINT_FLAGS += $(DRAGONBOX)
BENCH_PROGRAMS := $(addprefix $(BUILD)/bench/,ours peers baseline)

$(BUILD)/bench/ours: tests/bench/ours.c $(BUILD)/libvariate.a
	@mkdir -p $(@D)
	$(COMPILE) -Ilib -Itests $^ -lm -o $@

$(BUILD)/bench/peers: tests/bench/peers.cc
	@mkdir -p $(@D)
	$(CXX) -std=c++17 -O2 -Wall $(WERROR) -DHAVE_INLINE -Itests $(DRAGONBOX) $< \
	    -ldragonbox_to_chars -lunuran -lgsl -o $@

$(BUILD)/bench/baseline: tests/bench/baseline.c
	@mkdir -p $(@D)
	$(COMPILE) $< -lmicrohttpd -ljansson -lgsl -lm -o $@

bench: ## Measure the library and the service beside their peers
	@tools/need bench
	@$(SUBMAKE) all $(BENCH_PROGRAMS)
	@VARIATE_BUILD=$(BUILD) PYTHONPATH=tests $(PYTHON) -m bench.report $(PARTS)

.PHONY: bench
