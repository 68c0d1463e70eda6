/* --csv: the rows of the bill of materials, for spreadsheets. */
#pragma once

#include "emit/writer.h"

typedef struct {
    Writer *writer;
    const char *source;
    bool with_files;
    bool to_terminal;
} Csv;

void csv_write_header(const Csv *csv);
/* A RowVisitor whose context is a Csv. */
void csv_write_row(void *context, json_t *row);
