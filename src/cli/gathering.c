#include "cli/gathering.h"

#include "assembly/finish.h"
#include "assembly/masses.h"
#include "assembly/replacements.h"
#include "assembly/totals.h"
#include "bodies/gather.h"
#include "model/extract.h"
#include "model/traits/stated.h"
#include "model/unattached.h"

void add_to_assembly(Assembly *assembly, Reading *reading, const char *name) {
    const Options *options = reading->run->options;
    Contents contents = extract_contents(&reading->query, &assembly->arena);
    FileBodies bodies = {0};
    if (options->geometry)
        bodies = bodies_gather(&reading->query, &contents,
                               &(BodyOptions){.arena = &assembly->arena,
                                              .points = &assembly->bodies.points,
                                              .may_be_askew = assembly->files.count > 0,
                                              .draws = options->html});
    assembly_add(assembly, name, &contents, &bodies);
}

void finish_assembly(Assembly *assembly, const Options *options, Report *report) {
    assembly_finish(assembly,
                    &(AssemblyOptions){.has_bodies = options->geometry,
                                       .densities = &options->densities,
                                       .gives_density_advice = options->view != VIEW_TREE},
                    report);
}

static Report *add_outcome(Gathering *all, const char *name) {
    Report *report = allocate_zeroed(1, sizeof *report);
    report_init(report, all->run->options->strict);
    PUSH(all->outcomes, (Outcome){name, report});
    return report;
}

static void gather_file(Gathering *all, Follower *follower, size_t index) {
    const char *name = follower->files.at[index].name;
    Report *report = add_outcome(all, name);
    Reading reading;
    bool opened = reading_open(&reading, all->run, follower, index, report);
    while (all->places.count < follower->files.count)
        PUSH(all->places, 0);
    if (opened) {
        add_to_assembly(&all->assembly, &reading, name);
        if (all->run->options->view == VIEW_CHANGES)
            revision_add(&all->revision, extract_traits(&reading.query, &all->revision.arena),
                         all->assembly.files.at[all->assembly.files.count - 1].first_node);
        check_unread_properties(&reading.query);
        all->places.at[index] = all->assembly.files.count;
    }
    if (!index) {
        all->header = reading.model.store.header;
        reading.model.store.header = (Header){0};
    }
    reading_settle(&reading);
    reading_close(&reading);
    if (index)
        report_demote_refusal(report, D_FILE_NOT_FOLLOWED);
}

static void join_files(Gathering *all, const Follower *follower, Report *report) {
    Assembly *assembly = &all->assembly;
    EACH (referral, follower->referrals) {
        size_t from = all->places.at[referral->from], to = all->places.at[referral->to];
        if (from && to)
            replacements_assign(assembly, assembly->files.at[from - 1].first_node + referral->definition,
                                to - 1, report);
    }
    finish_assembly(assembly, all->run->options, report);
    revision_finish(&all->revision, assembly);
}

bool gather(Gathering *all, Run *run, Follower *follower) {
    *all = (Gathering){.run = run};
    size_t index = 0;
    do
        gather_file(all, follower, index);
    while (!all->outcomes.at->report->refused && !run->stopped && follower_next(follower, &index));
    Report *whole = add_outcome(all, follower->files.at->name);
    if (all->outcomes.at->report->refused || run->stopped)
        return false;
    join_files(all, follower, whole);
    return !whole->refused;
}

int gathering_print(const Gathering *all) {
    int status = STATUS_OK;
    EACH (outcome, all->outcomes) {
        int own = run_report(all->run, outcome->name, outcome->report);
        status = MAX(status, own);
    }
    return status;
}

void gathering_free(Gathering *all) {
    EACH (outcome, all->outcomes) {
        report_free(outcome->report);
        free(outcome->report);
    }
    revision_free(&all->revision);
    assembly_free(&all->assembly);
    arena_free(&all->header.arena);
    free(all->outcomes.at);
    free(all->places.at);
}
