#include "geometry/measure.h"

#include "geometry/extent.h"
#include "geometry/region.h"

/* Shares of the volume, the area or of the body's size. At a misfit of 1e-3, solids pass that are 0.3% wrong.
 */
static const double LARGEST_MISFIT = 1e-4, LARGEST_RIBBONS = 1e-3, LARGEST_BOX_GAP = 5e-3,
                    HULL_TOLERANCE = 1e-4;
/* The evaluations that any body may take, and how many more for each edge, face and control point. */
enum { FREE_EFFORT = 20000000, EFFORT_PER_ITEM = 20000, EFFORT_PER_CONTROL = 5000 };

typedef struct {
    Job job;
    Measures result;
    Points *hull;
    double gap, ribbon_area;
    bool has_unchecked_side;
} Measuring;

static void add_point(Measuring *m, Vector point) {
    box_add(&m->result.box, point);
    if (m->hull)
        PUSH(*m->hull, point);
}

/* A face that has no edges still has a size. */
static void add_roughly(Box *box, const Surface *surface) {
    const Range *u = &surface->ranges[0], *v = &surface->ranges[1];
    for (int i = 0; i < 9 && isfinite(u->high + v->high); i++)
        box_add(box, surface_at(surface, (double[]){u->low + range_period(u) * i / 9,
                                                    v->low + range_period(v) * (i % 3) / 3})
                         .point);
}

static void survey_face(Measuring *m, const Face *face, Box *rough) {
    const Surface *surface = face->surface;
    bool has_edges = false;
    m->job.effort +=
        EFFORT_PER_ITEM +
        (surface ? EFFORT_PER_CONTROL * (int64_t)MIN(surface->bases[0].count * surface->bases[1].count, 20000)
                 : 0);
    EACH (loop, face->loops) {
        has_edges |= loop->uses.count > 0;
        EACH (corner, loop->corners)
            add_point(m, *corner);
    }
    if (surface && !has_edges)
        add_roughly(rough, surface);
}

/* Takes in the edges and corners, and sets the job's middle, size and effort. */
static void survey(Measuring *m) {
    Job *job = &m->job;
    Box rough = EMPTY_BOX;
    EACH (point, job->brep->points)
        add_point(m, *point);
    EACH (shell, job->brep->shells)
        EACH (face, shell->faces)
            survey_face(m, face, &rough);
    EACH (edge, job->brep->edges) {
        job->effort += EFFORT_PER_ITEM + EFFORT_PER_CONTROL * (int64_t)MIN(edge->curve->basis.count, 2000);
        box_add_edge(job, &m->result.box, *edge);
    }
    box_join(&rough, &m->result.box);
    job->middle = box_middle(&rough);
    job->size = box_diagonal(&rough);
    if (!(job->size < 1e100))
        job_fail(job, "is too large to measure");
    for (size_t i = 0; m->hull && i < job->brep->edges.count; i++)
        sample_edge(job, m->hull, job->brep->edges.at[i], HULL_TOLERANCE * job->size);
}

static Integrals integrate_polygons(const Job *job, const Face *face) {
    Integrals sum = {0};
    EACH (loop, face->loops)
        for (size_t i = 2; i < loop->corners.count; i++)
            integrals_add_triangle(&sum, minus(loop->corners.at[0], job->middle),
                                   minus(loop->corners.at[i - 1], job->middle),
                                   minus(loop->corners.at[i], job->middle));
    sum.area = length(sum.normal); /* holes and hollows count against it */
    return sum;
}

static Integrals measure_face(Measuring *m, const Face *face) {
    Job *job = &m->job;
    if (!face->surface)
        return integrate_polygons(job, face);
    Arena mark = *job->arena;
    Region region;
    if (region_of(job, face, &region)) {
        box_add_face(job, &m->result.box, &region.coverage);
        if (m->hull)
            sample_face(job, m->hull, &region.coverage, HULL_TOLERANCE * job->size);
        m->gap = MAX(m->gap, region.coverage.outline.gap);
        m->has_unchecked_side |= region.side_is_unchecked;
    }
    arena_release(job->arena, mark);
    m->result.face = job->fault ? face->id : 0;
    m->ribbon_area += region.coverage.outline.ribbons.area;
    region.coverage.outline.ribbons.area = 0;
    integrals_add(&region.integrals, &region.coverage.outline.ribbons, 1);
    return region.integrals;
}

