/* Turns a higher usage or a multi-level designator into the path of usages that it names, checks that the
 * path leads down through the assembly, and reads its placement. */
#include "model/occurrences.h"

#include "base/bounds.h"
#include "model/graph.h"

/* A designator need not name its assembly. The first usage of its path then tells which assembly it is in. */
RecordList occurrences_of(Query *q, const Record *definition) {
    RecordList list = {0};
    EACH_LINK (usage, q->store, definition, A_RELATING) {
        if (is(q, usage, C_HIGHER_USAGE))
            PUSH_IN(q->arena, list, usage);
        EACH_LINK (designator, q->store, usage, A_PATH)
            if (!has(q, designator, A_RELATING) &&
                model_peek(q->model, field_first(field_at(q, designator, A_PATH))) == usage)
                PUSH_IN(q->arena, list, designator);
    }
    records_sort_unique(&list);
    return list;
}

static void add_path(Query *q, RecordList *path, const Record *record, int depth) {
    if (!is(q, record, C_HIGHER_USAGE) || depth == MAX_NESTING) {
        PUSH_IN(q->arena, *path, record);
        return;
    }
    if (has(q, record, A_UPPER_USAGE))
        add_path(q, path, follow(q, record, A_UPPER_USAGE), depth + 1);
    EACH_MEMBER (member, field_at(q, record, A_PATH))
        PUSH_IN(q->arena, *path, follow_field(q, member, A_PATH));
}

static int compare_usages(const void *usage, const void *edge) {
    return compare_records(usage, &((const Edge *)edge)->usage);
}

/* The definition at the end of the path, or null if the path is broken. */
static const Record *walk_path(const Query *q, const Record *definition, const RecordList *path) {
    EACH (usage, *path) {
        Edges edges = is(q, definition, C_DEFINITION) ? edges_of(q->model, definition) : (Edges){0};
        const Edge *edge =
            edges.count ? bsearch(usage, edges.at, edges.count, sizeof *edge, compare_usages) : NULL;
        definition = edge ? edge->child : NULL;
    }
    return definition;
}

Occurrence occurrence_of(Query *q, Parent *parent, const Record *record) {
    Occurrence occurrence = {0};
    add_path(q, &occurrence.path, record, 0);
    uint64_t top = parent->definition->id;
    const Record *child = walk_path(q, parent->definition, &occurrence.path);
    if (!child) {
        COMPLAIN(q, D_BAD_OCCURRENCE, record,
                 "has usages that lead from #%" PRIu64 " to no occurrence; its path is empty", top);
        occurrence.path.count = 0;
    }
    occurrence.placed =
        place_component(q, parent, record, child ? child : peek(q, record, A_RELATED), &occurrence.pose) &&
        pose_is_finite(&occurrence.pose);
    return occurrence;
}
