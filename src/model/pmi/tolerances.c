#include "model/pmi/tolerances.h"

/* A frame has three compartments. Anything near this many is damage. */
enum { MOST_REFERENCES = 32 };

static void read_modifiers(Query *q, const Record *record, DatumReference *into, const Unit *unit) {
    EACH_MEMBER (member, field_at(q, record, A_MODIFIERS)) {
        const Record *valued = field_kind(member) == F_REF ? follow_field(q, member, A_MODIFIERS) : NULL;
        size_t count = into->modifiers.count;
        add_modifier(q, &into->modifiers,
                     field_kind(member) == F_REF ? text_at(q, valued, A_MODIFIERS)
                                                 : text_in(q, member, A_MODIFIERS));
        if (valued && into->modifiers.count > count)
            PUSH_IN(q->arena, into->values,
                    (ModifierValue){into->modifiers.at[count],
                                    drawn_in(q, follow(q, valued, A_MAGNITUDE), unit).value});
    }
    sort_modifiers(&into->modifiers);
}

static bool has_room(Query *q, const Record *record, const DatumReferences *list) {
    if (list->count == MOST_REFERENCES)
        COMPLAIN(q, D_WRONG_TYPE, record, "has over %d datums; the rest are left out", MOST_REFERENCES);
    return list->count < MOST_REFERENCES;
}

/* The older schemas make a common datum a datum of its own, which relates its members. */
static void add_members(Query *q, const Record *datum, DatumReference *reference) {
    EACH_LINK (relationship, q->store, is(q, datum, C_COMMON_DATUM) ? datum : NULL, A_APPLIES_TO)
        if (is(q, peek(q, relationship, A_OTHER_ASPECT), C_DATUM) && has_room(q, datum, &reference->common))
            PUSH_IN(q->arena, reference->common,
                    (DatumReference){text_at(q, peek(q, relationship, A_OTHER_ASPECT), A_DATUM_ID)});
}

static DatumReference reference_of(Query *q, const Record *record, const Unit *unit, bool nested) {
    DatumReference reference = {.precedence = number_at(q, record, A_PRECEDENCE)};
    if (!record)
        return reference;
    read_modifiers(q, record, &reference, unit);
    require(q, record, A_DATUMS);
    EACH_MEMBER (member, field_at(q, record, A_DATUMS)) {
        const Record *base = follow_field(q, member, A_DATUMS);
        if (is(q, base, C_DATUM)) {
            reference.id = text_at(q, base, A_DATUM_ID);
            add_members(q, base, &reference);
        } else if (is(q, base, C_DATUM_REFERENCE) && !nested) {
            if (!has_room(q, record, &reference.common))
                break;
            DatumReference element = reference_of(q, base, unit, true);
            PUSH_IN(q->arena, reference.common, element);
        } else if (base) {
            store_reject(q->store, member, A_DATUMS, "a datum");
        }
    }
    for (size_t i = 0, named = !text_is_blank(reference.id); !named && i < reference.common.count; i++)
        reference.id = text_join(q->arena, text_join(q->arena, reference.id, text_of(i ? "-" : "")),
                                 text_or(reference.common.at[i].id, text_of("?")));
    return reference;
}

/* A reference that cannot be read keeps its place, as the order of a frame is its meaning. */
static void add_references(Query *q, Tolerance *tolerance, const Record *owner) {
    DatumReferences *list = &tolerance->datums;
    EACH_MEMBER (member, field_at(q, owner, A_DATUMS)) {
        const Record *record = follow_field(q, member, A_DATUMS);
        if (field_kind(member) == F_NONE || !has_room(q, owner, list))
            return;
        if (is(q, record, C_DATUM_SYSTEM) && owner == tolerance->record) {
            add_references(q, tolerance, record);
            continue;
        }
        if (record && !is(q, record, C_DATUM_REFERENCE))
            store_reject(q->store, member, A_DATUMS, "a datum reference");
        DatumReference reference = reference_of(q, is(q, record, C_DATUM_REFERENCE) ? record : NULL,
                                                &tolerance->magnitude.unit, false);
        PUSH_IN(q->arena, *list, reference);
        for (size_t i = list->count - 1; i && list->at[i - 1].precedence > reference.precedence; i--) {
            list->at[i] = list->at[i - 1];
            list->at[i - 1] = reference;
        }
    }
}

/* The part of its type that says what it controls. */
static Text kind_in(Text type) {
    for (size_t start = 0, end = 0; start < type.size; start = ++end) {
        while (end < type.size && type.at[end] != '+')
            end++;
        Text part = {type.at + start, end - start};
        if (text_ends_with(part, " tolerance") && !text_contains(part, "geometric tolerance"))
            return (Text){part.at, part.size - strlen("_tolerance")};
    }
    return NO_TEXT;
}

static void read_zone(Query *q, Tolerance *tolerance) {
    const Record *projected = NULL;
    EACH_LINK (zone, q->store, tolerance->record, A_ZONE_OF) {
        tolerance->zone = text_or(tolerance->zone, text_at(q, follow(q, zone, A_ZONE_FORM), A_NAME));
        EACH_LINK (definition, q->store, zone, A_ZONE_OF)
            projected = projected ? projected : follow(q, definition, A_MAGNITUDE);
    }
    tolerance->projected = drawn_in(q, projected, &tolerance->magnitude.unit);
}

Tolerance tolerance_of(Query *q, const Record *record) {
    Tolerance tolerance = {record, .kind = kind_in(record_type(q->store, record)->name),
                           .magnitude = drawn_of(q, follow(q, record, A_MAGNITUDE)),
                           .on = feature_under(q, record)};
    const Unit *unit = &tolerance.magnitude.unit;
    Text name = text_at(q, record, A_NAME),
         picture = text_is_blank(name) ? picture_name_of(q, record) : NO_TEXT;
    tolerance.name = picture.at ? picture : name;
    if (!tolerance.kind.at) { /* the oldest files say it in the name */
        Texts words = {0};
        add_modifier(q, &words, name);
        tolerance.kind = words.count ? words.at[0] : NO_TEXT;
    }
    DatumReference own = {0};
    read_modifiers(q, record, &own, unit);
    tolerance.modifiers = own.modifiers;
    tolerance.unequal = drawn_in(q, follow(q, record, A_UNEQUAL), unit);
    tolerance.maximum = drawn_in(q, follow(q, record, A_MAXIMUM), unit);
    tolerance.per[0] = drawn_in(q, follow(q, record, A_PER_LENGTH), unit);
    tolerance.per[1] = drawn_in(q, follow(q, record, A_PER_WIDTH), unit);
    if (has(q, record, A_PER_LENGTH))
        tolerance.per_shape = text_or(text_at(q, record, A_PER_SHAPE), text_of("length"));
    EACH_LINK (relationship, q->store, record, A_LOWER_FRAME)
        if (!tolerance.composite_under && text_starts_with(text_at(q, relationship, A_NAME), "composite"))
            tolerance.composite_under = follow(q, relationship, A_UPPER_FRAME);
    read_zone(q, &tolerance);
    add_references(q, &tolerance, record);
    return tolerance;
}
