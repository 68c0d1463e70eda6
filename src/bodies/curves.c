/* Turns curve records into the plain curves of `geometry`. A trimmed curve becomes a chain of CurveUses that
 * ends at a plain curve, and its trims are worked out only when a segment is asked for. */
#include "bodies/curves.h"

#include "bodies/splines.h"

#include <assert.h>

/* Trims that are a period apart to within this share are a whole turn: 6.2832 and 6.283 both are. */
static const double WHOLE_TURN = 1e-4;
/* No exporter writes an angle of over two turns. In a file of radians, it is in degrees. */
static const double MAX_TURNS = 2, DEGREES_IN_A_TURN = 360;

double load_size(Loader *loader, const Element *element, Attribute attribute) {
    double size = load_number(loader, element, element_get(element, attribute));
    if (!(size > 0))
        loader_fail(loader, element->id, "has a radius that is not above zero");
    return size;
}

/* A parabola opens along -x if its focal distance is negative. */
static void read_conic(Loader *loader, const Element *element, Curve *curve) {
    curve->kind = element_is(element, C_HYPERBOLA)  ? HYPERBOLA
                  : element_is(element, C_PARABOLA) ? PARABOLA
                                                    : ELLIPSE;
    curve->axes = load_axes(loader, element);
    const Attribute size = curve->kind == PARABOLA         ? A_FOCAL_DISTANCE
                           : element_is(element, C_CIRCLE) ? A_RADIUS
                                                           : A_SEMI_AXIS_1;
    curve->a = load_number(loader, element, element_get(element, size));
    if (curve->kind != PARABOLA || curve->a == 0)
        load_size(loader, element, size);
    curve->b = element_has(element, A_SEMI_AXIS_2) ? load_size(loader, element, A_SEMI_AXIS_2) : curve->a;
}

static const Curve *read_curve(Loader *loader, const Element *element) {
    Curve *curve = arena_allocate_zeroed(loader->arena, 1, sizeof *curve);
    if (element_is(element, C_LINE)) {
        curve->axes.origin = load_point(loader, element, element_get(element, A_LINE_POINT));
        curve->axes.x = load_direction(loader, element, element_get(element, A_DIRECTION));
    } else if (element_is(element, C_SPLINE) || element_is(element, C_POLYLINE)) {
        curve->kind = SPLINE_CURVE;
        curve->controls = load_spline(loader, element, &curve->basis, 1);
    } else if (element_has(element, A_POSITION)) {
        read_conic(loader, element, curve);
    } else {
        loader_fail_as_unsupported(loader, element);
    }
    if (!loader->failed) {
        curve_prepare(curve);
        curve_index(curve, loader->arena);
    }
    return curve;
}

static const void *make_curve(Loader *loader, const Element *element) {
    if (element_is(element, C_SURFACE_CURVE))
        return load_curve(loader, element, element_get(element, A_BASIS_CURVE));
    CurveUse *use = arena_allocate_zeroed(loader->arena, 1, sizeof *use);
    if (!element_is(element, C_TRIMMED)) {
        *use = (CurveUse){.curve = read_curve(loader, element), .same_sense = true};
        return use;
    }
    const CurveUse *basis = load_curve(loader, element, element_get(element, A_BASIS_CURVE));
    if (basis)
        *use = (CurveUse){
            .curve = basis->curve,
            .same_sense = basis->same_sense == load_sense(element, A_SAME_SENSE),
            .basis = basis,
            .trimmed = memcpy(arena_allocate(loader->arena, sizeof *element), element, sizeof *element)};
    return use;
}

const CurveUse *load_curve(Loader *loader, const Element *from, const Value *reference) {
    return load_once(loader, from, reference, C_CURVE, ROLE_CURVE, make_curve);
}

double parameter_unit(const Loader *loader, const Curve *curve) {
    return curve->kind == ELLIPSE ? loader->radians : 1;
}

