/* Finds the assignments on a record by following links backwards, and reads each with the function that the
 * table `readers` gives for its class. */
#include "model/assignments.h"

#include "model/dates.h"
#include "model/names.h"
#include "model/work.h"

#include <assert.h>

static const Record *assigned_party(const Query *q, const Record *assignment) {
    return FOLLOW_TO(q, assignment, A_ASSIGNED, "a person or an organization", C_PERSON, C_ORGANIZATION,
                     C_MEMBER);
}

static void read_identifier(Query *q, Assignment *a) {
    a->value = text_at(q, a->record, A_ASSIGNED);
    a->source = label_at(q, a->record, A_SOURCE);
    EACH_LINK (ownership, q->store, a->record, A_ASSIGNED_TO) {
        const Record *owner = is(q, ownership, C_PARTY_ASSIGNMENT) ? assigned_party(q, ownership) : NULL;
        if (owner) {
            a->owner = name_or_id(q, is(q, owner, C_MEMBER) ? follow(q, owner, A_ORGANIZATION) : owner);
            a->owner_role = role_of(q, ownership);
            return;
        }
    }
}

static void read_uuid(Query *q, Assignment *a) {
    a->role = text_of("uuid");
    a->value = text_at(q, a->record, A_ASSIGNED);
}

static void read_classification(Query *q, Assignment *a) {
    const Record *class = assigned_class(q, a->record);
    a->value = class_name(q, class);
    a->source = label_at(q, class, A_SOURCE);
}

static void read_group(Query *q, Assignment *a) {
    const Record *group = follow(q, a->record, A_GROUP);
    a->value = name_of(q, group, A_NAME);
    a->description = description_of(q, group, A_DESCRIPTION);
}

static void read_date(Query *q, Assignment *a) {
    a->value = date_at(q, a->record, A_ASSIGNED);
}

static Text email_of(Query *q, const Record *party) {
    EACH_LINK (address, q->store, party, A_ADDRESS_OF) {
        const Record *holder = has(q, address, A_ADDRESS) ? follow(q, address, A_ADDRESS) : address;
        /* Asking has() first leaves an address with no email counted as unread. */
        Text email = has(q, holder, A_EMAIL) ? text_at(q, holder, A_EMAIL) : NO_TEXT;
        if (!text_is_blank(email))
            return email;
    }
    return NO_TEXT;
}

static Text full_name(Query *q, const Record *person) {
    Text first = text_trim(text_at(q, person, A_FIRST_NAME)),
         last = text_trim(text_at(q, person, A_LAST_NAME));
    if (first.size && last.size)
        return text_format(q->arena, "%.*s %.*s", (int)first.size, first.at, (int)last.size, last.at);
    return first.size ? first : last.at ? last : name_of(q, person, A_NAME);
}

/* When a person or organization signed. AP239 has an attribute for that date; in the other schemas a date is
 * assigned to the assignment. */
static Text signing_date(Query *q, const Record *assignment) {
    EACH_LINK (dating, q->store, assignment, A_ASSIGNED_TO)
        if (is(q, dating, C_DATE_ASSIGNMENT))
            return date_at(q, dating, A_ASSIGNED);
    return date_at(q, assignment, A_ACTUAL_DATE);
}

static void read_party(Query *q, Assignment *a) {
    const Record *party = assigned_party(q, a->record);
    const Record *person = is(q, party, C_MEMBER) ? follow(q, party, A_PERSON) : party;
    if (party ? is(q, party, C_ORGANIZATION) : is(q, a->record, C_ORGANIZATION_ASSIGNMENT)) {
        a->kind = AS_ORGANIZATION;
        a->value = name_of(q, party, A_NAME);
        a->id = id_of(q, party, A_ID);
    } else {
        a->value = full_name(q, person);
        a->id = id_of(q, person, A_ID);
        a->organization = name_or_id(q, follow(q, party, A_ORGANIZATION));
        a->email = text_or(email_of(q, person), email_of(q, party));
    }
    a->date = signing_date(q, a->record);
}

static void read_approval(Query *q, Assignment *a) {
    a->value = or_class_name(q, label_at(q, a->assigned, A_STATUS), a->assigned);
    a->purpose = text_at(q, a->assigned, A_PURPOSE);
}

static void read_security(Query *q, Assignment *a) {
    a->value = or_class_name(q, label_at(q, a->assigned, A_STATUS), a->assigned);
    a->name = name_of(q, a->assigned, A_NAME);
    a->purpose = text_at(q, a->assigned, A_PURPOSE);
}

/* What effectivities, contracts, certifications and projects have in common. */
static void read_named(Query *q, Assignment *a) {
    const Record *record = a->assigned,
                 *period = has(q, record, A_PERIOD) ? follow(q, record, A_PERIOD) : record;
    Text id = id_of(q, record, A_ID), name = name_of(q, record, A_NAME);
    a->value = text_is_blank(id) && name.at ? name : id;
    a->id = id;
    a->name = name;
    a->description = description_of(q, record, A_DESCRIPTION);
    a->purpose = text_at(q, record, A_PURPOSE);
    a->type = label_at(q, record, A_TYPE);
    a->start_date = date_at(q, period, A_START);
    a->end_date = date_at(q, period, A_END);
}

