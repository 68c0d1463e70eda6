/* Joining files into one graph, and its totals and masses, on contents that are built by hand. Definitions
 * are numbered from 0 in the order in which each test builds them. */
#include "suites.h"

#include "assembly/densities.h"
#include "assembly/replacements.h"
#include "assembly/totals.h"
#include "assembly/walk.h"
#include "builder.h"

#include <math.h>

/* Hulls are kept as floats. */
static const double HULL_SLACK = 1e-6;
enum { RED = HAS_COLOR | 0xFF0000, GREEN = HAS_COLOR | 0x00FF00, BLUE = HAS_COLOR | 0x0000FF };

static BodyShape *build_cube(Builder *builder, double side) {
    return builder_block(builder, (Vector){0, 0, 0}, (Vector){side, side, side});
}

static const Node *node_at(const Builder *builder, size_t index) {
    ck_assert_uint_lt(index, builder->assembly.nodes.count);
    return &builder->assembly.nodes.at[index];
}

static const Totals *totals_at(const Builder *builder, size_t index) {
    ck_assert_ptr_nonnull(builder->assembly.bodies.totals);
    return &builder->assembly.bodies.totals[index];
}

static void assert_centroid(const Totals *totals, double x, double y, double z) {
    const Vector point = times(totals->moment, 1 / totals->volume);
    const double centroid[] = {point.x, point.y, point.z};
    ASSERT_POINT(centroid, x, y, z, 1e-12);
}

static void give_density(Builder *builder, const char *word, bool overrides) {
    GivenDensity given;
    ck_assert(density_parse(word, &given));
    given.overrides = overrides;
    PUSH(builder->densities, given);
}

/* The graph */

START_TEST(joining_files_shifts_their_indexes) {
    Builder b;
    builder_init(&b);
    builder_part(&b, "frame");
    builder_usage(&b, 1, IDENTITY_POSE);
    builder_part(&b, "bar");
    build_cube(&b, 1);
    builder_end_file(&b);
    builder_part(&b, "pin");
    build_cube(&b, 2);
    build_cube(&b, 3);
    builder_part(&b, "hinge");
    builder_usage(&b, 0, IDENTITY_POSE)->name = text_of("the pin");
    b.bodies.usage_colors.at[0] = RED;
    builder_finish(&b);

    const Assembly *assembly = &b.assembly;
    ck_assert_uint_eq(assembly->files.at[1].first_node, 2);
    ck_assert_uint_eq(node_at(&b, 1)->file, 0);
    ck_assert_uint_eq(node_at(&b, 2)->file, 1);
    const Usage *usage = node_usage(assembly, 3, 0);
    ASSERT_TEXT(usage->name, "the pin");
    ck_assert_uint_eq(usage->child, 2);
    ck_assert_uint_eq(usage_color(assembly, usage), RED);
    ck_assert_uint_eq(usage_color(assembly, node_usage(assembly, 0, 0)), 0);
    ASSERT_NUMBER(shape_of_body(assembly, node_body(assembly, node_at(&b, 2), 0))->measures.volume, 8);
    ASSERT_NUMBER(shape_of_body(assembly, node_body(assembly, node_at(&b, 2), 1))->measures.volume, 27);
    ck_assert_uint_eq(assembly->roots.count, 1); /* only the input gives roots */
    builder_free(&b);
}
END_TEST

START_TEST(roots_are_the_physical_things_that_nothing_uses) {
    Builder b;
    builder_init(&b);
    builder_part(&b, "bolt");
    builder_part(&b, "manual")->is_physical = false;
    builder_part(&b, "frame");
    builder_usage(&b, 0, IDENTITY_POSE);
    builder_part(&b, "bar stock")->is_auxiliary = true;
    builder_part(&b, "spare");
    builder_finish(&b);
    ck_assert_uint_eq(b.assembly.roots.count, 2);
    ck_assert_uint_eq(b.assembly.roots.at[0], 2);
    ck_assert_uint_eq(b.assembly.roots.at[1], 4);
    builder_free(&b);
}
END_TEST

