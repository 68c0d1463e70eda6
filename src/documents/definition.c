/* Puts the document of a definition together. The order of the calls here is the order of its keys. */
#include "documents/definition.h"

#include "documents/assignments.h"
#include "documents/characteristics.h"
#include "documents/files.h"
#include "documents/identity.h"
#include "documents/pmi.h"
#include "documents/relationships.h"
#include "documents/structure.h"
#include "model/display_name.h"
#include "model/graph.h"
#include "model/names.h"
#include "model/properties/raw_material.h"
#include "model/shapes.h"

json_t *build_definition(Query *q, const Record *definition, json_t *geometry) {
    Identity identity = identity_of(q, definition);
    RecordList lineage = identity.lineage;
    Characteristics all = characteristics_of(q, lineage.at, lineage.count);
    Summary summary = full_summary_of(q, &all.facts, definition);
    RecordList documented = records_join(q->arena, &lineage, &all.documented),
               assigned = records_join(q->arena, &lineage, &all.details);
    RecordList shape = shape_representations_of(q, definition);
    assigned = records_join(q->arena, &assigned, &shape);
    RecordList relating = records_join(q->arena, &lineage, &(RecordList){0});
    if (store_has_any(q->store, C_PROPERTY_RELATION))
        add_shapes(q, &relating, definition);
    Text title = title_of(q, definition);

    json_t *object = new_typed_object(q, definition);
    put_names(q, object, definition);
    put_text(object, "kind", text_of(kind_name(identity.kind)));
    put_text(object, "title", title);
    put_text(object, "display_name", display_name_of(q, definition, title));
    put_identity(q, object, &identity);
    put_text(object, "length_unit", length_unit_of(q, definition));
    put(object, "summary", build_summary(&summary));
    if (geometry)
        put(object, "geometry", geometry);
    put_characteristics(q, object, &all);
    json_t *pmi = build_pmi(q, definition);
    if (pmi)
        put(object, "pmi", pmi);
    put_attachments(q, object, &documented, true);
    put(object, "components", build_components(q, definition));
    if (edges_of(q->model, definition).count && body_count_of(q, definition))
        put(object, "has_own_bodies", json_true());
    put_if_any(object, "occurrences", build_occurrences(q, definition));
    put(object, "used_in", build_used_in(q, definition));
    put(object, "relationships", build_relationships(q, &relating));
    put(object, "assignments", build_assignments(q, assigned.at, assigned.count));
    return object;
}
