/* Runs the steps of measuring a body, in the order that README.md lists. The work allowed grows with the
 * number of edges, faces and control points. If a face proves to cover the other side of its loops, the body
 * is measured a second time. */
#include "geometry/measure.h"

#include "base/table.h"
#include "geometry/backward_loops.h"
#include "geometry/extent.h"
#include "geometry/loops.h"
#include "geometry/sides.h"
#include "geometry/tally.h"
#include "geometry/twins.h"

/* How closely the hull's points follow the body, as a share of its size. A box that is found from the hull is
 * then still well within ACCURACY. */
static const double HULL_TOLERANCE = 1e-4;
/* The evaluations that any body may take, and how many more for each edge, face and control point. */
enum { BREP_BASE_EFFORT = 20000000, EFFORT_PER_ITEM = 20000, EFFORT_PER_CONTROL = 5000 };
/* At most this many control points of a spline add to the work allowed. A spline with up to FEW_CONTROLS adds
 * each time that it is used. */
enum { MAX_CURVE_CONTROLS = 2000, MAX_SURFACE_CONTROLS = 20000, FEW_CONTROLS = 256 };
enum { ROUGH_STEPS = 4 };

typedef struct {
    Job job;
    Brep *brep;
    Points *hull;
    Solid *solid;
    Box edges;     /* the box of the edges, the corners of polygons and the lone points */
    uint64_t face; /* the id of the face that the job's fault is about, or 0 */
} BrepMeasurer;

static void add_point(BrepMeasurer *self, Vector point) {
    box_add(&self->edges, point);
    if (self->hull)
        PUSH(*self->hull, point);
}

/* A face that has no edges still has a size. */
static void add_roughly(Box *box, Surface surface) {
    if (!surface_trim(&surface) || !isfinite(surface.ranges[0].high + surface.ranges[1].high))
        return;
    for (int i = 0; i <= ROUGH_STEPS; i++)
        for (int k = 0; k <= ROUGH_STEPS; k++)
            box_add(box, surface_point(&surface, (double)i / ROUGH_STEPS, (double)k / ROUGH_STEPS));
}

/* Adds to the work allowed. A large spline counts only once, or many edges on the same spline would raise the
 * allowance without limit. */
static void allow_for(Job *job, Table *seen, const Control *controls, size_t count) {
    const uintptr_t key = (uintptr_t)controls;
    bool counts = count <= FEW_CONTROLS || !(*table_at(seen, job->arena, KEY_OF(key)))++;
    job->effort += EFFORT_PER_ITEM + (counts ? EFFORT_PER_CONTROL * (int64_t)count : 0);
}

static void survey_face(BrepMeasurer *self, const Face *face, Table *seen, Box *rough) {
    const Surface *surface = face->surface;
    allow_for(&self->job, seen, surface ? surface->controls : NULL,
              surface ? MIN(surface->bases[0].count * surface->bases[1].count, MAX_SURFACE_CONTROLS) : 0);
    EACH (loop, face->loops)
        EACH (corner, loop->corners)
            add_point(self, *corner);
    if (surface && !face_has_edges(face))
        add_roughly(rough, *surface);
}

/* Takes in the edges and corners, and sets the job's middle, size and effort. */
static void survey(BrepMeasurer *self, Box *rough) {
    Job *job = &self->job;
    Table seen = {0};
    *rough = EMPTY_BOX;
    EACH (point, self->brep->points)
        add_point(self, *point);
    EACH (shell, self->brep->shells)
        EACH (face, shell->faces)
            survey_face(self, face, &seen, rough);
    EACH (edge, self->brep->edges) {
        allow_for(job, &seen, edge->curve->controls, MIN(edge->curve->basis.count, MAX_CURVE_CONTROLS));
        box_add_edge(job, &self->edges, *edge);
    }
    box_join(rough, &self->edges);
    job->middle = box_middle(rough);
    job->size = box_diagonal(rough);
    if (!(job->size < MAX_BODY_SIZE))
        job_fail(job, "is too large to measure");
    for (size_t i = 0; self->hull && i < self->brep->edges.count; i++)
        sample_edge(job, self->hull, self->brep->edges.at[i], HULL_TOLERANCE * job->size);
}

/* As region_of(), but turns round the loops that run backwards. If other loops then seem backwards, the loops
 * cross or overlap, and the job fails. */
static bool mended_region_of(Job *job, Face *face, Region *region) {
    if (!region_of(job, face, region) || !region->backward_loops.count)
        return !job->fault;
    EACH (loop, region->backward_loops)
        loop_reverse(&face->loops.at[*loop]);
    return region_of(job, face, region) && (!region->backward_loops.count || job_fail(job, LOOPS_DISAGREE));
}

