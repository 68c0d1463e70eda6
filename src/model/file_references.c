/* Goes through the definitions, and lists the STEP files among the documents that are assigned to each. */
#include "model/file_references.h"

#include "base/path.h"
#include "model/files.h"
#include "model/graph.h"
#include "model/identity.h"
#include "model/shapes.h"

void file_references_visit(Query *q, void (*visit)(void *context, const FileReference *reference),
                           void *context) {
    for (size_t i = 0; i < q->model->definitions.count; i++) {
        query_reset(q);
        const Record *definition = q->model->definitions.at[i];
        RecordList lineage = lineage_of(q, definition);
        StepReferences references = step_references_of(q, &lineage);
        EACH (reference, references)
            visit(context, &(FileReference){.definition = i,
                                            .is_component = first_link(q, definition, A_RELATED),
                                            .place = record_place(q->store, reference->file),
                                            .paths = reference->paths});
    }
}

void warn_of_unfollowed_files(Query *q) {
    size_t count = 0;
    const Record *first = NULL;
    Text path = NO_TEXT;
    for (size_t i = 0; q->model->files.count && i < q->model->definitions.count; i++) {
        query_reset(q);
        const Record *definition = q->model->definitions.at[i];
        Identity identity = identity_of(q, definition);
        if (!kind_is_part_or_assembly(identity.kind) || edges_of(q->model, definition).count)
            continue;
        StepReferences references = step_references_of(q, &identity.lineage);
        if (references.count && !body_count_of(q, definition) && !count++) {
            first = references.at->file;
            path = text_copy(&q->memory, path_leaf(references.at->paths.at[0]));
        }
    }
    if (first)
        report_add(q->store->report, D_EXTERNAL_REFERENCE, record_place(q->store, first),
                   "%zu part%s in other STEP files, such as '%.*s', which may hold more components; --follow "
                   "reads them",
                   count, count == 1 ? " is" : "s are", SHOW(path));
}
