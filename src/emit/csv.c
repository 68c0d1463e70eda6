#include "emit/csv.h"

static const char *const columns[] = {"source",  "root",       "ref",           "title", "product_id",
                                      "version", "kind",       "quantity",      "unit",  "material",
                                      "mass_kg", "mass_basis", "total_mass_kg", "file",  "referred_as"};

enum { FOLLOW_COLUMNS = 2 };

static size_t column_count(const Csv *csv) {
    return COUNT(columns) - (csv->with_files ? 0 : FOLLOW_COLUMNS);
}

void csv_write_header(const Csv *csv) {
    /* Without a byte-order mark, spreadsheets read UTF-8 as the local code page. */
    write_raw(csv->writer, text_of(csv->to_terminal ? "" : "\xEF\xBB\xBF"));
    for (size_t i = 0; i < column_count(csv); i++) {
        write_raw(csv->writer, text_of(i ? "," : ""));
        write_raw(csv->writer, text_of(columns[i]));
    }
    write_raw(csv->writer, text_of("\r\n"));
}

static bool is_among(char c, const char *set) {
    return c && strchr(set, c);
}

static void write_text(const Csv *csv, Text text) {
    Bytes clean = {0};
    Text start = text_trim(text);
    if ((start.size && is_among(*start.at, "=+-@")) || (text.size && is_among(*text.at, "\t\r")))
        PUSH(clean, '\''); /* or a spreadsheet would run it as a formula */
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

void csv_write_row(void *context, json_t *row) {
    const Csv *csv = context;
    write_text(csv, text_of(csv->source));
    for (size_t i = 1; i < column_count(csv); i++) {
        const json_t *value = json_object_get(row, columns[i]);
        write_raw(csv->writer, text_of(","));
        if (json_is_number(value))
            write_value(csv->writer, value);
        else
            write_text(csv, json_as_text(value));
    }
    write_raw(csv->writer, text_of("\r\n"));
    writer_relax(csv->writer);
}
