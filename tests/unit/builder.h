/* Building an assembly by hand, with no STEP text. Lengths are in metres. */
#pragma once

#include "assembly/assembly.h"
#include "assembly/densities.h"

typedef struct {
    Assembly assembly;
    Report report;
    GivenDensities densities;
    /* The file that is being built. */
    Contents contents;
    FileBodies bodies;
} Builder;

void builder_init(Builder *builder);
void builder_free(Builder *builder);

/* Adds a part whose product id and title are `id`, and which states nothing else. The results of this
 * function and of the next two may be changed until the next call of the same function. */
Stated *builder_part(Builder *builder, const char *id);
/* Puts one piece of the file's definition at index `child` into the latest definition. The usages of a file
 * get the refs 1, 2 and so on. */
Usage *builder_usage(Builder *builder, uint32_t child, Pose pose);
/* Gives the latest definition a solid block with those opposite corners. */
BodyShape *builder_block(Builder *builder, Vector low, Vector high);
/* The path from the definition at index `top` through the usages with those refs, which end with a 0. */
UsagePath builder_path(Builder *builder, uint32_t top, const uint64_t *refs);

/* Adds the file to the assembly, and starts the next file. */
void builder_end_file(Builder *builder);
/* Ends the file unless it is empty, and finishes the assembly. It gets totals if it has any bodies. */
void builder_finish(Builder *builder);

/* Turns about the z axis, and then moves. */
Pose turned_and_moved(double degrees, double x, double y, double z);
