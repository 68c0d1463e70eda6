/* The interface of stp2json.h, used as a host program would: with files in memory, and each callback. */
#include "suites.h"

#include "engine/context.h"

#include <errno.h>
#include <fenv.h>
#include <pthread.h>
#include <stdio.h>
#include <zlib.h>

enum { PART_SAMPLE = 0, ASSEMBLY_SAMPLE = 2, MAX_FILES = 4 };

typedef struct {
    const char *name;
    Text text;
    uint64_t identity;
    int failing_read; /* counted from 1; or 0 for none */
    atomic_int reads;
    atomic_int opened, closed;
    _Atomic uint64_t bytes_read;
} MemoryFile;

typedef struct {
    MemoryFile files[MAX_FILES];
    bool streams;
    Bytes output, codes, asked; /* the codes of the diagnostics, and the names that `open` was asked for */
    stp2json_diagnostic last;   /* without its strings */
    int writes, failing_write;  /* counted from 1; or 0 for none */
    int polls, cancelling_poll;
    int steps;
    int verdict; /* on following b.stp */
    stp2json_context *context;
    stp2json_status inner_status;
} Client;

static int64_t read_memory(void *handle, void *buffer, size_t size, uint64_t offset) {
    MemoryFile *file = handle;
    if (++file->reads == file->failing_read)
        return -EIO;
    size = MIN(size, file->text.size - (size_t)offset);
    memcpy(buffer, file->text.at + offset, size);
    file->bytes_read += size;
    return (int64_t)size;
}

static void close_memory(void *handle) {
    ((MemoryFile *)handle)->closed++;
}

static void note(Bytes *words, const char *word) {
    append_string(words, word);
    PUSH(*words, ' ');
}

static int open_memory(void *user, const char *name, stp2json_file *opened) {
    Client *client = user;
    note(&client->asked, name);
    for (MemoryFile *file = client->files; file < client->files + MAX_FILES && file->name; file++) {
        if (strcmp(file->name, name) == 0) {
            file->opened++;
            *opened = (stp2json_file){.handle = file,
                                      .size = client->streams ? 0 : file->text.size,
                                      .identity = file->identity,
                                      .read = read_memory,
                                      .close = close_memory};
            return 0;
        }
    }
    return ENOENT;
}

static int take_output(void *user, const char *bytes, size_t size) {
    Client *client = user;
    if (++client->writes == client->failing_write)
        return ENOSPC;
    bytes_append(&client->output, bytes, size);
    return 0;
}

static void take_diagnostic(void *user, const stp2json_diagnostic *diagnostic) {
    Client *client = user;
    note(&client->codes, diagnostic->code);
    client->last = *diagnostic;
}

static void count_step(void *user, const char *subject, const char *step, uint64_t done, uint64_t total) {
    ((Client *)user)->steps += *subject && *step && (!total || done <= total);
}

static bool poll_cancel(void *user) {
    Client *client = user;
    return ++client->polls == client->cancelling_poll;
}

static int judge_file(void *user, const char *name) {
    const Client *client = user;
    return strcmp(name, "b.stp") == 0 ? client->verdict : 0;
}

static stp2json_callbacks callbacks_of(Client *client) {
    return (stp2json_callbacks){.user = client,
                                .open = open_memory,
                                .write = take_output,
                                .diagnostic = take_diagnostic,
                                .progress = count_step,
                                .cancel = poll_cancel,
                                .found = judge_file};
}

/* Converts the client's first file, on three threads however small it is. */
static stp2json_status convert(Client *client, stp2json_options options) {
    const stp2json_callbacks callbacks = callbacks_of(client);
    stp2json_context *context = stp2json_context_new(3);
    context->tuning.always_share = true;
    stp2json_status status = stp2json_convert(context, &client->files->name, 1, &options, &callbacks);
    stp2json_context_free(context);
    return status;
}

