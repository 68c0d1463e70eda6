/* Turns surface records into the plain surfaces of `geometry`. A cylinder is a cone of no slope, and a sphere
 * is a torus whose major radius is 0. An offset or trimmed surface is a copy of its basis with the offset or
 * the trims added. */
#include "bodies/surfaces.h"

#include "bodies/curves.h"
#include "bodies/splines.h"

static const Interval UNKNOWN_TRIMS = {NAN, NAN};

/* A surface as the file uses it. */
typedef struct {
    Surface surface;
    bool same_sense;
    double units[2]; /* the factors for the file's u and v; NaN where those do not carry over */
} SurfaceUse;

static const void *make_surface(Loader *loader, const Element *element);

static const SurfaceUse *load_use(Loader *loader, const Element *from, const Value *reference) {
    return load_once(loader, from, reference, C_SURFACE, ROLE_SURFACE, make_surface);
}

/* The inner sheet of a torus that cuts itself is named by select_outer, or by a negative radius. */
static void read_torus(Loader *loader, const Element *element, SurfaceUse *use) {
    Surface *torus = &use->surface;
    torus->kind = TORUS;
    torus->minor_radius =
        load_size(loader, element, element_is(element, C_TORUS) ? A_MINOR_RADIUS : A_RADIUS);
    double radius =
        element_is(element, C_TORUS) ? load_number(loader, element, element_get(element, A_MAJOR_RADIUS)) : 0;
    bool is_inner =
        (radius < 0 || !load_sense(element, A_SELECT_OUTER)) && fabs(radius) < torus->minor_radius;
    torus->radius = is_inner ? -fabs(radius) : fabs(radius);
    use->units[0] = loader->radians;
    use->units[1] = is_inner ? NAN : loader->radians;
}

/* Most faces have edges and need no trims. So a fault in the trims does not fail the loader: it gives
 * UNKNOWN_TRIMS, which matters only to a face that needs them. */
static Interval trims_of_profile(const Loader *loader, const CurveUse *profile) {
    Loader trial = *loader;
    const Segment segment = load_segment(&trial, profile);
    return segment.curve ? (Interval){MIN(segment.from, segment.to), MAX(segment.from, segment.to)}
                         : UNKNOWN_TRIMS;
}

/* Reads a surface of extrusion or revolution. A profile that runs against its plain curve turns the normal
 * round. */
static void read_sweep(Loader *loader, const Element *element, SurfaceUse *use) {
    Surface *surface = &use->surface;
    const CurveUse *profile = load_curve(loader, element, element_get(element, A_SWEPT_CURVE));
    if (!profile)
        return;
    const int along_profile = element_is(element, C_REVOLUTION);
    surface->kind = along_profile ? REVOLUTION : EXTRUSION;
    surface->profile = profile->curve;
    use->same_sense = profile->same_sense;
    use->units[along_profile] = profile->trimmed ? NAN : parameter_unit(loader, profile->curve);
    if (surface->kind == EXTRUSION) {
        Vector sweep = load_direction(loader, element, element_get(element, A_DIRECTION));
        surface->axes.z = normalised(sweep);
        use->units[1] = length(sweep);
    } else {
        use->units[0] = loader->radians;
        surface->trims[1] = profile->trimmed ? trims_of_profile(loader, profile) : surface->trims[1];
    }
}

