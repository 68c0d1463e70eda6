/* The default output: a document for each definition, then what is unattached. */
#pragma once

#include "emit/rows.h"
#include "model/query.h"

void write_definitions(Writer *writer, const RowFormat *format, Query *q);
/* With a null query, the lists are empty. */
void write_unattached(Writer *writer, Query *q);

/* Each line says whether the input is complete, which is known only when all is built. So the lines are
 * held back or, if they outgrow their buffer, built a second time. */
typedef struct {
    Writer writer;
    RowFormat format;
} HeldLines;

void lines_hold(HeldLines *held, const char *source, Query *q);
/* Writes them, unless the input is refused, and frees them. The report must be closed. */
void lines_release(HeldLines *held, Writer *writer, Query *q);
