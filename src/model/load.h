/* From an input to its model: what is fetched, listed and checked. */
#pragma once

#include "model/model.h"

/* Call model_free() whatever the result. False means that the input is refused. */
bool model_load(Model *model, Source *source, ModelOptions options);
void model_free(Model *model);
