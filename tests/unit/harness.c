#include "harness.h"

#include "platform/file.h"

#include "cli/convert.h"

#include <pthread.h>
#include <signal.h>
#include <unistd.h>

typedef struct {
    Text input;
    int descriptor;
} Feed;

static void *feed(void *argument) {
    const Feed *job = argument;
    file_write_all(job->descriptor, job->input.at, job->input.size);
    close(job->descriptor);
    return NULL;
}

static int scratch_file(void) {
    int descriptor = file_open_unnamed("/dev/shm");
    return descriptor >= 0 ? descriptor : file_open_unnamed(file_temporary_folder());
}

static Bytes take_contents(int descriptor) {
    size_t size = (size_t)lseek(descriptor, 0, SEEK_END);
    Bytes bytes = {.at = allocate_zeroed(size + 1, 1)};
    bytes.count = (size_t)pread(descriptor, bytes.at, size, 0);
    close(descriptor);
    return bytes;
}

Result harness_convert(Text input, Options options, bool piped) {
    static const char *const standard_input[] = {"-"};
    options.inputs = standard_input;
    options.input_count = 1;
    int ends[2], output = scratch_file(), errors = scratch_file();
    pthread_t feeder;
    Feed job = {.input = input};
    signal(SIGPIPE, SIG_IGN);
    if (piped) {
        if (pipe(ends) != 0)
            abort();
        job.descriptor = ends[1];
        if (pthread_create(&feeder, NULL, feed, &job) != 0)
            abort();
    } else {
        ends[0] = scratch_file();
        file_write_all(ends[0], input.at, input.size);
        lseek(ends[0], 0, SEEK_SET);
    }
    int status = convert(&options, ends[0], output, errors);
    close(ends[0]);
    if (piped)
        pthread_join(feeder, NULL);
    return (Result){status, take_contents(output), take_contents(errors)};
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

static bool agrees_with_status(const json_t *value, int status) {
    const json_t *diagnostics = json_object_get(value, "diagnostics");
    bool error = false;
    for (size_t i = 0; i < json_array_size(diagnostics); i++)
        error |= text_is(text_in_json(json_object_get(json_array_get(diagnostics, i), "severity")), "error");
    return json_is_true(json_object_get(value, "complete")) == !status && (!diagnostics || error == status);
}

/* jansson refuses some valid JSON. */
static bool is_beyond_jansson(const json_error_t *error) {
    return json_error_code(error) == json_error_null_byte_in_key;
}

bool result_is_sound(const Result *result, const Options *options) {
    bool streamed = options->view == VIEW_ENTITIES;
    Text rest = bytes_text(&result->output);
    if (result->status && !strstr(result->errors.at, "error: "))
        return false;
    if (result->status == STATUS_REFUSED && !streamed)
        return !rest.size;
    if (options->csv || options->html)
        return utf8_is_valid(rest);
    Arena arena = {0}, *outer = values_use_arena(&arena);
    bool sound = rest.size || options->lines || streamed;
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
