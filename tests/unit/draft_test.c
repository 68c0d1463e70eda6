/* A draft gives back what was written to it, wherever its gaps fall and wherever it is kept. */
#include "suites.h"

#include "emit/draft.h"

#include <signal.h>
#include <sys/resource.h>

enum { CHUNK = 256 << 10 };
enum { ALL_IN_FILE, WITHOUT_FOLDER, FILE_FILLS_UP };

static void keep_text(Writer *writer) {
    (void)writer;
}

/* Short, empty and long stretches, and some that end just before, at and after the end of a chunk. */
static size_t size_of_stretch(size_t index) {
    const size_t sizes[] = {0, 1, 70, 4000, CHUNK - 2, CHUNK - 1, CHUNK, CHUNK + 1, 3 * CHUNK};
    return sizes[index % COUNT(sizes)];
}

static void write_stretch(Writer *writer, size_t index) {
    for (size_t i = 0; i < size_of_stretch(index); i++)
        PUSH(writer->buffer, (char)('a' + (index + i) % 23));
}

START_TEST(a_draft_gives_back_each_stretch) {
    enum { STRETCHES = 70 }; /* 14 MB */
    if (_i == WITHOUT_FOLDER)
        setenv("TMPDIR", "/no such folder", 1);
    if (_i == FILE_FILLS_UP) {
        signal(SIGXFSZ, SIG_IGN);
        setrlimit(RLIMIT_FSIZE, &(struct rlimit){.rlim_cur = 10000001, .rlim_max = 10000001});
    }
    Draft draft;
    uint64_t starts[STRETCHES];
    draft_init(&draft, true, 0);
    for (size_t i = 0; i < STRETCHES; i++) {
        starts[i] = draft_size(&draft);
        write_stretch(&draft.writer, i);
        write_gap(&draft.writer);
        writer_relax(&draft.writer);
    }
    ck_assert_int_eq(draft.file_size > 0, _i != WITHOUT_FOLDER);
    ck_assert_int_eq(draft.file_has_failed, _i != ALL_IN_FILE);

    /* In order, skipping every fifth; and then backwards. */
    Writer got = {.divert = keep_text}, wanted = {0};
    for (size_t turn = 0; turn < 2 * STRETCHES; turn++) {
        const size_t i = turn < STRETCHES ? turn : 2 * STRETCHES - 1 - turn;
        const bool is_skipped = turn % 5 == 4;
        draft.position = turn < STRETCHES ? draft.position : starts[i];
        got.buffer.count = wanted.buffer.count = 0;
        ck_assert(draft_copy(&draft, is_skipped ? NULL : &got));
        write_stretch(&wanted, i);
        ck_assert(is_skipped || text_equal(bytes_text(&got.buffer), bytes_text(&wanted.buffer)));
    }
    free(got.buffer.at);
    free(wanted.buffer.at);
    draft_free(&draft);
}
END_TEST

void add_draft_tests(TCase *tests) {
    tcase_add_loop_test(tests, a_draft_gives_back_each_stretch, ALL_IN_FILE, FILE_FILLS_UP + 1);
}
