/* Relationships between definitions, versions, products, documents and properties. */
#pragma once

#include "documents/common.h"

/* With the `ref`, `type`, `id`, `name` and `description` of a relationship or a usage. */
json_t *new_relationship(Query *q, const Record *relationship);
/* For a list of records that something is related to. */
Build build_target;
/* The relationships that start from any of `subjects`, apart from components. */
json_t *build_relationships(Query *q, const RecordList *subjects);