START_TEST(auxiliary_definitions_are_roots_if_there_are_no_others) {
    Builder b;
    builder_init(&b);
    builder_part(&b, "manual")->is_physical = false;
    builder_part(&b, "bar stock")->is_auxiliary = true;
    builder_finish(&b);
    ck_assert_uint_eq(b.assembly.roots.count, 1);
    ck_assert_uint_eq(b.assembly.roots.at[0], 1);
    builder_free(&b);
}
END_TEST

START_TEST(a_cycle_is_cut_once_and_leaves_the_totals_unknown) {
    Builder b;
    builder_init(&b);
    builder_part(&b, "outer");
    builder_usage(&b, 1, IDENTITY_POSE);
    builder_part(&b, "inner");
    builder_usage(&b, 0, IDENTITY_POSE);
    builder_usage(&b, 2, IDENTITY_POSE);
    builder_part(&b, "cube")->mass = 5;
    build_cube(&b, 2);
    builder_finish(&b);
    ck_assert(!usage_is_cut(&b.assembly, 0, node_usage(&b.assembly, 0, 0)));
    ck_assert(usage_is_cut(&b.assembly, 1, node_usage(&b.assembly, 1, 0)));
    ck_assert(!usage_is_cut(&b.assembly, 1, node_usage(&b.assembly, 1, 1)));
    ck_assert_uint_eq(b.assembly.roots.count, 1);
    ck_assert_uint_eq(b.assembly.roots.at[0], 0);
    ASSERT_NUMBER(totals_at(&b, 0)->volume, NAN);
    ck_assert(box_is_empty(&totals_at(&b, 0)->box));
    ASSERT_NUMBER(node_at(&b, 0)->weighed.mass, NAN);
    ASSERT_NUMBER(totals_at(&b, 2)->volume, 8);
    builder_free(&b);
}
END_TEST

/* Replacements */

/* The other file has a "kit" that uses a "bolt", and perhaps a second root. Its nodes start at 2. */
static const struct {
    const char *wanted;
    bool has_second_root;
    uint32_t child;
    size_t complaints;
} referrals[] = {
    {.wanted = "bolt", .child = 3},
    {.wanted = "other", .child = 2},
    {.wanted = "kit", .has_second_root = true, .child = 2},
    {.wanted = "other", .has_second_root = true, .child = 1, .complaints = 1},
};

START_TEST(the_product_with_the_same_id_or_the_only_root_replaces) {
    Builder b;
    builder_init(&b);
    builder_part(&b, "top");
    builder_usage(&b, 1, IDENTITY_POSE);
    builder_part(&b, referrals[_i].wanted);
    builder_end_file(&b);
    builder_part(&b, "kit");
    builder_usage(&b, 1, IDENTITY_POSE);
    builder_part(&b, "bolt");
    builder_part(&b, "spare")->is_auxiliary = !referrals[_i].has_second_root;
    builder_end_file(&b);
    replacements_assign(&b.assembly, 1, 1, &b.report);
    replacements_assign(&b.assembly, 0, 1, &b.report); /* in vain, as the top has components of its own */
    builder_finish(&b);
    ck_assert_uint_eq(node_at(&b, 0)->replacement, 0);
    ck_assert_uint_eq(node_usage(&b.assembly, 0, 0)->child, referrals[_i].child);
    ck_assert_uint_eq(b.report.counts[D_FILE_NOT_FOLLOWED], referrals[_i].complaints);
    builder_free(&b);
}
END_TEST

START_TEST(the_last_replacement_gains_what_the_chain_states) {
    Builder b;
    builder_init(&b);
    Stated *first = builder_part(&b, "first");
    first->material = text_of("brass");
    first->density = 1;
    builder_end_file(&b);
    builder_part(&b, "second")->density = 8500;
    builder_end_file(&b);
    builder_part(&b, "third");
    build_cube(&b, 0.1);
    builder_end_file(&b);
    replacements_assign(&b.assembly, 0, 1, &b.report);
    replacements_assign(&b.assembly, 1, 2, &b.report);
    replacements_assign(&b.assembly, 0, 2, &b.report); /* too late */
    builder_finish(&b);
    ck_assert_uint_eq(b.report.counts[D_FILE_REFERENCE], 1);
    ck_assert_uint_eq(b.assembly.roots.count, 1);
    ck_assert_uint_eq(b.assembly.roots.at[0], 2);
    const Node *root = node_at(&b, 2);
    ASSERT_TEXT(root->stated.title, "third");
    ASSERT_TEXT(root->referred_as, "first");
    ASSERT_TEXT(root->stated.material, "brass");
    ASSERT_NUMBER(root->weighed.mass, 8.5); /* the density nearest to the geometry wins */
    builder_free(&b);
}
END_TEST

