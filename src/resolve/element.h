/* Reading any one record by its id, with its attributes by their vocabulary names. */
#pragma once

#include "resolve/catalog.h"

/* Zeroed, it is nothing and has nothing. All its numbers are V_REAL. */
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

/* A V_NULL if it has none. A typed parameter gives its value. */
const Value *element_get(const Element *element, Attribute attribute);

/* For one thread. */
typedef struct ElementReader ElementReader;

ElementReader *element_reader_new(const Catalog *catalog);
void element_reader_free(ElementReader *reader);

/* Null, or why not, as it would go on from "#1 ". The element is put in `arena`. */
const char *element_read(ElementReader *reader, uint64_t id, Arena *arena, Element *element);
/* A string as UTF-8, or missing. */
Text element_text(ElementReader *reader, const Element *element, Attribute attribute, Arena *arena);
