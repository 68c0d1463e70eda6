/* Says what is known of a body, and how much of it has changed and where. */
#include "changes/body_words.h"

#include "bodies/hulls.h"

/* Changes are near one place if they lie within this share of the body's size. */
static const double NEAR_SHARE = 0.2;
/* The box of a body's edges depends on where the seams of its round faces are, and so has to differ by this
 * share. */
static const double ROUGH_BOX_SHARE = 0.05;

const char *body_words(Arena *arena, const ListedBody *listed) {
    return listed->name.at ? PHRASE(arena, "body '%s'", plain_words(arena, listed->name))
                           : PHRASE(arena, "body at %s", point_words(arena, listed->middle));
}

const char *summary_words(Arena *arena, const BodyShape *shape) {
    const char *words = shape->kind == BODY_WIRE
                            ? "wire"
                            : PHRASE(arena, "%s, %zu face%s", body_kind_name(shape->kind), shape->face_count,
                                     plural_s(shape->face_count));
    return isnan(shape->measures.volume)
               ? words
               : PHRASE(arena, "%s, %s mm³", words,
                        number_words(arena, shape->measures.volume * 1e9, USUAL_DIGITS));
}

static const char *region_words(Arena *arena, const ListedBody *listed, const Box *region) {
    const Box placed = box_placed(region, &listed->body->pose);
    return box_is_empty(region) ? ""
           : box_diagonal(region) < NEAR_SHARE * listed->size
               ? PHRASE(arena, ", near %s", point_words(arena, box_middle(&placed)))
               : PHRASE(arena, ", between %s and %s", point_words(arena, vector_of(placed.low)),
                        point_words(arena, vector_of(placed.high)));
}

/* "shape changed: 12 of 250 surfaces new or altered, near (0, 35, 40) mm" */
static const char *reshaping_words(Arena *arena, const ShapePair *shapes, const ListedBody *listed) {
    const size_t changed = shapes->changed[NEW], count = shapes->match.pieces[NEW].count,
                 gone = shapes->changed[OLD] - MIN(changed, shapes->changed[OLD]);
    const char *kinds = listed->shape->kind == BODY_WIRE ? "curves"
                        : isnan(listed->shape->measures.volume) && listed->shape->kind != BODY_MESH
                            ? "faces and edges"
                            : "surfaces";
    if (!shapes->is_traceable)
        return fabs(shapes->shapes[OLD]->measures.area - listed->shape->measures.area) >
                       ACCURACY * listed->shape->measures.area
                   ? "shape changed; too little has stayed in place to say where"
                   : "shape changed, or only turned";
    if (!changed && !gone)
        return "shape changed within a free-form face or a mesh";
    const char *altered = PHRASE(arena, "%zu of %zu %s new or altered", changed, count, kinds),
               *removed = PHRASE(arena, "%zu of the old %s gone", gone, kinds);
    return PHRASE(arena, "shape changed: %s%s%s%s", changed ? altered : "", changed && gone ? ", " : "",
                  gone ? removed : "", region_words(arena, listed, &shapes->region));
}

/* Of two shapes that cannot be laid on each other. */
static const char *known_difference(Arena *arena, const BodyShape *old, const BodyShape *new) {
    const bool has_other_box = !box_is_empty(&old->rough) && !box_is_empty(&new->rough) &&
                               distance(vector_of(old->rough.low), vector_of(new->rough.low)) +
                                       distance(vector_of(old->rough.high), vector_of(new->rough.high)) >
                                   ROUGH_BOX_SHARE * box_diagonal(&new->rough);
    return old->face_count != new->face_count
               ? PHRASE(arena, "went from %zu faces to %zu", old->face_count, new->face_count)
           : has_other_box ? "the box of its edges changed"
                           : NULL;
}

const char *basis_words(const ShapePair *shapes) {
    const StoredImprint *before = shapes->shapes[OLD]->imprint, *after = shapes->shapes[NEW]->imprint;
    if (!before || !after)
        return "its number of faces";
    if (shapes->verdict == SHAPE_IS_UNKNOWN)
        return "its number of faces and its box";
    return after->has_only_edges ? "its edges" : "its faces, with no volume or holes";
}

const char *shape_words(Arena *arena, const ShapePair *shapes, const ListedBody *const listed[2]) {
    const BodyShape *old = listed[OLD]->shape, *new = listed[NEW]->shape;
    if (shapes->verdict == SHAPE_DIFFERS)
        return reshaping_words(arena, shapes, listed[NEW]);
    if (shapes->verdict == SHAPE_IS_UNKNOWN)
        return known_difference(arena, old, new);
    return old->kind == new->kind ? NULL
                                  : PHRASE(arena, "changed from a %s to a %s", body_kind_name(old->kind),
                                           body_kind_name(new->kind));
}

/* A body has no origin of its own, and turning it about any other point moves its middle. */
const char *body_motion_words(Arena *arena, Motion motion, double slack) {
    if (motion.angle <= slack || motion.distance <= slack)
        return motion_words(arena, motion, slack);
    return PHRASE(arena, "%s, and its middle %s", motion_words(arena, (Motion){.angle = motion.angle}, slack),
                  motion_words(arena, (Motion){.distance = motion.distance}, slack));
}
