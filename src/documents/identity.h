/* A definition's product, version and contexts. */
#pragma once

#include "documents/common.h"
#include "model/identity.h"

/* Each gives null for a null record. */
json_t *build_product(Query *q, const Record *product, const Texts *categories);
json_t *build_version(Query *q, const Record *version);
/* Adds `product`, `version`, `context`, `additional_contexts` and `configurations`. */
void put_identity(Query *q, json_t *object, const Identity *identity);
