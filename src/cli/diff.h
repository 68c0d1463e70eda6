/* --diff: an input against the old revision, which is read once for all inputs. */
#pragma once

#include "cli/gathering.h"

typedef struct {
    Follower follower;
    Gathering all;
} OldRevision;

/* These return the exit status. Call old_revision_free() whatever that is. */
int old_revision_read(OldRevision *old, Run *run);
int convert_changes(Run *run, Follower *follower, const OldRevision *old);
void old_revision_free(OldRevision *old);
