/* Turns a body into polylines for the page to draw. Edges are sampled and then simplified. A curved face also
 * gets a few lines of constant u or v, cut off where they leave the face. */
#include "geometry/sketch.h"

#include "geometry/extent.h"
#include "geometry/region.h"

enum { LINE_STEPS = 32, BORDER_BISECTIONS = 6, MAX_STROKE_POINTS = 1024, MAX_SKETCH_EFFORT = 50000000 };
/* Shares of the body's size. A line may stray by SKETCH_TOLERANCE, which is under a pixel of the page. A face
 * under MIN_FACE_SIZE gets no lines across it, and a face over LARGE_FACE_SIZE gets more lines. */
static const double SKETCH_TOLERANCE = 4e-4, MIN_FACE_SIZE = 0.03, LARGE_FACE_SIZE = 0.2;
/* In whole turns. A face that bends less than FLAT_TURNS looks flat. If it bends less than GENTLE_TURNS, its
 * edges are enough to show its shape. */
static const double FLAT_TURNS = 0.02, GENTLE_TURNS = 0.3;
/* A line stays this share of the face's bounds away from their ends, where a point may count as outside. */
static const double CLEARANCE = 1e-5;

typedef struct {
    Job job;
    Sketch *sketch;
    Points line; /* the line that is being drawn */
    uint64_t face;
} Pen;

static void add_stroke(Sketch *sketch, size_t first, uint64_t face) {
    Box box = EMPTY_BOX;
    for (size_t i = first; i < sketch->points.count; i++)
        box_add(&box, sketch->points.at[i]);
    if (box_diagonal(&box) > 0 && isfinite(box_diagonal(&box)))
        PUSH(sketch->strokes, (Stroke){.first = first,
                                       .count = sketch->points.count - first,
                                       .face = face,
                                       .extent = box_diagonal(&box)});
    else
        sketch->points.count = first;
}

/* The Douglas-Peucker algorithm: of the points after `from`, keeps those needed to stay within the
 * tolerance. */
static void simplify(Pen *pen, const Vector *from, const Vector *to) {
    Vector across = distance(*from, *to) > 0 ? normalised(minus(*to, *from)) : (Vector){0};
    const Vector *furthest = NULL;
    double most = SKETCH_TOLERANCE * pen->job.size;
    for (const Vector *point = from + 1; point < to; point++) {
        Vector offset = minus(*point, *from);
        double off = length(along(offset, across, -dot(offset, across)));
        furthest = off > most ? point : furthest;
        most = MAX(off, most);
    }
    if (furthest) {
        simplify(pen, from, furthest);
        simplify(pen, furthest, to);
    } else {
        PUSH(pen->sketch->points, *to);
    }
}

static void end_line(Pen *pen) {
    for (size_t i = 0; i + 1 < pen->line.count; i += MAX_STROKE_POINTS) {
        size_t first = pen->sketch->points.count;
        PUSH(pen->sketch->points, pen->line.at[i]);
        simplify(pen, &pen->line.at[i], &pen->line.at[MIN(i + MAX_STROKE_POINTS, pen->line.count - 1)]);
        add_stroke(pen->sketch, first, pen->face);
    }
    pen->line.count = 0;
}

/* A line over a face on which one parameter has a fixed value. */
typedef struct {
    Coverage *coverage;
    int axis; /* the parameter that varies along the line */
    double uv[2];
} FaceLine;

static const double *place_on(FaceLine *line, double share) {
    const Coverage *coverage = line->coverage;
    line->uv[line->axis] =
        coverage->low[line->axis] +
        (coverage->high[line->axis] - coverage->low[line->axis]) * MAX(CLEARANCE, MIN(share, 1 - CLEARANCE));
    return line->uv;
}

static FaceLine face_line_at(Coverage *coverage, int axis, double share) {
    FaceLine line = {.coverage = coverage, .axis = !axis};
    place_on(&line, share);
    line.axis = axis;
    return line;
}

static Patch patch_on(FaceLine *line, double share) {
    return surface_at(&line->coverage->outline.surface, place_on(line, share));
}

static double find_border(Pen *pen, FaceLine *line, double inside, double outside) {
    for (int i = 0; i < BORDER_BISECTIONS; i++) {
        double middle = (inside + outside) / 2;
        *(coverage_has(&pen->job, line->coverage, place_on(line, middle)) ? &inside : &outside) = middle;
    }
    return inside;
}

