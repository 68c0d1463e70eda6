/* Where the results and the diagnostics of an input go: straight out, or in their turn among other inputs. */
#pragma once

#include "emit/relay.h"
#include "engine/settings.h"

/* What all inputs of a conversion share. */
typedef struct {
    atomic_bool has_begun;         /* a CSV header, or the head of a page, is written */
    atomic_bool was_forbidden;     /* the host did not let us follow a file */
    const struct JoinedFiles *old; /* the old revision, for --diff */
} Conversion;

/* A thread that converts an input beside others has a copy, with a `piece`. */
typedef struct Run {
    const Settings *settings;
    Host *host;
    Conversion *conversion;
    Writer *writer;
    Piece *piece;
    bool stopped;        /* nothing more may be written */
    size_t current;      /* the index of the input under way */
    const char *reading; /* the name of the file under way, or null between files */
} Run;

/* The writer for what goes before the first result of all. Null if some result has come before. */
Writer *run_begin_output(Run *run);
/* Stops the run, after the inputs before this one, because the host forbids following a file. */
void run_forbid(Run *run);
/* Gives the host the diagnostics of a closed report, after the output that they are about. Returns the status
 * that the report stands for. */
stp2json_status run_report(Run *run, const char *name, const Report *report);
/* The `deliver` of a relay whose pieces are inputs. */
void run_deliver(void *notice, bool is_wanted);

/* For the statuses of reports, which rise from OK to REFUSED. */
static inline stp2json_status worse_of(stp2json_status a, stp2json_status b) {
    return a > b ? a : b;
}
