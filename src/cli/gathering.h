/* The assembly of an input and of all the files it leads to. */
#pragma once

#include "changes/revision.h"
#include "cli/reading.h"
#include "emit/rows.h"

typedef struct {
    Run *run;
    Assembly assembly;
    Revision revision;        /* with --diff */
    Header header;            /* of the input */
    VECTOR(Outcome) outcomes; /* of each file in the order of reading, and last of the whole */
    VECTOR(size_t) places;    /* for each of the follower's files, one more than its place in the assembly */
} Gathering;

/* False if the input is refused. The last report is still open. Call gathering_free() either way. */
bool gather(Gathering *all, Run *run, Follower *follower);
/* Prints its reports, and returns the worst status. */
int gathering_print(const Gathering *all);
void gathering_free(Gathering *all);

static inline Report *gathering_report(const Gathering *all) {
    return all->outcomes.at[all->outcomes.count - 1].report;
}

/* The steps of that, for a file that is open already. */
void add_to_assembly(Assembly *assembly, Reading *reading, const char *name);
void finish_assembly(Assembly *assembly, const Options *options, Report *report);
