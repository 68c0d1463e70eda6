#include "model/placement.h"

#include "model/properties.h"
#include "model/units.h"

enum { MOST_CHILD_RELATIONS = 64 };

/* False if the point or direction is stated but unusable. `*vector` stays null if it is not stated. */
static bool read_vector(Builder *b, const Record *frame, Attribute attribute, double *storage,
                        const double **vector) {
    if (!has(b, frame, attribute))
        return true;
    *vector = storage;
    return coordinates_of(b, follow(b, frame, attribute), storage) &&
           !isnan(storage[0] + storage[1] + storage[2]);
}

/* The frame's origin is in the length unit of `representation`. */
static bool read_frame(Builder *b, const Record *frame, const Record *representation, Pose *pose) {
    double storage[3][3];
    const double *x = NULL, *y = NULL, *z = NULL, *origin = NULL;
    require(b, frame, A_ORIGIN);
    if (!read_vector(b, frame, A_ORIGIN, pose->origin, &origin) || !origin ||
        !read_vector(b, frame, A_X_AXIS, storage[0], &x) ||
        !read_vector(b, frame, A_Y_AXIS, storage[1], &y) || !read_vector(b, frame, A_Z_AXIS, storage[2], &z))
        return false;
    if (!pose_orient(pose, x, y, z)) {
        COMPLAIN(b, D_BAD_PLACEMENT, frame, "%s",
                 "has an axis of zero length, or two parallel ones; the placement is null");
        return false;
    }
    if (fabs(number_at(b, frame, A_SCALE) - 1) > 1e-12) {
        COMPLAIN(b, D_BAD_PLACEMENT, frame, "%s",
                 "scales its component, which a placement cannot show; it is null");
        return false;
    }
    if (origin[0] == 0 && origin[1] == 0 && origin[2] == 0)
        return true;
    Unit unit = context_unit(b, follow(b, representation, A_ITEM_CONTEXT), text_of("length_measure"));
    if (!scale_is(&unit.scale, 0, 1)) {
        COMPLAIN(b, D_BAD_PLACEMENT, frame, "%s",
                 "is in a representation with no usable length unit; the placement is null");
        return false;
    }
    for (int i = 0; i < 3; i++)
        pose->origin[i] = scale_apply(&unit.scale, pose->origin[i]);
    return true;
}

static const Record *frame_at(const Builder *b, const Record *record, Attribute attribute) {
    return FOLLOW_TO(b, record, attribute, "an axis placement", C_AXES, C_OPERATOR);
}

/* A frame in its representation. */
typedef struct {
    const Record *frame, *representation;
} Side;

/* The component lies so that its frame coincides with the parent's. */
static bool align(Builder *b, Side child, Side parent, Pose *pose) {
    Pose own, target;
    if (!read_frame(b, child.frame, child.representation, &own) ||
        !read_frame(b, parent.frame, parent.representation, &target))
        return false;
    own = pose_inverse(&own);
    *pose = pose_compose(&target, &own);
    return true;
}

static RecordList representations_of(Builder *b, const Record *record) {
    RecordList shapes = {0}, list = {0};
    add_shapes(b, &shapes, record);
    EACH (shape, shapes) {
        EACH_LINK (link, b->store, *shape, A_REPRESENTS) {
            const Record *representation = model_peek(b->model, field_at(b, link, A_REPRESENTATION));
            if (representation)
                PUSH_IN(&b->arena, list, representation);
        }
    }
    records_sort_unique(&list);
    return list;
}

static void add_related(Builder *b, RecordList *list, Links relations, Attribute far, size_t most) {
    if (!relations.at || (size_t)(relations.end - relations.at) > most)
        return;
    for (const Record *relation; (relation = links_next(&relations));) {
        const Record *other =
            has(b, relation, A_TRANSFORMATION) ? NULL : model_peek(b->model, field_at(b, relation, far));
        if (other)
            PUSH_IN(&b->arena, *list, other);
    }
}

/* A shape is often spread over representations that are related with no transformation. One with more
 * than `most` relationships is not searched. */
static RecordList spread_shape_of(Builder *b, const Record *definition, size_t most) {
    RecordList list = representations_of(b, definition);
    for (size_t i = 0, own = list.count; i < own; i++) {
        add_related(b, &list, store_links(b->store, list.at[i], A_REP_1), A_REP_2, most);
        add_related(b, &list, store_links(b->store, list.at[i], A_REP_2), A_REP_1, most);
    }
    records_sort_unique(&list);
    return list;
}

static const RecordList *parent_representations(Builder *b, Parent *parent) {
    if (!parent->has_shapes)
        parent->representations = spread_shape_of(b, parent->definition, SIZE_MAX);
    parent->has_shapes = true;
    return &parent->representations;
}

static int includes(const RecordList *list, const Record *record) {
    return records_search(list, record) < list->count;
}

static int holds(const Builder *b, const Record *representation, const Record *item) {
    return store_has_link(b->store, item, A_ITEMS, representation);
}

/* By the standard, rep_1 is the child's, and each transform item lies in the representation of the same
 * number. Exporters turn either round, so the standard's order decides only where nothing else does. */
