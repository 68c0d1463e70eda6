/* Finds the owner of each PMI record once, when the model is loaded. A dimension, tolerance, datum or note
 * leads up through aspects and shapes to its definition. A picture or a view is traced through what it shows
 * or the draughting model that holds it, and failing that goes to the first root. */
#include "model/pmi/owners.h"

#include "base/bounds.h"
#include "model/graph.h"
#include "model/shapes.h"

bool pmi_may_be_in(const Store *store) {
    return store_has_any(store, C_SIZE) || store_has_any(store, C_DISTANCE) ||
           store_has_any(store, C_TOLERANCE) || store_has_any(store, C_DATUM);
}

static bool is_note(Query *q, const Record *record) {
    if (!is(q, record, C_PROPERTY) || is(q, record, C_SHAPE))
        return false;
    Field name = field_at(q, record, A_PROPERTY_NAME); /* the size of the name rules out most, unread */
    return field_kind(name) == F_STRING &&
           field_string_size(name) - strlen("semantic text") <= strlen("\r\n") &&
           text_is(text_in(q, name, A_PROPERTY_NAME), "semantic text");
}

static PmiKind kind_of(Query *q, const Record *record) {
    return is(q, record, C_SIZE) || is(q, record, C_DISTANCE)          ? PMI_DIMENSION
           : is(q, record, C_TOLERANCE)                                ? PMI_TOLERANCE
           : is(q, record, C_DATUM) && !is(q, record, C_COMMON_DATUM)  ? PMI_DATUM
           : is(q, record, C_CAMERA)                                   ? PMI_VIEW
           : is(q, record, C_PICTURE) && !is(q, record, C_PICTURE_AID) ? PMI_PICTURE
           : is_note(q, record)                                        ? PMI_NOTE
                                                                       : PMI_KINDS;
}

/* Whether the kind has a meaning that a program can read, and is not just something to look at. */
static bool is_semantic(PmiKind kind) {
    return kind == PMI_DIMENSION || kind == PMI_TOLERANCE || kind == PMI_DATUM || kind == PMI_NOTE;
}

static const Record *whole_of(const Query *q, const Record *record) {
    const Record *whole = model_whole_of(q->model, record);
    if (whole && whole != record)
        return whole;
    return is(q, record, C_RELATIONSHIP) ? peek(q, record, A_RELATING) : NULL;
}

static const Record *definition_above(const Query *q, const Record *record) {
    for (int depth = 0; record && !is(q, record, C_DEFINITION); depth++)
        record = depth < MAX_NESTING ? whole_of(q, record) : NULL;
    return record;
}

static bool stands_for_an_item(Query *q, const Record *record) {
    EACH_LINK (property, q->store, record, A_PROPERTY_OF)
        if (is(q, record, C_ASPECT) && is_note(q, property))
            return true;
    return is_semantic(kind_of(q, record)) || is(q, record, C_DATUM_FEATURE) || is(q, record, C_DATUM_TARGET);
}

static bool is_tied(Query *q, const Record *picture) {
    EACH_LINK (link, q->store, picture, A_IDENTIFIED)
        if (stands_for_an_item(q, peek(q, link, A_USAGE_OF)))
            return true;
    return false;
}

/* Whether the picture stands for no semantic item. A callout and its contents count as one picture. */
static bool is_only_a_picture(Query *q, const Record *picture) {
    EACH_LINK (container, q->store, picture, A_CONTENTS)
        if (!is(q, container, C_PICTURE_AID))
            return false;
    EACH_MEMBER (member, field_at(q, picture, A_CONTENTS))
        if (is_tied(q, model_peek(q->model, member)))
            return false;
    return !is_tied(q, picture);
}

/* The definition that a draughting model draws. The model is related to a shape, or to another model that is.
 * Only the first few relationships are tried. */
static const Record *definition_drawn(Query *q, const Record *model, int depth) {
    static const Attribute ends[] = {A_REP_1, A_REP_2};
    const Record *owner = shape_owner_of(q, model, NULL);
    int tries = 0;
    for (size_t near = 0; near < COUNT(ends) && depth < 2; near++)
        EACH_LINK (relation, q->store, model, ends[near])
            if (owner || tries++ > 8 ||
                (owner = definition_drawn(q, peek(q, relation, ends[1 - near]), depth + 1)))
                return owner;
    return owner;
}

static const Record *definition_shown(Query *q, const Record *item, const Record *fallback) {
    const Record *plane = first_link(q, item, A_CONTENTS);
    const Record *owner = definition_above(q, peek(q, first_link(q, item, A_IDENTIFIED), A_USAGE_OF));
    owner = owner ? owner : definition_drawn(q, first_link(q, plane ? plane : item, A_ITEMS), 0);
    return owner ? owner : fallback;
}

static const Record *first_root(const Query *q) {
    const Model *model = q->model;
    for (size_t i = 0; i < model->definitions.count; i++)
        if (!users_at(model, i).count && first_link(q, model->definitions.at[i], A_PROPERTY_OF))
            return model->definitions.at[i];
    return NULL;
}

static void add_record(Query *q, RecordPairs *pairs, const Record *record, const Record *root) {
    query_reset(q);
    PmiKind kind = kind_of(q, record);
    if (kind == PMI_KINDS || (kind == PMI_PICTURE && !is_only_a_picture(q, record)))
        return;
    const Record *owner = is_semantic(kind) ? definition_above(q, record) : definition_shown(q, record, root);
    if (owner)
        PUSH(*pairs, (RecordPair){owner, record});
    else if (is_semantic(kind) && kind != PMI_NOTE)
        COMPLAIN(q, D_MISSING_VALUE, record, "(%.*s) is on no definition's shape, and is left out",
                 SHOW(record_type(q->store, record)->name));
}

void pmi_find_owners(Model *model) {
    const Store *store = &model->store;

    Query q;
    query_init(&q, model);
    const Record *root = first_root(&q);
    if (pmi_may_be_in(store) || store_has_any(store, C_PICTURE))
        EACH (record, store->records)
            add_record(&q, &model->pmi, record, root);
    else /* there can only be notes */
        EACH (property, model->properties)
            add_record(&q, &model->pmi, *property, root);
    SORT(model->pmi, compare_pairs);
    query_free(&q);
}

bool pmi_records_of(Query *q, const Record *definition, RecordList lists[PMI_KINDS]) {
    const RecordPairs *all = &q->model->pmi;
    bool any = false;
    memset(lists, 0, PMI_KINDS * sizeof *lists);
    for (const RecordPair *pair = pairs_find(all, definition);
         pair && pair < all->at + all->count && pair->first == definition; pair++) {
        PmiKind kind = kind_of(q, pair->second);
        PUSH_IN(q->arena, lists[kind == PMI_KINDS ? PMI_PICTURE : kind], pair->second);
        any |= kind != PMI_VIEW;
    }
    return any;
}