static bool has(const Bytes *bytes, const char *part) {
    char *copy = copy_string(bytes->at, bytes->count);
    bool found = strstr(copy, part);
    free(copy);
    return found;
}

static void finish(Client *client) {
    for (size_t i = 0; i < MAX_FILES; i++)
        ck_assert_int_eq(client->files[i].opened, client->files[i].closed);
    free(client->output.at);
    free(client->codes.at);
    free(client->asked.at);
}

#define HEAD                                                                                                 \
    "ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',(''),(''),'','','');FILE_SCHEMA(('"    \
    "AUTOMOTIVE_DESIGN'));ENDSEC;DATA;\n"
#define TAIL "ENDSEC;END-ISO-10303-21;"

/* An assembly whose one component is in the file that `reference` names. */
#define TOP(reference)                                                                                       \
    text_of(HEAD "#1=PRODUCT('top','top',$,());#2=PRODUCT_DEFINITION_FORMATION('A',$,#1);"                   \
                 "#3=PRODUCT_DEFINITION('',$,#2,$);#4=PRODUCT('P-100','stub',$,());"                         \
                 "#5=PRODUCT_DEFINITION_FORMATION('A',$,#4);#6=PRODUCT_DEFINITION('',$,#5,$);"               \
                 "#7=NEXT_ASSEMBLY_USAGE_OCCURRENCE('','',$,#3,#6,$);#8=DOCUMENT_TYPE('');"                  \
                 "#9=DOCUMENT_FILE('" reference                                                              \
                 "','',$,#8,'',$);#10=APPLIED_DOCUMENT_REFERENCE(#9,'',(#6));" TAIL)

START_TEST(a_file_referred_to_comes_through_the_callback_and_is_read_once) {
    const stp2json_options options[] = {{.output = "bom", .follow = true, .compact = true},
                                        {.geometry = true, .follow = true, .compact = true}};
    Bytes part = read_sample(PART_SAMPLE);
    Client client = {.streams = true,
                     .files = {{.name = "job/top.stp", .text = TOP("./sub\\\\..\\\\parts//bracket.stp")},
                               {.name = "job/parts/bracket.stp", .text = bytes_text(&part)}}};
    ck_assert_int_eq(convert(&client, options[_i]), STP2JSON_OK);
    ck_assert(has(&client.output, "\"mass_kg\":0.135,\"mass_basis\":\"components\""));
    ck_assert_int_eq(client.files[0].opened, 1);
    ck_assert_uint_eq(client.files[0].bytes_read, client.files[0].text.size);
    ck_assert_uint_eq(client.files[1].bytes_read, part.count);
    finish(&client);
    free(part.at);
}
END_TEST

START_TEST(the_host_is_never_asked_for_a_name_outside_the_folder) {
    const Text tops[] = {TOP("../x.stp"), TOP("a/../../x.stp"), TOP("/x.stp"), TOP("C:\\\\x.stp"),
                         TOP("../job/../x.stp")};
    Client client = {
        .files = {{.name = "job/top.stp", .text = tops[_i]}, {.name = "x.stp", .text = tops[0]}}};
    ck_assert_int_eq(convert(&client, (stp2json_options){.follow = true}), STP2JSON_INCOMPLETE);
    ASSERT_TEXT(bytes_text(&client.asked), "job/top.stp job/x.stp ");
    ASSERT_TEXT(bytes_text(&client.codes), "file-not-followed ");
    finish(&client);
}
END_TEST

START_TEST(a_loop_of_files_is_seen_by_their_names) {
    Client client = {
        .files = {{.name = "a.stp", .text = TOP("in/b.stp")}, {.name = "in/b.stp", .text = TOP("../a.stp")}}};
    ck_assert_int_eq(convert(&client, (stp2json_options){.follow = true}), STP2JSON_INCOMPLETE);
    ASSERT_TEXT(bytes_text(&client.codes), "file-loop ");
    finish(&client);
}
END_TEST

