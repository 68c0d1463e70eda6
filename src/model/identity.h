/* What a definition is a view of, from what point of view, and what kind of thing that makes it. */
#pragma once

#include "model/kind.h"
#include "model/query.h"

/* The names, once each. */
Texts categories_of(Query *q, const Record *product);
Texts disciplines_of(Query *q, const Record *product);
/* The categories that the product's `own` are part of, nearest first, and without those. */
Texts parent_categories_of(Query *q, const Record *product, const Texts *own);

typedef struct {
    const Record *record, *role, *protocol;
    Text name, stage, application;
} ViewContext;

typedef struct {
    const Record *definition, *version, *product;
    RecordList lineage; /* those three, as far as it has them */
    Texts categories;
    ViewContext context;
    VECTOR(ViewContext) additional_contexts;
    Kind kind;
} Identity;

RecordList lineage_of(Query *q, const Record *definition);
Identity identity_of(Query *q, const Record *definition);
bool is_raw_material(Query *q, const Record *definition);
/* Whether it only serves to describe something else, as a raw material, an occurrence, a template or a
 * requirement does. */
bool is_auxiliary(const Query *q, const Identity *identity);
/* The configuration items that it is the design of. */
RecordList configurations_of(Query *q, const Identity *identity);
