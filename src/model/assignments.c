#include "model/assignments.h"

#include "model/dates.h"
#include "model/names.h"
#include "model/units.h"

/* An assignment as its kind reads it. */
typedef struct {
    const Record *assignment;
    const Record *assigned; /* null for a kind that assigns text, and after a fault */
    const char *kind;
    Text role, value;
    json_t *details; /* null until there are some */
} Reading;

static json_t *details_of(Reading *reading) {
    if (!reading->details)
        reading->details = json_object();
    return reading->details;
}

static void detail(Reading *reading, const char *key, Text text) {
    put_text(details_of(reading), key, text);
}

static void detail_if(Reading *reading, const char *key, Text text) {
    if (!text_is_blank(text))
        detail(reading, key, text);
}

static Text name_or_id(Builder *b, const Record *record) {
    Text name = name_of(b, record, A_NAME), id = id_of(b, record, A_ID);
    return text_is_blank(name) && id.at ? id : name;
}

static const Record *assigned_party(const Builder *b, const Record *assignment) {
    return FOLLOW_TO(b, assignment, A_ASSIGNED, "a person or an organization", C_PERSON, C_ORGANIZATION,
                     C_MEMBER);
}

static void read_identifier(Builder *b, Reading *reading) {
    reading->value = text_at(b, reading->assignment, A_ASSIGNED);
    detail_if(reading, "source", label_at(b, reading->assignment, A_SOURCE));
    EACH_LINK (ownership, b->store, reading->assignment, A_ASSIGNED_TO) {
        const Record *owner = is(b, ownership, C_PARTY_ASSIGNMENT) ? assigned_party(b, ownership) : NULL;
        if (owner) {
            detail_if(reading, "owner",
                      name_or_id(b, is(b, owner, C_MEMBER) ? follow(b, owner, A_ORGANIZATION) : owner));
            return;
        }
    }
}

static void read_classification(Builder *b, Reading *reading) {
    const Record *class = assigned_class(b, reading->assignment);
    reading->value = class_name(b, class);
    detail_if(reading, "library", label_at(b, class, A_SOURCE));
}

static void read_date(Builder *b, Reading *reading) {
    reading->value = date_at(b, reading->assignment, A_ASSIGNED);
}

static Text email_of(Builder *b, const Record *party) {
    EACH_LINK (address, b->store, party, A_ADDRESS_OF) {
        Text email =
            text_at(b, has(b, address, A_ADDRESS) ? follow(b, address, A_ADDRESS) : address, A_EMAIL);
        if (!text_is_blank(email))
            return email;
    }
    return NO_TEXT;
}

static Text full_name(Builder *b, const Record *person) {
    Text first = text_trim(text_at(b, person, A_FIRST_NAME)),
         last = text_trim(text_at(b, person, A_LAST_NAME));
    if (first.size && last.size)
        return text_format(&b->arena, "%.*s %.*s", (int)first.size, first.at, (int)last.size, last.at);
    return first.size ? first : last.at ? last : name_of(b, person, A_NAME);
}

/* AP239 has an attribute for it; in the other schemas a date is assigned to the assignment. */
static Text signing_date(Builder *b, const Record *assignment) {
    EACH_LINK (dating, b->store, assignment, A_ASSIGNED_TO)
        if (is(b, dating, C_DATE_ASSIGNMENT))
            return date_at(b, dating, A_ASSIGNED);
    return date_at(b, assignment, A_ACTUAL_DATE);
}

static void read_party(Builder *b, Reading *reading) {
    const Record *party = assigned_party(b, reading->assignment);
    const Record *person = is(b, party, C_MEMBER) ? follow(b, party, A_PERSON) : party;
    if (party ? is(b, party, C_ORGANIZATION) : is(b, reading->assignment, C_ORGANIZATION_ASSIGNMENT)) {
        reading->kind = "organization";
        reading->value = name_of(b, party, A_NAME);
        detail(reading, "id", id_of(b, party, A_ID));
    } else {
        reading->value = full_name(b, person);
        detail(reading, "id", id_of(b, person, A_ID));
        detail(reading, "organization", name_or_id(b, follow(b, party, A_ORGANIZATION)));
        detail_if(reading, "email", text_or(email_of(b, person), email_of(b, party)));
    }
    detail_if(reading, "date", signing_date(b, reading->assignment));
}

