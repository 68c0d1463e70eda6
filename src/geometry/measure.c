#include "geometry/measure.h"

#include "base/table.h"
#include "geometry/extent.h"
#include "geometry/holes.h"
#include "geometry/loops.h"
#include "geometry/sides.h"
#include "geometry/twins.h"

/* Shares of the body's size. With a gap past the first, only the box can be sure. With one past the second,
 * the loops no longer show what the faces cover. */
static const double WIDE_GAP = 5e-3, HOPELESS_GAP = 5e-2;
/* A box that is found from the hull is then still well within ACCURACY. */
static const double HULL_TOLERANCE = 1e-4;
/* The evaluations that any body may take, and how many more for each edge, face and control point. */
enum { FREE_EFFORT = 20000000, EFFORT_PER_ITEM = 20000, EFFORT_PER_CONTROL = 5000 };
/* The control points of one spline that count toward that. Up to FEW_CONTROLS they count at each use. */
enum { MOST_CURVE_CONTROLS = 2000, MOST_SURFACE_CONTROLS = 20000, FEW_CONTROLS = 256 };
enum { ROUGH_STEPS = 4 };

static const char FAR_OFF[] = "has edges that are far off its surface, or do not meet";

/* A place where a face, and not an edge, moved a side of the box. */
typedef struct {
    size_t face;
    int side;
    double reach;
    int normal; /* as in Reach */
} Top;

/* What is added up over the faces. */
typedef struct {
    MeasuredFaces faces;
    VECTOR(Top) tops;
    Box box, strays;
    double area, gap;
    uint64_t worst_face; /* that has the widest gap */
    double ribbon_area;
    double ribbon_volume; /* each face's ribbons times its gap */
    double slab_volume;   /* each face's area times its gap */
} Tally;

typedef struct {
    Job job;
    Brep *brep;
    Points *hull;
    Box edges;     /* with the corners and the lone points */
    uint64_t face; /* that the job's fault is about, or 0 */
} Measuring;

static void add_point(Measuring *m, Vector point) {
    box_add(&m->edges, point);
    if (m->hull)
        PUSH(*m->hull, point);
}

/* A face that has no edges still has a size. */
static void add_roughly(Box *box, Surface surface) {
    const Range *u = &surface.ranges[0], *v = &surface.ranges[1];
    if (!surface_trim(&surface) || !isfinite(u->high + v->high))
        return;
    for (int i = 0; i <= ROUGH_STEPS; i++)
        for (int k = 0; k <= ROUGH_STEPS; k++)
            box_add(box, surface_at(&surface, (double[]){u->low + range_period(u) * i / ROUGH_STEPS,
                                                         v->low + range_period(v) * k / ROUGH_STEPS})
                             .point);
}

/* A large spline counts once, or many edges on it would earn an allowance without end. */
static void allow_for(Job *job, Table *seen, const Control *controls, size_t count) {
    const uintptr_t key = (uintptr_t)controls;
    bool counts = count <= FEW_CONTROLS || !(*table_at(seen, job->arena, KEY_OF(key)))++;
    job->effort += EFFORT_PER_ITEM + (counts ? EFFORT_PER_CONTROL * (int64_t)count : 0);
}

static void survey_face(Measuring *m, const Face *face, Table *seen, Box *rough) {
    const Surface *surface = face->surface;
    allow_for(&m->job, seen, surface ? surface->controls : NULL,
              surface ? MIN(surface->bases[0].count * surface->bases[1].count, MOST_SURFACE_CONTROLS) : 0);
    EACH (loop, face->loops)
        EACH (corner, loop->corners)
            add_point(m, *corner);
    if (surface && !face_has_edges(face))
        add_roughly(rough, *surface);
}

/* Takes in the edges and corners, and sets the job's middle, size and effort. */
static void survey(Measuring *m, Box *rough) {
    Job *job = &m->job;
    Table seen = {0};
    *rough = EMPTY_BOX;
    EACH (point, m->brep->points)
        add_point(m, *point);
    EACH (shell, m->brep->shells)
        EACH (face, shell->faces)
            survey_face(m, face, &seen, rough);
    EACH (edge, m->brep->edges) {
        allow_for(job, &seen, edge->curve->controls, MIN(edge->curve->basis.count, MOST_CURVE_CONTROLS));
        box_add_edge(job, &m->edges, *edge);
    }
    box_join(rough, &m->edges);
    job->middle = box_middle(rough);
    job->size = box_diagonal(rough);
    if (!(job->size < LARGEST_SIZE))
        job_fail(job, "is too large to measure");
    for (size_t i = 0; m->hull && i < m->brep->edges.count; i++)
        sample_edge(job, m->hull, m->brep->edges.at[i], HULL_TOLERANCE * job->size);
}

