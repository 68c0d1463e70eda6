/* Builds the list of what is assigned to something, such as people, dates and approvals. A table gives the
 * keys that each kind of assignment has beyond the common ones. */
#include "documents/assignments.h"

#include "documents/amounts.h"
#include "model/assignments.h"

typedef struct {
    const char *key;
    size_t offset; /* of its text in an Assignment */
    bool always;   /* it is there even when blank */
} Detail;

#define ALWAYS(key, member)                                                                                  \
    { key, offsetof(Assignment, member), true }
#define IF_STATED(key, member)                                                                               \
    { key, offsetof(Assignment, member), false }
#define NAMED_DETAILS                                                                                        \
    IF_STATED("id", id), IF_STATED("name", name), IF_STATED("description", description),                     \
        IF_STATED("purpose", purpose), IF_STATED("type", type), IF_STATED("start_date", start_date),         \
        IF_STATED("end_date", end_date)

static const Detail details[][12] = {
    [AS_IDENTIFIER] = {IF_STATED("source", source), IF_STATED("owner", owner),
                       IF_STATED("owner_role", owner_role)},
    [AS_CLASSIFICATION] = {IF_STATED("library", source)},
    [AS_GROUP] = {IF_STATED("description", description)},
    [AS_PERSON] = {ALWAYS("id", id), ALWAYS("organization", organization), IF_STATED("email", email),
                   IF_STATED("date", date)},
    [AS_ORGANIZATION] = {ALWAYS("id", id), IF_STATED("date", date)},
    [AS_APPROVAL] = {ALWAYS("level", purpose)},
    [AS_SECURITY] = {ALWAYS("name", name), ALWAYS("purpose", purpose)},
    [AS_EFFECTIVITY] = {NAMED_DETAILS, IF_STATED("start_id", start_id), IF_STATED("end_id", end_id),
                        IF_STATED("lot_id", lot_id), IF_STATED("configuration", configuration)},
    [AS_CONTRACT] = {NAMED_DETAILS},
    [AS_CERTIFICATION] = {NAMED_DETAILS},
    [AS_PROJECT] = {NAMED_DETAILS},
    [AS_TRANSLATION] = {ALWAYS("attribute", attribute), ALWAYS("language", language),
                        IF_STATED("country", country)},
    [AS_REQUIREMENT] = {IF_STATED("id", id), IF_STATED("description", description)},
    [AS_REQUEST] = {ALWAYS("version", version), ALWAYS("purpose", purpose),
                    ALWAYS("description", description), IF_STATED("status", status)},
    [AS_ACTION] = {ALWAYS("description", description), ALWAYS("method", method),
                   IF_STATED("method_description", method_description), IF_STATED("status", status),
                   IF_STATED("id", id), IF_STATED("directive", directive), IF_STATED("purpose", purpose),
                   IF_STATED("analysis", analysis), IF_STATED("comment", comment)},
};

static json_t *build_assignment(Query *q, const void *member, void *context) {
    (void)context;
    const AssignmentLink *link = member;
    Assignment assignment = assignment_of(q, link);
    json_t *object = new_object(link->record);
    put_text(object, "kind", assignment_kind_name(assignment.kind));
    put_text(object, "role", assignment.role);
    put_text(object, "value", assignment.value);
    put(object, "on", build_subject(q, link->subject));
    for (const Detail *detail = details[assignment.kind]; detail->key; detail++)
        (detail->always ? put_text : put_if_text)(
            object, detail->key, *(const Text *)((const char *)&assignment + detail->offset));
    if (assignment.kind == AS_EFFECTIVITY)
        put_stated_quantity(q, object, assignment.assigned);
    if (assignment.excluded)
        put(object, "excluded", json_true());
    if (assignment.kind == AS_PROJECT)
        put(object, "organizations", texts_json(&assignment.organizations));
    if (assignment.kind == AS_REQUIREMENT)
        put(object, "definitions", build_refs(&assignment.requirements));
    put_if_any(object, "directives", texts_json(&assignment.directives));
    put_if_any(object, "solutions", texts_json(&assignment.solutions));
    if (assignment_kind_nests(assignment.kind)) {
        AssignmentLinks own = assignments_within(q, &assignment);
        put(object, "assignments", LIST_OF(q, own, build_assignment, NULL));
    }
    return object;
}

json_t *build_assignments(Query *q, const Record *const *subjects, size_t count) {
    AssignmentLinks links = assignments_on(q, subjects, count);
    return LIST_OF(q, links, build_assignment, NULL);
}
