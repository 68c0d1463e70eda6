#include "cli/views.h"

#include "cli/gathering.h"
#include "cli/listing.h"
#include "views/bom.h"
#include "views/tree.h"

static void write_view(const Gathering *all, Report *report) {
    const Options *options = all->run->options;
    bool tree = options->view == VIEW_TREE;
    if (!tree && options->lines && options->strict) /* the warnings of the rows decide `complete` */
        bom_visit(&all->assembly, false, report, NULL, NULL);
    Listing listing = listing_open(all->run, all->outcomes.at->name, &all->header, tree ? "tree" : "bom",
                                   bom_columns(options->follow, options->geometry),
                                   outcomes_are_complete(all->outcomes.at, all->outcomes.count));
    (tree ? tree_visit : bom_visit)(&all->assembly, options->follow, report, listing_add, &listing);
    report_close(report);
    listing_close(&listing, all->outcomes.at, all->outcomes.count);
}

int convert_assembly(Run *run, Follower *follower) {
    View view = run->options->view;
    Gathering all;
    if (gather(&all, run, follower) &&
        (view == VIEW_TREE ? tree_check_size : bom_check_size)(&all.assembly, gathering_report(&all)))
        write_view(&all, gathering_report(&all));
    int status = gathering_print(&all);
    gathering_free(&all);
    return status;
}
