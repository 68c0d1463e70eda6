/* Writes the strokes of a sketch in the format that drawings.h describes, and finds where a packed drawing
 * can be cut short. */
#include "bodies/drawings.h"

static void put_number(Bytes *packed, size_t number) {
    bytes_append(packed, (unsigned char[]){(unsigned char)number, (unsigned char)(number >> 8)}, 2);
}

static int compare_strokes(const void *left, const void *right) {
    const Stroke *a = left, *b = right;
    return a->extent != b->extent ? ORDER(b->extent, a->extent) : ORDER(a->first, b->first);
}

/* Counted from 1. It is 0 for a colour that is not among the first 256. */
static size_t color_number(const Indexes *colors, size_t color) {
    for (size_t i = 0; i < MIN(colors->count, 256); i++)
        if (colors->at[i] == color)
            return i + 1;
    return 0;
}

Drawing drawing_pack(Bytes *packed, Sketch *sketch, const BodyShape *shape, const Table *colors,
                     double metres) {
    Box box = EMPTY_BOX;
    EACH (point, sketch->points)
        box_add(&box, *point);
    SORT(sketch->strokes, compare_strokes);
    EACH (stroke, sketch->strokes) {
        put_number(packed, stroke->count);
        put_number(packed, color_number(&shape->colors, table_get(colors, KEY_OF(stroke->face))));
        for (size_t i = 0; i < 3 * stroke->count; i++) {
            int axis = (int)(i % 3);
            double share = (coordinate(sketch->points.at[stroke->first + i / 3], axis) - box.low[axis]) /
                           (box.high[axis] - box.low[axis]);
            put_number(packed, share > 0 ? (size_t)(share * UINT16_MAX + 0.5) : 0);
        }
    }
    box_scale(&box, metres);
    return (Drawing){.box = box, .is_partial = sketch->is_partial};
}

size_t drawing_cut(Text packed, size_t max_size) {
    const unsigned char *bytes = (const unsigned char *)packed.at;
    size_t size = 0;
    for (size_t next; size + 2 <= packed.size; size = next) {
        next = size + 4 + 6 * (bytes[size] + 256 * (size_t)bytes[size + 1]);
        if (next > MIN(max_size, packed.size))
            break;
    }
    return size;
}