/* A top with two parts of those masses, which both refer to one file of geometry. That file's node is 3. */
static void build_shared_geometry(Builder *builder, double left_mass, double right_mass) {
    builder_part(builder, "top");
    builder_usage(builder, 1, IDENTITY_POSE);
    builder_usage(builder, 2, IDENTITY_POSE);
    builder_part(builder, "left")->mass = left_mass;
    builder_part(builder, "right")->mass = right_mass;
    builder_end_file(builder);
    builder_part(builder, "cube");
    build_cube(builder, 2);
    builder_end_file(builder);
    replacements_assign(&builder->assembly, 1, 1, &builder->report);
    replacements_assign(&builder->assembly, 2, 1, &builder->report);
    builder_finish(builder);
}

START_TEST(definitions_that_do_not_disagree_share_a_replacement) {
    Builder b;
    builder_init(&b);
    build_shared_geometry(&b, NAN, 3);
    ck_assert_uint_eq(b.assembly.nodes.count, 4);
    ck_assert_uint_eq(node_usage(&b.assembly, 0, 0)->child, 3);
    ck_assert_uint_eq(node_usage(&b.assembly, 0, 1)->child, 3);
    ASSERT_NUMBER(node_at(&b, 0)->weighed.mass, 3 + 3);
    builder_free(&b);
}
END_TEST

START_TEST(a_disputed_replacement_is_copied_for_each_definition) {
    Builder b;
    builder_init(&b);
    build_shared_geometry(&b, 2, 3);
    const Node *left = node_at(&b, node_usage(&b.assembly, 0, 0)->child),
               *right = node_at(&b, node_usage(&b.assembly, 0, 1)->child);
    ASSERT_NUMBER(left->weighed.mass, 2);
    ASSERT_NUMBER(right->weighed.mass, 3);
    ASSERT_TEXT(right->referred_as, "right");
    ck_assert_uint_eq(left->original, 3);
    ck_assert_uint_eq(right->original, 3);
    ASSERT_NUMBER(node_at(&b, 0)->weighed.mass, 2 + 3);
    ASSERT_NUMBER(totals_at(&b, 0)->volume, 8 + 8);
    builder_free(&b);
}
END_TEST

/* Overrides */

/* A cart (0) has a front axle (usage 1) and a rear axle (usage 2), which is turned. The axle (1) has a wheel
 * (usage 3) that is a unit cube (2). So the front wheel spans x from 1 to 2 and y from 0 to 1, and the rear
 * wheel spans x from 9 to 10 and y from 1 to 2. */
static void build_cart(Builder *builder) {
    builder_part(builder, "cart");
    builder_usage(builder, 1, IDENTITY_POSE);
    builder_usage(builder, 1, turned_and_moved(90, 10, 0, 0));
    builder_part(builder, "axle");
    builder_usage(builder, 2, turned_and_moved(0, 1, 0, 0))->designator = text_of("W");
    builder_part(builder, "wheel");
    build_cube(builder, 1);
}

typedef struct {
    Visit cart, axle, wheel;
} CartVisits;

/* `cart` is the cart's node, and `axle` is 0 for the front or 1 for the rear. */
static void visit_wheel(CartVisits *visits, const Assembly *assembly, uint32_t cart, size_t axle) {
    visit_root(&visits->cart, cart);
    visit_child(&visits->axle, assembly, &visits->cart, node_usage(assembly, cart, axle));
    visit_child(&visits->wheel, assembly, &visits->axle, node_usage(assembly, cart + 1, 0));
}

