/* Lists the products and versions that have no definition, and the files, properties and material
 * designations that no query has marked as shown. */
#include "model/unattached.h"

#include "model/checks.h"
#include "model/properties/facts.h"

RecordPairs unattached_products(Query *q) {
    RecordPairs list = {0};
    EACH (product, q->model->products) {
        if (!first_link(q, *product, A_PRODUCT))
            PUSH_IN(q->arena, list, (RecordPair){*product, NULL});
        EACH_LINK (version, q->store, *product, A_PRODUCT)
            if (!first_link(q, version, A_VERSION))
                PUSH_IN(q->arena, list, (RecordPair){*product, version});
    }
    return list;
}

static RecordList not_shown(Query *q, const RecordList *all) {
    RecordList list = {0};
    EACH (record, *all)
        if (!is_shown(q, *record))
            PUSH_IN(q->arena, list, *record);
    return list;
}

RecordList unattached_files(Query *q) {
    return not_shown(q, &q->model->files);
}

RecordList unattached_properties(Query *q) {
    RecordList list = not_shown(q, &q->model->properties);
    check_aspect_cycles(q->model, &list);
    return list;
}

RecordPairs unattached_designations(Query *q) {
    RecordList designations = not_shown(q, &q->model->designations);
    RecordPairs list = {0};
    EACH (designation, designations)
        EACH_MEMBER (member, field_at(q, *designation, A_MATERIAL_OF))
            if (model_peek(q->model, member))
                PUSH_IN(q->arena, list, (RecordPair){*designation, model_peek(q->model, member)});
    return list;
}

static void check_items(Query *q, const Representation *representation, Members members) {
    EACH (member, members) {
        Arena mark = *q->arena;
        Item item = item_of(q, representation, member->record);
        item_si(q, &item);
        if (is(q, item.record, C_COMPOUND))
            check_items(q, representation, members_of(q, item.record));
        arena_release(q->arena, mark);
    }
}

void check_unread_properties(Query *q) {
    RecordList unread = unattached_properties(q);
    EACH (record, unread) {
        Arena mark = *q->arena;
        Property property = property_of(q, *record, ON_DETAIL);
        Representations representations = representations_of(q, &property);
        EACH (representation, representations)
            check_items(q, representation, items_of(q, representation->record));
        arena_release(q->arena, mark);
    }
}
