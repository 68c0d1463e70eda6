/* Where the results and the diagnostics of an input go: straight out, or in their turn among other inputs. */
#pragma once

#include "emit/relay.h"
#include "engine/settings.h"

/* What all inputs of a conversion share. */
typedef struct {
    atomic_bool has_begun;         /* a CSV header, or the head of a page, is written */
    atomic_bool was_forbidden;     /* the host did not let us read a file that was found */
    atomic_bool has_result;        /* some input was not refused */
    const struct JoinedFiles *old; /* the old revision, for --diff */
    size_t known_inputs;           /* how many there are in all; with -r, as far as is known yet */
    /* Indexes of the host's inputs, or SIZE_MAX: that which -r is going through, and that of the first input
     * which waits to be converted. */
    size_t searched, first_waiting;
} Conversion;

/* A thread that converts an input beside others has a copy, with a `piece`. */
typedef struct Run {
    const Settings *settings;
    Host *host;
    Conversion *conversion;
    Writer *writer;
    Piece *piece;
    bool stopped;          /* nothing more may be written */
    bool is_beside_others; /* other threads are reading other inputs */
    bool has_broken_off;   /* the output of this input ends in the middle of a value */
    const Input *input;    /* that is under way, or null */
    const char *reading;   /* the name of the file under way, or null between files */
} Run;

/* Has a lack of memory on this thread reported as one in this run. Returns the handler before. */
MemoryHandler run_take_blame(Run *run);
/* The writer for what goes before the first result of all. Null if some result has come before. */
Writer *run_begin_output(Run *run);
/* Stops the run, after the inputs before this one, because the host forbids reading a file. */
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
