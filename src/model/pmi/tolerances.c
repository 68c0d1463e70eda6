/* Reads a geometric tolerance as a drawing's feature control frame shows it: its kind, magnitude, zone,
 * modifiers and datums in order. The older schemas and AP242 state datums differently, and both give the same
 * result. */
#include "model/pmi/tolerances.h"

/* A frame has room for three datums. A list anywhere near this long is damaged. */
enum { MAX_DATUM_REFERENCES = 32 };

static void read_modifiers(Query *q, const Record *record, DatumReference *into, const Unit *unit) {
    EACH_MEMBER (member, field_at(q, record, A_MODIFIERS)) {
        const Record *valued = field_kind(member) == F_REF ? follow_field(q, member, A_MODIFIERS) : NULL;
        size_t count = into->modifiers.count;
        add_modifier(q, &into->modifiers,
                     field_kind(member) == F_REF ? text_at(q, valued, A_MODIFIERS)
                                                 : text_in(q, member, A_MODIFIERS));
        if (valued && into->modifiers.count > count)
            PUSH_IN(q->arena, into->values,
                    (ModifierValue){.modifier = into->modifiers.at[count],
                                    .drawn = pmi_value_in(q, follow(q, valued, A_MAGNITUDE), unit)});
    }
    texts_sort_unique(&into->modifiers);
}

static bool has_room(Query *q, const Record *record, const DatumReferences *list) {
    if (list->count == MAX_DATUM_REFERENCES)
        COMPLAIN(q, D_WRONG_TYPE, record, "has over %d datums; the rest are left out", MAX_DATUM_REFERENCES);
    return list->count < MAX_DATUM_REFERENCES;
}

