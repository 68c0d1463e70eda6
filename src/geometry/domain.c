/* Adapts a copy of a face's surface to the face, before the face is integrated. A sphere gets poles that are
 * far from the loops, a surface with several sheets is cut down to the sheet that the loops lie on, and a
 * face without edges takes the bounds of its surface. */
#include "geometry/domain.h"

#include "geometry/projection.h"

#include <assert.h>

/* Directions that are this far apart in longitude spread evenly over a sphere. */
static const double GOLDEN_ANGLE = 2.399963;
/* An endless profile is searched for poles up to this many times the body's size away. A cone of half a
 * degree has its apex within that. */
static const double MAX_POLE_DISTANCE = 100;
enum {
    SAMPLES_PER_EDGE = 12,
    POLE_TRIALS = 12,
    /* With 64 steps round a circle, a sheet that is missed has under 1e-4 of the area. */
    STEPS_PER_CONIC_STRETCH = 16,
    STEPS_PER_SPLINE_STRETCH = 4,
    POLE_SEARCH_STEPS = 50,
    MAX_POLES = 16,
    FIT_SAMPLES = 7,
};

static Points sample_loops(Job *job, const Face *face) {
    Points samples = {0};
    EACH (loop, face->loops) {
        EACH (use, loop->uses)
            for (int i = 0; i < SAMPLES_PER_EDGE; i++)
                PUSH_IN(job->arena, samples,
                        segment_point(brep_segment(job->brep, *use), (double)i / SAMPLES_PER_EDGE));
        EACH (corner, loop->corners)
            PUSH_IN(job->arena, samples, *corner);
    }
    return samples;
}

/* Gives the sphere a new axis: of a few trial directions, the direction whose poles are furthest from the
 * loops. */
static void turn_poles_away(Surface *sphere, Points samples) {
    const Axes old = sphere->axes;
    double least = INFINITY;
    for (int i = 0; i < POLE_TRIALS; i++) {
        double height = (i + 0.5) / POLE_TRIALS, radius = sqrt(1 - height * height),
               angle = GOLDEN_ANGLE * (i + 1), nearest = 0;
        Vector z = along(along(times(old.z, height), old.x, radius * cos(angle)), old.y, radius * sin(angle));
        EACH (sample, samples)
            nearest = MAX(nearest, fabs(dot(minus(*sample, old.origin), z)));
        if (nearest < least) {
            least = nearest;
            Vector x = normalised(cross(old.z, z));
            sphere->axes = (Axes){.origin = old.origin, .x = x, .y = cross(z, x), .z = z};
        }
    }
}

/* Keeps the sheet that the file names, unless the loops fit the other sheet better. Exporters disagree on
 * which way the normal of the inner sheet points. */
static void choose_torus_sheet(const Job *job, Surface *torus, Points samples) {
    double misfit = 0;
    EACH (sample, samples) {
        Vector offset = minus(*sample, torus->axes.origin);
        double height = dot(offset, torus->axes.z), radius = length(cross(offset, torus->axes.z));
        misfit += fabs(hypot(radius - torus->radius, height) - torus->minor_radius) -
                  fabs(hypot(radius + torus->radius, height) - torus->minor_radius);
    }
    if (misfit > FLOAT_NOISE * MAX(job->size, torus->minor_radius)) {
        torus->radius = -torus->radius;
        surface_prepare(torus);
    }
    torus->normal_is_unsure = torus->radius < 0;
}

/* The "arm" of the profile's point at `t`: a vector at right angles to the axis, whose length is the point's
 * distance from the axis. The arm flips where the profile crosses the axis. */
static Vector arm_at(const Surface *revolution, double t) {
    Vector tangent;
    return cross(revolution->axes.z,
                 minus(curve_at(revolution->profile, t, &tangent), revolution->axes.origin));
}

