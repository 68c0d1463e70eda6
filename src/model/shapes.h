/* The representations that make up a shape, and what can be told of them without their geometry. */
#pragma once

#include "model/query.h"

/* Adds to `list` the shapes of `record`. */
void add_shapes(Query *q, RecordList *list, const Record *record);
/* The representations that are tied to the shapes of `record`, sorted. */
RecordList shape_representations_of(Query *q, const Record *record);
/* The definition's shape representations, and all that are related to them without a transformation, stopping
 * at those of other definitions. */
RecordList whole_shape_of(Query *q, const Record *definition);
/* As whole_shape_of(), but starting from the representations in `list`. */
RecordList with_related(Query *q, const Record *definition, RecordList list);
/* Adds to `list` the relationships with a transformation that have `from` as their `near` end, and that place
 * no component. */
void add_free_transformations(Query *q, RecordList *list, const Record *from, Attribute near);
/* The representations of the shape at a relationship's `far` end; empty if that shape belongs to a
 * definition. */
RecordList unowned_shape_at(Query *q, const Record *relation, Attribute far);
/* The definition whose shape is tied to the representation, or null. If there are several, it is `preferred`
 * if that is among them, and else the first. */
const Record *shape_owner_of(const Query *q, const Record *representation, const Record *preferred);

/* How many solids or sheets the definition has itself, apart from its components. */
size_t body_count_of(Query *q, const Record *definition);
/* Whether the definition's shape has anything but frames and components, such as a mesh or some curves. The
 * model must be loaded `with_shape_items`. */
bool has_any_body(Query *q, const Record *definition);
/* The unit that the definition's shape is modelled in, or missing. */
Text length_unit_of(Query *q, const Record *definition);

/* Fills in the model's `shape_owners`. */
void shapes_find_owners(Model *model);
