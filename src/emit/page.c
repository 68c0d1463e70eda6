/* Writes the markup of the page, and between its two halves a short frame for each result. That frame has
 * fewer keys than the usual one, since the page must hold nothing that it does not show. */
#include "emit/page.h"

#include "base/path.h"
#include "emit/rows.h"
#include "model/query.h"
#include "views/scene.h"

/* Made by grammar/page.py. */
extern const char page_head[], page_tail[];

static void write_markup(Writer *writer, const char *markup, bool then_data) {
    writer_flush(writer);
    writer->in_page = false;
    write_raw(writer, text_of(markup));
    writer_flush(writer);
    writer->in_page = then_data;
}

void page_open(Writer *writer) {
    write_markup(writer, page_head, true);
}

void page_close(Writer *writer) {
    write_markup(writer, page_tail, false);
}

/* The name in the header is often a path on the author's computer. It is the title if there is no other. */
static json_t *build_header(const Header *header, bool with_name) {
    json_t *object = json_object(), *schemas = json_array();
    append(schemas, text_json(unless_ignored(header_text(header, HEADER_SCHEMAS))));
    if (with_name)
        put_text(object, "name",
                 path_leaf(text_or(unless_ignored(header_text(header, HEADER_NAME)), text_of(""))));
    put_text(object, "time_stamp", unless_ignored(header_text(header, HEADER_TIME)));
    put_text(object, "originating_system", unless_ignored(header_text(header, HEADER_SYSTEM)));
    put(object, "schemas", schemas);
    return object;
}

void page_open_result(Writer *writer, const char *name, Text folder, const Header *header) {
    Arena arena = {0}, *outer = values_use_arena(&arena);
    write_open(writer, '{');
    write_origin(writer, &(RowFormat){.source = name ? name + folder.size : NULL});
    write_member(writer, "header", header ? build_header(header, !name) : empty_json(true));
    write_key(writer, text_of("product_definitions"));
    write_open(writer, '[');
    values_use_arena(outer);
    arena_free(&arena);
}

/* Some messages name a followed file. */
static Text without_folder(const char *message, Text folder) {
    char *text = arena_allocate(values_arena(), strlen(message)), *out = text;
    for (const char *at = message; *at;) {
        bool starts_word = at == message || at[-1] == ' ' || at[-1] == '\'';
        if (folder.size && starts_word && strncmp(at, folder.at, folder.size) == 0)
            at += folder.size;
        else
            *out++ = *at++;
    }
    return (Text){text, (size_t)(out - text)};
}

void page_close_result(Writer *writer, Text folder, const Report *report) {
    Arena arena = {0}, *outer = values_use_arena(&arena);
    json_t *diagnostics = json_array();
    EACH (diagnostic, report->kept) {
        json_t *object = json_object();
        put_text(object, "severity",
                 text_of(report_is_error(report, diagnostic->code) ? "error" : "warning"));
        put_text(object, "message", without_folder(diagnostic->message, folder));
        put(object, "line", diagnostic->place.line ? ref_json(diagnostic->place.line) : NULL);
        append(diagnostics, object);
    }
    write_member(writer, "diagnostics", diagnostics);
    write_member(writer, "complete", json_boolean(report_is_complete(report)));
    write_close(writer, '}');
    write_end(writer);
    values_use_arena(outer);
    arena_free(&arena);
}

void page_write_scene(Writer *writer, const Assembly *assembly, const uint8_t *on_page, Text folder,
                      size_t inputs) {
    Arena arena = {0}, *outer = values_use_arena(&arena);
    write_value(writer, build_scene(assembly, on_page, folder.size, inputs));
    write_end(writer);
    writer_flush(writer);
    values_use_arena(outer);
    arena_free(&arena);
}
