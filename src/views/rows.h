/* What the views share. A view is a list of rows, which can be written as JSON, JSON Lines or CSV. */
#pragma once

#include "assembly/assembly.h"
#include "changes/revision.h"
#include "model/query.h"
#include "json/deferred.h"

/* What a view makes its rows from. Its row in engine/outputs.c says which of these it gets. */
typedef struct {
    Query *q;                  /* the model of one file, */
    const Assembly *assembly;  /* or the finished assembly of all files */
    const Revision *old, *new; /* the two sides of --diff */
    bool with_files;           /* --follow */
    bool with_notes;           /* --notes */
    bool is_complete;          /* no fault has cost the assembly anything */
    Report *report;            /* for warnings */

    /* Call this for each row, which need last only for the call. */
    void (*add_row)(void *context, json_t *row);
    void *context;
} View;

/* Adds `ref`, `file` if asked, `title`, `display_name`, `product_id` and `referred_as`. */
void put_node(json_t *object, const Assembly *assembly, const Node *node, bool with_file);
/* A stated mass keeps 15 digits. A mass that rests on a measurement gets 9. */
json_t *mass_json(const Assembly *assembly, const Node *node, double mass);
void put_measures(json_t *row, const Totals *totals);
