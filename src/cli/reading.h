/* One file, from opening it to its finished report. */
#pragma once

#include "cli/run.h"
#include "model/follow.h"

typedef struct {
    Run *run;
    Report *report;
    char *printable_name;
    int descriptor; /* -1 unless we opened it */
    Source source;
    Decoder decoder; /* for --entities and --strict, which go through all strings */
    Evidence evidence;
    bool has_model;
    Model model;
    Query query;
} Reading;

/* Opens file `index` and, for every view but --entities, loads its model. False if it is refused.
 * Either way, call reading_settle() and reading_close(). */
bool reading_open(Reading *reading, Run *run, Follower *follower, size_t index, Report *report);
/* Adds what is known only at the end to the report, and closes that. */
void reading_settle(Reading *reading);
void reading_close(Reading *reading);