static void draw_face_line(Pen *pen, FaceLine line) {
    bool was_inside = false;
    for (int i = 0; i <= LINE_STEPS && job_spend(&pen->job, surface_cost(&line.coverage->outline.surface));
         i++) {
        double share = (double)i / LINE_STEPS, before = share - 1.0 / LINE_STEPS;
        bool inside = coverage_has(&pen->job, line.coverage, place_on(&line, share));
        if (i && inside != was_inside)
            PUSH(pen->line, patch_on(&line, inside ? find_border(pen, &line, share, before)
                                                   : find_border(pen, &line, before, share))
                                .point);
        if (inside)
            PUSH(pen->line, patch_on(&line, share).point);
        else
            end_line(pen);
        was_inside = inside;
    }
    end_line(pen);
}

/* How many other lines should cross this line, judged by how far the face bends along it and by the face's
 * size. */
static int count_crossings(const Pen *pen, FaceLine line) {
    Box box = EMPTY_BOX;
    Vector last = {0};
    double turns = 0;
    for (int i = 0; i <= LINE_STEPS / 2; i++) {
        Patch patch = patch_on(&line, 2.0 * i / LINE_STEPS);
        Vector normal = cross(patch.by[0], patch.by[1]);
        turns += i ? atan2(length(cross(last, normal)), fabs(dot(last, normal))) / TURN : 0;
        last = normal;
        box_add(&box, patch.point);
    }
    double share = box_diagonal(&box) / pen->job.size;
    bool ruled = surface_is_ruled(&line.coverage->outline.surface);
    if (!(share > MIN_FACE_SIZE && turns > FLAT_TURNS) ||
        (turns < GENTLE_TURNS && (ruled || share < LARGE_FACE_SIZE)))
        return 0;
    return (int)MAX(2, round(MIN(turns, 2) * (share < LARGE_FACE_SIZE ? 4 : ruled ? 8 : 12)));
}

static void draw_across(Pen *pen, const Face *face) {
    Job *job = &pen->job;
    Arena mark = *job->arena;
    Region region;
    if (region_of(job, face, &region) && !region.backward_loops.count)
        for (int axis = 0; axis < 2; axis++)
            for (int i = 0, count = count_crossings(pen, face_line_at(&region.coverage, axis, 0.5));
                 i < count; i++)
                draw_face_line(pen, face_line_at(&region.coverage, !axis, (i + 0.5) / count));
    job->fault = job->effort < 0 ? job->fault : NULL; /* the next face may do better */
    arena_release(job->arena, mark);
}

static void draw_edge(Pen *pen, uint8_t *drawn, size_t edge) {
    if (bits_set(drawn, edge))
        return;
    sample_edge(&pen->job, &pen->line, pen->job.brep->edges.at[edge], SKETCH_TOLERANCE * pen->job.size);
    end_line(pen);
}

static void draw_loops(Pen *pen, uint8_t *drawn, const Face *face) {
    EACH (loop, face->loops) {
        EACH (use, loop->uses)
            draw_edge(pen, drawn, use->edge);
        for (size_t i = 0; loop->corners.count && i <= loop->corners.count; i++)
            PUSH(pen->line, loop->corners.at[i % loop->corners.count]);
        end_line(pen);
    }
}

void sketch_brep(Sketch *sketch, const Brep *brep, const Box *box, Arena *arena) {
    Pen pen = {.job = {.brep = brep, .arena = arena, .effort = MAX_SKETCH_EFFORT}, .sketch = sketch};
    Box own = *box;
    for (size_t i = 0; box_is_empty(box) && i < brep->edges.count; i++)
        box_add_edge(&pen.job, &own, brep->edges.at[i]);
    pen.job.middle = box_middle(&own);
    pen.job.size = box_diagonal(&own);
    if (!(pen.job.size > 0 && pen.job.size < MAX_BODY_SIZE))
        return;
    uint8_t *drawn = bits_new(brep->edges.count);
    for (int across = 0; across < 2; across++) {
        EACH (shell, brep->shells) {
            EACH (face, shell->faces) {
                pen.face = face->id;
                if (!across)
                    draw_loops(&pen, drawn, face);
                else if (face->surface && face->surface->kind != PLANE && !pen.job.fault)
                    draw_across(&pen, face);
            }
        }
    }
    pen.face = 0;
    for (size_t i = 0; i < brep->edges.count; i++)
        draw_edge(&pen, drawn, i);
    sketch->is_partial = pen.job.fault;
    free(drawn);
    free(pen.line.at);
}

void sketch_line(Sketch *sketch, Vector start, Vector end) {
    PUSH(sketch->points, start);
    PUSH(sketch->points, end);
    add_stroke(sketch, sketch->points.count - 2, 0);
}

void sketch_free(Sketch *sketch) {
    free(sketch->points.at);
    free(sketch->strokes.at);
}
