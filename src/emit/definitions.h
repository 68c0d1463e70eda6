/* The default output: a document for each definition, then what is unattached. */
#pragma once

#include "assembly/assembly.h"
#include "emit/rows.h"
#include "model/query.h"

/* The definitions of one file. With --geometry they are the nodes from `first_node` of an assembly. */
typedef struct {
    Query *q;
    const Assembly *assembly;
    size_t first_node;
    const uint8_t *on_page; /* only what the page of --html shows is written */
} Definitions;

void write_definitions(Writer *writer, const RowFormat *format, Definitions all);
/* With a null query, the lists are empty. */
void write_unattached(Writer *writer, Query *q);

/* Each line says whether the input is complete, which is known only when all is built. So the lines are
 * held back or, if they outgrow their buffer, built a second time. */
typedef struct {
    Writer writer;
    RowFormat format;
} HeldLines;

void lines_hold(HeldLines *held, const char *source, Definitions all);
/* Writes them, unless the input is refused, and frees them. The report must be closed. */
void lines_release(HeldLines *held, Writer *writer, Definitions all);
