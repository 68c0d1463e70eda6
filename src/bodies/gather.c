/* Runs the stage for one file: indexes its records, reads its styles, finds the bodies of each definition,
 * and then has each distinct shape measured once. */
#include "bodies/gather.h"

#include "base/bounds.h"
#include "bodies/finder.h"
#include "bodies/materials.h"
#include "bodies/measuring.h"
#include "bodies/occurrence_colors.h"
#include "bodies/visibility.h"
#include "model/files.h"
#include "model/identity.h"
#include "model/shapes.h"

#include <assert.h>

typedef struct {
    uint64_t ref;
    size_t index;
} BodySortKey;

static int compare_bodies(const void *left, const void *right) {
    const BodySortKey *a = left, *b = right;
    return a->ref != b->ref ? ORDER(a->ref, b->ref) : ORDER(a->index, b->index);
}

/* Sorts the range by the `ref` of each body's shape. Bodies that share a shape keep their order. */
static void sort_bodies(FileBodies *all, BodyRange range, Arena *arena) {
    assert(range.first + range.count <= all->bodies.count);
    size_t count = range.count;
    if (count < 2)
        return;
    Body *bodies = all->bodies.at + range.first,
         *copy = memcpy(arena_allocate(arena, count * sizeof *copy), bodies, count * sizeof *copy);
    BodySortKey *order = arena_allocate(arena, count * sizeof *order);
    for (size_t i = 0; i < count; i++)
        order[i] = (BodySortKey){.ref = all->shapes.at[bodies[i].shape].ref, .index = i};
    qsort(order, count, sizeof *order, compare_bodies);
    for (size_t i = 0; i < count; i++)
        bodies[i] = copy[order[i].index];
}

/* Tells why a part has no bodies. If it has no shape at all, or its shape is in another file, then it is not
 * known to be empty. */
static ShapeGap gap_without_bodies(Query *q, const Record *definition, bool has_representations) {
    RecordList lineage = lineage_of(q, definition);
    bool has_files = attachments_of(q, lineage.at, lineage.count).count;
    return has_files ? SHAPE_IS_ELSEWHERE : has_representations ? NO_GAP : HAS_NO_SHAPE;
}

static BodyRange gather_definition(Finder *finder, const Record *definition, bool has_components, bool askew,
                                   FormsWanted forms) {
    Query *q = finder->q;
    FileBodies *all = finder->found;
    query_reset(q);
    RecordList representations = whole_shape_of(q, definition);
    BodyRange range = find_bodies(finder, definition, representations);
    sort_bodies(all, range, q->arena);
    for (size_t i = 0; i < range.count; i++) {
        const Body *body = &all->bodies.at[range.first + i];
        ShapeRequest *request = &finder->requests.at[body->shape];
        request->shares_stock |= forms == FORMS_OF_PARTS && !has_components && range.count > 1;
        request->needs_hull |= askew || request->shares_stock || !pose_is_square(&body->pose);
    }
    if (range.count)
        assign_body_materials(q, definition, all, range, finder->lasting);
    else if (!has_components)
        range.gap = gap_without_bodies(q, definition, representations.count);
    return range;
}

/* For each definition, whether some placement on the way down to it turns it askew, that is, off the axes. */
static bool *find_askew(const Model *model, const Contents *contents, bool all) {
    bool *askew = allocate_zeroed(contents->definitions.count + 1, sizeof *askew);
    EACH (occurrence, contents->deep_occurrences)
        all |= occurrence->placed;
    const Indexes *order = &model->structure.digraph.order;
    for (size_t rank = order->count; rank--;) {
        size_t index = order->at[rank];
        askew[index] |= all;
        if (index >= model->definitions.count)
            continue;
        const Definition *definition = &contents->definitions.at[index];
        for (size_t i = 0; i < definition->usage_count; i++) {
            const Usage *usage = &contents->usages.at[definition->first_usage + i];
            askew[usage->child] |= askew[index] || !pose_is_square(&usage->pose);
        }
    }
    return askew;
}

static bool refuse_too_many_bodies(const Finder *finder) {
    size_t count = finder->found->bodies.count;
    return count > MAX_FREE_BODIES && count > MAX_REPEAT_RATIO * finder->requests.count &&
           !report_refuse(finder->q->store->report, NOWHERE,
                          "too many parts share the same bodies: listing those in each is past the limit of "
                          "%d entries, or %d for each different body if that is more",
                          MAX_FREE_BODIES, MAX_REPEAT_RATIO);
}

/* Joins each shape's own layers and hiding to what the mappings gave its bodies. */
static void add_own_visibility(FileBodies *all, Arena *arena) {
    EACH (body, all->bodies) {
        const Visibility own = all->shapes.at[body->shape].visibility;
        if (!body->visibility || (!own.is_hidden && !own.layers.count))
            continue;
        Visibility *both = arena_allocate(arena, sizeof *both);
        *both = visibility_within(own, *body->visibility, arena);
        body->visibility = both;
    }
}

FileBodies bodies_gather(Query *q, const Contents *contents, const BodyOptions *options) {
    const RecordList *definitions = &q->model->definitions;
    FileBodies all = {0};
    if (!definitions->count)
        return all;
    assert(contents->definitions.count >= definitions->count);
    Catalog catalog;
    Styles styles;
    catalog_build(&catalog, q->store);
    ElementReader *reader = element_reader_new(&catalog);
    options->points->report = q->store->report;
    styles_read(&styles, &catalog, reader, options->arena);
    color_occurrences(q, contents, &styles, reader, &all, options->arena);

    Finder finder = {.found = &all,
                     .lasting = options->arena,
                     .q = q,
                     .reader = reader,
                     .painter = {.styles = &styles, .reader = reader, .arena = options->arena}};
    bool *askew = find_askew(q->model, contents, options->may_be_askew), refused = false;
    for (size_t i = 0; i < definitions->count && !refused; i++) {
        BodyRange range = gather_definition(
            &finder, definitions->at[i], contents->definitions.at[i].usage_count, askew[i], options->forms);
        PUSH(all.ranges, range);
        refused = refuse_too_many_bodies(&finder) || refuse_too_many_values(q->store, finder.values);
    }
    const ShapeSource source = {.catalog = &catalog,
                                .reader = reader,
                                .styles = &styles,
                                .draws = options->draws,
                                .takes_imprints = options->takes_imprints,
                                .finds_forms = options->forms != NO_FORMS};
    if (!refused)
        measure_shapes(&all, options->points, &source, &finder.requests);
    add_own_visibility(&all, options->arena);

    free(askew);
    finder_free(&finder);
    styles_free(&styles);
    element_reader_free(reader);
    catalog_free(&catalog);
    return all;
}