static void read_effectivity(Query *q, Assignment *a) {
    if (is(q, a->record, C_USAGE_EFFECTIVITY))
        a->assigned = a->record;
    read_named(q, a);
    a->start_id = text_at(q, a->assigned, A_START_ID);
    a->end_id = text_at(q, a->assigned, A_END_ID);
    a->lot_id = text_at(q, a->assigned, A_LOT_ID);
    a->configuration = name_or_id(q, follow(q, follow(q, a->assigned, A_CONFIGURATION), A_CONFIGURATION));
    a->excluded = is(q, a->record, C_INEFFECTIVITY);
}

static void read_project(Query *q, Assignment *a) {
    read_named(q, a);
    EACH_MEMBER (member, field_at(q, a->assigned, A_ORGANIZATION)) {
        Text name = name_or_id(q, follow_field(q, member, A_ORGANIZATION));
        if (name.at)
            PUSH_IN(q->arena, a->organizations, name);
    }
}

static const Record *language_of(Query *q, const Record *translation) {
    EACH_OF_LINKS (assignment, store_first_links(q->store, translation, A_ASSIGNED_TO))
        if (is(q, assignment, C_LANGUAGE_ASSIGNMENT) || is(q, peek(q, assignment, A_ASSIGNED), C_LANGUAGE))
            return FOLLOW_TO(q, assignment, A_ASSIGNED, "a language", C_CLASS);
    return follow(q, translation, A_LANGUAGE);
}

/* Outside AP239 a language is a group, whose description is the country. */
static void read_translation(Query *q, Assignment *a) {
    const Record *language = language_of(q, a->record);
    a->value = text_at(q, a->record, A_ASSIGNED);
    a->attribute = text_at(q, a->record, A_TRANSLATED);
    a->language = class_name(q, language);
    a->country = text_at(q, language, q->model->arm ? A_COUNTRY : A_DESCRIPTION);
}

/* AP239 gives an approval its dates as attributes. */
static void read_planned_date(Query *q, Assignment *a) {
    a->role = text_of("planned");
    a->value = date_at(q, a->record, A_PLANNED_DATE);
}

static void read_actual_date(Query *q, Assignment *a) {
    a->role = text_of("actual");
    a->value = date_at(q, a->record, A_ACTUAL_DATE);
}

typedef struct AssignmentReader {
    Class class;    /* of the assignment */
    Class assigned; /* of what is assigned; C_ANY leaves the check to `read` */
    AssignmentKind kind;
    void (*read)(Query *, Assignment *);
} AssignmentReader;

static const AssignmentReader readers[] = {
    {C_IDENTIFIER_ASSIGNMENT, C_ANY, AS_IDENTIFIER, read_identifier},
    {C_NAME_ASSIGNMENT, C_ANY, AS_IDENTIFIER, read_identifier},
    {C_LOCATION, C_ANY, AS_IDENTIFIER, read_identifier},
    {C_CLASS_ASSIGNMENT, C_ANY, AS_CLASSIFICATION, read_classification},
    {C_GROUP_ASSIGNMENT, C_ANY, AS_GROUP, read_group},
    {C_DATE_ASSIGNMENT, C_ANY, AS_DATE, read_date},
    {C_PARTY_ASSIGNMENT, C_ANY, AS_PERSON, read_party},
    {C_APPROVAL_ASSIGNMENT, C_APPROVAL, AS_APPROVAL, read_approval},
    {C_SECURITY_ASSIGNMENT, C_SECURITY, AS_SECURITY, read_security},
    {C_EFFECTIVITY_ASSIGNMENT, C_EFFECTIVITY, AS_EFFECTIVITY, read_effectivity},
    {C_USAGE_EFFECTIVITY, C_EFFECTIVITY, AS_EFFECTIVITY, read_effectivity},
    {C_CONTRACT_ASSIGNMENT, C_CONTRACT, AS_CONTRACT, read_named},
    {C_CERTIFICATION_ASSIGNMENT, C_CERTIFICATION, AS_CERTIFICATION, read_named},
    {C_PROJECT_ASSIGNMENT, C_PROJECT, AS_PROJECT, read_project},
    {C_UUID_ASSIGNMENT, C_ANY, AS_IDENTIFIER, read_uuid},
    {C_TRANSLATION, C_ANY, AS_TRANSLATION, read_translation},
    {C_REQUIREMENT_ASSIGNMENT, C_ANY, AS_REQUIREMENT, read_requirement},
    {C_REQUEST_ASSIGNMENT, C_REQUEST, AS_REQUEST, read_request},
    {C_ACTION_ASSIGNMENT, C_ACTION, AS_ACTION, read_action},
};

