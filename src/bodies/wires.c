/* Builds a Brep from a wireframe or a geometric set, by walking its nested lists down to curves, points and
 * surfaces. Endless curves and surfaces are construction geometry, and are left out. */
#include "bodies/wires.h"

#include "base/bounds.h"
#include "bodies/curves.h"
#include "bodies/surfaces.h"
#include "bodies/topology.h"
#include "model/element_links.h"

#include <assert.h>

/* What a new element adds to the allowance of reads. Repeats add nothing, which bounds the work that shared
 * records can cause. */
enum { READS_PER_ELEMENT = 20 };

static bool may_enter(Loader *loader, const Element *element, int depth) {
    if (!(*loader_note(loader, element->id, ROLE_LOOP))++)
        loader->reads +=
            READS_PER_ELEMENT + (int64_t)load_list(loader, element, element_members(element))->count;
    return depth < MAX_NESTING
               ? !loader->failed
               : loader_fail(loader, element->id, "is defined by itself, or through more than 64 levels");
}

/* An endless curve is a construction line. Returns whether an edge was added. */
static bool add_curve(Loader *loader, Brep *brep, const Element *from, const Value *reference) {
    Segment segment = load_segment(loader, load_curve(loader, from, reference));
    if (segment.curve)
        PUSH_IN(loader->arena, brep->edges, segment);
    return segment.curve;
}

static void add_boundary(Loader *loader, Brep *brep, Loop *loop, const Element *curve, bool forward,
                         int depth) {
    if (!may_enter(loader, curve, depth))
        return;
    if (!element_is(curve, C_COMPOSITE)) {
        if (add_curve(loader, brep, curve, &(Value){.kind = V_REF, .id = curve->id}))
            PUSH_IN(loader->arena, loop->uses,
                    (EdgeUse){.edge = (uint32_t)brep->edges.count - 1, .forward = forward});
        else
            loader_fail(loader, curve->id, "bounds a surface, but has no ends");
    }
    const Value *segments = load_list(loader, curve, element_get(curve, A_SEGMENTS));
    EACH_VALUE (member, segments) {
        const Element segment = load(loader, curve, member, C_SEGMENT),
                      parent = load_at(loader, &segment, A_BASIS_CURVE, C_CURVE);
        add_boundary(loader, brep, loop, &parent, forward == load_sense(&segment, A_SAME_SENSE), depth + 1);
    }
}

/* An endless surface, such as a bare plane or cylinder, is a datum or a construction surface. */
static void add_surface(Loader *loader, Brep *brep, const Element *element) {
    Face face = {.id = element->id, .same_sense = true};
    face.surface =
        load_surface(loader, element, &(Value){.kind = V_REF, .id = element->id}, &face.same_sense);
    const Value *boundaries = load_list(loader, element, element_get(element, A_BOUNDARIES));
    if (element_has(element, A_IMPLICIT_OUTER) && load_sense(element, A_IMPLICIT_OUTER))
        loader_fail(loader, element->id, "has no outer boundary of its own, which is not supported");
    EACH_VALUE (member, boundaries) {
        const Element boundary = load(loader, element, member, C_CURVE);
        Loop loop = {0};
        add_boundary(loader, brep, &loop, &boundary, true, 0);
        PUSH_IN(loader->arena, face.loops, loop);
    }
    Surface trimmed = face.surface ? *face.surface : (Surface){0};
    if (loader->failed || !surface_trim(&trimmed) ||
        isfinite(trimmed.ranges[0].high + trimmed.ranges[1].high))
        brep_add_sheet(brep, loader->arena, face);
}

static void add_element(Loader *loader, Brep *brep, const Element *element, int depth) {
    const Value *stated = element_members(element), *parts = load_list(loader, element, stated);
    const Value self = {.kind = V_REF, .id = element->id};
    if (!may_enter(loader, element, depth))
        return;
    if (stated->kind != V_NULL) {
        EACH_VALUE (member, parts) {
            Element part = load(loader, element, member, C_ANY);
            if (!loader->failed)
                add_element(loader, brep, &part, depth + 1);
        }
    } else if (element_is(element, C_SEGMENT) || element_is(element, C_SURFACE_CURVE) ||
               (element_is(element, C_EDGE) && element_has(element, A_UNORIENTED))) {
        Element basis = load(loader, element, element_basis(element), C_ANY);
        add_element(loader, brep, &basis, depth + 1);
    } else if (element_is(element, C_EDGE)) {
        load_edge(loader, brep, element, &self);
    } else if (element_is(element, C_CURVE)) {
        add_curve(loader, brep, element, &self);
    } else if (element_is(element, C_POINT)) {
        PUSH_IN(loader->arena, brep->points, load_point(loader, element, &self));
    } else if (element_is(element, C_SURFACE) && !element_is(element, C_PLANE)) {
        add_surface(loader, brep, element);
    } else if (!element_is(element, C_PLACEMENT) && !element_is(element, C_PLANE)) {
        loader_fail_as_unsupported(loader, element);
    }
}

/* Keeps only the edges that bound faces. Here each such edge is used by just one loop. */
static void drop_wires(Loader *loader, Brep *brep) {
    const Brep all = *brep;
    *brep = (Brep){.shells = all.shells};
    EACH (shell, brep->shells) {
        assert(shell->faces.count == 1);
        EACH (loop, shell->faces.at->loops) {
            EACH (use, loop->uses) {
                PUSH_IN(loader->arena, brep->edges, all.edges.at[use->edge]);
                use->edge = (uint32_t)brep->edges.count - 1;
            }
        }
    }
}

Brep load_wire(Loader *loader, const Element *body) {
    Brep brep = {0};
    add_element(loader, &brep, body, 0);
    if (brep.shells.count)
        drop_wires(loader, &brep);
    return brep;
}
