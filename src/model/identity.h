/* What a definition is a view of, from what point of view, and what kind of thing that makes it. */
#pragma once

#include "model/kind.h"
#include "model/query.h"

/* The names of the product's categories, and of its disciplines, once each. */
Texts categories_of(Query *q, const Record *product);
Texts disciplines_of(Query *q, const Record *product);
/* The categories above the product's `own` categories, nearest first. Those in `own` are left out. */
Texts parent_categories_of(Query *q, const Record *product, const Texts *own);

typedef struct {
    const Record *record, *role, *protocol;
    Text name, stage, application;
} ViewContext;

typedef struct {
    const Record *definition, *version, *product;
    RecordList lineage; /* the definition, version and product, as far as they exist */
    Texts categories;
    ViewContext context;
    VECTOR(ViewContext) additional_contexts;
    Kind kind;
} Identity;

RecordList lineage_of(Query *q, const Record *definition);
Identity identity_of(Query *q, const Record *definition);
bool is_raw_material(Query *q, const Record *definition);
/* Whether the definition only serves to describe something else, as a raw material, an occurrence, a template
 * or a requirement does. */
bool is_auxiliary(const Query *q, const Identity *identity);
/* The configuration items whose design is the definition, its version or its product. */
RecordList configurations_of(Query *q, const Identity *identity);
