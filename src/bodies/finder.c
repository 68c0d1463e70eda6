/* Walks down from a definition's representations to the items that are bodies. A mapped item, or a
 * relationship with a transformation, leads to a level with a frame of its own; on the way back up, the
 * bodies found there are moved into the frame above. Each distinct item gets one ShapeRequest, however often
 * it is placed. */
#include "bodies/finder.h"

#include "base/bounds.h"
#include "bodies/topology.h"
#include "bodies/visibility.h"
#include "model/placement.h"
#include "model/shapes.h"
#include "model/units/units.h"

#include <assert.h>

/* Work is counted in values read. Noting a face, or looking at a relationship, takes about as long as reading
 * this many values. */
enum { VALUES_PER_NOTED_FACE = 5, VALUES_PER_RELATION = 2 };
enum { MAX_ITEM_VISITS = 20 * MAX_BODIES, MAX_FINDER_READS = 10 * MAX_BODIES };

typedef enum { OTHER_ITEM, BODY_ITEM, SHELL_ITEM, FACE_ITEM, SURFACE_ITEM, SET_ITEM } ItemRole;

typedef struct ShapeItem {
    ItemRole role;
    uint32_t request; /* one more than the index of its ShapeRequest, or 0 */
} ShapeItem;

/* One level of the walk: representations that share a frame, and the level from which they were reached. */
typedef struct ShapeLevel {
    RecordList representations; /* sorted */
    const struct ShapeLevel *above;
    int depth;
    Table seen; /* item ids, as an item in several representations is still one body */
    ShapeRequests fragments;
} ShapeLevel;

/* The size in SI of the representation's unit for `measure`; `fallback` if that is no multiple of `base`. */
static double factor_of(Query *q, const Record *representation, const char *measure, size_t base,
                        double fallback) {
    Unit unit = context_unit(q, peek(q, representation, A_ITEM_CONTEXT), text_of(measure));
    return scale_is_only(&unit.scale, base, 1) ? (double)unit.scale.factor : fallback;
}

static ItemRole role_by(const Classes *classes) {
    if (is_fragment(classes))
        return classes_have(classes, C_SHELL)  ? SHELL_ITEM
               : classes_have(classes, C_FACE) ? FACE_ITEM
                                               : SURFACE_ITEM;
    return classes_have(classes, C_MESH_SET) ? SET_ITEM : is_body(classes) ? BODY_ITEM : OTHER_ITEM;
}

/* An item that cannot be read may well be a body. */
static ItemRole read_role(Finder *self, uint64_t id) {
    const Record *record = store_find(self->q->store, id);
    if (record)
        return role_by(&record_type(self->q->store, record)->classes);
    Element element;
    Arena mark = *self->q->arena;
    bool unreadable = element_read(self->reader, id, self->q->arena, &element);
    arena_release(self->q->arena, mark);
    return unreadable ? BODY_ITEM : role_by(&element.classes);
}

/* What is known of the item with that id. The pointer is valid until the next call. */
static ShapeItem *item_of(Finder *self, uint64_t id) {
    size_t *place = table_at(&self->places, &self->arena, KEY_OF(id));
    if (!*place) {
        PUSH(self->items, (ShapeItem){.role = read_role(self, id)});
        *place = self->items.count;
    }
    return &self->items.at[*place - 1];
}

static void add_body(Finder *self, ShapeRequest request) {
    FileBodies *all = self->found;
    ShapeItem *item = item_of(self, request.id);
    if (!item->request) {
        PUSH(self->requests, request);
        PUSH(all->shapes, (BodyShape){.ref = request.id, .measures = NO_MEASURES, .rough = EMPTY_BOX});
        item->request = (uint32_t)self->requests.count;
    }
    PUSH(all->bodies, (Body){.shape = item->request - 1,
                             .placed = true,
                             .pose = IDENTITY_POSE,
                             .paint = NO_PAINT,
                             .density = NAN});
    self->range.count++;
}

