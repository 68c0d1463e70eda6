#include "bodies/gather.h"

#include "base/bounds.h"
#include "bodies/finder.h"
#include "bodies/materials.h"
#include "bodies/measuring.h"
#include "bodies/occurrence_colors.h"
#include "bodies/visibility.h"
#include "model/files.h"
#include "model/graph.h"
#include "model/shapes.h"

static int compare_bodies(const void *left, const void *right) {
    return ORDER(((const Position *)left)->id, ((const Position *)right)->id) * 2 +
           ORDER(((const Position *)left)->offset, ((const Position *)right)->offset);
}

/* Into `ref` order; the mappings of one form stay in theirs. */
static void sort_bodies(Bodies *all, const Node *node, Arena *arena) {
    size_t count = node->body_count;
    if (count < 2)
        return;
    Body *bodies = all->bodies.at + node->first_body,
         *copy = memcpy(arena_allocate(arena, count * sizeof *copy), bodies, count * sizeof *copy);
    Position *order = arena_allocate(arena, count * sizeof *order);
    for (size_t i = 0; i < count; i++)
        order[i] = (Position){all->shapes.at[bodies[i].shape].ref, i};
    qsort(order, count, sizeof *order, compare_bodies);
    for (size_t i = 0; i < count; i++)
        bodies[i] = copy[order[i].offset];
}

/* A part with no shape at all, or one in another file, is not known to be empty. */
static void note_missing_shape(Query *q, const Record *definition, Node *node, bool has_representations) {
    RecordList lineage = lineage_of(q, definition);
    bool has_files = attachments_of(q, lineage.at, lineage.count).count;
    node->shape_gap = has_files ? SHAPE_IS_ELSEWHERE : has_representations ? NO_GAP : HAS_NO_SHAPE;
    node->has_unknown_shape |= node->shape_gap != NO_GAP;
}

static void gather_definition(Finder *finder, const Record *definition, Node *node, bool askew) {
    Query *q = finder->q;
    Bodies *all = &finder->assembly->bodies;
    query_reset(q);
    RecordList representations = whole_shape_of(q, definition);
    find_bodies(finder, definition, node, representations);
    sort_bodies(all, node, q->arena);
    for (size_t i = 0; i < node->body_count; i++) {
        const Body *body = &all->bodies.at[node->first_body + i];
        finder->requests.at[body->shape - finder->first_shape].needs_hull |=
            askew || !pose_is_square(&body->pose);
    }
    if (node->body_count)
        assign_body_materials(finder->assembly, q, node, definition);
    else if (!node->usage_count)
        note_missing_shape(q, definition, node, representations.count);
}

/* For each of the file's nodes, whether it is turned askew somewhere on the way down to it. */
static bool *find_askew(const Assembly *assembly, const Model *model, size_t first_node, bool all) {
    bool *askew = allocate_zeroed(assembly->nodes.count - first_node + 1, sizeof *askew);
    EACH (override, assembly->overrides)
        all |= override->placed;
    const Indexes *order = &model->structure.digraph.order;
    for (size_t rank = order->count; rank--;) {
        size_t place = order->at[rank];
        askew[place] |= all;
        for (size_t i = 0;
             place < model->definitions.count && i < assembly->nodes.at[first_node + place].usage_count;
             i++) {
            const Usage *usage = node_usage(assembly, first_node + place, i);
            askew[usage->child - first_node] |= askew[place] || !pose_is_square(&usage->pose);
        }
    }
    return askew;
}

static bool refuse_too_many_bodies(const Finder *finder, size_t first_body) {
    size_t count = finder->assembly->bodies.bodies.count - first_body;
    return count > MAX_FREE_BODIES && count > MAX_REPEAT_RATIO * finder->requests.count &&
           !report_refuse(finder->q->store->report, NOWHERE,
                          "too many parts share the same bodies: listing those in each is past the limit of "
                          "%d entries, or %d for each different body if that is more",
                          MAX_FREE_BODIES, MAX_REPEAT_RATIO);
}

/* A mapped body is also on its own layers, and hidden by itself. */
static void add_own_visibility(Assembly *assembly, size_t first_body) {
    Bodies *all = &assembly->bodies;
    for (size_t i = first_body; i < all->bodies.count; i++) {
        Body *body = &all->bodies.at[i];
        const Visibility own = all->shapes.at[body->shape].visibility;
        if (!body->visibility || (!own.is_hidden && !own.layers.count))
            continue;
        Visibility *both = arena_allocate(&assembly->arena, sizeof *both);
        *both = visibility_within(own, *body->visibility, &assembly->arena);
        body->visibility = both;
    }
}

void bodies_gather(Assembly *assembly, Query *q, bool placed_askew, bool draws) {
    const RecordList *definitions = &q->model->definitions;
    if (!definitions->count)
        return;
    const size_t first_node = assembly->files.at[assembly->files.count - 1].first_node,
                 first_body = assembly->bodies.bodies.count;
    Catalog catalog;
    Styles styles;
    catalog_build(&catalog, q->store);
    ElementReader *reader = element_reader_new(&catalog);
    assembly->bodies.points.report = q->store->report;
    styles_read(&styles, &catalog, reader, &assembly->arena);
    color_occurrences(assembly, q, &styles, reader);
    Finder finder = {.assembly = assembly,
                     .q = q,
                     .reader = reader,
                     .painter = {.styles = &styles, .reader = reader, .arena = &assembly->arena},
                     .first_shape = assembly->bodies.shapes.count};
    bool *askew = find_askew(assembly, q->model, first_node, placed_askew), refused = false;
    for (size_t i = 0; i < definitions->count && !refused; i++) {
        gather_definition(&finder, definitions->at[i], &assembly->nodes.at[first_node + i], askew[i]);
        refused =
            refuse_too_many_bodies(&finder, first_body) || refuse_too_many_values(q->store, finder.values);
    }
    if (!refused)
        measure_shapes(&assembly->bodies,
                      &(ShapeSource){.catalog = &catalog, .reader = reader, .styles = &styles, .draws = draws},
                      &finder.requests);
    add_own_visibility(assembly, first_body);
    free(askew);
    finder_free(&finder);
    styles_free(&styles);
    element_reader_free(reader);
    catalog_free(&catalog);
}
