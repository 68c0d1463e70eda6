/* --csv: the rows of a view, for spreadsheets. */
#pragma once

#include "emit/writer.h"

typedef struct {
    Writer *writer;
    const char *source;
    const Texts *columns;     /* the keys of a row, after `source` */
    bool is_for_spreadsheets; /* as in its Output */
    bool to_terminal;
} Csv;

void csv_write_header(const Csv *csv);
void csv_write_row(const Csv *csv, const json_t *row);
