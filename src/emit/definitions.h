/* The body of the default output: a document for each definition of a file, then what is unattached. */
#pragma once

#include "assembly/assembly.h"
#include "emit/draft.h"
#include "emit/rows.h"
#include "model/query.h"
#include "json/selection.h"

/* The definitions of one file, and what to show of them. */
typedef struct {
    RowFormat format;
    size_t count;
    const Keys *keys, *unattached_keys; /* null for all */

    /* With --geometry the definitions are the nodes from `first_node` of an assembly. */
    const Assembly *assembly;
    size_t first_node;
    const uint8_t *shown_nodes; /* null, or a bit for each node; the other nodes get an empty document */
    bool geometry_is_late;      /* the assembly is finished only after the documents are drafted */
} DocumentList;

/* These go between result_open() and result_close(), and close the list of rows. */
void write_documents(Writer *writer, const DocumentList *list, Query *q);
/* For a file that could not be read. */
void write_no_documents(Writer *writer, const DocumentList *list);

/* write_documents() in two steps. The first needs the model. The second needs the finished assembly and
 * `format.complete`; it starts at the draft's position, and fails if the draft cannot be read. */
void draft_documents(Draft *draft, const DocumentList *list, Query *q);
bool write_drafted_documents(Writer *writer, const DocumentList *list, Draft *draft);