static void read_approval(Builder *b, Reading *reading) {
    reading->value = or_class_name(b, label_at(b, reading->assigned, A_STATUS), reading->assigned);
    detail(reading, "level", text_at(b, reading->assigned, A_PURPOSE));
}

static void read_security(Builder *b, Reading *reading) {
    reading->value = or_class_name(b, label_at(b, reading->assigned, A_STATUS), reading->assigned);
    detail(reading, "name", name_of(b, reading->assigned, A_NAME));
    detail(reading, "purpose", text_at(b, reading->assigned, A_PURPOSE));
}

/* What effectivities, contracts, certifications and projects have in common. */
static void read_named(Builder *b, Reading *reading) {
    const Record *record = reading->assigned,
                 *period = has(b, record, A_PERIOD) ? follow(b, record, A_PERIOD) : record;
    Text id = id_of(b, record, A_ID), name = name_of(b, record, A_NAME);
    reading->value = text_is_blank(id) && name.at ? name : id;
    detail_if(reading, "id", id);
    detail_if(reading, "name", name);
    detail_if(reading, "description", description_of(b, record, A_DESCRIPTION));
    detail_if(reading, "purpose", text_at(b, record, A_PURPOSE));
    detail_if(reading, "type", label_at(b, record, A_TYPE));
    detail_if(reading, "start_date", date_at(b, period, A_START));
    detail_if(reading, "end_date", date_at(b, period, A_END));
}

static void read_effectivity(Builder *b, Reading *reading) {
    if (is(b, reading->assignment, C_USAGE_EFFECTIVITY))
        reading->assigned = reading->assignment;
    const Record *record = reading->assigned, *design = follow(b, record, A_CONFIGURATION);
    read_named(b, reading);
    detail_if(reading, "start_id", text_at(b, record, A_START_ID));
    detail_if(reading, "end_id", text_at(b, record, A_END_ID));
    detail_if(reading, "lot_id", text_at(b, record, A_LOT_ID));
    detail_if(reading, "configuration", name_or_id(b, follow(b, design, A_CONFIGURATION)));
    if (has(b, record, A_QUANTITY))
        put_quantity(b, details_of(reading), record, NAN);
    if (is(b, reading->assignment, C_INEFFECTIVITY))
        put(details_of(reading), "excluded", json_true());
}

static void read_project(Builder *b, Reading *reading) {
    read_named(b, reading);
    json_t *organizations = json_array();
    EACH_MEMBER (member, field_at(b, reading->assigned, A_ORGANIZATION)) {
        Text name = name_or_id(b, follow_field(b, member, A_ORGANIZATION));
        append(organizations, name.at ? json_text(name) : NULL);
    }
    put(details_of(reading), "organizations", organizations);
}

/* A kind with an `assigned` class assigns a record that can have assignments of its own. */
typedef struct {
    Class class;
    Class assigned;
    const char *kind;
    void (*read)(Builder *, Reading *);
} Kind;

static const Kind kinds[] = {
    {C_IDENTIFIER_ASSIGNMENT, C_ANY, "identifier", read_identifier},
    {C_NAME_ASSIGNMENT, C_ANY, "identifier", read_identifier},
    {C_LOCATION, C_ANY, "identifier", read_identifier},
    {C_CLASS_ASSIGNMENT, C_ANY, "classification", read_classification},
    {C_DATE_ASSIGNMENT, C_ANY, "date", read_date},
    {C_PARTY_ASSIGNMENT, C_ANY, "person", read_party},
    {C_APPROVAL_ASSIGNMENT, C_APPROVAL, "approval", read_approval},
    {C_SECURITY_ASSIGNMENT, C_SECURITY, "security", read_security},
    {C_EFFECTIVITY_ASSIGNMENT, C_EFFECTIVITY, "effectivity", read_effectivity},
    {C_USAGE_EFFECTIVITY, C_EFFECTIVITY, "effectivity", read_effectivity},
    {C_CONTRACT_ASSIGNMENT, C_CONTRACT, "contract", read_named},
    {C_CERTIFICATION_ASSIGNMENT, C_CERTIFICATION, "certification", read_named},
    {C_PROJECT_ASSIGNMENT, C_PROJECT, "project", read_project},
};

