/* Pairing by nearness, against trying every pair. */
#include "suites.h"

#include "changes/pairing.h"

enum { MAX_THINGS = 70 };

typedef struct {
    size_t counts[2];
    Clue clues[2][MAX_THINGS];
} Things;

static bool give_clue(const void *context, Side side, size_t index, Clue *clue) {
    const Things *things = context;
    clue->key = things->clues[side][index].key;
    memcpy(clue->spot.at, things->clues[side][index].spot.at, sizeof clue->spot.at);
    return true;
}

/* Sets the partner of each old thing, by taking the nearest of all pairs again and again. */
static void pair_slowly(const Things *things, double reach, uint32_t partners[MAX_THINGS]) {
    bool is_taken[MAX_THINGS] = {0};
    for (;;) {
        double best = INFINITY;
        size_t old = 0, new = 0;
        for (size_t i = 0; i < things->counts[OLD]; i++) {
            for (size_t k = 0; k < things->counts[NEW] && !partners[i]; k++) {
                const Clue *a = &things->clues[OLD][i], *b = &things->clues[NEW][k];
                const double gap = spot_distance(&a->spot, &b->spot);
                if (is_taken[k] || a->key != b->key || gap > reach || gap >= best)
                    continue;
                best = gap;
                old = i;
                new = k;
            }
        }
        if (isinf(best))
            return;
        partners[old] = (uint32_t) new + 1;
        is_taken[new] = true;
    }
}

/* The loop's number is the count of old things. */
START_TEST(the_nearest_pair_up_first) {
    unsigned seed = (unsigned)_i;
    Arena arena = {0};
    for (size_t new_count = 0; new_count < MAX_THINGS; new_count += 1 + new_count / 8) {
        Things things = {.counts = {(size_t)_i, new_count}};
        const int dimensions = 1 + rand_r(&seed) % SPOT_DIMENSIONS, keys = 1 + rand_r(&seed) % 3;
        const double reach = rand_r(&seed) % 2 ? INFINITY : 0.3;
        EACH_SIDE (side) {
            for (size_t i = 0; i < things.counts[side]; i++) {
                things.clues[side][i].key = (uint64_t)(rand_r(&seed) % keys);
                for (int k = 0; k < dimensions; k++)
                    things.clues[side][i].spot.at[k] = (double)rand_r(&seed) / RAND_MAX;
            }
        }
        uint32_t expected[MAX_THINGS] = {0};
        pair_slowly(&things, reach, expected);
        Pairing pairing = pairing_new(&arena, things.counts[OLD], new_count);
        pairing_round(&pairing, give_clue, &things, (PairingRule){.reach = reach});
        for (size_t i = 0; i < things.counts[OLD]; i++) {
            ck_assert_uint_eq(pairing.partners[OLD][i], expected[i]);
            ck_assert(!expected[i] || pairing.partners[NEW][expected[i] - 1] == i + 1);
        }
    }
    arena_free(&arena);
}
END_TEST

START_TEST(equal_clues_pair_up_in_order_and_what_is_not_finite_counts_as_zero) {
    Arena arena = {0};
    Things things = {.counts = {3, 2}};
    things.clues[OLD][0].spot.at[0] = NAN;
    things.clues[NEW][1].spot.at[4] = INFINITY;
    Pairing pairing = pairing_new(&arena, 3, 2);
    pairing_round(&pairing, give_clue, &things, ONLY_ONES);
    ck_assert_uint_eq(pairing.pair_count, 0);
    pairing_round(&pairing, give_clue, &things, (PairingRule){.reach = 0});
    ck_assert_mem_eq(pairing.partners[OLD], ((uint32_t[]){1, 2, 0}), 3 * sizeof(uint32_t));
    arena_free(&arena);
}
END_TEST

START_TEST(classes_split_at_gaps) {
    Arena arena = {0};
    uint32_t classes[] = {0, 0, 0, 0, 0, 7};
    split_classes(&arena, classes, (double[]){5, 0.99, NAN, 1.01, NAN, 1}, COUNT(classes), 0.1);
    ck_assert_mem_eq(classes, ((uint32_t[]){1, 0, 2, 0, 2, 3}), sizeof classes);
    arena_free(&arena);
}
END_TEST

void add_pairing_tests(TCase *tests) {
    tcase_add_loop_test(tests, the_nearest_pair_up_first, 0, MAX_THINGS);
    tcase_add_test(tests, equal_clues_pair_up_in_order_and_what_is_not_finite_counts_as_zero);
    tcase_add_test(tests, classes_split_at_gaps);
}
