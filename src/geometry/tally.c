/* Makes the last checks on a measured body. Each of the volume, the area and the box is given only if the
 * gaps between edges and faces are too small to spoil it. "The checks" in README.md has the limits. */
#include "geometry/tally.h"

#include <assert.h>

/* Shares of the body's size. With a gap over WIDE_GAP, only the box can be sure. With a gap over
 * HOPELESS_GAP, the loops no longer show what the faces cover. */
static const double WIDE_GAP = 5e-3, HOPELESS_GAP = 5e-2;

/* Where a solid touches its box, the material lies behind the face. A face that looks into the box there is
 * on the wrong side of its loops, or is a void that sticks out. Returns that face, or null. */
static const Face *find_face_outside(const Job *job, const FaceTally *tally, const Enclosure *enclosure) {
    for (int side = 0; side < BOX_SIDES; side++) {
        double sound_reach = box_reach(&tally->edges, side);
        const Face *outside = NULL;
        EACH (top, tally->tops) {
            if (top->side != side)
                continue;
            const MeasuredFace *face = &tally->faces.at[top->face];
            int outwards = top->normal * face_outwards(face, &enclosure->lumps);
            sound_reach = outwards < 0 ? sound_reach : top->reach;
            outside = top->reach > sound_reach + ACCURACY * job->size ? face->face : NULL;
        }
        if (outside)
            return outside;
    }
    return NULL;
}

/* Whether no side of the box depends on an edge that is off its face. */
static bool box_is_sure(const Job *job, const FaceTally *tally) {
    for (int side = 0; side < BOX_SIDES; side++)
        if (box_reach(&tally->gap_bounds, side) >= box_reach(&tally->box, side))
            return false;
    return tally->gap <= HOPELESS_GAP * job->size;
}

/* The true border of a face is somewhere within its gap strips. In a sheet nothing else checks the borders,
 * so the limits are tighter. */
static bool area_is_sure(const Job *job, const FaceTally *tally, bool is_closed) {
    return is_closed
               ? tally->gap_strip_area <= ACCURACY * tally->area
               : tally->gap_strip_area <= ACCURACY / 2 * tally->area && tally->gap <= ACCURACY * job->size;
}

/* If the gap strips are small, it is the edges that are off, and only the space along the strips is in doubt.
 * Otherwise any face may be out of place by as much as its gap. */
static bool volume_is_sure(const Job *job, const FaceTally *tally, double volume) {
    return (area_is_sure(job, tally, true) && tally->gap_strip_volume < MAX_MISFIT * volume) ||
           tally->slab_volume <= ACCURACY * volume;
}

/* Returns the measures with the volume, or else with the reason why there is none. */
static Measures with_volume(const Job *job, const FaceTally *tally, const Enclosure *enclosure) {
    Measures without = {.volume = NAN, .area = NAN, .box = tally->box, .fault = enclosure->fault},
             with = without;
    if (enclosure->fault)
        return without;
    if (volume_is_sure(job, tally, integrals_volume(&enclosure->sum)) &&
        measures_take_volume(&with, &enclosure->sum, job->middle, job->size)) {
        without.fault = "has faces that pass through each other";
        return box_holds_volume(&with) ? with : without;
    }
    without.face = tally->gap > ON_THE_FACE * job->size ? tally->worst_face : 0;
    without.fault = without.face ? "has edges too far off its surface, or too far apart, for a sure volume"
                                 : "has faces that do not close up to a volume";
    return without;
}

/* A sheet gets a volume if it closes up. Unlike a solid, it has no fault if it stays open. */
Measures tally_conclude(const Job *job, const FaceTally *tally, const Enclosure *enclosure) {
    assert(tally->faces.count > 0);
    if (tally->gap > WIDE_GAP * job->size)
        return (Measures){.volume = NAN,
                          .area = NAN,
                          .box = box_is_sure(job, tally) ? tally->box : EMPTY_BOX,
                          .fault = "has edges that are far off its surface, or do not meet",
                          .face = tally->worst_face};
    Measures result = with_volume(job, tally, enclosure);
    const Face *outside = result.fault ? NULL : find_face_outside(job, tally, enclosure);
    if (job->brep->is_solid && (outside || result.fault))
        return outside ? measures_refused("lies outside the rest of the body", outside->id) : result;
    if (outside || result.fault)
        result = (Measures){.volume = NAN, .area = NAN, .box = tally->box};
    if (area_is_sure(job, tally, !isnan(result.volume))) {
        result.area = tally->area;
    } else {
        result.fault = "has edges too far off its surface, or too far apart, for a sure area";
        result.face = tally->worst_face;
    }
    return result;
}
