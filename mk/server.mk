# The daemon. It sees the library's public headers only.
SERVER_SOURCES := $(sort $(shell find server -name '*.c'))
SERVER_OBJECTS := $(SERVER_SOURCES:%.c=$(BUILD)/obj/%.o)
SERVER_LIBS ?= -lmicrohttpd -ljansson

$(BUILD)/obj/server/%.o: server/%.c
	@mkdir -p $(@D)
	$(COMPILE) -Iserver -pthread -c $< -o $@

$(BUILD)/variated: $(SERVER_OBJECTS) $(BUILD)/libvariate.a
	$(CC) $(CFLAGS) $(LDFLAGS) -pthread $^ $(SERVER_LIBS) -lm -o $@
