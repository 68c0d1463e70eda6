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
    MATERIAL_NAME, /* the way that the recommended practices state a material */
    MATERIAL_ATTRIBUTE,
    MATERIAL_DESIGNATION,
} Topic;

/* Whether the topic describes what a thing is made of, and so does not depend on its size. */
static inline bool topic_is_about_material(Topic topic) {
    return topic == DENSITY || topic == MATERIAL_NAME || topic == MATERIAL_ATTRIBUTE ||
           topic == MATERIAL_DESIGNATION;
}

typedef struct {
    Topic topic;
    PropertyLevel level;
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

/* The item's value in SI. Empty, with a warning, if the item's unit does not fit its measure. */
Si item_si(Query *q, const Item *item);
/* The item's name as an attribute, which may be empty; missing if the item is no attribute. */
Text item_attribute_name(const Item *item);
