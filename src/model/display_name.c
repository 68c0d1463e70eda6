/* A definition whose title is a filler takes the name of the only assembly that uses it, or of the file if
 * none does. The second and later to take one name get a number after it. All names are worked out at once,
 * from the top of the assembly down. */
#include "model/display_name.h"

#include "base/habits.h"
#include "base/path.h"
#include "model/graph.h"
#include "model/names.h"

#include <assert.h>

/* A chain of fillers could make names of any length. */
enum { MAX_INHERITED_SIZE = 500 };

static Text name_from_header(const Query *q) {
    Text name = path_leaf(text_trim(unless_ignored(header_text(&q->store->header, HEADER_NAME))));
    size_t stem = name.size;
    while (stem && name.at[stem - 1] != '.')
        stem--;
    /* What follows the point in "bracket v1.2" is no extension. */
    if (stem && stem < name.size && name.size - stem <= strlen("sldprt") && !is_digit(name.at[stem]))
        name.size = stem - 1;
    return is_filler(name) ? NO_TEXT : name;
}

static Text inherit(Query *q, Text name, uint32_t number, Text title) {
    if (text_is_blank(name) || name.size > MAX_INHERITED_SIZE || is_filler(name))
        return title;
    return number == 1 ? name
                       : text_format(&q->memory, "%.*s (%" PRIu32 ")", (int)name.size, name.at, number);
}

static void name_all(Query *q) {
    const Model *model = q->model;
    size_t count = model->definitions.count;
    Text *names = q->display_names = arena_allocate(&q->memory, (count + 1) * sizeof *names);
    struct {
        uint32_t parent; /* whose name it takes; `count` stands for the file */
        uint32_t number; /* its place, from 1, among those that take that name; or 0 */
        uint32_t heirs;  /* how many take its own name */
    } *nodes = allocate_zeroed(count + 1, sizeof *nodes);
    names[count] = name_from_header(q);
    for (size_t i = 0; i < count; i++) {
        Arena mark = *q->arena;
        names[i] = text_copy(&q->memory, title_of(q, model->definitions.at[i]));
        arena_release(q->arena, mark);
        Ids users = users_at(model, i);
        nodes[i].parent = users.count ? (uint32_t)users.at[0] : (uint32_t)count;
        if (users.count <= 1 && is_filler(names[i]))
            nodes[i].number = ++nodes[nodes[i].parent].heirs;
    }
    for (size_t rank = count + 1; rank--;) {
        size_t i = model->structure.digraph.order.at[rank];
        if (nodes[i].number)
            names[i] = inherit(q, names[nodes[i].parent], nodes[i].number, names[i]);
    }
    free(nodes);
}

Text display_name_of(Query *q, const Record *definition, Text title) {
    if (!is(q, definition, C_DEFINITION) || !is_filler(title))
        return title;
    if (!q->display_names)
        name_all(q);
    const size_t place = records_search(&q->model->definitions, definition);
    assert(place < q->model->definitions.count);
    return q->display_names[place];
}