static bool place_by_relation(Builder *b, Parent *parent, const Record *child, const Record *relation,
                              Pose *pose) {
    const Record *transformation =
        FOLLOW_TO(b, relation, A_TRANSFORMATION, "a transformation", C_ITEM_TRANSFORMATION, C_OPERATOR);
    if (!transformation)
        return false;
    Side one = {.representation = follow(b, relation, A_REP_1)},
         two = {.representation = follow(b, relation, A_REP_2)};
    RecordList own = representations_of(b, child);
    const RecordList *parents = parent_representations(b, parent);
    bool reversed = includes(parents, one.representation) + includes(&own, two.representation) >
                    includes(parents, two.representation) + includes(&own, one.representation);
    if (is(b, transformation, C_OPERATOR)) {
        if (!read_frame(b, transformation, two.representation, pose))
            return false;
        *pose = reversed ? pose_inverse(pose) : *pose;
        return true;
    }
    const Record *first = frame_at(b, transformation, A_FRAME_1),
                 *second = frame_at(b, transformation, A_FRAME_2);
    bool crossed = holds(b, one.representation, second) + holds(b, two.representation, first) >
                   holds(b, one.representation, first) + holds(b, two.representation, second);
    one.frame = crossed ? second : first;
    two.frame = crossed ? first : second;
    return reversed ? align(b, two, one, pose) : align(b, one, two, pose);
}

/* The target is in the units of the parent's own representation; `holder` may have none. */
static bool place_by_mapping(Builder *b, Parent *parent, const Record *item, const Record *holder,
                             Pose *pose) {
    const RecordList *parents = parent_representations(b, parent);
    if (parents->count && !has(b, model_peek(b->model, field_at(b, holder, A_ITEM_CONTEXT)), A_UNITS))
        holder = parents->at[0];
    EACH_LINK (representation, b->store, item, A_ITEMS)
        if (includes(parents, representation))
            holder = representation;
    const Record *map = follow(b, item, A_MAP);
    return align(b, (Side){frame_at(b, map, A_FRAME_1), follow(b, map, A_REPRESENTATION)},
                 (Side){frame_at(b, item, A_FRAME_2), holder}, pose);
}

static int compare_entries(const void *left, const void *right) {
    const Entry *a = left, *b = right;
    return a->key != b->key ? ORDER(a->key, b->key) : ORDER(a->value, b->value);
}

static void index_mappings(Builder *b, Parent *parent) {
    const Model *model = b->model;
    parent->has_mappings = true;
    const RecordList *parents = parent_representations(b, parent);
    EACH (representation, *parents) {
        EACH_MEMBER (member, field_at(b, *representation, A_ITEMS)) {
            const Record *item = model_peek(model, member), *map = follow(b, item, A_MAP);
            if (map)
                PUSH_IN(&b->arena, parent->mappings, (Entry){follow(b, map, A_REPRESENTATION), item});
        }
    }
    SORT(parent->mappings, compare_entries);
    EACH_LINK (usage, b->store, parent->definition, A_RELATING)
        if (model_is_component(model, usage))
            PUSH_IN(&b->arena, parent->children, model_peek(model, field_at(b, usage, A_RELATED)));
    SORT(parent->children, compare_records);
}

static int compare_keys(const void *left, const void *right) {
    return ORDER(((const Entry *)left)->key, ((const Entry *)right)->key);
}

/* Nothing ties such a mapped item to a usage, so it counts only if there is one of each. */
static bool place_by_only_mapping(Builder *b, Parent *parent, const Record *usage, const Record *child,
                                  Pose *pose) {
    if (!parent->has_mappings)
        index_mappings(b, parent);
    const Entries *mappings = &parent->mappings;
    if (!mappings->count || !child)
        return false;
    /* This runs for each usage, and a much-used child may have a relationship for each. */
    RecordList own = spread_shape_of(b, child, MOST_CHILD_RELATIONS);
    const Entry *match = NULL;
    bool several = false;
    EACH (representation, own) {
        const Entry *found = bsearch(&(Entry){.key = *representation}, mappings->at, mappings->count,
                                     sizeof *found, compare_keys);
        if (!found)
            continue;
        several |= match || (found > mappings->at && found[-1].key == found->key) ||
                   (found + 1 < mappings->at + mappings->count && found[1].key == found->key);
        match = found;
    }
    if (!match)
        return false;
    const RecordList *children = &parent->children;
    size_t at = records_search(children, child);
    if (several || (at > 0 && children->at[at - 1] == child) ||
        (at + 1 < children->count && children->at[at + 1] == child)) {
        COMPLAIN(b, D_BAD_PLACEMENT, usage, "%s",
                 "is not tied to any one of its assembly's mapped items; its placement is null");
        return false;
    }
    return place_by_mapping(b, parent, match->value, NULL, pose);
}

static const Record *mapped_item_in(const Builder *b, const Record *representation) {
    EACH_MEMBER (member, field_at(b, representation, A_ITEMS)) {
        const Record *item = follow_field(b, member, A_ITEMS);
        if (is(b, item, C_MAPPED_ITEM))
            return item;
    }
    return NULL;
}

bool place_component(Builder *b, Parent *parent, const Record *usage, const Record *child, Pose *pose) {
    RecordList shapes = {0};
    add_shapes(b, &shapes, usage);
    EACH (shape, shapes) {
        EACH_LINK (placed, b->store, *shape, A_PLACES) {
            const Record *relation = follow(b, placed, A_SHAPE_RELATION);
            if (!relation || has(b, relation, A_TRANSFORMATION))
                return place_by_relation(b, parent, child, relation, pose);
        }
    }
    EACH (shape, shapes) {
        EACH_LINK (link, b->store, *shape == usage ? NULL : *shape, A_REPRESENTS) {
            const Record *holder = follow(b, link, A_REPRESENTATION), *item = mapped_item_in(b, holder);
            if (item)
                return place_by_mapping(b, parent, item, holder, pose);
        }
    }
    return place_by_only_mapping(b, parent, usage, child, pose);
}
