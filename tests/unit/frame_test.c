/* Tests the framers on known texts, and against each other on random text that is fed in pieces of any
 * size. */
#include "suites.h"

#include "scan/frame.h"

enum { PADDING = 128 };

typedef struct {
    char bytes[PADDING + FRAME_SPAN + PADDING];
    size_t size;
} Span;

/* Frames in pieces of `step` bytes. Returns the ends, and then 0 if there was doubt. */
static Indexes frame_all(Framer *framer, const Span *span, size_t step) {
    Indexes ends = {0};
    Frames frames = {0};
    for (size_t from = 0; from < span->size && !frames.doubt; from += step) {
        framer(&frames, span->bytes + PADDING + from, MIN(step, span->size - from));
        for (size_t i = 0; i < frames.count; i++)
            PUSH(ends, (uint32_t)(from + frames.ends[i]));
    }
    if (frames.doubt)
        PUSH(ends, 0);
    return ends;
}

static void add_text(Span *span, const char *text) {
    memcpy(span->bytes + PADDING + span->size, text, strlen(text));
    span->size += strlen(text);
}

static const struct {
    const char *text;
    uint32_t ends[3];
    size_t count;
} known[] = {
    {"#1=A();#2=B();", {7, 14}, 2}, {"#1=A(';''=');", {13}, 1},          {"/*;'=*/#1=A(/**/);", {18}, 1},
    {"#1=A()#2=B();", {0}, 1},      {"#1=A();ENDSEC;", {7, 0}, 2},       {"#1=A('x);#2=B('y');", {0}, 1},
    {"#1=A('\\S\\'');", {0}, 1},    {"/* #1=A(); /* */#2=B();", {0}, 1},
};

START_TEST(finds_ends_or_doubts) {
    Span span = {0};
    add_text(&span, known[_i].text);
    Indexes ends = frame_all(frame_best(), &span, FRAME_SPAN);
    ck_assert_uint_eq(ends.count, known[_i].count);
    ck_assert_mem_eq(ends.at, known[_i].ends, ends.count * sizeof *ends.at);
    free(ends.at);
}
END_TEST

START_TEST(all_framers_agree_at_any_step) {
    static const char *const usual[] = {"#1=A();",    "=;",        "#22=LINE('a;b',#3);\n", "/* it's; */",
                                        "=('/\\x');", "=('a=b');", "=(\xAF\xDC\x80);"};
    static const char *const odd[] = {"'", ";", "=", "/*", "*/", "/", "\\S\\'", "\n", "#4="};
    Framer *const framers[] = {frame_portable, frame_best(),
#ifdef __x86_64__
                               frame_sse2
#endif
    };
    uint64_t state = 3;
    size_t records = 0;
    for (int round = 0; round < 2000; round++) {
        Span span = {0};
        while (span.size < FRAME_SPAN - 64)
            add_text(&span, next_random(&state) % 200 ? usual[next_random(&state) % COUNT(usual)]
                                                      : odd[next_random(&state) % COUNT(odd)]);
        Indexes expected = frame_all(frame_portable, &span, 1);
        for (size_t i = 0; i < COUNT(framers); i++) {
            Indexes ends =
                frame_all(framers[i], &span, round % 2 ? FRAME_SPAN : 1 + next_random(&state) % 200);
            ck_assert_uint_eq(ends.count, expected.count);
            ck_assert(!ends.count || memcmp(ends.at, expected.at, ends.count * sizeof *ends.at) == 0);
            free(ends.at);
        }
        records += expected.count;
        free(expected.at);
    }
    ck_assert_uint_gt(records, 100000);
}
END_TEST

void add_frame_tests(TCase *tests) {
    tcase_add_loop_test(tests, finds_ends_or_doubts, 0, COUNT(known));
    tcase_add_test(tests, all_framers_agree_at_any_step);
}
