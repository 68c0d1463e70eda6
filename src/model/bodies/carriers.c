#include "model/bodies/carriers.h"

#include "base/bounds.h"
#include "model/bodies/splines.h"

/* Edges and faces share them, so each is read once. This is one more than its place in `carriers`, or 0. */
static size_t *known(Loader *loader, const Value *reference, bool is_curve) {
    return loader_note(loader, reference->kind == V_REF ? reference->id : 0,
                       is_curve ? AS_CURVE : AS_SURFACE);
}

static double size_at(Loader *loader, const Element *element, Attribute attribute) {
    double size = load_number(loader, element, element_get(element, attribute));
    if (!(size > 0))
        loader_fail(loader, element->id, "has a radius that is not above zero");
    return size;
}

static void read_curve(Loader *loader, const Element *element, Curve *curve) {
    if (element_is(element, C_LINE)) {
        curve->axes.origin = load_point(loader, element, element_get(element, A_FROM));
        curve->axes.x = load_direction(loader, element, element_get(element, A_DIRECTION));
    } else if (element_is(element, C_SPLINE) || element_is(element, C_POLYLINE)) {
        curve->kind = SPLINE_CURVE;
        curve->controls = load_spline(loader, element, &curve->basis, 1);
    } else if (element_has(element, A_POSITION)) {
        curve->kind = element_is(element, C_HYPERBOLA)  ? HYPERBOLA
                      : element_is(element, C_PARABOLA) ? PARABOLA
                                                        : ELLIPSE;
        curve->axes = load_axes(loader, element);
        curve->a = size_at(loader, element, A_RADIUS);
        curve->b = element_has(element, A_MINOR_RADIUS) ? size_at(loader, element, A_MINOR_RADIUS) : curve->a;
    } else {
        loader_fail_as_unsupported(loader, element);
    }
    if (!loader->failed)
        curve_prepare(curve);
}

/* What is kept for an id: a curve or a surface, and which way it runs. */
typedef struct Carrier {
    bool same_sense;
    Curve *curve;
    Surface *surface;
} Carrier;

static void *new_zeroed(Loader *loader, size_t size) {
    return memset(arena_allocate(loader->arena, size), 0, size);
}

static bool may_go_deeper(Loader *loader, const Element *element, int depth) {
    return depth < MAX_NESTING ||
           loader_fail(loader, element->id, "is defined by itself, or through more than 64 levels");
}

static Carrier curve_carrier(Loader *loader, Element element) {
    Carrier carrier = {true, .curve = new_zeroed(loader, sizeof(Curve))};
    for (int depth = 0; (element_is(&element, C_TRIMMED) || element_is(&element, C_SURFACE_CURVE)) &&
                        may_go_deeper(loader, &element, depth);
         depth++) {
        carrier.same_sense ^= !load_sense(&element, A_SAME_SENSE);
        element = load_at(loader, &element, A_BASIS, C_CURVE);
    }
    read_curve(loader, &element, carrier.curve);
    return carrier;
}

/* Returns whether its normal is the file's. A profile that runs the other way turns that round. */
static bool read_surface(Loader *loader, const Element *element, Surface *surface) {
    bool sense = true;
    if (element_has(element, A_POSITION))
        surface->axes = load_axes(loader, element);
    if (element_is(element, C_CONE)) {
        surface->kind = CONE;
        surface->radius = load_number(loader, element, element_get(element, A_RADIUS));
        if (element_has(element, A_SEMI_ANGLE))
            surface->slope =
                tan(loader->radians * load_number(loader, element, element_get(element, A_SEMI_ANGLE)));
    } else if (element_is(element, C_SPHERE) || element_is(element, C_TORUS)) {
        surface->kind = TORUS;
        surface->minor_radius =
            size_at(loader, element, element_is(element, C_TORUS) ? A_MINOR_RADIUS : A_RADIUS);
        surface->radius = element_is(element, C_TORUS)
                              ? fabs(load_number(loader, element, element_get(element, A_RADIUS)))
                              : 0;
    } else if (element_is(element, C_EXTRUSION) || element_is(element, C_REVOLUTION)) {
        surface->kind = element_is(element, C_EXTRUSION) ? EXTRUSION : REVOLUTION;
        surface->profile = load_curve(loader, element, element_get(element, A_BASIS), &sense);
        if (surface->kind == EXTRUSION)
            surface->axes.z = normalised(load_direction(loader, element, element_get(element, A_DIRECTION)));
    } else if (element_is(element, C_SPLINE)) {
        surface->kind = SPLINE_SURFACE;
        surface->controls = load_spline(loader, element, surface->bases, 2);
    } else if (!element_is(element, C_PLANE)) {
        loader_fail_as_unsupported(loader, element);
    }
    if (!loader->failed)
        surface_prepare(surface);
    return sense;
}

static Carrier surface_carrier(Loader *loader, Element element) {
    Carrier carrier = {true, .surface = new_zeroed(loader, sizeof(Surface))};
    double offset = 0;
    for (int depth = 0; (element_is(&element, C_TRIMMED) || element_is(&element, C_OFFSET)) &&
                        may_go_deeper(loader, &element, depth);
         depth++) {
        if (element_is(&element, C_OFFSET))
            offset += (carrier.same_sense ? 1 : -1) *
                      load_number(loader, &element, element_get(&element, A_RADIUS));
        carrier.same_sense ^= load_sense(&element, A_SAME_SENSE) != load_sense(&element, A_V_SENSE);
        element = load_at(loader, &element, A_BASIS, C_SURFACE);
    }
    bool sense = read_surface(loader, &element, carrier.surface);
    carrier.surface->offset = sense ? offset : -offset;
    carrier.same_sense ^= !sense;
    return carrier;
}

static Carrier load_carrier(Loader *loader, const Element *from, const Value *reference, bool is_curve,
                            bool *sense) {
    size_t place = *known(loader, reference, is_curve);
    if (!place) {
        Carrier fresh = is_curve ? curve_carrier(loader, load(loader, from, reference, C_CURVE))
                                 : surface_carrier(loader, load(loader, from, reference, C_SURFACE));
        PUSH_IN(loader->arena, loader->carriers, fresh);
        place = *known(loader, reference, is_curve) = loader->carriers.count;
    }
    *sense ^= !loader->carriers.at[place - 1].same_sense;
    return loader->failed ? (Carrier){0} : loader->carriers.at[place - 1];
}

const Curve *load_curve(Loader *loader, const Element *from, const Value *reference, bool *sense) {
    return load_carrier(loader, from, reference, true, sense).curve;
}

const Surface *load_surface(Loader *loader, const Element *from, const Value *reference, bool *sense) {
    return load_carrier(loader, from, reference, false, sense).surface;
}
