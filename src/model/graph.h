/* Which definition has which as a component. */
#pragma once

#include "model/query.h"

/* Fills in the model's structure, and reports its cycles. */
void graph_build(Model *model);
void graph_free(Structure *structure);

/* The edges from a definition to its components, in `ref` order. */
Edges edges_of(const Model *model, const Record *definition);
/* The entries of Structure.users for the definition at index `place`: one for each assembly that uses it. */
Ids users_at(const Model *model, size_t place);
