# libvariate, and the flags that all C here is compiled with.
VERSION := $(shell sed -n 's/^.define VR_VERSION "\(.*\)"/\1/p' lib/include/variate/core.h)
SONAME := libvariate.so.$(firstword $(subst ., ,$(VERSION)))

WARNINGS := -Wall -Wextra -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wvla -Wformat=2 \
    -Wno-unused-parameter -Wno-missing-field-initializers $(WERROR)
# These come after CFLAGS because the streams depend on them: no fused or reordered arithmetic.
EXACT := -ffp-contract=off -fno-fast-math -fno-math-errno
COMPILE = $(CC) -std=c11 -D_GNU_SOURCE -Ilib/include $(WARNINGS) $(CPPFLAGS) $(CFLAGS) $(EXACT) -MMD -MP

# Each *.lanes.c is built once for each instruction set; see lib/base/isa.h.
ISAS := portable $(if $(findstring x86_64,$(shell $(CC) -dumpmachine)),avx2 avx512)
ISA_FLAGS_avx2 := -DVR_LANES_AVX2 -mavx2 -mfma -mbmi -mbmi2 -mpopcnt
ISA_FLAGS_avx512 := -DVR_LANES_AVX512 -mavx512f -mavx512dq -mavx512vl -mavx512bw -mavx512cd \
    -mfma -mbmi -mbmi2 -mpopcnt

LIB_SOURCES := $(sort $(shell find lib -name '*.c'))
LIB_LANES := $(filter %.lanes.c,$(LIB_SOURCES))
LIB_OBJECTS := $(patsubst %.c,$(BUILD)/obj/%.o,$(filter-out $(LIB_LANES),$(LIB_SOURCES))) \
    $(foreach isa,$(ISAS),$(LIB_LANES:%.lanes.c=$(BUILD)/obj/%.$(isa).o))
LIB_FLAGS := -Ilib -fPIC -fvisibility=hidden

$(BUILD)/obj/lib/%.o: lib/%.c
	@mkdir -p $(@D)
	$(COMPILE) $(LIB_FLAGS) -c $< -o $@

define lanes_rule
$(BUILD)/obj/lib/%.$(1).o: lib/%.lanes.c
	@mkdir -p $$(@D)
	$$(COMPILE) $$(LIB_FLAGS) $$(ISA_FLAGS_$(1)) -c $$< -o $$@
endef
$(foreach isa,$(ISAS),$(eval $(call lanes_rule,$(isa))))

# Appended, not replaced by name: objects in different folders may share one.
$(BUILD)/libvariate.a: $(LIB_OBJECTS)
	@rm -f $@
	@$(AR) qcsD $@ $^

$(BUILD)/libvariate.so: $(LIB_OBJECTS)
	@$(CC) -shared -Wl,-soname,$(SONAME) $(CFLAGS) $(LDFLAGS) $^ -lm -o $@
	@ln -sf libvariate.so $(BUILD)/$(SONAME)
