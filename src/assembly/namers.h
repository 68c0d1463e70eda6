/* Where a part that has no name of its own gets one.
 *
 * Open CASCADE and the programs built on it often put the name on an assembly, whose one component is called
 * SOLID. Such an assembly is a "wrapper". It is the part that the user knows, and has its name, its
 * designators and perhaps its material and mass. */
#pragma once

#include "assembly/assembly.h"

typedef struct {
    Text shown_name; /* name_of_node(); or, in place of a filler, a name made from that of the file */
    uint32_t part;   /* that the node holds and nothing else, through nameless assemblies; or its own index */
    bool mirrors;    /* that part is placed as its mirror image */
    bool is_wrapper; /* it holds such a part, and has a name */
    /* For a nameless part, 1 + the one assembly that uses it, if all that assembly holds is nameless; or 0.
     * Two resistors may each be a few SOLIDs, which must not be taken for each other. */
    uint32_t family;
} Namer;

/* One for each node. The caller frees the list; new names go in `arena`. */
Namer *find_namers(const Assembly *assembly, Arena *arena);
/* What the assembly above calls the node, if it is in a followed file; or else its display name. */
Text name_of_node(const Node *node);
/* Whether that is a name that somebody gave to this node. */
bool node_has_name(const Node *node);
