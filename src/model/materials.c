#include "model/materials.h"

#include "model/names.h"

void note_designations(Builder *b, const Record *subject, Level level, Facts *facts) {
    EACH_LINK (designation, b->store, subject, A_MATERIAL_OF) {
        Setting *setting = arena_allocate(&b->arena, sizeof *setting);
        *setting = (Setting){.subject = subject, .level = level};
        PUSH_IN(&b->arena, *facts,
                (Fact){setting, designation, FACT_DESIGNATION, .name = text_at(b, designation, A_NAME)});
    }
}

static int compare_designations(const void *left, const void *right) {
    const Fact *a = left, *b = right;
    return a->item != b->item ? ORDER(a->item, b->item) : ORDER(a->setting->subject, b->setting->subject);
}

void put_designations(Builder *b, json_t *object, const Facts *facts) {
    Facts designations = {0};
    EACH (fact, *facts)
        if (fact->kind == FACT_DESIGNATION)
            PUSH_IN(&b->arena, designations, *fact);
    if (!designations.count)
        return;
    SORT(designations, compare_designations);
    json_t *list = json_array();
    EACH (fact, designations) {
        json_t *designation = new_object(fact->item);
        put_text(designation, "name", fact->name);
        put(designation, "on", build_subject(b, fact->setting->subject));
        append(list, designation);
    }
    put(object, "material_designations", list);
}

enum { BY_REPRESENTATION, BY_DESIGNATION, BY_ATTRIBUTE };

/* An item's name is the material, unless it only says what the item's text is. */
static bool is_label(Text name) {
    return text_is(name, "material name") || text_is(name, "material") || text_is(name, "name");
}

static Text material_in(const Fact *fact, int way) {
    if (!fact || fact->kind != (way == BY_DESIGNATION ? FACT_DESIGNATION : FACT_TEXT))
        return NO_TEXT;
    const Setting *setting = fact->setting;
    if (way == BY_DESIGNATION)
        return fact->name;
    if (way == BY_REPRESENTATION)
        return text_is(text_or(setting->representation, setting->description), "material name")
                   ? text_or(is_label(fact->name) ? NO_TEXT : fact->name, json_as_text(fact->value))
                   : NO_TEXT;
    Text name = setting->is_material ? fact->name : fact_attribute_name(fact);
    return text_is(name, "material") ? json_as_text(fact->value) : NO_TEXT;
}

static bool states_material(const Fact *fact, int way) {
    return !text_is_blank(material_in(fact, way));
}

Text material_of(const Facts *facts) {
    const Fact *named = facts_choose(facts, states_material, BY_REPRESENTATION);
    if (named)
        return material_in(named, BY_REPRESENTATION);
    const Fact *designated = facts_choose(facts, states_material, BY_DESIGNATION),
               *attribute = facts_choose(facts, states_material, BY_ATTRIBUTE);
    return designated && (!attribute || designated->setting->level < ON_ASPECT)
               ? material_in(designated, BY_DESIGNATION)
               : material_in(attribute, BY_ATTRIBUTE);
}
