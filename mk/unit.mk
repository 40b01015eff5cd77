# Each tests/unit/*_test.c is one cmocka program over the library, private headers included.
UNIT_TESTS := $(patsubst %.c,$(BUILD)/%,$(sort $(wildcard tests/unit/*_test.c)))

$(BUILD)/obj/tests/unit/%.o: tests/unit/%.c
	@mkdir -p $(@D)
	$(COMPILE) -Ilib -Itests -c $< -o $@

$(BUILD)/tests/unit/%: $(BUILD)/obj/tests/unit/%.o $(BUILD)/libvariate.a
	@mkdir -p $(@D)
	$(CC) $(CFLAGS) $(LDFLAGS) $^ -lcmocka -lmpfr -lm -o $@

test-unit: $(UNIT_TESTS:%=%.run) ## Run the library's unit tests

%.run: %
	$<

.PHONY: test-unit
