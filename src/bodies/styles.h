/* Colours, layers and visibility, which point at the items that they are about. */
#pragma once

#include "bodies/body.h"
#include "bodies/loader.h"

/* The marks on one item are sorted in this order: the style that wins comes first, and HIDDEN last. */
typedef enum { OVERRIDING_STYLE, STYLE, ON_LAYER, HIDDEN } StyleMarkKind;

/* What a styled item, a layer or an invisibility says of one item. */
typedef struct {
    uint64_t item, by; /* the ids of the item, and of the record that says it */
    StyleMarkKind kind;
    uint32_t layer;     /* for ON_LAYER, an index into `layer_names` */
    uint32_t overrides; /* the length of the chain of styles that this style overrides */
} StyleMark;

typedef VECTOR(StyleMark) StyleMarks;

static inline bool mark_is_style(const StyleMark *mark) {
    return mark->kind == STYLE || mark->kind == OVERRIDING_STYLE;
}

typedef struct {
    StyleMarks marks; /* by item, then kind, and the topmost style first */
    Ids in_context;   /* the styled items that hold only in the contexts they list */
    bool by_context;  /* some other styled item has a style that holds in one context only */
    Texts layer_names;
    Table usages; /* maps the id of a record that stands for a usage to one more than the usage's index */
    Arena arena;
} Styles;

/* The layers' names are put in `arena`. */
void styles_read(Styles *styles, const Catalog *catalog, ElementReader *reader, Arena *arena);
void styles_free(Styles *styles);
StyleMarks marks_on(const Styles *styles, uint64_t item);

/* What one thread needs to look up colours. A style that cannot be read gives no colour. */
typedef struct {
    const Styles *styles;
    ElementReader *reader;
    Arena *arena; /* for the colours' names; null if they are not wanted */
    Arena scratch;
    bool for_curves;
} Painter;

/* The item's paint. An overriding style wins over the style that it names. Styles that hold for one usage
 * only are left out. */
Paint paint_of(Painter *painter, uint64_t item);
/* The paint that one styled item gives. `*usage` is set to 0, or if the paint holds for one usage only, to
 * one more than that usage's index. */
Paint paint_by(Painter *painter, uint64_t styled_item, size_t *usage);
