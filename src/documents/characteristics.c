/* Writes what the properties of a definition, a usage or a file say: the summary, the values by name, the
 * material designations, and then the full property trees. */
#include "documents/characteristics.h"

#include "documents/amounts.h"
#include "documents/assignments.h"
#include "documents/properties.h"
#include "documents/references.h"
#include "json/space.h"

json_t *build_summary(const Summary *summary) {
    json_t *object = json_object();
    put(object, "mass_kg", stated_json(summary->mass));
    put(object, "volume_m3", stated_json(summary->volume));
    put(object, "area_m2", stated_json(summary->area));
    put(object, "centroid_m", isnan(*summary->centroid) ? NULL : computed_list_json(summary->centroid, 3));
    put(object, "bounding_box_m", isnan(*summary->low) ? NULL : box_json(summary->low, summary->high));
    put_text(object, "material", summary->material);
    put(object, "density_kg_m3", stated_json(summary->density));
    return object;
}

typedef struct {
    Deferred deferred;
    const NamedValue *attributes;
} Attributes;

static json_t *build_value(const Deferred *whole, size_t index, Text *key) {
    const NamedValue *attribute = &((const Attributes *)whole)->attributes[index];
    *key = attribute->name;
    return build_scalar(&attribute->value);
}

static json_t *build_unit(const Deferred *whole, size_t index, Text *key) {
    const NamedValue *attribute = &((const Attributes *)whole)->attributes[index];
    *key = attribute->name;
    return text_is_blank(attribute->unit) ? NULL : text_json(attribute->unit);
}

static json_t *build_attributes(const Characteristics *all, MemberBuilder *build) {
    if (!all->attributes.count)
        return empty_json(true);
    Attributes *object = deferred_new(sizeof *object, true, all->attributes.count, build);
    object->attributes = all->attributes.at;
    return object->deferred.json;
}

json_t *new_designation(Query *q, const Record *designation, const Record *subject) {
    json_t *object = new_object(designation);
    put_text(object, "name", text_at(q, designation, A_NAME));
    put(object, "on", build_subject(q, subject));
    Attachments documents = attachments_of(q, &designation, 1);
    put_if_any(object, "documents", LIST_OF(q, documents, build_reference_to_document, NULL));
    put_if_any(object, "assignments", build_assignments(q, &designation, 1));
    return object;
}

static json_t *build_designation(Query *q, const void *member, void *context) {
    (void)context;
    const Fact *fact = member;
    return new_designation(q, fact->record, fact->subject);
}

void put_characteristics(Query *q, json_t *object, const Characteristics *all) {
    Facts designations = designations_in(q, &all->facts);
    put(object, "attributes", build_attributes(all, build_value));
    put(object, "attribute_units", build_attributes(all, build_unit));
    put_if_any(object, "material_designations", LIST_OF(q, designations, build_designation, NULL));
    put(object, "properties", build_properties(q, &all->properties));
}

void put_own_characteristics(Query *q, json_t *object, const Record *const *records, size_t count) {
    Characteristics all = characteristics_of(q, records, count);
    RecordList assigned =
        records_join(q->arena, &(RecordList){.at = (const Record **)records, .count = count}, &all.details);
    put_characteristics(q, object, &all);
    put(object, "assignments", build_assignments(q, assigned.at, assigned.count));
}
