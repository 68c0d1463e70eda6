#include "model/bodies/totals.h"

#include "model/bodies/counting.h"
#include "model/bodies/gaps.h"
#include "model/walk.h"

static const uint64_t MOST_BOX_WORK = 4000000000;
/* A stated volume may be from a mesh or be rounded, so it is questioned only past this share. */
static const double VOLUME_MISMATCH = 0.01;
/* Rotations that agree in so many steps per radian have one box. */
static const double ROTATION_STEPS = 1e9;
enum { WORK_OF_A_PIECE = 100, MOST_KNOWN_BOXES = 100000 };

/* A definition somewhere in an assembly. If others say more of the occurrences in it, those are pieces too.
 */
typedef struct {
    uint32_t node;
    bool bodies_only, placed;
    double count; /* NaN if it is not by the piece */
    Pose pose;
} Piece;

typedef void PieceVisitor(void *context, const Piece *piece);

static void visit_pieces(const Assembly *assembly, const Visit *parent, double count, int depth,
                         PieceVisitor *visit, void *context) {
    const Node *node = &assembly->nodes.at[parent->node];
    visit(context, &(Piece){parent->node, true, parent->placed_in_root && count == 1, count, parent->world});
    for (size_t i = 0; i < node->usage_count; i++) {
        const Usage *usage = node_usage(assembly, parent->node, i);
        double total = usage->amount.counted ? count * usage->amount.value : NAN;
        Visit child;
        visit_child(&child, assembly, parent, usage);
        if (usage_is_cut(assembly, parent->node, usage))
            continue; /* the node has an unknown shape */
        if (child.trail_count && depth < MAX_NESTING)
            visit_pieces(assembly, &child, total, depth + 1, visit, context);
        else
            visit(context,
                  &(Piece){child.node, false, child.placed_in_root && total == 1, total, child.world});
    }
}

static void visit_node(const Assembly *assembly, uint32_t node, PieceVisitor *visit, void *context) {
    Visit root;
    visit_root(&root, node);
    visit_pieces(assembly, &root, 1, 0, visit, context);
}

Box box_of_body(Boxer *boxer, const Body *body, const Pose *pose) {
    Pose placed = pose_compose(pose, &body->pose);
    return body->placed ? form_box(&boxer->hulls, &boxer->assembly->bodies.points,
                                   form_of(boxer->assembly, body), &placed)
                        : EMPTY_BOX;
}

static Box box_of_speck(const Form *form, const Body *body, const Pose *pose) {
    Pose placed = pose_compose(pose, &body->pose);
    return box_placed(&form->rough, &placed);
}

typedef struct {
    Boxer *boxer;
    const Pose *pose;
    bool with_wires, unknown;
    Box box;
} Boxing;

static void take_box(Boxing *boxing, const Box *box, bool placed) {
    boxing->unknown |= !placed || box_is_empty(box);
    box_join(&boxing->box, box);
}

static bool has_extent(const Form *form) {
    return form->kind != BODY_WIRE || !box_is_empty(&form->measures.box) || form->is_faulty;
}

static void add_to_box(void *context, const Piece *piece) {
    Boxing *boxing = context;
    Boxer *boxer = boxing->boxer;
    const Assembly *assembly = boxer->assembly;
    const Node *node = &assembly->nodes.at[piece->node];
    const Totals *totals = &assembly->bodies.totals[piece->node];
    Pose pose = pose_compose(boxing->pose, &piece->pose);
    boxer->hulls.work += WORK_OF_A_PIECE;
    boxing->unknown |= node->has_unknown_shape;
    if (boxing->unknown)
        return;
    if (!piece->bodies_only && (boxing->with_wires ? totals->has_extent : totals->has_area)) {
        Box box = box_of_node(boxer, piece->node, &pose);
        take_box(boxing, &box, piece->placed);
    }
    for (size_t i = 0; piece->bodies_only && i < node->body_count; i++) {
        const Body *body = node_body(assembly, node, i);
        const Form *form = form_of(assembly, body);
        if (!body->is_copy && has_extent(form) && (boxing->with_wires || form->kind != BODY_WIRE)) {
            Box box = body->is_speck ? box_of_speck(form, body, &pose) : box_of_body(boxer, body, &pose);
            take_box(boxing, &box, piece->placed);
        }
    }
}

/* Wires count only where there is nothing else. */
static Box gather_box(Boxer *boxer, uint32_t node, const Pose *pose) {
    Boxing boxing = {boxer, pose, !boxer->assembly->bodies.totals[node].has_area, .box = EMPTY_BOX};
    if (boxer->hulls.work > MOST_BOX_WORK || boxer->depth > MAX_NESTING) {
        boxer->gave_up = true;
        return EMPTY_BOX;
    }
    boxer->depth++;
    visit_node(boxer->assembly, node, add_to_box, &boxing);
    boxer->depth--;
    return boxing.unknown ? EMPTY_BOX : boxing.box;
}

