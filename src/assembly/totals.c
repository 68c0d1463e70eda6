#include "assembly/totals.h"

#include "assembly/counting.h"
#include "assembly/gaps.h"
#include "assembly/walk.h"

static const uint64_t MAX_BOX_WORK = 4000000000;
/* A stated volume may be from a mesh or be rounded, so it is questioned only past this share. */
static const double VOLUME_MISMATCH = 0.01;
/* Rotations that agree in so many steps per radian have one box. */
static const double ROTATION_STEPS = 1e9;
enum { WORK_OF_A_PIECE = 100, MAX_KNOWN_BOXES = 100000 };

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

Box box_of_body(BoxFinder *box_finder, const Body *body, const Pose *pose) {
    Pose placed = pose_compose(pose, &body->pose);
    return body->placed ? shape_box(&box_finder->hulls, &box_finder->assembly->bodies.points,
                                    shape_of_body(box_finder->assembly, body), &placed)
                        : EMPTY_BOX;
}

static Box box_of_speck(const BodyShape *shape, const Body *body, const Pose *pose) {
    Pose placed = pose_compose(pose, &body->pose);
    return box_placed(&shape->rough, &placed);
}

typedef struct {
    BoxFinder *box_finder;
    const Pose *pose;
    bool with_wires, unknown;
    Box box;
} Boxing;

static void take_box(Boxing *boxing, const Box *box, bool placed) {
    boxing->unknown |= !placed || box_is_empty(box);
    box_join(&boxing->box, box);
}

static bool has_extent(const BodyShape *shape) {
    return shape->kind != BODY_WIRE || !box_is_empty(&shape->measures.box) || shape->is_faulty;
}

static void add_to_box(void *context, const Piece *piece) {
    Boxing *boxing = context;
    BoxFinder *box_finder = boxing->box_finder;
    const Assembly *assembly = box_finder->assembly;
    const Node *node = &assembly->nodes.at[piece->node];
    const Totals *totals = &assembly->bodies.totals[piece->node];
    Pose pose = pose_compose(boxing->pose, &piece->pose);
    box_finder->hulls.work += WORK_OF_A_PIECE;
    boxing->unknown |= node->has_unknown_shape;
    if (boxing->unknown)
        return;
    if (!piece->bodies_only && (boxing->with_wires ? totals->has_extent : totals->has_area)) {
        Box box = box_of_node(box_finder, piece->node, &pose);
        take_box(boxing, &box, piece->placed);
    }
    for (size_t i = 0; piece->bodies_only && i < node->body_count; i++) {
        const Body *body = node_body(assembly, node, i);
        const BodyShape *shape = shape_of_body(assembly, body);
        if (!body->is_copy && has_extent(shape) && (boxing->with_wires || shape->kind != BODY_WIRE)) {
            Box box =
                body->is_speck ? box_of_speck(shape, body, &pose) : box_of_body(box_finder, body, &pose);
            take_box(boxing, &box, piece->placed);
        }
    }
}

/* Wires count only where there is nothing else. */
static Box gather_box(BoxFinder *box_finder, uint32_t node, const Pose *pose) {
    Boxing boxing = {box_finder, pose, !box_finder->assembly->bodies.totals[node].has_area, .box = EMPTY_BOX};
    if (box_finder->hulls.work > MAX_BOX_WORK || box_finder->depth > MAX_NESTING) {
        box_finder->gave_up = true;
        return EMPTY_BOX;
    }
    box_finder->depth++;
    visit_node(box_finder->assembly, node, add_to_box, &boxing);
    box_finder->depth--;
    return boxing.unknown ? EMPTY_BOX : boxing.box;
}

Box box_of_node(BoxFinder *box_finder, uint32_t node, const Pose *pose) {
    const Box *own = &box_finder->assembly->bodies.totals[node].box;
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
    size_t place = table_get(&box_finder->known, KEY_OF(key));
    Box box = place && place <= box_finder->boxes.count ? box_finder->boxes.at[place - 1]
                                                        : gather_box(box_finder, node, &turn);
    if (!place && box_finder->boxes.count < MAX_KNOWN_BOXES) {
        PUSH(box_finder->boxes, box);
        *table_at(&box_finder->known, &box_finder->arena, KEY_OF(key)) = box_finder->boxes.count;
    }
    return box_placed(&box, &shift);
}

void box_finder_free(BoxFinder *box_finder) {
    free(box_finder->hulls.clusters.at);
    free(box_finder->boxes.at);
    arena_free(&box_finder->arena);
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
        const BodyShape *shape = shape_of_body(assembly, body);
        const Measures *own = &shape->measures;
        Totals more = {body->placed ? own->volume : NAN,     body->placed ? own->area : NAN,
                       times(own->centroid, own->volume),    .has_volume = body->adds_volume,
                       .has_area = shape->kind != BODY_WIRE, .has_extent = has_extent(shape)};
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
        if (body->is_copy || (!with_wires && shape_of_body(assembly, body)->kind == BODY_WIRE))
            continue;
        if (!own || (color && own != color))
            return 0;
        color = own;
    }
    return color;
}

static void check_volume(const Node *node, const Totals *totals, Report *report) {
    if (totals->has_volume && fabs(node->stated.volume - totals->volume) > VOLUME_MISMATCH * totals->volume)
        report_add(report, D_VOLUME_MISMATCH, node_place(node),
                   "'%.*s' is stated to have a volume of %.6g m^3, but measures %.6g",
                   SHOW(node->stated.display_name), node->stated.volume, totals->volume);
}

void totals_add_up(Assembly *assembly, Report *report) {
    Totals *all = assembly->bodies.totals = allocate_zeroed(assembly->nodes.count, sizeof *all);
    BoxFinder box_finder = {assembly};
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
        adding.sum.has_solid = choose_counted_bodies(assembly, node, &box_finder.hulls, has_solid);
        visit_node(assembly, *index, add_piece, &adding);
        all[*index] = adding.sum;
        all[*index].box = gather_box(&box_finder, *index, &IDENTITY_POSE);
        all[*index].color = common_color(assembly, node, !adding.sum.has_area);
        check_volume(node, &all[*index], report);
    }
    report_shape_gaps(assembly, report);
    if (box_finder.gave_up)
        report_add(report, D_NOT_MEASURED, NOWHERE,
                   "some assemblies get no box, as their parts are turned in more ways, or nested more "
                   "deeply, than the limit allows");
    box_finder_free(&box_finder);
}
