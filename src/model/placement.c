/* Reads the three ways in which a file places a component: a relationship between representations with a
 * transformation, a mapped item, and AP239's template instance. Most come down to two frames, one in the
 * child and one in the parent, which are to coincide. */
#include "model/placement.h"

#include "model/graph.h"
#include "model/shapes.h"
#include "model/units/units.h"

enum { MAX_CHILD_RELATIONS = 64 };
/* A scale that differs from 1 by less than this is 1, written with rounding. */
static const double NO_SCALE = 1e-12;

/* False if the point or direction is stated but unusable. `*vector` stays null if it is not stated. */
static bool read_vector(Query *q, Field field, Attribute attribute, double *storage, const double **vector) {
    if (field_kind(field) == F_NONE)
        return true;
    *vector = storage;
    return coordinates_of(q, follow_field(q, field, attribute), storage) &&
           !isnan(storage[0] + storage[1] + storage[2]);
}

/* Reads whichever of the x, y and z axes are stated, as attributes or in AP239's matrix. */
static bool read_axes(Query *q, const Record *frame, double storage[3][3], const double *axes[3]) {
    static const Attribute attributes[] = {A_X_AXIS, A_Y_AXIS, A_Z_AXIS};
    size_t count = 0;
    EACH_MEMBER (member, field_at(q, frame, A_MATRIX)) {
        if (count < 3 && !read_vector(q, member, A_MATRIX, storage[count], &axes[count]))
            return false;
        count++;
    }
    for (size_t i = 0; i < 3; i++)
        if (!read_vector(q, field_at(q, frame, attributes[i]), attributes[i], storage[i], &axes[i]))
            return false;
    const double *x = axes[0], *y = axes[1];
    if (q->model->arm && x && y && !axes[2]) {
        for (size_t i = 0; i < 3; i++)
            storage[2][i] = x[(i + 1) % 3] * y[(i + 2) % 3] - x[(i + 2) % 3] * y[(i + 1) % 3];
        axes[2] = storage[2];
    }
    return true;
}

static bool scales(const Query *q, const Record *frame) {
    return fabs(number_at(q, frame, A_SCALE) - 1) > NO_SCALE;
}

/* In an axis placement, an axis that is left out follows from the others. In a transformation operator it
 * does not: in three dimensions a missing y is the direction nearest to +y, even if that mirrors. In two
 * dimensions, a missing x follows from y. */
static bool orient(const Query *q, const Record *frame, const double *axes[3], Pose *pose) {
    const double *y = axes[1], from_y[] = {y ? y[1] : 0, y ? -y[0] : 0, 0};
    if (!pose_orient(pose, !axes[0] && y && is(q, frame, C_OPERATOR_2D) ? from_y : axes[0], y, axes[2]))
        return false;
    bool mirrors = !y && is(q, frame, C_OPERATOR_3D) && pose->y[1] < -FLOAT_NOISE;
    for (int i = 0; mirrors && i < 3; i++)
        pose->y[i] = 0 - pose->y[i];
    return true;
}

bool read_frame(Query *q, const Record *frame, const Record *representation, Pose *pose) {
    double storage[3][3];
    const double *axes[3] = {NULL}, *origin = NULL;
    require(q, frame, A_ORIGIN);
    if (!read_vector(q, field_at(q, frame, A_ORIGIN), A_ORIGIN, pose->origin, &origin) || !origin ||
        !read_axes(q, frame, storage, axes))
        return false;
    if (!orient(q, frame, axes, pose)) {
        COMPLAIN(q, D_BAD_PLACEMENT, frame, "%s",
                 "has an axis of zero length, or two parallel ones; the placement is null");
        return false;
    }
    if (scales(q, frame)) {
        COMPLAIN(q, D_BAD_PLACEMENT, frame, "%s",
                 "scales its component, which a placement cannot show; it is null");
        return false;
    }
    if (origin[0] == 0 && origin[1] == 0 && origin[2] == 0)
        return true;
    Unit unit = context_unit(q, follow(q, representation, A_ITEM_CONTEXT), text_of("length_measure"));
    if (!scale_is(&unit.scale, 0, 1)) {
        COMPLAIN(q, D_BAD_PLACEMENT, frame, "%s",
                 "is in a representation with no usable length unit; the placement is null");
        return false;
    }
    for (int i = 0; i < 3; i++)
        pose->origin[i] = scale_apply(&unit.scale, pose->origin[i]);
    return true;
}