static bool is_within_limits(Finder *self, int depth) {
    self->values++;
    self->is_past_limit |=
        depth >= MAX_NESTING || self->range.count >= MAX_BODIES || self->visits++ >= MAX_ITEM_VISITS;
    if (!self->is_past_limit)
        return true;
    COMPLAIN(
        self->q, D_NOT_MEASURED, self->definition,
        "has a shape that maps itself, or is past the limit of %d bodies or %d levels, and gets no totals",
        MAX_BODIES, MAX_NESTING);
    self->range.is_incomplete = true;
    return false;
}

/* Moves the bodies from index `first` on into the frame above. `pose` is null if the placement is not
 * known. */
static void move_bodies(Finder *self, size_t first, const Pose *pose) {
    const FileBodies *all = self->found;
    assert(first <= all->bodies.count);
    for (Body *body = all->bodies.at + first; body < all->bodies.at + all->bodies.count; body++) {
        body->placed &= pose != NULL;
        body->pose = pose ? pose_compose(pose, &body->pose) : body->pose;
    }
}

/* The bodies from `first` on take the colour, the layers and the hiding of the item that holds them. */
static void style_bodies(Finder *self, size_t first, uint64_t item, uint64_t representation) {
    const FileBodies *all = self->found;
    Arena *arena = self->lasting;
    const Paint paint = paint_of(&self->painter, item);
    const Visibility outer = visibility_of(self->painter.styles, item, representation, arena), *inner = NULL;
    Visibility *both = NULL;
    for (Body *body = all->bodies.at + first; body < all->bodies.at + all->bodies.count; body++) {
        body->paint = paint.color ? paint : body->paint;
        if (!outer.is_hidden && !outer.layers.count)
            continue;
        if (!both || body->visibility != inner) {
            inner = body->visibility;
            both = arena_allocate(arena, sizeof *both);
            *both = inner ? visibility_within(*inner, outer, arena) : outer;
        }
        body->visibility = both;
    }
}

static Pose pose_of_axes(Axes axes, double metres) {
    Pose pose;
    for (int i = 0; i < 3; i++) {
        pose.origin[i] = coordinate(axes.origin, i) * metres;
        pose.x[i] = coordinate(axes.x, i);
        pose.y[i] = coordinate(axes.y, i);
        pose.z[i] = coordinate(axes.z, i);
    }
    return pose;
}

static void add_level(Finder *self, const ShapeLevel *above, RecordList representations, Attribute inward);
static void add_item(Finder *self, ShapeLevel *level, ShapeRequest request, int depth);

/* Adds the bodies of a mapped item, which places a copy of another representation. At the top level, a
 * mapping of another definition's shape is a component and adds none. The mapping's target may be any item: a
 * circuit board maps the cross-section of a track onto a curve. Such a file is valid, though its target is no
 * placement. */
static void add_mapped(Finder *self, const ShapeLevel *level, const Record *item, const Record *container) {
    Query *q = self->q;
    const Record *mapped = follow(q, follow(q, item, A_MAP), A_REPRESENTATION),
                 *owner = shape_owner_of(q, mapped, self->definition);
    if ((!level->depth && owner && owner != self->definition) || is(q, mapped, C_DRAUGHTING))
        return;
    self->range.is_incomplete |= !mapped;
    if (!mapped)
        return;
    const size_t first = self->found->bodies.count;
    RecordList start = {0};
    PUSH_IN(q->arena, start, mapped);
    add_level(self, level, with_related(q, owner ? owner : self->definition, start), A_REP_1);
    if (first == self->found->bodies.count)
        return;
    const Record *target = peek(q, item, A_FRAME_2);
    Pose pose = IDENTITY_POSE;
    bool placed = (!target || is(q, target, C_AXES) || is(q, target, C_OPERATOR)) &&
                  place_mapped_item(q, item, container, &pose);
    if (!placed)
        COMPLAIN(q, D_NOT_MEASURED, item, "%s",
                 "cannot be placed, so the bodies that it maps are not measured");
    move_bodies(self, first, placed ? &pose : NULL);
    style_bodies(self, first, item->id, container->id);
}

/* Adds the bodies in a tessellated_geometric_set. Most such sets hold only the lines of annotations, and add
 * no body. */
