/* Reading any one record by its id, with its attributes by their vocabulary names. */
#pragma once

#include "resolve/catalog.h"

/* A record that has been read. A zeroed Element has no class and no attributes. All numbers in it are
 * V_REAL. */
typedef struct {
    uint64_t id, offset;
    Classes classes;
    Text type;
    size_t count;
    const struct ElementField {
        Attribute attribute;
        const Value *value;
    } * fields;
    size_t value_count; /* in the whole record */
} Element;

static inline bool element_is(const Element *element, Class class) {
    return classes_have(&element->classes, class);
}

/* The value of an attribute, or a V_NULL if the element has none. A typed parameter, such as
 * LENGTH_MEASURE(2.), gives the value within. */
const Value *element_get(const Element *element, Attribute attribute);

/* For one thread. */
typedef struct ElementReader ElementReader;

ElementReader *element_reader_new(const Catalog *catalog);
void element_reader_free(ElementReader *reader);

/* Reads the record into `arena`. Returns null, or the reason for a failure, worded to follow "#1 ". */
const char *element_read(ElementReader *reader, uint64_t id, Arena *arena, Element *element);
/* A string attribute as UTF-8, or NO_TEXT. */
Text element_text(ElementReader *reader, const Element *element, Attribute attribute, Arena *arena);
