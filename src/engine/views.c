/* Reads what a view needs, and has its rows listed. Making the rows can add diagnostics. Where those may
 * change what has to be written before a row, the rows wait in a draft. */
#include "engine/views.h"

#include "engine/joining.h"
#include "engine/listing.h"

typedef VECTOR(Outcome) Outcomes;

/* What is wrong with the old revision is wrong with the result too. */
static Outcomes outcomes_of(const JoinedFiles *all, const JoinedFiles *old) {
    Outcomes outcomes = {0};
    EACH (outcome, all->outcomes)
        PUSH(outcomes, *outcome);
    for (size_t i = 0; old && i < old->outcomes.count; i++)
        PUSH(outcomes,
             (Outcome){.name = shown_name(old->outcomes.at[i].name), .report = old->outcomes.at[i].report});
    return outcomes;
}

/* The rows of an assembly give only warnings. Those make a line incomplete only with --strict. */
static void write_view(Run *run, const JoinedFiles *all) {
    const JoinedFiles *old = run->conversion->old;
    const char *source = all->outcomes.at->name;
    Outcomes outcomes = outcomes_of(all, old);
    const bool is_complete = outcomes_are_complete(outcomes.at, outcomes.count);
    Listing listing;
    if (run->settings->lines && run->settings->strict)
        listing_open_draft(&listing, run, source);
    else
        listing_open(&listing, run, source, &all->header, is_complete);
    listing_add_rows(&listing, (View){.assembly = &all->assembly,
                                      .old = old ? &old->revision : NULL,
                                      .new = &all->revision,
                                      .is_complete = is_complete,
                                      .report = all->report});
    report_close(all->report);
    listing_close(&listing, &all->header, outcomes.at, outcomes.count);
    free(outcomes.at);
}

stp2json_status convert_to_view_of_assembly(Run *run, Follower *follower) {
    const Output *output = run->settings->output;
    JoinedFiles all;
    if (join_files(&all, run, follower) &&
        (!output->check_size || output->check_size(&all.assembly, all.report)))
        write_view(run, &all);
    else
        report_close(all.report);
    stp2json_status status = joined_files_report(&all, run);
    joined_files_free(&all);
    return status;
}

/* That a followed file is refused is a loss to the whole, not the end of it. Its result then has no rows. */
static stp2json_status convert_file(Run *run, Follower *follower, size_t index) {
    const char *name = follower->files.at[index].name;
    Report report;
    Reading reading;
    Listing listing;
    Header header;
    report_init(&report, run->settings->strict);
    listing_open_draft(&listing, run, name);
    if (reading_open(&reading, run, follower, index, &report))
        listing_add_rows(&listing, (View){.q = &reading.query, .report = &report});
    reading_close(&reading, &header);
    const bool is_unusable = index && report.refused;
    if (is_unusable) {
        report_demote_refusal(&report, D_FILE_NOT_FOLLOWED);
        listing_free(&listing);
        listing_open_draft(&listing, run, name);
    }
    report_close(&report);
    if (run->stopped)
        listing_free(&listing);
    else
        listing_close(&listing, is_unusable ? &(Header){0} : &header,
                      &(Outcome){.name = name, .report = &report}, 1);
    stp2json_status status = run_report(run, name, &report);
    arena_free(&header.arena);
    report_free(&report);
    return status;
}

stp2json_status convert_to_view_of_each_file(Run *run, Follower *follower) {
    stp2json_status status = STP2JSON_OK;
    size_t index = 0;
    do
        status = worse_of(status, convert_file(run, follower, index));
    while (status != STP2JSON_REFUSED && !run->stopped && follower_next(follower, &index));
    return status;
}