/* B.STP refers to b.stp, which is itself, and so is not read again. */
START_TEST(two_names_with_one_identity_are_one_file) {
    Client client = {.files = {{.name = "a.stp", .text = TOP("B.STP"), .identity = 1},
                               {.name = "B.STP", .text = TOP("b.stp"), .identity = 2},
                               {.name = "b.stp", .text = TOP("b.stp"), .identity = 2}}};
    convert(&client, (stp2json_options){.follow = true});
    ck_assert_uint_gt(client.files[1].bytes_read, 0);
    ck_assert_uint_eq(client.files[2].bytes_read, 0);
    ASSERT_TEXT(bytes_text(&client.codes), "file-loop ");
    finish(&client);
}
END_TEST

START_TEST(the_host_can_forbid_a_file) {
    Client client = {
        .files = {{.name = "a.stp", .text = TOP("b.stp")}, {.name = "b.stp", .text = text_of(HEAD TAIL)}},
        .verdict = _i ? EACCES : ECANCELED};
    ck_assert_int_eq(convert(&client, (stp2json_options){.follow = true}),
                     _i ? STP2JSON_INCOMPLETE : STP2JSON_CANCELLED);
    ck_assert_uint_eq(client.files[1].bytes_read, 0);
    ck_assert(_i ? has(&client.output, "cannot open: Permission denied") : !client.output.count);
    finish(&client);
}
END_TEST

START_TEST(a_diagnostic_has_its_place) {
    Client client = {
        .files = {{.name = "a.stp",
                   .text = text_of(HEAD "#1=PRODUCT('p','p',$,());\n#2=PRODUCT_DEFINITION_FORMATION('A',$,#1)"
                                        ";\n#3=PRODUCT_DEFINITION('',$,#2,#99);\n" TAIL)}}};
    ck_assert_int_eq(convert(&client, (stp2json_options){0}), STP2JSON_INCOMPLETE);
    ASSERT_TEXT(bytes_text(&client.codes), "dangling-reference ");
    ck_assert(client.last.is_error && client.last.has_ref);
    ck_assert_uint_eq(client.last.ref, 3);
    ck_assert_uint_eq(client.last.line, 4);
    finish(&client);
}
END_TEST

START_TEST(a_failed_read_refuses_the_input) {
    Client client = {.streams = _i,
                     .files = {{.name = "a.stp", .text = text_of(HEAD TAIL), .failing_read = 1}}};
    ck_assert_int_eq(convert(&client, (stp2json_options){0}), STP2JSON_REFUSED);
    ASSERT_TEXT(bytes_text(&client.codes), "refused ");
    ck_assert_uint_eq(client.output.count, 0);
    finish(&client);
}
END_TEST

/* Each read of the first input fails in turn. */
START_TEST(a_result_that_breaks_off_does_not_spoil_the_next) {
    Bytes first = read_sample(ASSEMBLY_SAMPLE), second = read_sample(PART_SAMPLE);
    Client alone = {.files = {{.name = "b.stp", .text = bytes_text(&second)}}};
    convert(&alone, (stp2json_options){0});
    stp2json_context *context = stp2json_context_new(1);
    int broken_off = 0;
    for (int read = 1, reads = 1; read <= reads; read++) {
        Client client = {.files = {{.name = "a.stp", .text = bytes_text(&first), .failing_read = read},
                                   {.name = "b.stp", .text = bytes_text(&second)}}};
        const stp2json_callbacks callbacks = callbacks_of(&client);
        stp2json_status status =
            stp2json_convert(context, (const char *[]){"a.stp", "b.stp"}, 2, NULL, &callbacks);
        const size_t start = client.output.count - alone.output.count;
        ck_assert(
            text_equal((Text){client.output.at + start, alone.output.count}, bytes_text(&alone.output)));
        ck_assert(!start || client.output.at[start - 1] == '\n');
        broken_off += start && status == STP2JSON_REFUSED;
        reads = status == STP2JSON_REFUSED ? read + 1 : 0;
        finish(&client);
    }
    ck_assert_int_gt(broken_off, 0);
    stp2json_context_free(context);
    finish(&alone);
    free(first.at);
    free(second.at);
}
END_TEST