/* Gives an endless profile ends that are far from the body. */
static Range bounded_profile(const Job *job, const Surface *revolution) {
    Range range = revolution->ranges[1];
    if (isfinite(range.high))
        return range;
    const Curve *profile = revolution->profile;
    const double middle = curve_project(profile, job->middle);
    Vector tangent, start = curve_at(profile, middle, &tangent);
    double far = MAX_POLE_DISTANCE * job->size + 2 * distance(start, job->middle),
           half = job->size / length(tangent) / 2;
    half = profile->kind == LINE ? half : MIN(half, 1);
    for (int i = 0;
         i < POLE_SEARCH_STEPS && distance(curve_at(profile, middle + half, &tangent), start) < far; i++)
        half *= 2;
    range_cut(&range, (Interval){middle - half, middle + half});
    return range;
}

/* Finds where the profile crosses the axis, between two parameters at which the arm points opposite ways. NaN
 * if the profile misses the axis. */
static double find_pole(const Job *job, const Surface *revolution, double before, double after) {
    Vector arm = arm_at(revolution, before);
    for (int i = 0; i < POLE_SEARCH_STEPS; i++) {
        double middle = (before + after) / 2;
        *(dot(arm_at(revolution, middle), arm) > 0 ? &before : &after) = middle;
    }
    return length(arm_at(revolution, before)) <= COINCIDENT * job->size ? before : NAN;
}

typedef struct {
    double at[MAX_POLES + 2];
    int count;
} Cuts;

/* The parameters at which the profile crosses the axis. Touching the axis, or ending on it, does not
 * count. */
static Cuts find_poles(Job *job, const Surface *revolution, const Range *range) {
    const int steps = range->knots ? STEPS_PER_SPLINE_STRETCH : STEPS_PER_CONIC_STRETCH;
    Cuts poles = {0};
    Vector last_arm = {0};
    double last = NAN, end = range->high;
    for (double from = range->low, to; from < end && job_spend(job, steps * surface_cost(revolution));
         from = to) {
        to = range_next(range, from, end);
        for (int i = 0; i <= steps; i++) {
            double t = from + (to - from) * i / steps;
            Vector arm = arm_at(revolution, t);
            if (length(arm) <= COINCIDENT * job->size)
                continue;
            if (isnan(last) && range->periodic)
                end = t + range_period(range);
            double pole = dot(arm, last_arm) < 0 ? find_pole(job, revolution, last, t) : NAN;
            if (!isnan(pole) && poles.count == MAX_POLES)
                job_fail(job, "is made from a curve that crosses its axis more often than the limit allows");
            else if (!isnan(pole))
                poles.at[poles.count++] = pole;
            last = t;
            last_arm = arm;
        }
    }
    return poles;
}

/* Each sheet runs from one cut to the next. */
static Cuts cuts_at(Cuts poles, const Range *range) {
    assert(poles.count > 0 && poles.count <= MAX_POLES);
    Cuts cuts = {0};
    if (!range->periodic)
        cuts.at[cuts.count++] = range->low;
    for (int i = 0; i < poles.count; i++)
        cuts.at[cuts.count++] = poles.at[i];
    cuts.at[cuts.count++] = range->periodic ? poles.at[0] + range_period(range) : range->high;
    return cuts;
}

static Surface sheet_of(const Surface *revolution, const Cuts *cuts, int sheet) {
    assert(sheet + 1 < cuts->count);
    Surface part = *revolution;
    range_cut(&part.ranges[1], (Interval){cuts->at[sheet], cuts->at[sheet + 1]});
    return part;
}

/* Projects a few of the points onto the sheet, and returns the greatest distance. */
static double misfit_of(Job *job, const Surface *sheet, Points points) {
    double worst = 0;
    for (int i = 0; points.count && i < FIT_SAMPLES; i++) {
        Projector projector = {.job = job, .surface = sheet};
        project(&projector, points.at[(size_t)((i + OFF_CENTRE) / FIT_SAMPLES * (double)points.count)]);
        worst = MAX(worst, projector.gap);
    }
    return worst;
}

