/* Reads every kind of B-spline, and polylines, into one layout: a full list of knots with the repeats written
 * out, and control points multiplied by their weights. `axis` is 0 for the parameter u and 1 for v. */
#include "bodies/splines.h"

#include <assert.h>

/* A point can be divided by a larger weight without overflowing. */
static const double MIN_WEIGHT = 1e-60;

/* Works out the knots of a spline that lists none: a uniform, quasi-uniform or Bezier spline, or a
 * polyline. */
static void imply_knots(const Element *spline, const Basis *basis, double *knots) {
    double degree = basis->degree, count = (double)basis->count;
    for (size_t i = 0; i <= basis->count + (size_t)basis->degree; i++) {
        double place = (double)i - degree, clamped = MAX(0, MIN(place, count - degree));
        knots[i] = element_is(spline, C_UNIFORM)  ? place
                   : element_is(spline, C_BEZIER) ? ceil(clamped / degree)
                                                  : clamped;
    }
}

static void expand_knots(Loader *loader, const Element *spline, int axis, double *knots, size_t needed) {
    const Value *values = load_list(loader, spline, element_get(spline, axis ? A_V_KNOTS : A_U_KNOTS));
    const Value *multiplicities =
        load_list(loader, spline, element_get(spline, axis ? A_V_MULTIPLICITIES : A_U_MULTIPLICITIES));
    const Value *value = values + 1;
    size_t count = 0;
    bool fits = values->count == multiplicities->count;
    EACH_VALUE (multiplicity, multiplicities) {
        double times = load_number(loader, spline, multiplicity);
        if (!(fits &= times >= 1 && times <= (double)(needed - count)))
            break;
        for (size_t i = 0; i < (size_t)times; i++)
            knots[count++] = load_number(loader, spline, value);
        value = value_after(value);
    }
    if (!fits || count != needed)
        loader_fail(loader, spline->id, "has not as many knots as its degree and control points need");
}

static void load_basis(Loader *loader, const Element *spline, int axis, Basis *basis) {
    double degree = element_is(spline, C_POLYLINE)
                        ? 1
                        : load_number(loader, spline, element_get(spline, axis ? A_V_DEGREE : A_U_DEGREE));
    if (degree < 1 || degree > MAX_DEGREE || degree >= (double)basis->count) {
        loader_fail(loader, spline->id,
                    degree > MAX_DEGREE ? "has a degree past the limit of 32"
                                        : "has too few control points for its degree");
        return;
    }
    size_t count = basis->count + (size_t)degree + 1;
    double *knots = arena_allocate(loader->arena, count * sizeof *knots);
    *basis = (Basis){.degree = (int)degree, .count = basis->count, .knots = knots};
    if (element_has(spline, axis ? A_V_KNOTS : A_U_KNOTS))
        expand_knots(loader, spline, axis, knots, count);
    else
        imply_knots(spline, basis, knots);
    const char *fault = loader->failed ? NULL : basis_check(basis);
    if (fault)
        loader_fail(loader, spline->id, fault);
}

/* `weights` is null if there are none. */
static void load_row(Loader *loader, const Element *spline, const Value *points, const Value *weights,
                     size_t count, Control *out) {
    if (points->kind != V_LIST || points->count != count ||
        (weights && (weights->kind != V_LIST || weights->count != count))) {
        loader_fail(loader, spline->id, "has rows of control points or weights that differ in length");
        return;
    }
    const Value *next = weights ? weights + 1 : NULL;
    loader->reads += (int64_t)count;
    EACH_VALUE (point, points) {
        double weight = next ? load_number(loader, spline, next) : 1;
        next = next ? value_after(next) : NULL;
        if (!(weight > MIN_WEIGHT))
            loader_fail(loader, spline->id, "has a weight that is not above zero");
        *out++ = (Control){.point = times(load_point(loader, spline, point), weight), .weight = weight};
    }
}

const Control *load_spline(Loader *loader, const Element *spline, Basis *bases, int dimensions) {
    assert(dimensions == 1 || dimensions == 2);
    const Value *points = load_list(loader, spline, element_get(spline, A_CONTROL_POINTS));
    const Value *weights =
        element_has(spline, A_WEIGHTS) ? load_list(loader, spline, element_get(spline, A_WEIGHTS)) : NULL;
    size_t columns = dimensions == 2 && points->count ? load_list(loader, spline, points + 1)->count : 1;
    for (int axis = 0; axis < dimensions; axis++) {
        bases[axis].count = axis ? columns : points->count;
        load_basis(loader, spline, axis, &bases[axis]);
    }
    if (points->count * columns > points->size || (weights && weights->count != points->count))
        loader_fail(loader, spline->id, "has rows of control points or weights that differ in length");
    if (loader->failed)
        return NULL;
    Control *controls = arena_allocate(loader->arena, points->count * columns * sizeof *controls),
            *out = controls;
    if (dimensions == 1) {
        load_row(loader, spline, points, weights, points->count, controls);
        return loader->failed ? NULL : controls;
    }
    weights = weights ? weights + 1 : NULL;
    EACH_VALUE (row, points) {
        load_row(loader, spline, row, weights, columns, out);
        weights = weights ? value_after(weights) : NULL;
        out += columns;
    }
    return loader->failed ? NULL : controls;
}
