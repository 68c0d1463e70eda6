#include "model/facts.h"

Text fact_attribute_name(const Fact *fact) {
    const Setting *setting = fact->setting;
    if (setting->level > ON_PRODUCT || fact->kind == FACT_NONE || fact->kind == FACT_POINT ||
        fact->kind == FACT_DESIGNATION || setting->is_material ||
        text_ends_with(setting->property, "validation property"))
        return NO_TEXT;
    return text_or(text_or(text_or(fact->name, setting->general_property), setting->property),
                   text_or(setting->representation, text_of("")));
}

/* `repeats` holds the last number given to each name, so that many repeats take linear time. */
static Text unique_key(Builder *b, const json_t *attributes, json_t *repeats, Text name) {
    Text key = name;
    while (json_object_getn(attributes, key.at, key.size)) {
        json_t *number = json_object_getn(repeats, name.at, name.size);
        if (!number) {
            number = json_integer(1);
            json_object_setn_new_nocheck(repeats, name.at, name.size, number);
        }
        json_integer_set(number, json_integer_value(number) + 1);
        Text suffix = text_format(&b->arena, " (%" JSON_INTEGER_FORMAT ")", json_integer_value(number));
        char *joined = arena_allocate(&b->arena, name.size + suffix.size);
        memcpy(joined, name.at, name.size);
        memcpy(joined + name.size, suffix.at, suffix.size);
        key = (Text){joined, name.size + suffix.size};
    }
    return key;
}

void put_attributes(Builder *b, json_t *object, const Facts *facts) {
    json_t *attributes = b->empty_object, *units = b->empty_object, *repeats = NULL;
    EACH (fact, *facts) {
        Text name = fact_attribute_name(fact);
        if (!name.at)
            continue;
        if (!repeats) {
            attributes = json_object();
            units = json_object();
            repeats = json_object();
        }
        Text key = unique_key(b, attributes, repeats,
                              name.size ? name : text_format(&b->arena, "#%" PRIu64, fact->item->id));
        json_object_setn_new_nocheck(attributes, key.at, key.size, fact->value);
        if (!text_is_blank(fact->unit.name))
            json_object_setn_new_nocheck(units, key.at, key.size, json_text(fact->unit.name));
    }
    put(object, "attributes", attributes);
    put(object, "attribute_units", units);
}
