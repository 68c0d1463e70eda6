#include "cli/diff.h"

#include "cli/listing.h"
#include "views/changes.h"

int old_revision_read(OldRevision *old, Run *run) {
    follower_init(&old->follower, path_of_input(run->options->old));
    gather(&old->all, run, &old->follower);
    report_close(gathering_report(&old->all));
    return gathering_print(&old->all);
}

/* What is wrong with the old revision is wrong with the result. */
static void write_changes(const Gathering *new, const Gathering *old) {
    VECTOR(Outcome) outcomes = {0};
    EACH (outcome, new->outcomes)
        PUSH(outcomes, *outcome);
    EACH (outcome, old->outcomes)
        PUSH(outcomes, (Outcome){outcome->name ? outcome->name : "<stdin>", outcome->report});
    report_close(gathering_report(new));
    Listing listing = listing_open(new->run, new->outcomes.at->name, &new->header, "changes",
                                   change_columns(), outcomes_are_complete(outcomes.at, outcomes.count));
    change_rows_visit(&old->revision, &new->revision, listing_add, &listing);
    listing_close(&listing, outcomes.at, outcomes.count);
    free(outcomes.at);
}

int convert_changes(Run *run, Follower *follower, const OldRevision *old) {
    Gathering new;
    if (gather(&new, run, follower))
        write_changes(&new, &old->all);
    int status = gathering_print(&new);
    gathering_free(&new);
    return status;
}

void old_revision_free(OldRevision *old) {
    gathering_free(&old->all);
    follower_free(&old->follower);
}
