/* Colours, layers and visibility, which point at the items that they are about. */
#pragma once

#include "bodies/body.h"
#include "bodies/loader.h"

typedef enum { OVERRIDING_STYLE, STYLE, ON_LAYER, HIDDEN } MarkKind;

/* What a styled item, a layer or an invisibility says of one item. */
typedef struct {
    uint64_t item, by;
    MarkKind kind;
    uint32_t layer;     /* its place in `layer_names` */
    uint32_t overrides; /* how many overriding styles lie under it, one on another */
} Mark;

typedef VECTOR(Mark) StyleMarks;

typedef struct {
    StyleMarks marks; /* by item, then kind, and the topmost style first */
    Ids in_context;   /* the styled items that hold only in the contexts they list */
    bool by_context;  /* some other styled item has a style that holds in one context only */
    Texts layer_names;
    Table usages; /* for each record that stands for a usage in a style's context, one more than its place */
    Arena arena;
} Styles;

/* The layers' names are put in `arena`. */
void styles_read(Styles *styles, const Catalog *catalog, ElementReader *reader, Arena *arena);
void styles_free(Styles *styles);
StyleMarks marks_on(const Styles *styles, uint64_t item);

/* For one thread. A style that cannot be read gives no colour. */
typedef struct {
    const Styles *styles;
    ElementReader *reader;
    Arena *arena; /* of the colours' names */
    Arena scratch;
    bool for_curves;
} Painter;

/* An overriding style wins over the style that it names. Those that hold for one usage only are left out. */
Paint paint_of(Painter *painter, uint64_t item);
/* What one styled item says. If that holds for one usage only, `usage` is set to one more than its place. */
Paint paint_by(Painter *painter, uint64_t styled_item, size_t *usage);
