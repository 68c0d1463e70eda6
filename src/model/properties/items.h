/* The items of a representation: the leaves of a property tree. */
#pragma once

#include "model/properties/properties.h"
#include "model/units/units.h"

typedef enum {
    SCALAR_NONE,
    SCALAR_TEXT,
    SCALAR_NUMBER,
    SCALAR_BOOLEAN,
    SCALAR_POINT,
    SCALAR_LIST
} ScalarKind;

typedef struct {
    ScalarKind kind;
    unsigned count; /* of `numbers`; a boolean is 1, 0 or NaN */
    double numbers[3];
    Text text;          /* for a number, its digits if a double may not hold them */
    const double *list; /* of `count` numbers, such as the terms of a tensor */
} Scalar;

/* Where an item's qualifier is: a record of its own or, in AP239, attributes of the item. */
typedef struct {
    const Record *record;
    const char *fixed_name; /* or else it is in `name` */
    Attribute name, value;
} Qualifier;

typedef struct {
    const Representation *representation;
    const Record *record;
    Text name, measure;
    Scalar value;
    Unit unit;
    VECTOR(Qualifier) qualifiers;
} Item;

Item item_of(Query *q, const Representation *representation, const Record *record);
Text qualifier_name(Query *q, const Qualifier *qualifier);
Scalar qualifier_value(Query *q, const Qualifier *qualifier);
/* Whether the item is qualified as a maximum or a minimum, and so is not the value itself. */
bool item_is_limit(Query *q, const Item *item);

/* An item of a representation or of a compound item. */
typedef struct {
    const Record *record;
    const char *default_name;
} Member;

typedef VECTOR(Member) Members;

Members items_of(Query *q, const Record *representation);
Members members_of(Query *q, const Record *compound);
