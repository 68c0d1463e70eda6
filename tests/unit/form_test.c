/* Holds the inertia and the stock of bodies to the known formulas, and the smallest rectangle to a search of
 * all that there are. The bodies are tilted, so no result can come from their boxes. */
#include "suites.h"
#include "test_body.h"

#include "geometry/measure.h"
#include "geometry/rectangle.h"
#include "geometry/stock.h"

/* What a body should come to, along the axes of `tilted`. */
typedef struct {
    Vector inertia;      /* its principal moments, for each unit of volume */
    Vector size;         /* of its stock */
    double stock_height; /* of the middle of its stock, above the origin */
    bool is_round;       /* about z, so that the stock may be turned about that axis */
} Expected;

static void expect_inertia(const Measures *measures, Vector moments) {
    const Distribution volume = volume_distribution(measures);
    const Tensor found = inertia_of(&volume);
    Tensor wanted = tensor_times(tensor_of(tilted.x), moments.x);
    wanted =
        tensor_along(tensor_along(wanted, tensor_of(tilted.y), moments.y), tensor_of(tilted.z), moments.z);
    const Tensor error = tensor_along(wanted, found, -1 / measures->volume);
    ck_assert_double_lt(tensor_largest(&error), 1e-5 * tensor_largest(&wanted));
}

/* Each axis of the stock must run along the side of that size. */
static void expect_stock(const Block *stock, const Expected *expected) {
    const Vector axes[] = {stock->axes.x, stock->axes.y, stock->axes.z};
    ck_assert(stock->size.x >= stock->size.y && stock->size.y >= stock->size.z);
    ck_assert_double_eq_tol(dot(cross(axes[0], axes[1]), axes[2]), 1, 1e-12);
    ck_assert_double_lt(distance(stock->axes.origin, raised(expected->stock_height).origin), 1e-5);
    for (int i = 0; i < 3; i++) {
        const Vector own = axes_resolve(&tilted, axes[i]);
        const Vector parts = expected->is_round ? (Vector){hypot(own.x, own.y), 0, fabs(own.z)}
                                                : (Vector){fabs(own.x), fabs(own.y), fabs(own.z)};
        ck_assert_double_eq_tol(parts.x + parts.y + parts.z, 1, 1e-6);
        ck_assert_double_eq_tol(dot(parts, expected->size) / coordinate(stock->size, i), 1, 1e-5);
    }
}

static void expect(TestBody *body, Expected expected) {
    end_shell(body);
    body->brep.is_solid = true;
    Box rough;
    Solid solid;
    const Measures measures = measure_brep(&body->brep, &body->arena, NULL, &rough, &solid);
    ck_assert_msg(!measures.fault, "%s", measures.fault);
    expect_inertia(&measures, expected.inertia);
    const Walls walls = find_walls(&solid);
    const Block stock = stock_of_solid(&solid, &walls, &measures, NULL);
    expect_stock(&stock, &expected);
    arena_free(&body->arena);
}

static Vector inertia_of_block(Vector size) {
    const Tensor squares = tensor_of(size);
    return times((Vector){squares.yy + squares.zz, squares.xx + squares.zz, squares.xx + squares.yy},
                 1.0 / 12);
}

START_TEST(block) {
    static const Vector sizes[] = {{2, 7, 3}, {1000, 1, 0.5}, {0.01, 30, 40}, {5, 5, 5}};
    TestBody body = {0};
    add_block(&body, sizes[_i]);
    expect(&body, (Expected){.inertia = inertia_of_block(sizes[_i]), .size = sizes[_i]});
}
END_TEST

START_TEST(hollow_block) {
    const Vector outside = {4, 6, 5}, inside = {3, 1, 2};
    TestBody body = {0};
    add_block(&body, outside);
    end_shell(&body);
    add_block(&body, inside);
    expect(&body, (Expected){.inertia = along(times(inertia_of_block(outside), 120.0 / 114),
                                              inertia_of_block(inside), -6.0 / 114),
                             .size = outside});
}
END_TEST

START_TEST(cylinder) {
    Curve profile = {.kind = ELLIPSE, .axes = tilted, .a = 2, .b = 2};
    curve_prepare(&profile);
    TestBody body = {0};
    add_cylinder(&body, (Surface){.kind = _i ? EXTRUSION : CONE,
                                  .axes = tilted,
                                  .radius = 2,
                                  .profile = _i ? &profile : NULL});
    const double across = (3 * 4 + 25) / 12.0;
    expect(
        &body,
        (Expected){.inertia = {across, across, 2}, .size = {4, 4, 5}, .stock_height = 2.5, .is_round = true});
}
END_TEST

/* The tip of a cone is on no edge, and the middle of its stock is not its centroid. */
START_TEST(cone) {
    TestBody body = {0};
    const uint32_t rim = add_circle(&body, 4, 3);
    add_face(&body, (Surface){.kind = CONE, .axes = tilted, .slope = 0.75}, true, &(EdgeUse){rim, false}, 1);
    add_face(&body, (Surface){.kind = PLANE, .axes = raised(4)}, true, &(EdgeUse){rim, true}, 1);
    const double across = 3 * 9 / 20.0 + 3 * 16 / 80.0;
    expect(&body,
           (Expected){
               .inertia = {across, across, 0.3 * 9}, .size = {6, 6, 4}, .stock_height = 2, .is_round = true});
}
END_TEST