START_TEST(the_rounding_mode_of_the_host_changes_nothing) {
    Bytes sample = read_sample(ASSEMBLY_SAMPLE);
    Client usual = {.files = {{.name = "a.stp", .text = bytes_text(&sample)}}}, upward = usual;
    convert(&usual, (stp2json_options){.geometry = true});
    fesetround(FE_UPWARD);
    ck_assert_int_eq(convert(&upward, (stp2json_options){.geometry = true}), STP2JSON_OK);
    ck_assert_int_eq(fegetround(), FE_UPWARD);
    ck_assert(text_equal(bytes_text(&upward.output), bytes_text(&usual.output)));
    finish(&usual);
    finish(&upward);
    free(sample.at);
}
END_TEST

static const stp2json_options each_way[] = {
    {.geometry = true},
    {.geometry = true, .follow = true, .lines = true},
    {.output = "html", .follow = true},
    {.output = "tree", .geometry = true},
    {.output = "pmi", .csv = true},
    {.output = "entities", .strict = true},
    {.diff = "a.stp", .geometry = true},
};

START_TEST(nothing_is_written_after_a_failed_write) {
    Bytes sample = read_sample(ASSEMBLY_SAMPLE);
    Client client = {.files = {{.name = "a.stp", .text = bytes_text(&sample)}}, .failing_write = 1};
    ck_assert_int_eq(convert(&client, each_way[_i]), STP2JSON_WRITE_FAILED);
    ck_assert_int_eq(client.writes, 1);
    finish(&client);
    free(sample.at);
}
END_TEST

/* What is written before then is the start of the whole output, and no fault is made up. */
START_TEST(it_can_be_cancelled_at_every_step) {
    Bytes sample = read_sample(ASSEMBLY_SAMPLE);
    Client whole = {.files = {{.name = "a.stp", .text = bytes_text(&sample)}}};
    ck_assert_int_eq(convert(&whole, each_way[_i]), STP2JSON_OK);
    ck_assert_int_gt(whole.steps, 0);
    int poll = 1;
    for (bool is_reached = true; is_reached; poll++) {
        Client client = {.files = {{.name = "a.stp", .text = bytes_text(&sample)}}, .cancelling_poll = poll};
        stp2json_status status = convert(&client, each_way[_i]);
        is_reached = client.polls >= poll;
        ck_assert_int_eq(status, is_reached ? STP2JSON_CANCELLED : STP2JSON_OK);
        ck_assert_uint_le(client.codes.count, whole.codes.count);
        ck_assert_uint_le(client.output.count, whole.output.count);
        ck_assert(text_equal(bytes_text(&client.output), (Text){whole.output.at, client.output.count}));
        finish(&client);
    }
    ck_assert_int_gt(poll, 3);
    finish(&whole);
    free(sample.at);
}
END_TEST

static void append_number(Bytes *bytes, uint64_t number, size_t size) {
    for (; size--; number >>= 8)
        PUSH(*bytes, (char)number);
}

/* A ZIP archive that stores `text` under each of the `names`. */
static Bytes archive_of(Text text, const char *const *names, size_t count) {
    Bytes archive = {0}, list = {0};
    for (size_t i = 0; i < count; i++) {
        const size_t offset = archive.count;
        bytes_append(&archive, "PK\3\4\0\0\0\0\0\0\0\0\0\0", 14);
        append_number(&archive, crc32(0, (const Bytef *)text.at, (uInt)text.size), 4);
        append_number(&archive, text.size << 32 | text.size, 8);
        append_number(&archive, strlen(names[i]), 4);
        bytes_append(&list, "PK\1\2\0\0", 6);
        bytes_append(&list, archive.at + offset + 4, 26);
        append_number(&list, 0, 10);
        append_number(&list, offset, 4);
        append_string(&list, names[i]);
        append_string(&archive, names[i]);
        bytes_append(&archive, text.at, text.size);
    }
    const size_t start = archive.count;
    bytes_append(&archive, list.at, list.count);
    bytes_append(&archive, "PK\5\6\0\0\0\0", 8);
    append_number(&archive, count << 16 | count, 4);
    append_number(&archive, start << 32 | list.count, 8);
    append_number(&archive, 0, 2);
    free(list.at);
    return archive;
}

