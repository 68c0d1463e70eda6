/* The same instances give the same result, however they are laid out and however they are read. */
#include "suites.h"
#include "text_file.h"

#include "input/open.h"
#include "model/load.h"
#include "platform/pool.h"

#include <stdio.h>

/* The sample's records, shuffled among geometry that nothing needs. It has what stops a framer. */
static Bytes shuffle(Text sample, uint64_t *state, size_t fillers) {
    static const char *const geometry[] = {"CARTESIAN_POINT('',(1.,2.,3.))",
                                           " LINE('a;b /* c',#1,#2) /* it's; */", "DIRECTION('#1=A(',(1.))",
                                           "(BOUNDED_CURVE()CURVE())", "PLANE('\\S\\'',#1)"};
    Arena arena = {0};
    Texts records = {0};
    const char *first = strstr(sample.at, "DATA;") + strlen("DATA;"), *at = first;
    for (const char *end; (end = strstr(at, ");\n")); at = end + 2)
        PUSH(records, (Text){at, (size_t)(end + 2 - at)});
    for (size_t i = 0; i < fillers; i++)
        PUSH(records,
             text_format(&arena, "\n#%zu=%s;", 100000 + i, geometry[next_random(state) % COUNT(geometry)]));
    Bytes out = {0};
    bytes_append(&out, sample.at, (size_t)(first - sample.at));
    while (records.count) {
        Text *record = &records.at[next_random(state) % records.count];
        bytes_append(&out, record->at, record->size);
        *record = records.at[--records.count];
    }
    append_string(&out, at);
    free(records.at);
    arena_free(&arena);
    return out;
}

static Bytes rewrap(Text text, size_t width, const char *line_break) {
    Bytes out = {0};
    for (size_t i = 0, column = 0; i < text.size; i++) {
        if (text.at[i] == '\n')
            continue;
        PUSH(out, text.at[i]);
        if (++column % width == 0)
            append_string(&out, line_break);
    }
    return out;
}

typedef struct {
    Bytes sample;
    Options options;
    Result expected;
} Fixture;

static Fixture set_up(int index) {
    Fixture fixture = {.sample = read_sample(index % SAMPLES),
                       .options.given.output = index < SAMPLES ? NULL : "entities"};
    fixture.expected = harness_convert(bytes_text(&fixture.sample), fixture.options, false);
    ck_assert_int_eq(fixture.expected.status, STP2JSON_OK);
    ck_assert_uint_gt(fixture.expected.output.count, 1000);
    PUSH(fixture.sample, '\0');
    fixture.sample.count--;
    return fixture;
}

static void expect_same(const Fixture *fixture, const Bytes *input, Tuning tuning, bool piped) {
    Options options = fixture->options;
    options.tuning = tuning;
    Result result = harness_convert(bytes_text(input), options, piped);
    ck_assert_msg(results_equal(&result, &fixture->expected), "status %d: %.300s", result.status,
                  result.errors.at);
    result_free(&result);
}

static void tear_down(Fixture *fixture) {
    result_free(&fixture->expected);
    free(fixture->sample.at);
}

START_TEST(any_read_size) {
    static const size_t sizes[] = {1, 2, 3, 7, 64, 4096};
    Fixture fixture = set_up(_i);
    for (size_t i = 0; i < 2 * COUNT(sizes); i++)
        expect_same(&fixture, &fixture.sample, (Tuning){.read_size = sizes[i / 2]}, i % 2);
    tear_down(&fixture);
}
END_TEST

START_TEST(any_wrapping) {
    static const char *const breaks[] = {"\n", "\r\n", "\r"};
    Fixture fixture = set_up(_i);
    for (size_t width = 1; width <= 81; width++) {
        Bytes input = rewrap(bytes_text(&fixture.sample), width == 81 ? SIZE_MAX : width, breaks[width % 3]);
        expect_same(&fixture, &input, (Tuning){.read_size = width % 4 ? 0 : 5}, false);
        free(input.at);
    }
    tear_down(&fixture);
}
END_TEST