START_TEST(an_override_applies_only_at_the_end_of_its_path) {
    Builder b;
    builder_init(&b);
    builder_part(&b, "in an earlier file, to shift the cart's index");
    builder_end_file(&b);
    build_cart(&b);
    const UsagePath rear = builder_path(&b, 0, (uint64_t[]){2, 3, 0});
    PUSH(b.contents.deep_occurrences, (DeepOccurrence){.path = rear, .designator = text_of("W2")});
    PUSH(b.contents.deep_occurrences, (DeepOccurrence){.path = rear, .designator = text_of("too late")});
    PUSH(b.bodies.path_colors, (PathColor){.path = rear, .color = GREEN});
    PUSH(b.bodies.path_colors, (PathColor){.path = rear, .color = BLUE});
    b.bodies.usage_colors.at[0] = RED;
    builder_finish(&b);

    CartVisits visits;
    visit_wheel(&visits, &b.assembly, 1, 0);
    ASSERT_TEXT(visits.wheel.designator, "W");
    ck_assert_uint_eq(visits.wheel.color, RED); /* from the front axle */
    visit_wheel(&visits, &b.assembly, 1, 1);
    ASSERT_TEXT(visits.axle.designator, NULL);
    ck_assert_uint_eq(visits.axle.color, 0);
    ASSERT_TEXT(visits.wheel.designator, "W2");
    ck_assert_uint_eq(visits.wheel.color, BLUE);
    ASSERT_POINT(visits.wheel.world.origin, 10, 1, 0, 1e-12);
    builder_free(&b);
}
END_TEST

START_TEST(the_highest_override_wins) {
    Builder b;
    builder_init(&b);
    build_cart(&b);
    PUSH(b.bodies.path_colors,
         (PathColor){.path = builder_path(&b, 0, (uint64_t[]){2, 3, 0}), .color = BLUE});
    PUSH(b.bodies.path_colors, (PathColor){.path = builder_path(&b, 1, (uint64_t[]){3, 0}), .color = GREEN});
    builder_finish(&b);
    CartVisits visits;
    visit_wheel(&visits, &b.assembly, 0, 0);
    ck_assert_uint_eq(visits.wheel.color, GREEN);
    visit_wheel(&visits, &b.assembly, 0, 1);
    ck_assert_uint_eq(visits.wheel.color, BLUE);
    builder_free(&b);
}
END_TEST

START_TEST(an_override_moves_one_occurrence_and_the_totals_with_it) {
    Builder b;
    builder_init(&b);
    build_cart(&b);
    const UsagePath rear = builder_path(&b, 0, (uint64_t[]){2, 3, 0});
    PUSH(b.contents.deep_occurrences,
         (DeepOccurrence){.path = rear, .placed = true, .pose = turned_and_moved(0, 20, 5, 0)});
    PUSH(b.contents.deep_occurrences, (DeepOccurrence){.path = rear, .placed = true, .pose = IDENTITY_POSE});
    builder_finish(&b);

    CartVisits visits;
    visit_wheel(&visits, &b.assembly, 0, 1);
    ASSERT_POINT(visits.wheel.world.origin, 20, 5, 0, 1e-12);
    /* The wheel is (10, 5) from the rear axle, whose x is the cart's y and whose y is the cart's -x. */
    ASSERT_POINT(visits.wheel.pose.origin, 5, -10, 0, 1e-12);
    ASSERT_POINT(visits.wheel.pose.x, 0, -1, 0, 1e-12);
    ASSERT_NUMBER(totals_at(&b, 0)->volume, 2);
    assert_centroid(totals_at(&b, 0), (1.5 + 20.5) / 2, (0.5 + 5.5) / 2, 0.5);
    ASSERT_POINT(totals_at(&b, 0)->box.high, 21, 6, 1, HULL_SLACK);
    assert_centroid(totals_at(&b, 1), 1.5, 0.5, 0.5); /* the axle's own totals do not change */
    builder_free(&b);
}
END_TEST

/* Totals */

