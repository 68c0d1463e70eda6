/* Builds a Brep by walking from a body through its shells, faces and loops to the edges. Each edge is read
 * once, however many loops use it. The orientation flags on the way are folded into the sense of each face
 * and the direction of each loop. */
#include "bodies/topology.h"

#include "base/bounds.h"
#include "bodies/curves.h"
#include "bodies/surfaces.h"
#include "geometry/loops.h"

/* What a new edge or polygon adds to the allowance of reads. Repeats add nothing, which bounds the work that
 * shared records can cause. */
enum { READS_PER_EDGE = 200, READS_PER_POLYGON = 8 };
/* A line that misses a vertex by more than this share of the edge's length is wrong. With a smaller gap it is
 * the vertex that is imprecise, and the line is kept. */
static const double LINE_LIES_ELSEWHERE = 0.05;

/* Goes through oriented shells and faces to the plain one. */
static Element unwrap(Loader *loader, Element element, Class class, bool *forward) {
    for (int depth = 0; element_has(&element, A_UNORIENTED); depth++) {
        if (depth == MAX_NESTING)
            loader_fail(loader, element.id, "is defined by itself");
        *forward ^= !load_sense(&element, A_SAME_SENSE);
        element = load_at(loader, &element, A_UNORIENTED, class);
    }
    return element;
}

/* Three edges or more meet at each vertex, so its point is read once and kept. */
static Vector load_vertex(Loader *loader, const Element *edge, const Value *reference) {
    if (reference->kind != V_REF)
        return load_point(loader, edge, reference);
    size_t *place = loader_note(loader, reference->id, ROLE_VERTEX);
    if (!*place) {
        Vector point = load_point(loader, edge, reference);
        PUSH_IN(loader->arena, loader->vertices, point);
        *place = loader->vertices.count;
    }
    return loader->vertices.at[*place - 1];
}

/* Some exporters give a straight edge a line that lies elsewhere. The vertices then say where the edge is. */
static Segment line_or_chord(Loader *loader, Segment segment, Vector first, Vector last) {
    double gap = MAX(distance(segment_point(segment, 0), first), distance(segment_point(segment, 1), last));
    if (gap <= LINE_LIES_ELSEWHERE * distance(first, last) || distance(first, last) == 0)
        return segment;
    Curve *chord = arena_allocate(loader->arena, sizeof *chord);
    *chord = (Curve){.kind = LINE, .axes = {.origin = first, .x = minus(last, first)}};
    curve_prepare(chord);
    return (Segment){.curve = chord, .from = 0, .to = 1};
}

uint32_t load_edge(Loader *loader, Brep *brep, const Element *from, const Value *reference) {
    size_t place = reference->kind == V_REF ? *loader_note(loader, reference->id, ROLE_EDGE) : 0;
    if (place)
        return (uint32_t)place - 1;
    Element edge = load(loader, from, reference, C_EDGE);
    const Value *start = element_get(&edge, A_FROM), *end = element_get(&edge, A_TO);
    loader->reads += READS_PER_EDGE;
    if (!element_has(&edge, A_GEOMETRY))
        loader_fail_as_unsupported(loader, &edge);
    const CurveUse *use = load_curve(loader, &edge, element_get(&edge, A_GEOMETRY));
    Vector first = load_vertex(loader, &edge, start), last = load_vertex(loader, &edge, end);
    if (!use || loader->failed)
        return 0;
    Segment segment =
        segment_joining(use->curve, first, last, use->same_sense == load_sense(&edge, A_SAME_SENSE),
                        distance(first, last) == 0);
    PUSH_IN(loader->arena, brep->edges,
            use->curve->kind == LINE ? line_or_chord(loader, segment, first, last) : segment);
    return (uint32_t)(*loader_note(loader, edge.id, ROLE_EDGE) = brep->edges.count) - 1;
}

static Loop load_loop(Loader *loader, Brep *brep, const Element *bound, bool forward) {
    Element element = load_at(loader, bound, A_LOOP, C_LOOP);
    const Value *edges = load_list(loader, &element, element_get(&element, A_EDGE_LIST)),
                *corners = load_list(loader, &element, element_get(&element, A_POLYGON));
    Loop loop = {0};
    if (edges->count + corners->count > MAX_LOOP_EDGES) {
        loader_fail(loader, element.id, "is a loop past the limit of 100000 edges");
        return loop;
    }
    RESERVE_IN(loader->arena, loop.uses, edges->count);
    EACH_VALUE (member, edges) {
        Element use = load(loader, &element, member, C_EDGE);
        bool oriented = element_has(&use, A_UNORIENTED);
        uint32_t edge = load_edge(loader, brep, &use, oriented ? element_get(&use, A_UNORIENTED) : member);
        PUSH_IN(loader->arena, loop.uses,
                (EdgeUse){.edge = edge, .forward = !oriented || load_sense(&use, A_SAME_SENSE)});
    }
    if (corners->count && !(*loader_note(loader, element.id, ROLE_LOOP))++)
        loader->reads += READS_PER_POLYGON + (int64_t)corners->count;
    EACH_VALUE (corner, corners)
        PUSH_IN(loader->arena, loop.corners, load_point(loader, &element, corner));
    if (element_has(&element, A_LOOP_VERTEX))
        PUSH_IN(loader->arena, loop.corners,
                load_point(loader, &element, element_get(&element, A_LOOP_VERTEX)));
    if (forward != load_sense(bound, A_SAME_SENSE))
        loop_reverse(&loop);
    return loop;
}

