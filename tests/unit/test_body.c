/* Adds edges, faces and whole solids to a body in memory. */
#include "test_body.h"

static Surface *new_surface(TestBody *body, Surface surface) {
    Surface *kept = memcpy(arena_allocate(&body->arena, sizeof surface), &surface, sizeof surface);
    surface_prepare(kept);
    return kept;
}

Axes raised(double height) {
    return (Axes){
        .origin = along(tilted.origin, tilted.z, height), .x = tilted.x, .y = tilted.y, .z = tilted.z};
}

uint32_t add_circle(TestBody *body, double height, double radius) {
    Curve *circle = arena_allocate(&body->arena, sizeof *circle);
    *circle = (Curve){.kind = ELLIPSE, .axes = raised(height), .a = radius, .b = radius};
    curve_prepare(circle);
    PUSH_IN(&body->arena, body->brep.edges, (Segment){circle, 0, TURN});
    return (uint32_t)body->brep.edges.count - 1;
}

void add_face(TestBody *body, Surface surface, bool same_sense, const EdgeUse *uses, size_t count) {
    Face face = {.id = 1, .surface = new_surface(body, surface), .same_sense = same_sense};
    for (size_t i = 0; i < count; i++) {
        Loop loop = {0};
        PUSH_IN(&body->arena, loop.uses, uses[i]);
        PUSH_IN(&body->arena, face.loops, loop);
    }
    PUSH_IN(&body->arena, body->shell.faces, face);
}

void end_shell(TestBody *body) {
    PUSH_IN(&body->arena, body->brep.shells, body->shell);
    body->shell = (Shell){0};
}

void add_cylinder(TestBody *body, Surface side) {
    uint32_t low = add_circle(body, 0, 2), high = add_circle(body, 5, 2);
    add_face(body, side, true, (EdgeUse[]){{low, true}, {high, false}}, 2);
    add_face(body, (Surface){.kind = PLANE, .axes = tilted}, false, &(EdgeUse){low, false}, 1);
    add_face(body, (Surface){.kind = PLANE, .axes = raised(5)}, true, &(EdgeUse){high, true}, 1);
}

void add_block(TestBody *body, Vector size) {
    const Vector arms[] = {times(tilted.x, size.x / 2), times(tilted.y, size.y / 2),
                           times(tilted.z, size.z / 2)};
    for (int side = 0; side < 6; side++) {
        const double sign = side < 3 ? 1 : -1;
        const Vector a = arms[side % 3], b = times(arms[(side + 1) % 3], sign),
                     middle = along(tilted.origin, arms[(side + 2) % 3], sign);
        Face face = {0};
        Loop loop = {0};
        for (int i = 0; i < 4; i++)
            PUSH_IN(&body->arena, loop.corners,
                    along(along(middle, a, i == 0 || i == 3 ? -1 : 1), b, i < 2 ? -1 : 1));
        PUSH_IN(&body->arena, face.loops, loop);
        PUSH_IN(&body->arena, body->shell.faces, face);
    }
}
