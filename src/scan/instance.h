/* A parsed record, matched with the entity table. */
#pragma once

#include "base/report.h"
#include "scan/entity.h"
#include "scan/parser.h"

typedef struct {
    Text name;
    const Entity *entity; /* null if the schema does not know the name */
    const Value *parameters;
    Layout layout;
    size_t place; /* for instance_order_parts() */
} Part;

/* A zeroed Instance is ready for use. Its contents are valid as long as the statement that it was last read
 * from. */
typedef struct {
    VECTOR(Part) parts;
    Classes classes;
    uint8_t flags; /* the ENTITY_ flags of all the parts */
    Bytes name;
} Instance;

/* `dialect` is the reader's, or DIALECT_NONE to take every entity as unknown. */
void instance_read(Instance *instance, const Statement *statement, Dialect dialect);
void instance_free(Instance *instance);

/* In lower case: the entity, or the leaf entities in alphabetical order, joined by `+`. */
Text instance_type(Instance *instance);

/* Whether two of the instance's attributes have the same name in the vocabulary, such as the two names of a
 * document_file. */
bool instance_has_clash(const Instance *instance);
/* Puts the parts of a complex instance in the order that their attributes have in a simple instance, and
 * drops the parts without attributes. If two attributes clash, the same attribute then comes first and
 * counts, however the record is spelled. */
void instance_order_parts(Instance *instance);

/* Reports a part with too few or too many parameters, and returns how many of them can be trusted. */
size_t instance_check_count(const Part *part, const Statement *statement, Report *report);
/* Reports a value for which value_is_split_reference() holds, where the schema does not allow the number that
 * follows. */
void report_split_reference(Report *report, const Statement *statement, const Value *value);
