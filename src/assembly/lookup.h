/* Reaching the bodies of an assembly's nodes. */
#pragma once

#include "assembly/assembly.h"
#include "bodies/body.h"

static inline const Body *node_body(const Assembly *assembly, const Node *node, size_t index) {
    return &assembly->bodies.bodies.at[node->first_body + index];
}

static inline const BodyShape *shape_of_body(const Assembly *assembly, const Body *body) {
    return &assembly->bodies.shapes.at[body->shape];
}

/* Null if the body has no volume. */
static inline const BodyForm *form_of_body(const Assembly *assembly, const Body *body) {
    return body->placed ? shape_of_body(assembly, body)->form : NULL;
}

/* The measured box or, failing that, the box of the edges. */
static inline const Box *known_box(const BodyShape *shape) {
    return box_is_empty(&shape->measures.box) ? &shape->rough : &shape->measures.box;
}

/* False only for a wire that is known to be empty. */
static inline bool shape_has_extent(const BodyShape *shape) {
    return shape->kind != BODY_WIRE || !box_is_empty(&shape->measures.box) || shape->is_faulty;
}

/* The colour of the mapping that places the body wins over the colour of its shape. */
static inline Paint paint_of_body(const Assembly *assembly, const Body *body) {
    return body->paint.color ? body->paint : shape_of_body(assembly, body)->paint;
}

static inline const Visibility *visibility_of_body(const Assembly *assembly, const Body *body) {
    return body->visibility ? body->visibility : &shape_of_body(assembly, body)->visibility;
}
