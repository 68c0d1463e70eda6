/* Stores a shape's bounding points in clusters, each with a sphere round it. To find the box in a turned
 * frame, one point of each cluster gives a first box, and then only the clusters whose sphere reaches outside
 * it are looked at. */
#include "bodies/hulls.h"

#include <assert.h>

enum { CLUSTER_SIZE = 32 };

/* Neighbouring points, relative to the middle of the shape's box. Most clusters can be skipped as a whole. */
typedef struct Cluster {
    float middle[3], radius;
    float points[CLUSTER_SIZE][3];
} Cluster;

SpillRange hull_store(Spill *spill, const Points *points, double metres, const Box *box) {
    assert(points->count && !box_is_empty(box));
    SpillRange stored = {.offset = spill->size, .count = (points->count + CLUSTER_SIZE - 1) / CLUSTER_SIZE};
    Cluster *clusters = allocate_zeroed(stored.count, sizeof *clusters);
    for (size_t n = 0; n < stored.count; n++) {
        Box own = EMPTY_BOX;
        for (size_t i = 0; i < CLUSTER_SIZE; i++) {
            Vector point = minus(times(points->at[MIN(n * CLUSTER_SIZE + i, points->count - 1)], metres),
                                 box_middle(box));
            box_add(&own, point);
            for (int k = 0; k < 3; k++)
                clusters[n].points[i][k] = (float)coordinate(point, k);
        }
        for (int k = 0; k < 3; k++)
            clusters[n].middle[k] = (float)coordinate(box_middle(&own), k);
        clusters[n].radius = (float)(box_diagonal(&own) / 2);
    }
    spill_append(spill, clusters, stored.count * sizeof *clusters);
    free(clusters);
    return stored;
}

Box box_placed(const Box *box, const Pose *pose) {
    Box placed = EMPTY_BOX;
    if (!box_is_empty(box)) {
        box_add(&placed, pose_apply(pose, vector_of(box->low)));
        box_add(&placed, pose_apply(pose, vector_of(box->high)));
    }
    return placed;
}

static Vector place_point(const Pose *pose, const float point[3]) {
    return pose_apply(pose, (Vector){point[0], point[1], point[2]});
}

static bool may_reach_out(const Box *box, Vector middle, double radius) {
    for (int k = 0; k < 3; k++)
        if (coordinate(middle, k) - radius < box->low[k] || coordinate(middle, k) + radius > box->high[k])
            return true;
    return false;
}

/* Has the cache hold the shape's hull. Returns what places the points of that, if `pose` places the shape. */
static Pose load_hull(HullCache *cache, const Spill *spill, const BodyShape *shape, const Pose *pose) {
    if (cache->shape != shape) {
        cache->shape = shape;
        cache->clusters.count = 0;
        RESERVE(cache->clusters, shape->hull.count + 1);
        cache->clusters.count = shape->hull.count;
        spill_read(spill, shape->hull.offset, cache->clusters.at, shape->hull.count * sizeof(Cluster));
        cache->work += 8 * shape->hull.count;
    }
    Pose centred = *pose;
    for (int k = 0; k < 3; k++)
        centred.origin[k] = coordinate(pose_apply(pose, box_middle(&shape->measures.box)), k);
    return centred;
}

void hull_sample(HullCache *cache, const Spill *spill, const BodyShape *shape, const Pose *pose, size_t most,
                 Points *points) {
    const Pose centred = load_hull(cache, spill, shape, pose);
    const size_t count = cache->clusters.count * CLUSTER_SIZE, step = count / MAX(most, CLUSTER_SIZE + 1) + 1;
    for (size_t i = 0; i < count; i += step)
        PUSH(*points, place_point(&centred, cache->clusters.at[i / CLUSTER_SIZE].points[i % CLUSTER_SIZE]));
}

Box shape_box(HullCache *cache, const Spill *spill, const BodyShape *shape, const Pose *pose) {
    if (pose_is_square(pose) || box_is_empty(&shape->measures.box))
        return box_placed(&shape->measures.box, pose);
    const Pose centred = load_hull(cache, spill, shape, pose);
    Box box = EMPTY_BOX;
    EACH (cluster, cache->clusters)
        box_add(&box, place_point(&centred, cluster->points[0]));
    EACH (cluster, cache->clusters) {
        bool needed = may_reach_out(&box, place_point(&centred, cluster->middle), cluster->radius);
        for (size_t i = 1; needed && i < CLUSTER_SIZE; i++)
            box_add(&box, place_point(&centred, cluster->points[i]));
        cache->work += needed ? CLUSTER_SIZE : 2;
    }
    return box;
}
