#include "emit/page.h"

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

void page_write_scene(Writer *writer, const Assembly *assembly, size_t shares) {
    Arena arena = {0}, *outer = json_use_arena(&arena);
    write_value(writer, build_scene(assembly, shares));
    write_end(writer);
    writer_flush(writer);
    json_use_arena(outer);
    arena_free(&arena);
}

void page_close(Writer *writer) {
    write_markup(writer, page_tail, false);
}