static bool edges_pair_up(const Brep *brep, Arena *arena) {
    int *balance = memset(arena_allocate(arena, brep->edges.count * sizeof *balance), 0,
                          brep->edges.count * sizeof *balance);
    EACH (shell, brep->shells)
        EACH (face, shell->faces)
            EACH (loop, face->loops)
                EACH (use, loop->uses)
                    balance[use->edge] += use->forward ? 1 : -1;
    for (size_t i = 0; i < brep->edges.count; i++)
        if (balance[i] && brep->edges.at[i].from != brep->edges.at[i].to)
            return false;
    return true;
}

static bool take_volume(Measures *result, const Integrals *sum, Vector middle, double size) {
    if (!(integrals_misfit(sum, size) <= LARGEST_MISFIT))
        return false;
    result->volume = fabs(integrals_volume(sum));
    result->centroid = along(middle, sum->squares, 1 / integrals_volume(sum));
    return true;
}

static const char *finish_solid(Measuring *m, const Integrals *sum, double area, bool inside_out) {
    if (!edges_pair_up(m->job.brep, m->job.arena))
        return "is not closed: its edges do not each join two faces in opposite directions";
    if (inside_out && m->has_unchecked_side) {
        m->result.box = EMPTY_BOX;
        return "is inside out, so a face may be on the wrong side of its loops";
    }
    /* The true boundary is somewhere within the ribbons. */
    bool sure = m->ribbon_area <= LARGEST_RIBBONS * area &&
                m->ribbon_area * m->gap < LARGEST_MISFIT * integrals_volume(sum);
    if (!sure || !take_volume(&m->result, sum, m->job.middle, m->job.size))
        return m->gap > 1e-5 * m->job.size ? "has edges too far off its faces for a sure volume"
                                           : "has faces that do not close up to a volume";
    return NULL;
}

Measures measure_brep(const Brep *brep, Arena *arena, Points *hull) {
    Measuring m = {{brep, arena, .effort = FREE_EFFORT}, NO_MEASURES, hull};
    Integrals sum = {0};
    double area = 0;
    bool inside_out = false;
    survey(&m);
    EACH (shell, brep->shells) {
        Integrals own = {0};
        for (size_t i = 0; i < shell->faces.count && !m.job.fault; i++) {
            Integrals face = measure_face(&m, &shell->faces.at[i]);
            integrals_add(&own, &face, 1);
        }
        /* Whichever way they face, the outside counts for the volume and a void against it. */
        bool outside = shell == brep->shells.at, negative = integrals_volume(&own) < 0;
        inside_out |= outside && negative;
        integrals_add(&sum, &own, outside != negative ? 1 : -1);
        area += own.area;
    }
    if (m.gap > LARGEST_BOX_GAP * m.job.size)
        job_fail(&m.job, "has edges that are far off its faces, or do not meet");
    if (m.job.fault || !isfinite(area))
        return (Measures){NAN, NAN, .box = EMPTY_BOX, m.job.fault ? m.job.fault : "has a face of no size",
                          m.result.face};
    if (brep->is_solid)
        m.result.fault = finish_solid(&m, &sum, area, inside_out);
    else if (m.ribbon_area > LARGEST_RIBBONS / 2 * area || m.gap > 1e-3 * m.job.size)
        m.result.fault = "has edges too far off its faces for a sure area";
    m.result.area = m.result.fault || !brep->shells.count ? NAN : area;
    return m.result;
}

void mesh_add(Mesh *mesh, Vector a, Vector b, Vector c) {
    if (!mesh->started)
        *mesh = (Mesh){.first = a, .box = EMPTY_BOX, .started = true};
    integrals_add_triangle(&mesh->integrals, minus(a, mesh->first), minus(b, mesh->first),
                           minus(c, mesh->first));
    box_add(&mesh->box, a);
    box_add(&mesh->box, b);
    box_add(&mesh->box, c);
}

Measures measure_mesh(const Mesh *mesh, bool solid) {
    Measures result = NO_MEASURES;
    if (!mesh->started || !isfinite(mesh->integrals.area)) {
        result.fault = "has no triangles that can be measured";
        return result;
    }
    result.box = mesh->box;
    bool closed = take_volume(&result, &mesh->integrals, mesh->first, box_diagonal(&mesh->box));
    result.fault = solid && !closed ? "has triangles that do not close up to a volume" : NULL;
    result.area = result.fault ? NAN : mesh->integrals.area;
    return result;
}