Assignment assignment_of(Query *q, const AssignmentLink *link) {
    const AssignmentReader *reader = link->reader;
    Assignment a = {.record = link->record, .kind = reader->kind, .role = role_of(q, link->record)};
    if (reader->assigned != C_ANY)
        a.assigned = store_follow(q->store, field_at(q, a.record, A_ASSIGNED), A_ASSIGNED, reader->assigned);
    reader->read(q, &a);
    return a;
}

static const AssignmentReader *reader_for(const Query *q, const Record *record, const Record *subject) {
    if (is(q, record, C_DOCUMENT_REFERENCE) || (is(q, record, C_LOCATION) && is(q, subject, C_FILE)))
        return NULL;
    for (const AssignmentReader *reader = readers; reader < readers + COUNT(readers); reader++)
        if (is(q, record, reader->class))
            return reader;
    return NULL;
}

static int compare_links(const void *left, const void *right) {
    const AssignmentLink *a = left, *b = right;
    return a->record != b->record ? ORDER(a->record, b->record) : ORDER(a->subject, b->subject);
}

static bool is_any_kind(AssignmentKind kind) {
    (void)kind;
    return true;
}

static bool is_plain(AssignmentKind kind) {
    return !assignment_kind_nests(kind);
}

static bool is_plain_or_approval(AssignmentKind kind) {
    return is_plain(kind) || kind == AS_APPROVAL;
}

static AssignmentLinks gather(Query *q, const Record *const *subjects, size_t count,
                              bool (*is_wanted)(AssignmentKind)) {
    AssignmentLinks links = {0};
    for (size_t i = 0; i < count; i++) {
        EACH_LINK (record, q->store, subjects[i], A_ASSIGNED_TO) {
            const AssignmentReader *reader = reader_for(q, record, subjects[i]);
            if (reader && is_wanted(reader->kind))
                PUSH_IN(q->arena, links,
                        (AssignmentLink){.record = record, .subject = subjects[i], .reader = reader});
        }
    }
    if (count > 1)
        SORT(links, compare_links);
    return links;
}

AssignmentLinks assignments_on(Query *q, const Record *const *subjects, size_t count) {
    return gather(q, subjects, count, is_any_kind);
}

/* Only two of the kinds that nest are listed here: an approval, unless it is on another approval, and a
 * request that an action answers. So there is no cycle. */
AssignmentLinks assignments_within(Query *q, const Assignment *assignment) {
    static const AssignmentReader planned = {
        .class = C_ANY, .assigned = C_ANY, .kind = AS_DATE, .read = read_planned_date};
    static const AssignmentReader actual = {
        .class = C_ANY, .assigned = C_ANY, .kind = AS_DATE, .read = read_actual_date};
    static const AssignmentReader answered = {
        .class = C_ANY, .assigned = C_ANY, .kind = AS_REQUEST, .read = read_request};
    const Record *record = assignment->assigned;
    const Record *directive = assignment->kind == AS_ACTION ? follow(q, record, A_DIRECTIVE) : NULL;
    AssignmentLinks links = gather(q, (const Record *[]){record, directive}, directive ? 2 : 1,
                                   assignment->kind == AS_APPROVAL ? is_plain : is_plain_or_approval);
    EACH_MEMBER (member, field_at(q, directive, A_REQUESTS)) {
        const Record *request = follow_field(q, member, A_REQUESTS);
        if (request)
            PUSH_IN(q->arena, links,
                    (AssignmentLink){.record = request, .subject = directive, .reader = &answered});
    }
    if (directive)
        SORT(links, compare_links);
    if (has(q, record, A_PLANNED_DATE))
        PUSH_IN(q->arena, links, (AssignmentLink){.record = record, .subject = record, .reader = &planned});
    if (has(q, record, A_ACTUAL_DATE))
        PUSH_IN(q->arena, links, (AssignmentLink){.record = record, .subject = record, .reader = &actual});
    return links;
}

Text assignment_kind_name(AssignmentKind kind) {
    static const char *const names[] = {[AS_IDENTIFIER] = "identifier",
                                        [AS_CLASSIFICATION] = "classification",
                                        [AS_GROUP] = "group",
                                        [AS_DATE] = "date",
                                        [AS_PERSON] = "person",
                                        [AS_ORGANIZATION] = "organization",
                                        [AS_APPROVAL] = "approval",
                                        [AS_SECURITY] = "security",
                                        [AS_EFFECTIVITY] = "effectivity",
                                        [AS_CONTRACT] = "contract",
                                        [AS_CERTIFICATION] = "certification",
                                        [AS_PROJECT] = "project",
                                        [AS_TRANSLATION] = "translation",
                                        [AS_REQUIREMENT] = "requirement",
                                        [AS_REQUEST] = "request",
                                        [AS_ACTION] = "action"};
    assert(kind < COUNT(names) && names[kind]);
    return text_of(names[kind]);
}