static void add_set(Finder *self, ShapeLevel *level, ShapeRequest request, int depth) {
    Loader loader = {.reader = self->reader, .arena = self->q->arena, .reads = MAX_FINDER_READS};
    const Element set = load_id(&loader, request.id, C_ANY);
    const Value *children = load_list(&loader, &set, element_get(&set, A_MESH_CHILDREN));
    const size_t first = self->found->bodies.count;
    ShapeRequest child = request;
    bool may_hold_bodies = false;
    self->values += set.value_count;
    EACH_VALUE (member, children) {
        may_hold_bodies |= member->kind == V_REF && item_of(self, member->id)->role != OTHER_ITEM;
        child.id = member->id;
        bool is_new =
            member->kind == V_REF &&
            (element_has(&set, A_POSITION) || !(*table_at(&level->seen, self->q->arena, KEY_OF(child.id)))++);
        if (is_new && is_within_limits(self, depth))
            add_item(self, level, child, depth + 1);
    }
    item_of(self, request.id)->role = may_hold_bodies ? SET_ITEM : OTHER_ITEM;
    if (first == self->found->bodies.count)
        return;
    if (element_has(&set, A_POSITION)) {
        const Pose pose = pose_of_axes(load_axes(&loader, &set), request.metres);
        move_bodies(self, first, loader.failed || !pose_is_finite(&pose) ? NULL : &pose);
    }
    if (loader.failed)
        COMPLAIN(self->q, D_NOT_MEASURED, self->definition, "has bodies that cannot be placed, as %s",
                 loader.fault);
    style_bodies(self, first, request.id, request.representation);
}

static void add_item(Finder *self, ShapeLevel *level, ShapeRequest request, int depth) {
    const ItemRole role = item_of(self, request.id)->role;
    if (role == BODY_ITEM)
        add_body(self, request);
    else if (role == SET_ITEM)
        add_set(self, level, request, depth);
    else if (role != OTHER_ITEM)
        PUSH_IN(self->q->arena, level->fragments, request);
}

/* Notes the shells and the faces of a body in `parts`, and if `with_surfaces` the surfaces of those faces. */
static void note_parts(Finder *self, Table *parts, uint64_t id, bool with_surfaces) {
    Arena scratch = {0};
    Loader loader = {.reader = self->reader, .arena = &scratch, .reads = MAX_FINDER_READS};
    const Element body = load_id(&loader, id, C_ANY);
    const FaceRefs faces = load_face_refs(&loader, &body);
    EACH (ref, faces) {
        const Arena mark = scratch;
        const Element face = with_surfaces ? load_id(&loader, ref->face, C_ANY) : (Element){0};
        const Value *surface = element_get(&face, A_GEOMETRY);
        const uint64_t ids[] = {ref->shell, ref->face, surface->kind == V_REF ? surface->id : ref->face};
        for (size_t i = 0; i < COUNT(ids); i++)
            *table_at(parts, self->q->arena, KEY_OF(ids[i])) = 1;
        arena_release(&scratch, mark);
    }
    self->visits += faces.count;
    self->values += loader.values + VALUES_PER_NOTED_FACE * faces.count;
    arena_free(&scratch);
}

/* Adds the shells, faces and surfaces that are no part of another body. A representation often lists some
 * faces of a solid again, to give them a name or a tolerance. */
static void add_fragments(Finder *self, const ShapeLevel *level, const Ids *bodies) {
    static const ItemRole largest_first[] = {SHELL_ITEM, FACE_ITEM, SURFACE_ITEM};
    Table parts = {0};
    bool with_surfaces = false;
    EACH (request, level->fragments)
        with_surfaces |= item_of(self, request->id)->role == SURFACE_ITEM;
    EACH (body, *bodies)
        note_parts(self, &parts, *body, with_surfaces);
    for (size_t i = 0; i < COUNT(largest_first); i++) {
        EACH (request, level->fragments) {
            if (item_of(self, request->id)->role != largest_first[i] ||
                table_get(&parts, KEY_OF(request->id)) || !is_within_limits(self, level->depth))
                continue;
            add_body(self, *request);
            note_parts(self, &parts, request->id, with_surfaces);
        }
    }
}

