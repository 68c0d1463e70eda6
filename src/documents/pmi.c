/* Builds the product and manufacturing information (PMI) of a definition: its dimensions, tolerances, datums
 * and notes, each with the faces that it applies to. */
#include "documents/pmi.h"

#include "model/pmi/checks.h"
#include "model/pmi/datums.h"
#include "model/pmi/symbols.h"
#include "json/space.h"

static json_t *build_feature(const Feature *feature) {
    if (!feature->record)
        return NULL;
    json_t *object = new_object(feature->record);
    put(object, "faces", build_refs(&feature->faces));
    put(object, "other", build_refs(&feature->other));
    if (feature->count)
        put(object, "count", ref_json(feature->count));
    put_if_text(object, "extent", text_of(feature->extent));
    return object;
}

typedef struct {
    const char *key;
    double value;
} Number;

static void put_if_number(json_t *object, const char *key, double value) {
    if (!isnan(value))
        put(object, key, stated_json(value));
}

/* Adds `unit` and `si`. In `si`, a missing number is null if `always` is set, and is otherwise left out. */
static void put_unit(json_t *object, const Unit *unit, const Number *numbers, size_t count, bool always) {
    (always ? put_text : put_if_text)(object, "unit", unit->name);
    if (!(unit->scale.factor > 0))
        return;
    json_t *si = json_object();
    for (size_t i = 0; i < count; i++)
        if (always || !isnan(numbers[i].value))
            put(si, numbers[i].key, computed_json(scale_apply(&unit->scale, numbers[i].value)));
    put_text(si, "unit", unit->si_name);
    put(object, "si", si);
}

static json_t *build_dimension(Query *q, const void *member, void *context) {
    (void)context;
    Dimension dimension = dimension_of(q, record_in(member));
    const Number numbers[] = {{"value", dimension.nominal.value},
                              {"lower_limit", dimension.lower_limit.value},
                              {"upper_limit", dimension.upper_limit.value},
                              {"lower_deviation", dimension.lower_deviation.value},
                              {"upper_deviation", dimension.upper_deviation.value}};
    json_t *object = new_typed_object(q, dimension.record);
    put_text(object, "kind", dimension.kind);
    put_text(object, "name", dimension.name);
    for (size_t i = 0; i < COUNT(numbers); i++)
        put(object, numbers[i].key, stated_json(numbers[i].value));
    put_unit(object, &dimension.nominal.unit, numbers, 3, true);
    put_if_text(object, "fit", dimension.fit);
    put_if_number(object, "decimals",
                  dimension.nominal.decimals < 0 ? NAN : (double)dimension.nominal.decimals);
    put(object, "modifiers", texts_json(&dimension.modifiers));
    put(object, "on", build_feature(&dimension.on));
    if (is(q, dimension.record, C_DISTANCE))
        put(object, "to", build_feature(&dimension.to));
    if (dimension.path.record)
        put(object, "path", build_feature(&dimension.path));
    put_if_text(object, "angle_selection", dimension.angle_selection);
    put_text(object, "text", dimension_text(q, &dimension));
    return object;
}

static json_t *build_reference(Query *q, const void *member, void *context) {
    const DatumReference *reference = member;
    json_t *object = json_object(), *values = json_object();
    put_text(object, "id", reference->id);
    put(object, "modifiers", texts_json(&reference->modifiers));
    put_if_any(object, "common", LIST_OF(q, reference->common, build_reference, context));
    EACH (value, reference->values)
        if (!json_object_getn(values, value->modifier.at, value->modifier.size))
            json_object_setn_new_nocheck(values, value->modifier.at, value->modifier.size,
                                         stated_json(value->drawn.value));
    if (reference->values.count)
        put(object, "values", values);
    return object;
}

static void put_zone(Query *q, json_t *object, const Zone *zone) {
    put_if_text(object, "zone", zone->form);
    put_if_any(object, "zone_datums", LIST_OF(q, zone->datums, build_reference, NULL));
    put_if_text(object, "zone_direction", zone->direction);
    put_if_text(object, "zone_orientation", zone->orientation);
    if (!isnan(zone->angle.value)) {
        json_t *angle = json_object();
        put(angle, "value", stated_json(zone->angle.value));
        put_unit(angle, &zone->angle.unit, &(Number){"value", zone->angle.value}, 1, true);
        put(object, "zone_angle", angle);
    }
    if (zone->is_non_uniform)
        put(object, "non_uniform", json_true());
    put_if_number(object, "projected", zone->projected.value);
    put_if_number(object, "projected_offset", zone->offset.value);
}