static const Record *frame_at(const Query *q, const Record *record, Attribute attribute) {
    return FOLLOW_TO(q, record, attribute, "an axis placement", C_AXES, C_OPERATOR);
}

/* A frame in its representation. */
typedef struct {
    const Record *frame, *representation;
} FrameInShape;

/* The component lies so that its frame coincides with the parent's. */
static bool align(Query *q, FrameInShape child, FrameInShape parent, Pose *pose) {
    Pose own, target;
    if (!read_frame(q, child.frame, child.representation, &own) ||
        !read_frame(q, parent.frame, parent.representation, &target))
        return false;
    own = pose_inverse(&own);
    *pose = pose_compose(&target, &own);
    return true;
}

static void add_related(Query *q, RecordList *list, Links relations, Attribute far, size_t max_relations) {
    if (links_count(relations) > max_relations)
        return;
    for (const Record *relation; (relation = links_next(&relations));) {
        const Record *other = has(q, relation, A_TRANSFORMATION) ? NULL : peek(q, relation, far);
        if (other)
            PUSH_IN(q->arena, *list, other);
    }
}

/* The representations of a definition's shape, and those directly related to them with no transformation, as
 * a shape is often spread over several. A representation with more than `max_relations` relationships is not
 * searched. */
static RecordList spread_shape_of(Query *q, const Record *definition, size_t max_relations) {
    RecordList list = shape_representations_of(q, definition);
    for (size_t i = 0, own = list.count; i < own; i++) {
        add_related(q, &list, store_links(q->store, list.at[i], A_REP_1), A_REP_2, max_relations);
        add_related(q, &list, store_links(q->store, list.at[i], A_REP_2), A_REP_1, max_relations);
    }
    records_sort_unique(&list);
    return list;
}

static const RecordList *parent_representations(Query *q, Parent *parent) {
    if (!parent->has_shapes) {
        Arena *outer = q->arena;
        q->arena = &q->lasting;
        parent->representations = spread_shape_of(q, parent->definition, SIZE_MAX);
        parent->has_shapes = true;
        q->arena = outer;
    }
    return &parent->representations;
}

static int includes(const RecordList *list, const Record *record) {
    return records_search(list, record) < list->count;
}

static int holds(const Query *q, const Record *representation, const Record *item) {
    return store_has_link(q->store, item, A_ITEMS, representation);
}

/* By the standard, transform_item_1 lies in rep_1 and transform_item_2 in rep_2. Exporters swap them, so the
 * standard's order decides only where the representations' lists of items do not. */
bool place_across(Query *q, const Record *relation, bool reversed, Pose *pose) {
    const Record *transformation =
        FOLLOW_TO(q, relation, A_TRANSFORMATION, "a transformation", C_ITEM_TRANSFORMATION, C_OPERATOR);
    if (!transformation)
        return false;
    FrameInShape one = {.representation = follow(q, relation, A_REP_1)},
                 two = {.representation = follow(q, relation, A_REP_2)};
    if (is(q, transformation, C_OPERATOR)) {
        if (!read_frame(q, transformation, two.representation, pose))
            return false;
        *pose = reversed ? pose_inverse(pose) : *pose;
        return true;
    }
    const Record *first = frame_at(q, transformation, A_FRAME_1),
                 *second = frame_at(q, transformation, A_FRAME_2);
    bool crossed = holds(q, one.representation, second) + holds(q, two.representation, first) >
                   holds(q, one.representation, first) + holds(q, two.representation, second);
    one.frame = crossed ? second : first;
    two.frame = crossed ? first : second;
    return reversed ? align(q, two, one, pose) : align(q, one, two, pose);
}

