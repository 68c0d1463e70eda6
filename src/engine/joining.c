/* Reads the files of an assembly one at a time. Only their plain contents are kept, so one model is in memory
 * and one file is open, however many there are. */
#include "engine/joining.h"

#include "assembly/finish.h"
#include "assembly/replacements.h"
#include "model/traits/stated.h"
#include "model/unattached.h"

void joined_files_add(JoinedFiles *all, const Follower *follower, size_t index, Extract *extract) {
    assembly_add(&all->assembly, follower->files.at[index].name, &extract->contents, &extract->bodies);
    while (all->numbers.count <= index)
        PUSH(all->numbers, 0);
    all->numbers.at[index] = all->assembly.files.count;
}

static size_t number_of(const JoinedFiles *all, size_t index) {
    return index < all->numbers.count ? all->numbers.at[index] : 0;
}

void joined_files_link(JoinedFiles *all, const Follower *follower, Report *report) {
    Assembly *assembly = &all->assembly;
    EACH (referral, follower->referrals) {
        size_t from = number_of(all, referral->from), to = number_of(all, referral->to);
        if (from && to)
            replacements_assign(assembly, assembly->files.at[from - 1].first_node + referral->definition,
                                to - 1, report);
    }
}

void joined_files_finish(JoinedFiles *all, const Settings *settings, Report *report) {
    assembly_finish(&all->assembly,
                    &(AssemblyOptions){.has_bodies = settings->geometry,
                                       .has_forms = settings->output->needs.forms != NO_FORMS,
                                       .keeps_own_names = settings->output->needs.own_names,
                                       .densities = &settings->densities,
                                       .gives_density_advice = settings->output->needs.masses},
                    report);
}

static Report *add_outcome(JoinedFiles *all, const Run *run, const char *name) {
    Report *report = report_new(run->settings->strict);
    PUSH(all->outcomes, (Outcome){.name = name, .report = report});
    return report;
}

/* That a followed file is refused is a loss to the whole, not the end of it. */
static void read_file(JoinedFiles *all, Run *run, Follower *follower, size_t index) {
    Report *report = add_outcome(all, run, follower->files.at[index].name);
    Reading reading;
    Extract extract;
    const bool is_read = reading_open(&reading, run, follower, index, report) &&
                         reading_extract(&reading, &all->assembly, &extract);
    if (is_read && run->settings->output->needs.traits)
        revision_add(&all->revision, extract_traits(&reading.query, &all->revision.arena),
                     all->assembly.nodes.count);
    if (is_read)
        check_unread_properties(&reading.query);
    reading_close(&reading,
                  index ? NULL : &all->header); /* first, so that the nodes can have the model's memory */
    if (is_read)
        joined_files_add(all, follower, index, &extract);
    if (index)
        report_demote_refusal(report, D_FILE_NOT_FOLLOWED);
    report_close(report);
    run->stopped |= run->host->is_cancelled;
}

bool join_files(JoinedFiles *all, Run *run, Follower *follower) {
    *all = (JoinedFiles){0};
    size_t index = 0;
    do
        read_file(all, run, follower, index);
    while (!all->outcomes.at->report->refused && !run->stopped && follower_next(follower, &index));
    all->report = add_outcome(all, run, follower->files.at->name);
    if (all->outcomes.at->report->refused || run->stopped)
        return false;
    joined_files_link(all, follower, all->report);
    joined_files_finish(all, run->settings, all->report);
    revision_finish(&all->revision, &all->assembly);
    return !all->report->refused;
}

stp2json_status joined_files_report(const JoinedFiles *all, Run *run) {
    stp2json_status status = STP2JSON_OK;
    EACH (outcome, all->outcomes)
        status = worse_of(status, run_report(run, outcome->name, outcome->report));
    return status;
}

void joined_files_free(JoinedFiles *all) {
    EACH (outcome, all->outcomes)
        report_delete(outcome->report);
    revision_free(&all->revision);
    assembly_free(&all->assembly);
    arena_free(&all->header.arena);
    free(all->outcomes.at);
    free(all->numbers.at);
}
