/* Writes the frame of a result: its format, source and header before the rows, and its diagnostics after
 * them. With --lines there is no frame, and each row has `format`, `source` and `complete` itself. */
#include "emit/rows.h"

#include "emit/draft.h"
#include "model/query.h"

/* The members of a row are within the row, the list of rows and the result. */
enum { RESULT_ROW_DEPTH = 3 };

void write_name(Writer *writer, const char *key, const char *name) {
    Bytes clean = {0};
    utf8_append_escaped(&clean, text_of(name), false);
    write_key(writer, text_of(key));
    if (name)
        write_string(writer, (Text){clean.at, clean.count});
    else
        write_value(writer, json_null());
    free(clean.at);
}

void write_origin(Writer *writer, const RowFormat *format) {
    write_key(writer, text_of("format"));
    write_string(writer, text_of("stp2json/1"));
    write_name(writer, "source", format->source);
}

static json_t *build_header(const Header *header) {
    json_t *object = json_object();
    for (size_t i = 0; i < HEADER_FIELDS; i++) {
        json_t *list = json_array();
        EACH (text, header->fields[i])
            append(list, text_json(unless_ignored(*text)));
        put(object, header_fields[i].key, header_fields[i].is_list ? list : json_array_get(list, 0));
    }
    return object;
}

void result_open(Writer *writer, const RowFormat *format, const Header *header, const char *key) {
    if (format->lines)
        return;
    Arena arena = {0}, *outer = values_use_arena(&arena);
    write_open(writer, '{');
    write_origin(writer, format);
    write_member(writer, "header", build_header(header));
    write_key(writer, text_of(key));
    write_open(writer, '[');
    values_use_arena(outer);
    arena_free(&arena);
}

void result_close_rows(Writer *writer, const RowFormat *format) {
    if (!format->lines)
        write_close(writer, ']');
}

static json_t *build_diagnostic(const Report *report, const Diagnostic *diagnostic) {
    const Place *place = &diagnostic->place;
    json_t *object = json_object();
    put_text(object, "severity", text_of(report_is_error(report, diagnostic->code) ? "error" : "warning"));
    put_text(object, "code", text_of(code_name(diagnostic->code)));
    put_text(object, "message", text_of(diagnostic->message));
    put(object, "line", place->line ? ref_json(place->line) : NULL);
    put(object, "ref", place->has_ref ? ref_json(place->ref) : NULL);
    return object;
}

bool outcomes_are_complete(const Outcome *outcomes, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (!report_is_complete(outcomes[i].report))
            return false;
    return true;
}

void result_close(Writer *writer, const RowFormat *format, const Outcome *outcomes, size_t count) {
    if (format->lines)
        return;
    Arena arena = {0}, *outer = values_use_arena(&arena);
    json_t *diagnostics = json_array();
    for (size_t i = 0; i < count; i++) {
        EACH (diagnostic, outcomes[i].report->kept) {
            json_t *object = build_diagnostic(outcomes[i].report, diagnostic);
            if (outcomes[i].name != outcomes->name)
                put(object, "file", foreign_text_json(outcomes[i].name));
            append(diagnostics, object);
        }
    }
    write_member(writer, "diagnostics", diagnostics);
    write_member(writer, "complete", json_boolean(outcomes_are_complete(outcomes, count)));
    write_close(writer, '}');
    write_end(writer);
    values_use_arena(outer);
    arena_free(&arena);
}

void row_open(Writer *writer, const RowFormat *format) {
    if (!format->lines)
        write_item(writer);
    write_open(writer, '{');
    if (format->lines)
        write_origin(writer, format);
}

void row_close(Writer *writer, const RowFormat *format) {
    if (format->lines)
        write_member(writer, "complete", json_boolean(format->complete));
    write_close(writer, '}');
    if (format->lines)
        write_end(writer);
    writer_relax(writer);
}

void write_row(Writer *writer, const RowFormat *format, const json_t *row) {
    row_open(writer, format);
    write_members(writer, row);
    row_close(writer, format);
}

static void write_members_with_gap(Writer *writer, json_t *row, const char *late_key) {
    for (void *at = json_object_iter(row); at; at = json_object_iter_next(row, at)) {
        write_key(writer, text_of(json_object_iter_key(at)));
        if (strcmp(json_object_iter_key(at), late_key) == 0)
            write_gap(writer);
        else
            write_value(writer, json_object_iter_value(at));
    }
}

void draft_row(Writer *writer, const RowFormat *format, json_t *row, const char *late_key) {
    /* The members are laid out as they will be after row_open(). */
    writer->depth = format->lines ? 1 : RESULT_ROW_DEPTH;
    writer->has_members = format->lines;
    if (late_key)
        write_members_with_gap(writer, row, late_key);
    else
        write_members(writer, row);
    write_gap(writer);
    writer_relax(writer);
}