/* By the standard rep_1 is the child's representation, but exporters swap that too. */
static bool place_by_relation(Query *q, Parent *parent, const Record *child, const Record *relation,
                              Pose *pose) {
    const Record *one = peek(q, relation, A_REP_1), *two = peek(q, relation, A_REP_2),
                 *move = peek(q, relation, A_TRANSFORMATION);
    RecordList own = shape_representations_of(q, child);
    const RecordList *parents = parent_representations(q, parent);
    bool reversed =
             includes(parents, one) + includes(&own, two) > includes(parents, two) + includes(&own, one),
         placed = place_across(q, relation, reversed, pose);
    parent->scales_a_component |= !placed && (scales(q, move) || scales(q, peek(q, move, A_FRAME_1)) ||
                                              scales(q, peek(q, move, A_FRAME_2)));
    return placed;
}

bool place_mapped_item(Query *q, const Record *item, const Record *container, Pose *pose) {
    const Record *map = follow(q, item, A_MAP);
    return align(q,
                 (FrameInShape){.frame = frame_at(q, map, A_FRAME_1),
                                .representation = follow(q, map, A_REPRESENTATION)},
                 (FrameInShape){.frame = frame_at(q, item, A_FRAME_2), .representation = container}, pose);
}

/* The mapping's target is in the units of the parent's own representation, since `container` may have no
 * units. */
static bool place_by_mapping(Query *q, Parent *parent, const Record *item, const Record *container,
                             Pose *pose) {
    const RecordList *parents = parent_representations(q, parent);
    if (parents->count && !has(q, peek(q, container, A_ITEM_CONTEXT), A_UNITS))
        container = parents->at[0];
    EACH_LINK (representation, q->store, item, A_ITEMS)
        if (includes(parents, representation))
            container = representation;
    parent->scales_a_component |= scales(q, peek(q, item, A_FRAME_2));
    return place_mapped_item(q, item, container, pose);
}

static void index_mappings(Query *q, Parent *parent) {
    const Model *model = q->model;
    parent->has_mappings = true;
    const RecordList *parents = parent_representations(q, parent);
    EACH (representation, *parents) {
        EACH_MEMBER (member, field_at(q, *representation, A_ITEMS)) {
            const Record *item = model_peek(model, member), *map = follow(q, item, A_MAP);
            if (map)
                PUSH_IN(&q->lasting, parent->mappings, (RecordPair){follow(q, map, A_REPRESENTATION), item});
        }
    }
    SORT(parent->mappings, compare_pairs);
    Edges edges = edges_of(model, parent->definition);
    EACH (edge, edges)
        PUSH_IN(&q->lasting, parent->children, edge->child);
    SORT(parent->children, compare_records);
}

static int compare_keys(const void *left, const void *right) {
    return ORDER(((const RecordPair *)left)->first, ((const RecordPair *)right)->first);
}

/* Places a child by a mapped item in the parent's shape. Nothing ties such an item to a usage, so it counts
 * only if the child has one usage and one mapped item. Returns `otherwise` if no item maps the child. */
static bool place_by_only_mapping(Query *q, Parent *parent, const Record *usage, const Record *child,
                                  Pose *pose, bool otherwise) {
    if (!parent->has_mappings)
        index_mappings(q, parent);
    const RecordPairs *mappings = &parent->mappings;
    if (!mappings->count || !child)
        return otherwise;
    /* This runs for each usage, and a much-used child may have a relationship for each. */
    RecordList own = spread_shape_of(q, child, MAX_CHILD_RELATIONS);
    const RecordPair *match = NULL;
    bool several = false;
    EACH (representation, own) {
        const RecordPair *found = bsearch(&(RecordPair){.first = *representation}, mappings->at,
                                          mappings->count, sizeof *found, compare_keys);
        if (!found)
            continue;
        several |= match || (found > mappings->at && found[-1].first == found->first) ||
                   (found + 1 < mappings->at + mappings->count && found[1].first == found->first);
        match = found;
    }
    if (!match)
        return otherwise;
    const RecordList *children = &parent->children;
    size_t at = records_search(children, child);
    if (several || (at > 0 && children->at[at - 1] == child) ||
        (at + 1 < children->count && children->at[at + 1] == child)) {
        COMPLAIN(q, D_BAD_PLACEMENT, usage, "%s",
                 "is not tied to any one of its assembly's mapped items; its placement is null");
        return false;
    }
    return place_by_mapping(q, parent, match->second, NULL, pose);
}

