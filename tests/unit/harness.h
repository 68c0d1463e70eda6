/* Running a whole conversion in memory, for the unit tests and the fuzzer. */
#pragma once

#include "engine/stp2json.h"
#include "resolve/store.h"
#include "json/values.h"

typedef struct {
    stp2json_options given;
    Tuning tuning;
    Text old; /* the file that `given.diff` names */
} Options;

typedef struct {
    stp2json_status status;
    Bytes output, errors; /* each is followed by a NUL */
} Result;

/* Converts `input` through the library's callbacks. If it is `piped`, it can be read only once and
 * in order. */
Result harness_convert(Text input, Options options, bool piped);
void result_free(Result *result);
bool results_equal(const Result *a, const Result *b);

/* The output up to the diagnostics, which tell places in the input. */
Text result_documents(const Result *result);
/* The same up to `unread`, the last key of `unattached`. */
Text result_without_unread(const Result *result);

/* Whether the result keeps the contract: a refusal with a message and no output, or strict JSON whose
 * `complete` and diagnostics agree with the status. */
bool result_is_sound(const Result *result, const Options *options);

static inline Text bytes_text(const Bytes *bytes) {
    return (Text){bytes->at ? bytes->at : "", bytes->count};
}