START_TEST(totals_go_through_nested_placements) {
    Builder b;
    builder_init(&b);
    build_cart(&b);
    builder_part(&b, "wagon");
    builder_usage(&b, 0, turned_and_moved(180, 0, 0, 4));
    builder_block(&b, (Vector){0, 0, 0}, (Vector){1, 2, 3});
    builder_finish(&b);
    const Totals *cart = totals_at(&b, 0), *wagon = totals_at(&b, 3);
    assert_centroid(cart, (1.5 + 9.5) / 2, (0.5 + 1.5) / 2, 0.5);
    ASSERT_POINT(cart->box.low, 1, 0, 0, HULL_SLACK);
    ASSERT_POINT(cart->box.high, 10, 2, 1, HULL_SLACK);
    ASSERT_NUMBER(wagon->volume, 2 + 6);
    ASSERT_NUMBER(wagon->area, 2 * 6 + 22);
    assert_centroid(wagon, (2 * -5.5 + 6 * 0.5) / 8, (2 * -1 + 6 * 1) / 8.0, (2 * 4.5 + 6 * 1.5) / 8);
    ASSERT_POINT(wagon->box.low, -10, -2, 0, HULL_SLACK);
    ASSERT_POINT(wagon->box.high, 1, 2, 5, HULL_SLACK);
    builder_free(&b);
}
END_TEST

/* Turning the box of a turned block would give too large a box. */
START_TEST(a_box_stays_tight_through_two_turns) {
    Builder b;
    builder_init(&b);
    builder_part(&b, "block");
    builder_block(&b, (Vector){0, 0, 0}, (Vector){4, 2, 1});
    builder_part(&b, "turned once");
    builder_usage(&b, 0, turned_and_moved(30, 0, 0, 0));
    builder_part(&b, "turned twice, in two places");
    builder_usage(&b, 1, turned_and_moved(15, 0, 0, 0));
    builder_usage(&b, 1, turned_and_moved(15, 10, 0, 5));
    builder_finish(&b);
    ASSERT_POINT(totals_at(&b, 1)->box.low, -1, 0, 0, HULL_SLACK);
    ASSERT_POINT(totals_at(&b, 1)->box.high, 2 * sqrt(3), 2 + sqrt(3), 1, HULL_SLACK);
    ASSERT_POINT(totals_at(&b, 2)->box.low, -sqrt(2), 0, 0, HULL_SLACK);
    ASSERT_POINT(totals_at(&b, 2)->box.high, 10 + 2 * sqrt(2), 3 * sqrt(2), 6, HULL_SLACK);
    assert_centroid(totals_at(&b, 2), 5 + sqrt(0.5), 3 * sqrt(0.5), 3);

    BoxFinder finder = {.assembly = &b.assembly};
    const Pose back = turned_and_moved(-30, 0, 0, 0), on = turned_and_moved(60, 0, 0, 0);
    const Box straight = box_of_node(&finder, 1, &back), upright = box_of_node(&finder, 1, &on);
    ASSERT_POINT(straight.high, 4, 2, 1, HULL_SLACK);
    ASSERT_POINT(upright.high, 0, 4, 1, HULL_SLACK);
    box_finder_free(&finder);
    builder_free(&b);
}
END_TEST

/* One placement cannot say where three pieces are. */
START_TEST(an_unplaced_or_repeated_component_adds_only_volume_and_area) {
    Builder b;
    builder_init(&b);
    builder_part(&b, "top");
    Usage *usage = builder_usage(&b, 1, IDENTITY_POSE);
    usage->placed = _i;
    usage->amount.value = _i ? 3 : 1;
    builder_part(&b, "cube");
    build_cube(&b, 2);
    builder_finish(&b);
    ASSERT_NUMBER(totals_at(&b, 0)->volume, _i ? 24 : 8);
    ASSERT_NUMBER(totals_at(&b, 0)->area, _i ? 72 : 24);
    ASSERT_NUMBER(totals_at(&b, 0)->moment.x, NAN);
    ck_assert(box_is_empty(&totals_at(&b, 0)->box));
    builder_free(&b);
}
END_TEST

START_TEST(a_part_with_no_shape_is_reported_once_and_costs_the_totals_above) {
    Builder b;
    builder_init(&b);
    build_cart(&b);
    builder_usage(&b, 3, IDENTITY_POSE);
    builder_part(&b, "grease");
    b.bodies.ranges.at[3].gap = HAS_NO_SHAPE;
    builder_finish(&b);
    ASSERT_NUMBER(totals_at(&b, 0)->volume, NAN);
    ck_assert(box_is_empty(&totals_at(&b, 0)->box));
    ck_assert_uint_eq(b.report.counts[D_NO_SHAPE], 1);
    ck_assert_uint_eq(b.report.kept.at[0].place.ref, node_at(&b, 3)->stated.ref);
    builder_free(&b);
}
END_TEST

