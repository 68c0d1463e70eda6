/* STEP has no entity for "the mass of this part", only items with names. This recognises a quantity by the
 * name of its item or property and by the dimension of its unit, and a material by the names round its
 * text. */
#include "model/properties/facts.h"

#include "base/habits.h"
#include "model/units/unit_words.h"

#include <assert.h>

/* The names that each quantity goes by, and the exponents of mass and length in its unit. */
static const struct {
    const char *names[4];
    ScalarKind kind;
    float mass, length;
} quantities[] = {
    [MASS] = {{"mass", "mass measure", "mass property", "weight"}, SCALAR_NUMBER, 1, 0},
    [RARE_MASS] = {{"weight property", "weight measure", "pro mp mass"}, SCALAR_NUMBER, 1, 0},
    [VOLUME] = {{"volume", "volume measure"}, SCALAR_NUMBER, 0, 3},
    [AREA] = {{"surface area", "surface area measure", "wetted area measure"}, SCALAR_NUMBER, 0, 2},
    [CENTROID] = {{"centre point", "centroid"}, SCALAR_POINT, 0, 1},
    [CORNER] = {{"bounding box corner point"}, SCALAR_POINT, 0, 1},
    [DENSITY] = {{"density", "density measure"}, SCALAR_NUMBER, 1, -3},
};

const char *topic_name(Topic topic) {
    if (topic == RARE_MASS || topic == MASS_TEXT)
        topic = MASS;
    if (topic_is_about_material(topic) && topic != DENSITY)
        return "material";
    assert(topic < COUNT(quantities) && quantities[topic].names[0]);
    return quantities[topic].names[0];
}

/* Whether the description is the name, alone or as in "centroid of bracket". */
static bool describes(Text description, const char *name) {
    description = text_trim(description);
    if (!text_starts_with(description, name))
        return false;
    Text rest = {description.at + strlen(name), description.size - strlen(name)};
    return !rest.size || text_starts_with(rest, "of ");
}

/* Whether the item is named as that quantity, whatever its value and its unit. */
static bool has_name_of(const Item *item, Topic topic) {
    const Representation *representation = item->representation;
    const Property *property = representation->property;
    if (topic == DENSITY && text_is(representation->name, "density"))
        return true;
    if (topic == CENTROID && (text_contains(representation->name, "notional") ||
                              text_contains(property->description, "notional solids")))
        return false;
    bool blank = text_is_blank(item->name) || (topic == DENSITY && density_unit_in_words(item->name) > 0);
    for (size_t i = 0; i < COUNT(quantities->names) && quantities[topic].names[i]; i++) {
        const char *name = quantities[topic].names[i];
        if (blank ? text_is(property->name, name) || text_is(representation->name, name) ||
                        text_is(property->general_name, name) || describes(property->description, name)
                  : text_is(item->name, name))
            return true;
    }
    return false;
}

static bool is_named(const Item *item, Topic topic) {
    return item->value.kind == quantities[topic].kind && has_name_of(item, topic);
}

/* The factor to kg/m^3 that the name of the item, or else that of its unit, stands for; or 0. */
static long double named_density_factor(const Item *item) {
    long double own = density_unit_in_words(item->name);
    return own > 0 ? own : item->unit.named_density;
}

/* Some exporters give a density's unit the wrong exponents. A mass per length or per area is taken as meant,
 * unless the item or the unit is named after a unit of density. */
static bool is_misstated_density(const Item *item) {
    const Scale *scale = &item->unit.scale;
    return item->unit.as_density > 0 && !scale_is(scale, 1, -3) && is_named(item, DENSITY) &&
           (named_density_factor(item) > 0 || (!scale_is(scale, 1, -2) && !scale_is(scale, 1, -1)));
}

static bool check_unit(Query *q, const Item *item) {
    if (!is_misstated_density(item))
        return item->value.kind == SCALAR_POINT ||
               (item->value.kind == SCALAR_NUMBER &&
                check_measure(q, item->record, item->measure, &item->unit));
    COMPLAIN(q, D_DENSITY_UNIT, item->record, "is a density in %.*s; the summary %s", SHOW(item->unit.name),
             named_density_factor(item) > 0 ? "takes the unit that it is named after"
                                            : "reads that as mass per length cubed");
    return false;
}

Si item_si(Query *q, const Item *item) {
    return check_unit(q, item) ? si_of(&item->unit, item->value.numbers, item->value.count) : (Si){0};
}

