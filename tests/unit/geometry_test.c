/* Tests the geometry without any file. Bodies are built in memory, and their measures are compared with the
 * known formulas. */
#include "suites.h"
#include "test_body.h"

#include "geometry/groups.h"
#include "geometry/measure.h"

/* `height` is the centroid's above the tilted origin, and `width` the box's along y. */
static void expect(TestBody *body, double volume, double area, double height, double width) {
    end_shell(body);
    body->brep.is_solid = true;
    Box rough;
    Measures measures = measure_brep(&body->brep, &body->arena, NULL, &rough, &(Solid){0});
    ck_assert_msg(!measures.fault, "%s", measures.fault);
    ck_assert_double_eq_tol(measures.volume / volume, 1, 2e-6);
    ck_assert_double_eq_tol(measures.area / area, 1, 2e-6);
    ck_assert_double_lt(distance(measures.centroid, raised(height).origin), 1e-5);
    ck_assert_double_eq_tol(measures.box.high[1] - measures.box.low[1], width, 1e-6);
    arena_free(&body->arena);
}

START_TEST(sphere_with_and_without_an_offset) {
    TestBody body = {0};
    add_face(&body, (Surface){.kind = TORUS, .axes = tilted, .minor_radius = 2 - _i, .offset = _i}, true,
             NULL, 0);
    expect(&body, TURN * 16 / 3, TURN * 8, 0, 4);
}
END_TEST

START_TEST(torus) {
    TestBody body = {0};
    add_face(&body, (Surface){.kind = TORUS, .axes = tilted, .radius = 5, .minor_radius = 2}, true, NULL, 0);
    expect(&body, TURN * TURN * 10, TURN * TURN * 10, 0, 14);
}
END_TEST

START_TEST(torus_as_a_revolution) {
    TestBody body = {0};
    Curve profile = {.kind = ELLIPSE,
                     .axes = {.origin = along(tilted.origin, tilted.x, 5), .x = tilted.x, .y = tilted.z},
                     .a = 2,
                     .b = 2};
    curve_prepare(&profile);
    add_face(&body, (Surface){.kind = REVOLUTION, .axes = tilted, .profile = &profile}, true, NULL, 0);
    expect(&body, TURN * TURN * 10, TURN * TURN * 10, 0, 14);
}
END_TEST

START_TEST(cone) {
    TestBody body = {0};
    uint32_t rim = add_circle(&body, 4, 3);
    add_face(&body, (Surface){.kind = CONE, .axes = tilted, .slope = 0.75}, true, &(EdgeUse){rim, false}, 1);
    add_face(&body, (Surface){.kind = PLANE, .axes = raised(4)}, true, &(EdgeUse){rim, true}, 1);
    expect(&body, TURN * 6, TURN * 12, 3, 6);
}
END_TEST

START_TEST(rational_spline_that_is_a_cylinder) {
    static const double round_knots[] = {0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4}, straight_knots[] = {0, 0, 1, 1};
    Control controls[18];
    for (int i = 0; i < 18; i++) {
        int corner = i / 2;
        double weight = corner % 2 ? sqrt(0.5) : 1, angle = corner * TURN / 8;
        Vector point = along(along(raised(i % 2 ? 6 : -1).origin, tilted.x, 2 * cos(angle) / weight),
                             tilted.y, 2 * sin(angle) / weight);
        controls[i] = (Control){times(point, weight), weight};
    }
    TestBody body = {0};
    add_cylinder(&body, (Surface){.kind = SPLINE_SURFACE,
                                  .bases = {{.degree = 2, .count = 9, .knots = round_knots},
                                            {.degree = 1, .count = 2, .knots = straight_knots}},
                                  .controls = controls});
    expect(&body, TURN * 10, TURN * 14, 2.5, 4);
}
END_TEST

START_TEST(extrusion_that_is_a_cylinder) {
    TestBody body = {0};
    Curve profile = {.kind = ELLIPSE, .axes = tilted, .a = 2, .b = 2};
    curve_prepare(&profile);
    add_cylinder(&body, (Surface){.kind = EXTRUSION, .axes = tilted, .profile = &profile});
    expect(&body, TURN * 10, TURN * 14, 2.5, 4);
}
END_TEST

START_TEST(hollow_block) {
    TestBody body = {0};
    add_block(&body, (Vector){4, 4, 4});
    end_shell(&body);
    add_block(&body, (Vector){2, 2, 2});
    expect(&body, 64 - 8, 96 + 24, 0, 4);
}
END_TEST

START_TEST(conics_give_back_their_parameters) {
    static const CurveKind conics[] = {ELLIPSE, HYPERBOLA, PARABOLA};
    for (size_t i = 0; i < COUNT(conics); i++) {
        Curve curve = {.kind = conics[i], .axes = tilted, .a = 3, .b = 2};
        Vector tangent, other;
        curve_prepare(&curve);
        Vector point = curve_at(&curve, -0.7, &tangent);
        ck_assert_double_eq_tol(curve_project(&curve, point), -0.7, 1e-12);
        ck_assert_double_lt(distance(curve_at(&curve, -0.7 + 1e-6, &other), along(point, tangent, 1e-6)),
                            1e-10);
    }
}
END_TEST

