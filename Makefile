VERSION = 0.2.0
# Programs are linked against this name, so it stays for as long as those of the first release keep working.
SONAME = libstp2json.so.0

PREFIX ?= /usr/local
LIBDIR ?= $(PREFIX)/lib
BUILD ?= build
CFLAGS ?= -O2 -g -flto=auto
# The system's Python is the one that sees the packages `make deps` installs.
PYTHON ?= $(firstword $(wildcard /usr/bin/python3) python3)

# ISA-L is optional. The shell looks for it, since `deps` may install it after make has started.
WITH_ISAL = $$(pkg-config --exists libisal 2>/dev/null && echo $(1))
INFLATERS = zlib $(call WITH_ISAL,libisal)
# jansson has one allocator for the whole process, and we replace it. So the shared library hides a copy of
# jansson within itself, and leaves its host's alone.
JANSSON_ARCHIVE ?= $$(pkg-config --variable=libdir jansson)/libjansson.a
# The command takes that copy too if it is there. It then starts sooner, and builds documents about 3% faster.
JANSSON = $$([ -f $(JANSSON_ARCHIVE) ] && echo $(JANSSON_ARCHIVE) || pkg-config --libs jansson)
WARNINGS = -Wall -Wextra -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wformat=2 -Wvla
DIALECT = -std=c11 -D_XOPEN_SOURCE=700 -D_FILE_OFFSET_BITS=64 -DVERSION='"$(VERSION)"' -Isrc -I$(BUILD)/grammar
# The same objects serve the command and the shared library. If a host gives us too small a stack, that must end in
# a crash, and not in a frame that steps over the guard page and spoils other memory.
CODE = -fPIC -fno-semantic-interposition -fstack-clash-protection
# A build step prints a word and its target, or with V=1 its command.
step = $(if $(filter 1,$(V)),,@printf '  %-4s %s\n' $(1) $(@:$(BUILD)/%=%);)
COMPILE = $(call step,CC) $(CC) $(DIALECT) $(CPPFLAGS) $(WARNINGS) $(CODE) $(CFLAGS) -pthread -MMD -MP -c -o $@ $<
LINK = $(call step,LINK) $(CC) $(CFLAGS) $(LDFLAGS) -pthread -o $@ $(filter %.o,$^) $(LDLIBS)
LDLIBS = $(JANSSON) $$(pkg-config --libs $(INFLATERS)) -lm

PROGRAM = $(BUILD)/stp2json
LIBRARY = $(BUILD)/libstp2json.so.$(VERSION)
TABLES = $(BUILD)/grammar/tables.c
CLI_OBJECTS = $(patsubst %.c,$(BUILD)/%.o,src/main.c $(wildcard src/cli/*.c))
OBJECTS = $(patsubst %.c,$(BUILD)/%.o,$(filter-out src/cli/%,$(wildcard src/*/*.c src/*/*/*.c))) \
	$(addprefix $(BUILD)/grammar/,letters.o lexer.o page.o tables.o)
