/* Writes rows as CSV that a spreadsheet opens correctly and safely: a byte-order mark, quotes where they are
 * needed, and no text that would run as a formula. */
#include "emit/csv.h"

#include "emit/spreadsheet.h"

void csv_write_header(const Csv *csv) {
    /* Without a byte-order mark, spreadsheets read UTF-8 as the local code page. */
    write_raw(csv->writer, text_of(csv->to_terminal ? "" : "\xEF\xBB\xBF"));
    write_raw(csv->writer, text_of("source"));
    EACH (column, *csv->columns) {
        write_raw(csv->writer, text_of(","));
        write_raw(csv->writer, *column);
    }
    write_raw(csv->writer, text_of("\r\n"));
}

static bool is_among(char c, const char *set) {
    return c && strchr(set, c);
}

static void write_text(const Csv *csv, Text text) {
    Bytes clean = {0};
    Text start = text_trim(text);
    if ((start.size && is_among(*start.at, "=+-@")) || (text.size && is_among(*text.at, "\t\r")) ||
        (csv->is_for_spreadsheets && spreadsheet_would_alter(start)))
        PUSH(clean, '\''); /* or a spreadsheet would run it as a formula, or alter it */
    utf8_append_escaped(&clean, text, csv->to_terminal);
    bool quoted = false;
    EACH (c, clean)
        quoted |= is_among(*c, "\",;\t\r\n");
    write_raw(csv->writer, (Text){"\"", quoted});
    EACH (c, clean)
        write_raw(csv->writer, *c == '"' ? text_of("\"\"") : (Text){c, 1});
    write_raw(csv->writer, (Text){"\"", quoted});
    free(clean.at);
}

/* The keys and values of an object are joined by spaces. */
static void append_cell(const Csv *csv, Bytes *cell, const json_t *value) {
    Text text =
        json_is_boolean(value) ? text_of(json_is_true(value) ? "true" : "false") : text_in_json(value);
    const Text separator = text_of(csv->is_for_spreadsheets ? "; " : " ");
    bytes_append(cell, text.at, text.size);
    if (json_is_number(value)) {
        RESERVE(*cell, NUMBER_SIZE);
        cell->count =
            (size_t)(number_print_real(cell->at + cell->count, json_number_value(value)) - cell->at);
    }
    for (size_t i = 0; i < json_array_size(value); i++) {
        bytes_append(cell, separator.at, i ? separator.size : 0);
        append_cell(csv, cell, json_array_get(value, i));
    }
    for (void *member = json_object_iter((json_t *)value); member;
         member = json_object_iter_next((json_t *)value, member)) {
        bytes_append(cell, " ", cell->count > 0);
        bytes_append(cell, json_object_iter_key(member), json_object_iter_key_len(member));
        bytes_append(cell, " ", 1);
        append_cell(csv, cell, json_object_iter_value(member));
    }
}

void csv_write_row(const Csv *csv, const json_t *row) {
    Bytes cell = {0};
    write_text(csv, text_of(csv->source));
    EACH (column, *csv->columns) {
        const json_t *value = json_object_getn(row, column->at, column->size);
        write_raw(csv->writer, text_of(","));
        cell.count = 0;
        if (json_is_number(value))
            write_value(csv->writer, value);
        else
            append_cell(csv, &cell, value);
        write_text(csv, (Text){cell.at, cell.count});
    }
    write_raw(csv->writer, text_of("\r\n"));
    writer_relax(csv->writer);
    free(cell.at);
}
