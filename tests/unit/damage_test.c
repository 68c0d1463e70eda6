/* Damage is never taken for success, and costs nothing but what it hit. */
#include "suites.h"

#include <zlib.h>

static void expect_no_success(Text whole, size_t needed, Options options) {
    for (size_t size = 0; size < needed; size++) {
        Result result = harness_convert((Text){whole.at, size}, options, size % 16 == 0);
        if (result.status == STP2JSON_OK || !result_is_sound(&result, &options))
            ck_abort_msg("cut at %zu: status %d", size, result.status);
        result_free(&result);
    }
}

START_TEST(truncation_at_every_byte) {
    Bytes sample = read_sample(_i ? 2 : 0);
    expect_no_success(bytes_text(&sample), sample.count - strlen("\n"),
                      (Options){.given.output = _i ? "tree" : NULL});
    free(sample.at);
}
END_TEST

START_TEST(truncation_of_gzip_at_every_byte) {
    Bytes sample = read_sample(0);
    char packed[8192];
    z_stream zlib = {.next_in = (Bytef *)sample.at,
                     .avail_in = (uInt)sample.count,
                     .next_out = (Bytef *)packed,
                     .avail_out = sizeof packed};
    ck_assert_int_eq(deflateInit2(&zlib, 9, Z_DEFLATED, MAX_WBITS + 16, 8, Z_DEFAULT_STRATEGY), Z_OK);
    ck_assert_int_eq(deflate(&zlib, Z_FINISH), Z_STREAM_END);
    Text whole = {packed, zlib.total_out};
    deflateEnd(&zlib);
    Result result = harness_convert(whole, (Options){0}, false);
    ck_assert_int_eq(result.status, STP2JSON_OK);
    expect_no_success(whole, whole.size, (Options){0});
    result_free(&result);
    free(sample.at);
}
END_TEST

/* Converts and frees `input`, and returns the status. `fault` and `at` name the case if it fails. Damage to
 * a name can make an unknown entity, which is rightly counted as unread. */
static int expect_documents(const Result *clean, Bytes input, bool piped, const char *fault, size_t at) {
    Result result = harness_convert(bytes_text(&input), (Options){0}, piped);
    ck_assert_msg(text_equal(result_without_unread(&result), result_without_unread(clean)), "'%s' at %zu: %s",
                  fault, at, result.errors.at);
    int status = result.status;
    result_free(&result);
    free(input.at);
    return status;
}

/* Each fault goes in at each byte of a skipped record, which stands before each of several needed ones. */
START_TEST(damage_to_geometry_costs_no_product_data) {
    static const char *const faults[] = {"'", "", ";", "/*", "=", "#", "(", ")", "\"", "\\S\\", "<"};
    static const char record[] = "#900=CARTESIAN_POINT('p',(0.,1.));\n";
    static const char *const places[] = {"#5=", "#30=", "#64=", "ENDSEC;\nEND"};
    Bytes sample = read_sample(0);
    Result clean = harness_convert(bytes_text(&sample), (Options){0}, false);
    PUSH(sample, '\0');
    const char *place = strstr(sample.at, places[_i]);
    size_t reported = 0;
    for (size_t i = 0; i < COUNT(faults) * strlen(record); i++) {
        const char *fault = faults[i % COUNT(faults)];
        size_t at = i / COUNT(faults);
        if (strcmp(fault, "/*") == 0 && (!at || record[at - 1] == ';'))
            continue; /* between records, that is a comment by the standard; tests/cases/comments has it */
        Bytes input = {0};
        bytes_append(&input, sample.at, (size_t)(place - sample.at));
        bytes_append(&input, record, at);
        append_string(&input, fault);
        append_string(&input, record + at + !*fault); /* the empty fault loses a byte */
        append_string(&input, place);
        reported += expect_documents(&clean, input, false, fault, at) == STP2JSON_INCOMPLETE;
    }
    ck_assert_uint_gt(reported, 4 * strlen(record));
    result_free(&clean);
    free(sample.at);
}
END_TEST

/* What follows damage must not lead a later pass, which goes back for geometry, another way than
 * the first. */
START_TEST(damage_hides_nothing_from_a_later_pass) {
    static const char *const faults[] = {
        "#900=PRODUCT(?);SIGNATURE\n",
        "#900=CARTESIAN_POINT('',(0.));SIGNATURE\n",
        "#900=PRODUCT(?);x/*\n",
        "#900=PRODUCT(?);x('\n",
        "#900=&SCOPE #901=PRODUCT(?);SIGNATURE\n",
        "#900=&SCOPE #901=PRODUCT(?);x/*\n",
        "#900=&SCOPE #901=CARTESIAN_POINT(?);x('\n",
        "#900=&SCOPE #901=CARTESIAN_POINT('p);ENDSCOPE CARTESIAN_POINT('',(0.));\n",
    };
    Bytes sample = read_sample(0);
    Result clean = harness_convert(bytes_text(&sample), (Options){0}, false);
    PUSH(sample, '\0');
    for (const char *place = sample.at; (place = strstr(place + 1, "\n#"));) {
        Bytes input = {0};
        bytes_append(&input, sample.at, (size_t)(place - sample.at));
        append_string(&input, faults[_i]);
        append_string(&input, place);
        int status = expect_documents(&clean, input, false, faults[_i], (size_t)(place - sample.at));
        ck_assert_int_eq(status, STP2JSON_INCOMPLETE);
    }
    result_free(&clean);
    free(sample.at);
}
END_TEST

/* The blanks are more than the window holds, so that a refill falls among them. */
START_TEST(search_after_damage_finds_a_head_with_many_blanks) {
    static const char *const faults[] = {"#900=PRODUCT(?);", "#900=&SCOPE #901=PRODUCT(?);",
                                         "#900=CARTESIAN_POINT('p,(0.));", "#900=CARTESIAN_POINT('p',(0.))"};
    Bytes sample = read_sample(0);
    Result clean = harness_convert(bytes_text(&sample), (Options){0}, false);
    PUSH(sample, '\0');
    for (const char *place = sample.at; (place = strstr(place + 1, "\n#"));) {
        const char *equals = strchr(place, '=');
        Bytes input = {0};
        bytes_append(&input, sample.at, (size_t)(place - sample.at));
        append_string(&input, faults[_i / 2]);
        bytes_append(&input, place, (size_t)(equals - place));
        for (int blanks = 0; blanks < 300000; blanks++)
            PUSH(input, ' ');
        append_string(&input, equals);
        expect_documents(&clean, input, _i % 2, faults[_i / 2], (size_t)(place - sample.at));
    }
    result_free(&clean);
    free(sample.at);
}
END_TEST

void add_damage_tests(TCase *tests) {
    tcase_add_loop_test(tests, truncation_at_every_byte, 0, 2);
    tcase_add_test(tests, truncation_of_gzip_at_every_byte);
    tcase_add_loop_test(tests, damage_to_geometry_costs_no_product_data, 0, 4);
    tcase_add_loop_test(tests, damage_hides_nothing_from_a_later_pass, 0, 8);
    tcase_add_loop_test(tests, search_after_damage_finds_a_head_with_many_blanks, 0, 8);
}
