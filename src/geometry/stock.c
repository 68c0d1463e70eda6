/* Sample points choose how the block is turned, and the exact edges and faces then give its sizes.
 *
 * At first only the edges are sampled. If no face bulges out of the block that they give, no other block can
 * be smaller, and that is so for most bodies. Otherwise the choice is made again, with the faces too. */
#include "geometry/stock.h"

#include "geometry/extent.h"

/* How closely the samples follow the body, as a share of its width. A share of its length would make a square
 * of a thin rod. */
static const double SAMPLE_TOLERANCE = 3e-4;
/* Samples can fall short by their tolerance on both sides. A block that grows by more has a face that bulges.
 */
static const double TOLERANCES_TO_A_BULGE = 2.5;
enum { MAX_ELLIPSE_STEPS = 1024 };

typedef struct {
    const Solid *solid;
    Block upright; /* the body's box */
    BlockDirections directions;
    double tolerance;
    Points points;
} StockSearch;

/* The middle side of the full block that has the body's inertia. It does not depend on how the body is
 * turned. */
static double width_of(const Measures *measures) {
    return sqrt(12 * principal_axes(&measures->squares).values[1] / measures->volume);
}

/* A face that is straight in one direction ends at its edges, unless it has a tip or no edges. */
static bool may_pass_its_edges(const Face *face) {
    const Surface *surface = face->surface;
    return surface && (!surface_is_ruled(surface) || (surface->kind == CONE && surface->slope != 0) ||
                       !face_has_edges(face));
}

/* Marks each edge where a hollow cylinder meets a flat face. At the mouth of a hole the face lies outside the
 * edge, and at the floor the material does. So only the ends of such an edge can touch the block. */
static uint8_t *find_hollow_edges(const Solid *solid, const Walls *walls) {
    uint8_t *hollow = bits_new(solid->job.brep->edges.count);
    EACH (joint, solid->connectivity.joints) {
        const Wall *a = &walls->all.at[walls->of_face[joint->faces[0]]],
                   *b = &walls->all.at[walls->of_face[joint->faces[1]]];
        if ((a->is_concave && b->kind == FLAT_WALL) || (b->is_concave && a->kind == FLAT_WALL))
            bits_set(hollow, joint->edge);
    }
    return hollow;
}

/* Most curved edges are circles. Even steps suit those, and each is a turn of the one before. */
static void sample_ellipse(StockSearch *search, Segment edge) {
    const Curve *curve = edge.curve;
    const double sweep = edge.to - edge.from, longest = sqrt(8 * search->tolerance / MAX(curve->a, curve->b));
    const int steps = 1 + (int)MIN(fabs(sweep) / longest, MAX_ELLIPSE_STEPS);
    const Angle step = angle_of(sweep / steps);
    const Vector x = times(curve->axes.x, curve->a), y = times(curve->axes.y, curve->b);
    Angle at = angle_of(edge.from);
    for (int i = 0; i <= steps; i++) {
        PUSH(search->points, along(along(curve->axes.origin, x, at.cosine), y, at.sine));
        at = (Angle){at.cosine * step.cosine - at.sine * step.sine,
                     at.sine * step.cosine + at.cosine * step.sine};
    }
}

static void sample_edges(StockSearch *search, const Walls *walls) {
    Job job = search->solid->job;
    uint8_t *hollow = find_hollow_edges(search->solid, walls);
    for (size_t i = 0; i < job.brep->edges.count; i++) {
        const Segment edge = job.brep->edges.at[i];
        if (bits_have(hollow, i) || edge.curve->kind == LINE) {
            PUSH(search->points, segment_point(edge, 0));
            PUSH(search->points, segment_point(edge, 1));
        } else if (edge.curve->kind == ELLIPSE) {
            sample_ellipse(search, edge);
        } else {
            sample_edge(&job, &search->points, edge, search->tolerance);
        }
    }
    free(hollow);
    EACH (measured, search->solid->faces)
        EACH (loop, measured->face->loops)
            EACH (corner, loop->corners)
                PUSH(search->points, *corner);
}

static void sample_faces(StockSearch *search) {
    Job job = search->solid->job;
    EACH (measured, search->solid->faces) {
        const Arena mark = *job.arena;
        Coverage coverage;
        if (may_pass_its_edges(measured->face) &&
            region_retrace(&job, measured->face, &measured->face_side, &coverage))
            sample_face(&job, &search->points, &coverage, search->tolerance);
        arena_release(job.arena, mark);
    }
}

