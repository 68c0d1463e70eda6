/* The last step for an assembly: once all its files are added, working out what holds for the whole. */
#pragma once

#include "assembly/assembly.h"
#include "assembly/densities.h"

typedef struct {
    bool has_bodies;                 /* the files were measured, so the nodes get totals */
    bool has_forms;                  /* like shapes are to be found, and centres of mass */
    bool keeps_own_names;            /* as for replacements_settle() */
    const GivenDensities *densities; /* may be empty, but not null */
    bool gives_density_advice;
} AssemblyOptions;

/* Settles the replacements, and sets the graph, the roots, the totals and the masses. */
void assembly_finish(Assembly *assembly, const AssemblyOptions *options, Report *report);
