#pragma once

#include "base/text.h"
#include "harness.h"

#include <check.h>
#include <math.h>

void add_number_tests(TCase *tests);
void add_writer_tests(TCase *tests);
void add_frame_tests(TCase *tests);
void add_entity_tests(TCase *tests);
void add_invariance_tests(TCase *tests);
void add_damage_tests(TCase *tests);
void add_geometry_tests(TCase *tests);
void add_form_tests(TCase *tests);
void add_model_tests(TCase *tests);
void add_assembly_tests(TCase *tests);
void add_changes_tests(TCase *tests);
void add_pairing_tests(TCase *tests);
void add_draft_tests(TCase *tests);
void add_library_tests(TCase *tests);
void add_pool_tests(TCase *tests);
void add_quota_tests(TCase *tests);

enum { SAMPLES = 4 };
/* The caller frees it. The tests run from the top of the project. */
Bytes read_sample(int index);

/* A null `string` expects a missing text. */
#define ASSERT_TEXT(text, string)                                                                            \
    do {                                                                                                     \
        const Text found = (text), wanted = text_of(string);                                                 \
        ck_assert_msg(!found.at == !wanted.at && text_equal(found, wanted), "%s is '%.*s', not '%.*s'",      \
                      #text, SHOW(found), SHOW(wanted));                                                     \
    } while (0)

/* To twelve digits, which leaves room only for rounding. An expected NaN asks for NaN. */
#define ASSERT_NUMBER(number, expected)                                                                      \
    do {                                                                                                     \
        const double found = (number), wanted = (expected);                                                  \
        ck_assert_msg(isnan(wanted) ? isnan(found) : fabs(found - wanted) <= 1e-12 * fabs(wanted),           \
                      "%s is %.17g, not %.17g", #number, found, wanted);                                     \
    } while (0)

/* Each of three coordinates, to within `slack`. */
#define ASSERT_POINT(point, x, y, z, slack)                                                                  \
    do {                                                                                                     \
        const double *found = (point), wanted[] = {x, y, z};                                                 \
        for (int axis = 0; axis < 3; axis++)                                                                 \
            ck_assert_msg(fabs(found[axis] - wanted[axis]) <= (slack), "%s[%d] is %.17g, not %.17g", #point, \
                          axis, found[axis], wanted[axis]);                                                  \
    } while (0)

/* The same numbers on every run, for a given nonzero start. */
static inline uint64_t next_random(uint64_t *state) {
    *state ^= *state << 13;
    *state ^= *state >> 7;
    *state ^= *state << 17;
    return *state;
}

static inline void append_string(Bytes *bytes, const char *string) {
    bytes_append(bytes, string, strlen(string));
}
