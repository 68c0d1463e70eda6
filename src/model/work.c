/* Fills in the assignments of requirements, change requests and actions, whose details lie in further
 * records: groups, statuses, methods and directives. */
#include "model/work.h"

#include "model/names.h"

/* Any number of things may be in the group beside its requirements, so each group is searched once. */
Field grouped_requirements(Query *q, const Record *assignment) {
    const Record *group = peek(q, assignment, A_GROUP);
    size_t *place = table_at(&q->requirement_links, &q->memory, KEY_OF(group));
    EACH_LINK (link, q->store, *place ? NULL : group, A_GROUP)
        if (!*place && is(q, link, C_REQUIREMENT_LINK))
            *place = record_index(q->store, link) + 1;
    *place = *place ? *place : SIZE_MAX;
    return field_at(q, *place == SIZE_MAX ? NULL : &q->store->records.at[*place - 1], A_REQUIREMENTS);
}

/* A requirement is a definition. Only AP239 assigns one directly. */
void read_requirement(Query *q, Assignment *a) {
    const Record *group = follow(q, a->record, A_GROUP), *named = group ? group : a->record;
    Attribute attribute = group ? A_REQUIREMENTS : A_ASSIGNED;
    EACH_MEMBER (member, group ? grouped_requirements(q, a->record) : field_at(q, a->record, A_ASSIGNED)) {
        const Record *requirement = follow_field(q, member, attribute);
        a->assigned = a->assigned ? a->assigned : requirement;
        if (is(q, requirement, C_DEFINITION))
            PUSH_IN(q->arena, a->requirements, requirement);
    }
    records_sort_unique(&a->requirements);
    a->value = title_of(q, a->assigned);
    a->id = id_of(q, named, A_ID);
    a->description = description_of(q, named, A_DESCRIPTION);
}

/* The status of a request or an action. Of several, the last in `ref` order is taken for the latest. */
static Text status_of(Query *q, const Record *record) {
    const Record *last = NULL;
    EACH_LINK (status, q->store, record, A_STATUS_OF)
        last = status;
    return or_class_name(q, text_at(q, last, A_STATUS_TEXT), last);
}

static Text method_name(Query *q, const Record *method) {
    return or_class_name(q, name_of(q, method, A_NAME), method);
}

static void add_unless_blank(Query *q, Texts *list, Text text) {
    if (!text_is_blank(text))
        PUSH_IN(q->arena, *list, text);
}

/* A request that a work order answers needs no assignment of its own. */
void read_request(Query *q, Assignment *a) {
    if (is(q, a->record, C_REQUEST))
        a->assigned = a->record;
    a->value = id_of(q, a->assigned, A_ID);
    a->version = text_at(q, a->assigned, A_VERSION_ID);
    a->purpose = text_at(q, a->assigned, A_PURPOSE);
    a->description = description_of(q, a->assigned, A_DESCRIPTION);
    a->status = status_of(q, a->assigned);
    EACH_LINK (solution, q->store, a->assigned, A_SOLVES)
        add_unless_blank(q, &a->solutions, method_name(q, follow(q, solution, A_METHOD)));
    EACH_LINK (directive, q->store, a->assigned, A_REQUESTS)
        add_unless_blank(q, &a->directives, name_or_id(q, directive));
}

/* A directive is the work order behind an action. */
void read_action(Query *q, Assignment *a) {
    const Record *directive = follow(q, a->assigned, A_DIRECTIVE), *method = follow(q, a->assigned, A_METHOD);
    Text name = name_of(q, a->assigned, A_NAME);
    a->id = id_of(q, a->assigned, A_ID);
    a->directive = name_or_id(q, directive);
    a->value = text_or(text_or(name, a->directive), text_or(a->id, name));
    a->description = description_of(q, a->assigned, A_DESCRIPTION);
    a->method = method_name(q, method);
    a->method_description = description_of(q, method, A_DESCRIPTION);
    a->status = status_of(q, a->assigned);
    a->purpose = description_of(q, directive, A_DESCRIPTION);
    a->analysis = text_at(q, directive, A_ANALYSIS);
    a->comment = text_at(q, directive, A_COMMENT);
}
