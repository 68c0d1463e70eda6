/* Which definition has which as a component. */
#pragma once

#include "model/query.h"

/* Fills in the model's structure, and reports its cycles. */
void graph_build(Model *model);
void graph_free(Structure *structure);

/* Those that start from the definition, in `ref` order. */
Edges edges_of(const Model *model, const Record *definition);
/* The entries of `users` for the definition at that place. */
Ids users_at(const Model *model, size_t place);
