/* Which names identify a thing from one export to the next, and which an exporter makes up anew. */
#pragma once

#include "assembly/assembly.h"

/* The node's title; missing if the title is only a record number such as #6, which may change in any export.
 */
Text stated_title(const Node *node);
/* What a name is compared by. "Open CASCADE STEP translator 7.5 1.3" loses its numbers, which count the parts
 * that the program has written since it started. Any other name stays as it is. */
Text without_serial(Text name);
/* "lever v4" is "lever", and "lever v4 (1)" is "lever (1)". */
Text without_version(Arena *arena, Text name);
/* Whether the exporter has made up both the product id and the title, as with "SOLID". */
bool is_nameless(const Node *node);

typedef enum {
    NO_USAGE_NAME,      /* it has none, or only the exporter's running number */
    COUNTED_USAGE_NAME, /* the name of its component, mostly with a counter, as in "screw:3" */
    OWN_USAGE_NAME,     /* such as "left wheel" or "R2" */
} UsageNaming;

/* `name` is the name or the designator of a usage of `component`. */
UsageNaming usage_naming(Arena *arena, const Node *component, Text name);
/* Its designator or else its name; missing if neither says which usage it is. */
Text usage_label(const Usage *usage);
/* The product id of the node or else its title, as it stands in the path of a change. */
Text component_name(const Node *node);
