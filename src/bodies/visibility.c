/* Works out layers and hiding from the style marks. An item is hidden if it or its representation is marked
 * invisible, or if all of its styles are, or all of its layers. */
#include "bodies/visibility.h"

#include <assert.h>

typedef struct {
    Texts names;
    size_t count, hidden; /* how many layers, counting repeats and nameless layers too */
    Table seen;
    Arena *arena, scratch;
} Layers;

static bool is_hidden(const Styles *styles, uint64_t item) {
    StyleMarks marks = marks_on(styles, item);
    return marks.count && marks.at[marks.count - 1].kind == HIDDEN;
}

static void add_name(Layers *layers, Text name) {
    if (name.at && !(*table_at(&layers->seen, &layers->scratch, name))++)
        PUSH_IN(layers->arena, layers->names, name);
}

static void add_layers(Layers *layers, const Styles *styles, uint64_t item) {
    StyleMarks marks = marks_on(styles, item);
    EACH (mark, marks) {
        if (mark->kind != ON_LAYER)
            continue;
        assert(mark->layer < styles->layer_names.count);
        layers->count++;
        layers->hidden += is_hidden(styles, mark->by);
        add_name(layers, styles->layer_names.at[mark->layer]);
    }
}

Visibility visibility_of(const Styles *styles, uint64_t item, uint64_t representation, Arena *arena) {
    Layers layers = {.arena = arena};
    size_t own_styles = 0, hidden_styles = 0;
    add_layers(&layers, styles, item);
    add_layers(&layers, styles, representation);
    StyleMarks marks = marks_on(styles, item);
    EACH (mark, marks) {
        if (mark_is_style(mark)) {
            add_layers(&layers, styles, mark->by);
            own_styles++;
            hidden_styles += is_hidden(styles, mark->by);
        }
    }
    arena_free(&layers.scratch);
    return (Visibility){.layers = layers.names,
                        .is_hidden = is_hidden(styles, item) || is_hidden(styles, representation) ||
                                     (own_styles && hidden_styles == own_styles) ||
                                     (layers.count && layers.hidden == layers.count)};
}

Visibility visibility_within(Visibility inner, Visibility outer, Arena *arena) {
    Layers layers = {.arena = arena};
    EACH (name, inner.layers)
        add_name(&layers, *name);
    EACH (name, outer.layers)
        add_name(&layers, *name);
    arena_free(&layers.scratch);
    return (Visibility){.layers = layers.names, .is_hidden = inner.is_hidden || outer.is_hidden};
}
