/* In STEP a style points at its item, and not the other way round. So all styled items, layers and
 * invisibilities are read first, into a list that is sorted by item. A style's own tree of records is read
 * only when its colour is asked for. */
#include "bodies/styles.h"

#include "base/bounds.h"

/* No real style nests deeper, or has more records, than this. */
enum { MAX_STYLE_DEPTH = 8, MAX_STYLE_READS = 200 };

static int compare_marks(const void *left, const void *right) {
    const StyleMark *a = left, *b = right;
    return a->item != b->item             ? ORDER(a->item, b->item)
           : a->kind != b->kind           ? ORDER(a->kind, b->kind)
           : a->overrides != b->overrides ? ORDER(b->overrides, a->overrides)
                                          : ORDER(a->by, b->by);
}

static void add_marks(Styles *styles, const Element *element, StyleMark mark) {
    const Value *items = element_get(element, A_STYLED);
    for (const Value *item = items; item < value_after(items); item++) {
        mark.item = item->id;
        if (item->kind == V_REF)
            PUSH(styles->marks, mark);
    }
}

/* `under` maps each overriding style to the style that it overrides. */
static void count_overrides(Styles *styles, const Table *under) {
    EACH (mark, styles->marks) {
        uint64_t style = mark->kind == OVERRIDING_STYLE ? mark->by : 0;
        while (style && mark->overrides < MAX_NESTING && (style = table_get(under, KEY_OF(style))))
            mark->overrides++;
    }
}

void styles_read(Styles *styles, const Catalog *catalog, ElementReader *reader, Arena *arena) {
    Arena scratch = {0};
    Table under = {0};
    *styles = (Styles){0};
    EACH (id, catalog->presentation) {
        Element element;
        arena_reset(&scratch);
        if (element_read(reader, *id, &scratch, &element))
            continue;
        if (element_is(&element, C_LAYER)) {
            add_marks(styles, &element,
                      (StyleMark){.by = *id, .kind = ON_LAYER, .layer = (uint32_t)styles->layer_names.count});
            PUSH(styles->layer_names, element_text(reader, &element, A_NAME, arena));
        } else if (element_has(&element, A_STYLE_CONTEXT)) {
            if (element_is(&element, C_STYLED))
                PUSH(styles->in_context, *id);
            else
                styles->by_context = true;
        } else {
            const Value *overridden = element_get(&element, A_OVERRIDDEN);
            if (overridden->kind == V_REF)
                *table_at(&under, &styles->arena, KEY_OF(*id)) = overridden->id;
            add_marks(styles, &element,
                      (StyleMark){.by = *id,
                                  .kind = element_is(&element, C_OVERRIDING) ? OVERRIDING_STYLE
                                          : element_is(&element, C_STYLED)   ? STYLE
                                                                             : HIDDEN});
        }
    }
    count_overrides(styles, &under);
    SORT(styles->marks, compare_marks);
    arena_free(&scratch);
}

void styles_free(Styles *styles) {
    free(styles->marks.at);
    free(styles->in_context.at);
    free(styles->layer_names.at);
    arena_free(&styles->arena);
}

StyleMarks marks_on(const Styles *styles, uint64_t item) {
    const StyleMarks *all = &styles->marks;
    size_t low = 0, count = 0;
    for (size_t span = all->count; span; span /= 2)
        low += all->at[low + span / 2].item < item ? span - span / 2 : 0;
    while (low + count < all->count && all->at[low + count].item == item)
        count++;
    return count ? (StyleMarks){.at = all->at + low, .count = count} : (StyleMarks){0};
}

static Color predefined_color(Text name) {
    static const struct {
        const char *name;
        Color color;
    } colors[] = {{"black", 0x000000},  {"red", 0xFF0000},     {"green", 0x00FF00}, {"blue", 0x0000FF},
                  {"yellow", 0xFFFF00}, {"magenta", 0xFF00FF}, {"cyan", 0x00FFFF},  {"white", 0xFFFFFF}};
    for (size_t i = 0; i < COUNT(colors); i++)
        if (text_is(name, colors[i].name))
            return HAS_COLOR | colors[i].color;
    return 0;
}

