/* The default output: a document for each definition, then what is unattached. */
#pragma once

#include "emit/wrapping.h"
#include "model/builder.h"

/* With a null writer these only build, which is how all that is wrong with an input comes to light. */
void write_definitions(Writer *writer, const Wrapping *wrapping, Builder *b);
/* With a null builder, the lists are empty. */
void write_unattached(Writer *writer, Builder *b);