/* As a file and as a stream, without and with `follow`. */
START_TEST(an_archive_of_the_host_is_opened_once_and_can_be_cancelled) {
    Bytes sample = read_sample(PART_SAMPLE);
    Bytes archive = archive_of(bytes_text(&sample), (const char *const[]){"sub/b.stp", "a.stp"}, 2);
    int poll = 1;
    for (bool is_reached = true; is_reached; poll++) {
        Client client = {.files = {{.name = "job.zip", .text = bytes_text(&archive)}},
                         .streams = _i & 1,
                         .cancelling_poll = poll};
        stp2json_status status = convert(&client, (stp2json_options){.recursive = true, .follow = _i & 2});
        is_reached = client.polls >= poll;
        ck_assert_int_eq(status, is_reached ? STP2JSON_CANCELLED : STP2JSON_OK);
        ck_assert(is_reached ||
                  (has(&client.output, "job.zip/a.stp") && has(&client.output, "job.zip/sub/b.stp")));
        ASSERT_TEXT(bytes_text(&client.asked), "job.zip ");
        finish(&client);
    }
    ck_assert_int_gt(poll, 3);
    free(archive.at);
    free(sample.at);
}
END_TEST

static const stp2json_options wrong_options[] = {
    {.output = "nothing"},
    {.output = "diff"},
    {.output = "bom", .diff = "a.stp"},
    {.output = "entities", .csv = true},
    {.output = "html", .lines = true},
    {.encoding = "no such page"},
    {.densities = (const char *const[]){"heavy", NULL}},
    {.reserved[14] = "an option of a later version"},
};

START_TEST(wrong_options_are_a_misuse) {
    Client client = {.files = {{.name = "a.stp", .text = text_of(HEAD TAIL)}}};
    ck_assert_int_eq(convert(&client, wrong_options[_i]), STP2JSON_MISUSE);
    ASSERT_TEXT(bytes_text(&client.codes), "misuse ");
    ck_assert_uint_eq(client.asked.count + client.output.count, 0);
    finish(&client);
}
END_TEST

static int convert_within(void *user, const char *bytes, size_t size) {
    Client *client = user;
    const stp2json_callbacks callbacks = {.user = client, .open = open_memory};
    client->inner_status = stp2json_convert(client->context, &client->files->name, 1, NULL, &callbacks);
    return take_output(user, bytes, size);
}

START_TEST(a_callback_may_convert_in_another_context_but_not_in_its_own) {
    Bytes sample = read_sample(PART_SAMPLE);
    stp2json_context *contexts[] = {stp2json_context_new(2), stp2json_context_new(2)};
    Client client = {.files = {{.name = "a.stp", .text = bytes_text(&sample)}}, .context = contexts[_i]};
    const stp2json_callbacks callbacks = {.user = &client, .open = open_memory, .write = convert_within};
    ck_assert_int_eq(stp2json_convert(contexts[0], &client.files->name, 1, NULL, &callbacks), STP2JSON_OK);
    ck_assert_int_eq(client.inner_status, _i ? STP2JSON_OK : STP2JSON_MISUSE);
    ck_assert(has(&client.output, "\"complete\": true"));
    stp2json_context_free(contexts[0]);
    stp2json_context_free(contexts[1]);
    finish(&client);
    free(sample.at);
}
END_TEST