static Color color_of(const Element *colour, Text name) {
    static const Attribute channels[] = {A_RED, A_GREEN, A_BLUE};
    Color color = 0;
    for (size_t i = 0; i < COUNT(channels); i++) {
        const Value *value = element_get(colour, channels[i]);
        if (value->kind != V_REAL)
            return predefined_color(name);
        color = color << 8 | (Color)(255 * MAX(0, MIN(value->real, 1)) + 0.5);
    }
    return HAS_COLOR | color;
}

/* Looks through the records of a style for its best colour. */
typedef struct {
    Painter *painter;
    Loader loader;
    Paint paint;
    int rank; /* of `paint`; a colour of a higher rank replaces it */
    size_t usage;
} ColorSearch;

static void offer(ColorSearch *search, const Element *from, Attribute attribute, int rank) {
    if (rank <= search->rank || !element_has(from, attribute))
        return;
    Element colour = load_at(&search->loader, from, attribute, C_COLOUR);
    Text name = element_text(search->painter->reader, &colour, A_NAME, search->loader.arena);
    Color color = color_of(&colour, name);
    if (color) {
        search->paint = (Paint){.color = color, .name = name, .opacity = search->paint.opacity};
        search->rank = rank;
    }
}

/* A fill colour outranks a rendering colour, and the front of a face outranks its back. */
static void search_style(ColorSearch *search, const Element *style, int rank, int depth) {
    const Value *side = element_get(style, A_SIDE), *transparency = element_get(style, A_TRANSPARENCY),
                *context = element_get(style, A_STYLE_CONTEXT);
    if (side->kind == V_ENUM && text_is(value_text(side), "negative"))
        rank -= 2;
    if (depth && context->kind == V_REF && !search->usage)
        search->usage = table_get(&search->painter->styles->usages, KEY_OF(context->id));
    if (transparency->kind == V_REAL)
        search->paint.opacity = 1 - MAX(0, MIN(transparency->real, 1));
    offer(search, style, A_FILL_COLOUR, rank + 1);
    if (!element_is(style, C_CURVE_STYLE))
        offer(search, style, A_SURFACE_COLOUR, rank);
    else if (search->painter->for_curves)
        offer(search, style, A_CURVE_COLOUR, rank + 2);
    const Value *inner = element_get(style, A_STYLES);
    for (const Value *member = inner;
         member < value_after(inner) && depth < MAX_STYLE_DEPTH && !search->loader.failed; member++) {
        if (member->kind == V_REF) {
            Element next = load_id(&search->loader, member->id, C_ANY);
            search_style(search, &next, rank, depth + 1);
        }
    }
}

Paint paint_by(Painter *painter, uint64_t styled_item, size_t *usage) {
    ColorSearch search = {
        .painter = painter,
        .loader = {.reader = painter->reader, .arena = &painter->scratch, .reads = MAX_STYLE_READS},
        .paint = NO_PAINT};
    arena_reset(&painter->scratch);
    Element styled = load_id(&search.loader, styled_item, C_STYLED);
    search_style(&search, &styled, 2 * MAX_STYLE_DEPTH, 0);
    *usage = search.usage;
    search.paint.name = text_is_blank(search.paint.name) || !painter->arena
                            ? NO_TEXT
                            : text_copy(painter->arena, search.paint.name);
    return search.paint;
}

Paint paint_of(Painter *painter, uint64_t item) {
    StyleMarks marks = marks_on(painter->styles, item);
    EACH (mark, marks) {
        size_t usage = 0;
        Paint paint = mark_is_style(mark) ? paint_by(painter, mark->by, &usage) : NO_PAINT;
        if (paint.color && !usage)
            return paint;
    }
    return NO_PAINT;
}