DASHBOARD = $(wildcard src/dashboard/*)
UNIT_OBJECTS = $(patsubst %.c,$(BUILD)/%.o,$(wildcard tests/unit/*.c))
C_FILES = $(wildcard src/*.c src/*/*.[ch] src/*/*/*.[ch] tests/*/*.[ch])
PYTEST = STP2JSON=$(abspath $(PROGRAM)) $(PYTHON) -B -m pytest -q -p no:cacheprovider
SANITIZE = -O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all -DEXACT_ARENAS
NODE_TOOLS = $(BUILD)/node/node_modules/.bin
RELEASED = 9b9e0fa
FUZZ_SECONDS ?= 1200
ACCEPTED = core pdm input views meaning geometry pmi diff stated trust solids shape parts changes

.PHONY: all deps tools demo test test-program test-sanitized test-threads test-posix test-ssh test-dashboard \
	screenshot lint fuzz bench bench-page install uninstall dist deb clean
.DELETE_ON_ERROR:

all: $(PROGRAM) $(LIBRARY)

# Packages ------------------------------------------------------------------------------------------

# Debian's names. `deps` installs those for building and testing, and those of the goals named with it.
PACKAGES = gcc libc6-dev pkg-config re2c python3 libjansson-dev zlib1g-dev libisal-dev \
	jq check python3-pytest python3-jsonschema man-db git dpkg-dev parallel sqlite3 strace zip acl locales \
	$(if $(shell command -v node),,nodejs)
PACKAGES_test-ssh = openssh-server openssh-client rsync
PACKAGES_test-sanitized = clang libclang-rt-14-dev
PACKAGES_fuzz = clang libclang-rt-14-dev
PACKAGES_test-dashboard = chromium chromium-driver python3-selenium
PACKAGES_screenshot = $(PACKAGES_test-dashboard)
PACKAGES_bench-page = $(PACKAGES_test-dashboard)
PACKAGES_lint = clang clang-tidy clang-format mandoc flake8 mypy shellcheck $(if $(shell command -v npm),,npm)
PACKAGES_test-threads = clang libclang-rt-14-dev
PACKAGES_bench = time isal

deps:
	@missing=$$(for package in $(PACKAGES) $(foreach goal,$(MAKECMDGOALS),$(PACKAGES_$(goal))); do \
		dpkg-query -W -f '$${Status}' $$package 2>/dev/null | grep -q 'ok installed' || echo $$package; done); \
	[ -z "$$missing" ] && exit; \
	command -v apt-get >/dev/null || { echo "Install what Debian calls:" $$missing >&2; exit 1; }; \
	[ "$$(id -u)" = 0 ] || sudo=sudo; \
	echo "  APT " $$missing; \
	{ $$sudo apt-get update && \
		$$sudo env DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends $$missing; \
	} $(if $(filter 1,$(V)),,>/dev/null)

need = $(1) >/dev/null 2>&1 || { echo "The package $(2) is missing; 'make deps' installs it." >&2; exit 1; }

tools: | $(filter deps,$(MAKECMDGOALS))
	@$(call need,$(CC) --version,gcc)
	@$(call need,pkg-config --version,pkg-config)
	@$(call need,re2c --version,re2c)
	@$(call need,$(PYTHON) --version,python3)
	@$(call need,pkg-config jansson,libjansson-dev)
	@$(call need,pkg-config zlib,zlib1g-dev)

# Building ------------------------------------------------------------------------------------------

$(PROGRAM): $(CLI_OBJECTS) $(OBJECTS)
	$(LINK)

$(LIBRARY): $(OBJECTS) src/engine/exports.map
	@[ -f $(JANSSON_ARCHIVE) ] || { echo "libjansson.a is missing; name it with JANSSON_ARCHIVE=." >&2; exit 1; }
	$(LINK) -shared -Wl,-soname,$(SONAME) -Wl,--version-script=src/engine/exports.map
	@ln -sf $(@F) $(@D)/$(SONAME) && ln -sf $(SONAME) $(@D)/libstp2json.so

$(BUILD)/%.o: %.c | $(TABLES)
	@mkdir -p $(@D)
	$(COMPILE)

# These have the version in them.
$(addprefix $(BUILD)/src/,cli/arguments.o engine/context.o engine/options.o): Makefile

$(BUILD)/src/input/inflate.o lint: DIALECT += $(call WITH_ISAL,-DHAVE_ISAL)

$(BUILD)/grammar/%.o: $(BUILD)/grammar/%.c | $(TABLES)
	$(COMPILE)

$(BUILD)/grammar/lexer.c: grammar/lexer.re | tools
	@mkdir -p $(@D)
	$(call step,RE2C) re2c -W -Werror --no-generation-date -o $@ $<

$(BUILD)/grammar/letters.c: grammar/letters.py grammar/letters.txt | tools
	@mkdir -p $(@D)
	$(call step,GEN) $(PYTHON) -B grammar/letters.py $@

$(BUILD)/grammar/page.c: grammar/page.py $(DASHBOARD) | tools
	@mkdir -p $(@D)
	$(call step,GEN) $(PYTHON) -B grammar/page.py src/dashboard $@

$(BUILD)/grammar/vocabulary.h: $(TABLES) ;
$(TABLES): grammar/tables.py grammar/schema.py $(wildcard grammar/*.tsv) grammar/vocabulary.txt | tools
	@mkdir -p $(@D)
	$(call step,GEN) $(PYTHON) -B grammar/tables.py $(@D)

-include $(wildcard $(BUILD)/grammar/*.d $(BUILD)/src/*.d $(BUILD)/src/*/*.d $(BUILD)/src/*/*/*.d \
	$(BUILD)/tests/*/*.d)

TRIMMED = [.representations[] | {items: [.items[] | {name, value, unit}]}]

demo: $(PROGRAM)
	@echo '$$ stp2json < samples/part.stp | jq ...'
	@$(PROGRAM) < samples/part.stp > $(BUILD)/part.json
	@jq '.product_definitions[] | {title, properties: [.properties[0] | {name, representations: $(TRIMMED)}]}' $(BUILD)/part.json
	@echo '$$ stp2json --geometry samples/plate.stp | jq ...'
	@$(PROGRAM) --geometry samples/plate.stp > $(BUILD)/plate.json
	@jq -c '.product_definitions[] | {title, material: .summary.material}, (.geometry | {size_m, mass_kg})' $(BUILD)/plate.json
	@echo '$$ stp2json --html samples/assembly.stp -o $(BUILD)/report.html    # open it in a browser'
	@$(PROGRAM) --html samples/assembly.stp -o $(BUILD)/report.html

clean:
	rm -rf $(BUILD)

# Checking ------------------------------------------------------------------------------------------

$(BUILD)/unit-tests: $(UNIT_OBJECTS) $(OBJECTS)
	$(LINK) $$(pkg-config --libs check)

FUZZ_OBJECTS = tests/fuzz/fuzz.o tests/fuzz/mutate.o

$(BUILD)/fuzzer: $(FUZZ_OBJECTS:%=$(BUILD)/%) $(BUILD)/tests/unit/harness.o $(OBJECTS)
	$(LINK) -fsanitize=fuzzer

test: test-program $(LIBRARY)
	$(PYTEST) tests/project

test-program: $(PROGRAM) $(BUILD)/unit-tests
	$(BUILD)/unit-tests
	$(PYTEST) tests/program
	if [ -x ../shared/accept.py ]; then $(PYTHON) ../shared/accept.py $(PROGRAM) $(ACCEPTED); fi

FUZZER = $(MAKE) BUILD=$(BUILD)/fuzz CC=clang CFLAGS='$(SANITIZE) -fsanitize=fuzzer-no-link' $(BUILD)/fuzz/fuzzer

test-sanitized: tools
	SANITIZED=1 $(MAKE) BUILD=$(BUILD)/sanitized CC=clang CFLAGS='$(SANITIZE)' test-program
	+$(FUZZER)
	$(BUILD)/fuzz/fuzzer samples/*.stp tests/cases/*/*.stp $(wildcard tests/fuzz/findings/*)

TSAN = atexit_sleep_ms=0 halt_on_error=1 suppressions="$(abspath tests/program/threads.supp)"

test-threads: tools
	$(MAKE) BUILD=$(BUILD)/threads CC=clang CFLAGS='-O1 -g -fsanitize=thread' \
		$(BUILD)/threads/stp2json $(BUILD)/threads/unit-tests
	CK_RUN_CASE=library TSAN_OPTIONS='$(TSAN)' $(BUILD)/threads/unit-tests
	SANITIZED=1 TSAN_OPTIONS='$(TSAN)' \
		$(subst $(abspath $(BUILD)),$(abspath $(BUILD))/threads,$(PYTEST)) tests/program/test_threads.py

test-posix: tools
	POSIX_ONLY=1 $(MAKE) BUILD=$(BUILD)/posix CPPFLAGS=-DPOSIX_ONLY CFLAGS=-O2 test-program

test-ssh: $(PROGRAM)
	$(PYTEST) tests/ssh

test-dashboard: $(PROGRAM)
	$(PYTEST) tests/dashboard

screenshot: $(PROGRAM)
	$(PROGRAM) --html samples/assembly.stp -o $(BUILD)/report.html
	PYTHONPATH=tests $(PYTHON) -B tests/dashboard/screenshot.py $(BUILD)/report.html samples/report.png

fuzz: tools
	+$(FUZZER)
	mkdir -p $(BUILD)/fuzz/corpus
	cp samples/*.stp $(BUILD)/fuzz/corpus
	for input in tests/cases/*/input.stp; do cp $$input $(BUILD)/fuzz/corpus/$$(basename $${input%/*}); done
	$(PYTHON) -B tests/fuzz/seeds.py $(BUILD)/fuzz/corpus
	gzip -c samples/part.stp > $(BUILD)/fuzz/corpus/gzip
	$(PYTHON) -m zipfile -c $(BUILD)/fuzz/corpus/zip samples/part.stp
	$(BUILD)/fuzz/fuzzer -max_total_time=$(FUZZ_SECONDS) -max_len=20000 -timeout=20 \
		-dict=tests/fuzz/dictionary -artifact_prefix=$(BUILD)/fuzz/ $(BUILD)/fuzz/corpus

lint: $(TABLES)
	for cc in gcc clang; do $(MAKE) BUILD=$(BUILD)/$$cc CC=$$cc CFLAGS='-O2 -Werror' \
		$(BUILD)/$$cc/stp2json $(BUILD)/$$cc/unit-tests $(FUZZ_OBJECTS:%=$(BUILD)/$$cc/%) || exit; done
	@clang-format --dry-run --Werror $(C_FILES)
	@printf '%s\n' $(filter %.c,$(C_FILES)) | xargs -P "$$(nproc)" -I {} clang-tidy --quiet {} -- $(DIALECT)
	mandoc -Tlint -W warning man/*.[135]
	$(PYTHON) -m flake8 --max-line-length 120 grammar tests
	$(PYTHON) -m mypy --strict --cache-dir $(BUILD)/mypy grammar $(filter-out %/page.py,$(wildcard tests/bench/*.py))
	shellcheck .ci/run man/stp2json.bash
	npm install --silent --no-save --prefix $(BUILD)/node eslint@9.17.0 typescript@5.7.2
	NODE_PATH=$(BUILD)/node/node_modules $(NODE_TOOLS)/eslint -c tests/dashboard/eslint.config.cjs src tests
	$(NODE_TOOLS)/tsc --noEmit --allowJs --checkJs --strict --target es2022 src/dashboard/*.js

# The released program is built from the history, once `deps` has installed what it needs.
RELEASED_PROGRAM = $(BUILD)/released-$(RELEASED)/build/stp2json

$(RELEASED_PROGRAM): | tools
	@if git cat-file -e $(RELEASED) 2>/dev/null; then \
		mkdir -p $(@D) && git archive $(RELEASED) | tar -xC $(@D)/.. && $(MAKE) -C $(@D)/.. BUILD=build; \
	else \
		echo "The released build is left out: it is commit $(RELEASED), and git does not find that here." >&2; \
	fi

bench: $(PROGRAM) $(RELEASED_PROGRAM)
	$(PYTHON) -B tests/bench/bench.py $(PROGRAM) --node-modules $(BUILD)/peers $(BENCH) \
		$$([ ! -x $(RELEASED_PROGRAM) ] || echo --released $(RELEASED_PROGRAM))

bench-page: $(PROGRAM)
	PYTHONPATH=tests $(PYTHON) -B tests/bench/page.py $(PROGRAM)

# Installing ----------------------------------------------------------------------------------------

ROOT = $(DESTDIR)$(PREFIX)
LIBRARY_ROOT = $(DESTDIR)$(LIBDIR)
DATA = $(wildcard samples/*.stp) grammar/stp2json.schema.json
INSTALLED = bin/stp2json include/stp2json.h $(foreach n,1 3 5,share/man/man$(n)/stp2json.$(n)) \
	share/bash-completion/completions/stp2json $(addprefix share/stp2json/,$(notdir $(DATA))) \
	$(DASHBOARD:src/%=share/stp2json/%)
INSTALLED_IN_LIBDIR = $(notdir $(LIBRARY)) $(SONAME) libstp2json.so pkgconfig/stp2json.pc
SUMMARY = convert STEP CAD and product data files to JSON

# The dynamic linker's cache has to learn of a library in the system's own folders. Only root can tell it.
REFRESH_LIBRARIES = [ -n "$(DESTDIR)" ] || [ "$$(id -u)" != 0 ] || ldconfig || true

install: $(PROGRAM) $(LIBRARY)
	install -D $(PROGRAM) "$(ROOT)/bin/stp2json"
	install -D -m 644 src/engine/stp2json.h "$(ROOT)/include/stp2json.h"
	install -D -m 644 -t "$(LIBRARY_ROOT)" $(LIBRARY)
	ln -sf $(notdir $(LIBRARY)) "$(LIBRARY_ROOT)/$(SONAME)"
	ln -sf $(SONAME) "$(LIBRARY_ROOT)/libstp2json.so"
	printf '%s\n' 'prefix=$(PREFIX)' 'libdir=$(patsubst $(PREFIX)/%,$${prefix}/%,$(LIBDIR))' \
		'includedir=$${prefix}/include' '' 'Name: stp2json' 'Description: $(SUMMARY)' 'Version: $(VERSION)' \
		'Libs: -L$${libdir} -lstp2json' 'Cflags: -I$${includedir}' | \
		install -D -m 644 /dev/stdin "$(LIBRARY_ROOT)/pkgconfig/stp2json.pc"
	for n in 1 3 5; do install -D -m 644 -t "$(ROOT)/share/man/man$$n" man/stp2json.$$n || exit; done
	install -D -m 644 man/stp2json.bash "$(ROOT)/share/bash-completion/completions/stp2json"
	install -D -m 644 -t "$(ROOT)/share/stp2json" $(DATA)
	install -D -m 644 -t "$(ROOT)/share/stp2json/dashboard" $(DASHBOARD)
	$(REFRESH_LIBRARIES)

uninstall:
	rm -f $(foreach file,$(INSTALLED),"$(ROOT)/$(file)")
	rm -f $(foreach file,$(INSTALLED_IN_LIBDIR),"$(LIBRARY_ROOT)/$(file)")
	[ ! -d "$(ROOT)/share/stp2json" ] || rmdir "$(ROOT)/share/stp2json/dashboard" "$(ROOT)/share/stp2json"
	$(REFRESH_LIBRARIES)

dist:
	@mkdir -p $(BUILD)
	tar -czf $(BUILD)/stp2json-$(VERSION).tar.gz --transform 's|^|stp2json-$(VERSION)/|' --owner 0 --group 0 \
		--sort name --exclude __pycache__ Makefile README.md src grammar tests samples man .ci .clang-*

STAGE = $(BUILD)/deb/stp2json

define DESCRIPTION
Description: $(SUMMARY)
 stp2json reads STEP files (ISO 10303-21), in which CAD and PDM systems exchange
 parts and assemblies. It writes JSON that says what the parts are, how big and
 heavy they are, what they are made of, and to what tolerance. It also writes
 parts lists, inspection plans, the changes between two revisions, and a web
 page with a drawing. It measures solids itself, with no CAD kernel.
 .
 This package has the command, and the C library libstp2json with its header.
endef

# The command and the library have a copy of jansson in them, so the package names that version and carries its licence.
deb: export CONTROL_DESCRIPTION = $(DESCRIPTION)
deb: $(PROGRAM) $(LIBRARY)
	rm -rf $(BUILD)/deb
	$(MAKE) install DESTDIR=$(STAGE) PREFIX=/usr LIBDIR=/usr/lib/$$(dpkg-architecture -q DEB_HOST_MULTIARCH)
	strip --strip-unneeded $(STAGE)/usr/bin/stp2json $(STAGE)/usr/lib/*/$(notdir $(LIBRARY))
	gzip -9n $(STAGE)/usr/share/man/*/*
	install -D -m 644 /usr/share/doc/libjansson4/copyright $(STAGE)/usr/share/doc/stp2json/copyright.jansson
	install -d $(STAGE)/DEBIAN $(BUILD)/deb/debian
	echo 'libstp2json $(subst libstp2json.so.,,$(SONAME)) stp2json (>= $(VERSION))' > $(STAGE)/DEBIAN/shlibs
	echo 'activate-noawait ldconfig' > $(STAGE)/DEBIAN/triggers
	touch $(BUILD)/deb/debian/control
	depends=$$(cd $(BUILD)/deb && dpkg-shlibdeps -O stp2json/usr/bin/* stp2json/usr/lib/*/$(notdir $(LIBRARY))) && \
	printf '%s\n' 'Package: stp2json' 'Version: $(VERSION)' "Architecture: $$(dpkg --print-architecture)" \
		'Maintainer: stp2json developers' "Depends: $${depends#*=}" 'Suggests: jq' \
		"Built-Using: $$(dpkg-query -W -f '$${source:Package} (= $${source:Version})' libjansson-dev)" \
		'Section: utils' 'Priority: optional' "$$CONTROL_DESCRIPTION" > $(STAGE)/DEBIAN/control
	dpkg-deb --root-owner-group --build $(STAGE) $(BUILD)
