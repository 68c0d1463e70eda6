#include "harness.h"

#include "engine/context.h"

#include <assert.h>
#include <inttypes.h>
#include <stdio.h>

typedef struct Exchange {
    Text input;
    bool piped;
    uint64_t position; /* of the next read, if it is piped */
    Result result;
    struct Exchange *old; /* for --diff */
} Exchange;

static int64_t read_input(void *handle, void *buffer, size_t size, uint64_t offset) {
    Exchange *exchange = handle;
    assert(offset <= exchange->input.size);
    size = MIN(size, exchange->input.size - (size_t)offset);
    if (exchange->piped) {
        assert(offset == exchange->position);
        exchange->position += size;
    }
    if (size)
        memcpy(buffer, exchange->input.at + offset, size);
    return (int64_t)size;
}

static int open_input(void *user, const char *name, stp2json_file *file) {
    Exchange *own = user, *exchange = name && strcmp(name, "-") != 0 && own->old->input.at ? own->old : own;
    *file = (stp2json_file){
        .handle = exchange, .size = exchange->piped ? 0 : exchange->input.size, .read = read_input};
    return 0;
}

static int keep_output(void *user, const char *bytes, size_t size) {
    bytes_append(&((Exchange *)user)->result.output, bytes, size);
    return 0;
}

static void keep_diagnostic(void *user, const stp2json_diagnostic *diagnostic) {
    char line[1200];
    snprintf(line, sizeof line, "<stdin>:%" PRIu64 ": %s: %s\n", diagnostic->line,
             diagnostic->is_error ? "error" : "warning", diagnostic->message);
    bytes_append(&((Exchange *)user)->result.errors, line, strlen(line));
}

static void terminate(Bytes *bytes) {
    PUSH(*bytes, '\0');
    bytes->count--;
}

Result harness_convert(Text input, Options options, bool piped) {
    Exchange exchange = {.input = input, .piped = piped, .old = &(Exchange){.input = options.old}};
    const stp2json_callbacks callbacks = {
        .user = &exchange, .open = open_input, .write = keep_output, .diagnostic = keep_diagnostic};
    stp2json_context *context = stp2json_context_new(0);
    assert(context);
    context->tuning = options.tuning;
    exchange.result.status = stp2json_convert(context, (const char *[]){"-"}, 1, &options.given, &callbacks);
    stp2json_context_free(context);
    terminate(&exchange.result.output);
    terminate(&exchange.result.errors);
    return exchange.result;
}

void result_free(Result *result) {
    free(result->output.at);
    free(result->errors.at);
}

bool results_equal(const Result *a, const Result *b) {
    return a->status == b->status && text_equal(bytes_text(&a->output), bytes_text(&b->output));
}

Text result_documents(const Result *result) {
    const char *end = strstr(result->output.at, "\"diagnostics\":");
    return (Text){result->output.at, end ? (size_t)(end - result->output.at) : result->output.count};
}

Text result_without_unread(const Result *result) {
    Text text = result_documents(result);
    const char *unread = strstr(text.at, "\"unread\":");
    if (unread)
        text.size = (size_t)(unread - text.at);
    while (text.size && strchr(" \n,}", text.at[text.size - 1]))
        text.size--;
    return text;
}

static bool agrees_with_status(const json_t *value, stp2json_status status) {
    const json_t *diagnostics = json_object_get(value, "diagnostics");
    bool error = false;
    for (size_t i = 0; i < json_array_size(diagnostics); i++)
        error |= text_is(text_in_json(json_object_get(json_array_get(diagnostics, i), "severity")), "error");
    return json_is_true(json_object_get(value, "complete")) == !status &&
           (!diagnostics || error == (status == STP2JSON_INCOMPLETE));
}

/* jansson refuses some valid JSON. */
static bool is_beyond_jansson(const json_error_t *error) {
    return json_error_code(error) == json_error_null_byte_in_key;
}

static bool asks_for(const Options *options, const char *output) {
    return options->given.output && strcmp(options->given.output, output) == 0;
}

bool result_is_sound(const Result *result, const Options *options) {
    bool streamed = asks_for(options, "entities");
    Text rest = bytes_text(&result->output);
    if (result->status > STP2JSON_REFUSED || (result->status && !strstr(result->errors.at, "error: ")))
        return false;
    if (result->status == STP2JSON_REFUSED && !streamed)
        return !rest.size;
    if (options->given.csv || asks_for(options, "html"))
        return utf8_is_valid(rest);
    Arena arena = {0}, *outer = values_use_arena(&arena);
    bool sound = rest.size || options->given.lines || streamed;
    while (sound && !text_is_blank(rest)) {
        json_error_t error;
        const json_t *value = json_loadb(rest.at, rest.size,
                                         JSON_DISABLE_EOF_CHECK | JSON_ALLOW_NUL | JSON_DECODE_INT_AS_REAL |
                                             JSON_REJECT_DUPLICATES,
                                         &error);
        sound = value ? streamed || agrees_with_status(value, result->status) : is_beyond_jansson(&error);
        rest = value ? (Text){rest.at + error.position, rest.size - (size_t)error.position} : NO_TEXT;
    }
    values_use_arena(outer);
    arena_free(&arena);
    return sound;
}
