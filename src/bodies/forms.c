/* Has `geometry` find the stock, the holes and the landmarks of a shape, and converts them to metres. */
#include "bodies/forms.h"

#include "geometry/stock.h"

/* The inertia takes the fifth power of a length, which may be too large or too small for a number. */
static bool has_form(const Measures *measures) {
    return !isnan(measures->volume) && isnormal(tensor_trace(&measures->squares));
}

static BodyForm *new_form(Arena *arena, Block stock, const Landmarks *landmarks, double metres) {
    BodyForm *form = arena_allocate(arena, sizeof *form);
    stock.size = times(stock.size, metres);
    stock.axes.origin = times(stock.axes.origin, metres);
    *form = (BodyForm){.stock = stock, .landmarks = landmarks_describe(landmarks, length(stock.size))};
    return form;
}

BodyForm *form_of_solid(const Solid *solid, const Measures *measures, double metres, Arena *arena,
                        Landmarks *landmarks, Points *hull) {
    if (!has_form(measures))
        return NULL;
    const Walls walls = find_walls(solid);
    const Block stock = stock_of_solid(solid, &walls, measures, hull);
    landmarks_of_solid(landmarks, solid, &walls, measures->centroid, length(stock.size));
    BodyForm *form = new_form(arena, stock, landmarks, metres);
    form->holes = find_holes(solid, &walls, arena);
    EACH (group, form->holes) {
        group->diameter *= metres;
        group->depth *= metres;
    }
    return form;
}

BodyForm *form_of_mesh(const Mesh *mesh, const Measures *measures, double metres, Arena *arena,
                       Landmarks *landmarks) {
    if (!has_form(measures))
        return NULL;
    const Block stock = stock_of_mesh(mesh, measures);
    landmarks_of_mesh(landmarks, mesh, measures->centroid, length(stock.size));
    return new_form(arena, stock, landmarks, metres);
}

StoredLandmarks landmarks_describe(const Landmarks *landmarks, double size) {
    return (StoredLandmarks){.mark_count = landmarks->marks.count,
                             .spread_count = landmarks->spreads.count,
                             .size = size,
                             .digest = size * landmarks_digest(landmarks)};
}

uint64_t landmarks_store(Spill *spill, const Landmarks *landmarks) {
    const uint64_t offset =
        spill_append(spill, landmarks->marks.at, landmarks->marks.count * sizeof(Landmark));
    spill_append(spill, landmarks->spreads.at, landmarks->spreads.count * sizeof(WallSpread));
    return offset;
}

void landmarks_load(Landmarks *landmarks, const Spill *spill, const StoredLandmarks *stored) {
    const size_t size = stored->mark_count * sizeof(Landmark);
    landmarks->marks.count = landmarks->spreads.count = 0;
    RESERVE(landmarks->marks, stored->mark_count + 1);
    RESERVE(landmarks->spreads, stored->spread_count + 1);
    landmarks->marks.count = stored->mark_count;
    landmarks->spreads.count = stored->spread_count;
    spill_read(spill, stored->offset, landmarks->marks.at, size);
    spill_read(spill, stored->offset + size, landmarks->spreads.at,
               stored->spread_count * sizeof(WallSpread));
}