/* The older schemas make a common datum a datum of its own, which relates its members. */
static void add_members(Query *q, const Record *datum, DatumReference *reference) {
    EACH_LINK (relationship, q->store, is(q, datum, C_COMMON_DATUM) ? datum : NULL, A_APPLIES_TO)
        if (is(q, peek(q, relationship, A_OTHER_ASPECT), C_DATUM) && has_room(q, datum, &reference->common))
            PUSH_IN(q->arena, reference->common,
                    (DatumReference){.id = text_at(q, peek(q, relationship, A_OTHER_ASPECT), A_DATUM_ID)});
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
static void add_references(Query *q, DatumReferences *list, const Record *owner, const Unit *unit) {
    EACH_MEMBER (member, field_at(q, owner, A_DATUMS)) {
        const Record *record = follow_field(q, member, A_DATUMS);
        if (field_kind(member) == F_NONE || !has_room(q, owner, list))
            return;
        if (is(q, record, C_DATUM_SYSTEM) && !is(q, owner, C_DATUM_SYSTEM)) {
            add_references(q, list, record, unit);
            continue;
        }
        if (record && !is(q, record, C_DATUM_REFERENCE))
            store_reject(q->store, member, A_DATUMS, "a datum reference");
        DatumReference reference =
            reference_of(q, is(q, record, C_DATUM_REFERENCE) ? record : NULL, unit, false);
        PUSH_IN(q->arena, *list, reference);
        for (size_t i = list->count - 1; i && list->at[i - 1].precedence > reference.precedence; i--) {
            list->at[i] = list->at[i - 1];
            list->at[i - 1] = reference;
        }
    }
}

/* The part of a tolerance's entity name that says what it controls, such as "position". */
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

/* The zone of a pattern may repeat a measure for each feature. */
static void take_measure(Query *q, const Record **taken, const Record *definition, Attribute attribute) {
    const Record *measure = follow(q, definition, attribute);
    if (*taken && measure) {
        PmiValue first = pmi_value_of(q, *taken);
        if (fabs(pmi_value_in(q, measure, &first.unit).value - first.value) > 1e-9 * fabs(first.value))
            COMPLAIN(q, D_CONFLICTING_VALUES, measure,
                     "differs from #%" PRIu64 " of the same tolerance zone, which is shown", (*taken)->id);
    }
    *taken = *taken ? *taken : measure;
}

/* Several records may each say something of the zone. */
static Zone zone_of(Query *q, const Record *tolerance, const Unit *unit) {
    Zone zone = {0};
    const Record *projected = NULL, *offset = NULL, *angle = NULL, *datums = NULL;
    EACH_LINK (record, q->store, tolerance, A_ZONE_OF) {
        zone.form = text_or(zone.form, text_at(q, follow(q, record, A_ZONE_FORM), A_NAME));
        zone.direction = text_or(zone.direction, text_at(q, record, A_ZONE_DIRECTION));
        zone.orientation = text_or(zone.orientation, text_at(q, record, A_ZONE_ORIENTATION));
        take_measure(q, &angle, record, A_ZONE_ANGLE);
        datums = datums ? datums : follow(q, record, A_ZONE_DATUMS);
        EACH_LINK (definition, q->store, record, A_ZONE_OF) {
            take_measure(q, &projected, definition, A_MAGNITUDE);
            take_measure(q, &offset, definition, A_ZONE_OFFSET);
            take_measure(q, &angle, follow(q, definition, A_RUNOUT), A_ZONE_ANGLE);
            zone.is_non_uniform |= is(q, definition, C_NON_UNIFORM_ZONE);
        }
    }
    zone.projected = pmi_value_in(q, projected, unit);
    zone.offset = pmi_value_in(q, offset, unit);
    zone.angle = pmi_value_of(q, angle);
    add_references(q, &zone.datums, datums, unit);
    return zone;
}

static PmiValue length_or_angle(Query *q, const Record *measure, const Unit *length_unit) {
    PmiValue drawn = pmi_value_of(q, measure);
    return unit_is_angle(&drawn.unit) ? drawn : pmi_value_in(q, measure, length_unit);
}

static void read_per(Query *q, Tolerance *tolerance) {
    const Record *record = tolerance->record;
    tolerance->per[0] = length_or_angle(q, follow(q, record, A_PER_LENGTH), &tolerance->magnitude.unit);
    tolerance->per[1] = length_or_angle(q, follow(q, record, A_PER_WIDTH), &tolerance->magnitude.unit);
    if (has(q, record, A_PER_LENGTH))
        tolerance->per_shape = text_or(text_at(q, record, A_PER_SHAPE),
                                       text_of(unit_is_angle(&tolerance->per[0].unit) ? "angle" : "length"));
}

static Texts modifiers_of(Query *q, const Tolerance *tolerance) {
    DatumReference all = {0};
    add_qualifier_words(q, &all.modifiers, &tolerance->magnitude);
    EACH_LINK (classification, q->store, tolerance->record, A_MODIFIER_OF)
        add_modifier(q, &all.modifiers, text_at(q, classification, A_MODIFIERS));
    read_modifiers(q, tolerance->record, &all, &tolerance->magnitude.unit);
    return all.modifiers;
}

Tolerance tolerance_of(Query *q, const Record *record) {
    Tolerance tolerance = {.record = record,
                           .kind = kind_in(record_type(q->store, record)->name),
                           .magnitude = pmi_value_of(q, follow(q, record, A_MAGNITUDE)),
                           .on = feature_under(q, record)};
    const Unit *unit = &tolerance.magnitude.unit;
    Text name = text_at(q, record, A_NAME),
         picture = text_is_blank(name) ? picture_name_of(q, record) : NO_TEXT;
    tolerance.name = picture.at ? picture : name;
    if (!tolerance.kind.at) { /* the oldest files give the kind in the name */
        Texts words = {0};
        add_modifier(q, &words, name);
        tolerance.kind = words.count ? words.at[0] : NO_TEXT;
    }
    tolerance.modifiers = modifiers_of(q, &tolerance);
    tolerance.unequal = pmi_value_in(q, follow(q, record, A_UNEQUAL), unit);
    tolerance.maximum = pmi_value_in(q, follow(q, record, A_MAXIMUM), unit);
    read_per(q, &tolerance);
    EACH_LINK (relationship, q->store, record, A_LOWER_FRAME)
        if (!tolerance.composite_under && text_starts_with(text_at(q, relationship, A_NAME), "composite"))
            tolerance.composite_under = follow(q, relationship, A_UPPER_FRAME);
    tolerance.zone = zone_of(q, record, unit);
    add_references(q, &tolerance.datums, record, unit);
    if (!has(q, record, A_MAGNITUDE) && !tolerance.zone.is_non_uniform)
        COMPLAIN(q, D_MISSING_VALUE, record, "%s", "is a tolerance with no value, so a ? stands in its text");
    return tolerance;
}
