#pragma once

#include "harness.h"

#include <check.h>

void add_number_tests(TCase *tests);
void add_writer_tests(TCase *tests);
void add_frame_tests(TCase *tests);
void add_entity_tests(TCase *tests);
void add_invariance_tests(TCase *tests);
void add_damage_tests(TCase *tests);
void add_geometry_tests(TCase *tests);
void add_pool_tests(TCase *tests);
void add_quota_tests(TCase *tests);

enum { SAMPLES = 4 };
/* The caller frees it. The tests run from the top of the project. */
Bytes read_sample(int index);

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
