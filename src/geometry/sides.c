/* Weighs the evidence for the side that region.c chose for each face: whether the neighbours are turned
 * alike, whether they join the face smoothly, and what volume the other side would give. "Sides" in README.md
 * lists the rules. */
#include "geometry/sides.h"

#include "geometry/domain.h"
#include "geometry/projection.h"

/* The cosine of 8 degrees. Faces whose normals are so nearly in line are tangent. */
static const double TANGENT = 0.99;

/* What the neighbours of a face show about its side. */
typedef struct {
    bool has_any;
    bool one_is_turned;
    bool is_smooth;     /* the face runs on smoothly from a neighbour, as a fillet does */
    bool is_knife_edge; /* the face folds back on a neighbour, as the other side of a fillet would */
} NeighbourEvidence;

typedef enum { CONFIRMED, REFUTED, UNCONFIRMED } SideVerdict;

typedef struct {
    Job *job;
    const MeasuredFaces *faces;
    const Enclosure *enclosure;
    NeighbourEvidence *evidence; /* for each face */
    /* So many faces have loops that contradict same_sense that the flag tells nothing. */
    bool senses_are_unreliable;
} Judge;

static const Lump *outer_lump_of(const Judge *self, const MeasuredFace *face) {
    const Lump *lump = self->enclosure->fault ? NULL : &self->enclosure->lumps.at[face->lump];
    return lump && !lump->shell && !lump->is_hollow ? lump : NULL;
}

static bool is_inside_out(const Judge *self, const MeasuredFace *face) {
    const Lump *lump = outer_lump_of(self, face);
    return lump && lump_sign(lump) < 0;
}

/* Whether something that bears on the face's side is known to be wrong in the file. */
static bool is_suspect(const Judge *self, size_t place) {
    const MeasuredFace *face = &self->faces->at[place];
    return face->turn < 0 || is_inside_out(self, face) || self->evidence[place].one_is_turned ||
           self->senses_are_unreliable;
}

/* Whether the face's side needs confirming. In a sheet, or in a solid that is not closed, faces are commonly
 * turned either way, so a turned face raises no doubt there. */
static bool is_in_doubt(const Judge *self, size_t place) {
    const Certainty certainty = self->faces->at[place].face_side.certainty;
    bool is_closed_solid = self->job->brep->is_solid && self->enclosure->lumps.count;
    return certainty == SIDE_LIKELY ? is_closed_solid && is_suspect(self, place) : certainty != SIDE_CERTAIN;
}

static Vector normal_near(Job *job, const MeasuredFace *face, Vector point) {
    Surface surface;
    if (!domain_of(job, face->face, &surface))
        return (Vector){0};
    Projector projector = {.job = job, .surface = &surface};
    project(&projector, point);
    const Patch patch = surface_at(&surface, projector.uv);
    return times(normalised(cross(patch.by[0], patch.by[1])), face->face_side.facing * face->turn);
}

/* Only a neighbour whose own side is certain can vouch for another. */
static void compare_normals(Judge *self, const Joint *joint, int own) {
    Job *job = self->job;
    const MeasuredFace *face = &self->faces->at[joint->faces[own]],
                       *other = &self->faces->at[joint->faces[!own]];
    if (other->face_side.certainty != SIDE_CERTAIN || !is_in_doubt(self, joint->faces[own]) ||
        !job_spend(job, (int64_t)(face->face->loops.count + face->face->loops.at->uses.count)))
        return;
    const Arena mark = *job->arena;
    const Vector point = segment_point(job->brep->edges.at[joint->edge], OFF_CENTRE);
    const double cosine = dot(normal_near(job, face, point), normal_near(job, other, point));
    arena_release(job->arena, mark);
    self->evidence[joint->faces[own]].is_smooth |= cosine > TANGENT;
    self->evidence[joint->faces[own]].is_knife_edge |= cosine < -TANGENT;
}

/* The strongest evidence comes first. */
static SideVerdict judge(const Judge *self, size_t place) {
    const MeasuredFace *face = &self->faces->at[place];
    const NeighbourEvidence *evidence = &self->evidence[place];
    const Lump *lump = outer_lump_of(self, face);
    const bool neighbours_agree = evidence->has_any && !is_suspect(self, place),
               other_side_is_inside_out =
                   lump && integrals_volume(&lump->integrals) + face->face_side.other_side_volume < 0;
    if (neighbours_agree && other_side_is_inside_out)
        return CONFIRMED;
    if (evidence->is_smooth != evidence->is_knife_edge)
        return evidence->is_smooth ? CONFIRMED : REFUTED;
    if (face->face_side.certainty == SIDE_GUESSED)
        return is_inside_out(self, face) && !self->senses_are_unreliable ? REFUTED : UNCONFIRMED;
    return neighbours_agree ? CONFIRMED : UNCONFIRMED;
}

/* A few wrong same_sense flags are slips. If at least as many are wrong as right, the loops may all be
 * reversed. */
static bool are_senses_unreliable(const MeasuredFaces *faces) {
    size_t contradicting = 0, agreeing = 0;
    EACH (face, *faces)
        if (face->face_side.certainty == SIDE_CERTAIN && face->face->surface && face_has_edges(face->face))
            ++*(face->face_side.contradicts_sense == (face->turn > 0) ? &contradicting : &agreeing);
    return contradicting && contradicting >= agreeing;
}

const Face *confirm_sides(Job *job, const MeasuredFaces *faces, const Connectivity *connectivity,
                          const Enclosure *enclosure, bool *changed) {
    Judge self = {.job = job,
                  .faces = faces,
                  .enclosure = enclosure,
                  .senses_are_unreliable = are_senses_unreliable(faces),
                  .evidence = arena_allocate_zeroed(job->arena, faces->count, sizeof(NeighbourEvidence))};
    EACH (joint, connectivity->joints) {
        for (int own = 0; own < 2 && joint->faces[0] != joint->faces[1]; own++) {
            self.evidence[joint->faces[own]].has_any = true;
            self.evidence[joint->faces[own]].one_is_turned |= faces->at[joint->faces[!own]].turn < 0;
        }
    }
    EACH (joint, connectivity->joints)
        for (int own = 0; own < 2; own++)
            compare_normals(&self, joint, own);
    const Face *unconfirmed = NULL;
    for (size_t i = 0; i < faces->count; i++) {
        Face *face = faces->at[i].face;
        const SideVerdict verdict = is_in_doubt(&self, i) ? judge(&self, i) : CONFIRMED;
        if (verdict == REFUTED && !face->was_refuted) {
            face->same_sense = !face->same_sense;
            face->was_refuted = *changed = true;
        }
        unconfirmed = unconfirmed || verdict == CONFIRMED ? unconfirmed : face;
    }
    return unconfirmed;
}
