/* The other STEP files that a file refers to. Large assemblies often keep each part in a file of its own. */
#pragma once

#include "model/query.h"

typedef struct {
    size_t definition; /* the index of the definition that refers to the file */
    bool is_component; /* some assembly uses that definition */
    Place place;       /* of the record that names the file */
    Texts paths;       /* as the input spells them, the likeliest first; never empty */
} FileReference;

/* In the order of the definitions. A reference lasts for its visit. */
void file_references_visit(Query *q, void (*visit)(void *context, const FileReference *reference),
                           void *context);

/* For a view without --follow: warns if parts have their content in other STEP files. */
void warn_of_unfollowed_files(Query *q);
