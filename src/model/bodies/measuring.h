/* Having the threads read and measure a file's forms. */
#pragma once

#include "model/bodies/forms.h"

typedef struct {
    const Catalog *catalog;
    ElementReader *reader; /* for the thread that calls */
    const Styles *styles;
    bool draws;
} FormSource;

/* The forms go in the last places of `bodies->forms`, one for each request. */
void measure_forms(Bodies *bodies, const FormSource *source, const FormRequests *requests);