/* AP239 has no lines, curves or planes, so there they are counted as unread. That is then to be expected. */
static void expect_unread_geometry(Fixture *fixture, const Bytes *input) {
    Result result = harness_convert(bytes_text(input), fixture->options, false);
    ck_assert_int_eq(result.status, STP2JSON_OK);
    ck_assert_ptr_nonnull(strstr(result.output.at, "\"unread\":"));
    ck_assert(text_equal(result_without_unread(&result), result_without_unread(&fixture->expected)));
    result_free(&fixture->expected);
    fixture->expected = result;
}

START_TEST(any_order_framer_and_threads) {
    Fixture fixture = set_up(_i);
    uint64_t state = 4;
    for (size_t round = 0; round < 40; round++) {
        Bytes shuffled = shuffle(bytes_text(&fixture.sample), &state, round * round * 8);
        Bytes input = rewrap(bytes_text(&shuffled), 1 + next_random(&state) % 300, "\n");
        Tuning tuning = {.read_size = round % 5 ? 0 : 61,
                         .framer = round % 2 ? frame_portable : NULL,
                         .always_share = round % 3};
        if (round && strstr(fixture.sample.at, "AP239"))
            expect_unread_geometry(&fixture, &shuffled);
        expect_same(&fixture, &shuffled, tuning, round % 4 == 3);
        expect_same(&fixture, &input, tuning, round % 4 == 2);
        free(shuffled.at);
        free(input.at);
    }
    tear_down(&fixture);
}
END_TEST

/* The second thread starts at a guess, here one in the middle of a comment. */
START_TEST(a_wrong_guess_at_the_middle_does_no_harm) {
    Fixture fixture = set_up(0);
    Bytes input = {0};
    const char *end = strstr(fixture.sample.at, "ENDSEC;\nEND");
    bytes_append(&input, fixture.sample.at, (size_t)(end - fixture.sample.at));
    append_string(&input, "/*");
    for (int i = 0; i < 1000; i++)
        append_string(&input, "#900=PRODUCT_DEFINITION('ghost',$,#6,#4);\n");
    append_string(&input, "*/");
    append_string(&input, end);
    expect_same(&fixture, &input, (Tuning){.always_share = true}, false);
    free(input.at);
    tear_down(&fixture);
}
END_TEST

/* Each of the two fetches goes on for as many rounds as it may, and each round is read in as many parts. */
START_TEST(the_most_rounds_on_the_most_threads) {
    Arena arena = {0};
    Text text =
        text_of("#1=PRODUCT('p','p',$,(#100));#4=PROPERTY_DEFINITION('a',$,#1);"
                "#5=PROPERTY_DEFINITION_REPRESENTATION(#4,#6);#6=DEFINITIONAL_REPRESENTATION('',(#200),$);");
    for (int id = 100; id < 300; id++)
        text =
            text_join(&arena, text, text_format(&arena, "#%d=AXIS2_PLACEMENT_3D('',#%d,$,$);", id, id + 1));
    TextFile input = text_file(text);
    Report report;
    Source source;
    Model model;
    Pool *pool = pool_new(MAX_SLICES);
    PoolPlace outside = pool_enter(pool);
    report_init(&report, false);
    ck_assert(source_open(&source, &input.file, true, &report, NULL));
    ck_assert(model_load(&model, &source, (ModelOptions){.tuning.always_share = true}));
    ck_assert_uint_eq(record_place(&model.store, store_find(&model.store, 207)).offset,
                      record_place(&model.store, store_find(&model.store, 206)).offset +
                          strlen("#206=AXIS2_PLACEMENT_3D('',#207,$,$);"));
    model_free(&model);
    source_close(&source);
    report_free(&report);
    pool_leave(outside);
    pool_free(pool);
    arena_free(&arena);
}
END_TEST

void add_invariance_tests(TCase *tests) {
    tcase_add_loop_test(tests, any_read_size, 0, 2 * SAMPLES);
    tcase_add_loop_test(tests, any_wrapping, 0, 2 * SAMPLES);
    tcase_add_loop_test(tests, any_order_framer_and_threads, 0, SAMPLES);
    tcase_add_test(tests, a_wrong_guess_at_the_middle_does_no_harm);
    tcase_add_test(tests, the_most_rounds_on_the_most_threads);
}
