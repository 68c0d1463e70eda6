#include "model/items.h"

#include "model/compounds.h"
#include "model/dates.h"
#include "model/names.h"

static void read_value(Builder *b, Field field, Fact *fact) {
    field = field_untyped(field);
    if (field_kind(field) == F_STRING) {
        fact->kind = FACT_TEXT;
        fact->value = json_text(text_in(b, field, A_VALUE));
    } else if (field_kind(field) == F_WORD) {
        Text word = field_payload(field);
        bool yes = text_is(word, "t") || text_is(word, "true"),
             no = text_is(word, "f") || text_is(word, "false");
        fact->kind = FACT_BOOLEAN;
        fact->value = yes || no ? json_boolean(yes) : json_null();
    } else {
        fact->kind = FACT_NUMBER;
        fact->numbers[0] = number_in(b, field, A_VALUE);
        fact->value =
            field_kind(field) == F_DIGITS ? json_digits(field_payload(field)) : json_stated(fact->numbers[0]);
    }
}

/* Returns the type of the measure. */
static Text read_measure(Builder *b, const Record *record, Fact *fact) {
    Field field = field_at(b, record, A_VALUE);
    require(b, record, A_VALUE);
    read_value(b, field, fact);
    if (is(b, record, C_MEASURE))
        fact->unit = unit_of(b, follow(b, record, A_UNIT));
    else if (is(b, record, C_VALUE_ITEM) && fact->kind == FACT_NUMBER)
        fact->unit = context_unit(b, fact->setting->context, field_type(field));
    return field_type(field);
}

static size_t read_point(Builder *b, Fact *fact) {
    size_t count = coordinates_of(b, fact->item, fact->numbers);
    if (!count)
        return 0;
    fact->kind = FACT_POINT;
    fact->unit = context_unit(b, fact->setting->context, text_of("length_measure"));
    fact->value = json_array();
    for (size_t i = 0; i < count; i++)
        append(fact->value, json_stated(fact->numbers[i]));
    return count;
}

static void add_qualifier(Builder *b, json_t *list, const Record *record, Text name, Attribute value) {
    Fact fact = {0};
    if (has(b, record, value))
        read_value(b, field_at(b, record, value), &fact);
    json_t *qualifier = new_typed_object(b, record);
    put_text(qualifier, "name", name);
    put(qualifier, "value", fact.value);
    append(list, qualifier);
}

static void add_listed_qualifiers(Builder *b, json_t *list, const Record *holder) {
    EACH_MEMBER (member, field_at(b, holder, A_QUALIFIERS)) {
        const Record *qualifier = follow_field(b, member, A_QUALIFIERS);
        if (qualifier)
            add_qualifier(b, list, qualifier, text_at(b, qualifier, A_NAME), A_VALUE);
    }
}

static json_t *build_qualifiers(Builder *b, const Record *item) {
    /* AP239 has attributes where the other schemas have records. */
    static const struct {
        Attribute attribute;
        const char *name;
    } own[] = {{A_LOWER, "lower tolerance"}, {A_UPPER, "upper tolerance"}, {A_DIGITS, "significant digits"}};
    if (!b->model->arm && !has(b, item, A_QUALIFIERS) && !first_link(b, item, A_QUALIFIES))
        return NULL;
    json_t *list = json_array();
    add_listed_qualifiers(b, list, item);
    EACH_LINK (qualification, b->store, item, A_QUALIFIES)
        add_listed_qualifiers(b, list, qualification);
    if (has(b, item, A_LIMIT_KIND))
        add_qualifier(b, list, item, text_at(b, item, A_LIMIT_KIND), A_NONE);
    for (size_t i = 0; i < COUNT(own) && b->model->arm && !is(b, item, C_COMPOUND); i++)
        if (has(b, item, own[i].attribute))
            add_qualifier(b, list, item, text_of(own[i].name), own[i].attribute);
    return list;
}

static bool names_a_limit(Text qualifier) {
    static const char *const words[] = {"maximum", "minimum", "max", "min", "upper limit", "lower limit"};
    for (size_t i = 0; i < COUNT(words) && qualifier.at; i++)
        if (text_is(qualifier, words[i]))
            return true;
    return false;
}

