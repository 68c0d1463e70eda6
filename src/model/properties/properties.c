/* Finds the properties of a thing by walking links backwards, breadth first, through its shapes, aspects and
 * dimensions. Each record is visited once, so cycles do no harm. */
#include "model/properties/properties.h"

#include "model/names.h"

static void add_subject(Query *q, Subjects *subjects, Subject subject) {
    if (!bits_set(q->marks, record_index(q->store, subject.record)))
        PUSH_IN(q->arena, *subjects, subject);
}

/* A shape stands for what it is the shape of. In AP210 an aspect may be a definition, and then has a
 * document of its own. */
static void add_parts(Query *q, Subjects *subjects, Subject whole) {
    EACH_LINK (part, q->store, whole.record, A_PROPERTY_OF)
        if (!is(q, part, C_DEFINITION))
            add_subject(q, subjects,
                        (Subject){.record = part,
                                  .level = is(q, part, C_SHAPE) ? whole.level : ON_DETAIL,
                                  .own = whole.level});
    bool has_direct = is(q, whole.record, C_SHAPE) || is(q, whole.record, C_ASPECT);
    EACH_LINK (link, q->store, has_direct ? whole.record : NULL, A_REPRESENTS)
        if (model_is_property(q->model, link))
            add_subject(q, subjects, (Subject){.record = link, .level = ON_DETAIL, .own = whole.level});
    EACH_LINK (part, q->store, whole.record, A_PART_OF)
        if (!is(q, part, C_DEFINITION))
            add_subject(q, subjects,
                        (Subject){.record = part, .level = MAX(whole.level, ON_ASPECT), .own = ON_DETAIL});
    EACH_LINK (dimension, q->store, whole.record, A_APPLIES_TO)
        if (!is(q, dimension, C_DEFINITION) && !has(q, dimension, A_PART_OF))
            add_subject(q, subjects, (Subject){.record = dimension, .level = ON_DETAIL, .own = ON_DETAIL});
}

static int compare_subjects(const void *a, const void *b) {
    return ORDER(((const Subject *)a)->record, ((const Subject *)b)->record);
}

Subjects subjects_of(Query *q, const Record *const *wholes, size_t count) {
    Subjects subjects = {0};
    RESERVE_IN(q->arena, subjects, 8);
    for (size_t i = 0; i < count; i++)
        add_subject(q, &subjects,
                    (Subject){.record = wholes[i], .level = i ? ON_PRODUCT : ON_WHOLE, .own = ON_DETAIL});
    for (size_t i = 0; i < subjects.count; i++)
        add_parts(q, &subjects, subjects.at[i]);
    EACH (subject, subjects)
        bits_clear(q->marks, record_index(q->store, subject->record));
    return subjects;
}

void subjects_keep_properties(const Query *q, Subjects *subjects) {
    size_t kept = 0;
    EACH (subject, *subjects)
        if (model_is_property(q->model, subject->record))
            subjects->at[kept++] = *subject;
    subjects->count = kept;
    SORT(*subjects, compare_subjects);
}

Property property_of(Query *q, const Record *record, PropertyLevel level) {
    mark_shown(q, record);
    const Record *association = q->model->arm ? record : first_link(q, record, A_GENERAL_OF);
    Property property = {.record = record,
                         .subject =
                             follow(q, record, is(q, record, C_PROPERTY) ? A_PROPERTY_OF : A_REPRESENTS),
                         .general = follow(q, association, A_GENERAL),
                         .level = level,
                         .name = name_of(q, record, A_PROPERTY_NAME),
                         .description = description_of(q, record, A_PROPERTY_TEXT)};
    if (!is(q, record, C_PROPERTY) && is(q, property.subject, C_GENERAL_PROPERTY))
        property.general = property.subject;
    property.general_name = name_of(q, property.general, A_NAME);
    property.is_material = is(q, record, C_MATERIAL_PROPERTY) || text_is(property.name, "material property");
    return property;
}

Text property_title(Query *q, const Record *record) {
    const Record *general = follow(q, first_link(q, record, A_GENERAL_OF), A_GENERAL);
    Text title = text_or(name_of(q, record, A_PROPERTY_NAME), name_of(q, general, A_NAME));
    return text_or(title, description_of(q, record, A_PROPERTY_TEXT));
}

static void add_use(Query *q, RecordPairs *uses, const Record *link) {
    const Record *representation = follow(q, link, A_REPRESENTATION);
    if (representation)
        PUSH_IN(q->arena, *uses, (RecordPair){representation, link});
}

Representations representations_of(Query *q, const Property *property) {
    RecordPairs uses = {0};
    add_use(q, &uses, is(q, property->record, C_PROPERTY) ? NULL : property->record);
    EACH_LINK (link, q->store, property->record, A_REPRESENTS)
        add_use(q, &uses, link);
    SORT(uses, compare_pairs);
    const Record **links = arena_allocate(q->arena, uses.count * sizeof *links);
    Representations list = {0};
    EACH (use, uses) {
        if (!list.count || list.at[list.count - 1].record != use->first)
            PUSH_IN(
                q->arena, list,
                (Representation){.property = property,
                                 .record = use->first,
                                 .context = follow(q, use->first, A_ITEM_CONTEXT),
                                 .links = links,
                                 .name = name_of(q, use->first, A_NAME),
                                 .qualifier = text_at(q, q->model->arm ? use->first : NULL, A_QUALIFIER)});
        *links++ = use->second;
        list.at[list.count - 1].link_count++;
    }
    return list;
}
