#include "suites.h"

#include "emit/writer.h"

static Text random_text(Arena *arena, uint64_t *state, uint32_t lowest) {
    size_t count = next_random(state) % 40;
    char *text = arena_allocate(arena, 4 * count + 1), *end = text;
    uint32_t range = (uint32_t[]){0x7E, 0x100, 0xD000}[next_random(state) % 3];
    while (count--)
        end = utf8_put(end,
                       next_random(state) % 50 ? lowest + (uint32_t)(next_random(state) % range) : 0x1F529);
    return (Text){text, (size_t)(end - text)};
}

static json_t *random_value(Arena *arena, uint64_t *state, int depth) {
    uint64_t kind = next_random(state) % (depth ? 7 : 5);
    json_t *const leaves[] = {json_null(), json_boolean(*state & 64), ref_json(*state >> 8),
                              json_real((double)(*state % 999) + 0.1),
                              text_json(random_text(arena, state, 0))};
    if (kind < COUNT(leaves))
        return leaves[kind];
    json_t *value = kind == 5 ? json_array() : json_object();
    for (uint64_t count = next_random(state) % 5; count--;) {
        Text key = random_text(arena, state, 1); /* json_loads() takes no NUL in a key */
        json_t *member = random_value(arena, state, depth - 1);
        if (kind == 5)
            append(value, member);
        else
            json_object_setn_new(value, key.at, key.size, member);
    }
    return value;
}

static void keep_text(Writer *writer) {
    (void)writer;
}

START_TEST(jansson_reads_back_what_is_written) {
    uint64_t state = 2;
    Arena arena = {0};
    values_setup();
    values_use_arena(&arena);
    for (int i = 0; i < 3000; i++) {
        Writer writer = {.divert = keep_text, .compact = i % 2};
        json_t *value = random_value(&arena, &state, 5);
        write_value(&writer, value);
        ck_assert(json_equal(value, json_loadb(writer.buffer.at, writer.buffer.count,
                                               JSON_DECODE_ANY | JSON_ALLOW_NUL, NULL)));
        free(writer.buffer.at);
        arena_reset(&arena);
    }
    arena_free(&arena);
}
END_TEST

void add_writer_tests(TCase *tests) {
    tcase_add_test(tests, jansson_reads_back_what_is_written);
}
