/* Draws a mesh. A hash table pairs the triangles along each edge, and an edge is drawn unless the two
 * triangles lie in nearly the same plane. */
#include "geometry/creases.h"

/* A mesh counts as smooth if fewer than one edge in EDGES_PER_BEND is a bend. */
enum { MAX_CREASE_EDGES = 300000, EDGES_PER_BEND = 200 };
/* The cosine of 5 degrees. */
static const double FLAT = 0.9962;

typedef struct {
    uint32_t ends[2];
    Vector normal;
    bool is_flat;
} Crease;

typedef struct {
    Table places; /* maps the two ends of an edge to its index in `edges`, plus one */
    VECTOR(Crease) edges;
} Creases;

static void add_triangle(Creases *creases, const Mesh *mesh, size_t triangle) {
    Vector corners[3];
    mesh_triangle(mesh, triangle, corners);
    Vector normal = normalised(cross(minus(corners[1], corners[0]), minus(corners[2], corners[0])));
    for (size_t i = 0; i < 3; i++) {
        uint32_t a = mesh->corners.at[3 * triangle + i], b = mesh->corners.at[3 * triangle + (i + 1) % 3];
        Crease crease = {.ends = {MIN(a, b), MAX(a, b)}, .normal = normal};
        size_t *place = table_at(&creases->places, mesh->arena, KEY_OF(crease.ends));
        if (*place) {
            Crease *known = &creases->edges.at[*place - 1];
            known->is_flat = fabs(dot(known->normal, normal)) > FLAT;
        } else {
            PUSH_IN(mesh->arena, creases->edges, crease);
            *place = creases->edges.count;
        }
    }
}

void sketch_mesh(Sketch *sketch, const Mesh *mesh) {
    Creases creases = {0};
    size_t done = 0, bends = 0;
    while (done < mesh_triangle_count(mesh) && creases.edges.count < MAX_CREASE_EDGES)
        add_triangle(&creases, mesh, done++);
    EACH (edge, creases.edges)
        bends += !edge->is_flat;
    bool is_smooth = bends * EDGES_PER_BEND < creases.edges.count; /* then every edge is drawn */
    EACH (edge, creases.edges)
        if (!edge->is_flat || is_smooth)
            sketch_line(sketch, mesh->points.at[edge->ends[0]], mesh->points.at[edge->ends[1]]);
    sketch->is_partial = done < mesh_triangle_count(mesh);
}