static void expect_isolines_on(Surface surface) {
    static const double ts[] = {0.1, 0.7, 1, 2.5, 0.3, 3, 7};
    surface_prepare(&surface);
    for (int axis = 0; axis < 2; axis++) {
        Isoline line;
        Patch patches[COUNT(ts)];
        isoline_init(&line, &surface, axis, 1.4);
        isoline_at(&line, ts, COUNT(ts), patches);
        for (size_t i = 0; i < COUNT(ts); i++) {
            Patch one = surface_at(&surface, (double[]){axis ? 1.4 : ts[i], axis ? ts[i] : 1.4});
            ck_assert_double_lt(distance(patches[i].point, one.point) +
                                    distance(patches[i].by[0], one.by[0]) +
                                    distance(patches[i].by[1], one.by[1]),
                                1e-12);
        }
    }
}

/* The parameters are out of order, in several spans, on a knot and past the end. */
START_TEST(an_isoline_is_on_its_surface) {
    static const double cubic[] = {0, 0, 0, 0, 1, 2, 3, 3, 3, 3}, quadratic[] = {0, 0, 0, 1, 3, 3, 3};
    Control controls[6 * 4];
    uint64_t state = 5;
    for (size_t i = 0; i < COUNT(controls); i++)
        controls[i] = (Control){{(double)i, (double)(i % 4), (double)(next_random(&state) % 9)},
                                1 + (double)(next_random(&state) % 5) / 4};
    expect_isolines_on((Surface){
        .kind = SPLINE_SURFACE,
        .bases = {{.degree = 3, .count = 6, .knots = cubic}, {.degree = 2, .count = 4, .knots = quadratic}},
        .controls = controls});
    expect_isolines_on((Surface){.kind = CONE, .axes = tilted, .radius = 2, .slope = 0.5});
    expect_isolines_on((Surface){.kind = TORUS, .axes = tilted, .radius = 5, .minor_radius = 1});
    expect_isolines_on(
        (Surface){.kind = TORUS, .axes = tilted, .radius = 5, .minor_radius = 1, .offset = 0.5});
}
END_TEST

/* Each size from under the smallest index to past several levels of it, and each span of that size. */
START_TEST(an_index_finds_each_point_of_a_long_spline) {
    Arena arena = {0};
    const int degree = 1 + _i;
    for (size_t count = 120; count < 600; count += count < 140 ? 1 : 31) {
        double *knots = arena_allocate(&arena, (count + (size_t)degree + 1) * sizeof *knots);
        Control *controls = arena_allocate(&arena, count * sizeof *controls);
        for (size_t i = 0; i <= count + (size_t)degree; i++)
            knots[i] = (double)i;
        for (size_t i = 0; i < count; i++)
            controls[i] = (Control){{9 * cos((double)i / 3), 9 * sin((double)i / 3), (double)i / 50}, 1};
        Curve curve = {.kind = SPLINE_CURVE,
                       .basis = {.degree = degree, .count = count, .knots = knots},
                       .controls = controls};
        curve_prepare(&curve);
        curve_index(&curve, &arena);
        ck_assert((curve.index != NULL) == (count - (size_t)degree >= 128));
        double worst = 0;
        for (size_t span = (size_t)degree; span < count; span++) {
            Vector tangent;
            double t = (double)span + 0.3;
            worst = MAX(worst, fabs(curve_project(&curve, curve_at(&curve, t, &tangent)) - t));
        }
        ck_assert_double_lt(worst, 1e-6);
    }
    arena_free(&arena);
}
END_TEST

/* Members are joined at random by a hidden rule: a remainder names the group, and a bit the opposites. */
START_TEST(groups_keep_their_opposites) {
    Arena arena = {0};
    uint64_t state = 1;
    for (uint32_t count = 3; count < 300; count += 3) {
        GroupMember *members = groups_new(&arena, count);
        for (uint32_t i = 0; i < 20 * count; i++) {
            uint32_t a = (uint32_t)(next_random(&state) % count),
                     b = (uint32_t)(next_random(&state) % count) / 3 * 3 + a % 3;
            ck_assert(groups_join(members, a, b, (a ^ b) & 4));
        }
        for (uint32_t i = 0; i < count; i++) {
            GroupMember found = group_of(members, i);
            ck_assert(found.leader == i % 3 && found.is_opposite == (bool)(i & 4));
            ck_assert(!groups_join(members, i, i % 3, !(i & 4)));
        }
    }
    arena_free(&arena);
}
END_TEST

void add_geometry_tests(TCase *tests) {
    tcase_add_loop_test(tests, sphere_with_and_without_an_offset, 0, 2);
    tcase_add_loop_test(tests, an_index_finds_each_point_of_a_long_spline, 0, 3);
    tcase_add_test(tests, groups_keep_their_opposites);
    tcase_add_test(tests, torus);
    tcase_add_test(tests, torus_as_a_revolution);
    tcase_add_test(tests, cone);
    tcase_add_test(tests, rational_spline_that_is_a_cylinder);
    tcase_add_test(tests, extrusion_that_is_a_cylinder);
    tcase_add_test(tests, hollow_block);
    tcase_add_test(tests, conics_give_back_their_parameters);
    tcase_add_test(tests, an_isoline_is_on_its_surface);
}