Text item_attribute_name(const Item *item) {
    const Property *property = item->representation->property;
    const ScalarKind kind = item->value.kind;
    const bool is_single_value = kind == SCALAR_TEXT || kind == SCALAR_NUMBER || kind == SCALAR_BOOLEAN;
    if (property->level > ON_PRODUCT || !is_single_value || property->is_material ||
        text_ends_with(property->name, "validation property"))
        return NO_TEXT;
    return text_or(text_or(text_or(item->name, property->general_name), property->name),
                   text_or(item->representation->name, text_of("")));
}

/* Sets the fact's value, and returns true, if the item states the fact's topic. Exporters write 0 for "not
 * computed", so 0 is no fact. */
static bool read_quantity(Query *q, const Item *item, Fact *fact) {
    const Scalar *value = &item->value;
    if (!is_named(item, fact->topic) || item_is_limit(q, item))
        return false;
    if (fact->topic == DENSITY && is_misstated_density(item)) {
        long double named = named_density_factor(item);
        fact->si[0] = (double)(value->numbers[0] * (named > 0 ? named : item->unit.as_density));
    } else if (scale_is(&item->unit.scale, quantities[fact->topic].mass, quantities[fact->topic].length)) {
        for (size_t i = 0; i < value->count; i++)
            fact->si[i] = scale_apply(&item->unit.scale, value->numbers[i]);
    } else {
        return false;
    }
    if (value->kind == SCALAR_POINT)
        return value->count == 3 && isfinite(fact->si[0] + fact->si[1] + fact->si[2]);
    if (value->numbers[0] < 0)
        COMPLAIN(q, D_NEGATIVE_VALUE, item->record, "states a negative %s, which the summary leaves out",
                 topic_name(fact->topic));
    return value->numbers[0] > 0 && isfinite(fact->si[0]);
}

static bool read_mass_text(Query *q, const Item *item, Fact *fact) {
    fact->si[0] = mass_in_words(item->value.text);
    return fact->si[0] > 0 && isfinite(fact->si[0]) &&
           (has_name_of(item, MASS) || has_name_of(item, RARE_MASS)) && !item_is_limit(q, item);
}

/* Whether the name only says what the item's text is, as "material name" does. Any other name is itself the
 * material. */
static bool is_label(Text name) {
    for (size_t start = 0, end = 0; start < name.size; start = ++end) {
        while (end < name.size && !strchr(" _\\/:.-", name.at[end]))
            end++;
        if (end > start && !habit_in(LABEL_WORD, (Text){name.at + start, end - start}))
            return false;
    }
    return true;
}

static bool says_material(Text name) {
    return text_contains(name, "material") && is_label(name);
}

static Text material_in(const Item *item, Topic topic) {
    const Property *property = item->representation->property;
    if (topic == MATERIAL_ATTRIBUTE)
        return says_material(property->is_material ? item->name : item_attribute_name(item))
                   ? item->value.text
                   : NO_TEXT;
    return text_is(text_or(item->representation->name, property->description), "material name")
               ? text_or(is_label(item->name) ? NO_TEXT : item->name, item->value.text)
               : NO_TEXT;
}

void note_facts(Query *q, Arena *arena, Facts *facts, const Item *item) {
    static const Topic materials[] = {MATERIAL_NAME, MATERIAL_ATTRIBUTE};
    static const Topic numeric[] = {MASS, RARE_MASS, VOLUME, AREA, CENTROID, CORNER, DENSITY};
    const Property *property = item->representation->property;
    Fact fact = {.level = property->level, .subject = property->subject, .record = item->record};
    if (item->value.kind == SCALAR_TEXT) {
        for (size_t i = 0; i < COUNT(materials); i++) {
            fact.topic = materials[i];
            fact.text = text_copy(arena, material_in(item, fact.topic));
            if (!text_is_blank(fact.text))
                PUSH_IN(arena, *facts, fact);
        }
        Fact mass = {.topic = MASS_TEXT, .level = fact.level, .subject = fact.subject, .record = fact.record};
        if (read_mass_text(q, item, &mass))
            PUSH_IN(arena, *facts, mass);
        return;
    }
    check_unit(q, item);
    for (size_t i = 0; i < COUNT(numeric); i++) {
        fact.topic = numeric[i];
        if (read_quantity(q, item, &fact))
            PUSH_IN(arena, *facts, fact);
    }
}

void note_designations(Query *q, Facts *facts, const Subject *subject) {
    EACH_LINK (designation, q->store, subject->record, A_MATERIAL_OF) {
        mark_shown(q, designation);
        PUSH_IN(q->arena, *facts,
                (Fact){.topic = MATERIAL_DESIGNATION,
                       .level = subject->level,
                       .subject = subject->record,
                       .record = designation,
                       .text = text_at(q, designation, A_NAME)});
    }
}
