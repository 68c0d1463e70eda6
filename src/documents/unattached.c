#include "documents/unattached.h"

#include "documents/assignments.h"
#include "documents/characteristics.h"
#include "documents/files.h"
#include "documents/identity.h"
#include "documents/properties.h"
#include "model/unattached.h"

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
    return build_file(q, (Attachment){record_in(member), NULL});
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

enum { PRODUCTS, FILES, PROPERTIES, DESIGNATIONS, LISTS };

typedef struct {
    Deferred deferred;
    Query *q;
} Unattached;

/* Each list is made only when those before it are written, and so have shown their properties. */
static json_t *build_list(const Deferred *whole, size_t index, Text *key) {
    static const char *const keys[LISTS] = {"products", "files", "properties", "material_designations"};
    Query *q = ((const Unattached *)whole)->q;
    *key = text_of(keys[index]);
    if (index == DESIGNATIONS) {
        RecordPairs designations = q ? unattached_designations(q) : (RecordPairs){0};
        return designations.count ? LIST_OF(q, designations, build_lone_designation, NULL) : NULL;
    }
    if (!q)
        return json_nothing(false);
    if (index == PRODUCTS) {
        RecordPairs products = unattached_products(q);
        return LIST_OF(q, products, build_lone_product, NULL);
    }
    RecordList records = index == FILES ? unattached_files(q) : unattached_properties(q);
    return LIST_OF(q, records, index == FILES ? build_lone_file : build_lone_property, NULL);
}

json_t *build_unattached(Query *q) {
    Unattached *object = json_deferred(sizeof *object, true, LISTS, build_list);
    object->q = q;
    return &object->deferred.json;
}
