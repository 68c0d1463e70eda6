/* Lists what no definition has shown, and counts the records that nothing has read. The parts are built in
 * turn, since showing a file also shows its properties. */
#include "documents/unattached.h"

#include "documents/assignments.h"
#include "documents/characteristics.h"
#include "documents/files.h"
#include "documents/identity.h"
#include "documents/properties.h"
#include "model/unattached.h"
#include "model/unread.h"

static json_t *build_lone_product(Query *q, const void *member, void *context) {
    (void)context;
    const RecordPair *pair = member;
    Texts categories = categories_of(q, pair->first);
    json_t *object = json_object();
    put(object, "product", build_product(q, pair->first, &categories));
    put(object, "version", build_version(q, pair->second));
    put(object, "assignments", build_assignments(q, (const Record *[]){pair->first, pair->second}, 2));
    return object;
}

static json_t *build_lone_file(Query *q, const void *member, void *context) {
    (void)context;
    return build_file(q, (Attachment){.document = record_in(member)});
}

static json_t *build_lone_property(Query *q, const void *member, void *context) {
    (void)context;
    return build_property(q, record_in(member));
}

static json_t *build_lone_designation(Query *q, const void *member, void *context) {
    (void)context;
    const RecordPair *pair = member;
    return new_designation(q, pair->first, pair->second);
}

typedef struct {
    Deferred deferred;
    const EntityCount *counts;
} Unread;

static json_t *build_count(const Deferred *whole, size_t index, Text *key) {
    const EntityCount *each = &((const Unread *)whole)->counts[index];
    *key = each->entity;
    return json_integer(each->count);
}

static json_t *build_unread(Query *q) {
    EntityCounts counts = q->read ? unread_entities(q) : (EntityCounts){0};
    if (!counts.count)
        return NULL;
    Unread *object = deferred_new(sizeof *object, true, counts.count, build_count);
    object->counts = counts.at;
    return object->deferred.json;
}

static json_t *build_products(Query *q) {
    RecordPairs products = unattached_products(q);
    return LIST_OF(q, products, build_lone_product, NULL);
}

static json_t *build_files(Query *q) {
    RecordList files = unattached_files(q);
    return LIST_OF(q, files, build_lone_file, NULL);
}

static json_t *build_lone_properties(Query *q) {
    RecordList properties = unattached_properties(q);
    return LIST_OF(q, properties, build_lone_property, NULL);
}

static json_t *build_designations(Query *q) {
    RecordPairs designations = unattached_designations(q);
    return designations.count ? LIST_OF(q, designations, build_lone_designation, NULL) : NULL;
}

/* Each member is built only after the members before it are written, since those mark what they show. */
static const struct {
    const char *key;
    json_t *(*build)(Query *q);
    bool always;
} members[] = {
    {"products", build_products, true},
    {"files", build_files, true},
    {"properties", build_lone_properties, true},
    {"material_designations", build_designations, false},
    {"unread", build_unread, false},
};

typedef struct {
    Deferred deferred;
    Query *q;
} Unattached;

static json_t *build_member(const Deferred *whole, size_t index, Text *key) {
    Query *q = ((const Unattached *)whole)->q;
    *key = text_of(members[index].key);
    return q ? members[index].build(q) : members[index].always ? empty_json(false) : NULL;
}

json_t *build_unattached(Query *q) {
    Unattached *object = deferred_new(sizeof *object, true, COUNT(members), build_member);
    object->q = q;
    return object->deferred.json;
}
