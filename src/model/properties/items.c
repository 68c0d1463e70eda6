/* Reads any kind of representation item (a text, measure, point, date or literal) as a Scalar with its unit
 * and qualifiers, and lists the members of representations and compounds. */
#include "model/properties/items.h"

#include "model/dates.h"
#include "model/names.h"
#include "model/properties/compounds.h"

static Scalar text_scalar(Text text) {
    return (Scalar){.kind = SCALAR_TEXT, .text = text};
}

static Scalar scalar_in(Query *q, Field field) {
    field = field_untyped(field);
    if (field_kind(field) == F_STRING)
        return text_scalar(text_in(q, field, A_VALUE));
    if (field_kind(field) == F_LIST && !is(q, field.record, C_MEASURE) &&
        !is(q, field.record, C_VALUE_ITEM)) {
        VECTOR(double) numbers = {0};
        EACH_MEMBER (member, field)
            PUSH_IN(q->arena, numbers, number_in(q, member, A_VALUE));
        return (Scalar){.kind = SCALAR_LIST, .count = (unsigned)numbers.count, .list = numbers.at};
    }
    if (field_kind(field) == F_WORD) {
        Text word = field_payload(field);
        bool yes = text_is(word, "t") || text_is(word, "true"),
             no = text_is(word, "f") || text_is(word, "false");
        return (Scalar){.kind = SCALAR_BOOLEAN, .count = 1, .numbers = {yes || no ? (double)yes : NAN}};
    }
    return (Scalar){.kind = SCALAR_NUMBER,
                    .count = 1,
                    .numbers = {number_in(q, field, A_VALUE)},
                    .text = field_kind(field) == F_DIGITS ? field_payload(field) : NO_TEXT};
}

static void read_measure(Query *q, const Record *record, Item *item) {
    Field field = field_at(q, record, A_VALUE);
    require(q, record, A_VALUE);
    item->value = scalar_in(q, field);
    item->measure = field_type(field);
    if (is(q, record, C_MEASURE))
        item->unit = unit_of(q, follow(q, record, A_UNIT));
    else if (is(q, record, C_VALUE_ITEM) && item->value.kind == SCALAR_NUMBER)
        item->unit = context_unit(q, item->representation->context, item->measure);
}

static void read_point(Query *q, Item *item) {
    item->value.count = (unsigned)coordinates_of(q, item->record, item->value.numbers);
    if (!item->value.count)
        return;
    item->value.kind = SCALAR_POINT;
    item->unit = context_unit(q, item->representation->context, text_of("length_measure"));
}

static void add_listed_qualifiers(Query *q, Item *item, const Record *owner) {
    EACH_MEMBER (member, field_at(q, owner, A_QUALIFIERS)) {
        const Record *qualifier = follow_field(q, member, A_QUALIFIERS);
        if (qualifier)
            PUSH_IN(q->arena, item->qualifiers,
                    (Qualifier){.record = qualifier, .name = A_NAME, .value = A_VALUE});
    }
}

static void read_qualifiers(Query *q, Item *item) {
    static const struct {
        Attribute attribute;
        const char *name;
    } own[] = {{A_LOWER, "lower tolerance"}, {A_UPPER, "upper tolerance"}, {A_DIGITS, "significant digits"}};
    const Record *record = item->record;
    add_listed_qualifiers(q, item, record);
    EACH_LINK (qualification, q->store, record, A_QUALIFIES)
        add_listed_qualifiers(q, item, qualification);
    if (!q->model->arm)
        return;
    if (has(q, record, A_LIMIT_KIND))
        PUSH_IN(q->arena, item->qualifiers,
                (Qualifier){.record = record, .name = A_LIMIT_KIND, .value = A_NONE});
    for (size_t i = 0; i < COUNT(own) && !is(q, record, C_COMPOUND); i++)
        if (has(q, record, own[i].attribute))
            PUSH_IN(
                q->arena, item->qualifiers,
                (Qualifier){
                    .record = record, .fixed_name = own[i].name, .name = A_NONE, .value = own[i].attribute});
}

Item item_of(Query *q, const Representation *representation, const Record *record) {
    Item item = {.representation = representation,
                 .record = record,
                 .name = name_of(q, record, record_type(q->store, record)->known ? A_ITEM_NAME : A_NAME)};
    bool is_value = is(q, record, C_MEASURE) || is(q, record, C_VALUE_ITEM) || is(q, record, C_LITERAL);
    if (is(q, record, C_TEXT_ITEM))
        item.value = text_scalar(text_at(q, record, A_TEXT));
    else if (is(q, record, C_BOUNDED_VALUE) && !is_value)
        read_measure(q, FOLLOW_TO(q, record, A_NOMINAL, "a value", C_MEASURE, C_VALUE_ITEM), &item);
    else if (is(q, record, C_POINT) && !is_value)
        read_point(q, &item);
    else if ((is(q, record, C_DATE) || is(q, record, C_DATE_TIME)) && !is_value)
        item.value = text_scalar(date_of(q, record));
    else if (is_value || has(q, record, A_VALUE))
        read_measure(q, record, &item);
    read_qualifiers(q, &item);
    return item;
}

Text qualifier_name(Query *q, const Qualifier *qualifier) {
    return qualifier->fixed_name ? text_of(qualifier->fixed_name)
                                 : text_at(q, qualifier->record, qualifier->name);
}

Scalar qualifier_value(Query *q, const Qualifier *qualifier) {
    return has(q, qualifier->record, qualifier->value)
               ? scalar_in(q, field_at(q, qualifier->record, qualifier->value))
               : (Scalar){0};
}

bool item_is_limit(Query *q, const Item *item) {
    static const char *const words[] = {"maximum", "minimum", "max", "min", "upper limit", "lower limit"};
    EACH (qualifier, item->qualifiers)
        if (text_is_any(qualifier_name(q, qualifier), words, COUNT(words)))
            return true;
    return text_is_any(item->representation->qualifier, words, COUNT(words));
}

static void add_members(Query *q, Members *members, const Record *record, Attribute attribute,
                        const char *name) {
    EACH_MEMBER (field, field_at(q, record, attribute)) {
        const Record *member = follow_field(q, field, attribute);
        if (member && attribute != A_ITEMS && compounds_is_cut(q->model, record, member))
            COMPLAIN(q, D_CYCLE, record, "contains itself through #%" PRIu64 ", which is left out",
                     member->id);
        else if (member)
            PUSH_IN(q->arena, *members, (Member){.record = member, .default_name = name});
    }
}

Members items_of(Query *q, const Record *representation) {
    Members members = {0};
    add_members(q, &members, representation, A_ITEMS, NULL);
    return members;
}

Members members_of(Query *q, const Record *compound) {
    static const char *const default_names[COUNT(member_attributes)] = {NULL, "lower limit", "upper limit"};
    Members members = {0};
    for (size_t i = 0; i < COUNT(member_attributes); i++)
        add_members(q, &members, compound, member_attributes[i], default_names[i]);
    return members;
}