static json_t *build_per(const Tolerance *tolerance) {
    json_t *object = json_object(), *sizes = json_array(), *units = json_array();
    bool has_angle = false;
    for (size_t i = 0; i < (isnan(tolerance->per[1].value) ? 1 : 2); i++) {
        append(sizes, stated_json(tolerance->per[i].value));
        append(units, text_json(tolerance->per[i].unit.name));
        has_angle |= unit_is_angle(&tolerance->per[i].unit);
    }
    put_text(object, "shape", tolerance->per_shape);
    put(object, "size", sizes);
    if (has_angle)
        put(object, "units", units);
    return object;
}

static json_t *build_tolerance(Query *q, const void *member, void *context) {
    Tolerance tolerance = tolerance_of(q, record_in(member));
    json_t *object = new_typed_object(q, tolerance.record);
    put_text(object, "kind", tolerance.kind);
    put_text(object, "name", tolerance.name);
    put_text(object, "description", text_at(q, tolerance.record, A_DESCRIPTION));
    put(object, "value", stated_json(tolerance.magnitude.value));
    put_unit(object, &tolerance.magnitude.unit, &(Number){"value", tolerance.magnitude.value}, 1, true);
    put(object, "modifiers", texts_json(&tolerance.modifiers));
    put(object, "datums", LIST_OF(q, tolerance.datums, build_reference, context));
    put_zone(q, object, &tolerance.zone);
    put_if_number(object, "unequal", tolerance.unequal.value);
    put_if_number(object, "maximum", tolerance.maximum.value);
    if (tolerance.per_shape.at)
        put(object, "per", build_per(&tolerance));
    if (tolerance.composite_under)
        put(object, "composite_under", ref_json(tolerance.composite_under->id));
    put(object, "on", build_feature(&tolerance.on));
    put_text(object, "text", tolerance_text(q, &tolerance));
    return object;
}

static json_t *build_datum_feature(Query *q, const void *member, void *context) {
    (void)context;
    Feature feature = feature_of(q, record_in(member));
    return build_feature(&feature);
}

static json_t *build_target(Query *q, const void *member, void *datum) {
    Target target = target_of(q, datum, record_in(member));
    const Number sizes[] = {
        {"diameter", target.diameter}, {"length", target.length}, {"width", target.width}};
    json_t *object = new_typed_object(q, record_in(member));
    put_text(object, "id", target.id);
    put_text(object, "shape", target.shape);
    for (size_t i = 0; i < COUNT(sizes); i++)
        put_if_number(object, sizes[i].key, sizes[i].value);
    put_unit(object, &target.unit, sizes, COUNT(sizes), false);
    put(object, "placement", pose_json(target.placed ? &target.pose : NULL));
    put(object, "on", build_feature(&target.on));
    return object;
}

static json_t *build_datum(Query *q, const void *member, void *context) {
    const Record *datum = record_in(member);
    RecordList features = datum_sources(q, datum, C_DATUM_FEATURE),
               targets = datum_sources(q, datum, C_DATUM_TARGET);
    json_t *object = new_typed_object(q, datum);
    put_text(object, "id", text_at(q, datum, A_DATUM_ID));
    put(object, "features", LIST_OF(q, features, build_datum_feature, context));
    put(object, "targets", LIST_OF(q, targets, build_target, (void *)datum));
    return object;
}

static json_t *build_note(Query *q, const void *member, void *context) {
    (void)context;
    Texts lines = note_lines(q, record_in(member));
    Feature on = feature_under(q, record_in(member));
    json_t *object = new_object(record_in(member));
    put(object, "lines", texts_json(&lines));
    put(object, "on", build_feature(&on));
    return object;
}

/* A view's name may be that of the draughting model which holds its camera. */
static json_t *build_named(Query *q, const void *member, void *context) {
    (void)context;
    const Record *record = record_in(member);
    Text name = text_at(q, record, A_ITEM_NAME),
         other = is(q, record, C_CAMERA) ? text_at(q, first_link(q, record, A_ITEMS), A_NAME) : NO_TEXT;
    json_t *object = new_object(record);
    put_text(object, "name", text_is_blank(name) && other.at ? other : name);
    return object;
}

json_t *build_pmi(Query *q, const Record *definition) {
    RecordList lists[PMI_KINDS];
    if (!q->model->pmi.count || !pmi_records_of(q, definition, lists))
        return NULL;
    Texts standards = standards_of(q, definition);
    check_pmi_units(q, lists);
    json_t *object = json_object();
    put(object, "dimensions", LIST_OF(q, lists[PMI_DIMENSION], build_dimension, NULL));
    put(object, "tolerances", LIST_OF(q, lists[PMI_TOLERANCE], build_tolerance, NULL));
    put(object, "datums", LIST_OF(q, lists[PMI_DATUM], build_datum, NULL));
    put(object, "notes", LIST_OF(q, lists[PMI_NOTE], build_note, NULL));
    put(object, "standards", texts_json(&standards));
    put(object, "views", LIST_OF(q, lists[PMI_VIEW], build_named, NULL));
    put(object, "graphic_only", LIST_OF(q, lists[PMI_PICTURE], build_named, NULL));
    return object;
}
