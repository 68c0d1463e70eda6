/* Telling which items state a mass, a volume, a material or the like. */
#pragma once

#include "model/properties/items.h"

typedef enum {
    MASS,
    RARE_MASS, /* under a name that only some exporters use */
    VOLUME,
    AREA,
    CENTROID,
    CORNER,    /* of the bounding box */
    MASS_TEXT, /* such as "1.25 kg" */
    DENSITY,
    MATERIAL_NAME, /* the recommended way to state one */
    MATERIAL_ATTRIBUTE,
    MATERIAL_DESIGNATION,
} Topic;

typedef struct {
    Topic topic;
    Level level;
    const Record *subject, *record;
    double si[3];
    Text text;
} Fact;

typedef VECTOR(Fact) Facts;

const char *topic_name(Topic topic);

/* Adds what the item states, if anything. The facts are put in `arena`. */
void note_facts(Query *q, Arena *arena, Facts *facts, const Item *item);
/* Adds the materials that are designated for the subject. */
void note_designations(Query *q, Facts *facts, const Subject *subject);

/* Warns, and gives none, if the item's unit does not fit it. */
Si item_si(Query *q, const Item *item);
/* What it is called as an attribute, which may be empty; missing if it is no attribute. */
Text item_attribute_name(const Item *item);
