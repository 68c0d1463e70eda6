/* Identifiers, classes, dates, people, approvals and the like, assigned to other records. */
#pragma once

#include "model/query.h"

typedef enum {
    AS_IDENTIFIER,
    AS_CLASSIFICATION,
    AS_GROUP,
    AS_DATE,
    AS_PERSON,
    AS_ORGANIZATION,
    AS_TRANSLATION,
    AS_REQUIREMENT,
    /* From here on, what is assigned can have assignments of its own. */
    AS_APPROVAL,
    AS_SECURITY,
    AS_EFFECTIVITY,
    AS_CONTRACT,
    AS_CERTIFICATION,
    AS_PROJECT,
    AS_REQUEST,
    AS_ACTION,
} AssignmentKind;

Text assignment_kind_name(AssignmentKind kind);

/* An assignment on one subject, not yet read. */
typedef struct {
    const Record *record, *subject;
    const struct AssignmentReader *reader;
} AssignmentLink;

typedef VECTOR(AssignmentLink) AssignmentLinks;

/* Each kind has only some of the texts. */
typedef struct {
    const Record *record;
    const Record *assigned; /* null for a kind that assigns text, and after a fault */
    AssignmentKind kind;
    Text role, value, id, name, description, purpose, type, source, owner, organization, email, date;
    Text start_date, end_date, start_id, end_id, lot_id, configuration;
    Text version, status, method, directive, analysis, comment, attribute, language, country;
    Texts organizations, solutions;
    bool excluded; /* an effectivity that says where the thing does not apply */
} Assignment;

/* Those on all of `subjects`, in `ref` order. */
AssignmentLinks assignments_on(Query *q, const Record *const *subjects, size_t count);
/* Those on what is assigned, such as an approval's approvers. They never lead back to it. */
AssignmentLinks assignments_within(Query *q, const Assignment *assignment);
Assignment assignment_of(Query *q, const AssignmentLink *link);
