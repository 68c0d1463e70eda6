VERSION = 0.1.0

PREFIX ?= /usr/local
BUILD ?= build
CFLAGS ?= -O2 -g
PYTHON ?= python3

LIBRARIES = jansson zlib minizip
WARNINGS = -Wall -Wextra -Wshadow -Wstrict-prototypes -Wmissing-prototypes -Wformat=2 -Wvla \
	-Wno-missing-field-initializers -Wno-format-truncation
INCLUDES = -std=c11 -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -DVERSION='"$(VERSION)"' -Isrc -I$(BUILD)/grammar
COMPILE = $(CC) $(INCLUDES) $(CPPFLAGS) $(WARNINGS) $(CFLAGS) -pthread
LIBS = $(shell pkg-config --libs $(LIBRARIES)) -lm

SOURCES = $(wildcard src/*/*.c)
OBJECTS = $(SOURCES:%.c=$(BUILD)/%.o) $(BUILD)/grammar/lexer.o $(BUILD)/grammar/tables.o

all: $(BUILD)/stp2json

$(BUILD)/stp2json: $(BUILD)/src/main.o $(OBJECTS)
	$(CC) $(CFLAGS) $(LDFLAGS) -pthread -o $@ $^ $(LIBS)

$(BUILD)/%.o: %.c | $(BUILD)/grammar/tables.c
	@mkdir -p $(@D)
	$(COMPILE) -MMD -MP -c -o $@ $<

$(BUILD)/grammar/%.o: $(BUILD)/grammar/%.c | $(BUILD)/grammar/tables.c
	$(COMPILE) -MMD -MP -c -o $@ $<

$(BUILD)/grammar/lexer.c: grammar/lexer.re
	@mkdir -p $(@D)
	re2c -W -Werror --no-generation-date -o $@ $<

$(BUILD)/grammar/vocabulary.h: $(BUILD)/grammar/tables.c ;
$(BUILD)/grammar/tables.c: grammar/tables.py grammar/schema.py grammar/entities.tsv grammar/vocabulary.txt
	@mkdir -p $(@D)
	$(PYTHON) -B grammar/tables.py $(@D)

-include $(wildcard $(BUILD)/*/*.d $(BUILD)/*/*/*.d)
