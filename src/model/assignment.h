/* One assignment, as it has been read. An assignment is a record that attaches something, such as a date, a
 * person or an approval, to other records. */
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
    /* The order matters: from here on, what is assigned can have assignments of its own. */
    AS_APPROVAL,
    AS_SECURITY,
    AS_EFFECTIVITY,
    AS_CONTRACT,
    AS_CERTIFICATION,
    AS_PROJECT,
    AS_REQUEST,
    AS_ACTION,
} AssignmentKind;

/* Whether what is assigned can have assignments of its own, as an approval has its approvers. */
static inline bool assignment_kind_nests(AssignmentKind kind) {
    return kind >= AS_APPROVAL;
}

/* Each kind has only some of the texts. */
typedef struct {
    const Record *record;
    const Record *assigned; /* null for a kind that assigns text, and after a fault */
    AssignmentKind kind;
    Text role, value, id, name, description, purpose, type, source, owner, organization, email, date;
    Text start_date, end_date, start_id, end_id, lot_id, configuration;
    Text version, status, method, directive, analysis, comment, attribute, language, country;
    Text owner_role, method_description;
    Texts organizations, solutions, directives;
    RecordList requirements;
    bool excluded; /* an effectivity that says where the thing does not apply */
} Assignment;