/* One context goes through every way of converting, several times. */
static void *convert_each_way(void *user) {
    Client *client = user;
    const stp2json_callbacks callbacks = callbacks_of(client);
    stp2json_context *context = stp2json_context_new(3);
    context->tuning.always_share = true;
    for (size_t i = 0; i < 5 * COUNT(each_way) && client->inner_status == STP2JSON_OK; i++)
        client->inner_status =
            stp2json_convert(context, &client->files->name, 1, &each_way[i % COUNT(each_way)], &callbacks);
    stp2json_context_free(context);
    return NULL;
}

START_TEST(two_contexts_at_once_give_the_bytes_of_one_alone) {
    Bytes sample = read_sample(ASSEMBLY_SAMPLE);
    Client clients[3] = {0};
    pthread_t threads[2];
    for (size_t i = 0; i < COUNT(clients); i++)
        clients[i].files[0] = (MemoryFile){.name = "a.stp", .text = bytes_text(&sample)};
    for (size_t i = 0; i < COUNT(threads); i++)
        ck_assert_int_eq(pthread_create(&threads[i], NULL, convert_each_way, &clients[i]), 0);
    for (size_t i = 0; i < COUNT(threads); i++)
        pthread_join(threads[i], NULL);
    convert_each_way(&clients[2]);
    for (size_t i = 0; i < COUNT(clients); i++) {
        ck_assert_int_eq(clients[i].inner_status, STP2JSON_OK);
        ck_assert(clients[i].output.count &&
                  text_equal(bytes_text(&clients[i].output), bytes_text(&clients[2].output)));
        finish(&clients[i]);
    }
    free(sample.at);
}
END_TEST

/* Programs that were built against the first release have these sizes and places compiled in. */
START_TEST(the_structs_keep_their_layout) {
    const size_t word = sizeof(void *);
    ck_assert_uint_eq(sizeof(stp2json_options), 21 * word + 8);
    ck_assert_uint_eq(offsetof(stp2json_options, for_terminal), 5 * word + 7);
    ck_assert_uint_eq(sizeof(stp2json_callbacks), 16 * word);
    ck_assert_uint_eq(offsetof(stp2json_callbacks, out_of_memory), 7 * word);
    ck_assert_uint_eq(sizeof(stp2json_file) - offsetof(stp2json_file, read), 6 * word);
}
END_TEST

void add_library_tests(TCase *tests) {
    tcase_add_loop_test(tests, a_file_referred_to_comes_through_the_callback_and_is_read_once, 0, 2);
    tcase_add_loop_test(tests, the_host_is_never_asked_for_a_name_outside_the_folder, 0, 5);
    tcase_add_test(tests, a_loop_of_files_is_seen_by_their_names);
    tcase_add_loop_test(tests, the_host_can_forbid_a_file, 0, 2);
    tcase_add_test(tests, two_names_with_one_identity_are_one_file);
    tcase_add_test(tests, a_result_that_breaks_off_does_not_spoil_the_next);
    tcase_add_test(tests, the_rounding_mode_of_the_host_changes_nothing);
    tcase_add_test(tests, a_diagnostic_has_its_place);
    tcase_add_loop_test(tests, a_failed_read_refuses_the_input, 0, 2);
    tcase_add_loop_test(tests, nothing_is_written_after_a_failed_write, 0, COUNT(each_way));
    tcase_add_loop_test(tests, it_can_be_cancelled_at_every_step, 0, COUNT(each_way));
    tcase_add_loop_test(tests, an_archive_of_the_host_is_opened_once_and_can_be_cancelled, 0, 4);
    tcase_add_loop_test(tests, wrong_options_are_a_misuse, 0, COUNT(wrong_options));
    tcase_add_loop_test(tests, a_callback_may_convert_in_another_context_but_not_in_its_own, 0, 2);
    tcase_add_test(tests, two_contexts_at_once_give_the_bytes_of_one_alone);
    tcase_add_test(tests, the_structs_keep_their_layout);
}