static void read_surface(Loader *loader, const Element *element, SurfaceUse *use) {
    Surface *surface = &use->surface;
    *use = (SurfaceUse){.same_sense = true, .units = {1, 1}};
    if (element_has(element, A_POSITION))
        surface->axes = load_axes(loader, element);
    if (element_is(element, C_CONE)) {
        surface->kind = CONE;
        surface->radius = load_number(loader, element, element_get(element, A_RADIUS));
        if (element_has(element, A_SEMI_ANGLE))
            surface->slope =
                tan(loader->radians * load_number(loader, element, element_get(element, A_SEMI_ANGLE)));
        use->units[0] = loader->radians;
    } else if (element_is(element, C_SPHERE) || element_is(element, C_TORUS)) {
        read_torus(loader, element, use);
    } else if (element_is(element, C_EXTRUSION) || element_is(element, C_REVOLUTION)) {
        read_sweep(loader, element, use);
    } else if (element_is(element, C_SPLINE)) {
        surface->kind = SPLINE_SURFACE;
        surface->controls = load_spline(loader, element, surface->bases, 2);
    } else if (!element_is(element, C_PLANE)) {
        loader_fail_as_unsupported(loader, element);
    }
    if (!loader->failed)
        surface_prepare(surface);
}

/* The offset of a cone is another cone, whose tip is not the offset of the first one's tip. */
static void add_offset(SurfaceUse *use, double distance) {
    Surface *surface = &use->surface;
    const double offset = use->same_sense ? distance : -distance, cosine = 1 / hypot(1, surface->slope);
    if (surface->kind == CONE) {
        surface->radius += offset * cosine;
        surface->axes.origin =
            along(surface->axes.origin, surface->axes.z, -offset * cosine * surface->slope);
    } else {
        surface->offset += offset;
    }
}

static Interval read_trims(Loader *loader, const Element *element, const SurfaceUse *use, int axis) {
    const Range *range = &use->surface.ranges[axis];
    const Value *from = element_get(element, axis ? A_V_FROM : A_FROM),
                *to = element_get(element, axis ? A_V_TO : A_TO);
    if (from->kind != V_REAL || to->kind != V_REAL || isnan(use->units[axis]))
        return UNKNOWN_TRIMS;
    Interval ends = {from->real * use->units[axis], to->real * use->units[axis]};
    if (range->periodic)
        ends.high =
            ends.low + span_between(loader, range, ends, load_sense(element, axis ? A_V_SENSE : A_SAME_SENSE),
                                    !range->knots);
    const Interval trims = {MIN(ends.low, ends.high), MAX(ends.low, ends.high)};
    const double slack = ACCURACY * (trims.high - trims.low);
    bool may_wrap = range->periodic && use->surface.kind != SPLINE_SURFACE,
         fits = may_wrap || (trims.low >= range->low - slack && trims.high <= range->high + slack);
    return fits && trims.low < trims.high && isfinite(slack) ? trims : UNKNOWN_TRIMS;
}

/* By the standard the parameters of a trimmed surface start again from 0, but exporters do not keep to that,
 * so they become unknown. A surface that is bounded by curves has no trims that a face could use. */
static void add_trims(Loader *loader, const Element *element, SurfaceUse *use) {
    for (int axis = 0; axis < 2; axis++) {
        use->surface.trims[axis] = read_trims(loader, element, use, axis);
        use->units[axis] = element_is(element, C_CURVE_BOUNDED) ? use->units[axis] : NAN;
    }
    use->same_sense ^= load_sense(element, A_SAME_SENSE) != load_sense(element, A_V_SENSE);
}

static const void *make_surface(Loader *loader, const Element *element) {
    SurfaceUse *use = arena_allocate(loader->arena, sizeof *use);
    if (!element_is(element, C_TRIMMED) && !element_is(element, C_OFFSET)) {
        read_surface(loader, element, use);
        return use;
    }
    const SurfaceUse *basis = load_use(loader, element, element_get(element, A_BASIS_SURFACE));
    if (!basis)
        return NULL;
    *use = *basis;
    if (element_is(element, C_OFFSET))
        add_offset(use, load_number(loader, element, element_get(element, A_OFFSET_DISTANCE)));
    else
        add_trims(loader, element, use);
    return use;
}

const Surface *load_surface(Loader *loader, const Element *from, const Value *reference, bool *sense) {
    const SurfaceUse *use = load_use(loader, from, reference);
    *sense ^= use && !use->same_sense;
    return use ? &use->surface : NULL;
}
