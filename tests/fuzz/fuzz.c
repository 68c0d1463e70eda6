/* libFuzzer's entry point: a whole conversion, held to the contract and to a second way of reading. */
#include "../unit/harness.h"

#include <stdio.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* A file has no changes from itself. Compared with a copy that has some other digits, it gives a sound
 * result. */
static void compare_revisions(Text input) {
    char *edited = copy_string(input.at, input.size);
    for (size_t i = input.size / 2 + input.size % 97; i < input.size; i += 1 + input.size / 12)
        edited[i] = (char)(is_digit(edited[i]) ? '0' + (edited[i] + 1) % 10 : edited[i]);
    for (int is_edited = 0; is_edited < 2; is_edited++) {
        const Options options = {.given = {.geometry = true, .diff = "old", .output = "diff"},
                                 .old = {is_edited ? edited : input.at, input.size}};
        Result result = harness_convert(input, options, false);
        if (!result_is_sound(&result, &options) || (!is_edited && strstr(result.output.at, "\"change\":"))) {
            fprintf(stderr, "a wrong comparison\n%s%s", result.errors.at, result.output.at);
            abort();
        }
        result_free(&result);
    }
    free(edited);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    /* The options follow from the size, so that a finding is an ordinary input file. */
    static const stp2json_options choices[] = {
        {0},
        {.compact = true},
        {.output = "bom"},
        {.output = "tree"},
        {.output = "entities"},
        {.output = "pmi"},
        {.output = "bom", .csv = true},
        {.lines = true},
        {.strict = true},
        {.encoding = "SHIFT_JIS"},
        {0},
        {.geometry = true},
        {.geometry = true},
        {.geometry = true, .lines = true},
        {.geometry = true, .output = "tree"},
        {.geometry = true, .output = "bom", .csv = true},
        {.geometry = true, .output = "html"},
        {.geometry = true, .output = "bom"},
        {.output = "parts"},
        {.output = "bodies", .csv = true},
        {.geometry = true, .output = "tree", .csv = true},
    };
    Options options = {.given = choices[size % COUNT(choices)]};
    Text input = {(const char *)data, size};
    Result usual = harness_convert(input, options, false);
    options.tuning =
        (Tuning){.read_size = 50 + size % 200, .framer = frame_portable, .always_share = size % 7 == 0};
    Result other = harness_convert(input, options, false);
    /* How a fault is worded may depend on how much input was in view; what is converted may not. */
    bool same =
        usual.status == other.status && text_equal(result_documents(&usual), result_documents(&other));
    if (!same || !result_is_sound(&usual, &options)) {
        fprintf(stderr, "%s\nstatus %d\n%s%s\nstatus %d\n%s%s", same ? "unsound" : "two results",
                usual.status, usual.errors.at, usual.output.at, other.status, other.errors.at,
                other.output.at);
        abort();
    }
    result_free(&usual);
    result_free(&other);
    if (options.given.geometry && !options.given.output)
        compare_revisions(input);
    return 0;
}