static void tally_gaps(FaceTally *tally, const Face *face, const Outline *outline, double area) {
    tally->worst_face = outline->gap > tally->gap ? face->id : tally->worst_face;
    tally->gap = MAX(tally->gap, outline->gap);
    tally->gap_strip_area += outline->gap_strips.area;
    tally->gap_strip_volume += outline->gap_strips.area * outline->gap;
    tally->slab_volume += area * outline->gap;
    for (int i = 0; i < 3; i++) {
        tally->gap_bounds.low[i] = MIN(tally->gap_bounds.low[i], outline->gap_bounds.low[i]);
        tally->gap_bounds.high[i] = MAX(tally->gap_bounds.high[i], outline->gap_bounds.high[i]);
    }
}

static void measure_on_surface(BrepMeasurer *self, FaceTally *tally, MeasuredFace *measured) {
    Job *job = &self->job;
    const Arena mark = *job->arena;
    Region region;
    Reach reach = {.box = tally->box};
    if (mended_region_of(job, measured->face, &region)) {
        const Outline *outline = &region.coverage.outline;
        reach_over_face(job, &reach, &region.coverage);
        if (self->hull)
            sample_face(job, self->hull, &region.coverage, HULL_TOLERANCE * job->size);
        tally_gaps(tally, measured->face, outline, region.integrals.area);
        measured->face_side = region.face_side;
        measured->skin = region.skin;
        measured->normal = region.integrals.normal;
        memcpy(measured->low, region.coverage.low, sizeof measured->low);
        memcpy(measured->high, region.coverage.high, sizeof measured->high);
        measured->integrals = region.integrals;
        integrals_add(&measured->integrals, &outline->gap_strips, 1);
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

static FaceTally measure_faces(BrepMeasurer *self) {
    Job *job = &self->job;
    FaceTally tally = {.edges = self->edges, .box = self->edges, .gap_bounds = EMPTY_BOX};
    for (uint32_t i = 0; i < self->brep->shells.count; i++) {
        const Shell *shell = &self->brep->shells.at[i];
        RESERVE_IN(job->arena, tally.faces, shell->faces.count);
        for (size_t k = 0; k < shell->faces.count && !job->fault; k++) {
            MeasuredFace measured = {
                .face = &shell->faces.at[k], .shell = i, .face_side.certainty = SIDE_CERTAIN};
            if (measured.face->surface)
                measure_on_surface(self, &tally, &measured);
            else
                measured.integrals = integrate_polygons(job, measured.face);
            self->face = job->fault ? measured.face->id : 0;
            tally.area += measured.integrals.area;
            PUSH_IN(job->arena, tally.faces, measured);
        }
    }
    if (!isfinite(tally.area))
        job_fail(job, "has a face of no size");
    return tally;
}

/* Sets `*changed` if a face was turned to its other side, so that another try may do better. */
static Measures try_measuring(BrepMeasurer *self, bool *changed) {
    Job *job = &self->job;
    FaceTally tally = measure_faces(self);
    if (job->fault)
        return measures_refused(job->fault, self->face);
    if (!tally.faces.count)
        return (Measures){.volume = NAN, .area = NAN, .box = tally.box};
    const Connectivity connectivity = join_faces(job, &tally.faces);
    const Enclosure enclosure = enclose(*job, &tally.faces, &connectivity);
    const Face *unconfirmed = confirm_sides(job, &tally.faces, &connectivity, &enclosure, changed);
    if (job->fault)
        return measures_refused(job->fault, 0);
    if (unconfirmed)
        return measures_refused(
            "is cut from a ball, a ring or the like, and the file leaves in doubt which piece is meant",
            unconfirmed->id);
    self->solid->faces = tally.faces;
    self->solid->connectivity = connectivity;
    self->solid->lumps = enclosure.lumps;
    return tally_conclude(job, &tally, &enclosure);
}

Measures measure_brep(Brep *brep, Arena *arena, Points *hull, Box *rough, Solid *solid) {
    BrepMeasurer self = {.job = {.brep = brep, .arena = arena, .effort = BREP_BASE_EFFORT},
                         .brep = brep,
                         .hull = hull,
                         .solid = solid,
                         .edges = EMPTY_BOX};
    mend_loops(brep, arena);
    survey(&self, rough);
    *solid = (Solid){.job = self.job};
    if (!self.job.fault)
        find_twins(self.job, brep);
    const size_t edge_points = hull ? hull->count : 0;
    bool changed = false;
    Measures result = try_measuring(&self, &changed);
    if (!changed)
        return result;
    if (hull)
        hull->count = edge_points;
    return try_measuring(&self, &changed);
}