static void reach_over_faces(Job *job, const Solid *solid, Reach *reach) {
    EACH (measured, solid->faces) {
        const Face *face = measured->face;
        EACH (loop, face->loops)
            EACH (corner, loop->corners)
                box_add(&reach->box, axes_resolve(job->frame, *corner));
        const Arena mark = *job->arena;
        Coverage coverage;
        if (may_pass_its_edges(face) && surface_may_reach_out(job, &reach->box, face->surface) &&
            region_retrace(job, face, &measured->face_side, &coverage))
            reach_over_face(job, reach, &coverage);
        arena_release(job->arena, mark);
    }
}

/* The tight block that is turned as `sampled` is. If a face cannot be followed, the body's box is all that is
 * sure to hold it. */
static Block exact_block(const StockSearch *search, const Block *sampled) {
    if (box_serves(&search->upright, sampled))
        return search->upright;
    Job job = search->solid->job;
    job.frame = &sampled->axes;
    Reach reach = {.box = EMPTY_BOX};
    EACH (edge, job.brep->edges)
        box_add_edge(&job, &reach.box, *edge);
    reach_over_faces(&job, search->solid, &reach);
    return job.fault || box_is_empty(&reach.box)
               ? search->upright
               : block_or_upright(block_of_box(&reach.box, job.frame), search->upright);
}

/* False if the body may bulge out of the samples, so that another block may be smaller. */
static bool choose_block(const StockSearch *search, Block *block) {
    if (!search->points.count)
        return false;
    const Block sampled = smallest_block(search->solid->job.arena, &search->points, &search->directions);
    *block = exact_block(search, &sampled);
    const Vector growth = minus(block->size, sampled.size);
    return MAX(growth.x, MAX(growth.y, growth.z)) <= TOLERANCES_TO_A_BULGE * search->tolerance;
}

/* A body such as a cluster of balls has no normal or axis to offer, and may have no principal axes either.
 * The lines to its walls then keep the block from depending on how the body is turned. */
static BlockDirections directions_of(Arena *arena, const Walls *walls, const Measures *measures) {
    const Distribution volume = volume_distribution(measures);
    const double noise = COINCIDENT * box_diagonal(&measures->box);
    bool has_axis = false;
    EACH (wall, walls->all)
        has_axis |= length(wall->axes.z) > 0;
    BlockDirections directions = {0};
    RESERVE_IN(arena, directions, walls->all.count);
    EACH (wall, walls->all) {
        const Vector arm = minus(wall->skin.centre, volume.centre);
        PUSH_IN(arena, directions,
                (BlockDirection){.along = has_axis || length(arm) < noise ? wall->axes.z : normalised(arm),
                                 .weight = wall->skin.amount});
    }
    choose_directions(arena, &directions, &volume);
    return directions;
}

Block stock_of_solid(const Solid *solid, const Walls *walls, const Measures *measures, Points *hull) {
    StockSearch search = {.solid = solid,
                          .upright = block_of_box(&measures->box, &STANDARD_AXES),
                          .directions = directions_of(solid->job.arena, walls, measures),
                          .tolerance = SAMPLE_TOLERANCE * width_of(measures)};
    Block block = search.upright;
    sample_edges(&search, walls);
    const bool bulges = !choose_block(&search, &block);
    if (bulges || hull)
        sample_faces(&search);
    if (bulges)
        choose_block(&search, &block);
    for (size_t i = 0; hull && i < search.points.count; i++)
        PUSH(*hull, search.points.at[i]);
    free(search.points.at);
    return block;
}

Block stock_of_mesh(const Mesh *mesh, const Measures *measures) {
    const Arena mark = *mesh->arena;
    const Distribution volume = volume_distribution(measures);
    BlockDirections directions = {0};
    RESERVE_IN(mesh->arena, directions, mesh_triangle_count(mesh));
    for (size_t i = 0; i < mesh_triangle_count(mesh); i++) {
        Vector corners[3];
        mesh_triangle(mesh, i, corners);
        const Vector normal = cross(minus(corners[1], corners[0]), minus(corners[2], corners[0]));
        PUSH_IN(mesh->arena, directions,
                (BlockDirection){.along = normalised(normal), .weight = length(normal)});
    }
    choose_directions(mesh->arena, &directions, &volume);
    const Block found = smallest_block(mesh->arena, &mesh->points, &directions);
    arena_release(mesh->arena, mark);
    return block_or_upright(found, block_of_box(&measures->box, &STANDARD_AXES));
}