/* Turns round the loops that run backwards. If others then seem to, the loops cross or overlap. */
static bool mended_region_of(Job *job, Face *face, Region *region) {
    if (!region_of(job, face, region) || !region->backward_loops.count)
        return !job->fault;
    EACH (loop, region->backward_loops)
        loop_reverse(&face->loops.at[*loop]);
    return region_of(job, face, region) &&
           (!region->backward_loops.count ||
            job_fail(job, "has loops that disagree on which side of them it lies"));
}

static void tally_gaps(Tally *tally, const Face *face, const Outline *outline, double area) {
    tally->worst_face = outline->gap > tally->gap ? face->id : tally->worst_face;
    tally->gap = MAX(tally->gap, outline->gap);
    tally->ribbon_area += outline->ribbons.area;
    tally->ribbon_volume += outline->ribbons.area * outline->gap;
    tally->slab_volume += area * outline->gap;
    for (int i = 0; i < 3; i++) {
        tally->strays.low[i] = MIN(tally->strays.low[i], outline->strays.low[i]);
        tally->strays.high[i] = MAX(tally->strays.high[i], outline->strays.high[i]);
    }
}

static void measure_on_surface(Measuring *m, Tally *tally, MeasuredFace *measured) {
    Job *job = &m->job;
    const Arena mark = *job->arena;
    Region region;
    Reach reach = {.box = tally->box};
    if (mended_region_of(job, measured->face, &region)) {
        const Outline *outline = &region.coverage.outline;
        reach_over_face(job, &reach, &region.coverage);
        if (m->hull)
            sample_face(job, m->hull, &region.coverage, HULL_TOLERANCE * job->size);
        tally_gaps(tally, measured->face, outline, region.integrals.area);
        measured->siding = region.siding;
        measured->integrals = region.integrals;
        integrals_add(&measured->integrals, &outline->ribbons, 1);
        measured->integrals.area = region.integrals.area;
    }
    arena_release(job->arena, mark);
    for (int side = 0; side < BOX_SIDES; side++)
        if (box_reach(&reach.box, side) > box_reach(&tally->box, side))
            PUSH_IN(job->arena, tally->tops,
                    (Top){.face = tally->faces.count,
                          .side = side,
                          .reach = box_reach(&reach.box, side),
                          .normal = reach.normals[side]});
    tally->box = reach.box;
}

static Tally measure_faces(Measuring *m) {
    Job *job = &m->job;
    Tally tally = {.box = m->edges, .strays = EMPTY_BOX};
    for (uint32_t i = 0; i < m->brep->shells.count; i++) {
        const Shell *shell = &m->brep->shells.at[i];
        RESERVE_IN(job->arena, tally.faces, shell->faces.count);
        for (size_t k = 0; k < shell->faces.count && !job->fault; k++) {
            MeasuredFace measured = {
                .face = &shell->faces.at[k], .shell = i, .siding.certainty = SIDE_CERTAIN};
            if (measured.face->surface)
                measure_on_surface(m, &tally, &measured);
            else
                measured.integrals = integrate_polygons(job, measured.face);
            m->face = job->fault ? measured.face->id : 0;
            tally.area += measured.integrals.area;
            PUSH_IN(job->arena, tally.faces, measured);
        }
    }
    if (!job->fault && tally.gap > HOPELESS_GAP * job->size) {
        job_fail(job, FAR_OFF);
        m->face = tally.worst_face;
    }
    if (!isfinite(tally.area))
        job_fail(job, "has a face of no size");
    return tally;
}

/* Where a solid touches its box, the material lies behind the face. A face that looks into the box there is
 * on the wrong side of its loops, or is a void that sticks out. Returns that face, or null. */
static const Face *find_face_outside(const Measuring *m, const Tally *tally, const Enclosure *enclosure) {
    for (int side = 0; side < BOX_SIDES; side++) {
        double sound_reach = box_reach(&m->edges, side);
        const Face *outside = NULL;
        EACH (top, tally->tops) {
            if (top->side != side)
                continue;
            const MeasuredFace *face = &tally->faces.at[top->face];
            int outwards =
                top->normal * face->siding.facing * face->turn * lump_sign(&enclosure->lumps.at[face->lump]);
            sound_reach = outwards < 0 ? sound_reach : top->reach;
            outside = top->reach > sound_reach + ACCURACY * m->job.size ? face->face : NULL;
        }
        if (outside)
            return outside;
    }
    return NULL;
}