static json_t *finish(Builder *b, const Reading *reading, const Record *subject) {
    json_t *object = new_object(reading->assignment), *value;
    put_text(object, "kind", text_of(reading->kind));
    put_text(object, "role", reading->role);
    put_text(object, "value", reading->value);
    put(object, "on", build_subject(b, subject));
    const char *key;
    json_object_foreach (reading->details, key, value)
        put(object, key, value);
    return object;
}

static json_t *build_list(Builder *b, const Record *const *subjects, size_t count, const Kind *within);

/* AP239 gives an approval its dates as attributes. */
static void add_own_date(Builder *b, json_t *list, const Record *record, Attribute attribute,
                         const char *role) {
    if (has(b, record, attribute))
        append(list, finish(b,
                            &(Reading){.assignment = record,
                                       .kind = "date",
                                       .role = text_of(role),
                                       .value = date_at(b, record, attribute)},
                            record));
}

static json_t *build_assignment(Builder *b, const Kind *kind, const Record *assignment,
                                const Record *subject) {
    Reading reading = {.assignment = assignment, .kind = kind->kind, .role = role_of(b, assignment)};
    if (kind->assigned != C_ANY)
        reading.assigned =
            store_follow(b->store, field_at(b, assignment, A_ASSIGNED), A_ASSIGNED, kind->assigned);
    kind->read(b, &reading);
    json_t *object = finish(b, &reading, subject);
    if (kind->assigned != C_ANY) {
        json_t *own = build_list(b, &reading.assigned, 1, kind);
        add_own_date(b, own, reading.assigned, A_PLANNED_DATE, "planned");
        add_own_date(b, own, reading.assigned, A_ACTUAL_DATE, "actual");
        put(object, "assignments", own);
    }
    return object;
}

typedef struct {
    const Record *assignment, *subject;
} Pair;

static int compare_pairs(const void *left, const void *right) {
    const Pair *a = left, *b = right;
    return a->assignment != b->assignment ? ORDER(a->assignment, b->assignment)
                                          : ORDER(a->subject, b->subject);
}

/* Of the kinds with a list of their own, only an approval is nested, and not in one: so there is no cycle. */
static bool may_stand(const Kind *kind, const Kind *within) {
    return !within || kind->assigned == C_ANY || (kind->assigned == C_APPROVAL && within != kind);
}

static json_t *build_list(Builder *b, const Record *const *subjects, size_t count, const Kind *within) {
    VECTOR(Pair) pairs = {0};
    for (size_t i = 0; i < count; i++)
        EACH_LINK (assignment, b->store, subjects[i], A_ASSIGNED_TO)
            if (!is(b, assignment, C_DOCUMENT_REFERENCE) &&
                !(is(b, assignment, C_LOCATION) && is(b, subjects[i], C_FILE)))
                PUSH_IN(&b->arena, pairs, (Pair){assignment, subjects[i]});
    if (!pairs.count && !within)
        return b->empty_list;
    if (count > 1)
        SORT(pairs, compare_pairs);
    json_t *list = json_array();
    EACH (pair, pairs) {
        const Kind *kind = kinds;
        while (kind < kinds + COUNT(kinds) && !is(b, pair->assignment, kind->class))
            kind++;
        if (kind < kinds + COUNT(kinds) && may_stand(kind, within))
            append(list, build_assignment(b, kind, pair->assignment, pair->subject));
    }
    return list;
}

json_t *build_assignments(Builder *b, const Record *const *subjects, size_t count) {
    return b->without_assignments ? b->empty_list : build_list(b, subjects, count, NULL);
}
