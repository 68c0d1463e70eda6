/* Collects the landmarks of a solid, of a mesh, or of several bodies together, and sums them up in a digest.
 */
#include "geometry/landmarks.h"

/* A wall with less area, as a share of the square of the size, is a sliver whose centre is mere noise. */
static const double MIN_WALL_AREA = 1e-8;
/* Control points can lie anywhere. Those further off than this many sizes are held there, to fit in a float.
 */
static const double MAX_LANDMARK_DISTANCE = 1e6;
/* The tag of a wall is its kind, and these come after those. */
enum { CONTROL_TAG = 16, CORNER_TAG, MIDDLE_TAG, TAG_COUNT };

typedef struct {
    Landmarks *landmarks;
    Vector centroid;
    double size;
} MarkCollector;

Landmark landmark_at(Vector point, uint32_t tag) {
    Landmark mark = {.tag = tag};
    for (int i = 0; i < 3; i++)
        mark.at[i] = (float)(fabs(coordinate(point, i)) < MAX_LANDMARK_DISTANCE ? coordinate(point, i)
                                                                                : MAX_LANDMARK_DISTANCE);
    return mark;
}

WallSpread spread_of(double area, Tensor a) {
    return (WallSpread){
        .area = (float)area,
        .squares = {(float)a.xx, (float)a.yy, (float)a.zz, (float)a.xy, (float)a.xz, (float)a.yz}};
}

static void add_mark(const MarkCollector *self, Vector point, uint32_t tag) {
    PUSH(self->landmarks->marks, landmark_at(times(minus(point, self->centroid), 1 / self->size), tag));
}

static void add_wall(const MarkCollector *self, const Wall *wall) {
    const double square = self->size * self->size, area = wall->skin.amount / square;
    if (wall->kind == POLYGON_WALL || !(area > MIN_WALL_AREA))
        return;
    add_mark(self, wall->skin.centre, wall->kind);
    PUSH(self->landmarks->spreads,
         spread_of(area, tensor_times(wall->skin.squares, 1 / wall->skin.amount / square)));
}

Controls unseen_controls(const Surface *surface, Table *seen, Arena *arena) {
    const bool is_swept = surface->kind != SPLINE_SURFACE;
    const Control *controls = is_swept ? surface->profile->controls : surface->controls;
    const size_t count =
        is_swept ? surface->profile->basis.count : surface->bases[0].count * surface->bases[1].count;
    const uintptr_t key = (uintptr_t)controls;
    const bool is_new = controls && !(*table_at(seen, arena, KEY_OF(key)))++;
    return (Controls){.at = controls, .count = is_new ? count : 0};
}

static void add_controls(const MarkCollector *self, const Surface *surface, Table *seen, Arena *arena) {
    const Controls controls = unseen_controls(surface, seen, arena);
    for (size_t i = 0; i < controls.count; i++)
        add_mark(self, control_point(controls.at[i]), CONTROL_TAG);
}

static void add_polygon(const MarkCollector *self, const Points *corners) {
    Vector sum = {0};
    EACH (corner, *corners) {
        add_mark(self, *corner, CORNER_TAG);
        sum = plus(sum, *corner);
    }
    if (corners->count)
        add_mark(self, times(sum, 1.0 / (double)corners->count), MIDDLE_TAG);
}

void landmarks_of_solid(Landmarks *landmarks, const Solid *solid, const Walls *walls, Vector centroid,
                        double size) {
    const MarkCollector self = {.landmarks = landmarks, .centroid = centroid, .size = size};
    Table seen = {0};
    landmarks->marks.count = landmarks->spreads.count = 0;
    EACH (wall, walls->all)
        add_wall(&self, wall);
    EACH (wall, walls->all) {
        const Face *face = solid->faces.at[*wall->faces.at].face;
        if (wall->kind == FREE_WALL)
            add_controls(&self, face->surface, &seen, solid->job.arena);
        for (size_t i = 0; wall->kind == POLYGON_WALL && i < face->loops.count; i++)
            add_polygon(&self, &face->loops.at[i].corners);
    }
}

void landmarks_of_mesh(Landmarks *landmarks, const Mesh *mesh, Vector centroid, double size) {
    const MarkCollector self = {.landmarks = landmarks, .centroid = centroid, .size = size};
    landmarks->marks.count = landmarks->spreads.count = 0;
    EACH (point, mesh->points)
        add_mark(&self, *point, CORNER_TAG);
    for (size_t i = 0; i < mesh_triangle_count(mesh); i++) {
        Vector corners[3];
        mesh_triangle(mesh, i, corners);
        add_mark(&self, times(plus(plus(corners[0], corners[1]), corners[2]), 1.0 / 3), MIDDLE_TAG);
    }
}

/* The marks of walls stay in front: each new one changes places with the first mark that is not of a wall. */
void landmarks_add_body(Landmarks *landmarks, const Landmarks *body, double scale, const Pose *pose,
                        uint32_t kind) {
    for (size_t i = 0; i < body->marks.count; i++) {
        const Landmark *own = &body->marks.at[i];
        const Landmark mark =
            landmark_at(pose_apply(pose, times(landmark_point(own), scale)), own->tag + TAG_COUNT * kind);
        PUSH(landmarks->marks, mark);
        if (i >= body->spreads.count)
            continue;
        Landmark *place = &landmarks->marks.at[landmarks->spreads.count];
        landmarks->marks.at[landmarks->marks.count - 1] = *place;
        *place = mark;
        const Tensor squares = spread_tensor(&body->spreads.at[i]);
        PUSH(landmarks->spreads, spread_of(body->spreads.at[i].area * scale * scale,
                                           tensor_times(tensor_turned(&squares, pose), scale * scale)));
    }
}

void landmarks_free(Landmarks *landmarks) {
    free(landmarks->marks.at);
    free(landmarks->spreads.at);
    *landmarks = (Landmarks){0};
}

/* The distance from the centroid alone would be the same for a hole anywhere on a circle. So it also takes
 * the distance from the mean of the marks, and a distance that weighs each direction by how the marks spread.
 */
double landmarks_digest(const Landmarks *landmarks) {
    const double count = (double)landmarks->marks.count;
    Vector mean = {0};
    Tensor squares = {0};
    EACH (mark, landmarks->marks) {
        mean = along(mean, landmark_point(mark), 1 / count);
        squares = tensor_along(squares, tensor_of(landmark_point(mark)), 1);
    }
    squares = tensor_times(squares, tensor_trace(&squares) > 0 ? 1 / tensor_trace(&squares) : 0);
    double sum = 0;
    EACH (mark, landmarks->marks) {
        const Vector point = landmark_point(mark);
        sum += length(point) + distance(point, mean) + length(tensor_apply(&squares, point));
    }
    EACH (spread, landmarks->spreads)
        sum += sqrtf(spread->area);
    return sum / count;
}
