/* A definition's shape is often spread over several representations, joined by relationships. This collects
 * them, and keeps an index from each representation to the definitions that own it, so that the search stops
 * at another part. */
#include "model/shapes.h"

#include "model/units/units.h"

void add_shapes(Query *q, RecordList *list, const Record *record) {
    if (is(q, record, C_SHAPE))
        PUSH_IN(q->arena, *list, record);
    EACH_LINK (shape, q->store, record, A_PROPERTY_OF)
        if (is(q, shape, C_SHAPE))
            PUSH_IN(q->arena, *list, shape);
}

RecordList shape_representations_of(Query *q, const Record *record) {
    RecordList shapes = {0}, list = {0};
    add_shapes(q, &shapes, record);
    EACH (shape, shapes) {
        EACH_LINK (link, q->store, *shape, A_REPRESENTS) {
            const Record *representation = peek(q, link, A_REPRESENTATION);
            if (representation && !model_is_property(q->model, link))
                PUSH_IN(q->arena, list, representation);
        }
    }
    records_sort_unique(&list);
    return list;
}

/* An entry of Model.shape_owners. With no definition, the lowest entry that the representation could have. */
static uint64_t ownership(const Store *store, const Record *representation, const Record *definition) {
    return (uint64_t)record_index(store, representation) << 32 |
           (definition ? record_index(store, definition) : 0);
}

void shapes_find_owners(Model *model) {
    Query q;
    query_init(&q, model);
    EACH (definition, model->definitions) {
        query_reset(&q);
        RecordList representations = shape_representations_of(&q, *definition);
        EACH (representation, representations)
            PUSH(model->shape_owners, ownership(q.store, *representation, *definition));
    }
    ids_sort_unique(&model->shape_owners);
    query_free(&q);
}

const Record *shape_owner_of(const Query *q, const Record *representation, const Record *preferred) {
    const Ids *owners = &q->model->shape_owners;
    if (!representation)
        return NULL;
    uint64_t lowest = ownership(q->store, representation, NULL);
    size_t first = ids_search(owners, lowest);
    if (first == owners->count || owners->at[first] >> 32 != lowest >> 32)
        return NULL;
    const Record *earliest = &q->store->records.at[(uint32_t)owners->at[first]];
    return preferred && preferred != earliest &&
                   ids_contain(owners, ownership(q->store, representation, preferred))
               ? preferred
               : earliest;
}

static void add_related(Query *q, RecordList *list, const Record *definition, const Record *from,
                        Attribute near, Attribute far) {
    EACH_LINK (relation, q->store, from, near) {
        if (has(q, relation, A_TRANSFORMATION) || first_link(q, relation, A_SHAPE_RELATION) ||
            !is(q, relation, C_SHAPE_RELATION))
            continue;
        const Record *other = peek(q, relation, far), *owner = shape_owner_of(q, other, definition);
        if (is(q, other, C_SHAPE_REPRESENTATION) && !is(q, other, C_DRAUGHTING) &&
            (!owner || owner == definition) && !bits_set(q->marks, record_index(q->store, other)))
            PUSH_IN(q->arena, *list, other);
    }
}

RecordList whole_shape_of(Query *q, const Record *definition) {
    return with_related(q, definition, shape_representations_of(q, definition));
}

RecordList with_related(Query *q, const Record *definition, RecordList list) {
    EACH (representation, list)
        bits_set(q->marks, record_index(q->store, *representation));
    for (size_t i = 0; i < list.count; i++) {
        add_related(q, &list, definition, list.at[i], A_REP_1, A_REP_2);
        add_related(q, &list, definition, list.at[i], A_REP_2, A_REP_1);
    }
    EACH (representation, list)
        bits_clear(q->marks, record_index(q->store, *representation));
    records_sort_unique(&list);
    return list;
}

void add_free_transformations(Query *q, RecordList *list, const Record *from, Attribute near) {
    EACH_LINK (relation, q->store, from, near)
        if (has(q, relation, A_TRANSFORMATION) && !first_link(q, relation, A_SHAPE_RELATION))
            PUSH_IN(q->arena, *list, relation);
}

static bool is_related_to_a_definition(Query *q, const Record *representation, Attribute near,
                                       Attribute far) {
    EACH_LINK (relation, q->store, representation, near)
        if (!has(q, relation, A_TRANSFORMATION) && shape_owner_of(q, peek(q, relation, far), NULL))
            return true;
    return false;
}

RecordList unowned_shape_at(Query *q, const Record *relation, Attribute far) {
    const Record *other = peek(q, relation, far);
    RecordList list = {0};
    if (!is(q, other, C_SHAPE_REPRESENTATION) || is(q, other, C_DRAUGHTING) || shape_owner_of(q, other, NULL))
        return list;
    PUSH_IN(q->arena, list, other);
    list = with_related(q, NULL, list);
    EACH (representation, list)
        if (is_related_to_a_definition(q, *representation, A_REP_1, A_REP_2) ||
            is_related_to_a_definition(q, *representation, A_REP_2, A_REP_1))
            return (RecordList){0};
    return list;
}

size_t body_count_of(Query *q, const Record *definition) {
    RecordList representations = whole_shape_of(q, definition), exact = {0}, meshes = {0};
    EACH (representation, representations) {
        EACH_MEMBER (member, field_at(q, *representation, A_ITEMS)) {
            const Record *item = model_peek(q->model, member);
            if (is(q, item, C_SOLID) || is(q, item, C_SHEET))
                PUSH_IN(q->arena, exact, item);
            else if (is(q, item, C_MESH_SOLID))
                PUSH_IN(q->arena, meshes, item);
        }
    }
    records_sort_unique(&exact);
    return MAX(exact.count, meshes.count); /* a mesh often repeats a solid */
}

bool has_any_body(Query *q, const Record *definition) {
    RecordList representations = whole_shape_of(q, definition);
    EACH (representation, representations) {
        EACH_MEMBER (member, field_at(q, *representation, A_ITEMS)) {
            const Record *item = model_peek(q->model, member);
            if (item && !is(q, item, C_AXES) && !model_is_component(q->model, item))
                return true;
        }
    }
    return false;
}

/* Exporters spell the usual units in many ways. */
static Text usual_name(const Unit *unit) {
    static const struct {
        const char *name;
        double metres;
    } usual[] = {{"mm", 0.001}, {"inch", 0.0254}, {"m", 1}, {"cm", 0.01}, {"foot", 0.3048}};
    for (size_t i = 0; i < COUNT(usual); i++)
        if (fabs((double)unit->scale.factor / usual[i].metres - 1) < 1e-6)
            return text_of(usual[i].name);
    return unit->name;
}

Text length_unit_of(Query *q, const Record *definition) {
    RecordList representations = shape_representations_of(q, definition);
    EACH (representation, representations) {
        Unit unit = context_unit(q, peek(q, *representation, A_ITEM_CONTEXT), text_of("length_measure"));
        if (unit.name.at)
            return usual_name(&unit);
    }
    return NO_TEXT;
}
