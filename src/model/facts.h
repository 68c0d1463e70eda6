/* What the properties say, noted as their items are built, for `summary` and `attributes` to draw on. */
#pragma once

#include "model/units.h"

/* What a property is on, best first. */
typedef enum { ON_WHOLE, ON_PRODUCT, ON_ASPECT, ON_DETAIL } Level;

/* The property and representation that an item stands in. */
typedef struct {
    const Record *subject, *context;
    Level level;
    Text property, description, general_property, representation, qualifier;
    bool is_material;
} Setting;

typedef enum { FACT_NONE, FACT_TEXT, FACT_NUMBER, FACT_BOOLEAN, FACT_POINT, FACT_DESIGNATION } FactKind;

typedef struct {
    const Setting *setting;
    const Record *item;
    FactKind kind;
    Text name;
    json_t *value;
    double numbers[3];
    Unit unit;
    bool is_limit; /* a maximum or a minimum, and so not the value itself */
} Fact;

typedef VECTOR(Fact) Facts;

typedef enum { MASS, VOLUME, AREA, CENTROID, CORNER, DENSITY, QUANTITIES } Quantity;

/* Whether the fact is named as that quantity, whatever its unit. */
bool fact_names(const Fact *fact, Quantity quantity);
/* Whether it is a density whose unit has wrong exponents, as some exporters write it. */
bool fact_is_misstated_density(const Fact *fact);
/* Its key in `attributes`, or missing if it is no attribute. */
Text fact_attribute_name(const Fact *fact);

/* The first fact of the best level that `states` accepts. One on a shape aspect counts only if no other
 * aspect has one. */
const Fact *facts_choose(const Facts *facts, bool (*states)(const Fact *, int), int which);

json_t *build_summary(Builder *b, const Facts *facts);
/* Adds `attributes` and `attribute_units`. */
void put_attributes(Builder *b, json_t *object, const Facts *facts);