/* A stretch that goes on past a whole turn covers the whole curve. */
double span_between(const Loader *loader, const Range *range, Interval ends, bool forward, bool are_angles) {
    const double period = range_period(range), sense = forward ? 1 : -1,
                 span = sense * (ends.high - ends.low);
    if (are_angles && loader->radians == 1 && MAX(fabs(ends.low), fabs(ends.high)) > MAX_TURNS * TURN)
        return fabs(span) >= (1 - WHOLE_TURN) * DEGREES_IN_A_TURN ? sense * period : NAN;
    const double rest = span - period * floor(span / period);
    bool is_whole =
        span >= period || fabs(fabs(span) - period) < WHOLE_TURN * period || rest < FLOAT_NOISE * period;
    return sense * (is_whole ? period : rest);
}

/* One end of a trimmed curve. */
typedef struct {
    double t;
    bool is_point; /* so `t` is a parameter of the plain curve, whatever the basis is */
} Trim;

/* A point is preferred, since exporters disagree on the unit of an angle. */
static Trim load_trim(Loader *loader, const CurveUse *use, Attribute attribute) {
    const Value *choices = load_list(loader, use->trimmed, element_get(use->trimmed, attribute));
    EACH_VALUE (choice, choices) {
        if (choice->kind == V_REF)
            return (Trim){.t = curve_project(use->curve, load_point(loader, use->trimmed, choice)),
                          .is_point = true};
    }
    return (Trim){.t = load_number(loader, use->trimmed, choices->count ? choices + 1 : choices) *
                       parameter_unit(loader, use->curve)};
}

static bool lie_within(const Trim trims[2], double low, double high) {
    const double slack = ACCURACY * (high - low);
    for (int i = 0; i < 2; i++)
        if (!trims[i].is_point && !(trims[i].t >= low - slack && trims[i].t <= high + slack))
            return false;
    return true;
}

/* For a curve that is trimmed from another trimmed curve. By the standard the parameter of that basis starts
 * again from 0. Trims that cannot be meant so are taken as parameters of the plain curve. */
static void rebase_trims(Loader *loader, const CurveUse *use, Trim trims[2]) {
    assert(use->basis && use->basis->trimmed);
    const Segment basis = load_segment(loader, use->basis);
    if (lie_within(trims, 0, fabs(basis.to - basis.from))) {
        for (int i = 0; i < 2; i++)
            trims[i].t =
                trims[i].is_point ? trims[i].t : basis.from + copysign(1, basis.to - basis.from) * trims[i].t;
    } else if (!lie_within(trims, MIN(basis.from, basis.to), MAX(basis.from, basis.to))) {
        loader_fail(loader, use->trimmed->id, "is trimmed outside the curve that it is cut from");
    }
}

Segment load_segment(Loader *loader, const CurveUse *use) {
    if (!use || loader->failed)
        return (Segment){0};
    const Curve *curve = use->curve;
    const Range *range = &curve->range;
    if (!use->trimmed)
        return isfinite(range->high) ? (Segment){.curve = curve, .from = range->low, .to = range->high}
                                     : (Segment){0};
    Trim trims[] = {load_trim(loader, use, A_FROM), load_trim(loader, use, A_TO)};
    if (use->basis->trimmed)
        rebase_trims(loader, use, trims);
    Segment segment = {
        .curve = curve, .from = range_wrap(range, trims[0].t), .to = range_wrap(range, trims[1].t)};
    if (range->periodic) {
        segment.from = fabs(trims[0].t) < MAX_TURNS * range_period(range) ? trims[0].t : segment.from;
        segment.to = segment.from + span_between(loader, range, (Interval){trims[0].t, trims[1].t},
                                                 use->same_sense, curve->kind == ELLIPSE);
    }
    if (isnan(segment.to))
        loader_fail(loader, use->trimmed->id,
                    "is trimmed at angles that look like degrees, in a file of radians");
    return loader->failed ? (Segment){0} : segment;
}
