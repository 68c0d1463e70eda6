/* An input and the files that it leads to, read one by one and joined into an assembly. */
#pragma once

#include "changes/revision.h"
#include "emit/rows.h"
#include "engine/reading.h"

typedef struct JoinedFiles {
    Assembly assembly;
    VECTOR(size_t) numbers; /* for each of the follower's files, 1 + its index in the assembly; or 0 */

    /* Only join_files() sets these. */
    Revision revision;        /* if the output needs traits */
    Header header;            /* of the input */
    VECTOR(Outcome) outcomes; /* of each file in the order of reading, and last of the whole */
    Report *report;           /* of the whole */
} JoinedFiles;

/* Reads all the files. False if there is no result. `all->report` is left open, and the other reports are
 * closed. Call joined_files_free() either way. */
bool join_files(JoinedFiles *all, Run *run, Follower *follower);
/* Gives the host the diagnostics of all its reports, and returns the worst status. */
stp2json_status joined_files_report(const JoinedFiles *all, Run *run);
void joined_files_free(JoinedFiles *all);

/* These are the steps of join_files(), for a caller that does more with each file while it is open. `all`
 * starts zeroed. */

/* Takes over the extract of the follower's file `index`. */
void joined_files_add(JoinedFiles *all, const Follower *follower, size_t index, Extract *extract);
/* Lets each followed file take the place of the definitions that refer to it. */
void joined_files_link(JoinedFiles *all, const Follower *follower, Report *report);
void joined_files_finish(JoinedFiles *all, const Settings *settings, Report *report);
