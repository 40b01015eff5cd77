# Running, installing and packaging.
PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
MANDIR ?= $(PREFIX)/share/man
HEADERS := $(patsubst lib/include/%,%,$(wildcard lib/include/*.h lib/include/variate/*.h))
LIBRARIES := libvariate.a libvariate.so.$(VERSION) $(SONAME) libvariate.so pkgconfig/variate.pc
# Not when staging, or without the right to.
LDCONFIG = $(if $(DESTDIR),,[ "$$(id -u)" != 0 ] || ldconfig)

run: ## Install what the daemon lacks, build it and serve; ARGS holds its flags
	@tools/need run
	@echo "Building $(BUILD)/variated" >&2
	@$(SUBMAKE) -s $(BUILD)/variated
	@exec $(BUILD)/variated $(ARGS)

$(BUILD)/variated.1: packaging/manual.awk packaging/variated.1.in $(BUILD)/variated
	$(BUILD)/variated --help | awk -v version=$(VERSION) -f $< - packaging/variated.1.in > $@

install: all $(BUILD)/variated.1 ## Install the daemon and the libraries under DESTDIR and PREFIX
	install -D $(BUILD)/variated $(DESTDIR)$(BINDIR)/variated
	install -Dm644 $(BUILD)/variated.1 $(DESTDIR)$(MANDIR)/man1/variated.1
	for header in $(HEADERS); do install -Dm644 lib/include/$$header $(DESTDIR)$(INCLUDEDIR)/$$header; done
	install -d $(DESTDIR)$(LIBDIR)/pkgconfig
	install -m644 $(BUILD)/libvariate.a $(DESTDIR)$(LIBDIR)
	install -m644 $(BUILD)/libvariate.so $(DESTDIR)$(LIBDIR)/libvariate.so.$(VERSION)
	ln -sf libvariate.so.$(VERSION) $(DESTDIR)$(LIBDIR)/$(SONAME)
	ln -sf $(SONAME) $(DESTDIR)$(LIBDIR)/libvariate.so
	sed 's|@LIBDIR@|$(LIBDIR)|; s|@INCLUDEDIR@|$(INCLUDEDIR)|; s|@VERSION@|$(VERSION)|' \
	    packaging/variate.pc.in > $(DESTDIR)$(LIBDIR)/pkgconfig/variate.pc
	$(LDCONFIG)

uninstall: ## Remove what install put there
	rm -f $(DESTDIR)$(BINDIR)/variated $(DESTDIR)$(MANDIR)/man1/variated.1 \
	    $(HEADERS:%=$(DESTDIR)$(INCLUDEDIR)/%) $(LIBRARIES:%=$(DESTDIR)$(LIBDIR)/%)
	[ ! -d $(DESTDIR)$(INCLUDEDIR)/variate ] || rmdir $(DESTDIR)$(INCLUDEDIR)/variate
	$(LDCONFIG)

deb: ## Build a Debian package with a systemd unit, in build/
	@tools/need run dpkg-dev
	@$(SUBMAKE) -s all
	+packaging/debian/build $(BUILD) $(VERSION)

.PHONY: run install uninstall deb