/* A body beside a solid unit cube at the origin. It is a block of unit section, from x = `from` to x
 * = `to`. */
static const struct {
    double from, to;
    uint64_t representation; /* the cube's is 1 */
    double volume, area;     /* of the two together */
    BodyKind kind;
    bool is_faceted, has_exact_form;
} second_bodies[] = {
    /* Second forms */
    {.kind = BODY_MESH, .to = 1, .representation = 1, .volume = 1, .area = 6},
    {.kind = BODY_SHEET, .to = 1, .representation = 1, .volume = 1, .area = 6},
    {.kind = BODY_SOLID, .is_faceted = true, .to = 0.95, .representation = 1, .volume = 1, .area = 6},
    {.kind = BODY_MESH, .to = 0.88, .representation = 2, .volume = 1, .area = 6},
    {.kind = BODY_MESH,
     .has_exact_form = true,
     .from = 5,
     .to = 6,
     .representation = 1,
     .volume = 1,
     .area = 6},
    /* Too coarse for a second form in the same representation */
    {.kind = BODY_MESH, .to = 0.88, .representation = 1, .volume = 1.88, .area = 6 + 2 + 4 * 0.88},
    /* As exact as the cube */
    {.kind = BODY_SOLID, .to = 1, .representation = 2, .volume = 2, .area = 12},
    /* Elsewhere; a closed sheet beside a solid adds only its area */
    {.kind = BODY_MESH, .from = 5, .to = 6, .representation = 2, .volume = 2, .area = 12},
    {.kind = BODY_SHEET, .from = 5, .to = 6, .representation = 1, .volume = 1, .area = 12},
};

START_TEST(a_second_form_does_not_count_twice) {
    Builder b;
    builder_init(&b);
    builder_part(&b, "part")->density = 1000;
    BodyShape *shape =
        builder_block(&b, (Vector){second_bodies[_i].from, 0, 0}, (Vector){second_bodies[_i].to, 1, 1});
    shape->kind = second_bodies[_i].kind;
    shape->should_have_volume = shape->kind == BODY_SOLID;
    shape->is_faceted = second_bodies[_i].is_faceted;
    shape->has_exact_form = second_bodies[_i].has_exact_form;
    shape->representation = second_bodies[_i].representation;
    build_cube(&b, 1);
    builder_finish(&b);
    ASSERT_NUMBER(totals_at(&b, 0)->volume, second_bodies[_i].volume);
    ASSERT_NUMBER(totals_at(&b, 0)->area, second_bodies[_i].area);
    ASSERT_NUMBER(node_at(&b, 0)->weighed.mass, 1000 * second_bodies[_i].volume);
    builder_free(&b);
}
END_TEST

START_TEST(one_mesh_may_stand_for_several_solids) {
    Builder b;
    builder_init(&b);
    builder_part(&b, "part");
    build_cube(&b, 1);
    builder_block(&b, (Vector){1, 0, 0}, (Vector){2, 1, 1});
    builder_block(&b, (Vector){0, 0, 0}, (Vector){2, 1, 1})->kind = BODY_MESH;
    builder_finish(&b);
    ASSERT_NUMBER(totals_at(&b, 0)->volume, 2);
    builder_free(&b);
}
END_TEST

/* The body that is not measured is a speck in the first run, and too large for one in the second. */
START_TEST(only_a_speck_may_go_unmeasured) {
    Builder b;
    builder_init(&b);
    builder_part(&b, "part");
    build_cube(&b, 2);
    BodyShape *shape = build_cube(&b, _i ? 1e-3 : 1e-4);
    shape->is_faulty = true;
    shape->measures = (Measures){.volume = NAN, .area = NAN, .box = EMPTY_BOX};
    builder_finish(&b);
    ASSERT_NUMBER(totals_at(&b, 0)->volume, _i ? NAN : 8);
    ck_assert_int_eq(box_is_empty(&totals_at(&b, 0)->box), _i);
    builder_free(&b);
}
END_TEST