static json_t *build_item(Builder *b, Fact *fact, const char *default_name);

static json_t *build_members(Builder *b, const Record *compound, const Setting *setting) {
    static const char *const default_names[COUNT(member_attributes)] = {NULL, "lower limit", "upper limit"};
    json_t *list = json_array();
    for (size_t i = 0; i < COUNT(member_attributes); i++) {
        EACH_MEMBER (member, field_at(b, compound, member_attributes[i])) {
            Fact fact = {.setting = setting, .item = follow_field(b, member, member_attributes[i])};
            if (fact.item && compounds_is_cut(b->model, compound, fact.item))
                COMPLAIN(b, D_CYCLE, compound, "contains itself through #%" PRIu64 ", which is left out",
                         fact.item->id);
            else if (fact.item)
                append(list, build_item(b, &fact, default_names[i]));
        }
    }
    return list;
}

static json_t *build_item(Builder *b, Fact *fact, const char *default_name) {
    const Record *item = fact->item;
    Text measure = NO_TEXT;
    size_t count = 1;
    fact->name = name_of(b, item, record_type(b->store, item)->known ? A_ITEM_NAME : A_NAME);
    if (is(b, item, C_TEXT_ITEM)) {
        fact->kind = FACT_TEXT;
        fact->value = json_text(text_at(b, item, A_TEXT));
    } else if (is(b, item, C_MEASURE) || is(b, item, C_VALUE_ITEM) || is(b, item, C_LITERAL)) {
        measure = read_measure(b, item, fact);
    } else if (is(b, item, C_BOUNDED_VALUE)) {
        measure = read_measure(b, FOLLOW_TO(b, item, A_NOMINAL, "a value", C_MEASURE, C_VALUE_ITEM), fact);
    } else if (is(b, item, C_POINT)) {
        count = read_point(b, fact);
    } else if (is(b, item, C_DATE) || is(b, item, C_DATE_TIME)) {
        fact->kind = FACT_TEXT;
        fact->value = json_text(date_of(b, item));
    }

    json_t *object = new_typed_object(b, item), *si = NULL;
    put_text(object, "name", fact->name.at ? fact->name : text_of(default_name));
    put(object, "value", fact->value);
    put_if_text(object, "measure", measure);
    put_if_text(object, "unit", fact->unit.name);
    if (fact_is_misstated_density(fact))
        COMPLAIN(b, D_DENSITY_UNIT, item,
                 "is a density in %.*s; the summary reads that as mass per length cubed",
                 SHOW(fact->unit.name));
    else if (fact->kind == FACT_POINT ||
             (fact->kind == FACT_NUMBER && check_measure(b, item, measure, &fact->unit)))
        si = build_si(b, &fact->unit.scale, fact->numbers, count, fact->kind == FACT_POINT);
    if (si)
        put(object, "si", si);
    json_t *qualifiers = build_qualifiers(b, item);
    fact->is_limit = names_a_limit(fact->setting->qualifier);
    for (size_t i = 0; qualifiers && i < json_array_size(qualifiers); i++)
        fact->is_limit |= names_a_limit(json_as_text(json_object_get(json_array_get(qualifiers, i), "name")));
    put_if_any(object, "qualifiers", qualifiers);
    if (is(b, item, C_COMPOUND))
        put(object, "items", build_members(b, item, fact->setting));
    return object;
}

json_t *build_items(Builder *b, const Record *representation, const Setting *setting, Facts *facts) {
    json_t *list = json_array();
    EACH_MEMBER (member, field_at(b, representation, A_ITEMS)) {
        Fact fact = {.setting = setting, .item = follow_field(b, member, A_ITEMS)};
        if (!fact.item)
            continue;
        append(list, build_item(b, &fact, NULL));
        if (fact.kind != FACT_NONE && setting->level != ON_DETAIL)
            PUSH_IN(&b->arena, *facts, fact);
    }
    return list;
}
