/* Writes the three lists of an imprint one after another, and reads them back. */
#include "bodies/imprints.h"

const StoredImprint *imprint_store(Spill *spill, const Imprint *imprint, Arena *arena) {
    StoredImprint *stored = arena_allocate(arena, sizeof *stored);
    *stored = (StoredImprint){
        .offset = spill_append(spill, imprint->faces.at, imprint->faces.count * sizeof(FacePrint)),
        .face_count = imprint->faces.count,
        .point_count = imprint->points.count,
        .hole_count = imprint->holes.count,
        .has_only_edges = imprint->has_only_edges};
    spill_append(spill, imprint->points.at, imprint->points.count * sizeof(Vector));
    spill_append(spill, imprint->holes.at, imprint->holes.count * sizeof(PlacedHole));
    return stored;
}

static void *read_next(const Spill *spill, uint64_t *offset, size_t size, Arena *arena) {
    void *block = arena_allocate(arena, size);
    spill_read(spill, *offset, block, size);
    *offset += size;
    return block;
}

Imprint imprint_load(const Spill *spill, const StoredImprint *stored, Arena *arena) {
    uint64_t offset = stored->offset;
    Imprint imprint = {.has_only_edges = stored->has_only_edges,
                       .faces.count = stored->face_count,
                       .points.count = stored->point_count,
                       .holes.count = stored->hole_count};
    imprint.faces.at = read_next(spill, &offset, stored->face_count * sizeof(FacePrint), arena);
    imprint.points.at = read_next(spill, &offset, stored->point_count * sizeof(Vector), arena);
    imprint.holes.at = read_next(spill, &offset, stored->hole_count * sizeof(PlacedHole), arena);
    return imprint;
}
