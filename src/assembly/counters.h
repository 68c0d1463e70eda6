/* Which numbers at the ends of names are an exporter's counters. "screw (2)" and "Steel (304)" look alike, so
 * the other names in the assembly have to tell. */
#pragma once

#include "assembly/assembly.h"

typedef struct {
    Table numbers; /* has each number that follows a name, after that name */
    Table counts;  /* maps a name to how many different numbers follow it */
} Counters;

/* The tables are in `arena`. */
Counters find_counters(const Assembly *assembly, Arena *arena);
/* As without_counter(), but a number that cannot be a counter stays. */
Text without_likely_counter(const Counters *counters, Text name);
