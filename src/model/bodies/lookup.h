/* Reaching the bodies of an assembly's nodes. */
#pragma once

#include "model/assembly.h"

static inline const Body *node_body(const Assembly *assembly, const Node *node, size_t index) {
    return &assembly->bodies.bodies.at[node->first_body + index];
}

static inline const Form *form_of(const Assembly *assembly, const Body *body) {
    return &assembly->bodies.forms.at[body->form];
}

static inline Paint paint_of_body(const Assembly *assembly, const Body *body) {
    return body->paint.color ? body->paint : form_of(assembly, body)->paint;
}

static inline const Visibility *visibility_of_body(const Assembly *assembly, const Body *body) {
    return body->visibility ? body->visibility : &form_of(assembly, body)->visibility;
}
