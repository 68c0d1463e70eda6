#include "model/bodies/gather.h"

#include "base/bounds.h"
#include "base/pool.h"
#include "model/bodies/forms.h"
#include "model/bodies/hulls.h"
#include "model/bodies/materials.h"
#include "model/bodies/occurrence_colors.h"
#include "model/files.h"
#include "model/graph.h"
#include "model/placement.h"
#include "model/shapes.h"
#include "model/units.h"

typedef struct {
    Assembly *assembly;
    Query *q;
    ElementReader *reader;
    Styles styles;
    Painter painter;
    size_t first_form;
    bool draws;
    VECTOR(FormRequest) requests;
    Table forms; /* for an item, one more than its place in `requests`; or NO_BODY */
    Arena arena;
    /* Of the definition under way. */
    const Record *definition;
    Node *node;
    bool askew;
    size_t visits;
} Gathering;

static const size_t NO_BODY = SIZE_MAX;

static double factor_of(Query *q, const Record *representation, const char *measure, size_t base,
                        double fallback) {
    Unit unit = context_unit(q, peek(q, representation, A_ITEM_CONTEXT), text_of(measure));
    return scale_is_only(&unit.scale, base, 1) ? (double)unit.scale.factor : fallback;
}

/* An item that cannot be read may well be a body. */
static bool may_be_body(Gathering *self, uint64_t id) {
    const Record *record = store_find(self->q->store, id);
    if (record)
        return is_body(&record_type(self->q->store, record)->classes);
    Element element;
    Arena mark = *self->q->arena;
    bool unreadable = element_read(self->reader, id, self->q->arena, &element);
    arena_release(self->q->arena, mark);
    return unreadable || is_body(&element.classes);
}

static void add_body(Gathering *self, FormRequest request, Body body) {
    size_t *place = table_at(&self->forms, &self->arena, KEY_OF(request.id));
    if (!*place && may_be_body(self, request.id)) {
        PUSH(self->requests, request);
        PUSH(self->assembly->bodies.forms, (Form){request.id});
        *place = self->requests.count;
    }
    if (!*place || *place == NO_BODY) {
        *place = NO_BODY;
        return;
    }
    self->requests.at[*place - 1].needs_hull |= self->askew || !pose_is_square(&body.pose);
    body.form = (uint32_t)(self->first_form + *place - 1);
    PUSH(self->assembly->bodies.bodies, body);
    self->node->body_count++;
}

static void add_representations(Gathering *self, RecordList representations, Body body, int depth);

/* At the top, a mapping of another definition's shape is a component. */
static void add_mapped(Gathering *self, const Record *item, const Record *container, Body body, int depth) {
    Query *q = self->q;
    const Record *mapped = follow(q, follow(q, item, A_MAP), A_REPRESENTATION),
                 *owner = shape_owner_of(q, mapped, self->definition);
    if ((!depth && owner && owner != self->definition) || is(q, mapped, C_DRAUGHTING))
        return;
    self->node->has_unknown_shape |= !mapped;
    if (!mapped)
        return;
    Pose pose = IDENTITY_POSE;
    Paint paint = paint_of(&self->painter, item->id);
    if (!place_mapped_item(q, item, container, &pose)) {
        COMPLAIN(q, D_NOT_MEASURED, item, "%s",
                 "cannot be placed, so the bodies that it maps are not measured");
        body.placed = false;
    }
    body.pose = pose_compose(&body.pose, &pose);
    body.paint = body.paint.color ? body.paint : paint;
    RecordList start = {0};
    PUSH_IN(q->arena, start, mapped);
    add_representations(self, with_related(q, owner ? owner : self->definition, start), body, depth + 1);
}

static bool is_within_limits(Gathering *self, int depth) {
    if (depth < MAX_NESTING && self->node->body_count < MAX_BODIES &&
        self->visits++ < 20 * (size_t)MAX_BODIES)
        return true;
    COMPLAIN(
        self->q, D_NOT_MEASURED, self->definition,
        "has a shape that maps itself, or is past the limit of %d bodies or %d levels, and gets no totals",
        MAX_BODIES, MAX_NESTING);
    self->node->has_unknown_shape = true;
    self->visits = SIZE_MAX / 2;
    return false;
}

/* An item that several of them hold is one body. */
static void add_representations(Gathering *self, RecordList representations, Body body, int depth) {
    Query *q = self->q;
    Table seen = {0};
    EACH (representation, representations) {
        FormRequest request = {.representation = (*representation)->id,
                               .metres = factor_of(q, *representation, "length_measure", SI_METRE, NAN),
                               .radians = factor_of(q, *representation, "plane_angle_measure", SI_RADIAN, 1)};
        EACH_MEMBER (member, field_at(q, *representation, A_ITEMS)) {
            const Record *item = model_peek(q->model, member);
            request.id = field_kind(member) == F_REF ? field_id(member) : 0;
            if (field_kind(member) != F_REF || is(q, item, C_AXES) ||
                (*table_at(&seen, q->arena, KEY_OF(request.id)))++)
                continue;
            if (!is_within_limits(self, depth))
                return;
            Arena mark = *q->arena;
            if (is(q, item, C_MAPPED_ITEM))
                add_mapped(self, item, *representation, body, depth);
            else
                add_body(self, request, body);
            arena_release(q->arena, mark);
        }
    }
}