static const Record *mapped_item_in(const Query *q, const Record *representation) {
    EACH_MEMBER (member, field_at(q, representation, A_ITEMS)) {
        const Record *item = follow_field(q, member, A_ITEMS);
        if (is(q, item, C_MAPPED_ITEM))
            return item;
    }
    return NULL;
}

/* AP239 places a model as an instance of a template. An instance with no source frame is placed by its
 * transformation alone. */
static bool place_by_instance(Query *q, const Record *inclusion, Pose *pose) {
    const Record *instance = follow(q, inclusion, A_INSTANCE);
    FrameInShape parent = {.frame = frame_at(q, instance, A_FRAME_2),
                           .representation = follow(q, inclusion, A_REP_2)};
    if (!has(q, instance, A_FRAME_1))
        return read_frame(q, parent.frame, parent.representation, pose);
    return align(q,
                 (FrameInShape){.frame = frame_at(q, instance, A_FRAME_1),
                                .representation = follow(q, instance, A_REP_1)},
                 parent, pose);
}

/* Gathers the placements that the file gives for one usage. The first is taken, and any that differs is
 * reported. */
typedef struct {
    const Record *usage, *first;
    bool placed;
    Pose pose;
} Placing;

static void offer(Query *q, Placing *placing, const Record *source, bool placed, const Pose *pose) {
    if (!placing->first) {
        *placing = (Placing){.usage = placing->usage, .first = source, .placed = placed, .pose = *pose};
    } else if (placed && placing->placed && !pose_is_near(pose, &placing->pose)) {
        COMPLAIN(q, D_CONFLICTING_VALUES, source,
                 "places #%" PRIu64 " elsewhere than #%" PRIu64 ", which is taken", placing->usage->id,
                 placing->first->id);
    }
}

/* Returns whether the shape is related to the parent's without a transformation. */
static bool offer_placements(Query *q, Parent *parent, const Record *child, const Record *shape,
                             Placing *placing) {
    bool untransformed = false;
    Pose pose = IDENTITY_POSE;
    EACH_LINK (placed, q->store, shape, A_PLACES) {
        const Record *relation = follow(q, placed, A_SHAPE_RELATION);
        if (q->model->arm)
            offer(q, placing, placed, place_by_instance(q, placed, &pose), &pose);
        else if (!relation || has(q, relation, A_TRANSFORMATION))
            offer(q, placing, placed, place_by_relation(q, parent, child, relation, &pose), &pose);
        else
            untransformed = true;
    }
    EACH_LINK (link, q->store, shape == placing->usage ? NULL : shape, A_REPRESENTS) {
        const Record *container = follow(q, link, A_REPRESENTATION), *item = mapped_item_in(q, container);
        if (item)
            offer(q, placing, link, place_by_mapping(q, parent, item, container, &pose), &pose);
    }
    return untransformed;
}

bool place_component(Query *q, Parent *parent, const Record *usage, const Record *child, Pose *pose) {
    if (is(q, usage, C_MAPPED_ITEM))
        return place_by_mapping(q, parent, usage, NULL, pose);
    RecordList shapes = {0};
    Placing placing = {.usage = usage};
    bool untransformed = false;
    add_shapes(q, &shapes, usage);
    EACH (shape, shapes)
        untransformed |= offer_placements(q, parent, child, *shape, &placing);
    *pose = placing.first ? placing.pose : IDENTITY_POSE;
    if (placing.first)
        return placing.placed;
    return is(q, usage, C_HIGHER_USAGE) ? untransformed
                                        : place_by_only_mapping(q, parent, usage, child, pose, untransformed);
}
