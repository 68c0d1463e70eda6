#include "geometry/creases.h"

enum { MOST_EDGES = 300000 };
/* The cosine of 5 degrees. */
static const double FLAT = 0.9962;

typedef struct Crease {
    Vector ends[2], normal;
    bool is_flat;
} Crease;

static bool comes_first(Vector a, Vector b) {
    return a.x != b.x ? a.x < b.x : a.y != b.y ? a.y < b.y : a.z < b.z;
}

void creases_add(Creases *creases, const Vector corners[3]) {
    Vector normal = normalised(cross(minus(corners[1], corners[0]), minus(corners[2], corners[0])));
    creases->is_partial |= creases->edges.count >= MOST_EDGES;
    for (int i = 0; i < 3 && !creases->is_partial; i++) {
        Vector a = plus(corners[i], (Vector){0}), b = plus(corners[(i + 1) % 3], (Vector){0}); /* no -0 */
        Crease crease = {{comes_first(a, b) ? a : b, comes_first(a, b) ? b : a}, normal};
        size_t *place = table_at(&creases->places, creases->arena, KEY_OF(crease.ends));
        if (*place) {
            Crease *known = &creases->edges.at[*place - 1];
            known->is_flat = fabs(dot(known->normal, normal)) > FLAT;
        } else {
            PUSH_IN(creases->arena, creases->edges, crease);
            *place = creases->edges.count;
        }
    }
}

void creases_draw(const Creases *creases, Sketch *sketch) {
    size_t bends = 0;
    EACH (edge, creases->edges)
        bends += !edge->is_flat;
    bool is_smooth = bends * 200 < creases->edges.count; /* then its triangles are all there is to show */
    EACH (edge, creases->edges)
        if (!edge->is_flat || is_smooth)
            sketch_line(sketch, edge->ends[0], edge->ends[1]);
    sketch->is_partial = creases->is_partial;
}
