/* What went wrong with one input. Threads may add to a report at once; what it holds in the end
 * does not depend on the order in which they did. */
#pragma once

#include "base/codes.h"
#include "base/text.h"

#include <pthread.h>
#include <stdatomic.h>

/* Where a fault is. A zeroed Place is the input as a whole. */
typedef struct {
    bool has_offset, has_ref;
    uint64_t offset; /* in the input, after decompression */
    uint64_t line;   /* 0 until lines are counted, which is put off to the end where possible */
    uint64_t ref;
    Text excerpt; /* raw input around the fault, on one line */
    size_t caret; /* the fault's place in the excerpt */
} Place;

typedef struct {
    Code code;
    Place place;
    char *message; /* UTF-8 */
} Diagnostic;

typedef struct {
    bool strict; /* warnings count as errors */
    bool is_closed;
    atomic_bool refused;
    Diagnostic refusal;
    VECTOR(Diagnostic) kept; /* of each code, the earliest in the input */
    size_t counts[D_COUNT];
    Ids seen; /* a hash set, so that a fault met twice counts once */
    pthread_mutex_t lock;
} Report;

#define NOWHERE ((Place){0})

void report_init(Report *report, bool strict);
void report_free(Report *report);
/* The same for a report that must not move, as one in a growing list would. Null can be deleted. */
Report *report_new(bool strict);
void report_delete(Report *report);

void report_add(Report *report, Code code, Place place, const char *format, ...)
    __attribute__((format(printf, 4, 5)));
/* Gives the input up; the first reason stands. Returns false, for use as a failure result. */
bool report_refuse(Report *report, Place place, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
void report_merge(Report *report, const Report *other);
/* Replaces all that a refused report holds with one diagnostic that gives the reason. */
void report_demote_refusal(Report *report, Code code);
/* Into the order of their places. */
void report_sort(Report *report);
/* Sorts, and adds a count of the diagnostics that were not kept. Call it once, last. */
void report_close(Report *report);

const char *code_name(Code code);
bool report_is_error(const Report *report, Code code);
bool report_is_complete(const Report *report);
