/* Having the threads read and measure the shapes of a file's bodies. */
#pragma once

#include "bodies/body_shapes.h"

typedef struct {
    const Catalog *catalog;
    ElementReader *reader; /* for the thread that calls */
    const Styles *styles;
    bool draws, finds_forms, takes_imprints;
} ShapeSource;

/* Refuses the input, and returns true, if the `values` that were read to find or to measure its bodies are
 * past the limit. */
bool refuse_too_many_values(const Store *store, uint64_t values);
/* Fills in `bodies->shapes`, which has a place for each request. Hulls, landmarks, imprints and drawings go
 * to `points`. */
void measure_shapes(FileBodies *bodies, Spill *points, const ShapeSource *source,
                    const ShapeRequests *requests);