static bool is_on_the_way(const ShapeLevel *level, const Record *representation) {
    for (; level; level = level->above)
        if (records_search(&level->representations, representation) < level->representations.count)
            return true;
    return false;
}

/* Adds the bodies of the representations that a transformation places in `representation`. Unless they belong
 * to a component, they are part of this shape. */
static void add_transformed(Finder *self, const ShapeLevel *level, const Record *representation,
                            Attribute inward) {
    Query *q = self->q;
    assert(inward == A_REP_1 || inward == A_REP_2);
    RecordList relations = {0};
    const Attribute outward = inward == A_REP_1 ? A_REP_2 : A_REP_1;
    add_free_transformations(q, &relations, representation, outward);
    self->values += VALUES_PER_RELATION * links_count(store_links(q->store, representation, outward));
    EACH (relation, relations) {
        assert(*relation);
        if (is_on_the_way(level, peek(q, *relation, inward)) || !is_within_limits(self, level->depth))
            continue;
        const Arena mark = *q->arena;
        const size_t first = self->found->bodies.count;
        add_level(self, level, unowned_shape_at(q, *relation, inward), inward);
        if (first < self->found->bodies.count) {
            Pose pose = IDENTITY_POSE;
            bool placed = place_across(q, *relation, inward == A_REP_2, &pose);
            if (!placed)
                COMPLAIN(q, D_NOT_MEASURED, *relation, "%s",
                         "cannot be placed, so the bodies that it relates are not measured");
            move_bodies(self, first, placed ? &pose : NULL);
        }
        arena_release(q->arena, mark);
    }
}

/* Adds to `bodies` the items that are bodies. False once a limit is passed. */
static bool add_items(Finder *self, ShapeLevel *level, const Record *representation, Ids *bodies) {
    Query *q = self->q;
    ShapeRequest request = {.representation = representation->id,
                            .metres = factor_of(q, representation, "length_measure", SI_METRE, NAN),
                            .radians = factor_of(q, representation, "plane_angle_measure", SI_RADIAN, 1)};
    EACH_MEMBER (member, field_at(q, representation, A_ITEMS)) {
        const Record *item = model_peek(q->model, member);
        request.id = field_kind(member) == F_REF ? field_id(member) : 0;
        if (field_kind(member) != F_REF || is(q, item, C_AXES) ||
            (*table_at(&level->seen, q->arena, KEY_OF(request.id)))++)
            continue;
        if (!is_within_limits(self, level->depth))
            return false;
        if (is(q, item, C_MAPPED_ITEM)) {
            const Arena mark = *q->arena;
            add_mapped(self, level, item, representation);
            arena_release(q->arena, mark);
            continue;
        }
        add_item(self, level, request, level->depth);
        if (item_of(self, request.id)->role == BODY_ITEM)
            PUSH_IN(q->arena, *bodies, request.id);
    }
    return true;
}

/* `inward` is the end of a relationship that leads down to the next level. At the top it is A_NONE, as either
 * end may lead down. */
static void add_level(Finder *self, const ShapeLevel *above, RecordList representations, Attribute inward) {
    ShapeLevel level = {
        .representations = representations, .above = above, .depth = above ? above->depth + 1 : 0};
    Ids bodies = {0};
    EACH (representation, representations) {
        if (!add_items(self, &level, *representation, &bodies))
            return;
        if (inward != A_REP_2)
            add_transformed(self, &level, *representation, A_REP_1);
        if (inward != A_REP_1)
            add_transformed(self, &level, *representation, A_REP_2);
    }
    if (level.fragments.count)
        add_fragments(self, &level, &bodies);
}

BodyRange find_bodies(Finder *finder, const Record *definition, RecordList representations) {
    finder->definition = definition;
    finder->range = (BodyRange){.first = (uint32_t)finder->found->bodies.count};
    finder->visits = 0;
    finder->is_past_limit = false;
    add_level(finder, NULL, representations, A_NONE);
    return finder->range;
}

void finder_free(Finder *finder) {
    free(finder->requests.at);
    free(finder->items.at);
    arena_free(&finder->arena);
    arena_free(&finder->painter.scratch);
}