/* Whether no side of the box depends on an edge that is off its face. */
static bool box_is_sure(const Tally *tally) {
    for (int side = 0; side < BOX_SIDES; side++)
        if (box_reach(&tally->strays, side) >= box_reach(&tally->box, side))
            return false;
    return true;
}

/* The true border of a face is somewhere within its ribbons. In a sheet nothing else checks the borders. */
static bool area_is_sure(const Measuring *m, const Tally *tally, bool is_closed) {
    return is_closed
               ? tally->ribbon_area <= ACCURACY * tally->area
               : tally->ribbon_area <= ACCURACY / 2 * tally->area && tally->gap <= ACCURACY * m->job.size;
}

/* Where there are few ribbons it is the edges that are off, and only the space along the ribbons is in doubt.
 * Otherwise any face may be out of place by as much as its gap. */
static bool volume_is_sure(const Measuring *m, const Tally *tally, double volume) {
    return (area_is_sure(m, tally, true) && tally->ribbon_volume < LARGEST_MISFIT * volume) ||
           tally->slab_volume <= ACCURACY * volume;
}

/* Returns the measures with the volume, or else with the reason why there is none. */
static Measures with_volume(const Measuring *m, const Tally *tally, const Enclosure *enclosure) {
    const Job *job = &m->job;
    Measures without = {NAN, NAN, .box = tally->box, .fault = enclosure->fault}, with = without;
    if (enclosure->fault)
        return without;
    if (volume_is_sure(m, tally, integrals_volume(&enclosure->sum)) &&
        measures_take_volume(&with, &enclosure->sum, job->middle, job->size)) {
        without.fault = "has faces that pass through each other";
        return box_holds_volume(&with) ? with : without;
    }
    without.face = tally->gap > ON_THE_FACE * job->size ? tally->worst_face : 0;
    without.fault = without.face ? "has edges too far off its surface, or too far apart, for a sure volume"
                                 : "has faces that do not close up to a volume";
    return without;
}

static Measures refusal(const char *fault, uint64_t face) {
    return (Measures){NAN, NAN, .box = EMPTY_BOX, .fault = fault, .face = face};
}

/* A sheet has a volume if it closes up, and it is no fault if it does not. */
static Measures conclude(const Measuring *m, const Tally *tally, const Enclosure *enclosure) {
    if (tally->gap > WIDE_GAP * m->job.size)
        return (Measures){NAN, NAN, .box = box_is_sure(tally) ? tally->box : EMPTY_BOX, .fault = FAR_OFF,
                          .face = tally->worst_face};
    Measures result = with_volume(m, tally, enclosure);
    const Face *outside = result.fault ? NULL : find_face_outside(m, tally, enclosure);
    if (m->brep->is_solid && (outside || result.fault))
        return outside ? refusal("lies outside the rest of the body", outside->id) : result;
    if (outside || result.fault)
        result = (Measures){NAN, NAN, .box = tally->box};
    if (area_is_sure(m, tally, !isnan(result.volume))) {
        result.area = tally->area;
    } else {
        result.fault = "has edges too far off its surface, or too far apart, for a sure area";
        result.face = tally->worst_face;
    }
    return result;
}

/* Sets `*changed` if a face was turned to its other side, so that another try may do better. */
static Measures try_measuring(Measuring *m, bool *changed) {
    Job *job = &m->job;
    Tally tally = measure_faces(m);
    if (job->fault)
        return refusal(job->fault, m->face);
    if (!tally.faces.count)
        return (Measures){NAN, NAN, .box = tally.box};
    const Joinery joinery = join_faces(job, &tally.faces);
    const Enclosure enclosure = enclose(*job, &tally.faces, &joinery);
    const Face *unconfirmed = confirm_sides(job, &tally.faces, &joinery, &enclosure, changed);
    if (job->fault)
        return refusal(job->fault, 0);
    if (unconfirmed)
        return refusal(
            "is cut from a ball, a ring or the like, and the file leaves in doubt which piece is meant",
            unconfirmed->id);
    return conclude(m, &tally, &enclosure);
}

Measures measure_brep(Brep *brep, Arena *arena, Points *hull, Box *rough) {
    Measuring m = {.job = {.brep = brep, .arena = arena, .effort = FREE_EFFORT},
                   .brep = brep,
                   .hull = hull,
                   .edges = EMPTY_BOX};
    mend_loops(brep, arena);
    survey(&m, rough);
    if (!m.job.fault)
        find_twins(m.job, brep);
    const size_t edge_points = hull ? hull->count : 0;
    bool changed = false;
    Measures result = try_measuring(&m, &changed);
    if (!changed)
        return result;
    if (hull)
        hull->count = edge_points;
    return try_measuring(&m, &changed);
}