Box box_of_node(Boxer *boxer, uint32_t node, const Pose *pose) {
    const Box *own = &boxer->assembly->bodies.totals[node].box;
    if (pose_is_square(pose) || box_is_empty(own))
        return box_placed(own, pose);
    Pose turn = *pose, shift = IDENTITY_POSE;
    int32_t key[10] = {(int32_t)node};
    for (int i = 0; i < 3; i++) {
        shift.origin[i] = pose->origin[i];
        turn.origin[i] = 0;
        key[1 + i] = (int32_t)lround(ROTATION_STEPS * pose->x[i]);
        key[4 + i] = (int32_t)lround(ROTATION_STEPS * pose->y[i]);
        key[7 + i] = (int32_t)lround(ROTATION_STEPS * pose->z[i]);
    }
    size_t place = table_get(&boxer->known, KEY_OF(key));
    Box box =
        place && place <= boxer->boxes.count ? boxer->boxes.at[place - 1] : gather_box(boxer, node, &turn);
    if (!place && boxer->boxes.count < MOST_KNOWN_BOXES) {
        PUSH(boxer->boxes, box);
        *table_at(&boxer->known, &boxer->arena, KEY_OF(key)) = boxer->boxes.count;
    }
    return box_placed(&box, &shift);
}

void boxer_free(Boxer *boxer) {
    free(boxer->hulls.clusters.at);
    free(boxer->boxes.at);
    arena_free(&boxer->arena);
}

static void add_totals(Totals *sum, const Totals *more, const Pose *pose, bool placed, double count) {
    if (more->has_volume) {
        Vector turned = pose_turn(pose, more->moment);
        sum->volume += count * more->volume;
        sum->moment =
            placed ? plus(sum->moment, along(turned, vector_of(pose->origin), more->volume)) : (Vector){NAN};
    }
    sum->area += more->has_area ? count * more->area : 0;
    sum->has_volume |= more->has_volume;
    sum->has_area |= more->has_area;
    sum->has_extent |= more->has_extent;
}

static Totals totals_of_bodies(const Assembly *assembly, const Node *node) {
    Totals sum = {0};
    if (node->has_unknown_shape)
        sum = (Totals){NAN, NAN, .has_volume = true, .has_area = true, .has_extent = true};
    for (size_t i = 0; i < node->body_count; i++) {
        const Body *body = node_body(assembly, node, i);
        const Form *form = form_of(assembly, body);
        const Measures *own = &form->measures;
        Totals more = {body->placed ? own->volume : NAN,    body->placed ? own->area : NAN,
                       times(own->centroid, own->volume),   .has_volume = body->adds_volume,
                       .has_area = form->kind != BODY_WIRE, .has_extent = has_extent(form)};
        if (!body->is_copy && !body->is_speck)
            add_totals(&sum, &more, &body->pose, body->placed, 1);
    }
    return sum;
}

typedef struct {
    const Assembly *assembly;
    Totals sum;
} Adding;

static void add_piece(void *context, const Piece *piece) {
    Adding *adding = context;
    const Assembly *assembly = adding->assembly;
    Totals more = piece->bodies_only ? totals_of_bodies(assembly, &assembly->nodes.at[piece->node])
                                     : assembly->bodies.totals[piece->node];
    add_totals(&adding->sum, &more, &piece->pose, piece->placed, piece->count);
}

static Color common_color(const Assembly *assembly, const Node *node, bool with_wires) {
    Color color = 0;
    for (size_t i = 0; i < node->body_count; i++) {
        const Body *body = node_body(assembly, node, i);
        Color own = paint_of_body(assembly, body).color;
        if (body->is_copy || (!with_wires && form_of(assembly, body)->kind == BODY_WIRE))
            continue;
        if (!own || (color && own != color))
            return 0;
        color = own;
    }
    return color;
}

static void check_volume(const Node *node, const Totals *totals, Report *report) {
    if (totals->has_volume && fabs(node->volume - totals->volume) > VOLUME_MISMATCH * totals->volume)
        report_add(report, D_VOLUME_MISMATCH, node_place(node),
                   "'%.*s' is stated to have a volume of %.6g m^3, but measures %.6g",
                   SHOW(node->display_name), node->volume, totals->volume);
}

void totals_add_up(Assembly *assembly, Report *report) {
    Totals *all = assembly->bodies.totals = allocate_zeroed(assembly->nodes.count, sizeof *all);
    Boxer boxer = {assembly};
    assembly->bodies.points.report = report;
    EACH (index, assembly->graph.order) {
        Node *node = &assembly->nodes.at[*index];
        Adding adding = {assembly};
        node->has_unknown_shape |= node->has_unknown_component;
        bool has_solid = false;
        for (size_t i = 0; i < node->usage_count; i++) {
            const Usage *usage = node_usage(assembly, *index, i);
            node->has_unknown_shape |= usage_is_cut(assembly, *index, usage);
            has_solid |= all[usage->child].has_solid;
        }
        adding.sum.has_solid = choose_counted_bodies(assembly, node, &boxer.hulls, has_solid);
        visit_node(assembly, *index, add_piece, &adding);
        all[*index] = adding.sum;
        all[*index].box = gather_box(&boxer, *index, &IDENTITY_POSE);
        all[*index].color = common_color(assembly, node, !adding.sum.has_area);
        check_volume(node, &all[*index], report);
    }
    report_shape_gaps(assembly, report);
    if (boxer.gave_up)
        report_add(report, D_NOT_MEASURED, NOWHERE,
                   "some assemblies get no box, as their parts are turned in more ways, or nested more "
                   "deeply, than the limit allows");
    boxer_free(&boxer);
}
