/* Pairs up the uses of each edge, and so joins faces into lumps (connected sets of faces). The directions of
 * the two uses tell whether the faces are turned alike, and the majority of a lump decides which faces are
 * inside out. */
#include "geometry/joints.h"

#include "geometry/groups.h"
#include "geometry/mesh.h"

/* A use of an edge that is still waiting to be paired with a use in the opposite direction. */
typedef struct {
    uint32_t face;
    uint32_t next; /* the index, plus one, of the next use that waits at this edge; or 0 */
    bool forward;
} Waiting;

typedef struct {
    const Job *job;
    Connectivity result;
    GroupMember *groups;
    VECTOR(Waiting) waiting;
    uint32_t *last; /* for each edge: the index, plus one, of the last use that waits there; or 0 */
} Joiner;

/* Two faces are turned alike if they go through the edge between them in opposite directions. */
static void add_joint(Joiner *self, Joint joint, bool run_alike) {
    PUSH_IN(self->job->arena, self->result.joints, joint);
    if (!groups_join(self->groups, joint.faces[0], joint.faces[1], run_alike) && !self->result.fault)
        self->result.fault = "is not closed: its faces cannot all be turned outwards";
}

static void add_use(Joiner *self, uint32_t face, EdgeUse use) {
    uint32_t *last = &self->last[use.edge];
    if (*last && self->waiting.at[*last - 1].forward != use.forward) {
        const Waiting other = self->waiting.at[*last - 1];
        *last = other.next;
        add_joint(self, (Joint){.faces = {other.face, face}, .edge = use.edge}, false);
    } else {
        PUSH_IN(self->job->arena, self->waiting,
                (Waiting){.face = face, .next = *last, .forward = use.forward});
        *last = (uint32_t)self->waiting.count;
    }
}

/* Some exporters give a pole an edge of no length. */
static bool is_a_point(const Job *job, Segment edge) {
    Vector start = segment_point(edge, 0);
    return MAX(distance(start, segment_point(edge, 1)), distance(start, segment_point(edge, OFF_CENTRE))) <=
           ON_THE_FACE * job->size;
}

/* Pairs a use that is left waiting: with a second use that runs the same way, or with the use of the edge's
 * twin. */
static void join_the_rest(Joiner *self, uint32_t edge) {
    const Job *job = self->job;
    const Waiting own = self->waiting.at[self->last[edge] - 1];
    const EdgeUse twin = brep_twin(job->brep, edge);
    const uint32_t place = twin.edge == edge ? own.next : self->last[twin.edge];
    if (is_a_point(job, job->brep->edges.at[edge]))
        return;
    if (!place || self->waiting.at[place - 1].next) {
        self->result.fault = "is not closed: it has an edge with a face on one side only";
        return;
    }
    const Waiting other = self->waiting.at[place - 1];
    add_joint(self, (Joint){.faces = {other.face, own.face}, .edge = edge},
              (own.forward == other.forward) == twin.forward);
}

static void join_polygons(Joiner *self, const MeasuredFaces *faces) {
    Arena *arena = self->job->arena;
    const Arena mark = *arena;
    Mesh corners = {.arena = arena};
    PolygonSides sides = {0};
    for (uint32_t i = 0; i < faces->count; i++) {
        EACH (loop, faces->at[i].face->loops) {
            if (loop->corners.count < 3)
                continue;
            uint32_t last = mesh_add_point(&corners, loop->corners.at[loop->corners.count - 1]);
            EACH (corner, loop->corners) {
                const uint32_t next = mesh_add_point(&corners, *corner);
                PUSH_IN(arena, sides, (PolygonSide){.ends = {last, next}, .member = i});
                last = next;
            }
        }
    }
    groups_join_by_sides(arena, self->groups, &sides, corners.points.count);
    arena_release(arena, mark);
}

static void number_lumps(Joiner *self, MeasuredFaces *faces) {
    int64_t *votes = arena_allocate_zeroed(self->job->arena, faces->count, sizeof *votes);
    for (uint32_t i = 0; i < faces->count; i++) {
        MeasuredFace *face = &faces->at[i];
        const GroupMember member = group_of(self->groups, i);
        face->lump = member.leader == i ? (uint32_t)self->result.lump_count++ : faces->at[member.leader].lump;
        face->turn = member.is_opposite ? -1 : 1;
        votes[face->lump] += face->turn;
    }
    EACH (face, *faces)
        face->turn *= votes[face->lump] < 0 ? -1 : 1;
}

Connectivity join_faces(const Job *job, MeasuredFaces *faces) {
    const size_t edge_count = job->brep->edges.count;
    Joiner self = {.job = job,
                   .groups = groups_new(job->arena, faces->count),
                   .last = arena_allocate_zeroed(job->arena, edge_count, sizeof *self.last)};
    RESERVE_IN(job->arena, self.waiting, edge_count);
    RESERVE_IN(job->arena, self.result.joints, edge_count);
    for (uint32_t i = 0; i < faces->count; i++)
        EACH (loop, faces->at[i].face->loops)
            EACH (use, loop->uses)
                add_use(&self, i, *use);
    for (uint32_t edge = 0; edge < edge_count; edge++)
        if (self.last[edge])
            join_the_rest(&self, edge);
    join_polygons(&self, faces);
    number_lumps(&self, faces);
    return self.result;
}