/* The two halves of a profile that is symmetrical about the axis sweep the same sheet. */
static bool are_one_sheet(Job *job, const Surface *a, const Surface *b) {
    Points points = {0};
    for (int i = 0; i < FIT_SAMPLES; i++) {
        double uv[] = {0, a->ranges[1].low + range_period(&a->ranges[1]) * i / (FIT_SAMPLES - 1)};
        PUSH_IN(job->arena, points, surface_at(a, uv).point);
    }
    return misfit_of(job, b, points) <= COINCIDENT * job->size;
}

static bool holds_trim(const Surface *sheet) {
    const Range *range = &sheet->ranges[1];
    double middle = range_unwrap(&sheet->profile->range, (sheet->trims[1].low + sheet->trims[1].high) / 2,
                                 (range->low + range->high) / 2);
    return sheet->trims[1].low < sheet->trims[1].high && middle > range->low && middle < range->high;
}

/* Whether an edge of the face is this part of the profile itself, where the sweep starts. */
static bool holds_edge(Job *job, const Face *face, const Surface *sheet) {
    const Curve *profile = sheet->profile;
    const Range *range = &sheet->ranges[1];
    EACH (loop, face->loops) {
        EACH (use, loop->uses) {
            const Vector point = segment_point(brep_segment(job->brep, *use), OFF_CENTRE);
            const double t =
                range_unwrap(&profile->range, curve_project(profile, point), (range->low + range->high) / 2);
            Vector tangent;
            if (t > range->low && t < range->high &&
                distance(curve_at(profile, t, &tangent), point) <= COINCIDENT * job->size)
                return true;
        }
    }
    return false;
}

/* Scores the evidence that the file means this sheet. */
static int claim_of(Job *job, const Face *face, const Surface *sheet) {
    return 2 * holds_trim(sheet) + holds_edge(job, face, sheet);
}

/* Two sheets that fit alike have opposite normals, and the file may not tell which it means. */
static void choose_revolved_sheet(Job *job, const Face *face, Surface *revolution) {
    const Range range = bounded_profile(job, revolution);
    const Cuts poles = find_poles(job, revolution, &range);
    if (!poles.count || job->fault)
        return;
    const Cuts cuts = cuts_at(poles, &range);
    const Points samples = sample_loops(job, face);
    const double tie = COINCIDENT * job->size;
    Surface best = sheet_of(revolution, &cuts, 0);
    double least = misfit_of(job, &best, samples);
    for (int i = 1; i + 1 < cuts.count; i++) {
        Surface other = sheet_of(revolution, &cuts, i);
        double misfit = misfit_of(job, &other, samples);
        bool is_tie = fabs(misfit - least) <= tie;
        if (is_tie && !face_has_edges(face) &&
            !(are_one_sheet(job, &best, &other) && are_one_sheet(job, &other, &best)))
            job_fail(
                job,
                "is made from a curve that crosses its axis, and does not say which part of it is meant");
        const int lead = is_tie           ? claim_of(job, face, &other) - claim_of(job, face, &best)
                         : misfit < least ? 1
                                          : -1;
        best.normal_is_unsure |= !lead;
        if (lead > 0) {
            best = other;
            least = misfit;
        }
    }
    *revolution = best;
}

bool domain_of(Job *job, const Face *face, Surface *surface) {
    *surface = *face->surface;
    bool has_edges = face_has_edges(face);
    if (surface_is_sphere(surface) && has_edges)
        turn_poles_away(surface, sample_loops(job, face));
    if (surface->kind == TORUS && !surface_is_sphere(surface) &&
        fabs(surface->radius) < surface->minor_radius)
        choose_torus_sheet(job, surface, sample_loops(job, face));
    if (!has_edges && !surface_trim(surface))
        return job_fail(job, "has no edges, and lies on a surface whose bounds cannot be read");
    if (!has_edges && !isfinite(surface->ranges[0].high + surface->ranges[1].high))
        return job_fail(job, "has no bounds");
    if (surface->kind == REVOLUTION)
        choose_revolved_sheet(job, face, surface);
    return !job->fault;
}