START_TEST(torus) {
    TestBody body = {0};
    add_face(&body, (Surface){.kind = TORUS, .axes = tilted, .radius = 5, .minor_radius = 2}, true, NULL, 0);
    const double across = 25 / 2.0 + 5 * 4 / 8.0;
    expect(&body,
           (Expected){.inertia = {across, across, 25 + 0.75 * 4}, .size = {14, 14, 4}, .is_round = true});
}
END_TEST

START_TEST(two_masses_add_up_by_parallel_axes) {
    const Distribution rod = {.amount = 2, .centre = {1, 0, 0}, .squares.xx = 6};
    const Pose swapped = {.origin = {1e6, 3, 0}, .x = {0, 1, 0}, .y = {1, 0, 0}, .z = {0, 0, 1}},
               far = {.origin = {1e6 + 3, 0, 0}, .x = {1, 0, 0}, .y = {0, 1, 0}, .z = {0, 0, 1}};
    Distribution sum = {0};
    distribution_add(&sum, &rod, &far, 1);     /* 2 at (4, 0), along x */
    distribution_add(&sum, &rod, &swapped, 3); /* 6 at (0, 4), along y */
    const Tensor inertia = inertia_of(&sum);
    ASSERT_NUMBER(sum.centre.x, 1e6 + 1);
    ASSERT_NUMBER(sum.centre.y, 3);
    ASSERT_NUMBER(inertia.xx, 18 + 2 * 9 + 6 * 1);
    ASSERT_NUMBER(inertia.yy, 6 + 2 * 9 + 6 * 1);
    ASSERT_NUMBER(inertia.xy, 2 * 9 + 6 * 1);
}
END_TEST

static double random_below(uint64_t *state, int limit) {
    return (double)(next_random(state) % (uint64_t)limit);
}

START_TEST(principal_axes_give_the_tensor_back) {
    uint64_t state = 3;
    for (int n = 0; n < 2000; n++) {
        Tensor tensor = {0}; /* small whole numbers, so that equal moments and zeros are common */
        for (int i = 0; i < n % 5; i++)
            tensor = tensor_along(tensor,
                                  tensor_of((Vector){random_below(&state, 3) - 1, random_below(&state, 3),
                                                     random_below(&state, 2)}),
                                  1);
        const PrincipalAxes found = principal_axes(&tensor);
        ck_assert(found.values[0] >= found.values[1] && found.values[1] >= found.values[2]);
        for (int i = 0; i < 3; i++) {
            ck_assert_double_eq_tol(dot(found.axes[i], found.axes[(i + 1) % 3]), 0, 1e-12);
            tensor = tensor_along(tensor, tensor_of(found.axes[i]), -found.values[i]);
        }
        ck_assert_double_lt(tensor_largest(&tensor), 1e-11);
    }
}
END_TEST

static double area_along(const FlatPoint *points, size_t count, Angle turn) {
    Box box = EMPTY_BOX;
    for (size_t i = 0; i < count; i++)
        box_add(&box, (Vector){points[i].x * turn.cosine + points[i].y * turn.sine,
                               points[i].y * turn.cosine - points[i].x * turn.sine, 0});
    return box_sides(&box).x * box_sides(&box).y;
}

/* On a small grid, points repeat and lie in rows. On a circle, all are corners. */
START_TEST(no_rectangle_is_smaller) {
    enum { MAX_POINTS = 40 };
    static const int grids[] = {1, 2, 4, 1000};
    uint64_t state = 7;
    for (size_t n = 0; n < 1000; n++) {
        const size_t count = 1 + n % MAX_POINTS;
        FlatPoint points[MAX_POINTS], hull[MAX_POINTS];
        for (size_t i = 0; i < count; i++) {
            const double angle = random_below(&state, 1000);
            hull[i] = points[i] = _i < (int)COUNT(grids) ? (FlatPoint){.x = random_below(&state, grids[_i]),
                                                                       .y = random_below(&state, grids[_i])}
                                                         : (FlatPoint){.x = 3 * cos(angle), .y = sin(angle)};
        }
        const Rectangle found = smallest_rectangle(hull, convex_hull(hull, count));
        double least = INFINITY;
        for (size_t i = 0; i < count; i++)
            for (size_t k = 0; k <= i; k++)
                least = MIN(
                    least, area_along(points, count,
                                      angle_of(atan2(points[i].y - points[k].y, points[i].x - points[k].x))));
        ck_assert_double_eq_tol(found.along * found.across, least, 3 * TIED * least + 1e-9);
        ck_assert_double_eq_tol(area_along(points, count, found.turn), least, 3 * TIED * least + 1e-9);
    }
}
END_TEST

void add_form_tests(TCase *tests) {
    tcase_add_loop_test(tests, block, 0, 4);
    tcase_add_test(tests, hollow_block);
    tcase_add_loop_test(tests, cylinder, 0, 2);
    tcase_add_test(tests, cone);
    tcase_add_test(tests, torus);
    tcase_add_test(tests, two_masses_add_up_by_parallel_axes);
    tcase_add_test(tests, principal_axes_give_the_tensor_back);
    tcase_add_loop_test(tests, no_rectangle_is_smaller, 0, 5);
}
