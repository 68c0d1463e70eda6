#include "model/bodies/wires.h"

#include "base/bounds.h"
#include "model/bodies/carriers.h"
#include "model/bodies/topology.h"

/* A point is preferred, since exporters disagree on the unit of an angle. */
static double load_trim(Loader *loader, const Element *trimmed, Attribute attribute, const Curve *curve) {
    const Value *choices = load_list(loader, trimmed, element_get(trimmed, attribute));
    EACH_VALUE (choice, choices)
        if (choice->kind == V_REF)
            return curve_project(curve, load_point(loader, trimmed, choice));
    double t = load_number(loader, trimmed, choices->count ? choices + 1 : choices);
    return curve->kind == ELLIPSE ? t * loader->radians : range_wrap(&curve->range, t);
}

static void add_curve(Loader *loader, Brep *brep, const Element *element) {
    bool forward = true;
    const Curve *curve = load_curve(loader, element, &(Value){V_REF, .id = element->id}, &forward);
    if (curve && element_is(element, C_TRIMMED)) {
        double from = load_trim(loader, element, A_FROM, curve), to = load_trim(loader, element, A_TO, curve);
        PUSH_IN(loader->arena, brep->edges, segment_between(curve, from, to, forward));
    } else if (curve && isfinite(curve->range.high)) {
        PUSH_IN(loader->arena, brep->edges, (Segment){curve, curve->range.low, curve->range.high});
    }
}

/* Only a spline has bounds of its own that are not too hard to find. */
static void add_surface(Loader *loader, Brep *brep, const Element *element) {
    Face face = {element->id, .same_sense = true};
    Shell shell = {0};
    if (!element_is(element, C_SPLINE))
        loader_fail_as_unsupported(loader, element);
    face.surface = load_surface(loader, element, &(Value){V_REF, .id = element->id}, &face.same_sense);
    PUSH_IN(loader->arena, shell.faces, face);
    PUSH_IN(loader->arena, brep->shells, shell);
}

static void add_element(Loader *loader, Brep *brep, const Element *element, int depth) {
    const Value *parts = load_list(loader, element, element_get(element, A_PARTS)),
                self = {V_REF, .id = element->id};
    if (!(*loader_note(loader, element->id, AS_LOOP))++)
        loader->reads += 20 + (int64_t)parts->count;
    if (depth == MAX_NESTING) {
        loader_fail(loader, element->id, "is defined by itself, or through more than 64 levels");
    } else if (element_has(element, A_PARTS)) {
        EACH_VALUE (member, parts) {
            Element part = load(loader, element, member, C_ANY);
            if (!loader->failed)
                add_element(loader, brep, &part, depth + 1);
        }
    } else if (element_is(element, C_SEGMENT) || element_is(element, C_SURFACE_CURVE) ||
               (element_is(element, C_EDGE) && element_has(element, A_BASIS))) {
        Element basis = load_at(loader, element, A_BASIS, C_ANY);
        add_element(loader, brep, &basis, depth + 1);
    } else if (element_is(element, C_EDGE)) {
        load_edge(loader, brep, element, &self);
    } else if (element_is(element, C_CURVE)) {
        add_curve(loader, brep, element);
    } else if (element_is(element, C_POINT)) {
        PUSH_IN(loader->arena, brep->points, load_point(loader, element, &self));
    } else if (element_is(element, C_SURFACE) &&
               !element_is(element, C_PLANE)) { /* a bare plane is a datum */
        add_surface(loader, brep, element);
    } else if (!element_is(element, C_PLACEMENT) && !element_is(element, C_PLANE)) {
        loader_fail_as_unsupported(loader, element);
    }
}

Brep load_wire(Loader *loader, const Element *body, bool *is_sheet) {
    Brep brep = {0};
    add_element(loader, &brep, body, 0);
    *is_sheet = brep.shells.count;
    return brep;
}
