#include "documents/definition.h"

#include "documents/assignments.h"
#include "documents/characteristics.h"
#include "documents/files.h"
#include "documents/identity.h"
#include "documents/structure.h"
#include "model/names.h"

json_t *build_definition(Query *q, const Record *definition) {
    query_reset(q);
    json_use_arena(q->arena);
    Identity identity = identity_of(q, definition);
    RecordList lineage = identity.lineage, documented = lineage;
    add_shapes(q, &documented, definition);
    Characteristics all = characteristics_of(q, lineage.at, lineage.count);
    Summary summary = summary_of(q, &all.facts);

    json_t *object = new_typed_object(q, definition);
    put_names(q, object, definition);
    put_text(object, "kind", text_of(kind_name(identity.kind)));
    put_text(object, "title", title_of(q, definition));
    put_identity(q, object, &identity);
    put(object, "summary", build_summary(&summary));
    put_characteristics(q, object, &all);
    put_attachments(q, object, &documented, true);
    put(object, "components", build_components(q, definition));
    put(object, "used_in", build_used_in(q, definition));
    put(object, "relationships", build_relationships(q, &lineage));
    put(object, "assignments", build_assignments(q, lineage.at, lineage.count));
    return object;
}