static Face load_face(Loader *loader, Brep *brep, Element element, bool forward) {
    element = unwrap(loader, element, C_FACE, &forward);
    Face face = {.id = element.id, .same_sense = load_sense(&element, A_SAME_SENSE) == forward};
    const Value *bounds = load_list(loader, &element, element_get(&element, A_BOUNDS));
    size_t polygons = 0;
    EACH_VALUE (member, bounds) {
        Element bound = load(loader, &element, member, C_BOUND);
        Loop loop = load_loop(loader, brep, &bound, forward);
        polygons += loop.corners.count > 1;
        PUSH_IN(loader->arena, face.loops, loop);
    }
    if (polygons && polygons < face.loops.count)
        loader_fail(loader, face.id, "has both polygons and other loops");
    if (!polygons)
        face.surface = load_surface(loader, &element, element_get(&element, A_GEOMETRY), &face.same_sense);
    return face;
}

typedef void ShellVisitor(Loader *loader, const Element *shell, bool forward, void *context);

static void visit_shell(Loader *loader, const Element *body, const Value *reference, ShellVisitor *visit,
                        void *context) {
    bool forward = true;
    Element shell = unwrap(loader, load(loader, body, reference, C_SHELL), C_SHELL, &forward);
    visit(loader, &shell, forward, context);
}

/* A shell that stands alone is a body of that one shell. */
static void visit_shells(Loader *loader, const Element *body, ShellVisitor *visit, void *context) {
    if (element_is(body, C_SHELL)) {
        visit_shell(loader, body, &(Value){.kind = V_REF, .id = body->id}, visit, context);
        return;
    }
    const Value *others =
        load_list(loader, body, element_get(body, element_is(body, C_SOLID) ? A_VOIDS : A_SHELLS));
    if (element_is(body, C_SOLID))
        visit_shell(loader, body, element_get(body, A_OUTER), visit, context);
    else if (!element_is(body, C_ANY_SHEET))
        loader_fail_as_unsupported(loader, body);
    EACH_VALUE (member, others)
        visit_shell(loader, body, member, visit, context);
}

static void add_face_refs(Loader *loader, const Element *shell, bool forward, void *context) {
    (void)forward;
    FaceRefs *refs = context;
    const Value *faces = load_list(loader, shell, element_get(shell, A_FACES));
    if (refs->count + faces->count > MAX_RECORD_VALUES)
        loader_fail(loader, shell->id, "has more faces than the limit allows");
    EACH_VALUE (member, faces)
        if (member->kind == V_REF && !loader->failed)
            PUSH_IN(loader->arena, *refs, (FaceRef){.face = member->id, .shell = shell->id});
}

FaceRefs load_face_refs(Loader *loader, const Element *body) {
    FaceRefs refs = {0};
    if (element_is(body, C_FACE))
        PUSH_IN(loader->arena, refs, (FaceRef){.face = body->id, .shell = body->id});
    else
        visit_shells(loader, body, add_face_refs, &refs);
    return refs;
}

static void add_shell(Loader *loader, const Element *element, bool forward, void *context) {
    Brep *brep = context;
    Shell shell = {0};
    const Value *faces = load_list(loader, element, element_get(element, A_FACES));
    if (!faces->count)
        loader_fail(loader, element->id, "has no faces");
    EACH_VALUE (member, faces) {
        Element face = load(loader, element, member, C_FACE);
        if ((*loader_note(loader, face.id, ROLE_FACE))++)
            loader_fail(loader, face.id, "is in the body twice");
        if (loader->failed)
            return;
        PUSH_IN(loader->arena, shell.faces, load_face(loader, brep, face, forward));
    }
    PUSH_IN(loader->arena, brep->shells, shell);
}

Brep load_brep(Loader *loader, const Element *body) {
    Brep brep = {.is_solid = element_is(body, C_SOLID)};
    if (element_is(body, C_FACE))
        brep_add_sheet(&brep, loader->arena, load_face(loader, &brep, *body, true));
    else
        visit_shells(loader, body, add_shell, &brep);
    return brep;
}
