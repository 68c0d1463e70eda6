/* Runs the steps that finish an assembly. Each step needs the results of the steps before it. */
#include "assembly/finish.h"

#include "assembly/balance.h"
#include "assembly/like_shapes.h"
#include "assembly/masses.h"
#include "assembly/replacements.h"
#include "assembly/totals.h"

#include <assert.h>

void assembly_finish(Assembly *assembly, const AssemblyOptions *options, Report *report) {
    assert(options->densities);
    replacements_settle(assembly, options->keeps_own_names);
    assembly_link(assembly);
    if (options->has_bodies)
        totals_add_up(assembly, report);
    masses_add_up(assembly, options->densities, options->gives_density_advice ? report : NULL);
    if (options->has_bodies && options->has_forms) {
        find_like_shapes(assembly);
        balances_add_up(assembly);
    }
}