/* Masses */

/* What a part states, the side of its cube (or 0 for no body), and a density from the user. */
static const struct {
    double mass, volume, density, side;
    const char *given;
    bool overrides;
    double expected;
    const char *basis;
} weighings[] = {
    {.mass = 7, .volume = 2, .density = 100, .side = 2, .expected = 7, .basis = "stated"},
    {.mass = NAN, .volume = 2, .density = 100, .side = 2, .expected = 800, .basis = "measured"},
    {.mass = NAN, .volume = 2, .density = 100, .expected = 200, .basis = "volume_x_density"},
    {.mass = NAN, .volume = 8.004, .density = 100, .side = 2, .expected = 800.4, .basis = "volume_x_density"},
    {.mass = NAN, .volume = 2, .density = NAN, .side = 2, .expected = NAN},
    {.mass = NAN,
     .volume = NAN,
     .density = NAN,
     .side = 2,
     .given = "50",
     .expected = 400,
     .basis = "measured"},
    {.mass = NAN,
     .volume = NAN,
     .density = 100,
     .side = 2,
     .given = "50",
     .expected = 800,
     .basis = "measured"},
    {.mass = 7,
     .volume = NAN,
     .density = 100,
     .side = 2,
     .given = "50",
     .overrides = true,
     .expected = 400,
     .basis = "measured"},
    {.mass = 7,
     .volume = NAN,
     .density = 100,
     .given = "50",
     .overrides = true,
     .expected = 3.5,
     .basis = "volume_x_density"},
    {.mass = 7,
     .volume = NAN,
     .density = NAN,
     .given = "50",
     .overrides = true,
     .expected = 7,
     .basis = "stated"},
};

START_TEST(a_part_has_its_mass_from_the_first_source_that_applies) {
    Builder b;
    builder_init(&b);
    Stated *part = builder_part(&b, "part");
    part->mass = weighings[_i].mass;
    part->volume = weighings[_i].volume;
    part->density = weighings[_i].density;
    if (weighings[_i].side > 0)
        build_cube(&b, weighings[_i].side);
    if (weighings[_i].given)
        give_density(&b, weighings[_i].given, weighings[_i].overrides);
    builder_finish(&b);
    ASSERT_NUMBER(node_at(&b, 0)->weighed.mass, weighings[_i].expected);
    ck_assert_pstr_eq(node_at(&b, 0)->weighed.basis, weighings[_i].basis);
    builder_free(&b);
}
END_TEST

START_TEST(components_are_weighed_by_the_piece_by_mass_and_by_volume) {
    Builder b;
    builder_init(&b);
    Stated *top = builder_part(&b, "top");
    top->volume = top->density = 1000; /* which the components come before */
    builder_usage(&b, 1, IDENTITY_POSE)->amount.value = 4;
    builder_usage(&b, 2, IDENTITY_POSE)->amount =
        (Amount){.value = 500, .si_unit = text_of("kg"), .factor = 1e-3};
    builder_usage(&b, 2, IDENTITY_POSE)->amount =
        (Amount){.value = 2, .si_unit = text_of("m^3"), .factor = 1e-3};
    builder_part(&b, "bolt")->mass = 0.25;
    builder_part(&b, "oil")->density = 900;
    builder_part(&b, "with a length of unknown mass");
    builder_usage(&b, 1, IDENTITY_POSE)->amount = (Amount){.value = 2, .si_unit = text_of("m"), .factor = 1};
    builder_finish(&b);
    ASSERT_NUMBER(node_at(&b, 0)->weighed.mass, 1 + 0.5 + 1.8);
    ck_assert_pstr_eq(node_at(&b, 0)->weighed.basis, "components");
    ASSERT_NUMBER(node_at(&b, 3)->weighed.mass, NAN);
    builder_free(&b);
}
END_TEST

START_TEST(an_overriding_density_replaces_the_stated_masses_above_it) {
    Builder b;
    builder_init(&b);
    build_cart(&b);
    b.contents.definitions.at[0].stated.mass = 99;
    give_density(&b, "700", _i);
    builder_finish(&b);
    ASSERT_NUMBER(node_at(&b, 0)->weighed.mass, _i ? 1400 : 99);
    builder_free(&b);
}
END_TEST

