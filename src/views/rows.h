/* What the views share. */
#pragma once

#include "assembly/assembly.h"
#include "json/values.h"

/* A row lasts for its visit. */
typedef void RowVisitor(void *context, json_t *row);

/* Adds `ref`, `file` if asked, `title`, `display_name`, `product_id` and `referred_as`. */
void put_node(json_t *object, const Assembly *assembly, const Node *node, bool with_file);
/* With as many digits as its source has. */
json_t *mass_json(const Assembly *assembly, const Node *node, double mass);
void put_measures(json_t *row, const Totals *totals);
/* Adds the words of `keys` to a list of CSV columns, which the caller frees. */
void add_columns(Texts *columns, const char *keys);
