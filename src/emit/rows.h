/* What stands around the rows of an input: in one JSON value, or with --lines in each row. */
#pragma once

#include "emit/writer.h"
#include "scan/header.h"

/* An input, or a file that it led to, and what was wrong with it. */
typedef struct {
    const char *name; /* null for standard input */
    Report *report;
} Outcome;

typedef struct {
    const char *source;
    bool lines;
    bool complete; /* needed only with `lines`, where each row says it */
} RowFormat;

/* The members `format` and `source`. */
void write_origin(Writer *writer, const RowFormat *format);

/* Opens the value, and in it the list `key`. Both do nothing with `lines`. */
void result_open(Writer *writer, const RowFormat *format, const Header *header, const char *key);
void result_close_rows(Writer *writer, const RowFormat *format);
/* The first outcome is the input's own. The reports must be closed. */
void result_close(Writer *writer, const RowFormat *format, const Outcome *outcomes, size_t count);

void write_row(Writer *writer, const RowFormat *format, const json_t *row);
/* What write_row() puts before and after the members of a row. */
void row_open(Writer *writer, const RowFormat *format);
void row_close(Writer *writer, const RowFormat *format);
/* Writes just the members to a draft, and then a gap. The value of `late_key`, unless that is null, is left
 * as a gap too. */
void draft_row(Writer *writer, const RowFormat *format, json_t *row, const char *late_key);

bool outcomes_are_complete(const Outcome *outcomes, size_t count);
/* Writes `name`, which need not be UTF-8, or null. */
void write_name(Writer *writer, const char *key, const char *name);
