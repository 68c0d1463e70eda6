/* What a record is called. An attribute comes first. Failing that, AP203, AP214, AP242 and their kin (the AIM
 * schemas) attach the text with a record of its own, and AP239 assigns a class or an identifier. */
#pragma once

#include "model/query.h"

/* `attribute` is the one that holds the text in the record itself. */
Text name_of(Query *q, const Record *record, Attribute attribute);
Text id_of(Query *q, const Record *record, Attribute attribute);
Text description_of(Query *q, const Record *record, Attribute attribute);
Text role_of(Query *q, const Record *record);
Text name_or_id(Query *q, const Record *record);

/* An attribute that is a string in one schema, and in another leads to a record that is just a name. */
Text label_at(Query *q, const Record *record, Attribute attribute);

/* The class that a classification assigns, or null if `assignment` is something else. */
const Record *assigned_class(const Query *q, const Record *assignment);
const Record *first_class(const Query *q, const Record *record);
Text class_name(Query *q, const Record *class);
/* `text` unless it is missing; then, in AP239, the name of the record's class. */
Text or_class_name(Query *q, Text text, const Record *record);

/* For display: of a definition, version, product or document. */
Text title_of(Query *q, const Record *record);

/* For a record of any kind. */
Text name_of_any(Query *q, const Record *record);
/* The id attached to a shape aspect or a dimension; missing for all else. */
Text aspect_id_of(Query *q, const Record *record);