START_TEST(a_body_of_another_material_has_its_own_density) {
    Builder b;
    builder_init(&b);
    Stated *part = builder_part(&b, "wheel");
    part->material = text_of("steel");
    part->density = 8000;
    build_cube(&b, 1);
    build_cube(&b, 2);
    b.bodies.bodies.at[1].material = text_of("rubber");
    give_density(&b, "rubber=1100", false);
    give_density(&b, "oak=700", false);
    builder_finish(&b);
    ASSERT_NUMBER(node_at(&b, 0)->weighed.mass, 8000 + 8 * 1100);
    ck_assert_uint_eq(b.report.counts[D_UNUSED_DENSITY], 1);
    ck_assert_ptr_nonnull(strstr(b.report.kept.at[0].message, "oak=700"));
    builder_free(&b);
}
END_TEST

START_TEST(overriding_then_material_then_order_choose_the_density) {
    Builder b;
    builder_init(&b);
    const Text steel = text_of("Steel"), oak = text_of("oak");
    give_density(&b, "steel=7.8g/cm3", false);
    give_density(&b, "500", false);
    give_density(&b, "600", false);
    ASSERT_NUMBER(density_choose(&b.densities, steel, NAN).value, 7800);
    ASSERT_NUMBER(density_choose(&b.densities, oak, NAN).value, 600);
    ASSERT_NUMBER(density_choose(&b.densities, steel, 7000).value, 7000);
    give_density(&b, "oak=750", true);
    give_density(&b, "900", true);
    give_density(&b, "steel=7900", false);
    ASSERT_NUMBER(density_choose(&b.densities, steel, NAN).value, 900);
    ASSERT_NUMBER(density_choose(&b.densities, oak, 7000).value, 750);
    builder_free(&b);
}
END_TEST

void add_assembly_tests(TCase *tests) {
    tcase_add_test(tests, joining_files_shifts_their_indexes);
    tcase_add_test(tests, roots_are_the_physical_things_that_nothing_uses);
    tcase_add_test(tests, auxiliary_definitions_are_roots_if_there_are_no_others);
    tcase_add_test(tests, a_cycle_is_cut_once_and_leaves_the_totals_unknown);
    tcase_add_loop_test(tests, the_product_with_the_same_id_or_the_only_root_replaces, 0, COUNT(referrals));
    tcase_add_test(tests, the_last_replacement_gains_what_the_chain_states);
    tcase_add_test(tests, definitions_that_do_not_disagree_share_a_replacement);
    tcase_add_test(tests, a_disputed_replacement_is_copied_for_each_definition);
    tcase_add_test(tests, an_override_applies_only_at_the_end_of_its_path);
    tcase_add_test(tests, the_highest_override_wins);
    tcase_add_test(tests, an_override_moves_one_occurrence_and_the_totals_with_it);
    tcase_add_test(tests, totals_go_through_nested_placements);
    tcase_add_test(tests, a_box_stays_tight_through_two_turns);
    tcase_add_loop_test(tests, an_unplaced_or_repeated_component_adds_only_volume_and_area, 0, 2);
    tcase_add_test(tests, a_part_with_no_shape_is_reported_once_and_costs_the_totals_above);
    tcase_add_loop_test(tests, a_second_form_does_not_count_twice, 0, COUNT(second_bodies));
    tcase_add_test(tests, one_mesh_may_stand_for_several_solids);
    tcase_add_loop_test(tests, only_a_speck_may_go_unmeasured, 0, 2);
    tcase_add_loop_test(tests, a_part_has_its_mass_from_the_first_source_that_applies, 0, COUNT(weighings));
    tcase_add_test(tests, components_are_weighed_by_the_piece_by_mass_and_by_volume);
    tcase_add_loop_test(tests, an_overriding_density_replaces_the_stated_masses_above_it, 0, 2);
    tcase_add_test(tests, a_body_of_another_material_has_its_own_density);
    tcase_add_test(tests, overriding_then_material_then_order_choose_the_density);
}
