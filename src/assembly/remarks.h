/* Words for the person who reads a list to order from: why a number is missing, or says less than it seems
 * to. The list is passed on without the warnings, so it has to say these things itself. */
#pragma once

#include "assembly/assembly.h"

/* Each is null if there is nothing to say. */
typedef struct {
    const char *on_file, *on_shape, *on_surfaces, *on_material, *on_density;
} Remarks;

const char *remark_on_body(const Assembly *assembly, const Body *body);
const char *remark_on_unmeasured_part(const Node *node, const Totals *totals);
/* Adds what there is to say about one material that the file names. It is that of `body` or, if that is null,
 * of the whole `node`. `density` is the one that the list shows. */
void remark_on_material(Remarks *remarks, const Assembly *assembly, const Node *node, const Body *body,
                        Text material, double density);
/* All of them in one text, which is missing if there are none. */
Text remarks_join(Arena *arena, const Remarks *remarks);
