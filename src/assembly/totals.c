/* Adds up the volume, area, centroid, box and colour of every node. Components come before the assemblies
 * that use them, so each node reuses the totals of its components. An unknown number is NaN, and so makes
 * every total above it unknown too. */
#include "assembly/totals.h"

#include "assembly/contributions.h"
#include "assembly/counting.h"
#include "assembly/gaps.h"

#include <assert.h>
#include <math.h>

/* A stated volume may come from a mesh or be rounded, so it is questioned only if it differs from the
 * measured volume by more than this share. */
static const double MAX_VOLUME_MISMATCH = 0.01;

/* Adds `count` times `more`, as `pose` places it. Without a placement, the centroid becomes unknown. */
static void add_totals(Totals *sum, const Totals *more, const Pose *pose, bool placed, double count) {
    if (more->has_volume) {
        Vector turned = pose_turn(pose, more->moment);
        sum->volume += count * more->volume;
        sum->moment = placed ? plus(sum->moment, along(turned, vector_of(pose->origin), more->volume))
                             : (Vector){.x = NAN};
    }
    sum->area += more->has_area ? count * more->area : 0;
    sum->has_volume |= more->has_volume;
    sum->has_area |= more->has_area;
    sum->has_extent |= more->has_extent;
}

static Totals totals_of_bodies(const Assembly *assembly, const Node *node) {
    Totals sum = {0};
    if (node->has_unknown_shape)
        sum = (Totals){.volume = NAN, .area = NAN, .has_volume = true, .has_area = true, .has_extent = true};
    for (size_t i = 0; i < node->body_count; i++) {
        const Body *body = node_body(assembly, node, i);
        const BodyShape *shape = shape_of_body(assembly, body);
        const Measures *own = &shape->measures;
        Totals more = {.volume = body->placed ? own->volume : NAN,
                       .area = body->placed ? own->area : NAN,
                       .moment = times(own->centroid, own->volume),
                       .has_volume = body->adds_volume,
                       .has_area = shape->kind != BODY_WIRE,
                       .has_extent = shape_has_extent(shape)};
        if (!body->is_copy && !body->is_speck)
            add_totals(&sum, &more, &body->pose, body->placed, 1);
    }
    return sum;
}

/* The totals of one node, while its contributions are added. */
typedef struct {
    const Assembly *assembly;
    Totals sum;
} RunningTotals;

static void add_contribution(void *context, const Contribution *contribution) {
    RunningTotals *running = context;
    const Assembly *assembly = running->assembly;
    Totals more = contribution->bodies_only
                      ? totals_of_bodies(assembly, &assembly->nodes.at[contribution->node])
                      : assembly->bodies.totals[contribution->node];
    add_totals(&running->sum, &more, &contribution->pose, contribution->placed, contribution->count);
}

/* The colour that all the node's own bodies share, or 0. Copies are left aside. */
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
    if (totals->has_volume &&
        fabs(node->stated.volume - totals->volume) > MAX_VOLUME_MISMATCH * totals->volume)
        report_add(report, D_VOLUME_MISMATCH, node_place(node),
                   "'%.*s' is stated to have a volume of %.6g m^3, but measures %.6g",
                   SHOW(node->stated.display_name), node->stated.volume, totals->volume);
}

void totals_add_up(Assembly *assembly, Report *report) {
    assert(assembly_is_linked(assembly));
    assert(!assembly->bodies.totals);
    Totals *all = assembly->bodies.totals = allocate_zeroed(assembly->nodes.count, sizeof *all);
    BoxFinder box_finder = {.assembly = assembly};
    assembly->bodies.points.report = report;
    EACH (index, assembly->graph.order) {
        Node *node = &assembly->nodes.at[*index];
        RunningTotals running = {.assembly = assembly};
        node->has_unknown_shape |= node->has_unknown_component;
        bool has_solid = false;
        for (size_t i = 0; i < node->usage_count; i++) {
            const Usage *usage = node_usage(assembly, *index, i);
            node->has_unknown_shape |= usage_is_cut(assembly, *index, usage);
            has_solid |= all[usage->child].has_solid;
        }
        running.sum.has_solid = choose_counted_bodies(assembly, node, &box_finder.hulls, has_solid);
        contributions_visit(assembly, *index, add_contribution, &running);
        all[*index] = running.sum;
        all[*index].box = box_of_contributions(&box_finder, *index, &IDENTITY_POSE);
        all[*index].color = common_color(assembly, node, !running.sum.has_area);
        check_volume(node, &all[*index], report);
    }
    report_shape_gaps(assembly, report);
    if (box_finder.gave_up)
        report_add(report, D_NOT_MEASURED, NOWHERE,
                   "some assemblies get no box, as their parts are turned in more ways, or nested more "
                   "deeply, than the limit allows");
    box_finder_free(&box_finder);
}
