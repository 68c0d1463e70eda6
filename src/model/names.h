/* What a record is called. An attribute comes first; failing that, the AIM schemas attach the text
 * with a record of its own, and AP239 assigns a class or an identifier. */
#pragma once

#include "model/builder.h"

/* `attribute` is the one that holds the text in the record itself. */
Text name_of(Builder *b, const Record *record, Attribute attribute);
Text id_of(Builder *b, const Record *record, Attribute attribute);
Text description_of(Builder *b, const Record *record, Attribute attribute);
Text role_of(Builder *b, const Record *record);

/* An attribute that is a string in one schema, and in another leads to a record that is just a name. */
Text label_at(Builder *b, const Record *record, Attribute attribute);

/* The class that a classification assigns, or null if `assignment` is something else. */
const Record *assigned_class(const Builder *b, const Record *assignment);
const Record *first_class(const Builder *b, const Record *record);
Text class_name(Builder *b, const Record *class);
/* `text` unless it is missing; then, in AP239, the name of the record's class. */
Text or_class_name(Builder *b, Text text, const Record *record);

/* For display: of a definition, version, product or document. */
Text title_of(Builder *b, const Record *record);

/* Adds `id`, `name` and `description`. */
void put_names(Builder *b, json_t *object, const Record *record);
/* { ref, type, name }, for whatever something is `on`. */
json_t *build_subject(Builder *b, const Record *record);