static int compare_bodies(const void *left, const void *right) {
    return ORDER(((const Position *)left)->id, ((const Position *)right)->id) * 2 +
           ORDER(((const Position *)left)->offset, ((const Position *)right)->offset);
}

/* Into `ref` order; the mappings of one form stay in theirs. */
static void sort_bodies(Gathering *self) {
    Bodies *all = &self->assembly->bodies;
    size_t count = self->node->body_count;
    if (count < 2)
        return;
    Body *bodies = all->bodies.at + self->node->first_body,
         *copy = memcpy(arena_allocate(self->q->arena, count * sizeof *copy), bodies, count * sizeof *copy);
    Position *order = arena_allocate(self->q->arena, count * sizeof *order);
    for (size_t i = 0; i < count; i++)
        order[i] = (Position){all->forms.at[bodies[i].form].ref, i};
    qsort(order, count, sizeof *order, compare_bodies);
    for (size_t i = 0; i < count; i++)
        bodies[i] = copy[order[i].offset];
}

static bool has_files(Query *q, const RecordList *lineage) {
    return attachments_of(q, lineage->at, lineage->count).count;
}

/* A part with no shape at all, or one in another file, is not known to be empty. */
static void find_bodies(Gathering *self) {
    Query *q = self->q;
    Node *node = self->node;
    query_reset(q);
    RecordList representations = whole_shape_of(q, self->definition);
    node->first_body = self->assembly->bodies.bodies.count;
    self->visits = 0;
    add_representations(self, representations,
                        (Body){.placed = true, .pose = IDENTITY_POSE, .paint = NO_PAINT, .density = NAN}, 0);
    sort_bodies(self);
    if (node->body_count) {
        assign_body_materials(self->assembly, q, node, self->definition);
    } else if (!node->usage_count) {
        RecordList lineage = lineage_of(q, self->definition);
        node->has_unknown_shape |= !representations.count || has_files(q, &lineage);
    }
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

typedef struct {
    const Gathering *all;
    const Catalog *catalog;
    atomic_size_t taken;
    pthread_mutex_t lock; /* for appending to the bodies' spill and arenas */
} Measuring;

static void keep_points(Measuring *shared, FormReader *reader, Form *form, double metres) {
    Spill *spill = &shared->all->assembly->bodies.points;
    pthread_mutex_lock(&shared->lock);
    if (reader->hull.count && !box_is_empty(&form->measures.box))
        form->hull = hull_store(spill, &reader->hull, metres, &form->measures.box);
    if (reader->lines.count) {
        reader->drawing.bytes =
            (Stored){spill_append(spill, reader->lines.at, reader->lines.count), reader->lines.count};
        form->drawing =
            memcpy(arena_allocate(reader->arena, sizeof(Drawing)), &reader->drawing, sizeof(Drawing));
    }
    pthread_mutex_unlock(&shared->lock);
}

static void measure_forms(void *context, size_t seat) {
    Measuring *shared = context;
    const Gathering *all = shared->all;
    Bodies *bodies = &all->assembly->bodies;
    Arena arena = {0};
    FormReader reader = {all->q->store, &all->styles,
                         seat ? element_reader_new(shared->catalog) : all->reader, &arena, all->draws};
    for (size_t i; (i = shared->taken++) < all->requests.count;) {
        progress_show(seat ? NULL : all->q->store->source->progress, "measuring", i, all->requests.count);
        Form form = form_read(&reader, &all->requests.at[i]);
        keep_points(shared, &reader, &form, all->requests.at[i].metres);
        bodies->forms.at[all->first_form + i] = form;
    }
    pthread_mutex_lock(&shared->lock);
    PUSH(bodies->arenas, arena);
    pthread_mutex_unlock(&shared->lock);
    if (seat)
        element_reader_free(reader.reader);
    arena_free(&reader.scratch);
    free(reader.hull.at);
    free(reader.lines.at);
}

void bodies_gather(Assembly *assembly, Query *q, bool placed_askew, bool draws) {
    const RecordList *definitions = &q->model->definitions;
    if (!definitions->count)
        return;
    size_t first_node = assembly->files.at[assembly->files.count - 1].first_node;
    Catalog catalog;
    catalog_build(&catalog, q->store);
    Gathering self = {assembly, q, element_reader_new(&catalog), .first_form = assembly->bodies.forms.count,
                      draws};
    assembly->bodies.points.report = q->store->report;
    styles_read(&self.styles, &catalog, self.reader, &assembly->arena);
    self.painter = (Painter){&self.styles, self.reader, &assembly->arena};
    color_occurrences(assembly, q, &self.styles, self.reader);
    bool *askew = find_askew(assembly, q->model, first_node, placed_askew);
    for (size_t i = 0; i < definitions->count; i++) {
        self.definition = definitions->at[i];
        self.node = &assembly->nodes.at[first_node + i];
        self.askew = askew[i];
        find_bodies(&self);
    }
    pool_share(measure_forms, &(Measuring){&self, &catalog, .lock = PTHREAD_MUTEX_INITIALIZER},
               self.requests.count);
    free(askew);
    free(self.requests.at);
    arena_free(&self.arena);
    arena_free(&self.painter.scratch);
    styles_free(&self.styles);
    element_reader_free(self.reader);
    catalog_free(&catalog);
}
