/* Collects the diagnostics of one file. A fault that is met twice counts once, and of each code the earliest
 * in the input are kept, so the result is the same whichever thread comes first. */
#include "base/report.h"

#include "base/bounds.h"

#include <assert.h>
#include <stdarg.h>
#include <stdio.h>

/* Beyond MAX_SEEN faults a repeat may be counted again, so that a ruined file costs bounded memory. */
enum { MESSAGE_SIZE = 1024, MAX_SEEN = 1 << 19 };

#define CODE_ROW(name, code, gravity) {code, gravity},
static const struct {
    const char *name;
    Gravity gravity;
} codes[] = {DIAGNOSTIC_CODES(CODE_ROW)};

const char *code_name(Code code) {
    return codes[code].name;
}

bool report_is_error(const Report *report, Code code) {
    return codes[code].gravity == LOSS || (report->strict && codes[code].gravity == WARNING);
}

bool report_is_complete(const Report *report) {
    for (Code code = 0; code < D_COUNT; code++)
        if (report->counts[code] && report_is_error(report, code))
            return false;
    return true;
}

void report_init(Report *report, bool strict) {
    *report = (Report){.strict = strict};
    pthread_mutex_init(&report->lock, NULL);
}

static Diagnostic make_diagnostic(Code code, Place place, const char *message) {
    if (place.excerpt.at)
        place.excerpt.at = copy_string(place.excerpt.at, place.excerpt.size);
    return (Diagnostic){.code = code, .place = place, .message = utf8_escaped_copy(message, false)};
}

static void free_diagnostic(Diagnostic *diagnostic) {
    free(diagnostic->message);
    free((char *)diagnostic->place.excerpt.at);
}

void report_free(Report *report) {
    EACH (diagnostic, report->kept)
        free_diagnostic(diagnostic);
    free_diagnostic(&report->refusal);
    free(report->kept.at);
    free(report->seen.at);
    pthread_mutex_destroy(&report->lock);
}

Report *report_new(bool strict) {
    Report *report = allocate_zeroed(1, sizeof *report);
    report_init(report, strict);
    return report;
}

void report_delete(Report *report) {
    if (report)
        report_free(report);
    free(report);
}

static uint64_t *slot_for(const Ids *set, uint64_t key) {
    size_t i = (size_t)(key >> 32) & (set->capacity - 1);
    while (set->at[i] && set->at[i] != key)
        i = (i + 1) & (set->capacity - 1);
    return &set->at[i];
}

static bool is_new(Ids *seen, Place place, const char *message) {
    uint64_t key = place.offset * 0x9E3779B97F4A7C15U;
    for (; *message; message++)
        key = (key ^ key >> 29 ^ (unsigned char)*message) * 0xBF58476D1CE4E5B9U;
    key |= 1;
    if (seen->count * 2 >= seen->capacity && seen->count < MAX_SEEN) {
        size_t capacity = MAX(64, seen->capacity * 2);
        Ids larger = {
            .at = allocate_zeroed(capacity, sizeof key), .count = seen->count, .capacity = capacity};
        for (size_t i = 0; i < seen->capacity; i++)
            if (seen->at[i])
                *slot_for(&larger, seen->at[i]) = seen->at[i];
        free(seen->at);
        *seen = larger;
    }
    uint64_t *slot = slot_for(seen, key);
    if (*slot)
        return false;
    if (seen->count < MAX_SEEN) {
        *slot = key;
        seen->count++;
    }
    return true;
}

static int compare_diagnostics(const void *left, const void *right) {
    const Diagnostic *a = left, *b = right;
    if (a->place.has_offset != b->place.has_offset)
        return a->place.has_offset ? -1 : 1;
    int order = ORDER(a->place.offset, b->place.offset);
    return order ? order : strcmp(a->message, b->message);
}

static void keep(Report *report, Code code, Place place, const char *message) {
    if (!is_new(&report->seen, place, message))
        return;
    if (report->counts[code]++ < MAX_DIAGNOSTICS_PER_CODE) {
        PUSH(report->kept, make_diagnostic(code, place, message));
        return;
    }
    Diagnostic candidate = {.code = code, .place = place, .message = (char *)message}, *last = &candidate;
    EACH (diagnostic, report->kept)
        if (diagnostic->code == code && compare_diagnostics(diagnostic, last) > 0)
            last = diagnostic;
    if (last != &candidate) {
        free_diagnostic(last);
        *last = make_diagnostic(code, place, message);
    }
}

void report_add(Report *report, Code code, Place place, const char *format, ...) {
    char message[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    pthread_mutex_lock(&report->lock);
    keep(report, code, place, message);
    pthread_mutex_unlock(&report->lock);
}

bool report_refuse(Report *report, Place place, const char *format, ...) {
    if (atomic_exchange(&report->refused, true))
        return false;
    char message[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    report->refusal = make_diagnostic(D_COUNT, place, message);
    return false;
}

static void merge_code(Report *report, const Report *other, Code code) {
    size_t listed = MIN(other->counts[code], MAX_DIAGNOSTICS_PER_CODE), taken = 0;
    EACH (diagnostic, other->kept)
        if (diagnostic->code == code && taken++ < listed)
            keep(report, code, diagnostic->place, diagnostic->message);
    report->counts[code] += other->counts[code] - listed;
}

void report_merge(Report *report, const Report *other) {
    if (other->refused)
        report_refuse(report, other->refusal.place, "%s", other->refusal.message);
    for (Code code = 0; code < D_COUNT; code++)
        merge_code(report, other, code);
}

void report_demote_refusal(Report *report, Code code) {
    if (!report->refused)
        return;
    Diagnostic refusal = report->refusal;
    report->refusal = (Diagnostic){0};
    report_free(report);
    report_init(report, report->strict);
    keep(report, code, refusal.place, refusal.message);
    free_diagnostic(&refusal);
}

void report_sort(Report *report) {
    SORT(report->kept, compare_diagnostics);
}

void report_close(Report *report) {
    assert(!report->is_closed);
    report->is_closed = true;
    report_sort(report);
    for (Code code = 0; code < D_COUNT; code++) {
        if (report->counts[code] <= MAX_DIAGNOSTICS_PER_CODE)
            continue;
        char message[MESSAGE_SIZE];
        snprintf(message, sizeof message, "%zu more of the kind '%s' are not listed",
                 report->counts[code] - MAX_DIAGNOSTICS_PER_CODE, code_name(code));
        PUSH(report->kept, make_diagnostic(code, NOWHERE, message));
    }
}
